"""What `seamark fit` says of bad or doubtful input, and its page."""

import pytest
from aged_fishery import Fishery
from browser import opened
from conftest import seamark
from fitting import QUICK, fit, prepare


@pytest.fixture(name="path")
def fixture_path(tmp_path):
    return prepare(tmp_path, Fishery(1, 2, variation=0.4), noise=True)


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("sigmar=0.5", "did you mean 'sigmaR'"),
        ("M=null", "M: is missing"),
        ("h=1.2", "at most 1"),
        ("h={prior: [0.7, 0.5]}", "its sd must be below 0.387"),
        ("catch=pope", "must be one of estimated, solved, pulse"),
        ("deviations.years=[1980, 2000]", "at least 1991"),
        ("deviations.shares={years: [1991, 2000], sd: 1}", "needs catches by area"),
        ("indices.acoustic={}", "is not in the data, which have survey"),
        ("indices.survey.selectivity=fleet", "fleet: is missing; there are several"),
        ("selectivity={form: given, at_age: [0, 0, 0, 0, 1]}", "which the growth and selectivity"),
        ("selectivity={form: logistic_age, L5: 3}", "L5: is not a key of this form"),
        ("selectivity={form: logistic_age, a50: 4, a95: 3}", "a95 must be at least a50"),
        ("ages=false", "a50 is needed, because trawl has no samples"),
        ("ages=absent.csv", "absent.csv"),
        ("fleets.line={}", "catch_line"),
        ("length_bins={from: 11, width: 5, count: 20}", "must be the midpoint"),
        ("estimate={K: {sd: 1}}", "names keys of a `study`"),
    ],
)
def test_a_bad_option_is_named(path, setting, message):
    assert message in seamark("fit", path, f"--set={setting}", code=2).stderr


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("years.csv", "\n1995,", "\n2021,", "years.csv:7: 1995 is missing"),
        ("years.csv", "\n1992,", "\n1992,-", "years.csv:3: catch_trawl"),
        ("years.csv", "survey_sd", "error", "survey_sd"),
        ("ages.csv", "1993,trawl", "1993,line", "ages.csv:4: is of 'line'"),
        ("ages.csv", "1993,", "1992,", "ages.csv:4: repeats"),
        ("ages.csv", ",12\n", ",13\n", "must be whole, and have no gap"),
        ("biology.csv", "\n3,", "\n4,", "must be 3"),
    ],
)
def test_a_bad_cell_is_placed(path, name, old, new, message):
    table = path.parent / name
    table.write_text(table.read_text().replace(old, new, 1))
    assert message in seamark("fit", path, code=2).stderr


@pytest.mark.parametrize(
    ("setting", "warning"),
    [
        ("maxF=0.1", "fishing is at its cap in"),
        ("indices.survey.sd=0.02", "the residuals of the index survey are"),
        ("indices={}", "survey: is not fitted"),
        ("sigmaR=null", "so it is 0.6"),
    ],
)
def test_a_doubt_is_shown(path, setting, warning):
    assert warning not in fit(path).warnings
    assert warning in fit(path, f"--set={setting}").warnings


def test_tables_saved_by_a_continental_spreadsheet_give_the_same_fit(path):
    plain = fit(path)
    for table in path.parent.glob("*.csv"):
        header, *rows = table.read_text().replace(",", ";").replace(".", ",").splitlines()
        rows = rows if table.stem == "biology" else rows[::-1]
        table.write_bytes("\r\n".join([header.title(), *rows]).encode("utf-8-sig"))
    assert fit(path)["objective"] == pytest.approx(plain["objective"], abs=1e-9)


def test_the_gaps_in_a_column_named_survey_stay_gaps(path):
    lines = (path.parent / "years.csv").read_text().splitlines()
    cells = lines[10].split(",")
    lines[10] = ",".join([*cells[:3], "", *cells[4:]])
    (path.parent / "years.csv").write_text("\n".join(lines))
    gappy = fit(path)
    (path.parent / "years.csv").write_text("\n".join(lines).replace("survey", "eggs"))
    assert (
        fit(path, "--set=indices={eggs: {selectivity: mature, timing: 0.5}}")["R0"] == gappy["R0"]
    )


def test_a_data_files_cpue_and_recruitment_are_fitted(tmp_path):
    truth = Fishery(2)
    path = prepare(tmp_path, truth, weights={"priors": 0}, indices=None, data="data.csv")
    rows = {
        "Year": range(1991, 2021),
        "Catch": truth.catch[:, 0],
        "CPUE 1": 0.02 * truth.numbers @ (truth.selectivity[0] * truth.weight),
        "Recruitment index": 0.5 * truth.numbers[:, 0],
    }
    (tmp_path / "data.csv").write_text(
        "".join(f"{k},{','.join(map(str, v))}\n" for k, v in rows.items())
    )
    found = fit(path, "--set=biology=biology.csv", "--set=ages=ages.csv")
    assert (found["q:cpue_1"], found["q:recruitment"]) == pytest.approx((0.02, 0.5), rel=1e-4)


def test_the_page_has_what_a_review_asks_for(path):
    page = path.parent / "page.html"
    found = fit(path, "--set=name=<b>Cod</b>", "-o", page, checks=("--jitters", 3, "--peels", 2))
    with opened(page) as browser:
        text = browser.execute_script("return document.body.innerText")
        drawn = browser.execute_script(
            "return document.querySelectorAll('figure:has(svg path)').length"
        )
    # The stock's 5, two for each of 4 series, three for each of 2 samples, 3 profiles, 2 and 2.
    assert drawn == 26
    assert "<b>Cod</b>" in text and f"Mohn's rho is {found['rho']:.2g}" in text
    assert "3 found this minimum" in text


def test_the_table_is_for_reading(path):
    printed = seamark("fit", path, *QUICK).stdout
    assert "LFS:net" in printed and "ssb:2000" not in printed
    assert max(map(len, printed.splitlines())) <= 100
