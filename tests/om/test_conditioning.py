"""Conditioning on depletion, redraws, and the reference points."""

import numpy as np
import pytest
from conftest import finfish, read, seamark, simulate, write_study
from pytest import approx


def depletion(results):
    return read(results, "/history/ssb")[:, -1] / read(results, "/reference/SSB0")


def test_a_closed_area_gives_no_catch_and_depletion_is_met(tmp_path):
    study = finfish()
    study["stock"]["D"] = 0.4
    study["fleet"].update(nyears=10, closures=[{"from": 2016, "area": 1, "open": 0}])
    results = simulate(tmp_path, study)
    in_reserve = read(results, "/history/landings_by_area")[..., 0]
    assert in_reserve[:, :5].all() and not in_reserve[:, 5:].any()
    assert depletion(results) == approx(0.4, rel=1e-7)


def test_an_unreachable_depletion_stops_the_run_with_the_range(tmp_path):
    study = finfish(maxF=0.1)
    study["stock"]["D"] = 0.01
    study["fleet"]["nyears"] = 3
    errors = seamark("run", write_study(tmp_path, study), "-o", tmp_path / "r.h5", code=2).stderr
    assert (
        "stock.D: simulation 1, even after 50 redraws: cannot reach" in errors
        and "reachable range was 0." in errors
    )
    assert not list(tmp_path.glob("r.h5*"))


def test_a_redrawn_simulation_keeps_its_own_given_values(tmp_path):
    given = {"M": [0.31, 0.35, 0.39], "D": [0.4, 1.25, 0.5]}  # 1.25 needs lucky recruitment.
    results = simulate(tmp_path, finfish(nsim=3, cpars=given))
    assert (read(results, "/events/redraws") > 0).tolist() == [False, True, False]
    assert read(results, "/draws/M").tolist() == given["M"]
    assert depletion(results) == approx(given["D"], rel=1e-7)


def test_without_fishing_the_stock_follows_the_unfished_trajectory(tmp_path):
    study = finfish(nsim=1, procedures=["NFref"], cpars={"Marray": [([0.1, 0.3] * 18)[:35]]})
    study["fleet"]["q"] = 0
    results = simulate(tmp_path, study)
    for group in ("history", "projection"):
        ssb = read(results, f"/{group}/ssb").ravel()
        assert ssb == approx(read(results, f"/{group}/ssb_unfished").ravel(), rel=1e-12)


def equilibrium(stock, fleet, f):
    """Yield and eggs per recruit, straight from the manual's equations."""
    age = np.arange(stock["maxage"] + 1)
    length = stock["Linf"] * (1 - np.exp(-stock["K"] * (age - stock["t0"])))
    weight = stock["a"] * length ** stock["b"]
    a50, a95 = (
        stock["t0"] - np.log(1 - size / stock["Linf"]) / stock["K"]
        for size in (stock["L50"], stock["L50"] + stock["L50_95"])
    )
    eggs = weight / (1 + 19 ** (-(age - a50) / (a95 - a50))) * (age > 0)
    bins = np.arange(0.005, 180, 0.01)[:, None]
    key = np.exp(-0.5 * ((bins - length) / (stock["LenCV"] * length)) ** 2)
    rising = 0.05 ** (((bins - fleet["LFS"]) / (fleet["LFS"] - fleet["L5"])) ** 2)
    dead = (key * np.where(bins < fleet["LFS"], rising, 1)).sum(0) / key.sum(0)
    fishing = np.outer(f, dead / dead.max())
    z = fishing + stock["M"]
    alive = np.exp(z - z.cumsum(1))
    if stock["plusgroup"]:
        alive[:, -1] /= 1 - np.exp(-z[:, -1])
    return (alive * weight * fishing / z * (1 - np.exp(-z))).sum(1), (alive * eggs).sum(1)


@pytest.mark.parametrize("plusgroup", [True, False])
@pytest.mark.parametrize("curve, h", [(1, 0.6), (2, 1.3)])
def test_reference_points_match_a_grid_search(tmp_path, plusgroup, curve, h):
    study = finfish(nsim=1, procedures=["curE"])
    stock, fleet = study["stock"], study["fleet"]
    stock.update(M=0.2, Msd=0, h=h, SRrel=curve, Linf=100, K=0.2, L50=52, plusgroup=plusgroup)
    fleet.update(L5=25, LFS=40)
    results = simulate(tmp_path, study)

    f = np.linspace(0, 3, 60001)
    per_recruit, eggs = equilibrium(stock, fleet, f)
    spr = eggs / eggs[0]
    if curve == 1:
        recruits = 1000 * (4 * h - (1 - h) / spr) / (5 * h - 1)
    else:
        recruits = 1000 * (1 + np.log(spr) / (1.25 * np.log(5 * h))) / spr
    best = np.argmax(recruits * per_recruit)
    slope = np.gradient(per_recruit, f)
    expected = {
        "SSB0": 1000 * eggs[0],
        "FMSY": f[best],
        "MSY": (recruits * per_recruit)[best],
        "SSBMSY": (recruits * eggs)[best],
        "F01": f[np.argmax(slope < 0.1 * slope[0])],
        "Fmax": f[np.argmax(slope < 0)],
        "Fcrash": f[np.argmax(recruits < 0)],
        **{f"F_SPR{x}": f[np.argmax(spr < x / 100)] for x in (20, 30, 40, 50, 60)},
    }
    assert {name: read(results, f"/reference/{name}")[0] for name in expected} == approx(
        expected, rel=1e-3
    )
    yearly_f = read(results, "/projection/F").ravel()
    assert read(results, "/projection/spr").ravel() == approx(np.interp(yearly_f, f, spr))


def test_a_year_without_msy_does_not_make_the_stock_look_healthy(tmp_path):
    mortality = [0.3] * 30 + [3.0] + [0.3] * 4
    results = simulate(
        tmp_path, finfish(nsim=1, procedures=["curE"], cpars={"Marray": [mortality]})
    )
    ssb, status = (read(results, f"/projection/{name}")[0, 0, 10] for name in ("ssb", "ssb_ssbmsy"))
    assert status == approx(ssb / read(results, "/reference/SSBMSY")[0])
    assert read(results, "/events/years_without_msy") == 1
    assert "could not replace itself" in seamark("summary", results).stdout
