"""This scene shows a camera from outside, what it sees, and one landmark's way to the screen.

The panes are in flightcam's coordinates, as all panes are. The sliders and the board are in the convention's.
"""

from itertools import pairwise
from math import tan

import numpy as np

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.parameters import ANGLES, EYE
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import EQUALS, TIMES, body_axes
from flightcam.conventions.words import eye_rows
from flightcam.figures.board import Row, Text, grid, numbers
from flightcam.figures.inks import AXIS_INKS, Ink
from flightcam.figures.page import Figure
from flightcam.figures.pane import ORIGIN, Curve, Pane
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.view import perspective
from flightcam.sim.cameras import Camera

ASPECT = 4 / 3
NEAR, FAR = 10.0, 2000.0

# The things in the panes, in metres.
LANDMARK = np.array([500.0, 650.0, 150.0])  # the top of a pyramid
HALF_BASE = 70  # of the pyramid
GRID_MARKS = np.arange(0.0, 1001, 100)
FRUSTUM_SLANT = 260  # from the eye to the middle of its top edge, whatever the field of view
WORLD_AXIS_LENGTH = 160
EYE_AXIS_LENGTH = 170
LINE_OF_SIGHT_LENGTH = 330  # of an axis that points forward, so that it reaches out of the frustum


def build(moment: Moment) -> Figure:
    """Show two panes of one landscape, over the stages of the landmark's way to the screen."""
    convention = moment.convention
    position = np.array(moment.triple(EYE)) @ convention.world_axes
    camera = Camera(moment.orientation, position, moment.values["fov"])
    outside = Pane(("from outside",), centre=np.array([350.0, 380.0, 140.0]), reach=540)
    _add_landscape(outside)
    _add_frustum(outside, camera)
    _add_eye(outside, camera, convention)
    _add_world_axes(outside, convention)
    inside = Pane(("what it sees",), camera=camera, aspect=ASPECT)
    _add_landscape(inside)
    return Figure([outside, inside], _board(moment, camera), wide=True)


def _ground_lines() -> list[Curve]:
    """Return the ground's grid in short pieces, so that only what is behind the camera is left out."""
    lines = []
    for at in GRID_MARKS:
        eastward = np.array([(x, at, 0.0) for x in GRID_MARKS])
        northward = np.array([(at, y, 0.0) for y in GRID_MARKS])
        lines += [Curve(eastward, "faint", width=1.5), Curve(northward, "faint", width=1.5)]
    return lines


GROUND = _ground_lines()


def _add_landscape(pane: Pane) -> None:
    """Draw the ground and the pyramid."""
    pane.curves += GROUND
    round_a_square = np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0], [-1, -1, 0]])
    base = _ground_under(LANDMARK) + HALF_BASE * round_a_square
    for corner, following in pairwise(base):
        pane.curves.append(Curve(np.array([corner, following, LANDMARK]), "ink", width=2))
    pane.dot(LANDMARK, "accent", "L")


def _add_world_axes(pane: Pane, convention: Convention) -> None:
    """Draw the convention's x, y and z at the origin, which is a corner of the ground."""
    for ink, axis in zip(AXIS_INKS, convention.world_axes, strict=True):
        pane.arrow(ORIGIN, WORLD_AXIS_LENGTH * axis, ink, ink, width=2)


def _add_frustum(pane: Pane, camera: Camera) -> None:
    """Draw the edges of what the camera sees."""
    up = tan(camera.fov_y / 2)
    right = ASPECT * up
    one_ahead = np.array([[-right, 1, -up], [right, 1, -up], [right, 1, up], [-right, 1, up]])  # in the body frame
    depth = FRUSTUM_SLANT / (1 + up * up) ** 0.5
    corners = camera.position + (depth * one_ahead) @ camera.orientation.T
    for i, corner in enumerate(corners):
        pane.curves.append(Curve(np.array([camera.position, corner, corners[i - 1]]), "soft", width=2))


def _add_eye(pane: Pane, camera: Camera, convention: Convention) -> None:
    """Draw the eye and its axes, with lines down to the ground and across to the landmark."""
    eye = camera.position
    pane.line(eye, _ground_under(eye), "soft", width=1.5, dashed=True)
    pane.line(eye, LANDMARK, "accent", width=2, dashed=True)
    pane.dot(eye, "ink", "e")
    for ink, way, axis in zip(AXIS_INKS, convention.body, body_axes(convention, camera.orientation), strict=True):
        length = LINE_OF_SIGHT_LENGTH if way == "F" else EYE_AXIS_LENGTH
        pane.arrow(eye, eye + length * axis, ink, ink.upper())


def _ground_under(point: Array) -> Array:
    return point * (1, 1, 0)


def _board(moment: Moment, camera: Camera) -> tuple[Row, ...]:
    """Write a row for each stage that the step shows."""
    convention = moment.convention
    view = convention.view_matrix(camera.orientation, convention.world_axes @ camera.position)
    landmark = np.array([*(convention.world_axes @ LANDMARK), 1])  # in homogeneous coordinates
    row_inks: list[Ink] = [AXIS_INKS["XYZ".index(row[-1])] for row in eye_rows(convention)]
    row_inks.append("soft")
    in_numbers = numbers(view, row_inks, "view matrix", by_row=True)

    rows: list[Row] = []
    if "rows" in moment.show:
        in_symbols = grid(symbolic_matrices.view_cells(convention), row_inks, "rows", by_row=True)
        rows.append((in_symbols, EQUALS, in_numbers))
    if "eye" in moment.show:
        in_world = numbers(landmark, caption="world", decimals=0)
        in_eye = numbers(view @ landmark, ("accent",), "eye", decimals=1)
        rows.append((in_numbers, TIMES, in_world, EQUALS, in_eye))
    if "screen" in moment.show:
        rows.append(_eye_to_screen_row(view @ landmark, camera.fov_y))
    return tuple(rows)


def _eye_to_screen_row(seen: Array, fov_y: float) -> Row:
    """Write the way from the eye's frame to clip coordinates, and then the division by w, the distance ahead."""
    projection = perspective(fov_y, ASPECT, NEAR, FAR)
    clip = projection @ seen
    matrix = numbers(projection, caption="perspective")
    in_eye = numbers(seen, caption="eye", decimals=0)
    product = (matrix, TIMES, in_eye, EQUALS, numbers(clip, caption="clip", decimals=0))
    x, y, _, w = clip
    if w <= 1e-6:
        return (*product, Text("behind", "accent"))
    return (*product, Text("÷ w →"), numbers((x / w, y / w), ("accent",), "screen"))


SCENE = Scene(build, sliders=(*ANGLES, *EYE, "fov"), shows=("rows", "eye", "screen"), view=(-22.0, 26.0))
