"""A script returns its estimates with its advice."""

import numpy as np
import pytest
from conftest import ROOT, csv_rows, finfish, read, seamark, simulate, write_study

RULES = {
    "rules.R": """
dated <- function(data, state) list(tac = 10, estimates = c(ssb = data$year, depletion = 0.4))
misspelt <- function(data, state) list(tac = 10, estimates = list(sbb = 1, biomass = NULL))
several <- function(data, state) list(tac = 10, estimates = list(ssb = 1:2))
unknown <- function(data, state) list(tac = 10, estimates = list(ssb = NA))
nameless <- function(data, state) list(tac = 10, estimates = 5)
declining <- function(data, state) list(tac = NA, estimates = list(ssb = 1))
own <- function(data, state, records_estimates = 1) list(tac = 10 * records_estimates)
""",
    "rules.py": """
def dated(data, state):
    return {"tac": 10, "estimates": {"ssb": data["year"], "depletion": 0.4}}
def misspelt(data, state):
    return {"tac": 10, "estimates": {"sbb": 1, "biomass": None}}
def several(data, state):
    return {"tac": 10, "estimates": {"ssb": [1, 2]}}
def unknown(data, state):
    return {"tac": 10, "estimates": {"ssb": float("nan")}}
def nameless(data, state):
    return {"tac": 10, "estimates": 5}
def declining(data, state):
    return {"estimates": {"ssb": 1}, "tac": float("nan")}
def own(data, state, records_estimates=1):
    return {"tac": 10 * records_estimates}
""",
}


@pytest.fixture(name="script", params=list(RULES))
def written_script(tmp_path, request):
    path = tmp_path / request.param
    path.write_text(RULES[request.param], encoding="utf-8")
    return path


def entry(script, name, **keys):
    return {"name": name, "script": script.name, "records_estimates": True, **keys}


def test_estimates_are_stored_and_slips_are_reported(script):
    slips = ["misspelt", "several", "unknown", "nameless", "declining"]
    procedures = [entry(script, name) for name in ["dated", *slips]]
    procedures.append({"name": "unannounced", "script": script.name, "use": "dated"})
    study = write_study(script.parent, finfish(nsim=2, procedures=procedures))
    results = script.with_suffix(".h5")
    said = " ".join(seamark("run", study, "-o", results).stderr.split())
    expected = np.full((7, 2, 15), np.nan)
    expected[0, :, ::3] = range(2021, 2036, 3)
    np.testing.assert_array_equal(read(results, "/projection/estimated_ssb"), expected)
    assert read(results, "/projection/estimated_depletion")[0, 1, 3] == 0.4
    assert read(results, "/events/warnings")[:, 0].tolist() == [0, 5, 5, 5, 0, 0, 5]
    assert read(results, "/events/failed_advice")[:, 0].tolist() == [0, 0, 0, 0, 5, 5, 0]
    for words in ["'sbb' is not kept", "2 values", "ssb = nan", "its estimates must",
                  "lacks `records_estimates: true`"]:
        assert words in said


def test_advise_needs_no_declaration(script):
    options = ["--plugin", script, "--mp", "dated", "--notes", "--format", "csv"]
    done = seamark("advise", ROOT / "configs/example_fishery.csv", *options)
    found = {row["quantity"]: float(row["value"]) for row in csv_rows(done.stdout)}
    assert found == {"TAC": 10, "note:estimated_ssb": 2025, "note:estimated_depletion": 0.4}


def test_the_key_is_a_flag_unless_the_function_has_such_an_argument(script):
    study = finfish(nsim=1, procedures=[entry(script, "own", records_estimates=3)])
    assert read(simulate(script.parent, study), "/projection/tac")[0, 0, 0] == 30
    study["procedures"] = [entry(script, "dated", records_estimates=3)]
    refused = seamark("check", write_study(script.parent, study), code=2)
    assert "must be true or false" in " ".join(refused.stderr.split())
