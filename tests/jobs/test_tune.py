"""seamark tune, against plain runs and closed forms."""

import re

import numpy as np
import pytest
from conftest import csv_rows, finfish, fixed, read, seamark, simulate, write_study

METRICS = [
    {"name": "landed", "quantity": "landings"},
    {"name": "risk", "quantity": "ssb_ssbmsy", "below": 1, "statistic": "risk3"},
    {"name": "final", "quantity": "ssb_ssb0", "statistic": "last", "across": "median"},
]


def study_of(*procedures, **changes):
    return finfish(procedures=list(procedures), metrics=METRICS, **{"nsim": 20, **changes})


def attempt(folder, study, parameter, target, *more, code=0):
    path = write_study(folder, study, "tuned.yaml")
    arguments = ["--parameter", parameter, "--target", target, "--format", "csv", *more]
    return seamark("tune", path, *arguments, code=code)


def answer(done):
    return {row["quantity"]: row["value"] for row in csv_rows(done.stdout)}


def test_a_small_quota_is_landed_in_full_so_it_equals_the_target(tmp_path):
    found = answer(attempt(tmp_path, study_of(fixed(tac=1)), "tac", "landed=3.21"))
    assert float(found["value"]) == pytest.approx(3.21, rel=1e-5)
    assert (found["range_low"], found["range_high"]) == ("0", "10")
    assert (found["fresh_advice_calls"], found["fresh_failed_advice"]) == ("100", "0")


def test_tuning_and_fresh_figures_are_those_of_plain_runs(tmp_path):
    found = answer(attempt(tmp_path, study_of("NFref", fixed(effort=1)), "effort", "PGK=0.6"))
    tuned = fixed(effort=float(found["value"]))
    same = read(simulate(tmp_path, study_of(tuned)), "/metrics/PGK")[0]
    fresh = read(simulate(tmp_path, study_of(tuned, seed=8), name="fresh"), "/metrics/PGK")[0]
    assert same.mean() == pytest.approx(0.6, abs=1 / 300)
    assert float(found["achieved"]) == pytest.approx(same.mean())
    assert float(found["fresh"]) == pytest.approx(fresh.mean())
    assert float(found["fresh_se"]) == pytest.approx(fresh.std(ddof=1) / np.sqrt(20))


def test_a_quantile_is_tuned(tmp_path):
    found = answer(attempt(tmp_path, study_of(fixed(effort=1)), "effort", "final=0.5"))
    results = simulate(tmp_path, study_of(fixed(effort=float(found["value"]))))
    assert np.median(read(results, "/metrics/final")) == pytest.approx(0.5, rel=1e-4)


def test_a_target_between_steps_is_said_to_be_jumped(tmp_path):
    done = attempt(tmp_path, study_of(fixed(effort=1)), "effort", "risk=0.51")
    assert float(answer(done)["achieved"]) == pytest.approx(0.5)
    assert "jumps over the target" in done.stderr


def test_yield_is_met_on_both_sides_of_its_peak(tmp_path):
    study = study_of(fixed(effort=1))
    done = attempt(tmp_path, study, "effort", "LTY=0.9", "--range", "0,30")
    assert int(answer(done)["solutions"]) >= 2
    assert "several solutions" in done.stderr


def test_an_unreachable_target_gives_the_range(tmp_path):
    done = attempt(tmp_path, study_of(fixed(tac=1)), "tac", "landed=9", "--range", "1,2", code=2)
    assert "1 (at tac = 1) to 2 (at tac = 2)" in done.stderr


def test_a_whole_parameter_gives_the_closest_whole_value(tmp_path):
    rules = [{"name": f"y{n}", "use": "cpue_slope", "lambda": 1, "years": n} for n in (4, 5)]
    study = study_of(*rules)
    four, five = read(simulate(tmp_path, study), "/metrics/landed").mean(axis=1)
    target = f"landed={0.2 * four + 0.8 * five}"
    done = attempt(tmp_path, study, "years", target, "--mp", "y4", "--range", "3.5,5.5")
    assert answer(done)["value"] == "5"


def test_a_plugins_procedure_need_not_be_in_the_study_and_threads_do_not_matter(tmp_path):
    one, three = (
        attempt(tmp_path, study_of("curE"), "effort", "P100=0.7", "--mp", "fixed", "--threads", n)
        for n in (1, 3)
    )
    assert one.stdout == three.stdout
    assert float(answer(one)["achieved"]) == pytest.approx(0.7)


def test_fixed_draws_are_pointed_out(tmp_path):
    study = study_of(fixed(effort=1), cpars={"M": [0.3] * 20})
    done = attempt(tmp_path, study, "effort", "final=0.5")
    assert "cpars" in done.stderr
    assert answer(done)["fresh"] != answer(done)["achieved"]


@pytest.mark.parametrize(
    "parameter, target, more, words",
    [
        ("tac", "PGK=0.5", [], "choose among a, b"),
        ("tac", "PGK=0.5", ["--mp", "fixd"], "did you mean 'fixed'"),
        ("tax", "PGK=0.5", ["--mp", "a"], "no parameter 'tax'"),
        ("close", "PGK=0.5", ["--mp", "a"], "cannot be tuned"),
        ("tac", "PGX=0.5", ["--mp", "a"], "no metric 'PGX'"),
        ("tac", "0.5", ["--mp", "a"], "METRIC=NUMBER"),
        ("tac", "PGK=0.5", ["--mp", "a", "--range", "2"], "LOW,HIGH"),
        ("tac", "PGK=0.5", ["--mp", "a", "--range=-1,2"], "must lie from 0"),
        ("cap", "PGK=0.5", ["--mp", "cpue_slope"], "required parameter 'lambda'"),
        ("tac", "PGK=0.5", ["--mp", "a", "--memory=-1"], "--memory"),
    ],
)
def test_bad_requests(tmp_path, parameter, target, more, words):
    study = study_of(fixed("a", tac=1), fixed("b", tac=2))
    assert words in attempt(tmp_path, study, parameter, target, *more, code=2).stderr


def test_a_grid_is_refused_unless_it_is_only_in_the_tuned_parameter(tmp_path):
    grid = study_of(fixed(tac=[1, 2], effort=[1, 2, 3]))
    assert "a grid of 3 procedures" in attempt(tmp_path, grid, "tac", "landed=3", code=2).stderr
    found = answer(attempt(tmp_path, grid, "tac", "landed=3", "--set", "procedures.rule.effort=1"))
    assert float(found["value"]) == pytest.approx(3, rel=1e-5)


@pytest.mark.parametrize("target, more", [("final=0.4", []), ("risk=0.5", ["--worst"])])
def test_the_memory_allowed_changes_no_figure(tmp_path, target, more):
    study = study_of(fixed(effort=1), nsim=30, grid={"stock.M": [0.2, 0.3]})
    whole = attempt(tmp_path, study, "effort", target, *more)
    assert "--memory" not in whole.stderr
    for megabytes, kept in [(0, "0"), (1, "[1-9][0-9]?")]:
        part = attempt(tmp_path, study, "effort", target, *more, "--memory", megabytes)
        assert re.search(rf"\b{kept} of the 60 simulations fit", part.stderr)
        assert part.stdout == whole.stdout
