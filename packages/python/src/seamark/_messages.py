"""The program's errors and warnings, as Python's."""

import inspect
import os
import re
import sys
import warnings


class SeamarkError(Exception):
    """The program refused its input or failed. `exit_code` is its own, if it ran."""

    def __init__(self, message: str, exit_code: int | None = None) -> None:
        super().__init__(message)
        self.exit_code = exit_code


class SeamarkWarning(UserWarning):
    """A warning or a note from the program."""


def warn(message: str) -> None:
    """Warns at the line that called the package."""
    frame, level = inspect.currentframe(), 1
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SeamarkWarning, stacklevel=level)


def relay(standard_error: str, exit_code: int) -> None:
    """Warns, prints what scripts printed, and raises the errors if the program failed."""
    errors, cautions = [], []
    for message in re.split(r"\n(?![ \t])", standard_error):  # An indented line continues one.
        if exit_code != 0 and message.startswith("error: "):
            errors.append(message.removeprefix("error: "))
        elif "warning: " in message or "note: " in message:
            cautions.append(message.removeprefix("warning: "))
        elif message and not message.startswith("Results are in "):
            print(message, file=sys.stderr)
    try:
        for caution in cautions:
            warn(caution)
    finally:  # A warning that the user's filter raises must not hide the error.
        if exit_code != 0:
            end = f"signal {-exit_code}" if exit_code < 0 else f"exit code {exit_code}"
            raise SeamarkError("\n".join(errors) or f"seamark ended with {end}", exit_code)
