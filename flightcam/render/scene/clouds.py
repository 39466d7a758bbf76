"""This module draws a few fair-weather clouds, which give a sense of speed at height."""

import numpy as np
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.gl.mesh import Mesh, quad_triangles
from flightcam.render.gl.program import load_program
from flightcam.seeded_random import uniform

FIELD_WIDTH = 27_000.0  # metres after which the clouds repeat
_ACROSS = 6  # the field is cut into this many squares each way, with a cloud somewhere in each
_PUFFS = 8  # in a cloud
_GOLDEN_ANGLE = 2.4  # radians from one puff round to the next, which spreads them evenly


class Clouds:
    """This pass draws every cloud, as soft puffs that face the camera."""

    def __init__(self) -> None:
        puffs = _make_puffs()
        self._mesh = Mesh((3, 4), puffs.repeat(4, axis=0), quad_triangles(len(puffs)))
        self._program = load_program("clouds", f"FIELD_WIDTH {FIELD_WIDTH}")
        self._field_offset = gl.glGetUniformLocation(self._program.id, b"field_offset")

    def draw(self, origin: Array, base: float) -> None:
        x, y, _ = origin.tolist()
        self._program.use()
        gl.glUniform3f(self._field_offset, x % FIELD_WIDTH, y % FIELD_WIDTH, base)
        self._mesh.draw()


def _make_puffs() -> Array:
    """Return a row for each puff, in metres: its cloud's centre, its offset from there, and its radius."""
    count = _ACROSS * _ACROSS
    row, column = np.divmod(np.arange(count)[:, None], _ACROSS)

    # These are random numbers from 0 to 1: four for each cloud, and three for each puff.
    east, north, height, bulk = uniform(4 * count, 11).reshape(4, count, 1)
    turn, stray, lump = uniform(3 * count * _PUFFS, 12).reshape(3, count, _PUFFS)

    centre_x = (column + east) * FIELD_WIDTH / _ACROSS
    centre_y = (row + north) * FIELD_WIDTH / _ACROSS
    centre_z = 700 * height  # over their base
    size = 0.7 + 0.6 * bulk

    # A cloud's puffs spiral in from its rim, and grow as they go.
    outward = (np.arange(_PUFFS)[::-1] + stray) / _PUFFS
    away = size * outward * 370
    around = _GOLDEN_ANGLE * np.arange(_PUFFS) + turn
    radius = size * (250 - 120 * outward) * (0.8 + 0.4 * lump)
    lift = 0.55 * radius - 70  # big puffs sit higher, which keeps the cloud's base flat

    columns = (centre_x, centre_y, centre_z, away * np.cos(around), away * np.sin(around), lift, radius)
    return np.stack(np.broadcast_arrays(*columns), axis=-1).reshape(-1, len(columns))
