"""No key is ignored, and no simulation depends on its neighbours."""

import copy
import re

import h5py
import numpy as np
import pytest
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


def structured_study():
    """One in which the keys that the busy study lacks matter."""
    study = probing(["omnivore"], nsim=2, proyears=6, max_harvest=0.02, tac_basis="removals")
    stock, fleet = study["stock"], study["fleet"]
    for key in "R0 D L50 L50_95 Size_area_1 Frac_area_1 Prob_staying".split():
        del stock[key]
    stock.update(SSB0=500.0, age_mature=3, sexes=1, Mgrad=0.5, Mexp=-0.2, Kgrad=0.2, Linfgrad=0.2)
    stock.update(Perr_from=2010, Perr_corrected=True, Period=7.0, Amplitude=0.3, recgrad=1.0)
    stock.update(SRrel=5, SR_break=0.9)
    stock.update(recruit_share=[0.3, 0.7], area_size=[0.4, 0.6], movement=[[0.8, 0.2], [0.1, 0.9]])
    stock.update(recruit_share_sd=0.2, recruit_share_AC=0.3, recruit_share_from=2010)
    for key in ("L5", "LFS", "Vmaxlen"):
        del fleet[key]
    fleet.update(q=0.1, pulse=False, saturation=0.3, tac_split=[0.5, 0.5], DR=0.1)
    fleet.update(SL50=40.0, SL95=50.0, dome_weight=0.3, dome_peak=60.0, dome_width=20.0)
    fleet.update(sel_scale=0.9, sel_vary_from=2010, sel_shift_mean=1.0, sel_shift_sd=1.0)
    fleet.update(sel_shift_AC=0.3, sel_small_median=1.2, sel_small_sd=0.1, sel_small_AC=0.3)
    fleet.update(sel_small_length=35.0, sel_kink_length=55.0)
    study["fleets"] = {"nets": {"tac_share": 0.6}, "traps": {"pulse": True, "observed": False}}
    study["obs"]["CAL_bins"] = {"from": 0, "to": 150, "step": 1}
    return study


def scheduled_study():
    """One with mortality by age, periods of selectivity, closures and a share of the catch."""
    study = probing(["omnivore"], nsim=2, proyears=6)
    for section, key in [("stock", "M"), ("fleet", "L5"), ("fleet", "LFS"), ("fleet", "Vmaxlen")]:
        del study[section][key]
    study["stock"].update(M_age_lower=[0.3] * 13, M_age_upper=[0.4] * 13)
    study["fleet"].update(SelYears=[2001, 2010], L5Lower=[30, 30], L5Upper=[35, 35])
    study["fleet"].update(LFSLower=[50, 50], LFSUpper=[55, 55], VmaxLower=[0.5, 0.5])
    study["fleet"].update(VmaxUpper=[0.8, 0.8], closures=[{"from": 2015, "area": 1, "open": 0.5}])
    study["stock"].update(SRrel=7, SR_zfrac=0.8, SR_shape=1.5, depensation=0.05, a=0.0001)
    study["stock"].update(Perr_resample=[2005, 2015], Perr_block=2)
    study["stock"]["regimes"] = [{"from": 2023, "recruits": 0.5}]
    study["fleets"] = {"nets": {}, "traps": {"catch_share": 0.3, "DR": 0.2}}
    study["interim"] = {2021: 20}
    study["stock"].update(sexes=2, female_share=0.4, spawn_time_frac=0.3, MSY_years=[2019, 2021])
    study["stock"]["Ksd"] = 0.05
    study["fleets"]["nets"].update(Finit=0.05, MSY_mix=0.5)
    study["fleets"]["traps"]["MSY_mix"] = 0.5
    return study


def outcome(tmp_path, study):
    with h5py.File(simulate(tmp_path, study)) as file:
        return [file[f"/projection/{name}"][()].tobytes() for name in ("ssb", "tac", "year")]


OTHER_VALUES = {
    "tac_basis": "landings",
    "interim": {2021: 25},
    "recruit_share": [0.4, 0.6],
    "area_size": [0.5, 0.5],
    "movement": [[0.7, 0.3], [0.1, 0.9]],
    "tac_split": [0.3, 0.7],
    "SelYears": [2001, 2012],
    "Perr_resample": [2006, 2015],
    "MSY_years": [2018, 2021],
    "regimes": [{"from": 2023, "recruits": 0.6}],
    "closures": [{"from": 2015, "area": 1, "open": 0.4}],
    "CAL_bins": {"from": 0, "to": 150, "step": 2},
}
# They name, gather or score things, or change the shape of the input, and have tests of their own.
NOT_OF_THE_MODEL = """name description base weight_unit length_unit store plugins stock fleet fleets
    obs imp cpars models grid published procedures metrics objectives report areas catch
    surveys data""".split()


def changed(key, value):
    if key in OTHER_VALUES:
        return OTHER_VALUES[key]
    if isinstance(value, bool):
        return not value
    if isinstance(value, list):
        return [value[0], value[1] * 1.02, *value[2:]]
    return value + 1 if isinstance(value, int) and key not in ("b", "Spat_targ") else value * 1.05


def parts_of(study):
    sections = [study[name] for name in ("stock", "fleet", "obs", "imp") if name in study]
    return [study, *sections, *study.get("fleets", {}).values()]


def test_every_key_changes_the_results(tmp_path):
    tried, ignored = set(NOT_OF_THE_MODEL), []
    for study in (busy_study(), structured_study(), scheduled_study()):
        before = outcome(tmp_path, study)
        for position, part in enumerate(parts_of(study)):
            for key in set(part) - tried:
                variant = copy.deepcopy(study)
                parts_of(variant)[position][key] = changed(key, part[key])
                if key == "isRel":
                    variant["fleet"].update(L5=0.6, LFS=1, LR5=0.7, LFR=0.9)
                if outcome(tmp_path, variant) == before:
                    ignored.append(key)
                tried.add(key)
    assert not ignored
    declared = seamark("keys").stdout.split("## Keys of `cpars`")[0]
    assert set(re.findall(r"^\| `(\w+)` \|", declared, re.M)) == tried


@pytest.mark.parametrize("key, value", [("qinc", 3), ("qcv", 0.3), ("saturation", 0.5)])
def test_the_keys_of_catchability_reach_a_rule_that_reads_only_cpue(tmp_path, key, value):
    study = finfish(nsim=2, procedures=[{"use": "cpue_slope", "lambda": 0.5, "cap": 1}])
    before = outcome(tmp_path, study)
    study["fleet"][key] = value
    assert outcome(tmp_path, study)[1] != before[1]


def test_cpars_replaces_every_series_and_bias(tmp_path):
    study = busy_study()
    before = outcome(tmp_path, study)
    series = seamark("keys").stdout.split("A [schedule]")[0]
    names = re.findall(r"^\| `(\w+(?:_y|array|bias)|Find|qvar)` \|", series, re.M)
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
