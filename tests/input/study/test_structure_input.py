"""Faults in sexes, areas, fleets and catch files, as changes to the manual's example."""

import re

import pytest
from conftest import ROOT, seamark

PAGE = (ROOT / "docs" / "sexes-areas-fleets.md").read_text(encoding="utf-8")
STUDY, FLEETS, CATCH = (
    block for kind in ("yaml", "csv") for block in re.findall(f"```{kind}\n(.*?)```", PAGE, re.S)
)
WITH_FLEETS = STUDY.split("procedures:")[0].replace("  SSB0:", "  D: 0.6\n  SSB0:") + FLEETS
NETS = "fleets.nets={EffYears: [1, 4], EffLower: [1, 1], EffUpper: [1, 1]}"


def check(folder, changes=(), study=STUDY, catch=CATCH, code=2):
    (folder / "study.yaml").write_text(study, encoding="utf-8")
    (folder / "catch.csv").write_text(catch, encoding="utf-8")
    flags = [word for change in changes for word in ("--set", change)]
    done = seamark("check", "study.yaml", *flags, code=code, cwd=folder)
    return done.stdout + done.stderr


@pytest.mark.parametrize("study", [STUDY, WITH_FLEETS], ids=["one fleet", "two fleets"])
def test_the_examples_are_valid(tmp_path, study):
    assert "warning:" not in check(tmp_path, study=study, code=0)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (["stock.sexes=1"], "stock.Linf.by_sex: needs two sexes"),
        (["stock.K={by_sex: {female: 0.1}}"], "stock.K.by_sex.male: is missing"),
        (["stock.K={by_area: [0.1, 0.2]}"], "expected a list of 3, one for each of stock.areas"),
        (["stock.K={by_area: [0.1, -1, 0.2]}"], "stock.K.by_area.2: must be above 0"),
        (["stock.h={by_area: [0.5, 0.6, 0.7]}"], "cannot differ between areas"),
        (["obs.Iobs={by_sex: {female: 0.1, male: 0.2}}"], "cannot differ between the sexes"),
        (["stock.recruit_share=[0.4, 0.4, 0.24]"], "recruit_share: the shares add up to 1.04"),
        (["stock.recruit_share=null"], "stock.recruit_share: is missing"),
        (["stock.movement.2=[0.5, 0.4, 0]"], "stock.movement.2: the shares add up to 0.9"),
        (["stock.movement=[[1, 0], [0, 1]]"], "expected a list of 3 rows"),
        (["fleet.tac_split=[0.5, 0.5]"], "expected a list of 3 shares"),
        (["stock.Frac_area_1=0.3"], "recruit_share: cannot be given with stock.Frac_area_1"),
        (["stock.R0=100"], "SSB0: cannot be given with stock.R0"),
        (["stock.L50=60"], "age_mature: cannot be given with stock.L50"),
        (["stock.age_mature=21"], "age_mature (21) must be at most maxage (20)"),
        (["stock.D=0.4"], "stock.D: cannot be given with stock.SSB0"),
        (["stock.SSB0=null"], "stock.D: is missing"),
        (["fleet.q=0.1"], "fleet.catch: cannot be given with fleet.q"),
        (["nsim=1", "cpars.Find=[[1, 1, 1, 1]]"], "every fleet is driven by its catch"),
        (["fleet.LFS=70"], "SL50: cannot be given with fleet.LFS"),
        (["fleet.SL95=null"], "fleet.SL95: is missing"),
        (["fleet.SL95=64"], "for female, area 1, SL50 (66) must be at most SL95 (64)"),
        (["fleet.isRel=true"], "isRel: needs L50"),
        (["fleet.dome_weight=0.5", "fleet.dome_peak=60"], "fleet.dome_width: is missing"),
        (["fleet.sel_small_median=2"], "fleet.sel_kink_length: is missing"),
        (["fleet.closures=[{from: 2019, area: 3, open: 0}]"], "80 in 2019, when area 3 is closed"),
        (["fleet.MPA=true"], "140 in 2017, when area 1 is closed"),
        (["fleet.catch=absent.csv"], "fleet.catch: absent.csv"),
        (["fleet.catch={file: catch.csv, columns: [north]}"], "has no column 'north'"),
        (["fleet.catch={file: catch.csv, columns: [west, east]}"], "takes 2 columns of catch"),
        (["fleet.catch={file: catch.csv, split: [1, 0, 0]}"], "`split` needs one"),
        (["fleet.catch_share=0.5"], "cannot be given with fleet.catch_share"),
        (["max_harvest=1"], "max_harvest: must be above 0 and below 1"),
        (["obs.CAL_bins.step=7"], "steps of 7 from 0.5 do not end at 150.5"),
    ],
)
def test_a_fault_in_the_structure_is_named(tmp_path, changes, message):
    assert message in check(tmp_path, changes)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2018,150,170,90\n", "", "catch.csv:3: the series has a gap: there is no row for 2018"),
        ("2019", "2018", "catch.csv:4: year, column 1: 2018 is repeated from line 3"),
        ("2019", "2019.5", "catch.csv:4: year, column 1: expected a whole year"),
        (",170", ",NA", "catch.csv:3: middle, column 3: the value is missing"),
        (",74", "", "catch.csv:5: east, column 4: the value is missing"),
        (",170", ",-1", "catch.csv:3: middle, column 3: must be at least 0, but is -1"),
        (",170", ",inf", "catch.csv:3: middle, column 3: expected a finite number"),
        (",170", ",1,700", "catch.csv:3: has 5 values, but only 4 columns are named"),
        ("2020,173,134,74\n", "", "catch.csv:4: the catches run from 2017 to 2019"),
        ("year", "when", "catch.csv:1: has no column 'year'"),
        ("east", "West", "catch.csv:1: two columns are named 'West'"),
        (CATCH, "", "catch.csv: needs a row that names the columns"),
    ],
)
def test_a_fault_in_the_catch_file_has_its_line(tmp_path, old, new, message):
    assert message in check(tmp_path, catch=CATCH.replace(old, new))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (["fleets.divers.nyears=3"], "fleets.divers.nyears: is the same for all fleets"),
        (["fleets.a-b={}"], "takes only letters, digits and _"),
        (["fleets.divers.LFS=null"], "fleets.divers.LFS: is missing"),
        (["fleets.divers.L5=80"], "L5 (80) must be at most LFS (70)"),
        (["stock.D=null"], "stock.D: is missing"),
        (["stock.SSB0=null"], "stock.R0: is missing"),
        (["fleets.divers.catch_share=0.3"], "needs two or more fleets that are driven by effort"),
        ([NETS], "fleets.nets.catch_share: is missing"),
        ([NETS, "fleets.divers.q=0.1"], "fleets.nets.q: is missing"),
        ([NETS, "fleets.nets.catch_share=0.3", "fleets.divers.catch_share=0.7"], "leave one"),
        (["fleets.divers.tac_share=0.3"], "shares of the TAC add up to 1.1, not 1"),
        (["fleets.divers.tac_share=[0.1, 0.2]"], "must be one fixed number"),
        (["fleets.pots={tac_share: [0.1, 0.3]}"], "can add up to 1.1"),
        (["procedures.1.limits.fleets=[nets]"], "no fleet 'nets'; the study has traps, divers"),
        (["fleets.pots={}", "fleet.SL95=60"], "must be at most SL95"),
    ],
)
def test_a_fault_among_fleets_is_named_once(tmp_path, changes, message):
    assert check(tmp_path, changes, WITH_FLEETS).count(message) == 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (["fleet.nyears=3"], "1 of its years lie outside the history, 2018 to 2020"),
        (["fleet.dome_peak=60"], "fleet.dome_peak: has no effect"),
        (["fleet.sel_vary_from=2019"], "fleet.sel_vary_from: has no effect"),
        (["stock.recruit_share_AC=0.5"], "stock.recruit_share_AC: has no effect"),
        (["fleet.pulse=false", "max_harvest=0.5"], "max_harvest: has no effect"),
        (["fleet.DR=0.1", "fleets={only: {DR: 0.2}}"], "fleet.DR: is not used"),
        (["nsim=1", "cpars.Linf=[100]"], "stock.Linf: is not drawn"),
    ],
)
def test_what_is_left_unused_brings_a_warning(tmp_path, changes, message):
    assert message in check(tmp_path, changes, code=0)
