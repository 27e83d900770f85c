"""Results files that release 1 wrote, rerun by a program that has corrected some of its numbers."""

import re
import shutil

import h5py
import pytest
from conftest import ROOT, read, seamark, simulate

RELEASE_1 = ROOT / "tests" / "corrections"
DEFAULT_BINS = ROOT / "tests" / "formats" / "version_1.h5"


def corrections(results, code=1):
    return re.findall(r"^correction: (\w+):", seamark("reproduce", results, code=code).stdout, re.M)


def test_a_study_that_no_correction_touches_keeps_its_numbers():
    assert corrections(RELEASE_1 / "untouched.h5", code=0) == []


@pytest.mark.parametrize(
    "results, expected",
    [
        (DEFAULT_BINS, ["length_bins"]),
        (RELEASE_1 / "nursery.h5", ["fmsy_scale"]),
        (
            RELEASE_1 / "fleets.h5",
            ["bound_fleets", "cpue_catchability", "first_tac", "ties", "spr_fleet_mix"],
        ),
    ],
)
def test_the_corrections_that_bear_on_a_file_are_named(results, expected):
    assert corrections(results) == expected


@pytest.mark.parametrize("old", [True, False])
def test_a_changed_value_is_not_put_down_to_a_correction(tmp_path, old):
    results = shutil.copy(RELEASE_1 / "untouched.h5", tmp_path) if old else simulate(tmp_path)
    with h5py.File(results, "r+") as file:
        file["projection/ssb"][1, 0, 0] *= 1.01
    assert corrections(results) == []


def test_an_old_file_is_replayed_with_its_own_length_bins():
    done = seamark(
        "mp", "replay", DEFAULT_BINS, "--mp", "AvC", "--sim", 1, "--year", 1, "--format", "csv"
    )
    tac = next(line for line in done.stdout.splitlines() if ",tac," in line.lower()).split(",")[-1]
    position = list(read(DEFAULT_BINS, "/projection/mp")).index("AvC")
    assert float(tac) == pytest.approx(
        read(DEFAULT_BINS, "/projection/tac")[position, 0, 0], rel=1e-7
    )
    assert "correction" not in done.stderr


def test_the_manual_lists_every_correction(tmp_path):
    page = (ROOT / "docs" / "reproducing.md").read_text(encoding="utf-8").split("## Corrections")[1]
    with h5py.File(simulate(tmp_path)) as file:
        assert re.findall(r"^\| `(\w+)` \|", page, re.M) == list(file.attrs["corrections"])
