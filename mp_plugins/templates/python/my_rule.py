"""A management procedure for Seamark."""

from collections.abc import Mapping
from typing import Any

import numpy as np


def my_rule(
    data: Mapping[str, Any], state: Any, gain: float = 1.0, cap: float = 0.2
) -> dict[str, Any]:
    """The TAC follows the index.

    It changes by gain * (recent / historical - 1), limited to +-cap, where `recent` is the mean
    index of the last three years, and `historical` that of the history.

    To remember something until this simulation's next call, return it as "state". Never use a
    global variable.
    """
    if "index" not in data or "previous_tac" not in data:
        return {"decline": "there is no index or no previous TAC"}
    recent, history = data["index"][-3:], data["index"][: data["historical_years"]]
    if np.isnan(recent).all() or not np.nansum(history) > 0:
        return {"decline": "the index is missing or zero"}
    change = np.clip(gain * (np.nanmean(recent) / np.nanmean(history) - 1), -cap, cap)
    return {"tac": data["previous_tac"] * (1 + change)}
