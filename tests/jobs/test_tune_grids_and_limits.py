"""`tune` on a point of a grid, and on a limit, against plain runs and closed forms."""

import re

import pytest
from conftest import fixed, read, seamark, simulate, write_study
from test_tune import answer, attempt, study_of


def slope(**changes):
    return {"name": "slope", "use": "cpue_slope", "lambda": 2, **changes}


def without_name(done):
    return {key: value for key, value in answer(done).items() if key != "mp"}


def test_a_grids_label_is_tuned_as_the_same_procedure_written_alone(tmp_path):
    grid = study_of(slope(**{"lambda": [1, 3]}, limits={"lag": [0, 2], "max_rise": 0.1}))
    alone = study_of(slope(**{"lambda": 3}, limits={"lag": 2, "max_rise": 0.1}))
    landed = read(simulate(tmp_path, alone), "/metrics/landed").mean()
    aim = ["max_rise", f"landed={0.98 * landed}"]
    point = attempt(tmp_path, grid, *aim, "--mp", "slope_lag2_lambda3")
    assert answer(point)["mp"] == "slope_lag2_lambda3"
    assert without_name(point) == without_name(attempt(tmp_path, alone, *aim))
    other = attempt(tmp_path, grid, *aim, "--mp", "slope_lag0_lambda1", code=None)
    assert other.returncode == 2 or answer(other)["value"] != answer(point)["value"]
    refused = attempt(tmp_path, grid, *aim, "--mp", "slope", code=2).stderr
    assert "grid of 4" in refused and "slope_lag2_lambda3" in refused


def test_a_grid_of_limits_is_not_taken_for_the_plugins_defaults(tmp_path):
    study = study_of({"name": "cpue_slope", "limits": {"lag": [0, 2]}})
    done = attempt(tmp_path, study, "lambda", "PGK=0.6", "--mp", "cpue_slope", code=2)
    assert "cpue_slope_lag0, cpue_slope_lag2" in done.stderr


def test_a_ceiling_on_a_large_quota_is_what_is_landed(tmp_path):
    study = study_of(fixed(tac=1000, limits={"max_tac": [1, 2]}))
    found = answer(attempt(tmp_path, study, "max_tac", "landed=3.21"))
    assert found["mp"] == "rule" and float(found["value"]) == pytest.approx(3.21, rel=1e-5)


def test_a_limit_on_falls_is_solved_as_its_closed_form(tmp_path):
    """Effort that is advised to be 0 falls by max_fall at each of the five calls."""
    study = study_of(fixed(effort=0, limits={"max_fall": 0.5}))
    study["metrics"] = [{"name": "effort", "quantity": "effort", "statistic": "last"}]
    study["fleet"]["qcv"] = 0
    found = answer(attempt(tmp_path, study, "limits.max_fall", f"effort={0.8 ** 5}"))
    assert float(found["value"]) == pytest.approx(0.2, rel=1e-4)


@pytest.mark.parametrize("limit, value", [("lag", 3), ("interval", 2), ("start", 2026)])
def test_a_whole_limit_gives_the_figure_of_a_plain_run(tmp_path, limit, value):
    plain = simulate(tmp_path, study_of(slope(limits={limit: value})))
    landed = float(read(plain, "/metrics/landed").mean())
    found = answer(attempt(tmp_path, study_of(slope()), limit, f"landed={landed}"))
    assert float(found["achieved"]) == pytest.approx(landed, rel=1e-12)
    assert float(found["value"]) == value


def test_a_floor_is_never_tried_above_the_ceiling(tmp_path):
    study = study_of(fixed(tac=0.5, limits={"min_tac": 1, "max_tac": 3}))
    assert "is above max_tac" in attempt(tmp_path, study, "min_tac", "landed=5", code=2).stderr
    bare = attempt(tmp_path, study_of(fixed(tac=1)), "min_tac", "landed=2", code=2)
    assert "--range: is needed" in bare.stderr


def test_a_limit_that_cannot_apply_is_named(tmp_path):
    limited = {"name": "curE", "limits": {"max_tac": 10}}
    study = study_of(limited, {"name": "FMSYref", "limits": {"max_rise": 0}}, fixed(tac=1))
    warned = seamark("run", write_study(tmp_path, study), "-o", tmp_path / "r.h5").stderr
    assert re.findall(r"(\w+) first gave advice that its limits", warned) == ["curE", "FMSYref"]
    done = attempt(tmp_path, study_of(limited), "max_tac", "landed=1", code=2)
    assert "max_tac has no effect" in done.stderr


def test_a_value_that_just_misses_its_objective_comes_with_one_that_meets_it(tmp_path):
    bar = 3.2100004  # The nearest TAC of six digits is below it.
    objectives = [{"name": "enough", "metric": "landed", "at_least": bar}]
    done = attempt(tmp_path, study_of(fixed(tac=1), objectives=objectives), "tac", f"landed={bar}")
    assert "at 3.21 the objective enough is just missed; at 3.21001 it is met" in done.stderr
