"""The study that a fit writes, and fits whose biology is a study's."""

import numpy as np
import pytest
import yaml
from aged_fishery import Fishery, write_table
from conftest import cases, finfish, read, seamark, simulate, write_study
from fitting import QUICK, fit, prepare


def run(study, *settings):
    results = study.with_suffix(".h5")
    seamark("run", study, "-o", results, *settings)
    return results


@pytest.mark.parametrize("fleets", [1, 2])
@pytest.mark.parametrize("catch", ["estimated", "solved", "pulse"])
def test_without_uncertainty_the_engine_replays_the_fit(tmp_path, fleets, catch):
    truth = Fishery(fleets, fleets, pulse=catch == "pulse", ricker=fleets == 2, variation=0.4)
    deviations = {"years": [1993, 2017], "initial_ages": [1, 5]}
    path = prepare(tmp_path, truth, True, catch=catch, deviations=deviations, nsim=2)
    found = fit(path, "--set=estimation_error=false", "--study", tmp_path / "made.yaml")
    results = run(tmp_path / "made.yaml")
    for name in ("ssb", "recruits"):
        assert read(results, f"/history/{name}")[1] == pytest.approx(
            found.series(name)[:-1], rel=1e-6
        )
    for name in ("SSB0", "MSY"):
        assert read(results, f"/reference/{name}")[0] == pytest.approx(found[name], rel=1e-3)
    survey = np.genfromtxt(tmp_path / "years.csv", delimiter=",", names=True)["survey"]
    assert read(results, "/history/surveys/survey")[0] == pytest.approx(survey, nan_ok=True)


@pytest.mark.parametrize("catch_sd", [0.01, 0.2])
def test_the_simulations_have_the_fits_centre_and_errors(tmp_path, catch_sd):
    truth = Fishery(3, variation=0.4)
    path = prepare(tmp_path, truth, True, nsim=300, deviations={"years": [1991, 2016]})
    found = fit(path, f"--set=catch_sd={catch_sd}", "--study", tmp_path / "made.yaml")
    results = run(tmp_path / "made.yaml", "--set=procedures=[NFref]")
    errors = np.log(read(results, "/history/ssb") / found.series("ssb")[:-1])[:, [0, 15, 27]]
    stated = found.series("se_ln_ssb")[[0, 15, 27]]
    assert errors.std(0) == pytest.approx(stated, rel=0.15)
    assert (np.abs(errors.mean(0)) < 0.4 * stated).all()
    catches = np.log(read(results, "/history/removals") / truth.catch[:, 0])
    assert catches.std() == pytest.approx(catch_sd, rel=0.2)
    recent = np.log(read(results, "/history/recruits")[:, -1] / truth.recruits(found["ssb:2020"]))
    assert recent.std() == pytest.approx(0.4, rel=0.2)


def test_ranges_are_drawn_and_each_draw_is_refitted(tmp_path):
    path = prepare(tmp_path, Fishery(3, variation=0.4), True, nsim=6, estimation_error=False)
    fit(path, "--set=M=[0.15, 0.25]", "--study", tmp_path / "made.yaml")
    results = run(tmp_path / "made.yaml", "--set=seed=99")
    drawn = read(results, "/draws/M")
    assert len(set(drawn)) == 6 and ((drawn > 0.15) & (drawn < 0.25)).all()
    alone = fit(path, f"--set=M={float(drawn[4])!r}")
    assert read(results, "/history/ssb")[4] == pytest.approx(alone.series("ssb")[:-1], rel=1e-4)


def test_the_study_is_the_same_on_any_number_of_threads(tmp_path):
    path = prepare(tmp_path, Fishery(3, variation=0.4), True, nsim=8, h=[0.6, 0.9])
    made = []
    for threads in (1, 3):
        found = fit(path, "--threads", threads, "--study", tmp_path / "made.yaml", checks=())
        made.append((dict(found), (tmp_path / "made_arrays.h5").read_bytes()))
    assert made[0] == made[1]


def steady_study(seed):
    """One area, and nothing that a fit leaves out."""
    random = np.random.default_rng(seed)
    study = finfish(nsim=1, procedures=["curE"])
    stock = study["stock"]
    for key in ("Size_area_1", "Frac_area_1", "Prob_staying", "Msd"):
        del stock[key]
    stock |= {key: random.uniform(*stock[key]) for key in ("M", "h", "Linf", "K", "L50", "D")}
    stock |= {"areas": 1, "Perr": 0, "AC": 0, "Mexp": -0.3 * (seed % 2)}
    if seed % 2:
        stock |= {"sexes": 2, "K": {"by_sex": {"female": 0.2, "male": 0.26}}}
    study["fleet"] |= {"L5": 30, "LFS": 52, "Vmaxlen": 0.7, "pulse": seed % 3 == 2}
    study["obs"] = {"CAL_bins": {"from": 0, "to": 150, "step": 2}, "Cobs": 0.1}
    return study


@pytest.mark.parametrize("seed", cases(4))
def test_the_engines_own_history_is_recovered(tmp_path, seed):
    truth = simulate(tmp_path, steady_study(seed))
    ssb = read(truth, "/history/ssb")[0]
    columns = {"year": np.arange(2001, 2021), "catch": read(truth, "/history/landings")[0]}
    write_table(tmp_path / "years.csv", columns | {"eggs": ssb / 7, "eggs_sd": 0.1 + 0 * ssb})
    options = {"study": "study.yaml", "deviations": {"years": []}, "estimation_error": False}
    path = write_study(
        tmp_path, options | {"indices": {"eggs": {"selectivity": "mature"}}}, "fit.yaml"
    )
    (tmp_path / "elsewhere").mkdir()
    found = fit(path, "--study", tmp_path / "elsewhere/made.yaml")
    assert found["R0"] == pytest.approx(1000, rel=1e-4)
    assert found["MSY"] == pytest.approx(read(truth, "/reference/MSY")[0], rel=1e-3)
    again = run(tmp_path / "elsewhere/made.yaml")
    assert read(again, "/projection/ssb") == pytest.approx(read(truth, "/projection/ssb"), rel=1e-3)


def test_a_studys_survey_is_fitted_as_the_study_describes_it(tmp_path):
    study = steady_study(0)
    study["obs"]["surveys"] = {"eggs": {"of": "spawning", "units": "numbers", "timing": 0.5}}
    truth = simulate(tmp_path, study)
    seen = read(truth, "/history/surveys/eggs")[0]
    columns = {"year": np.arange(2001, 2021), "catch": read(truth, "/history/landings")[0]}
    write_table(tmp_path / "years.csv", columns | {"eggs": seen, "eggs_sd": 0.1 + 0 * seen})
    options = {"study": "study.yaml", "deviations": {"years": []}, "estimation_error": False}
    path = write_study(tmp_path, options, "fit.yaml")
    assert fit(path, "--study", tmp_path / "made.yaml")["R0"] == pytest.approx(1000, rel=1e-4)
    assert read(run(tmp_path / "made.yaml"), "/draws/fit_survey_eggs_sd")[0] < 1e-4
    study["obs"]["surveys"]["eggs"]["beta"] = 0.5
    write_study(tmp_path, study)
    assert "has a `beta`" in seamark("fit", path, code=2).stderr


def test_the_real_past_has_samples_of_the_whole_catch(tmp_path):
    truth = Fishery(1, 2)
    path = prepare(tmp_path, truth, weights={"priors": 0}, estimation_error=False, nsim=1)
    found = fit(path, "--study", tmp_path / "made.yaml")
    assert "The ages of 30 years" in found.warnings
    netted = truth.sampled(truth.caught[:, 1], noise=False)
    with open(tmp_path / "ages.csv", "a", encoding="utf-8") as table:
        for year, counts in enumerate(netted, 1991):
            print(year, "net", *(4 * counts), sep=",", file=table)
    fit(path, "--study", tmp_path / "made.yaml")
    row = (tmp_path / "made_data.csv").read_text().partition("CAA 2000,")[2].partition("\n")[0]
    whole = truth.caught[9].sum(0)
    assert np.array(row.split(","), float) == pytest.approx(250 * whole / whole.sum(), rel=1e-3)


def test_a_studys_draws_and_procedures_are_kept_and_its_losses_named(tmp_path):
    study = finfish(nsim=5, procedures=["AvC"])
    write_study(tmp_path, study)
    Fishery(3, variation=0.4).write(tmp_path, noise=True)
    options = {"study": "study.yaml", "indices": {"survey": {"selectivity": "mature"}}}
    found = fit(write_study(tmp_path, options, "fit.yaml"), "--study", tmp_path / "made.yaml")
    assert "Frac_area_1, Msd, Prob_staying and Size_area_1" in found.warnings
    assert (found["M"], found["h"]) == pytest.approx((0.35, 0.75))
    assert yaml.safe_load((tmp_path / "made.yaml").read_text())["procedures"] == ["AvC"]
    before, after = simulate(tmp_path, study), run(tmp_path / "made.yaml")
    for key in ("M", "Linf", "Perr"):
        assert read(after, f"/draws/{key}") == pytest.approx(read(before, f"/draws/{key}"))


@pytest.mark.parametrize("index", ["rising", "absent"])
def test_data_that_do_not_bound_the_stock_give_no_study(tmp_path, index):
    truth = Fishery(0)
    given = {"form": "given", "at_age": [0, 0.5, 1]}
    path = prepare(tmp_path, truth, selectivity=given, ages=False, indices=None)
    columns = {"year": 1991 + np.arange(30), "catch": truth.catch[:, 0]}
    if index == "rising":
        columns |= {"cpue": np.linspace(1, 2, 30), "cpue_sd": np.full(30, 0.2)}
    write_table(tmp_path / "years.csv", columns)
    done = seamark(
        "fit", path, "--study", tmp_path / "made.yaml", "-o", tmp_path / "p.html", code=2
    )
    assert "do not bound the stock's size" in done.stderr and done.stdout == ""
    assert not list(tmp_path.glob("made*"))
    assert "There are no estimates" in (tmp_path / "p.html").read_text()


def test_an_input_is_never_replaced(tmp_path):
    path = prepare(tmp_path, Fishery(0))
    before = path.read_text()
    seamark("fit", path, *QUICK, "--study", path, code=2)
    assert path.read_text() == before
