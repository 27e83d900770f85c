"""What docs/architecture.md says of the folders is true."""

import re

from conftest import ROOT

PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
ROOMS = dict(re.findall(r"^\| `(\w+)/` \|.*\|(.*)\|$", PAGE, re.MULTILINE))


def test_each_room_uses_what_the_table_says():
    built = re.search(r"foreach\(room (.*)\)", (ROOT / "CMakeLists.txt").read_text())
    assert built and sorted(built[1].split()) == sorted(ROOMS)
    for room, stated in ROOMS.items():
        linked = set(re.findall(r"seamark_(\w+)", (ROOT / room / "CMakeLists.txt").read_text()))
        own = {room, "sdk"} if room == "mp_plugins" else {room}
        assert linked & {*ROOMS, "sdk"} - own == set(re.findall(r"\w+", stated)), room


def test_the_source_files_that_the_manual_names_exist():
    for page in (ROOT / "docs").glob("*.md"):
        text = page.read_text(encoding="utf-8")
        for path in re.findall(r"`(\w+/[\w/]+\.(?:[ch]pp|py))`", text):
            if path.split("/")[0] in [*ROOMS, "tests", "bench"]:
                assert (ROOT / path).exists(), f"{page.name}: {path}"


def test_only_the_command_line_prints():
    printing = re.compile(r"std::c(out|err)|\bf?printf\(|\bf?puts\(|fmt::print|\bstd(out|err)[,)]")
    for room in ["formats", "input", "jobs", "report"]:
        for path in (ROOT / room).rglob("*.[ch]pp"):
            assert not printing.search(path.read_text(encoding="utf-8")), path
