"""DLMtool's own procedures, run as scripts, advise as the compiled ones do."""

import shutil
import subprocess

import numpy as np
import pytest
from conftest import ROOT, csv_rows, finfish, read, seamark, simulate

# Between them they read catch, index, lengths, life history and abundance, and set each control.
NAMES = ["AvC", "Islope1", "Itarget1", "Ltarget1", "Fratio", "ITe5", "slotlim", "MRreal"]


@pytest.fixture(scope="module", autouse=True)
def dlmtool():
    absent = "quit(status = !nzchar(system.file(package = 'DLMtool')))"
    if not shutil.which("Rscript") or subprocess.run(["Rscript", "-e", absent]).returncode != 0:
        pytest.skip("DLMtool is not installed")


def write_script(folder, text=None):
    path = folder / "rules.R"
    path.write_text(text or "".join(f"r_{name} <- DLMtool::{name}\n" for name in NAMES))
    return path


def advise(data, script, names):
    """The advice by procedure and quantity, and the warnings."""
    options = ["--plugin", script, "--mp", ",".join(names), "--format", "csv"]
    done = seamark("advise", data, *options)
    advice: dict[str, dict[str, float]] = {name: {} for name in names}
    for row in csv_rows(done.stdout):
        advice[row["mp"]][row["quantity"]] = float(row["value"])
    return advice, done.stderr


@pytest.fixture(name="gappy")
def gappy_file(tmp_path):
    """Data whose index and its CV start late."""
    path = tmp_path / "data.csv"
    path.write_text(
        "Year,2001,2002,2003,2004,2005\nCatch,10,12,11,13,12\n"
        "Abundance index,NA,1.2,1.1,0.9,1\nCV Abundance index,NA,0.4,0.5,0.4,0.6\n"
    )
    return path


def test_the_loop_gives_the_same_tacs_and_landings(tmp_path):
    script = str(write_script(tmp_path))
    scripts = [{"name": f"r_{name}", "script": script, "use": f"r_{name}"} for name in NAMES]
    study = finfish(nsim=2, proyears=7, reps=1, procedures=NAMES + scripts)
    results = simulate(tmp_path, study, "--threads=1")
    assert not read(results, "/events/failed_advice").any()
    for series in ("tac", "landings", "ssb"):
        compiled, scripted = np.split(read(results, f"/projection/{series}"), 2)
        np.testing.assert_allclose(scripted, compiled, rtol=1e-6, err_msg=series)
    assert len(np.unique(read(results, "/projection/landings")[: len(NAMES), 0, -1])) == len(NAMES)


def test_a_data_file_gives_the_same_advice(tmp_path):
    data = ROOT / "configs" / "example_fishery.csv"
    advice, _ = advise(data, write_script(tmp_path), NAMES + [f"r_{name}" for name in NAMES])
    for name in NAMES:
        assert advice[name], name
        assert advice[f"r_{name}"] == pytest.approx(advice[name], rel=1e-6), name


def test_a_gap_among_stated_cvs_is_not_filled(tmp_path, gappy):
    script = write_script(tmp_path, "r_ICI2 <- DLMtool::ICI2\n")
    advice, warnings = advise(gappy, script, ["AvC", "ICI2", "r_ICI2"])
    assert advice["r_ICI2"] == {}
    assert "r_ICI2: no advice: its TAC is NA" in warnings


def test_an_unstated_cv_of_length_is_msetools(tmp_path, gappy):
    text = """ratio <- function(x, Data, reps) {
      rec <- DLMtool::curE(x, Data)
      rec@Effort <- Data@LenCV[x] / new("Data")@LenCV
      rec
    }"""
    advice, _ = advise(gappy, write_script(tmp_path, text), ["ratio"])
    assert advice["ratio"].get("Effort") == 1


def test_seeking_the_truth_in_a_data_file_is_named(tmp_path, gappy):
    text = """peek <- function(x, Data, reps) {
      rec <- new("Rec")
      rec@Effort <- 1 / Data@Misc$FleetPars$qs[x]
      rec
    }"""
    advice, warnings = advise(gappy, write_script(tmp_path, text), ["AvC", "peek"])
    assert advice["peek"] == {}
    assert "it uses Data@Misc$FleetPars, which is the true state of the stock" in warnings
