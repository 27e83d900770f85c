"""No key is ignored, and no simulation depends on its neighbours."""

import copy
import re

import h5py
import numpy as np
from conftest import finfish, probing, read, seamark, simulate

OBS_KEYS = """Cobs Cbiascv Iobs Btobs Btbiascv LenMbiascv Mbiascv Kbiascv t0biascv Linfbiascv
    LFCbiascv LFSbiascv FMSY_Mbiascv BMSY_B0biascv Irefbiascv Crefbiascv Brefbiascv Dbiascv Dobs
    hbiascv Recbiascv sigmaRbiascv Eobs Ebiascv""".split()


def busy_study():
    """A study in which every key matters."""
    study = probing(["omnivore", "AvC"], nsim=2, proyears=6, maxF=0.8, reps=3, pstar=0.4)
    study["stock"].update(Ksd=0.02, Linfsd=0.02, plusgroup=True, Size_area_1=0.05)
    study["fleet"].update(qinc=1, Vmaxlen=0.8, LR5=35, LFR=45, Rmaxlen=0.9, DR=0.1, MPA=False)
    study["obs"] = {key: 0.1 for key in OBS_KEYS}
    study["obs"].update(beta=0.9, CAA_nsamp=100, CAA_ESS=50, CAL_nsamp=100, CAL_ESS=50)
    study["imp"] = {
        f"{name}{part}": 0.9 if part == "Frac" else 0.1
        for name in ("TAC", "TAE", "SizeLim")
        for part in ("Frac", "SD")
    }
    return study


def outcome(tmp_path, study):
    results = simulate(tmp_path, study)
    return [read(results, f"/projection/{name}").tobytes() for name in ("ssb", "tac", "year")]


def changed(key, value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, list):
        return [value[0], value[1] * 1.02, *value[2:]]
    return value + 1 if isinstance(value, int) and key not in ("b", "Spat_targ") else value * 1.05


def test_every_key_changes_the_results(tmp_path):
    study = busy_study()
    before = outcome(tmp_path, study)
    ignored = []
    for section in (None, "stock", "fleet", "obs", "imp"):
        for key, value in (study[section] if section else study).items():
            if section or isinstance(value, (int, float)):
                variant = copy.deepcopy(study)
                (variant[section] if section else variant)[key] = changed(key, value)
                if key == "isRel":
                    variant["fleet"].update(L5=0.6, LFS=1, LR5=0.7, LFR=0.9)
                if outcome(tmp_path, variant) == before:
                    ignored.append(key)
    assert not ignored


def test_cpars_replaces_every_series_and_bias(tmp_path):
    study = busy_study()
    before = outcome(tmp_path, study)
    names = re.findall(r"^\| `(\w+(?:_y|array|bias)|Find|qvar)` \|", seamark("keys").stdout, re.M)
    assert len(names) >= 36
    for name in names:
        level = {"Marray": 0.35, "Linfarray": 100, "Karray": 0.22}.get(name, 0.9)
        row = level if name.endswith("bias") else [level * (1 + 0.01 * (y % 3)) for y in range(60)]
        assert outcome(tmp_path, {**study, "cpars": {name: [row, row]}}) != before, name


def per_simulation(results):
    """Every dataset with a sim axis, with that axis first."""
    found = {}

    def visit(name, item):
        if isinstance(item, h5py.Dataset) and "DIMENSION_LIST" in item.attrs:
            axes = [axis[0].name for axis in item.dims]
            found[name] = np.moveaxis(item[()], axes.index("/sim"), 0)

    with h5py.File(results) as file:
        file.visititems(visit)
    return found


def test_nsim_and_threads_change_no_bit(tmp_path):
    study = busy_study()
    study["stock"].update(Linf=[60, 120], L50=[30, 35])
    study["fleet"].update(L5=15, LFS=25, LR5=20, LFR=30)
    study["procedures"] += ["LstepCC1", "matlenlim", "random_effort"]
    few = per_simulation(simulate(tmp_path, {**study, "nsim": 5}, "--threads", 1))
    many = per_simulation(simulate(tmp_path, {**study, "nsim": 40}, "--threads", 4))
    assert len(few) > 100
    for name, values in few.items():
        assert values.tobytes() == many[name][:5].tobytes(), name


def test_a_procedure_does_not_depend_on_those_before_it(tmp_path):
    names = ["omnivore", "matlenlim", "Ltarget1", "MRreal", "FMSYref", "Itarget1", "LstepCC1"]
    study = {**busy_study(), "proyears": 20}
    together = read(simulate(tmp_path, {**study, "procedures": names}), "/projection/f_fmsy")
    for name, expected in zip(names, together):
        alone = read(simulate(tmp_path, {**study, "procedures": [name]}), "/projection/f_fmsy")
        assert alone[0].tobytes() == expected.tobytes(), name


def test_one_simulations_lengths_do_not_reach_anothers_advice(tmp_path):
    first, second = (
        read(
            simulate(tmp_path, finfish(nsim=2, procedures=["Ltarget1"], cpars={"K": [0.2, k]})),
            "/projection/tac",
        )[0]
        for k in (0.2, 0.3)
    )
    assert np.all(first[0] == second[0]) and np.all(first[1] != second[1])
