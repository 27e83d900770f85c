"""A run that is stopped at any moment goes on with --resume, and ends as an unbroken one does."""

import random
import shutil
import signal
import subprocess
import time

import h5py
import pytest
from conftest import FIXTURES, PROGRAM, finfish, seamark, write_study

RUN = ["run", "study.yaml", "-o", "R.h5"]
QUICKLY = ["--threads", 32]  # The dawdling procedure only waits.


def prepare(folder, **changes):
    (folder / "plugins").mkdir()
    shutil.copy(FIXTURES / "probes.so", folder / "plugins")
    base = finfish(nsim=400, procedures=["AvC", "dawdling", "throwing"])
    write_study(folder, base, "base.yaml")
    write_study(folder, {"base": "base.yaml", "plugins": ["plugins"], **changes})


def interrupt(folder, stop=signal.SIGKILL, *arguments, after=None):
    """Stops a run after some seconds, or else once it has saved. Returns what it said."""
    with subprocess.Popen(
        [PROGRAM, *RUN, "--threads=1", *arguments],
        cwd=folder,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        time.sleep(after or 0)
        while after is None and run.poll() is None and not (folder / "R.h5.checkpoint").exists():
            time.sleep(0.005)
        run.send_signal(stop)
        said = run.communicate()[1]
    assert run.returncode == -stop or (after is not None and run.returncode == 0), said
    return said


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.glob("R.h5*")}


def assert_ends_unbroken(folder, *arguments):
    """Resumes, compares with an unbroken run, and returns what the resumed run said."""
    resumed = seamark(*RUN, *QUICKLY, "--resume", *arguments, cwd=folder)
    files = contents(folder)
    unbroken = seamark(*RUN, *QUICKLY, *arguments, cwd=folder)
    assert list(files) == ["R.h5"] and files == contents(folder)
    assert resumed.stdout == unbroken.stdout
    warnings = [line for line in unbroken.stderr.splitlines() if line.startswith("warning")]
    assert any("the fit diverged" in line for line in warnings)
    assert all(line in resumed.stderr for line in warnings)
    return resumed.stderr


@pytest.fixture(name="killed", scope="module")
def killed_fixture(tmp_path_factory):
    folder = tmp_path_factory.mktemp("killed")
    prepare(folder)
    interrupt(folder)
    return folder


@pytest.fixture(name="folder")
def folder_fixture(killed, tmp_path):
    return shutil.copytree(killed, tmp_path / "copy")


@pytest.mark.parametrize(
    "stop, changes, arguments",
    [
        (signal.SIGKILL, {"metrics": [{"name": "low", "quantity": "ssb", "across": 0.1}]}, []),
        (signal.SIGTERM, {"nsim": 150, "grid": {"stock.M": [0.2, 0.3, 0.4]}}, []),
        (signal.SIGINT, {"store": "metrics"}, []),
        (signal.SIGKILL, {"nsim": 801}, ["--shard=2/2"]),
    ],
)
def test_a_stopped_run_goes_on(tmp_path, stop, changes, arguments):
    prepare(tmp_path, **changes)
    said = interrupt(tmp_path, stop, *arguments)
    assert stop == signal.SIGKILL or "--resume" in said
    seamark("summary", "R.h5.partial", cwd=tmp_path, code=2)
    assert "Resuming after" in assert_ends_unbroken(tmp_path, *arguments)


def prepare_data_and_script(folder):
    (folder / "fishery.csv").write_text("Year,2018,2019,2020\nCatch,960,930,950\n")
    (folder / "rule.py").write_text(
        "def own(data, state):\n    return {'effort': 0.5 + data['rng'].random()}\n"
    )
    procedures = ["AvC", "dawdling", "throwing", {"name": "own", "script": "rule.py"}]
    prepare(folder, nsim=200, data="fishery.csv", procedures=procedures)
    interrupt(folder)


def test_a_run_with_real_data_and_a_script_goes_on_unless_either_has_changed(tmp_path):
    prepare_data_and_script(tmp_path)
    for name, old, new in [("fishery.csv", "930", "931"), ("rule.py", "0.5", "0.6")]:
        text = (tmp_path / name).read_text()
        (tmp_path / name).write_text(text.replace(old, new))
        before = contents(tmp_path)
        assert name in seamark(*RUN, "--resume", cwd=tmp_path, code=2).stderr
        assert contents(tmp_path) == before
        (tmp_path / name).write_text(text)
    assert "Resuming after" in assert_ends_unbroken(tmp_path)


def test_kills_at_many_moments(tmp_path):
    prepare(tmp_path)
    chance = random.Random(1)
    for after in [0.002 * 1.3**i for i in range(14)] + [chance.uniform(0.5, 0.6) for _ in "123"]:
        interrupt(tmp_path, signal.SIGKILL, "--resume", after=after)
    assert_ends_unbroken(tmp_path)


def append(name, text):
    def change(folder):
        with open(folder / name, "a", encoding="utf-8") as file:
            file.write(text)

    return change


def alter_a_saved_value(folder):
    with h5py.File(folder / "R.h5.partial", "r+") as file:
        file["projection/ssb"][1, 0, 3] *= 1 + 1e-15


def halve(name):
    def change(folder):
        whole = (folder / name).read_bytes()
        (folder / name).write_bytes(whole[: len(whole) // 2])

    return change


@pytest.mark.parametrize(
    "change, arguments, cause",
    [
        (append("study.yaml", "seed: 8\n"), [], "seed differs"),
        (append("base.yaml", "pstar: 0.4\n"), [], "pstar differs"),
        (append("plugins/probes.so", "\0"), [], "another plugin: 'probes'"),
        (None, ["--set", "stock.M=0.3"], "stock.M differs"),
        (None, ["--set", "nsim=401"], "nsim differs"),
        (None, ["--shard", "1/2"], "a whole run, not shard 1 of 2"),
        (alter_a_saved_value, [], "R.h5.partial: is damaged"),
        (halve("R.h5.partial"), [], "R.h5.partial: is damaged"),
        (halve("R.h5.checkpoint"), [], "R.h5.checkpoint: is damaged"),
    ],
)
def test_a_change_is_refused_and_nothing_is_lost(folder, change, arguments, cause):
    if change:
        change(folder)
    before = contents(folder)
    assert cause in seamark(*RUN, "--resume", *arguments, cwd=folder, code=2).stderr
    assert contents(folder) == before


def test_other_arithmetic_is_refused(folder):
    done = seamark(*RUN, "--resume", cwd=folder, env={"SEAMARK_VECTOR_WIDTH": "portable"}, code=2)
    assert "portable" in done.stderr


def test_a_run_without_resume_says_what_it_discards(folder):
    assert "was discarded" in seamark(*RUN, "--set", "nsim=2", cwd=folder).stderr
    assert list(contents(folder)) == ["R.h5"]


def test_resuming_is_safe_before_the_start_and_after_the_end(tmp_path):
    prepare(tmp_path, nsim=3)
    first = seamark(*RUN, "--resume", cwd=tmp_path)
    assert "starts from the first" in first.stderr
    finished = contents(tmp_path)
    second = seamark(*RUN, "--resume", cwd=tmp_path)
    assert "already finished" in second.stderr and second.stdout == first.stdout
    seamark(*RUN, "--resume", "--set", "seed=8", cwd=tmp_path, code=2)
    assert contents(tmp_path) == finished
