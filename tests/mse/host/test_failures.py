"""Crashes and hangs under --isolate, and `mp replay`."""

import signal

import numpy as np
import pytest
from conftest import FIXTURES, csv_rows, probing, read, seamark, simulate, unsanitized
from pytest import approx

SEGFAULT, ABORT, EXIT, THROW, HANG = range(5)


def failing(how, m_above=0.38):
    """A study whose procedure fails in simulation 3, year 7."""
    rule = {"name": "fatal", "how": how, "year": 2027, "m_above": m_above}
    study = probing(["curE", rule, "Ltarget1"], nsim=4, cpars={"M": [0.3, 0.32, 0.4, 0.34]})
    study["stock"]["Msd"] = 0
    study["metrics"] = [
        {"name": "risk", "quantity": "ssb_ssb0", "statistic": "risk3", "below": 1e-9}
    ]
    return study


def test_isolation_alone_changes_no_byte(tmp_path):
    study = failing(THROW)
    plain = simulate(tmp_path, study).read_bytes()
    assert simulate(tmp_path, study, "--isolate").read_bytes() == plain


@pytest.mark.parametrize("how", [SEGFAULT, ABORT, EXIT, HANG])
@unsanitized
def test_a_crash_costs_one_simulation_and_is_no_success(tmp_path, how):
    healthy = simulate(tmp_path, failing(how, m_above=1), name="healthy")
    results = simulate(tmp_path, failing(how), "--isolate", "--timeout", 1)
    lost = read(results, "/events/crashed") == 1
    assert np.argwhere(lost).tolist() == [[1, 2]]
    ssb = read(results, "/projection/ssb")
    assert np.isnan(ssb[lost]).all() and np.all(
        ssb[~lost] == read(healthy, "/projection/ssb")[~lost]
    )
    summary = seamark("summary", results, "--format", "csv")
    assert "fatal crashed or hung in 1 of 4" in summary.stderr
    scores = {
        row["metric"]: row["value"] for row in csv_rows(summary.stdout) if row["mp"] == "fatal"
    }
    others = np.delete(read(healthy, "/metrics/P10")[1], 2)
    assert (float(scores["P10"]), float(scores["risk"])) == approx((others.sum() / 4, 0.25))
    seamark("report", results, "-o", tmp_path / "report.html")
    again = seamark("reproduce", results, "--plugin", FIXTURES, "--timeout", 1)
    assert again.stdout.startswith("identical")


def test_replay_finds_the_failed_call(tmp_path):
    results = simulate(tmp_path, failing(THROW))
    assert read(results, "/events/failed_advice")[1].tolist() == [0, 0, 1, 0]
    said = seamark("mp", "replay", results, "--plugin", FIXTURES).stderr
    assert "fatal, simulation 3, year 2027" in said and "the fit diverged" in said


@unsanitized
def test_replay_saves_the_data_and_then_crashes_in_the_foreground(tmp_path):
    results = simulate(tmp_path, failing(SEGFAULT), "--isolate")
    saved = tmp_path / "seen.csv"
    seamark("mp", "replay", results, "--plugin", FIXTURES, "--save", saved, code=-signal.SIGSEGV)
    assert ",2026\n" in saved.read_text() and "2027" not in saved.read_text().splitlines()[1]


@pytest.mark.parametrize("name, year", [("fatal", 2030), ("Ltarget1", 10)])
def test_replay_and_advise_give_the_stored_tac(tmp_path, name, year):
    results, saved = simulate(tmp_path, failing(THROW)), tmp_path / "seen.csv"
    stored = read(results, "/projection/tac")[1 if name == "fatal" else 2, 1, 9]
    call = ["--mp", name, "--sim", 2, "--year", year, "--save", saved, "--format", "csv"]
    replayed = seamark("mp", "replay", results, "--plugin", FIXTURES, *call)
    assert float(csv_rows(replayed.stdout)[0]["value"]) == stored  # With the state that it had.
    if name == "Ltarget1":
        advised = seamark("advise", saved, "--mp", name, "--format", "csv")
        assert float(csv_rows(advised.stdout)[0]["value"]) == approx(stored, rel=1e-14)


@pytest.mark.parametrize(
    "call, cause",
    [
        (["--mp", "curF"], "did you mean 'curE'"),
        (["--mp", "curE", "--sim", 7], "6 simulations"),
        (["--mp", "curE", "--sim", 1, "--year", 2022], "2021, 2024"),
        (["--mp", "curE"], "no call failed"),
    ],
)
def test_a_call_that_was_not_made_cannot_be_replayed(tmp_path, call, cause):
    assert cause in seamark("mp", "replay", simulate(tmp_path), *call, code=2).stderr
