"""Applies procedures to a real fishery's data."""

import os
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from ._messages import SeamarkError
from ._procedures import Entry, Procedures, entries_of, name_functions, script_name
from ._program import FilePath
from ._serving import SERVED, call_serving
from ._tables import read_table
from ._yaml import set_options

NO_ADVICE = "no procedure gave advice"
NOT_PARAMETERS = {"name", "use", "script", "library", "survey", "why", "records_estimates"}


def plugin_of(entry: Entry) -> str | None:
    return entry.get("script", entry.get("library"))


def batches(entries: Sequence[Entry]) -> list[list[Entry]]:
    """The entries of each command. It knows procedures only by name, so no two may share one."""
    found: list[dict[str, Entry]] = []
    for entry in entries:
        name = script_name(entry) if callable(entry["use"]) else entry["use"]
        for batch in found:
            same_plugin = all(plugin_of(other) == plugin_of(entry) for other in batch.values())
            if same_plugin and name not in batch and "all" not in [name, *batch]:
                batch[name] = entry
                break
        else:
            found.append({name: entry})
    return [list(batch.values()) for batch in found]


def advise_batch(batch: Sequence[Entry], arguments: Sequence[str]) -> pd.DataFrame:
    entries, functions = name_functions(batch)
    options = []
    for entry in entries:
        use = entry["use"]
        options.append(f"--mp={use}")
        options += set_options({f"{use}.{k}": entry[k] for k in entry if k not in NOT_PARAMETERS})
        if "survey" in entry:
            options.append(f"--survey={use}={entry['survey']}")
    with tempfile.TemporaryDirectory(prefix="seamark-") as scratch:
        served = Path(scratch, SERVED)
        if plugin := served if functions else plugin_of(entries[0]):
            options.append(f"--plugin={plugin}")
        table = read_table(call_serving([*arguments, *options], functions, served))
    if table.empty:
        return pd.DataFrame(columns=["mp", "quantity", "value"]).astype({"value": float})
    labels = {entry["use"]: entry["name"] for entry in entries}
    return table.assign(mp=[labels.get(name, name) for name in table.mp])


def advise(
    data: FilePath,
    procedures: Procedures,
    *,
    set: Mapping[str, Any] | None = None,
    notes: bool = False,
    column: Mapping[str, str] | None = None,
    where: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
) -> pd.DataFrame:
    """Returns advice on a data file, with the columns `mp`, `quantity` and `value`.

    A procedure that gives no advice has no rows, and a warning says why.

    Args:
        data: The fishery's data file.
        procedures: As for `run`, but without limits or grids. `"all"` applies every procedure.
        set: `reps`, `pstar` or `seed`, as in `{"reps": 500}`. Parameters go in the entries.
        notes: Whether to add each procedure's working values.
        column: What the table's columns hold, as in `{"catch": "landings"}`.
        where: The rows to read, as in `{"stock": "cod"}`.
        sheet: The sheet to read, if the file is a workbook.
        decimal: `"point"` or `"comma"`, if the table's numbers do not show which.

    Raises:
        SeamarkError: If the input is refused, or no procedure gives advice.
    """
    entries = entries_of(procedures)
    labels = [entry["name"] for entry in entries]
    if not entries:
        raise ValueError("give at least one procedure")
    for entry in entries:
        if labels.count(entry["name"]) > 1:
            raise ValueError(f"two procedures have the label {entry['name']}")
        if "limits" in entry:
            raise ValueError(f"{entry['name']} has limits, which apply only in a study")
    for key in set or {}:
        if "." in key:  # The program would take it for every entry that uses that procedure.
            raise ValueError(f"`set` cannot take {key}; give a procedure's parameter in its entry")
    arguments = ["advise", os.path.abspath(data), "--format=json", *set_options(set)]
    arguments += ["--notes"] * bool(notes)
    for option, pairs in {"--column": column, "--where": where}.items():
        arguments += [f"{option}={key}={value}" for key, value in (pairs or {}).items()]
    arguments += [f"--{k}={v}" for k, v in {"sheet": sheet, "decimal": decimal}.items() if v]
    tables, refusals = [], []
    for batch in batches(entries):
        try:
            tables.append(advise_batch(batch, arguments))
        except SeamarkError as error:
            if NO_ADVICE not in str(error):
                raise
            refusals.append(error)
    if not tables:
        raise refusals[0]
    order = {label: position for position, label in enumerate(labels)}
    return pd.concat(tables).sort_values(
        "mp", key=lambda mp: mp.map(order), kind="stable", ignore_index=True
    )
