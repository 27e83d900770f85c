"""seamark assess fismo and fismo_fmsy. Published values are from Neilson (2011), as is
tests/data/fismo_example.csv (its Figures 24 and 26, and Table 8)."""

import numpy as np
import pytest
from conftest import ROOT, csv_rows, seamark, write_study
from fismo_reference import fismo
from pytest import approx

FISH = dict(maxage=12, M=0.3, Linf=80, K=0.25, t0=-0.5, a=0.01, b=3, weights_per_catch_unit=1000)
FISH.update(maturity_age=4, capture_age=3, alpha=0.4)


def assess(*arguments):
    rows = csv_rows(seamark("assess", "fismo", *arguments, "--format", "csv").stdout)
    return {row["quantity"]: number_or_text(row["value"]) for row in rows}


def number_or_text(text):
    try:
        return float(text)
    except ValueError:
        return text


def own(folder, catches, **changes):
    path = folder / "catch.csv"
    path.write_text("year,catch\n" + "".join(f"{2000 + i},{c}\n" for i, c in enumerate(catches)))
    return path, "--biology", write_study(folder, {**FISH, **changes}, "fish.yaml")


@pytest.fixture(scope="module", name="every")
def every_scenario():
    return assess()


@pytest.mark.parametrize(
    "name, printed_f, f, printed_end, end, printed_r0, r0",
    [
        ("1", 0.2773, 0.2721, 372, 367.4, 7.7, 7.544),
        ("2", 0.2968, 0.2943, 395, 386.4, 8.2, 7.993),
        ("3", 0.2174, 0.2151, 386, 381.2, 7.7, 7.544),
        ("4", 0.2305, 0.2305, 411, 401.8, 8.2, 7.993),
        ("5", 0.2642, 0.2601, 373, 368.3, 7.7, 7.544),
        ("6", 0.2829, 0.2815, None, None, 8.2, 7.993),
        ("7", 0.1723, 0.1715, 386, 380.1, 7.7, 7.544),
        ("8", 0.1823, 0.1833, 414, 404.7, 8.2, 7.993),
        ("G1", 0.2312, 0.2146, None, None, 6.3, 6.385),
        ("G2", 0.1823, 0.1717, None, None, 6.3, 6.385),
        ("G3", 0.2167, 0.2034, None, None, 6.3, 6.385),
        ("G4", 0.1432, 0.1366, None, None, 6.3, 6.385),
    ],
)
def test_scenarios(every, name, printed_f, f, printed_end, end, printed_r0, r0):
    """Each printed value is beside that of an independent calculation from the same catches."""
    got = assess("--scenario", name)
    low = name in ("1", "2", "5", "6", "G1", "G3")
    assert got["beta"] == approx(0.58043 if low else 0.75708, abs=5e-6)
    assert got["Fmsy"] == (0.242 if low else 0.2)
    assert got["Emsy"] == approx(0.58745 if low else 0.54061, abs=5e-6)
    assert got["F_last"] == approx(printed_f, rel=0.08 if "G" in name else 0.03)
    assert got["F_last"] == approx(f, abs=5e-5)
    assert got["R0"] / 1e6 == approx(printed_r0, rel=0.03)
    assert got["R0"] / 1e6 == approx(r0, abs=5e-4)
    if end:
        assert got["end_catch"] == approx(printed_end, rel=0.03)
        assert got["end_catch"] == approx(end, abs=0.05)
    assert (got["F_over_Fmsy"] > 1) == (name in list("123456"))
    assert (got["restarts"], got["catches"]) == (0, "reconstructed")
    assert every[f"published.{name}.F_last"] == got["F_last"]


def test_worked_example():
    got = assess("--scenario", "example")
    assert got["R0"] == approx(6.83e6, abs=5e3)
    for row in csv_rows((ROOT / "tests/data/fismo_example.csv").read_text()):
        year = row["year"]
        assert got[f"catch.{year}"] == float(row["catch_t"])
        for name in ("spawners", "next_recruits"):
            assert got[f"{name}.{year}"] == approx(float(row[f"published_{name}"]), abs=1)
        for age in range(7, 21):
            printed = float(row[f"published_catch_numbers_age{age}"])
            assert got[f"caught_age{age}.{year}"] == approx(printed, abs=0.6)


def test_conventional_form_and_the_edge_of_the_grid(every):
    for name, beta, fmsy, edge in (("1", 0.529, 1, "yes"), ("3", 0.690, 0.417, "no")):
        assert every[f"conventional.{name}.beta"] == approx(beta, abs=5e-4)
        assert every[f"conventional.{name}.Fmsy"] == fmsy
        assert every[f"conventional.{name}.Fmsy_at_edge"] == edge
    assert every["conventional.1.F_over_Fmsy"] == ""
    assert assess("--scenario", 1, "--set", "M=0.172")["beta"] == approx(0.590, abs=5e-4)


@pytest.mark.parametrize("form", ["published", "conventional"])
@pytest.mark.parametrize("layout", ["table", "csv", "json"])
def test_every_output_names_its_form(tmp_path, form, layout):
    page = tmp_path / "page.html"
    done = seamark(
        "assess", "fismo", "--scenario=3", "--form", form, "--format", layout, "-o", page
    )
    assert form in done.stdout and f"{form} form" in page.read_text()
    for text in (done.stderr, page.read_text()):
        assert ("twice" in text) == (form == "published")


@pytest.mark.parametrize("form", ["published", "conventional"])
@pytest.mark.parametrize("seed", range(2))
def test_another_species(tmp_path, form, seed):
    catches = np.random.default_rng(seed).uniform(60, 100, 14)
    catches[1] = 0
    got = assess(*own(tmp_path, catches), "--form", form)
    assert got["restarts"] == 0 and got["F.2001"] == 0
    expected = fismo(catches, FISH, form == "published", catches[-11:].mean())
    for name in ("beta", "Fmsy", "R0", "F_last", "end_catch", "fishable_biomass"):
        assert got[name] == approx(expected[name], rel=1e-7), name


def test_restarts_are_counted_and_limited(tmp_path):
    catches = [900] + [100] * 11
    got = assess(*own(tmp_path, catches))
    count = int(got["restarts"])
    assert count > 0 and got["F.2000"] <= 0.6
    assert got["R0"] == approx(assess(*own(tmp_path, [100] * 12))["R0"] * 1.05**count)
    done = seamark("assess", "fismo", *own(tmp_path, catches, max_restarts=count - 1), code=2)
    assert "max_restarts" in done.stderr and not done.stdout


def test_a_high_limit_on_f_finds_the_root_below_the_peak(tmp_path):
    usual = assess(*own(tmp_path, [100] * 5))
    assert assess(*own(tmp_path, [100] * 5, max_F=5))["F_last"] == approx(usual["F_last"])


def test_noise_follows_its_seed_and_leaves_the_fit():
    noisy = [assess("--scenario=1", "--recruit-noise=0.25", "--seed", seed) for seed in (1, 1, 2)]
    assert noisy[0] == noisy[1] and noisy[0]["end_catch"] != noisy[2]["end_catch"]
    assert noisy[0]["F_last"] == approx(0.2721, abs=5e-5)


@pytest.mark.parametrize(
    "catches, changes, cause",
    [
        ([1, 2], {}, "at least 3"),
        ([1, -2, 3], {}, "catch.csv:3"),
        ([1, "NA", 3], {}, "missing"),
        ([0, 0, 0], {}, "all 0"),
        ([1, 2, 3], {"mean_years": 4}, "mean_years"),
        ([1, 2, 3], {"capture_age": 13}, "capture_age"),
        ([1, 2, 3], {"t0": 20}, "no usable weight"),
        ([1, 2, 3], {"alhpa": 1}, "alhpa"),
    ],
)
def test_bad_input(tmp_path, catches, changes, cause):
    done = seamark("assess", "fismo", *own(tmp_path, catches, **changes), code=2)
    assert cause in done.stderr and not done.stdout


def test_columns_and_gaps(tmp_path):
    path = tmp_path / "catch.csv"
    path.write_text("year,landed\n2002,9\n2000,1\n2001,2\n")
    assert assess(path, "--column", "landed")["catch.2002"] == 9
    path.write_text("year,catch\n2000,1\n2001,2\n2003,3\n")
    assert "2002 is missing" in seamark("assess", "fismo", path, code=2).stderr


@pytest.mark.parametrize("flag", ["--scenario=9", "--form=x", "--seed=1", "--recruit-noise=2"])
def test_bad_flags(flag):
    assert flag.split("=")[0] in seamark("assess", "fismo", flag, code=2).stderr


def advise(*settings, code=0):
    flags = [f"--set={each}" for each in settings]
    data = ROOT / "configs/example_fishery.csv"
    return seamark("advise", data, "--mp=fismo_fmsy", "--notes", "--format=csv", *flags, code=code)


def advised(*settings):
    return {row["quantity"]: float(row["value"]) for row in csv_rows(advise(*settings).stdout)}


@pytest.mark.parametrize("conventional", [0, 1])
def test_the_procedure_advises_next_years_yield_at_fmsy(conventional):
    lines = (ROOT / "configs/example_fishery.csv").read_text().splitlines()
    rows = {line.split(",")[0]: line.split(",")[1:] for line in lines}
    catches = np.array(rows["Catch"], float)
    life = dict(FISH, Linf=100, K=0.22, b=float(rows["Length-weight parameter b"][0]), alpha=0.8)
    expected = fismo(catches, life, not conventional, catches[-11:].mean())
    got = advised("alpha=0.8", "maturity_age=4", "capture_age=3", f"conventional={conventional}")
    assert got["note:Fmsy"] == expected["Fmsy"]
    assert got["TAC"] == approx(expected["next_yield"], rel=1e-7)


def test_the_procedures_alpha_gives_the_stated_steepness():
    alpha = advised("maturity_age=4", "capture_age=3")["note:alpha"]
    ages = np.arange(1, 13)
    unfished = np.exp(-0.3 * (ages - 1))
    start = (unfished * np.exp(-0.3 * np.maximum(ages - 2, 0)))[3:].sum()

    def recruits(spawners):
        return (1 + alpha) * spawners / (spawners + alpha * start)

    virgin = (1 + alpha) * unfished[3:].sum() - alpha * start
    assert recruits(0.2 * virgin) / recruits(virgin) == approx(0.75)


def test_the_procedure_declines_at_the_edge_of_the_grid():
    assert "edge" in advise("conventional=1", "alpha=0", "capture_age=9", code=2).stderr
