"""A table's angles or quaternions, as our own angles in degrees."""

import itertools
from typing import NamedTuple

import numpy as np

from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.logs.columns import ANGLES, UNITS, UNKNOWN_UNIT
from flightcam.logs.frames import FRAMES, Frame, frame_words, game_signs, in_our_frame
from flightcam.logs.layout import Hints, Layout, UnclearError
from flightcam.logs.rows import Rows

AGREE = 2.0  # degrees within which a file's angles and its quaternion count as the same
_ROWS_COMPARED = 2000  # about so many, spread over the table
_SIGN_WORDS = {
    "matrix": "flightcam's own signs",
    "aviation": "aviation signs (right wing down and nose up are positive)",
}
_UNIT_WORDS = {
    UNITS["angle"]["deg"]: "degrees",
    UNITS["angle"]["cdeg"]: "centidegrees",
    UNITS["angle"]["rad"]: "radians",
}

# In radians, each rounded up.
_QUARTER_TURN = 1.6
_HALF_TURN = 3.2
_WHOLE_TURN = 6.3
_A_FEW_TURNS = 40

AngleUnits = tuple[float, ...]  # degrees for each count of the roll, pitch and direction columns


class Attitudes(NamedTuple):
    """How the aircraft is turned in each row, and in words how that was read."""

    degrees: Array  # rows of roll, pitch and direction
    description: str
    frame: Frame | None  # that the table's own x, y, z would be in


def read_attitudes(layout: Layout, rows: Rows, hints: Hints) -> Attitudes:
    """From the angles if there are any, and otherwise from the quaternion."""
    if layout.angles:
        return _from_angles(layout, rows, hints)
    return _from_quaternion(layout, rows, hints)


def _from_quaternion(layout: Layout, rows: Rows, hints: Hints) -> Attitudes:
    order = _order_of(layout, hints)
    frame = _frame_of(layout, hints)
    if not order or not frame:
        raise _unclear_quaternion(order, frame)
    quaternions = in_our_frame(rows.stacked(layout.quaternion), order, frame)
    degrees = np.degrees(series.euler_from_quaternions(quaternions))
    return Attitudes(degrees, f"a quaternion ({', '.join(order)}), {frame_words(frame)}", frame)


def _unclear_quaternion(order: str | None, frame: Frame | None) -> UnclearError:
    flags = {}  # by what each would settle
    if not order:
        flags["order"] = "--quaternion-order wxyz or xyzw"
    if not frame:
        flags["frame"] = "--frame ned, enu or flightcam"
    return UnclearError(
        f"the quaternion's {' and '.join(flags)} cannot be told from the file; give {' and '.join(flags.values())}"
    )


def _order_of(layout: Layout, hints: Hints) -> str | None:
    """The order of the quaternion's parts. Only numbered parts leave it in doubt."""
    if "qw" in layout.quaternion or "w" in layout.quaternion:
        return "wxyz"
    return hints.quaternion_order or layout.source.quaternion_order


def _frame_of(layout: Layout, hints: Hints) -> Frame | None:
    """A flag comes first, then what is known of the writer, and last a frame in a column's name."""
    if known := hints.frame or layout.source.frame:
        return known
    named = {claim.meaning.frame for claim in layout.found.values()}
    for frame in FRAMES:
        if frame in named:
            return frame
    return None


def _from_angles(layout: Layout, rows: Rows, hints: Hints) -> Attitudes:
    """A quaternion beside the angles must agree with them, and may settle their unit."""
    signs = _signs_of(layout, hints)
    angles = rows.stacked(ANGLES) * game_signs(signs)
    choices = _unit_choices(layout, angles, hints)
    if layout.quaternion:
        units = _units_that_agree(choices, angles, layout, rows, hints)
    elif len(choices) == 1:
        units = choices[0]
    else:
        raise UnclearError(
            f"the angles have no unit and never pass {np.abs(angles).max():.3g}, so they may be radians; "
            "give --angle-unit deg or --angle-unit rad"
        )
    degrees = angles * units + 0.0  # adding 0.0 turns -0.0 into 0.0

    unit_words = dict.fromkeys(_UNIT_WORDS[unit] for unit in units)  # each once, in order
    description = f"{' and '.join(unit_words)}, {_SIGN_WORDS[signs]}"
    if layout.quaternion:
        description += "; its quaternion agrees"
    frame = _frame_of(layout, hints)
    if not frame and signs == "matrix":
        frame = "flightcam"
    return Attitudes(degrees, description, frame)


def _signs_of(layout: Layout, hints: Hints) -> str:
    """'direction' is our own word; a table that says yaw or heading has pilots' signs."""
    if hints.signs:
        return hints.signs
    return "matrix" if layout.word_of("direction") == "direction" else "aviation"


def _unit_choices(layout: Layout, angles: Array, hints: Hints) -> list[AngleUnits]:
    """One choice, or two where the angles may be radians."""
    labels = [layout.unit_of(role).strip(UNKNOWN_UNIT) for role in ANGLES]
    if hints.angle_unit:  # it speaks for the columns with no label, or, if all have one, against the labels
        if all(labels):
            return [_all_in(hints.angle_unit)]
        return [_as_labelled(labels, otherwise=hints.angle_unit)]

    written = [label for label in labels if label]
    fallback = written[0] if written else layout.source.angle_unit
    if fallback:
        units = _as_labelled(labels, otherwise=fallback)
        _refuse_unlikely_radians(angles, labels, units)
        return [units]

    if _may_be_radians(angles):
        return [_all_in("deg"), _all_in("rad")]
    return [_all_in("deg")]


def _all_in(unit: str) -> AngleUnits:
    return (UNITS["angle"][unit],) * 3


def _as_labelled(labels: list[str], otherwise: str) -> AngleUnits:
    return tuple(UNITS["angle"][label or otherwise] for label in labels)


def _refuse_unlikely_radians(angles: Array, labels: list[str], units: AngleUnits) -> None:
    """A roll or a direction may run on past a whole turn, so its own label is believed. A pitch's is not."""
    for role, label, unit, most in zip(ANGLES, labels, units, _reach(angles), strict=True):
        believed = label and role != "pitch"
        if unit == UNITS["angle"]["rad"] and most > _WHOLE_TURN and not believed:
            raise UnclearError(
                f"{role} reaches {most:g}, which is a lot for radians; give --angle-unit deg or --angle-unit rad"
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


def _units_that_agree(choices: list[AngleUnits], angles: Array, layout: Layout, rows: Rows, hints: Hints) -> AngleUnits:
    """The choice under which the angles match the table's quaternion, in any order and frame that it may have."""
    order = _order_of(layout, hints)
    frame = _frame_of(layout, hints)
    orders = [order] if order else ["wxyz", "xyzw"]
    frames = [frame] if frame else list(FRAMES)

    stride = max(1, len(angles) // _ROWS_COMPARED)
    some_angles = angles[::stride]
    some_parts = rows.stacked(layout.quaternion)[::stride]
    fits = []
    for units, order, frame in itertools.product(choices, orders, frames):
        misfit = _misfit(some_angles * units, in_our_frame(some_parts, order, frame))
        fits.append((misfit, units))

    misfit, units = min(fits)
    if misfit > AGREE:
        raise UnclearError(
            f"its angles and its quaternion disagree by {misfit:.0f}°; choose with --use angles or --use quaternion"
        )
    return units


def _misfit(degrees: Array, quaternions: Array) -> float:
    """In degrees, over all but the worst few rows."""
    from_angles = series.quaternions_from_euler(np.radians(degrees))
    _, turns = series.turns_between(from_angles, quaternions)
    return float(np.degrees(np.percentile(turns, 95)))
