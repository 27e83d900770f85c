"""Unused quota that is carried into the next year."""

import numpy as np
import pytest
from conftest import finfish, fixed, probing, read, seamark, simulate, write_study
from pytest import approx
from reports import report


def catches(quotas, taken, share):
    """The account of a fleet that takes these multiples of what it may."""
    carried, caught = 0, []
    for quota, multiple in zip(quotas, taken):
        caught.append((quota + carried) * multiple)
        carried = min(share * quota, max(0, quota + carried - caught[-1]))
    return caught


def test_unused_quota_is_carried_up_to_its_limit_and_an_overrun_is_not_paid_back(tmp_path):
    taken = [0.5, 1, 0.95, 1, 1.3, 1]
    study = finfish(nsim=1, proyears=6, cpars={"TAC_y": [taken]})
    study["procedures"] = [fixed(tac=20, limits={"carry_over": 0.1, "max_tac": 20})]
    results = simulate(tmp_path, study)
    assert read(results, "/projection/landings")[0, 0] == approx([10, 22, 19, 21, 26, 20])
    assert np.all(read(results, "/projection/tac") == 20)
    assert "Up to 10% of a year" in report(results).read_text(encoding="utf-8")


@pytest.mark.parametrize("basis", ["landings", "removals"])
def test_a_steady_shortfall_builds_up_as_a_geometric_series(tmp_path, basis):
    study = finfish(imp={"TACFrac": 0.8}, tac_basis=basis, interim={2021: 1})
    study["procedures"] = [fixed(tac=20, limits={"carry_over": 1})]
    study["fleet"]["DR"] = 0.4
    caught = read(simulate(tmp_path, study), f"/projection/{basis}")[0, :, 1:]
    assert caught == approx(np.tile(20 * (1 - 0.2 ** np.arange(1, 15)), (6, 1)))


def test_each_fleet_has_its_own_account(tmp_path):
    study = finfish(proyears=4, procedures=[fixed(tac=20, limits={"carry_over": 0.25})])
    shut = [{"from": 2021 + t, "area": r, "open": t} for t in (0, 1) for r in (1, 2)]
    study["fleets"] = {"nets": {"tac_share": 0.6}, "traps": {"catch_share": 0.3, "closures": shut}}
    landings = read(simulate(tmp_path, study), "/projection/landings_by_fleet")[0, 0]
    assert landings.T == approx(np.array([[12, 12, 12, 12], [0, 10, 8, 8]]))


def test_the_account_follows_a_changing_tac_and_a_closure_cancels_it(tmp_path):
    rules = [{"use": name, "limits": {"carry_over": 0.2}} for name in ("throwing", "scripted")]
    study = probing(rules, imp={"TACFrac": 0.5}, interval=1, proyears=5)
    landings = read(simulate(tmp_path, study), "/projection/landings")[:, 0]
    assert landings[0] == approx(catches([10, 10, 30, 40, 50], [0.5] * 5, 0.2))
    assert landings[1, 3] > 0 and landings[1, 4] == 0


def test_it_changes_nothing_if_it_is_zero_or_the_quota_is_taken(tmp_path):
    rules = [fixed("none", tac=20), fixed(tac=20, limits={"carry_over": [0, 0.5]})]
    ssb = read(simulate(tmp_path, finfish(procedures=rules)), "/projection/ssb")
    assert np.array_equal(ssb[0], ssb[1]) and ssb[2] == approx(ssb[0], rel=1e-7)


def test_a_percentage_is_refused_and_a_rule_without_a_tac_is_warned_of(tmp_path):
    study = finfish(procedures=[fixed(tac=1, limits={"carry_over": 10})])
    assert "limits.carry_over" in seamark("check", write_study(tmp_path, study), code=2).stderr
    study = finfish(procedures=[fixed(effort=1, limits={"carry_over": 0.1})])
    run = seamark("run", write_study(tmp_path, study), "-o", tmp_path / "r.h5")
    assert "carry_over applies only to a TAC" in run.stderr
