"""The shipped rules on an index that is not observed every year."""

import numpy as np
import pytest
from conftest import csv_rows, finfish, read, seamark, simulate
from pytest import approx

SMOOTHED = "Gcontrol Rcontrol Rcontrol2 DynF Fadapt".split()
RULES = SMOOTHED + "SPmod SPslope Islope1 GB_slope SBT1 SBT2 Iratio IT5 ITM ITe5 ICI ICI2".split()
RULES += "Itarget1 ItargetE1 GB_target DD DDe".split()
YEARS = np.arange(21)
STOCK = """M,0.2
FMSY/M,1
Maximum age,20
Steepness,0.5
Von Bertalanffy Linf parameter,120
Von Bertalanffy K parameter,0.2
Von Bertalanffy t0 parameter,0
Length-weight parameter a,1e-5
Length-weight parameter b,3
Length at 50% maturity,80
Current stock depletion,0.25
Current stock abundance,1000
Previous TAC,200
Index Reference,1
"""


def advice(folder, names, index, *options, cv=None):
    """The advice by procedure, and the warnings. The catch is 100, 102, 104 and so on."""
    years = np.arange(len(index))
    rows = {"Year": 2000 + years, "Catch": 100 + 2 * years, "Abundance index": index}
    if cv is not None:
        rows["CV Abundance index"] = cv
    text = "".join(f"{name},{','.join(map(repr, row.tolist()))}\n" for name, row in rows.items())
    (folder / "data.csv").write_text(text.replace("nan", "NA") + STOCK)
    arguments = ["--mp", ",".join(names), "--format", "csv", *options]
    done = seamark("advise", folder / "data.csv", *arguments, code=None)
    return {row["mp"]: float(row["value"]) for row in csv_rows(done.stdout)}, done.stderr


def surveyed(index, every, since=0):
    """The index in every so many years, of which the last was `since` years ago."""
    return np.where((YEARS[::-1] - since) % every == 0, index, np.nan)


@pytest.mark.parametrize("every", [2, 3, 5])
@pytest.mark.parametrize("rate", [0.7, 1.02, 1.3])
def test_a_constant_rate_of_change_is_recovered_across_gaps(tmp_path, every, rate):
    names = [*SMOOTHED, "SPmod", "SPslope", "Islope1", "GB_slope"]
    index = rate ** (YEARS - 20.0)
    complete, _ = advice(tmp_path, names, index)
    given, warnings = advice(tmp_path, names, surveyed(index, every))
    assert len(complete) == len(names) and given == approx(complete)
    assert "Rcontrol: gaps in the index are filled" in warnings


def test_production_ends_with_the_latest_survey(tmp_path):
    index = 1.3**YEARS
    given, warnings = advice(tmp_path, [*SMOOTHED, "SPmod", "SPslope"], surveyed(index, 3, 2))
    production = 1000 * (1 - 1 / 1.3) + 134
    assert [given.pop("SPmod"), given.pop("SPslope")] == approx(np.array([1.2, 0.9]) * production)
    assert given == approx(advice(tmp_path, SMOOTHED, index[:-2])[0])
    assert "up to 2018" in warnings


def test_means_are_of_the_values_that_there_are(tmp_path):
    index = 1.2 - 0.01 * YEARS
    given, _ = advice(tmp_path, ["ITe10", "ItargetE1"], surveyed(index, 2, 1), "--set", "cap=1")
    recent = index[[17, 19]].mean()
    target = 0.5 + 0.5 * (recent / index[11::2].mean() - 0.8) / (1.5 - 0.8)
    assert given == approx({"ITe10": recent, "ItargetE1": target})
    given, _ = advice(tmp_path, ["Iratio"], surveyed(index, 4, 3))
    assert given == approx({"Iratio": 140 * index[17] / index[13]})


def test_the_first_cv_is_that_of_the_first_survey(tmp_path):
    index = surveyed(np.ones(21), 2, 1)
    options = ["--set", "reps=200", "--set", "pstar=0.2"]
    given, _ = advice(tmp_path, ["IT5"], index, *options, cv=0.4 * index)
    assert (
        given and given == advice(tmp_path, ["IT5"], np.ones(21), *options, cv=YEARS * 0 + 0.4)[0]
    )


def test_no_rule_looks_across_five_missing_years(tmp_path):
    names = [*SMOOTHED, "SPmod", "SPslope", "Islope1", "Iratio", "ITe5", "ItargetE1", "DD"]
    assert not advice(tmp_path, names, np.where(YEARS < 16, 1.02**YEARS, np.nan))[0]
    assert not advice(tmp_path, names[:8], surveyed(1.02**YEARS, 6))[0]


@pytest.mark.parametrize("every, reps", [(2, 1), (2, 5), (3, 5), (5, 1)])
def test_every_rule_advises_in_every_year_of_a_study(tmp_path, every, reps):
    survey = {"sd": 0.05, "years": {"from": 2002, "every": every}}
    rules = [{"name": name, "use": name, "survey": "trawl"} for name in RULES]
    study = finfish(nsim=2, proyears=6, interval=1, reps=reps, procedures=rules)
    study["obs"]["surveys"] = {"trawl": survey}
    failed = read(simulate(tmp_path, study), "/events/failed_advice").sum(axis=1)
    assert {name: count for name, count in zip(RULES, failed) if count} == {}
