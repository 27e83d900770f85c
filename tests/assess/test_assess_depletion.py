"""`seamark assess depletion`, against textbooks, Neilson (2011) and closed forms."""

import numpy as np
import pytest
from conftest import ROOT, csv_rows, seamark, shared_file
from pytest import approx


def assess(path, *options):
    done = seamark("assess", "depletion", path, "--format", "csv", *options)
    return {row["quantity"]: float(row["value"] or "nan") for row in csv_rows(done.stdout)}


def table(tmp_path, rows, header="catch,effort"):
    path = tmp_path / "data.csv"
    path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))
    return path


def test_rickers_bass():
    bass = shared_file("data/smallmouth_bass_depletion.csv")
    leslie, delury = (assess(bass, "--ricker", "--method", name) for name in ("leslie", "delury"))
    assert (leslie["N0"], leslie["q"], leslie["N0_low"]) == approx((1078, 0.01525, 814), rel=1e-3)
    assert leslie["N0_high"] == approx(2057.2, rel=1e-3)
    assert (delury["N0"], delury["q"]) == approx((1150, 0.01319), rel=1e-3)


def test_sebers_lobsters():
    fit = assess(shared_file("data/lobster_pei_depletion.csv"), "--first", 17, "--last", 33)
    assert (fit["N0"], fit["q"]) == approx((120.5, 0.0074), rel=5e-3)


def test_exact_data_give_back_their_stock(tmp_path):
    effort = np.array([5.0, 9, 4, 8, 7])
    before = np.cumprod([1, *(1 - 0.02 * effort[:-1])]) * 700
    fit = assess(table(tmp_path, zip(before * 0.02 * effort, effort)))
    assert [fit[name] for name in ("N0", "N0_low", "N0_high", "q")] == approx([700, 700, 700, 0.02])
    rate = 14 * np.exp(-0.02 * (effort.cumsum() - effort))
    fit = assess(table(tmp_path, zip(rate * effort, effort)), "--method", "delury")
    assert (fit["N0"], fit["q"]) == approx((700, 0.02))


def test_limits_solve_their_equations(tmp_path):
    landed = np.array([50.0, 47, 36, 35, 25, 26])
    path, t = table(tmp_path, [(each, 2) for each in landed]), 2.776445  # 4 degrees of freedom
    x = landed.cumsum() - landed
    line, covariance = np.polyfit(x, landed / 2, 1, cov=True)
    for limit in (assess(path)[name] for name in ("N0_low", "N0_high")):
        assert np.polyval(line, limit) ** 2 == approx(
            t**2 * np.dot([limit, 1], covariance @ [limit, 1])
        )
    line, covariance = np.polyfit(2 * np.arange(6), np.log(landed / 2), 1, cov=True)
    gradient, fit = np.array([-1 / line[0], 1]), assess(path, "--method", "delury")
    assert np.log(fit["N0_high"] / fit["N0"]) == approx(
        t * np.sqrt(gradient @ covariance @ gradient)
    )


@pytest.mark.parametrize(
    "series, mean, recruits", [("commercial", 1.186e6, 759442), ("combined", 1.39e6, 906939)]
)
def test_neilsons_tables_6_and_7(tmp_path, series, mean, recruits):
    """His weekly data are not printed, so weeks are made to have his N0, share and catch."""
    printed = csv_rows((ROOT / "tests/data/neilson_2011_tables_6_7.csv").read_text())
    printed = [row for row in printed if row["series"] == series]
    weeks = []
    for row in printed:
        landed, share = float(row["season_catch_lb"]), float(row["percent_of_catch"] or 80) / 100
        each = landed * share / 4
        rates = [
            float(row["b0_lb"]) - week * each if row["b0_lb"] else 1 + week for week in range(4)
        ]
        weeks += [(row["season"], each, each / rate) for rate in rates] + [
            (row["season"], landed - 4 * each, 1)
        ]
    fit = assess(table(tmp_path, weeks, "season,catch,effort"), "--share", 0.8)
    for row in printed:
        assert fit[f"B0:{row['season']}"] == approx(
            float(row["b0_scaled_lb"] or "nan"), rel=1e-6, nan_ok=True
        )
    assert fit["mean_B0"] == approx(mean, rel=5e-3)
    # `recruits` also counts a step from 2001-02 to 2003-04, across the season without an estimate.
    bridge = fit["B0:2003-04"] - fit["B0:2001-02"] + float(printed[2]["season_catch_lb"])
    assert (8 * fit["mean_recruitment"] + bridge) / 9 == approx(recruits, abs=1)


def test_a_slope_that_is_not_significant_has_no_upper_limit(tmp_path):
    path = table(tmp_path, [(10, 1), (14, 1), (7, 1), (11, 1)])
    assert assess(path)["N0_high"] == np.inf
    assert "not significant" in seamark("assess", "depletion", path).stderr


@pytest.mark.parametrize(
    "rows, options, cause",
    [
        ([(9, 1), (8, 1)], [], "at least 3 periods"),
        ([(9, 1), (-8, 1), (7, 1)], [], "data.csv:3"),
        ([(9, 1), (8, 0), (7, 1)], [], "there is a catch"),
        ([(7, 1), (8, 1), (9, 1)], [], "does not fall"),
        ([(0.7, 0.1), (2.1, 0.3), (4.9, 0.7)], [], "does not fall"),
        ([(0, 1), (0, 1), (0, 1)], [], "does not fall"),
        ([(9, 1), (0, 1), (7, 1)], ["--method", "delury"], "logarithm"),
    ],
)
def test_data_that_allow_no_estimate_give_no_number(tmp_path, rows, options, cause):
    done = seamark("assess", "depletion", table(tmp_path, rows), *options, code=2)
    assert cause in done.stderr and not done.stdout


@pytest.mark.parametrize(
    "years, warned",
    [([1, 1, 1, 2, 2, 2], True), ([1] * 6, False), ([1, 2, 3, 4, 5, 6], False)],
)
def test_years_that_look_like_seasons_bring_a_warning(tmp_path, years, warned):
    rows = [(2000 + year, 100 - 10 * i, 10) for i, year in enumerate(years)]
    done = seamark("assess", "depletion", table(tmp_path, rows, "year,catch,effort"))
    assert ("fitted as one season" in done.stderr) == warned
