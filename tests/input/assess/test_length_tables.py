"""Tables of lengths as they come give the catch curve of their tidy form."""

import random

import pytest
from conftest import FAULTS, cases
from tables import BIOLOGY, FILES, hinted, lengths, quantities, refusal, save

COUNTS = lengths()
OTHER = lengths(z=1.4)
ANIMALS = [mid for mid, count in COUNTS.items() for _ in range(count)]


def command(folder, rows, *options):
    (folder / "biology.yaml").write_text(BIOLOGY, encoding="utf-8")
    fixed = ["--biology", folder / "biology.yaml", "--draws", 0, "--sex", "female"]
    return ["assess", "catch-curve", save(folder, rows), *fixed, *options]


def fitted(folder, rows, *options):
    values = quantities(*command(folder, rows, *options))[0]
    return {name.removesuffix("_female"): value for name, value in values.items()}


@pytest.fixture(name="tidy", scope="module")
def tidy_answer(tmp_path_factory):
    values = fitted(tmp_path_factory.mktemp("tidy"), [["length", "count"], *COUNTS.items()])
    assert values["Z"] == pytest.approx(0.9, rel=0.01)
    return pytest.approx(values)


def labelled(header, label):
    return [header, *([label(mid), count] for mid, count in COUNTS.items())]


LAYOUTS = {
    "ranges": labelled(["Size class", "N"], lambda mid: f"{mid - 1}-{mid + 1}"),
    "closed ranges": labelled(["length", "freq"], lambda mid: f"{mid - 1}–{mid + 0.9:.1f}"),
    "intervals of R": labelled(["bin", "n"], lambda mid: f"[{mid - 1},{mid + 1})"),
    "millimetres": labelled(["TL (mm)", "Number"], lambda mid: 10 * mid),
    "lower edges": labelled(["length_lower", "count"], lambda mid: mid - 1),
    "both edges": [["from", "to", "count"], *([m - 1, m + 1, n] for m, n in COUNTS.items())],
    "an unknown name for the count": labelled(["length", "measured"], int),
    "no header": list(COUNTS.items()),
    "a column for each sex": [
        ["Length", "Males", "Females", "Total"],
        *([mid, OTHER[mid], n, OTHER[mid] + n] for mid, n in COUNTS.items()),
    ],
    "classes across": [["sex", *(f"L{mid}" for mid in COUNTS)], ["F", *COUNTS.values()]],
    "turned": [["Length", *COUNTS], ["Count", *COUNTS.values()]],
    "a row for each animal": [["fish", "FL"], *enumerate(ANIMALS, 1)],
    "animals without a header": [[length] for length in ANIMALS],
    "animals below a year": [[2019], *([length] for length in ANIMALS)],
    "animals of both sexes": [
        ["length_cm", "Sex", "weight"],
        *([length, "F", 1.5] for length in ANIMALS),
        *([length, "M", 1.5] for length in ANIMALS[::3]),
        [33, "U", 2],
    ],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_gives_the_tidy_answer(tmp_path, tidy, layout):
    assert fitted(tmp_path, LAYOUTS[layout]) == tidy


SEVERAL = {
    "long": [["year", "length", "count"]]
    + [[year, *pair] for year, each in [(2018, OTHER), (2019, COUNTS)] for pair in each.items()],
    "wide": [["Length", 2018, 2019], *([mid, OTHER[mid], n] for mid, n in COUNTS.items())],
    "wide from R": [["", "X2018", "X2019"], *([mid, OTHER[mid], n] for mid, n in COUNTS.items())],
    "wide by place": [["length", "Bay", "Cape"], *([m, OTHER[m], n] for m, n in COUNTS.items())],
    "wide and bare": [[mid, OTHER[mid], n] for mid, n in COUNTS.items()],
    "across": [["Year", *COUNTS], [2018, *OTHER.values()], [2019, *COUNTS.values()]],
    "long by site": [["site", "length", "count"]]
    + [[site, *pair] for site, each in [("a", COUNTS), ("b", OTHER)] for pair in each.items()],
    "animals": [["year", "length"]]
    + [[2018, mid] for mid, count in OTHER.items() for _ in range(count)]
    + [[2019, length] for length in ANIMALS],
}


@pytest.mark.parametrize("layout", SEVERAL)
def test_samples_are_chosen_or_pooled_as_the_hints_say(tmp_path, tidy, layout):
    rows = SEVERAL[layout]
    said = refusal(*command(tmp_path, rows))
    assert fitted(tmp_path, rows, *hinted(said)) == tidy
    pooled = [["length", "count"], *([mid, n + OTHER[mid]] for mid, n in COUNTS.items())]
    assert fitted(tmp_path, rows, *hinted(said, 1)) == pytest.approx(fitted(tmp_path, pooled))


def test_one_year_in_a_wide_table_needs_no_choice():
    biology = ["--biology", FAULTS / "assess" / "biology.yaml", "--draws", 0]
    values, said = quantities("assess", "catch-curve", FILES / "lengths_by_year.csv", *biology)
    assert values["F"] == pytest.approx(0.55, abs=0.01) and "'2019' is taken as the count" in said


@pytest.mark.parametrize("label", ["50+", "51+", ">50", "≥ 50", "[50,Inf)"])
def test_a_labelled_plus_group_is_not_fitted(tmp_path, tidy, label):
    values = fitted(tmp_path, [["length", "count"], *COUNTS.items(), [label, 300]])
    assert values["Z"] == pytest.approx(tidy.expected["Z"]) and values["to"] == 50


def test_finely_measured_animals_are_counted_into_classes(tmp_path, tidy):
    chance = random.Random(1)
    rows = [["length"], *([round(mid + chance.uniform(-0.99, 0.99), 2)] for mid in ANIMALS)]
    assert fitted(tmp_path, rows, "--class-width", 2) == tidy
    assert fitted(tmp_path, rows)["Z"] == pytest.approx(0.9, rel=0.05)


def test_a_column_that_may_be_the_count_is_not_passed_over(tmp_path, tidy):
    rows = [["length", "tally"], *([length, 7] for length in ANIMALS)]
    assert "--column count=none" in refusal(*command(tmp_path, rows))
    assert fitted(tmp_path, rows, "--column", "count=none") == tidy


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        ([["20-22", 9], ["22-24", 5], ["24-30", 2]], [], "one width"),
        ([[21, 9], ["23+", 5], [25, 2], [27, 1]], [], "only the longest class"),
        ([[21, 9], [23, 5], [25, 2]], ["--class-width", 3], "must be a multiple"),
    ],
)
def test_uneven_classes_are_refused(tmp_path, rows, options, cause):
    assert cause in refusal(*command(tmp_path, [["length", "count"], *rows], *options))


@pytest.mark.parametrize("seed", cases(12))
def test_lengths_in_any_layout_give_one_answer(tmp_path, tidy, seed):
    chance = random.Random(seed)
    scale, unit = chance.choice([(1, ""), (1, " (cm)"), (10, "_mm"), (10, " [mm]")])
    form = chance.choice(["{1}", "{0}-{2}", "{0} to {2}", "({0},{2}]"])
    mids = sorted(COUNTS, reverse=chance.random() < 0.3)
    labels = {mid: form.format(*(scale * (mid + side) for side in (-1, 0, 1))) for mid in mids}
    length = chance.choice(["length", "Length class", "TL", "Size"]) + unit
    female, male = chance.choice([("F", "M"), ("female", "male"), ("Females", "Males")])
    samples = {(2019, female): COUNTS, (2019, male): OTHER, (2018, female): OTHER}
    shape = chance.choice(["long", "wide", "animals"])
    if shape == "wide":
        rows: list = [[length, *(f"{sex} {year}" for year, sex in samples)]]
        rows += [[labels[mid], *(each[mid] for each in samples.values())] for mid in mids]
    else:
        rows = [[*key, labels[mid], each[mid]] for key, each in samples.items() for mid in mids]
        if shape == "animals":
            rows = [row[:3] for row in rows for _ in range(row[3])]
        if chance.random() < 0.5:
            chance.shuffle(rows)
        rows.insert(0, ["Year", "Sex", length, chance.choice(["count", "N", "Frequency"])])
        order = chance.sample(range(len(rows[1])), len(rows[1]))
        rows = [[row[i] for i in order] for row in rows]
    if chance.random() < 0.3:
        rows.insert(0, ["Lengths from the market"])
    assert fitted(tmp_path, rows, "--where", "year=2019") == tidy
