"""Turns the ways of giving procedures into a study's entries."""

import inspect
import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

Function = Callable[..., Any]
Entry = dict[str, Any]
Procedure = str | Function | Mapping[str, Any]
Procedures = str | Function | Sequence[Procedure] | Mapping[str, Procedure]


def own_name(function: Function) -> str | None:
    name = getattr(function, "__name__", "")
    return name if name.isidentifier() else None


def entry_of(procedure: Procedure, label: str | None) -> Entry:
    if isinstance(procedure, Mapping):
        entry = dict(procedure)
    elif isinstance(procedure, str) or callable(procedure):
        entry = {"use": procedure}
    else:
        raise TypeError(f"a procedure is a name, a function or a dict, but not {procedure!r}")
    use = entry.get("use", entry.get("name", label))
    if use is None:
        raise ValueError(f"the procedure {procedure!r} needs `name` or `use`")
    if label is None:
        label = entry.get("name", own_name(use) if callable(use) else use)
    if not isinstance(label, str):
        raise ValueError(f"the procedure {use!r} needs a label, as in procedures={{'mine': ...}}")
    for key in entry.keys() & {"script", "library"}:
        if callable(use):
            raise ValueError(f"{label} is a function, so it cannot have a `{key}`")
        if isinstance(entry[key], (str, os.PathLike)):
            entry[key] = os.path.abspath(entry[key])
    return {**entry, "name": label, "use": use}


def entries_of(procedures: Procedures) -> list[Entry]:
    """Entries that each have a `name`, and a `use` that is a name or a function."""
    if isinstance(procedures, str) or callable(procedures):
        return [entry_of(procedures, None)]
    if not isinstance(procedures, Mapping):
        return [entry_of(each, None) for each in procedures]
    if procedures.keys() & {"name", "use", "script"}:
        raise ValueError("a dict of procedures is by label; put a single entry in a list")
    return [entry_of(each, label) for label, each in procedures.items()]


def script_name(entry: Entry) -> str:
    """What a script would call the entry's function. That name keys its random draws."""
    function = inspect.unwrap(entry["use"])
    is_plain = inspect.isfunction(function) and function.__closure__ is None
    return (own_name(function) if is_plain else None) or re.sub(r"\W", "_", entry["name"])


def name_functions(entries: Sequence[Entry]) -> tuple[list[Entry], dict[str, Function]]:
    """The entries with a name in place of each function, and the functions by those names."""
    named = []
    functions: dict[str, Function] = {}
    for entry in entries:
        if callable(function := entry["use"]):
            name = script_name(entry)
            while functions.setdefault(name, function) is not function:
                name += "_"
            entry = {**entry, "use": name}
        named.append(entry)
    return named, functions
