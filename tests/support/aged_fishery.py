"""An age-structured fishery written from the equations of docs/fit-model.md, to check fits against.

    python3 tests/support/aged_fishery.py configs/fit

writes the example's tables again.
"""

import math
import sys
from pathlib import Path

import numpy as np

FIRST = 1991
EDGES = np.arange(10.0, 111, 5)


def write_table(path, columns):
    """Columns by name. NaN is left empty."""
    cells = [
        [v if isinstance(v, str) else "" if np.isnan(v) else f"{v:.10g}" for v in values]
        for values in columns.values()
    ]
    lines = [",".join(map(str, columns)), *(",".join(row) for row in zip(*cells))]
    Path(path).write_text("\n".join(lines) + "\n")


class Fishery:
    """A trawl with a logistic curve at age, and if `fleets` is 2, a net with a dome at length."""

    def __init__(self, seed=0, fleets=1, pulse=False, ricker=False, variation=0.0, years=30):
        random = np.random.default_rng(seed)
        self.random, self.pulse, self.ricker, self.years = random, pulse, ricker, years
        self.r0, self.m, self.h = random.uniform([500, 0.15, 0.6], [5000, 0.3, 0.85])
        self.a50, self.a95 = random.uniform([2, 3.5], [3, 5])
        self.l5, self.lfs, self.vmaxlen = random.uniform([30, 55, 0.3], [40, 65, 0.7])
        self.sigma_r = variation
        self.ages = np.arange(13)
        self.length = 100 * (1 - np.exp(-0.2 * (self.ages + 0.5)))
        self.weight = 1e-5 * self.length**3
        self.maturity = (self.ages > 0) / (1 + 19.0 ** (-(self.ages - 4) / 2))
        z = (EDGES[1:-1] - self.length[:, None]) / (0.1 * self.length[:, None])
        below = np.vectorize(math.erfc)(-z / math.sqrt(2)) / 2
        self.key = np.diff(below, prepend=0, append=1)
        middle = EDGES[:-1] + 2.5
        self.dome = np.where(
            middle <= self.lfs,
            0.05 ** (((middle - self.lfs) / (self.lfs - self.l5)) ** 2),
            self.vmaxlen ** (((middle - self.lfs) / (100 - self.lfs)) ** 2),
        )
        curves = [1 / (1 + 19.0 ** (-(self.ages - self.a50) / (self.a95 - self.a50)))]
        curves.append(self.key @ self.dome)
        self.selectivity = np.array([curve / curve.max() for curve in curves[:fleets]])
        self.names = ["trawl", "net"][:fleets]
        ramp = np.interp(np.arange(years), [0, 0.6 * years, years], [0.05, 0.35, 0.15])
        self.f = ramp * random.uniform(0.7, 1.3, (fleets, years)) / fleets
        self.deviations = variation * random.standard_normal(years)
        self.run()

    def unfished(self):
        alive = np.exp(-self.m * self.ages)
        alive[-1] /= 1 - np.exp(-self.m)
        return alive

    def recruits(self, ssb):
        x, h = ssb / self.ssb0, self.h
        if self.ricker:
            return self.r0 * x * (5 * h) ** (1.25 * (1 - x))
        return self.r0 * 4 * h * x / (1 - h + (5 * h - 1) * x)

    def fates(self, rates):
        """The share of each age that each fleet takes, and the share that survives."""
        fishing = rates[:, None] * self.selectivity
        if self.pulse:
            return fishing * np.exp(-self.m / 2), np.exp(-self.m) * (1 - fishing.sum(0))
        z = self.m + fishing.sum(0)
        return fishing / z * (1 - np.exp(-z)), np.exp(-z)

    def run(self):
        eggs = self.weight * self.maturity
        numbers = self.r0 * self.unfished()
        self.ssb0 = numbers @ eggs
        by_year, caught, self.ssb = [], [], []
        for y in range(self.years):
            self.ssb.append(numbers @ eggs)
            luck = np.exp(self.deviations[y] - self.sigma_r**2 / 2)
            numbers[0] = self.recruits(self.ssb[-1]) * luck
            taken, survival = self.fates(self.f[:, y])
            by_year.append(numbers)
            caught.append(numbers * taken)
            alive = numbers * survival
            numbers = np.roll(alive, 1)
            numbers[0] = 0
            numbers[-1] += alive[-1]
        self.numbers, self.caught = np.array(by_year), np.array(caught)
        self.catch = self.caught @ self.weight

    def equilibrium_yield(self, rate):
        """Of a lone fleet, by running the stock until it settles."""
        taken, survival = self.fates(np.array([rate]))
        alive = np.cumprod(np.r_[1, survival[:-1]])
        alive[-1] /= 1 - survival[-1]
        recruits = self.r0
        for _ in range(3000):
            recruits = self.recruits(recruits * alive @ (self.weight * self.maturity))
        return recruits * (alive * taken[0]) @ self.weight

    def sampled(self, shares, noise):
        shares = shares / shares.sum(-1, keepdims=True)
        return np.array([self.random.multinomial(50, p) for p in shares]) if noise else 50 * shares

    def write(self, folder, noise=False):
        """A survey of spawners at mid-year, the trawl's ages, and the net's lengths and weights."""
        folder = Path(folder)
        years = FIRST + np.arange(self.years)
        biology = {"age": self.ages, "weight": self.weight, "maturity": self.maturity}
        lengths = {"length": self.length, "length_sd": 0.1 * self.length}
        write_table(folder / "biology.csv", biology | lengths)
        fished = 0 if self.pulse else self.f.T @ self.selectivity
        survey = self.numbers * np.exp(-(self.m + fished) / 2) @ (self.weight * self.maturity)
        survey *= 0.3 * np.exp(noise * 0.2 * self.random.standard_normal(self.years))
        survey[:5] = np.nan
        several = len(self.names) > 1
        table = {"year": years}
        for name, catch in zip(self.names, self.catch.T):
            table[f"catch_{name}" if several else "catch"] = catch
        table |= {"survey": survey, "survey_sd": 0.2 + 0 * survey}
        fleet = {"fleet": ["trawl"] * self.years} if several else {}
        counts = self.sampled(self.caught[:, 0], noise)
        write_table(folder / "ages.csv", {"year": years} | fleet | dict(zip(self.ages, counts.T)))
        if several:
            netted = self.caught[:, 1]
            table["mean_weight_net"] = self.catch[:, 1] / netted.sum(1)
            table["mean_weight_net_sd"] = np.full(self.years, 0.2)
            counts = self.sampled(netted / self.selectivity[1] @ self.key * self.dome, noise)
            bins = {f"{edge + 2.5:g}": column for edge, column in zip(EDGES, counts.T)}
            write_table(
                folder / "lengths.csv", {"year": years, "fleet": ["net"] * self.years} | bins
            )
        write_table(folder / "years.csv", table)

    def options(self, **changes):
        """The fit's file for those tables. Without variation, there are no deviations."""
        chosen = {
            "M": float(self.m),
            "h": float(self.h),
            "SRrel": 2 if self.ricker else 1,
            "sigmaR": self.sigma_r or 0.5,
            "catch": "pulse" if self.pulse else "estimated",
            "selectivity": {"form": "logistic_age"},
            "indices": {"survey": {"selectivity": "mature", "timing": 0.5}},
        }
        if not self.sigma_r:
            chosen["deviations"] = {"years": []}
        if len(self.names) > 1:
            chosen["fleets"] = {"trawl": {}, "net": {"selectivity": {"form": "gear", "Linf": 100}}}
        return chosen | changes


if __name__ == "__main__":
    example = Fishery(seed=3, variation=0.4)
    example.write(sys.argv[1], noise=True)
    print(example.r0, example.m, example.h, example.ssb[-1] / example.ssb0)
