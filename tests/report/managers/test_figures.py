"""What the figures show, against numpy on the stored series."""

from xml.etree import ElementTree

import numpy as np
import pytest
from browser import opened, texts
from conftest import csv_rows, finfish, fixed, read, seamark, simulate
from reports import numbers, report, saved, unfold

EFFORTS = {"light": 0.3, "middling": 0.7, "heavy": 1.2}
CANDIDATES = [*(fixed(name, effort=effort) for name, effort in EFFORTS.items()), fixed(tac=1)]
NAMES = [*EFFORTS, "rule"]


def study_of(procedures):
    study = finfish(
        nsim=60,
        procedures=procedures,
        metrics=[{"name": "end", "quantity": "ssb_ssb0", "statistic": "last"}],
        objectives=[{"name": "aim", "metric": "end", "at_least": 0.3}],
    )
    study["fleet"].update(nyears=30, EffYears=[1, 15, 30])
    return study


@pytest.fixture(name="results", scope="module")
def with_a_reference(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("figures"), study_of([*CANDIDATES, "NFref"]))


@pytest.fixture(name="page")
def its_page(results):
    with opened(report(results)) as page:
        unfold(page)
        yield page


def column(rows, name, **keys):
    chosen = [row for row in rows if all(row[key] == value for key, value in keys.items())]
    return [float(row[name]) for row in chosen]


def test_every_figure_can_be_saved(page):
    count = len(page.find_elements("css selector", "figure"))
    pictures, tables = saved(page, "figure", "svg"), saved(page, "figure", "csv")
    assert len(pictures) == len(tables) == count > 12
    for picture in pictures:
        assert ElementTree.fromstring(picture).tag == "{http://www.w3.org/2000/svg}svg"
    for rows in map(csv_rows, tables):
        assert rows and all(None not in row and None not in row.values() for row in rows)


def test_the_first_picture_has_each_score_and_its_interval(results, page):
    ends = read(results, "/projection/ssb")[..., -1] / read(results, "/reference/SSB0")
    rows = numbers(page, "#answer")
    for name, own in zip(NAMES, ends):
        error = own.std(ddof=1) / np.sqrt(60)
        found = [column(rows, key, mp=name)[0] for key in ("low", "value", "high")]
        assert found == pytest.approx(own.mean() + np.array([-2, 0, 2]) * error, abs=0.05 * error)


def test_projections_have_twenty_years_of_history_and_single_futures(results, page):
    rows = numbers(page, "#futures figure[data-mp='0']")
    assert column(rows, "year", series="landings") == list(range(2001, 2036))
    past, future = read(results, "/history/landings"), read(results, "/projection/landings")[0]
    whole = np.hstack([past[:, -20:], future])
    for name, level in (("q05", 0.05), ("median", 0.5), ("q75", 0.75)):
        expected = np.quantile(whole, level, axis=0)
        assert column(rows, name, series="landings") == pytest.approx(expected, rel=1e-4)
    assert column(rows, "Simulation 2", series="landings") == pytest.approx(whole[1], rel=1e-4)
    history = numbers(page, "#futures", -1)
    assert column(history, "year", series="landings") == list(range(1991, 2021))


def test_box_plots_and_kobe_status(results, page):
    yields = read(results, "/metrics/Yield")[2]
    rows = numbers(page, "#spread")
    box = [column(rows, key, mp="heavy", metric="Yield")[0] for key in ("q05", "median", "q75")]
    assert box == pytest.approx(np.quantile(yields, [0.05, 0.5, 0.75]))
    stock, fishing = (read(results, f"/projection/{name}")[2] for name in ("ssb_ssbmsy", "f_fmsy"))
    red = 100 * ((stock < 1) & (fishing > 1)).mean(axis=0)
    assert column(numbers(page, "#kobe", 1), "red_percent", mp="heavy") == pytest.approx(
        red, abs=1e-3
    )
    assert red.any()


def test_the_trade_off_names_those_that_no_other_beats(results, page):
    rows = numbers(page, "#trade-off")
    axes = ("end", "Yield")
    points = {mp: [column(rows, "value", mp=mp, metric=m)[0] for m in axes] for mp in NAMES}
    beaten = {a for a in NAMES for b in NAMES if np.all(np.greater(points[b], points[a]))}
    assert set(texts(page, ".undominated li")) == set(NAMES) - beaten


def test_a_spoke_is_as_long_as_the_score_is_good(tmp_path):
    """Catches of 1, 2 and 4: one metric prefers more, and the other less."""
    metrics = [{"name": way, "quantity": "landings", "better": way} for way in ("higher", "lower")]
    study = finfish(procedures=[fixed(str(t), tac=t) for t in (1, 2, 4)], metrics=metrics)
    with opened(report(simulate(tmp_path, study))) as page:
        rows = sorted(numbers(page, ".spiders"), key=lambda row: row["mp"])
    assert column(rows, "reach", metric="higher") == pytest.approx([0.25, 0.5, 1])
    assert column(rows, "reach", metric="lower") == pytest.approx([1, 0.75, 0.25])


def test_a_reference_procedure_stretches_no_axis(results, tmp_path):
    def scales(path):
        with opened(report(path)) as page:
            firsts = ":is(#answer, #trade-off, #futures, #kobe) .view > :is(figure, .beside)"
            ticks = texts(page, f"{firsts}:not(.statuses, [data-mp]) text:not([data-mp] *)")
            return [tick for tick in ticks if tick.rstrip("%").replace(".", "").isdigit()]

    alone = scales(simulate(tmp_path, study_of(CANDIDATES)))
    assert len(alone) > 30 and scales(results) == alone


def test_what_is_worth_knowing_is_what_the_command_says(tmp_path):
    study = study_of(CANDIDATES[:2])
    study["stock"]["D"] = [0.05, 0.8]
    study["metrics"][0].update(years=1)
    results = simulate(tmp_path, study)
    told = csv_rows(seamark("sensitivity", results, "--metric", "end", "--format", "csv").stdout)
    with opened(report(results)) as page:
        assert texts(page, "#sensitivity h2") == ["What would be worth knowing better"]
        assert "depend most on current stock level" in texts(page, "#sensitivity p")[0]
        rows = numbers(page, "#sensitivity")
        keys = {"mp": rows[0]["mp"], "metric": "end"}
        assert column(rows, "share", **keys) == column(told, "share", **keys)
        assert column(rows, "share", parameter="D", **keys)[0] > 0.8
        assert len(texts(page, "#sensitivity figure")) > 1
