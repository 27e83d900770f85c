"""What seamark submit does with the jobs in the queue, against stand-ins for Slurm's programs."""

import subprocess

import pytest

from conftest import seamark, write_study

STAND_IN = """\
#!/bin/sh
here=${0%/*} name=${0##*/}
echo "$*${SQUEUE_STATES:-}" >> "$here/$name.calls"
/bin/cat "$here/$name.reply"
"""


class Slurm:
    """Four shards were submitted, as job 7 with the merge 8. A new job gets the number 9."""

    def __init__(self, folder):
        self.programs = folder / "bin"
        self.programs.mkdir()
        for name, reply in [("sbatch", "9\n"), ("squeue", ""), ("scontrol", "")]:
            (self.programs / name).write_text(STAND_IN)
            (self.programs / name).chmod(0o755)
            self.reply(name).write_text(reply)
        self.study, self.output = write_study(folder), folder / "r|\n.h5"
        self.shards = folder / "r|\n.h5.shards"
        self.submit()
        for calls in self.programs.glob("*.calls"):
            calls.unlink()

    def reply(self, name):
        return self.programs / f"{name}.reply"

    def calls(self, name):
        file = self.programs / f"{name}.calls"
        return file.read_text().replace("|\n", "|").splitlines() if file.exists() else []

    def hold(self, shards, merge=None, folder=None):
        folder = folder or self.shards
        rows = [f"7|{shard}|{state}|{folder}/shards.sh" for shard, state in shards.items()]
        rows += [f"8|N/A|{merge}|{folder}/merge.sh"] if merge else []
        self.reply("squeue").write_text("".join(f"<seamark|{row}|seamark>\n" for row in rows))

    def submit(self, *more, shards=4, code=0):
        env = {"PATH": self.programs, "SQUEUE_STATES": " hidden"}
        arguments = [self.study, "--shards", shards, "-o", self.output, *more]
        return seamark("submit", *arguments, env=env, code=code)


EVERY_SHARD = {1: "RUNNING", 2: "PENDING", 3: "PENDING", 4: "PENDING"}


@pytest.fixture(name="slurm")
def slurm_fixture(tmp_path):
    return Slurm(tmp_path)


def test_nothing_in_the_queue_is_submitted_again(slurm):
    slurm.hold(EVERY_SHARD, "PENDING")
    done = slurm.submit("--threads", 2)
    assert "job 7, with shard 1 running and shards 2-4 pending" in done.stderr
    assert "job 8, the merge, which is pending" in done.stderr
    assert "Job 8, from before, merges" in done.stdout
    assert not slurm.calls("sbatch") and not slurm.calls("scontrol")
    assert "hidden" not in slurm.calls("squeue")[0]


@pytest.mark.parametrize("printed", [False, True])
def test_the_queued_merge_waits_for_shards_that_are_redone(slurm, printed):
    slurm.hold({1: "RUNNING", 3: "PENDING"}, "PENDING")
    if printed:
        script = slurm.submit("--print").stdout
        path = f"{slurm.programs}:/bin"
        subprocess.run(["/bin/sh", "-c", script], env={"PATH": path}, check=True)
    else:
        assert "runs 2 of 4" in slurm.submit().stdout
    (array,) = slurm.calls("sbatch")
    assert "--array=2,4 " in array
    assert slurm.calls("scontrol") == ["update JobId=8 Dependency=afterany:7,afterok:9"]


def test_a_merge_that_cannot_be_made_to_wait_is_reported(slurm):
    slurm.hold({1: "RUNNING"}, "PENDING")
    slurm.reply("scontrol").unlink()
    assert "`scancel 8`" in slurm.submit(code=1).stderr


def test_a_new_merge_waits_for_the_queued_shards(slurm):
    slurm.hold(EVERY_SHARD)
    slurm.submit()
    (merge,) = slurm.calls("sbatch")
    assert "--dependency=afterany:7 " in merge and merge.endswith("merge.sh")


def test_no_shard_is_redone_under_a_running_merge(slurm):
    slurm.hold({}, "RUNNING")
    assert "job 8 is already merging" in slurm.submit(code=1).stderr
    assert not slurm.calls("sbatch")


def test_jobs_are_known_by_their_folder(slurm, tmp_path):
    (tmp_path / "link").symlink_to(slurm.shards)
    slurm.hold(EVERY_SHARD, "PENDING", tmp_path / "link")
    assert "Every shard is done or in the queue" in slurm.submit().stdout
    slurm.hold(EVERY_SHARD, "PENDING", tmp_path / "other.h5.shards")
    done = slurm.submit()
    assert "runs 4 of 4" in done.stdout and "no job of an earlier submission" in done.stderr


@pytest.mark.parametrize("more, shards", [([], 5), (["--set", "seed=99"], 4)])
def test_queued_jobs_that_do_other_work_are_not_counted_on(slurm, more, shards):
    slurm.hold(EVERY_SHARD, "PENDING")
    assert "`scancel 7 8`" in slurm.submit(*more, shards=shards, code=2).stderr
    assert not slurm.calls("sbatch")


@pytest.mark.parametrize("option", [["-M", "far"], ["-Mfar"], ["--clusters=far"]])
def test_the_chosen_cluster_is_asked(slurm, option):
    slurm.reply("squeue").write_text("CLUSTER: far\n")
    slurm.submit("--", *option)
    assert slurm.calls("squeue")[0].endswith(" --clusters=far")


@pytest.mark.parametrize("cause", ["was not found", "failed", "gave a line"])
def test_a_queue_that_cannot_be_read_is_not_taken_for_empty(slurm, cause):
    if cause == "gave a line":
        slurm.reply("squeue").write_text("JOBID PARTITION NAME\n")
    else:
        (slurm.reply("squeue") if cause == "failed" else slurm.programs / "squeue").unlink()
    message = f"the queue cannot be read: squeue {cause}"
    assert message in slurm.submit(code=1).stderr
    assert message in slurm.submit("--print").stderr
    assert not slurm.calls("sbatch")
    assert "runs 4 of 4" in slurm.submit("--ignore-queue").stdout
