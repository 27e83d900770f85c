"""Folders of Lowestoft tables: a real fit by SAM, and invented ones against numpy."""

import csv
import shutil

import numpy as np
import pytest
import yaml
from conftest import cases, read, seamark, shared_file

YEARS, AGES = np.arange(1995, 2015), 7


def invented(seed, discards=False):
    """Numbers with process error, so that no forward run would give them."""
    random = np.random.default_rng(seed)
    age = np.arange(AGES)

    def noisy(row, spread=0.1):
        return row * random.lognormal(0, spread, (len(YEARS), AGES))

    x = {"f": noisy(0.5 * np.minimum(1, 0.1 + age / 3)), "nm": noisy(0.2 + 0.3 / (1 + age))}
    x.update(n=noisy(5000 * np.exp(-0.6 * age), 0.3), sw=noisy(0.2 + 0.4 * age))
    x.update(cw=noisy(0.4 + 0.4 * age), mo=np.tile(np.minimum(1, age / 3), (len(YEARS), 1)))
    x.update(pf=np.minimum(1, noisy(0.3)), pm=np.full((len(YEARS), AGES), 0.45))
    if discards:
        x.update(lf=np.tile(np.minimum(0.9, 0.2 + age / 4), (len(YEARS), 1)), lw=1.05 * x["cw"])
    x["cn"] = noisy(caught(x))
    return x


def caught(x):
    z = x["f"] + x["nm"]
    return x["n"] * x["f"] / z * (1 - np.exp(-z))


def lines_of(rows):
    return [" ".join(map(repr, map(float, row))) for row in rows]


def write_tables(folder, x, first_age=0):
    folder.mkdir()
    for name, rows in x.items():
        head = [name, "1 1", f"{YEARS[0]} {YEARS[-1]}", f"{first_age} {first_age + AGES - 1}", "1"]
        (folder / f"{name}.dat").write_text("\n".join(head + lines_of(rows)), encoding="utf-8")
    return folder


def run_import(tmp_path, *paths):
    seamark("import", *paths, "-o", tmp_path / "study.yaml")
    seamark("run", tmp_path / "study.yaml", "--set", "nsim=3", "-o", tmp_path / "r.h5")
    return tmp_path / "r.h5"


def spawning_biomass(x):
    alive = x["n"] * np.exp(-x["pf"] * x["f"] - x["pm"] * x["nm"])
    return (alive * x["sw"] * x["mo"]).sum(axis=1)


@pytest.mark.parametrize("seed", cases(4))
def test_the_history_is_that_of_the_tables(tmp_path, seed):
    x = invented(seed, discards=seed % 2)
    results = run_import(tmp_path, write_tables(tmp_path / "fit", x, first_age=seed % 3))
    landed = x.get("lf", 1) * x.get("lw", x["cw"])
    expected = {"ssb": spawning_biomass(x), "removals": (caught(x) * x["cw"]).sum(axis=1)}
    expected.update(landings=(caught(x) * landed).sum(axis=1), F=x["f"].max(axis=1))
    for name, values in expected.items():
        assert read(results, f"/history/{name}")[2] == pytest.approx(values, rel=1e-6), name
    with open(tmp_path / "study_data.csv", encoding="utf-8") as file:
        catches = next(row[1:] for row in csv.reader(file) if row[0] == "Catch")
    assert np.array(catches, float) == pytest.approx((x["cn"] * landed).sum(axis=1))


def test_the_future_s_deviations_are_those_of_the_past(tmp_path):
    x = invented(5)
    results = run_import(tmp_path, write_tables(tmp_path / "fit", x, first_age=1))
    r0, ssb0 = (read(results, f"/reference/{name}")[0] for name in ("R0", "SSB0"))
    ssb = spawning_biomass(x)[:-1]
    ratios = np.log(x["n"][1:, 0] / (3.2 * r0 * ssb / (0.2 * ssb0 + 3 * ssb)))
    assert read(results, "/draws/Perr") == pytest.approx(ratios.std(ddof=1), rel=0.01)
    assert ratios.mean() + ratios.var(ddof=1) / 2 == pytest.approx(0, abs=1e-3)


def test_a_survey_s_selectivity_is_recovered(tmp_path):
    x = invented(1)
    folder = write_tables(tmp_path / "fit", x)
    index = (x["n"] * np.exp(-0.25 * (x["f"] + x["nm"])))[5:, 1:4] * [0.001, 0.004, 0.002]
    head = ["Surveys", "101", "Q1 trawl", "2000 2014", "1 1 0.2 0.3", "1 3"]
    rows = lines_of(np.c_[np.full(15, 2), 2 * index])
    (folder / "survey.dat").write_text("\r\n".join(head + rows), encoding="utf-8")
    results = run_import(tmp_path, folder)
    assert read(results, "/history/surveys/Q1_trawl")[0, 5:] == pytest.approx(index.sum(axis=1))
    assert read(results, "/draws/fit_survey_Q1_trawl_sd") == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("layout, rows", [(2, ["0.3 " * AGES]), (3, ["0.3"]), (5, ["0.3"] * 20)])
def test_the_short_layouts_give_the_same_table(tmp_path, layout, rows):
    x = invented(2) | {"nm": np.full((20, AGES), 0.3)}
    folder = write_tables(tmp_path / "fit", x)
    (folder / "nm.dat").unlink()
    text = "\n".join(["M", "1\t5", "1995, 2014", "0 6", str(layout), *rows, ""])
    (folder / "NATMOR.TXT").write_text(text, encoding="utf-8")
    assert read(run_import(tmp_path, folder), "/history/ssb")[0] == pytest.approx(
        spawning_biomass(x)
    )


def test_several_folders_make_a_reference_set(tmp_path):
    fits = {"low M": invented(1), "base": invented(2)}
    results = run_import(tmp_path, *(write_tables(tmp_path / n, x) for n, x in fits.items()))
    study = yaml.safe_load((tmp_path / "study.yaml").read_text(encoding="utf-8"))
    assert [model["name"] for model in study["models"]] == ["low_M", "base"]
    for position, x in enumerate(fits.values()):
        assert read(results, "/history/ssb")[3 * position] == pytest.approx(spawning_biomass(x))
    for file in tmp_path.glob("study*"):
        file.unlink()
    seamark("reproduce", results)


@pytest.mark.parametrize(
    "name, line, text, cause",
    [
        ("sw", 7, "1 2 3", "sw.dat:8: expected 7 numbers for 1997, but found 3"),
        ("sw", 7, "1 1 -1 1 1 1 1", "sw.dat:8: has -1 at age 2 in 1997"),
        ("mo", 5, "0 0 50 100 100 100 100", "mo.dat:6: has 50 at age 2 in 1995"),
        ("f", 2, "1995 2015", "the file ends before 2015"),
        ("f", 2, "1995 2013", "f.dat:25: has more rows than its heading says"),
        ("n", 2, "0 99999999", "n.dat:3:"),
        ("nm", 3, "1 7", "nm.dat:4: has the ages 1 to 7"),
        ("nm", 4, "4", "the layout is 4"),
        ("f", None, None, "has no f.dat"),
    ],
)
def test_a_fault_is_named_and_nothing_is_written(tmp_path, name, line, text, cause):
    path = write_tables(tmp_path / "fit", invented(0)) / f"{name}.dat"
    lines = path.read_text(encoding="utf-8").splitlines()
    path.unlink()
    if line is not None:
        path.write_text("\n".join([*lines[:line], text, *lines[line + 1:]]), encoding="utf-8")
    assert cause in seamark("import", path.parent, "-o", tmp_path / "s.yaml", code=2).stderr
    assert [each.name for each in tmp_path.iterdir()] == ["fit"]


def test_only_the_study_s_own_files_are_replaced(tmp_path):
    folder = write_tables(tmp_path / "fit", invented(0))
    seamark("import", folder, "-o", tmp_path / "s.yaml")
    shutil.rmtree(folder)
    seamark("import", write_tables(folder, invented(1)), "-o", tmp_path / "s.yaml")
    (tmp_path / "t_data.csv").write_text("mine", encoding="utf-8")
    done = seamark("import", folder, "-o", tmp_path / "t.yaml", code=2)
    assert "t_data.csv: exists already" in done.stderr
    assert [path.read_text(encoding="utf-8") for path in tmp_path.glob("t*")] == ["mine"]


def test_north_sea_herring_gives_sam_s_estimates(tmp_path):
    results = run_import(tmp_path, shared_file("assessments/generic/north_sea_herring"))
    with open(shared_file("assessments/expected.csv"), encoding="utf-8") as file:
        rows = [row for row in csv.reader(file) if row[0].startswith("generic")]
    for name in ("ssb", "removals"):
        expected = {int(year) - 1947: float(value) for _, of, year, value in rows if of == name}
        found = read(results, f"/history/{name}")[0, list(expected)]
        assert len(expected) > 60 and found == pytest.approx(list(expected.values()), rel=1e-4)
