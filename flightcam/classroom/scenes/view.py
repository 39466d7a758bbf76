"""A camera seen from outside, what it sees, and one landmark's way to the screen."""

from itertools import pairwise
from math import tan

import numpy as np

from flightcam.classroom.dials import ANGLES
from flightcam.classroom.figure import AXIS_INKS, Curve, Figure, Ink, Moment, Pane, Row, Scene, Text, grid, numbers
from flightcam.classroom.parts import EQUALS, TIMES
from flightcam.geometry.checks import Array
from flightcam.geometry.view import perspective, view_matrix
from flightcam.sim.cameras import Camera

EYE = ("eye_x", "eye_y", "eye_z")
ASPECT = 4 / 3
NEAR, FAR = 10.0, 2000.0

# The things in the panes, in metres.
LANDMARK = np.array([500.0, 650.0, 150.0])  # the top of a pyramid
LANDMARK_4D = np.array([*LANDMARK, 1])  # in homogeneous coordinates
HALF_BASE = 70  # of the pyramid
GRID_MARKS = np.arange(0.0, 1001, 100)
FRUSTUM_SLANT = 260  # from the eye to the middle of its top edge, whatever the field of view
AXIS_LENGTHS = (170, 330, 170)  # Y, the line of sight, reaches out of the frustum

VIEW_SYMBOLS = (( "Xx",  "Xy",  "Xz", "−X·e"),
                ( "Zx",  "Zy",  "Zz", "−Z·e"),
                ("−Yx", "−Yy", "−Yz",  "Y·e"),
                (  "0",   "0",   "0",    "1"))  # fmt: skip
ROW_INKS: tuple[Ink, ...] = ("x", "z", "y", "soft")


def build(moment: Moment) -> Figure:
    """Two panes of one landscape, over one stage of the landmark's way to the screen."""
    camera = Camera(moment.orientation, np.array(moment.triple(EYE)), moment.values["fov"])
    outside = Pane(("from outside",), centre=np.array([450.0, 450.0, 150.0]), reach=500)
    _add_landscape(outside)
    _add_frustum(outside, camera)
    _add_eye(outside, camera)
    inside = Pane(("what it sees",), camera=camera, aspect=ASPECT)
    _add_landscape(inside)
    return Figure([outside, inside], _board(moment, camera), wide=True)


def _ground_lines() -> list[Curve]:
    """In short pieces, so that only what is behind the camera is left out."""
    lines = []
    for at in GRID_MARKS:
        eastward = np.array([(x, at, 0.0) for x in GRID_MARKS])
        northward = np.array([(at, y, 0.0) for y in GRID_MARKS])
        lines += [Curve(eastward, "faint", width=1.5), Curve(northward, "faint", width=1.5)]
    return lines


GROUND = _ground_lines()


def _add_landscape(pane: Pane) -> None:
    """The ground and the pyramid."""
    pane.curves += GROUND
    round_a_square = np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0], [-1, -1, 0]])
    base = _ground_under(LANDMARK) + HALF_BASE * round_a_square
    for corner, following in pairwise(base):
        pane.curves.append(Curve(np.array([corner, following, LANDMARK]), "ink", width=2))
    pane.dot(LANDMARK, "accent", "L")


def _add_frustum(pane: Pane, camera: Camera) -> None:
    """The edges of what the camera sees."""
    up = tan(camera.fov_y / 2)
    right = ASPECT * up
    one_ahead = np.array([[-right, 1, -up], [right, 1, -up], [right, 1, up], [-right, 1, up]])  # in the body frame
    depth = FRUSTUM_SLANT / (1 + up * up) ** 0.5
    corners = camera.position + (depth * one_ahead) @ camera.orientation.T
    for i, corner in enumerate(corners):
        pane.curves.append(Curve(np.array([camera.position, corner, corners[i - 1]]), "soft", width=2))


def _add_eye(pane: Pane, camera: Camera) -> None:
    """The eye and its axes, with lines down to the ground and across to the landmark."""
    eye = camera.position
    pane.line(eye, _ground_under(eye), "soft", width=1.5, dashed=True)
    pane.line(eye, LANDMARK, "accent", width=2, dashed=True)
    pane.dot(eye, "ink", "e")
    for ink, length, axis in zip(AXIS_INKS, AXIS_LENGTHS, camera.orientation.T, strict=True):
        pane.arrow(eye, eye + length * axis, ink, ink.upper())


def _ground_under(point: Array) -> Array:
    return point * (1, 1, 0)


def _board(moment: Moment, camera: Camera) -> tuple[Row, ...]:
    """One row at most: the earliest stage that the step shows."""
    view = view_matrix(camera.orientation, camera.position)
    if "rows" in moment.show:
        return (_view_matrix_row(view),)
    if "eye" in moment.show:
        return (_world_to_eye_row(view),)
    if "screen" in moment.show:
        return (_eye_to_screen_row(view @ LANDMARK_4D, camera.fov_y),)
    return ()


def _view_matrix_row(view: Array) -> Row:
    in_symbols = grid(VIEW_SYMBOLS, ROW_INKS, "rows", by_row=True)
    return in_symbols, EQUALS, numbers(view, ROW_INKS, "view matrix", by_row=True)


def _world_to_eye_row(view: Array) -> Row:
    matrix = numbers(view, ROW_INKS, "view matrix", by_row=True)
    in_world = numbers(LANDMARK_4D, caption="world", decimals=0)
    in_eye = numbers(view @ LANDMARK_4D, ("accent",), "eye", decimals=1)
    return matrix, TIMES, in_world, EQUALS, in_eye


def _eye_to_screen_row(seen: Array, fov_y: float) -> Row:
    """From the eye's frame to clip coordinates, and then the division by w, which is the distance ahead."""
    projection = perspective(fov_y, ASPECT, NEAR, FAR)
    clip = projection @ seen
    matrix = numbers(projection, caption="perspective")
    in_eye = numbers(seen, caption="eye", decimals=0)
    product = (matrix, TIMES, in_eye, EQUALS, numbers(clip, caption="clip", decimals=0))
    x, y, _, w = clip
    if w <= 1e-6:
        return (*product, Text("behind", "accent"))
    return (*product, Text("÷ w →"), numbers((x / w, y / w), ("accent",), "screen"))


SCENE = Scene(
    build, sliders=(*ANGLES, *EYE, "fov"), shows=("rows", "eye", "screen"), view=(-4.0, 26.0), any_convention=False
)
