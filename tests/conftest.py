"""Helpers for end-to-end tests of the program.

    from conftest import finfish, read, simulate

    def test_something(tmp_path):
        study = finfish(nsim=4, procedures=["curE"])
        study["stock"]["M"] = 0.3
        assert read(simulate(tmp_path, study), "/draws/M").tolist() == [0.3] * 4
"""

import csv
import io
import os
import re
import subprocess
from pathlib import Path

import h5py
import pytest
import yaml

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = Path(os.environ.get("SEAMARK", ROOT / "build" / "seamark")).resolve()
SHARED = ROOT.parent / "shared"
FAULTS = ROOT / "tests" / "faults"
FIXTURES = PROGRAM.parent / "test_plugins"
# Marks a test that crashes on purpose, limits memory, or builds against the SDK from outside.
unsanitized = pytest.mark.skipif(
    PROGRAM.exists() and re.search(rb"__[at]san_init", PROGRAM.read_bytes()) is not None,
    reason="cannot work under a sanitizer",
)


def seamark(*arguments, code=0, cwd=None, env=None):
    """Runs the program and checks its exit code, unless that is None. `env` adds variables."""
    done = subprocess.run(
        [PROGRAM, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        cwd=cwd,
        env={**os.environ, **{key: str(value) for key, value in (env or {}).items()}},
        timeout=300,
        check=False,
    )
    assert code is None or done.returncode == code, f"exit {done.returncode}: {done.stderr}"
    return done


def cases(count):
    """The seeds of a property test: `count` of them, or SEAMARK_SCALE times as many."""
    return range(count * int(os.environ.get("SEAMARK_SCALE", "1")))


def finfish(**changes):
    """A small study of an invented fish. `changes` replace keys at its top level."""
    return {
        "name": "Small finfish",
        "nsim": 6,
        "proyears": 15,
        "interval": 3,
        "maxF": 3,
        "seed": 7,
        "stock": {
            "maxage": 12,
            "R0": 1000,
            "M": [0.3, 0.4],
            "Msd": [0, 0.1],
            "h": [0.7, 0.8],
            "SRrel": 1,
            "Perr": [0.2, 0.3],
            "AC": [0.2, 0.5],
            "Linf": [95, 105],
            "K": [0.2, 0.25],
            "t0": -0.5,
            "LenCV": 0.1,
            "Ksd": 0,
            "Linfsd": 0,
            "L50": [50, 55],
            "L50_95": 10,
            "D": [0.3, 0.5],
            "Fdisc": 0.1,
            "a": 0.00001,
            "b": 3,
            "Size_area_1": 0.2,
            "Frac_area_1": 0.2,
            "Prob_staying": 0.85,
        },
        "fleet": {
            "nyears": 20,
            "CurrentYr": 2020,
            "Spat_targ": 1,
            "EffYears": [1, 10, 20],
            "EffLower": [0.1, 0.6, 0.8],
            "EffUpper": [0.2, 0.9, 1],
            "Esd": 0.1,
            "qinc": 0,
            "qcv": 0.1,
            "L5": [30, 35],
            "LFS": [50, 55],
            "Vmaxlen": 1,
            "isRel": False,
            "LR5": 0,
            "LFR": 0,
            "Rmaxlen": 1,
            "DR": 0,
        },
        "obs": {"Cobs": 0.1, "Iobs": 0.15, "CAL_nsamp": 100, "CAL_ESS": 50},
        "procedures": ["NFref", "curE", "AvC"],
        **changes,
    }


def probing(procedures, **changes):
    """The small study, able to use the procedures of tests/mp_plugins/fixtures."""
    return finfish(plugins=[str(FIXTURES)], procedures=procedures, **changes)


def fixed(name="rule", **advice):
    """An entry of `procedures` that repeats this advice."""
    return {"name": name, "use": "fixed", **advice}


def write_study(folder, study=None, name="study.yaml"):
    """Writes a study, by default finfish(), and returns its path."""
    path = Path(folder) / name
    text = yaml.safe_dump(finfish() if study is None else study, sort_keys=False)
    path.write_text(text, encoding="utf-8")
    return path


def simulate(folder, study=None, *arguments, name="study"):
    """Runs a study and returns the path of its results."""
    results = Path(folder) / f"{name}.h5"
    seamark("run", write_study(folder, study, f"{name}.yaml"), "-o", results, *arguments)
    return results


def read(results, path):
    """One dataset as a numpy array."""
    with h5py.File(results) as file:
        dataset = file[path]
        return dataset.asstr()[()] if h5py.check_string_dtype(dataset.dtype) else dataset[()]


def csv_rows(text):
    """The rows of CSV text, as dictionaries."""
    return list(csv.DictReader(io.StringIO(text, newline="")))


def shared_file(path):
    """A file of the reference material beside the checkout. Skips the test where it is absent."""
    if not (SHARED / path).exists():
        pytest.skip(f"../shared/{path} is absent")
    return SHARED / path
