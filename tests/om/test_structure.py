"""Sexes, areas, fleets and catch histories: identities, and closed forms."""

import copy

import numpy as np
import pytest
from conftest import finfish, fixed, probing, read, seamark, simulate, write_study
from pytest import approx

RULES = ["NFref", "FMSYref", "curE75", "AvC", "Islope1", "matlenlim", "MRnoreal"]
RULES += [fixed("too_much", tac=1e6), fixed("both", tac=300, effort=0.8)]
SAME = [
    f"/projection/{name}"
    for name in "biomass landings removals F effort f_fmsy ssb_ssbmsy spr".split()
]
SAME += ["/history/landings", "/reference/MSY", "/reference/RefY", "/events/shortfalls"]


def one(**changes):
    study = finfish(**{"procedures": RULES, "maxF": 1.5, **changes})
    study["fleet"].update(DR=0.1, Vmaxlen=0.7)
    study["stock"]["Size_area_1"] = 0.1
    return study


def assert_same(tmp_path, first, second, paths=SAME, rel=1e-6):
    a, b = simulate(tmp_path, first, name="a"), simulate(tmp_path, second, name="b")
    for path in paths:
        assert read(b, path) == approx(read(a, path), rel=rel), path
    return a, b


def test_two_equal_half_fleets_equal_one_fleet(tmp_path):
    _, halves = assert_same(tmp_path, one(), one(fleets={"east": {}, "west": {"catch_share": 0.5}}))
    by_fleet = read(halves, "/projection/landings_by_fleet")
    assert by_fleet[..., 0] == approx(by_fleet[..., 1])


def test_two_equal_sexes_equal_one_sex(tmp_path):
    two = one()
    two["stock"].update(sexes=2, Linf={"by_sex": {"female": [95, 105], "male": [95, 105]}})
    a, b = assert_same(tmp_path, one(), two)
    assert read(b, "/projection/ssb") == approx(read(a, "/projection/ssb") / 2)


def with_areas(study, **keys):
    study = copy.deepcopy(study)
    for key in ("Size_area_1", "Frac_area_1", "Prob_staying"):
        del study["stock"][key]
    study["stock"].update(keys)
    return study


def test_a_movement_matrix_gives_the_two_area_model(tmp_path):
    back = 0.2 * 0.15 / 0.8
    keys = {
        "recruit_share": [0.2, 0.8],
        "area_size": [0.1, 0.9],
        "movement": [[0.85, 0.15], [back, 1 - back]],
    }
    assert_same(tmp_path, one(), with_areas(one(), **keys))


def test_an_area_cut_in_three_is_unchanged_even_in_its_msy(tmp_path):
    study = one(procedures=["curE75", "AvC", "FMSYref"])
    # Areas that differ at all have their MSY found area by area.
    thirds = with_areas(
        study, areas=3, recruit_share=[0.2, 0.3, 0.5], t0={"by_area": [-0.5, -0.5 + 1e-9, -0.5]}
    )
    a, b = assert_same(tmp_path, with_areas(study, areas=1), thirds, rel=0.01)
    assert read(b, "/reference/MSY") == approx(read(a, "/reference/MSY"), rel=1e-5)
    assert read(b, "/projection/ssb")[:2] == approx(read(a, "/projection/ssb")[:2], rel=1e-6)
    for name in ("F01", "F_SPR40", "Fcrash"):
        assert read(b, f"/reference/{name}") == approx(read(a, f"/reference/{name}"), rel=1e-4)


def driven_by_catch(tmp_path, study, catches):
    rows = np.column_stack([np.arange(2001, 2021), catches])
    header = ",".join(["year", *(f"area_{r + 1}" for r in range(rows.shape[1] - 1))])
    np.savetxt(tmp_path / "catch.csv", rows, "%.17g", ",", header=header, comments="")
    study = copy.deepcopy(study)
    for key in ("EffYears", "EffLower", "EffUpper", "Esd"):
        del study["fleet"][key]
    study["fleet"]["catch"] = "catch.csv"
    return study


@pytest.mark.parametrize("dataset", ["landings", "landings_by_area"])
def test_its_own_catches_give_back_a_history_and_its_r0(tmp_path, dataset):
    study = one(nsim=1, maxF=3, procedures=["curE75"])
    by_effort = simulate(tmp_path, study, name="effort")
    study = driven_by_catch(tmp_path, study, read(by_effort, f"/history/{dataset}")[0])
    del study["stock"]["R0"]
    results = simulate(tmp_path, study)
    assert read(results, "/reference/R0") == approx(1000)
    for path in ("/history/ssb", "/history/F", "/history/effort"):
        assert read(results, path) == approx(read(by_effort, path), rel=1e-5)
    assert read(results, "/projection/F")[0, 0, 0] == approx(
        read(by_effort, "/projection/F")[0, 0, 0], rel=0.02
    )


def test_a_catch_that_cannot_be_supplied_is_named(tmp_path):
    catches = np.full((20, 2), 10.0)
    catches[11, 1] = 1e6
    study = driven_by_catch(tmp_path, one(), catches)
    del study["stock"]["D"]
    errors = seamark("run", write_study(tmp_path, study), "-o", tmp_path / "r.h5", code=2).stderr
    assert "fleet.catch" in errors and "cannot supply the catch of 1e+06 in 2012, area 2" in errors


def test_a_tac_is_split_by_area_and_a_closed_areas_share_moves(tmp_path):
    study = one(procedures=[fixed("open", tac=40), fixed("shut", tac=40, close=[1])])
    study["fleet"]["tac_split"] = [0.25, 0.75]
    landed = read(simulate(tmp_path, study), "/projection/landings_by_area")
    assert landed[0] == approx(np.broadcast_to([10, 30], landed[0].shape))
    assert landed[1] == approx(np.broadcast_to([0, 40], landed[1].shape))


def test_a_pulse_falls_between_two_halves_of_continuous_fishing(tmp_path):
    # One age has any length, and every length is selected.
    study = with_areas(finfish(nsim=1, proyears=1, procedures=["curE"], obs={}), areas=1)
    study["stock"].update(
        maxage=1, plusgroup=False, M=0.2, Msd=0, Perr=0, t0=0.6, K=0.5, Linf=100, L50=10
    )
    study["fleet"].update(L5=0, LFS=0, Esd=0, qcv=0, EffLower=[1, 1, 1], EffUpper=[1, 1, 1])
    study["fleets"] = {"nets": {"q": 0.4}, "traps": {"q": 0.3, "pulse": True}}
    del study["stock"]["D"]
    results = simulate(tmp_path, study)
    number, half = 1000 * np.exp(-0.2), np.exp(-0.6 / 2)
    start, middle = (1e-5 * (100 * (1 - np.exp(-0.5 * (age - 0.6)))) ** 3 for age in (1, 1.5))
    nets = number * start * 0.4 / 0.6 * (1 - half) * (1 + half * 0.7)
    assert read(results, "/history/landings_by_fleet")[0, 0] == approx(
        [nets, number * half * 0.3 * middle]
    )
    assert read(results, "/history/F")[0, 0] == approx(0.4 - np.log(0.7))


def test_fleets_meet_their_shares_and_advice_can_bind_just_one(tmp_path):
    rules = [fixed("all", tac=100), fixed("big", tac=100, limits={"fleets": ["big"]})]
    study = one(procedures=[*rules, fixed("shut", effort=0, limits={"fleets": ["big"]})], maxF=3)
    study["fleets"] = {
        "big": {},
        "small": {"catch_share": [0.2, 0.4], "L5": 10, "LFS": 25, "tac_share": 0.1},
    }
    results = simulate(tmp_path, study)
    recent = read(results, "/history/landings_by_fleet")[:, -5:].sum(1)
    assert recent[:, 1] / recent.sum(1) == approx(
        read(results, "/draws/catch_share_small"), abs=1e-6
    )
    assert read(results, "/history/ssb")[:, -1] / read(results, "/reference/SSB0") == approx(
        read(results, "/draws/D")
    )
    big, small = np.moveaxis(read(results, "/projection/landings_by_fleet"), -1, 0)
    assert big[:2] == approx(90) and small[0] == approx(10)
    assert np.all(small[1] > 15) and not big[2].any() and small[2].all()


def test_recruit_shares_and_recruitment_vary_only_from_their_years(tmp_path):
    study = with_areas(one(nsim=2000, proyears=2, procedures=["NFref"]), recruit_share=[0.3, 0.7])
    study["stock"].update(
        recruit_share_sd=0.2, recruit_share_from=2010, maxage=1, plusgroup=False, age_mature=1
    )
    study["stock"].update(Perr=0.4, AC=0, Perr_from=2005, Perr_corrected=False, h=1)
    for key in ("L50", "L50_95", "D"):
        del study["stock"][key]
    study["fleet"]["q"] = 0
    results = simulate(tmp_path, study)
    deviation = np.log(read(results, "/history/recruits") / 1000)
    assert deviation[:, :4] == approx(0)
    assert (deviation[:, 4:].mean(), deviation[:, 4:].std()) == approx((0, 0.4), abs=0.01)
    by_area = read(results, "/history/ssb_by_area")  # Last year's recruits.
    odds = np.log(by_area[..., 0] / by_area[..., 1] * 7 / 3)
    assert odds[:, :10] == approx(0)
    assert odds[:, 10:].std() == approx(0.2 * np.sqrt(2), rel=0.02)


def test_effort_saturation_solves_its_equation(tmp_path):
    cpue = {"use": "echo", "item": 10, "limits": {"lag": list(range(20))}}
    study = with_areas(probing([cpue], nsim=1, proyears=1, obs={}), areas=1)
    study["fleet"]["saturation"] = 0.5
    results = simulate(tmp_path, study)
    seen = read(results, "/projection/tac")[::-1, 0, 0]
    biomass, effort = (
        read(results, "/history/vulnerable")[0],
        read(results, "/history/landings")[0] / seen,
    )
    expected = biomass / (1 + 0.5 * effort / effort[-1])
    assert seen == approx(expected / expected.mean())
