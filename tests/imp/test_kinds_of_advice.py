"""Advice by fleet and by area, on selectivity and discarding, and that lifts a limit."""

import numpy as np
import pytest
from conftest import FIXTURES, ROOT, csv_rows, finfish, fixed, read, seamark, simulate, write_study
from pytest import approx
from reports import report


def managing(procedures, **changes):
    return finfish(plugins=[str(FIXTURES / "managers")], procedures=procedures, **changes)


def two_fleets(procedures, **nets):
    study = managing(procedures, interval=1, proyears=4)
    study["fleets"] = {"nets": nets, "traps": {"catch_share": 0.3, "L5": 40, "LFS": 60}}
    return study


def test_quotas_by_fleet_and_area_are_the_studys_own_shares_of_a_tac(tmp_path):
    study = two_fleets([fixed(tac_by_fleet=[15, 5], tac_by_area=[2, 18])])
    advised = simulate(tmp_path, study, name="advised")
    assert read(advised, "/projection/landings_by_fleet")[0] == approx(np.tile([15, 5], (6, 4, 1)))
    assert read(advised, "/projection/landings_by_area")[0] == approx(np.tile([2, 18], (6, 4, 1)))
    assert np.all(read(advised, "/projection/tac") == 20)
    study = two_fleets([fixed(tac=20)], tac_share=0.75)
    study["fleet"]["tac_split"] = [0.1, 0.9]
    stated = simulate(tmp_path, study)
    assert read(advised, "/projection/ssb") == approx(read(stated, "/projection/ssb"), rel=1e-9)


def test_limits_scale_all_quotas_and_each_fleet_carries_its_own(tmp_path):
    study = two_fleets([fixed(tac_by_fleet=[30, 10], limits={"max_tac": 20, "carry_over": 0.2})])
    study["imp"] = {"TACFrac": 0.5}
    landings = read(simulate(tmp_path, study), "/projection/landings_by_fleet")[0, 0]
    assert landings == approx(np.outer([0.5, 0.6, 0.6, 0.6], [15, 5]))


def test_effort_by_fleet_is_an_effort_for_the_fleets_that_it_changes(tmp_path):
    rules = [
        fixed("each", effort_by_fleet=[0.5, 1]),
        fixed("one", effort=0.5, limits={"fleets": "nets"}),
        fixed("slowed", effort_by_fleet=[0, 1], limits={"max_fall": 0.5}),
        fixed("one_slowed", effort=0, limits={"max_fall": 0.5, "fleets": "nets"}),
        "merging",
    ]
    results = simulate(tmp_path, two_fleets(rules))
    landings = read(results, "/projection/landings_by_fleet")
    assert landings[0] == approx(landings[1]) and landings[2] == approx(landings[3])
    assert np.all(read(results, "/events/limited")[2] == 4)
    effort = read(results, "/projection/effort")[4]
    assert np.all((effort[:, 0] > 0.2) & (effort[:, 0] < 0.6)) and effort[:, 1:] == approx(0.4)


def test_lifted_limits_stop_binding_and_the_next_tac_starts_from_the_latest_catch(tmp_path):
    results = simulate(tmp_path, managing(["relenting"], interval=1, proyears=4))
    tac, landings, effort = (
        read(results, f"/projection/{name}")[0] for name in ("tac", "landings", "effort")
    )
    assert landings[:, 0] == approx(5) and np.isnan(tac[:, 1:3]).all()
    assert effort[:, 1] == approx(0.5) and effort[:, 2] == approx(1)
    assert tac[:, 3] == approx(landings[:, 2])


def test_a_tac_that_ends_is_interim_catches_followed_by_unchanged_effort(tmp_path):
    rules = [fixed(tac=10, until=2022), fixed("held", tac=10, until=2022, limits={"max_rise": 9})]
    path = write_study(tmp_path, finfish(procedures=rules, interval=1))
    assert "do not apply to the lifting" in seamark("run", path, "-o", tmp_path / "r.h5").stderr
    interim = simulate(tmp_path, finfish(procedures=["curEref"], interim={2021: 10, 2022: 10}))
    ssb = read(tmp_path / "r.h5", "/projection/ssb")[0]
    assert ssb == approx(read(interim, "/projection/ssb")[0], rel=1e-9)


def test_advised_discarding_divides_the_catch_as_its_equation_says(tmp_path):
    rules = [fixed(DR=0.4, Fdisc=0.25), fixed("all_die", DR=0.4, Fdisc=1), fixed("none", effort=1)]
    results = simulate(tmp_path, finfish(procedures=rules))
    landings, removals = (read(results, f"/projection/{name}") for name in ("landings", "removals"))
    assert landings[0] / removals[0] == approx(0.6 / (0.6 + 0.4 * 0.25))
    assert removals[1] == approx(removals[2]) and landings[1] == approx(0.6 * landings[2])


@pytest.mark.parametrize("own", [{}, {"SL50": 30, "SL95": 40}], ids=["two limbs", "logistic"])
def test_advised_gear_fishes_like_a_fleet_that_has_it(tmp_path, own):
    """The fleets have not yet dented the stock, so the projections start alike."""
    gear = {"L5": 45, "LFS": 65, "Vmaxlen": 0.5, "Rmaxlen": 0.7, "DR": 0.2}
    advised, stated = finfish(procedures=[fixed(tac=60, **gear)]), finfish()
    stated["procedures"] = [fixed(tac=60)]
    stated["fleet"].update(gear)
    for key in ("L5", "LFS", "Vmaxlen") if own else ():
        del advised["fleet"][key]
    advised["fleet"].update(own)
    for study in advised, stated:
        del study["stock"]["D"]
        study["fleet"]["q"] = 1e-9
    first, second = simulate(tmp_path, advised, name="advised"), simulate(tmp_path, stated)
    for name in ("ssb", "removals", "F", "ssb_ssbmsy", "f_fmsy", "spr"):
        path = f"/projection/{name}"
        assert read(first, path) == approx(read(second, path), rel=1e-3 if "msy" in name else 1e-6)


def test_advise_and_the_report_show_every_part(tmp_path):
    parts = {"tac_by_fleet": [6, 2], "effort_by_fleet": [1, 0.5], "LFS": 60, "DR": 0.1}
    settings = [f"--set={name}={value}" for name, value in parts.items()]
    data = ROOT / "configs/example_fishery.csv"
    rows = csv_rows(seamark("advise", data, "--mp", "fixed", "--format=csv", *settings).stdout)
    assert {row["quantity"]: float(row["value"]) for row in rows} == {
        **{"TAC": 8, "LFS": 60, "DR": 0.1, "FleetShare1": 0.75, "FleetShare2": 0.25},
        **{"FleetEffort1": 1, "FleetEffort2": 0.5},
    }
    page = report(simulate(tmp_path, two_fleets([fixed(**parts, until=2022)]))).read_text("utf-8")
    for words in ("the traps fleet a quota of 2", "discard rate to 10%", "update after 2022"):
        assert words in page


@pytest.mark.parametrize(
    "fault, cause",
    enumerate(
        [
            "it both set and lifted the TAC",
            "it advised DR = 20, but that must be from 0 to 1",
            "AreaShare that add up to 0.75, not 1",
            "needs one value for each area",
            "more values than there are fleets or areas",
            "it advised AreaShare = 2",
        ]
    ),
)
def test_impossible_advice_fails_whole(tmp_path, fault, cause):
    path = write_study(tmp_path, managing([{"use": "muddled", "fault": fault}, "curE"]))
    assert cause in seamark("run", path, "-o", tmp_path / "r.h5").stderr
    ssb = read(tmp_path / "r.h5", "/projection/ssb")
    assert np.array_equal(ssb[0], ssb[1])


@pytest.mark.parametrize(
    "advice, cause",
    [
        ({"tac_by_fleet": [1, 2, 3]}, "tac_by_fleet: needs one value for each fleet"),
        ({"tac_by_area": []}, "tac_by_area: needs one value for each area"),
        ({"tac": 4, "tac_by_area": [1, 2]}, "must have the same total"),
        ({"effort": 1, "effort_by_fleet": [1, 1]}, "not both"),
        ({"L5": 50, "LFS": 40}, "LFS must be at least L5"),
        ({"until": 2025, "LFR": 50}, "neither is given"),
    ],
)
def test_bad_parameters_get_one_error(tmp_path, advice, cause):
    errors = seamark("check", write_study(tmp_path, two_fleets([fixed(**advice)])), code=2).stderr
    assert cause in errors and errors.count("error:") == 1


def test_gear_that_kills_nothing_is_judged_by_the_msy_of_the_fleets_own(tmp_path):
    study = finfish(procedures=[fixed(DR=1, Fdisc=0), "NFref", "curE"])
    study["stock"]["Msd"] = 0
    results = simulate(tmp_path, study)
    ssb, status = (read(results, f"/projection/{name}") for name in ("ssb", "ssb_ssbmsy"))
    assert ssb[0] == approx(ssb[1]) and np.all(read(results, "/projection/f_fmsy")[0] == 0)
    assert status[0] == approx(ssb[0] / read(results, "/reference/SSBMSY")[:, None], rel=1e-5)
    assert read(results, "/events/years_without_msy").tolist() == [[15] * 6, [0] * 6, [0] * 6]
    assert "killed nothing" in " ".join(seamark("summary", results).stdout.split())


@pytest.mark.parametrize(
    "basis, dying, warned",
    [("removals", 0.1, True), ("removals", 0, False), ("landings", 1, False)],
)
def test_a_tac_on_removals_warns_of_advised_dead_discards(tmp_path, basis, dying, warned):
    study = finfish(procedures=["AvC", "AvC_MLL", fixed(tac=9, DR=0.5)], tac_basis=basis)
    study["stock"]["Fdisc"] = dying
    said = seamark("run", write_study(tmp_path, study), "-o", tmp_path / "r.h5").stderr
    lines = [line for line in said.splitlines() if "dead discards" in line]
    assert ["AvC_MLL" in line for line in lines] == [True] * warned
