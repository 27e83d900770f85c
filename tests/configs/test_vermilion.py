"""What docs/vermilion.md says of its study is true."""

import numpy as np
import pytest
from conftest import ROOT, csv_rows, read, seamark

FOLDER = ROOT / "configs" / "vermilion"


def test_the_study_starts_from_the_real_past(tmp_path):
    results = tmp_path / "vermilion.h5"
    said = seamark("run", FOLDER / "study.yaml", "-o", results).stderr
    assert said.count("warning") == 1 and "Survey: video" in said
    assert read(results, "/draws/fit_catch_scale") == pytest.approx(1)
    for survey, sd in [("larval", 0.41), ("video", 0.66)]:
        fitted = read(results, f"/draws/fit_survey_{survey}_sd")
        assert np.median(fitted) == pytest.approx(sd, abs=0.015)
    rule = ["--mp", "Islope1", "--survey", "video", "--format", "csv"]
    advice = float(csv_rows(seamark("advise", FOLDER / "fishery.csv", *rule).stdout)[0]["value"])
    position = list(read(results, "/projection/mp")).index("video_slope")
    last_catch = 2076.8
    assert read(results, "/projection/tac")[position, :, 0] == pytest.approx(
        np.clip(advice, 0.8 * last_catch, 1.2 * last_catch)
    )
