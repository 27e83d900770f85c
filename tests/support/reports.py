"""Makes the managers' report, and reads what a reader would save from it."""

import html
import re
from urllib.parse import unquote

from conftest import csv_rows, seamark


def report(results, *arguments):
    """Writes the page beside the results, and returns its path."""
    seamark("report", results, "-o", results.with_suffix(".html"), *arguments)
    return results.with_suffix(".html")


def words_in(path, start, end="</section>"):
    """The text of the element with the id `start`, up to the markup `end`."""
    markup = path.read_text(encoding="utf-8").split(f'id="{start}"')[1].split(">", 1)[1]
    markup = re.sub(r"""<a download(?:[^>"']|"[^"]*"|'[^']*')*>""", "", markup.split(end)[0])
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())


def saved(page, within, kind):
    """The text of each file of that kind, svg or csv, in the current view of a part of the page."""
    addresses = page.execute_script(
        "return [...document.querySelectorAll(arguments[0])]"
        ".filter(a => !a.closest('.view:not(.current)')).map(a => a.getAttribute('href'))",
        f"{within} a[download$='.{kind}']",
    )
    return [unquote(address.split(",", 1)[1]) for address in addresses]


def numbers(page, within, figure=0):
    """The rows of one figure's CSV."""
    return csv_rows(saved(page, within, "csv")[figure])


def values(page, selector):
    """The exact numbers behind a table's cells."""
    script = "return [...document.querySelectorAll(arguments[0])].map(e => Number(e.dataset.value))"
    return page.execute_script(script, selector)


def unfold(page):
    """Opens everything that is folded away."""
    page.execute_script("document.querySelectorAll('details').forEach(e => e.open = true)")
