"""A study with `data`: procedures see the real past, and each simulation continues from it."""

import numpy as np
import pytest
from conftest import ROOT, csv_rows, finfish, fixed, probing, read, seamark, simulate, write_study

YEARS = np.arange(2001, 2021)
EXAMPLE = ROOT / "configs" / "example_fishery.csv"
SAMPLED = {"Cobs": 0.1, "Iobs": 0.2, "CAA_nsamp": 200, "CAL_nsamp": 200}


def write_data(folder, rows, years=YEARS):
    lines = [
        ",".join([name, *("NA" if np.isnan(x) else repr(float(x)) for x in np.atleast_1d(values))])
        for name, values in rows.items()
    ]
    path = folder / "fishery.csv"
    path.write_text("\n".join(["Year," + ",".join(map(str, years)), *lines]) + "\n")
    return path


def advised(path, *arguments):
    rows = csv_rows(seamark("advise", path, "--format", "csv", *arguments).stdout)
    return {row["mp"]: float(row["value"]) for row in rows if row["quantity"] == "TAC"}


def first_tacs(results):
    return dict(zip(read(results, "/projection/mp"), read(results, "/projection/tac")[:, :, 0]))


def shown(results, mp, year, sim=1):
    """The rows of data that a procedure saw in one call."""
    path = results.parent / f"{mp}_{year}_{sim}.csv"
    call = ["--mp", mp, "--sim", sim, "--year", year, "--save", path]
    seamark("mp", "replay", results, *call, "--plugin", probing([])["plugins"][0])
    cells = [line.split(",") for line in path.read_text().replace("NA", "nan").splitlines()]
    return {row[0]: np.array(row[1:], float) for row in cells if row[0] != "Name"}


def example_study(procedures, nyears=25):
    study = finfish(nsim=3, proyears=4, data=str(EXAMPLE), obs=SAMPLED, procedures=procedures)
    study["fleet"].update(nyears=nyears, CurrentYr=2024)
    for key in ("Size_area_1", "Frac_area_1", "Prob_staying"):
        del study["stock"][key]
    study["stock"].update(areas=3, recruit_share=[0.4, 0.3, 0.3])
    return study


def steady_study(**changes):
    """Every simulation has the same history."""
    study = finfish(**changes)
    for section in (study["stock"], study["fleet"]):
        for key, value in section.items():
            if isinstance(value, list) and len(value) == 2:
                section[key] = value[0]
    study["stock"].update(Perr=0)
    study["fleet"].update(Esd=0, qcv=0, EffUpper=study["fleet"]["EffLower"])
    return study


def true_history(tmp_path, name, study=None):
    study = study or steady_study(nsim=1)
    return read(simulate(tmp_path, study, name="truth"), f"/history/{name}")[0]


@pytest.mark.parametrize("nyears", [15, 25, 40])
def test_the_first_tac_of_every_procedure_is_that_of_advise(tmp_path, nyears):
    expected = advised(EXAMPLE, "--mp", "all")
    assert len(expected) > 60
    found = first_tacs(simulate(tmp_path, example_study(list(expected), nyears)))
    assert {name: set(tacs) for name, tacs in found.items()} == {
        name: {tac} for name, tac in expected.items()
    }


def test_a_rule_that_draws_replicates_starts_with_the_draws_of_advise(tmp_path):
    expected = advised(EXAMPLE, "--mp", "AvC", "--set", "reps=20")["AvC"]
    results = simulate(tmp_path, {**example_study(["AvC"]), "reps": 20})
    assert set(first_tacs(results)["AvC"]) == {expected}


def test_the_first_tac_is_that_of_advise_on_a_sparse_file_and_for_rules_pointed_at_a_survey(
    tmp_path,
):
    rng = np.random.default_rng(1)
    rows = {name: rng.uniform(1, 2, 20) for name in ("Catch", "Abundance index", "Index 1")}
    rows["Index 1"][[0, 5, 11]] = rows["Abundance index"][3] = np.nan
    path = write_data(tmp_path, {**rows, "Iref Index 1": 1.4, "M": 0.3})
    surveys: list[dict] = [{}, {"survey": "Index_1"}]
    for survey in surveys:
        expected = advised(path, "--mp", "all", *(["--survey", "Index_1"] if survey else []))
        if survey:
            expected = {name: expected[name] for name in ("Islope1", "Itarget1", "Iratio")}
        entries = [{"use": name, **survey} for name in expected]
        found = first_tacs(simulate(tmp_path, finfish(data="fishery.csv", procedures=entries)))
        assert len(found) >= 3
        for name, tac in expected.items():
            assert set(found[name]) == {tac}, name


def test_a_simulations_own_past_gives_back_its_first_tac(tmp_path):
    study = probing(["omnivore", "Itarget1", "LstepCC1", "Fratio", "DCAC"], obs=SAMPLED)
    before = simulate(tmp_path, study, name="before")
    shown(before, "omnivore", 2021, sim=4)
    after = simulate(tmp_path, {**study, "data": "omnivore_2021_4.csv"})
    for name, tacs in first_tacs(after).items():
        assert tacs == pytest.approx(first_tacs(before)[name][3], rel=1e-12), name


def test_each_simulation_stores_the_scale_sd_and_ac_of_its_own_residuals(tmp_path):
    index = 5 * np.exp(np.sin(YEARS / 2) / 3)
    write_data(tmp_path, {"Abundance index": index, "Index 1": index, "AddIndType": 2})
    results = simulate(tmp_path, finfish(data="fishery.csv", obs={"beta": 0.6}))
    for series, truth in [
        ("index", read(results, "/history/biomass") ** 0.6),
        ("survey_Index_1", read(results, "/history/ssb")),
    ]:
        scale = index.mean() / truth.mean(axis=1)
        r = np.log(index / truth)
        d = r - r.mean(axis=1, keepdims=True)
        ac = (d[:, 1:] * d[:, :-1]).sum(axis=1) / (d * d).sum(axis=1)
        for part, expected in [("scale", scale), ("sd", r.std(axis=1, ddof=1)), ("AC", ac)]:
            assert read(results, f"/draws/fit_{series}_{part}") == pytest.approx(expected)
    assert np.all(read(results, "/history/surveys/Index_1") == index)


def test_a_known_scale_sd_and_ac_are_recovered(tmp_path):
    study = steady_study(nsim=1)
    study["fleet"].update(nyears=1000)
    rng, x = np.random.default_rng(3), [0.0]
    for _ in range(999):
        x.append(0.6 * x[-1] + 0.8 * rng.normal())
    index = 0.02 * true_history(tmp_path, "biomass", study) * np.exp(0.3 * np.array(x) - 0.045)
    write_data(tmp_path, {"Index 1": index}, range(1021, 2021))
    results = simulate(tmp_path, {**study, "data": "fishery.csv"})
    found = [read(results, f"/draws/fit_survey_Index_1_{key}")[0] for key in ("scale", "sd", "AC")]
    assert found == pytest.approx([0.02, 0.3, 0.6], rel=0.1)


@pytest.mark.parametrize("stated", [{}, {"sd": 0.1, "AC": 0.5}])
def test_future_errors_go_on_from_the_last_residual(tmp_path, stated):
    index = true_history(tmp_path, "biomass") * np.exp(0.4 * np.cos((YEARS - 2019) / 2))
    index[-1] = np.nan
    write_data(tmp_path, {"Survey: trawl": index})
    obs = {"surveys": {"trawl": stated}}
    study = steady_study(nsim=4000, data="fishery.csv", obs=obs, procedures=["curE"])
    results = simulate(tmp_path, study)
    scale, sd, ac = (
        read(results, f"/draws/fit_survey_trawl_{k}")[0] for k in ("scale", "sd", "AC")
    )
    sd, ac = stated.get("sd", sd), stated.get("AC", ac)
    last = np.log(index[-2] / scale / read(results, "/history/biomass")[0, -2])
    future = read(results, "/projection/surveys/trawl") / read(results, "/projection/biomass")
    errors, memory = np.log(future[0] / scale), ac ** np.arange(2, 17)
    assert errors.mean(axis=0) == pytest.approx(
        memory * (last + sd**2 / 2) - sd**2 / 2, abs=0.06 * sd
    )
    assert errors.std(axis=0) == pytest.approx(sd * np.sqrt(1 - memory**2), rel=0.05)


def test_the_unit_of_the_real_catches_changes_only_the_unit_of_the_tac(tmp_path):
    landings = true_history(tmp_path, "landings")
    outcomes = []
    for unit in (1, 1000):
        write_data(tmp_path, {"Catch": unit * landings})
        limits = {"carry_over": 0.1, "max_rise": 0.1, "max_fall": 0.1}
        entries = ["AvC", "CC1", "Fratio", {"name": "held", "use": "Itarget1", "limits": limits}]
        study = steady_study(procedures=entries, imp={"TACFrac": 0.9})
        study.update(data="fishery.csv", interim={2021: unit * 20})
        results = simulate(tmp_path, study)
        assert read(results, "/draws/fit_catch_scale") == pytest.approx(unit)
        assert read(results, "/projection/landings")[:, :, 0] == pytest.approx(20)
        tac = read(results, "/projection/tac")[:, :, 1:] / unit
        outcomes.append([tac, read(results, "/projection/landings")])
    for same, other in zip(*outcomes):
        assert same == pytest.approx(other, rel=1e-6)


@pytest.mark.parametrize("previous, start", [({}, 33), ({"Previous TAC": 50}, 50)])
def test_a_limit_on_change_starts_from_the_real_tac_or_catch(tmp_path, previous, start):
    write_data(tmp_path, {"Catch": [30] * 19 + [33], **previous})
    entry = fixed(tac=1000, limits={"max_rise": 0.1})
    results = simulate(tmp_path, finfish(data="fishery.csv", procedures=[entry]))
    assert first_tacs(results)["rule"] == pytest.approx(1.1 * start)


def test_a_limit_on_change_starts_from_the_real_effort_limit(tmp_path):
    write_data(tmp_path, {"Catch": [30] * 20, "Previous TAE": 0.5})
    entry = fixed(effort=2, limits={"max_rise": 0.1})
    results = simulate(tmp_path, finfish(data="fishery.csv", procedures=[entry]))
    assert read(results, "/projection/effort")[0, :, 0] == pytest.approx(0.55)


def test_a_later_call_sees_the_real_rows_and_then_the_simulated_ones(tmp_path):
    study = {**example_study(["omnivore"], nyears=20), "plugins": probing([])["plugins"]}
    results = simulate(tmp_path, study)
    first, later = shown(results, "omnivore", 2025), shown(results, "omnivore", 2028)
    assert list(later["Year"]) == list(range(2000, 2028))
    for row in ("Catch", "CPUE 3", "Mean length", "CAL 2024", "CAL_bins", "M", "Index Reference"):
        np.testing.assert_array_equal(later[row][: len(first[row])], first[row])
    assert np.all(later["CV Catch"] == 0.1) and "CAL 2019" not in later
    assert later["CAL 2027"].shape == (20,) and later["CAL 2027"].sum() == pytest.approx(200)
    assert later["Duration t"] == 28
    new = later["Catch"][25:].sum()
    assert later["Average catch over time t"] == pytest.approx((25 * 1900 + new) / 28)
    ssb = read(results, "/history/ssb")[0, -1], read(results, "/projection/ssb")[0, 0, 2]
    for row in ("Current stock depletion", "Depletion over time t"):
        assert later[row] == pytest.approx(0.28 * ssb[1] / ssb[0])
    assert later["Previous TAC"] == read(results, "/projection/tac")[0, 0, 0]


def test_future_samples_take_the_classes_of_the_real_ones(tmp_path):
    obs: dict = {**SAMPLED, "CAL_bins": {"from": 0, "to": 140, "step": 4}}
    study = probing(["omnivore"], obs=obs, interim={2021: 20}, nsim=1)
    whole = shown(simulate(tmp_path, study), "omnivore", 2022)
    edges = np.array([42, 50, 53, 70, 90])
    rows = {"CAL_bins": edges, "CAL 2020": [1, 2, 3, 4], "CAA 2020": [0, 1, 2, 3, 4]}
    write_data(tmp_path, rows)
    real = shown(simulate(tmp_path, {**study, "data": "fishery.csv"}), "omnivore", 2022)
    assert list(real["CAA 2021"]) == [*whole["CAA 2021"][:4], whole["CAA 2021"][4:].sum()]
    below = np.interp(edges[1:-1], whole["CAL_bins"], [0, *np.cumsum(whole["CAL 2021"])])
    assert real["CAL 2021"] == pytest.approx(np.diff([0, *below, 200]))


def test_compositions_are_compared_by_their_means(tmp_path):
    study = probing(["omnivore"], obs=SAMPLED, nsim=1)
    counts = shown(simulate(tmp_path, study), "omnivore", 2021)["CAA 2015"]
    write_data(tmp_path, {"CAA 2015": [0] * 8 + [1, 0, 3, 0, 0]})
    study["data"] = "fishery.csv"
    scale = read(simulate(tmp_path, study), "/draws/fit_catch_at_age_mean_scale")
    assert scale == pytest.approx(9.5 / np.average(np.arange(13), weights=counts))
    assert "CAA, mean age: in 1 of 1" in seamark("check", write_study(tmp_path, study)).stderr


def test_future_effort_stays_relative_to_the_last_year(tmp_path):
    write_data(tmp_path, {"Effort": np.linspace(900, 300, 20)})
    results = simulate(tmp_path, finfish(data="fishery.csv"))
    assert read(results, "/draws/fit_effort_scale") == pytest.approx(1)


def test_a_lag_reaches_back_to_data_that_end_early(tmp_path):
    rows = {"Catch": np.linspace(20, 30, 18), "Abundance index": np.linspace(2, 1, 18)}
    path = write_data(tmp_path, rows, YEARS[:-2])
    study = finfish(data="fishery.csv", procedures=[{"use": "Islope1", "limits": {"lag": 2}}])
    results = simulate(tmp_path, study)
    assert set(first_tacs(results)["Islope1"]) == {advised(path, "--mp", "Islope1")["Islope1"]}
    index = shown(results, "Islope1", 2024)["Abundance index"]
    assert list(np.flatnonzero(np.isnan(index))) == [18, 19]


def test_the_file_serves_a_set_and_travels_with_the_results(tmp_path):
    (tmp_path / "common").mkdir()
    index = np.linspace(2, 1, 20) + 0.1 * np.sin(YEARS)
    path = write_data(tmp_path / "common", {"Catch": 20 * index, "Index 1": index})
    entry = {"use": "Islope1", "survey": "Index_1"}
    write_study(tmp_path / "common", finfish(data="fishery.csv", procedures=[entry]), "base.yaml")
    study = {"base": "common/base.yaml", "grid": {"stock.M": [0.2, 0.4]}}
    results = simulate(tmp_path, study).rename(tmp_path / "whole.h5")
    tac = read(results, "/projection/tac")
    assert set(tac[0, :, 0]) == set(
        advised(path, "--mp", "Islope1", "--survey", "Index_1").values()
    )
    shards = [
        simulate(tmp_path, study, "--shard", f"{i}/2").rename(tmp_path / f"{i}.h5") for i in (1, 2)
    ]
    seamark("merge", *shards, "-o", tmp_path / "merged.h5")
    path.unlink()
    seamark("reproduce", results)
    said = seamark("exceptional", results, "--year", 2021, "--survey", "Index_1=1.05")
    assert "on the scale of the study's data file" in " ".join((said.stdout + said.stderr).split())
    seamark("describe", results, "-o", tmp_path / "page.html")
    assert "Index 1, residuals" in (tmp_path / "page.html").read_text()
    seamark("extract", results, "-o", tmp_path / "out")
    seamark("run", tmp_path / "out" / "study.yaml", "-o", tmp_path / "again.h5")
    for other in ("merged.h5", "again.h5"):
        assert np.array_equal(read(tmp_path / other, "/projection/tac"), tac)


def check(tmp_path, rows, years=YEARS, code=0, **changes):
    write_data(tmp_path, rows, years)
    study = steady_study(**{"data": "fishery.csv", "procedures": ["curE"], **changes})
    return seamark("check", write_study(tmp_path, study), code=code).stderr


def test_check_warns_only_when_the_model_contradicts_the_data(tmp_path):
    landings, biomass = true_history(tmp_path, "landings"), true_history(tmp_path, "biomass")
    noise = np.resize([1, -1, -1, 1], 20)
    sound = {"Catch": landings, "Abundance index": biomass * np.exp(0.2 * noise)}
    assert "warning" not in check(tmp_path, sound, nsim=48)
    for row, values, words in [
        ("Catch", 2 * landings, "about 2 times the model's landings"),
        ("Abundance index", biomass * np.geomspace(1, 3, 20), "by a factor of about 3"),
        ("Abundance index", biomass * np.exp(0.78 * noise), "an sd of about 0.80"),
        ("Abundance index", [np.nan] * 18 + [1, 2], "has 2 residuals"),
        ("Abundance index", np.where(YEARS % 2, biomass, np.nan), "no autocorrelation"),
        ("Abundance index", [0, *biomass[1:]], "no residual in 1 year"),
        ("Current stock depletion", 0.6, "about 2 times the model's value"),
        ("Von Bertalanffy Linf parameter", 950, "about 10 times the model's value"),
    ]:
        said = check(tmp_path, {**sound, row: values})
        assert any(f"fishery.csv: {row}: " in line and words in line for line in said.splitlines())
    assert "cannot give index to Islope1" in check(
        tmp_path, {"Catch": landings}, procedures=["Islope1"]
    )


@pytest.mark.parametrize(
    "rows, years, changes, words",
    [
        ({}, YEARS + 1, {}, "fishery.csv: Year: the data end in 2021, after CurrentYr"),
        ({}, YEARS - 20, {}, "fishery.csv: Year: the data end in 2000, before the model's history"),
        ({"Catch": [1] * 21}, YEARS, {}, "fishery.csv:2: Catch"),
        ({"Catch": [-1] * 20}, YEARS, {}, "fishery.csv:2: Catch"),
        ({"Catch": [0] * 20}, YEARS, {}, "Catch: cannot be compared with the model's landings"),
        ({"CAL 2020": [1, 2]}, YEARS, {}, "fishery.csv: CAL_bins: is missing"),
        ({"Survey: a/b": [1] * 20}, YEARS, {}, "Survey: a/b: a survey's name"),
        ({}, YEARS, {"data": "absent.csv"}, "absent.csv"),
        ({}, YEARS, {"data": ["a.csv"]}, "data: expected the path of a data file"),
        (
            {"CPUE 3": [1] * 20},
            YEARS,
            {"procedures": [{"use": "cpue_slope", "lambda": 1}]},
            "has for 3 areas, but the model has 2",
        ),
        (
            {"Catch": [1, 1]},
            YEARS[-2:],
            {"procedures": [{"use": "AvC", "limits": {"lag": 2}}]},
            "would first be shown no data",
        ),
    ],
)
def test_bad_input_gets_its_place_and_cause(tmp_path, rows, years, changes, words):
    assert words in check(tmp_path, rows, years, code=2, **changes)
