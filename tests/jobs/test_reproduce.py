"""`seamark reproduce`: a reviewer has the results file and nothing else."""

import shutil

import h5py
import numpy as np
import pytest
from conftest import FIXTURES, ROOT, finfish, fixed, seamark, simulate


@pytest.fixture
def results(tmp_path):
    study = finfish(procedures=["curE", "Ltarget1", "AvC"], reps=5)
    path = simulate(tmp_path, study, "--set", "stock.M=0.33", "--threads", 1)
    (tmp_path / "study.yaml").unlink()
    return path


def test_the_file_alone_gives_identical_results(results):
    assert seamark("reproduce", results, "--threads", 3).stdout.startswith("identical")


@pytest.mark.parametrize(
    "dataset, cell, named",
    [
        (
            "projection/ssb",
            (1, 2, 6),
            "/projection/ssb, procedure Ltarget1, simulation 3, year 2027:",
        ),
        ("history/landings_by_area", (5, 0, 1), "simulation 6, year 2001, area 2:"),
        ("draws/h", (0,), "/draws/h, simulation 1:"),
        ("metrics/Yield", (2, 3), "/metrics/Yield, procedure AvC, simulation 4:"),
    ],
)
def test_one_changed_bit_is_found_and_named(results, dataset, cell, named):
    with h5py.File(results, "r+") as file:
        file[dataset][cell] = np.nextafter(file[dataset][cell], np.inf)
    said = seamark("reproduce", results, code=1).stdout
    assert said.startswith("different: 1 of") and named in said


def test_changed_labels_and_a_lost_dataset_are_found(results):
    with h5py.File(results, "r+") as file:
        del file["projection/recruits"]
    assert "/projection/recruits is not in the file" in seamark("reproduce", results, code=1).stdout
    with h5py.File(results, "r+") as file:
        file["projection/mp"][0] = "other"
    assert "disagrees with the procedures" in seamark("reproduce", results, code=2).stderr


def test_the_recorded_instruction_set_is_used_and_another_is_within_the_tolerance(tmp_path):
    path = tmp_path / "r.h5"
    study = ROOT / "bench" / "finfish_12.yaml"
    seamark("run", study, "-o", path, env={"SEAMARK_VECTOR_WIDTH": "portable"})
    assert seamark("reproduce", path).stdout.startswith("identical")
    with h5py.File(path, "r+") as file:
        assert file.attrs["vector_width"] == "portable"
        file.attrs["vector_width"] = "one that this processor lacks"
    assert "equal within 1e-05" in seamark("reproduce", path).stdout
    with h5py.File(path, "r+") as file:
        file["reference/MSY"][3] *= 1.0001
    assert "/reference/MSY, simulation 4" in seamark("reproduce", path, code=1).stdout


def test_only_a_fitted_procedure_from_another_build_has_the_wider_tolerance(tmp_path):
    path = simulate(tmp_path, finfish(procedures=["DD", "AvC"]))

    def scale_landings(procedure, factor):
        with h5py.File(path, "r+") as file:
            file["projection/landings"][procedure, 0] *= factor

    scale_landings(0, 1.0001)
    assert "procedure DD" in seamark("reproduce", path, code=1).stdout
    with h5py.File(path, "r+") as file:
        file.attrs["vector_width"] = "one that this processor lacks"
    said = seamark("reproduce", path).stdout
    assert "note: DD differs by more than 1e-05" in said and "equal within 0.001" in said
    scale_landings(1, 1.0001)
    assert "different" in seamark("reproduce", path, code=1).stdout
    scale_landings(1, 1 / 1.0001)
    scale_landings(0, 1.01)
    assert "procedure DD" in seamark("reproduce", path, code=1).stdout


def test_a_score_of_zero_but_for_rounding_is_no_difference(tmp_path):
    change = {"name": "change", "quantity": "landings", "statistic": "mean_change"}
    path = simulate(tmp_path, finfish(procedures=[fixed("constant", tac=5)], metrics=[change]))
    with h5py.File(path, "r+") as file:
        assert np.abs(file["metrics/change"][:]).max() < 1e-8
        file.attrs["vector_width"] = "one that this processor lacks"
        file["metrics/change"][0, 1] += 1e-12
    assert "equal within 1e-05" in seamark("reproduce", path).stdout
    with h5py.File(path, "r+") as file:
        file["metrics/change"][0, 1] = 1e-6
    assert "/metrics/change" in seamark("reproduce", path, code=1).stdout


@pytest.mark.parametrize("named_in", ["plugins", "library"])
def test_a_library_is_loaded_only_when_the_reviewer_names_it(tmp_path, named_in):
    library = tmp_path / "theirs.so"
    shutil.copy(FIXTURES / "probes.so", library)
    study = finfish(procedures=[{"name": "random_effort", "library": "theirs.so"}])
    if named_in == "plugins":
        study = finfish(procedures=["random_effort"], plugins=["theirs.so"])
    path = simulate(tmp_path, study)

    traced = seamark("reproduce", path, code=1, cwd=tmp_path, env={"LD_DEBUG": "files"}).stderr
    assert "the plugin 'probes' 1 is missing" in traced
    assert "fixed.so" in traced and f"file={library}" not in traced
    assert seamark("reproduce", path, "--plugin", library).stdout.startswith("identical")

    with open(library, "ab") as file:
        file.write(b"\0")
    said = seamark("reproduce", path, env={"SEAMARK_PLUGIN_PATH": tmp_path}).stdout
    assert "the plugin 'probes' has changed" in said and "identical" in said


def test_a_study_without_procedures_is_reproduced(tmp_path):
    assert seamark("reproduce", simulate(tmp_path, finfish(procedures=[]))).stdout.startswith(
        "identical"
    )
