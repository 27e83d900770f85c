"""A procedure's estimates are stored beside the truth that they are estimates of."""

import h5py
import numpy as np
import pytest
import seamark as package
from conftest import ROOT, csv_rows, read, seamark, simulate, unsanitized, write_study
from estimating import ESTIMATORS, estimating
from numpy.testing import assert_allclose, assert_array_equal

KINDS = ["ssb", "biomass", "depletion", "ssb_ssbmsy"]
PROJECTED = {f"projection/estimated_{kind}" for kind in KINDS}
HISTORICAL = {f"history/estimated_{kind}" for kind in KINDS}
OBJECTIVES = [{"name": "safe", "metric": "P50", "at_least": 0.5}]
LATE = {"name": "late", "use": "dated", "limits": {"lag": 4}}


def datasets(results):
    with h5py.File(results) as file:
        names: list[str] = []
        file.visit(names.append)
        return {name for name in names if "DIMENSION_LIST" in file[name].attrs}


def estimates_in(results):
    return {name for name in datasets(results) if "estimated" in name}


def test_estimates_line_up_with_the_truth(tmp_path):
    results = simulate(tmp_path, estimating(["curE", "biased"], objectives=OBJECTIVES))
    assert estimates_in(results) == PROJECTED
    ssb = read(results, "/projection/ssb")[1]
    for kind, truth in [
        ("ssb", ssb),
        ("depletion", ssb / read(results, "/reference/SSB0")[:, None]),
        ("ssb_ssbmsy", read(results, "/projection/ssb_ssbmsy")[1]),
    ]:
        expected = np.full((2, *ssb.shape), np.nan)
        expected[1, :, ::3] = 1.25 * truth[:, ::3]
        assert_allclose(read(results, f"/projection/estimated_{kind}"), expected, rtol=1e-12)
    assert np.isnan(read(results, "/projection/estimated_biomass")).all()


def test_recording_changes_no_other_number(tmp_path):
    study = estimating([{"name": "rule", "use": "dated"}], objectives=OBJECTIVES)
    recorded = simulate(tmp_path, study, name="recorded")
    study["procedures"] = [{"name": "rule", "use": "fixed", "effort": 0.8}]
    plain = simulate(tmp_path, study, name="plain")
    assert datasets(plain) == datasets(recorded) - PROJECTED
    for name in datasets(plain):
        assert_array_equal(read(recorded, name), read(plain, name), name)


def test_a_lagged_estimate_is_of_an_earlier_year_even_in_the_history(tmp_path):
    results = simulate(tmp_path, estimating([LATE]))
    groups = ["history", "projection"]
    years = np.concatenate([read(results, f"/{group}/year") for group in groups])
    found = np.hstack([read(results, f"/{group}/estimated_biomass")[0] for group in groups])
    expected = np.where(np.isin(years + 4, range(2021, 2036, 3)), years + 4, np.nan)
    assert_array_equal(found, np.tile(expected, (6, 1)))
    waiting = {"use": "dated", "limits": {"lag": 4, "start": 2025}}
    assert estimates_in(simulate(tmp_path, estimating([waiting]))) == PROJECTED


def test_estimates_from_a_real_past_are_on_the_models_scale(tmp_path):
    (tmp_path / "real.csv").write_text("Year,2018,2019,2020\nCatch,9000,9500,9200\n")
    results = simulate(tmp_path, estimating(["biased", "dated"], data="real.csv"))
    scale = read(results, "/draws/fit_catch_scale")
    assert scale.min() > 5
    ssb = read(results, "/projection/ssb")[0, :, 0]
    assert_allclose(read(results, "/projection/estimated_ssb")[0, :, 0], 1.25 * ssb)
    assert_allclose(read(results, "/projection/estimated_biomass")[1, :, 0], 2021 / scale)
    depletion = ssb / read(results, "/reference/SSB0")
    assert_allclose(read(results, "/projection/estimated_depletion")[0, :, 0], 1.25 * depletion)


@pytest.mark.parametrize(
    "entry, said, count, kept",
    [
        ({"use": "dated", "slip": 1}, "biomass = -2 is not kept", "warnings", False),
        ({"use": "dated", "slip": 2}, "biomass = nan is not kept", "warnings", False),
        ({"use": "dated", "slip": 3}, "biomass = inf is not kept", "warnings", False),
        ({"use": "dated", "slip": 4}, "kind 4 is not kept", "warnings", True),
        ({"use": "dated", "slip": 5}, "the fit diverged", "failed_advice", False),
        ({"use": "dated", "slip": 6}, "effort = -1", "failed_advice", False),
        ({"use": "unannounced"}, "does not declare records_estimates()", "warnings", False),
    ],
)
def test_what_cannot_be_kept_is_reported(tmp_path, entry, said, count, kept):
    results = tmp_path / "R.h5"
    done = seamark("run", write_study(tmp_path, estimating([entry, "biased"])), "-o", results)
    assert said in " ".join(done.stderr.split())
    assert read(results, f"/events/{count}").tolist() == [[5] * 6, [0] * 6]
    assert np.isfinite(read(results, "/projection/estimated_biomass")).sum() == (30 if kept else 0)


@pytest.mark.parametrize(
    "store, expected",
    [
        ("all", PROJECTED | HISTORICAL),
        ("projection", PROJECTED),
        (["ssb"], set()),
        (["estimated_ssb"], {"history/estimated_ssb", "projection/estimated_ssb"}),
    ],
)
def test_store_chooses_among_them(tmp_path, store, expected):
    assert estimates_in(simulate(tmp_path, estimating(["biased", LATE], store=store))) == expected


def test_a_set_gives_the_same_bytes_however_it_is_run(tmp_path):
    study = estimating(["biased", LATE], grid={"stock.M": [0.2, 0.3]}, objectives=OBJECTIVES)
    whole = simulate(tmp_path, study, "--threads", 1)
    assert np.isfinite(read(whole, "/projection/estimated_ssb")[0, :, ::3]).all()
    path, other = tmp_path / "study.yaml", tmp_path / "other.h5"
    shards = [tmp_path / f"{i}.h5" for i in (1, 2, 3)]
    for i, shard in enumerate(shards, 1):
        seamark("run", path, "--shard", f"{i}/3", "-o", shard)
    seamark("merge", *shards, "-o", other)
    assert other.read_bytes() == whole.read_bytes()
    seamark("run", path, "--isolate", "--threads", 2, "-o", other)
    assert other.read_bytes() == whole.read_bytes()
    assert "identical" in seamark("reproduce", whole, "--plugin", ESTIMATORS).stdout


@unsanitized
def test_a_crash_leaves_no_estimates(tmp_path):
    study = estimating([{"name": "doomed", "use": "biased", "crash": 2027}, "biased"])
    found = read(simulate(tmp_path, study, "--isolate"), "/projection/estimated_ssb")
    assert np.isfinite(found).sum(axis=(1, 2)).tolist() == [0, 30]


def test_they_are_exported_replayed_and_read_by_the_package(tmp_path):
    results = simulate(tmp_path, estimating([LATE]))
    series = "history/estimated_biomass,estimated_biomass"
    rows = csv_rows(seamark("export", results, "--series", series, "--sim", 1).stdout)
    found = {row["year"]: row["value"] for row in rows}
    assert float(found["2020"]) == 2024 and float(found["2023"]) == 2027
    call = ["--mp", "late", "--sim", 1, "--year", 2024, "--plugin", ESTIMATORS]
    replayed = seamark("mp", "replay", results, *call).stdout
    assert "estimated_biomass" in replayed
    opened = package.read(results)
    assert opened.projection.estimated_biomass.sel(mp="late", year=2023, sim=1) == 2027
    assert opened.history.estimated_biomass.sel(mp="late", year=2020, sim=1) == 2024


def test_advise_shows_them_among_the_working_values():
    data = ROOT / "configs" / "example_fishery.csv"
    options = ["--plugin", ESTIMATORS, "--mp", "dated", "--format", "csv", "--notes"]
    rows = csv_rows(seamark("advise", data, *options).stdout)
    found = {row["quantity"]: float(row["value"]) for row in rows}
    assert found == {"Effort": 0.8, "note:estimated_biomass": 2025}
