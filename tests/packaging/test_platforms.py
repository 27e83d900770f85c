"""The scripts' choice between apt and conda-forge, and the files that describe the latter."""

import re
import shutil
import subprocess

import pytest
import yaml
from conftest import ROOT

CREATE = "env create --quiet --prefix {}/build-conda/tools --file environment.yml"
# Each mock records its call, and then does this.
MOCKS = {
    "apt-get": "",
    "dpkg-query": "",
    "id": "echo users",
    "sudo": '[[ $1 == -* ]] || "$@"',
    "cmake": "mkdir -p build",
    "ctest": "",
    "manager": 'mkdir -p "$5/bin"; ln -s "$0" "$5/bin/python"',
}


class Machine:
    """A checkout of the scripts, and a PATH with only basic tools and mocks."""

    def __init__(self, folder):
        self.checkout = folder / "a checkout"
        self.bin = folder / "bin"
        self.log = folder / "calls"
        for part in ("scripts", "packaging"):
            shutil.copytree(ROOT / part, self.checkout / part)
        shutil.copy(ROOT / "environment.yml", self.checkout)
        self.bin.mkdir()
        for tool in "bash cksum cp dirname env grep ln mkdir nproc rm".split():
            (self.bin / tool).symlink_to(str(shutil.which(tool)))
        (self.checkout / "build").mkdir()
        self.mock(self.checkout / "build" / "seamark", 'echo "$CXX"')
        self.add("cmake", "ctest", "id")

    def mock(self, name, body):
        record = f'echo "${{0##*/}} $*" >> "{self.log}"'
        (self.bin / name).write_text(f"#!{self.bin}/bash\n{record}\n{body}\n")
        (self.bin / name).chmod(0o755)

    def add(self, *names):
        for name in names:
            self.mock(name, MOCKS.get(name, f'[[ $1 != env ]] || {{ {MOCKS["manager"]}; }}'))

    def run(self, script="quickstart.sh", *arguments, user=1000, code=0, **variables):
        """Returns the process and the mocks' calls. Bash takes EUID from its environment."""
        self.log.write_text("")
        done = subprocess.run(
            [self.checkout / "scripts" / script, *arguments],
            env={"PATH": str(self.bin), "EUID": str(user), **variables},
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == code, done.stderr
        return done, self.log.read_text()


@pytest.fixture(name="machine")
def make_machine(tmp_path):
    return Machine(tmp_path)


@pytest.mark.parametrize("user", [0, 1000])
def test_apt_is_used_by_root_and_through_sudo(machine, user):
    machine.add("apt-get", "dpkg-query", "sudo", "micromamba")
    _, calls = machine.run(user=user)
    assert re.search("^apt-get .* install .*libhdf5-dev", calls, re.M)
    assert ("sudo" in calls) == (user != 0)
    assert "micromamba" not in calls and "--fresh" not in calls


def test_installed_packages_need_no_root(machine):
    machine.add("apt-get", "micromamba")
    machine.mock("dpkg-query", "echo installed")
    _, calls = machine.run()
    assert "seamark run" in calls and "apt-get" not in calls and "micromamba" not in calls


@pytest.mark.parametrize("manager", ["micromamba", "mamba", "conda"])
def test_without_apt_the_environment_is_made_and_its_compiler_used(machine, manager):
    machine.add(manager)
    done, calls = machine.run(CXX="icpc")
    assert f"{manager} {CREATE.format(machine.checkout)}\n" in calls
    assert done.stdout == f"{machine.checkout}/build-conda/tools/bin/g++\n"


@pytest.mark.parametrize("groups", [None, "users", "users wheel"])
def test_without_a_working_sudo_conda_is_used(machine, groups):
    machine.add("apt-get", "dpkg-query", "micromamba")
    if groups:
        machine.mock("sudo", "exit 1")
        machine.mock("id", f"echo {groups}")
    _, calls = machine.run()
    assert "micromamba env create" in calls and "apt-get" not in calls
    assert ("sudo -v" in calls) == (groups == "users wheel"), "only administrators are asked"


def test_with_neither_the_message_names_both_ways(machine):
    machine.add("apt-get", "dpkg-query")
    done, calls = machine.run(code=1)
    assert "apt-get install g++" in done.stderr and "micromamba, mamba or conda" in done.stderr
    assert "cmake --preset" not in calls


def test_a_failure_of_apt_is_not_hidden(machine):
    machine.add("dpkg-query", "micromamba")
    machine.mock("apt-get", "exit 100")
    assert "micromamba" not in machine.run(user=0, code=100)[1]


def test_the_environment_is_kept_until_its_file_changes(machine):
    machine.add("apt-get", "dpkg-query", "micromamba")
    _, calls = machine.run(user=0, SEAMARK_CONDA="1")
    assert "micromamba" in calls and "--fresh" in calls and "apt-get" not in calls
    assert not re.search("micromamba|--fresh|apt-get", machine.run(user=0)[1])
    with open(machine.checkout / "environment.yml", "a", encoding="utf-8") as file:
        file.write("  - zlib\n")
    _, calls = machine.run(user=0)
    assert "micromamba" in calls and "--fresh" in calls
    shutil.rmtree(machine.checkout / "build-conda")
    _, calls = machine.run(user=0)
    assert "apt-get" in calls and "--fresh" in calls


def test_an_unfinished_environment_is_made_again(machine):
    machine.mock("micromamba", 'mkdir -p "$5"; exit 7')
    assert "cmake" not in machine.run(code=7)[1]
    machine.add("micromamba")
    assert "micromamba env create" in machine.run()[1]


def test_the_tests_run_without_root_but_not_on_slurm(machine):
    machine.add("micromamba")
    _, calls = machine.run("test.sh")
    assert "test-environment.yml" in calls and "python -m pytest" in calls
    assert "need root" in machine.run("test.sh", "--cluster", code=1)[0].stderr


def test_slurm_is_installed_only_when_asked(machine):
    machine.add("apt-get", "dpkg-query", "systemctl")
    assert not re.search("slurm|munge", machine.run("install-deps.sh", "--test", user=0)[1])
    assert "slurmd" in machine.run("install-deps.sh", "--cluster", user=0)[1]


def test_the_environment_and_the_recipe_agree():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text())
    recipe = yaml.safe_load((ROOT / "packaging/conda/recipe.yaml").read_text())
    needs = recipe["requirements"]
    in_recipe = {need for need in needs["build"] + needs["host"] if not need.startswith("$")}
    compilers = {"c-compiler", "cxx-compiler", "conda-gcc-specs", "binutils"}
    for_tests = {"catch2 >=2.13", "make"}
    assert set(environment["dependencies"]) == in_recipe | compilers | for_tests
    assert environment["channels"] == ["conda-forge", "nodefaults"]
    version = recipe["package"]["version"]
    assert f"Seamark VERSION {version} " in (ROOT / "CMakeLists.txt").read_text()
