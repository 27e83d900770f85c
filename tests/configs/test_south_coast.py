"""The South Coast rock lobster studies, and `assess replacement-yield`."""

import functools
import json

import numpy as np
import pytest
from browser import fits_the_screen, opened, texts
from conftest import (
    ROOT, csv_rows, finfish, fixed, read, seamark, shared_file, simulate, write_study,
)
from south_coast_equations import FOLDER, Lobster

# Depletion, Ksp, Bsp2015/Bsp2006 and RY, from a separate implementation of the same equations.
EXPECTED = {
    "model_0": (0.34, 4436, 0.890, 328.3),
    "model_1": (0.35, 4516, 0.890, 325.8),
    "model_2": (0.47, 5600, 0.970, 356.6),
    "model_3": (0.34, 4457, 0.890, 327.8),
    "model_4": (0.47, 5919, 0.980, 363.7),
    "model_5": (0.35, 4479, 0.890, 325.9),
    "model_6": (0.32, 4330, 0.970, 368.2),
    "model_7": (0.47, 12102, 1.010, 397.2),
    "model_8": (0.37, 5508, 1.030, 399.8),
    "R1": (0.34, 4297, 0.932, 349.3),
    "R2": (0.34, 4651, 0.843, 301.7),
    "R3": (0.34, 5565, 0.832, 288.5),
    "R4": (0.34, 3215, 0.953, 361.6),
    "R5": (1.1 * 0.34 * 4457 / 4597, 4597, 0.909, 332.8),
    "R6": (0.95 * 0.34 * 4457 / 4387, 4387, 0.878, 325.0),
}
MODEL_3 = FOLDER / "model_3.yaml"
PRINTED_KSP = ("--set", "stock.SSB0=781", "--set", "stock.D=null")
RECREATIONAL = ROOT / "configs" / "ca_lobster_recreational.yaml"


def assess(study, *arguments, **options):
    return seamark("assess", "replacement-yield", study, *arguments, **options)


@functools.cache
def quantities(study, *arguments):
    rows = csv_rows(assess(study, *arguments, "--format", "csv").stdout)
    assert list(rows[0]) == ["quantity", "value"]
    return {row["quantity"]: float(row["value"]) for row in rows}


def assert_matches(found, depletion, ksp, ratio, replacement):
    assert (found["depletion"], found["ssb_ratio"]) == pytest.approx((depletion, ratio), abs=0.002)
    assert (found["SSB0"], found["RY"]) == pytest.approx((ksp, replacement), rel=0.005)


def steady(number, stock=None, **fleet):
    """A model with no yearly variation or observation error."""
    return {
        "base": str(FOLDER / f"model_{number}.yaml"),
        "nsim": 1,
        "stock": {"Perr": 0, "recruit_share_sd": 0, **(stock or {})},
        "fleet": fleet,
        "obs": {"Iobs": 0},
    }


def manual_table(heading):
    """The rows of the manual's first table under a heading, by their first cell."""
    text = (ROOT / "docs" / "south-coast.md").read_text(encoding="utf-8")
    table = text.split(f"## {heading}\n")[1].split("---|\n")[1].split("\n\n")[0]
    rows = [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in table.splitlines()]
    return {row[0]: row[1:] for row in rows}


def rounds_to(value, text):
    return f"{value:.{len(text.partition('.')[2])}f}" == text


@pytest.mark.parametrize("name", EXPECTED)
def test_each_model_meets_its_expected_values(name):
    found = quantities(FOLDER / f"{name}.yaml")
    assert_matches(found, *EXPECTED[name])
    assert (found["current_catch"], found["year"]) == pytest.approx((381, 2015))


@pytest.mark.parametrize("name, factor", [("R5", 1.1), ("R6", 0.95)])
def test_two_robustness_tests_scale_the_biomass_and_not_the_depletion(name, factor):
    changed, base = quantities(FOLDER / f"{name}.yaml"), quantities(MODEL_3)
    ratio = changed["SSB0"] * changed["depletion"] / (base["SSB0"] * base["depletion"])
    assert ratio == pytest.approx(factor, rel=1e-5)


def test_the_real_catches_give_nearly_the_published_ratio_unfitted(tmp_path):
    lines = shared_file("data/south_coast_catch.csv").read_text(encoding="utf-8").splitlines()
    (tmp_path / "real.csv").write_text("\n".join(lines[:35]) + "\n", encoding="utf-8")
    catch = {"file": "real.csv", "columns": ["catch_t"], "split": [0.3219, 0.4390, 0.2391]}
    study = write_study(tmp_path, {"base": str(MODEL_3), "fleet": {"catch": catch}})
    assert_matches(quantities(study), 0.34, 4649, 0.909, 335.3)
    assert "in 1974" in assess(study, *PRINTED_KSP, code=2).stderr


def test_the_printed_unfished_biomass_cannot_support_the_catches(tmp_path):
    study = write_study(tmp_path, steady(3))
    lobster = Lobster(3)
    wanted = lobster.catches / lobster.history(781)[1] * lobster.early.max((0, 2))
    assert np.argwhere(wanted > 0.95)[0].tolist() == [1976 - 1973, 2]
    assert "1976, area 3" in assess(study, *PRINTED_KSP, code=2).stderr
    assert "1976, area 3" in seamark("run", study, *PRINTED_KSP, cwd=tmp_path, code=2).stderr

    rows = "".join(f"{year},1\n" for year in range(1973, 2007))
    (tmp_path / "small.csv").write_text("year,catch\n" + rows, encoding="utf-8")
    catch = {"file": "small.csv", "columns": ["catch"], "split": [0.4, 0.4, 0.2]}
    small = write_study(tmp_path, steady(3, catch=catch), "small.yaml")
    found = quantities(small, *PRINTED_KSP)
    assert (found["SSB0"], found["MSY"]) == pytest.approx((781, 59), abs=0.5)


@pytest.mark.parametrize("number", [3, 4, 8])
def test_msy_is_the_best_of_three_harvest_rates(number):
    lobster, found = Lobster(number), quantities(FOLDER / f"model_{number}.yaml")
    assert found["SSB0"] == pytest.approx(lobster.ksp, rel=1e-5)
    assert found["MSY"] == pytest.approx(lobster.msy(), rel=1e-4)


@pytest.mark.parametrize(
    "number, change, keys",
    [
        (0, {}, {}),
        (3, {"shift": 4.5}, {"sel_shift_mean": 4.5, "sel_shift_sd": 0, "sel_vary_from": 1990}),
        (4, {"small": 2.5}, {"sel_small_median": 2.5, "sel_small_sd": 0}),
    ],
)
def test_the_history_follows_the_equations(tmp_path, number, change, keys):
    lobster = Lobster(number, **change)
    results = simulate(tmp_path, steady(number, **keys))
    assert read(results, "/history/ssb")[0] == pytest.approx(lobster.history(lobster.ksp)[0], 1e-5)
    assert read(results, "/history/landings_by_area")[0] == pytest.approx(lobster.catches)


@pytest.mark.parametrize("saturation", [0, 0.5])
def test_the_first_tac_follows_saturated_cpue_up_to_2006(tmp_path, saturation):
    results = simulate(tmp_path, steady(5, saturation=saturation))
    rule = list(read(results, "/projection/mp")).index("slope_1")
    tac = Lobster(5).first_tac(1, saturation)
    assert read(results, "/projection/landings")[rule, 0, :2] == pytest.approx([381, tac], 1e-5)
    assert read(results, "/projection/landings_by_area")[rule, 0, 1] == pytest.approx(
        tac * np.array([173, 134, 74]) / 381, 1e-5
    )


def test_taking_the_replacement_yield_replaces_the_stock(tmp_path):
    found = quantities(FOLDER / "model_0.yaml", "--year", 2020)
    rule = fixed("replace", tac=found["RY"])
    results = simulate(tmp_path, steady(0) | {"procedures": [rule]})
    last = read(results, "/history/ssb")[0, -1]
    assert read(results, "/projection/ssb")[0, 0, 2020 - 2007] == pytest.approx(last, 1e-5)


def test_the_text_has_published_values_of_the_same_year_only():
    def cells(*arguments):
        lines = assess(MODEL_3, *arguments).stdout.splitlines()
        return {line.split()[0]: line.split()[2:4] for line in reversed(lines) if line}

    assert [cells()[name] for name in ("RY", "SSB0", "ssb_ratio")] == [
        ["330", "no"],
        ["781", "no"],
        ["0.89", "yes"],
    ]
    assert "330" not in cells("--year", 2020)["RY"]
    assert "Ksp" in assess(MODEL_3).stdout


def test_a_set_gives_one_model_or_all():
    study = FOLDER / "reference_set.yaml"
    assert quantities(study, "--model", "model_4") == quantities(FOLDER / "model_4.yaml")
    rows = json.loads(assess(study, "--format", "json").stdout)
    assert {row["model"]: row["value"] for row in rows if row["quantity"] == "RY"} == {
        f"model_{n}": quantities(FOLDER / f"model_{n}.yaml")["RY"] for n in (3, 4, 5)
    }
    assert "model_4" in assess(study, "--model", "model4", code=2).stderr


@pytest.mark.parametrize(
    "published, place",
    [
        ({"RY": 300}, "published.year"),
        ({"Ksp": 300}, "published.Ksp"),
        ({"MSY": {"fitted": True}}, "published.MSY.value"),
        ({"MSY": -1}, "published.MSY"),
        ({"year": 2020, "RY": 1}, "published.year"),
    ],
)
def test_bad_published_values_are_refused(tmp_path, published, place):
    study = write_study(tmp_path, finfish(published=published))
    assert place in seamark("check", study, code=2).stderr


def test_a_year_that_no_catch_can_affect_is_refused():
    assert "--year" in assess(MODEL_3, "--year", 2007, code=2).stderr


def test_the_manual_has_the_programs_numbers(tmp_path):
    for name, cells in manual_table("Published and computed").items():
        found = quantities(FOLDER / f"{name}.yaml")
        lines = assess(FOLDER / f"{name}.yaml").stdout.splitlines()
        for quantity, cell in zip(("SSB0", "depletion", "ssb_ratio", "RY"), cells):
            published, computed = cell.split(" / ")
            line = next(line for line in lines if line.startswith(quantity + " "))
            assert float(line.split()[2]) == float(published)
            assert rounds_to(found[quantity], computed), (name, quantity)
        assert rounds_to(found["MSY"], cells[4])
    for name, cells in manual_table("Robustness tests").items():
        found = quantities(FOLDER / f"{name}.yaml")
        assert all(map(rounds_to, [found[key] for key in ("SSB0", "ssb_ratio", "RY")], cells[1:]))

    seamark("run", FOLDER / "reference_set.yaml", "-o", tmp_path / "set.h5")
    rows = csv_rows(seamark("summary", tmp_path / "set.h5", "--format", "csv").stdout)
    pooled = {(row["mp"], row["metric"]): float(row["value"]) for row in rows}
    for name, cells in manual_table("What the reference set shows").items():
        metrics = ("ssb_2025_2006", "stock_safe", "mean_catch", "catch_change")
        assert all(map(rounds_to, [pooled[name, metric] for metric in metrics], cells)), name


def test_the_report_has_each_models_published_values(tmp_path):
    results = simulate(tmp_path, {"base": str(FOLDER / "robustness.yaml"), "nsim": 2})
    seamark("report", results, "-o", tmp_path / "report.html")
    with opened(tmp_path / "report.html") as page:
        assert "cannot support the catches" in " ".join(texts(page, "p"))
        named = [name for name in texts(page, ".published tbody th") if name.startswith("RY")]
        assert sorted(named) == [f"RY, model_{number}" for number in range(9)]


def test_the_description_says_what_the_model_is(tmp_path):
    seamark("describe", MODEL_3, "--set", "nsim=5", "-o", tmp_path / "om.html")
    with opened(tmp_path / "om.html", width=390) as page:
        assert fits_the_screen(page)
        words = " ".join(texts(page, "p"))
        assert "approximate reconstruction" in words and "cannot support the catches" in words
        assert {"catch", "a", "age_mature", "sel_shift_sd"} <= set(texts(page, "#stand-ins b"))
        assert texts(page, ".published tbody td")[:3] == ["330", "327.8", "not fitted"]
        keys = set(texts(page, ".parameters tbody th"))
        assert {"sexes", "areas", "SL50", "catch"} <= keys
        assert not {"L5", "L50", "EffYears", "Prob_staying", "sel_small_sd"} & keys
        assert "male, area 2: 107.05 mm" in texts(page, ".parameters td div")
        titles = "|".join(texts(page, "figcaption"))
        for title in ("Selectivity at length", "Maturity at age", "Landings by area", "by sex"):
            assert title in titles


def test_the_recreational_fleet_takes_its_share_and_can_escape_advice(tmp_path):
    results = simulate(tmp_path, {"base": str(RECREATIONAL), "nsim": 6, "proyears": 8})
    recent = read(results, "/history/landings_by_fleet")[:, -5:].sum(1)
    shares = recent[:, 1] / recent.sum(1)
    assert shares == pytest.approx(read(results, "/draws/catch_share_recreational"), abs=1e-3)
    assert ((0.269 < shares) & (shares < 0.431)).all()
    landings = read(results, "/projection/landings_by_fleet")
    first = dict(zip(read(results, "/projection/mp"), landings))
    assert (first["effort_30_commercial"][:, 0, 1] > first["effort_30_both"][:, 0, 1]).all()

    seamark("describe", tmp_path / "study.yaml", "-o", tmp_path / "om.html")
    with opened(tmp_path / "om.html") as page:
        assert "L5, recreational" in texts(page, "#stand-ins b")
        assert "Landings by fleet" in "|".join(texts(page, "figcaption"))
