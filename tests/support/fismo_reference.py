"""FISMO's equations in numpy, written apart from the program's to check it."""

import numpy as np


def fismo(catches, life, published, mean_catch):
    """`life` has the keys of a biology file. Gives the main results, by name."""
    ages = np.arange(1, life["maxage"] + 1)
    length = life["Linf"] * (1 - np.exp(-life["K"] * (ages - life["t0"])))
    weight = life["a"] * length ** life["b"] / life["weights_per_catch_unit"]
    fished, mature = ages >= life["capture_age"], ages >= life["maturity_age"]
    m, alpha = life["M"], life["alpha"]

    def survival(f_before, f):
        return np.exp(-m - (fished[1:] * f if published else fished[:-1] * f_before))

    def per_recruit(f):
        return np.cumprod(np.append(1, survival(f, f)))

    def landed(n, f):
        return (n * weight)[fished].sum() * f / (m + f) * (1 - np.exp(-m - f))

    def step(n, f_before, f, a, recruits=None):
        s = n[mature].sum()
        recruits = beta * a * s / (s + alpha * a) if recruits is None else recruits
        return np.append(recruits, n[:-1] * survival(f_before, f))

    def project(n, f_before, f, a):
        yields = []
        for _ in range(31):
            n, f_before = step(n, f_before, f, a), f
            yields.append(landed(n, f))
        return yields

    r0 = mean_catch / landed(per_recruit(m), m)
    n = r0 * per_recruit(m)
    a = n[mature].sum()
    beta = r0 * (1 + alpha) / a
    fmsy = np.argmax([np.mean(project(n, m, i / 1000, a)[-5:]) for i in range(1001)]) / 1000
    n, f = r0 * per_recruit(fmsy), fmsy
    a = n[mature].sum()
    for year, catch in enumerate(catches):
        low, high = 0.0, 0.6
        for _ in range(50):
            trial = step(n, f, (low + high) / 2, a, r0 if year == 0 else None)
            middle = (low + high) / 2
            low, high = (middle, high) if landed(trial, middle) < catch else (low, middle)
        n, f = trial, middle
    return {
        "beta": beta,
        "Fmsy": fmsy,
        "R0": r0,
        "F_last": f,
        "end_catch": project(n, f, f, a)[-1],
        "fishable_biomass": (n * weight)[fished].sum(),
        "next_yield": project(n, f, fmsy, a)[0],
    }
