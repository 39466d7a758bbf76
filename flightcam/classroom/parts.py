"""Pieces that several scenes draw."""

import numpy as np

from flightcam.classroom.figure import AXIS_INKS, ORIGIN, Aircraft, Curve, Figure, Ink, Pane, Row, Text
from flightcam.geometry.axis_angle import matrix_from_axis_angle
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import ANGLE_ABOUT, Euler, matrix_from_euler

UNIT = {"x": np.array([1.0, 0, 0]), "y": np.array([0, 1.0, 0]), "z": np.array([0, 0, 1.0])}
INK_OF: dict[str, Ink] = {"x": "x", "y": "y", "z": "z", "roll": "y", "pitch": "x", "direction": "z"}
ANGLES = Euler._fields
_FLOOR = np.linspace(-1, 1, 5)


def world_pane(*caption: str, bold: str = "", floor: bool = True) -> Pane:
    """The fixed axes, with small letters. Those in `bold` are drawn heavily."""
    pane = Pane(caption, np.array([0.0, 0.0, 0.25]), 1.3)
    for at in _FLOOR if floor else ():
        pane.line((at, -1, 0), (at, 1, 0), "faint", 1.5)
        pane.line((-1, at, 0), (1, at, 0), "faint", 1.5)
    for letter, axis in UNIT.items():
        pane.arrow(ORIGIN, 1.35 * axis, INK_OF[letter], letter, 4.5 if letter in bold else 1.5)
    return pane


def add_aircraft(pane: Pane, orientation: Array, axes: str = "", span: float = 1.5) -> None:
    """Its own axes have capital letters."""
    pane.aircraft.append(Aircraft(orientation, span))
    for letter, ink, column in zip("XYZ", AXIS_INKS, orientation.T, strict=True):
        if letter in axes:
            pane.arrow(ORIGIN, 1.08 * column, ink, letter)


def arc(point: Array, axis: Array, angle: float) -> Array:
    """The path of `point` as it turns counter-clockwise about a unit axis."""
    t = np.linspace(0, angle, max(3, int(abs(angle) * 9)))[:, None]
    along = point.dot(axis) * axis
    points: Array = (
        along + np.cos(t) * (point - along) + np.sin(t) * matrix_from_axis_angle(axis, np.pi / 2).dot(point - along)
    )
    return points


def add_curl(pane: Pane, letter: str) -> None:
    """The way that a positive angle turns about a fixed axis."""
    start = 1.12 * UNIT[letter] + 0.24 * UNIT["yzx"["xyz".index(letter)]]
    pane.curves.append(Curve(arc(start, UNIT[letter], -5.0), "accent", 3.5, head=True))


def road(
    caption: tuple[str, ...], angles: tuple[float, float, float], order: str, progress: float
) -> tuple[Pane, Array]:
    """An aircraft part of the way through its three turns, with the paths of its nose and right wingtip."""

    def after(done: float) -> Array:
        shares = {ANGLE_ABOUT[axis]: min(max(done - i, 0.0), 1.0) for i, axis in enumerate(order)}
        roll, pitch, direction = (angle * shares[name] for name, angle in zip(ANGLES, angles, strict=True))
        return matrix_from_euler(roll, pitch, direction, order)

    turning = order[min(int(progress - 1e-9), 2)] if progress > 0 else ""
    pane = world_pane(*caption, bold=turning)
    for i, axis in enumerate(order):
        if progress > i and (turn := angles["yxz".index(axis)] * min(progress - i, 1.0)):
            nose = arc(after(i)[:, 1], UNIT[axis], -turn)
            moved = float(np.abs(nose - nose[0]).max()) > 0.05
            pane.curves.append(
                Curve(nose if moved else arc(after(i)[:, 0], UNIT[axis], -turn), INK_OF[axis], 3.5, head=True)
            )
    add_aircraft(pane, orientation := after(progress), span=1.75)
    return pane, orientation


def reading(label: str, value: str, ink: Ink = "ink") -> Row:
    return Text(label, ink), Text(" " + value, ink, mono=True)


def complaint(text: str) -> Figure:
    return Figure([world_pane()], ((Text(text, "accent"),),))
