"""This module makes textures: the pictures and the tables of numbers that shaders read."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.render.gl.buffers import create_object

# Each texture has a unit of its own. The keys are the names that the shaders give their samplers.
TEXTURE_UNITS = {
    "atlas": 0,
    "ground_texture": 1,
    "detail": 2,
    "reflection": 3,
    "tree_table": 4,
    "far_detail": 5,
    "heights": 6,
}
TABLE_WIDTH = 1024  # texels in a row of a table; a texel holds four numbers

# For the bytes in a channel and the channels in a texel: how OpenGL stores it, names its channels, and types them.
_FORMATS = {
    (1, 4): (gl.GL_RGBA8, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE),
    (4, 4): (gl.GL_RGBA32F, gl.GL_RGBA, gl.GL_FLOAT),
    (4, 1): (gl.GL_R32F, gl.GL_RED, gl.GL_FLOAT),
}


def power_of_two_over(rows: int) -> int:
    """Return a height for a texture that grows. Software OpenGL compiles a shader again for any other height."""
    return 1 << rows.bit_length()


class Texture:
    """A Texture holds what the shaders read through the sampler that is named `sampler`. It may have several layers."""

    def __init__(self, sampler: str, has_layers: bool = False) -> None:
        self._name = create_object(gl.glGenTextures)
        self._unit = TEXTURE_UNITS[sampler]
        self._kind = gl.GL_TEXTURE_2D_ARRAY if has_layers else gl.GL_TEXTURE_2D

    def bind(self) -> None:
        gl.glActiveTexture(gl.GL_TEXTURE0 + self._unit)
        gl.glBindTexture(self._kind, self._name)

    def fill(self, texels: NDArray[Any], smooth: bool = True) -> None:
        """Replace the texture with bytes or float32s, indexed [row, column, channel], after the layer if it has those.

        It gets no mipmaps, which would triple software OpenGL's work.
        """
        texels = np.ascontiguousarray(texels)
        *size, channel_count = texels.shape
        storage, channels, number_type = _FORMATS[texels.itemsize, channel_count]
        send = gl.glTexImage2D if self._kind == gl.GL_TEXTURE_2D else gl.glTexImage3D
        self.bind()
        send(self._kind, 0, storage, *reversed(size), 0, channels, number_type, texels.ctypes.data)
        smoothing = gl.GL_LINEAR if smooth else gl.GL_NEAREST
        gl.glTexParameteri(self._kind, gl.GL_TEXTURE_MIN_FILTER, smoothing)
        gl.glTexParameteri(self._kind, gl.GL_TEXTURE_MAG_FILTER, smoothing)

    def fill_table(self, numbers: NDArray[np.float32]) -> None:
        """Replace the texture with a table of numbers, four to a texel, for a shader to read with texelFetch."""
        rows = power_of_two_over(numbers.size // (4 * TABLE_WIDTH))
        table = np.zeros((rows, TABLE_WIDTH, 4), np.float32)
        table.reshape(-1)[: numbers.size] = numbers.ravel()
        self.fill(table, smooth=False)
