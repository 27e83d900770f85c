"""Procedures in R and Python give the answers of MSEtool and of compiled ones."""

import csv
import json
import subprocess

import h5py
import numpy as np
import pytest
from conftest import ROOT, csv_rows, finfish, fixed, read, seamark, shared_file, simulate

CASES = ROOT / "tests" / "data" / "r_procedures"
RULES_R = """
slope <- function(data, state, gain = 1) {
  list(tac = data$previous_tac * (tail(data$index, 1) / mean(tail(data$index, 4)))^gain)
}
slope_mp <- function(x, Data, reps = 1, gain = 1) {
  index <- Data@Ind[x, ]
  new("Rec", TAC = Data@MPrec[x] * (tail(index, 1) / mean(tail(index, 4)))^gain)
}
wander <- function(data, state) {
  level <- if (is.null(state)) runif(1, 50, 100) else state * exp(rnorm(1, 0, 0.1))
  list(tac = level, state = level)
}
echo <- function(data, state, ..., mode = "none", open = c(1, 1), strict = FALSE) {
  stopifnot(mode == "close", isTRUE(strict))
  c(list(...), list(open = open))
}
measures <- function(x, Data, reps) {
  new("Rec", Effort = 0.8, Spatial = c(0, 1), Allocate = 0, LR5 = 40, LFR = 45, HS = 90, DR = 0.1)
}
once <- function(x, Data, reps) {
  if (is.null(Data@Misc[[x]])) new("Rec", TAC = 5, Misc = list(TRUE)) else new("Rec")
}
spread <- function(x, Data, reps) new("Rec", TAC = c(NA, 10 * seq_len(reps - 1)))
lost <- function(x, Data, reps) new("Rec", TAC = NA_real_)
shapes <- function(x, Data, reps) {
  years <- length(Data@Year)
  stopifnot(
    identical(dim(Data@CAL), c(2L, years, length(Data@CAL_mids))), is.na(Data@CAA),
    identical(dim(Data@AddInd), c(2L, 2L, years)), Data@AddIndType == c(1, 2),
    Data@AddIndV[x, 1, 1:3] == c(0, 0.5, 1), Data@LHYear == 2020, Data@CV_Cat == 1e-15,
    all.equal(Data@ML[x, ], c(Data@CAL[x, , ] %*% Data@CAL_mids) / rowSums(Data@CAL[x, , ])),
    nrow(Data@OM) == 0, methods::validObject(Data)
  )
  new("Rec", TAC = Data@AddInd[x, 2, years])
}
tables <- function(data, state) {
  middles <- head(data$length_bins, -1) + diff(data$length_bins) / 2
  counts <- data$catch_at_length
  stopifnot(all.equal(data$mean_length, c(counts %*% middles) / rowSums(counts)),
            max(data$years) == data$year - 1, is.null(data$catch_at_age))
  list(tac = tail(data$surveys$eggs, 1))
}
"""
RULES_PY = """
import random
import numpy as np
def slope(data, state, gain=1.0, years=4):
    index = data["index"]
    return {"tac": data["previous_tac"] * (index[-1] / index[-years:].mean()) ** gain}
def wander(data, state):
    step = random.gauss(0, 0.1) + np.random.normal(0, 0.1) + data["rng"].normal(0, 0.1)
    level = (state or 70) * np.exp(step)
    return {"tac": level, "state": level}
def echo(data, state, mode="none", open=(1.0, 1.0), strict=False, **advice):
    assert mode == "close" and strict is True
    return {**advice, "open": open}
def tables(data, state):
    edges, counts = data["length_bins"], data["catch_at_length"]
    assert np.allclose(data["mean_length"], counts @ (edges[1:] + edges[:-1]) / 2 / counts.sum(1))
    assert data["years"][-1] == data["year"] - 1 and "catch_at_age" not in data
    assert not counts.flags.writeable
    return {"tac": data["surveys"]["eggs"][-1]}
"""


@pytest.fixture(name="folder")
def folder_with_scripts(tmp_path):
    (tmp_path / "rules.R").write_text(RULES_R, encoding="utf-8")
    (tmp_path / "rules.py").write_text(RULES_PY, encoding="utf-8")
    return tmp_path


def in_r(use, **keys):
    return {"name": f"r_{use}", "script": "rules.R", "use": use, **keys}


def in_python(use, **keys):
    return {"name": f"py_{use}", "script": "rules.py", "use": use, **keys}


def without_failures(folder, study, *arguments, name="study"):
    results = simulate(folder, study, *arguments, name=name)
    assert not read(results, "/events/failed_advice").any()
    assert not read(results, "/events/crashed").any()
    return results


def has_msetool():
    test = "quit(status = !nzchar(system.file(package = 'MSEtool')))"
    return subprocess.run(["Rscript", "-e", test], check=False).returncode == 0


@pytest.mark.parametrize("file", ["sim_1", "sim_2", "sim_1+survey_rows", "sim_2+survey_rows"])
def test_the_four_cases_give_msetool_s_advice(tmp_path, file):
    text = shared_file(f"fishery_data/{file[:5]}.csv").read_text(encoding="utf-8")
    text += (CASES / "survey_rows.csv").read_text(encoding="utf-8") * ("+" in file)
    (tmp_path / "data.csv").write_text(text, encoding="utf-8")
    with open(CASES / "expected.csv", encoding="utf-8") as table:
        expected = {r["mp"]: float(r["value"]) for r in csv.DictReader(table) if r["file"] == file}
    if not has_msetool():
        expected.pop("noisy_target", None)
    plugins = [f"--plugin={CASES / name}.R" for name in expected if (CASES / f"{name}.R").exists()]
    done = seamark("advise", tmp_path / "data.csv", *plugins, "--mp", ",".join(expected),
                   "--format", "csv")
    found = {row["mp"]: float(row["value"]) for row in csv_rows(done.stdout)}
    assert found == pytest.approx(expected, rel=1e-6)


def test_one_rule_gives_one_set_of_tacs_in_r_and_python(folder):
    limits = {"max_rise": 0.2, "lag": 1}
    entries = [each("slope", gain=[0.5, 2], limits=limits) for each in (in_r, in_python)]
    entries.append(in_r("slope_mp", gain=[0.5, 2], limits=limits))
    tacs = read(without_failures(folder, finfish(procedures=entries)), "/projection/tac")
    assert not np.allclose(tacs[0], tacs[1])
    for other in (tacs[2:4], tacs[4:6]):
        assert other == pytest.approx(tacs[:2], rel=1e-9)


def test_draws_and_state_are_the_same_for_any_threads_and_shards(folder):
    entries = [in_r("wander"), in_python("wander")]
    entries.append({"script": str(CASES / "running_mean.R"), "use": "running_mean"})
    study = finfish(nsim=24, procedures=entries)
    one = without_failures(folder, study, "--threads", 1)
    tacs = read(one, "/projection/tac")
    assert len(np.unique(tacs[:2])) == 2 * 24 * 5
    for part in (1, 2):
        seamark("run", folder / "study.yaml", "--shard", f"{part}/2", "--threads", 2 * part - 1,
                "--isolate", "-o", folder / f"{part}.h5")
    seamark("merge", folder / "1.h5", folder / "2.h5", "-o", folder / "all.h5")
    assert read(folder / "all.h5", "/projection/tac").tobytes() == tacs.tobytes()


def test_every_kind_of_advice_acts_as_a_plugin_s_does(folder):
    given = {"effort": 0.8, "reallocate": 0, "lr5": 40, "lfr": 45, "max_size": 90,
             "discard_rate": 0.1, "open": [0, 1], "mode": "close", "strict": True}
    compiled = fixed(effort=0.8, close=[1], reallocate=0, LR5=40, LFR=45, max_size=90, DR=0.1)
    entries = [compiled, in_r("measures"), in_r("echo", **given), in_python("echo", **given)]
    ssb = read(without_failures(folder, finfish(procedures=entries)), "/projection/ssb")
    assert all((other == ssb[0]).all() for other in ssb[1:])


def test_a_rec_is_read_as_msetool_reads_it(folder):
    entries = [in_r("once"), in_r("spread"), in_r("lost")]
    results = without_failures(folder, finfish(reps=6, pstar=0.3, procedures=entries))
    once, spread, lost = read(results, "/projection/tac")
    assert (once[:, :3] == 5).all() and np.isnan(once[:, 3:]).all()
    assert spread == pytest.approx(np.quantile([10, 20, 30, 40, 50], 0.3))
    assert lost[:, -1] == pytest.approx(read(results, "/history/landings")[:, -1])
    assert read(results, "/events/warnings")[2].all()


def test_tables_and_surveys_keep_their_shapes(folder):
    study = finfish(interval=1, procedures=[in_r("shapes"), in_r("tables"), in_python("tables")])
    study["obs"]["surveys"] = {"trawl": {"selectivity": [0, 0.5, 1]}, "eggs": {"of": "spawning"}}
    results = without_failures(folder, study)
    eggs = read(results, "/projection/surveys/eggs")
    assert read(results, "/projection/tac")[..., 1:] == pytest.approx(eggs[..., :-1])


def test_the_first_tac_on_real_data_is_that_of_advise(folder):
    rows = ["Year,2016,2017,2018,2019,2020", "Catch,90,95,85,80,82", "Previous TAC,88"]
    rows.append("Abundance index,1.2,1.1,0.9,1,0.8")
    (folder / "data.csv").write_text("\n".join(rows), encoding="utf-8")
    names = ["slope", "slope_mp", "wander"]
    results = simulate(folder, finfish(data="data.csv", procedures=[in_r(n) for n in names]))
    done = seamark("advise", folder / "data.csv", "--plugin", folder / "rules.R",
                   "--mp", ",".join(names), "--format", "json")
    advised = [row["value"] for row in json.loads(done.stdout)]
    assert advised[:2] == pytest.approx([88 * 0.8 / 0.95] * 2)
    assert (read(results, "/projection/tac")[:, :, 0].T == advised).all()


def test_tune_finds_a_script_s_argument(folder):
    given = {"mode": "close", "strict": True}
    simulate(folder, finfish(procedures=[in_python("echo", effort=1, **given), fixed(effort=1)]))
    tuned = [
        seamark("tune", folder / "study.yaml", "--mp", name, "--parameter", "effort", "--target",
                "Yield=0.5", "--range", "0.01,0.6", "--format", "csv").stdout
        for name in ("py_echo", "rule")
    ]
    assert tuned[0].replace("py_echo", "rule") == tuned[1]


def test_a_results_file_never_runs_the_script_that_it_names(folder):
    script = folder / "rules.py"
    script.write_text(f"open({str(folder / 'ran')!r}, 'w').close()\n{RULES_PY}", encoding="utf-8")
    results = without_failures(folder, finfish(procedures=[in_python("wander")]))
    (folder / "ran").unlink()
    call = ["--mp", "py_wander", "--sim", 2, "--year", 2024, "--format", "csv"]
    for command in (["reproduce", results], ["mp", "replay", results, *call]):
        done = seamark(*command, code=None)
        assert done.returncode != 0 and "--plugin" in done.stdout + done.stderr
    seamark("report", results, "-o", folder / "report.html")
    seamark("describe", results, "-o", folder / "model.html")
    seamark("extract", results, "-o", folder / "out")
    seamark("check", folder / "out" / "study.yaml", code=2)
    assert not (folder / "ran").exists()
    seamark("reproduce", results, "--plugin", script)
    replayed = csv_rows(seamark("mp", "replay", results, *call, "--plugin", script).stdout)
    assert float(replayed[0]["value"]) == read(results, "/projection/tac")[0, 1, 3]
    with h5py.File(results) as file:
        assert any("numpy" in str(value) for value in file.attrs.values())


def test_advise_gives_text_to_a_script_and_to_nothing_else(tmp_path):
    script = tmp_path / "rule.py"
    script.write_text("def cpue(data, state, cap='short'):\n    return {'tac': len(cap)}\n")
    given = ["advise", ROOT / "configs/example_fishery.csv", "--plugin", script, "--format", "csv",
             "--set", "cap=three words long"]
    assert float(csv_rows(seamark(*given, "--mp", "cpue").stdout)[0]["value"]) == 16
    refused = seamark(*given, "--mp", "cpue_slope", "--set", "lambda=1", code=2).stderr
    assert "cpue_slope takes a number here, not text" in refused
