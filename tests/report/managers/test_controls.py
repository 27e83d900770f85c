"""Hiding procedures, switching the model and choosing axes, in a browser."""

from urllib.parse import unquote

import numpy as np
import pytest
from browser import opened, texts
from conftest import finfish, fixed, read, simulate
from reports import numbers, report, unfold
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select

NAMES = ["light", "middling", "heavy"]
EITHER_WAY = pytest.mark.parametrize("script", [True, False])


@pytest.fixture(name="results", scope="module")
def two_models(tmp_path_factory):
    study = finfish(
        nsim=8,
        models=[{"name": "full", "stock": {"D": 0.6}}, {"name": "low", "stock": {"D": 0.15}}],
        procedures=[fixed(name, effort=e) for name, e in zip(NAMES, (0.2, 0.6, 1))],
        metrics=[{"name": "end", "quantity": "ssb_ssb0", "statistic": "last"}],
        objectives=[{"name": "aim", "metric": "end", "at_least": 0.3}],
    )
    results = simulate(tmp_path_factory.mktemp("controls"), study)
    report(results)
    return results


def box_of(page, procedure):
    return page.find_element("css selector", f"#filter [value='{procedure}']")


def press(page, *keys):
    ActionChains(page).send_keys(*keys).perform()


@EITHER_WAY
def test_a_hidden_procedure_leaves_every_figure_and_table(results, script):
    with opened(results.with_suffix(".html"), script=script) as page:
        answer = texts(page, ".verdict")
        page.find_element("css selector", "#filter summary").click()
        assert len(texts(page, "[data-mp='1']")) > 8
        box_of(page, 1).click()
        assert not texts(page, "[data-mp='1']") and texts(page, "[data-mp='0']")
        assert sorted(texts(page, ".quilt tbody th")) == ["heavy", "light"]
        assert texts(page, ".verdict") == answer


@EITHER_WAY
def test_the_keyboard_switches_the_model_and_hides_a_procedure(results, script):
    yields = read(results, "/metrics/Yield").reshape(3, 2, 8)[:, 1].mean(axis=1)
    with opened(results.with_suffix(".html"), script=script) as page:
        press(page, Keys.TAB * 3)  # Past the first picture's two links.
        assert page.switch_to.active_element.get_attribute("id") == "model"
        press(page, Keys.DOWN * 2)
        assert set(texts(page, ".view-name")) == {"Model: low"}
        assert sorted(texts(page, ".quilt td:nth-child(3)")) == sorted(f"{y:.0%}" for y in yields)
        press(page, Keys.TAB, Keys.ENTER, Keys.TAB * (4 if script else 1), " ")
        assert len(texts(page, ".quilt tbody th")) == 2


def test_the_page_can_open_at_one_model(results, tmp_path):
    copy = tmp_path / "copy.h5"
    copy.write_bytes(results.read_bytes())
    with opened(report(copy, "--model", "low")) as page:
        assert set(texts(page, ".view-name")) == {"Model: low"}
        rows = [row for row in numbers(page, "#performance") if row["metric"] == "Yield"]
    yields = read(results, "/metrics/Yield").reshape(3, 2, 8)[:, 1].mean(axis=1)
    assert {row["mp"]: float(row["value"]) for row in rows} == pytest.approx(
        dict(zip(NAMES, yields))
    )


def test_the_trade_off_follows_the_axes_and_the_filter(results):
    best = np.argsort(-read(results, "/metrics/Yield").mean(axis=1))
    with opened(results.with_suffix(".html")) as page:
        unfold(page)
        for axis in ("across", "up"):
            choice = Select(page.find_element("id", axis))
            choice.select_by_visible_text("Average catch, as a share of the best long-term catch")
        assert texts(page, ".undominated li") == [NAMES[best[0]]]
        box_of(page, best[0]).click()
        assert texts(page, ".undominated li") == [NAMES[best[1]]]
        assert "Showing 2 of 3" in texts(page, "#filter-status")[0]
        page.find_element("id", "show-all").click()
        assert texts(page, ".undominated li") == [NAMES[best[0]]]


def test_a_chart_closes_up_round_a_hidden_procedure_and_is_saved_so(results):
    rows = """
        const chart = document.querySelector("#answer .chart");
        const edge = chart.getBoundingClientRect();
        return [edge.height, [...chart.querySelectorAll(":scope > [data-mp]:not(.filtered)")]
            .map(row => row.getBoundingClientRect().top - edge.top)];"""
    save = """
        const link = document.querySelector("#answer a[download$='.svg']");
        link.addEventListener("click", event => event.preventDefault());
        link.click();
        return link.getAttribute("href");"""
    with opened(results.with_suffix(".html")) as page:
        unfold(page)
        height, tops = page.execute_script(rows)
        box_of(page, 0).click()
        less, fewer = page.execute_script(rows)
        assert fewer == pytest.approx(tops[:2], abs=1)
        assert height - less == pytest.approx(tops[1] - tops[0], abs=1)
        picture = unquote(page.execute_script(save))
        assert ">heavy<" in picture and ">light<" not in picture
        box_of(page, 0).click()
        assert page.execute_script(rows) == [height, tops]


def test_paper_has_the_figures_and_not_the_controls(results):
    with opened(results.with_suffix(".html")) as page:
        on_screen = texts(page, "figcaption:not(details *)")
        page.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
        on_paper, controls = texts(page, "figcaption"), texts(page, "select, .downloads")
        page.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
    assert set(on_screen) <= set(on_paper) and not controls
