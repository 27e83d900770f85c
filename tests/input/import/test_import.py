"""seamark import, on small workbooks of our own and on the agencies'."""

import math

import openpyxl
import pytest
import yaml
from conftest import SHARED, csv_rows, finfish, read, seamark, shared_file


def sheets():
    """The small finfish as {sheet: {label: cells}}."""
    study = finfish()
    study["om"] = {key: study[key] for key in ("nsim", "proyears", "interval", "maxF", "seed")}
    study["imp"] = {"TACFrac": [0.9, 1.1]}
    return {
        name: {k: v if isinstance(v, list) else [v] for k, v in study[name.lower()].items()}
        for name in ("Stock", "Fleet", "Obs", "Imp", "OM")
    }


def changed(**changes):
    book = sheets()
    for name, rows in changes.items():
        book[name].update(rows)
    return book


def save(folder, book, margin=0):
    """Writes a workbook. A label that starts with _ is left blank."""
    workbook = openpyxl.Workbook()
    for name, rows in book.items():
        sheet = workbook.create_sheet(name)
        sheet.append([None] * margin + ["Slot"])
        for label, cells in rows.items():
            sheet.append([None] * margin + [None if label[0] == "_" else label, *cells])
    workbook.save(folder / "om.xlsx")
    return folder / "om.xlsx"


def convert(folder, workbook):
    """The study, and the notes on the screen, which must also head the file."""
    notes = " ".join(seamark("import", workbook, "-o", folder / "om.yaml").stdout.split())
    text = (folder / "om.yaml").read_text(encoding="utf-8")
    assert notes in " ".join(text.replace("\n#", "\n").split())
    return yaml.safe_load(text), notes


def imported(folder, **changes):
    return convert(folder, save(folder, changed(**changes)))


def value(entry):
    return entry["value"] if isinstance(entry, dict) else entry


def test_an_import_runs_as_the_study_that_it_came_from(tmp_path):
    study, _ = imported(tmp_path)
    original = finfish(procedures=study["procedures"], tac_basis="removals")
    (tmp_path / "hand.yaml").write_text(
        yaml.safe_dump({**original, "imp": {"TACFrac": [0.9, 1.1]}})
    )
    tables = []
    for name in ("om", "hand"):
        seamark("run", tmp_path / f"{name}.yaml", "-o", tmp_path / f"{name}.h5")
        tables.append(seamark("summary", tmp_path / f"{name}.h5", "--format", "csv").stdout)
    assert tables[0] == tables[1]


@pytest.mark.parametrize(
    "sheet, rows, key, expected, note",
    [
        ("Stock", {"M": [" 0.1", "0,25"]}, "M", [0.1, 0.25], ""),
        ("Stock", {"M": [0.1, 0.2, 4]}, "M", [0.1, 0.2], "4 in D4"),
        ("Stock", {"M": [0.3, None, 4]}, "M", 0.3, "M (Stock!B4): has one value"),
        ("Stock", {"R0": [500, 7e6]}, "R0", 500, "7000000 in C3"),
        ("Stock", {"t0": [-0.1, -0.2]}, "t0", [-0.2, -0.1], "swapped"),
        ("Stock", {"h": [0.2, 1]}, "h", [0.2000000001, 1], "touches a bound"),
        ("Stock", {"a": [7e-6]}, "a", 7e-6, ""),
        ("Stock", {"AC": ["NA", "NA"]}, "AC", 0, "is not given, so it is 0"),
        ("Stock", {"Size_area_1": []}, "Size_area_1", 0.2, "Frac_area_1's range"),
        ("Stock", {"Period": [5, 9], "Amplitude": [0.1, 0.2]}, "Period", [5, 9], ""),
        ("Stock", {"Period": [5, 9]}, "Period", None, "needs both"),
        ("Stock", {"Mgrad": [-0.1, 0.1]}, "Mgrad", [-0.1, 0.1], ""),
        ("Stock", {"Lnf": [3]}, "Lnf", None, "did you mean 'Linf'"),
        ("Stock", {"linf ": [3, 4]}, "Linf", [95, 105], "repeats Linf"),
        ("Fleet", {"Esd": [], "Fsd": [0.2, 0.3]}, "Esd", [0.2, 0.3], "is now Esd"),
        ("Fleet", {"isRel": ['"TRUE"'], "L5": [0.5], "LFS": [1]}, "isRel", True, ""),
        ("Fleet", {"isRel": [], "L5": [0.5], "LFS": [1]}, "isRel", True, "multiple of L50"),
        ("Fleet", {"isRel": []}, "isRel", False, "taken as lengths"),
        ("Fleet", {"CurrentYr": []}, "CurrentYr", 20, "counted from 1"),
        ("Fleet", {"CurrentYr": [], "EffYears": [1980, 1990, 1999]}, "CurrentYr", 1999, "last of"),
        ("Fleet", {"EffYears": [20, 1, 10]}, "EffLower", [0.6, 0.8, 0.1], "sorted"),
        ("Fleet", {"EffYears": [1, 20, 20]}, "EffLower", [0.1, 0.7], "averaged"),
        ("Fleet", {"EffLower": [0.3, 0.6, 0.8]}, "EffUpper", [0.3, 0.9, 1], "position 1"),
        ("Fleet", {"MPA": ["TRUE"]}, "MPA", True, ""),
        ("Obs", {"Mcv": [0.2]}, "Mbiascv", 0.2, "is now Mbiascv"),
        ("Obs", {"Dcv": [0.1, 0.2]}, "Dobs", [0.1, 0.2], "is now Dobs"),
        ("Obs", {"Btbiascv": [0.2]}, "Btbiascv", 0.2, ""),
        ("Obs", {"Btbiascv": [0.2, 0.5]}, "Btbiascv", [0.2, 0.5], "does not span 1"),
        ("Obs", {"CAL_ESS": [200, 300]}, "CAL_ESS", 100, "lowered"),
        ("Obs", {"CAA_nsamp": [0, 0], "CAA_ESS": [0, 0]}, "CAA_ESS", 0, ""),
        ("Obs", {"Ibiascv": [0.2]}, "Ibiascv", None, "Ibiascv (Obs!B6): has no meaning"),
        ("Imp", {"ESD": [0.1, 0.2]}, "TAESD", [0.1, 0.2], "is now TAESD"),
    ],
)
def test_kinds_of_difference(tmp_path, sheet, rows, key, expected, note):
    study, notes = imported(tmp_path, **{sheet: rows})
    assert value(study[sheet.lower()].get(key)) == expected
    assert note in notes


def test_a_range_of_multipliers_keeps_its_spread(tmp_path):
    study, _ = imported(tmp_path, Obs={"Btbias": [0.5, 2]})
    logs = [math.log(0.5) + math.log(4) * (i + 0.5) / 1000 for i in range(1000)]
    variance = sum(x * x for x in logs) / 1000
    assert math.log(1 + study["obs"]["Btbiascv"] ** 2) == pytest.approx(variance, rel=1e-3)


def test_mortality_at_age_gains_age_0(tmp_path):
    lower = [age / 16 for age in range(12, 0, -1)]
    upper = [rate + 0.125 for rate in lower]
    stock = imported(tmp_path, Stock={"M": lower, "M2": upper})[0]["stock"]
    assert (stock["M_age_lower"], stock["M_age_upper"]) == ([0.75, *lower], [0.875, *upper])
    assert "M" not in stock


def test_positions_become_calendar_years(tmp_path):
    rows: dict = {"SelYears": [1, 11], "AbsSelYears": [2001, 2015]}
    for stem, ends in {"L5": [20, 30], "LFS": [40, 50], "Vmax": [1, 0.5]}.items():
        rows |= {f"{stem}Lower": ends, f"{stem}Upper": ends}
    study, notes = imported(tmp_path, Fleet={**rows, "MPA": [5, 0.5, 1], "_": [15, 0, 1]})
    fleet = study["fleet"]
    assert (fleet["SelYears"], fleet["LFSUpper"]) == ([2001, 2011], [40, 50])
    assert "L5" not in fleet and "disagrees with SelYears" in notes
    assert fleet["closures"] == [
        {"from": 2005, "area": 1, "open": 0.5},
        {"from": 2015, "area": 1, "open": 0},
    ]


def test_blank_growth_gets_marked_stand_ins(tmp_path):
    study, notes = imported(tmp_path, Stock={"Linf": [], "K": [0, 0, "in cpars"]})
    assert notes.startswith("STAND-INS")
    assert study["stock"]["K"]["stand_in"] and study["stock"]["Linf"]["stand_in"]
    assert value(study["stock"]["K"]) == pytest.approx(0.35 / 1.5, rel=1e-3)


def test_sheets_may_be_renamed_indented_or_missing(tmp_path):
    book = sheets()
    clean, _ = convert(tmp_path, save(tmp_path, book))
    renamed = {"Cod" + name.upper(): book[name] for name in ("Stock", "Fleet", "Obs", "Imp")}
    study, notes = convert(tmp_path, save(tmp_path, {**renamed, "Sums": {"x": [1]}}, margin=2))
    assert all(study[part] == clean[part] for part in ("stock", "fleet", "obs", "imp"))
    assert study["nsim"] == 48 and "Sheet OM: is missing" in notes and "Sheet Sums" in notes


def test_text_stays_text(tmp_path):
    note = 'a: "b" \\ #c {d} é\nnsim: 1 --- ' * 9 + "end"
    study, _ = imported(
        tmp_path, Stock={"D": [0.3, 0.5, note], "x\ny: 1": [note]}, OM={"Name": [7]}
    )
    assert study["stock"]["D"]["why"] == note.replace("\n", " ")
    assert (study["name"], study["nsim"]) == ("7", 6)


@pytest.mark.parametrize(
    "sheet, rows, message",
    [
        ("Stock", {"M": ["0.1-0.2"]}, "M (Stock!B4): expected a number"),
        ("Stock", {"M": [0.1, "=1/3"]}, "M (Stock!C4): expected a number"),
        ("Stock", {"R0": ["1,000"]}, "R0 (Stock!B3): expected a number"),
        ("Stock", {"M": [0.1] * 7}, "has 7 values"),
        ("Stock", {"L50": [200, 210]}, "L50 (Stock!B16): L50 (200 to 210) must be below"),
        ("Fleet", {"EffUpper": [1, None, 1]}, "EffUpper (Fleet!B7): has 1 values"),
        ("Fleet", {"isRel": ["maybe"]}, "expected TRUE or FALSE"),
        ("Fleet", {"MPA": [5, 0, 1, 1]}, "expected a year"),
        ("Fleet", {"nyears": []}, "nyears (Fleet!B2): is not given"),
    ],
)
def test_faults_name_the_cell_and_write_nothing(tmp_path, sheet, rows, message):
    workbook = save(tmp_path, changed(**{sheet: rows}))
    assert message in seamark("import", workbook, "-o", tmp_path / "om.yaml", code=2).stderr
    assert list(tmp_path.iterdir()) == [workbook]


def test_neither_the_input_nor_an_unnamed_output_is_replaced(tmp_path):
    workbook = save(tmp_path, sheets())
    before = workbook.read_bytes()
    assert "overwrite" in seamark("import", workbook, "-o", "om.xlsx", cwd=tmp_path, code=2).stderr
    assert workbook.read_bytes() == before
    seamark("import", workbook, cwd=tmp_path)
    assert "exists already" in seamark("import", workbook, cwd=tmp_path, code=2).stderr


@pytest.mark.parametrize(
    "name", sorted(p.name for p in SHARED.glob("workbooks/*.xlsx")) or ["none"]
)
def test_agency_workbooks_run_with_the_values_that_msetool_reads(tmp_path, name):
    study, _ = convert(tmp_path, shared_file(f"workbooks/{name}"))
    keys = {**study, **study["stock"], **study["fleet"], **study["obs"], **study["imp"]}
    for row in csv_rows(shared_file("workbooks/values_read_by_msetool.csv").read_text()):
        if row["workbook"] != name:
            continue
        key, expected = row["key"], [float(number) for number in row["values"].split()]
        stem = key.replace("Vmaxlen", "Vmax")
        if key == "M" and "M_age_lower" in keys:  # MSEtool takes two ages for a range.
            found = value(keys["M_age_lower"])[1:3]
        elif f"{stem}Lower" in keys:  # MSEtool has only the last period.
            found = [value(keys[stem + end])[-1] for end in ("Lower", "Upper")]
        elif isinstance(keys[key], dict) and keys[key].get("stand_in"):
            assert not any(expected), key
            continue
        else:
            found = value(keys[key])
            found = found if isinstance(found, list) else [found] * len(expected)
            expected = expected if key.startswith("Eff") else sorted(expected)
        assert found == pytest.approx(expected, rel=1e-9), key
    seamark("run", tmp_path / "om.yaml", "-o", tmp_path / "om.h5", "--set", "nsim=4")
    assert len(read(tmp_path / "om.h5", "/draws/D")) == 4
