"""A limit on effort binds a fleet's total, however its quota is divided among the areas."""

import numpy as np
import pytest
from conftest import finfish, fixed, read, simulate
from pytest import approx


def projected(folder, rules, split=None, **changes):
    study = finfish(procedures=rules, **{"proyears": 4, "maxF": 20, **changes})
    study["fleet"]["qcv"] = 0
    if split:
        study["fleet"]["tac_split"] = split
    results = simulate(folder, study)
    return lambda name: read(results, name if name.startswith("/") else f"/projection/{name}")


@pytest.mark.parametrize("advised", [True, False])
def test_a_limit_above_the_total_effort_cuts_nothing(tmp_path, advised):
    """The first area is a fifth of the ground, and is asked for most of the catch."""
    quota: dict = {"tac_by_area": [4, 1]} if advised else {"tac": 5}
    split = None if advised else [0.8, 0.2]
    needed = projected(tmp_path, [fixed(**quota)], split)("effort")
    series = projected(tmp_path, [fixed(effort=float(1.001 * needed.max()), **quota)], split)
    assert series("landings_by_area")[0] == approx(np.tile([4, 1], (6, 4, 1)))
    assert series("effort") == approx(needed)


@pytest.mark.parametrize("tac", [200, 1e4, 1e12])
def test_a_limit_that_binds_is_used_in_full_on_the_same_share_of_each_quota(tmp_path, tac):
    series = projected(tmp_path, [fixed(tac=tac, effort=0.2)], [0.6, 0.4])
    assert series("effort") == approx(0.2, rel=1e-9)
    landings = series("landings_by_area")[0]
    assert landings[..., 0] / landings[..., 1] == approx(1.5, rel=1e-8)
    assert np.all(series("/events/shortfalls") == 0)
    # Quotas of just that size, with no limit, need the same effort.
    again = projected(tmp_path, [fixed(tac=float(landings[0, 0].sum()))], [0.6, 0.4])
    assert again("effort")[0, 0, 0] == approx(0.2, rel=1e-8)


def test_effort_that_an_area_cannot_use_within_max_f_goes_to_the_other(tmp_path):
    series = projected(tmp_path, [fixed(tac=1e4, effort=1)], [0.99, 0.01], maxF=1.5)
    assert series("effort") == approx(1, rel=1e-8)
    assert series("/events/shortfalls").any()


def test_a_limited_fleet_with_a_huge_quota_leaves_another_its_own(tmp_path):
    fleets = {"nets": {}, "traps": {"catch_share": 0.3}}
    rule = fixed(tac_by_fleet=[1e6, 2], effort_by_fleet=[0.2, 10])
    landings = projected(tmp_path, [rule], [0.5, 0.5], fleets=fleets, maxF=3)("landings_by_fleet")
    assert landings[..., 1] == approx(2)


def test_no_effort_and_gear_that_lands_nothing(tmp_path):
    rules = [fixed("idle", tac=5, effort=0), fixed("discarding", tac=5, effort=0.5, DR=1)]
    series = projected(tmp_path, rules, [0.6, 0.4])
    assert np.all(series("landings") == 0)
    assert np.all(series("effort")[0] == 0) and series("effort")[1] == approx(0.5)
