"""Reads a results file."""

import os
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import netCDF4
import pandas as pd
import xarray as xr

from ._messages import SeamarkError
from ._program import FilePath, call
from ._tables import read_table
from ._yaml import set_options

FORMAT_VERSION = 1


def dataset_paths(group: Any) -> Iterator[str]:
    for child in group.groups.values():
        yield from (f"{child.path[1:]}/{k}" for k in child.variables if k not in child.dimensions)
        yield from dataset_paths(child)


def repeated(option: str, names: str | Sequence[str] | None) -> list[str]:
    return [f"{option}={name}" for name in ([names] if isinstance(names, str) else names or [])]


class Results:
    """The results of a study. Each group of the file is read when it is first used.

    Attributes:
        path: The results file.
        attrs: Its provenance, such as `name`, `study`, `seed` and `program_version`.
        datasets: The paths of its datasets, such as `projection/ssb`.
    """

    def __init__(self, path: FilePath) -> None:
        self.path = Path(os.path.abspath(path))
        self._groups: dict[str, xr.Dataset] = {}
        try:
            self._opened = self._identity()
            file = netCDF4.Dataset(self.path)
        except OSError as error:
            raise SeamarkError(f"{path} cannot be read as results: {error.strerror}") from error
        with file:
            self.attrs: dict[str, Any] = {key: file.getncattr(key) for key in file.ncattrs()}
            if self.attrs.get("format") == "Seamark shard":
                raise SeamarkError(f"{path} is a shard; join the shards with `seamark merge`")
            if self.attrs.get("format") != "Seamark results":
                raise SeamarkError(f"{path} is not a results file of Seamark's")
            if self.attrs["format_version"] > FORMAT_VERSION:
                raise SeamarkError(f"{path} has a newer format than this package can read")
            self.datasets = list(dataset_paths(file))
            file.set_auto_mask(False)
            self._sims: dict[str, Any] = {"sim": file["sim"][:]}
            if "models" in file.groups:
                models = file["models"]
                self._sims["model"] = ("sim", models["model"][:][models["sim_model"][:] - 1])
                self._sims["sim_weight"] = ("sim", models["sim_weight"][:])

    def __repr__(self) -> str:
        groups = ", ".join(dict.fromkeys(path.rpartition("/")[0] for path in self.datasets))
        return f"<Results of {self.attrs['name']!r}, {len(self._sims['sim'])} sims: {groups}>"

    def _identity(self) -> tuple[int, int, int]:
        status = self.path.stat()
        return status.st_ino, status.st_size, status.st_mtime_ns

    def _unchanged_path(self) -> str:
        if not self.path.exists() or self._identity() != self._opened:
            raise SeamarkError(f"{self.path} was changed or removed after it was opened")
        return str(self.path)

    def group(self, name: str) -> xr.Dataset:
        """Any group of the file, such as `projection/surveys`, `models` or `unlimited`.

        In a study of several operating models, `sim` also has the labels `model` and `sim_weight`.
        """
        if not any(path.startswith(f"{name}/") for path in self.datasets):
            raise SeamarkError(f"the results hold no {name}; a study's `store` says what is kept")
        if name not in self._groups:
            path = self._unchanged_path()
            group = xr.load_dataset(path, group=name, engine="netcdf4", decode_cf=False)
            if "sim" in group.dims:
                group = group.assign_coords({k: v for k, v in self._sims.items() if k not in group})
            self._groups[name] = group
        return self._groups[name]

    @property
    def projection(self) -> xr.Dataset:
        """The future under each procedure, by `mp`, `sim` and `year`."""
        return self.group("projection")

    @property
    def history(self) -> xr.Dataset:
        """The conditioned history, by `sim` and `year`."""
        return self.group("history")

    @property
    def reference(self) -> xr.Dataset:
        """The reference points, by `sim`."""
        return self.group("reference")

    @property
    def draws(self) -> xr.Dataset:
        """Each parameter as it was used, by `sim`."""
        return self.group("draws")

    @property
    def metrics(self) -> xr.Dataset:
        """The performance metrics of each simulation, by `mp` and `sim`."""
        return self.group("metrics")

    @property
    def events(self) -> xr.Dataset:
        """Counts of failed advice, shortfalls and other events."""
        return self.group("events")

    def to_dataframe(self, name: str) -> pd.DataFrame:
        """One dataset as a tidy table, with a column for each axis and one named after it.

        `name` is a projected series (`ssb`), a path (`history/ssb`), or a name that only one
        dataset has (`SSB0`).
        """
        paths = [path for path in self.datasets if path in (name, f"projection/{name}")]
        paths = paths or [path for path in self.datasets if path.endswith(f"/{name}")]
        if not paths:
            raise SeamarkError(f"the results hold no {name}; `datasets` lists what they hold")
        if len(paths) > 1 or paths[0] == f"history/{name}":
            raise SeamarkError(f"{name} is not a projected series; ask for {' or '.join(paths)}")
        group, _, dataset = paths[0].rpartition("/")
        return self.group(group)[dataset].to_dataframe().reset_index()

    def summary(
        self,
        *,
        mp: str | Sequence[str] | None = None,
        metric: str | Sequence[str] | None = None,
        model: str | None = None,
        by_model: bool = False,
        verdicts: bool = False,
        worst: bool = False,
        set: Mapping[str, Any] | None = None,
    ) -> pd.DataFrame:
        """The performance table, with the columns `mp`, `metric`, `value` and `se`.

        The arguments are the options of `seamark summary`, and some add columns. Operating models
        are pooled by their weights, unless `model`, `by_model` or `worst` is given.
        """
        flags = {"--by-model": by_model, "--verdicts": verdicts, "--worst": worst}
        options = [flag for flag, given in flags.items() if given] + set_options(set)
        options += repeated("--mp", mp) + repeated("--metric", metric) + repeated("--model", model)
        return read_table(call(["summary", self._unchanged_path(), "--format=json", *options]))


def read(path: FilePath) -> Results:
    """Opens a results file. Of its methods, only `summary` needs the program."""
    # The netCDF library crashes on some files, which must not end the user's session.
    trial = "import sys, netCDF4; netCDF4.Dataset(sys.argv[1])"
    command = [sys.executable, "-c", trial, os.path.abspath(path)]
    if subprocess.run(command, capture_output=True, cwd="/").returncode < 0:
        raise SeamarkError(
            f"the netCDF library cannot open {path}; it is damaged, or was written by release 1 "
            "from a study with no procedures"
        )
    return Results(path)
