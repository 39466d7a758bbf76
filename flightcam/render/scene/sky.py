"""The sky dome, the sun, and the flat terrain's plain."""

from bisect import bisect_right
from functools import cached_property
from math import degrees
from typing import Any

import numpy as np

from flightcam.render.gl.mesh import Mesh, grid_triangles
from flightcam.render.gl.program import load_program

_AROUND = 24
_ELEVATIONS = [-90, -40, -15, -7, -2.5, 0, 2.5, 5.5, 9, 13, 18, 24, 32, 42, 55, 70, 90]


class Sky:
    def __init__(self) -> None:
        up, around = np.meshgrid(np.radians(_ELEVATIONS), np.linspace(0, 2 * np.pi, _AROUND + 1), indexing="ij")
        points = np.stack([np.cos(up) * np.sin(around), np.cos(up) * np.cos(around), np.sin(up)], axis=-1)
        points[:, -1] = points[:, 0]
        corners = np.arange(len(_ELEVATIONS) - 1)[:, None] * (_AROUND + 1) + np.arange(_AROUND)
        self._dome = Mesh((3,), points.reshape(-1, 3), grid_triangles(corners, _AROUND + 1))
        self._square = Mesh((2,), np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]]), grid_triangles(np.array([0]), 2))
        self._sky, self._sun = load_program("sky"), load_program("sun")

    @cached_property
    def _plain(self) -> Any:
        return load_program("plain")

    def draw_dome(self, lowest: float) -> None:
        """Leaves out the bands under `lowest`, the elevation below which the ground is sure to cover it."""
        hidden = 6 * _AROUND * max(0, bisect_right(_ELEVATIONS, degrees(lowest)) - 1)
        self._sky.use()
        self._dome.draw(self._dome.count - hidden, first=hidden)

    def draw_sun(self) -> None:
        self._sun.use()
        self._square.draw()

    def draw_plain(self) -> None:
        self._plain.use()
        self._square.draw()
