"""Reads the tables that the program prints as JSON."""

import json

import pandas as pd


def read_table(text: str) -> pd.DataFrame:
    """The table in full precision, with NaN for a number that is not available."""
    rows = json.loads(text)
    table = pd.DataFrame(
        [{key: float("nan") if cell is None else cell for key, cell in row.items()} for row in rows]
    )
    figures = table.columns.intersection(["value", "se", "at_least", "at_most", "low", "high"])
    return table.astype({name: float for name in figures})
