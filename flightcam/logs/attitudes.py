"""A table's angles or quaternions, as our own angles in degrees."""

import itertools
from typing import NamedTuple

import numpy as np

from flightcam.conventions.files import shipped
from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.logs import questions
from flightcam.logs.angle_units import AngleUnits, unit_choices, unit_words
from flightcam.logs.frames import FRAMES, SIGNS, Reading, convention_of
from flightcam.logs.hints import Hints, UnclearError
from flightcam.logs.layout import Layout
from flightcam.logs.rows import Rows, filled

AGREE = 2.0  # degrees within which a file's angles and its quaternion count as the same
_ROWS_COMPARED = 2000  # about so many, spread over the table
_SIGN_WORDS = {
    "flightcam": "flightcam's own signs",
    "aerospace": "aviation signs (right wing down and nose up are positive)",
}


class Attitudes(NamedTuple):
    """How the aircraft is turned in each row, and in words how that was read."""

    degrees: Array  # rows of roll, pitch and direction
    description: str
    axes: Convention | None  # that the table's own x, y, z would be in
    warnings: tuple[str, ...] = ()


def read_attitudes(layout: Layout, rows: Rows, hints: Hints) -> Attitudes:
    """From the angles if there are any, and otherwise from the quaternion. If it has both, they must agree."""
    misfit, units = _least_misfit(layout, rows, hints) if layout.angles and layout.quaternion else (None, None)
    disagreement = f"its angles and its quaternion disagree by {misfit:.0f}°" if misfit and misfit > AGREE else ""
    if disagreement and not hints.use:
        raise UnclearError(
            f"{disagreement}; choose with --use angles or --use quaternion", questions.angles_or_quaternion(hints)
        )
    if layout.angles and hints.use != "quaternion":
        attitudes = _from_angles(layout, rows, hints, None if disagreement else units)
    else:
        attitudes = _from_quaternion(layout, rows, hints)
    if disagreement:
        return attitudes._replace(warnings=(f"{disagreement}, so one of them is not read as it was meant",))
    if units:
        return attitudes._replace(description=attitudes.description + "; its angles and its quaternion agree")
    return attitudes


def _from_quaternion(layout: Layout, rows: Rows, hints: Hints) -> Attitudes:
    order = _order_of(layout, hints)
    axes = _axes_of(layout, hints)
    if not order or not axes:
        raise _unclear_quaternion(order, axes, hints)
    reading = Reading(axes, hints.body, hints.inverse)
    degrees = np.degrees(
        series.euler_from_quaternions(reading.from_quaternions(rows.stacked(layout.quaternion), order))
    )
    return Attitudes(degrees, f"a quaternion ({', '.join(order)}), {reading.words}", axes)


def _unclear_quaternion(order: str, axes: Convention | None, hints: Hints) -> UnclearError:
    flags = {}  # by what each would settle
    if not order:
        flags["order"] = "--quaternion-order wxyz or xyzw"
    if not axes:
        flags["frame"] = (
            "--frame ned, enu or flightcam, or --convention NAME; add --body AXES if its x does not point as that "
            "convention's does (a camera's is RDF), and --inverse if it takes the world to the body"
        )
    return UnclearError(
        f"the quaternion's {' and '.join(flags)} cannot be told from the file; give {' and '.join(flags.values())}",
        questions.convention(hints) if order else questions.quaternion_order(hints),
    )


def _order_of(layout: Layout, hints: Hints) -> str:
    """The order of the quaternion's parts. Only numbered parts leave it in doubt."""
    if layout.quaternion[0].endswith("w"):
        return "wxyz"
    by_convention = layout.convention.quaternion_order if layout.convention else ""
    return hints.quaternion_order or layout.source.quaternion_order or by_convention


def _axes_of(layout: Layout, hints: Hints) -> Convention | None:
    """--frame comes first. What the file says of itself comes before --convention, which may be meant for the HUD."""
    named = [claim.meaning.frame for claim in layout.found.values()]
    frame = hints.frame or layout.source.frame or next((frame for frame in FRAMES if frame in named), None)
    return convention_of(frame) if frame else layout.convention


def _from_angles(layout: Layout, rows: Rows, hints: Hints, units: AngleUnits | None) -> Attitudes:
    """`units` are those that a quaternion has settled."""
    angles = rows.stacked(layout.angles)
    choices = [units] if units else unit_choices(layout, angles, hints)
    if len(choices) > 1:
        raise UnclearError(
            f"the angles have no unit and never pass {np.abs(angles).max():.3g}, so they may be radians; "
            "give --angle-unit deg or --angle-unit rad",
            questions.angle_unit(hints, "rad"),
        )
    angles *= choices[0]
    reading = _reading_of_angles(layout, hints)
    name = reading.convention.name
    description = f"{unit_words(choices[0])}, {_SIGN_WORDS.get(name, f'in the convention {name}')}"
    if hints.body or hints.inverse:
        description += f", {reading.words}"
    degrees = reading.from_angles(angles)
    if "variation" in layout.extras:
        degrees[:, 2] += filled(rows.numbers["variation"], rows.ordinals)  # east is positive
        description += f"; {layout.names_of(['variation'])} is added, to make the heading true"
    axes = _axes_of(layout, hints) or (reading.convention if name == "flightcam" else None)
    return Attitudes(degrees + 0.0, description, axes)  # adding 0.0 turns -0.0 into 0.0


def _reading_of_angles(layout: Layout, hints: Hints) -> Reading:
    """'direction' is our own word; a table that says yaw or heading has pilots' signs, unless a flag says otherwise."""
    if layout.convention and not hints.signs:
        return Reading(layout.convention, hints.body, hints.inverse)
    by_name = "matrix" if layout.word_of(layout.angles[2]) == "direction" else "aviation"
    signs = hints.signs or layout.source.signs or by_name
    return Reading(shipped(SIGNS[signs]), hints.body, hints.inverse)


def _least_misfit(layout: Layout, rows: Rows, hints: Hints) -> tuple[float | None, AngleUnits | None]:
    """How near the angles come to the quaternion, in any unit, order and frame that they may have; and that unit."""
    some = rows.only(slice(None, None, max(1, len(rows.lines) // _ROWS_COMPARED)))
    angles, parts = some.stacked(layout.angles), some.stacked(layout.quaternion)
    has_both = (np.abs(angles).max(axis=1) < 1e9) & (np.abs(parts).max(axis=1) > 1e-9)  # after --use, one may be blank
    if not has_both.any():
        return None, None
    angles, parts = angles[has_both], parts[has_both]
    try:
        choices = unit_choices(layout, np.nan_to_num(rows.stacked(layout.angles)), hints)
    except UnclearError:  # it is asked later, if the angles are used
        return None, None
    order, axes = _order_of(layout, hints), _axes_of(layout, hints)
    orders = [order] if order else ["wxyz", "xyzw"]
    frames = [axes] if axes else [convention_of(frame) for frame in FRAMES]

    fits = []
    for units, order, frame in itertools.product(choices, orders, frames):
        degrees = _reading_of_angles(layout, hints).from_angles(angles * units)
        quaternions = Reading(frame, hints.body, hints.inverse).from_quaternions(parts, order)
        _, turns = series.turns_between(series.quaternions_from_euler(np.radians(degrees)), quaternions)
        fits.append((float(np.degrees(np.percentile(turns, 95))), units))  # all but the worst few rows
    return min(fits)
