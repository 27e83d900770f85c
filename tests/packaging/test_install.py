"""The Debian package, and the man page and completion in it."""

import os
import re
import shlex
import shutil
import subprocess

import pytest
from conftest import PROGRAM, ROOT, read, seamark, unsanitized

pytestmark = unsanitized


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module", name="package")
def make_package(tmp_path_factory):
    if not shutil.which("dpkg-shlibdeps"):
        pytest.skip("dpkg-dev is absent")
    folder = tmp_path_factory.mktemp("package")
    output_of("cpack", "--config", PROGRAM.parent / "CPackConfig.cmake", "-B", folder)
    (package,) = folder.glob("seamark_*.deb")
    return package


@pytest.fixture(scope="module", name="prefix")
def unpack(package):
    output_of("dpkg-deb", "-x", package, package.parent / "moved here")
    return package.parent / "moved here" / "usr"


def listed_commands(*group):
    listing = seamark(*group, "--help").stdout.partition("Commands:\n")[2].partition("\n\n")[0]
    return re.findall(r"^  (\S+)", listing, re.M)


def every_command():
    for name in listed_commands():
        inner_commands: list[tuple] = [(name, inner) for inner in listed_commands(name)]
        yield from inner_commands or [(name,)]


def long_options(command):
    return set(re.findall(r"^  (?:-\w,)?(--[\w-]+)", seamark(*command, "--help").stdout, re.M))


def test_the_package_names_its_libraries(package):
    depends = output_of("dpkg-deb", "--field", package, "Depends")
    assert "libc6 (>=" in depends and "libyaml-cpp" in depends


def test_the_package_holds_every_part(prefix):
    for source, folder in [
        ("configs", "share/seamark/examples"),
        ("configs", "share/doc/seamark/configs"),
        ("docs", "share/doc/seamark/docs"),
        ("mp_plugins/sdk", "include"),
    ]:
        output_of("diff", "-r", ROOT / source, prefix / folder)
    assert (prefix / "share/seamark/seamark.schema.json").read_text() == seamark("schema").stdout
    assert (prefix / "share/zsh/vendor-completions/_seamark").read_text().startswith("#compdef")


def test_nothing_leads_back_to_the_checkout(prefix):
    for binary in [prefix / "bin/seamark", *(prefix / "lib/seamark/plugins").iterdir()]:
        assert not re.search("RPATH|RUNPATH", output_of("readelf", "-d", binary))
    for file in (prefix / "lib/cmake/Seamark").iterdir():
        assert str(ROOT) not in file.read_text()
    assert all(file.resolve().is_relative_to(prefix) for file in prefix.rglob("*"))


@pytest.mark.parametrize("width", [{}, {"SEAMARK_VECTOR_WIDTH": "portable"}])
def test_the_lobster_study_runs_from_another_folder(prefix, tmp_path, width):
    program = prefix / "bin/seamark"
    where = {"cwd": tmp_path, "env": {**os.environ, **width}}
    output_of(program, "init", "--example", "ca_lobster", **where)
    output_of(program, "run", "study.yaml", "--set", "nsim=4", **where)
    built = tmp_path / "built.h5"
    seamark("run", ROOT / "configs/ca_lobster.yaml", "--set", "nsim=4", "-o", built, env=width)
    assert (read(tmp_path / "study.h5", "/projection/ssb") == read(built, "/projection/ssb")).all()


def test_a_plugin_builds_with_the_packaged_sdk(prefix, tmp_path):
    program = prefix / "bin/seamark"
    output_of(program, "mp", "new", "rule", "--language", "c", "-o", tmp_path)
    output_of("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    output_of("cmake", "--build", "build", cwd=tmp_path)
    assert "rule_gentle" in output_of(program, "run", "study.yaml", "--set=nsim=2", cwd=tmp_path)


def test_the_man_page_has_every_command_and_option(prefix):
    page = (prefix / "share/man/man1/seamark.1").read_text().replace("\\-", "-")
    entries = page.split(".SS\n\\&seamark ")[1:]
    commands = list(every_command())
    assert ("mp", "new") in commands
    for command in commands:
        (entry,) = [text for text in entries if tuple(text.split()[: len(command)]) == command]
        assert all(option in entry for option in long_options(command) - {"--help"})


def offers(prefix, line):
    """What bash offers when Tab is pressed at the end of the line."""
    words = line.split(" ")
    script = f"""source "$1"; COMP_WORDS=({shlex.join(words)}); COMP_CWORD={len(words) - 1}
        _seamark; echo "${{COMPREPLY[@]}}" """
    file = prefix / "share/bash-completion/completions/seamark"
    return set(output_of("bash", "-c", script, "bash", file).split())


def test_bash_completes_commands_options_and_choices(prefix):
    assert offers(prefix, "seamark ") == set(listed_commands())
    assert offers(prefix, "seamark mp n") == {"new"}
    assert offers(prefix, "seamark summary a.h5 --format ") == {"table", "csv", "json"}
    assert offers(prefix, "seamark completion ") == {"bash", "zsh"}
    assert offers(prefix, "seamark run ") == set(), "files are left to the shell"
    for command in every_command():
        assert offers(prefix, f"seamark {' '.join(command)} --") == long_options(command)


def test_an_unknown_shell_is_refused():
    assert "bash or zsh" in seamark("completion", "fish", code=2).stderr
