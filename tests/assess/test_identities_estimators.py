"""What must hold of every estimator, on random cases.

It recovers the truth from exact data, does as well as a dense search, has limits that cover, and
does not depend on the units or the calendar.
"""

import numpy as np
import pytest
import yaml
from conftest import cases, csv_rows, seamark
from estimator_cases import (
    assess,
    fished_stock,
    growth_file,
    least_sigma_on_a_grid,
    length_shares,
    removals,
    write_table,
)
from pytest import approx

MODELS: dict = {
    1: ["--model", "schaefer"],
    0: ["--model", "fox"],
    2: ["--model", "pella", "--shape", 2],
}


def production(folder, catches, index, *options, first_year=1970):
    years = range(first_year, first_year + len(catches))
    table = write_table(folder / "series.csv", year=years, catch=catches, index=index)
    return assess("production", table, *options)


def depletion(folder, catches, efforts, *options):
    table = write_table(folder / "hauls.csv", catch=catches, effort=efforts)
    return assess("depletion", table, *options)


def catch_curve(folder, edges, counts, linf, k, *options):
    table = write_table(folder / "lengths.csv", length=edges[:-1], count=counts)
    biology = growth_file(folder, linf, k, 0.1, edges[0])
    return assess("catch-curve", table, "--lower-edges", "--biology", biology, *options)


def assert_covers(hits, rate=0.95):
    """Allows for 2 points of approximation, and 3 standard errors of chance."""
    assert len(hits) >= 20
    assert np.mean(hits) > rate - 0.02 - 3 * np.sqrt(rate * (1 - rate) / len(hits))


@pytest.mark.parametrize("seed", cases(10))
def test_production_recovers_an_exact_stock(tmp_path, seed):
    rng = np.random.default_rng([1, seed])
    r, p = rng.uniform(0.15, 0.9), int(rng.choice([1, 1, 0, 2]))
    catches, biomass = fished_stock(rng, r, p)
    got, said = production(tmp_path, catches, 0.03 * biomass[:-1], *MODELS[p])
    assert [got[name] for name in ("r", "K", "q", "B")] == approx(
        [r, 1000, 0.03, biomass[-1]], rel=1e-4
    )
    assert "warning" not in said


@pytest.mark.parametrize("seed", cases(10))
def test_production_does_as_well_as_a_dense_search(tmp_path, seed):
    rng = np.random.default_rng([2, seed])
    r, p = rng.uniform(0.1, 0.9), int(rng.choice([1, 1, 0]))
    catches, biomass = fished_stock(rng, r, p, process_sd=rng.choice([0, 0.1]))
    index = biomass[:-1] * np.exp(rng.normal(0, rng.choice([0.02, 0.1, 0.3]), len(catches)))
    got, _ = production(tmp_path, catches, index, *MODELS[p])
    assert got["sigma"] <= least_sigma_on_a_grid(catches, index, p) * (1 + 1e-4)
    for name in (name for name in got if f"{name}_lower" in got):
        assert not got[f"{name}_lower"] > got[name] and not got[f"{name}_upper"] < got[name]


def test_production_limits_cover(tmp_path):
    hits: dict = {"r": [], "K": [], "MSY": [], "B_BMSY": []}
    for seed in cases(30):
        rng = np.random.default_rng([3, seed])
        r = rng.uniform(0.2, 0.8)
        catches, biomass = fished_stock(rng, r)
        index = biomass[:-1] * np.exp(rng.normal(0, 0.1, len(catches)))
        got, _ = production(tmp_path, catches, index)
        if got["identifiable"]:
            for name, truth in zip(hits, (r, 1000, 250 * r, biomass[-1] / 500)):
                misses = got[f"{name}_lower"] > truth or got[f"{name}_upper"] < truth
                hits[name].append(not misses)
    for each in hits.values():
        assert_covers(each)


@pytest.mark.parametrize("seed", cases(4))
def test_production_ignores_units_and_calendar(tmp_path, seed):
    rng = np.random.default_rng([4, seed])
    catches, biomass = fished_stock(rng, rng.uniform(0.2, 0.8))
    index = biomass[:-1] * np.exp(rng.normal(0, 0.1, len(catches)))
    weight, rate = 10 ** rng.uniform(-9, 9, 2)
    usual, _ = production(tmp_path, catches, index)
    start = rng.integers(1, 3000)
    other, _ = production(tmp_path, weight * catches, rate * index, first_year=start)
    scales = {"K": weight, "MSY": weight, "BMSY": weight, "B": weight, "q": rate / weight}
    assert set(other) == set(usual)
    for name, value in usual.items():
        scale = scales.get(name.removesuffix("_lower").removesuffix("_upper"), 1)
        assert other[name] / scale == approx(value, rel=2e-3, nan_ok=True), name


@pytest.mark.parametrize("seed", cases(4))
def test_depletion_recovers_an_exact_stock_in_any_units(tmp_path, seed):
    rng = np.random.default_rng([5, seed])
    stock, unit = 10 ** rng.uniform(-9, 9, 2)
    efforts, q = unit * rng.uniform(0.5, 1.5, rng.integers(3, 20)), rng.uniform(0.01, 0.1) / unit
    left = stock * np.cumprod([1, *(1 - q * efforts)])
    leslie, _ = depletion(tmp_path, -np.diff(left), efforts)
    assert [leslie["N0"] / stock, leslie["q"] / q] == approx([1, 1], rel=1e-5)
    rates = q * stock * np.exp(-q * (efforts.cumsum() - efforts / 2))
    delury, _ = depletion(tmp_path, rates * efforts, efforts, "--method", "delury", "--ricker")
    assert [delury["N0"] / stock, delury["q"] / q] == approx([1, 1], rel=1e-5)


@pytest.mark.parametrize("options", ["", "--ricker", "--method delury --ricker"])
def test_depletion_limits_cover(tmp_path, options):
    columns: dict = {"site": [], "catch": [], "effort": []}
    for seed in cases(200):
        rng = np.random.default_rng([6, seed])
        efforts = rng.uniform(0.7, 1.3, rng.integers(5, 20))
        columns["site"] += [seed] * len(efforts)
        columns["catch"].extend(removals(rng, 5000, rng.uniform(0.8, 2) / efforts.sum(), efforts))
        columns["effort"].extend(efforts)
    got, _ = assess("depletion", write_table(tmp_path / "sites.csv", **columns), *options.split())
    assert got["fits"] == len(cases(200))
    limits = [(got[f"N0_low:{seed}"], got[f"N0_high:{seed}"]) for seed in cases(200)]
    assert_covers([not (low > 5000 or high < 5000) for low, high in limits])


@pytest.mark.parametrize("seed", cases(6))
def test_the_catch_curve_recovers_z_in_any_unit_with_or_without_a_plus_group(tmp_path, seed):
    rng = np.random.default_rng([7, seed])
    linf, k = 10 ** rng.uniform(-3, 4), rng.uniform(0.1, 0.5)
    z = k * rng.uniform(1.5, 4)
    edges = linf * np.linspace(0.3, rng.uniform(0.6, 0.85), rng.integers(12, 25))
    shares = length_shares(edges, linf, k, z)
    plain, said = catch_curve(tmp_path, edges, shares, linf, k, "--draws", 0)
    assert plain["Z"] == approx(z, rel=2e-3) and "warning" not in said
    shares[-1] = 1 - shares[:-1].sum()
    pooled, said = catch_curve(tmp_path, edges, shares, linf, k, "--draws", 0)
    assert pooled["Z"] == approx(z, rel=2e-3) and "plus group" in said


def test_catch_curve_limits_cover(tmp_path):
    hits = []
    for seed in cases(40):
        rng = np.random.default_rng([8, seed])
        z, edges = rng.uniform(0.4, 0.9), np.arange(20, rng.uniform(42, 54), 2)
        shares = length_shares(edges, 60, 0.3, z)
        if rng.random() < 0.5:
            shares[-1] = 1 - shares[:-1].sum()
        counts = rng.multinomial(rng.integers(1000, 5000), shares / shares.sum())
        got, _ = catch_curve(tmp_path, edges, counts, 60, 0.3, "--draws", 400, "--seed", seed)
        hits.append(got["F_low"] < z - 0.1 < got["F_high"])
    assert_covers(hits)


@pytest.mark.parametrize("seed", cases(4))
def test_spr_recovers_f_from_its_mean_weight_in_any_unit(seed):
    rng = np.random.default_rng([9, seed])
    f, unit = rng.uniform(0.05, 0.8), 10 ** rng.uniform(-6, 6)
    stock = ["--mpa", rng.uniform(0, 0.3), "--set", f"M={rng.uniform(0.1, 0.3)}"]
    stock += ["--ghost-fishing", rng.uniform(0, 0.2), "--handling-mortality", rng.uniform(0, 0.1)]
    truth, _ = assess("spr", "--fishing-mortality", f, *stock)
    stock += ["--set", f"weight_unit.size={453.59237 / unit:.15f}"]
    got, _ = assess("spr", "--mean-weight", truth["mean_weight"] * unit, *stock)
    assert [got["F"], got["SPR"]] == approx([f, truth["SPR"]], rel=1e-3)


@pytest.mark.parametrize("seed", cases(6))
def test_per_recruit_points_match_a_dense_search_in_any_unit(tmp_path, seed):
    rng = np.random.default_rng([10, seed])
    linf, a = 10 ** rng.uniform(-3, 4), 10 ** rng.uniform(-9, 3)
    k, m = rng.uniform(0.1, 0.5, 2)
    oldest = int(rng.integers(12, 40))
    capture, l50 = linf * rng.uniform(0.2, 0.6, 2)
    sex = dict(Linf=linf, K=k, t0=0, a=a, b=3, M=m, L50=l50, maturity_slope=30 / linf)
    sex = {key: float(value) for key, value in dict(sex, fecundity_a=a, fecundity_b=3).items()}
    biology = {"maxage": oldest, "capture_length": float(capture), "sexes": {"female": sex}}
    (tmp_path / "biology.yaml").write_text(yaml.safe_dump(biology))
    got, _ = assess("per-recruit", "--biology", tmp_path / "biology.yaml")

    f = np.geomspace(1e-4, 10, 20000)[:, None]
    length = linf * (1 - np.exp(-k * np.arange(1, oldest + 1)))
    fishing = f * (length >= capture)
    alive = np.exp(m + fishing - np.cumsum(m + fishing, axis=1))
    yields = (alive * length**3 * fishing / (m + fishing) * (1 - np.exp(-m - fishing))).sum(1)
    eggs = (alive * length**3 / (1 + np.exp(-30 * (length - l50) / linf))).sum(1)
    f = f[:, 0]
    slopes = np.gradient(yields, f)
    assert got["F0.1_female"] == approx(f[np.argmax(slopes < 0.1 * slopes[0])], rel=3e-3)
    if slopes[-1] < 0:
        assert got["Fmax_female"] == approx(f[yields.argmax()], rel=3e-3)
    if eggs[-1] < 0.39 * eggs[0]:
        assert got["F40%_female"] == approx(f[np.argmax(eggs < 0.4 * eggs[0])], rel=5e-3)


@pytest.mark.parametrize("seed", cases(3))
def test_fismo_ignores_units_and_calendar(tmp_path, seed):
    rng = np.random.default_rng([11, seed])
    catches, form = rng.uniform(200, 400, 15), rng.choice(["published", "conventional"])

    def fitted(unit, first_year):
        years = range(first_year, first_year + 15)
        table = write_table(tmp_path / "catch.csv", year=years, catch=unit * catches)
        got, _ = assess("fismo", table, "--form", form)
        return [got["Fmsy"], got["fishable_biomass"] / unit] + [got[f"F.{y}"] for y in years]

    assert fitted(10 ** rng.uniform(-9, 9), rng.integers(1, 3000)) == approx(
        fitted(1, 1990), rel=1e-5
    )


def published_advice(folder, seed, name, weight=1.0, length=1.0, effort=1.0, shift=0):
    """A procedure's advice on a random fishery, as if in other units and converted back."""
    rng = np.random.default_rng([12, seed])
    catches, biomass = fished_stock(rng, rng.uniform(0.3, 0.6), years=30)
    edges = np.arange(30.0, 101, 5)
    counts = rng.multinomial(3000, length_shares(edges, 100, 0.2, rng.uniform(0.5, 0.7)))
    items = {
        "Year": range(1990 + shift, 2020 + shift),
        "Catch": weight * catches,
        "Abundance index": weight / effort * biomass[:-1] * np.exp(rng.normal(0, 0.05, 30)),
        "Mean weight": weight * rng.uniform(1.9, 2.2, 30),
        "Previous TAE": [0.8],
        "M": [0.25],
        "Steepness": [0.75],
        "Maximum age": [20],
        "Von Bertalanffy Linf parameter": [100 * length],
        "Von Bertalanffy K parameter": [0.2],
        "Von Bertalanffy t0 parameter": [0],
        "Length-weight parameter a": [1e-5 * weight / length**3],
        "Length-weight parameter b": [3],
        "Length at 50% maturity": [50 * length],
        "Length at 95% maturity": [60 * length],
        "Length at full selection": [41 * length],
        "CAL_bins": edges * length,
        f"CAL {2019 + shift}": counts,
    }
    path = folder / "fishery.csv"
    path.write_text("".join(f"{key},{','.join(map(str, row))}\n" for key, row in items.items()))
    period = [f"--set=reference_from={2000 + shift}", f"--set=reference_to={2007 + shift}"]
    name, *settings = name.split()
    settings += period if name == "spr_trigger" else []
    done = seamark("advise", path, "--mp", name, *settings, "--format", "csv", code=None)
    units = {"tac": weight, "effort": 1, "lr5": length, "lfr": length}
    return [
        float(row["value"]) / units[row["quantity"].lower()]
        for row in csv_rows(done.stdout)
        if row["quantity"].lower() in units
    ]


@pytest.mark.parametrize(
    "name",
    [
        "production_hockey_stick",
        "fismo_fmsy --set=conventional=1",
        "catch_curve_F01 --set=cap=1",
        "catch_curve_F40 --set=cap=1",
        "spr_trigger",
        "spr_trigger --set=size_step=0.1",
    ],
)
def test_published_advice_ignores_units_and_calendar(tmp_path, name):
    advised = 0
    for seed in cases(3):
        rng = np.random.default_rng([13, seed])
        weight, effort = 10 ** rng.uniform(-9, 9, 2)
        usual = published_advice(tmp_path, seed, name)
        other = published_advice(
            tmp_path, seed, name, weight, 10 ** rng.uniform(-3, 3), effort, rng.integers(-900, 900)
        )
        assert other == approx(usual, rel=1e-3, abs=0), seed
        advised += bool(usual)
    assert advised > len(cases(3)) / 2
