"""Surveys in the data of `advise` and `exceptional`."""

import numpy as np
import pytest
from conftest import FIXTURES, csv_rows, finfish, read, seamark, simulate

COMMON = "Year,2015,2016,2017,2018,2019,2020\nCatch,410,395,430,402,388,399\nPrevious TAC,400\n"
VALUES = "52,47,49,44,41,42"
ROWS = f"""Survey: trawl,1,2,3,4,5,6
Index 2,NA,7,NA,8,NA,9
CV Index 2,0.3
Vuln Index 2,0,0.4,1
Index 1,{VALUES}
AddIndType,1,3,2
AddIunits,1,0,1
AddIndTiming,0,0.5,0.75
"""


def advise(folder, rows, *options, code=0):
    (folder / "data.csv").write_text(COMMON + rows)
    return seamark("advise", folder / "data.csv", *options, "--format", "csv", code=code)


def values(done):
    return [float(row["value"]) for row in csv_rows(done.stdout)]


@pytest.mark.parametrize(
    "survey, fact, expected",
    [(0, 0, 42), (1, 0, 9), (2, 0, 6)]
    + [(1, 1, 0.3), (1, 2, 0.4), (2, 3, 0.75), (1, 4, 3), (1, 5, 2)],
)
def test_a_plugin_sees_the_files_surveys(tmp_path, survey, fact, expected):
    options = ["--set", f"survey={survey}", "--set", f"fact={fact}"]
    done = advise(tmp_path, ROWS, "--plugin", FIXTURES, "--mp", "survey_echo", *options)
    assert values(done) == [expected] and "ignored" not in done.stderr


@pytest.mark.parametrize("row, name", [("Index 1", "Index_1"), ("Survey: dive", "dive")])
def test_a_survey_restates_the_index(tmp_path, row, name):
    rules = ["--mp", "Islope1,Iratio,IT5,AvC", "--set", "reps=20"]
    plain = f"Abundance index,{VALUES}\nCV Abundance index,0.4\nIndex Reference,43\n"
    other = "Abundance index,1,2,3,4,5,6\nIndex Reference,9\n"
    survey = f"{row},{VALUES}\nCV {row},0.4\nIref {row},43\n"
    expected = values(advise(tmp_path, plain, *rules))
    assert len(expected) >= 4
    assert values(advise(tmp_path, other + survey, *rules, "--survey", name)) == expected


def test_each_procedure_can_have_its_own_survey(tmp_path):
    options = ["--survey", "cpue_slope=trawl", "--survey", "index 1", "--set", "lambda=0.1"]
    done = advise(tmp_path, ROWS, "--mp", "Iratio,cpue_slope", *options)
    slope = np.polyfit(np.arange(5), np.log([2, 3, 4, 5, 6]), 1)[0]
    ratio = np.mean([41, 42]) / np.mean([47, 49, 44])
    assert values(done) == pytest.approx([399 * ratio, 400 * (1 + 0.1 * slope)])


def test_another_series_target_is_never_used(tmp_path):
    rows = ROWS + "Index Reference,9\n"
    done = advise(tmp_path, rows, "--mp", "IT5", "--survey", "trawl", code=2)
    assert "'Iref Survey: trawl'" in done.stderr


def test_a_table_with_years_down_keeps_a_lone_value_in_its_year(tmp_path):
    path = tmp_path / "down.csv"
    path.write_text("Year,Catch,Index 1,Survey: trawl\n2018,4,NA,1\n2019,5,NA,2\n2020,6,7,3\n")
    options = ["--plugin", FIXTURES, "--mp", "survey_echo", "--format", "csv"]
    assert values(seamark("advise", path, *options)) == [7]
    assert values(seamark("advise", path, *options, "--set", "survey=1")) == [3]


@pytest.mark.parametrize(
    "rows, survey, cause",
    [
        ("Index 1,1,2,-3,4,5,6\n", "Index_1", "is negative"),
        ("Index 1,1,2,3,4,5,6,7\n", "Index_1", "has 7 values, but 'Year' has 6"),
        (f"Index 1,{VALUES}\nindex_1,{VALUES}\n", "Index_1", "repeats the row"),
        (f"Index 1,{VALUES}\nAddIndType,4\n", "Index_1", "must be 1 (total)"),
        (f"Index 1,{VALUES}\nAddIunits,1,0\n", "Index_1", "rows for 1 survey"),
        (f"Index 1,{VALUES}\nVuln Index 1,0,NA,1\n", "Index_1", "a value for each age"),
        (ROWS, "dive", "the surveys are Index_1, Index_2, trawl"),
        (ROWS, "AvC=trawl", "'AvC' is not in --mp"),
    ],
)
def test_bad_surveys_are_refused(tmp_path, rows, survey, cause):
    assert cause in advise(tmp_path, rows, "--mp", "Iratio", "--survey", survey, code=2).stderr


@pytest.mark.parametrize(
    "rows",
    [
        "Index 2,1,2,-3,4,5,6\n",
        "Index 2,1,2,three,4,5,6\n",
        "Index 2,1,2,3,4,5,6,7\n",
        "Index 2" + ",x" * 150 + "\n",
        f"Index 2,{VALUES}\nindex_2,{VALUES}\n",
        f"Index 2,{VALUES}\nCV Index 2,low\n",
        f"Index 2,{VALUES}\nVuln Index 2,0,NA,1\n",
        f"Index 2,{VALUES}\nIref Index 2,1,2\n",
        f"Index 2,{VALUES}\nAddIndType,1,4\n",
        f"Index 2,{VALUES}\nAddIunits,1,kg\n",
    ],
    ids=range(10),
)
def test_a_malformed_survey_is_an_error_only_if_it_is_used(tmp_path, rows):
    rows = f"Abundance index,1,1,2,2,2,2\nIndex 1,{VALUES}\n" + rows
    done = advise(tmp_path, rows, "--mp", "Iratio")
    assert values(done) == pytest.approx([399 * 2 / (5 / 3)])
    assert "'Index_2'" in done.stderr and "cannot be used" in done.stderr
    done = advise(tmp_path, rows, "--mp", "Iratio", "--survey", "Index_1")
    assert values(done) == pytest.approx([399 * 41.5 / (140 / 3)])
    advise(tmp_path, rows, "--mp", "Iratio", "--survey", "index 2", code=2)
    advise(tmp_path, rows, "--plugin", FIXTURES, "--mp", "survey_echo", code=2)


@pytest.mark.parametrize("row", ["AddIndType,1,1", "AddIunits,1\nAddIunits,0", "AddIndTiming,May"])
def test_a_malformed_row_of_all_surveys_spoils_only_the_surveys(tmp_path, row):
    rows = f"Index 1,{VALUES}\n{row}\n"
    assert values(advise(tmp_path, rows, "--mp", "AvC")) == pytest.approx([404])
    advise(tmp_path, rows, "--mp", "Iratio", "--survey", "Index_1", code=2)


@pytest.mark.parametrize("column", ["Trawl", "survey_trawl"])
def test_exceptional_places_a_survey_among_the_simulated(tmp_path, column):
    surveys = {"other": {}, "Trawl": {"sd": 0.2, "years": {"from": 2010, "every": 2}}}
    results = simulate(tmp_path, finfish(nsim=60, obs={"surveys": surveys}, procedures=["curE"]))
    past = read(results, "/history/surveys/Trawl")[:, [17, 19]]
    future = read(results, "/projection/surveys/Trawl")[0, :, 1]
    (tmp_path / "seen.csv").write_text(f"year,{column}\n2018,30\n2020,50\n2022,1\n")
    (row,) = csv_rows(
        seamark("exceptional", results, tmp_path / "seen.csv", "--format", "csv").stdout
    )
    expected = np.quantile(future * 40 / past.mean(axis=1), [0.025, 0.5, 0.975])
    assert [float(row[key]) for key in ("low", "median", "high")] == pytest.approx(expected)
    assert (row["series"], row["flag"]) == ("survey_trawl", "below")

    options = ["--survey", "Trawl=1", "--format", "csv"]
    (row,) = csv_rows(seamark("exceptional", results, "--year", 2022, *options).stdout)
    assert float(row["percentile"]) == pytest.approx(100 * np.mean(future < 1))
    said = seamark("exceptional", results, "--year", 2023, *options, code=2).stderr
    assert "no simulation has survey_trawl in 2023" in said
