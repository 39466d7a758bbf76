"""Pieces that several scenes draw."""

from typing import NamedTuple

import numpy as np

from flightcam.classroom.figure import AXIS_INKS, ORIGIN, Aircraft, Curve, Figure, Ink, Moment, Pane, Row, Text
from flightcam.geometry.axis_angle import matrix_from_axis_angle, turn_between
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import ANGLE_ABOUT, Euler, matrix_from_euler

UNIT = {"x": np.array([1.0, 0, 0]), "y": np.array([0, 1.0, 0]), "z": np.array([0, 0, 1.0])}
INK_OF: dict[str, Ink] = {"x": "x", "y": "y", "z": "z", "roll": "y", "pitch": "x", "direction": "z"}
ANGLES = Euler._fields
PLUS = Text("+")
TIMES = Text("·")
EQUALS = Text("=")

WORLD_AXIS_LENGTH = 1.35
BODY_AXIS_LENGTH = 1.08
FLOOR_LINES = np.linspace(-1, 1, 5)
POINTS_PER_RADIAN = 9  # of an arc
VISIBLE_MOVE = 0.05  # a path that strays less than this from its start is too small to read


class Road(NamedTuple):
    """A pane with an aircraft on its way through three turns, and the orientation that it has reached."""

    pane: Pane
    orientation: Array


def world_pane(*caption: str, bold: str = "") -> Pane:
    """A floor and the fixed axes, with small letters. Those in `bold` are drawn heavily."""
    pane = Pane(caption, centre=np.array([0.0, 0.0, 0.25]), reach=1.3)
    for at in FLOOR_LINES:
        pane.line((at, -1, 0), (at, 1, 0), "faint", width=1.5)
        pane.line((-1, at, 0), (1, at, 0), "faint", width=1.5)
    for letter, axis in UNIT.items():
        width = 4.5 if letter in bold else 1.5
        pane.arrow(ORIGIN, WORLD_AXIS_LENGTH * axis, INK_OF[letter], letter, width)
    return pane


def add_aircraft(pane: Pane, orientation: Array, axes: str = "", span: float = 1.5) -> None:
    """With those of its own axes that `axes` names. They have capital letters."""
    pane.aircraft.append(Aircraft(orientation, span))
    for letter, ink, column in zip("XYZ", AXIS_INKS, orientation.T, strict=True):
        if letter in axes:
            pane.arrow(ORIGIN, BODY_AXIS_LENGTH * column, ink, letter)


def arc(point: Array, axis: Array, angle: float) -> Array:
    """The path of `point` as it turns counter-clockwise about a unit axis."""
    count = max(3, int(abs(angle) * POINTS_PER_RADIAN))
    t = np.linspace(0, angle, count)[:, None]  # a column, so that each angle gives a row
    centre = point.dot(axis) * axis
    radius = point - centre
    quarter_on = matrix_from_axis_angle(axis, np.pi / 2).dot(radius)
    points: Array = centre + np.cos(t) * radius + np.sin(t) * quarter_on
    return points


def angle_about(axis: str, angles: Euler) -> float:
    angle: float = getattr(angles, ANGLE_ABOUT[axis])
    return angle


def share_done(progress: float, place: int) -> float:
    """How much is done of the stage at `place` in a sequence. Progress 1.5 is all of stage 0 and half of stage 1."""
    return min(max(progress - place, 0.0), 1.0)


def angles_so_far(angles: Euler, order: str, progress: float) -> Euler:
    """The part of each angle that has been turned, if they are turned one after another in this order."""
    turned = {}
    for place, axis in enumerate(order):
        turned[ANGLE_ABOUT[axis]] = angle_about(axis, angles) * share_done(progress, place)
    return Euler(**turned)


def road(angles: Euler, order: str, progress: float, *caption: str) -> Road:
    """An aircraft part of the way through its three turns, with the paths of its nose and right wingtip."""

    def orientation_after(turns: float) -> Array:
        return matrix_from_euler(*angles_so_far(angles, order, turns), order)

    pane = world_pane(*caption, bold=_turning_axis(order, progress))
    turned = angles_so_far(angles, order, progress)
    for place, axis in enumerate(order):
        angle = angle_about(axis, turned)
        if angle != 0:
            path = _path_of_turn(orientation_after(place), axis, angle)
            pane.curves.append(Curve(path, INK_OF[axis], width=3.5, head=True))
    orientation = orientation_after(progress)
    add_aircraft(pane, orientation, span=1.75)
    return Road(pane, orientation)


def _turning_axis(order: str, progress: float) -> str:
    """The axis of the turn that is under way or has just ended, or "" before the first."""
    if progress <= 0:
        return ""
    place = int(progress - 1e-9)
    return order[min(place, 2)]


def _path_of_turn(start: Array, axis: str, angle: float) -> Array:
    """The path of the nose in a clockwise turn about a fixed axis, or of the wingtip if the nose hardly moves."""
    wing, nose, _ = start.T
    nose_path = arc(nose, UNIT[axis], -angle)
    if np.abs(nose_path - nose_path[0]).max() > VISIBLE_MOVE:
        return nose_path
    return arc(wing, UNIT[axis], -angle)


def note(text: str) -> Row:
    """A row of quiet words."""
    return (Text(text, "soft"),)


def reading(label: str, value: str, ink: Ink = "ink") -> Row:
    """A row with a name and its value."""
    return Text(label, ink), Text(" " + value, ink, mono=True)


def angle_between(moment: Moment, first: Array, second: Array) -> Row:
    """A row that says how far apart two orientations are."""
    _, angle = turn_between(first, second)
    return reading("angle between them", moment.angle(angle), "accent")


def complaint(text: str) -> Figure:
    """What a scene shows when the sliders ask for the impossible."""
    row = (Text(text, "accent"),)
    return Figure([world_pane()], board=(row,))
