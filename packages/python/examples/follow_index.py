"""Tests an index rule with two caps on an invented fish, beside current effort."""

from collections.abc import Mapping
from typing import Any

import seamark

STUDY = {
    "name": "Invented finfish",
    "nsim": 48,
    "proyears": 20,
    "interval": 2,
    "stock": {
        "maxage": 15, "R0": 100000, "M": [0.3, 0.4], "h": [0.6, 0.8], "Perr": 0.4, "D": [0.3, 0.5],
        "Linf": 100, "K": 0.2, "t0": -0.5, "L50": [55, 60], "L50_95": 8, "a": 1e-5, "b": 3,
    },
    "fleet": {
        "nyears": 40, "CurrentYr": 2020, "L5": [35, 40], "LFS": [55, 60],
        "EffYears": [1981, 2000, 2020], "EffLower": [0, 0.7, 0.8], "EffUpper": [0, 1, 1],
    },
    "obs": {"Cobs": 0.1, "Iobs": 0.2},
}


def index_rule(data: Mapping[str, Any], state: float | None, cap: float = 0.2) -> dict[str, float]:
    """Moves the TAC with the ratio of the last two years' index to the three before."""
    ratio = data["index"][-2:].mean() / data["index"][-5:-2].mean()
    previous = data["catch"][-1] if state is None else state
    tac = previous * min(max(ratio, 1 - cap), 1 + cap)
    return {"tac": tac, "state": tac}


if __name__ == "__main__":
    results = seamark.run(STUDY, procedures=["curE", {"use": index_rule, "cap": [0.1, 0.2]}])
    print(results.summary().pivot(index="mp", columns="metric", values="value").round(2))
    print(results.projection.ssb_ssbmsy.sel(year=2040).median("sim").to_series())
