"""Small random fisheries, and other ways to state each one.

A fleet's own keys are fixed numbers, because ranges under different names are drawn apart. A catch
history is held as rows of numbers until `outcome` writes it to a file.
"""

import copy
import random

import h5py
from conftest import fixed, seamark, write_study
from random_studies import shares

NYEARS, LAST_YEAR = 15, 2020
LENGTHS = """Linf L50 L50_95 L5 LFS SL50 SL95 LR5 LFR max_size dome_peak dome_width
    sel_shift_mean""".split()


def by_area(draw, areas, low, high):
    """One value, or one for each area."""
    if areas == 1 or draw.random() < 0.7:
        return draw.uniform(low, high)
    return {"by_area": [draw.uniform(low, high) for _ in range(areas)]}


def by_group(draw, stock, low, high):
    if stock["sexes"] == 1 or draw.random() < 0.6:
        return by_area(draw, stock["areas"], low, high)
    return {"by_sex": {sex: by_area(draw, stock["areas"], low, high) for sex in ("female", "male")}}


def a_stock(draw):
    areas = draw.choice([1, 2, 2, 3])
    stock = {"sexes": draw.choice([1, 1, 2]), "areas": areas, "maxage": draw.choice([8, 14, 21])}
    for key, bounds in {
        "M": (0.15, 0.4),
        "Linf": (90, 120),
        "K": (0.2, 0.4),
        "LenCV": (0.06, 0.15),
        "L50": (45, 60),
        "Fdisc": (0, 1),
    }.items():
        stock[key] = by_group(draw, stock, *bounds)
    stock.update(R0=1000.0, t0=-0.5, L50_95=8.0, a=1e-5, b=3.0, D=[0.3, 0.6], Perr=0.3, AC=0.3)
    stock.update(h=draw.uniform(0.5, 0.9), SRrel=draw.choice([1, 1, 2]), Msd=draw.choice([0, 0.1]))
    if areas > 1:
        stock["recruit_share"] = shares(draw, areas)
        stock["area_size"] = draw.choice([list(stock["recruit_share"]), shares(draw, areas)])
        mixing = draw.choice([0, 0.1, 0.6])
        stock["movement"] = [
            [
                mixing * share + (1 - mixing) * (to == row)
                for to, share in enumerate(shares(draw, areas))
            ]
            for row in range(areas)
        ]
    return stock


def a_fleet(draw, stock):
    areas = stock["areas"]
    fleet = {"pulse": draw.random() < 0.3, "Spat_targ": draw.choice([1.0, 1.0, 0.3, 1.7])}
    fleet.update(qinc=draw.choice([0, 1.5]), DR=draw.choice([0, 0.2]))
    if draw.random() < 0.5:
        fleet.update(L5=draw.uniform(20, 35), LFS=by_group(draw, stock, 40, 60))
        fleet["Vmaxlen"] = draw.choice([1, 0.4])
    else:
        fleet.update(SL50=by_group(draw, stock, 35, 50), SL95=draw.uniform(51, 65))
    if draw.random() < 0.4:
        fleet["LR5"] = draw.uniform(40, 50)
        fleet["LFR"] = fleet["LR5"] + draw.choice([0.5, 8])
    if areas > 1 and draw.random() < 0.4:
        start, area = LAST_YEAR + draw.choice([-20, -3, 2]), draw.randint(1, areas)
        fleet["closures"] = [{"from": start, "area": area, "open": draw.choice([0, 0.4])}]
    if areas > 1 and draw.random() < 0.25:
        fleet["tac_split"] = shares(draw, areas)
    if draw.random() < 0.25:
        columns = areas if "closures" not in fleet and draw.random() < 0.5 else 1
        split = stock["recruit_share"] if columns > 1 else [1]
        fleet["catch"] = [[draw.uniform(10, 40) * part for part in split] for _ in range(NYEARS)]
    else:
        efforts = [0.1, draw.uniform(0.4, 1), 1]
        fleet.update(EffYears=[0, 0.5, 1], EffLower=efforts, EffUpper=list(efforts))
    return fleet


def a_fishery(seed):
    """Any sexes, areas, movement, fleets, pulses, closures, discards and limits."""
    draw = random.Random(seed)
    stock = a_stock(draw)
    names = ["traps", "nets", "divers"][: draw.choice([1, 2, 2, 3])]
    fleets = {name: a_fleet(draw, stock) for name in names}
    by_effort = [fleet for fleet in fleets.values() if "catch" not in fleet]
    for fleet in by_effort[1:]:
        fleet["catch_share"] = draw.uniform(0.1, 0.3)
    if not by_effort:
        del stock["R0"]
    if len(names) > 1:
        fleets["traps"]["observed"] = True
    limits = {"max_rise": 0.1, "max_fall": 0.15, "lag": 1}
    return {
        "seed": seed,
        "nsim": 2,
        "proyears": 8,
        "interval": draw.choice([1, 3]),
        "maxF": draw.choice([1.0, 3.0]),
        "tac_basis": draw.choice(["landings", "removals"]),
        "stock": stock,
        "fleet": {"nyears": NYEARS, "CurrentYr": LAST_YEAR, "qcv": 0.1},
        "fleets": fleets,
        "obs": {"Cobs": 0.1},
        "imp": {"TACSD": 0.05, "TAESD": 0.05},
        "procedures": [
            "NFref",
            "FMSYref",
            "curE75",
            "AvC",
            "Fratio",
            {"name": "limited", "use": "IT10", "limits": limits},
            {"name": "cuts", "use": "DTe50", "limits": {"fleets": ["traps"]}},
            {"name": "own_quota", "use": "IT5", "limits": {"fleets": ["traps"]}},
            fixed("hungry", tac=1500.0),
            fixed("slot", LR5=57.0, LFR=58.0, max_size=85.0),
        ],
    }


def outcome(folder, study):
    """Every dataset of the study's results; None if no such stock has this history."""
    study = copy.deepcopy(study)
    for name, fleet in study["fleets"].items():
        if "catch" in fleet:
            first = study["fleet"]["CurrentYr"] - NYEARS + 1
            areas = len(fleet["catch"][0])
            rows: list = [
                ["year", *(f"area{r + 1}" if areas > 1 else "catch" for r in range(areas))]
            ]
            rows += [[year, *row] for year, row in enumerate(fleet["catch"], first)]
            fleet["catch"] = f"{name}.csv"
            (folder / fleet["catch"]).write_text(
                "".join(",".join(map(str, r)) + "\n" for r in rows)
            )
    results = folder / "R.h5"
    done = seamark("run", write_study(folder, study), "-o", results, "--threads", 1, code=None)
    if done.returncode == 2 and "even after 50 redraws" in done.stderr:
        return None
    assert done.returncode == 0, done.stderr
    with h5py.File(results) as file:
        groups = ("reference", "history", "projection", "events", "metrics")
        return {
            f"{g}/{name}": data[()]
            for g in groups
            for name, data in file[g].items()
            if data.dtype.kind in "fiu"
        }


def each_number(value, change):
    """A value of any form with each of its numbers changed."""
    if isinstance(value, dict):
        return {key: each_number(item, change) for key, item in value.items()}
    return (
        [each_number(item, change) for item in value] if isinstance(value, list) else change(value)
    )


def sections(study):
    procedures = [entry for entry in study["procedures"] if isinstance(entry, dict)]
    return [study["stock"], *study["fleets"].values(), *procedures]


def in_other_units(study, weight, length, years):
    study = copy.deepcopy(study)
    study["stock"]["a"] *= weight / length ** study["stock"]["b"]
    study["fleet"]["CurrentYr"] += years
    for section in sections(study):
        for key in section:
            if key in LENGTHS or key in ("catch", "tac"):
                factor = length if key in LENGTHS else weight
                section[key] = each_number(section[key], lambda x, factor=factor: x * factor)
        for closure in section.get("closures", []):
            closure["from"] += years
    return study


def with_fleet_cut(study, name):
    """The fleet as two halves."""
    study = copy.deepcopy(study)
    fleets = study["fleets"]
    fleet = fleets[name]
    if "catch" in fleet:
        fleet["catch"] = each_number(fleet["catch"], lambda x: x / 2)
    elif "catch_share" in fleet:
        fleet["catch_share"] /= 2
    half = copy.deepcopy(fleet)
    half.pop("observed", None)
    if "catch" not in fleet and "catch_share" not in fleet:
        half["catch_share"] = (1 - sum(each.get("catch_share", 0) for each in fleets.values())) / 2
    fleets["half"] = half
    for section in sections(study):
        if name in section.get("limits", {}).get("fleets", []):
            section["limits"]["fleets"].append("half")
    return study


def with_areas(study, sources):
    """The study whose area i is old area sources[i], or an equal part of it if that is repeated."""
    study = copy.deepcopy(study)
    stock = study["stock"]
    if stock["areas"] == 1:
        stock.update(recruit_share=[1], area_size=[1], movement=[[1]])

    def parts(row):
        return [row[source] / sources.count(source) for source in sources]

    def regrouped(value):
        if isinstance(value, dict) and "by_area" in value:
            return {"by_area": [value["by_area"][source] for source in sources]}
        return {k: regrouped(v) for k, v in value.items()} if isinstance(value, dict) else value

    for section in (stock, *study["fleets"].values()):
        section.update(regrouped(section))
        for key in {"recruit_share", "area_size", "tac_split"} & set(section):
            section[key] = parts(section[key])
        if len(section.get("catch", [[]])[0]) > 1:
            section["catch"] = [parts(row) for row in section["catch"]]
        if "closures" in section:
            section["closures"] = [
                {**closure, "area": area + 1}
                for closure in section["closures"]
                for area, source in enumerate(sources)
                if source == closure["area"] - 1
            ]
    moves = stock["movement"]
    stock["movement"] = [  # Those that stayed in an area stay in their part of it.
        [
            share if sources[to] != source else moves[source][source] * (to == row)
            for to, share in enumerate(parts(moves[source]))
        ]
        for row, source in enumerate(sources)
    ]
    stock["areas"] = len(sources)
    return study


def nudged(study, draw, size):
    """Every parameter moved by up to this share, and areas that were alike made to differ."""
    study = copy.deepcopy(study)
    stock = study["stock"]
    for key in ("M", "Linf", "K"):
        if stock["areas"] > 1 and not isinstance(stock[key], dict):
            stock[key] = {"by_area": [stock[key]] * stock["areas"]}
    for section in (stock, *study["fleets"].values()):
        for key, value in section.items():
            if key == "movement":
                section[key] = each_number(value, lambda x: x + size * draw.random() * (0.5 - x))
            elif not key.startswith("Eff"):
                section[key] = each_number(
                    value, lambda x: x * (1 + size * draw.uniform(-1, 1)) if type(x) is float else x
                )
    return study


def without_noise(study):
    """Nothing varies or is closed, and the projection is long enough to settle."""
    study = copy.deepcopy(study)
    study["stock"].update(Perr=0, Msd=0)
    study["fleet"]["qcv"] = 0
    for fleet in study["fleets"].values():
        fleet.pop("closures", None)
    return {**study, "nsim": 1, "proyears": 250, "maxF": 100, "procedures": ["NFref", "FMSYref"]}
