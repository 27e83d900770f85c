"""Samples whose plus groups start at different lengths are pooled only below the shortest."""

import numpy as np
import pytest
from estimator_cases import assess, growth_file, length_shares, write_table
from pytest import approx

LINF, K, M, Z = 60, 0.3, 0.35, 0.9


def fit(folder, plus_from, label, *options):
    columns: dict = {"year": [], "length": [], "count": []}
    for year, start in enumerate(plus_from, 2018):
        edges = np.arange(20.0, (start or 48) + 1, 2)
        lengths = [label(low) for low in edges[:-1]]
        if start:
            edges, lengths = np.append(edges, LINF), [*lengths, label(start, True)]
        columns["year"] += [year] * len(lengths)
        columns["length"] += lengths
        columns["count"].extend((5000 * length_shares(edges, LINF, K, Z)).round())
    path = write_table(folder / "lengths.csv", **columns)
    biology = growth_file(folder, LINF, K, M, 20)
    return assess("catch-curve", path, "--biology", biology, "--where", "year=*", *options)


def midpoint(low, is_open=False):
    return low + 1


def marked_midpoint(low, is_open=False):
    return f"{low:g}+" if is_open else low + 1


def span(low, is_open=False):
    return f"{low:g}+" if is_open else f"{low:g}-{low + 2:g}"


@pytest.mark.parametrize("label", [midpoint, marked_midpoint, span])
@pytest.mark.parametrize("plus_from", [(40, None), (None, 36), (44, 38, None), (36, 42)])
def test_a_plus_group_of_one_sample_ends_the_line(tmp_path, plus_from, label):
    got, said = fit(tmp_path, plus_from, label)
    assert got["Z"] == approx(Z, abs=0.01) and "plus group" in said


def test_closed_samples_are_pooled_whole(tmp_path):
    assert "plus group" not in fit(tmp_path, (None, None), midpoint)[1]
    assert "plus group" not in fit(tmp_path, (40, None), midpoint, "--last-class", "closed")[1]
