"""Data files in other layouts, under older names and with units give the same advice."""

import pytest
from conftest import ROOT, seamark
from tables import FILES, quantities, refusal, save

YEARS = list(range(2011, 2021))
CATCH = [100 + 10 * i for i in range(10)]
INDEX = [2 - i / 10 for i in range(10)]
TIDY = [["Year", *YEARS], ["Catch", *CATCH], ["Abundance index", *INDEX], ["Previous TAC", 150]]
RULES = "AvC,Islope1,CurC,ICI"


def advice(path, *options, rules=RULES):
    return quantities("advise", path, "--mp", rules, *options)[0]


def rows_of(path):
    return [line.split(",") for line in path.read_text(encoding="utf-8").splitlines()]


DOWN = [list(row) for row in zip(YEARS, CATCH, INDEX)]
LAYOUTS = {
    "falling years": [[row[0], *row[:0:-1]] for row in TIDY],
    "down, with rows above": [["Name", "Cod"], TIDY[3], ["Year", "Catch", "Index"], *DOWN],
    "down, with a constant": [["yr", "landings", "cpue", "MPrec"], *([*r, 150] for r in DOWN)],
    "names from R": [TIDY[0], TIDY[1], ["Abundance.index", *INDEX], ["previous_tac", 150]],
    "units in names": [TIDY[0], ["Catch (t)", *CATCH], TIDY[2], ["Previous TAC (kg)", 150000]],
    "a unit beside a value": [["Units", "tonnes"], *TIDY[:3], ["Previous TAC", 150000, "kg"]],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_gives_the_tidy_advice(tmp_path, layout):
    expected = advice(save(tmp_path, TIDY))
    assert advice(save(tmp_path, LAYOUTS[layout])) == pytest.approx(expected)


def test_the_kept_file_with_years_down_is_read(tmp_path):
    across = save(tmp_path, zip(*rows_of(FILES / "data_years_down.csv")))
    assert advice(FILES / "data_years_down.csv", rules="all") == advice(across, rules="all")
    listing = seamark("mp", "list", "AvC", "--data", FILES / "data_years_down.csv").stdout
    assert "Runs on data  yes" in listing


def test_a_whole_file_may_be_turned(tmp_path):
    example = ROOT / "configs" / "example_fishery.csv"
    rows = rows_of(example)
    width = max(map(len, rows))
    down = save(tmp_path, zip(*(row + [""] * (width - len(row)) for row in rows)))
    assert advice(down, rules="all") == advice(example, rules="all")


def test_rows_and_years_can_be_chosen(tmp_path):
    expected = advice(save(tmp_path, [[row[0], *row[1:9]] for row in TIDY]))
    path = save(tmp_path, [TIDY[0], ["Catch", *YEARS], ["Revised", *CATCH], *TIDY[2:]])
    assert advice(path, "--column", "catch=Revised", "--where", "year=..2018") == expected


def test_ages_may_start_at_1(tmp_path):
    rows = rows_of(FILES / "ages_from_1.csv")
    from_0 = [[row[0], 0, *row[1:]] if row[0].startswith("CAA") else row for row in rows]
    expected = advice(save(tmp_path, from_0), rules="Fratio_CC")
    assert advice(FILES / "ages_from_1.csv", rules="Fratio_CC") == expected
    listed = save(tmp_path, [*rows, ["Age", *range(1, 10), "10+"]])
    assert quantities("advise", listed, "--mp", "Fratio_CC") == (expected, "")


def test_older_rows_are_read_and_no_hint_names_another_quantity(tmp_path):
    said = seamark("advise", FILES / "old_rows.csv", "--mp", "AvC").stderr
    assert "'MSY' is taken as 'Catch Reference'" in said and "unknown" not in said
    others = ["FMSY", "Length at 5% maturity", "Age at 50% maturity", "Minimum age", "Bycatch"]
    path = save(tmp_path, [*TIDY, *([name, 1] for name in others)])
    said = seamark("advise", path, "--mp", "AvC").stderr
    assert said.count("unknown row") == len(others) and "did you mean" not in said


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([*TIDY, ["Maximum age", 2000]], "makes 2001 ages"),
        ([*TIDY, ["CAA 2020", *[1] * 2001]], "makes 2001 ages"),
        ([*TIDY, ["CAL_bins", *range(2002)]], "2001 length bins"),
        ([["Year", *range(1, 5001)], ["CPUE 2000", 1]], "2000 areas in 5000 years"),
        ([["Year", *range(1, 5001)], ["Maximum age", 1999]], "2000 ages in 5000 years"),
        ([*TIDY, ["Mean length (cm)", *YEARS], ["CAL_mids (mm)", 5, 15]], "lengths in one unit"),
    ],
)
def test_a_file_is_refused_once(tmp_path, rows, cause):
    said = refusal("advise", save(tmp_path, rows), "--mp", "AvC")
    assert cause in said and said.count("error:") == 1
