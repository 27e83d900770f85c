"""Age samples that are pooled short of the maximum age, with or without a label."""

import fisheries
import numpy as np
import pytest
from conftest import cases, seamark
from pytest import approx
from test_fitted import write_data
from test_identities_fits import fit_or_cause

Z = 0.35
ROWS = [f"CAA {year}" for year in (2018, 2019, 2020)]
SHARES = np.r_[0, 0.1, np.exp(-Z * np.arange(100))]
SHARES /= SHARES.sum()


def pooled(counts, age, width=16):
    return np.r_[counts[:age], counts[age:].sum(), np.zeros(width - 1 - age)]


def catch_curve(folder, samples, **rows):
    data = {"Catch": [100] * fisheries.YEARS, "Maximum age": 15, "FMSY/M": 1, **rows}
    return fit_or_cause(folder, "Fratio_CC", data | dict(zip(ROWS, samples)))


@pytest.mark.parametrize("scale", [1, 300, 17000])
@pytest.mark.parametrize("ages", [(9, 9, 10), (10, 10, 15), (15, 8, 15), (12, 10, 8)])
def test_each_year_may_have_its_own_plus_group(tmp_path, ages, scale):
    found, said = catch_curve(tmp_path, [pooled(scale * SHARES, age) for age in ages])
    assert found["TAC"] == approx(0.2 * 100 / (1 - np.exp(0.2 - Z)), 1e-3)
    assert found["plus_group_age"] == min(ages) and "plus group" in said


@pytest.mark.parametrize("fish, strays", [(100, 0), (100, 1), (17000, 1), (17000, 10)])
def test_a_small_sample_or_a_stray_does_not_hide_one(tmp_path, fish, strays):
    samples = [np.round(pooled(fish * SHARES, 10)) for _ in ROWS]
    samples[-1][12] = strays
    found, said = catch_curve(tmp_path, samples)
    slope = np.polyfit(range(2, 10), np.log(samples[0][2:10]), 1)[0]
    assert found["Z"] == approx(-slope, 1e-4) and "plus group" in said


@pytest.mark.parametrize("age, least, most", [(10, 0.9, 1), (15, 0, 0.1)])
def test_random_samples_are_told_apart(tmp_path, age, least, most):
    warned = []
    for seed in cases(20):
        samples = np.random.default_rng(seed).multinomial(100, pooled(SHARES, age), 3)
        warned.append("plus group" in catch_curve(tmp_path, samples)[1])
    assert least <= np.mean(warned) <= most


@pytest.mark.parametrize("first", [0, 1])
def test_a_label_needs_no_evidence(tmp_path, first):
    counts = [0, 3, 64, 32, 16, 8, 4, 1][first:]
    found, said = catch_curve(tmp_path, [counts] * 3, Age=[*range(first, 7), "7+"])
    assert found["Z"] == approx(np.log(2), 1e-4) and "plus group" not in said


def test_the_age_model_takes_labels_and_uneven_pooling(tmp_path):
    data, biomass = fisheries.aged(2000, 0.1, plus_group=True)
    data = {row: data[row] for row in ("Catch", *ROWS)}
    labelled = {row: pooled(data[row], 10, 11) for row in ROWS} | {"Age": [*range(10), "10+"]}
    uneven = {row: pooled(data[row], age, 21) for row, age in zip(ROWS, (9, 20, 11))}
    for rows in (labelled, uneven):
        assert fit_or_cause(tmp_path, "CompSRA", data | rows)[0]["biomass"] == approx(biomass, 0.01)


def test_only_the_last_age_may_be_labelled(tmp_path):
    data = write_data(tmp_path, {"Age": [0, 1, "2+", 3], "CAA 2020": [1, 9, 4, 2]})
    assert "only the last age" in seamark("advise", data, "--mp", "AvC", code=None).stderr
