"""seamark import, on Stock Synthesis reports of our own and on the agencies'."""

import gzip

import numpy as np
import pytest
import yaml
from conftest import csv_rows, read, seamark, shared_file
from synthesis_model import line, report


def imported_and_run(source, folder):
    done = seamark("import", source, "-o", folder / "study.yaml")
    assert "differs from the report" not in done.stderr
    seamark("run", folder / "study.yaml", "--set", "nsim=2", "-o", folder / "results.h5")
    return folder / "results.h5"


@pytest.mark.parametrize("curve, popes", [(3, False), (2, False), (4, False), (3, True)])
def test_the_history_is_that_of_an_independent_model(tmp_path, curve, popes):
    text, truth = report(curve, popes)
    (tmp_path / "Report.sso").write_text(text)
    results = imported_and_run(tmp_path, tmp_path)
    for name, values in truth.items():
        assert read(results, f"history/{name}")[0] == pytest.approx(values, rel=1e-4)


def test_a_report_is_known_by_its_contents(tmp_path):
    (tmp_path / "run").mkdir()
    (tmp_path / "run/base.bin").write_bytes(
        gzip.compress(report()[0].replace("\n", "\r\n").encode())
    )
    for source in ("run", "run/base.bin"):
        assert (
            "Stock Synthesis 3.30.22"
            in seamark("import", source, "-o", f"{len(source)}.yaml", cwd=tmp_path).stdout
        )


def test_the_future_keeps_the_bycatch_and_the_survey_rhythm(tmp_path):
    (tmp_path / "Report.sso").write_text(report()[0])
    results = imported_and_run(tmp_path, tmp_path)
    assert "no warnings" in seamark("check", tmp_path / "study.yaml").stdout
    study = yaml.safe_load((tmp_path / "study.yaml").read_text())
    assert list(study["fleets"]) == ["trawl", "shrimp"]
    quota = [
        each["name"] if isinstance(each, dict) else each for each in study["procedures"]
    ].index("recent_catch")
    landings = read(results, "projection/landings")[quota, 0, 0]
    assert landings == pytest.approx(study["procedures"][quota]["tac"], rel=1e-3)
    # No fleet lands in area 2, so only the bycatch there can set this apart from no fishing.
    spawners = read(results, "projection/ssb_by_area")[:, 0, 0, 1]
    assert spawners[quota] == pytest.approx(spawners[study["procedures"].index("curE")], rel=1e-9)
    assert spawners[quota] < spawners[study["procedures"].index("NFref")]
    assert list(np.isnan(read(results, "projection/surveys/autumn")[0, 0, :4])) == [1, 0, 1, 0]


@pytest.mark.parametrize(
    "old, new, cause",
    [
        ("2 2 -1 2", "2 4 -1 2", "shrimp is a predator fleet"),
        ("3 SR_sigmaR", "3 Herm_Infl_age 4\n4 SR_sigmaR", "change sex"),
        ("Function: 3", "Function: 10", "stock-recruit curve 10"),
        ("MOVEMENT", "RECRUITMENT_DIST\nSettle# Age\n1 1\n\nMOVEMENT", "settle after age 0"),
        ("Durations: 1", "Durations: 0.25", "counts seasons as years"),
        ("V3.30.22", "V3.11", "only 3.24 and 3.30"),
        ("1 2004 TIME", "1 2999 TIME", "lacks some of its years"),
        ("1 2004 TIME", "1e9 2004 TIME", "Report.sso:32: value 1"),
        ("x 0.05 0.3", "x -1.#IND 0.3", "'-1.#IND', which is not a number"),
        ("Fecund NA 2005", "Other NA 2005", "lacks a row of Fecund for 2005"),
        ("Aret", "Other", "does not say which fish trawl discards"),
        ("x 0.05 0.3 0.7", "x 0.05 0.9 0.1", "no study was written"),
    ],
)
def test_what_cannot_be_modelled_is_refused_by_name(tmp_path, old, new, cause):
    (tmp_path / "Report.sso").write_text(report()[0].replace(old, new))
    assert cause in seamark("import", tmp_path, "-o", tmp_path / "study.yaml", code=2).stderr
    assert not (tmp_path / "study.yaml").exists()


def printed(text, folder, code=0):
    (folder / "Report.sso").write_text(text)
    done = seamark("import", folder / "Report.sso", "-o", folder / "study.yaml", code=code)
    return " ".join((done.stdout + done.stderr).split())


@pytest.mark.parametrize(
    "years, future, said",
    [
        ([2001, 2003, 2005, 2006, 2007, 2009], [{"from": 2009, "every": 2}], "every 2 years"),
        ([2002, 2005, 2006, 2007, 2008, 2010], None, "every year"),
        ([2003, 2004, 2005, 2006], [2006], "ended in 2006"),
    ],
)
def test_a_survey_goes_on_at_its_usual_gap(tmp_path, years, future, said):
    start, rest = report()[0].split("Obs Exp SE Use\n")
    rows = "".join(line(3, year, 1, 10, 500, 1000, 1000, 0.2, 1) + "\n" for year in years)
    text = start + "Obs Exp SE Use\n" + rows + rest[rest.index("\nAGE_SELEX"):]
    assert said in printed(text, tmp_path)
    study = yaml.safe_load((tmp_path / "study.yaml").read_text())
    assert study["obs"]["surveys"]["autumn"].get("years") == future


@pytest.mark.parametrize(
    "listed, ending",
    [
        ("X Dynamic_Bzero", "Dynamic_Bzero\n Note:  Z calculation for maxage is not possible\n"),
        ("Y AGE_LENGTH_KEY report:50", "AGE_LENGTH_KEY report:50\n"),
    ],
)
def test_a_report_must_reach_the_end_of_its_contents(tmp_path, listed, ending):
    text = report()[0].replace("DEFINITIONS", f"{listed}\n\nDEFINITIONS")
    assert "cut short" in printed(text, tmp_path, code=2)
    printed(text + ending, tmp_path)


def test_a_step_from_the_report_s_forecast_is_stated(tmp_path):
    text = report()[0]
    assert "SSB in 2011" not in printed(text, tmp_path)
    last = [row for row in text.splitlines() if " 2010 1 B TIME " in row]
    rows = [row.replace(" 2010 1 B TIME ", " 2011 1 B FORE ") for row in last]
    text = text.replace(last[-1], "\n".join([last[-1], *rows]))
    text += f"SSB_2011 {report()[1]['ssb'][-1] / 1.05}\n"
    assert "SSB in 2011 is about 5.0% above the report's own forecast" in printed(text, tmp_path)


def test_r0_changed_without_ssb0_gets_a_warning(tmp_path):
    printed(report()[0], tmp_path)
    r0, ssb0 = ["--set", "stock.R0=1200"], ["--set", "stock.SSB0=1000"]
    both = r0 + ssb0
    for changes in [both[:0], r0, ssb0, both]:
        warns = changes in [r0, ssb0]
        done = seamark("check", tmp_path / "study.yaml", *changes)
        assert ("apart from SSB0" in done.stderr) == warns


def test_unknown_discard_mortality_is_a_stand_in(tmp_path):
    done = seamark("import", shared_file("assessments/ss/simple"), "-o", tmp_path / "study.yaml")
    assert "stock.Fdisc is 1" in done.stdout


def test_a_seasonal_model_s_msy_is_compared(tmp_path):
    done = seamark("import", shared_file("assessments/ss/albacore"), "-o", tmp_path / "study.yaml")
    assert "\nSSBMSY " in done.stdout


def test_a_cut_or_inflating_file_is_refused(tmp_path):
    text = report()[0].encode()
    for contents, cause in [
        (text[:5000], "cut short"),
        (text[:-1], "cut short"),
        (gzip.compress(text)[:-200], "cut short"),
        (gzip.compress(text) + 100 * gzip.compress(b" " * 10**6), "more than 80 MB"),
    ]:
        (tmp_path / "Report.sso").write_bytes(contents)
        assert cause in seamark("import", tmp_path, "-o", tmp_path / "study.yaml", code=2).stderr


@pytest.mark.parametrize(
    "stock",
    [
        "simple",
        "pacific_hake",
        "widow_rockfish",
        "vermilion_snapper",
        "anglerfish",
        "swordfish",
        "albacore",
    ],
)
def test_published_assessments(tmp_path, stock):
    expected: dict[str, list[float]] = {}
    for row in csv_rows(shared_file("assessments/expected.csv").read_text()):
        if row["file"] == f"ss/{stock}":
            expected.setdefault(row["quantity"], []).append(float(row["value"]))
    results = imported_and_run(shared_file(f"assessments/ss/{stock}"), tmp_path)
    for name in ("ssb", "recruits"):
        assert read(results, f"history/{name}")[0] == pytest.approx(expected[name], rel=1e-4)
    removals = {key[9:]: values for key, values in expected.items() if key.startswith("removals:")}
    assert read(results, "history/removals")[0] == pytest.approx(
        np.sum(list(removals.values()), axis=0), rel=1e-4
    )
    if len(removals) > 1:
        assert len(read(results, "history/fleet")) == len(removals)
        for ours, fleet in zip(read(results, "history/landings_by_fleet")[0].T, removals):
            assert ours == pytest.approx(
                expected.get(f"landings:{fleet}", removals[fleet]), rel=1e-4
            )
    references = {"SSB0": "ssb0", "R0": "R0"}
    if stock not in ("vermilion_snapper", "albacore"):  # One has bycatch, and one seasons.
        references |= {"MSY": "msy", "SSBMSY": "ssb_msy"}
    for ours, theirs in references.items():
        assert read(results, f"reference/{ours}")[0] == pytest.approx(expected[theirs][0], rel=1e-4)
