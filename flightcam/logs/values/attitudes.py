"""This module turns a table's angles or quaternions into flightcam's own angles, in degrees."""

import itertools
from typing import NamedTuple

import numpy as np

from flightcam.conventions.files import shipped
from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.logs import questions
from flightcam.logs.columns.frames import FRAMES, Mounting
from flightcam.logs.columns.layout import Layout
from flightcam.logs.columns.vocabulary import ANGLES
from flightcam.logs.questions import UnclearError
from flightcam.logs.values.angle_units import AngleUnits, unit_choices, unit_words
from flightcam.logs.values.dmp import pilots_angles
from flightcam.logs.values.rows import LARGEST_IN_AN_ATTITUDE, NEARLY_ZERO, TYPED_ROWS, Rows, filled

AGREE = 2.0  # degrees within which a file's angles and its quaternion count as the same
_ROWS_AT_ONCE = 50_000  # to keep the working arrays small
_ROWS_COMPARED = 2000  # about so many, spread over the table
_SIGN_WORDS = {
    "flightcam": "flightcam's own signs",
    "aerospace": "aviation signs (right wing down and nose up are positive)",
}


class Attitudes(NamedTuple):
    """The attitudes say how the aircraft is turned in each row, and in words how that was read."""

    degrees: Array  # rows of roll, pitch and direction
    description: str
    warnings: list[str]


def read_attitudes(layout: Layout, rows: Rows) -> Attitudes:
    """Read the angles or the quaternion. If the table has both, each is checked against the other."""
    misfit, settled_units = _least_misfit(layout, rows)
    warnings = []
    if misfit > AGREE:
        cause = f"its angles and its quaternion disagree by {misfit:.0f}°"
        if layout.must_agree:
            raise UnclearError(f"{cause}; choose with --use angles or --use quaternion", questions.ANGLES_OR_QUATERNION)
        warnings.append(f"{cause}, so one of them is not read as it was meant")
        settled_units = None
    if layout.attitude == layout.angles:
        degrees, words = _from_angles(layout, rows, settled_units)
    else:
        degrees, words = _from_quaternion(layout, rows)
    words += "; its angles and its quaternion agree" * bool(settled_units)
    if layout.attitude == ANGLES:
        warnings += _turns_the_long_way(degrees, rows)
    return Attitudes(degrees, f"{layout.names_of(layout.attitude)}; {words}", warnings)


def _from_quaternion(layout: Layout, rows: Rows) -> tuple[Array, str]:
    order, frame = layout.quaternion_order, layout.frame
    if not order or not frame:
        order_flags = [] if order else ["--quaternion-order wxyz or xyzw"]
        frame_flags = [] if frame else ["--frame ned, enu or flightcam, or --convention NAME"]
        raise UnclearError(
            f"the file does not tell how its quaternion is meant; give {' and '.join(order_flags + frame_flags)}. "
            "Add --body AXES if its x does not point as that convention's does (a camera's is RDF), "
            "and --inverse if it takes the world to the body",
            questions.CONVENTION if order else questions.QUATERNION_ORDER,
        )
    blocks = np.array_split(rows.stacked(layout.quaternion), 1 + len(rows.lines) // _ROWS_AT_ONCE)
    ours = (layout.mounting.from_quaternions(frame, parts, order) for parts in blocks)
    degrees = np.vstack([np.degrees(series.euler_from_quaternions(quaternions)) for quaternions in ours])
    return degrees, f"a quaternion ({', '.join(order)}), {layout.mounting.describe(frame)}"


def _from_angles(layout: Layout, rows: Rows, settled_units: AngleUnits | None) -> tuple[Array, str]:
    angles = rows.stacked(layout.angles)
    units, *other_choices = [settled_units] if settled_units else _unit_choices(layout, angles)
    if other_choices:
        raise UnclearError(
            f"the angles have no unit and never pass {np.abs(angles).max():.3g}, so they may be radians; "
            "give --angle-unit deg or --angle-unit rad",
            questions.ANGLE_UNIT,
        )
    angles *= units
    if layout.formula == "dmp":
        angles = pilots_angles(angles)
    convention = layout.angle_convention
    degrees = layout.mounting.from_angles(convention, angles)
    words = f"{unit_words(units)}, {_SIGN_WORDS.get(convention.name, f'in the convention {convention.name}')}"
    if layout.mounting != Mounting():
        words += f", {layout.mounting.describe(convention)}"
    if "variation" in layout.extras:
        degrees[:, 2] += filled(rows.numbers["variation"], rows.ordinals)  # east is positive
        words += f"; {layout.names_of(['variation'])} is added, to make the heading true"
    return degrees + 0.0, words  # adding 0.0 turns -0.0 into 0.0


def _unit_choices(layout: Layout, angles: Array) -> list[AngleUnits]:
    return unit_choices(angles, list(map(layout.unit_of, layout.angles)), layout.angle_unit)


def _least_misfit(layout: Layout, rows: Rows) -> tuple[float, AngleUnits | None]:
    """Return how near the angles come to the quaternion, in any unit, order and frame left open; and that unit."""
    if not layout.angles or not layout.quaternion:
        return 0.0, None
    angles, parts = rows.stacked(layout.angles), rows.stacked(layout.quaternion)
    has_both = (np.abs(angles).max(axis=1) < LARGEST_IN_AN_ATTITUDE) & (np.abs(parts).max(axis=1) > NEARLY_ZERO)
    compared = np.flatnonzero(has_both)[:: max(1, len(angles) // _ROWS_COMPARED)]
    try:
        choices = _unit_choices(layout, np.nan_to_num(angles)) if len(compared) else []
    except UnclearError:  # it is raised again later, if the angles are flown
        choices = []
    orders = [layout.quaternion_order] if layout.quaternion_order else ["wxyz", "xyzw"]
    frames = [layout.frame] if layout.frame else list(map(shipped, FRAMES.values()))

    fits: list[tuple[float, AngleUnits | None]] = []
    for units, order, frame in itertools.product(choices, orders, frames):
        degrees = layout.mounting.from_angles(layout.angle_convention, angles[compared] * units)
        quaternions = layout.mounting.from_quaternions(frame, parts[compared], order)
        _, turns = series.turns_between(series.quaternions_from_euler(np.radians(degrees)), quaternions)
        fits.append((float(np.degrees(np.percentile(turns, 95))), units))  # all but the worst few rows
    return min(fits, default=(0.0, None))


def _turns_the_long_way(degrees: Array, rows: Rows) -> list[str]:
    """Warn of the first change of over half a turn between two rows of a typed table."""
    if len(degrees) > TYPED_ROWS:
        return []
    steps = np.abs(np.diff(degrees, axis=0))
    wraps_round = (steps >= 300) & (steps <= 359.9)  # as from 350° to 10°, which does mean the short way
    return [
        f"line {rows.lines[row + 1]}: {ANGLES[axis]} changes by {steps[row, axis]:.0f}°, "
        "and is flown the short way round; for the long way, add rows less than 180° apart"
        for row, axis in np.argwhere((steps > 180.5) & ~wraps_round)[:1]
    ]
