"""`assess spr` against Coates, Mireles and Shiao (2016) and closed forms, and its plugin."""

import math
import random

import pytest
import yaml
from conftest import ROOT, csv_rows, seamark
from pytest import approx

SEASONS = ROOT / "configs" / "assess" / "spr_seasons.csv"
TABLE_1 = [26, 27, 25, 26, 26, 24, 25, 25, 25, 25, 25, 25, 30, 31, 32]
# Invented, with one sex and no reserves.
FISH = {
    "female": {"Linf": 100, "K": 0.2, "t0": -0.5, "a": 1e-5, "b": 3},
    "first_age": 1,
    "first_quarter": 1,
    "steps": 93,  # Until 0.1% are left, as in the plugin.
    "M": 0.3,
    "maturity": {"intercept": 5 * math.log(19), "slope": math.log(19) / 10},
    "fecundity": {"a": 1, "b": 3},
    "spawning": [0.25] * 4,
    "fishing": [0.25] * 4,
    "legal_size": 45,
}


def spr(*options):
    rows = csv_rows(seamark("assess", "spr", *options, "--format", "csv").stdout)
    return {r["quantity"]: float(r["value"] or "nan") for r in rows if r["quantity"] != "season"}


def fish(f, legal_size=45):
    """SPR and mean weight of FISH, from survival in closed form."""
    lengths = [100 * (1 - math.exp(-0.2 * (1.5 + i / 4))) for i in range(93)]
    first = next(i for i, length in enumerate(lengths) if length >= legal_size)
    eggs = [
        x**3 / (1 + 19 ** ((50 - x) / 10)) * math.exp(-0.075 * i) for i, x in enumerate(lengths)
    ]
    left = sum(e * math.exp(-f / 4 * max(i - first, 0)) for i, e in enumerate(eggs))
    caught = [math.exp(-(0.3 + f) / 4 * i) for i in range(93 - first)]
    weight = sum(n * 1e-5 * x**3 for n, x in zip(caught, lengths[first:]))
    return left / sum(eggs), weight / sum(caught)


def test_table_1():
    found = spr("--seasons", SEASONS)
    assert [round(100 * v) for k, v in found.items() if k.startswith("SPR_")] == TABLE_1
    assert found["threshold"] == approx(sum(found[f"SPR_200{i}-0{i + 1}"] for i in range(8)) / 8)
    assert found["below_threshold"] == 0


@pytest.mark.parametrize(
    "weight, mpa, ratio, f",
    [
        (1.594, 0.045, 0.2395, 0.635),
        (1.607, 0.045, 0.2458, 0.606),
        (1.648, 0.045, 0.2666, 0.526),
        (1.669, 0.146, 0.3230, 0.521),
    ],
)
def test_an_independent_calculation(weight, mpa, ratio, f):
    found = spr("--mean-weight", weight, "--mpa", mpa)
    assert found["SPR"] == approx(ratio, abs=6e-5)
    assert found["F"] == approx(f, abs=6e-4)


# Where Table 4 cannot be reproduced, the value marked * is from an independent calculation.
TABLE_4 = {
    "vb": [
        (0.25, 0.006),
        (0.32, 0.006),
        (6.25, 0),
        (8.5, 0),
        (142.6, 0.1),
        (133.8, 0.1),
        (0.129, 0.001),
    ],
    "vb-annual": [
        (0.26, 0.01),
        (0.33, 0.01),
        (6.25, 0),
        (9.25, 0),
        (142, 0.1),
        (132.9, 0.1),
        (0.0959, 0.005),
    ],
    "increment": [
        (0.43, 0.02),
        (0.5, 0.02),
        (12.7, 0.05),
        (12.7, 0.05),
        (150.4, 0.2),
        (121.1, 0.06),  # *
        (0.0592, 1e-4),  # *
    ],
    "increment-annual": [
        (0.38, 0.01),
        (0.45, 0.01),
        (12.17, 0.005),  # *
        (12.17, 0.005),  # *
        (154.4, 1),
        (124.1, 0.06),  # *
        (0.0474, 1e-4),  # *
    ],
}


@pytest.mark.parametrize("growth", TABLE_4)
def test_table_4(growth):
    found = spr("--seasons", SEASONS, "--growth", growth)
    names = "threshold SPR legal_age_male legal_age_female max_size_male max_size_female survival"
    for name, (value, tolerance) in zip(names.split(), TABLE_4[growth]):
        assert found[name] == approx(value, abs=tolerance), name


def test_reserves_add_about_eight_points():
    some, none = (spr("--fishing-mortality", 0.55, "--mpa", p)["SPR"] for p in (0.146, 0))
    assert some - none == approx(0.08, abs=0.005)


def test_directions_of_the_sensitivity_curves():
    rows = csv_rows(seamark("assess", "spr", "--curves", "--format", "csv").stdout)
    rows = [row for row in rows if float(row["F"]) == 0.5 and row["value"] != "by weight"]
    for name, sign in [("mpa", 1), ("M", 1), ("legal_size", 1), ("edge_fishing", -1)]:
        values = [sign * float(row["SPR"]) for row in rows if row["parameter"] == name]
        assert len(values) >= 3 and values == sorted(set(values)), name


def test_a_weight_leads_back_to_its_f():
    draw = random.Random(1)
    for growth in list(TABLE_4) * 2:
        f, common = draw.uniform(0.02, 1.5), ["--mpa", draw.uniform(0, 0.3), "--growth", growth]
        weight = spr("--fishing-mortality", f, *common)["mean_weight"]
        assert spr("--mean-weight", weight, *common)["F"] == approx(f, rel=1e-6)
        assert spr("--fishing-mortality", 0, *common)["SPR"] == approx(1)


def test_another_species(tmp_path):
    (tmp_path / "fish.yaml").write_text(yaml.safe_dump(FISH))
    ratio, weight = fish(0.4)
    found = spr("--biology", tmp_path / "fish.yaml", "--mean-weight", weight)
    assert (found["SPR"], found["F"]) == approx((ratio, 0.4))


def test_seasons_out_of_order_with_a_gap_and_their_own_reserves(tmp_path):
    path = tmp_path / "seasons.csv"
    path.write_text(
        "season,mean_weight,mpa\n2020-21,1.594,0.045\n2003-04,NA\n2001-02,1.669,0.146\n"
    )
    found = spr("--seasons", path)
    assert (found["SPR"], found["threshold"]) == approx((0.2395, 0.3230), abs=1e-4)
    assert found["below_threshold"] == 1
    warnings = seamark("assess", "spr", "--seasons", path).stderr
    assert "2003-04 has no mean weight" in warnings and "1 of the 8 seasons" in warnings


@pytest.mark.parametrize(
    "options, cause",
    [
        ("", "give one of"),
        ("--mean-weight 1.6 --fishing-mortality 1", "give one of"),
        ("--mean-weight 1.2", "unreachable"),
        ("--mean-weight 2.5", "unreachable"),
        ("--mean-weight 1.6 --mpa 14.6", "below 1"),
        ("--mean-weight 1.6 --mpa 0.999", "so little ground"),
        ("--mean-weight 1.6 --growth linear", "increment-annual"),
        ("--mean-weight 1.6 --set legal_size=200", "nothing is ever landed"),
        ("--mean-weight 1.6 --set female.t0=2", "length at the first age"),
        ("--mean-weight 1.6 --set female.Lnf=100", "Linf"),
        ("--mean-weight 1.6 --set fishing=[1,1,0,0]", "add up to 1"),
    ],
)
def test_bad_options(options, cause):
    done = seamark("assess", "spr", *options.split(), code=2)
    assert cause in done.stderr and not done.stdout


@pytest.mark.parametrize(
    "rows, cause",
    [
        ("2001-03,1.6", "not a season"),
        ("2001-02,1.6\n2001,1.6", "repeated"),
        ("2001-02,-1", "above 0"),
        ("2001-02,1.6\n2002-03,3", "seasons.csv:3"),
        ("2015-16,1.6", "no threshold"),
        ("1999-00,1.6", "no reserve share"),
    ],
)
def test_bad_seasons(tmp_path, rows, cause):
    (tmp_path / "seasons.csv").write_text(f"season,mean_weight\n{rows}\n")
    assert cause in seamark("assess", "spr", "--seasons", tmp_path / "seasons.csv", code=2).stderr


def test_page(tmp_path):
    seamark("assess", "spr", "--seasons", SEASONS, "--set", "name=<i>", "-o", tmp_path / "p.html")
    page = (tmp_path / "p.html").read_text()
    assert "Threshold" in page and "Width of a reserve" in page and "<i>" not in page


def trigger(folder, weight, *settings, reference=None):
    """The plugin's run on FISH, which was fished at F = 0.4 in the reference period."""
    rows = {
        "Year": ",".join(map(str, range(2000, 2009))),
        "Mean weight": ",".join(map(str, (reference or [fish(0.4)[1]] * 8) + [weight])),
        "Previous TAE": 1,
        "M": 0.3,
        "Von Bertalanffy Linf parameter": 100,
        "Von Bertalanffy K parameter": 0.2,
        "Von Bertalanffy t0 parameter": -0.5,
        "Length-weight parameter a": 1e-5,
        "Length-weight parameter b": 3,
        "Length at 50% maturity": 50,
        "Length at 95% maturity": 60,
        "Length at full selection": 45,
    }
    (folder / "data.csv").write_text("".join(f"{k},{v}\n" for k, v in rows.items()))
    done = seamark(
        "advise",
        folder / "data.csv",
        "--mp",
        "spr_trigger",
        *settings,
        "--format",
        "csv",
        code=None,
    )
    return {
        r["quantity"].lower(): float(r["value"] or "nan") for r in csv_rows(done.stdout)
    }, done.stderr


@pytest.mark.parametrize("f, effort", [(0.5, 0.8), (2, 0.7), (0.2, 1)])
def test_the_trigger_moves_effort(tmp_path, f, effort):
    assert trigger(tmp_path, fish(f)[1])[0]["effort"] == approx(effort)


@pytest.mark.parametrize("f, size", [(0.5, 49.5), (0.3, 45)])
def test_the_trigger_moves_the_size_limit(tmp_path, f, size):
    assert trigger(tmp_path, fish(f)[1], "--set", "size_step=0.1")[0]["lfr"] == approx(size)


def test_the_trigger_declines_an_unreachable_weight(tmp_path):
    advice, messages = trigger(tmp_path, 50)
    assert "effort" not in advice and "above the model's unfished" in messages


def test_the_trigger_with_reference_years_heavier_than_unfished(tmp_path):
    heavy, usual = 1.01 * fish(0)[1], fish(0.4)[1]
    advice, messages = trigger(tmp_path, usual, "--set", "cap=1", reference=[heavy] + [usual] * 7)
    assert fish(0.4 * advice["effort"])[0] == approx((1 + 7 * fish(0.4)[0]) / 8)
    assert "taken as SPR 1: 1" in messages
    advice, messages = trigger(tmp_path, usual, reference=[heavy] * 8)
    assert "effort" not in advice and "reference period's mean weight" in messages
