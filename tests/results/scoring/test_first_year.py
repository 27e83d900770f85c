"""The first year in which a threshold is met, as in the time to rebuild."""

import numpy as np
import pytest
from conftest import csv_rows, finfish, fixed, read, seamark, simulate, write_study
from pytest import approx
from reports import report

REBUILT: dict = {"name": "rebuilt", "quantity": "ssb_ssbmsy", "above": 1}
REBUILT["statistic"] = "first_year"


@pytest.fixture(scope="module", name="results")
def depleted_stock(tmp_path_factory):
    study = finfish(nsim=20, procedures=["NFref", fixed("some", effort=0.3), fixed(effort=3)])
    study["stock"]["D"] = [0.05, 0.15]
    study["metrics"] = [
        REBUILT,
        {**REBUILT, "name": "window", "years": [4, 8]},
        {**REBUILT, "name": "band", "below": 1.2},
        {**REBUILT, "name": "most", "across": 0.9},
        {"name": "collapse", "quantity": "ssb_ssbmsy", "below": 0.1, "statistic": "first_year"},
    ]
    return simulate(tmp_path_factory.mktemp("first_year"), study)


def first(met):
    """Counted from 1, with one more year in which it is always met."""
    return np.concatenate([met, np.ones_like(met[..., :1])], axis=-1).argmax(axis=-1) + 1


def test_the_score_is_the_first_year_or_the_one_after_the_last(results):
    status = read(results, "/projection/ssb_ssbmsy")
    scores = read(results, "/metrics/rebuilt")
    assert np.array_equal(scores, first(status > 1))
    assert np.all(scores[0] < 16) and np.all(scores[2] == 16) and len(np.unique(scores)) > 4
    assert np.array_equal(read(results, "/metrics/window"), 3 + first(status[..., 3:8] > 1))
    assert np.array_equal(read(results, "/metrics/band"), first((status > 1) & (status < 1.2)))
    assert np.array_equal(read(results, "/metrics/collapse"), first(status < 0.1))


def test_the_summary_counts_every_simulation(results):
    scores = first(read(results, "/projection/ssb_ssbmsy") > 1)
    rows = csv_rows(seamark("summary", results, "--format", "csv").stdout)
    for name, expected in ("rebuilt", scores.mean(1)), ("most", np.sort(scores)[:, 17]):
        assert [float(row["value"]) for row in rows if row["metric"] == name] == approx(expected)


def test_the_time_is_one_more_than_the_summed_chances_of_not_yet(results):
    metrics = [
        f"{{name: by{t}, quantity: ssb_ssbmsy, above: 1, statistic: any_year, years: [1, {t}]}}"
        for t in range(1, 16)
    ]
    added = f"metrics=[{', '.join(metrics)}]"
    rows = csv_rows(seamark("summary", results, "--format", "csv", "--set", added).stdout)
    chances = [float(r["value"]) for r in rows if r["mp"] == "some" and r["metric"][:2] == "by"]
    assert 1 + sum(1 - p for p in chances) == approx(read(results, "/metrics/rebuilt")[1].mean())


def test_the_report_says_what_never_counts_as(results):
    page = report(results, "--set", "report={metrics: [rebuilt, window, collapse]}")
    text = page.read_text(encoding="utf-8")
    start = "Years after 2020 until the stock is first "
    assert start + "above its target, counting never as 16" in text
    assert start + "above its target in 2024–2028, counting never as 9" in text
    assert start + "below 10% of its target, counting never as 16" in text


@pytest.mark.parametrize(
    "changes, cause",
    [
        ({"above": None, "at_most": 5}, "first_year needs a threshold"),
        ({"at_most": 16}, "at_most: must be below 16"),
        ({"at_most": 2030}, "at_most: must be below 16"),
        ({"at_most": 10, "years": [1, 5]}, "at_most: must be below 6"),
    ],
)
def test_an_objective_that_could_be_met_without_rebuilding_is_refused(tmp_path, changes, cause):
    study = finfish(objectives=[{**REBUILT, **changes}])
    errors = seamark("check", write_study(tmp_path, study), code=2).stderr
    assert cause in errors and errors.count("error:") == 1


@pytest.mark.parametrize("weights", [[1], [3, 1]])
def test_a_quantile_is_a_year_by_which_that_share_has_rebuilt(tmp_path, weights):
    levels = [0.3, 0.5, 0.8, 0.9]
    study = finfish(nsim=7, proyears=8, procedures=[fixed(effort=0.1)])
    study["stock"]["D"] = [0.03, 0.2]
    study["models"] = [{"name": f"m{weight}", "weight": weight} for weight in weights]
    study["metrics"] = [{**REBUILT, "name": f"by{level}", "across": level} for level in levels]
    results = simulate(tmp_path, study)
    years = first(read(results, "/projection/ssb_ssbmsy")[0] > 1)
    rebuilt = [np.average(years <= year, weights=np.repeat(weights, 7)) for year in range(10)]
    rows = csv_rows(seamark("summary", results, "--format", "csv").stdout)
    found = {row["metric"]: float(row["value"]) for row in rows if not row.get("model")}
    assert len(set(years)) > 2
    assert [found[f"by{level}"] for level in levels] == np.searchsorted(rebuilt, levels).tolist()
