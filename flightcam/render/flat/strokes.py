"""Draws canvases."""

import numpy as np
from pyglet import gl

from flightcam.render.flat.canvas import Canvas
from flightcam.render.flat.glyphs import ATLAS_SIZE, atlas
from flightcam.render.gl.buffers import generate, upload
from flightcam.render.gl.mesh import Mesh, grid_triangles
from flightcam.render.gl.program import load_program
from flightcam.render.gl.stopwatch import in_opengl

_BATCH = 8192  # quads


class Strokes:
    def __init__(self) -> None:
        self._program = load_program("canvas")
        self._size = gl.glGetUniformLocation(self._program.id, b"size")
        self._mesh = Mesh((4, 4, 4, 4), np.zeros((4, 16)), grid_triangles(np.arange(_BATCH) * 4, 2))
        self._texture = generate(gl.glGenTextures)
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._texture)
        gl.glTexImage2D(gl.GL_TEXTURE_2D, 0, gl.GL_RG8, ATLAS_SIZE, ATLAS_SIZE, 0, gl.GL_RG, gl.GL_UNSIGNED_BYTE, None)
        gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MIN_FILTER, gl.GL_NEAREST)
        self._written, self._sent = atlas.written, 0

    def refresh(self) -> None:
        """Send OpenGL the letters that it has not seen yet."""
        if fresh := atlas.written[self._sent if self._written is atlas.written else 0 :]:
            top, bottom = fresh[0][0], max(bottom for _, bottom in fresh)
            gl.glBindTexture(gl.GL_TEXTURE_2D, self._texture)
            in_opengl(
                gl.glTexSubImage2D,
                gl.GL_TEXTURE_2D,
                0,
                0,
                top,
                ATLAS_SIZE,
                bottom - top,
                gl.GL_RG,
                gl.GL_UNSIGNED_BYTE,
                atlas.pixels[top:bottom].ctypes.data,
            )
            self._written, self._sent = atlas.written, len(atlas.written)

    def draw(self, canvas: Canvas) -> None:
        quads = canvas.quads()
        if not len(quads):
            return
        self._program.use()
        gl.glUniform2f(self._size, *canvas.size)
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._texture)
        for start in range(0, len(quads), _BATCH):
            batch = quads[start : start + _BATCH]
            upload(gl.GL_ARRAY_BUFFER, self._mesh.buffer, batch.repeat(4, axis=0))
            self._mesh.draw(6 * len(batch))
