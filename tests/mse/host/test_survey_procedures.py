"""Procedures that read surveys, or are pointed at one."""

import numpy as np
import pytest
from conftest import FIXTURES, csv_rows, finfish, probing, read, seamark, simulate, write_study

INDEX, IREF = 2, 36  # As in seamark_item.
SURVEYS = {
    "trawl": {"sd": 0.3},
    "eggs": {"of": "spawning", "units": "numbers", "timing": 0.25, "selectivity": [0, 0.4, 1]},
}


def probed(procedures, surveys=None):
    return probing(procedures, interval=1, obs={"surveys": surveys or SURVEYS})


def observed(results, name, mp):
    past, future = (read(results, f"/{part}/surveys/{name}") for part in ("history", "projection"))
    return np.hstack([past, future[mp]])


def test_a_plugin_sees_each_survey_up_to_its_lag(tmp_path):
    procedures = [
        {"name": "read", "use": "survey_echo", "survey": 1},
        {"name": "late", "use": "survey_echo", "limits": {"lag": 2}},
        {"name": "pointed", "use": "echo", "item": INDEX, "survey": "trawl", "limits": {"lag": 1}},
    ]
    results = simulate(tmp_path, probed(procedures))
    tac = read(results, "/projection/tac")
    np.testing.assert_array_equal(tac[0], observed(results, "eggs", 0)[:, 19:-1])
    np.testing.assert_array_equal(tac[1], observed(results, "trawl", 1)[:, 17:-3])
    np.testing.assert_array_equal(tac[2], observed(results, "trawl", 2)[:, 18:-2])


def test_a_plugin_is_told_what_a_survey_measures(tmp_path):
    study = probed([{"use": "survey_echo", "survey": 1, "fact": [2, 3, 4, 5, 6]}])
    tac = read(simulate(tmp_path, study), "/projection/tac")
    assert tac[:, 0, 0].tolist() == [0.4, 0.25, 2, 2, 2]


def test_reading_surveys_without_asking_fails_aloud(tmp_path):
    path = write_study(tmp_path, probed(["survey_unasked"]))
    assert "needs_surveys()" in seamark("run", path, "-o", tmp_path / "R.h5", code=None).stderr


def index_rules():
    listed = csv_rows(seamark("mp", "list", "--format", "csv").stdout)
    return [row["mp"] for row in listed if "index" in row["needs"].split(", ")]


def test_every_index_rule_takes_a_survey_that_restates_its_index(tmp_path):
    rules = index_rules()
    assert {"Islope1", "IT5", "GB_target", "DD", "SCA_MSY"} <= set(rules)
    obs = {"CAL_nsamp": 50, "Irefbiascv": 0.2, "beta": 0.8, "surveys": {"same": {"beta": 0.8}}}
    study = finfish(nsim=2, proyears=7, obs=obs | {"CAA_nsamp": 100}, procedures=rules)
    plain = read(simulate(tmp_path, study), "/projection/ssb")
    study["procedures"] = [{"use": rule, "survey": "same"} for rule in rules]
    study["obs"].update(Iobs=0.5, beta=1)  # The usual index now differs, and must not be read.
    pointed = read(simulate(tmp_path, study), "/projection/ssb")
    for rule, one, other in zip(rules, plain, pointed):
        np.testing.assert_allclose(one, other, rtol=1e-4, err_msg=rule)


def test_a_cpue_rule_follows_the_surveys_slope(tmp_path):
    rule = {"use": "cpue_slope", "lambda": 1, "cap": 1, "survey": "trawl"}
    results = simulate(tmp_path, probed([rule]))
    slope = np.polyfit(np.arange(5), np.log(observed(results, "trawl", 0)[:, 15:20]).T, 1)[0]
    expected = read(results, "/history/landings")[:, -1] * (1 + slope)
    np.testing.assert_allclose(read(results, "/projection/tac")[0, :, 0], expected)
    assert not read(results, "/events/warnings").any()


def test_the_target_is_what_the_survey_settles_at_under_fmsy(tmp_path):
    survey = {"units": "numbers", "timing": 0.7, "selectivity": [0, 1, 0.5], "beta": 0.7}
    study = probed(["FMSYref", {"use": "echo", "item": IREF, "survey": "dive"}], {"dive": survey})
    study.update(proyears=200, nsim=3)
    study["stock"].update(Perr=0, Msd=0)
    study["fleet"]["qcv"] = 0
    results = simulate(tmp_path, study)
    settled = read(results, "/projection/surveys/dive")[0, :, -1]
    np.testing.assert_allclose(read(results, "/projection/tac")[1, :, 0], settled, rtol=1e-5)


@pytest.mark.parametrize(
    "entry, surveys, cause",
    [
        ({"use": "Islope1", "survey": "trwl"}, SURVEYS, "'trwl', but the surveys are trawl, eggs"),
        ({"use": "Islope1", "survey": "trawl"}, {}, "but there are no surveys"),
        ({"use": "AvC", "survey": "trawl"}, SURVEYS, "'AvC' reads no index"),
        ("survey_echo", {}, "needs surveys, but the study has none"),
    ],
)
def test_a_survey_that_cannot_be_given_is_refused(tmp_path, entry, surveys, cause):
    path = write_study(tmp_path, probing([entry], obs={"surveys": surveys}))
    assert cause in seamark("check", path, code=2).stderr


def test_a_replayed_call_saves_its_surveys(tmp_path):
    results = simulate(tmp_path, probed([{"use": "survey_echo", "survey": 1}]))
    saved = tmp_path / "call.csv"
    call = ["--mp", "survey_echo", "--sim", 2, "--year", 2024]
    seamark("mp", "replay", results, *call, "--save", saved, "--plugin", FIXTURES)
    for fact, expected in [(0, read(results, "/projection/tac")[0, 1, 3]), (2, 0.4), (3, 0.25)]:
        options = ["--set", "survey=1", "--set", f"fact={fact}", "--format", "csv"]
        done = seamark("advise", saved, "--plugin", FIXTURES, "--mp", "survey_echo", *options)
        assert float(csv_rows(done.stdout)[0]["value"]) == pytest.approx(expected, rel=1e-9)
