"""Valid studies drawn from a seed, over the engine's structures and far into its ranges."""

import random

from conftest import fixed

NYEARS, LAST_YEAR = 12, 2020


def shares(draw, count):
    weights = [draw.uniform(0.05, 1) for _ in range(count)]
    return [weight / sum(weights) for weight in weights]


def grouped(draw, stock, values):
    """One of the values, or one for each sex or area."""
    form = draw.choice(["plain", "plain", "sex", "area"])
    if form == "sex" and stock["sexes"] == 2:
        return {"by_sex": {"female": draw.choice(values), "male": draw.choice(values)}}
    if form == "area" and stock["areas"] > 1:
        return {"by_area": [draw.choice(values) for _ in range(stock["areas"])]}
    return draw.choice(values)


def random_stock(draw):
    pick = draw.choice
    areas = pick([1, 2, 2, 3, 5])
    stock = {"sexes": pick([1, 2]), "areas": areas, "maxage": pick([3, 7, 15, 16, 40])}
    for key, values in {
        "M": [0.05, [0.15, 0.3], 0.9],
        "Msd": [0, 0.3],
        "Linf": [[90, 110], 120],
        "K": [0.2, [0.3, 0.5], 1.5],
        "t0": [-2, -0.5, 0],
        "LenCV": [0.01, 0.1, 0.3],
        "Ksd": [0, 0.1],
        "Linfsd": [0, 0.1],
        "Fdisc": [0, 0.3, 1],
    }.items():
        stock[key] = grouped(draw, stock, values)
    stock.update(a=1e-5, b=3, h=pick([0.3, [0.5, 0.9], 1]), SRrel=pick([1, 2]))
    stock.update(Perr=pick([0, 0.3, 1]), AC=pick([-0.5, 0, 0.9]), plusgroup=pick([True, False]))
    stock.update(pick([{"age_mature": pick([1, 3])}, {"L50": [40, 60], "L50_95": pick([1, 15])}]))
    if areas == 2 and pick([True, False]):
        stock.update(Size_area_1=pick([0.01, 0.5]), Frac_area_1=pick([0.05, 0.5]))
        stock["Prob_staying"] = pick([0, 0.8, 1])
    elif areas > 1:
        stock.update(recruit_share=shares(draw, areas), area_size=shares(draw, areas))
        stock["recruit_share_sd"] = pick([0, 0.5])
        if pick([True, False]):
            stock["movement"] = [shares(draw, areas) for _ in range(areas)]
    return stock


def random_gear(draw, stock):
    pick = draw.choice
    gear = {"pulse": pick([False, False, True]), "Spat_targ": pick([-1, 0, 1, 3])}
    gear.update(qinc=pick([0, [-2, 2]]), qcv=pick([0, 0.3]), DR=grouped(draw, stock, [0, 0, 0.5]))
    if pick([True, False]):
        gear.update(L5=pick([0, 30]), LFS=grouped(draw, stock, [35, 60]), Vmaxlen=pick([0.2, 1]))
    else:
        gear.update(SL50=grouped(draw, stock, [30, 50]), SL95=pick([50, 65]))
        gear["sel_shift_sd"] = pick([0, 3])
    gear.update(pick([{}, {"LR5": 40, "LFR": pick([40, 55]), "Rmaxlen": pick([0.5, 1])}]))
    if stock["areas"] > 1:
        if pick([True, False]):
            start = LAST_YEAR + pick([-3, 2])
            gear["closures"] = [{"from": start, "area": 1, "open": pick([0, 0.4])}]
        if pick([True, False, False]):
            gear["tac_split"] = shares(draw, stock["areas"])
    return gear


def random_procedures(draw, areas, scale):
    """Every kind of advice. Only the one named "both" may be held below its TAC by effort."""
    return [
        "NFref",
        "FMSYref",
        "curE",
        "AvC",
        "Islope1",
        fixed("small", tac=scale * draw.choice([1e-9, 0.01])),
        fixed("large", tac=scale * draw.choice([0.3, 1e20])),
        fixed("effort", effort=draw.choice([0, 0.5, 1e6])),
        fixed("both", tac=scale * 0.02, effort=draw.choice([0.1, 100])),
        fixed("sizes", tac=scale * 0.01, LR5=55, LFR=60, max_size=draw.choice([70, 500])),
        fixed("none_kept", tac=scale * 0.01, LR5=900, LFR=900),
        fixed("reserve", tac=scale * 0.01, close=[draw.randint(1, areas)]),
    ]


def random_study(seed, folder):
    """A study, and its catch history by fleet. The catch files are written to the folder."""
    draw = random.Random(seed)
    pick = draw.choice
    stock = random_stock(draw)
    scale = pick([1e-3, 1e3, 1e10])
    names = ["traps", "nets", "divers"][: pick([1, 1, 2, 3])]
    fleets = {name: random_gear(draw, stock) for name in names}
    catches = {}
    for name in names:
        if pick([True, False, False]):
            catches[name] = [scale * pick([0, 0.001, 0.004]) for _ in range(NYEARS - 1)]
            catches[name].append(scale * 0.002)
            rows = [f"{y},{c!r}\n" for y, c in enumerate(catches[name], LAST_YEAR - NYEARS + 1)]
            (folder / f"{name}.csv").write_text("year,catch\n" + "".join(rows))
            fleets[name]["catch"] = f"{name}.csv"
        else:
            fleets[name].update(EffYears=[0, 0.5, 1], Esd=pick([0, 0.3]))
            fleets[name].update(EffLower=[0, 0.4, 0.5], EffUpper=[0.2, 1, 1])
    by_effort = [name for name in names if name not in catches]
    solved = pick([True, False])
    if solved:
        stock["D"] = [0.3, 0.8]
        for name in by_effort[1:]:
            fleets[name]["catch_share"] = [0.1, 0.4]
    else:
        for name in by_effort:
            fleets[name]["q"] = pick([0.01, 0.3] if catches else [0.01, 0.3, 10])
    if by_effort or not solved:
        stock["SSB0"] = scale
    years = {"nyears": NYEARS, "CurrentYr": LAST_YEAR}
    study = {
        "seed": seed,
        "nsim": 3,
        "proyears": pick([1, 4, 10]),
        "interval": pick([1, 3]),
        "maxF": pick([0.8, 3, 20]),
        "tac_basis": pick(["landings", "removals"]),
        "stock": stock,
        "obs": {"Cobs": pick([0, 0.3]), "Iobs": pick([0, 0.3]), "beta": pick([0.5, 1])},
        "procedures": random_procedures(draw, stock["areas"], scale),
    }
    if len(names) == 1:
        return {**study, "fleet": {**years, **fleets[names[0]]}}, catches
    return {**study, "fleet": years, "fleets": fleets}, catches
