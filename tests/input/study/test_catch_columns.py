"""A study's table of catches is read by the names of its columns."""

import pytest
import yaml
from conftest import read, seamark, write_study
from tables import FILES, book_of, save, save_book

YEARS = range(2009, 2021)


def study_of(catch, **changes):
    study = yaml.safe_load((FILES / "catch_and_effort.yaml").read_text(encoding="utf-8"))
    study["fleet"]["catch"] = catch
    return {**study, "nsim": 1, "proyears": 2, **changes}


def run(folder, header, *rows, code=0, changes=None, **keys):
    save(folder, [["year", *header], *([year, *row] for year in YEARS for row in rows)])
    study = write_study(folder, study_of({"file": "table.csv", **keys}, **(changes or {})))
    return seamark("run", study, "-o", folder / "out.h5", code=code).stderr


def by_area(folder):
    return read(folder / "out.h5", "/history/landings_by_area")[0, -1].tolist()


def test_effort_is_not_an_area(tmp_path):
    said = run(tmp_path, ["catch", "effort"], [100, 900])
    assert read(tmp_path / "out.h5", "/history/landings")[0] == pytest.approx(100)
    assert "does not use 'effort'" in said


@pytest.mark.parametrize(
    ("header", "rows", "keys", "shown"),
    [
        (["west", "east"], [[60, 40]], {}, "'west' as area 1, 'east' as area 2"),
        (["area2", "area1"], [[40, 60]], {}, "'area1' as area 1, 'area2' as area 2"),
        (["Zone II", "Zone I"], [[40, 60]], {}, "'Zone I' as area 1"),
        (["total", "north", "south", "cpue"], [[100, 60, 40, 3]], {}, "not use 'cpue', 'total'"),
        (["area", "catch"], [[2, 40], [1, 60]], {}, "'1' as area 1"),
        (["area", "catch"], [["e", 40], ["w", 60]], {"columns": ["w", "e"]}, ""),
        (["stock", "a1", "a2"], [["x", 6, 4], ["y", 60, 40]], {"where": {"stock": "y"}}, ""),
        (["x", "y"], [[5, 100]], {"column": {"catch": "y"}, "split": [0.6, 0.4]}, ""),
    ],
)
def test_areas_are_found_by_name(tmp_path, header, rows, keys, shown):
    assert shown in run(tmp_path, header, *rows, **keys)
    assert by_area(tmp_path) == pytest.approx([60, 40])


@pytest.mark.parametrize(
    ("header", "rows", "cause"),
    [
        (["effort"], [[5]], "no column of catch"),
        (["catch", "rainfall"], [[5, 9]], "choose with `columns`"),
        (["catch", "landings"], [[5, 4]], "choose with `columns`"),
        (["trawl", "longline"], [[5, 4]], "cannot take 'trawl', 'longline' for areas"),
        (["area 7", "area 4"], [[5, 4]], "cannot tell which"),
        (["stock", "catch"], [["cod", 5], ["hake", 4]], "`where: {stock: cod}`"),
        (["area 1 (kg)", "area 2 (t)"], [[5, 4]], "give the study a `weight_unit`"),
    ],
)
def test_columns_in_doubt_are_refused(tmp_path, header, rows, cause):
    assert cause in run(tmp_path, header, *rows, code=2)


def test_catches_are_converted_to_the_unit_of_the_study(tmp_path):
    said = run(tmp_path, ["area_1_kg", "area_2_t"], [60000, 40], changes={"weight_unit": "t"})
    assert by_area(tmp_path) == pytest.approx([60, 40]) and "converted from kg to t" in said


def test_a_sheet_with_its_years_across(tmp_path):
    across = [["area", *YEARS], ["area 2", *[40] * 12], ["area 1", *[60] * 12]]
    save_book(tmp_path, book_of(Data=[["year", "catch"], [1, 2], [3, 4]], Cod=across))
    study = write_study(tmp_path, study_of({"file": "book.xlsx", "sheet": "Cod"}))
    seamark("run", study, "-o", tmp_path / "out.h5")
    assert by_area(tmp_path) == pytest.approx([60, 40])


def total(folder):
    return read(folder / "out.h5", "/history/landings")[0, -1]


@pytest.mark.parametrize(
    "header",
    [
        ["C", "E"],
        ["Yt", "ft"],
        ["weight", "number"],
        ["catch (t)", "catch (numbers)"],
        ["debarquements", "marees"],
        ["captura", "viajes"],
        ["landings", "landings ($)"],
    ],
)
def test_the_symbols_and_words_of_the_field_are_known(tmp_path, header):
    assert f"does not use '{header[1]}'" in run(tmp_path, header, [100, 900])
    assert total(tmp_path) == pytest.approx(100)


@pytest.mark.parametrize("header", [["kg", "lb"], ["north_kg", "north_lb"]])
def test_one_catch_in_two_units_is_not_two_areas(tmp_path, header):
    said = run(tmp_path, header, [100, 220], code=2, changes={"weight_unit": "kg"})
    assert "choose with `columns`" in said


@pytest.mark.parametrize(
    ("header", "is_doubted"),
    [(["north", "east"], False), (["W", "E"], False), (["cod", "eel"], True), (["V1", "V2"], True)]
    + [(["W", "N"], True), (["N", "S"], False)],
)
def test_names_that_say_nothing_bring_a_warning(tmp_path, header, is_doubted):
    assert (f"give `columns: {header}`" in run(tmp_path, header, [60, 40])) == is_doubted
    assert by_area(tmp_path) == pytest.approx([60, 40])


@pytest.mark.parametrize(
    ("header", "row", "unit", "landed"),
    [
        (["catch (thousands)", "unit"], [0.1, "lb"], "lb", 100),
        (["catch_millions", "unit"], [0.1, "kg"], "t", 100),
        (["catch (10^3 t)"], [0.1], "t", 100),
        (["catch x10^6 kg"], [0.1], "t", 100),
        (["catch (Mlb)"], [0.1], "t", 45.359237),
        (["catch (kg/yr)"], [1e5], "t", 100),
        (["catch (kg live weight)"], [1e5], "t", 100),
        (["kg"], [1e5], "t", 100),
    ],
)
def test_stated_units_are_converted(tmp_path, header, row, unit, landed):
    assert "converted from" in run(tmp_path, header, row, changes={"weight_unit": unit})
    assert total(tmp_path) == pytest.approx(landed)


@pytest.mark.parametrize(
    ("header", "row", "code", "named"),
    [
        (["catch (thousands)"], [100], 2, "'thousands', but does not say of what"),
        (["catch_cwt"], [100], 2, "'cwt', which cannot be converted"),
        (["catch (piculs)"], [100], 0, "'piculs' cannot be compared"),
        (["catch", "unit"], [100, "piculs"], 0, "'piculs' cannot be compared"),
    ],
)
def test_other_units_are_named(tmp_path, header, row, code, named):
    assert named in run(tmp_path, header, row, code=code, changes={"weight_unit": "t"})


@pytest.mark.parametrize(("linf", "is_doubted"), [("", True), (" (in)", False)])
def test_a_length_without_a_unit_beside_one_with_a_unit(tmp_path, linf, is_doubted):
    rows = [["Year", *YEARS], ["Catch", *[100] * 12], ["Length at 50% maturity (in)", 16]]
    save(tmp_path, [*rows, ["Von Bertalanffy Linf parameter" + linf, 30]])
    said = seamark("advise", tmp_path / "table.csv", "--mp", "matlenlim").stderr
    assert ("lengths that state no unit" in said) == is_doubted
