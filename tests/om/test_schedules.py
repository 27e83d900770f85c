"""Mortality by age, trends, recruitment cycles, periods of selectivity, and the limits on size."""

import numpy as np
import pytest
from conftest import finfish, read, seamark, simulate, write_study
from pytest import approx

AGES = np.arange(13)
PERIODS: dict = {"SelYears": [2001, 2010], "L5Lower": [20, 50], "L5Upper": [20, 50]}
PERIODS.update(LFSLower=[30, 70], LFSUpper=[30, 70], VmaxLower=[1, 0.5], VmaxUpper=[1, 0.5])


def steady(stock=None, fleet=None, **changes):
    """An unfished stock with no noise. A value of None removes its key."""
    study = finfish(**{"nsim": 2, "procedures": ["NFref"], **changes})
    study["stock"].update(
        {
            "M": 0.3,
            "Msd": 0,
            "Perr": 0,
            "Linf": 100,
            "K": 0.2,
            "L50": 50,
            "D": None,
            **(stock or {}),
        }
    )
    study["fleet"].update({"q": 0, **(fleet or {})})
    for name in ("stock", "fleet"):
        study[name] = {key: value for key, value in study[name].items() if value is not None}
    return study


def weight(age):
    return 1e-5 * (100 * (1 - np.exp(-0.2 * (age + 0.5)))) ** 3


def unfished_biomass(m):
    alive = 1000 * np.exp(m - m.cumsum())
    alive[-1] /= 1 - np.exp(-m[-1])
    return alive @ weight(AGES)


def test_m_by_age_sets_survival(tmp_path):
    m = np.linspace(0.8, 0.2, 13)
    results = simulate(
        tmp_path, steady({"M": None, "M_age_lower": m.tolist(), "M_age_upper": m.tolist()})
    )
    assert read(results, "/projection/biomass") == approx(unfished_biomass(m))
    assert read(results, "/reference/B0") == approx(unfished_biomass(m))


def test_lorenzens_m_has_its_mean_over_mature_ages(tmp_path):
    shape = weight(AGES + 0.5) ** -0.288
    m = 0.3 * shape / shape[3:].mean()  # a50 is 2.97.
    assert read(simulate(tmp_path, steady({"Mexp": -0.288})), "/history/biomass") == approx(
        unfished_biomass(m)
    )


@pytest.mark.parametrize("key, value", [("M", 0.3), ("K", 0.2), ("Linf", 100)])
def test_a_trend_passes_through_the_drawn_value_in_the_current_year(tmp_path, key, value):
    row = (value * 1.005 ** np.arange(-19, 16)).tolist()
    given = simulate(tmp_path, steady(cpars={f"{key}array": [row, row]}), name="given")
    trend = simulate(tmp_path, steady({f"{key}grad": 0.5}))
    assert read(trend, "/projection/ssb") == approx(read(given, "/projection/ssb"))


def test_recruitment_follows_its_cycle_and_trend(tmp_path):
    results = simulate(tmp_path, steady({"h": 1, "Period": 5, "Amplitude": 0.6, "recgrad": -2}))
    past = read(results, "/history/recruits") / 1000
    assert past.mean(1) == approx(1) and past.std(1) == approx(0.6 / np.sqrt(2))
    assert past[0] != approx(past[1])
    assert read(results, "/projection/recruits")[0] / 1000 == approx(
        past[:, :15] * 0.98 ** np.arange(1, 16)
    )


def test_each_period_has_its_selectivity_and_the_last_goes_on(tmp_path):
    results = simulate(
        tmp_path, steady(fleet={"L5": None, "LFS": None, "Vmaxlen": None, **PERIODS})
    )
    early, late = (
        read(simulate(tmp_path, steady(fleet=gear), name="plain"), "/history/vulnerable")[0, 0]
        for gear in ({"L5": 20, "LFS": 30}, {"L5": 50, "LFS": 70, "Vmaxlen": 0.5})
    )
    assert read(results, "/history/vulnerable")[0] == approx([early] * 9 + [late] * 11)
    assert read(results, "/projection/vulnerable") == approx(late)
    seamark("describe", tmp_path / "study.yaml", "-o", tmp_path / "om.html")


NO_CURVE = {"L5": None, "LFS": None, "Vmaxlen": None}


@pytest.mark.parametrize(
    "study, cause",
    [
        (steady({"Period": 5}), "stock.Amplitude: is missing"),
        (steady({"M": None, "M_age_lower": [1, 1], "M_age_upper": [1, 1]}), "needs 13"),
        (steady(fleet=PERIODS), "cannot be given with fleet.L5"),
        (steady(fleet={**NO_CURVE, **PERIODS, "SelYears": [1, 10]}), "calendar years"),
        (steady(fleet={**NO_CURVE, **PERIODS, "LFSLower": [1, 2, 3]}), "needs 2"),
        (steady({"maxage": 10**6}), "at most 500"),
        (steady({"areas": 65}), "at most 64"),
        (steady(fleet={"nyears": 10**6}), "at most 2000"),
        (steady(nsim=10**12), "nsim"),
        (steady(obs={"CAL_bins": {"from": 0, "to": 1e9, "step": 1}}), "2000"),
        (steady(fleets={f"f{i}": {"q": 0} for i in range(33)}), "the limit is 32"),
        (
            steady(
                {"maxage": 500, "Ksd": 0.1},
                proyears=2000,
                obs={"CAL_bins": {"from": 0, "to": 200, "step": 0.1}},
            ),
            "the limit is 1 GB",
        ),
    ],
)
def test_faults_and_oversized_models_are_refused(tmp_path, study, cause):
    assert (
        cause
        in seamark("run", write_study(tmp_path, study), "-o", tmp_path / "r.h5", code=2).stderr
    )
