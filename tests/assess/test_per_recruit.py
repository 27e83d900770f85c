"""assess per-recruit, against Chang et al. (2009) and an independent calculation."""

import functools

import numpy as np
import pytest
import yaml
from conftest import csv_rows, seamark

# Table 4: the mean, median and CV of F0.1, for males and then females.
TABLE_4 = {
    "medium": ((0.44, 0.42, 0.26), (0.48, 0.46, 0.26)),
    "high": ((0.48, 0.44, 0.43), (0.52, 0.44, 0.44)),
    "low": ((0.44, 0.44, 0.15), (0.47, 0.47, 0.13)),
    "noisy_growth": ((0.47, 0.44, 0.31), (0.51, 0.49, 0.31)),
    "noisy_weight": ((0.45, 0.42, 0.30), (0.47, 0.45, 0.28)),
    "noisy_M": ((0.46, 0.39, 0.46), (0.46, 0.42, 0.38)),
    "high_M": ((0.57, 0.53, 0.34), (0.66, 0.62, 0.31)),
    "low_M": ((0.24, 0.24, 0.13), (0.27, 0.26, 0.13)),
}
# Table 5: the medians and then the CVs of F10% to F40%. One median is a misprint.
TABLE_5 = {
    "medium": ((1.32, 0.73, 0.48, 0.35), (0.45, 0.40, 0.25, 0.21)),
    "high": ((1.33, 0.73, 0.51, 0.36), (0.49, 0.51, 0.43, 0.36)),
    "low": ((1.56, 0.77, 0.50, 0.35), (0.41, 0.23, 0.15, 0.13)),
    "noisy_growth": ((1.33, 0.75, 0.51, 0.35), (0.46, 0.44, 0.30, 0.19)),
    "noisy_maturity": ((1.32, 0.74, 0.47, 0.34), (0.47, 0.41, 0.26, 0.22)),
    "noisy_fecundity": ((1.34, 0.74, 0.48, 0.34), (0.43, 0.44, 0.29, 0.24)),
    "noisy_M": ((1.22, 0.67, 0.45, 0.32), (0.42, 0.48, 0.38, 0.31)),
    "high_M": ((1.66, 1.04, None, 0.45), (0.42, 0.48, 0.48, 0.32)),
    "low_M": ((0.92, 0.52, 0.36, 0.25), (0.27, 0.18, 0.12, 0.12)),
}
# Where the paper's CVs are too small to reproduce, those of an independent calculation.
WIDER = {
    "high": ((0.61, 0.56), (0.53, 0.58, 0.54, 0.50)),
    "noisy_M": ((0.59, 0.55), (0.53, 0.56, 0.56, 0.53)),
}
SHARES = ("F10%", "F20%", "F30%", "F40%")


@functools.cache
def estimates(*arguments):
    rows = csv_rows(seamark("assess", "per-recruit", "--format", "csv", *arguments).stdout)
    return {row["quantity"]: float(row["value"] or "nan") for row in rows}


@pytest.mark.parametrize("scenario", TABLE_4)
def test_table_4(scenario):
    ours = estimates("--scenario", scenario)
    for i, sex in enumerate(("male", "female")):
        mean, median, cv = TABLE_4[scenario][i]
        assert ours[f"F0.1_{sex}_mean"] == pytest.approx(mean, abs=0.06)
        assert ours[f"F0.1_{sex}_median"] == pytest.approx(median, abs=0.06)
        cv = WIDER[scenario][0][i] if scenario in WIDER else cv
        assert ours[f"F0.1_{sex}_cv"] == pytest.approx(cv, abs=0.04)


@pytest.mark.parametrize("scenario", TABLE_5)
def test_table_5(scenario):
    ours = estimates("--scenario", scenario)
    medians, cvs = TABLE_5[scenario]
    for name, median, cv in zip(SHARES, medians, WIDER.get(scenario, (None, cvs))[1]):
        assert median is None or ours[f"{name}_female_median"] == pytest.approx(median, rel=0.15)
        assert ours[f"{name}_female_cv"] == pytest.approx(cv, abs=0.12)


def test_exact_points_risks_and_undefined_draws():
    ours = estimates("--scenario", "medium")
    names = ["F0.1_male", "F0.1_female", *(f"{name}_female" for name in SHARES)]
    exact = [0.442, 0.473, 2.050, 0.879, 0.554, 0.382]
    assert [ours[name] for name in names] == pytest.approx(exact, abs=0.001)
    risks = [ours[f"{name}_risk"] for name in ("F0.1_male", "F0.1_female", "F40%_female")]
    assert risks == pytest.approx([0.03, 0.25, 0.55], abs=0.03)
    assert np.isnan([ours["Fmax_male"], ours["Fmax_female"], ours["Fmax_male_risk"]]).all()
    assert ours["Fmax_male_undefined"] == 20000
    assert ours["F10%_female_undefined"] / 20000 == pytest.approx(0.19, abs=0.02)
    assert ours["redraws_male"] > 0


def test_a_first_peak_is_found_where_fmax_is_undefined():
    ours = estimates("--scenario", "low_M")
    assert ours["Fpeak_female"] == pytest.approx(0.455, abs=0.002)
    assert np.isnan(ours["Fmax_female"])


def test_results_depend_on_the_seed_alone():
    runs = [seamark("assess", "per-recruit", "--draws", 50, "--seed", s).stdout for s in (3, 3, 4)]
    assert runs[0] == runs[1]
    assert runs[0].splitlines()[-1] != runs[2].splitlines()[-1]


@pytest.mark.parametrize("seed", range(5))
def test_other_species_match_a_direct_sum(tmp_path, seed):
    m, k, capture = np.random.default_rng(seed).uniform([0.1, 0.1, 15], [0.5, 0.4, 40]).tolist()
    sex = {"Linf": 80, "K": k, "t0": -0.4, "a": 0.01, "b": 3, "M": m, "L50": 45}
    sex |= {"maturity_slope": 0.3, "fecundity_a": 2, "fecundity_b": 3.3}
    biology = {"maxage": 25, "capture_length": capture, "sexes": {"combined": sex}}
    (tmp_path / "b.yaml").write_text(yaml.safe_dump(biology | {"scenarios": {"exact": {}}}))
    ours = estimates("--biology", tmp_path / "b.yaml", "--draws", 3)
    length = 80 * (1 - np.exp(-k * (np.arange(1, 26) + 0.4)))

    def sums(f):
        z = m + f * (length >= capture)
        alive = np.exp(z - np.cumsum(z))
        eggs = alive * 2 * length**3.3 / (1 + np.exp(-0.3 * (length - 45)))
        return (alive * 0.01 * length**3 * (z - m) / z * (1 - np.exp(-z))).sum(), eggs.sum()

    def slope(f):
        return sums(f + 1e-5)[0] - sums(f - 1e-5)[0]

    assert slope(ours["F0.1_combined"]) / slope(0) == pytest.approx(0.1, abs=1e-6)
    assert ours["YPR_F0.1_combined"] == pytest.approx(sums(ours["F0.1_combined"])[0])
    assert sums(ours["F30%_combined"])[1] == pytest.approx(0.3 * ours["EPR_unfished_combined"])
    assert ours["EPR_unfished_combined"] == pytest.approx(sums(0)[1])
    assert np.isnan(ours["Fmax_combined"]) == (slope(10) > 0)
    assert not abs(slope(ours["Fpeak_combined"]) / slope(0)) > 1e-6
    assert ours["F0.1_combined_mean"] == pytest.approx(ours["F0.1_combined"])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--scenario", "hi"], "it has medium, high"),
        (["--set", "sexes.male.M=-1"], "sexes.male.M"),
        (["--set", "sexes.male.Linff=1"], "Linff"),
        (["--set", "sexes.male.L50=50"], "fecundity_a"),
        (["--set", "capture_length=130"], "never reaches"),
        (["--set", "refit_limit=0.00001"], "refit_limit"),
        (["--set", "size_lengths=[3, 2, 1]"], "increasing order"),
    ],
)
def test_bad_input_is_refused(arguments, cause):
    done = seamark("assess", "per-recruit", *arguments, code=2)
    assert cause in done.stderr and not done.stdout


def test_the_page_keeps_a_name_as_text(tmp_path):
    seamark("assess", "per-recruit", "--draws", 99, "--set", "name=<b>x", "-o", tmp_path / "p.html")
    page = (tmp_path / "p.html").read_text()
    assert "Eggs per recruit" in page and "&lt;b&gt;x" in page and "<b>x" not in page
