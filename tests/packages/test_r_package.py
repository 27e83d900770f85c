"""The R package, as a user builds, installs and calls it. The scripts in r/ hold the checks."""

import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import PROGRAM, ROOT

PACKAGE = ROOT / "packages" / "r"
SCRIPTS = Path(__file__).parent / "r"


def environment(library=None):
    libraries = [str(each) for each in (library, os.environ.get("R_LIBS")) if each]
    return {**os.environ, "SEAMARK": str(PROGRAM), "R_LIBS": ":".join(libraries)}


def run(*command, cwd, library=None, **variables):
    done = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env={**environment(library), **variables},
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    run("R", "CMD", "build", PACKAGE, cwd=folder)
    return next(folder.glob("seamark_*.tar.gz"))


@pytest.fixture(scope="module")
def library(archive, tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    run("R", "CMD", "INSTALL", "--no-byte-compile", "--no-test-load", "-l", ".", archive,
        cwd=folder)
    return folder


def test_the_package_passes_its_check(archive, tmp_path):
    # An empty repository keeps the check off the network.
    (tmp_path / "src" / "contrib").mkdir(parents=True)
    (tmp_path / "src" / "contrib" / "PACKAGES").touch()
    profile = tmp_path / "profile"
    profile.write_text(f'options(repos = c(CRAN = "{tmp_path.as_uri()}"))\n')
    printed = run(
        "R", "CMD", "check", "--no-manual", archive,
        cwd=tmp_path, R_PROFILE_USER=str(profile), _R_CHECK_FORCE_SUGGESTS_="false",
    )
    # The one note allowed is that a suggested package is absent.
    findings = re.findall(r"checking (.*) \.\.\.\s+(?:NOTE|WARNING|ERROR)", printed)
    assert set(findings) <= {"package dependencies"}, printed
    assert re.search(r"Status: (OK|1 NOTE)", printed), printed


def test_the_manuals_example_runs(library, tmp_path):
    page = (ROOT / "docs" / "r-package.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```r\n(.*?)```", page, re.DOTALL)
    (tmp_path / "example.R").write_text(example, encoding="utf-8")
    printed = run("Rscript", "example.R", cwd=tmp_path, library=library)
    assert "Example: 60 simulations" in printed
    assert re.search(r"mine +TAC +110\n", printed)


def test_it_installs_from_git_and_finds_the_program_on_the_path(tmp_path):
    repository, installed = tmp_path / "repository", tmp_path / "library"
    shutil.copytree(PACKAGE, repository / "packages" / "r")
    installed.mkdir()
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "The package"]):
        run("git", *author, *command, cwd=repository)
    install = f"""remotes::install_git("{repository.as_uri()}", subdir = "packages/r",
        git = "external", dependencies = FALSE, build = FALSE, repos = character(),
        INSTALL_opts = c("--no-byte-compile", "--no-test-load"))"""
    run("Rscript", "-e", install.replace("\n", " "), cwd=tmp_path, library=installed)
    printed = run(
        "Rscript", installed / "seamark" / "examples" / "own_rule.R",
        cwd=tmp_path, library=installed, SEAMARK="", PATH=f"{PROGRAM.parent}:{os.environ['PATH']}",
    )
    assert "ratio_cap0.3" in printed
    assert re.search(r"ratio +TAC +104.5\n", printed)


def test_functions_give_the_numbers_of_scripts(library, tmp_path):
    run("Rscript", SCRIPTS / "functions.R", cwd=tmp_path, library=library)


def test_results_are_read_as_the_program_exports_them(library, tmp_path):
    older = ROOT / "tests" / "formats" / "version_1.h5"
    run("Rscript", SCRIPTS / "reading.R", older, cwd=tmp_path, library=library)


def processes_naming(path):
    found = []
    for command in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            if bytes(path) in command.read_bytes():
                found.append(command.parent.name)
        except OSError:
            continue
    return found


@pytest.mark.parametrize("procedure", ["function", "name"])
def test_an_interrupt_leaves_nothing_behind(library, tmp_path, procedure):
    with subprocess.Popen(
        ["Rscript", SCRIPTS / "interrupt.R", procedure], cwd=tmp_path, env=environment(library)
    ) as session:
        while not (tmp_path / "long.h5.partial").exists():
            assert session.poll() is None
            time.sleep(0.05)
        assert processes_naming(tmp_path / "long.h5")
        session.send_signal(signal.SIGINT)
        assert session.wait(60) == 0
    assert not processes_naming(tmp_path / "long.h5")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("package", ["MSEtool", "Slick"])
def test_results_convert_for(library, tmp_path, package):
    if not run("Rscript", "-e", f'cat(system.file(package = "{package}"))', cwd=tmp_path):
        pytest.skip(f"{package} is not installed")
    run("Rscript", SCRIPTS / f"{package.lower()}.R", cwd=tmp_path, library=library)
