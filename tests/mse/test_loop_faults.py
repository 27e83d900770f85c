"""Uneven areas, several fleets, catchability, baselines and size limits, against known answers."""

import numpy as np
import pytest
import yaml
from conftest import FAULTS, fixed, probing, read, seamark, simulate, write_study
from pytest import approx

LOOP = FAULTS / "loop"
BASE = str(LOOP / "base.yaml")


def sample(name, **stock):
    """One of the kept studies, with some keys of its stock changed."""
    study = yaml.safe_load((LOOP / f"{name}.yaml").read_text(encoding="utf-8"))
    return {**study, "base": BASE, "stock": {**study.get("stock", {}), **stock}}


def steady(**changes):
    study: dict = {"base": BASE, "nsim": 1, **changes}
    return {**study, "stock": {"Perr": 0, **study.get("stock", {})}}


def warnings_of(tmp_path, study):
    return seamark("check", write_study(tmp_path, study)).stderr


@pytest.mark.parametrize("pulse", [False, True])
@pytest.mark.parametrize("name", ["nursery", "dense_area"])
def test_fmsy_is_on_the_scale_of_f(tmp_path, name, pulse):
    study: dict = {**sample(name), "fleet": {"pulse": pulse}}
    study["procedures"] = ["FMSYref", "FMSYref75", fixed("more", effort=1.0)]
    results = simulate(tmp_path, study)
    assert read(results, "/projection/ssb_ssbmsy")[0, 0, -1] == approx(1, rel=1e-4)
    removals = read(results, "/projection/removals")[:, 0, -1]
    assert removals[0] == approx(read(results, "/reference/MSY")[0], rel=1e-4)
    assert removals.argmax() == 0
    # In equilibrium SPR is spawning biomass per recruit, over its unfished value.
    per_recruit = (read(results, "/projection/ssb") / read(results, "/projection/recruits"))[
        :, 0, -1
    ]
    unfished = read(results, "/reference/SSB0") / read(results, "/reference/R0")
    assert read(results, "/projection/spr")[:, 0, -1] == approx(per_recruit / unfished, rel=1e-3)

    study["stock"]["Linf"] = {"by_area": [100, 100.001]}
    fmsy = read(results, "/reference/FMSY")
    assert read(simulate(tmp_path, study), "/reference/FMSY") == approx(fmsy, rel=1e-4)


def test_status_changes_smoothly_from_even_to_uneven_areas(tmp_path):
    sizes = np.linspace(0.5, 0.1, 201)
    study = sample("dense_area")
    study.update(nsim=len(sizes), cpars={"Size_area_1": sizes.tolist()})
    study["stock"]["Size_area_1"] = None
    results = simulate(tmp_path, study)
    assert np.abs(read(results, "/projection/ssb_ssbmsy")[0, :, -1] - 1).max() < 0.15
    assert np.abs(np.diff(np.log(read(results, "/reference/FMSY")))).max() < 0.02


def status_and_landings(tmp_path, study):
    results = simulate(tmp_path, study)
    return np.array(
        [read(results, f"/projection/{n}") for n in ("ssb_ssbmsy", "f_fmsy", "landings")]
    )


def test_a_fleet_that_catches_nothing_changes_nothing(tmp_path):
    main = {"q": 0.15, "closures": [{"from": 1981, "area": 1, "open": 0}]}
    study = steady(stock={"D": None, "Prob_staying": 0.95}, procedures=["curE", fixed(tac=1e5)])
    alone = status_and_landings(tmp_path, {**study, "fleet": main})
    both = status_and_landings(tmp_path, {**study, "fleets": {"main": main, "survey": {"q": 1e-9}}})
    assert both == approx(alone, rel=1e-4)


def test_a_closure_in_the_last_year_leaves_the_fleets_their_proportions(tmp_path):
    def fmsy(last):
        efforts = [0, 1, 1, last]
        fleet = {"EffYears": [1981, 2000, 2019, 2020], "EffLower": efforts, "EffUpper": efforts}
        fleets = {"a": {"q": 0.2}, "b": {"q": 0.01, "L5": 5, "LFS": 10}}
        study = steady(stock={"D": None}, fleet=fleet, fleets=fleets, procedures=["NFref"])
        return read(simulate(tmp_path, study), "/reference/FMSY")

    assert fmsy(0) == approx(fmsy(1))


@pytest.mark.parametrize("pulse", [False, True])
def test_a_trace_of_catch_in_an_area_hardly_moves_fmsy(tmp_path, pulse):
    rows = "".join(f"{year},50000\n" for year in range(1981, 2021))
    (tmp_path / "catch.csv").write_text("year,catch\n" + rows)
    found = []
    for trace in (0, 1e-6, 1e-3):
        catch = {"file": "catch.csv", "columns": ["catch"], "split": [1 - trace, trace]}
        fleet = {
            "pulse": pulse,
            "catch": catch,
            "EffYears": None,
            "EffLower": None,
            "EffUpper": None,
        }
        stock = {"R0": 4e5, "D": None, "recruit_share": [0.5, 0.5]}
        study = steady(stock=stock, fleet=fleet, procedures=["NFref"])
        found.append(read(simulate(tmp_path, study), "/reference/FMSY")[0])
    assert found == approx([found[0]] * 3, rel=0.02)


def test_a_rule_that_applies_fmsy_to_abundance_is_not_misled_by_the_geography(tmp_path):
    results = simulate(tmp_path, {**sample("dense_area"), "procedures": ["Fratio"]})
    assert read(results, "/projection/ssb_ssbmsy")[0, 0, -1] == approx(1, abs=0.2)


def test_fleets_on_separate_grounds_are_one_fleet_with_a_split_tac(tmp_path):
    study = sample("separate_fleets")
    apart = read(simulate(tmp_path, study), "/projection/landings_by_fleet")[0, 0]
    del study["fleets"]
    study["fleet"] = {"q": 0.18505229 + 0.02056137, "tac_split": [0.3, 0.7]}
    together = read(simulate(tmp_path, study), "/projection/landings_by_area")[0, 0]
    assert apart[5, 0] == approx(42000) and apart[5, 1] < 0.5 * 18000
    assert apart == approx(together[:, ::-1], rel=1e-4)


def test_a_fleet_is_not_held_back_by_another_on_part_of_its_ground(tmp_path):
    study = sample("separate_fleets")
    del study["fleets"]["offshore"]["closures"]
    landed = read(simulate(tmp_path, study), "/projection/landings_by_fleet")[0, 0]
    assert landed[:8, 0] == approx(42000) and landed[7, 1] < 0.5 * 18000


def test_fleets_on_one_ground_fall_short_in_the_same_proportion(tmp_path):
    fleets = {"big": {"tac_share": 0.7}, "small": {"catch_share": 0.5, "tac_share": 0.3, "LFS": 70}}
    study = steady(fleets=fleets, procedures=[fixed(tac=1e6), fixed("unlimited", tac=1e15)])
    landed = read(simulate(tmp_path, study), "/projection/landings_by_fleet")
    assert landed[..., 0] / landed[..., 1] == approx(0.7 / 0.3, rel=1e-6)


@pytest.mark.parametrize("depletion", [0.1, 0.25, 0.6])
def test_catch_shares_are_met_without_redraws(tmp_path, depletion):
    study = sample("catch_share", D=depletion)
    results = simulate(tmp_path, study)
    assert not read(results, "/events/redraws").any()
    ssb = read(results, "/history/ssb")
    del study["fleets"]
    assert ssb == approx(read(simulate(tmp_path, study), "/history/ssb"), rel=1e-6)


def test_a_catch_share_far_from_the_first_guess_is_met(tmp_path):
    study: dict = {**sample("catch_share"), "nsim": 12}
    study["fleets"]["inshore"].update(catch_share=0.08, L5=20, LFS=40)
    study["fleets"]["divers"] = {"catch_share": 0.3, "pulse": True, "L5": 60, "LFS": 80}
    results = simulate(tmp_path, study)
    recent = read(results, "/history/landings_by_fleet")[:, -5:].sum(axis=1)
    assert recent / recent.sum(axis=1, keepdims=True) == approx(np.tile([0.62, 0.08, 0.3], (12, 1)))


def test_a_bound_fleet_is_shown_its_own_effort(tmp_path):
    landed = read(simulate(tmp_path, sample("one_fleet_bound")), "/projection/landings_by_fleet")
    assert landed[0, 0, -1, 0] / landed[0, 0, -1, 1] == approx(0.9**30)


@pytest.mark.parametrize("basis", ["landings", "removals"])
def test_an_unchanged_tac_keeps_a_bound_fleets_catch(tmp_path, basis):
    fleets = {"commercial": {"tac_share": 0.8, "DR": 0.3}, "sport": {"catch_share": 0.6}}
    rule = {"use": "cpue_slope", "lambda": 0, "limits": {"fleets": ["commercial"]}}
    results = simulate(
        tmp_path, steady(stock={"Fdisc": 1}, tac_basis=basis, fleets=fleets, procedures=[rule])
    )
    last = read(results, "/history/landings_by_fleet")[0, -1, 0]
    assert read(results, "/projection/landings_by_fleet")[0, 0, :5, 0] == approx(last)


def test_a_reference_procedure_directs_only_the_fleets_that_it_binds(tmp_path):
    fleets = {"commercial": {}, "sport": {"catch_share": 0.2}}
    rule = {"name": "FMSYref", "limits": {"fleets": ["commercial"]}}
    results = simulate(tmp_path, steady(fleets=fleets, procedures=[rule]))
    assert read(results, "/projection/f_fmsy") == approx(1)
    # With one gear, the fleets share F as they share the landings.
    landed = read(results, "/projection/landings_by_fleet")[0, 0]
    sport = read(results, "/projection/F")[0, 0] * landed[:, 1] / landed.sum(axis=1)
    assert sport == approx(0.2 * read(results, "/history/F")[0, -1])


def test_the_first_tac_and_its_limits_start_from_the_tacs_basis(tmp_path):
    study = sample("first_tac")
    study["procedures"].append(fixed(tac=1e9, limits={"max_rise": 0.1}))
    results = simulate(tmp_path, study)
    removals = read(results, "/history/removals")[0, -1]
    assert removals == approx(60650, rel=1e-3)
    assert read(results, "/projection/tac")[:, 0, 0] == approx([removals, 1.1 * removals])


def test_cpue_follows_catchability_and_surveys_do_not(tmp_path):
    """A rule that multiplies the TAC by 1 + slope sees the slope of ln q as well."""
    qvar = np.exp(np.random.default_rng(1).normal(0, 0.1, 30))
    rules = [{"use": "cpue_slope", "lambda": 1, "cap": 1}, "Islope1"]
    study = steady(stock={"areas": 1}, obs={"Iobs": 0}, procedures=rules)
    plain = read(simulate(tmp_path, study), "/projection/tac")
    results = simulate(
        tmp_path, {**study, "fleet": {"qinc": 3}, "cpars": {"qvar": [qvar.tolist()]}}
    )
    tac = read(results, "/projection/tac")
    assert tac[1] == approx(plain[1])
    cpue = read(results, "/projection/vulnerable")[0, 0] * 1.03 ** np.arange(1, 31) * qvar
    assert tac[0, 0, 5] / tac[0, 0, 4] == approx(1 + np.polyfit(range(5), np.log(cpue[:5]), 1)[0])


def test_the_observed_fleet_gives_the_cpue(tmp_path):
    def tac(fleets):
        study = steady(fleets=fleets, procedures=[{"use": "cpue_slope", "lambda": 1}])
        return read(simulate(tmp_path, study), "/projection/tac")

    creeping, other = {"qinc": 3, "catch_share": 0.3}, {"LFS": 70}
    first = tac({"a": creeping, "b": other})
    assert tac({"b": other, "a": {**creeping, "observed": True}}) == approx(first, rel=1e-5)
    assert tac({"b": other, "a": creeping}) != approx(first, rel=0.01)
    both = steady(fleet={"observed": True}, fleets={"a": creeping, "b": other})
    assert "more than one fleet" in seamark("check", write_study(tmp_path, both), code=2).stderr


@pytest.mark.parametrize("cv", [0.01, 0.1, 0.25])
def test_a_size_limit_acts_where_it_is_set(tmp_path, cv):
    """With even selection and all discards dead, an age lands its share over the limit."""
    limits = np.array([61, 61.4, 61.8, 63, 64.9])
    gear = {"L5": 0, "LFS": 0, "q": 1e-9}
    rules = [fixed(f"at_{i}", LR5=x, LFR=x) for i, x in enumerate(limits.tolist())]
    study = steady(stock={"Fdisc": 1, "LenCV": cv, "D": None}, fleet=gear, procedures=rules)
    results = simulate(tmp_path, study)
    ages = np.arange(21)
    length = 100 * (1 - np.exp(-0.2 * (ages + 0.5)))
    biomass = np.exp(-0.2 * ages) * length**3 / np.where(ages == 20, 1 - np.exp(-0.2), 1)
    z = np.linspace(-8, 8, 160_001)
    below = np.cumsum(np.exp(-z * z / 2)) / np.exp(-z * z / 2).sum()
    over = 1 - np.interp((limits[:, None] / length - 1) / cv, z, below)
    landed = read(results, "/projection/landings") / read(results, "/projection/removals")
    assert landed[:, 0, 0] == approx(over @ biomass / biomass.sum(), abs=3e-4)


def test_sampled_lengths_follow_a_size_limit_within_a_bin(tmp_path):
    def mean_length(limit, **bins):
        study = probing(["omnivore"], nsim=1, proyears=2)
        study["fleet"].update(LR5=limit, LFR=limit)
        study["obs"].update(CAL_nsamp=10**7, CAL_ESS=10**7, **bins)
        seen = tmp_path / "seen.csv"
        call = ("--mp", "omnivore", "--sim", 1, "--year", 1, "--save", seen)
        seamark("mp", "replay", simulate(tmp_path, study), *call, "--plugin", study["plugins"][0])
        rows = [line.split(",") for line in seen.read_text().splitlines()]
        return float(next(row for row in rows if row[0].lower() == "mean length")[20])

    for limit in (60, 61, 62):
        fine = mean_length(limit, CAL_bins={"from": 0, "to": 160, "step": 0.25})
        assert mean_length(limit) == approx(fine, rel=0.003)


def test_coarse_bins_are_named(tmp_path):
    def bins(step):
        return {"CAL_bins": {"from": 0, "to": 120, "step": step}}

    gear = {"LR5": 60, "LFR": 61}
    assert "too coarse for LFR" in warnings_of(tmp_path, steady(fleet=gear, obs=bins(6)))
    assert "too coarse" not in warnings_of(tmp_path, steady(fleet=gear, obs=bins(0.5)))
    assert "too coarse" not in warnings_of(tmp_path, steady(obs=bins(4)))
    study = write_study(tmp_path, steady(obs=bins(4), procedures=["matlenlim"]))
    assert "too coarse" in seamark("run", study, "-o", tmp_path / "R.h5").stderr


def threshold(**keys):
    return {"metrics": [{"name": "slip", **keys}]}


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"obs": {"Cobs": 10}}, "obs.Cobs: 10 means 1000%; if 10% was meant, write 0.1"),
        ({"obs": {"Iobs": [10, 25]}}, "obs.Iobs: 25 means"),
        ({"imp": {"TACFrac": 105}}, "write 1.05"),
        ({"stock": {"LenCV": 8}}, "write 0.08"),
        ({"stock": {"K": 20}}, "not a percentage"),
        ({"stock": {"Linf": 1000, "L50": 50}}, "L50 of 50 is under a tenth of Linf"),
        ({"stock": {"L50_95": 63}}, "not L95 itself"),
        ({"stock": {"a": 3, "b": 1e-5}}, "swapped"),
        ({"fleet": {"LR5": 5, "LFR": 5.5}}, "LFR of 5.5 is under a tenth of Linf"),
        ({"procedures": [fixed(LR5=600, LFR=650)]}, "LFR of 650 is more than twice Linf"),
        ({"procedures": [{"name": "AvC", "limits": {"max_rise": 10}}]}, "max_rise: 10 means"),
        (threshold(quantity="ssb_ssb0", above=20), "above: 20 means"),
        (threshold(quantity="ssb_ssbmsy", below=50), "below: 50 means"),
        ({"stock": {"t0": 5}}, "check its sign"),
        (threshold(quantity="ssb", below=0.2), "is a weight here"),
        (threshold(quantity="spr", above=40), "write 0.4"),
        (threshold(quantity="landings", statistic="mean_change", below=15), "write 0.15"),
    ],
)
def test_slips_in_a_study_are_named(tmp_path, changes, words):
    assert words in warnings_of(tmp_path, {"base": BASE, "procedures": ["curE"], **changes})


def test_a_sound_study_has_no_warning(tmp_path):
    study = {"base": BASE, "procedures": ["AvC"], **threshold(quantity="landings", above=5000)}
    assert "warning" not in warnings_of(tmp_path, study)


@pytest.mark.parametrize("pulse", [False, True])
def test_a_quota_out_of_reach_counts_as_at_the_cap(tmp_path, pulse):
    study = steady(maxF=0.5, fleet={"pulse": pulse}, procedures=[fixed(tac=1e12)])
    assert read(simulate(tmp_path, study), "/events/f_caps") == 30


def test_a_tac_on_removals_from_past_landings_is_named(tmp_path):
    study = sample("first_tac")
    assert "catch data are landings" not in warnings_of(tmp_path, study)
    assert "as by SBT1" in warnings_of(tmp_path, {**study, "procedures": ["curE", "SBT1"]})


def test_a_bound_fleets_tac_from_all_fleets_catches_is_named(tmp_path):
    study = sample("one_fleet_bound")
    assert "cover all fleets" not in warnings_of(tmp_path, study)
    study["procedures"] = [{"name": "CurC", "limits": {"fleets": ["commercial"]}}]
    assert "cover all fleets" in warnings_of(tmp_path, study)
