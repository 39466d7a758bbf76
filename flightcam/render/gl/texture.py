"""This module makes textures: the pictures and the tables of numbers that shaders read."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.render.gl.buffers import create_object

# Each texture has a unit of its own. The keys are the names that the shaders give their samplers.
TEXTURE_UNITS = {"atlas": 0, "ground_texture": 1, "detail": 2, "reflection": 3, "tree_table": 4, "far_detail": 5}
TABLE_WIDTH = 1024  # texels in a row of a table; a texel holds four numbers


class Texture:
    """A Texture holds what the shaders read through the sampler that is named `sampler`."""

    def __init__(self, sampler: str) -> None:
        self._name = create_object(gl.glGenTextures)
        self._unit = TEXTURE_UNITS[sampler]

    def bind(self) -> None:
        gl.glActiveTexture(gl.GL_TEXTURE0 + self._unit)
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._name)

    def fill(self, pixels: NDArray[np.uint8], smooth: bool = True) -> None:
        """Replace the texture with (height, width, 4) RGBA pixels. Mipmaps would triple software OpenGL's work."""
        smoothing = gl.GL_LINEAR if smooth else gl.GL_NEAREST
        self._replace(np.ascontiguousarray(pixels), gl.GL_RGBA8, gl.GL_UNSIGNED_BYTE, smoothing)

    def fill_table(self, numbers: NDArray[np.float32]) -> None:
        """Replace the texture with a table of numbers, four to a texel, for a shader to read with texelFetch."""
        rows = 1 + numbers.size // (4 * TABLE_WIDTH)
        table = np.zeros((rows, TABLE_WIDTH, 4), np.float32)
        table.reshape(-1)[: numbers.size] = numbers.ravel()
        self._replace(table, gl.GL_RGBA32F, gl.GL_FLOAT, gl.GL_NEAREST)

    def _replace(self, data: NDArray[Any], storage: int, number_type: int, smoothing: int) -> None:
        height, width, _ = data.shape
        self.bind()
        gl.glTexImage2D(gl.GL_TEXTURE_2D, 0, storage, width, height, 0, gl.GL_RGBA, number_type, data.ctypes.data)
        gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MIN_FILTER, smoothing)
        gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MAG_FILTER, smoothing)
