"""Figures across operating models, against numpy on the stored series."""


import shutil

import h5py
import numpy as np
import pytest
from browser import opened, texts
from conftest import csv_rows, finfish, fixed, read, seamark, simulate, write_study
from reports import numbers, unfold, values
from selenium.webdriver.support.ui import Select

N = 30
NAMES = ["a", "b", "c", "harsh"]
WEIGHTS = np.array([0.6, 0.3, 0.1, 0])
PROCEDURES = ["curE", "rule"]
MODELS = [
    {"name": "a", "weight": 6, "why": "<b>The base</b>"},
    {"name": "b", "weight": 3, "stock": {"D": [0.15, 0.3]}},
    {"name": "c", "weight": 1, "stock": {"h": {"value": 0.5, "stand_in": True, "why": "A guess"}}},
    {"name": "harsh", "robustness": True, "stock": {"D": [0.05, 0.08]}},
]


def several(**changes):
    study = finfish(
        nsim=N,
        description="An invented <fish>.",
        models=MODELS,
        obs={"Cobs": 0, "Cbiascv": 0},
        procedures=["curE", fixed(effort=0.5)],
        metrics=[
            {"name": "risk", "quantity": "ssb_ssbmsy", "below": 0.9, "statistic": "risk3"},
            {"name": "low", "quantity": "landings", "across": 0.25},
            {"name": "start", "quantity": "ssb_ssb0", "years": 1},
        ],
        objectives=[{"name": "sound", "metric": "start", "at_least": 0.17}],
    )
    return {**study, **changes}


@pytest.fixture(name="results", scope="module")
def set_results(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("set"), several())


def summary(results, *more):
    return csv_rows(seamark("summary", results, "--format", "csv", *more).stdout)


def figure(rows, **keys):
    (row,) = [row for row in rows if all(row[key] == value for key, value in keys.items())]
    return float(row["value"]), float(row["se"])


def stacked(results, path, mp):
    """By model, then simulation."""
    values = read(results, path)[mp]
    return values.reshape(len(NAMES), N, *values.shape[1:])


def pooled(scores, weights=WEIGHTS):
    return weights @ scores.mean(1), np.sqrt(weights**2 @ scores.var(1, ddof=1) / N)


def quantile(scores, p):
    values, weights = scores[:3].ravel(), np.repeat(WEIGHTS[:3], N)
    order = np.argsort(values, kind="stable")
    middles = np.cumsum(weights[order]) - weights[order] / 2
    return np.interp(p, (middles - middles[0]) / np.ptp(middles), values[order])


def test_the_file_holds_the_models(results):
    assert read(results, "/models/model").tolist() == NAMES
    assert read(results, "/models/weight") == pytest.approx(WEIGHTS)
    assert read(results, "/models/robustness").tolist() == [0, 0, 0, 1]
    assert read(results, "/models/sim_model").tolist() == np.repeat([1, 2, 3, 4], N).tolist()
    assert read(results, "/models/sim_weight") == pytest.approx(np.repeat(WEIGHTS / N, N))
    with h5py.File(results) as file:
        assert file["/models/weight"].dims[0][0].name == "/models/model"
        assert file["/models/sim_weight"].dims[0][0].name == "/sim"
    assert "identical" in seamark("reproduce", results).stdout


def test_changed_weights_are_found(results, tmp_path):
    changed = shutil.copy(results, tmp_path / "changed.h5")
    with h5py.File(changed, "r+") as file:
        file["/models/weight"][:] = [0.5, 0.25, 0.25, 0]
    assert "sim_weight" in seamark("summary", changed, code=2).stderr
    with h5py.File(changed, "r+") as file:
        file["/models/sim_weight"][:] = np.repeat(file["/models/weight"][()] / N, N)
    assert "/models differs" in seamark("reproduce", changed, code=1).stdout


def test_means_are_pooled_by_weight(results):
    rows, each = summary(results), summary(results, "--by-model")
    assert list(rows[0]) == ["mp", "metric", "value", "se"]
    for p, mp in enumerate(PROCEDURES):
        for metric in ("P50", "PGK", "Yield", "AAVY"):
            scores = stacked(results, f"/metrics/{metric}", p)
            assert figure(rows, mp=mp, metric=metric) == pytest.approx(pooled(scores))
            for name, alone in zip(NAMES, np.eye(4)):
                found = figure(each, mp=mp, metric=metric, model=name)
                assert found == pytest.approx(pooled(scores, alone))
    one = summary(results, "--model", "b")
    assert [{"model": "b", **row} for row in one] == [row for row in each if row["model"] == "b"]


def test_risk_3_takes_the_worst_year_of_what_is_shown(results):
    rows, each = summary(results), summary(results, "--by-model")
    for p, mp in enumerate(PROCEDURES):
        low = 1.0 * (stacked(results, "/projection/ssb_ssbmsy", p) < 0.9)
        value, _ = pooled(low[..., np.argmax(WEIGHTS @ low.mean(1))])
        assert figure(rows, mp=mp, metric="risk")[0] == pytest.approx(value)
        own = [figure(each, mp=mp, metric="risk", model=name)[0] for name in NAMES]
        assert own == pytest.approx(low.mean(1).max(1))


def test_a_quantile_is_weighted_and_its_error_is_near_a_bootstraps(results):
    scores = stacked(results, "/projection/landings", 0).mean(2)
    value, se = figure(summary(results), mp="curE", metric="low")
    assert value == pytest.approx(quantile(scores, 0.25))
    draws = np.random.default_rng(1).integers(N, size=(500, 4, N))
    spread = np.std([quantile(np.take_along_axis(scores, at, 1), 0.25) for at in draws])
    assert 0.5 < se / spread < 2


def test_equal_weights_give_the_usual_quantile(tmp_path):
    results = simulate(tmp_path, several(nsim=7, models=[{"name": "x"}, {"name": "y"}]))
    expected = np.quantile(read(results, "/projection/landings")[0].mean(1), 0.25)
    assert figure(summary(results), mp="curE", metric="low")[0] == pytest.approx(expected)


def test_the_worst_case_follows_each_metrics_direction(results):
    worst, each = summary(results, "--worst"), summary(results, "--by-model")
    for metric, pick in (("Yield", min), ("risk", max)):
        own = {name: figure(each, mp="curE", metric=metric, model=name) for name in NAMES}
        name = pick(NAMES[:3], key={name: found[0] for name, found in own.items()}.__getitem__)
        assert figure(worst, mp="curE", metric=metric, role="reference", model=name) == own[name]
        assert figure(worst, mp="curE", metric=metric, role="robustness") == own["harsh"]


def test_verdicts_are_pooled_and_by_model(results):
    assert [row["met"] for row in summary(results, "--verdicts")] == ["1", "1"]
    each = summary(results, "--verdicts", "--by-model")
    assert {row["model"] for row in each if row["met"] == "0"} == {"harsh"}
    assert "curE: fails sound in harsh (test)" in seamark("summary", results).stdout


def test_run_prints_what_summary_does(tmp_path):
    study = write_study(tmp_path, finfish(models=MODELS))
    done = seamark("run", study, "-o", tmp_path / "r.h5", "--threads", 3)
    assert done.stdout == seamark("summary", tmp_path / "r.h5").stdout


def test_robustness_tests_alone_are_not_pooled(tmp_path):
    models = [{"name": name, "robustness": True} for name in "xy"]
    results = simulate(tmp_path, several(nsim=4, models=models))
    assert summary(results) == summary(results, "--by-model")
    assert "no pooled figures" in seamark("summary", results).stdout
    tune = ["tune", tmp_path / "study.yaml", "--parameter", "effort", "--target", "PGK=0.5"]
    assert "never pooled" in seamark(*tune, "--mp", "rule", code=2).stderr
    seamark("report", results, "-o", tmp_path / "page.html")
    with opened(tmp_path / "page.html") as page:
        names = [option.text for option in Select(page.find_element("id", "model")).options]
        assert names == ["Robustness test: x", "Robustness test: y"]


def test_robustness_tests_alone_are_drawn_model_by_model(tmp_path):
    models = [
        {"name": name, "robustness": True, "stock": {"D": depletion}}
        for name, depletion in (("full", 0.6), ("low", 0.1))
    ]
    procedures = ["curE", fixed(effort=0.5), fixed("greedy", tac=1e9)]
    results = simulate(tmp_path, several(nsim=9, models=models, procedures=procedures))
    seamark("report", results, "-o", tmp_path / "page.html")

    def by_model(path):
        return read(results, path).reshape(3, 2, 9, -1)

    start, catch = (by_model(f"/metrics/{name}").mean(axis=(2, 3)) for name in ("start", "Yield"))
    stock = np.median(by_model("/projection/ssb_ssbmsy")[..., -1], axis=2)
    with opened(tmp_path / "page.html") as page:
        unfold(page)
        for m in (1, 0):
            Select(page.find_element("id", "model")).select_by_index(m)
            assert np.ptp(start[:, m]) == 0  # So the highest yield dominates the rest.
            best = [*PROCEDURES, "greedy"][catch[:, m].argmax()]
            assert texts(page, ".undominated li") == [best]
            (row,) = [row for row in numbers(page, "#kobe") if row["mp"] == "rule"]
            assert float(row["stock_median"]) == pytest.approx(stock[1, m])
            greedy = ".current .all-scores tr:has([data-row='2']) .cell"
            assert values(page, greedy)[-2:] == [1, 1]  # The shortfall, and F at its cap.


def test_the_report_weighs_and_warns(results, tmp_path):
    seamark("report", results, "-o", tmp_path / "page.html")
    gaps = stacked(results, "/metrics/Yield", 1) - stacked(results, "/metrics/Yield", 0)
    gap, se = pooled(gaps)
    stock, fishing = (stacked(results, f"/projection/{s}", 0) for s in ("ssb_ssbmsy", "f_fmsy"))
    green, _ = pooled(100.0 * ((stock > 1) & (fishing < 1))[..., -1])
    markup = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert f"no overfishing: {green:.1f}% in 2035" in markup
    with opened(tmp_path / "page.html") as page:
        unfold(page)
        assert texts(page, ".by-model td:last-child .cell") == ["✗ Fails"] * 2
        assert texts(page, "#description") == ["An invented <fish>."]
        assert "<b>The base</b>" in texts(page, "#weights")[0]
        assert texts(page, "#stand-ins tbody tr > *") == ["h (in model c)", "A guess"]
        interval = texts(page, "[data-baseline='0'] .gaps td small")[1]
        ends = [float(end.replace("−", "-")) / 100 for end in interval.split(" to ")]
        assert ends == pytest.approx([gap - 1.96 * se, gap + 1.96 * se], abs=1e-3)


@pytest.mark.parametrize("aim", [[], ["--model", "harsh"], ["--worst"]])
def test_tuning_meets_the_chosen_figure(tmp_path, aim):
    metrics = [{"name": "end", "quantity": "ssb_ssb0", "statistic": "last"}]
    study = several(nsim=5, metrics=metrics, objectives=[])
    request = ["--mp", "rule", "--parameter", "effort", "--target", "end=0.5", "--range", "0,2"]
    done = seamark("tune", write_study(tmp_path, study), *request, *aim, "--format", "csv")
    answer = {row["quantity"]: row["value"] for row in csv_rows(done.stdout)}
    study["procedures"] = [fixed(effort=float(answer["value"]))]
    means = read(simulate(tmp_path, study), "/metrics/end").reshape(4, 5).mean(1)
    assert [float(answer[f"achieved:{name}"]) for name in NAMES] == pytest.approx(means)
    aimed = {0: WEIGHTS @ means, 1: means[:3].min(), 2: means[3]}[len(aim)]
    assert aimed == pytest.approx(0.5, abs=1e-3)


def test_observations_are_placed_in_the_weighted_distribution(results):
    landings = stacked(results, "/projection/landings", 0)[..., 2]
    value = landings.mean()
    request = ["--mp", "curE", "--year", 2023, "--catch", value, "--format", "csv"]
    (row,) = csv_rows(seamark("exceptional", results, *request).stdout)
    assert float(row["percentile"]) == pytest.approx(pooled(100.0 * (landings < value))[0])
    ends = [float(row[name]) for name in ("low", "median", "high")]
    assert ends == pytest.approx(quantile(landings, [0.025, 0.5, 0.975]))
    (row,) = csv_rows(seamark("exceptional", results, *request, "--model", "harsh").stdout)
    assert float(row["median"]) == pytest.approx(np.median(landings[3]))


def test_export_names_each_simulations_model(results):
    rows = csv_rows(seamark("export", results, "--series", "SSB0").stdout)
    assert list(rows[0]) == ["series", "sim", "model", "value"]
    assert [row["model"] for row in rows] == np.repeat(NAMES, N).tolist()


def test_bad_choices_are_refused(results, tmp_path):
    assert "a, b, c, harsh" in seamark("summary", results, "--model", "d", code=2).stderr
    assert "cannot be given" in seamark("summary", results, "--worst", "--by-model", code=2).stderr
    single = simulate(tmp_path)
    assert "one operating model" in seamark("summary", single, "--worst", code=2).stderr
