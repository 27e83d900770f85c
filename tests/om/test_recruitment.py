"""Stock-recruit curves, resampling and regimes, against their equations in numpy."""

import re

import numpy as np
import pytest
import yaml
from conftest import ROOT, finfish, fixed, read, seamark, simulate, write_study

M, AGES = 0.3, np.arange(13)
WEIGHT = 0.00001 * (100 * (1 - np.exp(-0.2 * (AGES + 0.5)))) ** 3
EGGS = WEIGHT * (AGES >= 3)


def shepherd(x, h=0.7, c=1.6):
    s = 0.2 + (h - 0.2) / 0.8 * (1 / (5 * 0.2**c) - 0.2)
    return 5 * s * (1 - 0.2**c) * x / (1 - 5 * s * 0.2**c + (5 * s - 1) * x**c)


def beverton_holt(x, h=0.7):
    return 4 * h * x / (1 - h + (5 * h - 1) * x)


def depensed(curve, half):
    return lambda x: curve(x) * (1 - 0.5 ** (x / half)) / (1 - 0.5 ** (1 / half))


def per_recruit(f):
    """Spawning biomass and yield, when every age is fully selected."""
    z = M + np.asarray(f)[..., None]
    alive = np.exp(-z * AGES)
    alive[..., -1:] /= 1 - np.exp(-z)
    return alive @ EGGS, (alive * (z - M) / z * (1 - np.exp(-z))) @ WEIGHT


UNFISHED = per_recruit(0.0)[0]
CURVES = {
    "constant": ({"SRrel": 4}, np.ones_like),
    "hockey stick": ({"SRrel": 5, "SR_break": 0.4}, lambda x: np.minimum(1, x / 0.4)),
    "low hockey stick": ({"SRrel": 5, "SR_break": 0.05}, lambda x: np.minimum(1, x / 0.05)),
    "flat-topped": ({"SRrel": 6, "h": 0.7}, lambda x: beverton_holt(np.minimum(x, 1))),
    "survivorship": (
        {"SRrel": 7, "SR_zfrac": 0.9, "SR_shape": 2},
        lambda x: x * np.exp(0.9 * np.log(UNFISHED) * (1 - x**2)),
    ),
    "Shepherd": ({"SRrel": 8, "h": 0.7, "SR_shape": 1.6}, shepherd),
    "Ricker power": (
        {"SRrel": 9, "h": 0.7, "SR_shape": 1.5},
        lambda x: np.minimum(x, 1) * 3.5 ** (np.maximum(1 - x, 0) / 0.8) ** 1.5,
    ),
    "depensatory": ({"h": 0.7, "depensation": 0.1}, depensed(beverton_holt, 0.1)),
    "depensatory Ricker power": (
        {"SRrel": 9, "h": 0.7, "SR_shape": 2, "depensation": 0.05},
        depensed(lambda x: np.minimum(x, 1) * 3.5 ** (np.maximum(1 - x, 0) / 0.8) ** 2, 0.05),
    ),
    "depensatory constant": ({"SRrel": 4, "depensation": 0.2}, depensed(np.ones_like, 0.2)),
    "depensatory stick": (
        {"SRrel": 5, "SR_break": 0.3, "depensation": 0.1},
        depensed(lambda x: np.minimum(1, x / 0.3), 0.1),
    ),
}


def simple(**stock):
    """One area, a known biology, and a gear that takes every age."""
    study = finfish(nsim=2, procedures=["NFref", fixed(effort=3)])
    for key in "h SRrel L50 L50_95 Size_area_1 Frac_area_1 Prob_staying".split():
        del study["stock"][key]
    for key in ("L5", "LFS", "Vmaxlen"):
        del study["fleet"][key]
    study["stock"].update(M=M, Msd=0, Linf=100, K=0.2, age_mature=3, areas=1, D=0.7, Perr=0)
    study["stock"].update(stock)
    study["fleet"].update(SL50=0.001, SL95=0.002)
    return study


@pytest.mark.parametrize("keys, curve", CURVES.values(), ids=CURVES)
def test_recruits_and_reference_points_follow_the_curve(tmp_path, keys, curve):
    deviations = np.exp(0.6 * np.sin(np.arange(47) / 3))
    study = simple(**keys) | {"cpars": {"Perr_y": [deviations.tolist()] * 2}}
    results = simulate(tmp_path, study)
    x = read(results, "/projection/ssb") / (1000 * UNFISHED)
    assert x.min() < 0.4 and x.max() > 1
    expected = 1000 * curve(x) * deviations[-15:]
    assert read(results, "/projection/recruits") == pytest.approx(expected, rel=1e-9)

    # An equilibrium at x needs spawning per recruit of x / curve(x). The stable ones lie above the
    # x at which that is least.
    x = np.geomspace(1e-9, 1, 400_000)
    needed = x / curve(x)
    stable = slice(np.flatnonzero(needed <= needed.min() * (1 + 1e-12))[-1], None)
    f = np.linspace(0, 3, 30_001)
    eggs, catch = per_recruit(f)
    its_f = np.interp(needed[stable], eggs[::-1] / UNFISHED, f[::-1])
    yields = 1000 * curve(x[stable]) * np.interp(its_f, f, catch)
    best = yields.argmax()
    found = [read(results, f"/reference/{name}")[0] for name in ("MSY", "FMSY", "SSBMSY")]
    assert found[0] == pytest.approx(yields[best], rel=1e-4)
    assert found[1:] == pytest.approx([its_f[best], 1000 * UNFISHED * x[stable][best]], rel=2e-3)
    crash = its_f[0] if its_f[0] < 3 else np.inf
    assert read(results, "/reference/Fcrash")[0] == pytest.approx(crash, rel=1e-3)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "one, other",
    [
        ({"SRrel": 8, "SR_shape": 1}, {"SRrel": 1}),
        ({"SRrel": 4, "h": None}, {"SRrel": 1, "h": 1}),
        ({"SRrel": 2, "depensation": 1e-7}, {"SRrel": 2}),
    ],
)
def test_two_names_for_one_curve_give_one_answer(tmp_path, one, other, seed):
    outcomes = []
    for name, keys in (("one", one), ("other", other)):
        study = finfish(seed=seed, procedures=["FMSYref", "DD", "curE"])
        study["stock"].update(keys, Prob_staying=0.7, Frac_area_1=0.4)
        results = simulate(tmp_path, study, name=name)
        paths = ("/projection/ssb", "/projection/f_fmsy", "/reference/MSY", "/reference/RefY")
        outcomes.append(np.concatenate([read(results, path).ravel() for path in paths]))
    assert outcomes[0] == pytest.approx(outcomes[1], rel=1e-4)


def resampled(tmp_path, **keys):
    """Each future deviation as the position of the past year that it repeats."""
    study = simple(SRrel=4, Perr=0.5, Perr_resample=[2011, 2015], **keys) | {"nsim": 200}
    results = simulate(tmp_path, study)
    past, future = read(results, "/history/recruits"), read(results, "/projection/recruits")[0]
    matches = np.isclose(future[:, :, None], past[:, None, :], rtol=1e-12, atol=0)
    assert (matches.sum(axis=2) == 1).all()
    return matches.argmax(axis=2) - 10


def test_resampling_draws_evenly_from_the_simulation_s_own_years(tmp_path):
    years = resampled(tmp_path)
    assert np.bincount(years.ravel()) / years.size == pytest.approx([0.2] * 5, abs=0.03)
    assert (np.diff(years) % 5 == 1).mean() == pytest.approx(0.2, abs=0.03)


def test_a_block_is_consecutive_years(tmp_path):
    steps = np.diff(resampled(tmp_path, Perr_block=3)) % 5
    assert (np.delete(steps, np.s_[2::3], axis=1) == 1).all()
    assert (steps[:, 2::3] == 1).mean() == pytest.approx(0.2, abs=0.05)


def test_given_deviations_are_resampled_and_then_shifted(tmp_path):
    given = [1.0] * 30 + [0.8, 1.25] + [9.0] * 15
    study = simple(SRrel=4, Perr_resample=[2019, 2020], regimes=[{"from": 2021, "recruits": 0.5}])
    results = simulate(tmp_path, study | {"cpars": {"Perr_y": [given] * 2}})
    assert set(read(results, "/projection/recruits").round(6).ravel()) == {400, 625}


def test_regimes_are_the_yearly_values_that_they_describe(tmp_path):
    regimes = [
        {"from": 2030, "recruits": 1, "K": 0.9},
        {"from": 2015, "M": 1.1},
        {"from": 2025, "recruits": 0.5, "M": 1.5, "Linf": 0.8},
    ]
    year, cohort = np.arange(2001, 2036), np.arange(1989, 2036)
    arrays = {
        "Perr_y": np.where((cohort >= 2025) & (cohort < 2030), 0.5, 1),
        "Marray": M * np.select([year >= 2025, year >= 2015], [1.5, 1.1], 1),
        "Linfarray": np.where(year >= 2025, 80.0, 100),
        "Karray": np.where(year >= 2030, 0.18, 0.2),
    }
    shifted = simulate(tmp_path, simple(h=0.7, regimes=regimes), name="shifted")
    cpars = {name: [row.tolist()] * 2 for name, row in arrays.items()}
    given = simulate(tmp_path, simple(h=0.7) | {"cpars": cpars}, name="given")
    for path in ("/projection/ssb", "/projection/landings", "/projection/ssb_ssbmsy"):
        assert read(shifted, path) == pytest.approx(read(given, path), rel=1e-6)


def test_nothing_changes_before_a_regime(tmp_path):
    study = finfish()
    before = read(simulate(tmp_path, study), "/projection/recruits")
    study["stock"]["regimes"] = [{"from": 2030, "recruits": 0.5, "stand_in": True, "why": "Heat"}]
    results = simulate(tmp_path, study)
    after = read(results, "/projection/recruits")
    assert (after[..., :9] == before[..., :9]).all()
    assert after[..., 9] == pytest.approx(0.5 * before[..., 9], rel=1e-12)
    for command in ("describe", "report"):
        seamark(command, results, "-o", tmp_path / "page.html")
        assert "recruits from 2030" in (tmp_path / "page.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "keys, place, cause",
    [
        ({"SRrel": 3}, "SRrel", "which is 1 here"),
        ({"SRrel": 5}, "SR_break", "is missing"),
        ({"SRrel": 8, "SR_shape": 2, "h": 1.2}, "h", "at most 1"),
        ({"SRrel": 7, "SR_shape": 2, "SR_zfrac": 0.5, "a": 1e-9}, "SRrel", "must be above 1"),
        ({"h": 0.21, "depensation": 0.5}, "depensation", "too strong"),
        ({"Perr_resample": [2015, 2021]}, "Perr_resample", "[2001, 2020]"),
        ({"Perr_resample": [2005, 2020], "Perr_from": 2010}, "Perr_resample", "[2010, 2020]"),
        ({"Perr_resample": [2019, 2020], "Perr_block": 3}, "Perr_block", "longer than the 2"),
        ({"regimes": [{"from": 10, "M": 2}]}, "from", "calendar year"),
        ({"regimes": [{"from": 2030}]}, "regimes", "shifts nothing"),
        ({"regimes": [{"from": 2030, "M": 0}]}, "M", "above 0"),
        ({"regimes": [{"from": 2030, "M": 2}, {"from": 2030, "M": 3}]}, "M", "already"),
    ],
)
def test_bad_input_is_refused(tmp_path, keys, place, cause):
    study = finfish()
    study["stock"].update(keys)
    error = seamark("check", write_study(tmp_path, study), code=2).stderr
    assert re.search(rf"study.yaml:\d+.*{place}.*{re.escape(cause)}", error)


def test_a_key_that_the_curve_does_not_use_is_noted(tmp_path):
    done = seamark("check", write_study(tmp_path), "--set", "stock.SRrel=4")
    assert "stock.h: has no effect, because SRrel is 4" in done.stderr


def test_the_manual_s_examples_run(tmp_path):
    page = (ROOT / "docs" / "recruitment.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```yaml\n(.*?)```", page, re.S)
    base = write_study(tmp_path, finfish(nsim=48), name="base.yaml")
    assert len(blocks) == 3
    for block in blocks:
        study = write_study(tmp_path, {"base": str(base), **yaml.safe_load(block)})
        assert "warning" not in seamark("run", study, "-o", tmp_path / "r.h5").stderr


def test_a_future_from_given_deviations_takes_the_trend(tmp_path):
    given = {"cpars": {"Perr_y": [[1.0] * 47] * 2}}
    results = simulate(tmp_path, simple(SRrel=4, recgrad=-3, Perr_resample=[2010, 2020]) | given)
    expected = 1000 * 0.97 ** np.arange(1, 16)
    assert read(results, "/projection/recruits")[0, 0] == pytest.approx(expected)
    done = seamark("check", write_study(tmp_path, simple(SRrel=4, recgrad=-3) | given))
    assert "recgrad: has no effect" in done.stderr


def test_no_procedure_foresees_a_regime(tmp_path):
    outcomes = []
    for regimes in ([], [{"from": 2021, "M": 1.5}]):
        study = simple(h=0.7, age_mature=6, regimes=regimes) | {"procedures": ["Fratio", "DepF"]}
        results = simulate(tmp_path, study)
        first_tacs = read(results, "/projection/tac")[..., 0].ravel()
        outcomes.append([*read(results, "/reference/SSBMSY"), *first_tacs])
    assert outcomes[1] == pytest.approx(outcomes[0], rel=1e-6)
