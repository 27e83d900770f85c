"""A fit recovers a known truth, and two ways to state one fishery give one answer."""

import numpy as np
import pytest
from aged_fishery import Fishery, write_table
from conftest import ROOT, cases, csv_rows, seamark, write_study
from fitting import fit, prepare
from south_coast_data import Simulated

NO_PRIORS = {"priors": 0}


@pytest.mark.parametrize("seed", cases(2))
@pytest.mark.parametrize("fleets", [1, 2])
@pytest.mark.parametrize("catch", ["estimated", "solved", "pulse"])
def test_data_without_noise_give_the_truth(tmp_path, seed, fleets, catch):
    truth = Fishery(seed, fleets, pulse=catch == "pulse", ricker=seed % 2 == 1)
    unknown = {"M": {"prior": [0.2, 0.5]}, "h": {"prior": [0.7, 0.15]}}
    found = fit(prepare(tmp_path, truth, catch=catch, weights=NO_PRIORS, **unknown))
    suffix = ":trawl" if fleets == 2 else ""
    expected = {"R0": truth.r0, "M": truth.m, "h": truth.h, "q:survey": 0.3, "SSB0": truth.ssb0}
    expected |= {f"a50{suffix}": truth.a50, f"a95{suffix}": truth.a95}
    if fleets == 2:
        expected |= {"L5:net": truth.l5, "LFS:net": truth.lfs, "Vmaxlen:net": truth.vmaxlen}
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=2e-4)
    assert found.series("ssb")[:-1] == pytest.approx(truth.ssb, rel=2e-4)
    assert found.series(f"F{suffix}") == pytest.approx(truth.f[0], rel=2e-4)


@pytest.mark.parametrize("pulse", [False, True])
@pytest.mark.parametrize("ricker", [False, True])
def test_msy_is_the_peak_of_the_settled_yield(tmp_path, pulse, ricker):
    truth = Fishery(5, pulse=pulse, ricker=ricker)
    found = fit(prepare(tmp_path, truth, weights=NO_PRIORS))
    rate = found["UMSY" if pulse else "FMSY"]
    below, at, above = (truth.equilibrium_yield(rate * step) for step in (0.99, 1, 1.01))
    assert below < at > above
    assert found["MSY"] == pytest.approx(at, rel=1e-4)


def test_standard_errors_have_the_size_of_the_errors(tmp_path):
    scores = []
    for seed in cases(30):
        truth = Fishery(seed, variation=0.4)
        found = fit(prepare(tmp_path, truth, noise=True))
        scores.append(np.log(found["ssb:2020"] / truth.ssb[-1]) / found["se_ln_ssb:2020"])
    assert abs(np.mean(scores)) < 3 / np.sqrt(len(scores))
    assert np.std(scores) == pytest.approx(1, abs=3 / np.sqrt(2 * len(scores)))


@pytest.mark.parametrize("seed", cases(2))
@pytest.mark.parametrize("catch", ["solved", "pulse"])
def test_a_fleet_split_in_two_or_a_new_unit_changes_nothing(tmp_path, seed, catch):
    truth = Fishery(seed, variation=0.4)
    given = {"form": "given", "at_age": truth.selectivity[0].tolist()}
    path = prepare(tmp_path, truth, noise=True, catch=catch, selectivity=given, ages=False)
    whole = fit(path)
    table = np.genfromtxt(tmp_path / "years.csv", delimiter=",", names=True)
    part = truth.random.uniform(size=truth.years).round(1)
    columns = {name: table[name] for name in ("year", "survey", "survey_sd")}
    catches = {
        "catch_a": 1000 * part * table["catch"],
        "catch_b": 1000 * (1 - part) * table["catch"],
    }
    write_table(tmp_path / "years.csv", columns | catches)
    split = fit(path, "--set=fleets={a: {}, b: {}}")
    assert split["objective"] == pytest.approx(whole["objective"], abs=1e-6)
    assert split.series("ssb") == pytest.approx(1000 * whole.series("ssb"), rel=1e-4)
    assert split.series("F:a") == pytest.approx(part * whole.series("F"), rel=1e-4)


def test_exactly_fitted_catches_are_solved_catches(tmp_path):
    path = prepare(tmp_path, Fishery(1, 2, variation=0.4), noise=True)
    tight, solved = fit(path, "--set=catch_sd=0.0005"), fit(path, "--set=catch=solved")
    for name in ("ssb", "se_ln_ssb", "F:net"):
        assert tight.series(name) == pytest.approx(solved.series(name), rel=1e-3)


def test_a_data_file_gives_the_fit_of_its_tables(tmp_path):
    path = prepare(tmp_path, Fishery(2, variation=0.4), noise=True, nsim=2)
    tables = fit(path, "--study", tmp_path / "made.yaml")
    again = fit(path, "--set=data=made_data.csv", "--set=biology=biology.csv", "--set=indices=null")
    assert again.series("ssb") == pytest.approx(tables.series("ssb"), rel=1e-5)


def test_a_peel_is_the_fit_of_the_shorter_data(tmp_path):
    path = prepare(tmp_path, Fishery(4, variation=0.4), noise=True)
    whole = fit(path, checks=("--jitters", 0, "--peels", 1))
    for name in ("years.csv", "ages.csv"):
        lines = (tmp_path / name).read_text().splitlines()
        (tmp_path / name).write_text("\n".join(lines[:-1]))
    assert whole["rho"] == pytest.approx(fit(path)["ssb:2020"] / whole["ssb:2020"] - 1, abs=1e-4)


def south_coast(folder, **changes):
    options = {
        "study": str(ROOT / "configs/south_coast/model_3.yaml"),
        "deviations": {"years": []},
        "indices": {f"cpue_{n}": {"selectivity": "fleet", "area": n, "sd": 0.2} for n in (1, 2, 3)},
    }
    return write_study(folder, options | changes, "fit.yaml")


def test_exact_south_coast_data_give_its_size_and_shares(tmp_path):
    truth = Simulated(0, noise=0, variation=0)
    truth.write(tmp_path)
    estimate: dict = {"recruit_share": {}, "sel_scale": {}, "dome_weight": {}}
    found = fit(south_coast(tmp_path, estimate=estimate, weights=NO_PRIORS))
    assert found.series("ssb")[:-1] == pytest.approx(truth.ssb, rel=1e-4)
    assert found.series("recruit_share") == pytest.approx([0.37, 0.44, 0.19], rel=1e-4)
    assert found.series("sel_scale:female") == pytest.approx([1.25, 1.23, 1.19], rel=1e-4)
    assert found["q:cpue_2"] == pytest.approx(0.001, rel=1e-4)


def test_a_step_in_the_selection_of_small_lobsters_is_found(tmp_path):
    Simulated(0, noise=0, variation=0, small=1.5).write(tmp_path)
    changes = {"years": [], "small": {"years": [2000, 2000], "sd": 10}}
    study: dict = {"base": str(ROOT / "configs/south_coast/model_3.yaml")}
    study["fleet"] = {"sel_small_length": 50, "sel_kink_length": 70, "sel_small_median": 1}
    write_study(tmp_path, study)
    path = south_coast(
        tmp_path, study="study.yaml", estimate={}, deviations=changes, weights={"shifts": 1e-4}
    )
    assert fit(path)["small_change:male:2:2000"] == pytest.approx(np.log(1.5), abs=1e-3)


def test_the_whole_south_coast_likelihood_recovers_model_3(tmp_path):
    truth = Simulated(seed=2)
    truth.write(tmp_path)
    tables = [f"--set={name}={tmp_path / name}.csv" for name in ("years", "lengths")]
    study = tmp_path / "fitted.yaml"
    found = fit(
        ROOT / "configs/south_coast/fit/fit.yaml", *tables, "--set=nsim=4", "--study", study
    )
    assert found["parameters"] == 206
    assert abs(np.log(found["SSB0"] / truth.model.ksp)) < 2 * found["se_ln_SSB0"]
    depletion = truth.ssb[-1] / truth.model.ksp
    assert abs(np.log(found["ssb_ssb0"] / depletion)) < 2 * found["se_ln_ssb_ssb0"]
    assert np.corrcoef(found.series("shift:female:1"), truth.shifts[21:32, 0, 0, 0])[0, 1] > 0.7
    printed = seamark("run", study, "-o", tmp_path / "r.h5", "--format", "csv").stdout
    assert "slope_3" in {row["mp"] for row in csv_rows(printed)}


def test_the_lognormal_lengths_and_estimated_sds_follow_their_formulas(tmp_path):
    """With R0 alone free, the fit's own predictions are those of the truth's equations."""
    exact = Simulated(0, noise=0, variation=0)
    noisy = Simulated(0, variation=0)
    noisy.write(tmp_path)
    indices = {
        f"cpue_{n}": {"selectivity": "fleet", "area": n, "sd": "estimate"} for n in (1, 2, 3)
    }
    indices["anchor"] = {"selectivity": "mature", "sd": 1e-5, "q_prior": [1, 1e-5]}
    lines = (tmp_path / "years.csv").read_text().splitlines()
    values = ["anchor", f"{exact.model.ksp:.10g}"] + [""] * 33
    (tmp_path / "years.csv").write_text("\n".join(map(",".join, zip(lines, values))))
    options = {"length_likelihood": "lognormal", "pool_ends": 0}
    found = fit(south_coast(tmp_path, estimate={}, indices=indices, **options))
    lengths = 0
    for area in range(3):
        o, p = (
            np.array([row[area] for row in data.lengths.values()]) / 1000 for data in (noisy, exact)
        )
        squares = o[o > 0] * np.log(o[o > 0] / p[o > 0]) ** 2
        lengths += np.sum(
            np.log(np.sqrt(squares.mean() / o[o > 0])) + squares / (2 * squares.mean())
        )
    assert found["objective:lengths"] == pytest.approx(lengths, abs=0.01)
    sds = np.log(np.array(noisy.cpue) / exact.cpue)[4:33].std(0)
    assert found["objective:indices"] == pytest.approx(np.sum(29 * np.log(sds) + 29 / 2), abs=0.01)
