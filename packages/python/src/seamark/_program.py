"""Finds the program and runs it, without a shell."""

import errno
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Sequence

from ._messages import SeamarkError, relay

FilePath = str | os.PathLike[str]
SECONDS_TO_STOP = 5


def find_program() -> str:
    """The program that SEAMARK names, or else the one on the PATH."""
    named = os.environ.get("SEAMARK")
    found = shutil.which(named or "seamark")
    if found:
        return os.path.abspath(found)
    if named:
        raise SeamarkError(f"SEAMARK is {named!r}, which is not a program")
    raise SeamarkError("the program seamark is not on the PATH; install it, or name it in SEAMARK")


def stop(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except (subprocess.TimeoutExpired, KeyboardInterrupt):
        process.kill()
        process.wait()


def call(
    arguments: Sequence[str],
    inherited: Sequence[int] = (),
    meanwhile: Callable[[], None] | None = None,
) -> str:
    """Runs a command and returns its output. Any exception in the meantime stops the program."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as messages:
        try:
            process = subprocess.Popen(
                [find_program(), *arguments],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=messages,
                pass_fds=inherited,
            )
        except OSError as error:
            if error.errno == errno.E2BIG:
                raise SeamarkError(
                    "`set` or `procedures` is too long for a command; put large values in a study "
                    "given as a dict, whose `base` can name your file"
                ) from error
            raise SeamarkError(f"seamark cannot be started: {error}") from error
        try:
            if meanwhile:
                meanwhile()
            process.wait()
        except BaseException:
            stop(process)
            raise
        output.seek(0)
        messages.seek(0)
        relay(messages.read().decode(errors="replace"), process.returncode)
        return output.read().decode(errors="replace")
