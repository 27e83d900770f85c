"""Writes Python and numpy values as the YAML of a study."""

import json
import math
import os
from collections.abc import Mapping, Sequence
from typing import Any


def to_yaml(value: Any) -> str:
    """A value on one line. Numbers keep every digit, and text is always quoted."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.path.abspath(value)
    if isinstance(value, float) and not math.isfinite(value):
        return ".nan" if math.isnan(value) else ".inf" if value > 0 else "-.inf"
    if value is None or isinstance(value, (bool, int, float, str)):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{to_yaml(k)}: {to_yaml(v)}" for k, v in value.items()) + "}"
    if isinstance(value, Sequence) and not isinstance(value, (bytes, bytearray)):
        return "[" + ", ".join(map(to_yaml, value)) + "]"
    raise TypeError(f"a study holds numbers, text, lists and dicts, but not {type(value).__name__}")


def study_text(study: Mapping[str, Any]) -> str:
    return "".join(f"{to_yaml(key)}: {to_yaml(value)}\n" for key, value in study.items())


def set_options(changes: Mapping[str, Any] | None) -> list[str]:
    return [f"--set={key}={to_yaml(value)}" for key, value in (changes or {}).items()]
