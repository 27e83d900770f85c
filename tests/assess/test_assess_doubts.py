"""Inputs on which an estimator could give a wrong number: each gets the right one, or a message."""

import numpy as np
import pytest
from conftest import FAULTS, ROOT, csv_rows, seamark
from estimator_cases import assess, fished_stock, growth_file, length_shares, write_table
from pytest import approx
from test_assess_spr import fish, trigger
from test_catch_curve import advice, exact_rows

INPUTS = FAULTS / "assess"
EXAMPLES = ROOT / "configs/assess"
BIOLOGY = ["--biology", INPUTS / "biology.yaml"]
PLUS_GROUP = ["catch-curve", INPUTS / "plus_group_lengths.csv", *BIOLOGY]


def test_a_stock_that_was_overfished_and_then_rebuilt():
    got, said = assess("production", INPUTS / "overfished_then_rebuilt.csv")
    assert [got["r"], got["MSY"], got["B_BMSY"]] == approx([0.7, 1750, 1.25], rel=1e-3)
    assert got["MSY_lower"] < got["MSY"] < got["MSY_upper"] and not said
    path = INPUTS / "overfished_then_rebuilt_data.csv"
    done = seamark("advise", path, "--mp", "production_hockey_stick", "--format", "csv")
    assert float(csv_rows(done.stdout)[0]["value"]) == approx(2186, abs=0.5)


def series(folder, years=40, errors=0.0, units=1.0):
    catches, biomass = fished_stock(np.random.default_rng(5), 0.5, years=years)
    columns = dict(year=range(years), catch=units * catches, index=biomass[:-1] * np.exp(errors))
    return write_table(folder / "series.csv", **columns)


def test_the_production_rule_closes_with_a_tac_of_exactly_0():
    path = INPUTS / "overfished_then_rebuilt_data.csv"
    rule = ["--mp", "production_hockey_stick", "--set", "limit=0.7", "--set", "trigger=0.8"]
    done = seamark("advise", path, *rule, "--format", "csv")
    assert float(csv_rows(done.stdout)[0]["value"]) == 0


def test_production_limits_that_are_too_narrow(tmp_path):
    errors = np.random.default_rng(1).normal(0, 0.03, 40)
    assert assess("production", series(tmp_path, errors=errors))[1] == ""
    assert "about 89% of the time" in assess("production", series(tmp_path, 10, errors[:10]))[1]
    waves = 0.1 * np.sin(np.arange(40) / 2)
    assert "in runs" in assess("production", series(tmp_path, errors=waves))[1]


@pytest.mark.parametrize("command", ["production", "fismo"])
def test_catches_in_two_units(tmp_path, command):
    path = series(tmp_path, units=np.repeat([1, 1000], 20))
    assert "same unit" in assess(command, path)[1]


def test_an_unlabelled_plus_group_is_left_out():
    got, said = assess(*PLUS_GROUP)
    assert got["F"] == approx(0.55, abs=0.005) and got["to"] == 40 and "plus group" in said
    assert assess(*PLUS_GROUP, "--last-class", "open") == (got, "")
    got, said = assess(*PLUS_GROUP, "--last-class", "closed")
    assert got["to"] == 42 and "limits are too narrow" in said


@pytest.mark.parametrize("empty_bins", [0, 3])
def test_the_catch_curve_rule_leaves_out_a_plus_group(tmp_path, empty_bins):
    rows = exact_rows("female", 0.96)
    pooled = rows[:7] + [(0, sum(count for _, count in rows[7:]))] + [(0, 0)] * empty_bins
    given, _ = advice(tmp_path, "catch_curve_F01", pooled)
    assert given["effort"] == approx(0.5 * 0.473 / 0.5, rel=0.01)


def test_a_cohort_that_is_cut_short():
    assert "no plus group" in assess("per-recruit", "--draws", 0, "--set", "sexes.male.M=0.1")[1]
    assert "no plus group" in assess("fismo", "--scenario", 1, "--set", "maxage=9")[1]


def test_wide_classes_and_few_draws(tmp_path):
    edges = np.arange(20, 54, 5)
    counts = np.round(1e6 * length_shares(edges, 60, 0.3, 1.4))
    path = write_table(tmp_path / "lengths.csv", length=edges[1:] - 2.5, count=counts)
    biology = growth_file(tmp_path, 60, 0.3, 0.2, 20)
    said = assess("catch-curve", path, "--biology", biology, "--draws", 50)[1]
    assert "width of the classes" in said and "--draws 200" in said


@pytest.mark.parametrize("form", ["table", "csv", "json"])
@pytest.mark.parametrize(
    "command, biology",
    [
        (["catch-curve", EXAMPLES / "example_lengths.csv"], "per_recruit.yaml"),
        (["per-recruit", "--draws", 0, "--set", "sexes.male.M=0.3"], "per_recruit.yaml"),
        (["spr", "--mean-weight", 1.7], "spr.yaml"),
        (["spr", "--seasons", EXAMPLES / "spr_seasons.csv"], "spr.yaml"),
    ],
)
def test_the_built_in_biology_is_named(command, biology, form):
    said = seamark("assess", *command, "--format", form).stderr
    assert said.startswith("warning") and "lobster" in said and "--biology" in said
    assert not seamark("assess", *command, "--format", form, "--biology", EXAMPLES / biology).stderr


def test_the_trigger_names_what_it_borrows(tmp_path):
    own = ["--set=reference_from=2000", "--set=reference_to=2007"]
    weight = fish(0.5)[1]
    assert "give reference_from" in trigger(tmp_path, weight)[1]
    assert "lobster" not in trigger(tmp_path, weight, *own)[1]
    assert "give movement" in trigger(tmp_path, weight, *own, "--set=mpa=0.1")[1]


@pytest.mark.parametrize(
    "command, words",
    [
        ([*PLUS_GROUP, "--set", "sexes.combined.Linf=6", "--set", "capture_length=2"], "same unit"),
        ([*PLUS_GROUP, "--set", "sexes.combined.Linf=600", "--from", 20], "no animal is longer"),
        ([*PLUS_GROUP, "--set", "capture_length=200"], "same unit"),
        ([*PLUS_GROUP, "--set", "sexes.combined.M=18"], "percentage"),
        (["per-recruit", "--draws", 0, "--set", "sexes.male.current_F_cv=16"], "16% as 0.16"),
        (["per-recruit", "--draws", 0, "--set", "scenarios.low.M_sd=10"], "10% as 0.1"),
        (["per-recruit", "--draws", 0, "--set", "sexes.female.L50=5.6"], "same unit"),
        (["per-recruit", "--draws", 0, "--set", "capture_length=4.7"], "same unit"),
        (["spr", "--mean-weight", 757], "unit, lb"),
        (["spr", "--fishing-mortality", 0.5, "--set", "legal_size=3.25"], "same unit"),
        (["spr", "--fishing-mortality", 0.5, "--ghost-fishing", 5], "5% as 0.05"),
        (["depletion", INPUTS / "two_sites.csv", "--share", 80], "80% as 0.8"),
    ],
)
def test_slips_are_named(command, words):
    assert words in seamark("assess", *command, code=None).stderr


def test_unrecorded_mortality_follows_its_equations():
    simple = ["spr", "--mpa", 0, "--fishing-mortality"]
    # Lost gear kills as more F would, but lands nothing.
    ghost, _ = assess(*simple, 0.4, "--ghost-fishing", 0.25, "--set", "legal_size=0")
    plain, _ = assess(*simple, 0.5, "--set", "legal_size=0")
    assert [ghost["SPR"], ghost["mean_weight"]] == approx([plain["SPR"], plain["mean_weight"]])
    assert ghost["yield"] == approx(0.8 * plain["yield"], rel=1e-5)
    # If every released animal dies, the size limit saves no eggs.
    assert assess(*simple, 0.5, "--handling-mortality", 1)[0]["SPR"] == approx(plain["SPR"])
    half, _ = assess(*simple, 0.5, "--set", "handling_mortality=0.5")
    assert plain["SPR"] < half["SPR"] < assess(*simple, 0.5)[0]["SPR"]
