"""One table gives one answer, whatever its columns are called and however it is laid out."""

import random

import pytest
from conftest import ROOT, cases, csv_rows, finfish, seamark, simulate
from tables import FILES, book_of, hinted, quantities, refusal, save, save_book, series

HEADER = ["year", "catch", "index"]
PRODUCTION = ["assess", "production"]


@pytest.fixture(name="tidy", scope="module")
def tidy_answer(tmp_path_factory):
    return quantities(*PRODUCTION, save(tmp_path_factory.mktemp("tidy"), [HEADER, *series()]))[0]


def test_landings_are_taken_and_not_bycatch():
    values, said = quantities(*PRODUCTION, FILES / "bycatch.csv")
    assert values["MSY"] == pytest.approx(986, abs=1)
    assert "'landings' is taken as the catch" in said


@pytest.mark.parametrize(
    "name",
    [
        "bycatch",
        "by-catch",
        "Discarded catch",
        "catch_cv",
        "catch limit",
        "Catch (kg/trap)",
        "catchability",
        "log_catch",
        "landings value",
        "Catch (%)",
    ],
)
def test_what_is_not_a_catch_is_never_taken_for_it(tmp_path, name):
    path = save(tmp_path, [["year", name, "index"], *series()])
    assert "--column catch=NAME" in refusal(*PRODUCTION, path)


def test_two_likely_columns_need_a_choice(tmp_path, tidy):
    rows = [["year", "landings", "index", "sport catch"], *([*row, 5] for row in series())]
    assert "'landings', 'sport catch'" in refusal(*PRODUCTION, save(tmp_path, rows))
    for choice in (["--column", "catch=Landings"], ["--catch-column", "landings"]):
        assert quantities(*PRODUCTION, save(tmp_path, rows), *choice)[0] == tidy


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--column", "catch"], "must be as in catch=landings"),
        (["--column", "weight=catch"], "the choices are year, catch, index"),
        (["--column", "catch=index", "--column", "index=index"], "cannot be the same column"),
        (["--where", "year=1066"], "no row has '1066'"),
        (["--where", "stock=cod"], "has no column 'stock'"),
        (["--sheet", "cod"], "is not a workbook"),
    ],
)
def test_a_choice_that_cannot_be_met_is_refused(tmp_path, options, cause):
    assert cause in refusal(*PRODUCTION, save(tmp_path, [HEADER, *series()]), *options)


def test_the_kept_samples_read_as_their_tidy_forms(tmp_path):
    example = ROOT / "configs" / "assess"

    def renamed(name, header):
        rows = [line.split(",") for line in (FILES / name).read_text().splitlines()[1:]]
        return save(tmp_path, [header, *rows], name=name)

    for command, name, plain in [
        (PRODUCTION, "units_row.csv", example / "production_example.csv"),
        (PRODUCTION, "other_column_names.csv", renamed("other_column_names.csv", ["a", *HEADER])),
        (["assess", "spr", "--seasons"], "seasons_with_tabs.csv", example / "spr_seasons.csv"),
        (["assess", "catch-curve"], "units_in_header.csv", example / "example_lengths.csv"),
    ]:
        assert quantities(*command, FILES / name)[0] == quantities(*command, plain)[0], name
    assert quantities("assess", "depletion", FILES / "nets.csv")[0]["N0"] == pytest.approx(500)


@pytest.mark.parametrize("first", [2001, 1989], ids=["same years", "years that run on"])
def test_two_stocks_are_not_run_together(tmp_path, tidy, first):
    other = [["hake", first + i, 7, 9 - i / 2] for i in range(12)]
    path = save(tmp_path, [["Stock", *HEADER], *(["cod", *row] for row in series()), *other])
    assert quantities(*PRODUCTION, path, *hinted(refusal(*PRODUCTION, path)))[0] == tidy


def test_no_hint_offers_one_month_for_the_year(tmp_path):
    rows = [[*row, month] for row in series() for month in ("Jan", "Jul")]
    said = refusal(*PRODUCTION, save(tmp_path, [[*HEADER, "month"], *rows]))
    assert "is repeated" in said and "--where" not in said


def test_units_are_converted_or_refused(tmp_path):
    def fismo(name, factor):
        rows = [[year, catch * factor] for year, catch, _ in series()]
        return quantities("assess", "fismo", save(tmp_path, [["year", name], *rows]))[0]

    assert fismo("catch (kg)", 300) == pytest.approx(fismo("catch", 0.3))

    def spr(name, factor):
        rows = [[year, (1.6 + year % 3 / 50) * factor] for year in range(2000, 2010)]
        path = save(tmp_path, [["season", name], *rows])
        return quantities("assess", "spr", "--seasons", path)[0]

    assert spr("mean_weight_g", 453.59237) == pytest.approx(spr("mean_weight", 1))
    rows = [["year", "catch (t)", "index"], ["", "kg", ""], *series()]
    assert "says 'kg'" in refusal(*PRODUCTION, save(tmp_path, rows))
    rows = [[*HEADER, "unit"], *([*row, "t" if row[0] < 2005 else "kg"] for row in series())]
    assert "in one unit" in refusal(*PRODUCTION, save(tmp_path, rows))


def test_the_decimal_mark_can_be_stated(tmp_path):
    path = save(tmp_path, [["Year", 2001, 2002], ["Catch", "1.200", "1.400"]], ";")
    assert "--decimal point or --decimal comma" in refusal("advise", path, "--mp", "AvC")
    for mark, mean in [("point", 1.3), ("comma", 1300)]:
        values = quantities("advise", path, "--mp", "AvC", "--decimal", mark)[0]
        assert values["AvCTAC"] == pytest.approx(mean)


def test_observations_take_the_same_choices_and_units(tmp_path):
    results = simulate(tmp_path, finfish(weight_unit="kg", procedures=["curE"]))

    def placed(rows, *options):
        done = seamark("exceptional", results, save(tmp_path, rows), "--format", "csv", *options)
        return csv_rows(done.stdout)

    rows: list = [["stock", "Yr", "Landings (t)", "trawl", "boats"]]
    rows += [["cod", 2021, 0.5, 0.75, 4], ["hake", 2021, 9, 2, 4]]
    chosen = placed(rows, "--where", "stock=cod", "--column", "index=trawl")
    assert chosen == placed([HEADER, [2021, 500, 0.75]])
    said = refusal("exceptional", results, save(tmp_path, [["year", "bycatch"], [2021, 5]]))
    assert "unknown series" in said and "did you mean" not in said


def laid_out(chance, folder):
    """The series in a random layout, and the options that it needs."""
    names = [
        chance.choice(["year", "Year", "YR", "Fishing year", "season"]),
        chance.choice(["catch", "Landings", "Total catch", "ct", "CatchTonnes", "taken"]),
        chance.choice(["index", "CPUE", "cpue_index", "Abundance index", "bt"]),
    ]
    options = ["--column", "catch=taken"] if names[1] == "taken" else []
    columns = [[name, *values] for name, values in zip(names, zip(*series()))]
    if chance.random() < 0.3:
        columns[0][1:] = [f"{year}-{(year + 1) % 100:02}" for year in columns[0][1:]]
    for name in chance.sample(["bycatch", "catch_cv", "Discards", "price"], chance.randrange(3)):
        columns.append([name, *(chance.randrange(1, 99) for _ in series())])
    across = chance.random() < 0.25
    if not across:
        chance.shuffle(columns)
    rows: list = [list(row) for row in zip(*columns)]
    header = rows.pop(0)
    if chance.random() < 0.5:
        rows.reverse()
    if across:
        # A data file whose years run across takes only the plainest names without being told.
        options = ["--column", f"catch={names[1]}", "--column", f"index={names[2]}"]
        rows = list(map(list, zip(header, *rows)))
    else:
        if chance.random() < 0.4:
            others = [[cell * 2 if isinstance(cell, float) else cell for cell in r] for r in rows]
            rows = [["cod", *row] for row in rows] + [["hake", *row] for row in others]
            header = [chance.choice(["Stock", "species", "Region"]), *header]
            options += ["--where", f"{header[0]}=Cod"]
        if chance.random() < 0.5:
            chance.shuffle(rows)
        if chance.random() < 0.3:
            rows.insert(
                0, [chance.choice(["t", "(t)", "-"]) if n == names[1] else "" for n in header]
            )
        rows.insert(0, header)
    if chance.random() < 0.3:
        rows = [[chance.choice(["Table 3", "Catch and effort of the fleet"])], [], *rows]
    if chance.random() < 0.3:
        rows += [[], ["Source: the logbooks"]]
    if chance.random() < 0.3:
        rows = [["", *row] for row in rows]
    if chance.random() < 0.3:
        book = book_of(Old=[HEADER, [1, 2, 3], [4, 5, 6]], Notes=[["Read me"]], Cod=rows)
        book["Old"].sheet_state = "hidden"
        return save_book(folder, book), options
    separator = chance.choice(",;\t")
    if separator == ";":
        rows = [[str(cell).replace(".", ",") for cell in row] for row in rows]
    return save(folder, rows, separator), options


@pytest.fixture(name="advice", scope="module")
def tidy_advice(tmp_path_factory):
    rows = zip(["Year", "Catch", "Abundance index"], *series())
    path = save(tmp_path_factory.mktemp("advice"), rows)
    return quantities("advise", path, "--mp", "AvC,Islope1")[0]


@pytest.mark.parametrize("seed", cases(12))
def test_a_series_in_any_layout_gives_one_answer(tmp_path, tidy, advice, seed):
    path, options = laid_out(random.Random(seed), tmp_path)
    assert quantities(*PRODUCTION, path, *options)[0] == tidy
    assert quantities("advise", path, "--mp", "AvC,Islope1", *options)[0] == advice
