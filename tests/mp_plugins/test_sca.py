"""The catch-at-age procedures, in the loop and beside the general model."""

import numpy as np
import pytest
import yaml
from conftest import ROOT, cases, csv_rows, read, seamark, simulate
from fitting import fit


def benchmark(**changes):
    return yaml.safe_load((ROOT / "bench" / "finfish_sca.yaml").read_text()) | changes


def test_nearly_every_fit_gives_advice_and_follows_the_stock(tmp_path):
    results = simulate(tmp_path, benchmark(nsim=200))
    estimated = read(results, "/projection/estimated_ssb")[0, :, ::4]
    assert np.isfinite(estimated).mean() >= 0.99
    ratios = estimated / read(results, "/projection/ssb")[0, :, ::4]
    assert np.nanmedian(ratios) == pytest.approx(1, abs=0.1)


def test_the_bits_are_the_same_on_any_number_of_threads(tmp_path):
    study = benchmark(nsim=10, procedures=["SCA_MSY", "SCA_4010"])
    one, three = (simulate(tmp_path, study, "--threads", n, name=f"on{n}") for n in (1, 3))
    assert read(one, "/projection/tac").tobytes() == read(three, "/projection/tac").tobytes()


@pytest.mark.parametrize("seed", cases(3))
def test_a_warm_fit_in_the_loop_is_the_general_models_cold_one(tmp_path, seed):
    rule = {"name": "mine", "use": "SCA_MSY", "fraction": 0.75, "catch_cv": 0.01}
    results = simulate(tmp_path, benchmark(nsim=1, seed=seed, procedures=["SCA_4010", rule]))
    for position, name, row, settings in [
        (0, "SCA_4010", "TAC:SCA_4010", ["--set=preset=SCA"]),
        (1, "mine", "TAC:SCA_75MSY", ["--set=preset=SCA", "--set=catch_sd=0.01"]),
    ]:
        data = tmp_path / f"{name}.csv"
        seamark("mp", "replay", results, "--mp", name, "--sim", 1, "--year", 2033, "--save", data)
        found = fit(data, *settings)
        assert read(results, "/projection/tac")[position, 0, 12] == pytest.approx(
            found[row], rel=1e-3
        )
        recorded = read(results, "/projection/estimated_ssb")[position, 0, 12]
        assert recorded == pytest.approx(found["ssb:2033"], rel=1e-3)


def test_the_stated_errors_are_the_simulations_own(tmp_path):
    study = benchmark(nsim=1, proyears=2)
    study["obs"] |= {"Cobs": 0.07, "Iobs": 0.3, "surveys": {"trawl": {"sd": 0.1}}}
    stated = {"use": "SCA_MSY", "catch_cv": 0.07}
    study["procedures"] = [
        "SCA_MSY",
        {"name": "a", **stated, "index_cv": 0.3},
        {"name": "b", "use": "SCA_MSY", "survey": "trawl"},
        {"name": "c", **stated, "survey": "trawl", "index_cv": float(np.sqrt(np.expm1(0.01)))},
    ]
    tacs = read(simulate(tmp_path, study), "/projection/tac")[:, 0, 0]
    assert tacs[[0, 2]] == pytest.approx(tacs[[1, 3]], rel=1e-9)
    assert tacs[0] != tacs[2]


def test_a_survey_is_taken_for_what_it_is(tmp_path):
    """Surveys without error, of any kind, give about the true biomass."""
    study = benchmark(nsim=4, proyears=1)
    study["stock"] |= {"Msd": 0}
    study["obs"] |= {"Cobs": 0, "CAA_ESS": 200}
    young = {"units": "numbers", "timing": 0.5, "selectivity": [0, 1, 1, 0]}
    study["obs"]["surveys"] = {"whole": {}, "eggs": {"of": "spawning"}, "young": young}
    study["procedures"] = [
        {"name": name, "use": "SCA_MSY", "survey": name} for name in study["obs"]["surveys"]
    ]
    results = simulate(tmp_path, study)
    estimated = read(results, "/projection/estimated_ssb")[:, :, 0]
    ratios = estimated / read(results, "/projection/ssb")[:, :, 0]
    assert ratios.mean(1) == pytest.approx(1, abs=0.15)
    data = tmp_path / "seen.csv"
    seamark("mp", "replay", results, "--mp", "young", "--sim", 1, "--year", 2021, "--save", data)
    found = fit(data, "--set=preset=SCA", "--set=indices={young: {sd: 0.05}}")
    assert estimated[2, 0] == pytest.approx(found["ssb:2021"], rel=1e-3)


def test_a_closed_fishery_reopens(tmp_path):
    rule = {"name": "wary", "use": "SCA_4010", "limit": 0.55, "trigger": 0.6}
    tacs = read(simulate(tmp_path, benchmark(nsim=6, procedures=[rule])), "/projection/tac")[0]
    reopened = ((tacs[:, :-1] == 0) & (tacs[:, 1:] > 0)).any(1)
    assert reopened.all()


def test_data_without_ages_get_no_advice(tmp_path):
    rows = csv_rows(seamark("mp", "list", "SCA", "--format", "csv").stdout)
    assert {"SCA_MSY", "SCA_75MSY", "SCA_4010"} <= {next(iter(row.values())) for row in rows}
    (tmp_path / "data.csv").write_text("Year,1,2,3\nCatch,1,2,3\n")
    assert "CAA" in seamark("advise", tmp_path / "data.csv", "--mp", "SCA_MSY", code=2).stderr
