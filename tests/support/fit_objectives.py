"""What each fitted procedure minimises, over arrays of parameters, and a dense search of it."""

import numpy as np
from fisheries import AGES, LINF, STEEPNESS, YEARS, K, M, weight


def dense_minimum(objective, bounds, points):
    """The least value on a grid, and on four finer ones, each around the last one's best point."""
    low, high = limits = np.array(bounds, float).T
    least = np.inf
    for _ in range(5):
        grid = np.array(np.meshgrid(*np.linspace(low, high, points).T)).reshape(len(bounds), -1)
        with np.errstate(all="ignore"):
            values = np.nan_to_num(objective(*grid), nan=np.inf)
        best, reach = grid[:, values.argmin()], 2 * (high - low) / points
        low, high = np.maximum(best - reach, limits[0]), np.minimum(best + reach, limits[1])
        least = min(least, values.min())
    return least


def length_squares(means, before, after, change):
    """Gedamke and Hoenig's mean length above 40, as the ratio of two integrals over age."""
    since = np.maximum(np.arange(1, YEARS + 1)[:, None] - change, 0)

    def integral(k):
        return 1 / (after + k) + np.exp(-(after + k) * since) * (1 / (before + k) - 1 / (after + k))

    return ((LINF - (LINF - 40) * integral(K) / integral(0) - means[:, None]) ** 2).sum(axis=0)


def age_misfit(catches, samples, r0, plus_group):
    """Minus the log-likelihood of the last years' ages, with the penalty on rates above 0.8."""
    numbers = np.outer(r0, np.exp(-M * AGES))
    numbers[:, -1] /= 1 - plus_group * np.exp(-M)
    unfished, misfit = numbers[:, 3:] @ weight(AGES[3:]), 0
    for year, caught in enumerate(catches, len(samples) - len(catches)):
        if year >= 0:
            shares = numbers[:, 3:] / numbers[:, 3:].sum(axis=1, keepdims=True)
            misfit -= np.log(shares + 1e-15) @ samples[year][3:]
        numbers *= np.exp(-M)
        rate = caught / (numbers[:, 3:] @ weight(AGES[3:]))
        misfit += np.maximum(rate - 0.8, 0) ** 2
        numbers[:, 3:] *= 1 - np.minimum(rate, 0.8)[:, None]
        numbers = np.roll(numbers, 1, axis=1)
        numbers[:, -1] += plus_group * numbers[:, 0]
        d = numbers[:, 3:] @ weight(AGES[3:]) / unfished
        numbers[:, 0] = r0 * d / (1 - (5 * STEEPNESS - 1) / (4 * STEEPNESS) * (1 - d))
    return misfit


def delay_misfit(catches, index, umsy, msy, q):
    """Minus the log-posterior, with the catches' variance at its best value."""
    rho = (10 - weight(5)) / (10 - weight(4))
    alpha, effort = 10 * (1 - rho), catches / index / np.mean(catches / index)

    def per_recruit(u):
        s = np.exp(-M) * (1 - u)
        return (s * alpha / (1 - s) + weight(3)) / (1 - rho * s)

    # Yield is u (a P(u) - 1 / (1 - u)) / b, which must peak at UMSY with the value MSY.
    step = 1e-20j
    a = 1 / (1 - umsy) ** 2 / (((umsy + step) * per_recruit(umsy + step)).imag / step.imag)
    b = umsy * (a * per_recruit(umsy) - 1 / (1 - umsy)) / msy
    biomass = np.where((a > 0) & (b > 0), (a * per_recruit(0) - 1) / b, np.nan)
    recruits = [biomass / per_recruit(0)] * 4
    numbers, squares = recruits[0] / (1 - np.exp(-M)), 0
    for year, caught in enumerate(catches):
        left = np.exp(-q * effort[year])
        squares += np.log(caught / (biomass * (1 - left))) ** 2
        recruits.append(a * biomass * left / (1 + b * biomass * left))
        s = np.exp(-M) * left
        biomass = s * (alpha * numbers + rho * biomass) + weight(3) * recruits[year + 1]
        numbers = s * numbers + recruits[year + 1]
    mean = 1 - np.exp(-M / 2)
    size = (1 - mean) / (mean * 0.3**2) - 1
    prior = (mean * size - 1) * np.log(umsy) + ((1 - mean) * size - 1) * np.log(1 - umsy)
    return len(catches) / 2 * np.log(squares) - prior
