#!/usr/bin/env python3
"""Times the benchmark studies on one core, whole process, results file included, and prints the
distance from the limit: the yearly steps that a study needs, times the cost of a bare one.

With --against it also times another build, such as one made with -march=native. With --peer it
times an installed MSEtool, which takes half an hour or more. SEAMARK_VECTOR_WIDTH pins the width.
"""

import argparse
import os
import re
import statistics
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from timing import BENCH, ONE_THREAD, Cost, add_program_option, alternate, measure

AREAS = 2  # Both studies have DLMtool's two areas.
TRIALS = 5  # The runs allowed to each search, for q and for RefY.
MORE = 11  # The multiple of nsim that shows what each further simulation costs.
SECONDS_BETWEEN_PAUSES = 20
RUNS_IN_A_PAUSE = 3


@dataclass(frozen=True)
class Work:
    nsim: int
    nyears: int
    proyears: int
    procedures: int
    ages: int

    def steps(self, trials: int) -> int:
        """History, a projection for each procedure, the unfished stock through both, and the
        searches: `trials` runs of history for q, and of the projection for RefY. Solving for a
        TAC, MSY by year and the data are not counted."""
        years = self.nyears + self.proyears
        return self.nsim * (self.nyears + self.procedures * self.proyears + years + trials * years)


def work_of(study: Path) -> Work:
    text = study.read_text()

    def value(key: str) -> str:
        return str(re.findall(rf"^ *{key}: (.*)$", text, re.MULTILINE)[0])

    nsim, nyears, proyears, maxage = (
        int(value(key)) for key in ("nsim", "nyears", "proyears", "maxage")
    )
    return Work(nsim, nyears, proyears, len(value("procedures").split(",")), maxage + 1)


def bare_step(program: Path, ages: int) -> tuple[str, float]:
    """The vector width, and the seconds that a bare step takes."""
    printed = subprocess.check_output([program, str(ages), str(AREAS)], text=True)
    width, nanoseconds = printed.split()
    return width, float(nanoseconds) * 1e-9


def median_costs(programs: Sequence[Path], study: Path, nsim: int, runs: int) -> list[Cost]:
    """The programs take turns, so that a change in the machine's load falls on all alike."""

    def cost(program: Path) -> Cost:
        with tempfile.TemporaryDirectory() as folder:
            options = ["--threads=1", f"--set=nsim={nsim}", "-o", f"{folder}/r.h5"]
            return measure([program, "run", study, *options])

    rounds = [[cost(program) for program in programs] for _ in range(runs)]
    return [
        Cost(statistics.median(run.seconds for run in own), max(run.megabytes for run in own))
        for own in zip(*rounds)
    ]


def time_peer(arguments: Sequence[object], ours: Callable[[], float]) -> tuple[float, float]:
    """The processor seconds that MSEtool spends simulating, without R's start-up, and the median
    of our times in its pauses. The first argument is the R script in this folder."""
    command = ["Rscript", str(BENCH / str(arguments[0])), *map(str, arguments[1:])]
    variables = {**os.environ, **ONE_THREAD}
    with subprocess.Popen(command, env=variables, stdout=subprocess.PIPE, text=True) as peer:
        pauses, printed = alternate(
            peer, lambda: [ours() for _ in range(RUNS_IN_A_PAUSE)], SECONDS_BETWEEN_PAUSES
        )
    seconds = [each for runs in pauses for each in runs]
    return float(re.findall(r"total ([\d.]+) s", printed)[0]), statistics.median(seconds)


def compare(study: Path, arguments: argparse.Namespace) -> None:
    work = work_of(study)
    programs = [arguments.program, *arguments.against]
    ours, *others = median_costs(programs, study, work.nsim, arguments.runs)
    (many,) = median_costs(programs[:1], study, MORE * work.nsim, max(1, arguments.runs // 4))
    further = (many.seconds - ours.seconds) / (MORE - 1)
    width, step = bare_step(arguments.bare_step, work.ages)

    print(f"{study.name}: {ours.seconds * 1000:.0f} ms, {ours.megabytes:.0f} MB")
    print(f"  each further {work.nsim} simulations: {further * 1000:.0f} ms")
    print(f"  a bare step of {work.ages} ages x {AREAS} areas ({width}): {step * 1e9:.0f} ns")
    for trials, label in ((TRIALS, f"with {TRIALS} trials a search"), (0, "with no searches")):
        limit = work.steps(trials) * step
        print(
            f"  limit {label}: {work.steps(trials):,} steps, {limit * 1000:.1f} ms; "
            f"distance x {ours.seconds / limit:.1f}, further simulations x {further / limit:.1f}"
        )
    for program, other in zip(arguments.against, others):
        ratio = ours.seconds / other.seconds
        print(f"  {program}: {other.seconds * 1000:.0f} ms; ours takes x {ratio:.2f} of that")
    if arguments.peer:
        peer, meanwhile = time_peer(
            ["peer.R", study], lambda: median_costs(programs[:1], study, work.nsim, 1)[0].seconds
        )
        print(f"  MSEtool: {peer:.0f} s, ours {meanwhile * 1000:.0f} ms: x {peer / meanwhile:,.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("--against", type=Path, action="append", default=[], metavar="PROGRAM")
    parser.add_argument("--bare-step", type=Path, default=BENCH.parent / "build/bench/bare_step")
    parser.add_argument("--peer", action="store_true", help="time MSEtool too")
    parser.add_argument("studies", nargs="*", help="of this folder (default: both benchmarks)")
    parser.add_argument("--runs", type=int, default=21)
    arguments = parser.parse_args()
    for name in arguments.studies or ("finfish_12.yaml", "lobster_12.yaml"):
        compare(BENCH / name, arguments)


if __name__ == "__main__":
    main()
