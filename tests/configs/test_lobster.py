"""The lobster study tests its procedures, and not the cap on F."""

import re

import pytest
import yaml
from conftest import ROOT, csv_rows, fixed, read, seamark, shared_file, write_study
from reports import report, words_in

LOBSTER = ROOT / "configs" / "ca_lobster.yaml"


@pytest.fixture(scope="module", name="run")
def lobster_run(tmp_path_factory):
    results = tmp_path_factory.mktemp("lobster") / "lobster.h5"
    return results, seamark("run", LOBSTER, "-o", results)


def test_the_conclusion_holds_in_both_models_and_is_the_readmes(run):
    results, done = run
    first, last = re.findall(r"Conclusion: (.*) meets? every objective in every model", done.stdout)
    assert first == last
    for name in re.findall(r"\w+", first):
        assert f"`{name}`" in (ROOT / "README.md").read_text(encoding="utf-8")
        position = list(read(results, "/projection/mp")).index(name)
        assert read(results, "/events/f_caps")[position, 120:].mean() < 1
    assert "cannot tell" not in done.stdout


def test_the_conclusion_names_a_close_call_apart(run):
    """With 8,000 simulations, the PGK of reserve_30 is 0.594, and its bar is 0.6."""
    settled, undecided = " ".join(run[1].stdout.split("Conclusion:")[2].split()).split("Undecided")
    assert "reserve_30" in undecided and "reserve_30" not in settled
    assert words_in(report(run[0]), "answer").startswith(
        "effort_15 meets all 3 objectives in every operating model. reserve_30 is too close to call"
    )


def test_it_names_its_stand_ins_and_has_no_warning(run):
    assert "warning" not in run[1].stderr
    assert not read(run[0], "/events/parameter_redraws").any()
    assert re.search("note: .*stand-ins.*: Linf, K, D, beta", run[1].stderr)


def test_the_first_quota_can_be_caught(run):
    names = read(run[0], "/projection/mp")
    missed = (read(run[0], "/projection/events")[..., 0] & 2) > 0
    for name, each in zip(names, missed):
        if name.startswith("slope"):
            assert each.reshape(2, -1).mean(1).max() <= 0.1, name


def test_an_unlimited_quota_plainly_fails_in_each_model(tmp_path):
    study = write_study(tmp_path, {"base": str(LOBSTER), "procedures": [fixed(tac=1e12)]})
    seamark("run", study, "-o", tmp_path / "r.h5")
    done = seamark("summary", tmp_path / "r.h5", "--verdicts", "--by-model", "--format", "csv")
    rows = csv_rows(done.stdout)
    failed = {row["model"] for row in rows if row["met"] == row["within_error"] == "0"}
    assert failed == {"reference", "maxF_3"}


def test_the_values_are_those_of_the_agencys_workbook(tmp_path):
    workbook = shared_file("workbooks/Spiny_Lobster_CA_CDFW.xlsx")
    seamark("import", workbook, "-o", tmp_path / "w.yaml")
    theirs, ours = (yaml.safe_load(f.read_text("utf-8")) for f in (tmp_path / "w.yaml", LOBSTER))
    low, high = theirs["fleet"]["LFSLower"]["value"], theirs["fleet"]["L5Upper"]["value"]
    for period in (0, 2):  # The two ranges overlap.
        assert low[period] < high[period]
        low[period] = high[period] = (low[period] + high[period]) / 2
    periods = [stem + end for stem in ("L5", "LFS", "Vmax") for end in ("Lower", "Upper")]
    stock = ["a", "b", "t0", "Size_area_1", "Frac_area_1"]
    for section, keys in {"stock": stock, "fleet": periods, "obs": ["Cbiascv"]}.items():
        for key in keys:
            given = theirs[section][key]
            assert ours[section][key]["value"] == (given["value"] if key != "Cbiascv" else given)
