"""A plugin that reads an item without declaring it is told which, wherever it is used."""

import pytest
from conftest import FIXTURES, ROOT, finfish, read, seamark, unsanitized, write_study
from reports import report, words_in
from test_verdicts import LIGHT, SAFE, flat, winners, withheld

LIBRARY = FIXTURES / "flawed" / "undeclared.so"
TRIGGER = FIXTURES / "flawed" / "trigger.so"
FORGETFUL = FIXTURES / "flawed" / "forgetful.so"
READS = {"declines": "reads m, depletion, which", "falls_back": "reads depletion, which"}


@pytest.mark.parametrize(
    "name, words",
    [
        *READS.items(),
        pytest.param("crashes", "reads m, which", marks=unsanitized),
        ("never", "never advises: it declined every call; on ordinary data, it said: the stars"),
    ],
)
def test_check_fails_it(name, words):
    printed = seamark("mp", "check", LIBRARY, "--mp", name, code=1).stdout
    assert f"{name}: FAILED" in printed and words in printed


def test_check_passes_a_procedure_that_needs_a_long_record():
    assert "long_record: ok" in seamark("mp", "check", LIBRARY, "--mp", "long_record").stdout


@pytest.mark.parametrize("name", READS)
def test_advise_names_it(name):
    data = ROOT / "configs" / "example_fishery.csv"
    done = seamark("advise", data, "--mp", f"{name},AvC", "--plugin", LIBRARY)
    assert f"{name}: it {READS[name]}" in done.stderr


def test_run_names_it_at_the_start_and_as_the_cause_of_failure(tmp_path):
    study = finfish(plugins=[str(LIBRARY)], procedures=[*READS, "long_record"])
    warnings = seamark("run", write_study(tmp_path, study), "-o", tmp_path / "r.h5").stderr
    assert all(f"'{name}' {words}" in warnings for name, words in READS.items())
    assert f"no biology; it {READS['declines']}" in warnings
    assert "'long_record' reads" not in warnings


@pytest.mark.parametrize(
    "name, item, low, high",
    [
        ("index", 2, 0, 0.5),
        ("index", 2, 0, 0.02),
        ("index", 2, 0.3, 0.4),
        ("catch", 0, 5, 1e9),
        ("mean_length", 6, 0, 0.7),
        ("max_age", 17, 40, 1e9),
        ("depletion", 30, 0, 0.05),
        ("abundance", 31, 1e6, 1e9),
    ],
)
def test_a_trigger_far_from_ordinary_data_is_found(tmp_path, name, item, low, high):
    given = {"item": item, "low": low, "high": high}
    study = finfish(plugins=[str(TRIGGER)], procedures=[{"use": "trigger", **given}])
    assert f"reads {name}, which" in seamark("check", write_study(tmp_path, study)).stderr


def test_check_finds_a_trigger_too():
    assert "reads index" in seamark("mp", "check", TRIGGER, "--set", "high=0.3", code=1).stdout


@pytest.mark.parametrize(
    "options, models", [(["--isolate"], {}), ([], {"models": [{"name": "a"}, {"name": "b"}]})]
)
def test_such_procedures_are_kept_out_of_the_answer(tmp_path, options, models):
    procedures = ["silent", "late", "seldom", {"name": "idle", "use": "seldom", "share": 0}]
    procedures += [{"use": "trigger", "high": 0.01}, LIGHT]
    plugins = [str(FORGETFUL), str(TRIGGER)]
    study = finfish(nsim=12, plugins=plugins, procedures=procedures, objectives=[SAFE], **models)
    study["stock"]["D"] = 0.6
    study["fleet"]["CurrentYr"] = 2995
    results = tmp_path / "r.h5"
    ran = seamark("run", write_study(tmp_path, study), "-o", results, *options).stdout
    assert winners(ran) == "seldom, light"
    assert withheld(results) == {
        "silent": "no_advice",
        "late": "undeclared_item",
        "seldom": "",
        "idle": "no_advice",
        "trigger": "undeclared_item",
        "light": "",
    }
    idle = read(results, "/events/idle_calls") == read(results, "/events/advice_calls")
    assert idle[2].any() and not idle[2].all()
    excluded = words_in(report(results), "excluded", "</table>")
    assert all(f"{name} It reads index" in excluded for name in ("silent", "late", "trigger"))
    assert "idle It set no advice in any call" in excluded
    for text in (ran, seamark("summary", results).stdout):
        assert "silent is excluded from the recommendation: it reads index, which" in flat(text)
        expected = "late, trigger are each excluded from the recommendation: it reads index, which"
        assert expected in flat(text)
        expected = "idle is excluded from the recommendation: it set no advice in any call"
        assert expected in flat(text)
    named = ["--plugin", FORGETFUL, "--plugin", TRIGGER]
    assert "identical" in seamark("reproduce", results, *named).stdout


def test_the_sdk_reports_no_item_that_is_declared():
    assert "reads" not in seamark("mp", "check", FORGETFUL, "--mp", "mended", code=None).stdout
