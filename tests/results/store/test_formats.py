"""A results file of every format version opens, whole. Never regenerate the files of formats/."""

import h5py
import numpy as np
import pytest
from conftest import ROOT, csv_rows, read, seamark, simulate

FILES = sorted((ROOT / "tests" / "formats").glob("*.h5"))


def version_of(results):
    with h5py.File(results) as file:
        return int(file.attrs["format_version"])


def test_every_version_has_its_file(tmp_path):
    newest = version_of(simulate(tmp_path))
    assert sorted(map(version_of, FILES)) == list(range(1, newest + 1))


@pytest.mark.parametrize("results", FILES, ids=lambda path: path.name)
def test_every_stored_value_is_exported(results):
    groups = "draws,reference,history,projection,events/,metrics"
    values: dict[str, list[float]] = {}
    for row in csv_rows(seamark("export", results, "--series", groups).stdout):
        path = row["series"] if "/" in row["series"] else "projection/" + row["series"]
        values.setdefault(path, []).append(float(row["value"] or "nan"))
    with h5py.File(results) as file:
        for group in ["draws", "reference", "history", "projection", "events", "metrics"]:
            items = file[group].items()  # The others hold the labels of an axis.
            stored = [name for name, item in items if "DIMENSION_LIST" in item.attrs]
            assert stored
            assert {f"{group}/{name}" for name in stored} <= set(values)
    for path, exported in values.items():
        assert np.array_equal(exported, read(results, path).ravel(), equal_nan=True), path


@pytest.mark.parametrize("results", FILES, ids=lambda path: path.name)
def test_the_summary_and_the_report_name_every_procedure(results, tmp_path):
    table = seamark("summary", results).stdout
    seamark("report", results, "-o", tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for procedure in ["NFref", "curE", "AvC"]:
        assert procedure in table and procedure in page


@pytest.mark.parametrize("version", [version_of(file) for file in FILES])
def test_the_shards_of_every_version_merge_whole(version, tmp_path):
    shards = sorted((ROOT / "tests" / "formats" / f"shards_{version}").glob("*.h5"))
    merged = tmp_path / "merged.h5"
    assert "AvC" in seamark("merge", *shards, "-o", merged).stdout
    with h5py.File(shards[0]) as file:
        paths: list[str] = []
        file.visit(paths.append)
        stored = {
            path: [axis[0].name for axis in file[path].dims].index("/sim")
            for path in paths
            if "DIMENSION_LIST" in file[path].attrs
        }
    assert "projection/ssb" in stored
    for path, sim_axis in stored.items():
        joined = np.concatenate([read(shard, path) for shard in shards], sim_axis)
        assert np.array_equal(read(merged, path), joined, equal_nan=True), path
