#!/usr/bin/env python3
"""Times the benchmark studies on one core, whole process, results file included.

With --peer it also times an installed MSEtool on the same studies, which takes about half an hour,
and prints the ratios.
"""

import argparse
import os
import re
import statistics
import subprocess
import tempfile
from pathlib import Path

from timing import BENCH, add_program_option, measure


def peer_seconds(study: Path) -> float:
    """The time that MSEtool spends simulating, without R's start-up."""
    done = subprocess.run(
        ["Rscript", BENCH / "peer.R", study],
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
        check=True,
    )
    return float(re.findall(r"total ([\d.]+) s", done.stdout)[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("--peer", action="store_true", help="time MSEtool too")
    parser.add_argument("--runs", type=int, default=21)
    arguments = parser.parse_args()
    for study in (BENCH / "finfish_12.yaml", BENCH / "lobster_12.yaml"):
        with tempfile.TemporaryDirectory() as folder:
            command = [arguments.program, "run", study, "--threads", "1", "-o", f"{folder}/r.h5"]
            runs = [measure(command) for _ in range(arguments.runs)]
        seconds = statistics.median(run.seconds for run in runs)
        line = f"{study.name}: {seconds * 1000:.0f} ms, {max(run.megabytes for run in runs):.0f} MB"
        if arguments.peer:
            peer = peer_seconds(study)
            line += f"; MSEtool {peer:.0f} s, {peer / seconds:,.0f} times as long"
        print(line, flush=True)


if __name__ == "__main__":
    main()
