"""The data that procedures are shown, read back through a plugin that advises them as its TAC."""

import re

import numpy as np
import pytest
from conftest import ROOT, probing, read, simulate
from pytest import approx

HEADER = (ROOT / "mp_plugins/sdk/seamark/procedure.h").read_text(encoding="utf-8")
ITEMS = re.findall(r"^  SEAMARK_(\w+),", HEADER, re.MULTILINE)


def observe(tmp_path, items, obs, nsim=4, stock=(), fleet=()):
    """The results, and each item's value as first shown."""
    columns = [item if isinstance(item, tuple) else (item, 0) for item in items]
    rules = [
        {"name": f"{name}{column}", "use": "echo", "item": ITEMS.index(name), "column": column}
        for name, column in columns
    ]
    study = probing(rules, obs=obs, nsim=nsim, proyears=1, interval=1)
    study["stock"].update(stock)
    study["fleet"].update(fleet)
    results = simulate(tmp_path, study)
    return results, read(results, "/projection/tac")[:, :, 0]


@pytest.mark.parametrize("beta", [1, 0.5, 0])
def test_indices_are_biomass_to_the_power_beta_with_a_mean_of_one(tmp_path, beta):
    items = ["INDEX", "SPAWNING_INDEX", "VULNERABLE_INDEX", "IREF"]
    results, seen = observe(tmp_path, items, {"beta": beta})
    for shown, name in zip(seen, ["biomass", "ssb", "vulnerable"]):
        index = read(results, f"/history/{name}") ** beta
        assert shown == approx(index[:, -1] / index.mean(1))
    scale = (read(results, "/history/biomass") ** beta).mean(1)
    assert seen[3] == approx(read(results, "/reference/BMSY") ** beta / scale)


def test_without_error_the_data_are_the_truth(tmp_path):
    items = [
        "CATCH",
        "EFFORT",
        "RECRUITMENT",
        "DEPLETION",
        "ABUNDANCE",
        "AVERAGE_CATCH",
        "M",
        "L50",
    ]
    items += ["LFC", "CREF", "FMSY_M", "BMSY_B0", "DURATION", "PREVIOUS_TAC"]
    results, seen = observe(tmp_path, items, {}, stock={"Msd": 0})
    last = {
        name: read(results, f"/history/{name}")[:, -1]
        for name in ("landings", "recruits", "vulnerable")
    }
    drawn = {name: read(results, f"/draws/{name}") for name in ("D", "M", "L50", "L5")}
    point = {
        name: read(results, f"/reference/{name}") for name in ("MSY", "FMSY", "SSBMSY", "SSB0")
    }
    truth = [
        last["landings"],
        1,
        last["recruits"],
        drawn["D"],
        last["vulnerable"] * np.exp(-drawn["M"] / 2),
    ]
    truth += [read(results, "/history/landings").mean(1), drawn["M"], drawn["L50"], drawn["L5"]]
    truth += [
        point["MSY"],
        point["FMSY"] / drawn["M"],
        point["SSBMSY"] / point["SSB0"],
        20,
        last["landings"],
    ]
    for item, shown, expected in zip(items, seen, truth):
        assert shown == approx(expected), item


def test_errors_and_biases_have_mean_one_and_their_cv(tmp_path):
    obs = {"Cobs": 0.3, "Dbiascv": 0.2, "Recbiascv": 0.5, "Eobs": 0.1, "Ebiascv": 0.1}
    results, seen = observe(
        tmp_path, ["CATCH", "DEPLETION", "RECRUITMENT", "EFFORT"], obs, nsim=3000
    )
    landings, recruits = (
        read(results, f"/history/{name}")[:, -1] for name in ("landings", "recruits")
    )
    truth = [landings, read(results, "/draws/D"), recruits, 1]
    for shown, true, cv in zip(seen, truth, [0.3, 0.2, 0.5, np.sqrt(1.01**2 - 1)]):
        assert np.mean(shown / true) == approx(1, abs=4 * cv / np.sqrt(3000))
        assert np.std(shown / true) == approx(cv, rel=0.08)


def test_a_closed_area_has_no_cpue(tmp_path):
    results, seen = observe(tmp_path, [("CPUE", 0), ("CPUE", 1)], {}, fleet={"MPA": True})
    assert np.isnan(seen[0]).all() and (seen[1] > 0).all()
    assert read(results, "/events/failed_advice")[:, 0].tolist() == [1, 0]


def test_samples_follow_the_landings(tmp_path):
    ages, bins = range(13), range(60)
    items: list = [("CATCH_AT_AGE", a) for a in ages] + [("CATCH_AT_LENGTH", b) for b in bins]
    items += ["MEAN_LENGTH", "MODAL_LENGTH", "MEAN_LENGTH_ABOVE_MODE", "MEAN_WEIGHT"]
    obs = {"CAA_nsamp": 1e6, "CAA_ESS": 5e5, "CAL_nsamp": 1e6, "CAL_bins": list(range(0, 181, 3))}
    stock = {"Linf": 100, "K": 0.2}
    fleet = {"L5": 30, "LFS": 50, "LR5": 55, "LFR": 65}
    _, seen = observe(tmp_path, items, obs, nsim=1, stock=stock, fleet=fleet)
    at_age, at_length, (mean, mode, above, weight) = np.split(seen[:, 0], [13, 73])
    assert (at_age.sum(), at_length.sum()) == (1e6, 1e6)
    assert not (at_age % 2).any()  # Half as many draws, each counted twice.

    middle = np.arange(1.5, 180, 3)
    length = 100 * (1 - np.exp(-0.2 * (np.arange(13) + 0.5 + 0.5)))
    share = np.exp(-0.5 * ((middle[:, None] - length) / (0.1 * length)) ** 2)
    for x5, full in ((30, 50), (55, 65)):
        share *= (0.05 ** ((np.minimum(middle - full, 0) / (full - x5)) ** 2))[:, None]
    assert at_length == approx(share / share.sum(0) @ at_age, abs=2000)
    assert mean == approx(np.average(middle, weights=at_length))
    assert mode == middle[np.argmax(at_length)]
    assert above == approx(np.average(middle, weights=at_length * (middle >= mode)))
    assert weight == approx(np.average(1e-5 * middle**3, weights=at_length))
