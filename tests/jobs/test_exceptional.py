"""seamark exceptional, against the stored truth and closed forms."""

import h5py
import numpy as np
import pytest
from conftest import csv_rows, finfish, fixed, read, seamark, simulate


@pytest.fixture(name="exact", scope="module")
def exact_results(tmp_path_factory):
    """Without observation error, what is observed follows from the stored series."""
    obs = {"Cobs": 0, "Cbiascv": 0, "Iobs": 0, "beta": 1}
    study = finfish(nsim=40, obs=obs, procedures=["NFref", "curE"])
    return simulate(tmp_path_factory.mktemp("exact"), study)


def check(results, folder, table, *more, code=0):
    path = folder / "observed.csv"
    path.write_text(table, encoding="utf-8")
    arguments = ["--mp", "curE", "--format", "csv", *more]
    return seamark("exceptional", results, path, *arguments, code=code)


def interval(row):
    return [float(row[name]) for name in ("low", "median", "high")]


def test_catch_and_index_are_placed_even_in_the_last_year(exact, tmp_path):
    landings = read(exact, "/projection/landings")[1, :, -1]
    index = read(exact, "/projection/biomass")[1, :, 0] / read(exact, "/history/biomass").mean(1)
    value = np.sort(landings)[9:11].mean()
    done = check(exact, tmp_path, f"year,catch,index\n2021,,9\n2035,{value},\n", "--interval", 0.9)
    catch, survey = csv_rows(done.stdout)
    assert interval(catch) == pytest.approx(np.quantile(landings, [0.05, 0.5, 0.95]))
    assert interval(survey) == pytest.approx(np.quantile(index, [0.05, 0.5, 0.95]))
    assert (float(catch["percentile"]), catch["flag"]) == (pytest.approx(25), "")
    assert (float(survey["percentile"]), survey["flag"]) == (100, "above")
    assert "mean of 1 over 2001 to 2020" in done.stderr
    assert "by luck" in done.stderr


def test_historical_years_set_the_scale_of_an_index(exact, tmp_path):
    done = check(exact, tmp_path, "year,index\n2019,400\n2020,600\n2022,1\n")
    past = read(exact, "/history/biomass")[:, -2:].mean(1)
    expected = 500 * read(exact, "/projection/biomass")[1, :, 1] / past
    (row,) = csv_rows(done.stdout)
    assert interval(row) == pytest.approx(np.quantile(expected, [0.025, 0.5, 0.975]))
    assert row["flag"] == "below"
    assert "rescaled" in done.stderr


def test_observation_error_spreads_a_fixed_catch_lognormally(tmp_path):
    study = finfish(nsim=1500, proyears=3, obs={"Cobs": 0.3}, procedures=[fixed(tac=2)])
    options = ["--year", 2022, "--catch", 2, "--interval", 0.8, "--format", "csv"]
    (row,) = csv_rows(seamark("exceptional", simulate(tmp_path, study), *options).stdout)
    sd = np.sqrt(np.log(1 + 0.3**2))
    expected = 2 * np.exp(sd * np.array([-1.2816, 0, 1.2816]) - sd**2 / 2)
    assert interval(row) == pytest.approx(expected, rel=0.04)  # Three standard errors.


def test_the_page_shows_every_series(exact, tmp_path):
    check(exact, tmp_path, "year,catch,cpue_2\n2021,0,0.5\n", "-o", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert page.count("<figure") == 2
    assert "Observed, outside" in page


def test_results_that_cannot_be_repeated_are_refused(tmp_path):
    results = simulate(tmp_path)
    with h5py.File(results, "r+") as file:
        file["/projection/landings"][1, 2, 3] *= 2
    done = check(results, tmp_path, "year,catch\n2021,1\n", code=2)
    assert "other landings in 1 of 6" in done.stderr


@pytest.mark.parametrize(
    "table, words",
    [
        ("year,cach\n2021,1\n", "did you mean 'catch'"),
        ("year,cpue_3\n2021,1\n", "cpue_3"),
        ("catch\n1\n", "'year'"),
        ("year,catch\n2021,many\n", "observed.csv:2"),
        ("year,catch\n2021,-1\n", "negative"),
        ("year,catch\n2021,1\n2021,2\n", "twice"),
        ("year,catch\n2036,1\n", "2001 to 2035"),
        ("year,catch\n2020,1\n", "no observation"),
        ("year,mean_length\n2021,50\n", "no simulation has"),
    ],
)
def test_bad_tables(exact, tmp_path, table, words):
    assert words in check(exact, tmp_path, table, code=2).stderr
