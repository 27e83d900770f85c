"""Wall time and peak memory of a whole process."""

import argparse
import contextlib
import os
import signal
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

BENCH = Path(__file__).resolve().parent
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}
Result = TypeVar("Result")


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    processor_seconds: float = 0.0


def add_program_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--program", type=Path, default=BENCH.parent / "build" / "seamark")


def measure(command: Sequence[object], variables: Mapping[str, str] | None = None) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(
        [str(word) for word in command],
        env={**os.environ, **(variables or {})},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return Cost(seconds, usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime)


def alternate(
    peer: "subprocess.Popen[str]", ours: Callable[[], Result], seconds: float
) -> tuple[list[Result], str]:
    """A shared machine's speed drifts, so the peer is paused every so many seconds while ours is
    timed. Gives our results, and what the peer printed."""
    results = []
    while True:
        peer.send_signal(signal.SIGSTOP)
        try:
            results.append(ours())
        finally:
            peer.send_signal(signal.SIGCONT)
        with contextlib.suppress(subprocess.TimeoutExpired):
            printed, _ = peer.communicate(timeout=seconds)
            if peer.returncode != 0:
                raise subprocess.CalledProcessError(peer.returncode, peer.args)
            return results, printed
