"""`seamark extract`, and `describe` of a results file."""

import re
import resource
import shutil
import subprocess

import h5py
import numpy as np
import pytest
import yaml
from conftest import FIXTURES, PROGRAM, ROOT, finfish, read, seamark, simulate, write_study
from tables import book_of, save_book

RELEASE_1 = ROOT / "tests" / "formats" / "version_1.h5"


def tree(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def catch_table(path, catch=20):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("year,catch\n" + "".join(f"{year},{catch}\n" for year in range(2001, 2021)))


def caught(table, **changes):
    study = finfish(**changes)
    study["fleet"] = {"nyears": 20, "CurrentYr": 2020, "L5": 30, "LFS": 50, "catch": table}
    del study["stock"]["D"]
    return study


def extract(results, folder, code=0):
    """Nothing outside the folder may change."""
    before = tree(folder.parent)
    said = seamark("extract", results, "-o", folder, code=code).stderr
    after = tree(folder.parent)
    assert all(after[path] == bytes for path, bytes in before.items())
    assert all(not code and folder in [path, *path.parents] for path in set(after) - set(before))
    return said


def assert_same_numbers(results, folder, tolerance=0.0, env=None):
    again = folder / "again.h5"
    seamark("run", folder / "study.yaml", "-o", again, env=env)
    with h5py.File(results) as file:
        paths: list[str] = []
        file.visit(paths.append)
        paths = [path for path in paths if "DIMENSION_LIST" in file[path].attrs]
    assert "projection/ssb" in paths
    for path in paths:
        then = read(results, path)
        if then.dtype != object:
            np.testing.assert_allclose(read(again, path), then, rtol=tolerance, err_msg=path)


@pytest.fixture(name="results")
def results_fixture(tmp_path):
    catch_table(tmp_path / "data" / "catch.csv")
    return simulate(tmp_path, caught("data/catch.csv"))


def test_bases_grids_overrides_and_tables_from_anywhere(tmp_path):
    home = tmp_path / "home"
    own = home / "own"
    for catch, name in enumerate(["catch.csv", "own/catch.csv", "far/catch.csv", "own/STUDY.yaml"]):
        catch_table(home / name, 15 + catch)
    save_book(home, book_of(Cod=[["year", "catch"], *[[year, 9] for year in range(2001, 2021)]]))
    write_study(home, caught("catch.csv", cpars={"h": [0.7, 0.71, 0.72, 0.73]}), "study.yaml")
    book = {"file": "../book.xlsx", "sheet": "Cod"}
    tables = ["catch.csv", str(home / "far" / "catch.csv"), "STUDY.yaml", book]
    models: list[dict] = [{"name": f"m{i}", "fleet": {"catch": t}} for i, t in enumerate(tables)]
    models += [{"name": "test", "robustness": True}, {"name": "heavy", "weight": 1 / 3}]
    study = {"base": "../study.yaml", "models": models, "grid": {"stock.M": [0.3, 0.35]}}
    results = simulate(own, study, "--set", "nsim=3")
    results = shutil.move(results, tmp_path / "R.h5")
    shutil.rmtree(home)
    out = tmp_path / "out"
    assert "The table ../book.xlsx is now book.xlsx" in extract(results, out)
    assert_same_numbers(results, out)
    assert len(list((out / "originals").iterdir())) == 2


def test_a_plain_name_is_kept_and_a_second_extraction_changes_nothing(results, tmp_path):
    out = tmp_path / "out"
    extract(results, out)
    assert (out / "data/catch.csv").read_bytes() == (tmp_path / "data/catch.csv").read_bytes()
    assert (out / "originals/study.yaml.txt").read_bytes() == (tmp_path / "study.yaml").read_bytes()
    assert "Wrote" not in extract(results, out)
    assert_same_numbers(results, out)


@pytest.mark.parametrize("table", [True, False])
@pytest.mark.parametrize(
    "name",
    ["../up", "a/../../up", "{tmp}/up", "..", ".", "a/", ".git/config", "x" * 300, "a\nb"]
    + ["Study.yaml", "study.yaml/x", "plugins/1_x.so", "originals", "originals/study.yaml.txt"],
)
def test_stored_names_stay_inside(results, tmp_path, name, table):
    name = name.format(tmp=tmp_path)
    with h5py.File(results, "r+") as file:
        assert file.attrs["file_1_path"] in ["data/catch.csv", b"data/catch.csv"]
        file.attrs["file_1_path" if table else "file_2_path"] = name
        if table:
            file.attrs["study"] = yaml.safe_dump(caught(name), sort_keys=False)
    out = tmp_path / "out"
    extract(results, out)
    assert not list(out.rglob(".*")) and not (out / "plugins").exists()
    assert_same_numbers(results, out)


def test_an_empty_stored_name(results, tmp_path):
    with h5py.File(results, "r+") as file:
        file.attrs["file_2_path"] = ""
    extract(results, tmp_path / "out")
    assert_same_numbers(results, tmp_path / "out")


@pytest.mark.parametrize("link", ["study.yaml", "data", "data/catch.csv", "originals"])
@pytest.mark.parametrize("target", ["elsewhere", "nowhere"])
def test_links_in_the_folder_are_refused(results, tmp_path, link, target):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "out" / link).parent.mkdir(parents=True)
    (tmp_path / "out" / link).symlink_to(tmp_path / target)
    assert "is a link" in extract(results, tmp_path / "out", code=2)


@pytest.mark.parametrize("name", ["out/study.yaml", "out/data/catch.csv", "out/originals", "out"])
def test_another_file_is_never_replaced(results, tmp_path, name):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("mine")
    assert name in extract(results, tmp_path / "out", code=2)


def test_a_failed_write_leaves_nothing(results, tmp_path):
    before = tree(tmp_path)
    done = subprocess.run(
        [PROGRAM, "extract", results, "-o", tmp_path / "new" / "out"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300)),
        capture_output=True,
        check=False,
    )
    assert done.returncode == 1 and b"File too large" in done.stderr
    assert tree(tmp_path) == before


@pytest.fixture(name="library")
def library_fixture(tmp_path):
    (tmp_path / "theirs").mkdir()
    return shutil.copy(FIXTURES / "plain_c.so", tmp_path / "theirs")


@pytest.mark.parametrize("key", ["plugins", "library"])
def test_a_library_is_named_to_the_user_and_not_to_the_study(tmp_path, library, key):
    entry = {"name": "mine", "use": "share_of_catch"} | ({key: library} if key == "library" else {})
    study = finfish(procedures=["curE", entry], plugins=[library] if key == "plugins" else [])
    results = simulate(tmp_path, study)
    out = tmp_path / "out"
    said = extract(results, out)
    assert said.count("needs the plugin") == 1 and library in said and "SHA-256" in said
    assert "theirs" not in (out / "study.yaml").read_text()
    assert "unknown procedure" in seamark("check", out / "study.yaml", code=2).stderr
    assert_same_numbers(results, out, env={"SEAMARK_PLUGIN_PATH": library})


def test_a_shipped_procedure_does_not_stand_in_for_another_of_its_name(tmp_path):
    results = simulate(tmp_path, finfish(procedures=["curE"]))
    with h5py.File(results, "r+") as file:
        shipped = file.attrs["plugin_1_path"]
        file.attrs["plugin_1_name"] = "theirs"
    out = tmp_path / "out"
    place = re.search(r"copy it to (\S+)", extract(results, out))
    assert place and "cannot load" in seamark("check", out / "study.yaml", code=2).stderr
    (out / "plugins").mkdir()
    shutil.copy(shipped, out / place[1])
    assert_same_numbers(results, out)


def test_a_stored_base_cannot_bring_in_a_library(tmp_path, library):
    write_study(tmp_path, finfish(plugins=[library]), "base.yaml")
    results = simulate(tmp_path, {"base": "base.yaml"})
    with h5py.File(results, "r+") as file:
        file.attrs["study"] = "base: base.yaml\n"
    extract(results, tmp_path / "out")
    assert not {"base", "plugins"} & set(yaml.safe_load((tmp_path / "out/study.yaml").read_text()))


def test_a_file_of_release_1_keeps_its_length_bins(tmp_path):
    assert "Remove that key" in extract(RELEASE_1, tmp_path / "out")
    assert_same_numbers(RELEASE_1, tmp_path / "out", tolerance=1e-5)
    extract(RELEASE_1.parent / "shards_1" / "1-of-2.h5", tmp_path / "shard")


def test_corrections_that_change_the_numbers_are_named(tmp_path):
    old = ROOT / "tests" / "corrections" / "nursery.h5"
    assert "correction fmsy_scale" in extract(old, tmp_path / "out")


@pytest.mark.parametrize("models", [None, [{"name": "a"}, {"name": "b", "stock": {"M": 0.2}}]])
def test_describe_gives_the_page_of_the_study(tmp_path, library, models):
    catch_table(tmp_path / "catch.csv")
    study = caught("catch.csv", plugins=[library], procedures=["share_of_catch"], nsim=48)
    study["models"] = models
    results = simulate(tmp_path, study)
    options = ["--model", "b"] if models else []
    seamark("describe", tmp_path / "study.yaml", "-o", tmp_path / "study.html", *options)
    (tmp_path / "catch.csv").unlink()
    shutil.rmtree(tmp_path / "theirs")
    results.rename(tmp_path / "sent.yaml")
    assert "correction" not in seamark("describe", "sent.yaml", *options, cwd=tmp_path).stderr
    assert (tmp_path / "sent_om.html").read_text() == (tmp_path / "study.html").read_text()


def test_describe_tells_of_corrections_and_takes_no_overrides(tmp_path):
    page = tmp_path / "page.html"
    assert "correction length_bins" in seamark("describe", RELEASE_1, "-o", page).stderr
    assert "correction length_bins" in page.read_text()
    assert "extract" in seamark("describe", RELEASE_1, "--set", "nsim=2", code=2).stderr
