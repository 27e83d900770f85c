"""The table of keys calls a key required only if no study can do without it."""

import re

import pytest
import yaml
from conftest import ROOT, seamark, write_study

PAGE = (ROOT / "docs" / "study-file.md").read_text(encoding="utf-8")
DEFAULTS = dict(re.findall(r"^\| `(\w+)` \|.*\| ((?:required|needed unless).*) \|$", PAGE, re.M))
CATCH = {"catch": str(ROOT / "configs" / "catch_history.csv"), "nyears": 30, "CurrentYr": 2023}
EFFORT = ["EffYears", "EffLower", "EffUpper", "Esd"]
BY_AGE = {"M_age_lower": [0.2] * 19, "M_age_upper": [0.3] * 19}
PERIODS = {"SelYears": [1981, 2000], "VmaxLower": [1, 1], "VmaxUpper": [1, 1]}
PERIODS |= {"L5Lower": [35, 35], "L5Upper": [40, 40], "LFSLower": [55, 55], "LFSUpper": [60, 60]}


def check(folder, omitted, added, code):
    study = yaml.safe_load((ROOT / "configs" / "example_study.yaml").read_text(encoding="utf-8"))
    study["nsim"] = 2
    for section in (study["stock"], study["fleet"], study):
        for key in omitted:
            section.pop(key, None)
    for section, keys in added.items():
        study.setdefault(section, {}).update(keys)
    return seamark("check", write_study(folder, study), code=code)


@pytest.mark.parametrize("key", DEFAULTS)
def test_a_key_without_a_substitute_is_missed(tmp_path, key):
    assert f"{key}: is missing" in check(tmp_path, [key], {}, code=2).stderr


@pytest.mark.parametrize(
    "omitted, substitute, added",
    [
        (["R0"], "SSB0", {"stock": {"SSB0": 1e6}}),
        (["R0", *EFFORT], "D", {"fleet": CATCH}),
        (["D"], "q", {"fleet": {"q": 0.2}}),
        (["D", *EFFORT], "R0", {"fleet": CATCH}),
        (["M"], "M_age_lower", {"stock": BY_AGE}),
        (["L50", "L50_95"], "age_mature", {"stock": {"age_mature": 4}}),
        (EFFORT, "cpars.Find", {"cpars": {"Find": [[1] * 40] * 2}}),
        (["L5", "LFS"], "SL50", {"fleet": {"SL50": 45, "SL95": 55}}),
        (["L5", "LFS"], "SelYears", {"fleet": PERIODS}),
    ],
)
def test_the_table_names_each_substitute(tmp_path, omitted, substitute, added):
    check(tmp_path, omitted, added, code=0)
    assert f"`{substitute}`" in DEFAULTS[omitted[0]]
