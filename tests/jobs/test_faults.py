"""Every command that writes keeps earlier files whole, whatever goes wrong, and says why."""

import os
import resource
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import h5py
import pytest
from conftest import FIXTURES, PROGRAM, ROOT, finfish, seamark, write_study

PLUGIN = "plugins/probes.so"
STUDY_FILES = ["study.yaml", "base.yaml", "catch.csv", PLUGIN]
STORED = "R.h5 --plugin plugins --mp AvC --year 2021"

# Each command, up to the name of its output, and the files that it reads.
WRITERS = {
    "run": ("run study.yaml -o", STUDY_FILES),
    "shard": ("run study.yaml --shard 1/2 -o", STUDY_FILES),
    "merge": ("merge 1.h5 2.h5 -o", ["1.h5", "2.h5"]),
    "describe": ("describe study.yaml -o", STUDY_FILES),
    "describe-results": ("describe R.h5 -o", ["R.h5"]),
    "report": ("report R.h5 --metrics base.yaml -o", ["R.h5", "base.yaml"]),
    "export": ("export R.h5 -o", ["R.h5"]),
    "replay": (f"mp replay {STORED} --sim 1 --save", ["R.h5", PLUGIN]),
    "exceptional": (f"exceptional {STORED} --index 1 -o", ["R.h5", PLUGIN]),
    "depletion": ("assess depletion example_seasons.csv -o", ["example_seasons.csv"]),
    "production": ("assess production production_example.csv -o", ["production_example.csv"]),
    "spr": ("assess spr --biology spr.yaml --fishing-mortality 0.5 -o", ["spr.yaml"]),
    "fismo": (
        "assess fismo fismo_catch.csv --biology fismo.yaml -o",
        ["fismo_catch.csv", "fismo.yaml"],
    ),
    "per-recruit": ("assess per-recruit --biology per_recruit.yaml -o", ["per_recruit.yaml"]),
    "catch-curve": ("assess catch-curve example_lengths.csv -o", ["example_lengths.csv"]),
    "fit": ("fit fit.yaml --jitters 0 --peels 0 -o", ["fit.yaml", "years.csv", "ages.csv"]),
}
every_writer = pytest.mark.parametrize("name", WRITERS)
PAGE_START = b"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:;"""


def earlier(name):
    """A few bytes that start as this command's output does, so that it may replace them."""
    starts = dict.fromkeys(["run", "shard", "merge"], b"\x89HDF\r\n\x1a\n")
    starts |= {"export": b"series,sim,", "replay": b'Name,"AvC, simulation 1'}
    return starts.get(name, PAGE_START) + b"the earlier result\n"


@pytest.fixture(name="inputs", scope="module")
def inputs_fixture(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    shutil.copytree(ROOT / "configs" / "assess", folder, dirs_exist_ok=True)
    shutil.copytree(ROOT / "configs" / "fit", folder, dirs_exist_ok=True)
    shutil.copy(ROOT / "configs" / "example_seasons.csv", folder)
    (folder / "plugins").mkdir()
    shutil.copy(FIXTURES / "probes.so", folder / PLUGIN)
    base = finfish(metrics=[{"name": "mean_ssb", "quantity": "ssb"}])
    base["fleet"] = {"nyears": 20, "CurrentYr": 2020, "L5": 30, "LFS": 50, "catch": "catch.csv"}
    del base["stock"]["D"]
    write_study(folder, base, "base.yaml")
    write_study(folder, {"base": "base.yaml", "plugins": ["plugins"]})
    (folder / "catch.csv").write_text(
        "year,catch\n" + "".join(f"{year},20\n" for year in range(2001, 2021))
    )
    seamark("run", "study.yaml", "-o", "R.h5", cwd=folder)
    for shard in "12":
        seamark("run", "study.yaml", "--shard", f"{shard}/2", "-o", f"{shard}.h5", cwd=folder)
    return folder


@pytest.fixture(name="folder")
def folder_fixture(inputs, name):
    """The inputs and an earlier out/result, where any user can reach them."""
    with tempfile.TemporaryDirectory() as copy:
        folder = Path(shutil.copytree(inputs, copy, dirs_exist_ok=True))
        folder.chmod(0o755)
        (folder / "out").mkdir()
        (folder / "out" / "result").write_bytes(earlier(name))
        yield folder


def command(name, output="out/result"):
    return [PROGRAM, *WRITERS[name][0].split(), output]


def attempt(words, folder, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run(words, cwd=folder, text=True, timeout=300, check=False, **options)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def assert_error(done, code, *words):
    assert done.returncode == code, done.stderr
    last = done.stderr.splitlines()[-1]
    assert last.startswith("error: ") and all(word in last for word in words), done.stderr


def allow_only_small_files():
    resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))


def skip_unless_it_runs(words, folder):
    if not shutil.which(words[0]) or attempt(words, folder).returncode != 0:
        pytest.skip(f"this system does not allow: {' '.join(words)}")


@every_writer
def test_a_full_disk(folder, name):
    # The disk is one page, which the earlier result fills. Only this command can see it.
    mount = "mkdir -p disk && mount -t tmpfs -o size=1 tmpfs disk && cp out/result disk"
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    skip_unless_it_runs([*private, mount], folder)
    script = mount + ' && "$@"; code=$?; cp disk/* out; exit $code'
    done = attempt([*private, script, "sh", *command(name, "disk/result")], folder)
    assert_error(done, 1, "disk/result", "could not be written", "No space left")
    assert contents(folder / "out") == {folder / "out" / "result": earlier(name)}


@every_writer
def test_a_write_that_fails_part_way(folder, name):
    before = contents(folder)
    done = attempt(command(name), folder, preexec_fn=allow_only_small_files)
    assert_error(done, 1, "out/result", "could not be written", "File too large")
    assert contents(folder) == before


@pytest.mark.parametrize(
    "words", ["summary R.h5", "export R.h5", "check study.yaml", "keys", "mp list", "--help"]
)
def test_a_full_standard_output(inputs, words):
    with open("/dev/full", "w", encoding="utf-8") as full:
        assert_error(attempt([PROGRAM, *words.split()], inputs, stdout=full), 1, "standard output")


@every_writer
@pytest.mark.parametrize("locked, cause", [("out", "denied"), ("out/result", "write-protected")])
def test_an_unwritable_output(folder, name, locked, cause):
    # Root obeys permissions once it has given up its capabilities.
    humble = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] if os.geteuid() == 0 else []
    skip_unless_it_runs([*humble, "true"], folder)
    (folder / locked).chmod(0o555)
    before = contents(folder)
    assert_error(attempt([*humble, *command(name)], folder), 2, "out/result", cause)
    assert contents(folder) == before


@every_writer
def test_an_input_is_never_the_output(folder, name):
    for source in WRITERS[name][1]:
        (folder / "soft").symlink_to(source)
        (folder / "hard").hardlink_to(folder / source)
        (folder / "next.partial").hardlink_to(folder / source)
        before = contents(folder)
        for output in (f"out/../{source}", "soft", "hard", "next"):
            assert_error(attempt(command(name, output), folder), 2, output, "overwrite an input")
            assert contents(folder) == before
        for link in ("soft", "hard", "next.partial"):
            (folder / link).unlink()


def stopped_while_writing(name, folder, stop):
    """Sends the signal while the output is unfinished, and returns what the command said."""
    words, partial = command(name), folder / "out" / "result.partial"
    for _ in range(20):  # A quick command may finish before it is caught.
        (folder / "out" / "result").write_bytes(earlier(name))
        with subprocess.Popen(
            words,
            cwd=folder,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            while process.poll() is None and not partial.exists():
                time.sleep(0)
            process.send_signal(stop)
            said = process.communicate()[1]
        assert process.returncode in (0, -stop), said
        if (folder / "out" / "result").read_bytes() == earlier(name):
            assert process.returncode == -stop
            return said
        replaced = (folder / "out" / "result").read_bytes()
        assert attempt(words, folder).returncode == 0
        assert (folder / "out" / "result").read_bytes() == replaced
    return pytest.skip("the command always finished before the signal came")


@every_writer
def test_ctrl_c(folder, name):
    before = contents(folder)
    assert "Interrupted" in stopped_while_writing(name, folder, signal.SIGINT)
    assert contents(folder) == before


@every_writer
def test_only_an_empty_file_or_one_of_the_same_kind_is_replaced(folder, name):
    (folder / "notes").write_text("Ask the council\n")
    (folder / "page").write_bytes(earlier("report"))
    shutil.copy(folder / "base.yaml", folder / "misnamed.html")
    with h5py.File(folder / "survey.h5", "w") as file:
        file["tows"] = [1, 2]
    others = {"study.yaml", "spr.yaml", "catch.csv", PLUGIN, "notes", "misnamed.html", "survey.h5"}
    own_work = {"notes.h5": "My notes\n", "notes.html": "My notes\n"}
    own_work |= {"home.html": '<!DOCTYPE html>\n<html lang="en"><p>Mine', "bare.htm": "<html>Mine"}
    for file, text in own_work.items():
        (folder / file).write_text(text)
    others |= set(own_work)
    others |= {"R.h5"} if name == "shard" else {"1.h5"}
    others |= {"page"} if earlier(name) != earlier("report") else {"R.h5"}
    before = contents(folder)
    for output in sorted(others):
        assert_error(attempt(command(name, output), folder), 2, output, "overwrit")
    for output in ("new.pdf", "new.XLSX"):
        assert_error(attempt(command(name, output), folder), 2, output, "is written only as")
    assert contents(folder) == before
    (folder / "empty").touch()
    for _ in range(2):
        assert attempt(command(name, "empty"), folder).returncode == 0


@pytest.mark.parametrize("name", ["run", "shard", "merge", "report"])
def test_a_damaged_output_is_replaced(folder, name):
    assert attempt(command(name, "new"), folder).returncode == 0
    whole = (folder / "new").read_bytes()
    remains = [whole[:4], whole[:100], whole[: len(whole) // 2]]
    if name != "report":
        remains += [bytes(4096), bytes(4096) + whole[4096:]]
    for content in remains:
        (folder / "new").write_bytes(content)
        assert attempt(command(name, "new"), folder).returncode == 0, content[:20]
        assert (folder / "new").read_bytes() == whole


@every_writer
def test_links_are_followed_and_modes_kept(folder, name):
    (folder / "out" / "link").symlink_to("../second")
    (folder / "second").symlink_to("out/new")
    assert attempt(command(name, "out/link"), folder).returncode == 0
    written = (folder / "out" / "new").read_bytes()
    (folder / "out" / "new").write_bytes(earlier(name))
    (folder / "out" / "new").chmod(0o600)
    assert attempt(command(name, "out/link"), folder).returncode == 0
    assert (folder / "out" / "link").is_symlink() and (folder / "second").is_symlink()
    assert (folder / "out" / "new").read_bytes() == written
    assert (folder / "out" / "new").stat().st_mode & 0o777 == 0o600


@every_writer
def test_standard_output_is_added_to_or_refused(folder, name):
    (folder / "all.csv").write_bytes(b"kept\n")
    with open(folder / "all.csv", "ab") as appended:
        done = attempt(command(name, "/dev/stdout"), folder, stdout=appended)
    expected = b"kept\n"
    if name in ("run", "shard", "merge"):
        assert_error(done, 2, "must be an ordinary file")
        assert (folder / "all.csv").read_bytes() == expected
    else:
        assert done.returncode == attempt(command(name, "plain"), folder).returncode == 0
        expected += (folder / "plain").read_bytes()
        assert (folder / "all.csv").read_bytes().startswith(expected)


@pytest.mark.parametrize("name", ["export", "report"])
def test_pipes_and_devices_are_written_to(folder, name):
    os.mkfifo(folder / "pipe")
    with subprocess.Popen(command(name, "pipe"), cwd=folder):
        piped = (folder / "pipe").read_bytes()
    assert piped.decode() == attempt(command(name, "/dev/fd/1"), folder).stdout != ""
    assert (folder / "pipe").is_fifo()
    (folder / "link").symlink_to("link")
    assert_error(attempt(command(name, "link"), folder), 2, "form a loop")


@pytest.mark.parametrize("name", ["report"])
def test_a_run_that_can_be_resumed_is_not_taken_over_by_a_page(folder, name):
    shutil.copy(folder / "R.h5", folder / "long.partial")
    assert_error(attempt(command(name, "long"), folder), 2, "long.partial")


@every_writer
def test_the_command_works_again_after_it_was_killed(folder, name):
    stopped_while_writing(name, folder, signal.SIGKILL)
    (folder / "out" / "result.partial").write_bytes(b"longer than any output" * 100_000)
    for output in ("out/result", "clean"):
        assert attempt(command(name, output), folder).returncode == 0
    assert contents(folder / "out") == {folder / "out" / "result": (folder / "clean").read_bytes()}


def test_init_leaves_nothing_if_a_write_fails(tmp_path):
    done = attempt([PROGRAM, "init"], tmp_path, preexec_fn=allow_only_small_files)
    assert_error(done, 1, "File too large")
    assert not contents(tmp_path)
