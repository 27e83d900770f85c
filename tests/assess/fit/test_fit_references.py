"""Fits of the four reference cases, against those of SAMtool 1.9.3."""

import numpy as np
import pytest
import yaml
from conftest import csv_rows, read, seamark, shared_file
from fitting import fit


@pytest.mark.parametrize(
    "case", ["pacific_cod", "cobia_lengths", "simulated_ages", "simulated_pulse"]
)
def test_a_case_is_fitted_from_our_own_start(case):
    folder = shared_file(f"fits/{case}")
    found = fit(folder / "fit.yaml")
    expected = yaml.safe_load((folder / "expected.yaml").read_text())
    for name in {"R0", "SSB0", "FMSY", "MSY", "SSBMSY"} & expected.keys():
        assert found[name] == pytest.approx(expected[name], rel=1e-3)
    for name, value in expected.get("selectivity", {}).items():
        assert found[name] == pytest.approx(value, rel=1e-3)
    for kind in ("q", "TAC"):
        for name, value in expected.get(kind, {}).items():
            assert found[f"{kind}:{name}"] == pytest.approx(value, rel=1e-3)
    for name, value in expected["parts"].items():
        assert found[f"objective:{name}"] == pytest.approx(value, abs=0.02)
    assert found["objective"] == pytest.approx(expected["objective"], abs=0.02)
    assert found["se_ln_R0"] == pytest.approx(expected["se_ln_R0"], rel=0.02)
    assert found.series("selectivity") == pytest.approx(expected["selectivity_at_age"], rel=1e-3)
    years = csv_rows((folder / "expected_years.csv").read_text())
    for name in ("ssb", "se_ln_ssb", "recruits", "F", "catch"):
        values = [float(row[name]) for row in years if row[name]]
        tolerance = 0.02 if name == "se_ln_ssb" else 1e-3
        assert found.series(name) == pytest.approx(values, rel=tolerance, abs=1e-9)


def test_mohns_rho():
    found = fit(shared_file("fits/simulated_ages/fit.yaml"), checks=())
    assert found["rho"] == pytest.approx(-0.087, abs=0.0005)
    assert found["jitters_agreeing"] == 10


def test_the_cods_refits_reach_the_operating_model(tmp_path):
    folder = shared_file("fits/pacific_cod")
    draws = np.genfromtxt(folder / "expected_draws.csv", delimiter=",", names=True)
    study, results = tmp_path / "cod.yaml", tmp_path / "cod.h5"

    def depletion(*settings):
        fit(folder / "fit.yaml", "--set=draws=expected_draws.csv", *settings, "--study", study)
        seamark("run", study, "-o", results, "--set=procedures=[curE]")
        return read(results, "/history/ssb")[:, -1] / read(results, "/reference/SSB0")

    refitted = depletion("--set=estimation_error=false")
    agree = np.isclose(refitted, draws["ssb_ssb0_2020"], rtol=1e-3)
    assert read(results, "/draws/R0")[agree] == pytest.approx(draws["R0"][agree], rel=1e-3)
    # SAMtool stopped short of the minimum in the other two.
    assert agree.sum() == 46
    for row in draws[~agree]:
        found = fit(folder / "fit.yaml", f"--set=M={row['M']}", f"--set=h={row['h']}")
        assert found["objective"] < row["objective"] - 0.5
    # Estimation error gives ln(depletion) an sd of 0.19 to 0.20, known here to about 0.02.
    assert np.log(depletion() / refitted).std() == pytest.approx(0.195, abs=0.05)


def test_the_procedures_advise_as_samtool_does_on_red_snapper():
    data = shared_file("fishery_data/Red_snapper.csv")
    expected = {"SCA_MSY": 3.204785, "SCA_75MSY": 2.450464, "SCA_4010": 2.693378}
    rows = csv_rows(seamark("advise", data, "--mp", ",".join(expected), "--format", "csv").stdout)
    assert {row["mp"]: float(row["value"]) for row in rows} == pytest.approx(expected, rel=1e-4)
