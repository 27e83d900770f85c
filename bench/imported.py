#!/usr/bin/env python3
"""Imports assessments or saved MSEtool models, and times a run of each on one thread.

Times are processor seconds of the whole process. With --peer, an installed MSEtool runs each saved
model too, under the twelve procedures of finfish_12.yaml, which takes several minutes.
"""

import argparse
import re
import statistics
import tempfile
from pathlib import Path

from compare import time_peer
from timing import BENCH, Cost, add_program_option, measure

TWELVE = re.findall(r"procedures: \[(.*)\]", (BENCH / "finfish_12.yaml").read_text())[0]


def time_source(source: Path, arguments: argparse.Namespace, folder: Path) -> None:
    study = folder / "study.yaml"
    imported = measure([arguments.program, "import", source, "-o", study])
    nsim = re.findall(r"^nsim: (\d+)", study.read_text(), re.MULTILINE)[0]
    has_peer = arguments.peer and source.suffix.lower() in (".rds", ".rda", ".rdata")
    options = [f"--set=procedures=[{TWELVE}]"] if has_peer else []

    def run(program: Path) -> Cost:
        return measure([program, "run", study, "--threads=1", *options, "-o", folder / "r.h5"])

    print(f"{source.name}, {nsim} simulations: imported in {imported.processor_seconds:.2f} s")
    programs = [arguments.program, *arguments.against]
    rounds = [[run(program) for program in programs] for _ in range(arguments.runs)]
    for program, costs in zip(programs, zip(*rounds)):
        seconds = statistics.median(cost.processor_seconds for cost in costs)
        print(f"  {program}: {seconds:.3f} s, {costs[0].megabytes:.0f} MB")
    if has_peer:
        peer, ours = time_peer(
            ["peer_object.R", source.resolve(), nsim, TWELVE.replace(" ", "")],
            lambda: run(arguments.program).processor_seconds,
        )
        print(f"  MSEtool: {peer:.0f} s, ours {ours:.3f} s: x {peer / ours:,.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("sources", type=Path, nargs="+", metavar="SOURCE")
    parser.add_argument("--against", type=Path, action="append", default=[], metavar="PROGRAM")
    parser.add_argument("--peer", action="store_true", help="time MSEtool too")
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    for source in arguments.sources:
        with tempfile.TemporaryDirectory() as folder:
            time_source(source, arguments, Path(folder))


if __name__ == "__main__":
    main()
