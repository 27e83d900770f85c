"""Runs clang-tidy on the units of the build: all, or those of the folders named.

Each target is one unity unit, so heavy headers are read once a folder. To clang-tidy the
sources of a unit are headers, which is why .clang-tidy reports on every header of ours.
"""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
DATABASE = BUILD / "tidy" / "compile_commands.json"  # The build's, less what clang would refuse.
GCC_ONLY = ("-fno-tree-loop-distribute-patterns", "-fpeel-loops",
            "-mmemset-strategy=unrolled_loop:512:noalign,libcall:-1:noalign")


def folder_of(unit: Path) -> Path:
    """The source folder that a unit was made from."""
    return unit.relative_to(BUILD.resolve() if unit.is_relative_to(BUILD.resolve()) else ROOT)


def tidy(unit: Path) -> bool:
    """Prints a unit's findings, and says whether it is clean."""
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
               f"-p={DATABASE.parent}", "--extra-arg=-Wno-unknown-warning-option", str(unit)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(result.stdout + result.stderr, flush=True)
    return result.returncode == 0


def main(folders: list[str]) -> int:
    commands = json.loads((BUILD / "compile_commands.json").read_text())
    for command in commands:
        for flag in GCC_ONLY:
            command["command"] = command["command"].replace(flag, "")
    DATABASE.parent.mkdir(exist_ok=True)
    DATABASE.write_text(json.dumps(commands))
    units = sorted({Path(command["file"]).resolve() for command in commands})
    chosen: list[Path] = []
    for folder in folders or ["."]:
        inside = [unit for unit in units if folder_of(unit).is_relative_to(folder)]
        if not inside:
            print(f"{folder}: the build has no code in this folder", file=sys.stderr)
            return 2
        chosen += inside
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        clean = list(pool.map(tidy, chosen))
    print(f"{sum(clean)} of {len(clean)} units are clean")
    return 0 if all(clean) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
