"""`seamark sensitivity`, against closed forms and calculations in numpy."""

import json
import shutil

import h5py
import numpy as np
import pytest
from conftest import ROOT, csv_rows, finfish, fixed, read, seamark, simulate


def shares(results, metric, *options):
    """{(procedure, parameter): (share, se)}"""
    text = seamark("sensitivity", results, "--metric", metric, "--format", "csv", *options).stdout
    assert text.startswith("mp,metric,parameter,share,se\n")
    return {
        (row["mp"], row["parameter"]): (float(row["share"] or "nan"), float(row["se"] or "nan"))
        for row in csv_rows(text)
    }


def gains(results, metric, *options):
    words = ["--metric", metric, "--information", "--format", "json", *options]
    rows = json.loads(seamark("sensitivity", results, *words).stdout)
    return {row["parameter"]: (row["gain"], row["se"]) for row in rows}


def said(results, *options, code=0):
    done = seamark("sensitivity", results, *options, code=code)
    return " ".join((done.stdout + done.stderr).split())


def still(**changes):
    """A study in which nothing is drawn."""
    study = finfish(obs={}, procedures=["curE"])
    for section in (study["stock"], study["fleet"]):
        for key, value in section.items():
            if isinstance(value, list) and len(value) == 2:
                section[key] = value[0]
    study["stock"]["Perr"] = 0
    study["fleet"] |= {"Esd": 0, "qcv": 0, "EffUpper": study["fleet"]["EffLower"]}
    return study | changes


def with_scores(results, folder, scores, metric="Yield"):
    """A copy of the results, with scores whose answers are known."""
    copy = shutil.copy(results, folder / "known.h5")
    with h5py.File(copy, "r+") as file:
        file["metrics"][metric][...] = np.array(scores)
    return copy


def unit(results, key):
    """A draw that is uniform on (0, 1)."""
    low, high = finfish()["stock"][key]
    return (read(results, f"draws/{key}") - low) / (high - low)


@pytest.fixture(name="large", scope="module")
def large_fixture(tmp_path_factory):
    study = finfish(nsim=2500, store="draws", procedures=["NFref", "curE", fixed(effort=1.5)])
    study["obs"]["Cbiascv"] = 0.2
    study["metrics"] = [{"name": "worry", "quantity": "F"}]
    return simulate(tmp_path_factory.mktemp("large"), study)


@pytest.fixture(name="grid", scope="module")
def grid_fixture(tmp_path_factory):
    levels = {"low": {"stock": {"D": [0.2, 0.3]}}, "high": {"weight": 3}}
    study = finfish(nsim=200, procedures=["curE", fixed(effort=1.5)])
    study["grid"] = {"stock.M": [0.3, 0.4], "status": levels}
    study["models"] = [{"name": "test", "robustness": True, "stock": {"Fdisc": [0, 1]}}]
    return simulate(tmp_path_factory.mktemp("grid"), study)


def test_every_draw_that_varies_agrees_with_a_polynomial_regression(large):
    found = shares(large, "P100", "--mp", "curE")
    with h5py.File(large) as file:
        draws = {key: each[()] for key, each in file["draws"].items() if np.ptp(each[()]) > 0}
    assert {name for _, name in found} == set(draws) >= {"M", "D", "Cbias"}
    y = read(large, "metrics/P100")[1]
    for key, x in draws.items():
        left = y - np.polynomial.Polynomial.fit(x, y, 5)(x)
        share, se = found["curE", key]
        assert abs(share - (1 - left.var(ddof=6) / y.var(ddof=1))) < 3.5 * se < 0.07, key
    assert found["curE", "D"][0] > 0.1
    assert min(share for share, _ in found.values()) < 0  # Nothing is clamped.


@pytest.mark.parametrize("metric", ["mean_ssb", "high", "middling", "risk"])
def test_the_only_input_that_varies_explains_nearly_all(tmp_path, metric):
    status = {"quantity": "ssb_ssb0", "years": [1, 1]}
    study = still(nsim=100, cpars={"D": np.linspace(0.1, 0.7, 100).tolist()})
    study["metrics"] = [
        {"name": "mean_ssb", "quantity": "ssb", "across": "median"},
        {"name": "high", "above": 0.43, **status},
        {"name": "middling", "above": 0.3, "below": 0.5, **status},
        {"name": "risk", "below": 0.3, "statistic": "risk3", "quantity": "ssb_ssb0"},
    ]
    results = simulate(tmp_path, study)
    found = shares(results, metric)
    assert list(found) == [("curE", "D")] and 0.9 < found["curE", "D"][0] < 1 + 1e-9
    note = {"mean_ssb": "is a quantile", "risk": "worst year"}.get(metric, "there is no choice")
    assert note in said(results, "--metric", metric)


@pytest.mark.parametrize("metric, sign", [("Yield", 1), ("worry", -1)])
def test_crossing_lines_among_the_procedures_that_could_be_adopted(large, tmp_path, metric, sign):
    x = unit(large, "M")
    scores = sign * np.array([x + 5, x, np.full_like(x, 0.6)])  # The first is a reference.
    found = gains(with_scores(large, tmp_path, scores, metric), metric)
    perfect = np.maximum(x - 0.6, 0)
    assert found.pop("everything") == pytest.approx((perfect.mean(), perfect.std(ddof=1) / 50))
    gain, se = found.pop("M")
    assert abs(gain - 0.4**2 / 2) < 3 * se and se == pytest.approx(perfect.std() / 50, rel=0.1)
    assert all(abs(gain) < 0.002 for gain, _ in found.values())


def test_a_procedure_that_gave_no_advice_is_not_a_choice(tmp_path):
    results = simulate(tmp_path, finfish(nsim=20, procedures=["curE", "curE75", "AvC"]))
    assert "among curE, curE75, AvC were" in said(results, "--metric", "Yield")
    with h5py.File(results, "r+") as file:
        file["events/failed_advice"][2] = file["events/advice_calls"][2]
    assert "among curE, curE75 were" in said(results, "--metric", "Yield")


def test_a_grid_has_its_weights_and_leaves_out_its_robustness_test(grid, tmp_path):
    model = read(grid, "models/sim_model")
    names = read(grid, "models/model")[model - 1]
    low = np.char.endswith(names.astype(str), "low")
    y = np.where(names == "test", 1000, unit(grid, "h") + low + (read(grid, "draws/M") > 0.35))
    known = with_scores(grid, tmp_path, [y, y + np.where(low, 2, -1)])
    found = shares(known, "Yield", "--mp", "curE")
    parts = {"grid.status": 3 / 16, "grid.M": 1 / 4, "h": 1 / 12}
    total = sum(parts.values())
    for name, part in (parts | {"M": 1 / 4, "model": 7 / 16, "K": 0}).items():
        share, se = found["curE", name]
        assert abs(share - part / total) < 3.5 * se < 0.15, name
    assert ("curE", "Fdisc") not in found
    assert gains(known, "Yield")["grid.status"][0] == pytest.approx(2 / 4)
    assert "whatever else differs with them: M, D." in said(known, "--metric", "Yield")


def test_one_model_alone(grid, tmp_path):
    y = read(grid, "draws/Fdisc")
    found = shares(with_scores(grid, tmp_path, [y, y]), "Yield", "--model", "test")
    assert found["rule", "Fdisc"][0] > 0.99 and ("rule", "model") not in found


def test_a_key_that_one_model_lacks(tmp_path):
    cycle = {"Period": [5, 10], "Amplitude": 0.2}
    models = [{"name": "plain"}, {"name": "cycle", "stock": cycle}]
    results = simulate(tmp_path, still(nsim=60, models=models))
    found = shares(results, "Yield")
    assert {name for _, name in found} == {"Period", "Amplitude", "model"}
    assert found["curE", "Amplitude"] == pytest.approx(found["curE", "model"])


def test_parameters_by_sex_area_and_fleet(tmp_path):
    study = still(nsim=60)
    study["stock"] |= {"sexes": 2, "K": {"by_area": [0.2, [0.2, 0.22]]}}
    study["stock"]["M"] = {"by_sex": {"female": [0.2, 0.4], "male": 0.3}}
    study["fleets"] = {"pots": {"catch_share": 0.5}, "trawl": {"L5": [25, 35]}}
    results = simulate(tmp_path, study)
    y = read(results, "draws/K")[:, 0, 1]
    found = shares(with_scores(results, tmp_path, [y]), "Yield")
    assert {name for _, name in found} == {"M_female", "K_area_2", "L5_trawl"}
    assert found["curE", "K_area_2"][0] > 0.98
    assert "Natural mortality (female)" in said(results)


def test_undefined_and_constant_scores_are_reported(large, tmp_path):
    x = unit(large, "M")
    known = with_scores(large, tmp_path, [0 * x, np.where(np.arange(2500) < 7, np.nan, x), x])
    found = shares(known, "Yield")
    assert np.isnan(found["NFref", "M"]).all() and found["curE", "M"][0] > 0.999
    for form in ["table", "csv"]:
        text = said(known, "--metric", "Yield", "--format", form)
        assert "Under NFref, Yield is the same" in text and "left out: 7 under curE" in text


def test_objectives_choose_the_metrics(tmp_path):
    objectives = [{"name": "green", "metric": "PGK", "at_least": 0.5}]
    results = simulate(tmp_path, finfish(nsim=20, objectives=objectives))
    for options in ["--format csv", "--format csv --metric green"]:
        rows = csv_rows(seamark("sensitivity", results, *options.split()).stdout)
        assert {row["metric"] for row in rows} == {"PGK"}
    assert "no metric 'PGKK'" in said(results, "--metric", "PGKK", code=2)
    assert "no procedure 'x'" in said(results, "--mp", "x", code=2)


@pytest.mark.parametrize(
    "study, code, words",
    [
        (finfish(nsim=19), 0, "at least 20 simulations, but there are 19"),
        (still(nsim=20), 0, "No parameter varies"),
        (finfish(nsim=20, store="metrics"), 2, "`draws` in its `store`"),
        (finfish(nsim=20, store="draws/M"), 0, "were not stored"),
        (finfish(nsim=20, models=[{"name": "a", "robustness": True}]), 2, "--model: is needed"),
        (finfish(nsim=1, grid={"stock.R0": list(range(900, 920))}), 0, "only one score"),
    ],
)
def test_what_cannot_be_estimated_is_said(tmp_path, study, code, words):
    assert words in said(simulate(tmp_path, study), code=code)


def test_a_file_of_release_1():
    assert "simulations" in said(ROOT / "tests" / "formats" / "version_1.h5")
