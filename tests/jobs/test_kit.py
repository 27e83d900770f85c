"""The plugin author's kit: mp new, mp list, mp check, the package and the tutorial."""

import json
import os
import re
import subprocess

import pytest
from conftest import (
    FIXTURES,
    PROGRAM,
    ROOT,
    csv_rows,
    finfish,
    read,
    seamark,
    unsanitized,
    write_study,
)

FLAWED = FIXTURES / "flawed" / "flawed.so"
SHIPPED = sorted((PROGRAM.parent / "plugins").glob("*.so"))


def shell(script, cwd, **variables):
    env = {**os.environ, **{key: str(value) for key, value in variables.items()}}
    done = subprocess.run(["bash", "-ec", script], cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize(
    "language, source", [("r", "R"), ("python", "py"), ("c++", "cpp"), ("c", "c")]
)
@unsanitized
def test_tutorial_word_for_word(tmp_path, language, source):
    page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    install, new, *steps, build = re.findall(r"```sh\n(.*?)```", page, re.DOTALL)
    (tmp_path / "build").symlink_to(PROGRAM.parent)
    (tmp_path / "mine").mkdir()
    is_compiled = language in ("c++", "c")
    new = new.replace("--language r", f"--language {language}") + build * is_compiled
    plugin = "build/follow_index.so" if is_compiled else f"follow_index.{source}"
    rest = [step.replace("follow_index.R", plugin) for step in steps]
    flags = "-Wall -Wextra -Wpedantic -Werror"
    script = "".join([install, "cd mine\n", new, *rest])
    printed = shell(script, tmp_path, HOME=tmp_path, CFLAGS=flags, CXXFLAGS=flags)
    for shown in re.findall(r"```text\n(.*?)```", page, re.DOTALL):
        assert " ".join(shown.split()) in " ".join(printed.split())
    project = tmp_path / "mine" / "follow_index"
    assert (project / f"follow_index.{source}").exists()
    if is_compiled:
        assert f"{tmp_path}/.local/lib/cmake" in (project / "build" / "CMakeCache.txt").read_text()
    assert not read(project / "results.h5", "/events/failed_advice").any()


@pytest.mark.parametrize("moved", [False, True], ids=["build folder", "moved installation"])
@unsanitized
def test_the_printed_commands_work(tmp_path, moved):
    folder = PROGRAM.parent
    if moved:
        shell('cmake --install "$BUILD" --prefix first; mv first "a b"', tmp_path, BUILD=folder)
        folder = tmp_path / "a b" / "bin"
        for file in (tmp_path / "a b" / "lib" / "cmake" / "Seamark").iterdir():
            assert str(ROOT) not in file.read_text()
    new = '"$BIN/seamark" mp new no --language c -o "it\'s here"'
    commands = shell(new, tmp_path, BIN=folder).split("Next:")[1]
    printed = shell('seamark() { "$BIN/seamark" "$@"; }' + commands, tmp_path, BIN=folder)
    assert re.search(r"no +TAC +450", printed)


@pytest.mark.parametrize("name", ["../up", "a b", "1st", "a;b", 'a"', "all", "curE", "é", "x" * 65])
def test_new_refuses_odd_names(tmp_path, name):
    assert name in seamark("mp", "new", name, code=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


def test_new_overwrites_nothing(tmp_path):
    seamark("mp", "new", "rule", cwd=tmp_path)
    (tmp_path / "rule" / "rule.cpp").write_text("mine")
    assert "already exists" in seamark("mp", "new", "rule", code=2, cwd=tmp_path).stderr
    assert (tmp_path / "rule" / "rule.cpp").read_text() == "mine"
    refused = seamark("mp", "new", "x", "--language", "fortran", code=2, cwd=tmp_path).stderr
    assert "c++, c, r or python" in refused


def listed(*arguments):
    rows = csv_rows(seamark("mp", "list", "--format", "csv", *arguments).stdout)
    return {row["mp"]: row for row in rows}


def test_list_shows_parameters_needs_and_source():
    text = seamark("mp", "list", "cpue_slope").stdout
    assert re.search(r"lambda +required", text) and re.search(r"cap +0.1 ", text)
    assert "Johnston" in text and "cpue_slope.so" in text and "AvC" not in text
    rows = json.loads(seamark("mp", "list", "--format", "json").stdout)
    everything = seamark("mp", "list").stdout
    assert all(re.search(rf"^{re.escape(row['mp'])}[: ]", everything, re.M) for row in rows)
    assert listed()["AvC"]["needs"] == "catch"
    assert "start=required [10 to 20]" in listed("--plugin", FLAWED)["sound"]["parameters"]
    assert "did you mean 'AvC'" in seamark("mp", "list", "AvCC", code=2).stderr


def test_list_says_what_a_study_or_data_file_lacks(tmp_path):
    (tmp_path / "data.csv").write_text("Year,2001,2002,2003\nCatch,5,6,7\n")
    study = write_study(tmp_path, finfish(obs={"CAL_nsamp": 0, "CAL_ESS": 0}))
    rows = listed("--study", study, "--data", tmp_path / "data.csv")
    names = ["AvC", "Itarget1", "Ltarget1", "FMSYref", "NFref"]
    assert [rows[name]["fed_by_study"] for name in names] == ["yes", "yes", "no", "yes", "yes"]
    assert [rows[name]["fed_by_data"] for name in names] == ["yes", "no", "no", "no", "yes"]
    assert "obs.CAL_nsamp" in rows["Ltarget1"]["study_lacks"]
    assert "Abundance index" in rows["Itarget1"]["data_lacks"]


@pytest.fixture(scope="module", name="verdicts")
def verdicts_of_the_flawed():
    printed = seamark("mp", "check", FLAWED, "--timeout", 2, code=1).stdout
    return dict(re.findall(r"^(\w+): (.*\n(?: .*\n)*)", printed, re.M))


@pytest.mark.parametrize(
    "name, words",
    [
        ("nan_on_gaps", ["invalid advice: on data with gaps", "TAC = nan"]),
        ("divides_by_zero", ["invalid advice: on zero data", "TAC = inf"]),
        ("throws_on_constant", ["invalid advice: on constant data", "no variance"]),
        ("crashes_on_short", ["crash: on short data of 1 year"]),
        ("exits", ["crash: on ordinary data"]),
        ("crashes_when_made", ["crash", "constructor"]),
        ("hangs_on_zero", ["hang: on zero data"]),
        ("uses_rand", ["not repeatable", "rand()"]),
        ("uses_clock", ["not repeatable", "the clock"]),
        ("uses_device", ["not repeatable", "random_device"]),
        ("uninitialised", ["not repeatable", "never initialised"]),
        ("counts_calls", ["leaks between simulations", "static"]),
        ("keeps_first", ["leaks between simulations"]),
        ("resets_static", ["leaks between simulations"]),
        ("shares_work_space", ["leaks between threads"]),
        ("writes_data", ["writes to the data", "catch"]),
        ("sound", ["ok (50 calls advised, 4 declined)"]),
    ],
)
@unsanitized
def test_check_finds_each_fault(verdicts, name, words):
    assert all(word in verdicts[name] for word in words), verdicts[name]


def test_check_takes_parameters():
    sound = ["mp", "check", FLAWED, "--mp", "sound"]
    assert "start = 15" in seamark(*sound).stderr
    assert seamark(*sound, "--set", "start=12").stderr == ""
    assert "at most 20" in seamark(*sound, "--set", "start=21", code=2).stderr
    assert "did you mean 'start'" in seamark(*sound, "--set", "stat=12", code=2).stderr
    assert "unknown procedure" in seamark("mp", "check", FLAWED, "--mp", "absent", code=2).stderr


@pytest.mark.parametrize("name", ["absent", "no_entry", "wrong_version", "malformed"])
def test_check_refuses_what_cannot_be_loaded(name):
    library = FIXTURES / "faulty" / f"{name}.so"
    assert "cannot load" in seamark("mp", "check", library, code=2).stderr


@pytest.mark.parametrize("library", SHIPPED, ids=lambda path: path.stem)
def test_shipped_libraries_pass(library):
    done = seamark("mp", "check", library, code=None)
    assert done.returncode == 0, done.stdout + done.stderr


@unsanitized
def test_the_templates_give_the_same_tacs_in_r_python_and_c(tmp_path):
    tacs = []
    for language in ("c", "r", "python"):
        project = tmp_path / language
        seamark("mp", "new", "follow", "--language", language, "-o", project)
        if language == "c":
            build = 'cmake -S . -B build -DSeamark_DIR="$FROM"; cmake --build build'
            shell(build, project, FROM=PROGRAM.parent)
        seamark("run", project / "study.yaml", "--set", "nsim=8", "-o", project / "r.h5")
        tacs.append(read(project / "r.h5", "/projection/tac")[:2])
    assert tacs[1] == pytest.approx(tacs[0], rel=1e-9)
    assert tacs[2] == pytest.approx(tacs[0], rel=1e-9)
