"""seamark import, on operating models that were saved from R."""

import csv
import gzip
import shutil
import struct
import subprocess
from pathlib import Path

import numpy as np
import pytest
import yaml
from conftest import read, seamark, shared_file

START = b"X\n" + struct.pack(">3i", 2, 0, 0)


@pytest.fixture(scope="module", name="saved")
def saved_models(tmp_path_factory):
    if shutil.which("Rscript") is None:
        pytest.skip("R is absent")
    folder = tmp_path_factory.mktemp("saved")
    subprocess.run(["Rscript", Path(__file__).with_name("saved_models.R"), folder], check=True)
    return folder


def imported(source, folder):
    seamark("import", source, "-o", folder / "om.yaml")
    return yaml.safe_load((folder / "om.yaml").read_text(encoding="utf-8"))


def history(source, folder):
    """SSB and removals, by simulation and year."""
    study = imported(source, folder) | {"nsim": 3, "procedures": ["NFref"]}
    (folder / "short.yaml").write_text(yaml.safe_dump(study), encoding="utf-8")
    seamark("run", folder / "short.yaml", "-o", folder / "om.h5")
    return {name: read(folder / "om.h5", f"history/{name}") for name in ("ssb", "removals")}


def by_hand(sim, ricker=False, kept_at_0=1.0, mature_at_0=0.0, dead=None):
    """The history of saved_models.R. Its Ricker stock spawns late, and has no plus group."""
    time = 0.4 if ricker else 0.0
    m = np.outer(1 + 0.01 * np.arange(12), [0.6, 0.4, 0.3, 0.3, 0.3, 0.3]) * (1 + 0.1 * sim)
    weight = np.outer(1 + 0.02 * np.arange(12), np.arange(1, 7))
    eggs = weight * [mature_at_0, 0.2, 0.8, 1, 1, 1]
    if dead is None:
        caught = np.array([0.1, 0.5, 1, 1, 0.9, 0.8])
        dead = 0.5 * (caught + 0.8 * caught * [kept_at_0, 1, 1, 1, 1, 1])
    deviations = np.exp(0.3 * np.sin((sim + 1) * np.arange(1, 18)))
    alive = np.exp(m - np.cumsum(m, axis=1))
    alive[:, -1] /= 1 if ricker else 1 - np.exp(-m[:, -1])
    ssb0 = 1000 * (alive * np.exp(-m * time) * eggs).sum(axis=1)[:3].mean()
    h, n = 0.6 + 0.1 * sim, 1000 * alive[0] * deviations[5::-1]
    ssb, removals = np.zeros(8), np.zeros(8)
    for y in range(8):
        f = np.minimum(0.5, (0.5, 0.8, 1)[sim] * (y + 1) / 10 * np.array(dead))
        z = m[y] + f
        ssb[y] = (n * np.exp(-z * time) * eggs[y])[1:].sum()
        x = ssb[y] / ssb0
        curve = x * (5 * h) ** (1.25 * (1 - x)) if ricker else 4 * h * x / (1 - h + (5 * h - 1) * x)
        n[0] = 1000 * (curve if y else 1) * deviations[5 + y]
        removals[y] = (n * weight[y] * f / z * (1 - np.exp(-z))).sum()
        left = n * np.exp(-z)
        n = np.r_[0, left[:-1]]
        n[-1] += 0 if ricker else left[-1]
    return {"ssb": ssb, "removals": removals}


@pytest.mark.parametrize(
    "name, changes",
    [
        *((name, {}) for name in ("plain.rds", "gzip.rds", "bzip2.rds", "xz.rds", "workspace.rda")),
        ("ricker.rds", {"ricker": True}),
        ("no_length_at_0.rds", {"kept_at_0": 0.0}),
        ("early_spawners.rds", {"mature_at_0": 0.1}),
        ("dead_given.rds", {"dead": [0.2, 0.6, 1.2, 1.2, 1, 1]}),
    ],
)
def test_the_history_follows_the_equations(saved, tmp_path, name, changes):
    ours = history(saved / name, tmp_path)
    for sim in range(3):
        for quantity, values in by_hand(sim, **changes).items():
            np.testing.assert_allclose(ours[quantity][sim], values, rtol=1e-6)
    assert not (saved / "evaluated").exists() and not Path("evaluated").exists()


def test_settings_carry_over_and_dummies_do_not(saved, tmp_path):
    study = imported(saved / "plain.rds", tmp_path)
    wanted = {"nsim": 3, "proyears": 4, "interval": 2, "seed": 7, "tac_basis": "removals"}
    assert {key: study[key] for key in wanted} == wanted
    assert study["obs"]["Cobs"] == [0.1, 0.2] and study["imp"]["TACFrac"] == [1, 1.1]
    assert not {"M", "L50", "a", "b", "D", "L5", "LFS"} & {*study["stock"], *study["fleet"]}
    assert read(tmp_path / "om_arrays.h5", "Wt_age").shape == (1, 6, 12)
    assert "cpars" not in seamark("check", tmp_path / "om.yaml").stderr


def test_areas_and_closures(saved, tmp_path):
    study = imported(saved / "areas.rds", tmp_path)
    assert study["stock"]["Frac_area_1"] == pytest.approx(0.75)
    assert study["stock"]["Size_area_1"] == 0.6
    assert study["fleet"]["closures"] == [{"from": 2022, "area": 1, "open": 0}]
    assert read(tmp_path / "om_arrays.h5", "mov")[0, 2].tolist() == [[0.9, 0.1], [0.3, 0.7]]


def test_data_become_the_real_past(saved, tmp_path):
    text = (tmp_path / imported(saved / "data.rds", tmp_path)["data"]).read_text(encoding="utf-8")
    for row in ("101,102,103,104,105,106,107,108", "8,7,6,5,4,3,2,1", "NA,2,3", "0,0.2,0.4,0.6"):
        assert row in text


def test_catch_weights_alone_get_a_warning(saved, tmp_path):
    done = seamark("import", saved / "catch_weights.rds", "-o", tmp_path / "om.yaml")
    assert "Wt_age_C but no Wt_age" in done.stdout + done.stderr


def test_a_stated_ssb0_is_not_taken_for_a_change(saved, tmp_path):
    imported(saved / "early_spawners.rds", tmp_path)
    assert "apart from SSB0" not in seamark("check", tmp_path / "om.yaml").stderr


def test_an_unknown_parameter_is_named(saved, tmp_path):
    done = seamark("import", saved / "unknown.rds", "-o", tmp_path / "om.yaml")
    assert "cpars$mystery is left out" in done.stdout + done.stderr


@pytest.mark.parametrize(
    "name, cause",
    [
        ("start_depleted.rds", "cpars$initD"),
        ("own_curve.rds", "SRrel"),
        ("short_array.rds", "is 3 x 5 x 12"),
        ("missing_value.rds", "cpars$hs"),
        ("table.rds", "class data.frame"),
        ("two.rda", "om (class OM), second (class OM)"),
    ],
)
def test_what_cannot_be_modelled_is_refused(saved, tmp_path, name, cause):
    assert cause in seamark("import", saved / name, "-o", tmp_path / "om.yaml", code=2).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "cause, contents",
    [
        ("cut short", START + struct.pack(">2i", 14, 10)),
        ("cut short", gzip.compress(START + struct.pack(">i", 254))[:-4]),
        ("which is the limit", START + struct.pack(">2i", 14, 10**9)),
        ("nested", START + struct.pack(">2i", 19, 1) * 10**5),
        ("refers to", START + struct.pack(">i", 0x5FF)),
        ("unknown type", START + struct.pack(">i", 99)),
        ("ascii", b"A\n3\n262400\n"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_damaged_file_is_refused(tmp_path, cause, contents):
    (tmp_path / "om.rds").write_bytes(contents)
    assert cause in seamark("import", "om.rds", cwd=tmp_path, code=2).stderr


@pytest.mark.parametrize(
    "name",
    ["cod_4x5y.rdata", "skipjack.rdata", "pacific_cod.rda", "redfish.rds", "gulf_herring.rds"],
)
def test_published_models_match_msetool(tmp_path, name):
    ours = history(shared_file(f"assessments/om/{name}"), tmp_path)
    with shared_file("assessments/expected.csv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table) if row["file"] == f"om/{name}"]
    for quantity, values in ours.items():
        for sim in range(3):
            wanted = [float(r["value"]) for r in rows if r["quantity"] == f"{quantity}:{sim + 1}"]
            np.testing.assert_allclose(values[sim], wanted, rtol=1e-3)


def test_a_random_history_runs(tmp_path):
    assert history(shared_file("assessments/om/canary_rockfish.rdata"), tmp_path)["ssb"].min() > 0


def test_arrays_from_dlmtool_are_refused(tmp_path):
    source = shared_file("assessments/om/old_skipjack.RData")
    assert "ages start at 1" in seamark("import", source, cwd=tmp_path, code=2).stderr
