"""The results file: its axes, its provenance, and what survives a failure."""

import hashlib
import re
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import h5py
import pytest
import yaml
from conftest import PROGRAM, ROOT, finfish, read, seamark, simulate, write_study


@pytest.fixture(name="results", scope="module")
def results_fixture(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("file"), name="R")


def manual_example(language):
    manual = (ROOT / "docs" / "results-file.md").read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", manual, re.DOTALL)[0]


def test_every_axis_has_a_scale_and_every_dataset_a_meaning(results):
    with h5py.File(results) as file:
        for group in file.values():
            for dataset in group.values() if isinstance(group, h5py.Group) else []:
                assert dataset.attrs["long_name"], dataset.name
                if not h5py.h5ds.is_scale(dataset.id):
                    assert tuple(len(axis[0]) for axis in dataset.dims) == dataset.shape
                    for i, axis in enumerate(dataset.dims):
                        assert h5py.h5ds.is_attached(dataset.id, axis[0].id, i)


def test_xarray_sees_named_axes(results):
    xarray = pytest.importorskip("xarray")
    for group, name, axes in [
        ("draws", "M", ("sim",)),
        ("history", "ssb", ("sim", "year")),
        ("projection", "ssb_by_area", ("mp", "sim", "year", "area")),
        ("metrics", "P50", ("mp", "sim")),
        ("events", "shortfalls", ("mp", "sim")),
    ]:
        with xarray.open_dataset(results, group=group) as data:
            assert data[name].dims == axes
    with xarray.open_dataset(results, group="projection") as data:
        chosen = data.ssb.sel(mp="curE", year=read(results, "/projection/year")[1]).values
    assert (chosen == read(results, "/projection/ssb")[1, :, 1]).all()
    assert read(results, "/projection/year").tolist() == list(range(2021, 2036))


def test_r_sees_named_axes(results):
    probe = ["Rscript", "-e", "library(ncdf4)"]
    if not shutil.which("Rscript") or subprocess.run(probe, check=False).returncode != 0:
        pytest.skip("R's ncdf4 is absent")
    code = 'for (axis in nc_open("R.h5")$var[["projection/ssb_by_area"]]$dim) cat(axis$name, "")'
    names = subprocess.check_output([*probe, "-e", code], cwd=results.parent, text=True).split()
    assert [name.split("/")[-1] for name in names] == ["area", "year", "sim", "mp"]


@pytest.mark.parametrize(
    "language, runner, probe",
    [
        ("python", [sys.executable, "-c"], "import xarray, netCDF4"),
        ("r", ["Rscript", "-e"], "library(ncdf4)"),
    ],
)
def test_the_manuals_examples_print_the_mean(results, language, runner, probe):
    def run(code):
        return subprocess.run(
            [*runner, code], cwd=results.parent, capture_output=True, text=True, check=False
        )

    if not shutil.which(runner[0]) or run(probe).returncode != 0:
        pytest.skip(f"cannot run: {probe}")
    done = run(manual_example(language))
    assert done.returncode == 0, done.stderr
    expected = read(results, "/projection/ssb")[1, :, -1].mean()
    assert float(done.stdout.split()[-1]) == pytest.approx(expected, rel=1e-6)


def test_provenance(results):
    with h5py.File(results) as file:
        root = dict(file.attrs)
    assert root["format_version"] == 1 and root["seed"] == "7"
    assert yaml.safe_load(root["study"])["stock"]["maxage"] == 12
    assert seamark("--version").stdout.split()[1] == root["program_version"]
    assert len(root["program_hash"]) == 40
    assert bytes.fromhex(root["program_hash"]) in PROGRAM.read_bytes()
    library = Path(root["plugin_1_path"]).read_bytes()
    assert root["plugin_1_sha256"] == hashlib.sha256(library).hexdigest()


def test_the_same_study_gives_the_same_bytes(results, tmp_path):
    seamark("run", results.with_suffix(".yaml"), "-o", tmp_path / "again.h5", "--threads", 3)
    assert (tmp_path / "again.h5").read_bytes() == results.read_bytes()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_killed_run_leaves_no_half_file(results, tmp_path, stop):
    output = Path(shutil.copy(results, tmp_path))
    partial = tmp_path / "R.h5.partial"
    study = write_study(tmp_path, finfish(nsim=200000))
    with subprocess.Popen(
        [PROGRAM, "run", study, "-o", output],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        while run.poll() is None and not (partial.exists() and partial.stat().st_size > 10**6):
            time.sleep(0.002)
        run.send_signal(stop)
    assert run.returncode == -stop
    assert output.read_bytes() == results.read_bytes()
    if stop == signal.SIGKILL:
        seamark("summary", partial, code=2)
        (tmp_path / "renamed.h5").hardlink_to(partial)
        seamark("summary", tmp_path / "renamed.h5", code=2)
        (tmp_path / "renamed.h5").unlink()
        seamark("run", study, "-o", output, "--set", "nsim=2")
    assert sorted(tmp_path.iterdir()) == [output, study]


def test_a_failed_write_spoils_nothing(results, tmp_path):
    output = Path(shutil.copy(results, tmp_path))
    done = subprocess.run(
        [PROGRAM, "run", results.with_suffix(".yaml"), "-o", output],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000)),
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 1 and "could not be written" in done.stderr
    assert "HDF5" not in done.stderr
    assert list(tmp_path.iterdir()) == [output] and output.read_bytes() == results.read_bytes()


def edited(change):
    def spoil(path):
        with h5py.File(path, "r+") as file:
            change(file)

    return spoil


@pytest.mark.parametrize(
    "spoil, cause",
    [
        (Path.unlink, "No such file"),
        (lambda path: path.write_bytes(b""), "not a Seamark results file"),
        (lambda path: path.write_text("nsim: 3"), "not a Seamark results file"),
        (lambda path: path.write_bytes(path.read_bytes()[:-100]), "truncated"),
        (lambda path: h5py.File(path, "w").close(), "not a finished Seamark results file"),
        (edited(lambda file: file.attrs.modify("format_version", 2)), "newer Seamark"),
        (edited(lambda file: file["events"].pop("f_caps")), "/events/f_caps"),
    ],
)
def test_unusable_files_get_one_clear_line(results, tmp_path, spoil, cause):
    path = Path(shutil.copy(results, tmp_path))
    spoil(path)
    errors = seamark("summary", path, code=2).stderr.splitlines()
    assert len(errors) == 1 and cause in errors[0] and str(path) in errors[0]
