"""This module hands triangles to OpenGL, which holds them ready to draw."""

import ctypes
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.render.gl.buffers import create_object, upload
from flightcam.render.gl.stopwatch import in_opengl

FLOAT_BYTES = 4
INDEX_BYTES = 4
INDICES_PER_SQUARE = 6  # two triangles of three corners


class Mesh:
    """A Mesh is a set of triangles in OpenGL's buffers.

    `vertices` has a row of numbers for each vertex. `layout` says how many of them go to each input of the vertex
    shader, so (3, 4) is a vec3 and then a vec4. `indices` names three vertices for each triangle. Without it, each
    three rows in turn make one.
    """

    def __init__(self, layout: Sequence[int], vertices: NDArray[Any], indices: NDArray[Any] | None = None) -> None:
        self.vertex_array = create_object(gl.glGenVertexArrays)
        self.buffer = create_object(gl.glGenBuffers)
        gl.glBindVertexArray(self.vertex_array)
        upload(gl.GL_ARRAY_BUFFER, self.buffer, vertices.astype(np.float32, copy=False), gl.GL_DYNAMIC_DRAW)
        _describe_vertex_layout(layout)

        self.indexed = indices is not None
        if indices is None:
            self.count = len(vertices)
        else:
            self.count = indices.size
            index_buffer = create_object(gl.glGenBuffers)
            upload(gl.GL_ELEMENT_ARRAY_BUFFER, index_buffer, indices.astype(np.uint32), gl.GL_STATIC_DRAW)

    def draw(self, count: int | None = None, first: int = 0) -> None:
        """Draw `count` corners, three to a triangle, starting at the corner `first`. By default, draw them all."""
        if count is None:
            count = self.count
        gl.glBindVertexArray(self.vertex_array)
        if self.indexed:
            in_opengl(gl.glDrawElements, gl.GL_TRIANGLES, count, gl.GL_UNSIGNED_INT, INDEX_BYTES * first)
        else:
            in_opengl(gl.glDrawArrays, gl.GL_TRIANGLES, first, count)


class MeshPart(NamedTuple):
    """A MeshPart is a run of a mesh's corners, which can be drawn alone."""

    mesh: Mesh
    first: int
    corners: int

    def draw(self) -> None:
        self.mesh.draw(self.corners, self.first)


class IndexRuns(NamedTuple):
    """IndexRuns lists runs of a mesh's indices, many of which OpenGL can draw in one call."""

    starts: NDArray[np.uintp]  # in bytes
    counts: NDArray[np.int32]
    bases: NDArray[np.int32]  # the vertex that each run counts from

    def some(self, which: NDArray[np.int64]) -> "IndexRuns":
        return IndexRuns(self.starts.take(which), self.counts.take(which), self.bases.take(which))

    def draw(self, first: int, end: int) -> None:
        """Draw the runs from `first` up to `end`, from the mesh that is bound."""
        # OpenGL is given the address of each array's first number, and reads on from there.
        starts = ctypes.c_void_p.from_buffer(self.starts.data, first * self.starts.itemsize)
        counts = ctypes.c_int.from_buffer(self.counts.data, first * self.counts.itemsize)
        bases = ctypes.c_int.from_buffer(self.bases.data, first * self.bases.itemsize)
        draw = gl.glMultiDrawElementsBaseVertex
        in_opengl(draw, gl.GL_TRIANGLES, counts, gl.GL_UNSIGNED_INT, ctypes.byref(starts), end - first, bases)


def _describe_vertex_layout(layout: Sequence[int]) -> None:
    """Tell OpenGL where in a vertex's row each of the shader's inputs lies."""
    row_bytes = FLOAT_BYTES * sum(layout)
    start = 0
    for location, width in enumerate(layout):
        gl.glEnableVertexAttribArray(location)
        gl.glVertexAttribPointer(location, width, gl.GL_FLOAT, False, row_bytes, ctypes.c_void_p(start))
        start += FLOAT_BYTES * width


def grid_triangles(corners: NDArray[np.int64], row_length: int) -> NDArray[np.int64]:
    """Return a row of six indices, which make two triangles, for each cell of a grid `row_length` vertices wide.

    `corners` holds the index of each cell's first vertex.
    """
    first, right, above, opposite = 0, 1, row_length, row_length + 1
    triangles: NDArray[np.int64] = corners.reshape(-1, 1) + np.array([first, right, opposite, first, opposite, above])
    return triangles


def quad_triangles(count: int) -> NDArray[np.int64]:
    """Return the indices of two triangles for each of `count` separate quads, which have four vertices each."""
    return grid_triangles(np.arange(count) * 4, row_length=2)
