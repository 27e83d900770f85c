"""The Python package in packages/python, from the checkout and installed."""

import functools
import os
import random
import re
import runpy
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import h5py
import numpy as np
import pytest
import seamark
from conftest import PROGRAM, ROOT, csv_rows, finfish, read, simulate, write_study
from conftest import seamark as command

PACKAGE = ROOT / "packages" / "python"
FISHERY = ROOT / "configs" / "example_fishery.csv"
RULES = """
import random
import numpy as np

def noisy(data, state, share=1.0):
    calls = (state or 0) + 1
    noise = random.random() + np.random.rand() + data["rng"].random()
    return {"tac": share * data["catch"][-1] * (1 + noise / calls) / 2, "state": calls}

def scaled(share):
    def rule(data, state):
        return noisy(data, state, share)
    return rule

low, high = scaled(0.5), scaled(0.9)
"""
pytestmark = pytest.mark.filterwarnings("ignore::seamark.SeamarkWarning")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Works in a folder with an awkward name, and returns the folder of temporary files."""
    work, temporary = tmp_path / "it's $HOME; é", tmp_path / "temporary"
    work.mkdir()
    temporary.mkdir()
    monkeypatch.chdir(work)
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    monkeypatch.setenv("SEAMARK", str(PROGRAM))
    return temporary


def quota(data, state, tac=10.0):
    """A constant TAC."""
    return {"tac": tac}


def test_results_are_the_programs_with_labels(tmp_path):
    expected = simulate(tmp_path, finfish(), "--set", "stock.M=[0.2, 0.25]")
    r = seamark.run(tmp_path / "study.yaml", set={"stock.M": np.array([0.2, 0.25])})
    for path in r.datasets:
        group, name = path.split("/")
        np.testing.assert_array_equal(getattr(r, group)[name], read(expected, path))
    ssb = read(expected, "projection/ssb")[1, 2, 4]
    assert r.projection.ssb.sel(mp="curE", sim=3, year=2025) == ssb
    assert r.to_dataframe("ssb").set_index(["mp", "sim", "year"]).ssb["curE", 3, 2025] == ssb
    assert list(r.to_dataframe("history/ssb")) == ["sim", "year", "ssb"]
    assert list(r.to_dataframe("SSB0")) == ["sim", "SSB0"]
    rows = csv_rows(command("summary", expected, "--format", "csv").stdout)
    assert r.summary().value.tolist() == [float(row["value"]) for row in rows]


def test_a_dict_takes_numpy_values_and_paths_from_the_current_folder(scratch):
    write_study(".", name="base.yaml")
    mortality = np.linspace(0.2, 0.3, 3) + 1e-16
    study = {
        "base": "base.yaml",
        "name": 'A "name": #1\\',
        "nsim": np.int64(3),
        "cpars": {"M": mortality},
        "interim": {np.int64(2021): 12.5},
        "procedures": [quota],
    }
    r = seamark.run(study)
    assert r.draws.M.values.tolist() == mortality.tolist()
    assert r.attrs["name"] == study["name"]
    np.testing.assert_allclose(r.projection.landings.sel(year=2021), 12.5)
    del r
    assert os.listdir() == ["base.yaml"] and not os.listdir(scratch)


def test_objects_give_the_numbers_of_a_script_and_leave_the_generators_alone():
    Path("rules.py").write_text(RULES)
    rules = runpy.run_path("rules.py")
    uses = {"mine": "noisy", "low": "low", "high": "high"}
    in_script = {label: {"script": "rules.py", "use": use} for label, use in uses.items()}
    objects = {label: rules[use] for label, use in uses.items()}
    expected = seamark.run(finfish(), in_script, threads=1)
    random.seed(3)
    np.random.seed(3)
    r = seamark.run(finfish(), objects, threads=2)
    assert random.random() == random.Random(3).random()
    assert np.random.rand() == np.random.RandomState(3).rand()
    assert r.projection.identical(expected.projection) and r.projection.tac.notnull().all()
    assert seamark.advise(FISHERY, objects).equals(seamark.advise(FISHERY, in_script))


def test_every_kind_of_procedure():
    class Rule:
        def __call__(self, data):
            return {"tac": 3}

    procedures: dict = {
        "lambda, one": lambda data, state: {"tac": 1},
        "partial": functools.partial(quota, tac=2),
        "object": Rule(),
        "grid": {"use": quota, "tac": [4, 5]},
        "limited": {"use": quota, "limits": {"max_tac": 6}},
        "fixed": {"tac": 7},
    }
    r = seamark.run(write_study("."), procedures, set={"procedures.fixed.tac": 8})
    assert r.projection.tac.sel(sim=1, year=2021).to_series().to_dict() == {
        "lambda, one": 1, "partial": 2, "object": 3, "grid_tac4": 4, "grid_tac5": 5, "limited": 6,
        "fixed": 8,
    }
    assert set(r.summary(mp="lambda, one").mp) == {"lambda, one"}
    with pytest.raises(ValueError, match="needs a label"):
        seamark.run(finfish(), [Rule()])


def test_advice_keeps_procedures_of_one_name_apart():
    def AvC(data, state):
        return {"tac": 1}

    procedures: dict = {
        "a": quota, "shipped": "AvC", "own": AvC, "b": {"use": quota, "tac": 2},
        "silent": {"use": "FMSYref"}, "silent_too": "FMSYref",
    }
    with pytest.warns(seamark.SeamarkWarning, match="FMSYref"):
        advice = seamark.advise(FISHERY, procedures)
    row, = csv_rows(command("advise", FISHERY, "--mp", "AvC", "--format", "csv").stdout)
    expected = [("a", 10), ("shipped", float(row["value"])), ("own", 1), ("b", 2)]
    assert list(zip(advice.mp, advice.value)) == expected
    with pytest.raises(seamark.SeamarkError, match="advice"):
        seamark.advise(FISHERY, "FMSYref")
    with pytest.raises(ValueError, match="in its entry"):
        seamark.advise(FISHERY, procedures, set={"quota.tac": 3})
    assert seamark.advise(FISHERY, {"idle": lambda data: {}}).mp.tolist() == []
    with pytest.raises(ValueError, match="limits"):
        seamark.advise(FISHERY, [{"use": quota, "limits": {"max_tac": 1}}])


def test_errors_and_warnings(scratch):
    def broken(data, state):
        raise ValueError("no survey")

    with pytest.raises(seamark.SeamarkError, match="nsim: must be at least 1") as refusal:
        seamark.run(finfish(nsim=0), [quota])
    assert refusal.value.exit_code == 2
    assert not os.listdir() and not os.listdir(scratch)
    with pytest.warns(seamark.SeamarkWarning, match=r"package.py:\d+: ValueError: no sur") as heard:
        r = seamark.run(finfish(), [broken])
    assert heard[0].filename == __file__ and (r.events.failed_advice == 5).all()


def test_the_program_is_found_by_seamark_and_then_the_path(monkeypatch):
    monkeypatch.setenv("PATH", str(PROGRAM.parent))
    monkeypatch.setenv("SEAMARK", "absent")
    with pytest.raises(seamark.SeamarkError, match="SEAMARK is 'absent'"):
        seamark.advise(FISHERY, "AvC")
    monkeypatch.delenv("SEAMARK")
    assert list(seamark.advise(FISHERY, "AvC").quantity) == ["TAC"]
    monkeypatch.setenv("PATH", os.getcwd())
    with pytest.raises(seamark.SeamarkError, match="not on the PATH"):
        seamark.advise(FISHERY, "AvC")


@pytest.mark.parametrize("output", [None, "r.h5"])
def test_an_interrupt_leaves_nothing(scratch, output):
    def interrupted(data, state):
        raise KeyboardInterrupt

    children = Path(f"/proc/self/task/{os.getpid()}/children")
    before = children.read_text(), os.listdir("/proc/self/fd")
    with pytest.raises(KeyboardInterrupt):
        seamark.run(finfish(), [interrupted], output=output)
    assert (children.read_text(), os.listdir("/proc/self/fd")) == before
    assert not os.listdir() and not os.listdir(scratch)


def test_a_study_without_procedures_has_its_history():
    assert seamark.run(finfish(), []).history.ssb.shape == (6, 20)


def test_a_reference_set_has_its_models_and_weights():
    models = [{"name": "a", "weight": 3}, {"name": "b", "stock": {"M": 0.2}}]
    r = seamark.run(finfish(nsim=2, models=models), ["curE"], set={"obs.surveys.trawl.sd": 0.1})
    assert r.to_dataframe("draws/M").query("M == 0.2").model.tolist() == ["b", "b"]
    pooled = r.metrics.Yield.weighted(r.metrics.sim_weight).mean("sim").item()
    assert pooled == pytest.approx(r.summary(metric="Yield").value.item())
    assert r.summary(metric="Yield", by_model=True).model.tolist() == ["a", "b"]
    assert r.group("models").weight.sel(model="a") == 0.75
    assert r.group("projection/surveys").trawl.dims == ("mp", "sim", "year")


def test_reading_old_foreign_and_replaced_files():
    old = ROOT / "tests" / "formats" / "version_1.h5"
    r = seamark.read(shutil.copy(old, "r.h5"))
    np.testing.assert_array_equal(r.projection["ssb"], read(old, "projection/ssb"))
    assert set(r.summary().mp) == set(r.projection.mp.values)
    seamark.run(finfish(), output="r.h5")
    with pytest.raises(seamark.SeamarkError, match="changed or removed"):
        r.summary()
    with pytest.raises(seamark.SeamarkError, match="changed or removed"):
        r.history
    with h5py.File("r.h5", "r+") as file:
        file.attrs["format_version"] = 2
    refused = {"r.h5": "newer", old.parent / "shards_1/1-of-2.h5": "merge", FISHERY: "cannot be"}
    for path, reason in refused.items():
        with pytest.raises(seamark.SeamarkError, match=reason):
            seamark.read(str(path))


def test_the_manuals_example(capsys):
    command("init", "--all")
    page = (ROOT / "docs" / "python-package.md").read_text(encoding="utf-8")
    example, = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    exec(example, {})
    assert re.search(r"cautious +TAC +\d", capsys.readouterr().out)
    assert not seamark.read("lobster.h5").events.failed_advice.any()


def succeed(*arguments):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    done = subprocess.run(arguments, capture_output=True, text=True, env=environment)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_it_installs_and_runs_a_study(tmp_path, source):
    repository = tmp_path / "repository"
    built = shutil.ignore_patterns("build", "*.egg-info", "__pycache__")
    copy = shutil.copytree(PACKAGE, repository / "packages" / "python", ignore=built)
    succeed(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path / "v")
    python = tmp_path / "v" / "bin" / "python"
    offline = ["--no-build-isolation", "--no-index", "--no-cache-dir"]
    if source == "wheel":
        succeed(python, "-m", "pip", "wheel", *offline, "--no-deps", "-w", tmp_path, copy)
        requirement = str(*tmp_path.glob("seamark-*.whl"))
    else:
        git = ["git", "-C", repository, "-c", "user.name=Test", "-c", "user.email=test@example.org"]
        for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "The package"]):
            succeed(*git, *step)
        requirement = f"git+{repository.as_uri()}#subdirectory=packages/python"
    succeed(python, "-m", "pip", "install", *offline, requirement)
    version = command("--version").stdout.split()[1]
    installed, = tmp_path.glob(f"v/lib/*/site-packages/seamark-{version}.dist-info")
    assert (installed.parent / "seamark" / "py.typed").exists()
    printed = succeed(python, shutil.copy(PACKAGE / "examples" / "follow_index.py", "."))
    assert re.search(r"index_rule_cap0.2 +\d", printed)
