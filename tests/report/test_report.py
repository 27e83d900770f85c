"""The managers' report, in a browser."""

import pytest
from browser import fits_the_screen, opened, texts
from conftest import csv_rows, finfish, fixed, read, seamark, simulate
from selenium.webdriver.support.ui import Select

HOSTILE = "</script><img src=x onerror=f()>"
NAMES = ["NFref", "curE", HOSTILE, "=1+1"]
CELLS = "return [...document.querySelectorAll(arguments[0])].map(e => Number(e.dataset.value))"


def report(results, *arguments):
    seamark("report", results, "-o", results.with_suffix(".html"), *arguments)
    return results.with_suffix(".html")


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    study = finfish(
        name=HOSTILE,
        nsim=20,
        procedures=["NFref", "curE", fixed(HOSTILE, effort=0), fixed("=1+1", effort=1)],
        objectives=[{"name": HOSTILE + "!", "metric": "Yield", "at_most": 0.001}],
    )
    return simulate(tmp_path_factory.mktemp("report"), study)


@pytest.mark.parametrize("script", [True, False])
def test_numbers_equal_summary_and_names_stay_text(results, script):
    rows = csv_rows(seamark("summary", results, "--format", "csv").stdout)
    with opened(report(results), width=390, script=script) as page:
        shown = page.execute_script(CELLS, "#scores .cell")
        assert shown == [float(row["value"]) for row in rows][: len(shown)]
        assert len(shown) == 4 * 13
        assert texts(page, "#scores tbody th") == ["NFref *", *NAMES[1:]]
        assert texts(page, "#answer h3")[0] == f"{HOSTILE} meets the objective."
        assert not page.find_elements("css selector", "img")
        assert fits_the_screen(page)


def test_a_constant_catch_has_no_standard_error(tmp_path):
    mean = {"name": "catch", "quantity": "landings"}
    study = finfish(nsim=20, procedures=[fixed(tac=0.7)], metrics=[mean])
    with opened(report(simulate(tmp_path, study))) as page:
        assert texts(page, "#scores .cell")[10] == "0.700±0.000"


def test_controls(results):
    with opened(report(results)) as page:
        assert "=1+1 cannot be told apart from curE on any metric." in texts(page, "li")
        Select(page.find_element("id", "baseline")).select_by_value("0")
        assert texts(page, "#differences h3") == ["Compared with NFref *"]
        yields = read(results, "/metrics/Yield")
        gaps = page.execute_script(CELLS, "[data-baseline='0'] td:nth-child(9) .cell")
        assert gaps == pytest.approx((yields[1:] - yields[0]).mean(axis=1))
        page.find_element("css selector", "#scores th:nth-child(9) button").send_keys(" ")
        column = page.execute_script(CELLS, "#scores td:nth-child(9) .cell")
        assert column == pytest.approx(sorted(yields.mean(axis=1), reverse=True))
        Select(page.find_element("id", "across")).select_by_visible_text("Yield")
        assert texts(page, "#undominated") == ["curE and =1+1"]
        page.find_element("css selector", "#filter [value='1']").click()
        assert "curE" not in texts(page, "#scores tbody th")
        assert texts(page, "#undominated") == ["=1+1"]


def test_box_plots_close_up_round_a_hidden_procedure(results):
    measure = """
        const chart = document.querySelector("#spread .chart");
        const edge = chart.getBoundingClientRect();
        const middles = (selector) => [...chart.querySelectorAll(selector)]
            .filter(e => getComputedStyle(e).display != "none").map(e => e.getBoundingClientRect())
            .map(box => (box.top + box.bottom) / 2 - edge.top).sort((a, b) => a - b);
        return [edge.height, middles(".axes .end"), middles("[data-mp][opacity]")];"""
    with opened(report(results)) as page:
        height, names, boxes = page.execute_script(measure)
        tick = page.find_element("css selector", "#filter [value='1']")
        tick.click()
        less, fewer_names, fewer_boxes = page.execute_script(measure)
        assert fewer_names == pytest.approx(names[:3], abs=0.5)
        assert fewer_boxes == pytest.approx(boxes[:3], abs=0.5)
        assert height - less == pytest.approx(names[1] - names[0], abs=0.5)
        assert "curE" not in texts(page, "#spread .axes .end:not(.filtered)")
        tick.click()
        assert page.execute_script(measure) == [height, names, boxes]


def test_one_simulation_of_one_procedure(tmp_path):
    with opened(report(simulate(tmp_path, finfish(nsim=1, procedures=["curE"])))) as page:
        assert "no objectives" in texts(page, "#answer h3")[0]


def test_bad_input_loses_nothing(results, tmp_path):
    whole = results.read_bytes()
    assert "overwrite" in seamark("report", results, "-o", results, code=2).stderr
    assert results.read_bytes() == whole
    assert "curE" in seamark("report", results, "--baseline", "curF", code=2).stderr
    (tmp_path / "cut.h5").write_bytes(whole[:5000])
    assert "truncated" in seamark("report", tmp_path / "cut.h5", code=2).stderr


def test_a_missing_figure_names_the_part_that_was_not_stored(tmp_path):
    stored = ["projection/landings", "history/F"]
    with opened(report(simulate(tmp_path, finfish(store=stored)))) as page:
        lacking = [note.split("did not store ")[1] for note in texts(page, "#futures .note")]
        assert lacking == ["ssb_ssbmsy.", "history/landings.", "projection/F."]
