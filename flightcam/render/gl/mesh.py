"""Triangles that OpenGL holds, ready to draw."""

import ctypes
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.render.gl.buffers import generate, upload
from flightcam.render.gl.stopwatch import in_opengl

FLOAT_BYTES = 4
INDEX_BYTES = 4
INDICES_A_SQUARE = 6  # two triangles of three corners


class Mesh:
    """Triangles whose vertices are rows of float32; `layout` gives each attribute's width."""

    def __init__(self, layout: Sequence[int], vertices: NDArray[Any], indices: NDArray[Any] | None = None) -> None:
        self.array = generate(gl.glGenVertexArrays)
        self.buffer = generate(gl.glGenBuffers)
        gl.glBindVertexArray(self.array)
        upload(gl.GL_ARRAY_BUFFER, self.buffer, vertices.astype(np.float32, copy=False), gl.GL_DYNAMIC_DRAW)
        _describe_rows(layout)

        self.indexed = indices is not None
        if indices is None:
            self.count = len(vertices)
        else:
            self.count = indices.size
            index_buffer = generate(gl.glGenBuffers)
            upload(gl.GL_ELEMENT_ARRAY_BUFFER, index_buffer, indices.astype(np.uint32), gl.GL_STATIC_DRAW)

    def draw(self, count: int | None = None, first: int = 0) -> None:
        """`count` and `first` are in corners, three to a triangle. With neither, it draws them all."""
        if count is None:
            count = self.count
        gl.glBindVertexArray(self.array)
        if self.indexed:
            in_opengl(gl.glDrawElements, gl.GL_TRIANGLES, count, gl.GL_UNSIGNED_INT, INDEX_BYTES * first)
        else:
            in_opengl(gl.glDrawArrays, gl.GL_TRIANGLES, first, count)


def _describe_rows(layout: Sequence[int]) -> None:
    """Tell OpenGL where in a vertex's row each of the shader's inputs lies."""
    row_bytes = FLOAT_BYTES * sum(layout)
    start = 0
    for location, width in enumerate(layout):
        gl.glEnableVertexAttribArray(location)
        gl.glVertexAttribPointer(location, width, gl.GL_FLOAT, False, row_bytes, ctypes.c_void_p(start))
        start += FLOAT_BYTES * width


def grid_triangles(corners: NDArray[np.int64], row: int) -> NDArray[np.int64]:
    """Two triangles for each cell of a grid `row` vertices wide, given the cells' first corners."""
    triangles: NDArray[np.int64] = corners.reshape(-1, 1) + np.array([0, 1, row + 1, 0, row + 1, row])
    return triangles


def quad_triangles(count: int) -> NDArray[np.int64]:
    """Two triangles for each of `count` separate quads, which have four vertices each."""
    return grid_triangles(np.arange(count) * 4, 2)
