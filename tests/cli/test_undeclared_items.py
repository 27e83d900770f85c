"""A plugin that reads an item without declaring it is told which, wherever it is used."""

import pytest
from conftest import FIXTURES, ROOT, finfish, seamark, unsanitized, write_study

LIBRARY = FIXTURES / "flawed" / "undeclared.so"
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
