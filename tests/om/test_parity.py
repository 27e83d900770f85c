"""The four studies in which every draw is given, against MSEtool 3.7.6 and docs/model.md."""

import csv
from pathlib import Path

import h5py
import pytest
from conftest import ROOT, seamark

CASES = ["lobster", "long_lived_reserve", "ricker_discards", "varying_growth"]

HAS_AVX2 = " avx2 " in Path("/proc/cpuinfo").read_text()
# The widest, that of most laptops, and the narrowest.
WIDTHS = ["", "AVX2", "portable"] if HAS_AVX2 else ["", "portable"]


@pytest.mark.parametrize("width", WIDTHS)
@pytest.mark.parametrize("case", CASES)
def test_parity(case, width, tmp_path):
    folder = ROOT / "tests" / "parity" / case
    results = tmp_path / "parity.h5"
    seamark("run", folder / "study.yaml", "-o", results, env={"SEAMARK_VECTOR_WIDTH": width})
    with open(folder / "expected.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    with h5py.File(results) as file:
        procedures = list(file["projection/mp"].asstr())
        first_year = {group: file[group]["year"][0] for group in ("history", "projection")}
        stored = {name: file[name][()] for name in {row["dataset"] for row in rows}}

    wrong = []
    for row in rows:
        place = [procedures.index(row["mp"])] if row["mp"] else []
        place.append(int(row["sim"]) - 1)
        if row["year"]:
            place.append(int(row["year"]) - first_year[row["dataset"].split("/")[0]])
        ours, expected = stored[row["dataset"]][tuple(place)], float(row["value"])
        if not abs(ours - expected) <= 1e-3 * abs(expected) + 1e-6:
            wrong.append((*row.values(), ours))
    assert len(rows) > 1000
    assert not wrong, f"{len(wrong)} values differ, the first being {wrong[:5]}"
