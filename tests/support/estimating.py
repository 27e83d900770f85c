"""Studies whose procedures record estimates that are known in advance."""

from conftest import FIXTURES, finfish

ESTIMATORS = FIXTURES / "estimators" / "estimators.so"


def estimating(procedures, **changes):
    """The small study, which advises in 2021, 2024 and so on to 2033, with the fixture's rules."""
    return finfish(plugins=[str(ESTIMATORS)], procedures=procedures, **changes)
