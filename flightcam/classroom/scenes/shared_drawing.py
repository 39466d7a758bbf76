"""This module holds the pieces that several scenes draw.

A pane's coordinates are always flightcam's. The convention decides only how the axes are lettered.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from flightcam.classroom.scenes.scene import Moment
from flightcam.conventions.words import full_name
from flightcam.figures.board import Row, Text
from flightcam.figures.inks import AXIS_INKS, Ink
from flightcam.figures.page import Figure
from flightcam.figures.pane import ORIGIN, Aircraft, Curve, Pane
from flightcam.geometry.axis_angle import matrix_from_axis_angle, turn_between
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

UNIT = {"x": np.array([1.0, 0, 0]), "y": np.array([0, 1.0, 0]), "z": np.array([0, 0, 1.0])}
INK_OF: dict[str, Ink] = {"x": "x", "y": "y", "z": "z"}
INNER, MIDDLE, OUTER = AS_THEY_ACT = (0, 1, 2)  # the places of a convention's turns
PLUS = Text("+")
TIMES = Text("·")
EQUALS = Text("=")

WORLD_AXIS_LENGTH = 1.35
BODY_AXIS_LENGTH = 1.08
FLOOR_LINES = np.linspace(-1, 1, 5)
POINTS_PER_RADIAN = 9  # of an arc
VISIBLE_MOVE = 0.05  # a path that strays less than this from its start is too small to read


class TurnSequence(NamedTuple):
    """A TurnSequence holds a pane with an aircraft on its way through three turns, and its matrix so far."""

    pane: Pane
    matrix: Array


def turn_ink(convention: Convention, place: int) -> Ink:
    """Return the ink of a turn's axis. Where two turns share an axis, the inner one is plain."""
    if place == INNER and convention.repeats_an_axis:
        return "ink"
    return INK_OF[convention.turns[place].axis]


def world_pane(convention: Convention, *caption: str, bold: str = "", names: Sequence[str] = "xyz") -> Pane:
    """Return a pane with a floor and the fixed axes, which have these `names`. Those in `bold` are drawn heavily."""
    if "D" in convention.world:  # there must be room under the floor too
        pane = Pane(caption, centre=np.array([0.0, 0.0, -0.15]), reach=1.35)
    else:
        pane = Pane(caption, centre=np.array([0.0, 0.0, 0.25]), reach=1.3)
    for at in FLOOR_LINES:
        pane.line((at, -1, 0), (at, 1, 0), "faint", width=1.5)
        pane.line((-1, at, 0), (1, at, 0), "faint", width=1.5)
    for letter, name, axis in zip("xyz", names, convention.world_axes, strict=True):
        width = 4.5 if letter in bold else 1.5
        pane.arrow(ORIGIN, WORLD_AXIS_LENGTH * axis, INK_OF[letter], name, width)
    return pane


def body_axes(convention: Convention, orientation: Array) -> Array:
    """Return the aircraft's X, Y and Z, as three rows."""
    return convention.body_axes @ orientation.T


def add_body_axes(pane: Pane, convention: Convention, orientation: Array, letters: str = "XYZ") -> None:
    """Draw an aircraft, with those of its own axes that `letters` names."""
    pane.aircraft.append(Aircraft(orientation))
    add_body_arrows(pane, convention, orientation, letters)


def add_body_arrows(pane: Pane, convention: Convention, orientation: Array, letters: str = "XYZ") -> None:
    """Draw the axes of an aircraft that the pane already has."""
    for letter, ink, axis in zip("XYZ", AXIS_INKS, body_axes(convention, orientation), strict=True):
        if letter in letters:
            pane.arrow(ORIGIN, BODY_AXIS_LENGTH * axis, ink, letter)


def arc(point: Array, axis: Array, angle: float) -> Array:
    """Return the path of `point` as it turns counter-clockwise about a unit axis."""
    count = max(3, int(abs(angle) * POINTS_PER_RADIAN))
    t = np.linspace(0, angle, count)[:, None]  # a column, so that each angle gives a row
    centre = point.dot(axis) * axis
    radius = point - centre
    quarter_on = matrix_from_axis_angle(axis, np.pi / 2).dot(radius)
    points: Array = centre + np.cos(t) * radius + np.sin(t) * quarter_on
    return points


def share_done(progress: float, place: int) -> float:
    """Return how much of one stage of a sequence is done. Progress 1.5 is all of stage 0 and half of stage 1."""
    return min(max(progress - place, 0.0), 1.0)


def angles_so_far(angles: Sequence[float], order: Sequence[int], progress: float) -> list[float]:
    """Return the part of each angle that has been turned. `order` lists their places in the order of turning."""
    return [angle * share_done(progress, order.index(place)) for place, angle in enumerate(angles)]


def turn_sequence(
    convention: Convention, angles: Sequence[float], order: Sequence[int], progress: float, *caption: str
) -> TurnSequence:
    """Draw an aircraft part of the way through three turns about the fixed axes, with the path of each."""
    pane = world_pane(convention, *caption, bold=_turning_axis(convention, order, progress))
    turned = angles_so_far(angles, order, progress)
    m = np.eye(3)
    for place in order:
        start = convention.to_orientation(m)
        _add_path(pane, start, convention.clockwise_axes[place], turned[place], turn_ink(convention, place))
        m = convention.turns[place].matrix(turned[place]) @ m
    pane.aircraft.append(Aircraft(convention.to_orientation(m), span=1.75))
    return TurnSequence(pane, m)


def moving_turn_sequence(convention: Convention, angles: Sequence[float], progress: float) -> TurnSequence:
    """Draw an aircraft part of the way through three turns about its own axes, outer ring first."""
    pane = world_pane(convention)
    order = AS_THEY_ACT[::-1]
    turned = angles_so_far(angles, order, progress)
    m = np.eye(3)
    for place in order:
        start = convention.to_orientation(m)
        moved_axis = start @ convention.at_zero.T @ convention.clockwise_axes[place]
        _add_path(pane, start, moved_axis, turned[place], turn_ink(convention, place))
        m = m @ convention.turns[place].matrix(turned[place])
    pane.aircraft.append(Aircraft(convention.to_orientation(m)))
    return TurnSequence(pane, m)


def _add_path(pane: Pane, start: Array, axis: Array, clockwise_angle: float, ink: Ink) -> None:
    """Draw the path of one turn from the orientation `start`, if the turn has begun."""
    if clockwise_angle != 0:
        pane.curves.append(Curve(path_of_turn(start, axis, -clockwise_angle), ink, width=3.5, head=True))
        pane.circle_axes.append(axis)


def _turning_axis(convention: Convention, order: Sequence[int], progress: float) -> str:
    """Return the axis of the turn that is under way or has just ended, or "" before the first."""
    if progress <= 0:
        return ""
    stage = min(int(progress - 1e-9), 2)
    return convention.turns[order[stage]].axis


def path_of_turn(start: Array, axis: Array, angle: float) -> Array:
    """Return the nose's path in a counter-clockwise turn about an axis, or the wingtip's if the nose hardly moves."""
    wing, nose, _ = start.T
    nose_path = arc(nose, axis, angle)
    if np.abs(nose_path - nose_path[0]).max() > VISIBLE_MOVE:
        return nose_path
    return arc(wing, axis, angle)


def note(text: str) -> Row:
    """Return a row of faint words."""
    return (Text(text, "soft"),)


def reading(label: str, value: str, ink: Ink = "ink") -> Row:
    """Return a row with a name and its value."""
    return Text(label, ink), Text(" " + value, ink, mono=True)


def angle_readings(moment: Moment, convention: Convention, angles: Sequence[float]) -> list[Row]:
    """Return a row for each of three angles, in the order that they are typed."""
    rows = []
    for place, turn in enumerate(convention.turns):
        rows.append(reading(full_name(turn), moment.angle(angles[place]), turn_ink(convention, place)))
    return convention.as_typed(rows)


def angle_between(moment: Moment, first: Array, second: Array) -> Row:
    """Return a row that says how far apart two orientations are."""
    _, angle = turn_between(first, second)
    return reading("angle between them", moment.angle(angle), "accent")


def no_axis(convention: Convention) -> Figure:
    """Return the figure that a scene shows when the sliders make an axis zero."""
    row = (Text("a zero axis has no direction", "accent"),)
    return Figure([world_pane(convention)], board=(row,))
