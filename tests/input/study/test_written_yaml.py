"""YAML as R and Python write it gives the same results as YAML written by hand."""

import collections
import json
import shutil
import subprocess
from pathlib import Path

import h5py
import jsonschema
import numpy as np
import pytest
import yaml
from conftest import FIXTURES, ROOT, finfish, seamark, simulate, write_study

NAME = "caf\u00e9\u00a0x\u0085\u2028 \U0001f41f"
OBJECTIVE = {"metric": "P50", "at_least": 0.5}
CLOSURES = [{"from": 2010, "area": 1, "open": 0.5}, {"from": 2022, "area": 1, "open": 0}]


def rich_study():
    study = finfish(name=NAME, nsim=2, seed=100000, objectives=[OBJECTIVE])
    study["procedures"] = [{"name": "rule", "use": "fixed", "tac": 50, "limits": {"lag": 1}}]
    study["fleet"]["closures"] = CLOSURES
    study["cpars"] = {"Marray": (0.3 + np.arange(70).reshape(2, 35) / 1000).round(3).tolist()}
    return study


def outcome(folder, text):
    """The title, the values and the verdicts from a study with this text."""
    (folder / "written.yaml").write_text(text, encoding="utf-8")
    printed = seamark("run", "written.yaml", cwd=folder).stdout
    assert seamark("reproduce", "written.h5", cwd=folder).stdout.startswith("identical")
    with h5py.File(folder / "written.h5") as file:
        return file.attrs["name"], file["projection/ssb"][()].tolist(), printed


@pytest.fixture(name="by_hand", scope="module")
def by_hand_fixture(tmp_path_factory):
    found = outcome(tmp_path_factory.mktemp("plain"), yaml.dump(rich_study(), allow_unicode=True))
    assert found[0] == NAME
    return found


def converted(value, number=lambda x: x, text=str, sequence=list, mapping=dict):
    def convert(each):
        if isinstance(each, dict):
            return mapping((key, convert(entry)) for key, entry in each.items())
        if isinstance(each, list):
            return sequence([convert(entry) for entry in each])
        return text(each) if isinstance(each, str) else number(each)

    return convert(value)


def as_array(entries):
    return entries if isinstance(entries[0], dict) else np.asfortranarray(entries)


PYTHON_WRITERS = {
    "escaped": yaml.safe_dump,
    "floats": lambda study: yaml.safe_dump(converted(study, number=float)),
    "canonical": lambda study: yaml.safe_dump(study, canonical=True),
    "quoted": lambda study: yaml.safe_dump(study, default_style='"', width=20),
    "framed": lambda study: yaml.safe_dump(study, explicit_end=True, version=(1, 1)),
    "objects": lambda study: yaml.dump(
        converted(study, sequence=tuple, mapping=collections.OrderedDict)
    ),
    "numpy": lambda study: yaml.dump(
        converted(study, number=lambda x: np.array(x)[()], text=np.str_, sequence=as_array)
    ),
    "none": lambda study: yaml.dump(
        study | dict.fromkeys(["description", "base", "models", "pstar", "imp"])
    ),
    "paths": lambda study: yaml.dump(study | {"plugins": Path(FIXTURES), "store": {"all"}}),
    "json": json.dumps,
}


@pytest.mark.parametrize("writer", PYTHON_WRITERS)
def test_what_python_writes(tmp_path, by_hand, writer):
    assert outcome(tmp_path, PYTHON_WRITERS[writer](rich_study())) == by_hand


def through_r(folder, source, change="", options=""):
    """The file as R's yaml package writes it, with every number a double, as in R code."""
    if not shutil.which("Rscript") or subprocess.call(["Rscript", "-e", "library(yaml)"]):
        pytest.skip("R's yaml package is absent")
    code = f"""x <- yaml::read_yaml("{source}", handlers = list(int = as.numeric))
        {change}
        cat(yaml::as.yaml(x, precision = 12{options}), file = "from_r.yaml")"""
    subprocess.run(["env", "LC_ALL=C.UTF-8", "Rscript", "-e", code], cwd=folder, check=True)
    return (folder / "from_r.yaml").read_text(encoding="utf-8")


R_HABITS = """x$fleet$closures <- do.call(rbind, lapply(x$fleet$closures, as.data.frame))
    x$objectives <- x$objectives[[1]]; x$procedures <- x$procedures[[1]]
    x$imp <- list(); x$description <- NA_character_; x$stock$Mexp <- NA; x["pstar"] <- list(NULL)"""


@pytest.mark.parametrize(
    "change, options",
    [("", ", unicode = FALSE, omap = TRUE"), (R_HABITS, "")],
    ids=["omap", "habits"],
)
def test_what_r_writes(tmp_path, by_hand, change, options):
    text = through_r(tmp_path, write_study(tmp_path, rich_study()), change, options)
    assert outcome(tmp_path, text) == by_hand
    if change:
        assert "Mexp: is NA" in seamark("check", tmp_path / "written.yaml").stderr
        plain = yaml.safe_load(text.replace(".na.character", "~").replace(".na", "~"))
        jsonschema.validate(plain, json.loads(seamark("schema").stdout))


@pytest.mark.parametrize(
    "name, command",
    [
        ("spr", "spr --fishing-mortality 0.5"),
        ("per_recruit", "per-recruit"),
        ("fismo", "fismo fismo_catch.csv"),
    ],
)
def test_a_biology_that_r_wrote(tmp_path, name, command):
    folder = ROOT / "configs" / "assess"
    through_r(tmp_path, folder / f"{name}.yaml")
    words = ["assess", *command.split(), "--format", "csv", "--biology"]
    expected = seamark(*words, f"{name}.yaml", cwd=folder).stdout
    assert seamark(*words, tmp_path / "from_r.yaml", cwd=folder).stdout == expected


@pytest.mark.parametrize(
    "lone, listed",
    [
        ("procedures: curE", "procedures: [curE]"),
        ("seed: 1e+05", "seed: 100000"),
        ("seed: 18446744073709551615.0", "seed: 18446744073709551615"),
        ("nsim: 1\ncpars: {M: 0.35}", "nsim: 1\ncpars: {M: [0.35]}"),
        ("grid: {stock.h: 0.6}", "grid: {stock.h: [0.6]}"),
        ("fleets: commercial", "fleets: {commercial: {}}"),
        ("models: {name: a}", "models: [{name: a}]"),
        (
            "models: {name: [a, b], robustness: [no, yes], weight: [2.0, .na.real]}",
            "models: [{name: a}, {name: b, robustness: true}]",
        ),
        (
            "obs: {Cobs: &a {value: 0.2}, Eobs: &b {value: 0.4, why: x}, Iobs: {<<: [*a, *b]}}",
            "obs: {Cobs: 0.2, Eobs: 0.4, Iobs: 0.2}",
        ),
    ],
)
def test_short_forms(tmp_path, lone, listed):
    write_study(tmp_path, finfish(nsim=2, procedures=["Islope1"]), "base.yaml")
    found = [outcome(tmp_path, f"base: base.yaml\n{text}\n") for text in (lone, listed)]
    assert found[0] == found[1]


def test_a_lone_objective_in_a_file_of_metrics(tmp_path):
    results = simulate(tmp_path)
    said = []
    for objectives in (OBJECTIVE | {"why": None}, [OBJECTIVE]):
        file = write_study(tmp_path, {"objectives": objectives}, "metrics.yaml")
        said.append(seamark("summary", results, "--metrics", file).stdout)
    assert said[0] == said[1] != seamark("summary", results).stdout


@pytest.mark.parametrize(
    "text, words",
    [
        ("seed: 42.5", "seed: expected a whole number"),
        ("seed: 1e+20", "seed: expected a whole number"),
        ("stock: {M: [.na.real, 0.3]}", "found NA"),
        ("stock: {M: .na}", "stock.M: is missing"),
        ("models: [{name: a, weight: .na}, {name: b}]", "weight: expected a finite number"),
        ("nsim: !expr 2 + 2", "tag !expr cannot be read"),
        ("name: !!binary YQ==", "tag !!binary cannot be read"),
        ("nsim: !!python/object/apply:builtins.len [[1]]", "cannot be read"),
        ("obs: {<<: [1]}", "`<<` takes a map"),
        (f"cpars: {{Marray: {[0.3] * 210}}}", "R writes a matrix without its shape"),
    ],
)
def test_what_has_no_sure_meaning_is_refused(tmp_path, text, words):
    write_study(tmp_path, name="base.yaml")
    (tmp_path / "study.yaml").write_text(f"base: base.yaml\n{text}\n")
    assert words in seamark("check", tmp_path / "study.yaml", code=2).stderr
