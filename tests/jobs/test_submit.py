"""seamark submit, on a real Slurm where there is one."""

import os
import re
import subprocess

import pytest

from cluster import running_cluster, wait_until
from conftest import FIXTURES, finfish, seamark, simulate, write_study

AWKWARD = "a b'\"$(touch made)`touch made`;%j\nEND\n#SBATCH -x"


@pytest.fixture(name="cluster", scope="module")
def cluster_fixture():
    with running_cluster() as running:
        yield running


def assert_same(merged, whole):
    assert merged.read_bytes() == whole.read_bytes()


def slow_study(folder):
    return write_study(folder, finfish(nsim=600, procedures=["AvC", "dawdling"]))


def cancel_once_saved(cluster, job, shard):
    wait_until(shard.with_suffix(".h5.checkpoint").exists)
    cluster.run("scancel", "--signal=KILL", "--full", job)
    cluster.wait_for_jobs()


def test_a_killed_shard_alone_is_redone(tmp_path, cluster):
    env = {**cluster.env, "SEAMARK_PLUGIN_PATH": FIXTURES}
    study, output, folder = slow_study(tmp_path), tmp_path / "r.h5", tmp_path / "r.h5.shards"
    whole = tmp_path / "whole.h5"
    seamark("run", study, "-o", whole, "--threads", 32, env=env)
    submit = ["submit", study, "--shards", 3, "-o", output, "--sbatch=--export=PATH"]
    array = re.findall(r"Job (\d+)", seamark(*submit, env=env).stdout)[0]
    cancel_once_saved(cluster, f"{array}_2", folder / "shard-2-of-3.h5")
    done = {file: file.stat().st_mtime_ns for file in folder.glob("shard-?-of-3.h5")}
    assert len(done) == 2 and not output.exists()

    again = seamark(*submit, "--threads", 2, env=env).stdout
    assert "runs 1 of 3" in again
    cluster.wait_for_jobs()
    assert "Resuming after" in (folder / f"shard-2-job-{again.split()[1]}.log").read_text()
    assert all(file.stat().st_mtime_ns == time for file, time in done.items())
    assert_same(output, whole)

    assert "--array" not in seamark(*submit, "--print", env=env).stdout
    (folder / "shard-3-of-3.h5").write_text("damaged")
    printed = seamark(*submit, "--print", env=env)
    assert "--array=3 " in printed.stdout and "shard-3-of-3.h5" in printed.stderr
    assert "--array=1-3 " in seamark(*submit, "--print", "--set", "seed=8", env=env).stdout
    narrower = env | {"SEAMARK_VECTOR_WIDTH": "portable"}
    assert "--array=1-3 " in seamark(*submit, "--print", env=narrower).stdout


def test_a_shard_of_a_study_that_has_since_changed_starts_again(tmp_path, cluster):
    env = {**cluster.env, "SEAMARK_PLUGIN_PATH": FIXTURES}
    study, output = slow_study(tmp_path), tmp_path / "r.h5"
    submit = ["submit", study, "--shards", 1, "-o", output]
    array = seamark(*submit, env=env).stdout.split()[1]
    cancel_once_saved(cluster, f"{array}_1", tmp_path / "r.h5.shards" / "shard-1-of-1.h5")
    seamark(*submit, "--set", "nsim=4", env=env)
    cluster.wait_for_jobs()
    seamark("run", study, "--set", "nsim=4", "-o", tmp_path / "whole.h5", env=env)
    assert_same(output, tmp_path / "whole.h5")


def test_jobs_in_the_queue_are_not_repeated(tmp_path, cluster):
    folder = tmp_path / AWKWARD
    folder.mkdir()
    whole = simulate(folder, finfish())
    submit = ["submit", "study.yaml", "--shards", 3, "-o", "r.h5"]
    first = seamark(*submit, "--sbatch=--hold", cwd=folder, env=cluster.env).stdout
    array, merge = re.findall(r"Job (\d+)", first)
    queue = cluster.run("squeue", "--noheader", "--format=%i")
    again = seamark(*submit, cwd=folder, env={**cluster.env, "SQUEUE_STATES": "RUNNING"})
    assert f"job {array}, with shards 1-3 pending" in again.stderr
    assert cluster.run("squeue", "--noheader", "--format=%i") == queue

    cluster.run("scancel", f"{array}_2")
    again = seamark(*submit, cwd=folder, env=cluster.env)
    assert "runs 1 of 3" in again.stdout and f"Job {merge}, from before" in again.stdout
    cluster.run("scontrol", "release", f"{array}_1,{array}_3,{merge}")
    cluster.wait_for_jobs()
    assert_same(folder / "r.h5", whole)


def test_a_refusal_by_sbatch_is_passed_on(tmp_path, cluster):
    submit = ["submit", write_study(tmp_path), "--shards", 2, "--", "--partition=absent"]
    done = seamark(*submit, cwd=tmp_path, env=cluster.env, code=1)
    assert "invalid partition" in done.stderr.lower() and "sbatch failed" in done.stderr
    assert not cluster.run("squeue", "--noheader")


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
    assert "sbatch was not found" in done.stderr and "squeue was not found" in done.stderr


def test_scripts_run_in_the_jobs(tmp_path, cluster):
    (tmp_path / "my rule.R").write_text("in_r <- function(data, state) list(tac = runif(1, 9, 20))")
    (tmp_path / "rule.py").write_text("def in_py(data): return {'effort': data['rng'].random()}")
    entries = [{"name": "in_r", "script": "my rule.R"}, {"name": "in_py", "script": "rule.py"}]
    whole = simulate(tmp_path, finfish(procedures=entries))
    output = tmp_path / "r.h5"
    seamark("submit", tmp_path / "study.yaml", "--shards", 2, "-o", output, env=cluster.env)
    cluster.wait_for_jobs()
    assert_same(output, whole)
