"""Fisheries management strategy evaluation with Seamark.

`run` simulates a study, `read` opens a results file, and `advise` applies procedures to real data.
They use the program `seamark`, which is found by the variable SEAMARK, or else on the PATH.
"""

from ._advise import advise
from ._messages import SeamarkError, SeamarkWarning
from ._results import Results, read
from ._run import run

__all__ = ["Results", "SeamarkError", "SeamarkWarning", "advise", "read", "run"]
