"""`assess depletion` puts its rows in order, fits sites apart, and names what is amiss."""

import numpy as np
import pytest
from conftest import FAULTS, ROOT, seamark
from estimator_cases import assess, removals, write_table
from pytest import approx

# A stock of 500 loses a fifth in each period.
CATCHES = 100 * 0.8 ** np.arange(6)
SHUFFLED = [3, 0, 5, 1, 4, 2]


def table(folder, text):
    (folder / "hauls.csv").write_text(text)
    return folder / "hauls.csv"


def labelled(folder, order=range(6), **labels):
    columns = {name: np.array(each.split("|"))[list(order)] for name, each in labels.items()}
    return write_table(folder / "hauls.csv", **columns, catch=CATCHES[list(order)], effort=[10] * 6)


def test_two_sites_are_fitted_apart():
    got, said = assess("depletion", FAULTS / "assess/two_sites.csv")
    assert (got["N0:A"], got["N0:B"]) == approx((250, 125)) and "N0" not in got and not said


def test_weeks_sorted_as_text():
    got, said = assess("depletion", FAULTS / "assess/weeks_sorted_as_text.csv")
    assert got["N0"] == approx(500, rel=1e-4) and "from week '1' to week '10'" in said


@pytest.mark.parametrize("order", [range(6), range(5, -1, -1), SHUFFLED])
@pytest.mark.parametrize(
    "labels",
    [
        {"period": "1|2|3|4|5|6"},
        {"time": "0|1|2|3|4|5"},
        {"Pass No.": "P7|P8|P9|P10|P11|P12"},
        {"removal": "first|second|third|fourth|fifth|sixth"},
        {"fishing_week": "50|51|52|1|2|3"},
        {"week": "2020-W50|2020-W51|2020-W52|2021-W01|2021-W02|2021-W03"},
        {"Month": "Oct|Nov|Dec|Jan|Feb|March"},
        {"date": "2021-01-29|2021-01-30|2021-01-31|2021-02-01|2021-02-02|2021-02-03"},
        {"date": "29/1/21|30/1/21|31/1/21|1/2/21|2/2/21|3/2/21"},
        {"date": "5/7/2021|5/8/2021|5/9/2021|5/10/2021|5/11/2021|5/12/2021"},
        {"date": "29 Dec|30 Dec|31 Dec|1 Jan|2 Jan|3 Jan"},
        {"year": "2019|2019|2020|2020|2020|2020", "month": "11|12|1|2|3|4"},
        {"haul": "1|2|1|2|1|2", "day": "1|1|2|2|3|3"},
    ],
)
def test_periods_are_put_in_order(tmp_path, labels, order):
    got, said = assess("depletion", labelled(tmp_path, order, **labels))
    assert got["N0"] == approx(500)
    assert said == "" if order == range(6) else "not in order" in said


def test_a_column_of_another_name_is_pointed_out_and_can_be_chosen(tmp_path):
    path = labelled(tmp_path, [0, 2, 1, 3, 4, 5], turno="1|2|3|4|5|6")
    assert "--column period=turno" in assess("depletion", path)[1]
    assert assess("depletion", path, "--column", "period=turno")[0]["N0"] == approx(500)


def test_first_counts_periods_and_not_rows(tmp_path):
    path = labelled(tmp_path, SHUFFLED, day="1|2|3|4|5|6")
    assert assess("depletion", path, "--first", 2)[0]["N0"] == approx(400)


@pytest.mark.parametrize(
    "labels, words",
    [
        ("1|2|3|5|6|7", "gap between day '3' and day '5'"),
        ("1|2|2|3|4|5", "day '2' is repeated from line 3"),
        ("a|b|c|d|e|f", "in the order given"),
    ],
)
def test_doubtful_periods_are_named(tmp_path, labels, words):
    got, said = assess("depletion", labelled(tmp_path, day=labels))
    assert got["N0"] == approx(500) and words in said


@pytest.mark.parametrize(
    "rows, words",
    [
        ("x,1,100,1\nx,2,60,1\nx,2,60,1\nx,3,36,1", "count its catch twice"),
        ("x,1,100,1\nx,2,60,1\nx,3,36,1\ny,1,50,1\ny,2,30,1\ny,3,18,1", "--column site=tank"),
    ],
)
def test_repeats_that_would_give_a_wrong_number_are_refused(tmp_path, rows, words):
    path = table(tmp_path, "tank,pass,catch,effort\n" + rows)
    assert words in seamark("assess", "depletion", path, code=2).stderr


@pytest.mark.parametrize(
    "text",
    [
        "pass,catch,effort\n1,100,1\n2,60,1\n3,36,1\nAll passes (total),196,3\n",
        "pass,catch,effort\nTotal,196,3\n1,100,1\n2,60,1\n3,36,1\n",
        "pass,catch,effort\n1,100,1\n2,60,1\n3,36,1\n,196,3\n",
        "catch,effort\n100,1\n60,1\n36,1\n196,3\n",
    ],
)
def test_totals_are_passed_over(tmp_path, text):
    got, said = assess("depletion", table(tmp_path, text))
    assert got["N0"] == approx(250) and "ignored" in said


@pytest.mark.parametrize("name", ["Site ID", "reach", "stratum", "species", "season", "year"])
def test_groups_may_be_interleaved_and_have_subtotals(tmp_path, name):
    rows = ["2002,1,50,1", "2001,3,36,1", "2002,2,30,1", "2001,2,60,1", "2002,3,18,1"]
    rows += ["2002,total,98,3", "2001,1,100,1"]
    got, _ = assess("depletion", table(tmp_path, "\n".join([f"{name},run,catch,effort", *rows])))
    assert (got["N0:2001"], got["N0:2002"]) == approx((250, 125))


def test_recruitment_links_the_seasons_of_one_site(tmp_path):
    stocks = [("A", 2001, 250), ("A", 2002, 300), ("B", 2003, 100)]
    rows = [f"{s},{y},{n * 0.4 * 0.6**i},1" for s, y, n in stocks for i in range(3)]
    got, _ = assess("depletion", table(tmp_path, "\n".join(["area,season,catch,effort", *rows])))
    assert got["recruitment:A 2002"] == approx(300 - 250 + 196)
    assert np.isnan(got["recruitment:B 2003"])


def test_limits_that_may_not_cover_bring_a_warning(tmp_path):
    def said(q, *options):
        catches = removals(np.random.default_rng(1), 10**6, q, np.ones(5))
        path = write_table(tmp_path / "hauls.csv", catch=catches, effort=np.ones(5))
        return assess("depletion", path, *options)[1]

    assert "Give --ricker" in said(0.1, "--method", "delury")
    assert said(0.1, "--method", "delury", "--ricker") == said(0.1) == ""
    assert "N0 is too high" in said(1, "--method", "delury", "--ricker")
    assert "Over 80%" in said(0.4)


def test_the_example_has_no_warning():
    assert assess("depletion", ROOT / "configs/example_seasons.csv", "--share", 0.8)[1] == ""
