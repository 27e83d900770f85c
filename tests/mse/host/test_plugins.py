"""Plugins in the closed loop: finding them, their random streams, and their failures."""

import os
import re
import shutil
import subprocess

import pytest
import yaml
from conftest import FIXTURES, PROGRAM, ROOT, finfish, probing, read, seamark, simulate, write_study

MANUAL = (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")


def examples(language):
    return re.findall(rf"```{language}\n(.*?)```", MANUAL, re.DOTALL)


def test_order_company_and_threads_change_no_bit(tmp_path):
    seen: dict[str, set[bytes]] = {"random_effort": set(), "Islope1": set()}
    for names in (["random_effort", "Islope1"], ["Islope1", "random_effort"], ["Islope1"]):
        for threads in (1, 4):
            study = probing(names, reps=5)
            label = f"{names[0]}{len(names)}{threads}"
            results = simulate(tmp_path, study, "--threads", threads, name=label)
            for name, ssb in zip(names, read(results, "/projection/ssb")):
                seen[name].add(ssb.tobytes())
    assert [len(each) for each in seen.values()] == [1, 1]


def test_impossible_advice_keeps_the_last_tac_and_zero_closes(tmp_path):
    results = simulate(tmp_path, probing(["scripted"], interval=1, proyears=6))
    assert read(results, "/projection/tac")[0].tolist() == [[100, 100, 100, 100, 0, 0]] * 6
    assert read(results, "/events/failed_advice")[0].tolist() == [3] * 6
    assert not read(results, "/projection/landings")[0, :, 4:].any()


def test_an_exception_costs_one_call(tmp_path):
    results = simulate(tmp_path, probing(["throwing", "curE"], interval=1, proyears=4))
    assert read(results, "/projection/tac")[0].tolist() == [[10, 10, 30, 40]] * 6
    assert read(results, "/events/failed_advice").tolist() == [[1] * 6, [0] * 6]


def test_plugins_see_last_years_landings(tmp_path):
    study = probing([{"name": "seen", "use": "echo", "item": 0}, "share_of_catch"], obs={})
    results = simulate(tmp_path, study)
    landings = read(results, "/history/landings")[:, -1]
    assert read(results, "/projection/tac")[0, :, 0] == pytest.approx(landings)
    assert read(results, "/projection/tac")[1, :, 0] == pytest.approx(landings / 2)


def test_the_search_path_is_used_and_shadows_the_programs_plugins(tmp_path):
    shutil.copy(PROGRAM.parent / "plugins" / "fixed.so", tmp_path / "mine.so")
    study = write_study(tmp_path, finfish(procedures=["scripted", "fixed"]))
    assert "unknown procedure 'scripted'" in seamark("check", study, code=2).stderr
    path = f"{FIXTURES}:{tmp_path}:{FIXTURES / 'faulty' / 'wrong_version.so'}"
    done = seamark("check", study, env={"SEAMARK_PLUGIN_PATH": path})
    assert "mine.so, which shadows" in done.stdout + done.stderr
    assert "version 999" in done.stdout + done.stderr


def test_a_named_library_that_cannot_load_is_bad_input(tmp_path):
    study = write_study(tmp_path, finfish(plugins=["absent.so"], procedures=["curE_75"]))
    errors = seamark("run", study, "-o", tmp_path / "out.h5", code=2).stderr
    assert "absent.so: it does not exist" in errors
    assert re.search(r"study.yaml:\d+: .*did you mean 'curE75'", errors)
    assert not (tmp_path / "out.h5").exists()


def test_the_manuals_examples_run(tmp_path):
    (tmp_path / "my_rules.cpp").write_text(examples("cpp")[0], encoding="utf-8")
    (tmp_path / "include").symlink_to(ROOT / "mp_plugins" / "sdk")  # As it is installed.
    environment = {**os.environ, "SEAMARK_PREFIX": str(tmp_path)}
    subprocess.run(["sh", "-ec", examples("sh")[0]], cwd=tmp_path, env=environment, check=True)
    procedures = [each for text in examples("yaml") for each in yaml.safe_load(text)["procedures"]]
    results = simulate(tmp_path, finfish(procedures=procedures, obs={}))
    recent = read(results, "/history/landings")[:, -3:].mean(axis=1)
    assert read(results, "/projection/tac")[-1, :, 0] == pytest.approx(recent / 2)
