"""Users' metrics and objectives, against numpy."""

import re

import numpy as np
import pytest
import yaml
from conftest import ROOT, csv_rows, finfish, read, seamark, simulate, write_study

PROCEDURES = ["NFref", "curE", "AvC"]
HOSTILE = ["=1+1", "<img src=x onerror=f()>", "a/b", ".", 'é, "x" {0}']
LOW: dict = {"quantity": "ssb_ssb0", "below": 0.3, "years": [3, 12]}
METRICS: dict = {
    "share": LOW,
    **{name: {**LOW, "statistic": name} for name in ["every_year", "any_year"]},
    **{name: {**LOW, "statistic": name} for name in ["risk1", "risk2", "risk3"]},
    **{
        name: {"quantity": "biomass", "years": "2023-2032", "statistic": name}
        for name in ["mean", "median", "min", "max", "last", "sum", "mean_change"]
    },
    "between": {**LOW, "above": 0.2},
    "low_mean": {**LOW, "statistic": "mean"},
    "dynamic": {"quantity": "ssb", "relative_to": "unfished", "years": [-5, -1]},
    "fixed_msy": {"quantity": "ssb", "relative_to": "SSBMSY"},
    "area_2": {"quantity": "ssb_by_area", "area": 2, "relative_to": "last_historical_year"},
    "tail": {"quantity": "ssb_ssb0", "calendar_years": 2030, "across": 0.25},
    **{name: LOW for name in HOSTILE},
}
OBJECTIVES = [
    {
        "name": "safe",
        "quantity": "ssb_ssb0",
        "above": 0.2,
        "statistic": "every_year",
        "at_least": 0.9,
    },
    {"metric": "Yield", "at_least": 0.3},
]
CRITERIA: dict = {
    "metrics": [{"name": name, **keys} for name, keys in METRICS.items()],
    "objectives": OBJECTIVES,
}


@pytest.fixture(scope="module", name="plain")
def plain_results(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("plain"), finfish(nsim=40))


@pytest.fixture(scope="module", name="own")
def own_results(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("own"), finfish(nsim=40, **CRITERIA))


def summary(results, *arguments):
    return csv_rows(seamark("summary", results, "--format", "csv", *arguments).stdout)


def column(rows, metric, key="value"):
    return [float(row[key]) for row in rows if row["metric"] == metric]


def test_each_statistic_matches_numpy(own):
    ssb = read(own, "/projection/ssb")
    depletion = (ssb / read(own, "/reference/SSB0")[:, None])[..., 2:12]
    low = depletion < 0.3
    assert 0.1 < low[1].mean() < 0.9
    biomass = read(own, "/projection/biomass")[..., 2:12]
    area = read(own, "/projection/ssb_by_area")[..., 1]
    expected = {
        "share": low.mean(-1),
        "every_year": low.all(-1),
        "any_year": low.any(-1),
        "risk1": low.mean(-1),
        "risk2": low.any(-1),
        "risk3": np.array([each[:, each.mean(0).argmax()] for each in low]),
        **{
            name: getattr(np, name)(biomass, -1) for name in ["mean", "median", "min", "max", "sum"]
        },
        "last": biomass[..., -1],
        "mean_change": (abs(np.diff(biomass)) / biomass[..., 1:]).mean(-1),
        "between": (low & (depletion > 0.2)).mean(-1),
        "low_mean": depletion.mean(-1) < 0.3,
        "dynamic": (ssb / read(own, "/projection/ssb_unfished"))[..., -5:].mean(-1),
        "fixed_msy": ssb.mean(-1) / read(own, "/reference/SSBMSY"),
        "area_2": area.mean(-1) / read(own, "/history/ssb_by_area")[:, -1, 1],
        "'=1+1": low.mean(-1),
        **{name: low.mean(-1) for name in HOSTILE[1:]},
    }
    rows = summary(own)
    for name, scores in expected.items():
        assert column(rows, name) == pytest.approx(scores.mean(1), rel=1e-12), name
        assert column(rows, name, "se") == pytest.approx(scores.std(1, ddof=1) / 40**0.5), name
    assert column(rows, "tail") == pytest.approx(np.quantile(depletion[..., 7], 0.25, axis=1))
    assert read(own, "/metrics/a_2Fb") == pytest.approx(low.mean(-1))


def test_run_summary_and_later_metrics_agree_to_the_bit(plain, own, tmp_path):
    study = write_study(tmp_path, finfish(nsim=40, **CRITERIA))
    alone = write_study(tmp_path, CRITERIA, "new.yaml")
    for form in ["csv", "table"]:
        printed = seamark("run", study, "-o", tmp_path / "R.h5", "--format", form).stdout
        for arguments in [[own], [plain, "--metrics", study], [plain, "--metrics", alone]]:
            assert seamark("summary", *arguments, "--format", form).stdout == printed
    assert max(map(len, printed.splitlines())) <= 124


def test_a_changed_definition_is_scored_again(own):
    rows = summary(own, "--set", "metrics.fixed_msy={name: fixed_msy, quantity: ssb_ssbmsy}")
    expected = read(own, "/projection/ssb_ssbmsy").mean((1, 2))
    assert column(rows, "fixed_msy") == pytest.approx(expected, rel=1e-12)
    assert column(summary(own, "--set", "metrics.share.below=99"), "share") == [1, 1, 1]


def test_verdicts(own):
    rows = summary(own, "--verdicts")
    depletion = read(own, "/projection/ssb") / read(own, "/reference/SSB0")[:, None]
    safe = (depletion > 0.2).all(-1).mean(1) >= 0.9
    assert safe.any() and not safe.all()
    assert column(rows, "safe", "met") == safe.tolist()
    assert column(rows, "Yield", "met") == [0, 1, 1]
    text = seamark("summary", own, "--set", "objectives.Yield=null").stdout
    winners = re.findall("Meeting every objective: (.*)", text)[0]
    assert [name in winners for name in PROCEDURES] == safe.tolist()
    text = seamark("summary", own, "--set", "objectives.Yield.at_least=99").stdout
    assert "No procedure meets every objective" in text


def test_a_file_adds_but_a_whole_study_replaces(own, tmp_path):
    new = [{"metric": "PGK", "at_least": 0.5}, {"metric": "Yield", "at_least": 0.4}]
    cases: list[tuple[dict, dict]] = [
        ({"objectives": new}, {"safe": "0.9"}),
        (finfish(objectives=new), {}),
    ]
    for given, kept in cases:
        rows = summary(own, "--verdicts", "--metrics", write_study(tmp_path, given))
        bars = {row["objective"]: row["at_least"] for row in rows}
        assert bars == {"PGK": "0.5", "Yield": "0.4", **kept}


def test_a_whole_study_brings_the_objectives_of_its_bases(own, tmp_path):
    (tmp_path / "parts").mkdir()
    write_study(tmp_path / "parts", {"objectives": [{"metric": "PGK", "at_least": 0.25}]}, "a.yaml")
    landed = [{"name": "landed", "quantity": "landings"}]
    for given in ({"base": "parts/a.yaml"}, finfish(base="parts/a.yaml", metrics=landed)):
        rows = summary(own, "--verdicts", "--metrics", write_study(tmp_path, given))
        assert {row["objective"]: row["at_least"] for row in rows} == {"PGK": "0.25"}
    mistyped = write_study(tmp_path, finfish(metrics=landed, objectivs=[]))
    assert "'objectives'" in seamark("summary", own, "--metrics", mistyped, code=2).stderr


def test_undefined_simulations_are_counted_and_meet_nothing(plain):
    done = seamark(
        "summary", plain, "--verdicts", "--format", "csv",
        "--set", "objectives=[{name: quota, quantity: tac, at_least: 0}]",
    )  # fmt: skip
    assert [row["met"] for row in csv_rows(done.stdout)][1:] == ["0", "1"]
    assert "quota leaves out up to 40 of 40" in done.stderr


@pytest.mark.parametrize(
    "key, entry, message",
    [
        ("metrics", "name: x, quantity: sbb", "did you mean 'ssb'"),
        ("metrics", "name: x, quantity: ssb, statistc: min", "did you mean 'statistic'"),
        ("metrics", "name: x, quantity: ssb, years: [11, 50]", "years 1-15"),
        ("metrics", "name: x, quantity: ssb, years: 0", "years 1-15"),
        ("metrics", "name: x, quantity: ssb, calendar_years: [2020, 2030]", "2021-2035"),
        ("metrics", "name: x, quantity: ssb, years: [5, 2]", "comes after"),
        ("metrics", "name: x, quantity: ssb, years: [1, 2, 3]", "[first, last]"),
        ("metrics", "name: x, quantity: ssb, statistic: risk3", "needs a threshold"),
        ("metrics", "name: x, quantity: ssb, below: 1, statistic: risk1, across: median", "mean"),
        ("metrics", "name: x, quantity: ssb, above: 2, below: 1", "greater than"),
        ("metrics", "name: x, quantity: ssb_by_area", "area: is required"),
        ("metrics", "name: x, quantity: F, relative_to: unfished", "only for"),
        ("metrics", "name: x, quantity: tac, relative_to: last_historical_year", "no historical"),
        ("metrics", "name: PGK, quantity: ssb", "built-in"),
        ("metrics", "name: sim, quantity: ssb", "built-in"),
        ("metrics", "quantity: ssb", "name: is required"),
        ("objectives", "metric: PGK", "needs `at_least`"),
        ("objectives", "metric: PGK, at_least: 90", "at most 1"),
        ("objectives", "metric: Yeild, at_least: 1", "did you mean 'Yield'"),
        ("objectives", "metric: PGK, years: 3, at_least: 1", "cannot go with"),
    ],
)
def test_faults_have_a_place_and_a_cause(plain, tmp_path, key, entry, message):
    path = tmp_path / "bad.yaml"
    path.write_text(f"{key}:\n  - {{{entry}}}\n" + yaml.safe_dump(finfish()), encoding="utf-8")
    for command in [["check", path], ["summary", plain, "--metrics", path]]:
        errors = seamark(*command, code=2).stderr
        assert f"bad.yaml:2: {key}.1" in errors and message in errors


def test_the_model_cannot_change_without_a_rerun(plain):
    assert "running the study again" in seamark("summary", plain, "--set", "nsim=2", code=2).stderr


def test_the_manuals_definitions_apply_to_the_lobster(tmp_path):
    criteria: dict = {"metrics": [], "objectives": []}
    page = (ROOT / "docs/metrics.md").read_text(encoding="utf-8")
    for block in re.findall(r"```yaml\n(.*?)```", page, re.DOTALL):
        for key, entries in yaml.safe_load(block).items():
            criteria[key] += entries
    seamark("run", ROOT / "configs/ca_lobster.yaml", "-o", tmp_path / "R.h5", "--set", "nsim=4")
    rows = summary(tmp_path / "R.h5", "--verdicts", "--metrics", write_study(tmp_path, criteria))
    assert {"safe", "PGK", "precautionary", "stock_safe"} <= {row["objective"] for row in rows}
