"""`exceptional` on a study with interim catches, carry-over, and advice by fleet and by area."""

import numpy as np
import pytest
from conftest import csv_rows, finfish, fixed, read, seamark, simulate
from pytest import approx

# Half of what may be taken is caught, and a fifth of the quota of 20 is carried from 2023 on.
CATCHES = {2021: 30, 2022: 12, 2023: 10, 2024: 12, 2025: 12}


def managed(folder, rule, **changes):
    study = finfish(nsim=20, proyears=5, procedures=["curE", rule], imp={"TACFrac": 0.5})
    study["fleets"] = {"nets": {}, "traps": {"catch_share": 0.3, "L5": 40, "LFS": 60}}
    study["interim"] = {2021: 30, 2022: {"nets": 8, "traps": 4}}
    study["obs"] = {"surveys": {"trawl": {"sd": 0.1, "timing": 0.5}}}
    return simulate(folder, study | changes)


def ranges(folder, results, name, table):
    (folder / "seen.csv").write_text(table)
    done = seamark("exceptional", results, folder / "seen.csv", "--mp", name, "--format", "csv")
    rows = csv_rows(done.stdout)
    bounds = np.array([[float(row[key]) for key in ("low", "median", "high")] for row in rows])
    return bounds, [row["flag"] for row in rows]


@pytest.mark.parametrize(
    "quota",
    [
        {"tac": 20},
        {"tac_by_fleet": [15, 5]},
        {"tac_by_area": [2, 18]},
        {"tac_by_fleet": [15, 5], "tac_by_area": [2, 18], "effort_by_fleet": [9, 9]},
    ],
)
@pytest.mark.parametrize("carry, name", [(0.2, "rule"), ([0, 0.2], None)])
def test_expected_catches_are_the_interim_and_then_the_carried_quota(tmp_path, quota, carry, name):
    results = managed(tmp_path, fixed(**quota, limits={"carry_over": carry}))
    name = name or read(results, "/projection/mp")[-1]
    table = "year,catch\n" + "".join(f"{year},{catch}\n" for year, catch in CATCHES.items())
    bounds, flags = ranges(tmp_path, results, name, table)
    assert bounds == approx(np.outer(list(CATCHES.values()), np.ones(3))) and not any(flags)
    assert ranges(tmp_path, results, name, "year,catch\n2021,31\n2024,10\n")[1] == [
        "above",
        "below",
    ]


def test_indices_are_observed_in_the_interim_and_after_the_last_advice(tmp_path):
    results = managed(tmp_path, fixed(tac_by_area=[2, 18], limits={"carry_over": 0.2}))
    past = read(results, "/history/biomass").mean(axis=1, keepdims=True)
    simulated = {
        "index": read(results, "/projection/biomass")[1] / past,
        "trawl": read(results, "/projection/surveys/trawl")[1],
    }
    for column, values in simulated.items():
        table = f"year,{column}\n" + "".join(f"{year},1\n" for year in CATCHES)
        expected = np.quantile(values, [0.025, 0.5, 0.975], axis=0).T
        assert ranges(tmp_path, results, "rule", table)[0] == approx(expected)
