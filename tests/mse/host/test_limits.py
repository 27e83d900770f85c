"""Limits on any procedure, and grids of procedures."""

import numpy as np
import pytest
from conftest import finfish, fixed, probing, read, seamark, simulate, write_study
from pytest import approx


def test_the_tac_is_held_to_its_largest_change_floor_and_ceiling(tmp_path):
    rules = [
        fixed("up", tac=1e9, limits={"max_rise": 0.1}),
        fixed("down", tac=0, limits={"max_fall": 0.2}),
        fixed("floor", tac=0, limits={"max_fall": 0.5, "min_tac": 1e5}),
        fixed("ceiling", tac=1e9, limits={"max_rise": 0.1, "max_tac": 7}),
        fixed("effort", effort=0.5, limits={"max_fall": 0.25}),
    ]
    results = simulate(tmp_path, finfish(procedures=rules, proyears=4, interval=1))
    tac, steps = read(results, "/projection/tac"), np.arange(1, 5)
    last = read(results, "/history/landings")[:, -1:]
    assert tac[0] == approx(last * 1.1**steps) and tac[1] == approx(last * 0.8**steps)
    assert np.all(tac[2] == 1e5) and np.all(tac[3] == 7)
    assert read(results, "/projection/effort")[4, 0] == approx([0.75, 0.5625, 0.5, 0.5])
    assert read(results, "/events/limited")[:, 0].tolist() == [4, 4, 4, 4, 2]


def test_lag_interval_and_start_set_what_is_seen_and_when(tmp_path):
    rule = {"use": "echo", "item": 0, "limits": {"lag": 2, "interval": 4, "start": 2022}}
    results = simulate(tmp_path, probing([rule], obs={}, proyears=10))
    landings = np.hstack(
        [read(results, "/history/landings"), read(results, "/projection/landings")[0]]
    )
    tac = read(results, "/projection/tac")[0]
    assert np.isnan(tac[:, 0]).all()
    assert tac[:, 1:] == approx(landings[:, [18] * 4 + [22] * 4 + [26]])  # 2019, 2023 and 2027


def test_lists_make_a_grid_of_the_same_procedures_as_written_out(tmp_path):
    grid = fixed("g", effort=[0.5, 1], LFR=[60, 70], close=[1], limits={"lag": [0, 1]})
    results = simulate(tmp_path, finfish(procedures=[grid, fixed(effort=1, LFR=60, close=[1])]))
    names = read(results, "/projection/mp").tolist()
    assert len(names) == 9 and names[:3] == [
        f"g_lag0_effort{x}" for x in ("0.5_LFR60", "0.5_LFR70", "1_LFR60")
    ]
    ssb = read(results, "/projection/ssb")
    assert np.all(ssb[2] == ssb[8]) and not np.all(ssb[1] == ssb[8])
    assert seamark("reproduce", results).stdout.startswith("identical")


@pytest.mark.parametrize(
    "rule, cause",
    [
        (fixed(tac=1, limits={"max_raise": 1}), "did you mean 'max_rise'"),
        (fixed(tac=1, limits={"min_tac": 2, "max_tac": 1}), "min_tac (2) is above max_tac (1)"),
        (fixed(tac=1, limits={"lag": 20}), "limits.lag"),
        (fixed(tac=1, limits={"start": 2020}), "limits.start"),
        (fixed(tac=[1, 1]), "'rule_tac1' is repeated"),
        (fixed(tac=[1, -1], effort=[1, 2]), "-1 is out of range"),
    ],
)
def test_bad_limits_and_grids_get_one_error(tmp_path, rule, cause):
    errors = seamark("check", write_study(tmp_path, finfish(procedures=[rule])), code=2).stderr
    assert cause in errors and errors.count("error:") == 1
