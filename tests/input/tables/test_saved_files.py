"""Files as people save them read as the clean file does, or are refused with the cause."""

import io
import os
import random
import zipfile

import openpyxl
import pytest
import yaml
from conftest import csv_rows, finfish, read, seamark

CLEAN = "Year,2011,2012,2013\nCatch,1200.5,NA,2400\nt0,-0.5\n"
MEAN_CATCH = (1200.5 + 2400) / 2


def save(folder, content, name="données de pêche.csv"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name


def mean_catch(path):
    """AvC's advice, which is the mean catch when the catches have no error."""
    rows = csv_rows(seamark("advise", path, "--mp", "AvC", "--format", "csv").stdout)
    return next(float(row["value"]) for row in rows if row["quantity"].lower() == "tac")


def refusal(path):
    return seamark("advise", path, "--mp", "AvC", code=2).stderr


def workbook(rows):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Landings")
    for row in rows:
        sheet.append(row)
    packed = io.BytesIO()
    book.save(packed)
    return packed.getvalue()


def archive(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as file:
        for name, text in parts.items():
            file.writestr(name, text)
    return packed.getvalue()


def by_hand(cells):
    """A workbook with namespace prefixes and an absolute link, as some libraries write them."""
    return archive(
        {
            "xl/workbook.xml": '<x:workbook><x:sheets><x:sheet name="a" q:id="1"/></x:sheets>'
            "</x:workbook>",
            "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="1" Type="a/worksheet" '
            'Target="/s.xml"/></Relationships>',
            "s.xml": f"<x:worksheet><x:sheetData>{cells}</x:sheetData></x:worksheet>",
        }
    )


SAVED = {
    **{
        code: CLEAN.encode(code)
        for code in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
    },
    "code page": ("Name,Pêche – été\n" + CLEAN.replace("2400", "2\xa0400")).encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n"),
    "semicolons": "sep=;\nYear;2011;2012;2013\nCatch;1.200,5;n/a;2.400\nt0;−0,5\n",
    "quoted thousands": 'Year,2011,2012,2013\nCatch,"1,200.5",null,"2,400"\n',
    "apostrophes": "Year;2011;2012;2013\nCatch;1'200.5;-;2’400\n",
    "seasons": " YEAR ,2011-12,2012/13,2013–2014\ncatch ,1200.5,.,2400\n",
    "layout": "Cod, north\n\n,Year,,2011,2012,2013,\n,,,\n,Catch,,1200.5,,2400,\nSource: us\n",
    "workbook": workbook([["Year", 2011, "2012-13", 2013], ["Catch", 1200.5, "#N/A", "2 400"]]),
    "inline strings": by_hand(
        '<x:row><x:c t="inlineStr"><x:is><x:r><x:t>Ye</x:t></x:r>'
        '<x:r><x:t>ar</x:t></x:r></x:is></x:c>'
        '<x:c><x:v>2011</x:v></x:c></x:row><x:row><x:c t="str"><x:v>Catch</x:v></x:c>'
        "<x:c><x:f>3600.5/2</x:f><x:v>1800.25</x:v></x:c></x:row>"
    ),
}


@pytest.mark.parametrize("kind", SAVED)
def test_data_file(tmp_path, kind):
    assert mean_catch(save(tmp_path, SAVED[kind])) == pytest.approx(MEAN_CATCH)


def test_assumptions_are_shown(tmp_path):
    for kind, said in [
        ("code page", "Windows-1252"),
        ("workbook", "'Landings'"),
        ("apostrophes", "dash"),
    ]:
        assert said in seamark("advise", save(tmp_path, SAVED[kind]), "--mp", "AvC").stderr


def test_numbers_survive_any_convention(tmp_path):
    chance = random.Random(1)
    for _ in range(30):
        mark = chance.choice(".,")
        group = chance.choice([c for c in [".", ",", " ", "\xa0", "\u202f", "'", ""] if c != mark])
        values = [round(10 ** chance.uniform(0, 7), 2) for _ in range(2)]
        cells = [f'"{value:,.2f}"'.translate({ord(","): group, ord("."): mark}) for value in values]
        join = chance.choice(",;\t|").join
        text = join(["Year", "1", "2"]) + "\n" + join(["Catch", *cells])
        assert mean_catch(save(tmp_path, text)) == pytest.approx(sum(values) / 2, rel=1e-5), text


REFUSED = {
    ":2: '1,234' is ambiguous": "Year;1;2\nCatch;1,234;900\n",
    ":2: '1.234' is ambiguous": "Year\t1\t2\nCatch\t1.234\t900\n",
    "one decimal mark": "Year;1;2\nCatch;1.5;2,5\n",
    "'2011-13' is not a number": "Year,2011-13\nCatch,1\n",
    "column 4": ",Year,1,2\n,Catch,1,x\n",
    "no saved value": workbook([["Year", 1, 2], ["Catch", 1, "=1+1"]]),
    "(.xls)": b"\xd0\xcf\x11\xe0" + bytes(600),
    "is encrypted": b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
    "(.ods)": archive({"content.xml": ""}),
    "damaged": SAVED["workbook"][:900],
    "unpacks to more than 32 MB": by_hand(" " * (33 << 20)),
    "more than 250000 cells": by_hand(("<row>" + "<c><v>1</v></c>" * 1000 + "</row>") * 251),
    "more than 20000 columns": "1," * 20001,
    "more than 1100000 lines": "\n" * 1100001,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refused_data_file(tmp_path, cause):
    assert cause in refusal(save(tmp_path, REFUSED[cause]))


def test_what_is_not_a_file(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "pipe with nothing in it" in refusal(tmp_path / "pipe")
    assert "larger than 80 MB" in refusal("/dev/zero")
    assert "cannot be read" in refusal(tmp_path)


def production(folder, content, code=0):
    return seamark("assess", "production", save(folder, content), "--format", "csv", code=code)


def test_table_layouts(tmp_path):
    rows, biomass = [], 10000.0
    for i, catch in enumerate([900, 1500, 2000, 2200, 1800, 1200, 700, 400, 300, 300, 500, 800]):
        rows.append([2001 + i, catch, round(biomass / 1000 + 0.1 * (-1) ** i, 2)])
        biomass += 0.4 * biomass * (1 - biomass / 10000) - catch

    def table(header, form):
        return (
            header
            + "\n"
            + "".join(form.format(*row, row[0] - 1999, row[0] - 2000) + "\n" for row in rows)
        )

    plain = table("year,catch,index", "{},{},{}")
    clean = production(tmp_path, plain).stdout
    for content in [
        "Lobster, catch, and index\nUpdated,2020\n\n" + plain + "\nTotal,12600\nSource: us, 2020\n",
        table('"","year","catch","index"', '"{4}",{0},{1},{2}'),
        table("; Season ;;CATCH;Index", ";{0}/{3:02};;{1};{2}").replace(".", ","),
        workbook(
            [["Landings"], [], [None, "Year", "Catch", "Index"]] + [[None, *row] for row in rows]
        ),
    ]:
        assert production(tmp_path, content).stdout == clean
    assert "hold a comma" in production(tmp_path, plain + "2013,1,234,\n", code=2).stderr
    assert "'2O13'" in production(tmp_path, plain + "2O13,5,1\n", code=2).stderr


def study_text(line):
    study = finfish(nsim=2, procedures=["curE"])
    del study["stock"]["M"]
    return yaml.safe_dump(study, sort_keys=False).replace("stock:\n", f"stock:\n{line}\n")


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "cp1252"])
def test_study(tmp_path, encoding):
    text = study_text("  m : [0.25,0.25]  # Mortalité").replace("stock:", "Stock:")
    path = save(tmp_path, text.replace("\n", "\r\n").encode(encoding), "mon étude.yaml")
    assert "is read as 'M'" in seamark("run", path, "-o", tmp_path / "out.h5").stderr
    assert read(tmp_path / "out.h5", "/draws/M").tolist() == [0.25, 0.25]


@pytest.mark.parametrize(
    "line, cause",
    [
        ("  M: 0,2", "decimal point"),
        ("  M: [0,15, 0,2]", "'0,15' could be one number or two"),
        ("  M: [0,05]", "one number or two"),
        ("  M: {value: 0,2}", "one number or two"),
        ("\tM: 0.2", "indented with a tab"),
        ("\xa0\xa0M: 0.2", "no-break spaces"),
        ("  M: 0.2\n  m: 0.3", "unknown key"),
    ],
)
def test_refused_study(tmp_path, line, cause):
    path = save(tmp_path, study_text(line), "study.yaml")
    assert cause in seamark("run", path, "-o", tmp_path / "out.h5", code=2).stderr
