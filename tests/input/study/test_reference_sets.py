"""Base files, reference sets and grids."""

import random
import re

import h5py
import numpy as np
import pytest
import yaml
from conftest import ROOT, finfish, read, seamark, simulate, write_study


def resolved(results):
    """The study that a results file holds."""
    with h5py.File(results) as file:
        return yaml.safe_load(file.attrs["study"])


def refusal(folder, study, *arguments):
    return seamark("check", write_study(folder, study), *arguments, code=2).stderr


def mortality(results):
    return read(results, "/draws/M").tolist()


def test_a_study_in_layers_equals_the_study_in_one_file(tmp_path):
    whole = finfish(nsim=2)
    expected = read(simulate(tmp_path, whole, name="whole"), "/projection/ssb")
    chance = random.Random(1)
    (tmp_path / "parts").mkdir()
    for _ in range(3):
        layers: list[dict] = [{"stock": {}}, {"stock": {}}, {"stock": {}}]
        for key, value in whole["stock"].items():
            winner = chance.randrange(3)
            layers[winner]["stock"][key] = value
            for layer in layers[:winner]:
                layer["stock"][key] = chance.choice([-1, [5, 6], {"normal": [1, 2]}])
        write_study(tmp_path / "parts", {**whole, **layers[0]}, "a.yaml")
        write_study(tmp_path / "parts", {"base": "a.yaml", **layers[1]}, "b.yaml")
        results = simulate(tmp_path, {"base": "parts/b.yaml", **layers[2]})
        assert np.array_equal(read(results, "/projection/ssb"), expected)


def test_forms_replace_and_null_removes(tmp_path):
    base = finfish(nsim=1)
    base["stock"].update(M={"value": 0.3, "why": "old", "stand_in": True}, K={"value": 0.2})
    write_study(tmp_path, base, "base.yaml")
    stock = {"M": 0.25, "K": {"normal": [0.2, 0.01]}, "t0": {"why": "new"}}
    study = resolved(simulate(tmp_path, {"base": "base.yaml", "stock": stock, "obs": None}))
    assert (study["stock"]["M"], study["stock"]["K"]) == (0.25, stock["K"])
    assert study["stock"]["t0"] == {"value": -0.5, "why": "new"}
    assert "obs" not in study and "base" not in study


def test_two_variants_of_one_base_combine(tmp_path):
    write_study(tmp_path, finfish(nsim=1), "core.yaml")
    write_study(tmp_path, {"base": "core.yaml", "stock": {"M": 0.21, "h": 0.5}}, "a.yaml")
    write_study(tmp_path, {"base": "core.yaml", "stock": {"h": 0.6}}, "b.yaml")
    results = simulate(tmp_path, {"base": ["a.yaml", "b.yaml"]})
    assert (mortality(results), read(results, "/draws/h").tolist()) == ([0.21], [0.6])


def test_faults_in_bases_have_their_place(tmp_path):
    (tmp_path / "a.yaml").write_text("nsim: 2\nbase: ./study.yaml\n")
    error = refusal(tmp_path, {"base": "a.yaml"})
    assert "a.yaml:2: base" in error and "cycle: study.yaml -> a.yaml -> study.yaml" in error
    assert re.search(r"study.yaml:1: base: .*gone.yaml", refusal(tmp_path, {"base": "gone.yaml"}))
    write_study(tmp_path, finfish(), "core.yaml")
    (tmp_path / "a.yaml").write_text("base: core.yaml\nstock:\n  M: -1\n")
    assert "a.yaml:3: stock.M" in refusal(tmp_path, {"base": "a.yaml"})
    for i in range(40):
        write_study(tmp_path, {"base": f"{i + 1}.yaml"}, f"{i}.yaml")
    assert "more than 32 deep" in refusal(tmp_path, {"base": "0.yaml"})


def test_the_order_in_which_a_model_is_laid_down(tmp_path):
    write_study(tmp_path, finfish(nsim=1), "core.yaml")
    write_study(tmp_path, {"nsim": 9, "stock": {"M": 0.21, "h": 0.5}}, "entry.yaml")
    models = [
        {"name": "a", "base": "entry.yaml"},
        {"name": "b", "base": "entry.yaml", "stock": {"M": 0.22, "h": 0.7}},
    ]
    study = {"base": "core.yaml", "stock": {"h": 0.6}, "models": models}
    results = simulate(tmp_path, study)
    assert (mortality(results), read(results, "/draws/h").tolist()) == ([0.21, 0.22], [0.6, 0.7])
    assert mortality(simulate(tmp_path, study, "--set", "stock.M=0.3")) == [0.3, 0.3]
    assert mortality(simulate(tmp_path, study, "--set", "models.a.stock.M=0.3")) == [0.3, 0.22]
    assert "no such model" in refusal(tmp_path, study, "--set", "models.z.stock.M=0.3")


def test_a_model_depends_on_its_name_and_not_on_the_others(tmp_path):
    def ssb(names, *arguments):
        study = finfish(nsim=3, models=[{"name": name} for name in names])
        return read(simulate(tmp_path, study, *arguments), "/projection/ssb")

    two, three = ssb("ab", "--threads", 1), ssb("cba", "--threads", 3)
    assert np.array_equal(two[:, :3], three[:, 6:]) and np.array_equal(two[:, 3:], three[:, 3:6])
    assert not np.any(two[:, :3] == two[:, 3:])


def test_a_grid_crosses_the_pooled_models(tmp_path):
    models = [{"name": "a", "weight": 3}, {"name": "b"}, {"name": "r", "robustness": True}]
    levels = {"low": {"stock": {"h": 0.5}}, "high": {"weight": 4, "stock": {"h": 0.9}}}
    study = finfish(nsim=1, models=models, grid={"stock.M": [0.2, 0.25], "h": levels})
    results = simulate(tmp_path, study)
    assert mortality(results)[:8] == [0.2, 0.2, 0.25, 0.25] * 2
    assert read(results, "/draws/h").tolist()[:8] == [0.5, 0.9] * 4
    made = resolved(results)["models"]
    assert [made[i]["name"] for i in (0, 7, 8)] == ["a_M_0.2_h_low", "b_M_0.25_h_high", "r"]
    assert [model.get("weight") for model in made] == [3, 12, 3, 12, 1, 4, 1, 4, None]


def test_cpars_count_within_a_model_and_draws_are_a_union(tmp_path):
    given = {"name": "given", "stock": {"D": None}, "cpars": {"M": [0.31, 0.32], "q": [0.1, 0.2]}}
    results = simulate(tmp_path, finfish(nsim=2, models=[{"name": "drawn"}, given]))
    assert mortality(results)[2:] == [0.31, 0.32]
    assert np.isnan(read(results, "/draws/D")).tolist() == [False, False, True, True]
    assert np.isnan(read(results, "/draws/q")).tolist() == [True, True, False, False]


def test_a_single_value_is_repeated_beside_values_by_area(tmp_path):
    results = simulate(
        tmp_path, finfish(nsim=1, grid={"stock.K": [0.2, {"by_area": [0.22, 0.24]}]})
    )
    assert read(results, "/draws/K").tolist() == [[0.2, 0.2], [0.22, 0.24]]


def test_a_catch_file_is_found_beside_the_base_that_names_it(tmp_path):
    (tmp_path / "parts").mkdir()
    rows = "".join(f"{year},10\n" for year in range(2001, 2021))
    (tmp_path / "parts" / "catch.csv").write_text("year,catch\n" + rows)
    write_study(tmp_path, finfish(nsim=1), "core.yaml")
    no_effort: dict = dict.fromkeys(["EffYears", "EffLower", "EffUpper", "Esd"])
    fleet = {"catch": "catch.csv", **no_effort}
    base = {"base": "../core.yaml", "stock": {"D": None}, "fleet": fleet}
    write_study(tmp_path / "parts", base, "caught.yaml")
    results = simulate(
        tmp_path,
        {"nsim": 1, "procedures": ["curE"], "models": [{"name": "a", "base": "parts/caught.yaml"}]},
    )
    assert np.allclose(read(results, "/history/landings"), 10)
    (tmp_path / "parts" / "catch.csv").unlink()
    assert "identical" in seamark("reproduce", results).stdout


def test_a_set_is_reproduced_and_replayed_without_its_files(tmp_path):
    write_study(tmp_path, finfish(nsim=2), "core.yaml")
    write_study(tmp_path, {"stock": {"M": 0.2}}, "low.yaml")
    models = [{"name": "a", "weight": 0.1}, {"name": "b", "base": "low.yaml", "weight": 0.7}]
    results = simulate(tmp_path, {"base": "core.yaml", "models": models, "grid": {"maxF": [2, 3]}})
    for path in tmp_path.glob("*.yaml"):
        path.unlink()
    assert "identical" in seamark("reproduce", results).stdout
    replay = seamark("mp", "replay", results, "--mp", "AvC", "--sim", 8, "--year", 2021)
    assert "model b_maxF_3" in replay.stderr


@pytest.mark.parametrize(
    "keys, message",
    [
        ({"models": []}, "at least one model"),
        ({"models": [{"weight": 1}]}, "needs a `name`"),
        ({"models": [{"name": "a"}, {"name": "a"}]}, "'a' is repeated"),
        ({"models": [{"name": "a", "weight": -1}]}, "models.1.weight"),
        ({"models": [{"name": "a", "weight": 1, "robustness": True}]}, "takes no weight"),
        ({"models": [{"name": "a", "nsim": 3}]}, "belongs at the top level"),
        ({"models": [{"name": "a", "wieght": 3}]}, "did you mean 'weight'"),
        ({"models": [{"name": "a"}, {"name": "b", "stock": {"M": -1}}]}, r"M: .*\(in model b\)"),
        ({"grid": {"fleet.CurrentYr": [2020, 2021]}}, "model CurrentYr_2021 .* CurrentYr_2020"),
        ({"grid": {"M": [0.1, 0.2]}}, "grid.M: expected named levels"),
        ({"grid": {f"stock.{key}": list(range(11)) for key in "abh"}}, "more than 1000 models"),
        ({"grid": {"maxF": [3, 0.01]}}, r"simulation [1-6], .*\(in model maxF_0.01\)"),
    ],
)
def test_a_bad_set_is_refused(tmp_path, keys, message):
    assert re.search(message, refusal(tmp_path, finfish(**keys)))


def test_a_shared_fault_is_shown_once(tmp_path):
    error = refusal(tmp_path, finfish(grid={"stock.M": [0.2, 0.3]}), "--set", "stock.h=7")
    assert error.count("stock.h") == 1 and "(in every model)" in error


def test_describe_picks_a_model(tmp_path):
    study = write_study(tmp_path, finfish(grid={"stock.M": [0.213, 0.347]}))
    page = tmp_path / "om.html"
    assert "M_0.213, M_0.347" in seamark("describe", study, "-o", page).stderr
    seamark("describe", study, "-o", page, "--model", "M_0.347")
    assert "M_0.347 alone" in page.read_text() and "M_0.213" not in page.read_text()
    assert "no model 'x'" in seamark("describe", study, "--model", "x", code=2).stderr


def test_the_manuals_examples_are_valid(tmp_path):
    seamark("init", "--all", cwd=tmp_path)
    page = (ROOT / "docs" / "reference-sets.md").read_text()
    for example in re.findall(r"```yaml\n(base: configs/ca_.*?)```", page, re.DOTALL):
        (tmp_path / "study.yaml").write_text(example)
        assert "is valid" in seamark("check", tmp_path / "study.yaml", "--set", "nsim=2").stdout


GIVEN = {"M": [0.33] * 2, "qvar": [[1] * 15] * 2, "Cbias": [1.5] * 2}


@pytest.mark.parametrize(
    "section, key, given",
    [("stock", "M", "M"), ("fleet", "qcv", "qvar"), ("obs", "Cbiascv", "Cbias")],
)
def test_a_change_that_cpars_hides_is_never_silent(tmp_path, section, key, given):
    def warnings(study, *arguments):
        said = seamark("check", write_study(tmp_path, study), *arguments).stderr
        return [line for line in said.splitlines() if re.search(rf"\.{key}\b.*cpars.{given}", line)]

    base = finfish(nsim=2, cpars=GIVEN)
    write_study(tmp_path, base, "given.yaml")
    change = {section: {key: 0.2}}
    models = [{"name": "plain"}, {"name": "changed", **change}]
    (warning,) = warnings({**base, "models": models})
    assert warning.endswith("(in model changed)")
    assert len(warnings({"base": "given.yaml", **change})) == 1
    assert len(warnings({**base, "grid": {f"{section}.{key}": [0.2]}})) == 1
    assert len(warnings(base, "--set", f"{section}.{key}=0.2")) == 1

    assert warnings(base) == []
    assert warnings({"base": "given.yaml", **change, "cpars": {given: None}}) == []
    assert warnings({"base": "given.yaml", **change, "cpars": {given: GIVEN[given]}}) == []
    assert warnings({"base": "given.yaml", **change}, "--set", "cpars=null") == []
