"""`advise` names a slip in the data, in a parameter or in the advice, and raises no false alarm."""

import pytest
from conftest import FAULTS, ROOT, finfish, seamark, shared_file, write_study
from test_fitted import FILES

EXAMPLE = ROOT / "configs" / "example_fishery.csv"
LINF = "Von Bertalanffy Linf parameter"
K = "Von Bertalanffy K parameter"


@pytest.mark.parametrize("form", ["table", "csv", "json"])
@pytest.mark.parametrize(
    "file, name, slips",
    [
        ("cv_as_percent", "CurC", ["CV Catch: a CV of 20 means 2000%; is it a percentage?"]),
        ("mixed_units", "slotlim", ["50% maturity: 400 is above", "LFR of 440 is above the Linf"]),
        ("tac_above_stock", "BK", ["TAC of 9000 is above the 'Current stock abundance' of 500"]),
    ],
)
def test_slips_are_named_in_every_format(file, name, slips, form):
    done = seamark("advise", FAULTS / "assess" / f"{file}.csv", "--mp", name, "--format", form)
    assert all(slip in done.stderr for slip in slips), done.stderr


def warnings_with(folder, row, factor, last_only=False):
    """On the example, with the rows of that name multiplied."""
    lines = []
    for line in EXAMPLE.read_text().splitlines():
        name, *cells = line.split(",")
        for i in range(len(cells) - 1 if last_only else 0, len(cells) if name == row else 0):
            cells[i] = str(float(cells[i]) * factor)
        lines.append(",".join([name, *cells]))
    (folder / "data.csv").write_text("\n".join(lines) + "\n")
    return seamark("advise", folder / "data.csv", "--mp", "curE").stderr


SHARES = ["Current stock depletion", "Depletion over time t", "Steepness", "BMSY/B0", "FMSY/M", "M"]
SHARES += [K, "sigmaR", "CV of length-at-age", "CV Abundance index", "Previous TAE"]
LENGTHS = [LINF, "Length at 50% maturity", "Length at 95% maturity", "Length at first capture"]
LENGTHS += ["Length at full selection", "Mean length", "Modal length (Lc)", "CAL_bins"]
WEIGHTS = ["Catch", "Current stock abundance", "Catch Reference", "Biomass Reference"]
WEIGHTS += ["Mean weight", "Previous TAC", "Average catch over time t", "Index Reference"]


@pytest.mark.parametrize(
    "rows, factors, question",
    [
        (SHARES, [100], "percentage"),
        (LENGTHS, [10, 0.1], "same unit"),
        (WEIGHTS, [1000, 0.001], "same unit"),
        (["M", K], [12, 1 / 12], "year"),
    ],
    ids=["shares", "lengths", "weights", "months"],
)
def test_a_row_in_another_unit_is_named(tmp_path, rows, factors, question):
    missed = []
    for row, factor in ((row, factor) for row in rows for factor in factors):
        lines = warnings_with(tmp_path, row, factor).splitlines()
        if not any(row.removesuffix(" parameter") in line and question in line for line in lines):
            missed.append((row, factor))
    assert missed == []


@pytest.mark.parametrize(
    "row, factor", [("Catch", 1000), ("Catch", 0.001), ("CPUE 2", 100), ("Mean length", 10)]
)
def test_a_year_in_another_unit_is_named(tmp_path, row, factor):
    warnings = warnings_with(tmp_path, row, factor, last_only=True)
    assert f"{row}: " in warnings and "in 2024" in warnings


@pytest.mark.parametrize(
    "name, setting, words",
    [
        ("CC1", "reduction=20", "Write 0.2 for 20%"),
        ("DDes", "cap=10", "Write 0.1 for 10%"),
        ("Itarget1", "target=150", "Write 1.5 for 150%"),
        ("Fratio", "multiple=75", "Write 0.75 for 75%"),
        ("AvC", "log_sd=20", "Write 0.2 for 20%"),
        ("fixed", "effort=75", "75 times the last historical year's"),
        ("fixed", "tac=1500000", "times the highest catch"),
        ("fixed", "LFR=550", "above the Linf"),
        ("fixed", "max_size=0.8", "almost no fish could be kept"),
    ],
)
def test_a_slip_in_a_parameter_is_named(name, setting, words):
    assert words in seamark("advise", EXAMPLE, "--mp", name, "--set", setting, code=None).stderr


@pytest.mark.parametrize("name", ["curE", "fixed"])
def test_a_percentage_is_named_in_a_studys_procedures_too(tmp_path, name):
    study = write_study(tmp_path, finfish(procedures=[{"use": name, "effort": [0.5, 75]}]))
    assert "Write 0.75 for 75%" in seamark("check", study).stderr


@pytest.mark.parametrize("file", [*FILES, None])
def test_sound_data_raise_no_doubt(file):
    path = shared_file(f"fishery_data/{file}.csv") if file else EXAMPLE
    lines = seamark("advise", path, "--mp", "all").stderr.splitlines()
    signs = ("?", "whole stock", "percentage", "pile up", "plus group", "stays closed")
    doubted = [line.split(": ")[1] for line in lines if any(sign in line for sign in signs)]
    # These two do advise more than the stated stock, and six times the highest catch.
    assert set(doubted) <= {"sim_1": {"fismo_fmsy"}, "ourReefFish": {"Fdem_CC"}}.get(file, set())
