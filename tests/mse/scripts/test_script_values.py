"""Values reach a script, and come back from it, as what they are."""

import numpy as np
import pytest
import yaml
from conftest import ROOT, csv_rows, finfish, read, seamark, simulate, write_study

RULES_R = """
flag <- function(data, state, cut = NULL) list(tac = if (isTRUE(cut)) 10 else 30)
tier <- function(data, state, tier = "1") list(tac = switch(tier, "3" = 30, "2" = 20, "1" = 10))
scaled <- function(data, state, by = 2) list(tac = by)
willing <- function(data, state) list(tac = 10, decline = FALSE)
twice <- function(data, state) list(tac = 10, tac = 20)
logical <- function(data, state) list(tac = TRUE)
noisy <- function(data, state) list(tac = 20 * exp(rnorm(1, 0, 0.1)) + sample(5, 1))
meddler <- function(data, state) {
  RNGkind("L'Ecuyer-CMRG", "Box-Muller")
  list(tac = 10)
}
first_cut <- function(x, Data, reps = 1) {
  new("Rec", TAC = if (is.na(Data@MPrec[x])) 0.8 * tail(Data@Cat[x, ], 1) else Data@MPrec[x])
}
peek <- function(x, Data, reps = 1) new("Rec", TAC = c(Data@OM$MSY[x], 10))
"""
RULES_PY = """
import numpy as np

def flag(data, state, cut=None):
    return {"tac": 10 if cut is True else 30}

def tier(data, state, tier="1"):
    return {"tac": {"3": 30, "2": 20, "1": 10}[tier]}

def scaled(data, state, by=2):
    return {"tac": by}

def willing(data, state):
    return {"tac": 10, "decline": np.float64(1) > 2}

def logical(data, state):
    return {"tac": True}

def masked(data, state):
    return {"tac": 10 * np.ma.masked_invalid([1.0, np.nan])[-1]}

def noisy(data, state):
    return {"tac": min(np.float64(1) / 0, 20) + data["rng"].random()}

def meddler(data, state):
    np.seterr(all="raise")
    return {"tac": 10}
"""
both_languages = pytest.mark.parametrize("script", ["rules.R", "rules.py"])


@pytest.fixture(name="folder")
def folder_with_scripts(tmp_path):
    (tmp_path / "rules.R").write_text(RULES_R, encoding="utf-8")
    (tmp_path / "rules.py").write_text(RULES_PY, encoding="utf-8")
    return tmp_path


def study_of(script, *entries):
    return finfish(procedures=[{"script": script, **entry} for entry in entries])


@both_languages
def test_flags_and_quoted_text_keep_their_types(folder, script):
    study = study_of(script, {"name": "flag", "cut": [True, False]}, {"name": "tier", "tier": "3"},
                     {"name": "willing"})
    tacs = read(simulate(folder, study), "/projection/tac")
    assert tacs[:, 0, 0].tolist() == [10, 30, 30, 10]
    advice = seamark("advise", ROOT / "configs/example_fishery.csv", "--plugin", folder / script,
                     "--mp", "flag,tier", "--set", "cut=true", "--set", 'tier="2"',
                     "--format", "csv").stdout
    assert [float(row["value"]) for row in csv_rows(advice)] == [10, 20]


@both_languages
def test_yes_and_no_are_flags_in_advise_too(folder, script):
    given = ["advise", ROOT / "configs/example_fishery.csv", "--plugin", folder / script,
             "--mp", "flag", "--format", "csv", "--set"]
    tacs = [csv_rows(seamark(*given, f"cut={word}").stdout)[0]["value"] for word in ("yes", "No")]
    assert list(map(float, tacs)) == [10, 30]


def test_mp_check_gives_text_to_a_script(tmp_path):
    script = tmp_path / "rule.py"
    script.write_text("def own(data, state, kind, gain=1):\n"
                      "    return {'tac': {'low': 1, '2': 2}[kind]}\n", encoding="utf-8")
    for text in ("low", '"2"'):
        assert "own: ok" in seamark("mp", "check", script, "--set", f"kind={text}").stdout
    assert "KeyError" in seamark("mp", "check", script, "--set", "kind=high", code=1).stdout
    refused = seamark("mp", "check", script, "--set", "gain=low", code=2).stderr
    assert "'gain' is a number or a flag" in refused


@both_languages
def test_text_for_a_number_is_refused(folder, script):
    study = write_study(folder, study_of(script, {"name": "scaled", "by": "3"}))
    assert "'by' is a number or a flag" in seamark("check", study, code=2).stderr


@pytest.mark.parametrize("script, use", [
    ("rules.R", "twice"), ("rules.R", "logical"), ("rules.py", "logical"), ("rules.py", "masked"),
])
def test_what_is_not_one_number_sets_no_tac(folder, script, use):
    results = folder / "out.h5"
    study = write_study(folder, study_of(script, {"name": use}, {"name": "willing"}))
    seamark("run", study, "-o", results)
    assert (read(results, "/events/failed_advice")[0] == 5).all()


@both_languages
def test_one_function_s_settings_do_not_reach_another(folder, script):
    alone = simulate(folder, study_of(script, {"name": "noisy"}), name="alone")
    study = study_of(script, {"name": "meddler"}, {"name": "noisy"})
    together = simulate(folder, study, "--threads", 1)
    np.testing.assert_array_equal(read(together, "/projection/tac")[1],
                                  read(alone, "/projection/tac")[0])


def test_the_first_tac_on_real_data_is_that_of_advise(folder):
    (folder / "data.csv").write_text("Year,2021,2022,2023\nCatch,960,930,950\n", encoding="utf-8")
    study = {"base": str(ROOT / "configs/catch_history.yaml"), "nsim": 2, "proyears": 4,
             "data": "data.csv", "procedures": [{"name": "first_cut", "script": "rules.R"}]}
    (folder / "real.yaml").write_text(yaml.safe_dump(study), encoding="utf-8")
    seamark("run", folder / "real.yaml", "-o", folder / "real.h5")
    np.testing.assert_allclose(read(folder / "real.h5", "/projection/tac"), 0.8 * 950)


def test_reading_the_operating_model_warns(folder):
    study = write_study(folder, study_of("rules.R", {"name": "peek"}))
    assert "uses Data@OM, which is empty" in seamark("run", study, "-o", folder / "out.h5").stderr


@pytest.mark.parametrize("ending, helper, text", [
    ("R", "level <- {}", "source('helper.R')\nown <- function(data, state) list(tac = level)"),
    ("py", "level = {}", "from helper import level\ndef own(data): return {'tac': level}"),
])
def test_shards_that_loaded_other_code_are_not_merged(tmp_path, ending, helper, text):
    (tmp_path / f"rule.{ending}").write_text(text, encoding="utf-8")
    study = write_study(tmp_path, study_of(f"rule.{ending}", {"name": "own"}))
    for name, part, level in [("a", 1, 10), ("b", 2, 10), ("c", 2, 20)]:
        (tmp_path / f"helper.{ending}").write_text(helper.format(level), encoding="utf-8")
        seamark("run", study, "--shard", f"{part}/2", "-o", tmp_path / f"{name}.h5")
    seamark("merge", "a.h5", "b.h5", "-o", "same.h5", cwd=tmp_path)
    assert (read(tmp_path / "same.h5", "/projection/tac") == 10).all()
    refusal = seamark("merge", "a.h5", "c.h5", "-o", "mixed.h5", code=2, cwd=tmp_path).stderr
    assert f"helper.{ending}" in refusal


def test_a_later_worker_that_loads_other_code_stops_the_run(tmp_path):
    (tmp_path / "helper.py").write_text("level = 1\n", encoding="utf-8")
    (tmp_path / "rule.py").write_text(
        "import os\nimport helper\n"
        "def own(data, state):\n"
        "    with open(helper.__file__, 'a') as file:\n"
        "        file.write('level = 2\\n')\n"
        "    os._exit(1)\n", encoding="utf-8")
    study = write_study(tmp_path, study_of("rule.py", {"name": "own"}))
    done = seamark("run", study, "-o", tmp_path / "r.h5", "--threads", 1, code=2)
    assert "what it loads was changed after the run began" in done.stderr
