"""This module keeps the heights of the ground round the camera in a texture, for lakes to mirror the hills by."""

import numpy as np
from numpy.typing import NDArray

from flightcam.render.gl.texture import Texture
from flightcam.render.scene.tiles import CELLS, RING, ROW, Ints
from flightcam.terrain.terrain import CELL

_LEVEL = 2  # of detail, counted from the one with cells of CELL, whose vertices the table holds
SPACING = CELL * 2**_LEVEL  # metres between its heights
SIZE = RING * CELLS  # heights along a side. The table wraps, just as the mesh's slots do.


class HeightTable:
    """A HeightTable is right as far from the camera as its level of detail reaches."""

    def __init__(self) -> None:
        self._heights = np.zeros((SIZE, SIZE, 1), np.float32)
        self._texture = Texture("heights")
        self._has_changed = True

    def add_block(self, block: Ints, halvings: int, heights: NDArray[np.float32]) -> None:
        """Take in the height of each vertex of a block, from a terrain whose mesh is CELL halved so many times."""
        level, east, north = block.tolist()
        if level - halvings == _LEVEL:
            row, column = north * CELLS % SIZE, east * CELLS % SIZE
            self._heights[row : row + CELLS, column : column + CELLS] = heights.reshape(ROW, ROW, 1)[:-1, :-1]
            self._has_changed = True

    def bind(self) -> None:
        if self._has_changed:
            self._has_changed = False
            self._texture.fill(self._heights)
        self._texture.bind()
