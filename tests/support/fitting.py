"""Helpers for tests of `seamark fit`."""

import numpy as np
from conftest import csv_rows, seamark, write_study

QUICK = ("--jitters", 0, "--peels", 0)


class Estimates(dict):
    """A fit's quantities by name."""

    warnings = ""

    def series(self, name):
        """The values of the rows NAME:YEAR or NAME:AGE, in order."""
        return np.array([value for key, value in self.items() if key.rpartition(":")[0] == name])


def fit(path, *arguments, checks=QUICK):
    done = seamark("fit", path, "--format", "csv", *checks, *arguments)
    found = Estimates(
        (row["quantity"], float(row["value"] or "nan")) for row in csv_rows(done.stdout)
    )
    found.warnings = done.stderr
    return found


def prepare(folder, fishery, noise=False, **changes):
    """Writes a fishery's tables and its fit's file, and returns the path of that."""
    fishery.write(folder, noise)
    return write_study(folder, fishery.options(**changes), "fit.yaml")
