"""`seamark assess production`, and the procedure that shares its estimator."""

import numpy as np
import pytest
from conftest import ROOT, csv_rows, seamark, shared_file
from pytest import approx

CALIFORNIA = ROOT / "configs/assess/production_ca_lobster.csv"
EXAMPLE = ROOT / "configs/assess/production_example.csv"
DOWN_AND_UP = np.interp(range(35), [0, 12, 17, 22, 34], [0.03, 0.3, 0.3, 0.05, 0.15])


def fit(path, *options):
    rows = csv_rows(seamark("assess", "production", path, "--format", "csv", *options).stdout)
    return {
        row["quantity"]: row["value"]
        if row["quantity"] == "verdict"
        else float(row["value"] or "nan")
        for row in rows
    }


def write(folder, catches, index):
    lines = [
        f"{1980 + y},{c},{u}".replace("nan", "") for y, (c, u) in enumerate(zip(catches, index))
    ]
    path = folder / "data.csv"
    path.write_text("\n".join(["year,catch,index", *lines]))
    return path


def stock(rates=DOWN_AND_UP, p=1.0, start=1.0):
    """The catches and biomass of a stock with r = 0.4 and K = 1000, and its last biomass."""
    biomass = [1000.0 * start]
    for rate in rates:
        b = biomass[-1]
        room = (1 - (b / 1000) ** p) / p if p else np.log(1000 / b)
        biomass.append(b + 0.4 * b * room - rate * b)
    return rates * biomass[:-1], np.array(biomass[:-1]), biomass[-1]


def noise(seed, count, sigma=0.1):
    return np.exp(np.random.default_rng(seed).normal(0, sigma, count))


@pytest.mark.parametrize(
    "p, start, bmsy, options",
    [
        (1, 1, 500, []),
        (0, 1, 1000 / np.e, ["--model", "fox"]),
        (2, 1, 1000 / 3**0.5, ["--model", "pella"]),
        (2, 1, 1000 / 3**0.5, ["--model", "pella", "--shape", 2]),
        (1, 0.6, 500, ["--initial-depletion", 0.6]),
        (1, 0.6, 500, ["--initial-depletion", "estimate"]),
    ],
)
def test_exact_data_give_the_true_values(tmp_path, p, start, bmsy, options):
    catches, biomass, last = stock(p=p, start=start)
    biomass[[0, 7, 8]] = np.nan
    got = fit(write(tmp_path, catches, 0.02 * biomass), *options)
    fmsy = 0.4 / (1 + p)
    truth = dict(r=0.4, K=1000, q=0.02, BMSY=bmsy, FMSY=fmsy, MSY=fmsy * bmsy, n=32)
    truth.update(B_BMSY=last / bmsy, F_FMSY=0.15 / fmsy)
    assert {name: got[name] for name in truth} == approx(truth, rel=1e-4)


def test_limits_cover_the_truth(tmp_path):
    catches, biomass, _ = stock()
    fits = [fit(write(tmp_path, catches, biomass * noise(seed, 35))) for seed in range(40)]
    for name, truth in dict(r=0.4, K=1000, MSY=100).items():
        assert np.median([each[name] for each in fits]) == approx(truth, rel=0.05)
        assert sum(each[f"{name}_lower"] < truth < each[f"{name}_upper"] for each in fits) >= 34


def test_limits_agree_with_a_grid_search():
    _, catches, index = np.genfromtxt(EXAMPLE, delimiter=",", skip_header=1).T
    r, k = np.meshgrid(np.linspace(0.3, 0.5, 400), np.linspace(8000, 13000, 400))
    b, errors = k, []
    for catch, seen in zip(catches, index):
        errors += [np.log(seen / b)] if seen > 0 else []
        b = np.maximum(b + r * b * (1 - b / k) - catch, 1e-9)
    cost = len(errors) * np.log(np.std(errors, axis=0))
    inside = cost < cost.min() + 1.9207
    got = fit(EXAMPLE)
    for name, grid in dict(r=r, K=k, MSY=r * k / 4).items():
        limits = [got[f"{name}_lower"], got[f"{name}_upper"]]
        assert limits == approx([grid[inside].min(), grid[inside].max()], rel=0.005)


def test_albacore():
    path = shared_file("data/albacore_south_atlantic.csv")
    got = fit(path)
    assert [got["r"], got["K"], got["sigma"]] == approx([0.328, 239.6, 0.111], rel=0.03)
    assert [got[n] for n in ("r", "K", "sigma", "MSY")] == approx(
        [0.3197, 243.4, 0.1104, 19.45], rel=5e-4
    )
    assert fit(path, "--equilibrium")["MSY"] == approx(30.14, abs=0.005)
    assert fit(path, "--equilibrium", "--model", "fox")["MSY"] == approx(30.61, abs=0.005)
    assert "'catch_kt' is taken as the catch" in seamark("assess", "production", path).stderr


def test_new_zealand_lobster():
    path = shared_file("data/rock_lobster_new_zealand.csv")
    got = fit(path)
    assert [got["r"], got["K"], got["sigma"]] == approx([0.0494, 142400, 0.2070], rel=2e-3)
    assert np.isnan(got["MSY_lower"])
    assert "one-way trip" in seamark("assess", "production", path).stderr


@pytest.mark.parametrize("power", [1, -1])
@pytest.mark.parametrize("start", [1, "estimate"])
@pytest.mark.parametrize("model", ["schaefer", "fox", "pella"])
def test_california_is_not_identifiable(tmp_path, model, start, power):
    _, catches, index = np.genfromtxt(CALIFORNIA, delimiter=",", skip_header=1).T
    got = fit(
        write(tmp_path, catches, index**power), "--model", model, "--initial-depletion", start
    )
    assert got["identifiable"] == 0 and got["verdict"].startswith("not identifiable: ")
    assert not {"r", "K", "MSY", "BMSY", "FMSY", "q"} & set(got)
    assert got["sigma_constant"] == approx(0.218, abs=5e-4)


def test_the_page_shows_flat_profiles(tmp_path):
    done = seamark("assess", "production", CALIFORNIA, "-o", tmp_path / "page.html")
    assert "not identifiable" in done.stdout and "constant index" in " ".join(done.stdout.split())
    page = (tmp_path / "page.html").read_text()
    assert "Profile of MSY" in page and "Profile of K" in page and "BMSY" not in page


@pytest.mark.parametrize("seed", range(10))
def test_flat_and_one_way_series_are_caught(tmp_path, seed):
    assert fit(write(tmp_path, 50 * noise(99, 25), noise(seed, 25)))["identifiable"] == 0
    catches, biomass, _ = stock(np.linspace(0.02, 0.2, 12))
    got = fit(write(tmp_path, catches, biomass * noise(seed, 12, 0.2)))
    assert got["identifiable"] == 0 or np.isnan(got["MSY_lower"])


def test_an_equilibrium_fit_always_warns(tmp_path):
    effort = np.arange(1.0, 9.0)
    path = write(tmp_path, effort * (10 - effort), 10 - effort)
    assert fit(path, "--equilibrium") == approx(dict(MSY=25, EMSY=5, a=10, b=1))
    for form in ("table", "csv", "json"):
        done = seamark("assess", "production", path, "--equilibrium", "--format", form)
        assert "overestimates MSY" in done.stderr


@pytest.mark.parametrize(
    "text, options, cause",
    [
        ("year,catch,index\n1,5,2\n2,5,1", [], "too few points"),
        ("year,catch,index\n1,-5,2", [], "-5"),
        ("year,catch,index\n1,5,0", [], "index"),
        ("year,catch,index\n1,,2", [], "missing"),
        ("year,catch,index\n1,5,2\n3,5,1", [], "year 2 is missing"),
        ("year,catch,cpue_a,cpue_b\n1,5,2,2", [], "--index-column"),
        ("year,catch,cpue_a,cpue_b\n1,5,2,2", ["--index-column", "cpue_b"], "too few points"),
        ("year,catch,index\n1,1,1\n2,4,2\n3,9,3", ["--equilibrium"], "does not fall"),
        ("year,catch,index\n1,5,2", ["--model", "ricker"], "schaefer, fox or pella"),
        ("year,catch,index\n1,5,2", ["--initial-depletion", "2"], "at most 1"),
    ],
)
def test_bad_input(tmp_path, text, options, cause):
    (tmp_path / "bad.csv").write_text(text)
    done = seamark("assess", "production", tmp_path / "bad.csv", *options, code=2)
    assert cause in done.stderr and done.stdout == ""


def advise(folder, catches, index, code=0):
    rows = {"Year": range(1980, 1980 + len(index)), "Catch": catches, "Abundance index": index}
    path = folder / "fishery.csv"
    path.write_text("\n".join(",".join(map(str, [name, *row])) for name, row in rows.items()))
    return seamark("advise", path, "--mp", "production_hockey_stick", "--format", "csv", code=code)


@pytest.mark.parametrize("years", [18, 35])
def test_the_procedure_follows_its_hockey_stick(tmp_path, years):
    catches, biomass, last = stock(DOWN_AND_UP[:years])
    tac = float(csv_rows(advise(tmp_path, catches, biomass).stdout)[0]["value"])
    assert tac == approx(0.2 * last * min(1, (last / 1000 - 0.1) / 0.3), rel=1e-4)


def test_the_procedure_declines_a_flat_index(tmp_path):
    assert "not identifiable" in advise(tmp_path, [50] * 20, noise(1, 20), code=2).stderr


def test_the_procedure_warns_of_a_one_way_trip(tmp_path):
    path = shared_file("data/rock_lobster_new_zealand.csv")
    _, catches, index = np.genfromtxt(path, delimiter=",", skip_header=1).T
    assert "no lower limit" in advise(tmp_path, catches, index).stderr
