"""Results that other programs have rewritten or added to still open. Damaged ones do not."""

import shutil
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest
from conftest import finfish, seamark, simulate, write_study


def shown(results):
    """What the commands that read a results file say of it."""
    page = results.with_suffix(".html")
    seamark("report", results, "-o", page)
    return [
        page.read_text(encoding="utf-8"),
        seamark("summary", results).stdout,
        seamark("export", results).stdout,
        seamark("reproduce", results).stdout.splitlines()[-1],
        seamark("mp", "replay", results, "--mp", "AvC", "--sim", 2, "--year", 1).stdout,
    ]


@pytest.fixture(name="original", scope="module")
def original_fixture(tmp_path_factory):
    results = simulate(tmp_path_factory.mktemp("original"), finfish(nsim=3), name="R")
    return results, shown(results)


@pytest.fixture(name="copy")
def copy_fixture(original, tmp_path):
    return Path(shutil.copy(original[0], tmp_path))


def repack(source, target, options):
    if not shutil.which("h5repack"):
        pytest.skip("h5repack is absent")
    subprocess.run(["h5repack", *options.split(), source, target], check=True)


@pytest.mark.parametrize("options", ["-L", "-L -f SHUF -f GZIP=4 -f FLET", "-l CHUNK=2x2 -S PAGE"])
def test_a_repacked_file_reads_the_same(original, tmp_path, options):
    repack(original[0], tmp_path / "R.h5", options)
    assert shown(tmp_path / "R.h5") == original[1]


def test_what_h5py_adds_changes_nothing(original, copy):
    with h5py.File(copy, "r+", libver="latest") as file:
        file.attrs["checked_by"] = ["A", "B"]
        file["projection/ssb"].attrs["scale"] = 3
        file["mine/a/b/c/d/e/f/g/h/i/j"] = np.arange(3)
        file["models/fitted"] = [1.0]
        file["projection/notes/text"] = "words"
        file["draws/a_type"] = np.dtype("f4")
        file["history/elsewhere"] = h5py.ExternalLink("absent.h5", "/")
        file["metrics/plain"] = [1, 2]
        file["metrics/plain"].attrs["CLASS"] = 4
        file.copy("projection", "backup")
        file["mine/mp"] = ["other"]
        file["mine/mp"].make_scale("mp")
        for name, scales in [("own", ["mine/mp"]), ("turned", ["sim", "metrics/mp"])]:
            added = file.create_dataset(f"metrics/{name}", [len(file[s]) for s in scales], "f8")
            for axis, scale in zip(added.dims, scales):
                axis.attach_scale(file[scale])
    assert shown(copy) == original[1]


def test_a_users_dataset_on_our_axes_is_exported_and_not_compared(original, copy):
    with h5py.File(copy, "r+") as file:
        file["draws/mine"] = [5.0, 6.0, 7.0]
        file["draws/mine"].dims[0].attach_scale(file["sim"])
    assert shown(copy) == original[1]
    assert "/draws/mine is not compared" in seamark("reproduce", copy).stdout
    assert "draws/mine,2,6" in seamark("export", copy, "--series", "draws/mine").stdout


@pytest.mark.parametrize("group", ["derived", "projection", None])
def test_what_xarray_adds_changes_nothing(original, copy, group):
    xarray = pytest.importorskip("xarray")
    projection = xarray.load_dataset(copy, group="projection")
    added = (projection.ssb / 2).rename("half").to_dataset()
    if group == "derived":
        added = projection.isel(mp=[1], sim=[0], year=[3, 4])
    added.to_netcdf(copy, mode="a", group=group)
    assert shown(copy) == original[1]


@pytest.mark.parametrize("lost", ["sim", "projection/year", "history/area", "metrics/mp"])
def test_a_file_that_lost_an_axis_is_refused(copy, lost):
    with h5py.File(copy, "r+") as file:
        del file[lost]
    assert "is damaged" in seamark("summary", copy, code=2).stderr


def test_a_spoilt_chunk_is_refused(original, tmp_path):
    results = tmp_path / "R.h5"
    repack(original[0], results, "-L -m 1 -f GZIP=4")
    with h5py.File(results) as file:
        start = file["projection/ssb"].id.get_chunk_info(0).byte_offset
    with results.open("r+b") as stream:
        stream.seek(start + 20)
        stream.write(bytes(40))
    assert "is damaged" in seamark("export", results, code=2).stderr


def test_a_changed_shard_is_refused_with_the_cause(tmp_path):
    shard = tmp_path / "shard.h5"
    seamark("run", write_study(tmp_path), "--shard", "1/1", "-o", shard)
    with h5py.File(shard, "r+") as file:
        file.create_group("mine")
    refusal = seamark("merge", shard, "-o", tmp_path / "R.h5", code=2).stderr
    assert "such as h5repack or h5py has changed it" in refusal
