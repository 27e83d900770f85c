"""Arrays by fleet, sex and area, the files that hold them, and models without lengths."""

import by_age
import h5py
import numpy as np
import pytest
from by_age import AGES, PAST, YEARS, in_hdf5, random_fishery, study_by_age
from conftest import cases, finfish, fixed, read, seamark, simulate, write_study

PATHS = ["/projection/ssb", "/projection/landings", "/projection/removals", "/history/ssb"]
PATHS += [f"/reference/{name}" for name in ("MSY", "FMSY", "SSBMSY", "RefY")]


def whole(results, name):
    return np.r_[read(results, f"/history/{name}")[0], read(results, f"/projection/{name}")[0, 0]]


def refusal(folder, study, command="check"):
    more = ["-o", folder / "r.h5"] if command == "run" else []
    done = seamark(command, write_study(folder, study), *more, code=None)
    assert done.returncode != 0
    return " ".join(done.stderr.split())


@pytest.mark.parametrize("seed", cases(4))
def test_the_yearly_step_follows_every_array(tmp_path, seed):
    fishery = random_fishery(seed)
    cpars = in_hdf5(tmp_path / "a.h5", fishery) if seed % 2 else by_age.written_out(fishery)
    results = simulate(tmp_path, study_by_age(cpars))
    for name, expected in by_age.expected_series(fishery).items():
        if name != "mean_numbers":
            assert whole(results, name) == pytest.approx(expected, rel=1e-6), name


def test_a_survey_has_its_own_arrays_and_can_last_all_year(tmp_path):
    fishery = random_fishery(1)
    fishery |= {"V_survey": fishery["V"][0], "Wt_age_survey": fishery["Wt_age_L"][1]}
    study = study_by_age(in_hdf5(tmp_path / "a.h5", fishery))
    study["obs"] = {"surveys": {"cpue": {"timing": "all_year", "areas": 2}}}
    mean = by_age.expected_series(fishery)["mean_numbers"][:, :, 1]
    index = np.einsum("ysa,sya->y", mean, fishery["V_survey"] * fishery["Wt_age_survey"])
    found = whole(simulate(tmp_path, study), "surveys/cpue")
    assert found == pytest.approx(index / index[:PAST].mean(), rel=1e-6)


def test_a_quota_is_landed_although_recruits_depend_on_it(tmp_path):
    fishery = random_fishery(2)
    study = study_by_age(in_hdf5(tmp_path / "a.h5", fishery), procedures=[fixed(tac=40)])
    results = simulate(tmp_path, study)
    assert read(results, "/projection/landings") == pytest.approx(40, rel=1e-6)
    ssb = read(results, "/projection/ssb")[0, 0]
    expected = 3000 * ssb / (375 + 2.75 * ssb) * fishery["Perr_y"][-len(ssb):]
    assert read(results, "/projection/recruits")[0, 0] == pytest.approx(expected, rel=1e-6)


def test_a_tac_that_would_stop_a_bycatch_fleet_gets_a_warning(tmp_path):
    fishery = random_fishery(2)
    fishery["retA"][1] = 0
    entries = [fixed("all", tac=9), fixed("trawl", tac=9, limits={"fleets": "trawl"}), "curE"]
    study = study_by_age(in_hdf5(tmp_path / "a.h5", fishery), procedures=entries)
    warnings = " ".join(seamark("check", write_study(tmp_path, study)).stderr.split())
    assert "line lands nothing, so any TAC of all stops it" in warnings


def test_the_arrays_travel_in_the_results(tmp_path):
    study = study_by_age(in_hdf5(tmp_path / "a.h5", random_fishery(3)))
    results = simulate(tmp_path, study)
    (tmp_path / "a.h5").unlink()
    seamark("reproduce", results)
    seamark("extract", results, "-o", tmp_path / "out")
    seamark("run", tmp_path / "out/study.yaml", "-o", tmp_path / "again.h5")
    assert (whole(tmp_path / "again.h5", "ssb") == whole(results, "ssb")).all()
    seamark("describe", tmp_path / "out/study.yaml", "-o", tmp_path / "model.html")
    page = (tmp_path / "model.html").read_text(encoding="utf-8")
    assert "Selectivity at age" in page and "at length" not in page and "nan" not in page.split()


def shares_at_age(curve):
    """A curve's mean over each age's lengths, for the bins and growth of by_curves()."""
    lengths = np.arange(1.0, 140, 2)
    mean = 100 * (1 - np.exp(-0.2 * (np.arange(13) + 0.5)))[:, None]
    key = np.exp(-0.5 * ((lengths - mean) / (0.1 * mean)) ** 2)
    row = key @ curve(lengths) / key.sum(axis=1)
    return [np.repeat(np.minimum(row, 1)[:, None], 35, axis=1).tolist()]


def rising(x5, full):
    return lambda lengths: 0.05 ** (np.minimum(lengths - full, 0) / (full - x5)) ** 2


def by_curves(**changes):
    study = finfish(nsim=3, **changes)
    study["stock"].update(Linf=100, K=0.2, Fdisc=0.3)
    study["fleet"].update(L5=25, LFS=45, LR5=35, LFR=50, DR=0.1)
    study["obs"]["CAL_bins"] = {"from": 0, "to": 140, "step": 2}
    return study


@pytest.mark.parametrize("seed", cases(2))
def test_gear_arrays_that_restate_curves_give_their_results(tmp_path, seed):
    advice = [fixed("size", LR5=55, LFR=60), fixed("mesh", L5=40, LFS=60), fixed("d", Fdisc=1)]
    study = by_curves(seed=seed, procedures=["FMSYref", "AvC", *advice])
    curves = simulate(tmp_path, study, name="curves")
    for key in ("L5", "LFS", "LR5", "LFR"):
        del study["fleet"][key]
    study["stock"]["Fdisc"] = 0.9
    study["cpars"] = {"V": shares_at_age(rising(25, 45)), "retA": shares_at_age(rising(35, 50))}
    study["cpars"]["Fdisc_array1"] = [[[0.3] * 35] * 13]
    arrays = simulate(tmp_path, study, name="arrays")
    for path in PATHS:
        assert read(arrays, path) == pytest.approx(read(curves, path), rel=1e-5), path


def test_a_fleet_that_keeps_nothing_lands_nothing_under_a_size_limit(tmp_path):
    study = by_curves(procedures=[fixed("both", LR5=30, LFR=40), fixed("one", LFR=40)])
    del study["fleet"]["LR5"], study["fleet"]["LFR"]
    study["cpars"] = {"retA": [[[0.0] * 35] * 13]}
    results = simulate(tmp_path, study)
    assert read(results, "/projection/removals").min() > 0
    assert read(results, "/projection/landings").max() == 0


def test_landed_weights_belong_to_the_fleet_s_own_discarding(tmp_path):
    study = by_curves(procedures=[fixed(LR5=0, LFR=0, DR=0)])
    study["cpars"] = {"Wt_age_C": [[[1.0] * 35] * 13], "Wt_age_L": [[[1.02] * 35] * 13]}
    results = simulate(tmp_path, study)
    removals = read(results, "/projection/removals")
    assert read(results, "/projection/landings") == pytest.approx(removals)
    study["cpars"]["Wt_age_L"] = [[[5.0] * 35] * 13]
    assert "times the weight that it kills" in refusal(tmp_path, study)


def test_advice_on_one_length_keeps_the_other_of_the_array(tmp_path):
    """Selectivity first reaches 5% at age 2, whose mean length is 39.35."""
    study = by_curves(procedures=[fixed("one", LFS=70), fixed("both", L5=39.3469, LFS=70)])
    del study["fleet"]["L5"], study["fleet"]["LFS"]
    study["cpars"] = {"V": [[[v] * 35 for v in [0, 0, 0.05, 0.5] + [1] * 9]]}
    one, both = read(simulate(tmp_path, study), "/projection/landings")
    assert one == pytest.approx(both, rel=1e-4)


def test_lengths_that_restate_the_growth_curve_give_its_results(tmp_path):
    study = by_curves()
    study["stock"]["age_mature"] = 3
    del study["stock"]["L50"], study["stock"]["L50_95"]
    curves = simulate(tmp_path, study, name="curves")
    lengths = 100 * (1 - np.exp(-0.2 * (np.arange(13) + 0.5)))
    study["cpars"] = {"Len_age": [[[float(length)] * 35 for length in lengths]]}
    study["stock"]["K"] = 0.4
    arrays = simulate(tmp_path, study, name="arrays")
    for path in PATHS:
        assert read(arrays, path) == pytest.approx(read(curves, path), rel=1e-5), path


@pytest.mark.parametrize(
    "entry, cause",
    [(fixed(LR5=30, LFR=40), "sets LR5"), (fixed(max_size=80), "max_size"), ("matlenlim", "l50")],
)
def test_a_size_limit_needs_lengths(tmp_path, entry, cause):
    study = study_by_age(in_hdf5(tmp_path / "a.h5", random_fishery(0)), procedures=[entry])
    message = refusal(tmp_path, study)
    assert cause in message and "the model has no lengths" in message


@pytest.mark.parametrize(
    "section, key, value", [("fleet", "LR5", 30), ("obs", "CAL_nsamp", 50), ("stock", "Mexp", -0.3)]
)
def test_keys_of_length_need_lengths(tmp_path, section, key, value):
    study = study_by_age(in_hdf5(tmp_path / "a.h5", random_fishery(0)), obs={})
    study[section][key] = value
    assert f"{section}.{key}: needs lengths" in refusal(tmp_path, study)


FEMALE_WEIGHT = "Wt_age/by_sex/female"


@pytest.mark.parametrize(
    "path, values, cause",
    [
        (FEMALE_WEIGHT, np.ones((YEARS, AGES)), f"is {YEARS} x {AGES}, but must be"),
        (FEMALE_WEIGHT, np.ones((AGES, YEARS - 1)), f"with {AGES} ages and {YEARS} years"),
        (FEMALE_WEIGHT, np.eye(AGES, YEARS, 2) * -1, "has -1 at [1, 3]"),
        (FEMALE_WEIGHT, np.full((AGES, YEARS), np.nan), "has nan at [1, 1]"),
        (FEMALE_WEIGHT, "heavy", "does not hold numbers"),
        (FEMALE_WEIGHT, h5py.ExternalLink("other.h5", "/x"), "is a link"),
        (FEMALE_WEIGHT, None, "needs a value for each sex"),
        ("Perr_y", None, "is not in the file"),
        ("V/by_fleet/trawls", np.ones((AGES, YEARS)), "did you mean 'trawl'"),
        ("mov/by_sex/male", np.ones((AGES, 2, 2)), "add up to 2"),
    ],
)
def test_a_bad_dataset_is_named(tmp_path, path, values, cause):
    study = study_by_age(in_hdf5(tmp_path / "a.h5", random_fishery(0)))
    with h5py.File(tmp_path / "a.h5", "a") as file:
        file.pop(path, None)
        if values is not None:
            file[path] = values
    message = refusal(tmp_path, study)
    assert "a.h5" in message and path.split("/")[0] in message and cause in message


def test_a_file_that_is_cut_short_is_refused(tmp_path):
    study = study_by_age(in_hdf5(tmp_path / "a.h5", random_fishery(0)))
    (tmp_path / "a.h5").write_bytes((tmp_path / "a.h5").read_bytes()[:3000])
    assert "a.h5: is an HDF5 file that is damaged" in refusal(tmp_path, study)


def test_a_dataset_with_a_first_year_and_a_table_are_aligned_by_year(tmp_path):
    fishery = random_fishery(1)
    cpars = in_hdf5(tmp_path / "a.h5", fishery)
    with h5py.File(tmp_path / "a.h5", "a") as file:
        del file[FEMALE_WEIGHT]
        file[FEMALE_WEIGHT] = np.pad(fishery["Wt_age"][0].T, [(0, 0), (3, 2)], constant_values=9)
        file["Wt_age"].attrs["first_year"] = 2006
        file["Wt_age/by_sex/male"].attrs["first_year"] = 2009
    for name, row in zip(by_age.FLEETS, fishery["Find"]):
        rows = [f"{2009 + y},{float(f)!r}" for y, f in enumerate(row)]
        (tmp_path / f"{name}.csv").write_text("\n".join(["year,F", *rows[::-1]]), encoding="utf-8")
    cpars["Find"] = {"by_fleet": {name: f"{name}.csv" for name in by_age.FLEETS}}
    found = whole(simulate(tmp_path, study_by_age(cpars)), "biomass")
    assert found == pytest.approx(by_age.expected_series(fishery)["biomass"], rel=1e-6)
