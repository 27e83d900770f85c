"""Tables for the tests of input: a stock's series, a sample of lengths, and ways to save them."""

import csv
import io
import math
import re
import shlex
import zipfile

import openpyxl
from conftest import FAULTS, csv_rows, seamark

FILES = FAULTS / "files"
BIOLOGY = """capture_length: 20
length_unit: cm
sexes:
  male: {Linf: 60, K: 0.3, t0: -0.2, M: 0.35}
  female: {Linf: 60, K: 0.3, t0: -0.2, M: 0.35}
"""


def series():
    """Rows of year, catch and index, from a Schaefer model with a little error."""
    rows, biomass = [], 10000.0
    for i, catch in enumerate([900, 1500, 2000, 2200, 1800, 1200, 700, 400, 300, 300, 500, 800]):
        rows.append([2001 + i, catch, round(biomass / 1000 + 0.1 * (-1) ** i, 2)])
        biomass += 0.4 * biomass * (1 - biomass / 10000) - catch
    return rows


def lengths(z=0.9, number=2000):
    """{midpoint: count} in classes 2 cm wide, of a stock of BIOLOGY with this total mortality."""

    def alive(length):
        return (1 - length / 60) ** (z / 0.3)

    return {
        mid: round(number * (alive(mid - 1) - alive(mid + 1)) / alive(20))
        for mid in range(21, 51, 2)
    }


def save(folder, rows, separator=",", name="table.csv"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    (folder / name).write_text(text.getvalue(), encoding="utf-8")
    return folder / name


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def save_book(folder, book, *replacements):
    """Each replacement is a pattern and what takes its place in the workbook's XML."""
    packed = io.BytesIO()
    book.save(packed)
    with zipfile.ZipFile(packed) as source, zipfile.ZipFile(folder / "book.xlsx", "w") as target:
        for name in source.namelist():
            text = source.read(name).decode()
            for pattern, new in replacements:
                text = re.sub(pattern, new, text)
            target.writestr(name, text)
    return folder / "book.xlsx"


def quantities(*arguments):
    """The numbers that a command prints, by name, and its messages."""
    done = seamark(*arguments, "--format", "csv")
    values = {}
    for row in csv_rows(done.stdout):
        try:
            value = float(row["value"])
        except ValueError:
            continue
        if not math.isnan(value):
            values[row.get("mp", "") + row["quantity"]] = value
    return values, done.stderr


def refusal(*arguments):
    return seamark(*arguments, code=2).stderr


def hinted(message, which=0):
    """The arguments of a --where that a message suggests."""
    return shlex.split(re.findall(r"--where (?:'[^']*'|[^\s,]+)", message)[which])
