"""The first screen, and the words that a manager reads."""

import re

import pytest
from browser import fits_the_screen, opened, texts
from conftest import ROOT, finfish, fixed, read, seamark, simulate, write_study
from reports import numbers, report, words_in

OPENING = """
    const chart = document.querySelector("#answer .chart");
    const before = document.createRange();
    before.setStart(document.body, 0);
    before.setEndBefore(chart);
    const box = document.body.appendChild(document.createElement("div"));
    box.append(before.cloneContents());
    return [box.innerText, chart.closest("figure").getBoundingClientRect().bottom];"""
NONE = "No procedure meets both objectives. The nearest is "
HALF = "Chance that the stock stays above half its target in any one year"


@pytest.mark.parametrize("study", ["ca_lobster", "south_coast/reference_set", "all_109"])
def test_the_first_screen_holds_the_answer_and_the_picture(tmp_path, study):
    (path,) = ROOT.glob(f"*/{study}.yaml")
    results = tmp_path / "r.h5"
    seamark("run", path, "-o", results, "--set=nsim=6", "--set=reps=1", "--set=proyears=20")
    with opened(report(results), height=800) as page:
        words, bottom = page.execute_script(OPENING)
        assert len(words.split()) <= 120 and bottom <= 800
        assert len(re.findall(r"\.(?: |$)", texts(page, ".verdict")[0])) == 2
        assert not re.search(r"\b(P10|P50|P100|PNOF|PGK|AAVY|LTY)\b|\.(ya?ml|h5|so)\b", words)
    with opened(results.with_suffix(".html"), width=360) as page:
        assert fits_the_screen(page)


def answer_of(results):
    return words_in(report(results), "answer", "</p>")


# A TAC that can be taken is the catch, so each verdict is known beforehand.
@pytest.mark.parametrize(
    "bar, answer",
    [
        ({"at_least": 2.5}, "three meets both objectives. 2 others fail."),
        (
            {"at_least": 1.5},
            "three and two meet both objectives. Of these, three gives the highest average catch.",
        ),
        ({"at_least": 1.5, "at_most": 2.5}, "two meets both objectives. 2 others fail."),
        ({"at_least": 1e9}, NONE + "three, which misses 1 of them."),
        ({"at_most": 0.5}, NONE + "one, which misses 1 of them."),
    ],
)
def test_the_answer(tmp_path, bar, answer):
    study = finfish(
        procedures=[fixed("one", tac=1), fixed("two", tac=2), fixed("three", tac=3), "NFref"],
        metrics=[{"name": "catch", "quantity": "landings"}],
        objectives=[
            {"name": "aim", "metric": "catch", **bar},
            {"name": "safe", "metric": "P50", "at_least": 0.5},  # An unlimited quota fails it.
        ],
    )
    assert answer_of(simulate(tmp_path, study)) == answer


@pytest.fixture(name="results", scope="module")
def described(tmp_path_factory):
    limits = {"max_rise": 0.1, "lag": 2}
    study = finfish(
        weight_unit="t",
        procedures=[
            {**fixed("quota", tac=3), "why": "Industry asked for it."},
            fixed("half", effort=0.5),
            {"name": "less", "use": "curE", "effort": 0.5},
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
    assert [cell for cell in cells if re.match("Adapts a rule that holds.*effort = 0.5$", cell)]
    limits = "its advice uses data that come 2 years late and rises by at most 10% at a time."
    assert [cell for cell in cells if "catch" in cell and cell.endswith(limits)]


def test_without_objectives_a_quota_that_only_the_cap_restrains_is_left_aside(tmp_path):
    procedures = [fixed(tac=1), fixed("huge", tac=1e9)]
    study = finfish(maxF=0.3, procedures=procedures)
    study["stock"]["D"] = 0.7
    results = simulate(tmp_path, study)
    assert read(results, "/metrics/P50").mean(axis=1).min() >= 0.9
    assert "Leaving aside huge, rule keeps the stock" in answer_of(results)
    assert "Under huge the quota mostly cannot be caught" in words_in(report(results), "answer")


def test_without_objectives_a_robustness_test_counts(tmp_path):
    models = [{"name": "a"}, {"name": "b", "robustness": True, "stock": {"D": 0.03}}]
    results = simulate(tmp_path, finfish(models=models, procedures=[fixed(effort=0.5)]))
    reference, harsh = read(results, "/metrics/P50").reshape(2, -1).mean(axis=1)
    assert harsh < 0.9 <= reference and "None of them keeps" in answer_of(results)


def test_the_nearest_is_judged_in_every_model(tmp_path):
    """The stock starts near 0.5 in the pool, but at 0.15 in one model."""
    study = finfish(
        models=[
            {"name": "a", "weight": 9, "stock": {"D": 0.6}},
            {"name": "b", "weight": 1, "stock": {"D": 0.15}},
        ],
        procedures=[fixed(effort=0.1)],
        metrics=[{"name": "start", "quantity": "ssb_ssb0", "years": 1}],
        objectives=[
            {"name": "sound", "metric": "start", "at_least": 0.3},
            {"name": "rich", "metric": "Yield", "at_least": 5},
        ],
    )
    assert answer_of(simulate(tmp_path, study)).endswith("2 of them in at least one model.")


@pytest.mark.parametrize(
    "keys, yardstick",
    [
        ({"quantity": "ssb", "relative_to": "SSB0"}, "its unfished level"),
        ({"quantity": "ssb", "relative_to": "B0"}, "the whole unfished biomass"),
        ({"quantity": "landings", "relative_to": "SSB0"}, "the whole unfished spawning stock"),
    ],
)
def test_a_label_names_the_divisor(results, tmp_path, keys, yardstick):
    more = {"metrics": [{"name": "own", **keys}], "report": {"metrics": ["own"]}}
    labels = featured(results, "--metrics", write_study(tmp_path, more))
    assert labels["own"].endswith(", as a share of " + yardstick)


def test_an_input_gets_no_credit_for_the_model_that_it_comes_with(tmp_path):
    """No procedure reads the index, so its error can have no effect."""
    models = [
        {"name": "a", "obs": {"Iobs": [0.1, 0.2]}},
        {"name": "b", "obs": {"Iobs": [0.3, 0.4]}, "fleet": {"qinc": 10}},
    ]
    study = finfish(nsim=40, models=models, procedures=[fixed(effort=1)])
    finding = words_in(report(simulate(tmp_path, study)), "sensitivity", "</p>")
    assert "depend most on which operating model is true." in finding


def test_a_model_s_verdict_names_only_the_objectives_behind_it(tmp_path):
    """Six simulations cannot show a chance of 90%, but they do show that the catch is too low."""
    study = finfish(
        models=[{"name": "a"}, {"name": "b"}],
        procedures=[fixed(effort=0.1)],
        metrics=[{"name": "kept", "quantity": "ssb_ssb0", "above": 0.01, "statistic": "last"}],
        objectives=[
            {"name": "safe", "metric": "kept", "at_least": 0.9},
            {"name": "rich", "metric": "Yield", "at_least": 5},
        ],
    )
    with opened(report(simulate(tmp_path, study))) as page:
        assert texts(page, ".by-model .cell") == ["✗ FailsOn objective 2"] * 2
