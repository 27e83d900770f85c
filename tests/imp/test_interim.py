"""Landings that are given for the years before the first advice."""

import numpy as np
import pytest
from conftest import csv_rows, finfish, fixed, probing, read, seamark, simulate, write_study
from pytest import approx

INTERIM = {2021: 30, 2022: 20}
ADVISED, SHORTFALL = 4, 2


def years_with(results, event):
    """Those of the first procedure's first simulation."""
    events = read(results, "/projection/events")[0, 0].astype(int)
    return read(results, "/projection/year")[events & event > 0].tolist()


def test_every_procedure_lands_them_exactly_and_advises_afterwards(tmp_path):
    study = finfish(interim=INTERIM, proyears=9, tac_basis="removals", imp={"TACFrac": 0.7})
    study["procedures"] = ["AvC", "NFref", "FMSYref", fixed(effort=0.1, LFR=80)]
    study["fleet"]["DR"] = 0.3
    results = simulate(tmp_path, study)
    landings = read(results, "/projection/landings")
    assert landings[..., 0] == approx(30) and landings[..., 1] == approx(20)
    assert np.all(landings[1, :, 2:] < 1e-9)
    assert np.isnan(read(results, "/projection/tac")[..., :2]).all()
    assert years_with(results, ADVISED) == [2023, 2026, 2029]
    assert seamark("reproduce", results).stdout.startswith("identical")


def test_interim_catches_are_a_tac_that_is_followed_exactly(tmp_path):
    study = finfish(procedures=[fixed(tac=25)])
    plain = simulate(tmp_path, study, name="plain")
    interim = simulate(tmp_path, {**study, "interim": {2022: 25, 2021: 25}})
    for path in ("/projection/ssb", "/projection/F", "/projection/f_fmsy", "/reference/RefY"):
        assert np.array_equal(read(plain, path), read(interim, path)), path


def test_the_first_advice_starts_from_the_last_interim_year(tmp_path):
    rules = [
        {"use": "echo", "item": 0},
        fixed("tac", tac=1e9, limits={"max_rise": 0.1}),
        fixed("effort", effort=0, limits={"max_fall": 0.25}),
    ]
    study = probing(rules, interim=INTERIM, obs={}, tac_basis="removals")
    study["fleet"]["DR"] = 0.5  # A tenth of the discards die, so removals are 1.1 x landings.
    results = simulate(tmp_path, study)
    tac, effort = read(results, "/projection/tac"), read(results, "/projection/effort")
    assert tac[0, :, 2] == approx(20) and tac[1, :, 2] == approx(20 * 1.1 * 1.1)
    assert effort[2, :, 2] == approx(0.75 * effort[2, :, 1])


def test_fleets_land_their_shares_or_their_own_catches(tmp_path):
    study = finfish(interim={2021: 30, 2022: {"traps": 15, "nets": 0}})
    study["fleets"] = {"nets": {"tac_share": 0.6}, "traps": {"catch_share": 0.3}}
    study["procedures"] = [fixed(tac=5, limits={"fleets": "nets"})]
    landings = read(simulate(tmp_path, study), "/projection/landings_by_fleet")[0]
    assert landings[:, :2] == approx(np.tile([[18, 12], [0, 15]], (6, 1, 1)))


def test_they_reach_every_model_and_the_unlimited_quota(tmp_path):
    study = finfish(interim=INTERIM, grid={"stock.M": [0.3, 0.35]})
    study["objectives"] = [{"metric": "P50", "at_least": 0.5}]
    study["metrics"] = [{"name": "early", "quantity": "landings", "years": [1, 2]}]
    results = simulate(tmp_path, study, "--isolate")
    assert read(results, "/metrics/early") == approx(np.full((3, 12), 25))
    assert read(results, "/unlimited/metrics_early") == approx(25)


def test_landings_that_the_stock_cannot_supply_are_reported(tmp_path):
    study = finfish(interim={2021: 1e6}, procedures=["curE"])
    assert "6 of 6 simulations (100%) cannot supply" in (
        seamark("check", write_study(tmp_path, study)).stderr
    )
    assert years_with(simulate(tmp_path, study), SHORTFALL) == [2021]
    assert "cannot supply" not in (
        seamark("check", write_study(tmp_path, finfish(interim=INTERIM))).stderr
    )


def test_replay_and_tune_know_that_advice_starts_later(tmp_path):
    results = simulate(tmp_path, finfish(interim=INTERIM, procedures=[fixed(tac=7)]))
    call = ["mp", "replay", results, "--mp", "rule", "--sim", 1, "--format", "csv", "--year"]
    assert float(csv_rows(seamark(*call, 2023).stdout)[0]["value"]) == 7
    assert "not called in 2021, but in 2023" in seamark(*call, 2021, code=2).stderr
    tune = ["tune", tmp_path / "study.yaml", "--parameter", "start", "--target", "P100=0.5"]
    assert "from 2023 to 2035" in seamark(*tune, "--range", "2021,2030", code=2).stderr


@pytest.mark.parametrize(
    "interim, cause",
    [
        ({2022: 1}, "interim: has no landings for 2021"),
        ({2021: 1, 2023: 1}, "interim: has no landings for 2022"),
        ({2020: 1, 2021: 1}, "interim.2020: is in the history"),
        ({2035: 1}, "interim.2035: leaves no year for advice"),
        ({"soon": 1}, "interim.soon: expected a calendar year"),
        ({2021: 1, "2021.0": 2}, "the year 2021 is repeated"),
        ({2021: -1}, "interim.2021: "),
        ({2021: {"nets": 1}}, "has no landings for the fleet 'traps'"),
        ({2021: {"nets": 1, "traps": 1, "trap": 1}}, "did you mean 'traps'"),
        ([1, 2], "interim: expected"),
        ({2021: 1, 2022: 1, 2023: 1}, "limits.start is 2023, but `interim` gives the landings"),
    ],
)
def test_bad_interim_catches_get_one_error(tmp_path, interim, cause):
    study = finfish(interim=interim, procedures=[fixed(tac=1, limits={"start": 2023})])
    study["fleets"] = {"nets": {}, "traps": {"catch_share": 0.3}}
    errors = seamark("check", write_study(tmp_path, study), code=2).stderr
    assert cause in errors and errors.count("error:") == 1 and "study.yaml:" in errors
