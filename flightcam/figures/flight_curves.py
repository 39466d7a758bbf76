"""This module turns a flight's poses into the five curves that its plots show: three angles, height and speed."""

from typing import NamedTuple

import numpy as np

from flightcam.figures.inks import AXIS_INKS, Ink
from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

_ROWS_AT_ONCE = 65_536  # so that a long flight's matrices never fill the memory


class Quantity(NamedTuple):
    """A quantity is what one of the plots shows."""

    name: str
    unit: str
    ink: Ink
    axis: str = ""  # the letter of the axis that an angle turns about; only an angle has one
    is_compass: bool = False  # whether it is written from 0 to 360°


class FlightCurves(NamedTuple):
    """The curves have a row of `values` for each quantity. The angles are in degrees, and do not wrap at ±180°."""

    name: str
    times: Array
    values: Array


def quantities_in(convention: Convention) -> list[Quantity]:
    """Return the three angles in the order that the HUD lists them, and then the height and the speed."""
    *_, outer = convention.turns
    angles = []
    for turn in convention.as_typed(convention.turns):
        ink = AXIS_INKS["xyz".index(turn.axis)]
        angles.append(Quantity(turn.name, "°", ink, turn.axis, turn == outer and convention.has_compass_heading))
    return [*angles, Quantity("height", " m", "soft"), Quantity("speed", " m/s", "soft")]


def curves_of(name: str, poses: Array, convention: Convention) -> FlightCurves:
    """Return the curves of rows that hold time, x, y, z, roll, pitch, direction and speed."""
    values = np.empty((5, len(poses)))
    for first in range(0, len(poses), _ROWS_AT_ONCE):
        rows = slice(first, first + _ROWS_AT_ONCE)
        angles = _angles_in(convention, np.radians(poses[rows, 4:7]))
        values[:3, rows] = convention.as_typed(list(np.degrees(angles).T))
    for angle in values[:3]:
        angle[1:] -= 360 * np.cumsum(np.round(np.diff(angle) / 360))  # Each step is taken the short way round.
    values[3] = poses[:, 3]
    values[4] = poses[:, 7]
    return FlightCurves(name, np.ascontiguousarray(poses[:, 0]), values)


def _angles_in(convention: Convention, game_angles: Array) -> Array:
    """Return a row of the convention's angles for each row of the game's, as the HUD works them out."""
    if convention.game_signs and convention.zero_heading is not None:
        renamed: Array = (game_angles - (0, 0, convention.zero_heading)) * convention.game_signs
        return renamed
    matrices = convention.from_orientation(series.matrices_from_euler(game_angles))
    _, middle, _ = convention.turns
    clockwise = series.angles_in_sequence(convention.sequence, matrices, middle_sign=-middle.sign)
    angles: Array = clockwise * [-turn.sign for turn in convention.turns]
    return angles
