"""The fitted procedures recover the truth from exact data, and the best fit from noisy data."""

import functools

import fisheries
import numpy as np
import pytest
from conftest import FAULTS, cases, read, seamark
from fisheries import AGES, YEARS
from fit_objectives import age_misfit, delay_misfit, dense_minimum, length_squares
from pytest import approx
from test_fitted import advise, fit, write_data


def pressure(draw):
    """F / FMSY: it starts low, and then wanders between light and heavy fishing."""
    knots = [draw.uniform(0.05, 0.3), *draw.uniform(0.3, 1.7, 3)]
    return np.interp(np.arange(YEARS), [0, *np.sort(draw.uniform(5, 35, 2)), 39], knots)


def fit_or_cause(folder, name, rows):
    """The estimates, of which there are none if it declines, and the warnings."""
    values, warnings = advise(write_data(folder, rows), [name], code=None)
    return {quantity: float(value) for (_, quantity), value in values.items()}, warnings


@pytest.mark.parametrize("seed", cases(4))
def test_stock_reductions_recover_b0(tmp_path, seed):
    draw = np.random.default_rng(seed)
    b0, fished = 10 ** draw.uniform(-6, 9), pressure(draw)
    data = fisheries.schaefer(fisheries.demographic_r(), b0, fished)
    assert fit(tmp_path, "SPSRA", data)["B0"] == approx(b0, 1e-3)
    data = fisheries.lagged_production(b0, draw.uniform(2, 3), fished)
    assert fit(tmp_path, "DBSRA", data)["B0"] == approx(b0, 1e-5)


@pytest.mark.parametrize("seed", cases(4))
def test_f01_is_within_two_steps_of_a_dense_search(tmp_path, seed):
    draw = np.random.default_rng(seed)
    m, first = draw.uniform(0.08, 0.6), draw.integers(1, 7)
    data = {"M": m, "Current stock abundance": 1}
    data["Length-weight parameter a"] = 10 ** draw.uniform(-12, 0)
    data["Length at full selection"] = 100 * (1 - np.exp(-0.2 * (first + 0.5)))
    f, ages = np.arange(0, 3, 1e-4), AGES[first:]
    alive = np.exp(-m * ages - np.outer(f, ages - first))
    slopes = np.diff(-np.expm1(-f) * (alive @ fisheries.weight(ages)))
    f01 = f[np.argmax(slopes < slopes[0] / 10)]
    assert fit(tmp_path, "YPR", data)["F"] == approx(f01, abs=0.025)


@pytest.mark.parametrize("seed", cases(4))
def test_the_age_model_finds_the_truth_and_the_best_fit(tmp_path, seed):
    draw = np.random.default_rng(seed)
    r0, plus_group = 10 ** draw.uniform(-6, 9), seed % 2
    harvest = draw.uniform(0.03, 0.25) * draw.lognormal(0, 0.2, YEARS)
    data, biomass = fisheries.aged(r0, harvest, plus_group)
    found = fit(tmp_path, "CompSRA", data)
    assert (found["R0"], found["biomass"]) == approx((r0, biomass), 1e-3)
    assert found["plus_group"] == plus_group

    rows = [f"CAA {year}" for year in (2018, 2019, 2020)]
    samples = [draw.poisson(data[row] * draw.lognormal(0, 0.3, AGES.size)) for row in rows]
    found, cause = fit_or_cause(tmp_path, "CompSRA", data | dict(zip(rows, samples)))
    if not found or "plus_group_age" in found:
        assert "diverged" in cause or "pile up" in cause
        return
    misfit = functools.partial(age_misfit, data["Catch"], samples)
    for form in [0, 1] if np.sum(samples, axis=0)[-1] else [0]:
        least = dense_minimum(lambda x: misfit(r0 * np.exp(x), form), [(-2, 3)], 300)
        assert misfit([found["R0"]], found["plus_group"]) <= least + 1e-3


@pytest.mark.parametrize("seed", cases(4))
def test_the_delay_model_finds_the_truth_and_the_best_fit(tmp_path, seed):
    draw = np.random.default_rng(seed)
    effort = pressure(draw)
    catches, _, biomass = fisheries.cohorts(1 - np.exp(-draw.uniform(0.03, 0.25) * effort))
    found = fit(tmp_path, "DD", {"Catch": catches, "Abundance index": catches / effort})
    assert found["biomass"] == approx(biomass, 1e-3)

    noise = draw.lognormal(0, draw.uniform(0.05, 0.5), (2, YEARS))
    catches, index = catches * noise[0], catches / effort * noise[1]
    found, cause = fit_or_cause(tmp_path, "DD", {"Catch": catches, "Abundance index": index})
    if not found:
        assert "diverged" in cause
        return
    misfit = functools.partial(delay_misfit, catches, index)
    # MSY q / UMSY changes little along the valley, so the search takes that as its third axis.
    least = dense_minimum(
        lambda u, q, ratio: misfit(u, catches.mean() * np.exp(ratio - q) * u, np.exp(q)),
        [(0.01, 0.35), (-6, 1), (-2, 2)],
        20,
    )
    assert misfit(found["UMSY"], found["MSY"], found["catchability"]) <= least + 1e-3


@pytest.mark.parametrize("seed", cases(4))
def test_mean_lengths_give_the_truth_and_the_best_fit(tmp_path, seed):
    draw = np.random.default_rng(seed)
    before, change = draw.uniform(0.25, 1), draw.uniform(3, 35)
    after = before * draw.choice([0.5, 0.7, 1.4, 2.5])
    data = fisheries.mean_lengths(before, after, change)
    data |= {"Catch": [10] * YEARS, "Duration t": 40, "Average catch over time t": 10}
    found = fit(tmp_path, "DCAC_ML", data)
    estimates = found["Z_before"], found["Z_after"], found["change_year"] - 1980
    assert estimates == approx((before, after, change), 0.01)

    means = data["Mean length above Lc"] + draw.normal(0, draw.uniform(0.5, 4), YEARS)
    found, cause = fit_or_cause(tmp_path, "DCAC_ML", data | {"Mean length above Lc": means})
    least = dense_minimum(
        lambda z1, z2, year: length_squares(means, np.exp(z1), np.exp(z2), year),
        [(-5, 2.3), (-5, 2.3), (1, YEARS - 2)],
        24,
    )
    if "Z of 10" not in cause and "diverged" not in cause:
        estimates = found["Z_before"], found["Z_after"], found["change_year"] - 1980
        assert length_squares(means, *estimates) <= least * (1 + 1e-4)


def test_the_catch_curve_leaves_out_the_plus_group(tmp_path):
    values, _ = advise(FAULTS / "assess" / "plus_group_ages.csv", ["Fratio_CC"])
    assert float(values["Fratio_CC", "TAC"]) == approx(0.2 * 100 / (1 - np.exp(-0.15)), 1e-3)

    seamark("run", FAULTS / "loop" / "plus_group.yaml", "-o", tmp_path / "r.h5")
    f, caught = (read(tmp_path / "r.h5", f"/history/{name}")[0, -1] for name in ("F", "landings"))
    replayed = seamark("mp", "replay", tmp_path / "r.h5", "--mp", "cc", "--sim", 1, "--year", 2021)
    abundance = float(replayed.stdout.split("note:abundance")[1])
    assert abundance == approx(caught / (1 - np.exp(-f)), 0.05)


@pytest.mark.parametrize("oldest", [8, 12, 20])
@pytest.mark.parametrize("whole", [False, True])
def test_older_fish_may_be_pooled_below_the_maximum_age(tmp_path, oldest, whole):
    def pooled(counts):
        counts = np.r_[counts[:oldest], counts[oldest:].sum(), np.zeros(20 - oldest)]
        return np.round(20 * counts) if whole else counts

    rows = [f"CAA {year}" for year in (2018, 2019, 2020)]
    counts = pooled(500 * np.exp(-0.3 * np.arange(200)))
    data = {"Catch": [10] * YEARS} | dict.fromkeys(rows, counts)
    for name in ("Fratio_CC", "BK_CC", "YPR_CC", "Fdem_CC"):
        assert fit(tmp_path, name, data)["Z"] == approx(0.3, 0.002)
    data, biomass = fisheries.aged(2000, 0.1, plus_group=True)
    data |= {row: pooled(data[row]) for row in rows}
    assert fit(tmp_path, "CompSRA", data)["biomass"] == approx(biomass, 0.01)


@pytest.mark.parametrize(
    "top, mean, words", [(999, (50 + 70 + 2 * 90) / 4, "ends at Linf"), (90, 72.5, "pile up")]
)
def test_length_ratios_notice_a_plus_group(tmp_path, top, mean, words):
    data = {"Catch": [10] * YEARS, "CAL_bins": [40, 60, 80, top]}
    data |= {f"CAL {year}": [10, 10, 20] for year in (2018, 2019, 2020)}
    found, warnings = fit_or_cause(tmp_path, "Lratio_BHI", data)
    assert found["mean_length"] == approx(mean) and words in warnings
