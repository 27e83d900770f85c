"""The example with a catch history gives what the manual's walk-through says."""

import re

from conftest import ROOT, csv_rows, seamark
from pytest import approx

STUDY = ROOT / "configs" / "catch_history.yaml"
PAGE = (ROOT / "docs" / "walk-through.md").read_text(encoding="utf-8")


def verdicts(results, *options):
    return csv_rows(seamark("summary", results, "--verdicts", "--format", "csv", *options).stdout)


def passing(results, *options):
    rows = verdicts(results, *options)
    failing = {row["mp"] for row in rows if row["met"] == "0" or row["withheld"]}
    return {row["mp"] for row in rows} - failing - {"FMSYref"}


def test_the_walk_throughs_table_is_current(tmp_path):
    results = tmp_path / "r.h5"
    assert "warning" not in seamark("run", STUDY, "-o", results).stderr
    ours = {(row["mp"], row["objective"]): float(row["value"]) for row in verdicts(results)}
    rows = re.findall(r"^\| `(\w+)` \| .* \| ([\d.]+) \| (\d+) \| (yes|no) \|$", PAGE, re.MULTILINE)
    assert len(rows) == 4
    for name, safe, catch, _ in rows:
        assert float(safe) == approx(ours[name, "stock_safe"], abs=0.01)
        assert float(catch) == approx(ours[name, "good_catch"], abs=1)
    assert passing(results) == {name for name, *_, passes in rows if passes == "yes"}
    assert passing(results, "--set", "objectives.good_catch.at_least=760") == {"cpue_trend"}


def test_the_tuned_catch_is_as_stated_and_passes_with_a_margin(tmp_path):
    aim = ["--parameter", "tac", "--target", "stock_safe=0.9", "--range", "500,1000"]
    rows = csv_rows(seamark("tune", STUDY, "--mp", "current_catch", *aim, "--format", "csv").stdout)
    assert float({row["quantity"]: row["value"] for row in rows}["value"]) == approx(780, abs=5)
    added = re.findall(r"--set '(procedures\.6=.*)'", PAGE)[0]
    seamark("run", STUDY, "-o", tmp_path / "r.h5", "--set", added)
    assert "tuned_catch" in passing(tmp_path / "r.h5")


def test_nothing_passes_if_the_stock_is_more_depleted(tmp_path):
    seamark("run", STUDY, "-o", tmp_path / "r.h5", "--set", "stock.D=[0.15, 0.25]")
    assert not passing(tmp_path / "r.h5")
