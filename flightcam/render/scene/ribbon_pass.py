"""This module draws trails, as ribbons from wing tip to wing tip. assets/shaders/ribbon.glsl shapes them."""

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.gl.buffers import upload
from flightcam.render.gl.mesh import INDICES_PER_SQUARE, Mesh, grid_triangles
from flightcam.render.gl.program import load_program
from flightcam.render.picture import HALF_SPAN, Ribbon, View
from flightcam.sim.flown_path import NEWEST_DRAWN, OLDER_DRAWN, PIECE, POSITION, TIME, WING

LINE_WIDTH = 1.6  # canvas units
_STRIPS = 3
_VERTICES_A_POINT = 2 * _STRIPS
_LAYOUT = (4, 4, 3)
_MOST_POINTS = NEWEST_DRAWN + OLDER_DRAWN + 16


class RibbonPass:
    """This pass draws a view's ribbons. Each is sent afresh in every frame, since it ends at the aircraft."""

    def __init__(self) -> None:
        self._program = load_program("ribbon")
        self._tint = gl.glGetUniformLocation(self._program.id, b"tint")
        self._half_line = gl.glGetUniformLocation(self._program.id, b"half_line")
        self._aircraft = gl.glGetUniformLocation(self._program.id, b"aircraft")
        corners = _VERTICES_A_POINT * np.arange(_MOST_POINTS)[:, None] + 2 * np.arange(_STRIPS)
        self._mesh = Mesh(_LAYOUT, np.zeros((1, sum(_LAYOUT))), grid_triangles(corners, _VERTICES_A_POINT))

    def draw(self, view: View, origin: Array) -> None:
        self._program.use()
        gl.glUniform1f(self._half_line, LINE_WIDTH / 2 / max(abs(view.focal), 1.0))
        for ribbon in view.ribbons:
            if len(ribbon.points) > 1:
                gl.glUniform4f(self._tint, *ribbon.tint)
                gl.glUniform3f(self._aircraft, *(ribbon.points[-1, POSITION] - origin).tolist())
                upload(gl.GL_ARRAY_BUFFER, self._mesh.buffer, _vertices(ribbon, origin))
                self._mesh.draw((len(ribbon.points) - 1) * _STRIPS * INDICES_PER_SQUARE)


def _vertices(ribbon: Ribbon, origin: Array) -> NDArray[np.float32]:
    """Return the shader's three inputs for each vertex. Their numbers are kept small, to stay exact in float32."""
    points = ribbon.points
    rows = np.empty((len(points), sum(_LAYOUT)), np.float32)
    rows[:, 0:3] = points[:, POSITION] - origin
    rows[:, 3] = points[:, TIME] - np.floor(points[-1, TIME])
    rows[:, 4:7] = HALF_SPAN * points[:, WING]
    rows[:, 7] = points[:, PIECE] - points[-1, PIECE]
    rows[:, 8:11] = np.gradient(points[:, POSITION], axis=0)
    return rows.repeat(_VERTICES_A_POINT, axis=0)
