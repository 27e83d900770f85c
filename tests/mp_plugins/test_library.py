"""The library of procedures, against DLMtool's advice and against values worked by hand."""

import functools
import math
import random
from statistics import NormalDist

import numpy as np
import pytest
from conftest import ROOT, csv_rows, finfish, read, seamark, shared_file, simulate

RULES = """
AvC AvC_MLL CC1 CC2 CC3 CC4 CC5 CurC GB_CC MCD MCD4010 GB_slope Islope1 Islope2 Islope3 Islope4
SBT1 SBT2 Iratio IT5 IT10 ITM ICI ICI2 Itarget1 Itarget2 Itarget3 Itarget4 Itarget1_MPA Ltarget1
Ltarget2 Ltarget3 Ltarget4 L95target LstepCC1 LstepCC2 LstepCC3 LstepCC4 GB_target Lratio_BHI
Lratio_BHI2 Lratio_BHI3 SPmod SPslope Gcontrol Rcontrol Rcontrol2 DynF Fadapt DTe40 DTe50 ITe5
ITe10 ItargetE1 ItargetE2 ItargetE3 ItargetE4 LtargetE1 LtargetE4 LstepCE1 LstepCE2 EtargetLopt
curE curEref curE75 matlenlim matlenlim2 slotlim minlenLopt1 MRreal MRnoreal NFref FMSYref
FMSYref75 FMSYref50
""".split()
ESTIMATORS = """
DCAC DCACs DCAC_40 DCAC4010 DAAC HDAAC Fratio Fratio_CC Fratio_ML Fratio4010 DepF BK BK_CC BK_ML
YPR YPR_CC YPR_ML Fdem Fdem_CC Fdem_ML
""".split()
FITTED = """
DBSRA DBSRA_40 DBSRA4010 SPSRA SPMSY CompSRA CompSRA4010 DD DD4010 DDe DDe75 DDes DCAC_ML
SPSRA_ML
""".split()
FILES = ["sim_1", "sim_2", "Atlantic_mackerel", "China_rockfish", "ourReefFish", "Red_snapper"]
GROUPS = pytest.mark.parametrize("names", [RULES, ESTIMATORS], ids=["rules", "estimators"])


def advise(path, names, **settings):
    """The advice as {(procedure, quantity): value}, and the warnings."""
    sets = [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
    done = seamark("advise", path, "--mp", ",".join(names), "--format", "csv", *sets, code=None)
    assert done.returncode == 0 or "no procedure gave advice" in done.stderr, done.stderr
    rows = csv_rows(done.stdout)
    return {(row["mp"], row["quantity"]): float(row["value"]) for row in rows}, done.stderr


def expected(table, file, names):
    rows = csv_rows(shared_file(f"fishery_data/{table}.csv").read_text(encoding="utf-8"))
    rows = [row for row in rows if row["file"] == file and row["mp"] in names]
    return {(row["mp"], row["quantity"]): float(row["value"]) for row in rows}


@GROUPS
@pytest.mark.parametrize("file", FILES)
def test_advice_is_dlmtools(file, names):
    wanted = expected("expected_advice", file, names)
    wanted |= expected("expected_advice_central", file, names)
    if wanted.get(("SPslope", "TAC"), 1) < 1e-15:
        wanted["SPslope", "TAC"] = 0  # A listed departure: nothing is 0.
    given, _ = advise(shared_file(f"fishery_data/{file}.csv"), names)
    assert given == pytest.approx(wanted, rel=1e-6, abs=0)


@GROUPS
@pytest.mark.parametrize("label, pstar", [("q25", 0.25), ("median", 0.5), ("q75", 0.75)])
def test_quartiles_are_dlmtools(label, pstar, names):
    table = expected("expected_advice_random", "sim_1", names)
    wanted = {name: value for (name, what), value in table.items() if what == f"TAC_{label}"}
    given, _ = advise(shared_file("fishery_data/sim_1.csv"), wanted, reps=500, pstar=pstar)
    for name, value in wanted.items():
        allowed = 0.3 if name == "DynF" else 0.15
        assert given[name, "TAC"] == pytest.approx(value, rel=allowed), name


INDEX = "Abundance index"
DEPLETION = "Current stock depletion"
ABUNDANCE = "Current stock abundance"
# Lopt is 90. last(I, 5) is 6.2 and hist(I, 10) is 7.6; for mean length they are 97 and 100.
FISHERY = {
    "Year": range(2001, 2011),
    "Catch": range(10, 101, 10),
    INDEX: [9] * 5 + [1, 2, 4, 8, 16],
    "Recruitment index": [3] * 5 + [1] * 5,
    "Mean length": [103] * 5 + [97] * 5,
    "Previous TAC": 200,
    "Previous TAE": 0.5,
    "M": 0.2,
    "FMSY/M": 1,
    "Maximum age": 20,
    "Steepness": 0.5,
    "Von Bertalanffy Linf parameter": 120,
    "Von Bertalanffy K parameter": 0.2,
    "Von Bertalanffy t0 parameter": 0,
    "Length-weight parameter a": 1e-5,
    "Length-weight parameter b": 3,
    "Length at 50% maturity": 80,
    "Length at 95% maturity": 112,
    "Length at full selection": 60,
    DEPLETION: 0.25,
    ABUNDANCE: 1000,
    "Catch Reference": 90,
    "Index Reference": 6,
    "CAL_bins": [40, 60, 80, 100],
    "CAL 2008": [100, 0, 0],
    "CAL 2009": [0, 200, 0],
    "CAL 2010": [0, 0, 200],
}


@pytest.fixture
def ask(tmp_path):
    """advise() on FISHERY with some rows replaced. A row of None is left out."""

    def on_fishery(names, changes=None, **settings):
        lines = ["Name,Invented"]
        for row, values in (FISHERY | (changes or {})).items():
            if values is not None:
                lines.append(",".join(map(str, [row, *np.atleast_1d(values)])))
        (tmp_path / "data.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
        return advise(tmp_path / "data.csv", names, **settings)

    return on_fishery


def check(ask, quantity, wanted, changes=None, **settings):
    given, warnings = ask(wanted, changes, **settings)
    assert {name: given.get((name, quantity)) for name in wanted} == pytest.approx(wanted), warnings


def test_tac_rules_by_hand(ask):
    rise = math.log(2)
    wanted = {
        "AvC_MLL": 55,
        "CC5": 48,
        "CurC": 100,
        "GB_CC": 90,
        "MCD": 27.5,
        "MCD4010": 13.75,
        "GB_slope": 120,
        "Islope4": 200 * (1 + 0.2 * rise),
        "SBT1": 100 * (1 + 3 * 1 / 82.5),
        "SBT2": 50 + 45 * 0.5**1.75,
        "Iratio": 100 * 12 / (7 / 3),
        "IT5": 200 * 6.2 / 6,
        "ITM": 200 * 6.2 / 6,
        "ICI": 105,
        "ICI2": 125,
        "Itarget4": 0.7 * 40 * (1 + 0.12 / (19 - 6.08)),
        "Ltarget4": 0.8 * 40 * (1 + 7 / 25),
        "L95target": 40 * (1 + 25 / 40),
        "LstepCC3": 0.8 * 80 * 0.95,
        "GB_target": 45 * (1 + (7.5 - 1.24) / (6 - 1.24)),
        "Lratio_BHI": 100 * 74 / 75,
        "Lratio_BHI2": 100 * 74 / 80,
        "Lratio_BHI3": 100 * 80 / 80,
        "SPmod": 1.2 * (500 + 90),
        "SPslope": 0.9 * (500 + 90),
    }
    check(ask, "TAC", wanted)


def test_tac_rules_on_a_falling_index(ask):
    wanted = {
        "GB_slope": 80,
        "Iratio": 100 * 1.5 / (28 / 3),
        "IT5": 190,
        "IT10": 180,
        "ITM": 180,
        "ICI": 75,
        "ICI2": 75,
        "SPmod": 80,
        "SPslope": 85 * 0.25,
        "Itarget1": 40 * (6.2 / 0.8 / 11.1) ** 2,
    }
    check(ask, "TAC", wanted, {INDEX: [16] * 6 + [8, 4, 2, 1], "Index Reference": 20})
    check(ask, "TAC", {"SBT1": 85}, {INDEX: np.linspace(1, 0.1, 10)})


def test_effort_rules_by_hand(ask):
    multipliers = {
        "DTe40": 0.9,
        "ITe5": 6.2 / 6,
        "ItargetE1": 0.85,
        "LtargetE1": 0.85,
        "LstepCE1": 0.95,
        "LstepCE2": 0.9,
        "EtargetLopt": 0.45 * (1 + 97 / 90),
    }
    check(ask, "Effort", {name: 0.5 * value for name, value in multipliers.items()})
    check(ask, "Effort", multipliers, {"Previous TAE": None})
    check(ask, "Effort", dict.fromkeys(multipliers, 0.01), {"Previous TAE": 0.001})
    check(ask, "Effort", {"LtargetE1": 0.25 * (1 + 7 / 15), "DTe50": 0.25}, cap=1)


def test_size_limits_and_closures_by_hand(ask):
    check(ask, "LFR", {"matlenlim2": 88, "slotlim": 88, "minlenLopt1": 72, "AvC_MLL": 80})
    check(ask, "LR5", {"matlenlim2": 83.6, "minlenLopt1": 64.8, "AvC_MLL": 76})
    check(ask, "HS", {"slotlim": 112})
    check(ask, "HS", {"slotlim": 87}, {"Von Bertalanffy Linf parameter": 84})
    check(ask, "Spatial1", {"MRnoreal": 0, "Itarget1_MPA": 0})
    check(ask, "Allocate", {"MRreal": 1, "MRnoreal": 0, "Itarget1_MPA": None})


def test_smoothed_rules_by_hand(ask):
    """Smoothing leaves exponential growth as it is, and then production is 0.1 b + 100."""
    b = 1000 * 1.1 ** np.arange(-9.0, 1)
    production = 0.1 * b[:-1] + 100
    forecast = np.polyval(np.polyfit(range(9), production, 1), 9)

    age = np.arange(1, 21)
    density = (age > 1) * np.exp(-(np.log(age / (5 * math.log(3))) ** 2) / 0.08) / age
    spawn = np.exp(-0.2 * age) * (1 - np.exp(-0.2 * age)) ** 3 * np.cumsum(density)
    rates = np.linspace(0.01, 1, 10000)
    r = np.interp(-1, -4 * np.exp(-np.outer(rates, age)) @ spawn / spawn.sum(), rates)
    beta = np.sum(production / b[1:] - r) * b[1:].sum() / np.sum(b[1:] ** 2)
    v = (np.mean(100 / b[3:]) / 0.2 - 0.5) / 1.5

    growing = {INDEX: b, "Catch": [100] * 10}
    wanted = {
        "Gcontrol": 0.8 * forecast,
        "DynF": 200 * math.exp(-0.6),
        "Fadapt": 200 * (0.5 + 1.5 / (1 + math.exp(0.1) * (1 - v) / v)),
    }
    check(ask, "TAC", wanted, growing)
    check(ask, "TAC", {"Gcontrol": 120}, growing, highest=1.2)
    given, _ = ask(["Rcontrol", "Rcontrol2"], growing, highest=100)
    assert given["Rcontrol", "TAC"] == pytest.approx(forecast * (1 - r), rel=1e-4)
    assert given["Rcontrol2", "TAC"] == pytest.approx(
        forecast * (1 - 2 * r + 4000 * beta), rel=1e-3
    )


@pytest.mark.parametrize(
    "name, changes, tac",
    [
        ("SPmod", {INDEX: [5] * 9 + [4]}, 100),
        ("SPmod", {INDEX: [5] * 9 + [6]}, 100),
        ("SBT2", {"Recruitment index": [2] * 10}, 95),
        ("GB_target", {INDEX: [21] * 6 + [1] * 4, "Catch Reference": 180}, 90),
        ("MCD4010", {DEPLETION: 0.1}, 0),
        ("ICI", {INDEX: [0.1] * 10}, 100),
    ],
)
def test_advice_exactly_on_a_threshold(ask, name, changes, tac):
    check(ask, "TAC", {name: tac}, changes)


def test_a_forecast_exactly_on_a_threshold_keeps_the_catch(ask):
    check(ask, "TAC", {"SPslope": 85}, {INDEX: [1] * 10}, cut_below=1, rise_above=1)


GAP = {INDEX: [9] * 5 + [1, "NA", 4, 8, 16]}
ENDED = {INDEX: [9] * 5 + ["NA"] * 5}


@pytest.mark.parametrize(
    "names, changes, cause",
    [
        ("Gcontrol Rcontrol Rcontrol2 DynF Fadapt ITe5 ItargetE1", ENDED, "index is missing"),
        ("Gcontrol DynF Fadapt", {INDEX: [0.7] * 10}, "index is constant"),
        ("LstepCE1 LtargetE1 EtargetLopt", {"Mean length": [90] * 9 + ["NA"]}, "length is missing"),
        ("GB_CC GB_slope SBT1 SBT2 Iratio ICI", {"Catch": [1] * 9 + ["NA"]}, "catch is missing"),
        ("ICI2 IT5 IT10 ITM SPmod", {f"CV {INDEX}": ["NA"] + [0.2] * 9}, "index CV is missing"),
        ("Itarget1 Itarget1_MPA", {INDEX: [0] * 10}, "not positive"),
        ("Lratio_BHI Lratio_BHI3", {"CAL 2009": None}, "catch at length is missing"),
        ("SPmod SPslope", {ABUNDANCE: None}, ABUNDANCE),
        ("Rcontrol", {DEPLETION: 0.99}, "depletion"),
        ("SBT1", {INDEX: range(10, 0, -1)}, "negative"),
    ],
)
def test_a_rule_without_its_data_says_why(ask, names, changes, cause):
    given, warnings = ask(names.split(), changes)
    assert not given
    for name in names.split():
        assert any(f"{name}: no advice" in line and cause in line for line in warnings.splitlines())


def test_rules_do_without_what_they_do_not_use(ask):
    check(ask, "TAC", {"GB_slope": 120, "IT10": 220}, GAP)
    check(ask, "TAC", {"SPmod": 100}, {INDEX: [1] * 10, ABUNDANCE: None})
    check(ask, "TAC", {"ICI2": 125}, {f"CV {INDEX}": ["NA"] + [0.2] * 9}, needs_cv=0)
    given, warnings = ask(["AvC_MLL"], {"Length at 50% maturity": None})
    assert given == {("AvC_MLL", "TAC"): 55} and "no size limit" in warnings


def test_replicates_have_the_lognormals_quantile(ask):
    def quartile(mean, cv):
        sd = math.sqrt(math.log1p(cv**2))
        return mean * math.exp(sd * NormalDist().inv_cdf(0.25) - sd**2 / 2)

    wanted = {
        ("CurC", "TAC"): quartile(100, 0.3),
        ("IT5", "TAC"): quartile(200 * 6.2 / 6, 0.4),
        ("SBT2", "TAC"): 50 + quartile(45 * 0.5**1.75, 0.2),
        ("SPslope", "TAC"): quartile(531, 0.3),
        ("ITe5", "Effort"): 0.5 * 6.2 / 6,  # The mean, whatever pstar is.
    }
    cvs = {"CV Catch": 0.3, f"CV {INDEX}": 0.4}
    given, _ = ask([name for name, _ in wanted], cvs, reps=20000, pstar=0.25)
    assert given == pytest.approx(wanted, rel=0.012)


def test_advice_scales_with_the_unit_of_catch(ask):
    draw = functools.partial(random.Random(1).uniform, 0.5, 2)
    names = [name for name in RULES if name != "NFref"]
    for _ in range(5):
        amounts = {"Catch": np.array([draw() for _ in range(10)]), ABUNDANCE: 10 * draw()}
        amounts |= {"Previous TAC": draw(), "Catch Reference": draw()}
        index = {INDEX: [draw() for _ in range(10)]}
        small, _ = ask(names, index | amounts)
        large, _ = ask(names, index | {row: 1000 * value for row, value in amounts.items()})
        scaled = {key: value * (1000 if key[1] == "TAC" else 1) for key, value in small.items()}
        assert len(small) > 70 and large == pytest.approx(scaled)


def test_length_rules_see_only_their_own_simulation(tmp_path):
    def ssb(nsim):
        study = finfish(nsim=nsim, procedures=["LstepCE1", "LstepCE2", "EtargetLopt"])
        return read(simulate(tmp_path, study, name=f"of_{nsim}"), "/projection/ssb")

    assert np.array_equal(ssb(1)[:, 0], ssb(4)[:, 0])


def test_the_manual_lists_every_name():
    page = (ROOT / "docs" / "procedures.md").read_text(encoding="utf-8")
    assert [name for name in RULES + ESTIMATORS + FITTED if f"`{name}`" not in page] == []


def test_exactly_dlmtools_names_are_offered():
    names = RULES + ESTIMATORS + FITTED
    assert len(set(names)) == 109
    rows = csv_rows(seamark("mp", "list", "--format", "csv").stdout)
    offered = [next(iter(row.values())) for row in rows]
    our_own = "cpue_slope fixed spr_trigger catch_curve_F01 catch_curve_F40 fismo_fmsy".split()
    samtools = ["SCA_MSY", "SCA_75MSY", "SCA_4010"]
    assert sorted(offered) == sorted([*names, *our_own, *samtools, "production_hockey_stick"])
