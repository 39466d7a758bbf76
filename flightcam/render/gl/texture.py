"""Pictures and tables that shaders read. Each has a texture unit of its own."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.render.gl.buffers import generate

# By the name that shaders give the sampler.
UNITS = {"atlas": 0, "painting": 1, "grain": 2, "mirror": 3, "trees": 4, "far_grain": 5}
TABLE_WIDTH = 1024


class Texture:
    """What a shader's sampler of this name reads."""

    def __init__(self, sampler: str) -> None:
        self._name = generate(gl.glGenTextures)
        self._unit = UNITS[sampler]

    def bind(self) -> None:
        gl.glActiveTexture(gl.GL_TEXTURE0 + self._unit)
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._name)

    def fill(self, pixels: NDArray[np.uint8], smooth: bool = True) -> None:
        """From rows of red, green, blue and alpha. It has no mipmaps, which would triple software OpenGL's work."""
        smoothing = gl.GL_LINEAR if smooth else gl.GL_NEAREST
        self._replace(np.ascontiguousarray(pixels), gl.GL_RGBA8, gl.GL_UNSIGNED_BYTE, smoothing)

    def fill_table(self, numbers: NDArray[np.float32]) -> None:
        """For a shader to fetch four at a time, by their place in rows of TABLE_WIDTH fours."""
        rows = 1 + numbers.size // (4 * TABLE_WIDTH)
        table = np.zeros((rows, TABLE_WIDTH, 4), np.float32)
        table.reshape(-1)[: numbers.size] = numbers.ravel()
        self._replace(table, gl.GL_RGBA32F, gl.GL_FLOAT, gl.GL_NEAREST)

    def _replace(self, data: NDArray[Any], storage: int, kind: int, smoothing: int) -> None:
        height, width, _ = data.shape
        self.bind()
        gl.glTexImage2D(gl.GL_TEXTURE_2D, 0, storage, width, height, 0, gl.GL_RGBA, kind, data.ctypes.data)
        gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MIN_FILTER, smoothing)
        gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MAG_FILTER, smoothing)
