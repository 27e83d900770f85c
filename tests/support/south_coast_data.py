"""Data simulated from our South Coast Model 3, by its equations and apart from the program.

    python3 tests/support/south_coast_data.py configs/south_coast/fit

writes the example's tables again, and prints the truth behind them.
"""

import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from south_coast_equations import LENGTHS, M, Lobster  # noqa: E402

YEARS = np.arange(1973, 2007)
EDGES = np.arange(45.5, 126, 5)
CPUE_SD = np.array([0.188, 0.226, 0.294])


def deviations(random, first, last, sd, shape=()):
    drawn = sd * random.standard_normal((len(YEARS), *shape))
    drawn[(YEARS < first) | (YEARS > last)] = 0
    return drawn


class Simulated:
    """One history, with the paper's spans of deviations. With `noise` 0 the data are exact."""

    def __init__(self, seed, noise=1.0, variation=1.0, small=1.0):
        random = np.random.default_rng(seed)
        model = self.model = Lobster(3)
        recruitment = variation * deviations(random, 1974, 1997, 0.4)
        settlement = variation * deviations(random, 1973, 2000, 0.05, (3,))
        self.shifts = variation * deviations(random, 1994, 2004, 2.0, (2, 3, 1))
        h, r0 = model.h, model.ksp / model.unfished_eggs
        numbers = r0 * model.per_recruit(np.zeros(3))
        self.ssb, self.cpue, self.lengths = [], [], {}
        for y, year in enumerate(YEARS):
            curve = model.curve(self.shifts[y], small if year >= 2000 else 1.0)
            gear = np.einsum("sgal,sgl->sga", model.key, curve)
            ssb = (numbers * model.eggs).sum()
            shares = model.shares * np.exp(settlement[y])
            recruits = 4 * h * r0 * ssb / (model.ksp * (1 - h) + (5 * h - 1) * ssb)
            numbers[..., 0] = shares / shares.sum() * recruits * np.exp(recruitment[y])
            exploitable = (numbers * gear * model.caught_weight).sum((0, 2))
            self.ssb.append(ssb)
            self.cpue.append(exploitable / 1000 * np.exp(noise * CPUE_SD * random.normal(size=3)))
            if 1994 <= year <= 2005:
                caught = np.einsum("sga,sgal,sgl->gsl", numbers, model.key, curve)
                self.lengths[year] = [self.sample(area, random, noise) for area in caught]
            rates = model.catches[y] / exploitable
            assert (rates * gear.max((0, 2)) < 0.95).all()
            alive = numbers * np.exp(-M) * (1 - gear * rates[:, None])
            numbers = np.roll(alive, 1, -1)
            numbers[..., -1] += alive[..., -1]

    @staticmethod
    def sample(caught, random, noise):
        """By sex and bin. The first and last bins are open."""
        bins = np.clip(np.digitize(LENGTHS, EDGES) - 1, 0, len(EDGES) - 2)
        shares = np.array([np.bincount(bins, sex) for sex in caught]) / caught.sum()
        if noise == 0:
            return 1000 * shares
        return random.multinomial(1000, shares.ravel()).reshape(shares.shape)

    def write(self, folder):
        lines = ["year,catch_1,catch_2,catch_3,cpue_1,cpue_2,cpue_3"]
        for year, catch, cpue in zip(YEARS, self.model.catches, self.cpue):
            shown = [f"{value:.7g}" if 1977 <= year <= 2005 else "" for value in cpue]
            lines.append(",".join([str(year), *(f"{value:g}" for value in catch), *shown]))
        (Path(folder) / "years.csv").write_text("\n".join(lines) + "\n")
        lines = ["year,area,sex," + ",".join(f"{edge + 2.5:g}" for edge in EDGES[:-1])]
        for year, areas in self.lengths.items():
            for area, sexes in enumerate(areas, 1):
                for sex, counts in zip(("female", "male"), sexes):
                    lines.append(f"{year},{area},{sex}," + ",".join(f"{n:.8g}" for n in counts))
        (Path(folder) / "lengths.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    example = Simulated(seed=1)
    example.write(sys.argv[1])
    print("SSB0", example.model.ksp, "depletion", example.ssb[-1] / example.model.ksp)
