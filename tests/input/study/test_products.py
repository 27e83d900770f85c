"""Sizes that multiply are shared, or refused once, and neither fills the memory."""

import resource
import subprocess

import h5py
import numpy as np
import pytest
import yaml
from conftest import PROGRAM, finfish, read, seamark, simulate, unsanitized, write_study

MARRAY = (0.3 + np.arange(200 * 35).reshape(200, 35) / 1e5).round(5).tolist()


def steps(count, size=0.001):
    return [round(size * (i + 1), 6) for i in range(count)]


def in_little_memory(*arguments):
    def limit():
        resource.setrlimit(resource.RLIMIT_DATA, (200 << 20, 200 << 20))

    words = [str(word) for word in (PROGRAM, *arguments)]
    return subprocess.run(words, preexec_fn=limit, capture_output=True, text=True, check=False)


def grid_of(count, limits, **more):
    lists = {key: steps(count) for key in limits}
    return {"use": "fixed", "tac": steps(count), "effort": steps(count), "limits": lists, **more}


TOO_LARGE = {
    "100^4": (finfish(procedures=[grid_of(100, ["max_rise", "max_fall"])]), "procedures"),
    "200^3": (finfish(procedures=[grid_of(200, ["max_rise"])]), "procedures"),
    "entries": (finfish(procedures=[grid_of(100, [], name=f"a{i}") for i in range(50)]), "grid"),
    "years": (finfish(proyears=2000, procedures=[{"use": "fixed", "tac": steps(5000)}]), "1 GB"),
    "limits": (finfish(procedures=[grid_of(200, ["max_rise", "max_fall", "max_tac"])]), "grid"),
    "models": (finfish(grid={f"stock.{key}": steps(100) for key in "MKD"}), "1000 models"),
    "models x procedures": (
        finfish(grid={"stock.M": steps(1000)}, procedures=[grid_of(100, [])]),
        "million figures",
    ),
    "models x metrics": (
        finfish(
            grid={"stock.M": steps(100)},
            procedures=[grid_of(20, [])],
            metrics=[{"name": f"m{i}", "quantity": "ssb"} for i in range(100)],
        ),
        "million figures",
    ),
    "fleets": (
        finfish(grid={"stock.M": steps(1000)}, fleets={f"f{i}": {} for i in range(30)}),
        "too large together",
    ),
    "lists": (
        finfish(grid={"stock.M": steps(1000)}, obs={"CAL_bins": steps(3000)}),
        "too large together",
    ),
}


@pytest.mark.parametrize("name", TOO_LARGE)
@unsanitized
def test_too_large_a_product_is_refused_once(tmp_path, name):
    study, words = TOO_LARGE[name]
    done = in_little_memory("check", write_study(tmp_path, study))
    errors = [line for line in done.stderr.splitlines() if line.startswith("error")]
    assert done.returncode == 2 and len(errors) == 1 and words in errors[0], done.stderr[:2000]


@pytest.mark.parametrize(
    "changes",
    [
        {"procedures": [{"use": "fixed", "tac": steps(300, -1)}]},
        {"procedures": [{"use": "absent", "limits": {"max_rise": steps(300)}}]},
        {"grid": {"stock.M": steps(40, -1)}},
    ],
)
def test_a_fault_in_every_point_of_a_grid_is_not_repeated(tmp_path, changes):
    said = seamark("check", write_study(tmp_path, finfish(**changes)), code=2).stderr
    assert 1 <= said.count("error: ") <= 3


@pytest.mark.parametrize("way", ["grid", "alias", "base"])
@unsanitized
def test_models_share_a_given_series(tmp_path, way):
    """200 copies of it would take more than the memory allowed. The run is of one simulation."""
    study = finfish(nsim=1, procedures=["curE"], store="ssb")
    given = {"cpars": {"Marray": MARRAY}}
    if way == "grid":
        study |= given | {"grid": {"stock.R0": steps(200, 100)}}
    else:
        write_study(tmp_path, given, "given.yaml")
        own: dict = {"base": "given.yaml"} if way == "base" else given
        study["models"] = [{"name": f"m{i}", **own} for i in range(200)]
    results = tmp_path / "R.h5"
    done = in_little_memory("run", write_study(tmp_path, study), "-o", results, "--threads", 1)
    assert done.returncode == 0, done.stderr[:2000]
    assert "procedures:" not in done.stderr
    with h5py.File(results) as file:
        assert file.attrs["study"].count(str(MARRAY[-1][-1])) == 1
    if way == "grid":
        assert in_little_memory("reproduce", results, "--threads", 1).stdout.startswith("identical")


def test_a_change_to_one_models_series_leaves_the_others(tmp_path):
    study = finfish(nsim=2, cpars={"Marray": MARRAY[:2]}, models=[{"name": "a"}, {"name": "b"}])
    before = read(simulate(tmp_path, study), "/projection/ssb")
    results = simulate(tmp_path, study, "--set", "models.b.cpars.Marray.2.25=0.9")
    changed = (read(results, "/projection/ssb") != before).any(axis=(0, 2))
    assert changed.tolist() == [False, False, False, True]
    with h5py.File(results) as file:
        stored = yaml.safe_load(file.attrs["study"])["models"]
    assert stored[0]["cpars"]["Marray"] == MARRAY[:2]
