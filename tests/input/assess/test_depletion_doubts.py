"""`assess depletion` reorders rows only beyond doubt, and never joins two series in silence."""

import numpy as np
import pytest
from conftest import cases, seamark
from estimator_cases import assess, write_table
from pytest import approx

# A stock of 500 loses a fifth in each period.
CATCHES = 100 * 0.8 ** np.arange(14)
NOT_UNDERSTOOD = "is not understood"


def labelled(folder, name, labels, order=None):
    labels = np.array(labels.split("|"))
    order = list(order or range(len(labels)))
    columns = {name: labels[order], "catch": CATCHES[order], "effort": [10] * len(order)}
    return write_table(folder / "hauls.csv", **columns)


@pytest.mark.parametrize(
    "name, labels, is_understood",
    [
        ("date", "3.10|5.10|7.10|9.10|11.10|13.10|2.11|4.11", True),
        ("date", "10.5|10.8|10.12|10.15|10.19|10.22", True),
        ("date", "17.10|24.10|31.10|7.11|14.11|21.11|28.11|5.12", True),
        ("date", "15102020|22102020|29102020|05112020|12112020", True),
        ("date", "1/10/2020|2/3/2020|3/2/2020|4/6/2020|5/4/2020", True),
        ("date", "5/3/2021 9:00 AM|5/3/2021 11:00 AM|5/3/2021 1:00 PM|5/3/2021 3:00 PM", True),
        ("month", "2019.9|2019.10|2019.11|2019.12|2020.1|2020.2", True),
        ("month", "Oct-19|Jan-20|Apr-20|Jul-20|Oct-20|Jan-21", True),
        ("date", "1510|2210|2910|511|1211", False),
        ("day", "3|10|17|24|1|8|15|22", False),
        ("day", "10|17|24|3|10|17", False),
        ("day", "5|6|7|1|2|3", False),
        ("month", "Jul|Aug|Sep|Oct|Apr|May|Jun", False),
        ("haul", "101|102|103|104|1|2|3|4", False),
        ("trip", "K7|A2|C9|B4|Z1|M3|D8|E5", False),
        ("trip", "5531|1204|8876|3321|9902", False),
    ],
)
def test_rows_in_the_order_of_fishing_stay_so(tmp_path, name, labels, is_understood):
    got, said = assess("depletion", labelled(tmp_path, name, labels))
    assert got["N0"] == approx(500) and "not in order" not in said
    assert (NOT_UNDERSTOOD not in said) == is_understood


@pytest.mark.parametrize(
    "name, labels, order",
    [
        ("week", "1|2|4|7|10|12", [0, 4, 5, 1, 2, 3]),
        ("day", "1|3|4|8|13|15", [5, 4, 3, 2, 1, 0]),
        ("day", "7|14|21|28|35|42", [3, 0, 5, 1, 4, 2]),
        ("week", "1|2|3|4|5|6", [3, 4, 5, 0, 1, 2]),
        ("month", "7|8|9|10|11|12", [3, 4, 5, 0, 1, 2]),
        ("date", "15102020|22102020|29102020|05112020|12112020", [3, 4, 0, 1, 2]),
        ("date", "20201015|20201022|20201029|20201105|20201112", [3, 0, 4, 1, 2]),
    ],
)
def test_plain_runs_and_dates_are_sorted(tmp_path, name, labels, order):
    got, said = assess("depletion", labelled(tmp_path, name, labels, order))
    assert got["N0"] == approx(500) and "not in order" in said


def test_either_order_can_be_forced(tmp_path):
    path = labelled(tmp_path, "trip", "3|1|2|5|4")
    got, said = assess("depletion", path, "--order", "file")
    assert got["N0"] == approx(500) and not said
    path = labelled(tmp_path, "trip", "12|40|95|170|800", [1, 0, 2, 4, 3])
    assert NOT_UNDERSTOOD in assess("depletion", path)[1]
    assert assess("depletion", path, "--order", "labels")[0]["N0"] == approx(500)
    path = labelled(tmp_path, "trip", "K7|A2|C9")
    done = seamark("assess", "depletion", path, "--order", "labels", code=2)
    assert "cannot be sorted" in done.stderr


def two_series(folder, name, order=range(6), **more):
    order = list(order)
    columns = {name: np.array([*"MMMFFF"])[order], **more}
    catches = np.array([100, 80, 64, 50, 40, 32])[order]
    return write_table(folder / "hauls.csv", **columns, catch=catches, effort=[1] * 6)


@pytest.mark.parametrize("name", ["sex", "size class"])
def test_sexes_and_sizes_are_fitted_apart(tmp_path, name):
    got, _ = assess("depletion", two_series(tmp_path, name))
    assert (got["N0:M"], got["N0:F"]) == approx((500, 250))


@pytest.mark.parametrize("order", [range(6), [0, 3, 1, 4, 2, 5]])
@pytest.mark.parametrize("name, more", [("unit", {}), ("becken", {"day": range(6)})])
def test_any_column_that_parts_the_series_is_named(tmp_path, name, more, order):
    path = two_series(tmp_path, name, order, **more)
    assert f"--column site={name}" in assess("depletion", path)[1]
    assert name not in assess("depletion", path, "--where", f"{name}=*")[1]


def test_a_column_beside_one_series_is_not_named(tmp_path):
    columns = {"day": range(8), "observer": "AAAABBBB", "tide": "HLHLHLHL", "wind": "NNSSNNSS"}
    path = write_table(tmp_path / "hauls.csv", **columns, catch=CATCHES[:8], effort=[1] * 8)
    assert assess("depletion", path)[1] == ""


@pytest.mark.parametrize("q, periods, sd", [(0.03, 25, 0.5), (0.02, 20, 0.3), (0.05, 40, 0.6)])
def test_delurys_limits_cover_when_catchability_varies(tmp_path, q, periods, sd):
    columns: dict = {"site": [], "catch": [], "effort": []}
    for seed in cases(200):
        rng = np.random.default_rng([8, seed])
        efforts = rng.uniform(0.6, 1.4, periods)
        deaths = q * efforts * rng.lognormal(-(sd**2) / 2, sd, periods)
        columns["site"] += [seed] * periods
        columns["catch"].extend(-np.diff(1e5 * np.exp(-np.cumsum([0, *deaths]))).round(1))
        columns["effort"].extend(efforts.round(4))
    path = write_table(tmp_path / "sites.csv", **columns)
    got, _ = assess("depletion", path, "--method", "delury", "--ricker")
    misses = [got[f"N0_low:{seed}"] > 1e5 or got[f"N0_high:{seed}"] < 1e5 for seed in cases(200)]
    assert np.mean(misses) <= 0.08
