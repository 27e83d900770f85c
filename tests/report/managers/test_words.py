"""The first screen, and the words that a manager reads."""

import re

import pytest
from browser import fits_the_screen, opened, texts
from conftest import ROOT, finfish, fixed, seamark, simulate, write_study
from reports import numbers, report, words_in

OPENING = """
    const chart = document.querySelector("#answer .chart");
    const before = document.createRange();
    before.setStart(document.body, 0);
    before.setEndBefore(chart);
    const box = document.body.appendChild(document.createElement("div"));
    box.append(before.cloneContents());
    return [box.innerText, chart.closest("figure").getBoundingClientRect().bottom];"""
HALF = "Chance that the stock stays above half its target"


@pytest.mark.parametrize("study", ["ca_lobster", "south_coast/reference_set", "all_109"])
def test_the_first_screen_holds_the_answer_and_the_picture(tmp_path, study):
    (path,) = ROOT.glob(f"*/{study}.yaml")
    results = tmp_path / "r.h5"
    seamark("run", path, "-o", results, "--set", "nsim=6", "--set", "reps=1")
    with opened(report(results), height=800) as page:
        words, bottom = page.execute_script(OPENING)
        assert len(words.split()) <= 120 and bottom <= 800
        assert len(re.findall(r"\.(?: |$)", texts(page, ".verdict")[0])) == 2
        assert not re.search(r"\b(P10|P50|P100|PNOF|PGK|AAVY|LTY)\b|\.(ya?ml|h5|so)\b", words)
    with opened(results.with_suffix(".html"), width=360) as page:
        assert fits_the_screen(page)


# A TAC that can be taken is the catch, so each verdict is known beforehand.
@pytest.mark.parametrize(
    "bar, answer",
    [
        ({"at_least": 2.5}, "three meets the objective. 2 others fail."),
        (
            {"at_least": 1.5},
            "three and two meet the objective. Of these, three gives the highest average catch.",
        ),
        ({"at_least": 1.5, "at_most": 2.5}, "two meets the objective. 2 others fail."),
        ({"at_least": 1e9}, "No procedure meets the objective. The nearest is three."),
        ({"at_most": 0.5}, "No procedure meets the objective. The nearest is one."),
    ],
)
def test_the_answer(tmp_path, bar, answer):
    study = finfish(
        procedures=[fixed("one", tac=1), fixed("two", tac=2), fixed("three", tac=3), "NFref"],
        metrics=[{"name": "catch", "quantity": "landings"}],
        objectives=[{"name": "aim", "metric": "catch", **bar}],
    )
    assert words_in(report(simulate(tmp_path, study)), "answer", "</p>") == answer


@pytest.fixture(name="results", scope="module")
def described(tmp_path_factory):
    limits = {"max_rise": 0.1, "lag": 2}
    study = finfish(
        weight_unit="t",
        procedures=[
            {**fixed("quota", tac=3), "why": "Industry asked for it."},
            fixed("half", effort=0.5),
            {"name": "steady", "use": "AvC", "limits": limits},
        ],
        metrics=[
            {"name": "safe", "quantity": "ssb_ssb0", "above": 0.2, "statistic": "every_year"},
            {"name": "late", "quantity": "landings", "years": [-5, -1], "across": 0.1},
            {"name": "jobs", "quantity": "effort", "label": "Work at sea"},
        ],
        objectives=[{"name": "aim", "metric": "P50", "at_least": 0.8}],
    )
    return simulate(tmp_path_factory.mktemp("words"), study)


def featured(results, *arguments):
    with opened(report(results, *arguments)) as page:
        return {row["metric"]: row["label"] for row in numbers(page, "#performance")}


def test_the_objectives_and_four_more_have_plain_labels(results):
    assert featured(results) == {
        "P50": HALF,
        "Yield": "Average catch, as a share of the best long-term catch",
        "safe": "Chance that the stock stays above 20% of its unfished level in every year",
        "late": "Average catch in 2031–2035 (t), with 10% of futures lower",
        "jobs": "Work at sea",
    }


def test_a_study_chooses_the_metrics(results, tmp_path):
    chosen = {"report": {"metrics": ["PGK", "STY"]}}
    in_study = simulate(tmp_path, finfish(**chosen))
    assert list(featured(in_study)) == ["PGK", "STY"]
    in_file = write_study(tmp_path, chosen, "chosen.yaml")
    for arguments in (["--metrics", in_file], ["--set", "report={metrics: [PGK, STY]}"]):
        assert list(featured(results, *arguments)) == ["P50", "PGK", "STY"]


@pytest.mark.parametrize(
    "names, cause", [(["P10", "P50", "PGK", "STY", "LTY"], "at most"), (["Yeild"], "Yield")]
)
def test_a_bad_choice_is_refused_with_its_place(tmp_path, names, cause):
    error = seamark("check", write_study(tmp_path, finfish(report={"metrics": names})), code=2)
    assert re.search(r"study.yaml:\d+", error.stderr) and cause in error.stderr


def test_each_procedure_has_a_sentence_and_its_reason(results):
    with opened(report(results)) as page:
        cells = texts(page, ".procedures td")
    assert cells[cells.index("Holds the TAC at 3 t.") + 1] == "Industry asked for it."
    assert "Holds effort at 50% of its 2020 level." in cells
    limits = "Its advice uses data that come 2 years late and rises by at most 10% at a time."
    assert [cell for cell in cells if "catch" in cell and cell.endswith(limits)]
