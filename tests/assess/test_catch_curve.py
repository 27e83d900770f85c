"""assess catch-curve and its procedures, on lengths from a known mortality."""

import numpy as np
import pytest
from conftest import csv_rows, seamark

GROWTH = {"male": (135.2, 0.192), "female": (104.7, 0.259)}


def exact_rows(sex, z, animals=1e6):
    """The lower edges and counts of 3 mm classes. Survival to L is (1 - L / Linf)^(Z / K)."""
    linf, k = GROWTH[sex]
    edges = np.arange(47, 0.9 * linf, 3)
    shares = -np.diff((1 - edges / linf) ** (z / k))
    return list(zip(edges.tolist(), (animals * shares / shares.sum()).tolist()))


def run(folder, text, *arguments, code=0):
    path = folder / "lengths.csv"
    path.write_text(text)
    done = seamark("assess", "catch-curve", path, "--format", "csv", *arguments, code=code)
    return {r["quantity"]: float(r["value"] or "nan") for r in csv_rows(done.stdout)}, done.stderr


def as_csv(rows):
    return "length,count\n" + "".join(f"{low + 1.5},{count}\n" for low, count in rows)


def test_exact_lengths_give_back_z(tmp_path):
    rates = {"male": 0.74, "female": 0.83}
    rows = [f"{sex},{low},{n}\n" for sex, z in rates.items() for low, n in exact_rows(sex, z)]
    ours, _ = run(tmp_path, "sex,length,count\n" + "".join(rows), "--lower-edges")
    names = ("Z_male", "Z_female", "F_male", "F_female")
    assert [ours[name] for name in names] == pytest.approx([0.74, 0.83, 0.25, 0.37], abs=0.001)


def test_the_bootstrap_matches_the_delta_method(tmp_path):
    rows = exact_rows("female", 0.83, 50000)
    ours, _ = run(tmp_path, as_csv(rows), "--sex", "female")
    low, counts = np.array(rows).T
    age = -np.log(1 - (low + 1.5) / 104.7) / 0.259
    age -= age.mean()
    sd = np.sqrt((age**2 / counts).sum()) / (age**2).sum()
    assert ours["F_cv"] * ours["F"] == pytest.approx(sd, rel=0.1)
    assert ours["F_low"] < 0.37 < ours["F_high"]


def test_gaps_are_counted_and_z_below_m_gives_no_f(tmp_path):
    rows = exact_rows("male", 0.3)
    ours, warnings = run(tmp_path, as_csv(rows[:5] + rows[6:]), "--sex", "male")
    assert ours["empty_classes"] == 1 and np.isnan(ours["F"])
    assert "Z is below M" in warnings and "empty classes" in warnings


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("50,9\n53,4", "at least 3"),
        ("20,9\n23,4\n26,1", "fully selected"),
        ("50,9\n53,-4\n56,1", "lengths.csv:3"),
        ("50,9\n53,4\n53,1", "also on line 3"),
        ("50,9\n53,4\n57,1", "one width"),
        ("50,1\n53,4\n56,9", "do not fall"),
    ],
)
def test_bad_lengths_are_refused(tmp_path, rows, cause):
    ours, errors = run(tmp_path, f"length,count\n{rows}\n", "--sex", "male", code=2)
    assert cause in errors and not ours


def test_the_sex_is_never_guessed(tmp_path):
    assert "--sex" in run(tmp_path, as_csv(exact_rows("male", 0.74)), code=2)[1]


def advice(folder, name, rows, *options, code=0):
    """For the Taitung female. Her weight is her fecundity if `name` aims at eggs."""
    a, b = (0.0024, 4.18) if name.endswith("F40") else (0.0013, 2.92)
    items = {
        "Year": "2023,2024",
        "Previous TAE": 0.5,
        "M": 0.46,
        "Maximum age": 10,
        "Von Bertalanffy Linf parameter": 104.7,
        "Von Bertalanffy K parameter": 0.259,
        "Von Bertalanffy t0 parameter": 0.0015,
        "Length-weight parameter a": a,
        "Length-weight parameter b": b,
        "Length at 50% maturity": 56.46,
        "Length at 95% maturity": 56.46 + np.log(19) / 0.28,
        "Length at full selection": 47,
        "CAL_bins": ",".join(str(47 + 3 * i) for i in range(len(rows) + 1)),
        "CAL 2024": ",".join(str(count) for _, count in rows),
    }
    path = folder / "data.csv"
    path.write_text("".join(f"{key},{value}\n" for key, value in items.items()))
    done = seamark("advise", path, "--mp", name, "--format", "csv", *options, code=code)
    return {r["quantity"].lower(): float(r["value"]) for r in csv_rows(done.stdout)}, done.stderr


@pytest.mark.parametrize(
    ("name", "z", "options", "ratio"),
    [
        ("catch_curve_F01", 0.96, [], 0.473 / 0.5),
        ("catch_curve_F40", 0.83, [], 0.382 / 0.37),
        ("catch_curve_F40", 0.96, ["--set", "spr_percent=30"], 0.554 / 0.5),
        ("catch_curve_F01", 2.0, ["--set", "cap=0.1"], 0.9),
        ("catch_curve_F01", 0.4, [], 1.3),
    ],
)
def test_effort_follows_target_over_current_f(tmp_path, name, z, options, ratio):
    given, _ = advice(tmp_path, name, exact_rows("female", z), *options)
    assert given["effort"] == pytest.approx(0.5 * ratio, rel=0.01)


def test_the_procedure_declines_without_a_curve(tmp_path):
    given, said = advice(tmp_path, "catch_curve_F01", exact_rows("female", 1)[:3], code=None)
    assert not given and "at least 3" in said
