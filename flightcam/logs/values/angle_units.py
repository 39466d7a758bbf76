"""This module decides whether a table's angles are degrees or radians."""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.logs import questions
from flightcam.logs.columns.vocabulary import ANGLES, UNITS
from flightcam.logs.questions import UnclearError

_UNIT_WORDS = {UNITS["angle"][word]: word for word in ("degrees", "decidegrees", "centidegrees", "radians")}
_QUARTER_TURN, _HALF_TURN, _WHOLE_TURN, _A_FEW_TURNS = 1.6, 3.2, 6.3, 40  # in radians, each rounded up

AngleUnits = tuple[float, ...]  # degrees for each count of the roll, pitch and direction columns
DEGREES, RADIANS = (UNITS["angle"]["deg"],) * 3, (UNITS["angle"]["rad"],) * 3


def unit_words(units: AngleUnits) -> str:
    """Name each of the units once, as in "degrees and radians"."""
    return " and ".join(dict.fromkeys(_UNIT_WORDS[unit] for unit in units))


def unit_choices(angles: Array, labels: list[str], stated: str | None) -> list[AngleUnits]:
    """Return the units that the angles may be in: one choice, or both degrees and radians.

    The `stated` unit is that of the columns with no label. If all three have a label, it overrules them.
    """
    if stated:
        return [tuple(UNITS["angle"][label if label and not all(labels) else stated] for label in labels)]
    reach: list[float] = np.abs(angles).max(axis=0).tolist()
    if not any(labels):
        return [DEGREES, RADIANS] if _may_be_radians(angles, *reach) else [DEGREES]

    # One column's label speaks for those that have none, as long as their values bear it out.
    units = tuple(UNITS["angle"][label or next(filter(None, labels))] for label in labels)
    for role, label, unit, most in zip(ANGLES, labels, units, reach, strict=True):
        may_run_on = label and role != "pitch"  # as an unwrapped heading does
        if unit == RADIANS[0] and most > _WHOLE_TURN and not may_run_on:
            raise UnclearError(
                f"{role} reaches {most:g}, which is a lot for radians; give --angle-unit deg or --angle-unit rad",
                questions.ANGLE_UNIT,
            )
    return [units]


def _may_be_radians(angles: Array, roll: float, pitch: float, direction: float) -> bool:
    """Say whether all three reach less than a turn, or only the direction runs on. Whole numbers are degrees."""
    only_direction_runs_on = roll < _HALF_TURN and pitch < _QUARTER_TURN and 0 < direction < _A_FEW_TURNS
    return 0 < max(roll, pitch, direction) < _WHOLE_TURN or (only_direction_runs_on and bool((angles % 1).any()))
