"""The South Coast model written directly from its equations, to check the engine against.

Arrays are indexed by sex (female first), area and age. Lengths are in mm and weights in tonnes.
"""

import numpy as np
import yaml
from conftest import ROOT

FOLDER = ROOT / "configs" / "south_coast"
AGES = np.arange(21)
LENGTHS = np.arange(1.0, 181.0)
M = 0.1


def bisect(function, low, high):
    """The root of a rising function."""
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return middle


def by_group(entry):
    return np.array([entry["by_sex"][sex]["by_area"] for sex in ("female", "male")])[..., None]


def weight(length):
    c, b = np.array([[1.68, 1.98], [2.56, 2.46]])[..., None, None]
    return c * (length / 10) ** b * 1e-6


class Lobster:
    """One of the nine models, with a MARAM shift from 1990, or a lasting OLRAC multiplier."""

    def __init__(self, number, shift=0.0, small=1.0):
        study = yaml.safe_load((FOLDER / f"model_{number}.yaml").read_text(encoding="utf-8"))
        stock, self.fleet = study["stock"], study["fleet"]
        self.h, self.depletion, k, t0, cv = (
            stock[key]["value"] for key in ("h", "D", "K", "t0", "LenCV")
        )
        self.shares = np.array(stock["recruit_share"]["value"]) * np.full((2, 1), 0.5)
        start, middle = (
            by_group(stock["Linf"]) * (1 - np.exp(-k * (AGES + part - t0))) for part in (0, 0.5)
        )
        self.eggs = weight(start) * (AGES >= 10) * np.array([1, 0])[:, None, None]
        self.caught_weight = weight(middle) * np.exp(-M / 2)
        key = np.exp(-0.5 * ((LENGTHS / middle[..., None] - 1) / cv) ** 2)
        self.key = key / key.sum(-1, keepdims=True)
        self.early, self.late = self.selectivity(0.0, small), self.selectivity(shift, small)
        self.unfished_eggs = (self.per_recruit(np.zeros(3)) * self.eggs).sum()
        table = np.genfromtxt(FOLDER / "catches.csv", delimiter=",", names=True)
        self.catches = np.column_stack([table[name] for name in self.fleet["catch"]["columns"]])
        self.ksp = bisect(lambda ksp: self.history(ksp)[0][-1] / ksp - self.depletion, 2e3, 2e4)

    def selectivity(self, shift, small):
        return np.einsum("sgal,sgl->sga", self.key, self.curve(shift, small))

    def curve(self, shift, small):
        fleet = self.fleet
        l50, l95 = by_group(fleet["SL50"]), by_group(fleet["SL95"])
        steps = np.log(19) * (LENGTHS - l50 - shift) / np.maximum(l95 - l50, 1e-12)
        curve = 0.5 + 0.5 * np.tanh(steps / 2)
        peak = np.array([fleet["dome_peak"]["by_sex"][sex] for sex in ("female", "male")])
        dome = np.exp(-(((LENGTHS - peak[:, None]) / fleet["dome_width"]["value"]) ** 2))
        part = fleet["dome_weight"]["by_area"][2]
        curve[:, 2] = (1 - part) * curve[:, 2] + part * dome
        curve[0] *= np.array(fleet["sel_scale"]["by_sex"]["female"]["by_area"])[:, None]
        ramp = np.interp(LENGTHS, [50, 70], [small, 1])
        return curve * ramp / ramp.mean()

    def per_recruit(self, rates):
        survival = np.exp(-M) * (1 - self.early * rates[:, None])
        numbers = np.ones((2, 3, 21))
        numbers[..., 1:] = np.cumprod(survival[..., :-1], -1)
        numbers[..., -1] /= 1 - survival[..., -1]
        return numbers * self.shares[..., None]

    def history(self, ksp):
        """Spawning biomass, and each area's exploitable biomass, in 1973-2006."""
        h, r0 = self.h, ksp / self.unfished_eggs
        numbers = r0 * self.per_recruit(np.zeros(3))
        spawning, exploitable = [], []
        for year, catch in enumerate(self.catches, 1973):
            gear = self.late if year >= 1990 else self.early
            ssb = (numbers * self.eggs).sum()
            numbers[..., 0] = self.shares * 4 * h * r0 * ssb / (ksp * (1 - h) + (5 * h - 1) * ssb)
            spawning.append(ssb)
            exploitable.append((numbers * gear * self.caught_weight).sum((0, 2)))
            rates = np.minimum(catch / exploitable[-1], 0.95 / gear.max((0, 2)))
            alive = numbers * np.exp(-M) * (1 - gear * rates[:, None])
            numbers = np.roll(alive, 1, -1)
            numbers[..., -1] += alive[..., -1]
        return np.array(spawning), np.array(exploitable)

    def equilibrium_yield(self, rates):
        numbers = self.per_recruit(rates)
        eggs, h = (numbers * self.eggs).sum(), self.h
        recruits = self.ksp * (4 * h / self.unfished_eggs - (1 - h) / eggs) / (5 * h - 1)
        return recruits * (numbers * self.early * self.caught_weight).sum((0, 2)) @ rates

    def msy(self):
        """Searches each area's harvest rate in turn, on ever finer grids."""
        rates, most = np.full(3, 0.1), 0.95 / self.early.max((0, 2))
        for width in np.repeat([1, 0.1, 0.01, 0.001], 3):
            for step in width * np.eye(3):
                tried = [np.clip(rates + x * step, 0, most) for x in np.linspace(-1, 1, 41)]
                rates = max(tried, key=self.equilibrium_yield)
        return self.equilibrium_yield(rates)

    def first_tac(self, response, saturation):
        """The 2008 TAC from exact CPUE. As E = C / CPUE, saturated CPUE is B - C / E*."""
        biomass = self.history(self.ksp)[1]
        lost = biomass[-1] * saturation / (1 + saturation) * self.catches / self.catches[-1]
        logs, years = np.log(biomass - lost)[-5:], np.arange(-2, 3)
        slopes = years @ logs / 10
        residuals = logs - logs.mean(0) - np.outer(years, slopes)
        precision = 1 / np.maximum((residuals**2).sum(0) / 3 / 10, 1e-12)
        return 381 * (1 + response * np.average(slopes, weights=precision))
