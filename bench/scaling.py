#!/usr/bin/env python3
"""Makes each dimension of the finfish study ten times larger, and prints what that costs."""

import argparse
import tempfile

from timing import BENCH, Cost, add_program_option, measure

NO_TWO_AREAS = [f"stock.{key}=null" for key in ("Size_area_1", "Frac_area_1", "Prob_staying")]
TENFOLD = {
    "simulations": ["nsim=400"],
    "ages": ["stock.maxage=159"],
    "years": ["proyears=500", "fleet.nyears=500"],
    "length bins": ["obs.CAL_bins={from: 0, to: 170, step: 0.5}"],
    "areas": ["stock.areas=20", f"stock.recruit_share={[0.05] * 20}", *NO_TWO_AREAS],
}


def fleets(count: int) -> list[str]:
    """Each has its own gear and a given q, and all take part of a TAC."""
    each = [f"f{n}: {{q: {0.3 / count}, LFS: {55 + n}}}" for n in range(count)]
    return ["stock.D=null", f"fleets={{{', '.join(each)}}}"]


def surveys(count: int) -> list[str]:
    each = [f"s{n}: {{sd: 0.2, timing: 0.5}}" for n in range(count)]
    return [f"obs.surveys={{{', '.join(each)}}}"]


# These start from more than the study has.
FROM_SEVERAL = {"fleets": (fleets(3), fleets(30)), "surveys": (surveys(3), surveys(30))}


def cost_of(program: object, changes: list[str]) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        command = [program, "run", BENCH / "finfish_12.yaml", "--threads=1", "-o", f"{folder}/r.h5"]
        command += [f"--set={change}" for change in ["nsim=40", *changes]]
        return min((measure(command) for _ in range(3)), key=lambda cost: cost.seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    program = parser.parse_args().program
    pairs: dict[str, tuple[list[str], list[str]]] = {k: ([], v) for k, v in TENFOLD.items()}
    pairs |= FROM_SEVERAL
    for name, (start, changes) in pairs.items():
        usual, cost = cost_of(program, start), cost_of(program, changes)
        time = cost.processor_seconds / usual.processor_seconds
        memory = cost.megabytes / usual.megabytes
        print(f"ten times the {name}: time x {time:.1f}, memory x {memory:.1f}")


if __name__ == "__main__":
    main()
