#!/usr/bin/env python3
"""Times the fits of SCA_4010 in finfish_sca.yaml beside an installed SAMtool's, on one thread, with
the catch's CV taken as 0.01 and as 0.15. It takes a few minutes.

SAMtool's time is that of its calls alone. Seamark's is that of its whole process, over its calls.
"""

import argparse
import os
import re
import statistics
import subprocess
import tempfile
from pathlib import Path

from timing import BENCH, ONE_THREAD, add_program_option, alternate, measure

STUDY = BENCH / "finfish_sca.yaml"
OUR_FITS = 48 * 13
PEER_SIMULATIONS = 6


def seconds_a_fit(program: Path, cv: float) -> float:
    with tempfile.TemporaryDirectory() as folder:
        rule = f"--set=procedures=[{{name: SCA_4010, catch_cv: {cv}}}]"
        command = [program, "run", STUDY, "--threads=1", rule, "-o", f"{folder}/r.h5"]
        return measure(command).processor_seconds / OUR_FITS


def compare(program: Path, cv: float) -> None:
    command = ["Rscript", str(BENCH / "peer_sca.R"), str(STUDY), str(PEER_SIMULATIONS)]
    command += [str(cv)] if cv > 0.01 else []
    variables = {**os.environ, **ONE_THREAD}
    with subprocess.Popen(command, env=variables, stdout=subprocess.PIPE, text=True) as peer:
        runs, printed = alternate(peer, lambda: seconds_a_fit(program, cv), seconds=5)
    theirs, ours = float(re.findall(r"([\d.]+) s a fit", printed)[0]), statistics.median(runs)
    print(f"catch CV {cv}: SAMtool {printed.strip()}")
    print(f"  Seamark {ours * 1000:.2f} ms a fit ({len(runs)} runs): x {theirs / ours:.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    program = parser.parse_args().program
    for cv in (0.01, 0.15):
        compare(program, cv)


if __name__ == "__main__":
    main()
