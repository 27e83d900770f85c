#!/usr/bin/env python3
"""Measures large runs of the finfish study: two threads against one, and up to a million
simulations under two procedures, with the commands that read and merge them.

`exceptional` and `sensitivity` are measured on a smaller fishery, since their memory depends on the
number of simulations and not on the size of each.

A million simulations with everything stored need about 25 GB in the temporary folder.
"""

import argparse
import tempfile
from pathlib import Path

from timing import BENCH, Cost, add_program_option, measure

STUDY = BENCH / "finfish_12.yaml"
SMALL_STUDY = BENCH / "finfish_small.yaml"
SERIES = ["catch", "index", "spawning_index", "vulnerable_index", "cpue_1", "cpue_2"]
TWO_PROCEDURES = "--set=procedures=[curE, Itarget1]"


def described(cost: Cost) -> str:
    return f"{cost.seconds:.2f} s and {cost.megabytes:.0f} MB"


def threads(program: Path, store: str, folder: Path) -> None:
    def seconds(count: int) -> float:
        (folder / "r.h5").unlink(missing_ok=True)
        changes = ["--set=nsim=12000", f"--set=store={store}", f"--threads={count}"]
        return measure([program, "run", STUDY, "-o", folder / "r.h5", *changes]).seconds

    rounds = [(seconds(1), seconds(2)) for _ in range(3)]
    one, two = min(pair[0] for pair in rounds), min(pair[1] for pair in rounds)
    print(f"store {store}: one thread {one:.2f} s, two {two:.2f} s, x {one / two:.2f}")


def size(program: Path, store: str, nsim: int, folder: Path) -> None:
    results = folder / "r.h5"
    results.unlink(missing_ok=True)
    changes = [TWO_PROCEDURES, f"--set=nsim={nsim}", f"--set=store={store}", "--threads=2"]
    run = measure([program, "run", STUDY, "-o", results, *changes])
    summary = measure([program, "summary", results])
    report = measure([program, "report", results, "-o", folder / "r.html"])
    print(
        f"store {store}, {nsim:,} simulations: run {described(run)}, "
        f"{run.seconds / nsim * 1e6:.0f} us and {results.stat().st_size / nsim:,.0f} bytes each; "
        f"summary {described(summary)}; report {described(report)}"
    )


def shards(program: Path, store: str, nsim: int, count: int, folder: Path) -> None:
    files = [folder / f"{i}.h5" for i in range(1, count + 1)]
    changes = [TWO_PROCEDURES, f"--set=nsim={nsim}", f"--set=store={store}", "--threads=1"]
    seconds = sum(
        measure([program, "run", STUDY, "-o", file, f"--shard={i}/{count}", *changes]).seconds
        for i, file in enumerate(files, 1)
    )
    (folder / "r.h5").unlink(missing_ok=True)
    merge = measure([program, "merge", *files, "-o", folder / "r.h5"])
    print(
        f"store {store}, {nsim:,} simulations in {count} shards: "
        f"{seconds / count:.3f} s a shard; merge {described(merge)}"
    )


def analyses(program: Path, nsim: int, folder: Path) -> None:
    results, observed = folder / "r.h5", folder / "observed.csv"
    results.unlink(missing_ok=True)
    rows = [",".join([str(year)] + ["1"] * len(SERIES)) for year in range(2018, 2026)]
    observed.write_text("\n".join([",".join(["year", *SERIES]), *rows]), encoding="utf-8")
    measure([program, "run", SMALL_STUDY, "-o", results, f"--set=nsim={nsim // 2}", "--threads=2"])
    options = ["--mp=curE", "-o", folder / "r.html", "--threads=2"]
    exceptional = measure([program, "exceptional", results, observed, *options])
    sensitivity = measure([program, "sensitivity", results])
    print(
        f"{nsim:,} small simulations: exceptional {described(exceptional)}; "
        f"sensitivity {described(sensitivity)}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("--nsim", type=int, default=1_000_000, help="of the largest run")
    parser.add_argument("--analyses", action="store_true", help="only exceptional and sensitivity")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        for part in (100, 10, 1):
            analyses(arguments.program, arguments.nsim // part, Path(name))
    for store in () if arguments.analyses else ("all", "metrics"):
        with tempfile.TemporaryDirectory() as name:
            threads(arguments.program, store, Path(name))
            shards(arguments.program, store, arguments.nsim // 10, 100, Path(name))
            for part in (100, 10, 1):
                size(arguments.program, store, arguments.nsim // part, Path(name))


if __name__ == "__main__":
    main()
