"""What must hold in any study. SEAMARK_SEEDS=FIRST-LAST tries other studies."""

import os

import h5py
import numpy as np
import pytest
from conftest import seamark, write_study
from numpy.testing import assert_allclose, assert_array_equal
from random_studies import random_study

FIRST, LAST = map(int, os.environ.get("SEAMARK_SEEDS", "1-60").split("-"))
SHORTFALL = 2
MAY_BE_INFINITE = ("F01", "Fmax", "Fcrash", "F_SPR")


def check_values_are_explained(file):
    for group in ("reference", "history", "projection", "events", "metrics"):
        for name, dataset in file[group].items():
            if dataset.dtype.kind == "f":
                values = dataset[()]
                assert "missing" in dataset.attrs or not np.isnan(values).any(), dataset.name
                assert name.startswith(MAY_BE_INFINITE) or not np.isinf(values).any(), dataset.name
                assert not (values < 0).any(), dataset.name


def check_parts_add_up(period):
    for name, parts in period.items():
        if "_by_" in name:
            total = period[name.split("_by_")[0]][()]
            assert_allclose(parts[()].sum(axis=-1), total, rtol=1e-9, err_msg=parts.name)
    assert (period["landings"][()] <= period["removals"][()] * (1 + 1e-9)).all()
    assert (period["ssb"][()] <= period["biomass"][()] * (1 + 1e-9)).all()


def check_history(file, study, catches):
    if "D" in study["stock"]:
        depletion = file["history/ssb"][:, -1] / file["reference/SSB0"][()]
        assert_allclose(depletion, file["draws/D"][()], rtol=1e-4)
    for name, series in catches.items():
        if "fleets" in study:
            landed = file["history/landings_by_fleet"][:, :, list(study["fleets"]).index(name)]
        else:
            landed = file["history/landings"][()]
        assert_allclose(landed, np.broadcast_to(series, landed.shape), rtol=1e-6)


def check_advice(file, study):
    future = file["projection"]
    short = (future["events"][()].astype(int) & SHORTFALL) != 0
    assert (short.sum(axis=-1) == file["events/shortfalls"][()]).all()
    for i, (name, entry) in enumerate(zip(future["mp"].asstr(), study["procedures"])):
        tac, taken = future["tac"][i], future[study["tac_basis"]][i]
        bound = tac > 1e-15
        assert (taken[bound] <= tac[bound] * (1 + 1e-6)).all(), name
        assert (taken[bound & short[i]] < tac[bound & short[i]]).all(), name
        if name != "both":
            met = bound & ~short[i]
            assert_allclose(taken[met], tac[met], rtol=1e-6, err_msg=name)
        if name == "NFref":
            assert not future["removals"][i].any()
        if name == "reserve":
            assert not future["landings_by_area"][i, :, :, entry["close"][0] - 1].any()
        if isinstance(entry, dict) and "tac" in entry:
            assert (tac == entry["tac"]).all() and not file["events/failed_advice"][i].any(), name


@pytest.mark.parametrize("seed", range(FIRST, LAST + 1))
def test_invariants(tmp_path, seed):
    study, catches = random_study(seed, tmp_path)
    results = tmp_path / "R.h5"
    done = seamark("run", write_study(tmp_path, study), "-o", results, "--threads", 2, code=None)
    if done.returncode == 2 and "cannot reach" in done.stderr:
        assert not results.exists()
        pytest.skip("no such stock has this history, and the run says so")
    assert done.returncode == 0, done.stderr
    with h5py.File(results) as file:
        check_values_are_explained(file)
        check_parts_add_up(file["history"])
        check_parts_add_up(file["projection"])
        check_history(file, study, catches)
        check_advice(file, study)


@pytest.mark.parametrize("seed", range(FIRST, LAST + 1, 3))
def test_what_is_stored_changes_no_score(tmp_path, seed):
    """A run leaves out work that nothing stored or scored needs, such as finding SPR."""
    study, _ = random_study(seed, tmp_path)
    scores_spr = seed % 2 == 0
    if scores_spr:
        study["metrics"] = [{"name": "spr", "quantity": "spr"}]
    path = write_study(tmp_path, study)
    whole, lean = tmp_path / "whole.h5", tmp_path / "lean.h5"
    code = seamark("run", path, "-o", whole, code=None).returncode
    seamark("run", path, "-o", lean, "--set", "store=metrics", code=code)
    if code != 0:
        pytest.skip("no such stock has this history")
    with h5py.File(whole) as everything, h5py.File(lean) as little:
        for group in ("reference", "events", "metrics"):
            for dataset in little[group].values():
                assert_array_equal(dataset[()], everything[dataset.name][()], dataset.name)
        if scores_spr:
            assert_allclose(little["metrics/spr"], everything["projection/spr"][()].mean(axis=-1))
