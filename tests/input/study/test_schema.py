"""The JSON Schema takes what the program takes, and catches typos."""

import json
import re

import jsonschema
import pytest
import yaml
from conftest import ROOT, finfish, seamark, write_study

STUDIES = [
    path
    for folder in ["configs", "bench", "tests/parity", "mp_plugins/templates"]
    for path in sorted((ROOT / folder).rglob("*.yaml"))
    if path.parent.name not in ("assess", "fit")
]


class EditorLoader(yaml.SafeLoader):
    """Reads 1e-5 as a number, as YAML 1.2 and so editors do."""


EditorLoader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"[-+]?[\d.]+[eE][-+]?\d+$"), list("-+.0123456789")
)


@pytest.fixture(scope="module", name="validator")
def make_validator():
    schema = json.loads(seamark("schema").stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


def faults(validator, text):
    study = yaml.load(text, EditorLoader)
    return [f"{list(error.path)}: {error.message}" for error in validator.iter_errors(study)]


@pytest.mark.parametrize("path", STUDIES, ids=lambda path: str(path.relative_to(ROOT)))
def test_every_study_is_valid(validator, path):
    assert not faults(validator, path.read_text())


@pytest.mark.parametrize(
    "page", ["study-file", "reference-sets", "sexes-areas-fleets", "metrics", "recruitment"]
)
def test_the_manuals_studies_are_valid(validator, page):
    blocks = re.findall(r"```yaml\n(.*?)```", (ROOT / f"docs/{page}.md").read_text(), re.S)
    assert blocks and not [fault for block in blocks for fault in faults(validator, block)]


def test_the_manuals_surveys_are_valid(validator):
    page = (ROOT / "docs/surveys.md").read_text()
    assert not faults(validator, re.findall(r"<<'END'\n(.*?)END", page, re.S)[0])


def test_every_key_is_described(validator):
    definitions = validator.schema["definitions"]
    for name, definition in definitions.items():
        assert definition["description"] and "](" not in definition["description"], name
        assert {"type", "enum"} & set(definition), f"{name} has no form"
    for section in ["stock", "fleet", "obs", "imp", "cpars"]:
        assert all(definitions[f"study.{section}"]["properties"].values())


@pytest.mark.parametrize(
    "text",
    [
        "nsims: 3",
        "nsim: 2.5",
        "tac_basis: landing",
        "stock: {Mm: 0.2}",
        "stock: {M: -0.2}",
        "stock: {M: [0.1, 0.2, 0.3]}",
        "stock: {M: {valeu: 0.2}}",
        "stock: {M: {by_sex: {femal: 0.2, male: 0.2}}}",
        "stock: {maxage: {normal: [10, 1]}}",
        "stock: {plusgroup: ture}",
        "fleet: {closures: [{from: 2012, area: 1, opne: 0}]}",
        "fleets: {traps: {L6: 3}}",
        "obs: {surveys: {trawl: {timming: 0.5}}}",
        "obs: {surveys: {trawl: {of: all}}}",
        "obs: {surveys: {trawl: {years: [{form: 2010}]}}}",
        "cpars: {Marary: [[1]]}",
        "models: [{name: a, stock: {Mm: 1}}]",
        "models: [{name: a, nsim: 3}]",
        "grid: {steepness: {low: {stok: {h: 0.5}}}}",
        "procedures: [{use: curE, limits: {max_raise: 0.1}}]",
        "procedures: [{use: curE, limit: {max_rise: 0.1}}]",
        "metrics: [{name: a, quantity: ssb, statistic: avg}]",
        "objectives: [{metric: Yield, atleast: 0.5}]",
    ],
)
def test_the_schema_and_the_program_refuse_a_typo(validator, tmp_path, text):
    assert faults(validator, text)
    assert validator.is_valid(finfish())
    write_study(tmp_path, name="base.yaml")
    (tmp_path / "typo.yaml").write_text(f"base: base.yaml\n{text}\n")
    seamark("check", tmp_path / "typo.yaml", code=2)
