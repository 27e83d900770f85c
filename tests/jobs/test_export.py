"""seamark export, against h5py."""

import numpy as np
import pytest
from conftest import csv_rows, finfish, fixed, read, seamark, simulate

ODD = '=1+1, "x"'


@pytest.fixture(scope="module", name="results")
def exported_results(tmp_path_factory):
    study = finfish(procedures=["curE", fixed(ODD, tac=50)])
    return simulate(tmp_path_factory.mktemp("export"), study)


def export(results, *arguments):
    return csv_rows(seamark("export", results, *arguments).stdout)


def test_every_dataset_comes_back_to_the_bit(results):
    rows = export(results, "--series", "draws,reference,history,projection,events/,metrics")
    values: dict[str, list[float]] = {}
    for row in rows:
        values.setdefault(row["series"], []).append(float(row["value"] or "nan"))
    listed = seamark("export", results, "--list").stdout.splitlines()[1:]
    assert set(values) == {line.split()[0] for line in listed}
    for name, exported in values.items():
        stored = read(results, name if "/" in name else f"projection/{name}")
        assert np.array_equal(exported, stored.ravel(), equal_nan=True), name


def test_the_default_is_the_main_projected_series(results):
    rows = export(results)
    assert list(rows[0]) == ["series", "mp", "sim", "year", "value"]
    assert len(rows) == 10 * 2 * 6 * 15


def test_filters_and_labels(results):
    chosen = ["--mp", ODD, "--sim", "3", "--years", "2020-2021"]
    rows = export(results, "--series", "SSB0,history/F,ssb_by_area", *chosen)
    areas = read(results, "/projection/ssb_by_area")[1, 2, 0]
    assert [[*list(row.values())[:-1], float(row["value"])] for row in rows] == [
        ["reference/SSB0", "", "3", "", "", read(results, "/reference/SSB0")[2]],
        ["history/F", "", "3", "2020", "", read(results, "/history/F")[2, -1]],
        ["ssb_by_area", "'" + ODD, "3", "2021", "1", areas[0]],
        ["ssb_by_area", "'" + ODD, "3", "2021", "2", areas[1]],
    ]


def test_more_simulations_than_are_read_at_once(tmp_path):
    results = simulate(tmp_path, finfish(nsim=1200, procedures=["curE"]))
    seamark("export", results, "--series", "ssb_by_area", "--sim", "2-1200", "-o", tmp_path / "x")
    rows = csv_rows((tmp_path / "x").read_text(encoding="utf-8"))
    stored = read(results, "/projection/ssb_by_area")[0, 1:]
    assert [float(row["value"]) for row in rows] == stored.ravel().tolist()
    assert rows[-1]["sim"] == "1200"


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["--series", "landing"], "did you mean 'landings'"),
        (["--series", "history/sbb"], "did you mean 'history/ssb'"),
        (["--mp", "cure"], "did you mean 'curE'"),
        (["--sim", "0-3"], "within 1-6"),
        (["--sim", "3-"], "within 1-6"),
        (["--years", "1-5"], "within 2021-2035"),
        (["--series", "SSB0", "--years", "2021"], "has years"),
    ],
)
def test_faults_leave_the_output_alone(results, tmp_path, arguments, message):
    output = tmp_path / "kept.csv"
    output.write_text("kept", encoding="utf-8")
    assert message in seamark("export", results, *arguments, "-o", output, code=2).stderr
    assert output.read_text(encoding="utf-8") == "kept"


def test_the_results_are_never_overwritten(results):
    before = results.read_bytes()
    seamark("export", results, "-o", results, code=2)
    assert results.read_bytes() == before


def test_what_was_not_stored_is_named_and_nothing_stands_in_for_it(tmp_path):
    results = simulate(tmp_path, finfish(store=["history/ssb", "landings"]))
    assert "only history/ssb" in seamark("export", results, "--series", "ssb", code=2).stderr
    done = seamark("export", results)
    assert {row["series"] for row in csv_rows(done.stdout)} == {"landings"}
    assert "left out ssb, biomass, recruits, removals, F, " in done.stderr
