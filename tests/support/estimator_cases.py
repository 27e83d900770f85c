"""Simulated data for the estimators of `seamark assess`, with the truth that made them."""

import numpy as np
from conftest import csv_rows, seamark


def assess(*arguments):
    """The numbers that an `assess` command prints, and what it says on standard error."""
    done = seamark("assess", *arguments, "--format", "csv")
    numbers = {}
    for row in csv_rows(done.stdout):
        try:
            numbers[row["quantity"]] = float(row["value"] or "nan")
        except ValueError:
            continue
    return numbers, done.stderr


def write_table(path, **columns):
    rows = [",".join(map(str, row)) for row in zip(*columns.values())]
    path.write_text("\n".join([",".join(columns), *rows]) + "\n")
    return path


def growth_rate(depletion, r, p):
    return r * ((1 - depletion**p) / p if p else -np.log(depletion))


def fished_stock(rng, r, p=1.0, process_sd=0.0, years=None):
    """Catches, and biomass up to the year after, of a stock with K = 1000.

    It goes on a one-way trip, is overfished and rebuilt, or is fished by fits and starts.
    """
    years = years or int(rng.integers(20, 55))
    high = rng.uniform(1.2, 1.7)
    times, shares = [
        ([0, 1], [0.1, high]),
        ([0, 0.1, 0.75, 0.8, 1], [0.5, high, high, 0.3, 0.6]),
        (np.linspace(0, 1, 6), rng.permutation([0.1, 0.4, 0.7, 1, 1.3, high])),
    ][rng.integers(3)]
    rates = r / (1 + p) * np.interp(np.linspace(0, 1, years), times, shares)
    rates = np.minimum(rates, 0.8)
    biomass = [1000.0]
    for rate in rates:
        left = biomass[-1] * (1 + growth_rate(biomass[-1] / 1000, r, p) - rate)
        biomass.append(left * np.exp(rng.normal(0, process_sd)))
    return rates * biomass[:-1], np.array(biomass)


def production_sigma(catches, index, r, k, p):
    """For arrays of r and K. It is infinite where the stock dies out."""
    depletion, errors = np.ones_like(r * k), []
    with np.errstate(invalid="ignore", divide="ignore"):
        for catch, seen in zip(catches, index):
            errors.append(np.log(seen / depletion))
            depletion = depletion * (1 + growth_rate(depletion, r, p)) - catch / k
            depletion[~(depletion > 1e-4)] = np.nan
        return np.where(np.isnan(depletion), np.inf, np.std(errors, axis=0))


def least_sigma_on_a_grid(catches, index, p):
    """The grid's values of K crowd towards the least that survives the catches, for each r."""
    r = np.linspace(0.005**0.5, 2**0.5, 100)[:, None] ** 2
    dies, most = np.full_like(r, catches.max()), 1000 * catches.max()
    lives = np.full_like(r, most)
    for _ in range(45):
        middle = np.sqrt(dies * lives)
        survives = np.isfinite(production_sigma(catches, index, r, middle, p))
        dies, lives = np.where(survives, dies, middle), np.where(survives, middle, lives)
    k = np.minimum(lives * (1 + np.exp(np.linspace(-25, 7, 200))), most)
    return production_sigma(catches, index, r, k, p).min()


def removals(rng, stock, q, efforts):
    """The catches of a closed stock, each animal of which is caught with chance 1 - exp(-q E)."""
    catches: list[int] = []
    for effort in efforts:
        catches.append(rng.binomial(stock - sum(catches), 1 - np.exp(-q * effort)))
    return np.array(catches)


def length_shares(edges, linf, k, z):
    """Of the animals beyond the first edge. Survival to a length L is (1 - L / Linf)^(Z / K)."""
    survival = (1 - edges / linf) ** (z / k)
    return -np.diff(survival) / survival[0]


def growth_file(folder, linf, k, m, capture):
    path = folder / "growth.yaml"
    path.write_text(
        f"capture_length: {capture}\nsexes:\n  combined: {{Linf: {linf}, K: {k}, t0: 0, M: {m}}}\n"
    )
    return path
