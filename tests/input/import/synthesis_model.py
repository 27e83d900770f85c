"""A small age-structured model, written out in the layout of a Stock Synthesis report.

It has two sexes, two areas with movement, and spawning a quarter into the year. One fleet discards
by age, one lands nothing, and a survey is made every other year.
"""

import numpy as np

YEARS = range(2001, 2011)
AGES = np.arange(5)
M = np.array([[0.3], [0.4]]) + 0.1 / (1 + AGES)
WEIGHT = np.array([[1.0], [0.8]]) * (0.1 + 0.5 * AGES)
FECUNDITY = WEIGHT[0] * [0, 0.2, 0.7, 1, 1]
SELECTED = np.array([[0.05, 0.3, 0.7, 0.8, 0.8], [0.9, 0.6, 0.2, 0.1, 0], [0, 0.5, 1, 1, 1]])
RETAINED = np.array([0, 0.4, 0.9, 1, 1])
DYING = np.full(5, 0.3)
DEAD = np.array([SELECTED[0] * (RETAINED + (1 - RETAINED) * DYING), SELECTED[1]])
LEAVING = np.array([[0, 0.1, 0.2, 0.2, 0.2], [0, 0.3, 0.1, 0.05, 0.05]])
SHARES = np.array([0.6, 0.4])
R0, STEEPNESS, SPAWNING = 1000.0, 0.7, 0.25
CURVES = {
    2: lambda x: x * np.exp(STEEPNESS * (1 - x)),
    3: lambda x: 4 * STEEPNESS * x / (1 - STEEPNESS + (5 * STEEPNESS - 1) * x),
    4: lambda x: 1.0,
}


def line(*cells):
    flat = [x for cell in cells for x in (cell if isinstance(cell, np.ndarray) else [cell])]
    return " ".join(x if isinstance(x, str) else f"{x:.6g}" for x in flat)


def a_year_on(numbers, z):
    """Numbers are by area, sex and age. Survivors age, and then move."""
    left = numbers * np.exp(-z)
    aged = np.zeros_like(left)
    aged[..., 1:] = left[..., :-1]
    aged[..., -1] += left[..., -1]
    moving = aged * LEAVING[:, None, :]
    return aged - moving + moving[::-1]


def spawners(numbers, z):
    return (numbers * np.exp(-SPAWNING * z))[:, 0] @ FECUNDITY


def numbers_rows(numbers, year, era):
    return [
        line(area + 1, 1, sex + 1, 1, 1, sex + 1, year, 1, "B", era, numbers[area, sex])
        for area, sex in np.ndindex(2, 2)
    ]


def fishing(numbers, f, popes):
    """Z, and the numbers that each unit of F meets. Fleet 1 is in area 1, and 2 in area 2."""
    rate = (f[:, None] * DEAD)[:, None, :]
    if popes:
        return M - np.log(1 - rate), numbers * np.exp(-M / 2)
    return M + rate, numbers * (1 - np.exp(-M - rate)) / (M + rate)


def simulate(curve, popes):
    """The rows that change by year, and the true series."""
    rows: dict[str, list[str]] = {key: [] for key in ("series", "spawn", "index", "numbers")}
    truth: dict[str, list[float]] = {"ssb": [], "removals": [], "landings": []}
    numbers = np.zeros((2, 2, 5))
    for _ in range(300):
        numbers = a_year_on(numbers, M)
        numbers[..., 0] = R0 * SHARES[:, None] / 2
    ssb0 = spawners(numbers, M).sum()
    rows["numbers"] += numbers_rows(numbers, 1999, "VIRG") + numbers_rows(numbers, 2000, "INIT")
    rows["spawn"].append(line("Virg", ssb0, R0, "_", "Virg"))
    for year in YEARS:
        f = np.array([0.05 * (year - 2000), 0.1 * (year > 2002)])
        z = fishing(numbers, f, popes)[0]
        ssb = spawners(numbers, z)
        deviation = 0.3 * np.sin(year)
        recruits = R0 * CURVES[curve](ssb.sum() / ssb0) * np.exp(deviation)
        numbers[..., 0] = recruits * SHARES[:, None] / 2
        met = fishing(numbers, f, popes)[1] * f[:, None, None]
        dead = (met * DEAD[:, None] * 1.1 * WEIGHT).sum(axis=(1, 2))
        kept = met[0] * SELECTED[0] * RETAINED
        landed = (kept * 1.1 * WEIGHT).sum()
        caught = (met * SELECTED[:2, None]).sum(axis=(1, 2))
        catches = np.zeros((2, 12))
        catches[0, :6] = dead[0], landed, caught[0], kept.sum(), landed, f[0]
        catches[1, 6:] = dead[1], 0, caught[1], 0, 0, f[1]
        for area in range(2):
            biomass = (numbers[area] * WEIGHT).sum()
            rows["series"].append(
                line(area + 1, year, "TIME", 1, biomass, ssb[area], catches[area])
            )
        rows["spawn"].append(line(year, ssb.sum(), recruits, deviation, "Main"))
        rows["numbers"] += numbers_rows(numbers, year, "TIME")
        if year % 2 == 0:
            seen = (numbers[0] * np.exp(-0.75 * z[0]) * SELECTED[2]).sum()
            rows["index"].append(line(3, year, 1, 10, seen, 2 * seen, 2 * seen, 0.2, 1))
        for key, value in zip(truth, (ssb.sum(), dead.sum(), landed)):
            truth[key].append(value)
        numbers = a_year_on(numbers, z)
    return rows, truth


def gear_rows():
    rows = [line("Fecund NA", year, 1, 1, 1, "x", FECUNDITY) for year in YEARS]
    for sex in (1, 2):
        rows.append(line("Aret 1 2001 1", sex, sex, "x", RETAINED))
        rows.append(line("Amort 1 2001 1", sex, sex, "x", DYING))
        for fleet, year in np.ndindex(3, len(YEARS)):
            where = (fleet + 1, YEARS[year], 1, sex, sex, "x")
            rows.append(line("Asel2", *where, SELECTED[fleet]))
            rows.append(line("bodywt", *where, 1.1 * WEIGHT[sex - 1]))
    return rows


def report(curve=3, popes=False):
    """The text of the report, and the true series."""
    rows, truth = simulate(curve, popes)
    names = ("dead(B)", "retain(B)", "sel(N)", "retain(N)", "obs_cat", "Hrate" if popes else "F")
    catches = " ".join(f"{name}:_{fleet}" for fleet in (1, 2) for name in names)
    sections = [
        ["#V3.30.22.00;_in_the_layout_of_Stock_Synthesis"],
        ["DEFINITIONS", "N_seasons: 1", "Season_Durations: 1", "Spawn_timing_in_season: 0.25"],
        [
            "Fleet fleet_type timing area catch_units survey_units survey_error Fleet_name",
            "1 1 -1 1 1 1 0 trawl",
            "2 2 -1 2 1 1 0 shrimp",
            "3 3 1 1 1 0 0 autumn",
        ],
        ["PARAMETERS", "Num Label Value", "1 SR_LN(R0) 6.90776", "2 SR_h 0.7", "3 SR_sigmaR 0.5"],
        ["MOVEMENT", line("Seas GP Source_area Dest_area", AGES)]
        + [line(1, 1, area + 1, 2 - area, LEAVING[area]) for area in range(2)],
        ["TIME_SERIES", f"Area Yr Era Seas Bio_all SpawnBio {catches}", *rows["series"]],
        [f"SPAWN_RECRUIT Function: {curve}", "Yr SpawnBio pred_recr dev era", *rows["spawn"]],
        ["INDEX_2", "Fleet Yr Seas Month Vuln_bio Obs Exp SE Use", *rows["index"]],
        ["AGE_SELEX", line("Factor Fleet Yr Seas Sex Morph Label", AGES), *gear_rows()],
        [
            "NUMBERS_AT_AGE",
            line("Area Bio_Pattern Sex BirthSeas Settlement Morph Yr Seas Beg/Mid Era", AGES),
            *rows["numbers"],
        ],
        ["Natural_Mortality", line("Bio_Pattern Sex Settlement Seas", AGES)]
        + [line(1, sex + 1, 1, 1, M[sex]) for sex in range(2)],
        ["MEAN_BODY_WT(Begin)", line("Morph Yr Seas", AGES)]
        + [line(sex + 1, 2001, 1, WEIGHT[sex]) for sex in range(2)],
    ]
    return "".join("\n".join(section) + "\n\n" for section in sections), truth
