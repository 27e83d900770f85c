"""Runs the manual's command lines: each page's in order, in a folder of its own."""

import os
import re
import subprocess

import pytest
from conftest import PROGRAM, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def commands(page):
    """The `sh` blocks that start by calling the program, or by making its inputs."""
    blocks = re.findall(r"```sh\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    return [block for block in blocks if re.match(r"(build/)?seamark |python3 - ", block)]


def anchors(page):
    """What a link may name after its `#`: the page's headings, in lower case with hyphens."""
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


# A page that has a test of its own is left to it.
OWN_TEST = {"plugins.md", "tutorial.md"}


@pytest.mark.parametrize(
    "page", [p for p in PAGES if commands(p) and p.name not in OWN_TEST], ids=lambda p: p.name
)
def test_commands_succeed(page, tmp_path):
    if page.name == "README.md":  # Only its reader is in a checkout.
        (tmp_path / "configs").symlink_to(ROOT / "configs")
        (tmp_path / "build").symlink_to(PROGRAM.parent)
    path = f"{PROGRAM.parent}:{os.environ['PATH']}"
    for block in commands(page):
        done = subprocess.run(
            ["bash", "-ec", block],
            cwd=tmp_path,
            env={**os.environ, "PATH": path},
            capture_output=True,
        )
        assert done.returncode == 0, f"{block}\n{done.stderr.decode()}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        file = page.parent / target if target else page
        assert file.exists(), target
        assert not anchor or anchor in anchors(file), f"{target}#{anchor}"
