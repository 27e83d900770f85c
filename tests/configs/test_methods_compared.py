"""The manual's comparison of the assessment methods is what the study gives."""

import re

from conftest import ROOT, csv_rows, seamark
from pytest import approx


def test_the_manuals_table_is_current(tmp_path):
    study = ROOT / "configs" / "ca_lobster_methods.yaml"
    printed = seamark("run", study, "-o", tmp_path / "r.h5", "--format", "csv").stdout
    ours = {(row["mp"], row["metric"]): float(row["value"]) for row in csv_rows(printed)}
    page = (ROOT / "docs" / "methods-compared.md").read_text(encoding="utf-8")
    lines = re.findall(r"^\| (.*) \|$", page, re.MULTILINE)
    heading, *rows = (line.replace("`", "").split(" | ") for line in lines)
    assert len(rows) == 9
    for name, _, *values in rows:
        stated = [float(value) for value in values]
        assert stated == approx([ours[name, metric] for metric in heading[2:]], abs=0.01), name
