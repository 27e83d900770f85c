"""What a study chooses to store changes no figure, and a file that cannot fit is not begun."""

import re

import h5py
import numpy as np
import pytest
from conftest import csv_rows, finfish, read, seamark, simulate, write_study

METRICS = [
    {"name": "low", "quantity": "biomass", "statistic": "min", "across": 0.25},
    {"name": "risk", "quantity": "ssb_ssbmsy", "below": 1.2, "statistic": "risk3"},
]


def datasets(results):
    with h5py.File(results) as file:
        names: list[str] = []
        file.visit(names.append)
        return {name for name in names if "DIMENSION_LIST" in file[name].attrs}


@pytest.fixture(name="whole", scope="module")
def whole_fixture(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("whole"), finfish(metrics=METRICS))


@pytest.mark.parametrize(
    "store, series",
    [
        ("metrics", set()),
        ("F", {"history/F", "projection/F"}),
        (["projection/ssb", "draws/M"], {"projection/ssb", "draws/M"}),
    ],
)
def test_a_choice_keeps_its_series_and_every_figure(whole, tmp_path, store, series):
    results = simulate(tmp_path, finfish(metrics=METRICS, store=store))
    always = {name for name in datasets(whole) if re.match("metrics|reference|events", name)}
    for_risk3 = {"projection/ssb_ssbmsy"}
    assert datasets(results) == always | {"history/events"} | for_risk3 | series
    for name in datasets(results):
        np.testing.assert_array_equal(read(results, name), read(whole, name), name)
    for form in ("table", "csv"):
        tables = [seamark("summary", path, "--format", form).stdout for path in (results, whole)]
        assert tables[0] == tables[1]
    assert "identical" in seamark("reproduce", results).stdout
    seamark("report", results, "-o", tmp_path / "report.html")
    assert "did not store" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_all_is_the_default(whole, tmp_path):
    assert datasets(simulate(tmp_path, finfish(metrics=METRICS, store="all"))) == datasets(whole)


def test_a_file_without_series_labels_its_axes_and_explains_what_it_lacks(tmp_path):
    results = simulate(tmp_path, finfish(store="metrics"))
    assert read(results, "/projection/year").tolist() == list(range(2021, 2036))
    assert read(results, "/projection/mp").tolist() == ["NFref", "curE", "AvC"]
    assert "identical" in seamark("reproduce", results).stdout
    seamark("report", results, cwd=tmp_path)
    watch = ["exceptional", "--mp=AvC", "--year=2021", "--index=1"]
    new_metric = "--set=metrics=[{name: m, quantity: landings}]"
    for words in (["export"], ["export", "--series=ssb"], ["summary", new_metric], watch):
        assert "store" in seamark(*words, results, code=2).stderr.replace(str(tmp_path), "")
    assert len(csv_rows(seamark("export", results, "--series", "P50").stdout)) == 3 * 6


def test_an_unknown_series_is_refused(tmp_path):
    said = seamark("check", write_study(tmp_path, finfish(store=["ssb", "landing"])), code=2).stderr
    assert re.search(r"study\.yaml:\d+.*store.*landing.*landings", said)


@pytest.mark.parametrize("store", ["all", "metrics"])
def test_the_size_is_foretold(tmp_path, store):
    results = simulate(tmp_path, finfish(nsim=4000, store=store))
    said = seamark("check", results.with_suffix(".yaml")).stdout
    megabytes = float(re.findall(r"about ([\d.]+) MB", said)[0])
    assert results.stat().st_size / 1e6 == pytest.approx(megabytes, rel=0.05)


def test_a_file_that_cannot_fit_is_not_begun(tmp_path):
    study = write_study(tmp_path, finfish(nsim=10**8, proyears=500))
    assert "would not fit" in seamark("check", study, cwd=tmp_path).stderr
    said = seamark("run", study, cwd=tmp_path, code=1).stderr
    assert re.search(r"need [\d.]+ TB, but only .* is free.*store: metrics", said)
    assert list(tmp_path.iterdir()) == [study]
