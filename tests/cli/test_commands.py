"""The command line: run, check, summary and keys."""

import json
import os
import pty
import re
import signal
import subprocess

import numpy as np
import pytest
from conftest import PROGRAM, csv_rows, finfish, fixed, read, seamark, simulate, write_study


@pytest.fixture(name="results", scope="module")
def results_fixture(tmp_path_factory):
    procedures = ["NFref", "curE", "AvC", fixed("greedy", tac=1e6)]
    return simulate(tmp_path_factory.mktemp("run"), finfish(nsim=12, procedures=procedures))


def test_help_and_version():
    assert re.fullmatch(r"seamark \d+\.\d+\.\d+\n", seamark("--version").stdout)
    overview = seamark("--help").stdout
    for command in ["run", "check", "summary", "keys"]:
        assert f"\n  {command} " in overview
        assert f"Examples:\n  seamark {command}" in seamark(command, "--help").stdout
    assert "Prob_staying" in seamark("keys").stdout


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ([], "a command is needed"),
        (["sumary"], "did you mean 'summary'"),
        (["run"], "STUDY is required"),
        (["run", "absent.yaml"], "absent.yaml"),
        (["run", "study.yaml", "--thread", "2"], "did you mean '--threads'"),
        (["run", "study.yaml", "--threads", "0"], "--threads: must be a whole number"),
        (["run", "study.yaml", "--threads", "1.5"], "--threads: must be a whole number"),
        (["run", "study.yaml", "--format", "xml"], "table, csv or json"),
        (["run", "study.yaml", "-o", "./study.yaml"], "overwrite an input"),
        (["run", "study.yaml", "-o", "no/R.h5"], "'no' does not exist"),
        (["run", "study.yaml", "-o", "."], "not a folder"),
    ],
)
def test_bad_arguments_change_nothing(tmp_path, arguments, cause):
    study = write_study(tmp_path)
    before = study.read_bytes()
    done = seamark(*arguments, code=2, cwd=tmp_path)
    assert cause in done.stderr
    assert done.stdout == ""
    assert list(tmp_path.iterdir()) == [study] and study.read_bytes() == before


@pytest.mark.parametrize("command", ["run", "check"])
def test_errors_of_study_and_procedures_come_together(tmp_path, command):
    study = write_study(tmp_path, finfish(nsim=-1, procedures=["curEE"]))
    errors = seamark(command, study, code=2, cwd=tmp_path).stderr
    assert "nsim" in errors and "curEE" in errors


def test_check_writes_nothing(tmp_path):
    study = write_study(tmp_path)
    assert "is valid" in seamark("check", study, cwd=tmp_path).stdout
    assert list(tmp_path.iterdir()) == [study]


def test_default_output_and_overrides(tmp_path):
    (tmp_path / "in").mkdir()
    study = write_study(tmp_path / "in", name="cod.yaml")
    seamark("run", "--set", "nsim=3", study, "--set", "stock.M=[0.25, 0.25]", cwd=tmp_path)
    assert read(tmp_path / "cod.h5", "/draws/M").tolist() == [0.25] * 3


@pytest.mark.parametrize("style", ["table", "csv", "json"])
def test_summary_prints_what_run_printed(tmp_path, style):
    study = write_study(tmp_path, finfish(nsim=70))
    run = seamark("run", study, "--threads", 3, "--format", style, cwd=tmp_path)
    assert run.stdout == seamark("summary", tmp_path / "study.h5", "--format", style).stdout


def independent_metrics(results):
    """Each measure by procedure and simulation, from the stored series."""
    stock, fishing, landings, effort, events = (
        read(results, f"/projection/{name}")
        for name in ["ssb_ssbmsy", "f_fmsy", "landings", "effort", "events"]
    )
    relative = landings / read(results, "/reference/RefY")[:, None]

    def steady(x):
        with np.errstate(all="ignore"):
            change = np.abs(np.diff(x)) / x[..., 1:]
        return np.where(np.diff(x) == 0, 0, change).mean(-1) < 0.2

    return {
        "P10": (stock > 0.1).mean(-1),
        "P50": (stock > 0.5).mean(-1),
        "P100": (stock > 1).mean(-1),
        "PNOF": (fishing < 1).mean(-1),
        "PGK": ((stock > 1) & (fishing < 1)).mean(-1),
        "STY": (relative[..., :10] > 0.5).mean(-1),
        "LTY": (relative[..., -10:] > 0.5).mean(-1),
        "Yield": relative.mean(-1),
        "AAVY": steady(landings),
        "AAVE": steady(effort),
        "failed_advice": (events & 8 > 0).sum(-1) / (events & 4 > 0).sum(-1),
        "shortfall": (events & 2 > 0).mean(-1),
        "f_at_cap": (events & 1 > 0).mean(-1),
    }


def test_metrics_match_an_independent_calculation(results):
    expected = independent_metrics(results)
    procedures = read(results, "/projection/mp").tolist()
    rows = csv_rows(seamark("summary", results, "--format", "csv").stdout)
    assert list(rows[0]) == ["mp", "metric", "value", "se"]
    assert [(r["mp"], r["metric"]) for r in rows] == [(p, m) for p in procedures for m in expected]
    for row in rows:
        values = expected[row["metric"]][procedures.index(row["mp"])].astype(float)
        assert float(row["value"]) == pytest.approx(values.mean(), abs=1e-13), row
        assert float(row["se"]) == pytest.approx(values.std(ddof=1) / 12**0.5, abs=1e-13), row
    assert expected["shortfall"][procedures.index("greedy")].mean() > 0.5


def test_the_table_fits_a_screen_and_explains_itself(results):
    text = seamark("summary", results).stdout
    assert max(map(len, text.splitlines())) <= 120
    assert "NFref *" in text and "curE *" not in text
    for name in independent_metrics(results):
        assert re.search(rf"^  {name.removesuffix('_advice')} +\w", text, re.MULTILINE)


def test_names_stay_text_and_one_simulation_has_no_error(tmp_path):
    names = ["=1+1", '-a, "é"']
    study = finfish(nsim=1, proyears=3, procedures=[{"name": n, "use": "curE"} for n in names])
    results = simulate(tmp_path, study)
    rows = csv_rows(seamark("summary", results, "--format", "csv").stdout)
    assert {(row["mp"], row["se"]) for row in rows} == {("'" + name, "") for name in names}
    rows = json.loads(seamark("summary", results, "--format", "json").stdout)
    assert {(row["mp"], row["se"]) for row in rows} == {(name, None) for name in names}


def test_a_long_run_shows_progress_on_a_terminal(tmp_path):
    study = write_study(tmp_path, finfish(nsim=200000))
    screen, terminal = pty.openpty()
    with subprocess.Popen([PROGRAM, "run", study], stderr=terminal, cwd=tmp_path) as run:
        os.close(terminal)
        shown = b""
        try:
            while b"of 200000 simulations" not in shown:
                shown += os.read(screen, 1000)
        finally:
            run.send_signal(signal.SIGTERM)
    os.close(screen)
    assert re.search(rb"\[#*-+\] +\d+%", shown)
