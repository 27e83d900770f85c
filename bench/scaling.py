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


def cost_of(program: object, changes: list[str]) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        command = [program, "run", BENCH / "finfish_12.yaml", "--threads=1", "-o", f"{folder}/r.h5"]
        command += [f"--set={change}" for change in ["nsim=40", *changes]]
        return min((measure(command) for _ in range(3)), key=lambda cost: cost.seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    program = parser.parse_args().program
    usual = cost_of(program, [])
    for name, changes in TENFOLD.items():
        cost = cost_of(program, changes)
        time, memory = cost.seconds / usual.seconds, cost.megabytes / usual.megabytes
        print(f"ten times the {name}: time x {time:.1f}, memory x {memory:.1f}")


if __name__ == "__main__":
    main()
