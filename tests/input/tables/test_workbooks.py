"""What a workbook hides or has not calculated never becomes a number unseen."""

import openpyxl
import pytest
from tables import FILES, book_of, quantities, refusal, save_book, series
from test_import import changed, convert, save, value

TABLE = [["year", "catch", "index"], *series()]
DOUBLED = [TABLE[0], *([year, 2 * catch, index] for year, catch, index in series())]
MEAN = sum(row[1] for row in series()) / len(series())


def storing(saved):
    return (r"</f><v ?/>|</f><v></v>", f"</f><v>{saved}</v>")


def mean_catch(path, *options):
    values, said = quantities("advise", path, "--mp", "AvC", *options)
    return values["AvCTAC"], said


def test_the_kept_workbooks():
    values = quantities("assess", "production", FILES / "hidden_sheet.xlsx")[0]
    assert values["MSY"] == pytest.approx(994, abs=1)
    said = refusal("assess", "production", FILES / "uncalculated_formulas.xlsx")
    assert ":32: catch, column 2" in said and "never calculated" in said


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_read_only_when_named(tmp_path, state):
    book = book_of(Data=DOUBLED, Cod=TABLE)
    book["Data"].sheet_state = state
    assert mean_catch(save_book(tmp_path, book))[0] == pytest.approx(MEAN)
    assert mean_catch(save_book(tmp_path, book), "--sheet", "data")[0] == pytest.approx(2 * MEAN)


def test_the_other_sheets_are_named(tmp_path):
    path = save_book(tmp_path, book_of(Notes=[["Draft", 2], ["Page", 1]], Cod=TABLE, Hake=DOUBLED))
    tac, said = mean_catch(path)
    assert tac == pytest.approx(MEAN) and "'Hake'" in said and "--sheet" in said
    assert "the sheets are" in refusal("advise", path, "--mp", "AvC", "--sheet", "Ling")


def test_hidden_rows_and_columns_are_shown(tmp_path):
    rows = [[*TABLE[0], "landings"], *([*row, row[1] / 2] for row in DOUBLED[1:])]
    book = book_of(Cod=rows)
    book["Cod"].column_dimensions["B"].hidden = True
    book["Cod"].row_dimensions[4].hidden = True
    values, said = quantities("assess", "production", save_book(tmp_path, book))
    assert "'landings' is taken" in said and ":4: hidden or filtered rows" in said
    assert values == quantities("assess", "production", save_book(tmp_path, book_of(a=TABLE)))[0]


@pytest.mark.parametrize(
    ("last", "saved", "cause"),
    [
        ([2013, "=400+400", 5], [storing(0)], "never calculated"),
        (["=A13+1", "=B13", "=C13"], [storing(0)], "never calculated"),
        (["=A13+1", "=B13", "=C13"], [], "no saved value"),
        (["#REF!", "#REF!", "#REF!"], [], "#REF!"),
        ([2013, 800, "#DIV/0!"], [], "#DIV/0!"),
    ],
)
def test_a_cell_without_a_value_is_refused(tmp_path, last, saved, cause):
    path = save_book(tmp_path, book_of(Cod=[*TABLE, last]), *saved)
    assert cause in refusal("assess", "production", path)
    assert cause in refusal("advise", path, "--mp", "AvC")


def test_saved_values_in_doubt_bring_a_warning(tmp_path):
    book = book_of(Cod=[["Year", 1, 2], ["Catch", 10, "=B2*3"]])
    calculated = (' fullCalcOnLoad="1"', "")
    assert mean_catch(save_book(tmp_path, book, storing(30), calculated)) == (20, "")
    assert "may be wrong" in mean_catch(save_book(tmp_path, book, storing(30)))[1]
    assert "may be wrong" in mean_catch(save_book(tmp_path, book, storing(0), calculated))[1]


def test_an_import_refuses_an_uncalculated_formula(tmp_path):
    book = openpyxl.load_workbook(save(tmp_path, changed(Stock={"Perr": ["=0.1*2", "=0.1*3"]})))
    said = refusal("import", save_book(tmp_path, book, storing(0)), "-o", tmp_path / "om.yaml")
    assert "Perr" in said and "never calculated" in said


def test_an_import_prefers_what_is_visible(tmp_path):
    sheets = changed()
    sheets["Stock revised"] = {**sheets["Stock"], "h": [0.3, 0.4], "H": [0.5, 0.6]}
    book = openpyxl.load_workbook(save(tmp_path, sheets))
    book["Stock"].sheet_state = "hidden"
    book["Stock revised"].row_dimensions[2 + list(sheets["Stock"]).index("h")].hidden = True
    study, notes = convert(tmp_path, save_book(tmp_path, book))
    assert value(study["stock"]["h"]) == [0.5, 0.6] and "Sheet Stock: is hidden" in notes
