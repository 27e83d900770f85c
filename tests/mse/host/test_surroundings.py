"""Suspension, inherited signals, plugins' habits and the kind of processor change no score."""

import os
import signal
import subprocess
import time

import h5py
import pytest
from conftest import (
    FIXTURES,
    PROGRAM,
    csv_rows,
    finfish,
    probing,
    read,
    seamark,
    simulate,
    unsanitized,
    write_study,
)

UNRULY = FIXTURES / "unruly" / "unruly.so"
WITHOUT_FMA = {"GLIBC_TUNABLES": "glibc.cpu.hwcaps=-FMA,-FMA4,-AVX2"}


def unruly(procedure, **changes):
    return finfish(plugins=[str(UNRULY)], procedures=[procedure], nsim=2, **changes)


def suspended_in_a_call(*arguments):
    """Stops the program's processes for longer than its timeout, and returns what it prints."""
    with subprocess.Popen(
        [PROGRAM, *map(str, arguments), "--timeout", "1"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        assert any("advising" in line for line in process.stderr or [])
        os.killpg(process.pid, signal.SIGSTOP)
        time.sleep(1.2)
        os.killpg(process.pid, signal.SIGCONT)
        printed = process.communicate()[0]
    assert process.returncode == 0, printed
    return printed


def test_time_suspended_is_not_a_hang(tmp_path):
    study = write_study(tmp_path, unruly({"name": "chatty", "naps": 5}, proyears=4))
    suspended_in_a_call("run", study, "-o", tmp_path / "R.h5")
    assert not read(tmp_path / "R.h5", "/events/crashed").any()
    check = ["mp", "check", UNRULY, "--mp", "chatty", "--set", "naps=1"]
    assert "1 of 1 passed" in suspended_in_a_call(*check)


def ignore_and_block_signals():
    for number in (signal.SIGCHLD, signal.SIGSEGV):
        signal.signal(number, signal.SIG_IGN)
    signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())


@unsanitized
def test_inherited_signals_change_nothing(tmp_path):
    fatal = {"name": "fatal", "how": 0, "year": 2027, "m_above": 0}
    usual = simulate(tmp_path, probing(["curE", fatal], nsim=2), "--isolate")
    assert read(usual, "/events/crashed").tolist() == [[0, 0], [1, 1]]
    for arguments in (
        ["run", tmp_path / "study.yaml", "-o", tmp_path / "R.h5", "--timeout", "1"],
        ["mp", "check", FIXTURES / "flawed" / "flawed.so", "--mp", "sound"],
    ):
        subprocess.run([PROGRAM, *arguments], preexec_fn=ignore_and_block_signals, check=True)
    assert (tmp_path / "R.h5").read_bytes() == usual.read_bytes()


@unsanitized
def test_openmp_in_create_does_not_hang(tmp_path):
    results = simulate(tmp_path, unruly("threaded"), "--isolate", "--threads", 1)
    assert (read(results, "/projection/tac") == 10).all()
    seamark("mp", "check", UNRULY, "--mp", "threaded")


@pytest.mark.parametrize("options", [[], ["--isolate"]])
def test_what_a_plugin_prints_goes_once_to_standard_error(tmp_path, options):
    study = write_study(tmp_path, unruly({"name": "chatty", "naps": 0}, proyears=6))
    done = seamark("run", study, "-o", tmp_path / "R.h5", "--format", "csv", *options)
    assert {row["mp"] for row in csv_rows(done.stdout)} == {"chatty"}
    said = [done.stderr.count(words) for words in ("for 2021", "for 2024", "[unfinished line]")]
    assert said == [2, 2, 4]


def test_a_closed_standard_error_does_not_let_warnings_into_the_results(tmp_path):
    usual = simulate(tmp_path, unruly({"name": "chatty", "naps": 0}))
    command = [PROGRAM, "run", tmp_path / "study.yaml", "-o", tmp_path / "R.h5"]
    subprocess.run(command, preexec_fn=lambda: os.close(2), check=True)
    assert (tmp_path / "R.h5").read_bytes() == usual.read_bytes()


@pytest.fixture(name="mixed")
def mixed_fixture(tmp_path):
    """Three shards where `submit` looks for them. The second is from a processor without FMA."""
    study = write_study(tmp_path)
    (tmp_path / "R.h5.shards").mkdir()
    shards = [tmp_path / "R.h5.shards" / f"shard-{i}-of-3.h5" for i in (1, 2, 3)]
    for i, shard in enumerate(shards, 1):
        seamark("run", study, "--shard", f"{i}/3", "-o", shard, env=WITHOUT_FMA if i == 2 else {})
    with open("/proc/cpuinfo", encoding="utf-8") as processor:
        if not {"fma", "avx2"} <= set(processor.read().split()):
            pytest.skip("this processor has no FMA to turn off")
    return study, shards


def test_other_maths_routines_are_not_mixed(tmp_path, mixed):
    study, shards = mixed
    refusal = seamark("merge", *shards, "-o", tmp_path / "R.h5", code=2).stderr
    assert "shard-2-of-3.h5: does not belong" in refusal and "FMA" in refusal
    resume = ["run", study, "--shard", "2/3", "-o", shards[1], "--resume"]
    assert "FMA" in seamark(*resume, code=2).stderr
    seamark(*resume, env=WITHOUT_FMA)

    results = simulate(tmp_path)
    with h5py.File(results) as file:
        assert file.attrs["maths_routines"]
    elsewhere = seamark("reproduce", results, env=WITHOUT_FMA).stdout
    assert "FMA" in elsewhere and "equal within" in elsewhere


def test_submit_redoes_the_odd_shards(tmp_path, mixed):
    study, shards = mixed
    submit = ["submit", study, "--shards", 3, "-o", tmp_path / "R.h5", "--print", "--ignore-queue"]
    for here in ({}, WITHOUT_FMA):
        done = seamark(*submit, env=here)
        assert "--array=2 " in done.stdout and "other arithmetic" in done.stderr
    shards[2].unlink()
    assert "--array=2-3 " in seamark(*submit).stdout
    assert "--array=1,3 " in seamark(*submit, env=WITHOUT_FMA).stdout


def test_submit_passes_on_the_timeout(tmp_path):
    submit = ["submit", write_study(tmp_path), "--shards", 2, "--print", "--timeout"]
    assert "--timeout 2.5 " in seamark(*submit, 2.5).stdout
    assert "--timeout" in seamark(*submit, 0, code=2).stderr
