"""Two ways to state one fishery give one answer. These tests need no peer."""

import random

import numpy as np
import pytest
from conftest import cases
from numpy.testing import assert_allclose
from restatements import (
    a_fishery,
    in_other_units,
    nudged,
    outcome,
    with_areas,
    with_fleet_cut,
    without_noise,
)

PERIODS = ("history", "projection")
STATUS = [f"{p}/{name}" for p in PERIODS for name in ("ssb_ssbmsy", "f_fmsy", "spr")]
RATES = [f"reference/{name}" for name in ("FMSY", "F01", "F_SPR40")] + ["projection/F"]
WEIGHTS = [f"{p}/{name}" for p in PERIODS for name in ("biomass", "landings", "removals")]
WEIGHTS += [f"reference/{name}" for name in ("B0", "MSY", "BMSY", "RefY")] + ["projection/tac"]


def first_outcome(folder, study):
    found = outcome(folder, study)
    if found is None:
        pytest.skip("no such stock has this history, and the run says so")
    return found


def assert_same(before, after, names, tolerance, unit=1):
    assert after is not None
    for name in names:
        size = np.abs(before[name][np.isfinite(before[name])]).max(initial=0)
        assert_allclose(
            after[name] / unit, before[name], tolerance, 1e-3 * tolerance * size, err_msg=name
        )


def assert_same_totals(before, after):
    """To the precision of the solvers, of which that for MSY by area is the least."""
    assert_same(before, after, WEIGHTS + STATUS + RATES + ["projection/effort"], 1e-4)


@pytest.mark.parametrize("seed", cases(8))
def test_units_and_the_calendar_change_no_score(tmp_path, seed):
    study, draw = a_fishery(seed), random.Random(seed)
    weight, length = draw.choice([1e-9, 1e-3, 1e9]), draw.choice([0.01, 1 / 2.54, 10])
    before = first_outcome(tmp_path, study)
    after = outcome(tmp_path, in_other_units(study, weight, length, draw.randint(-900, 900)))
    assert_same(before, after, WEIGHTS, 1e-4, weight)
    assert_same(before, after, STATUS + RATES + [n for n in before if "metrics/" in n], 1e-4)


@pytest.mark.parametrize("seed", cases(8))
def test_cutting_a_fleet_in_two_changes_no_total(tmp_path, seed):
    study = a_fishery(1_000_000 + seed)
    cut = with_fleet_cut(study, random.Random(seed).choice(list(study["fleets"])))
    assert_same_totals(first_outcome(tmp_path, study), outcome(tmp_path, cut))


@pytest.mark.parametrize("seed", cases(8))
def test_cutting_areas_changes_no_total(tmp_path, seed):
    study = a_fishery(2_000_000 + seed)
    areas = list(range(study["stock"]["areas"]))
    # Under any other Spat_targ, an area's pull is not the sum of its parts', so all are cut alike.
    in_proportion = all(fleet["Spat_targ"] == 1 for fleet in study["fleets"].values())
    cut = with_areas(
        study, areas + ([random.Random(seed).choice(areas)] if in_proportion else areas)
    )
    assert_same_totals(first_outcome(tmp_path, study), outcome(tmp_path, cut))


@pytest.mark.parametrize("seed", cases(6))
def test_two_like_sexes_are_one(tmp_path, seed):
    study = next(s for n in range(99) if (s := a_fishery(f"{seed} {n}"))["stock"]["sexes"] == 1)
    study["seed"] = seed
    two = {**study, "stock": {**study["stock"], "sexes": 2}}
    assert_same_totals(first_outcome(tmp_path, study), outcome(tmp_path, two))


@pytest.mark.parametrize("seed", cases(8))
def test_the_order_of_fleets_and_areas_changes_nothing(tmp_path, seed):
    study, draw = a_fishery(3_000_000 + seed), random.Random(seed)
    study["procedures"] += [{"name": "cpue_slope", "lambda": 1}, "matlenlim", "YPR"]
    study["obs"]["Cobs"] = 0
    areas = study["stock"]["areas"]
    other = with_areas(study, [*range(1, areas), 0]) if areas > 1 else dict(study)
    other["fleets"] = dict(draw.sample(list(other["fleets"].items()), len(study["fleets"])))
    assert_same_totals(first_outcome(tmp_path, study), outcome(tmp_path, other))


@pytest.mark.parametrize("seed", cases(8))
def test_a_tiny_change_hardly_moves_reference_points_or_status(tmp_path, seed):
    study = {**a_fishery(4_000_000 + seed), "procedures": ["FMSYref", "curE75"]}
    after = outcome(tmp_path, nudged(study, random.Random(seed), 1e-6))
    assert_same(first_outcome(tmp_path, study), after, WEIGHTS + STATUS + RATES, 1e-3)


@pytest.mark.parametrize("seed", cases(6))
def test_finer_length_bins_change_no_conclusion(tmp_path, seed):
    study = a_fishery(5_000_000 + seed)
    study["procedures"] = ["FMSYref", "curE75", "matlenlim", study["procedures"][-1]]
    fine = {**study, "obs": {**study["obs"], "CAL_bins": {"from": 0, "to": 200, "step": 0.1}}}
    before, after = first_outcome(tmp_path, study), outcome(tmp_path, fine)
    names = ["projection/biomass", "projection/landings", "projection/ssb_ssbmsy", "reference/MSY"]
    assert_same(before, after, names, 0.01)


@pytest.mark.parametrize("seed", cases(12))
def test_fmsy_settles_near_ssbmsy_and_no_fishing_at_ssb0(tmp_path, seed):
    found = first_outcome(tmp_path, without_noise(a_fishery(6_000_000 + seed)))
    unfished, fished = found["projection/ssb"][:, 0, -20:].mean(axis=1)
    assert unfished == pytest.approx(found["reference/SSB0"][0], rel=1e-3)
    assert fished == pytest.approx(found["reference/SSBMSY"][0], rel=0.15)
    assert found["projection/removals"][1, 0, -20:].mean() == pytest.approx(
        found["reference/MSY"][0], rel=0.15
    )
