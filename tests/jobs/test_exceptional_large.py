"""seamark exceptional, when the simulated observations are too many for memory."""

import pytest
from conftest import csv_rows, finfish, seamark, simulate, unsanitized

SERIES = ["catch", "index", "spawning_index", "vulnerable_index", "cpue_1", "cpue_2"]


def observed(folder, name, years):
    rows = [",".join([str(year)] + ["1.1"] * len(SERIES)) for year in years]
    (folder / name).write_text("\n".join([",".join(["year", *SERIES]), *rows]), encoding="utf-8")
    return folder / name


@pytest.fixture(name="results", scope="module")
def results_fixture(tmp_path_factory):
    study = finfish(nsim=1800, proyears=200, procedures=["curE"], store="landings")
    return simulate(tmp_path_factory.mktemp("large"), study)


@unsanitized
def test_the_disk_gives_the_answers_of_memory_and_is_left_clean(results, tmp_path):
    scratch = tmp_path / "scratch"

    def check(table, code=0):
        arguments = ["exceptional", results, table, "--format", "csv"]
        return seamark(*arguments, env={"TMPDIR": scratch}, code=code)

    few = observed(tmp_path, "few.csv", [2019, 2021, 2100, 2220])
    many = observed(tmp_path, "many.csv", [2019, *range(2021, 2221)])
    in_memory = csv_rows(check(few).stdout)
    assert f"working values in {scratch} (TMPDIR" in check(many, code=1).stderr
    scratch.mkdir()
    on_disk = csv_rows(check(many).stdout)
    assert len(in_memory) == 18 and all(row in on_disk for row in in_memory)
    assert not list(scratch.iterdir())
