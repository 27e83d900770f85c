"""The section that sets procedures' estimates beside the truth."""

import numpy as np
from browser import fits_the_screen, opened, texts
from conftest import read, simulate
from estimating import estimating
from numpy.testing import assert_allclose
from reports import numbers, report, unfold, words_in


def percentiles(rows, series):
    chosen = [row for row in rows if row["series"] == series]
    return np.array([[float(row[name]) for row in chosen] for name in ("q05", "median", "q95")])


def test_a_known_bias_is_drawn_and_stated(tmp_path):
    name = "<b>high</b>"
    results = simulate(tmp_path, estimating(["curE", {"name": name, "use": "biased"}], nsim=30))
    truth = np.quantile(read(results, "/projection/ssb")[1, :, ::3], [0.05, 0.5, 0.95], axis=0)
    with opened(report(results), width=380) as page:
        unfold(page)
        rows = numbers(page, "#estimates")
        assert_allclose(percentiles(rows, "true"), truth, rtol=1e-4)
        assert_allclose(percentiles(rows, "estimated"), 1.25 * truth, rtol=1e-4)
        for figure in range(3):
            errors = percentiles(numbers(page, "#estimates", figure), "relative_error")
            assert_allclose(errors, np.full((3, 5), 0.25))
        titles = texts(page, "#estimates figcaption")
        assert len(titles) == 3 and all(title.startswith(name) for title in titles)
        assert "spawning biomass are 25% too high" in texts(page, "#estimates .note")[0]
        assert fits_the_screen(page)


def test_a_lagged_biomass_meets_the_total_and_the_exploitable_of_its_own_year(tmp_path):
    results = simulate(tmp_path, estimating([{"use": "dated", "limits": {"lag": 1}}], nsim=30))
    with opened(report(results)) as page:
        unfold(page)
        for figure, series in enumerate(["biomass", "vulnerable"]):
            past = read(results, f"/history/{series}")
            future = read(results, f"/projection/{series}")
            errors = np.arange(2021, 2036, 3) / np.hstack([past[:, -1:], future[0, :, 2:-1:3]]) - 1
            rows = numbers(page, "#estimates", figure)
            assert [int(row["year"]) for row in rows[:5]] == list(range(2020, 2033, 3))
            expected = np.quantile(errors, [0.05, 0.5, 0.95], axis=0)
            assert_allclose(percentiles(rows, "relative_error"), expected, rtol=1e-4)
            bias = np.median(np.median(errors, axis=1))
            said = f"are {abs(bias):.0%} too {'high' if bias > 0 else 'low'}."
            assert said in texts(page, "#estimates .note")[figure]


def test_each_model_of_a_set_has_its_own_figures(tmp_path):
    study = estimating([{"use": "biased", "by": 0.7}], grid={"stock.M": [0.2, 0.3]})
    words = words_in(report(simulate(tmp_path, study)), "estimates")
    assert words.count("spawning biomass are 30% too low") == 3  # Pooled, and in each.


def test_a_truth_that_was_not_stored_is_named(tmp_path):
    results = simulate(tmp_path, estimating(["biased"], store=["estimated_ssb"]))
    assert "did not store projection/ssb" in words_in(report(results), "estimates")


def test_there_is_no_section_without_estimates(tmp_path):
    for procedure in ("curE", {"use": "dated", "slip": 5}):
        page = report(simulate(tmp_path, estimating([procedure])))
        assert 'id="estimates"' not in page.read_text(encoding="utf-8")
