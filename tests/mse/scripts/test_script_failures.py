"""What a faulty script costs, and that no worker outlives the program."""

import os
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import PROGRAM, finfish, read, seamark, write_study

# Each misbehaves in 2024 if M is 0.4, which is so in the second of three simulations.
FAULTY = {
    "R": """rule <- function(data, state, how = "") {{
  if (data$m > 0.35 && data$year == 2024) {{
    {}
  }}
  list(tac = 20)
}}
""",
    "py": """import os, sys
def rule(data, state):
    if data["m"] > 0.35 and data["year"] == 2024: {}
    return {{"tac": 20}}
""",
}


def study_with(folder, ending, text, use="rule", **keys):
    (folder / f"rule.{ending}").write_text(text, encoding="utf-8")
    entry = {"name": "mine", "script": f"rule.{ending}", "use": use, **keys}
    study = finfish(nsim=3, procedures=[entry, "curE"], cpars={"M": [0.3, 0.4, 0.3]})
    study["stock"]["Msd"] = 0
    return write_study(folder, study)


def run_faulty(folder, ending, statement, *arguments):
    path = study_with(folder, ending, FAULTY[ending].format(statement))
    done = seamark("run", path, "-o", folder / "r.h5", "--threads", 1, *arguments)
    return " ".join(done.stderr.split()), folder / "r.h5"


@pytest.mark.parametrize(
    "ending, statement, message",
    [
        ("R", "stop('no fish')", "rule.R:3: no fish"),
        ("R", "return(list(TAC = 3))", "did you mean 'tac'"),
        ("R", "return(7)", "must return a named list"),
        ("R", "return(list(tac = data$absent * 2))", "0 values for tac"),
        ("py", "1 / 0", "rule.py:3: ZeroDivisionError"),
        ("py", "data['catch'][0] = 1", "read-only"),
        ("py", "return None", "must return a dict"),
        ("py", "return {'tac': -1}", "not negative"),
    ],
)
def test_an_error_costs_one_call(tmp_path, ending, statement, message):
    printed, results = run_faulty(tmp_path, ending, statement)
    assert message in printed
    assert read(results, "/events/failed_advice")[0].tolist() == [0, 1, 0]
    assert (read(results, "/projection/tac")[0] == 20).all()


@pytest.mark.parametrize(
    "ending, statement, message",
    [
        ("R", "quit(status = 3)", "exit code 3"),
        ("R", "repeat {}", "did not answer in 1 s"),
        ("py", "sys.exit()", "exit code 0"),
        ("py", "os.abort()", "crashed (Aborted)"),
        ("py", "[print('x' * 999) for _ in iter(int, 1)]", "printed without end"),
        ("py", "os.write(4, b'z' * 99)", "garbled"),
    ],
)
def test_a_lost_worker_costs_one_projection(tmp_path, ending, statement, message):
    printed, results = run_faulty(tmp_path, ending, statement, "--timeout", 1)
    assert message in printed and len(printed) < 30_000
    assert read(results, "/events/crashed").tolist() == [[0, 1, 0], [0, 0, 0]]
    assert (read(results, "/projection/tac")[0, [0, 2]] == 20).all()


def test_reading_the_truth_is_an_error(tmp_path):
    text = "rule <- function(x, Data, reps) new('Rec', Effort = Data@Misc$FleetPars$qs[x])"
    done = seamark("run", study_with(tmp_path, "R", text), "-o", tmp_path / "r.h5", code=None)
    assert "Data@Misc$FleetPars, which is the true state" in " ".join(done.stderr.split())


@pytest.mark.parametrize(
    "ending, text, keys, message",
    [
        ("R", "library(nofish)", {}, "nofish"),
        ("R", "f <- function(v) nofish::g(v)\nrule <- function(data, state) f(1)", {}, "nofish"),
        ("R", "rule <- function(data, state) {\n  1 +\n}", {}, "rule.R:3"),
        ("R", "rule <- function(x, DataList, reps) NULL", {}, "takes a DataList"),
        ("R", "rule <- function(Data) Advice()", {}, "returns Advice"),
        ("R", "rule <- function(data, state, cap = 1) list()", {"kap": 2}, "did you mean 'cap'"),
        ("R", "rule <- function(data, state, cap = 1) list()", {"cap": "20%"}, "procedures.1.cap"),
        ("py", "import nofish", {}, "nofish"),
        ("py", "def rule(data, state):\n    import nofish", {}, "package nofish"),
        ("py", "def rule(data, state, gain): ...", {}, "required parameter 'gain'"),
        ("py", "def rules(data, state): ...", {}, "did you mean 'rules'"),
    ],
)
def test_what_cannot_run_is_named_before_any_simulation(tmp_path, ending, text, keys, message):
    path = study_with(tmp_path, ending, text, **keys)
    assert message in seamark("run", path, "-o", tmp_path / "r.h5", code=2).stderr
    assert not (tmp_path / "r.h5").exists()


@pytest.mark.parametrize("ending, program", [("R", "Rscript"), ("py", "python3")])
def test_a_missing_interpreter_is_named(tmp_path, ending, program):
    path = study_with(tmp_path, ending, FAULTY[ending].format("1"))
    assert f"needs {program}" in seamark("check", path, code=2, env={"PATH": tmp_path}).stderr


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text(encoding="utf-8").split()[2] != "Z"
    except OSError:
        return False


def soon(condition):
    end = time.monotonic() + 30
    while not condition() and time.monotonic() < end:
        time.sleep(0.02)
    return condition()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_no_process_or_file_is_left_behind(tmp_path, stop):
    text = """import os, subprocess, time
def rule(data, state):
    child = subprocess.Popen(["sleep", "300"])
    with open("pids.part", "w") as file:
        print(os.getpid(), child.pid, file=file)
    os.rename("pids.part", "pids")
    time.sleep(300)
"""
    (tmp_path / "temporary").mkdir()
    command = [PROGRAM, "run", study_with(tmp_path, "py", text), "--threads", "1"]
    variables = {**os.environ, "TMPDIR": str(tmp_path / "temporary")}
    with subprocess.Popen(
        [*command, "--timeout", "200"],
        cwd=tmp_path,
        env=variables,
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        assert soon((tmp_path / "pids").exists)
        run.send_signal(stop)
    processes = (tmp_path / "pids").read_text(encoding="utf-8").split()
    assert soon(lambda: not any(map(is_running, processes)))
    assert soon(lambda: not any((tmp_path / "temporary").iterdir()))


@pytest.mark.parametrize(
    "ending, text",
    [
        ("R", "n <- 0\nrule <- function(data, state) list(tac = n <<- n + 1)"),
        ("py", "n = []\ndef rule(data, state):\n    n.append(1)\n    return {'tac': len(n)}"),
    ],
)
def test_mp_check_finds_a_global_that_changes(tmp_path, ending, text):
    study_with(tmp_path, ending, text)
    done = seamark("mp", "check", tmp_path / f"rule.{ending}", code=1)
    assert "state leaks between simulations" in done.stdout
