"""The benchmark studies against MSEtool 3.7.6's medians, which come from its own draws."""

import numpy as np
import pytest
from conftest import ROOT, read, seamark, unsanitized

# SSB/SSB0, removals/MSY and F/FMSY over the last ten years, and P50.
PEER = {
    "finfish": {
        "NFref": (0.92, 0.00, 0.00, 1.00),
        "FMSYref": (0.23, 0.90, 0.98, 0.96),
        "curE": (0.40, 0.76, 0.59, 0.98),
        "curE75": (0.48, 0.67, 0.44, 1.00),
        "AvC": (0.46, 0.66, 0.45, 0.92),
        "CC1": (0.34, 0.59, 0.54, 0.79),
        "Islope1": (0.37, 0.62, 0.53, 0.81),
        "Itarget1": (0.53, 0.61, 0.36, 1.00),
        "LstepCC1": (0.39, 0.58, 0.46, 0.81),
        "Ltarget1": (0.47, 0.62, 0.43, 0.90),
        "matlenlim": (0.59, 0.59, 0.55, 1.00),
        "MRreal": (0.41, 0.74, 0.59, 0.99),
    },
    "lobster": {
        "NFref": (0.95, 0.00, 0.00, 1.00),
        "FMSYref": (0.29, 0.83, 0.83, 1.00),
        "curE": (0.19, 0.80, 1.39, 0.90),
        "curE75": (0.20, 0.81, 1.35, 0.93),
        "AvC": (0.58, 0.59, 0.20, 0.99),
        "CC1": (0.30, 0.83, 0.83, 0.98),
        "Islope1": (0.31, 0.81, 0.78, 0.98),
        "Itarget1": (0.39, 0.82, 0.48, 0.99),
        "LstepCC1": (0.31, 0.82, 0.77, 0.98),
        "Ltarget1": (0.35, 0.79, 0.56, 0.98),
        "matlenlim": (0.13, 0.73, 3.24, 0.71),
        "MRreal": (0.19, 0.80, 1.39, 0.91),
    },
    "lobster, no reserve": {
        "LstepCC1": (0.29, 0.75, 0.54, 0.85),
        "Ltarget1": (0.26, 0.87, 0.79, 0.85),
    },
}
# The peer reads gear at the midpoints of such bins, which moves the lobster's size limit.
COARSE_BINS = ["--set", "obs.CAL_bins={from: 0, to: 186, step: 6}"]
NO_RESERVE = [
    *COARSE_BINS,
    "--set",
    "fleet.closures=null",
    "--set",
    "procedures=[LstepCC1, Ltarget1]",
]

# Where F/FMSY differs for the reasons in docs/differences.md, it is not compared.
OTHER_F = {"finfish": {"matlenlim"}, "lobster": {"matlenlim", "LstepCC1"}}


@unsanitized
@pytest.mark.parametrize(
    "case, study, changes, tolerance, max_f",
    [
        ("finfish", "finfish_12.yaml", [], 0.15, 3),
        ("lobster", "lobster_12.yaml", COARSE_BINS, 0.25, 0.8),
        ("lobster, no reserve", "lobster_12.yaml", NO_RESERVE, 0.25, 0.8),
    ],
)
def test_medians_are_near_the_peers(tmp_path, case, study, changes, tolerance, max_f):
    results = tmp_path / "r.h5"
    seamark("run", ROOT / "bench" / study, "-o", results, "--set", "nsim=2000", *changes)
    late = {
        name: read(results, f"/projection/{name}")[..., -10:]
        for name in ("ssb", "removals", "F", "f_fmsy")
    }
    ratios = [  # MSEtool reports an F of at most maxF, and of 0 once a stock has collapsed.
        late["ssb"] / read(results, "/reference/SSB0")[:, None],
        late["removals"] / read(results, "/reference/MSY")[:, None],
        late["f_fmsy"] * max_f / np.maximum(late["F"], max_f) * (late["removals"] > 1e-9),
    ]
    columns = [*np.median(ratios, axis=(2, 3)), read(results, "/metrics/P50").mean(1)]
    for name, ours in zip(read(results, "/projection/mp"), np.transpose(columns)):
        compared = [0, 1, 3] if name in OTHER_F.get(case, ()) else [0, 1, 2, 3]
        expected = np.array(PEER[case][name])
        assert ours[compared] == pytest.approx(expected[compared], rel=tolerance), name
