"""The procedures that estimate abundance or fit a model: known answers, failures and the loop."""

import fisheries
import numpy as np
import pytest
import yaml
from conftest import ROOT, csv_rows, finfish, read, seamark, shared_file, simulate
from pytest import approx

EXACT = [rate + source for rate in ("Fratio", "BK", "YPR", "Fdem") for source in ("", "_CC", "_ML")]
EXACT += "Fratio4010 DepF DCAC DCACs DCAC_40 DCAC4010 DAAC HDAAC".split()
FITTED = """DBSRA DBSRA_40 DBSRA4010 SPSRA SPSRA_ML SPMSY DCAC_ML CompSRA CompSRA4010
    DD DD4010 DDe DDe75 DDes""".split()
FILES = "sim_1 sim_2 Atlantic_mackerel China_rockfish ourReefFish Red_snapper".split()


def advise(path, names, *settings, code=0):
    """The values by procedure and quantity, and the warnings."""
    sets = [word for setting in settings for word in ("--set", setting)]
    options = ["--mp", ",".join(names), "--format", "csv", "--notes", *sets]
    done = seamark("advise", path, *options, code=code)
    rows = csv_rows(done.stdout)
    return {(r["mp"], r["quantity"].removeprefix("note:")): r["value"] for r in rows}, done.stderr


def write_data(folder, rows):
    lines = [
        ",".join([name, *map(str, np.atleast_1d(values))]).replace("nan", "NA")
        for name, values in {**fisheries.life_history(), **rows}.items()
    ]
    (folder / "data.csv").write_text("\n".join(lines) + "\n")
    return folder / "data.csv"


def fit(folder, name, rows, *settings):
    values, _ = advise(write_data(folder, rows), [name], *settings)
    return {quantity: float(value) for (_, quantity), value in values.items()}


def expected(table, file, names):
    rows = csv_rows(shared_file(f"fishery_data/{table}.csv").read_text())
    wanted = [row for row in rows if row["file"] == file and row["mp"] in names]
    return {(row["mp"], row["quantity"]): float(row["value"]) for row in wanted}


@pytest.mark.parametrize("file", FILES)
def test_the_formulas_match_dlmtool(file):
    peer = expected("expected_advice", file, EXACT)
    peer |= expected("expected_advice_central", file, EXACT)
    ours, _ = advise(shared_file(f"fishery_data/{file}.csv"), EXACT, code=None)
    assert {key: float(tac) for key, tac in ours.items() if key[1] == "TAC"} == approx(peer, 1e-6)


@pytest.mark.parametrize("quantity, pstar", [("q25", 0.25), ("median", 0.5), ("q75", 0.75)])
def test_replicates_match_dlmtool(quantity, pstar):
    peer = expected("expected_advice_random", "sim_1", EXACT + FITTED)
    peer = {name: tac for (name, each), tac in peer.items() if each == f"TAC_{quantity}"}
    if quantity == "q25":
        del peer["SPSRA_ML"]  # A known difference; see docs/procedures-fitted.md.
    ours, _ = advise(shared_file("fishery_data/sim_1.csv"), peer, "reps=1000", f"pstar={pstar}")
    assert {name: float(ours[name, "TAC"]) for name in peer} == approx(peer, 0.15)


@pytest.mark.parametrize("file", ["sim_1", "sim_2", "Atlantic_mackerel", "ourReefFish"])
def test_dbsra_is_within_the_tolerance_of_dlmtools_search(file):
    peer = expected("expected_advice", file, ["DBSRA", "DBSRA_40", "DBSRA4010"])
    ours, _ = advise(shared_file(f"fishery_data/{file}.csv"), [name for name, _ in peer])
    assert {key: float(ours[key]) for key in peer} == approx(peer, 0.01)


# From DLMtool's own code, with the faults that the manual lists put right.
@pytest.mark.parametrize(
    "file, name, tac",
    [
        ("sim_1", "DD", 1429.131),
        ("sim_2", "DD", 1857.644),
        ("Red_snapper", "DD", 1.064444),
        ("ourReefFish", "DD", 1.335752),
        ("sim_1", "CompSRA", 3692.641),
        ("sim_2", "CompSRA", 1133.431),
        ("ourReefFish", "CompSRA", 0.3336107),
    ],
)
def test_fits_match_a_corrected_dlmtool(file, name, tac):
    ours, _ = advise(shared_file(f"fishery_data/{file}.csv"), [name])
    assert float(ours[name, "TAC"]) == approx(tac, 0.003)


@pytest.mark.parametrize("n", [2.0, 3.0])
def test_dbsra_recovers_b0(tmp_path, n):
    assert fit(tmp_path, "DBSRA", fisheries.lagged_production(5000, n))["B0"] == approx(5000, 1e-6)


def test_spsra_recovers_r_and_b0(tmp_path):
    r = fisheries.demographic_r()
    data = fisheries.schaefer(r, 800)
    found = fit(tmp_path, "SPSRA", data)
    tac = 800 * data["Current stock depletion"] * r / 2
    assert (found["r"], found["B0"], found["TAC"]) == approx((r, 800, tac), 2e-4)


def test_spmsy_recovers_msy_from_narrow_priors(tmp_path):
    data = fisheries.schaefer(0.3, 800)
    d = data["Current stock depletion"]
    priors = ["r_low=0.29", "r_high=0.31", "start_low=1", "start_high=1", "tries=20000"]
    found = fit(tmp_path, "SPMSY", data, *priors, f"end_low={d - 0.02}", f"end_high={d + 0.02}")
    assert (found["MSY"], found["TAC"]) == approx((60, 120 * d), 0.01)


@pytest.mark.parametrize("harvest", [0.05, 0.2])
def test_compsra_recovers_r0_and_biomass(tmp_path, harvest):
    data, biomass = fisheries.aged(2000, harvest)
    found = fit(tmp_path, "CompSRA", data)
    assert (found["R0"], found["biomass"]) == approx((2000, biomass), 1e-4)


def test_dd_recovers_the_stock_and_its_msy(tmp_path):
    harvests = 1 - np.exp(-0.12 * fisheries.PRESSURE)
    catches, _, biomass = fisheries.cohorts(harvests)
    data = {"Catch": catches, "Abundance index": catches / fisheries.PRESSURE}
    rates = np.arange(0.05, 0.2, 0.002)
    yields = [fisheries.cohorts(np.full(300, rate))[0][-1] for rate in rates]
    found = fit(tmp_path, "DD", data)
    assert (found["biomass"], found["MSY"]) == approx((biomass, max(yields)), 1e-3)
    assert found["UMSY"] == approx(rates[np.argmax(yields)], abs=0.002)
    effort = -np.log(1 - found["UMSY"]) / (0.12 * fisheries.PRESSURE[-1])
    assert fit(tmp_path, "DDe", data)["Effort"] == approx(effort, 1e-3)


@pytest.mark.parametrize("before, after, change", [(0.3, 0.7, 12), (0.9, 0.4, 30.5)])
def test_mean_lengths_recover_a_change_of_z(tmp_path, before, after, change):
    data = {"Catch": [10] * 40, **fisheries.mean_lengths(before, after, change)}
    found = fit(tmp_path, "SPSRA_ML", data)
    assert (found["Z_before"], found["Z_after"]) == approx((before, after), 1e-3)
    assert found["change_year"] == approx(1980 + change, abs=0.01)
    ratio = np.expm1(0.2 - before) / np.expm1(0.2 - after)
    assert found["depletion"] == approx(min(ratio, 0.8), 1e-3)


def test_abundance_and_dcac_in_closed_form(tmp_path):
    data: dict = {"Catch": [10] * 40, **fisheries.mean_lengths(0.5, 0.5, 0)}
    data |= {f"CAA {year}": 99 * np.exp(-0.5 * fisheries.AGES) for year in (2018, 2019, 2020)}
    data.update({"Duration t": 40, "Average catch over time t": 10, "Depletion over time t": 0.2})
    abundance, dcac = 10 / (1 - np.exp(-0.3)), 400 / (40 + 0.8 / 0.064)
    known = {"Fratio_CC": 0.16 * abundance, "BK_ML": 0.12 / 0.37 * abundance}
    known |= {"DCAC": dcac, "DCAC4010": dcac / 3, "HDAAC": dcac / 2}
    assert {name: fit(tmp_path, name, data)["TAC"] for name in known} == approx(known, 1e-4)


def test_the_cutoff_length_is_the_first_fished_years(tmp_path):
    data = {"Catch": [0] + [10] * 39, **fisheries.mean_lengths(0.5, 0.5, 0)}
    data["Modal length (Lc)"] = [np.nan, 40] + [45] * 38
    assert fit(tmp_path, "Fratio_ML", data)["Z"] == approx(0.5, 1e-4)


STEADY = {"Catch": [10] * 40}
UNFISHED = {f"CAA {year}": 99 * np.exp(-0.15 * fisheries.AGES) for year in (2018, 2019, 2020)}


@pytest.mark.parametrize(
    "name, data, cause",
    [
        ("DBSRA_40", {"Catch": [0] * 39 + [10]}, "no B0"),
        ("DBSRA_40", {"Catch": [np.nan] + [10] * 39}, "a catch for every year"),
        ("SPSRA", {"Catch": [0] * 39 + [10], "Current stock depletion": 0.3}, "no B0"),
        ("SPMSY", {"Catch": [1] * 39 + [1e6]}, "no stock within the priors"),
        ("CompSRA", STEADY | UNFISHED, "diverged"),
        ("DD", {"Catch": 1 + np.arange(40), "Abundance index": 1.02 ** np.arange(40)}, "diverged"),
        ("DDe", STEADY | {"Abundance index": [np.nan] * 37 + [1] * 3}, "five years"),
        ("SPSRA_ML", STEADY | fisheries.mean_lengths(30, 30, 0), "diverged"),
        ("Fratio_ML", STEADY | fisheries.mean_lengths(0.1, 0.1, 0), "not above M"),
    ],
)
def test_a_failed_fit_gives_its_cause_and_no_advice(tmp_path, name, data, cause):
    values, warnings = advise(write_data(tmp_path, data), [name], code=2)
    assert not values and cause in warnings


@pytest.mark.parametrize("reps", [1, 5])
def test_the_loop_ignores_threads_and_order(tmp_path, reps):
    names = EXACT + FITTED
    study = finfish(procedures=names, reps=reps)
    study["obs"]["CAA_nsamp"] = 200
    one = simulate(tmp_path, study, "--threads", 1, name="one")
    two = simulate(tmp_path, {**study, "procedures": names[::-1]}, "--threads", 3, name="two")
    for path in ("/projection/ssb", "/events/failed_advice"):
        np.testing.assert_array_equal(read(one, path), read(two, path)[::-1])
    answered = (read(one, "/events/advice_calls") - read(one, "/events/failed_advice")).sum(axis=1)
    assert answered.min() > 0


def test_the_benchmark_runs_every_name(tmp_path):
    study = yaml.safe_load((ROOT / "bench" / "all_109.yaml").read_text())
    results = simulate(tmp_path, {**study, "nsim": 2, "proyears": 9})
    assert read(results, "/events/advice_calls").shape == (109, 2)
