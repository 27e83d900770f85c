"""Starting a study with `init`."""

import pytest
from conftest import ROOT, seamark


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def test_the_starter_runs_without_a_warning(tmp_path):
    seamark("init", cwd=tmp_path)
    assert names_in(tmp_path) == ["seamark.schema.json", "study.yaml"]
    assert (tmp_path / "seamark.schema.json").read_text() == seamark("schema").stdout
    first_line = (tmp_path / "study.yaml").read_text().splitlines()[0]
    assert first_line == "# yaml-language-server: $schema=seamark.schema.json"
    done = seamark("run", "study.yaml", cwd=tmp_path)
    assert "stock_safe" in done.stdout and "warning" not in done.stderr


@pytest.mark.parametrize("example", ["ca_lobster_recreational", "south_coast/reference_set"])
def test_an_example_comes_with_its_files(tmp_path, example):
    study = tmp_path / "pêche nouvelle" / "mine.yaml"
    seamark("init", study, "--example", example)
    options = ["--set", "nsim=2", "--format", "csv", "-o", tmp_path / "results.h5"]
    shipped = seamark("run", ROOT / "configs" / f"{example}.yaml", *options)
    assert seamark("run", study, *options).stdout == shipped.stdout
    seamark("init", study.with_name("second.yaml"), "--example", example)


@pytest.mark.parametrize("name", ["study.yaml", "ca_lobster.yaml"])
def test_a_file_is_never_overwritten(tmp_path, name):
    (tmp_path / name).write_text("mine")
    done = seamark("init", "--example", "ca_lobster_recreational", cwd=tmp_path, code=2)
    assert name in done.stderr and "already exists" in done.stderr
    assert names_in(tmp_path) == [name] and (tmp_path / name).read_text() == "mine"


def test_another_schema_is_kept_with_a_warning(tmp_path):
    (tmp_path / "seamark.schema.json").write_text("{}")
    assert "is kept" in seamark("init", cwd=tmp_path).stderr
    assert (tmp_path / "seamark.schema.json").read_text() == "{}"


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["--example", "lobster"], "ca_lobster"),
        (["--example", "assess/spr"], "must be one of"),
        (["ca_lobster.yaml", "--example", "ca_lobster_recreational"], "that the study needs"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, arguments, cause):
    assert cause in seamark("init", *arguments, cwd=tmp_path, code=2).stderr
    assert not names_in(tmp_path)


def test_the_list_names_the_studies_that_can_be_started(tmp_path):
    lines = seamark("init", "--list", cwd=tmp_path).stdout.splitlines()
    names = [line.split()[0] for line in lines if not line.startswith(" ")]
    assert {"catch_history", "ca_lobster", "south_coast/reference_set"} <= set(names)
    assert "assess/spr" not in names and not names_in(tmp_path)
    for name in names:
        seamark("init", tmp_path / name / "mine.yaml", "--example", name)


def test_all_the_examples_are_copied_and_an_edited_one_is_kept(tmp_path):
    def contents(folder):
        return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}

    seamark("init", "--all", cwd=tmp_path)
    assert contents(tmp_path / "configs") == contents(ROOT / "configs")
    assert "0 files" in seamark("init", "--all", cwd=tmp_path).stdout
    (tmp_path / "configs" / "ca_lobster.yaml").write_text("mine")
    (tmp_path / "configs" / "example_fishery.csv").unlink()
    done = seamark("init", "--all", cwd=tmp_path)
    assert "ca_lobster.yaml is kept" in done.stderr and "1 file was" in done.stdout
    assert (tmp_path / "configs" / "ca_lobster.yaml").read_text() == "mine"
