"""Given arrays by age and year, against the curves that they restate and against numpy."""

import re

import numpy as np
import pytest
from conftest import cases, finfish, fixed, read, seamark, simulate, write_study

AGES, YEARS = np.arange(13), np.arange(2001, 2036)
PATHS = ["/projection/ssb", "/projection/landings", "/projection/f_fmsy", "/history/biomass"]
PATHS += [f"/reference/{name}" for name in ("SSB0", "MSY", "BMSY", "RefY", "F01", "Fcrash")]


def weight(linf=100, k=0.2, offset=0.0):
    return 0.00001 * (linf * (1 - np.exp(-k * (AGES + offset + 0.5)))) ** 3


def steady(row):
    """One simulation's ages by years."""
    return [np.repeat(np.asarray(row, float)[:, None], 35, axis=1).tolist()]


def write_table(path, by_year, years=YEARS, heading="{}"):
    lines = [",".join(["year", *map(heading.format, AGES)])]
    lines += [",".join(map(repr, [int(y), *map(float, row)])) for y, row in zip(years, by_year)]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path.name


def known(**changes):
    study = finfish(**{"nsim": 3, "procedures": ["FMSYref", "Fratio", "AvC", "curE"], **changes})
    del study["stock"]["L50"], study["stock"]["L50_95"]
    study["stock"].update(M=0.3, Msd=0, Linf=100, K=0.2, age_mature=3)
    return study


def assert_same(one, other, paths=PATHS):
    for path in paths:
        assert read(one, path) == pytest.approx(read(other, path), rel=2e-6), path


@pytest.mark.parametrize("seed", cases(4))
def test_arrays_that_restate_curves_give_their_results(tmp_path, seed):
    """The study with arrays has other values for the keys that they replace."""
    study = known(seed=seed)
    by_sex = {"by_sex": {"female": 0.3, "male": 0.45}}
    arrays = {"M_ageArray": steady([0.3] * 13), "Wt_age": steady(weight())}
    arrays["Mat_age"] = steady(AGES >= 3)
    if seed % 2:
        study["stock"].update(sexes=2, M=by_sex)
        rates = by_sex["by_sex"].items()
        arrays["M_ageArray"] = {"by_sex": {sex: steady([m] * 13) for sex, m in rates}}
        arrays["Fec_age"] = steady(weight() * (AGES >= 3))
    if seed % 4 > 1:
        study["fleets"] = {"nets": {}, "traps": {"pulse": True, "catch_share": 0.4}}
        study["fleets"]["nets"]["pulse"] = True
        arrays["Wt_age_C"] = steady(weight(offset=0.5))
    curves = simulate(tmp_path, study, name="curves")
    study["stock"].update(M=0.1, a=0.00005, age_mature=6)
    assert_same(curves, simulate(tmp_path, study | {"cpars": arrays}, name="arrays"))


@pytest.fixture(name="varying", scope="module")
def yearly_tables(tmp_path_factory):
    """One area, constant recruitment, and a gear that takes every age."""
    folder = tmp_path_factory.mktemp("schedules")
    noise = np.random.default_rng(1).uniform(0.8, 1.2, (4, 35, 13))
    given = {
        "M_ageArray": noise[0] * (0.2 + 0.5 / (AGES + 1)),
        "Wt_age": noise[1] * weight(),
        "Wt_age_C": noise[2] * weight(offset=0.5),
        "Fec_age": noise[3] * AGES**2,
    }
    study = known(procedures=[fixed(tac=100), fixed("effort", effort=0.5)], nsim=1)
    for key in ("Size_area_1", "Frac_area_1", "Prob_staying", "h"):
        del study["stock"][key]
    for key in ("L5", "LFS", "Vmaxlen"):
        del study["fleet"][key]
    study["stock"].update(areas=1, SRrel=4, Perr=0)
    study["fleet"].update(SL50=0.001, SL95=0.002)
    study["cpars"] = {key: write_table(folder / f"{key}.csv", rows) for key, rows in given.items()}
    return given, simulate(folder, study)


@pytest.mark.parametrize("mp", [0, 1])
def test_the_yearly_step_follows_the_tables(varying, mp):
    given, results = varying

    def series(name):
        past, future = read(results, f"/history/{name}"), read(results, f"/projection/{name}")
        return np.r_[past[0], future[mp, 0]]

    m = given["M_ageArray"]
    numbers = 1000 * np.exp(-np.r_[0, np.cumsum(m[0, :-1])])
    numbers[-1] /= 1 - np.exp(-m[0, -1])
    expected = []
    for y, f in enumerate(series("F")):
        z = m[y] + f
        caught = numbers * f / z * (1 - np.exp(-z))
        stock = [numbers @ given[key][y] for key in ("Fec_age", "Wt_age")]
        expected.append([*stock, caught @ given["Wt_age_C"][y]])
        left = numbers * np.exp(-z)
        numbers = np.r_[1000, left[:-2], left[-2:].sum()]
    found = np.transpose([series(name) for name in ("ssb", "biomass", "landings")])
    assert found == pytest.approx(np.array(expected), rel=1e-6)
    assert mp == 1 or found[20:, 2] == pytest.approx(100)


def test_each_year_s_fmsy_is_that_of_its_own_row(varying):
    given, results = varying
    f = np.linspace(0.01, 3, 30_000)[:, None]
    found = read(results, "/projection/F")[1, 0] / read(results, "/projection/f_fmsy")[1, 0]
    for y in range(20, 35):
        z = given["M_ageArray"][y] + f
        alive = np.exp(z - np.cumsum(z, axis=1))
        alive[:, -1] /= 1 - np.exp(-z[:, -1])
        yields = (alive * f / z * (1 - np.exp(-z))) @ given["Wt_age_C"][y]
        assert found[y - 20] == pytest.approx(f[yields.argmax(), 0], rel=1e-3)


def test_the_tables_travel_in_the_results(varying, tmp_path):
    copy = tmp_path / "copy.h5"
    copy.write_bytes(varying[1].read_bytes())
    assert "identical" in seamark("reproduce", copy).stdout
    seamark("extract", copy, "-o", tmp_path / "out")
    seamark("run", tmp_path / "out" / "study.yaml", "-o", tmp_path / "again.h5")
    assert_same(copy, tmp_path / "again.h5")
    seamark("describe", copy, "-o", tmp_path / "page.html")
    assert "Wt_age_C" in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_a_table_by_simulation_in_a_base_s_folder_equals_the_array(tmp_path):
    values = np.random.default_rng(2).uniform(0.2, 0.4, (3, 13, 35))
    (tmp_path / "base").mkdir()
    lines = ["sim,Year," + ",".join(f"age_{age}" for age in AGES)]
    lines += [
        f"{sim + 1},{YEARS[y]}," + ",".join(map(repr, values[sim, :, y].tolist()))
        for y in range(35)
        for sim in range(3)
    ]
    (tmp_path / "base" / "m.csv").write_text("\n".join(lines), encoding="utf-8")
    write_study(tmp_path / "base", known(cpars={"M_ageArray": "m.csv"}))
    table = simulate(tmp_path, {"base": "base/study.yaml"}, name="table")
    assert_same(table, simulate(tmp_path, known(cpars={"M_ageArray": values.tolist()})))
    done = seamark("check", tmp_path / "table.yaml", "--set", "stock.M=0.5")
    assert "does not change the values in cpars.M_ageArray" in done.stderr


def test_a_regime_multiplies_given_mortality(tmp_path):
    shifted = known(cpars={"M_ageArray": steady([0.3] * 13)})
    shifted["stock"]["regimes"] = [{"from": 2028, "M": 1.5}]
    rows = np.where(YEARS[:, None] >= 2028, 0.45, 0.3) * np.ones(13)
    given = known(cpars={"M_ageArray": write_table(tmp_path / "m.csv", rows)})
    assert_same(simulate(tmp_path, shifted, name="shifted"), simulate(tmp_path, given))


def test_a_table_that_ends_early_holds_its_last_row(tmp_path):
    example = {"cpars": {"Wt_age": "stock.csv", "Wt_age_C": "catch.csv"}}
    for name in example["cpars"].values():
        write_table(tmp_path / name, [weight()] * 20, heading="X{}.0")
    assert "ends in 2020" in seamark("check", write_study(tmp_path, known(**example))).stderr
    assert_same(simulate(tmp_path, known(**example)), simulate(tmp_path, known(), name="curves"))


@pytest.mark.parametrize(
    "value, cause",
    [
        (steady(weight())[0], "a row for each age"),
        ([[[1.0] * 20] * 13], "a value for each year"),
        (steady(weight()) * 2, "has 2 simulations"),
        (steady(-weight()), "at least 0"),
        ({"by_sex": {"female": steady(weight()), "male": steady(weight())}}, "two sexes"),
        ("absent.csv", "absent.csv"),
    ],
)
def test_a_bad_array_is_refused(tmp_path, value, cause):
    error = seamark("check", write_study(tmp_path, known(cpars={"Wt_age": value})), code=2).stderr
    assert re.search(rf"study.yaml:\d+.*Wt_age.*{cause}", error)


@pytest.mark.parametrize(
    "old, new, cause",
    [
        ("\n2007,", "\n1907,", "has no row for 2007"),
        ("\n2007,", "\n2008,", r"w.csv:9.*repeats 2008"),
        ("\n2007,", "\n2007,-", r"w.csv:8.*at least 0"),
        ("year,0,", "year,13,", "no column for age 0"),
    ],
)
def test_a_bad_table_is_refused(tmp_path, old, new, cause):
    table = tmp_path / write_table(tmp_path / "w.csv", [weight()] * 35)
    table.write_text(table.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    study = write_study(tmp_path, known(cpars={"Wt_age": table.name}))
    assert re.search(cause, seamark("check", study, code=2).stderr)


@pytest.mark.parametrize(
    "change, cause",
    [("fleet.pulse=true", "give Wt_age_C"), ("stock.regimes=[{from: 2030, K: 2}]", "regime")],
)
def test_what_given_weights_cannot_follow_is_refused(tmp_path, change, cause):
    study = write_study(tmp_path, known(cpars={"Wt_age": steady(weight())}))
    assert cause in seamark("check", study, "--set", change, code=2).stderr


@pytest.mark.parametrize(
    "key, row, code, cause",
    [
        ("Wt_age_C", 1000 * weight(), 0, "same unit"),
        ("Wt_age", weight() * (AGES < 10), 0, "falls to 0 at an older age in 2001"),
        ("Mat_age", AGES == 0, 2, "is 0 at every age from 1 in 2001"),
    ],
)
def test_likely_slips_are_named(tmp_path, key, row, code, cause):
    study = write_study(tmp_path, known(cpars={key: steady(row)}))
    assert cause in seamark("check", study, code=code).stderr
