#!/usr/bin/env python3
"""Times this build and release 1 in turn, on release 1's own studies: one thread, whole process.

Release 1 is taken from git and built in FOLDER with the same preset, unless it is there already.
"""

import argparse
import statistics
import subprocess
import tempfile
from pathlib import Path

from timing import BENCH, add_program_option, measure

COMMIT = "7ea5affb6c61efc104783518ba0c3047b852262e"
# Each study, its options, and how many runs give a steady median.
CASES: list[tuple[str, list[str], int]] = [
    ("bench/finfish_12.yaml", [], 21),
    ("bench/finfish_12.yaml", ["--set=nsim=4000", "--set=store=metrics"], 5),
    ("configs/ca_lobster_methods.yaml", [], 3),
    ("bench/all_109.yaml", [], 3),
]


def built_release(folder: Path) -> Path:
    program = folder / "build" / "seamark"
    if not program.exists():
        folder.mkdir(parents=True, exist_ok=True)
        source = subprocess.check_output(["git", "archive", COMMIT], cwd=BENCH.parent)
        subprocess.run(["tar", "x"], input=source, cwd=folder, check=True)
        subprocess.run(["cmake", "--preset", "release"], cwd=folder, check=True)
        build = ["cmake", "--build", "build", "--target", "seamark", "plugins"]
        subprocess.run(build, cwd=folder, check=True)
    return program


def seconds_of(program: Path, study: Path, options: list[str]) -> float:
    with tempfile.TemporaryDirectory() as folder:
        command = [program, "run", study, "--threads=1", *options, "-o", f"{folder}/r.h5"]
        return measure(command).seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    arguments = parser.parse_args()
    programs = [built_release(arguments.folder), arguments.program]
    for study, options, runs in CASES:
        pairs = [
            [seconds_of(program, arguments.folder / study, options) for program in programs]
            for _ in range(runs)
        ]
        before, now = (statistics.median(own) for own in zip(*pairs))
        ratio = statistics.median(old / new for old, new in pairs)
        print(f"{' '.join([study, *options])}: {before:.3f} s, now {now:.3f} s: x {ratio:.2f}")


if __name__ == "__main__":
    main()
