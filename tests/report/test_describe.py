"""seamark describe, read in a browser."""

import re

import numpy as np
import pytest
from browser import fits_the_screen, opened, texts
from conftest import ROOT, finfish, read, seamark, simulate, write_study

LOBSTER = ROOT / "configs" / "ca_lobster.yaml"


def describe(folder, study=None, *arguments):
    page = folder / "om.html"
    seamark("describe", write_study(folder, study), "-o", page, *arguments)
    return page


def rows(page, selector):
    """The other cells of each row, by its first."""
    cells = page.execute_script(
        "return [...document.querySelectorAll(arguments[0] + ' tbody tr')]"
        ".map(row => [...row.cells].map(cell => cell.textContent))",
        selector,
    )
    return {row[0]: row[1:] for row in cells}


def shown(text):
    return float(text.replace(",", "").replace("∞", "inf"))


def hard_to_deplete(**changes):
    """The cap on F puts low depletions out of reach."""
    study = finfish(nsim=200, maxF=0.25, procedures=["curE"], **changes)
    study["stock"]["D"] = [0.05, 0.7]
    return study


def test_the_lobster_page_has_every_key_and_kind_of_figure(tmp_path):
    seamark("describe", LOBSTER, cwd=tmp_path)
    with opened(tmp_path / "ca_lobster_om.html", width=390) as page:
        assert fits_the_screen(page)
        table = rows(page, ".parameters")
        assert set(re.findall(r"^  (\w+):", LOBSTER.read_text(), re.M)) <= set(table)
        assert table["M"][0] == "0.15 to 0.2 per year, uniform"
        assert table["M"][2] == "From the FMP."
        assert table["Eobs"][0] == "0default"
        assert texts(page, "#stand-ins b") == ["Linf", "K", "D", "beta"]
        titles = "|".join(texts(page, "figcaption"))
        for title in (
            "Draws of M|Draws of Msd|Natural mortality by year|Mortality at age, 1872|Mortality "
            "at length, 2068|Recruitment deviations|Length at age|Length at 95% maturity|Maturity "
            "at age|Maturity at length|Historical effort|Future catchability|Selectivity at age|"
            "Retention at length|Ground open|Error in catch|Error in the index|Index and truth|"
            "Following a TAC|Following effort advice|Following a size limit|Vulnerable biomass, "
            "relative|Landings, relative|Fishing mortality"
        ).split("|"):
            assert title in titles
        assert "Draws of R0" not in titles
        axes = texts(page, ".axes .title")
        assert len(axes) == 2 * len(texts(page, "figure"))
        assert [axis for axis in axes if axis != "Year" and not axis.endswith(")")] == []


def test_the_numbers_are_those_of_a_run(tmp_path):
    results = simulate(tmp_path, hard_to_deplete())
    redraws = read(results, "/events/redraws")
    capped = read(results, "/events/history_f_caps")
    at_the_end = read(results, "/history/events")[:, -1].astype(int) & 1
    with opened(describe(tmp_path, hard_to_deplete())) as page:
        words = texts(page, "#overview")[0]
        for count, claim in [
            (redraws > 0, "could not reach"),
            (capped > 0, "have F held"),
            (at_the_end, "are at the cap in 2020"),
        ]:
            assert re.search(rf"(?<!\d){count.sum()} of 200 simulations \S+ {claim}", words)
        assert f"Redraws in all: {redraws.sum()}." in words
        points = rows(page, "#points")
        for name in ("SSB0", "B0", "MSY", "FMSY", "RefY", "F_SPR40"):
            found = [shown(text) for text in [points[name][0], *points[name][1].split(" to ")]]
            wanted = np.quantile(read(results, f"/reference/{name}"), [0.5, 0.05, 0.95])
            assert found == pytest.approx(wanted, rel=5e-3)
        tips = texts(page, "#stock")[0]
        for sim, m in enumerate(read(results, "/draws/M")[:3]):
            assert f"Sim {sim + 1}: {m:.4g}" in tips


def test_redraws_are_shown_to_shift_depletion(tmp_path):
    used = read(simulate(tmp_path, hard_to_deplete()), "/draws/D")
    never_redrawn = hard_to_deplete()
    never_redrawn["fleet"]["q"] = 0.1
    first = read(simulate(tmp_path, never_redrawn), "/draws/D")
    with opened(describe(tmp_path, hard_to_deplete())) as page:
        *means, moved = rows(page, "#shifts")["D"]
        wanted = [(0.05 + 0.7) / 2, first.mean(), used.mean()]
        assert [shown(mean) for mean in means] == pytest.approx(wanted, rel=5e-4)
        assert moved == "yes"
        assert rows(page, "#other-shifts")["Linf"][-1] == "not clearly"


def test_parameters_redrawn_to_agree_are_named(tmp_path):
    study = finfish(nsim=200)
    study["fleet"].update(L5=[30, 60], LFS=[30, 60])
    with opened(describe(tmp_path, study)) as page:
        shifts = rows(page, "#shifts")
        # The lesser and the greater of two uniform draws.
        assert shown(shifts["L5"][2]) == pytest.approx(40, abs=1.5)
        assert shown(shifts["LFS"][2]) == pytest.approx(50, abs=1.5)


def test_users_words_stay_text(tmp_path):
    words = "</td></svg><img src=x onerror=f()> =1+1 &amp; {}"
    study = finfish(name=words, description=words, length_unit=words, weight_unit=words)
    study["stock"]["M"] = {"value": [0.3, 0.4], "why": words, "stand_in": True}
    with opened(describe(tmp_path, study)) as page:
        assert texts(page, "h1") == [words]
        assert rows(page, "#stock")["M"][2] == words
        assert f"Linf ({words})" in texts(page, ".axes .title")
        assert page.execute_script("return document.images.length") == 0


@pytest.mark.parametrize("nsim", [1, 2])
def test_few_simulations_given_values_and_absent_plugins(tmp_path, nsim):
    study = finfish(procedures=[{"name": "mine", "library": "absent.so"}])
    study["cpars"] = {"M": [0.31, 0.32], "Cbias": [0.9, 1.1], "Find": [[1] * 20] * 2}
    path = describe(tmp_path, study, "--set", f"nsim={nsim}", "--set", "proyears=1")
    assert not re.search(r"\b(nan|NA|inf)\b", path.read_text())
    with opened(path) as page:
        table = rows(page, ".parameters")
        assert all("given by cpars" in table[key][0] for key in ("M", "Cbias", "Find"))
        assert f"Sim {nsim + 1}" not in texts(page, "main")[0]


def test_a_large_study_is_sampled_and_says_so(tmp_path):
    path = describe(tmp_path, finfish(nsim=1_000_000))
    assert path.stat().st_size < 1e6
    assert "first 10,000 of 1,000,000 simulations" in path.read_text()
    assert "first 1,000 of 1,000,000 simulations" in path.read_text()


def test_threads_do_not_change_the_page(tmp_path):
    one = describe(tmp_path, hard_to_deplete(), "--threads", 1).read_bytes()
    assert describe(tmp_path, hard_to_deplete(), "--threads", 3).read_bytes() == one


def test_bad_input_loses_nothing(tmp_path):
    page = describe(tmp_path)
    study = tmp_path / "study.yaml"
    before = page.read_bytes(), study.read_bytes()
    assert "stock.M" in seamark("describe", study, "-o", page, "--set", "stock.M=-1", code=2).stderr
    unreachable = ["--set", "stock.D=0.001", "--set", "maxF=0.01"]
    assert "cannot reach" in seamark("describe", study, "-o", page, *unreachable, code=2).stderr
    seamark("describe", study, "-o", study, code=2)
    assert (page.read_bytes(), study.read_bytes()) == before


def test_folded_tables_are_open_on_paper(tmp_path):
    seamark("describe", write_study(tmp_path), "-o", tmp_path / "page.html")
    is_seen = "return document.querySelector('details table').checkVisibility()"
    with opened(tmp_path / "page.html") as page:
        assert not page.execute_script(is_seen)
        page.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
        on_paper = page.execute_script(is_seen)
        page.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
        assert on_paper


def test_each_survey_has_its_figures(tmp_path):
    surveys = {
        "trawl": {"SL50": [30, 40], "SL95": 50, "sd": 0.2, "years": {"from": 2010, "every": 2}},
        "eggs": {"of": "spawning", "areas": [2], "timing": 0.25, "years": {"from": 2025}},
    }
    with opened(describe(tmp_path, finfish(obs={"surveys": surveys}))) as page:
        (words,) = texts(page, "#surveys")
        assert fits_the_screen(page)
    for title in ("Selectivity of trawl", "Years of trawl", "Index of trawl", "Years of eggs"):
        assert title in words
    assert "Index of eggs" not in words
    assert "6 of 20 historical years, and 7 of 15 projected" in words
    assert "0 of 20 historical years, and 11 of 15 projected" in words
    assert "spawning stock in area 2, when 25% of the year" in words
