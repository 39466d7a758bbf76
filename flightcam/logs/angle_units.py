"""Whether a table's angles are degrees or radians."""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.logs import questions
from flightcam.logs.columns import UNKNOWN_UNIT
from flightcam.logs.hints import Hints, UnclearError
from flightcam.logs.layout import Layout
from flightcam.logs.vocabulary import ANGLES, UNITS

_UNIT_WORDS = {UNITS["angle"][word]: word for word in ("degrees", "decidegrees", "centidegrees", "radians")}

# In radians, each rounded up.
_QUARTER_TURN = 1.6
_HALF_TURN = 3.2
_WHOLE_TURN = 6.3
_A_FEW_TURNS = 40

AngleUnits = tuple[float, ...]  # degrees for each count of the roll, pitch and direction columns


def unit_words(units: AngleUnits) -> str:
    return " and ".join(dict.fromkeys(_UNIT_WORDS[unit] for unit in units))  # each once, in order


def unit_choices(layout: Layout, angles: Array, hints: Hints) -> list[AngleUnits]:
    """One choice, or two where the angles may be radians."""
    labels = [layout.unit_of(role).strip(UNKNOWN_UNIT) for role in layout.angles]
    if hints.angle_unit:  # it speaks for the columns with no label, or, if all have one, against the labels
        if all(labels):
            return [_all_in(hints.angle_unit)]
        return [_as_labelled(labels, otherwise=hints.angle_unit)]

    written = [label for label in labels if label]
    fallback = written[0] if written else layout.source.angle_unit
    if fallback:
        units = _as_labelled(labels, otherwise=fallback)
        _refuse_unlikely_radians(angles, labels, units, hints)
        return [units]

    if _may_be_radians(angles):
        return [_all_in("deg"), _all_in("rad")]
    return [_all_in("deg")]


def _all_in(unit: str) -> AngleUnits:
    return (UNITS["angle"][unit],) * 3


def _as_labelled(labels: list[str], otherwise: str) -> AngleUnits:
    return tuple(UNITS["angle"][label or otherwise] for label in labels)


def _refuse_unlikely_radians(angles: Array, labels: list[str], units: AngleUnits, hints: Hints) -> None:
    """A roll or a direction may run on past a whole turn, so its own label is believed. A pitch's is not."""
    for role, label, unit, most in zip(ANGLES, labels, units, _reach(angles), strict=True):
        believed = label and role != "pitch"
        if unit == UNITS["angle"]["rad"] and most > _WHOLE_TURN and not believed:
            raise UnclearError(
                f"{role} reaches {most:g}, which is a lot for radians; give --angle-unit deg or --angle-unit rad",
                questions.angle_unit(hints, "deg"),
            )


def _may_be_radians(angles: Array) -> bool:
    """Either all stay within a turn, or only the direction runs on, as an unwrapped heading does."""
    roll, pitch, direction = _reach(angles)
    if 0 < max(roll, pitch, direction) < _WHOLE_TURN:
        return True
    only_direction_runs_on = roll < _HALF_TURN and pitch < _QUARTER_TURN and 0 < direction < _A_FEW_TURNS
    return only_direction_runs_on and bool((angles % 1).any())  # whole numbers alone are degrees


def _reach(angles: Array) -> list[float]:
    """How far from zero each of the three columns gets."""
    reach: list[float] = np.abs(angles).max(axis=0).tolist()
    return reach
