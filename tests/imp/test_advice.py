"""How each kind of advice is carried out."""

import numpy as np
import pytest
from conftest import finfish, fixed, read, simulate
from pytest import approx


def projected(results, name):
    return read(results, f"/projection/{name}")


@pytest.mark.parametrize(
    "basis, landed, dead", [("landings", 100, 112.5), ("removals", 800 / 9, 100)]
)
def test_dead_discards_add_to_landings(tmp_path, basis, landed, dead):
    study = finfish(tac_basis=basis, procedures=[fixed(tac=100)])
    study["stock"].update(Fdisc=0.5, R0=1e4)
    study["fleet"]["DR"] = 0.2
    results = simulate(tmp_path, study)
    assert projected(results, "landings") == approx(landed, rel=1e-8)
    assert projected(results, "removals") == approx(dead, rel=1e-8)


def test_a_tac_beyond_the_stock_is_a_recorded_shortfall(tmp_path):
    # Age 0 has no length, so age 1 alone is selected. It weighs 1, and there are 1000 of it.
    study = finfish(nsim=1, proyears=1, interval=1, procedures=[fixed(tac=5000)], obs={})
    study["stock"].update(maxage=1, plusgroup=False, M=0.2, Msd=0, Perr=0, t0=0, K=5, Linf=100)
    study["stock"].update(a=(100 * (1 - np.exp(-5))) ** -3.0, L50=50, R0=1000 * np.exp(0.2))
    study["stock"]["a"], study["stock"]["R0"] = float(study["stock"]["a"]), float(
        study["stock"]["R0"]
    )
    study["fleet"].update(L5=0, LFS=0, q=0)
    del study["stock"]["D"]
    results = simulate(tmp_path, study)
    assert projected(results, "biomass") == approx(1000)
    assert projected(results, "landings") == approx(1000 * 3 / 3.2 * (1 - np.exp(-3.2)))
    assert read(results, "/events/shortfalls") == 1


def test_with_a_tac_and_effort_the_lower_holds(tmp_path):
    rules = [fixed("tac", tac=50), fixed("effort", effort=0.5)]
    rules += [fixed("tac_binds", tac=50, effort=50), fixed("effort_binds", tac=1e9, effort=0.5)]
    results = simulate(tmp_path, finfish(procedures=rules))
    landings = projected(results, "landings")
    assert landings[2:] == approx(landings[:2], rel=1e-8)
    assert not read(results, "/events/shortfalls").any()


def test_effort_is_what_was_fished_relative_to_the_last_year(tmp_path):
    rules = [
        fixed("none"),
        fixed("half", effort=0.5),
        fixed("lost", effort=0.5, close=[1], reallocate=0),
    ]
    study = finfish(procedures=[*rules, "NFref"], imp={"TAEFrac": 1.2})
    study["fleet"]["qinc"] = 2
    effort = projected(simulate(tmp_path, study), "effort")
    assert effort[0] == approx(1)
    assert effort[1] == approx(0.6)
    assert np.all((0 < effort[2]) & (effort[2] < 0.6 * 0.85))
    assert not effort[3].any()


def test_with_every_area_closed_there_is_no_catch_and_no_nan(tmp_path):
    rules = [fixed("effort", close=[1, 2]), fixed("tac", close=[1, 2], tac=10), "NFref"]
    results = simulate(tmp_path, finfish(procedures=rules))
    for name in ("removals", "landings", "F", "effort", "f_fmsy"):
        assert not projected(results, name).any()
    assert np.all(projected(results, "ssb") == projected(results, "ssb")[2])
    assert read(results, "/events/shortfalls")[:, 0].tolist() == [0, 15, 0]


def test_advice_cannot_open_what_the_study_closes(tmp_path):
    study = finfish(procedures=[fixed(close=[2])])
    study["fleet"]["closures"] = [
        {"from": 2015, "area": 1, "open": 0},
        {"from": 2025, "area": 1, "open": 1},
    ]
    by_area = projected(simulate(tmp_path, study), "landings_by_area")[0]
    assert not by_area[:, :4].any() and not by_area[..., 1].any()
    assert by_area[:, 4:, 0].all()


def test_a_slot_keeps_nothing_outside_it(tmp_path):
    rules = [
        fixed("none"),
        fixed("wide", max_size=1000),
        fixed("slot", LR5=60, LFR=60, max_size=75),
    ]
    rules.append(fixed("empty", LR5=59, LFR=59, max_size=59))
    results = simulate(tmp_path, finfish(procedures=rules))
    landings = projected(results, "landings")[:, :, 0]
    assert landings[1] == approx(landings[0])
    assert np.all((0 < landings[2]) & (landings[2] < 0.6 * landings[0]))
    assert not landings[3].any()
    assert projected(results, "removals")[3].all()  # Discards still die.


@pytest.mark.parametrize("max_f, size", [(3, 0.2), (1.2, 0.02)])
def test_fmsyref_fishes_at_fmsy_under_any_noise(tmp_path, max_f, size):
    study = finfish(procedures=["FMSYref"], maxF=max_f, imp={"TAEFrac": 1.3, "TAESD": 0.2})
    study["stock"].update(Linfsd=0.05, Ksd=0.05, Size_area_1=size, D=0.5)
    study["fleet"].update(qcv=0.4, qinc=3, Vmaxlen=0.5, DR=0.2)
    results = simulate(tmp_path, study)
    assert projected(results, "F").max() < max_f
    assert np.all(projected(results, "f_fmsy") == 1)
    assert read(results, "/events/f_caps").any() == (size == 0.02)
