"""Answers the program's calls to Python functions, from this process, over two FIFOs."""

import functools
import inspect
import os
import random
import types
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from ._procedures import Function
from ._program import call, find_program

SERVED = "python.served"


@functools.cache
def worker_code(program: str) -> types.CodeType:
    """The code that also serves scripts. It comes from the program, so the two always agree."""
    text = call(["mp", "worker", "python"])
    return compile(text, f"<{program} mp worker python>", "exec", dont_inherit=True)


def source_of(function: Function) -> str:
    while isinstance(function, functools.partial):
        function = function.func
    try:
        return inspect.getsource(function if inspect.isroutine(function) else type(function))
    except (OSError, TypeError):
        return ""


def described(function: Function) -> Function:
    """Gives a partial its function's docstring, which reports show, in place of Python's own."""
    if type(function) is not functools.partial or "__doc__" in vars(function):
        return function
    copy = functools.partial(function.func, *function.args, **function.keywords)
    copy.__doc__ = function.func.__doc__
    return copy


def call_serving(arguments: Sequence[str], functions: Mapping[str, Function], served: Path) -> str:
    """Runs a command that names `served` as a script, and returns its output."""
    if not functions:
        return call(arguments)
    # The worker remembers functions by their addresses, which Python reuses, so each run has a
    # module of its own.
    worker = types.ModuleType("seamark_worker")
    exec(worker_code(find_program()), vars(worker))
    sources = [f"# {name}\n{source_of(function)}" for name, function in functions.items()]
    served.write_text("\n".join(["Python", *sources]), encoding="utf-8")
    requests_path, replies_path = f"{served}.requests", f"{served}.replies"
    os.mkfifo(requests_path, 0o600)
    os.mkfifo(replies_path, 0o600)
    with (
        open(os.open(requests_path, os.O_RDONLY | os.O_NONBLOCK), "rb") as requests,
        open(requests_path, "wb") as programs_end,
        open(os.open(replies_path, os.O_RDWR), "wb") as replies,
    ):
        os.set_blocking(requests.fileno(), True)

        def serve() -> None:
            programs_end.close()  # Only the program holds it now, so the requests end with it.
            python_state, numpy_state = random.getstate(), np.random.get_state()
            try:
                worker.serve({k: described(f) for k, f in functions.items()}, requests, replies)
            finally:
                random.setstate(python_state)
                np.random.set_state(numpy_state)

        return call(arguments, [programs_end.fileno()], serve)
