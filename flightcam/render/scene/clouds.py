"""A few fair-weather clouds, which give a sense of speed at height."""

import numpy as np
from pyglet import gl

from flightcam.chance import uniform
from flightcam.geometry.checks import Array
from flightcam.render.gl.mesh import Mesh, grid_triangles
from flightcam.render.gl.program import load_program

FIELD = 27_000.0  # metres after which they repeat
_ACROSS, _PUFFS = 6, 8


class Clouds:
    def __init__(self) -> None:
        count = _ACROSS * _ACROSS
        east, north, height, size = uniform(4 * count, 11).reshape(4, count, 1)
        row, column = np.divmod(np.arange(count)[:, None], _ACROSS)
        turn, spread, lump = uniform(3 * count * _PUFFS, 12).reshape(3, count, _PUFFS)
        spread, size = (np.arange(_PUFFS)[::-1] + spread) / _PUFFS, 0.7 + 0.6 * size
        radius = size * (250 - 120 * spread) * (0.8 + 0.4 * lump)
        columns = np.broadcast_arrays(
            (column + east) * FIELD / _ACROSS,
            (row + north) * FIELD / _ACROSS,
            2150 + 700 * height,
            size * spread * 370 * np.cos(2.4 * np.arange(_PUFFS) + turn),
            size * spread * 370 * np.sin(2.4 * np.arange(_PUFFS) + turn),
            0.55 * radius - 70,
            radius,
        )
        puffs = np.stack(columns, axis=-1).reshape(-1, 7)
        self._mesh = Mesh((3, 4), puffs.repeat(4, axis=0), grid_triangles(np.arange(len(puffs)) * 4, 2))
        self._program = load_program("clouds", f"FIELD {FIELD}")
        self._drift = gl.glGetUniformLocation(self._program.id, b"drift")

    def draw(self, origin: Array) -> None:
        self._program.use()
        gl.glUniform2f(self._drift, origin[0] % FIELD, origin[1] % FIELD)
        self._mesh.draw()
