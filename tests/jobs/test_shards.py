"""Shards, merged in any order, are one run; and a faulty set of them is refused."""

import random
import shutil

import pytest
from conftest import FIXTURES, finfish, seamark, write_study


def run_shards(study, count, *arguments):
    paths = [study.parent / f"{i}-of-{count}.h5" for i in range(1, count + 1)]
    for i, path in enumerate(paths, 1):
        seamark("run", study, "--shard", f"{i}/{count}", "-o", path, "--threads", i, *arguments)
    return paths


def with_wide_linf():
    """Length bins that followed the draws would differ from shard to shard."""
    study = finfish(nsim=5, procedures=["LstepCC1", "curE"])
    study["stock"].update(Linf=[60, 120], L50=35)
    study["fleet"].update(L5=20, LFS=35)
    return study


@pytest.mark.parametrize(
    "study, count",
    [
        (with_wide_linf(), 2),
        (finfish(), 1),
        (finfish(), 6),
        (finfish(nsim=3, cpars={"M": [0.2, 0.3, 0.4]}), 2),
        (finfish(nsim=50, store=["ssb"]), 7),
        (finfish(nsim=3, grid={"stock.M": [0.2, 0.3, 0.4]}), 4),
        (finfish(metrics=[dict(name="r", quantity="ssb", below=300, statistic="risk3")]), 4),
    ],
)
def test_merged_shards_are_the_bytes_of_one_run(tmp_path, study, count):
    path = write_study(tmp_path, study)
    whole = seamark("run", path, "-o", tmp_path / "whole.h5")
    shards = run_shards(path, count)
    random.Random(count).shuffle(shards)
    merged = seamark("merge", *shards, "-o", tmp_path / "merged.h5")
    assert (tmp_path / "merged.h5").read_bytes() == (tmp_path / "whole.h5").read_bytes()
    assert merged.stdout == whole.stdout


@pytest.fixture(name="made", scope="module")
def made_fixture(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shards")
    shutil.copy(FIXTURES / "probes.so", folder)
    study = finfish(plugins=["probes.so"], procedures=["curE", "random_effort"])
    run_shards(write_study(folder, study), 3)
    return folder


@pytest.fixture(name="folder")
def folder_fixture(made, tmp_path):
    return shutil.copytree(made, tmp_path / "copy")


def refusal(folder, *shards):
    (folder / "R.h5").write_text("earlier")
    said = seamark("merge", *shards, "-o", "R.h5", cwd=folder, code=2).stderr
    assert [path.read_text() for path in folder.glob("R.h5*")] == ["earlier"]
    return said


def test_missing_and_repeated_shards_are_named(folder):
    assert "shard 2 of 3 is missing" in refusal(folder, "3-of-3.h5", "1-of-3.h5")
    assert "absent.h5: cannot be read" in refusal(folder, "1-of-3.h5", "absent.h5", "3-of-3.h5")
    shutil.copy(folder / "1-of-3.h5", folder / "copy.h5")
    said = refusal(folder, "1-of-3.h5", "copy.h5")
    assert "copy.h5: shard 1 of 3 is repeated" in said and "shards 2-3 of 3 are missing" in said
    assert "repeated" in refusal(folder, "1-of-3.h5", "2-of-3.h5", "3-of-3.h5", "2-of-3.h5")


def test_any_damage_is_named(folder):
    sound = (folder / "2-of-3.h5").read_bytes()
    places = [0, 14, 30, 511, 512, len(sound) - 1, *random.Random(1).sample(range(len(sound)), 20)]
    damaged = [sound[:at] + bytes([sound[at] ^ 1]) + sound[at + 1:] for at in places]
    for content in [*damaged, b"", sound[:100], sound[:-1], sound + b"\0"]:
        (folder / "2-of-3.h5").write_bytes(content)
        assert "2-of-3.h5: is damaged" in refusal(folder, "1-of-3.h5", "2-of-3.h5", "3-of-3.h5")


@pytest.mark.parametrize(
    "arguments, env, cause",
    [
        (["--shard=2/3", "--set=seed=8"], {}, "seed differs"),
        (["--shard=2/3", "--set=stock.h=0.9"], {}, "stock.h differs"),
        (["--shard=2/4"], {}, "4 shards, not 3"),
        (["--shard=2/3"], {"SEAMARK_VECTOR_WIDTH": "portable"}, "portable"),
        (["--shard=2/3"], {}, "another plugin"),
        ([], {}, "not a shard"),
    ],
)
def test_a_foreign_shard_is_named_even_if_it_comes_first(folder, arguments, env, cause):
    if "plugin" in cause:
        with open(folder / "probes.so", "ab") as plugin:
            plugin.write(b"\0")
    seamark("run", "study.yaml", "-o", "foreign.h5", *arguments, cwd=folder, env=env)
    line = refusal(folder, "foreign.h5", "1-of-3.h5", "3-of-3.h5").splitlines()[0]
    assert line.startswith("error: foreign.h5: ") and cause in line


@pytest.mark.parametrize("command", ["summary", "report", "export", "reproduce"])
def test_a_shard_is_not_taken_for_the_whole(folder, command):
    said = seamark(command, "2-of-3.h5", cwd=folder, code=2).stderr
    assert "shard 2 of 3" in said and "merge" in said


@pytest.mark.parametrize("shard", ["0/3", "4/3", "1", "1/", "1/0", "-1/3", "1.5/3", "a/b", "1/7"])
def test_impossible_shards_are_refused(made, shard):
    assert "--shard" in seamark("run", "study.yaml", f"--shard={shard}", cwd=made, code=2).stderr
