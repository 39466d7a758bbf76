"""A camera seen from outside, what it sees, and one landmark's way to the screen."""

from itertools import pairwise
from math import tan

import numpy as np

from flightcam.classroom.figure import AXIS_INKS, Curve, Figure, Ink, Moment, Pane, Row, Scene, Text, grid, numbers
from flightcam.classroom.parts import ANGLES
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import matrix_from_euler
from flightcam.geometry.view import perspective, view_matrix
from flightcam.sim.cameras import Camera

EYE = ("eye_x", "eye_y", "eye_z")
LANDMARK = np.array([500.0, 650.0, 150.0])  # the top of a pyramid
ASPECT, NEAR, FAR = 4 / 3, 10.0, 2000.0
ROW_INKS: tuple[Ink, ...] = ("x", "z", "y", "soft")
TIMES, EQUALS = Text("·"), Text("=")
_MARKS = np.arange(0.0, 1001, 100)
# In short pieces, so that only what is behind the camera is left out.
_GROUND = [
    Curve(np.column_stack(np.broadcast_arrays(x, y, 0.0)), "faint", 1.5)
    for at in _MARKS
    for x, y in ((_MARKS, at), (at, _MARKS))
]


def _landscape(pane: Pane) -> None:
    pane.curves += _GROUND
    base = LANDMARK * (1, 1, 0) + 70 * np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0], [-1, -1, 0]])
    for a, b in pairwise(base):
        pane.curves.append(Curve(np.array([a, b, LANDMARK]), "ink", 2))
    pane.dot(LANDMARK, "accent", "L")


def build(moment: Moment) -> Figure:
    m, eye, fov = matrix_from_euler(*moment.triple()), np.array(moment.triple(*EYE)), moment.values["fov"]
    outside = Pane(("from outside",), np.array([450.0, 450.0, 150.0]), 500)
    inside = Pane(("what it sees",), camera=Camera(m, eye, fov), aspect=ASPECT)
    for pane in (outside, inside):
        _landscape(pane)
    half = tan(fov / 2)
    corners = (
        eye
        + 260
        / (1 + half * half) ** 0.5
        * np.array(
            [[-ASPECT * half, 1, -half], [ASPECT * half, 1, -half], [ASPECT * half, 1, half], [-ASPECT * half, 1, half]]
        )
        @ m.T
    )
    for corner, following in zip(corners, np.roll(corners, 1, axis=0), strict=True):
        outside.curves.append(Curve(np.array([eye, corner, following]), "soft", 2))
    outside.line(eye, eye * (1, 1, 0), "soft", 1.5, dashed=True)
    outside.line(eye, LANDMARK, "accent", 2, dashed=True)
    outside.dot(eye, "ink", "e")
    for ink, column in zip(AXIS_INKS, m.T, strict=True):
        outside.arrow(eye, eye + (330 if ink == "y" else 170) * column, ink, ink.upper())
    return Figure(
        [outside, inside], _board(moment, view_matrix(m, eye), perspective(fov, ASPECT, NEAR, FAR)), wide=True
    )


def _board(moment: Moment, view: Array, projection: Array) -> tuple[Row, ...]:
    world = np.array([*LANDMARK, 1])
    seen = view @ world
    clip, matrix = projection @ seen, numbers(view, ROW_INKS, "view matrix", by_row=True)
    if "rows" in moment.show:
        names = [
            [f"{row}{part}" for part in "xyz"] + [last] for row, last in (("X", "−X·e"), ("Z", "−Z·e"), ("−Y", "Y·e"))
        ]
        return ((grid([*names, ["0", "0", "0", "1"]], ROW_INKS, "rows", by_row=True), EQUALS, matrix),)
    if "eye" in moment.show:
        return (
            (
                matrix,
                TIMES,
                numbers(world, ("ink",), "world", decimals=0),
                EQUALS,
                numbers(seen, ("accent",), "eye", decimals=1),
            ),
        )
    if "screen" in moment.show:
        screen = (
            (Text("÷ w →"), numbers(clip[:2] / clip[3], ("accent",), "screen"))
            if clip[3] > 1e-6
            else (Text("behind", "accent"),)
        )
        return (
            (
                numbers(projection, caption="perspective"),
                TIMES,
                numbers(seen, ("ink",), "eye", decimals=0),
                EQUALS,
                numbers(clip, caption="clip", decimals=0),
                *screen,
            ),
        )
    return ()


SCENE = Scene(build, (*ANGLES, *EYE, "fov"), ("rows", "eye", "screen"), (-4.0, 26.0))
