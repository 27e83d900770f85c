"""Noise-free fisheries with known parameters, simulated apart from the program's own models."""

import numpy as np

M, LINF, K, T0, STEEPNESS, MAX_AGE, L50 = 0.2, 100.0, 0.2, -0.5, 0.7, 20, 55.0
AGES = np.arange(MAX_AGE + 1)
YEARS = 40
# A fishery that grows, overshoots and eases off.
PRESSURE = np.interp(np.arange(YEARS), [0, 20, 28, 39], [0.1, 1.6, 0.7, 0.8])


def weight(age):
    return 1e-5 * (LINF * (1 - np.exp(-K * (age - T0)))) ** 3


def life_history():
    """Fish mature at age 3.49, and are first caught between ages 1.3 and 3.5."""
    return {
        "Year": 1981 + np.arange(YEARS),
        "M": M,
        "FMSY/M": 0.8,
        "BMSY/B0": 0.4,
        "Steepness": STEEPNESS,
        "Maximum age": MAX_AGE,
        "Von Bertalanffy Linf parameter": LINF,
        "Von Bertalanffy K parameter": K,
        "Von Bertalanffy t0 parameter": T0,
        "Length-weight parameter a": 1e-5,
        "Length-weight parameter b": 3,
        "Length at 50% maturity": L50,
        "Length at first capture": 30,
        "Length at full selection": 55,
    }


def demographic_r():
    """From the leading eigenvalue of a Leslie matrix at low density."""
    ages = AGES[1:]
    density = np.exp(-np.log(ages / (T0 - np.log(1 - L50 / LINF) / K)) ** 2 / 0.08) / ages
    density[0] = 0
    eggs = weight(ages) * density.cumsum()
    leslie = np.diag(np.full(MAX_AGE - 1, np.exp(-M)), -1)
    leslie[0] = eggs * 4 * STEEPNESS / (1 - STEEPNESS) / (eggs @ np.exp(-M * (ages - 1)))
    return np.log(np.abs(np.linalg.eigvals(leslie)).max())


def schaefer(r, b0, pressure=PRESSURE):
    biomass = [b0]
    for harvest in pressure[:-1] * r / 2:
        left = biomass[-1] * (1 - harvest)
        biomass.append(left + r * left * (1 - left / b0))
    return {"Catch": pressure * r / 2 * biomass, "Current stock depletion": biomass[-1] / b0}


def lagged_production(b0, n, pressure=PRESSURE):
    """Fletcher's curve with exponent n, and a lag of three years."""
    peak = n ** (1 / (1 - n))
    umsy = 0.16 / 0.36 * (1 - np.exp(-0.36))
    biomass = [b0]
    for year in range(1, YEARS):
        d = biomass[max(year - 3, 0)] / b0
        production = n ** (n / (n - 1)) / (n - 1) * umsy * peak * b0 * (d - d**n)
        biomass.append(biomass[-1] * (1 - umsy * pressure[year - 1]) + production)
    catches = umsy * pressure * biomass
    return {"Catch": catches, "Current stock depletion": biomass[-1] / b0, "BMSY/B0": peak}


def aged(r0, harvest, plus_group=False):
    """Caught from age 3 and mature from 3. Gives the data and the final biomass."""
    numbers = r0 * np.exp(-M * AGES)
    numbers[-1] /= 1 - plus_group * np.exp(-M)
    unfished = numbers[3:] @ weight(AGES[3:])
    rows, catches = {}, []
    for year, rate in enumerate(harvest * PRESSURE):
        caught = numbers * np.exp(-M) * rate * (AGES >= 3)
        catches.append(caught @ weight(AGES))
        rows[f"CAA {1981 + year}"] = 500 * caught / caught.sum()
        numbers = np.roll(numbers * np.exp(-M) - caught, 1)
        numbers[-1] += plus_group * numbers[0]
        d = numbers[3:] @ weight(AGES[3:]) / unfished
        numbers[0] = r0 * d / (1 - (5 * STEEPNESS - 1) / (4 * STEEPNESS) * (1 - d))
    return {"Catch": catches, **rows}, numbers @ weight(AGES)


def cohorts(harvests):
    """Catches and biomass of cohorts that recruit at age 4 and grow as in a Ford-Walford plot."""
    rho = (10 - weight(5)) / (10 - weight(4))
    weights = 10 - (10 - weight(3)) * rho ** np.arange(150)
    numbers = 1000 * np.exp(-M * np.arange(150))
    b0 = numbers @ weights
    recruits, biomass = [1000.0] * 4, []
    for year, harvest in enumerate(harvests):
        biomass.append(numbers @ weights)
        d = biomass[-1] * (1 - harvest) / b0
        recruits.append(1000 * 5 * d / (1 + 4 * d))
        numbers = np.r_[recruits[year + 1], numbers[:-1] * np.exp(-M) * (1 - harvest)]
    return np.array(biomass) * harvests, np.array(biomass), numbers @ weights


def mean_lengths(before, after, change):
    """Above a cut-off of 40, by summing over fine ages. Z changes in year `change`, from 1."""
    ages = np.arange(0.005, 100, 0.01)
    lengths = LINF - (LINF - 40) * np.exp(-K * ages)
    means = []
    for year in range(1, YEARS + 1):
        since = np.minimum(ages, max(year - change, 0))
        means.append(np.average(lengths, weights=np.exp(-after * since - before * (ages - since))))
    return {"Modal length (Lc)": [40] * YEARS, "Mean length above Lc": means}
