"""A fished start, given numbers, and spawning later in the year, against closed forms."""

import numpy as np
import pytest
from conftest import cases, csv_rows, finfish, read, seamark, simulate, write_study

AGE = np.arange(11)
M, WEIGHT = 0.25, 0.2 + 0.5 * AGE
MATURE, SELECTED = np.clip((AGE - 1) / 3, 0, 1), np.clip(AGE / 4, 0, 1) * 0.8


def steady(row, years=40):
    return [np.repeat(np.asarray(row, float)[:, None], years, axis=1).tolist()]


def by_age(time=0.0, **stock):
    arrays = {"Wt_age": steady(WEIGHT), "Mat_age": steady(MATURE), "V": steady(SELECTED)}
    stock = {"maxage": 10, "R0": 1000, "M": M, "h": 0.7, "Perr": 0, "areas": 1} | stock
    return {
        "nsim": 1,
        "proyears": 20,
        "stock": stock | {"spawn_time_frac": time},
        "fleet": {"nyears": 20, "CurrentYr": 2020, "q": 1},
        "cpars": arrays | {"Find": [[0.25] * 20]},
        "procedures": ["curE"],
    }


def equilibrium(f, time):
    """SSB and yield at a fully selected F."""

    def per_recruit(rate):
        z = M + rate * SELECTED / 0.8
        alive = np.exp(-np.r_[0, np.cumsum(z[:-1])])
        alive[-1] /= 1 - np.exp(-z[-1])
        caught = alive * (z - M) / z * (1 - np.exp(-z))
        return alive * np.exp(-z * time) @ (WEIGHT * MATURE), caught @ WEIGHT

    eggs, catch = per_recruit(f)
    recruits = 1000 * (2.8 - 0.3 * per_recruit(0)[0] / eggs) / 2.5
    return recruits * eggs, recruits * catch


@pytest.mark.parametrize("time", [0, 0.35, 1])
def test_a_stock_that_starts_in_equilibrium_stays_there(tmp_path, time):
    study = by_age(time)
    study["fleet"]["Finit"] = 0.25
    results = simulate(tmp_path, study)
    ssb, catch = equilibrium(0.2, time)
    for part in ("history", "projection"):
        assert read(results, f"/{part}/ssb") == pytest.approx(ssb, rel=1e-6)
        assert read(results, f"/{part}/removals") == pytest.approx(catch, rel=1e-6)
        assert read(results, f"/{part}/ssb_unfished") == pytest.approx(equilibrium(0, time)[0])
    rates = np.arange(0.05, 1, 0.0002)
    spawners, yields = np.transpose([equilibrium(f, time) for f in rates])
    assert read(results, "/reference/MSY") == pytest.approx(yields.max(), rel=1e-6)
    assert read(results, "/reference/SSBMSY") == pytest.approx(spawners[yields.argmax()], rel=1e-3)


@pytest.mark.parametrize("seed", cases(4))
def test_any_fishery_that_starts_in_equilibrium_stays_there(tmp_path, seed):
    """Effort follows the fish between unlike areas."""
    study = finfish(nsim=3, seed=seed, procedures=["curE"])
    study["stock"].update(Perr=0, Msd=0, Size_area_1=0.5, spawn_time_frac=0.25 * (seed % 4))
    del study["stock"]["D"]
    pulse = seed % 2 == 1
    study["fleet"].update(EffLower=[1] * 3, EffUpper=[1] * 3, Esd=0, qcv=0, L5=20, LFS=30)
    study["fleet"].update(Finit=0.2, q=0.2, pulse=pulse)
    ssb = read(simulate(tmp_path, study), "/history/ssb")
    assert ssb == pytest.approx(np.repeat(ssb[:, :1], 20, axis=1), rel=1e-5)


def test_fishing_at_fmsy_settles_at_ssbmsy_when_areas_differ(tmp_path):
    study = finfish(nsim=2, proyears=150, interval=1, procedures=["FMSYref"])
    study["stock"].update(Perr=0, Msd=0, spawn_time_frac=0.7, sexes=2, female_share=0.3)
    study["fleet"].update(pulse=True, qcv=0)
    results = simulate(tmp_path, study)
    assert read(results, "/projection/ssb_ssbmsy")[..., -1] == pytest.approx(1, rel=1e-4)


def test_the_replacement_yield_of_a_steady_stock_is_its_catch(tmp_path):
    study = by_age(0.5)
    study["fleet"]["Finit"] = 0.25
    path = write_study(tmp_path, study)
    done = seamark("assess", "replacement-yield", path, "--year", 2025, "--format", "csv")
    found = {row["quantity"]: float(row["value"]) for row in csv_rows(done.stdout)}
    assert (found["RY"], found["ssb_ratio"]) == pytest.approx((equilibrium(0.2, 0.5)[1], 1))


def test_spr_follows_the_fleets_that_fished_in_each_year(tmp_path):
    study = by_age(0.4)
    study["fleets"] = {"young": {}, "old": {}}
    study["cpars"]["V"] = {"by_fleet": {"young": steady(SELECTED), "old": steady(AGE > 5)}}
    early = np.arange(20) < 10
    efforts = {"young": [(0.25 * early).tolist()], "old": [(0.5 * ~early).tolist()]}
    study["cpars"]["Find"] = {"by_fleet": efforts}

    def spawning(f):
        alive = np.exp(-np.r_[0, np.cumsum((M + f)[:-1])] - 0.4 * (M + f))
        alive[-1] /= 1 - np.exp(-M - f[-1])
        return alive @ (WEIGHT * MATURE)

    expected = np.where(early, spawning(0.25 * SELECTED), spawning(0.5 * (AGE > 5)))
    found = read(simulate(tmp_path, study), "/history/spr")[0]
    assert found == pytest.approx(expected / spawning(0 * AGE), rel=1e-6)


@pytest.mark.parametrize("key", ["SSB0", "N_age"])
def test_a_scale_that_is_far_from_r0_gets_a_warning(tmp_path, key):
    study = by_age(SSB0=float(equilibrium(0, 0)[0]) / (1000 if key == "SSB0" else 1))
    study["cpars"]["N_age"] = [[[1e6 if key == "N_age" else 800.0]] * 11]
    warnings = seamark("check", write_study(tmp_path, study)).stderr
    assert warnings.count("same unit") == 1 and key in warnings


def test_a_start_that_the_stock_could_not_bear_is_refused(tmp_path):
    study = by_age(h=0.3)
    study["fleet"]["Finit"] = 2
    done = seamark("check", write_study(tmp_path, study), code=None)
    assert done.returncode != 0 and "fleet.Finit" in done.stderr and "collapsed" in done.stderr


@pytest.fixture(name="numbers")
def numbers_with_process_error():
    noise = np.random.default_rng(4).lognormal(0, 0.2, (11, 20))
    return 1000 * np.exp(-0.4 * AGE)[:, None] * noise


def test_given_numbers_hold_in_every_year_however_the_stock_is_divided(tmp_path, numbers):
    study = by_age(0.5, areas=2)
    study["cpars"]["N_age"] = [numbers.tolist()]
    results = simulate(tmp_path, study)
    z = M + 0.25 * SELECTED
    spawning = WEIGHT * MATURE * np.exp(-0.5 * z)
    assert read(results, "/history/ssb")[0] == pytest.approx(spawning @ numbers, rel=1e-6)
    assert read(results, "/history/recruits")[0] == pytest.approx(numbers[0], rel=1e-6)
    left = numbers[:, -1] * np.exp(-z)
    next_year = np.r_[0, left[:-2], left[-2:].sum()]
    assert read(results, "/projection/ssb")[0, 0, 0] == pytest.approx(spawning @ next_year)


def test_the_future_goes_on_from_the_deviations_that_the_numbers_imply(tmp_path, numbers):
    """With constant recruitment they are the recruits over R0."""
    study = by_age(SRrel=4, AC=0.5)
    del study["stock"]["h"]
    study["cpars"]["N_age"] = [numbers.tolist()]
    recruits = read(simulate(tmp_path, study), "/projection/recruits")[0, 0]
    assert recruits == pytest.approx(1000 * (numbers[0, -1] / 1000) ** 0.5 ** np.arange(1, 21))
    study["stock"]["Perr_resample"] = [2011, 2015]
    recruits = read(simulate(tmp_path, study, name="again"), "/projection/recruits")[0, 0]
    assert np.isclose(recruits[:, None], numbers[0, 10:15], rtol=1e-6).any(axis=1).all()


def test_an_unfished_stock_with_given_numbers_is_its_own_unfished_twin(tmp_path):
    """It must start as the twin does: unfished, and with no deviations."""
    start = 1000 * np.exp(-M * AGE)
    start[-1] /= 1 - np.exp(-M)
    numbers = start[:, None] * np.random.default_rng(1).lognormal(0, 0.2, (11, 20))
    numbers[:, 0] = start
    study = by_age(0.3, Perr=0.5)
    study["cpars"] |= {"N_age": [numbers.tolist()], "Find": [[0] * 20]}
    results = simulate(tmp_path, study)
    for part in ("history", "projection"):
        twin = read(results, f"/{part}/ssb_unfished").ravel()
        assert read(results, f"/{part}/ssb").ravel() == pytest.approx(twin, rel=1e-6)


def test_deviations_that_stop_with_the_history_go_on_as_an_ar1_series(tmp_path):
    study = by_age(SRrel=4, Perr=0.5, AC=0.6) | {"nsim": 3000}
    del study["stock"]["h"]
    study["cpars"]["Perr_y"] = [[1.0] * 29 + [3.0]]
    x = np.log(read(simulate(tmp_path, study), "/projection/recruits")[0] / 1000) + 0.125
    assert x[:, 0].mean() == pytest.approx(0.6 * (np.log(3) + 0.125), abs=0.03)
    assert x[:, 0].std() == pytest.approx(0.5 * 0.8, rel=0.05)
    assert (x[:, -1].mean(), x[:, -1].std()) == pytest.approx((0, 0.5), abs=0.03)


def test_msy_is_that_of_the_stated_years_and_mix(tmp_path):
    study = by_age(MSY_years=[2030, 2035])
    study["fleets"] = {"old": {"MSY_mix": 0}, "new": {"MSY_mix": 2}}
    study["cpars"]["V"] = {"by_fleet": {"old": steady(AGE > 0), "new": steady(SELECTED)}}
    weights = np.array(steady(WEIGHT))
    weights[0, :, 15:25] *= 2
    study["cpars"]["Wt_age"] = weights.tolist()
    best = max(equilibrium(f, 0)[1] for f in np.arange(0.05, 1, 0.0002))
    assert read(simulate(tmp_path, study), "/reference/MSY") == pytest.approx(best, rel=1e-6)
