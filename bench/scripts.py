#!/usr/bin/env python3
"""Times one index rule on the finfish study: in R under an installed MSEtool, and in R and in
Python under Seamark, on one thread. It takes a few minutes.

Times are processor seconds of whole processes, with their workers and start-up.
"""

import argparse
import os
import resource
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from compare import work_of
from timing import BENCH, ONE_THREAD, add_program_option, alternate, measure

STUDY = BENCH / "finfish_12.yaml"
RULE = "index_rule"
SCRIPTS = {"R": BENCH / f"{RULE}.R", "Python": BENCH / f"{RULE}.py"}
TARGETS = {"R": 25, "Python": 100}
SECONDS_BETWEEN_PAUSES = 15


def processor_seconds(action: Callable[[], object]) -> float:
    """The time of the processes that end during `action`, and of those that they waited for."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    action()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def time_script(program: Path, script: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        procedures = f"--set=procedures=[{{name: rule, script: '{script}', use: {RULE}}}]"
        command = [program, "run", STUDY, "--threads=1", procedures, "-o", f"{folder}/r.h5"]
        return processor_seconds(lambda: measure(command, ONE_THREAD))


def time_all(program: Path) -> tuple[float, dict[str, list[float]]]:
    """MSEtool's seconds, and ours in each of its pauses, so that all meet the same load."""
    command = ["Rscript", str(BENCH / "peer.R"), str(STUDY), str(work_of(STUDY).nsim)]
    command.append(str(SCRIPTS["R"]))
    ours: dict[str, list[float]] = {language: [] for language in SCRIPTS}

    def time_ours() -> None:
        for language, script in SCRIPTS.items():
            ours[language].append(time_script(program, script))

    def take_turns() -> None:
        with subprocess.Popen(command, env={**os.environ, **ONE_THREAD}, text=True) as peer:
            alternate(peer, time_ours, SECONDS_BETWEEN_PAUSES)

    return processor_seconds(take_turns) - sum(sum(runs) for runs in ours.values()), ours


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    peer, ours = time_all(parser.parse_args().program)
    print(f"MSEtool: {peer:.1f} s")
    for language, runs in ours.items():
        median = statistics.median(runs)
        print(
            f"{language}: {median:.3f} s ({len(runs)} runs, {min(runs):.3f} to {max(runs):.3f}): "
            f"x {peer / median:.0f}, against a target of {TARGETS[language]}"
        )


if __name__ == "__main__":
    main()
