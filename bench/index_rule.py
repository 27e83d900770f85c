"""The rule of index_rule.R, as a plain Python function."""

from collections.abc import Mapping
from typing import Any


def index_rule(data: Mapping[str, Any], cap: float = 0.2) -> dict[str, float]:
    """Scales the TAC by the ratio of the last two years' index to that of the three before."""
    index = data["index"]
    ratio = index[-2:].mean() / index[-5:-2].mean()
    return {"tac": data["previous_tac"] * min(max(ratio, 1 - cap), 1 + cap)}
