"""This module draws the sky dome, the sun, and the flat terrain's plain."""

from bisect import bisect_right
from functools import cached_property
from math import degrees
from typing import Any

import numpy as np

from flightcam.render.gl.mesh import INDICES_PER_SQUARE, Mesh, grid_triangles, quad_triangles
from flightcam.render.gl.program import load_program

_AROUND = 24  # squares in each band of the dome
# Degrees at the edges of the bands. They crowd at the horizon, where the colour changes fastest.
_ELEVATIONS = [-90, -40, -15, -7, -4, -2.5, 0, 2.5, 5.5, 9, 13, 18, 24, 32, 42, 55, 70, 90]


class Sky:
    """Sky holds the passes that draw what lies endlessly far away."""

    def __init__(self) -> None:
        self._dome = _make_dome()
        self._square = Mesh((2,), np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]]), quad_triangles(1))
        self._sky = load_program("sky")
        self._sun = load_program("sun")

    @cached_property
    def _plain(self) -> Any:
        return load_program("plain")

    def draw_dome(self, lowest_elevation: float) -> None:
        """Draw the sky down to `lowest_elevation`, in radians. Below that, the ground is sure to cover it."""
        hidden_bands = max(0, bisect_right(_ELEVATIONS, degrees(lowest_elevation)) - 1)
        hidden = INDICES_PER_SQUARE * _AROUND * hidden_bands
        self._sky.use()
        self._dome.draw(self._dome.count - hidden, first=hidden)

    def draw_sun(self) -> None:
        self._sun.use()
        self._square.draw()

    def draw_plain(self) -> None:
        """Draw level ground out to the horizon. One square covers the view, and the shader finds the ground in it."""
        self._plain.use()
        self._square.draw()


def _make_dome() -> Mesh:
    """Return a sphere of unit directions, in bands from the bottom up."""
    row = _AROUND + 1
    up, around = np.meshgrid(np.radians(_ELEVATIONS), np.linspace(0, 2 * np.pi, row), indexing="ij")
    points = np.stack([np.cos(up) * np.sin(around), np.cos(up) * np.cos(around), np.sin(up)], axis=-1)
    points[:, -1] = points[:, 0]  # exactly, so that rounding leaves no seam
    corners = np.arange(len(_ELEVATIONS) - 1)[:, None] * row + np.arange(_AROUND)
    return Mesh((3,), points.reshape(-1, 3), grid_triangles(corners, row))
