"""A fishery that is stated wholly in arrays by age, and its dynamics in numpy."""

import h5py
import numpy as np

AGES, PAST, FUTURE = 8, 12, 10
YEARS = PAST + FUTURE
SEXES, FLEETS = ("female", "male"), ("trawl", "line")


def random_fishery(seed):
    """Two sexes, two areas and two fleets. Arrays are [fleet,] sex, year, age."""
    random = np.random.default_rng(seed)
    age = np.arange(AGES)

    def noisy(row, fleets=False, low=0.8, high=1.2):
        return row * random.uniform(low, high, (2,) * (1 + fleets) + (YEARS, AGES))

    moves = random.uniform(0.1, 1, (2, AGES, 2, 2))
    first_area = random.uniform(0.2, 0.8, YEARS)
    return {
        "M_ageArray": noisy(0.2 + 0.4 / (age + 1)),
        "Wt_age": noisy(0.1 + 0.3 * age),
        "Fec_age": noisy(age**2 * (age > 1)),
        "V": noisy(np.minimum(1, 0.1 + age / 4), True, 0.6, 1),
        "retA": noisy(np.minimum(1, 0.3 + age / 4), True, 0.6, 1),
        "Fdisc_array1": noisy(0.5, True),
        "Wt_age_C": noisy(0.25 + 0.3 * age, True, 1, 1.2),
        "Wt_age_L": noisy(0.25 + 0.3 * age, True, 0.8, 1),
        "mov": moves / moves.sum(axis=-1, keepdims=True),
        "recruit_share_y": np.transpose([first_area, 1 - first_area]),
        "Find": random.uniform(0.05, 0.25, (2, PAST)),
        "N_age": random.uniform(0.5, 1.5, (2, 2, 1, AGES)) * 250 * np.exp(-0.5 * age),
        "Perr_y": random.lognormal(0, 0.4, AGES - 1 + YEARS),
    }


def datasets(fishery):
    """Each array under its path in an HDF5 file."""
    found = {}
    for key, values in fishery.items():
        if key in ("Perr_y", "recruit_share_y"):
            found[key] = values.T
        elif key == "Find":
            found.update({f"Find/by_fleet/{name}": row for name, row in zip(FLEETS, values)})
        else:
            for s, sex in enumerate(SEXES):
                if key == "mov":
                    found[f"mov/by_sex/{sex}"] = values[s]
                elif key == "N_age":
                    found.update(
                        {f"{key}/by_sex/{sex}/by_area/{r + 1}": values[s, r].T for r in (0, 1)}
                    )
                elif values.ndim == 3:
                    found[f"{key}/by_sex/{sex}"] = values[s].T
                else:
                    for f, fleet in enumerate(FLEETS):
                        found[f"{key}/by_fleet/{fleet}/by_sex/{sex}"] = values[f, s].T
    return found


def in_hdf5(path, fishery):
    """Writes the arrays, and gives the `cpars` that name them."""
    with h5py.File(path, "w") as file:
        for name, values in datasets(fishery).items():
            file[name] = values
    return {key: path.name for key in fishery}


def written_out(fishery):
    """The same arrays as `cpars` that hold them."""
    cpars: dict = {}
    for path, values in datasets(fishery).items():
        *groups, last = path.split("/")
        node = cpars
        for group in groups:
            node = node.setdefault(group, [] if group == "by_area" else {})
        if isinstance(node, list):
            node.append([values.tolist()])
        else:
            node[last] = [values.tolist()]
    return cpars


def study_by_age(cpars, **changes):
    """It has no lengths. The trawl fishes area 1 alone, and the line area 2."""
    stock: dict = {"maxage": AGES - 1, "R0": 1000, "SSB0": 1500, "h": 0.75, "Perr": 0.4}
    stock.update(sexes=2, female_share=0.4, recruit_share=[0.3, 0.7], spawn_time_frac=0.6)
    shut = [{"closures": [{"from": 2009, "area": area, "open": 0}]} for area in (2, 1)]
    return {
        "nsim": 2,
        "proyears": FUTURE,
        "stock": stock,
        "fleet": {"nyears": PAST, "CurrentYr": 2020, "q": 1},
        "fleets": dict(zip(FLEETS, shut)),
        "cpars": cpars,
        "procedures": ["curE"],
        **changes,
    }


def expected_series(x):
    """Each year's results under constant effort, with each area's share of the habitat."""
    numbers = x["N_age"][:, :, 0].copy()  # sex, area, age
    kept = x["V"] * x["retA"]
    dead = kept + (x["V"] - kept) * x["Fdisc_array1"]
    rows = []
    for y in range(YEARS):
        rate = (x["Find"][:, min(y, PAST - 1)] / [0.3, 0.7])[None, :, None]

        def own(array):
            """The fleet is the area."""
            return array[:, :, y].transpose(1, 0, 2)

        z = x["M_ageArray"][:, y, None] + rate * own(dead)
        ssb = (numbers[0] * np.exp(-0.6 * z[0]) * x["Fec_age"][0, y]).sum()
        if y > 0:
            recruits = 3000 * ssb / (0.25 * 1500 + 2.75 * ssb) * x["Perr_y"][AGES - 1 + y]
            numbers[:, :, 0] = recruits * np.outer([0.4, 0.6], x["recruit_share_y"][y])
        mean = numbers * (1 - np.exp(-z)) / z
        rows.append({
            "ssb": ssb,
            "recruits": numbers[:, :, 0].sum(),
            "biomass": (numbers * x["Wt_age"][:, y, None]).sum(),
            "removals": (mean * rate * own(dead * x["Wt_age_C"])).sum(),
            "landings_by_fleet": (mean * rate * own(kept * x["Wt_age_L"])).sum(axis=(0, 2)),
            "mean_numbers": mean,
        })
        left = numbers * np.exp(-z)
        aged = np.concatenate([0 * left[..., :1], left[..., :-1]], axis=-1)
        aged[..., -1] += left[..., -1]
        numbers = np.einsum("sra,sart->sta", aged, x["mov"])
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}
