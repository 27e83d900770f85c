"""Surveys against closed forms, other ways to state them, and the results file."""

import h5py
import numpy as np
import pytest
from conftest import csv_rows, finfish, fixed, read, seamark, simulate, write_study

AGES = np.arange(13)
LENGTH = 100 * (1 - np.exp(-0.2 * (AGES + 0.5)))
WEIGHT = 1e-5 * LENGTH**3
M = 0.3


def surveyed(surveys, **changes):
    return finfish(**{"obs": {"surveys": surveys}, "procedures": ["curE", "NFref"], **changes})


def whole(results, name, mp=0):
    """A series through history and one procedure's projection."""
    return np.hstack([read(results, f"/history/{name}"), read(results, f"/projection/{name}")[mp]])


def relative(series):
    return series / np.nanmean(series[:, :20], axis=1, keepdims=True)


def plain_fishery(surveys, pulse=False):
    """One area, fixed biology, and gear that takes all ages alike."""
    study = surveyed(surveys, nsim=2, procedures=[fixed(effort=1.5)])
    stock, fleet = study["stock"], study["fleet"]
    for key in "Size_area_1 Frac_area_1 Prob_staying L50 L50_95 D".split():
        del stock[key]
    stock.update(areas=1, M=M, Msd=0, Linf=100, K=0.2, age_mature=4, plusgroup=False)
    fleet.update(L5=0, LFS=0, q=0.3, pulse=pulse)
    return study


def cohorts(results):
    """Numbers by simulation, year and age from the thirteenth year on, and those years' F."""
    recruits, f = whole(results, "recruits"), whole(results, "F")
    numbers = np.zeros((*f.shape, len(AGES)))
    numbers[:, :, 0] = recruits
    for year in range(1, f.shape[1]):
        numbers[:, year, 1:] = numbers[:, year - 1, :-1] * np.exp(-M - f[:, year - 1, None])
    return numbers[:, 12:], f[:, 12:]


def assert_in_proportion(results, name, expected):
    ratio = whole(results, f"surveys/{name}")[:, 12:] / expected
    np.testing.assert_allclose(ratio / ratio[:, :1], 1, rtol=1e-7, err_msg=name)


def test_each_kind_of_survey_follows_its_cohorts(tmp_path):
    young = np.array([0, 0.5, 1] + [0.2] * 10)
    surveys = {
        "late": {"timing": 0.75, "selectivity": [0, 0.5, 1, 0.2]},
        "count": {"units": "numbers", "timing": 1, "beta": 0.5},
        "mature": {"of": "spawning", "units": "numbers"},
        "caught": {"of": "vulnerable", "units": "numbers", "timing": 0.25},
    }
    results = simulate(tmp_path, plain_fishery(surveys))
    numbers, f = cohorts(results)
    assert_in_proportion(results, "late", numbers @ (young * WEIGHT) * np.exp(-0.75 * f))
    assert_in_proportion(results, "count", np.sqrt(numbers.sum(axis=2) * np.exp(-f)))
    assert_in_proportion(results, "mature", numbers[:, :, 4:].sum(axis=2))
    assert_in_proportion(results, "caught", numbers.sum(axis=2) * np.exp(-0.25 * f))


def test_timing_weighs_the_ages_by_their_own_mortality(tmp_path):
    surveys = {"end": {"timing": 1, "units": "numbers", "selectivity": [0, 0, 0, 1, 1, 0]}}
    surveys["next"] = {"units": "numbers", "selectivity": [0, 0, 0, 0, 1, 1, 0]}
    traps = {"pulse": True, "L5": 10, "LFS": 20, "catch_share": 0.3}
    for fleets in ({"nets": {}}, {"nets": {}, "traps": traps}):
        study = surveyed(surveys, fleets=fleets, maxF=0.4, procedures=[fixed(effort=4)])
        study["stock"]["Mexp"] = -0.3
        results = simulate(tmp_path, study)
        ratio = whole(results, "surveys/end")[:, :-1] / whole(results, "surveys/next")[:, 1:]
        np.testing.assert_allclose(ratio / ratio[:, :1], 1, rtol=1e-9)


def test_a_pulse_falls_just_after_mid_year(tmp_path):
    surveys = {"before": {"timing": 0.5}, "after": {"timing": 0.6}}
    results = simulate(tmp_path, plain_fishery(surveys, pulse=True))
    numbers, f = cohorts(results)
    assert_in_proportion(results, "before", numbers @ WEIGHT)
    assert_in_proportion(results, "after", numbers @ WEIGHT * np.exp(-f))


def given_weights():
    by_age_and_year = WEIGHT[:, None] * np.linspace(0.8, 1.2, 35)
    shapes = {"Wt_age": 1, "Wt_age_C": 1 + AGES[:, None] / 9, "Fec_age": AGES[:, None] / 12}
    return {name: [(by_age_and_year * shape).tolist()] for name, shape in shapes.items()}


@pytest.mark.parametrize("sexes, cpars", [(1, {}), (2, {}), (1, given_weights())])
def test_surveys_restate_the_true_series(tmp_path, sexes, cpars):
    surveys = {"biomass": {}, "ssb": {"of": "spawning"}, "vulnerable": {"of": "vulnerable"}}
    surveys["recruits"] = {"units": "numbers", "selectivity": [1, 0]}
    surveys["north"] = {"of": "spawning", "areas": [2]}
    study = surveyed(surveys, procedures=["curE", "matlenlim", "MRreal"], cpars=cpars)
    study["stock"].update(sexes=sexes, Ksd=0.05)
    study["fleets"] = {"nets": {}, "traps": {"L5": 10, "LFS": 20, "catch_share": 0.3}}
    results = simulate(tmp_path, study)
    for mp in range(3):
        truths = {name: whole(results, name, mp) for name in surveys if name != "north"}
        truths["north"] = whole(results, "ssb_by_area", mp)[:, :, 1]
        for name, truth in truths.items():
            observed = whole(results, f"surveys/{name}", mp)
            np.testing.assert_allclose(observed, relative(truth), rtol=1e-10, err_msg=name)


@pytest.mark.parametrize("curve", [{"L5": 30, "LFS": 50, "Vmaxlen": 0.4}, {"SL50": 40, "SL95": 55}])
def test_the_gears_keys_restate_a_survey_of_the_vulnerable(tmp_path, curve):
    study = surveyed({"gear": curve, "fleet": {"of": "vulnerable"}})
    study["stock"]["Linfsd"] = 0.05
    for key in ("L5", "LFS", "Vmaxlen"):
        del study["fleet"][key]
    study["fleet"].update(curve)
    results = simulate(tmp_path, study)
    by_keys, by_fleet = (whole(results, f"surveys/{name}") for name in ("gear", "fleet"))
    np.testing.assert_allclose(by_keys, by_fleet, rtol=1e-6)


def test_errors_have_their_sd_mean_and_autocorrelation(tmp_path):
    future = {"from": 2021}
    surveys = {"exact": {"years": future}, "one": {"sd": 0.4, "AC": 0.6, "years": future}}
    surveys["other"] = surveys["one"]
    results = simulate(tmp_path, surveyed(surveys, nsim=1000, proyears=40))
    exact, one, other = (read(results, f"/projection/surveys/{name}") for name in surveys)
    errors = np.log(one / exact)
    np.testing.assert_allclose(errors[0], errors[1], atol=1e-12)
    x = errors[0]
    assert x.std() == pytest.approx(0.4, rel=0.02)
    assert np.exp(x).mean() == pytest.approx(1, abs=0.015)
    assert np.corrcoef(x[:, 1:].flat, x[:, :-1].flat)[0, 1] == pytest.approx(0.6, abs=0.02)
    assert abs(np.corrcoef(x.flat, np.log(other / exact)[0].flat)[0, 1]) < 0.03
    last = read(results, "/history/biomass")[:, -1:]
    np.testing.assert_allclose(exact, read(results, "/projection/biomass") / last, rtol=1e-10)


def test_years_leave_gaps_and_keep_the_other_errors(tmp_path):
    trawl = {"sd": 0.3, "AC": 0.5}
    full = whole(simulate(tmp_path, surveyed({"trawl": trawl})), "surveys/trawl")
    years = [2003, {"from": 2010, "to": 2012}, {"from": 2019, "every": 5}]
    study = surveyed({"first": {"sd": 0.1}, "trawl": {**trawl, "years": years}})
    made = np.isin(np.arange(2001, 2036), [2003, 2010, 2011, 2012, 2019, 2024, 2029, 2034])
    expected = relative(np.where(made, full, np.nan))
    np.testing.assert_allclose(whole(simulate(tmp_path, study), "surveys/trawl"), expected)


def test_a_survey_changes_no_other_number(tmp_path):
    study = finfish(procedures=["Islope1", "AvC"])
    before = simulate(tmp_path, study, name="before")
    study["obs"]["surveys"] = {"trawl": {"sd": [0.1, 0.3], "timing": 0.5}}
    after = simulate(tmp_path, study)
    for name in ("/history/ssb", "/projection/ssb", "/projection/tac", "/draws/M"):
        assert read(before, name).tobytes() == read(after, name).tobytes()


def test_a_drawn_key_is_stored_and_used(tmp_path):
    study = surveyed({"trawl": {"beta": [0.5, 2]}}, nsim=200)
    results = simulate(tmp_path, study)
    beta = read(results, "/draws/survey_trawl_beta")[:, None]
    assert 0.5 < beta.min() and beta.max() < 2 and abs(np.log(beta).mean()) < 0.1
    expected = relative(whole(results, "biomass") ** beta)
    np.testing.assert_allclose(whole(results, "surveys/trawl"), expected, rtol=1e-10)
    said = seamark("sensitivity", results, "--metric", "P50", "--format", "csv").stdout
    assert "survey_trawl_beta" in {row["parameter"] for row in csv_rows(said)}


def full_study():
    surveys = {"trawl": {"sd": 0.2}, "eggs": {"of": "spawning", "years": {"every": 2}}}
    study = surveyed(surveys, procedures=[{"use": "Islope1", "survey": "trawl"}, "curE"])
    study["objectives"] = [{"metric": "P50", "at_least": 0.5}]
    noisy = {"surveys": {"trawl": {"sd": [0.3, 0.4], "beta": {"value": 0.7, "stand_in": True}}}}
    study["models"] = [{"name": "plain"}, {"name": "noisy", "obs": noisy}]
    return study


def test_shards_threads_and_isolation_give_the_same_surveys(tmp_path):
    results = simulate(tmp_path, full_study(), "--threads", 1)
    path = tmp_path / "study.yaml"
    shards = [tmp_path / f"{part}.h5" for part in (1, 2, 3)]
    for part, shard in enumerate(shards):
        seamark("run", path, "--shard", f"{part + 1}/3", "--threads", 2, "-o", shard)
    seamark("merge", *shards, "-o", tmp_path / "merged.h5")
    assert (tmp_path / "merged.h5").read_bytes() == results.read_bytes()
    isolated = simulate(tmp_path, full_study(), "--isolate", name="isolated")
    np.testing.assert_array_equal(whole(isolated, "surveys/eggs"), whole(results, "surveys/eggs"))


def test_other_commands_take_results_with_surveys(tmp_path):
    results = simulate(tmp_path, full_study())
    rows = csv_rows(seamark("export", results, "--series", "surveys", "--mp", "curE").stdout)
    assert {row["series"] for row in rows} == {"surveys/trawl", "surveys/eggs"}
    exported = [float(row["value"]) for row in rows if row["series"] == "surveys/trawl"]
    np.testing.assert_allclose(exported, read(results, "/projection/surveys/trawl")[1].flat)
    seamark("report", results, "-o", tmp_path / "report.html")
    assert "obs.surveys.trawl.beta" in (tmp_path / "report.html").read_text()
    seamark("describe", tmp_path / "study.yaml", "-o", tmp_path / "model.html")
    seamark("reproduce", results)
    with h5py.File(results, "r+") as file:
        assert file["/projection/surveys/trawl"].dims[2][0][0] == 2021
        file["/projection/surveys/trawl"][0, 0, 0] *= 2
    changed = seamark("reproduce", results, code=None)
    assert changed.returncode != 0 and "surveys/trawl" in changed.stdout + changed.stderr


@pytest.mark.parametrize(
    "store, kept",
    [
        ("metrics", []),
        (["surveys/eggs"], ["history/surveys/eggs", "projection/surveys/eggs"]),
        (["history"], ["history/surveys/eggs", "history/surveys/trawl"]),
    ],
)
def test_store_chooses_among_surveys(tmp_path, store, kept):
    names: list[str] = []
    results = simulate(tmp_path, {**full_study(), "store": store})
    with h5py.File(results) as file:
        file.visit(names.append)
    assert sorted(name for name in names if name.endswith(("/eggs", "/trawl"))) == kept
    seamark("reproduce", results)


@pytest.mark.parametrize(
    "survey, cause",
    [
        ({"of": "spawnig"}, "trawl.of: expected one of total, spawning, vulnerable"),
        ({"units": "kg"}, "trawl.units: expected one of weight, numbers"),
        ({"timing": 6}, "trawl.timing: "),
        ({"sd": -0.1}, "trawl.sd: "),
        ({"sd": 20}, "trawl.sd: "),
        ({"AC": 1}, "trawl.AC: "),
        ({"beta": 0}, "trawl.beta: "),
        ({"timming": 0.5}, "did you mean 'timing'"),
        ({"selectivity": [1] * 14}, "has 14 values, but the ages from 0 to maxage make 13"),
        ({"selectivity": [0, 0]}, "selects no age"),
        ({"selectivity": []}, "trawl.selectivity"),
        ({"selectivity": [0, 50]}, "trawl.selectivity"),
        ({"selectivity": [0, 1], "L5": 3}, "more than one selectivity"),
        ({"L5": 30}, "trawl.LFS: is missing"),
        ({"SL50": [30, 45], "SL95": 40}, "above the least SL95"),
        ({"areas": [3]}, "trawl.areas"),
        ({"areas": [1, 1]}, "area 1 is repeated"),
        ({"areas": []}, "at least one area"),
        ({"years": [1, 2, 3]}, "trawl.years.1: "),
        ({"years": {"from": 2010, "to": 2005}}, "after `to`"),
        ({"years": [2100]}, "has none of the study's years, 2001 to 2035"),
        ({"of": "spawning", "selectivity": [1, 0]}, "finds no fish"),
        (0.2, "obs.surveys.trawl: "),
    ],
)
def test_a_bad_survey_is_refused(tmp_path, survey, cause):
    path = write_study(tmp_path, surveyed({"trawl": survey}))
    for command in (["check"], ["run", "-o", tmp_path / "R.h5"]):
        said = seamark(*command, path, code=2).stderr
        assert cause in said and "study.yaml:" in said


@pytest.mark.parametrize("names", [["year"], ["a/b"], ["2a"], ["a_b", "AB"]])
def test_a_bad_name_is_refused(tmp_path, names):
    path = write_study(tmp_path, surveyed({name: {} for name in names}))
    assert f"obs.surveys.{names[-1]}: " in seamark("check", path, code=2).stderr


def test_a_pair_of_years_is_not_silently_a_range(tmp_path):
    path = write_study(tmp_path, surveyed({"trawl": {"years": [2005, 2030]}}))
    assert "{from: 2005, to: 2030}" in seamark("check", path).stderr


def test_models_must_share_their_surveys(tmp_path):
    study = full_study()
    study["models"][1]["obs"]["surveys"]["dive"] = {"sd": 0.1}
    said = seamark("check", write_study(tmp_path, study), code=2).stderr
    assert "model noisy has the surveys [trawl, eggs, dive]" in said
