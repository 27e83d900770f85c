"""Runs a study."""

import json
import os
import shutil
import tempfile
import weakref
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from ._procedures import Procedures, entries_of, name_functions
from ._program import FilePath
from ._results import Results, read
from ._serving import SERVED, call_serving
from ._yaml import set_options, study_text


def write_study(study: Mapping[str, Any], cleanup: ExitStack, scratch: str) -> str:
    """Writes it in the current folder if it can, since paths start from a study's folder."""
    folder = os.getcwd() if os.access(".", os.W_OK) else scratch
    file = tempfile.NamedTemporaryFile(dir=folder, prefix=".study-", suffix=".yaml")
    cleanup.enter_context(file)
    file.write(study_text({"name": "Study", **study}).encode())
    file.flush()
    return file.name


def simulate(
    study: FilePath | Mapping[str, Any],
    procedures: Procedures | None,
    options: list[str],
    path: str,
) -> Results:
    if procedures is None and isinstance(study, Mapping):
        procedures = study.get("procedures")
    with ExitStack() as cleanup:
        scratch = cleanup.enter_context(tempfile.TemporaryDirectory(prefix="seamark-"))
        served = Path(scratch, SERVED)
        given = [] if procedures is None else entries_of(procedures)
        entries, functions = name_functions(
            [{**each, "script": served} if callable(each["use"]) else each for each in given]
        )
        changes = {} if procedures is None else {"procedures": entries}
        if isinstance(study, Mapping):
            arguments = [write_study({**study, **changes}, cleanup, scratch)]
        else:
            arguments = [os.path.abspath(study), *set_options(changes)]
        arguments += [*options, f"--output={path}", "--format=json"]
        performance = json.loads(call_serving(["run", *arguments], functions, served) or "[]")
    # Only the results of a study without procedures need the slower, guarded opening.
    return Results(path) if performance else read(path)


def run(
    study: FilePath | Mapping[str, Any],
    procedures: Procedures | None = None,
    *,
    set: Mapping[str, Any] | None = None,
    output: FilePath | None = None,
    threads: int | None = None,
    isolate: bool = False,
    timeout: float | None = None,
) -> Results:
    """Simulates a study and returns its results.

    Args:
        study: A study file, or a dict with the same keys, whose values may be numpy's.
        procedures: The procedures to test, in place of the study's, as a list or a dict by label.
            Each is a name, a function, or an entry such as
            `{"use": my_rule, "cap": 0.1, "limits": {"lag": 1}}`.
        set: Changes to the study, such as `{"nsim": 200, "stock.M": [0.2, 0.3]}`.
        output: The results file. Without it, the file lasts only as long as the returned object.
        threads: The number of threads; by default, every core. Functions are called one at a time.
        isolate: Whether a plugin that crashes or hangs costs only its own simulation.
        timeout: The seconds after which a call to a plugin or a script counts as hung.

    Raises:
        SeamarkError: If the study is refused or the run fails.
    """
    options = set_options(set) + ["--isolate"] * bool(isolate)
    numbers = {"threads": threads, "timeout": timeout}
    options += [f"--{name}={value}" for name, value in numbers.items() if value is not None]
    if output is not None:
        path = os.path.abspath(output)
        try:
            return simulate(study, procedures, options, path)
        except KeyboardInterrupt:  # The program keeps a long run's files, for resuming.
            for ending in (".partial", ".checkpoint"):
                Path(os.path.realpath(path) + ending).unlink(missing_ok=True)
            raise
    folder = tempfile.mkdtemp(prefix="seamark-")
    try:
        results = simulate(study, procedures, options, f"{folder}/results.h5")
    except BaseException:
        shutil.rmtree(folder)
        raise
    weakref.finalize(results, shutil.rmtree, folder, ignore_errors=True)
    return results
