"""Looking things up: `help`, `keys TEXT` and `mp list TEXT`, in a pipe and on a terminal."""

import os
import pty
import re
import subprocess

import pytest
from conftest import PROGRAM, ROOT, csv_rows, seamark


def on_a_terminal(*arguments):
    """What the program prints to a terminal."""
    ours, theirs = pty.openpty()
    with subprocess.Popen([PROGRAM, *map(str, arguments)], stdout=theirs) as process:
        os.close(theirs)
        text = b""
        try:
            while chunk := os.read(ours, 65536):
                text += chunk
        except OSError:  # This is how Linux ends a terminal's output.
            pass
    os.close(ours)
    assert process.returncode == 0
    return text.decode().replace("\r\n", "\n")


def keys_in(text):
    return re.findall(r"^([\w.]+): ", text, re.MULTILINE)


@pytest.mark.parametrize("words", [[], ["run"], ["mp"], ["mp", "list"], ["assess", "spr"]])
def test_help_is_that_of_the_option(words):
    expected = seamark(*words, "--help").stdout
    assert "Usage" in expected or "OPTIONS" in expected
    assert seamark("help", *words).stdout == expected


def test_help_names_a_mistyped_command():
    assert "did you mean 'run'" in seamark("help", "rnu", code=2).stderr
    assert "did you mean 'mp list'" in seamark("help", "mp", "lsit", code=2).stderr


@pytest.mark.parametrize("name", ["M", "m", "stock.M"])
def test_a_key_is_found_by_its_name_alone(name):
    text = seamark("keys", name).stdout
    assert keys_in(text) == ["stock.M"]
    assert "per year" in text and "needed unless" in text and "`" not in text


def test_every_key_in_the_reference_can_be_looked_up():
    names = sorted(set(re.findall(r"^\| `(\w+)` \|", seamark("keys").stdout, re.MULTILINE)))
    text = seamark("keys", *names).stdout
    assert len(names) > 150 and set(names) <= {key.split(".")[-1] for key in keys_in(text)}
    assert max(map(len, text.splitlines())) <= 100 and "](" not in text


def test_keys_are_searched_by_meaning_and_section():
    assert "stock.h" in keys_in(seamark("keys", "Steepness").stdout)
    assert {"imp", "imp.TACSD"} <= set(keys_in(seamark("keys", "imp").stdout))
    assert keys_in(seamark("keys", "max_rise").stdout) == ["procedures.limits.max_rise"]
    assert keys_in(seamark("keys", "at_least").stdout) == ["objectives.at_least"]
    assert "metrics.statistic" in keys_in(seamark("keys", "metrics").stdout)
    done = seamark("keys", "M", "Linff", code=2)
    assert "did you mean 'Linf'" in done.stderr and not done.stdout


def test_procedures_are_searched_unless_the_text_is_a_name():
    everything = csv_rows(seamark("mp", "list", "--format", "csv").stdout)
    found = csv_rows(seamark("mp", "list", "catch CURVE", "--format", "csv").stdout)
    expected = [row for row in everything if "catch curve" in row["summary"].lower()]
    assert len(expected) > 3 and all(row in found for row in expected) and len(found) < 20
    exact = csv_rows(seamark("mp", "list", "Fratio", "--format", "csv").stdout)
    assert [row["mp"] for row in exact] == ["Fratio"]
    assert seamark("mp", "list", "cpue_slo").stdout == seamark("mp", "list", "cpue_slope").stdout
    assert "unknown procedure" in seamark("mp", "list", "no such thing", code=2).stderr


@pytest.mark.parametrize("words", [["keys"], ["mp", "list"]])
def test_a_terminal_gets_a_short_listing_and_a_pipe_the_whole(words):
    whole = seamark(*words).stdout
    short = on_a_terminal(*words).splitlines()
    assert len(whole.splitlines()) > 200 and len(short) < 40 and max(map(len, short)) <= 100
    assert on_a_terminal(*words, "--all") == whole


def test_the_short_listing_names_every_procedure_and_leaves_csv_alone():
    table = seamark("mp", "list", "--format", "csv").stdout
    assert on_a_terminal("mp", "list", "--format", "csv") == table
    short = on_a_terminal("mp", "list", "--data", ROOT / "configs" / "example_fishery.csv")
    assert {row["mp"] for row in csv_rows(table)} <= set(re.split(r"[,\s]+", short))
    assert "can run on this data file" in short


def test_the_list_of_keys_has_every_limit():
    listed = seamark("keys").stdout.split("`limits`\n")[1]
    assert set(re.findall(r"^\| `(\w+)` \|", listed, re.MULTILINE)) == set(
        "max_rise max_fall min_tac max_tac carry_over lag interval start fleets".split()
    )
