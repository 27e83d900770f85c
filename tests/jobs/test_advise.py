"""`seamark advise`: its options, its output, and the data files that it reads."""

import pytest
from conftest import FIXTURES, ROOT, csv_rows, seamark, shared_file

EXAMPLE = ROOT / "configs" / "example_fishery.csv"
SMALL = "Year,2001,2002,2003,2004\nCatch,10,20,0,30\n"
# Invented CPUE. The expected TACs were worked out apart from the program.
LOBSTER = {
    "Year": "2002,2003,2004,2005,2006",
    "CPUE 1": "2.0,2.1,1.9,1.8,1.7",
    "CPUE 2": "1.5,1.4,1.6,1.5,1.7",
    "CPUE 3": "1.0,1.3,0.9,1.2,1.1",
    "Previous TAC": "381",
}


def advise(path, names, *options, code=0):
    """The advice by procedure and quantity, and what went to standard error."""
    done = seamark("advise", path, "--mp", names, "--format", "csv", *options, code=code)
    assert done.stdout.startswith("mp,quantity,value\n") or not done.stdout
    advice = {(row["mp"], row["quantity"]): float(row["value"]) for row in csv_rows(done.stdout)}
    return advice, done.stderr


@pytest.fixture(name="data")
def data_fixture(tmp_path):
    def write(content):
        if isinstance(content, dict):
            content = "".join(f"{name},{values}\n" for name, values in content.items())
        path = tmp_path / "data.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def test_slope_rule_shows_its_working(data):
    options = ("--set", "lambda=2", "--set", "cap=0.1", "--notes")
    advice, said = advise(data(LOBSTER), "cpue_slope", *options)
    assert advice["cpue_slope", "TAC"] == pytest.approx(363.855, abs=5e-4)
    assert advice["cpue_slope", "note:slope"] == pytest.approx(-0.0225, abs=5e-7)
    assert advice["cpue_slope", "note:weight_1"] == pytest.approx(0.671253, abs=5e-7)
    assert not said


@pytest.mark.parametrize(
    "changes, gain, tac, warning",
    [
        *[
            ({"CPUE 1": f"2.0,{gap},1.9,1.8,1.7"}, 2, 355.571, "area 1: dropped 1")
            for gap in ("NA", "", "0", "-1", "Inf")
        ],
        ({"CPUE 1": "2.0,NA,NA,NA,1.7"}, 2, 403.405, "no weight"),
        ({"CPUE 3": "1,1,1,1,1"}, 2, 381, ""),
        ({}, 5, 342.9, ""),
        ({f"CPUE {area}": "1,NA,NA,NA,2" for area in (1, 2, 3)}, 2, 381, "TAC is kept"),
        ({"nareas": "2"}, 2, 363.855, "3 areas are used"),
    ],
)
def test_slope_rule_edge_cases(data, changes, gain, tac, warning):
    advice, said = advise(data(LOBSTER | changes), "cpue_slope", "--set", f"lambda={gain}")
    assert advice == {("cpue_slope", "TAC"): pytest.approx(tac, abs=5e-4)}
    assert warning in said and bool(warning) == bool(said)


def test_slope_rule_uses_only_the_last_five_years(data):
    longer = {name: "9," + values for name, values in LOBSTER.items() if "CPUE" in name}
    longer |= {"Year": "2001," + LOBSTER["Year"], "MPrec": "381", "LHYear": "2003"}
    advice, _ = advise(data(longer), "cpue_slope", "--set", "lambda=2")
    assert advice["cpue_slope", "TAC"] == pytest.approx(363.855, abs=5e-4)


def test_every_quantity_has_its_name(data):
    given = "tac=5 effort=0.5 LR5=10 LFR=20 max_size=90 close=[2] reallocate=1".split()
    advice, _ = advise(data(SMALL), "fixed", *(word for one in given for word in ("--set", one)))
    names = "TAC Effort LR5 LFR HS Spatial1 Spatial2 Allocate".split()
    assert list(advice) == [("fixed", name) for name in names]
    assert list(advice.values()) == [5, 0.5, 10, 20, 90, 1, 0, 1]


def test_a_parameter_for_one_procedure_prevails(data):
    advice, _ = advise(data(SMALL), "AvC,fixed", "--set", "fixed.tac=7", "--set", "tac=5")
    assert advice == {("AvC", "TAC"): 15, ("fixed", "TAC"): 7}


def test_the_others_answer_when_one_cannot(data):
    names = "matlenlim,FMSYref,throwing_at_once,AvC"
    advice, said = advise(data(SMALL), names, "--plugin", FIXTURES)
    assert advice == {("AvC", "TAC"): 15}
    assert "matlenlim: no advice: it needs values in the row 'Length at 50% maturity'" in said
    assert "FMSYref: no advice: it is a reference procedure" in said
    assert "throwing_at_once: no advice: it failed" in said


def test_it_is_an_error_if_none_answers(data):
    advice, said = advise(data(SMALL), "cpue_slope", "--set", "lambda=2", code=2)
    assert not advice and "'CPUE 1', 'Previous TAC'" in said


def test_the_example_feeds_every_procedure():
    advice, said = advise(EXAMPLE, "all")
    assert ("Itarget1", "TAC") in advice and "required parameter 'lambda'" in said
    assert "needs values" not in said and "example_fishery.csv" not in said


def test_draws_are_made_on_request_and_repeat():
    def tac(names, *given):
        options = (word for one in given for word in ("--set", one))
        return advise(EXAMPLE, names, *options)[0]["AvC", "TAC"]

    assert tac("AvC") == tac("AvC", "seed=2")
    drawn = tac("AvC", "reps=99")
    assert drawn == tac("CC1,AvC", "reps=99") != tac("AvC", "reps=99", "seed=2")
    assert tac("AvC", "reps=99", "pstar=0.1") < drawn


@pytest.mark.parametrize(
    "names, given, cause",
    [
        ("Avc", "seed=1", "did you mean 'AvC'"),
        ("cpue_slope", "seed=1", "required parameter 'lambda'"),
        ("cpue_slope", "lamda=2", "did you mean 'lambda'"),
        ("cpue_slope", "lambda=two", "expected a number"),
        ("all", "lambda=-1", "at least 0"),
        ("AvC", "lambda=2", "no procedure in --mp has this parameter"),
        ("AvC", "fixed.tac=2", "'fixed' is not in --mp"),
        ("AvC", "AvC.lambda=2", "unknown parameter 'lambda'"),
        ("AvC", "reps=0", "from 1 to"),
        ("AvC", "pstar=2", "from 0 to 1"),
        ("AvC", "seed=-1", "whole number"),
        ("AvC", "reps", "NAME=VALUE"),
        (",", "seed=1", "names no procedure"),
    ],
)
def test_bad_options_are_refused(names, given, cause):
    assert cause in advise(EXAMPLE, names, "--set", given, code=2)[1]


def test_all_faults_are_listed_with_their_places(data):
    lines = {
        "Year,2001,2002,2003": "",
        "Catch,1,-2,3": "Catch, column 3: '-2' is negative",
        "Abundance index,1,2,1.2.3": "Abundance index, column 4: '1.2.3' is not a number",
        "Mean length,1,2,3,4": "Mean length, column 5: has 4 values, but 'Year' has 3",
        "MPrec,5": "",
        "Previous TAC,6": "Previous TAC: repeats the row 'MPrec' of line 5",
        "M,0,2": "M, column 3: takes one value",
        "LHYear,1999": "LHYear, column 2: 1999 is outside",
        "CAA 2007,1,2": "CAA 2007: 2007 is outside",
        "CAL_bins,0,20,10": "CAL_bins, column 4: 10 follows 20",
        "Maximum age,2.5": "Maximum age, column 2: '2.5' is not a whole number",
        "CPUE 0,1,2,3": "CPUE 0: areas are counted from 1",
        "CAL,1,2": "CAL: needs the number of its year",
        "Steepness,inf": "Steepness, column 2: 'inf' is not finite",
    }
    _, said = advise(data("\n".join(lines)), "AvC", code=2)
    for number, cause in enumerate(lines.values(), 1):
        assert (f"data.csv:{number}: {cause}" in said) == bool(cause)


@pytest.mark.parametrize(
    "content, cause",
    [
        ("Year,2001,2003\nCatch,1,2", "data.csv:1: Year, column 3: 2003 follows 2001"),
        ("Year,2001,NA,2003", "a year is missing"),
        ("", "needs a row 'Year'"),
        (SMALL + 'Name,"Cod', "data.csv:3: a quote is opened"),
        (SMALL + "CAL_mids,10,21,23", "not evenly spaced"),
        (SMALL + "CAL_bins,0,10\nCAL 2001,1,2", "has 2 values, but there are 1 length bins"),
    ],
)
def test_bad_files_are_refused(data, content, cause):
    assert cause in advise(data(content), "AvC", code=2)[1]


def test_oddities_are_read_and_doubts_are_shown(data):
    content = (
        b'\xef\xbb\xbfName,M\xe9rou\r\n,,,\r\n"Year",2001,2002,2003,2004,,\r\n'
        b' catch ,\xa0\xa010,"20", 0 ,3E1\r\ntt\r\nCAA,NA\r\nAbundence index,1\r\n'
        b"Mean length,1,2\r\nCurrent stock depletion,35\r\n"
    )
    advice, said = advise(data(content), "AvC")
    assert advice == {("AvC", "TAC"): 15}
    assert "data.csv:5: ignored the unknown row 'tt'\n" in said
    assert "did you mean 'Abundance index'" in said
    assert "ends after 2 values" in said and "is it a percentage" in said
    assert "Mérou" in seamark("advise", data(content), "--mp", "AvC").stdout


@pytest.mark.parametrize(
    "name", ["Atlantic_mackerel", "China_rockfish", "Red_snapper", "ourReefFish", "sim_1", "sim_2"]
)
def test_real_files_give_dlmtools_advice(name):
    names = ["AvC", "CC1", "Islope1", "Itarget1", "Ltarget1", "matlenlim", "MRreal"]
    expected = {
        (row["mp"], row["quantity"]): float(row["value"])
        for row in csv_rows(shared_file("fishery_data/expected_advice.csv").read_text())
        if row["file"] == name and row["mp"] in names
    }
    advice, _ = advise(shared_file(f"fishery_data/{name}.csv"), ",".join(names))
    assert advice == pytest.approx(expected, rel=1e-6)
