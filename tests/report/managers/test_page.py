"""The managers' report as a whole: its tables, users' text and bad input."""

import shutil

import pytest
from browser import fits_the_screen, opened, texts
from conftest import ROOT, csv_rows, finfish, fixed, read, seamark, simulate
from reports import numbers, report, saved, unfold, values
from selenium.webdriver.support.ui import Select

HOSTILE = "</script><img src=x onerror=f()>"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    closure = {**fixed(HOSTILE, effort=0), "why": HOSTILE + "?"}
    study = finfish(
        name=HOSTILE,
        nsim=20,
        procedures=["NFref", "curE", closure, fixed("=1+1", effort=1)],
        metrics=[{"name": "end", "quantity": "ssb", "statistic": "last", "label": HOSTILE + "."}],
        objectives=[{"name": HOSTILE + "!", "metric": "Yield", "at_most": 0.001}],
    )
    return simulate(tmp_path_factory.mktemp("report"), study)


@pytest.mark.parametrize("script", [True, False])
def test_numbers_equal_summary_and_names_stay_text(results, script):
    rows = csv_rows(seamark("summary", results, "--format", "csv").stdout)
    with opened(report(results), width=390, script=script) as page:
        unfold(page)
        assert texts(page, "#scores tbody th") == [HOSTILE, "curE", "=1+1", "NFref *"]
        expected = [
            float(row["value"])
            for name in (HOSTILE, "curE", "'=1+1", "NFref")
            for row in rows
            if row["mp"] == name
        ]
        assert values(page, "#scores .cell") == expected and len(expected) == 4 * 14
        assert texts(page, ".verdict") == [f"{HOSTILE} meets the objective. 2 others fail."]
        assert HOSTILE + "?" in texts(page, "#procedures td")
        assert not page.find_elements("css selector", "img")
        assert all("<img" not in picture for picture in saved(page, "", "svg"))
        assert "'=1+1" in {row["mp"] for row in numbers(page, "#answer")}
        assert fits_the_screen(page)


def test_a_constant_catch_has_no_standard_error(tmp_path):
    mean = {"name": "catch", "quantity": "landings"}
    study = finfish(nsim=20, procedures=[fixed(tac=0.7)], metrics=[mean])
    with opened(report(simulate(tmp_path, study))) as page:
        unfold(page)
        assert texts(page, "#scores .cell")[10] == "0.700±0.000"


def test_the_baseline_changes_and_tables_sort(results):
    yields = read(results, "/metrics/Yield")
    with opened(report(results)) as page:
        unfold(page)
        assert values(page, "[data-baseline='1'] tr:has([data-row='3']) .cell")[:4] == [0] * 4
        Select(page.find_element("id", "baseline")).select_by_value("0")
        column = "[data-baseline='0'] td:nth-child(2) .cell"
        assert values(page, column) == pytest.approx((yields[[2, 1, 3]] - yields[0]).mean(axis=1))
        page.find_element("css selector", "#scores th:nth-child(9) button").send_keys(" ")
        column = values(page, "#scores td:nth-child(9) .cell")
        assert column == pytest.approx(sorted(yields.mean(axis=1), reverse=True))


def test_one_simulation_of_one_procedure(tmp_path):
    with opened(report(simulate(tmp_path, finfish(nsim=1, procedures=["curE"])))) as page:
        assert "no objectives" in texts(page, ".verdict")[0]
        assert "one simulation" in texts(page, "#answer .caveats")[0]


def test_a_file_of_release_1_gives_the_whole_page(tmp_path):
    old = shutil.copy(ROOT / "tests" / "formats" / "version_1.h5", tmp_path / "old.h5")
    rows = csv_rows(seamark("summary", old, "--format", "csv").stdout)
    scores = {(row["mp"], row["metric"]): float(row["value"]) for row in rows}
    with opened(report(old)) as page:
        shown = numbers(page, "#answer")
        assert shown
        assert all(float(row["value"]) == scores[row["mp"], row["metric"]] for row in shown)
        assert all(texts(page, f"#{part} figure") for part in ("futures", "kobe", "trade-off"))
        assert not [does for does in texts(page, ".procedures td") if "Applies the rule" in does]


def test_bad_input_loses_nothing(results, tmp_path):
    whole = results.read_bytes()
    assert "overwrite" in seamark("report", results, "-o", results, code=2).stderr
    assert results.read_bytes() == whole
    assert "curE" in seamark("report", results, "--baseline", "curF", code=2).stderr
    assert "model" in seamark("report", results, "--model", "other", code=2).stderr
    (tmp_path / "cut.h5").write_bytes(whole[:5000])
    assert "truncated" in seamark("report", tmp_path / "cut.h5", code=2).stderr


def test_a_missing_figure_names_the_part_that_was_not_stored(tmp_path):
    stored = ["projection/landings", "history/F"]
    with opened(report(simulate(tmp_path, finfish(store=stored)))) as page:
        lacking = [note.split("did not store ")[1] for note in texts(page, "#futures .note")]
        assert lacking == ["ssb_ssbmsy.", "history/landings.", "projection/F."]
