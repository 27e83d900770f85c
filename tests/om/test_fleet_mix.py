"""SPR follows the fleets' proportions, and a run says when MSY's are far from them.

With constant recruitment, a stock in equilibrium has SSB/SSB0 equal to its SPR.
"""

import numpy as np
import pytest
from conftest import fixed, read, seamark, simulate

NOTE = "proportions far from those that FMSY"


def two_gears(stock=None, trawl=None):
    growth = {"Linf": 100, "K": 0.2, "t0": -0.5, "a": 1e-5, "b": 3, "age_mature": 5}
    life = {"maxage": 12, "areas": 1, "R0": 1e5, "M": 0.3, "h": 1, "Perr": 0}
    steady = {"EffYears": [1, 2], "EffLower": [1, 1], "EffUpper": [1, 1]}
    return {
        "nsim": 1,
        "proyears": 80,
        "stock": life | growth | (stock or {}),
        "fleet": {"nyears": 120, "CurrentYr": 2020} | steady,
        "fleets": {
            "trawl": {"q": 0.02, "L5": 20, "LFS": 30} | (trawl or {}),
            "line": {"q": 0.15, "L5": 75, "LFS": 90},
        },
        "procedures": ["curE", fixed("to_trawl", effort_by_fleet=[8, 0.2])],
    }


def depletion(results, period):
    return read(results, f"/{period}/ssb") / read(results, "/reference/SSB0")[0]


@pytest.mark.parametrize("stock", [{}, {"areas": 2, "sexes": 2}, {"spawn_time_frac": 0.7}])
@pytest.mark.parametrize("trawl", [{}, {"pulse": True}, {"LR5": 40, "LFR": 50, "DR": 0.1}])
def test_spr_after_a_shift_of_effort_is_the_stocks_depletion(tmp_path, stock, trawl):
    results = simulate(tmp_path, two_gears(stock, trawl))
    spr = read(results, "/projection/spr")[:, 0, -1]
    np.testing.assert_allclose(spr, depletion(results, "projection")[:, 0, -1], rtol=1e-6)


def test_spr_under_shares_of_a_quota_is_the_stocks_depletion(tmp_path):
    study = two_gears(trawl={"tac_share": 0.9}) | {"proyears": 200}
    results = simulate(tmp_path, study | {"procedures": ["AvC"]})
    assert read(results, "/projection/spr")[0, 0, -1] == pytest.approx(
        depletion(results, "projection")[0, 0, -1], rel=1e-6
    )


def test_a_past_years_spr_has_that_years_fleets(tmp_path):
    falling = [10, 10, 1]
    history = {"EffYears": [1901, 2000, 2020], "EffLower": falling, "EffUpper": falling, "q": 0.2}
    results = simulate(tmp_path, two_gears(trawl=history))
    assert read(results, "/history/spr")[0, 90] == pytest.approx(
        depletion(results, "history")[0, 90], rel=1e-6
    )


def test_a_large_shift_between_gears_is_counted_and_noted(tmp_path):
    results = simulate(tmp_path, two_gears() | {"store": "metrics"})
    assert read(results, "/events/years_off_mix").tolist() == [[0], [80]]
    said = " ".join(seamark("summary", results).stdout.split())
    assert f"Under to_trawl, the fleets fish in {NOTE}" in said


def test_a_shift_between_like_gears_is_not(tmp_path):
    results = simulate(tmp_path, two_gears(trawl={"L5": 75, "LFS": 90}))
    assert not read(results, "/events/years_off_mix").any()
    assert NOTE not in " ".join(seamark("summary", results).stdout.split())
