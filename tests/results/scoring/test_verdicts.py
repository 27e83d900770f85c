"""A procedure passes only by its own doing, and rounding decides no score."""

import re
import shutil

import h5py
import numpy as np
import pytest
from conftest import (
    FAULTS,
    ROOT,
    cases,
    csv_rows,
    finfish,
    fixed,
    read,
    seamark,
    simulate,
    write_study,
)
from reports import report, words_in

UNLIMITED = fixed("unlimited", tac=1e12)
LIGHT = fixed("light", effort=0.2)
SAFE = {"name": "safe", "metric": "P50", "at_least": 0.6}
RISK = {"name": "risk", "quantity": "ssb_ssb0", "below": 0.1, "statistic": "risk3", "at_most": 0.3}


def low_cap(**changes):
    """A lightly fished stock that no quota can harm."""
    study = finfish(**{"nsim": 24, "maxF": 0.2, "objectives": [SAFE], **changes})
    study["stock"]["D"] = 0.8
    return study


def flat(text):
    return " ".join(text.split())


def winners(text):
    return "".join(re.findall("Meeting every objective: (.*)", text))


def scores(results, *arguments):
    rows = csv_rows(seamark("summary", results, "--format", "csv", *arguments).stdout)
    return {(row["mp"], row["metric"]): float(row["value"] or "nan") for row in rows}


def withheld(results, *arguments):
    rows = csv_rows(seamark("summary", results, "--verdicts", "--format", "csv", *arguments).stdout)
    return {row["mp"]: row["withheld"] for row in rows}


def answer(results):
    """The text of the report's first section, and of its table of excluded procedures."""
    page = report(results)
    return words_in(page, "answer") + words_in(page, "excluded", "</table>")


def test_fishing_at_fmsy_is_not_overfishing(tmp_path):
    results = simulate(tmp_path, finfish(procedures=["FMSYref"]))
    found = scores(results)
    assert found["FMSYref", "PNOF"] == 1
    assert found["FMSYref", "PGK"] == found["FMSYref", "P100"] > 0
    seamark("report", results, "-o", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert set(re.findall(r"(?:but|and) overfishing: ([\d.]+)%", page)) == {"0.0"}


@pytest.mark.parametrize("seed", cases(2))
def test_rounding_decides_no_score(tmp_path, seed):
    random = np.random.default_rng(seed)
    multiple, tac, rise = (float(x) for x in random.uniform([0.2, 1, 0.01], [1, 20, 0.1]))
    limits = {"f": ("f_fmsy", multiple), "catch": ("landings", tac)}
    limits["change"] = ("tac", rise / (1 + rise))
    study = finfish(seed=seed, interval=1, proyears=5)
    study["procedures"] = [
        {"name": "f", "use": "FMSYref", "multiple": multiple},
        fixed("catch", tac=tac),
        fixed("change", tac=1e12, limits={"max_rise": rise}),
    ]
    study["metrics"] = [
        {"name": f"{name}_{side}", "quantity": quantity, side: limit}
        | ({"statistic": "mean_change"} if name == "change" else {})
        for name, (quantity, limit) in limits.items()
        for side in ("above", "below")
    ]
    found = scores(simulate(tmp_path, study))
    assert [found[name, f"{name}_above"] for name in limits] == [0, 0, 0]
    assert [found[name, f"{name}_below"] for name in limits] == [1, 0, 1]


def test_stored_scores_that_let_a_tie_count_are_scored_again(tmp_path):
    results = simulate(tmp_path, finfish(procedures=["FMSYref"]))
    with h5py.File(results, "r+") as file:
        file["metrics/PNOF"][...] = 0
        words = "Share of years without overfishing: F is below FMSY"
        file["metrics/PNOF"].attrs["long_name"] = np.bytes_(words)
    assert scores(results)["FMSYref", "PNOF"] == 1


def test_a_procedure_that_never_advised_is_kept_out(tmp_path):
    results = tmp_path / "r.h5"
    study = FAULTS / "loop" / "never_advises.yaml"
    text = seamark("run", study, "-o", results, "--set", "nsim=12").stdout
    assert scores(results)["broken", "P50"] > 0.9 and not winners(text)
    assert "broken is excluded from the recommendation: it never gave valid advice" in flat(text)
    assert answer(results).startswith("No procedure here can be adopted.")
    assert "broken It never gave valid advice" in answer(results)
    (row,) = csv_rows(seamark("summary", results, "--verdicts", "--format", "csv").stdout)
    assert (row["met"], row["withheld"]) == ("0", "no_advice")
    aim = ["--parameter", "size_step", "--target", "P50=1", "--set", "nsim=2"]
    assert "no valid advice" in seamark("tune", study, *aim, code=2).stderr


@pytest.mark.parametrize("robustness", [False, True])
def test_giving_no_advice_in_one_model_counts(tmp_path, robustness):
    blind: dict = {"name": "blind", "obs": {"CAL_nsamp": 1, "CAL_ESS": 1}}
    blind["robustness" if robustness else "weight"] = True if robustness else 0.1
    models = [{"name": "a", "obs": {"CAL_nsamp": 2000, "CAL_ESS": 2000}}, blind]
    study = finfish(procedures=["catch_curve_F40"], models=models, objectives=[SAFE])
    results = simulate(tmp_path, study)
    assert withheld(results) == {"catch_curve_F40": "" if robustness else "no_advice"}
    text = flat(seamark("summary", results).stdout)
    assert "mostly gave no valid advice in blind" in text
    assert "meets every objective in every model" not in text


def test_the_control_is_an_unlimited_quota_and_changes_nothing_else(tmp_path):
    study = finfish(procedures=["AvC", UNLIMITED])
    plain = simulate(tmp_path, study, name="plain")
    judged = simulate(tmp_path, study | {"objectives": [SAFE]})
    for path in ["projection/ssb", "projection/landings", "metrics/P50", "events/shortfalls"]:
        assert np.array_equal(read(judged, path), read(plain, path))
        twin = read(judged, "unlimited/" + path.replace("/", "_"))
        assert twin == pytest.approx(read(plain, path)[1], rel=1e-9)
    assert scores(judged) == scores(plain)
    with h5py.File(plain) as file:
        assert "unlimited" not in file
    assert "identical" in seamark("reproduce", judged).stdout


@pytest.mark.parametrize("store", [{}, {"store": "metrics"}])
def test_nothing_passes_where_an_unlimited_quota_would(tmp_path, store):
    study = write_study(tmp_path, low_cap(procedures=[LIGHT], objectives=[SAFE, RISK], **store))
    text = seamark("run", study, "-o", tmp_path / "r.h5").stdout
    assert not winners(text)
    for said in (flat(text), answer(tmp_path / "r.h5")):
        assert "cannot tell whether light would be acceptable" in said
        assert "n unlimited quota would meet every" in said
        assert "light meets" not in said and "Meets:" not in said
    assert withheld(tmp_path / "r.h5") == {"light": "unlimited_passes"}
    assert "cannot tell" in seamark("summary", tmp_path / "r.h5", "--format", "json").stderr
    for i in (1, 2):
        seamark("run", study, "--shard", f"{i}/2", "-o", tmp_path / f"part{i}.h5")
    assert seamark("merge", *tmp_path.glob("part*.h5"), "-o", tmp_path / "m.h5").stdout == text


def test_new_objectives_judge_the_control_too(tmp_path):
    results = simulate(tmp_path, low_cap(procedures=[LIGHT]))
    stricter = ["--set", "objectives=[{name: high, quantity: ssb_ssb0, at_least: 0.75}]"]
    assert "light" in winners(seamark("summary", results, *stricter).stdout)


def test_a_quota_that_cannot_be_caught_does_not_pass(tmp_path):
    sized = fixed("sized", tac=1e12, LR5=85, LFR=86)
    study = finfish(procedures=[sized, LIGHT], objectives=[SAFE], nsim=12)
    study["stock"]["Fdisc"] = 0
    results = simulate(tmp_path, study)
    assert withheld(results) == {"sized": "quota_not_caught", "light": ""}
    assert "light meets the objective" in answer(results)
    assert "cannot be caught in 100% of years" in answer(results)


def test_a_model_with_a_higher_cap_decides(tmp_path):
    models = [{"name": "capped"}, {"name": "free", "robustness": True, "maxF": 3}]
    study = low_cap(procedures=[LIGHT, fixed("heavy", effort=60)], models=models)
    results = simulate(tmp_path, study)
    assert withheld(results) == {"light": "", "heavy": "unlimited_passes"}
    assert withheld(results, "--model", "capped")["light"] == "unlimited_passes"
    text = flat(seamark("summary", results).stdout)
    assert re.search(r"Conclusion: light( \(\?\))? meets every objective in every model", text)
    assert "passes in capped; fails safe in free" in text


def test_results_without_a_control_say_so_or_use_a_listed_one(tmp_path):
    new = ["--metrics", write_study(tmp_path, {"objectives": [SAFE]}, "new.yaml")]
    old = shutil.copy(ROOT / "tests" / "formats" / "version_1.h5", tmp_path)
    assert "could not be checked" in seamark("summary", old, *new).stderr
    results = simulate(tmp_path, low_cap(procedures=[LIGHT, UNLIMITED], objectives=[]))
    assert set(withheld(results, *new).values()) == {"unlimited_passes"}


def test_tuning_says_when_the_cap_meets_the_target(tmp_path):
    study = write_study(tmp_path, low_cap(procedures=[LIGHT], nsim=4))
    aim = ["--parameter", "effort", "--target", "P10=1", "--range", "0.1,1"]
    assert "an unlimited quota gives P10 = 1" in seamark("tune", study, *aim).stderr


def test_the_slope_rule_starts_from_a_share_and_expects_closures(tmp_path):
    rule = {"name": "half", "use": "cpue_slope", "lambda": 0, "first_share": 0.5}
    study = finfish(procedures=[rule], interval=1)
    study["fleet"]["closures"] = [
        {"from": year, "area": 1, "open": share} for year, share in [(2019, 0), (2026, 1)]
    ]
    results = simulate(tmp_path, study)
    last = read(results, "/history/landings")[:, -1:]
    assert read(results, "/projection/tac")[0] / last == pytest.approx(0.5)
    assert not read(results, "/events/warnings").any()


def test_a_control_that_nearly_passes_leaves_capped_procedures_in_doubt(tmp_path):
    study = low_cap(procedures=[LIGHT, fixed("late", effort=60, limits={"start": 2031})])
    results = simulate(tmp_path, study)
    bar = float(read(results, "/unlimited/metrics_P100").mean()) + 1e-6
    near = ["--set", f"objectives=[{{metric: P100, at_least: {bar}}}]"]
    assert bar < 1 and 0.1 < scores(results)["late", "f_at_cap"] < 0.5
    assert withheld(results, *near) == {"light": "", "late": "held_by_cap"}


def test_an_erratic_catch_does_not_show_that_the_cap_is_too_little(tmp_path):
    late = fixed("late", effort=60, limits={"start": 2031})
    results = simulate(tmp_path, low_cap(procedures=[LIGHT, late]))
    found = scores(results)
    assert found["light", "f_at_cap"] == 0 and 0.1 < found["late", "f_at_cap"] < 0.5
    first = read(results, "/projection/landings")[:, :, 0].mean(1).max()
    assert read(results, "/unlimited/projection_landings")[:, 0].mean() > 1.2 * first
    modest = {"name": "modest", "quantity": "landings", "years": 1, "at_most": float(1.01 * first)}
    both = ["--metrics", write_study(tmp_path, {"objectives": [modest]}, "new.yaml")]
    assert withheld(results, *both) == {"light": "", "late": "unlimited_passes"}
    text = seamark("summary", results, *both).stdout
    assert "late" not in winners(text) and "every objective about the stock too" in flat(text)
    assert withheld(results, *both, "--set", "objectives.safe=null") == {"light": "", "late": ""}


@pytest.mark.parametrize("start", [2021, 2031])
def test_the_cap_in_one_model_does_not_carry_the_pool(tmp_path, start):
    """The cap holds F in every year of `capped`, or in a third of them."""
    models = [{"name": "capped", "weight": 2}, {"name": "free", "weight": 1, "maxF": 3}]
    study = low_cap(procedures=[LIGHT, fixed("heavy", effort=60, limits={"start": start})])
    results = simulate(tmp_path, study | {"models": models})
    pooled = scores(results)["heavy", "P50"]
    assert read(results, "/metrics/P50")[1, 24:].mean() < pooled - 0.02
    bar = ["--set", f"objectives.safe.at_least={pooled - 0.01}"]
    found = withheld(results, *bar)
    assert found["heavy"] and not found["light"]
    assert "heavy" not in winners(seamark("summary", results, *bar).stdout)


def test_a_quota_that_the_cap_holds_in_one_model_is_withheld_in_the_pool(tmp_path):
    models = [{"name": "capped", "weight": 2}, {"name": "free", "weight": 1, "maxF": 3}]
    study = low_cap(procedures=[fixed("late", effort=60, limits={"start": 2029})], models=models)
    pooled = scores(simulate(tmp_path, study, name="first"))["late", "P50"]
    results = simulate(tmp_path, study | {"objectives": [SAFE | {"at_least": pooled - 0.01}]})
    assert withheld(results) == {"late": "held_by_cap"}
    assert "limits its fishing in capped" in answer(results) and "late meets" not in answer(results)


@pytest.mark.parametrize("store", ["all", "metrics"])
def test_a_note_says_when_fmsy_is_on_its_bound(tmp_path, store):
    study = finfish(procedures=["curE"], nsim=2, store=store)
    words = "2 of 2 simulations (100%), yield is still rising at F = 3"
    assert "still rising" not in seamark("summary", simulate(tmp_path, study)).stdout
    study["stock"] |= {"M": 0.8, "maxage": 8, "h": 0.99, "L50": 20, "D": 0.7}
    assert words in flat(seamark("summary", simulate(tmp_path, study)).stdout)
