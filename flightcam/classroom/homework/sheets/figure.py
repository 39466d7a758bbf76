"""This module draws a sheet's figures as SVG: the aircraft among the world's axes. They print well in black."""

from html import escape
from math import radians

import numpy as np

from flightcam.classroom.homework.reference import turn_about
from flightcam.conventions.words import world_ways
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import matrix_from_euler

WIDTH, HEIGHT = 350, 270  # in SVG's units
_UNITS_PER_METRE = 14.0
_AXIS_LENGTH = 8.4  # metres
_ARC_RADIUS = 1.1  # metres
_ARC_FROM_CENTRE = 6.4  # metres
_AXIS_COLOURS = ("#c24a00", "#007a58", "#005fa8")
_INK = "#0b1420"
_TOWARD_LIGHT = np.array([0.2, 0.4, 0.89])

# The drawing is a parallel projection, seen from the north-east and above. Its rows are the page's right and up.
_RIGHT, _AHEAD, _UP = matrix_from_euler(0, radians(24), radians(235)).T
_TO_PAGE = _UNITS_PER_METRE * np.array([_RIGHT, -_UP])  # SVG counts y downward


def axes_figure(aircraft: Array, convention: Convention) -> str:
    """Draw the aircraft with all its angles at 0, and an arrow round each axis that shows a positive angle.

    `aircraft` has a row for each corner of the model's triangles: a position, a normal and a colour.
    """
    arcs = [_positive_arc(place, convention) for place in range(3)]
    return _svg([*_world_axes(convention), _aircraft(aircraft, convention.at_zero), *arcs], "the world's axes")


def attitude_figure(aircraft: Array, orientation: Array, convention: Convention) -> str:
    """Draw the aircraft in an attitude, with arrows along its right wing and its nose. `orientation` is flightcam's."""
    wing, nose, _ = orientation.T
    arrows = [
        _arrow(np.array([5.2 * wing, 6.9 * wing]), _INK) + _label("right wing", 6.9 * wing, _INK, is_aside=True),
        _arrow(np.array([4.4 * nose, 6.9 * nose]), _INK) + _label("nose", 6.9 * nose, _INK, is_aside=True),
    ]
    return _svg([*_world_axes(convention), _aircraft(aircraft, orientation), *arrows], "the aircraft's attitude")


def _svg(parts: list[str], about: str) -> str:
    box = f"{-WIDTH // 2} {-HEIGHT // 2} {WIDTH} {HEIGHT}"
    return f'<svg viewBox="{box}" role="img" aria-label="{escape(about)}">{"".join(parts)}</svg>'


def _world_axes(convention: Convention) -> list[str]:
    parts = []
    for axis, letter, way, colour in zip(
        convention.world_axes, "xyz", world_ways(convention), _AXIS_COLOURS, strict=True
    ):
        tip = _AXIS_LENGTH * axis
        parts += [_arrow(np.array([0 * axis, tip]), colour), _label(f"{letter} {way}", tip, colour)]
    return parts


def _positive_arc(place: int, convention: Convention) -> str:
    """Draw most of a circle round one of the world's axes. It is the path of a point under a growing angle."""
    turn = turn_about("xyz"[place], convention)
    along = convention.world_axes[place]
    behind = _AHEAD - (_AHEAD @ along) * along  # The circle's gap is on its far side, where the axis would hide it.
    start = convention.world_axes @ (_ARC_FROM_CENTRE * along + _ARC_RADIUS * behind / np.linalg.norm(behind))
    path = [convention.world_axes.T @ turn.matrix(radians(angle)) @ start for angle in range(30, 301, 15)]
    return _arrow(np.array(path), _AXIS_COLOURS[place])


def _aircraft(aircraft: Array, orientation: Array) -> str:
    """Draw the model's triangles from the farthest to the nearest, in shades of grey."""
    corners = aircraft[:, 0:3].reshape(-1, 3, 3) @ orientation.T
    normals = aircraft[::3, 3:6] @ orientation.T
    lightness = aircraft[::3, 6:9].mean(axis=1) * (0.72 + 0.24 * normals @ _TOWARD_LIGHT)
    distances = (corners.mean(axis=1) @ _AHEAD).round(6)  # rounded, so that every processor sorts them alike
    faces_the_eye = normals @ _AHEAD < -1e-6

    triangles = []
    for index in np.argsort(-distances, kind="stable"):
        if faces_the_eye[index]:
            grey = "#" + 3 * f"{round(30 + 225 * lightness[index]):02x}"
            triangles.append(f'<path d="M{_points(corners[index])}z" fill="{grey}" stroke="{grey}"/>')
    return f'<g stroke-width=".4" stroke-linejoin="round">{"".join(triangles)}</g>'


def _arrow(path: Array, colour: str) -> str:
    """Draw a line through points of the world, with a head at the last."""
    before, tip = path[-2:] @ _TO_PAGE.T
    along = (tip - before) / np.linalg.norm(tip - before)
    across = np.array([-along[1], along[0]])
    head = _written(np.array([tip + 5 * along, tip - 4 * along + 3.5 * across, tip - 4 * along - 3.5 * across]))
    line = f'<path d="M{_points(path)}" fill="none" stroke="{colour}" stroke-width="1.5"/>'
    return f'{line}<path d="M{head}z" fill="{colour}"/>'


def _label(text: str, tip: Array, colour: str, is_aside: bool = False) -> str:
    """Write a text beyond an arrow's tip or, `is_aside`, next to it, where an axis's own label is not."""
    x, y = _TO_PAGE @ tip
    is_upright = abs(x) < 1
    if is_upright and is_aside:
        anchor, x, y = "start", x + 9, y + 4
    elif is_upright:
        anchor, y = "middle", y + (17 if y > 0 else -9)
    elif is_aside and y > 0:
        anchor, x, y = ("end", x + 12, y + 19) if x > 0 else ("start", x - 12, y + 19)
    elif is_aside:
        anchor, x, y = ("start", x - 6, y - 10) if x > 0 else ("end", x + 6, y - 10)
    else:
        anchor, x, y = ("start", x + 8, y + 8) if x > 0 else ("end", x - 8, y + 8)
    return f'<text x="{x:z.0f}" y="{y:z.0f}" fill="{colour}" text-anchor="{anchor}">{escape(text)}</text>'


def _points(in_world: Array) -> str:
    return _written(in_world @ _TO_PAGE.T)


def _written(on_page: Array) -> str:
    return " ".join(f"{x:z.1f},{y:z.1f}" for x, y in on_page.tolist())
