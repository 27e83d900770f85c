"""The performance table as text, and the part of it that `summary --mp --metric` shows."""

import pytest
from conftest import csv_rows, finfish, fixed, seamark, simulate

LONG = "a_procedure_whose_name_takes_up_well_over_half_of_the_screen"
OBJECTIVES = [
    {"name": "safe", "metric": "P50", "at_least": 0.8},
    {"name": "lands", "metric": "Yield", "at_least": 0.2},
]
MODELS = [
    {"name": "usual"},
    {"name": "slow", "stock": {"M": 0.25}},
    {"name": "unsteady", "robustness": True, "stock": {"Perr": 0.4}},
]


@pytest.fixture(scope="module", params=["one model", "a set"])
def results(request, tmp_path_factory):
    study = finfish(
        name="A study with a title that goes on for so long that it cannot share a line with much",
        nsim=60,
        procedures=["NFref", fixed("hard", effort=20), fixed(LONG, effort=0.4), "FMSYref50"],
        objectives=OBJECTIVES,
    )
    if request.param == "a set":
        study["models"] = MODELS
    return simulate(tmp_path_factory.mktemp("table"), study)


def rows(results, *more):
    return csv_rows(seamark("summary", results, "--format", "csv", *more).stdout)


def conclusion(text):
    return " ".join(text[text.index("Conclusion:"):].split("\n\n")[0].split())


def test_it_fits_the_screen_and_leads_with_the_verdict(results):
    text = seamark("summary", results).stdout
    assert max(map(len, text.splitlines())) <= 100
    assert text.index("Conclusion:") < text.index("Objective met?") < text.index("PNOF")
    assert conclusion(text).startswith(f"Conclusion: {LONG} meets every objective")
    assert "FMSYref50" not in conclusion(text)


@pytest.mark.parametrize("view", [[], ["--by-model"], ["--worst"], ["--verdicts"]])
def test_a_choice_keeps_the_rows_of_the_whole(results, view):
    if seamark("summary", results, *view, code=None).returncode != 0:
        assert "needs a study with" in seamark("summary", results, *view, code=2).stderr
        return
    chosen = rows(results, *view, "--mp", f"{LONG},hard", "--metric", "Yield", "--metric", "PGK")
    expected = [
        row
        for row in rows(results, *view)
        if row["mp"] in (LONG, "hard") and row["metric"] in ("Yield", "PGK")
    ]
    assert expected and sorted(map(str, chosen)) == sorted(map(str, expected))
    assert (chosen[0]["mp"], chosen[0]["metric"]) == (LONG, "Yield")
    text = seamark("summary", results, *view, "--mp", "hard", "--metric", "lands").stdout
    assert LONG not in text and "PNOF" not in text and "Yield" in text


def test_a_choice_of_metrics_leaves_the_verdict_alone(results):
    whole = conclusion(seamark("summary", results).stdout)
    assert conclusion(seamark("summary", results, "--metric", "AAVY").stdout) == whole
    part = conclusion(seamark("summary", results, "--mp", "hard", "--metric", "Yield").stdout)
    assert "of the procedures shown, no candidate" in part


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["--mp", "hart"], "did you mean 'hard'"),
        (["--mp", "hard,"], "no procedure ''"),
        (["--metric", "yeild"], "did you mean 'Yield'"),
        (["--metric", "AAVY", "--verdicts"], "no objective is set on"),
    ],
)
def test_an_unknown_name_is_refused(results, arguments, cause):
    done = seamark("summary", results, *arguments, code=2)
    assert cause in done.stderr and not done.stdout


def test_the_verdicts_fit_a_screen(results):
    text = seamark("summary", results, "--verdicts").stdout
    assert max(map(len, text.splitlines())) <= 100
    for row in rows(results, "--verdicts"):
        part = text.split(f"Objective {row['objective']}")[1:]
        assert f": {row['metric']} at " in part[0]
        assert f" {float(row['se']):.6g} " in "".join(part)


def test_a_choice_hides_no_failure(results):
    done = seamark("summary", results, "--verdicts", "--mp", "hard", "--metric", "lands")
    assert "leave out the verdicts on safe" in done.stderr
    text = " ".join(seamark("summary", results, "--mp", "hard", "--metric", "P50").stdout.split())
    assert "None of these procedures meets" in text and "No procedure meets" not in text
    capped = [row for row in rows(results, "--mp", "hard") if row["metric"] == "f_at_cap"]
    assert float(capped[0]["value"]) > 0 and "held at its cap" in text.split("Before relying")[1]


def test_the_longest_labels_and_names_fit_the_screen(tmp_path):
    metric = {"name": "m" * 80, "quantity": "landings"}
    study = finfish(procedures=[fixed("p" * 130, effort=[0.5, 1])], metrics=[metric])
    results = simulate(tmp_path, {**study, "objectives": OBJECTIVES, "models": MODELS})
    text = seamark("summary", results).stdout
    assert max(map(len, text.splitlines())) <= 100
    assert "p" * 130 + "_effort0.5" in "".join(text.split())


def test_the_conclusion_names_a_pooled_pass_and_a_pass_that_cannot_be_judged(tmp_path):
    ruin = {"name": "ruin", "robustness": True, "fleet": {"qinc": 50}}
    study = finfish(nsim=60, procedures=[fixed(effort=0.4)], objectives=OBJECTIVES[:1])
    text = seamark("summary", simulate(tmp_path, {**study, "models": [MODELS[0], ruin]})).stdout
    assert "rule meets them when the models are pooled" in conclusion(text)
    study["stock"]["D"] = 0.8
    text = seamark("summary", simulate(tmp_path, {**study, "maxF": 0.1})).stdout
    assert "The study cannot judge rule" in conclusion(text)
