"""seamark submit, on a real Slurm where there is one."""

import os
import re
import subprocess

import h5py
import numpy as np
import pytest

from cluster import running_cluster, wait_until
from conftest import finfish, read, seamark, simulate, write_study

AWKWARD = "a b'\"$(touch made)`touch made`;%j\nEND\n#SBATCH -x"


@pytest.fixture(name="cluster", scope="module")
def cluster_fixture():
    with running_cluster() as running:
        yield running


def assert_same(merged, whole):
    with h5py.File(whole) as file:
        names: list[str] = []
        file.visit(names.append)
        numbers = [n for n in names if getattr(file[n], "dtype", np.dtype("O")).kind in "fiu"]
    assert numbers
    for name in numbers:
        np.testing.assert_array_equal(read(merged, name), read(whole, name), name)


def test_a_killed_shard_alone_is_redone(tmp_path, cluster):
    whole = simulate(tmp_path)
    study, output, folder = tmp_path / "study.yaml", tmp_path / "r.h5", tmp_path / "r.h5.shards"
    submit = ["submit", study, "--shards", 3, "-o", output]
    array, merge = re.findall(r"Job (\d+)", seamark(*submit, "--", "-H", env=cluster.env).stdout)
    cluster.run("scontrol", "release", f"{array}_1,{array}_3")
    wait_until(lambda: cluster.run("squeue", "-hr", "-j", array, "-o%K").split() == ["2"])
    study.rename(tmp_path / "kept.yaml")
    os.mkfifo(study)  # A shard that reads its study from a pipe runs until it is killed.
    cluster.run("scontrol", "release", f"{array}_2,{merge}")
    wait_until((folder / f"shard-2-job-{array}.log").exists)
    cluster.run("scancel", f"{array}_2")
    cluster.wait_for_jobs()
    (tmp_path / "kept.yaml").replace(study)
    done = {file: file.stat().st_mtime_ns for file in folder.glob("shard-?-of-3.h5")}
    assert len(done) == 2 and not output.exists()

    assert "runs 1 of 3" in seamark(*submit, env=cluster.env).stdout
    cluster.wait_for_jobs()
    assert all(file.stat().st_mtime_ns == time for file, time in done.items())
    assert_same(output, whole)

    (folder / "shard-3-of-3.h5").write_text("damaged")
    printed = seamark(*submit, "--print")
    assert "--array=3 " in printed.stdout and "shard-3-of-3.h5" in printed.stderr
    assert "--array=1-3 " in seamark(*submit, "--print", "--set", "seed=8").stdout


@pytest.mark.parametrize("name, printed", [(AWKWARD, False), (AWKWARD + "\\", True)])
def test_names_stay_text(tmp_path, cluster, name, printed):
    folder = tmp_path / name
    folder.mkdir()
    change = ["--set", "name=it's $(touch made) `touch made`"]
    whole = simulate(folder, finfish(), *change)
    submit = ["submit", "study.yaml", "--shards", 2, "-o", "r.h5", *change]
    submit.append("--sbatch=--export=PATH")
    if printed:
        script = seamark(*submit, "--print", cwd=folder).stdout
        assert not (folder / "r.h5.shards").exists()
        subprocess.run(["sh", "-c", script], env={**os.environ, **cluster.env}, check=True)
    else:
        seamark(*submit, cwd=folder, env=cluster.env)
    cluster.wait_for_jobs()
    assert_same(folder / "r.h5", whole)
    assert len(list((folder / "r.h5.shards").glob("*.log"))) == 3
    assert not list(tmp_path.rglob("made"))


@pytest.mark.parametrize("option", ["--array=1", "--arr=1", "-a1", "--wrap=ls", "-Q", "job.sh"])
def test_options_that_break_the_array_are_refused(tmp_path, option):
    done = seamark("submit", write_study(tmp_path), "--shards", 2, "--print", "--", option, code=2)
    assert option in done.stderr


def test_a_missing_sbatch_is_explained(tmp_path):
    study = write_study(tmp_path)
    done = seamark("submit", study, "--shards", 2, cwd=tmp_path, env={"PATH": tmp_path}, code=1)
    assert "sbatch was not found" in done.stderr
