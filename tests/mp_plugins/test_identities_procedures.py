"""No shipped procedure depends on the unit of weight or of length, or on the calendar."""

import functools
import random

import numpy as np
import pytest
import yaml
from conftest import (
    FAULTS,
    ROOT,
    cases,
    csv_rows,
    finfish,
    fixed,
    read,
    seamark,
    simulate,
    write_study,
)
from pytest import approx
from random_studies import random_study

LENGTH_KEYS = "Linf L50 L50_95 L5 LFS SL50 SL95 sel_shift_sd LR5 LFR CAL_bins".split()
YEAR_KEYS = ["CurrentYr", "from", "reference_from", "reference_to"]
SETTINGS: dict = {
    "cpue_slope": {"lambda": 1},
    "spr_trigger": {"reference_from": 2010, "reference_to": 2014},
}


@functools.cache
def shipped():
    return [row["mp"] for row in csv_rows(seamark("mp", "list", "--format", "csv").stdout)]


def changed(node, changes, change=None):
    """A copy in which each number under a key of `changes` has gone through its function."""
    if isinstance(node, dict):
        return {key: changed(each, changes, changes.get(key, change)) for key, each in node.items()}
    if isinstance(node, list):
        return [changed(each, changes, change) for each in node]
    return change(node) if change else node


def restated(study, catches, folder, numbers=1.0, weight=1.0, length=1.0, shift=0):
    """The same fishery, with fish counted, weighed and measured in other units, in other years."""
    changes = dict.fromkeys(LENGTH_KEYS, lambda value: value * length)
    changes |= dict.fromkeys(YEAR_KEYS, lambda year: year + shift)
    changes |= {"SSB0": lambda ssb: ssb * numbers * weight, "a": lambda a: a * weight / length**3}
    study = changed(study, changes)
    for name, history in catches.items():
        years = enumerate(history, study["fleet"]["CurrentYr"] - len(history) + 1)
        rows = [f"{year},{caught * numbers * weight!r}\n" for year, caught in years]
        (folder / f"{name}.csv").write_text("year,catch\n" + "".join(rows))
    return study


def feasible_study(seed, folder):
    """A random study, drawn again if its stock cannot have had its history."""
    study, catches = random_study(seed, folder)
    study["obs"]["CAL_bins"] = list(range(0, 201, 5))
    if "even after" in seamark("check", write_study(folder, study), code=None).stderr:
        return feasible_study(seed + 10**6, folder)
    return study, catches


@pytest.mark.parametrize("seed", cases(3))
def test_no_score_depends_on_units_or_the_calendar(tmp_path, seed):
    study, catches = feasible_study(seed, tmp_path)
    draw = random.Random(seed)
    limits = draw.choice([{}, {"max_rise": 0.2}])
    rules = [{"use": name, **SETTINGS.get(name, {}), "limits": limits} for name in shipped()]
    study.update(procedures=rules, nsim=2, proyears=6, interval=2, reps=draw.choice([1, 1, 3]))
    study["obs"].update(CAL_nsamp=200, CAA_nsamp=200)
    first = simulate(tmp_path, study, "--threads", 1, name="first")
    units = {draw.choice(["numbers", "weight"]): draw.choice([1e-9, 1e9])}
    units |= {"length": draw.choice([10, 0.01]), "shift": draw.choice([-1900, 37])}
    other = restated(study, catches, tmp_path, **units)
    second = simulate(tmp_path, other, "--threads", 1, name="second")

    def scores(results):
        depletion = read(results, "/projection/ssb") / read(results, "/history/ssb")[:, :1]
        failures = read(results, "/events/failed_advice")
        return np.concatenate([depletion, failures[..., None]], axis=2)

    same = np.isclose(scores(first), scores(second), rtol=1e-3, atol=1e-6).all(axis=(1, 2))
    assert [name for name, is_same in zip(shipped(), same) if not is_same] == [], units


WEIGHT_ROWS = ("Catch", "Previous TAC", "Current stock abundance", "Average catch", "Biomass Ref")
LENGTH_ROWS = ("Mean length", "Modal length", "Length at", "CAL_bins", "Von Bertalanffy Linf")


def advice_in_units(rows, path, reps, weight=1.0, length=1.0, shift=0):
    """Every procedure's advice on the data in other units, converted back."""
    lines = []
    for name, values in rows.items():
        if name.startswith(WEIGHT_ROWS) or name == "Mean weight":
            values = values * weight
        elif name.startswith(LENGTH_ROWS):
            values = values * length
        elif name == "Length-weight parameter a":
            values = values * weight / length**3
        elif name.endswith("Year"):
            values = values + shift
        elif name.startswith(("CAA ", "CAL ")):
            name = f"{name[:4]}{int(name[4:]) + shift}"
        lines.append(",".join([name, *map(repr, values.tolist())]).replace("nan", "NA"))
    path.write_text("\n".join(lines) + "\n")
    settings = ["--set", "cpue_slope.lambda=1", "--set", f"reps={reps}"]
    settings += ["--set", f"reference_from={2002 + shift}", "--set", f"reference_to={2007 + shift}"]
    done = seamark("advise", path, "--mp", "all", "--format", "csv", *settings)
    units = {"TAC": weight, "LR5": length, "LFR": length, "HS": length}
    return {
        (row["mp"], row["quantity"]): float(row["value"]) / units.get(row["quantity"], 1)
        for row in csv_rows(done.stdout)
        if row["mp"] != "NFref"  # Its 1e-15 is a code for no fishing, and has no unit.
    }


@pytest.mark.parametrize("seed", cases(3))
def test_advice_follows_the_units_of_the_data(tmp_path, seed):
    draw = np.random.default_rng(seed)
    rows = {}
    for line in (ROOT / "configs" / "example_fishery.csv").read_text().splitlines():
        name, *cells = line.replace("NA", "nan").split(",")
        if cells and name not in ("Name", "Units"):
            rows[name] = np.array(cells, float)
    for name in ("Catch", "Abundance index", "M", "Current stock abundance"):
        rows[name] *= draw.lognormal(0, 0.2, rows[name].size)
    rows["Catch"][draw.integers(-9, 0)] = 0
    rows["Current stock depletion"] = draw.choice([0.05, 0.3, 0.6], 1)
    reps = draw.choice([1, 1, 5])
    first = advice_in_units(rows, tmp_path / "data.csv", reps)
    units = draw.choice([1e-9, 1e9]), draw.choice([10, 0.01]), draw.choice([-1900, 37])
    assert len(first) > 100
    assert advice_in_units(rows, tmp_path / "data.csv", reps, *units) == approx(first, 1e-3, 0)


def closure(r0, procedures):
    study = yaml.safe_load((FAULTS / "loop" / "closure.yaml").read_text())
    study["stock"]["R0"] = r0
    return {**study, "procedures": procedures or study["procedures"], "obs": {"CAA_nsamp": 5000}}


@pytest.mark.parametrize("r0", [1e-9, 1, 1000, 1e12])
def test_a_closed_fishery_reopens_under_a_limit_on_rises(tmp_path, r0):
    limited, free = read(simulate(tmp_path, closure(r0, None)), "/projection/tac")[:, 0]
    reopening = np.argmax(free > 0)
    assert reopening > 0 and not limited[:reopening].any()
    assert limited[reopening] == free[reopening] and limited[-1] > limited[reopening]


def test_every_rule_that_closes_the_fishery_reopens_it(tmp_path):
    names = [name for name in shipped() if name.endswith("4010")]
    rules = [{"use": name, "limit": 0.3, "limits": {"max_rise": 0.2}} for name in names]
    tac = read(simulate(tmp_path, closure(1000, rules)), "/projection/tac")[:, 0]
    assert not tac[:, 0].any()
    assert [name for name, each in zip(names, tac) if not each.max() > 1] == []


@pytest.mark.parametrize("r0", [1e-6, 1000, 1e12])
def test_dlmtools_stand_ins_for_nothing_close_the_fishery(tmp_path, r0):
    rules = [fixed("code", tac=1e-15), fixed("share", tac=r0 * 1e-15), fixed(tac=r0 * 3e-10)]
    study = finfish(procedures=rules)
    study["stock"]["R0"] = r0
    landings = read(simulate(tmp_path, study), "/projection/landings")
    assert not landings[:2].any() and landings[2] == approx(r0 * 3e-10, 1e-6, 0)


@pytest.mark.parametrize("name", ["IT5", "Islope1", "GB_slope", "Iratio", "GB_CC", "CurC"])
def test_a_rule_that_scales_nothing_says_so(tmp_path, name):
    rows = ["Year,1,2,3,4,5", "Catch,5,5,5,5,0", "Abundance index,1,1,1,2,2", "Previous TAC,0"]
    (tmp_path / "data.csv").write_text("\n".join([*rows, "Iref,1", "Cref,5"]))
    done = seamark("advise", tmp_path / "data.csv", "--mp", name, "--format", "csv")
    assert float(csv_rows(done.stdout)[0]["value"]) == 0 and "stays closed" in done.stderr
