"""This module draws a canvas with OpenGL."""

import numpy as np
from pyglet import gl

from flightcam.render.flat.canvas import Canvas
from flightcam.render.flat.glyphs import ATLAS_SIZE, atlas
from flightcam.render.flat.quads import QUAD_NUMBERS
from flightcam.render.gl.buffers import upload
from flightcam.render.gl.mesh import INDICES_PER_SQUARE, Mesh, quad_triangles
from flightcam.render.gl.program import load_program
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.gl.texture import Texture, power_of_two_over

_BATCH = 8192  # quads
_MIN_ROWS = 128  # of the atlas, which hold the HUD's letters


class CanvasPass:
    """The CanvasPass draws a canvas's quads, and keeps OpenGL's copy of the glyph atlas."""

    def __init__(self) -> None:
        self._program = load_program("canvas")
        self._size = gl.glGetUniformLocation(self._program.id, b"size")
        self._mesh = Mesh((4, 4, 4, 4), np.zeros((4, QUAD_NUMBERS)), quad_triangles(_BATCH))
        self._texture = Texture("atlas")
        self._texture.bind()
        gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MIN_FILTER, gl.GL_NEAREST)
        self._grow_to(_MIN_ROWS)
        self._written = atlas.written
        self._sent = 0  # how many of those letters the texture has

    def refresh(self) -> None:
        """Send OpenGL the letters that it has not seen yet."""
        if self._written is not atlas.written:  # the atlas has started afresh
            self._written = atlas.written
            self._sent = 0
        fresh = self._written[self._sent :]
        if fresh:
            tops, bottoms = zip(*fresh, strict=True)
            if max(bottoms) > self._rows:
                self._grow_to(min(power_of_two_over(max(bottoms)), ATLAS_SIZE))
            self._send_rows(min(tops), max(bottoms))
            self._sent = len(self._written)

    def draw(self, canvas: Canvas) -> None:
        quads = canvas.quads()
        if not len(quads):
            return
        self._program.use()
        gl.glUniform2f(self._size, *canvas.size)
        self._texture.bind()
        for start in range(0, len(quads), _BATCH):
            batch = quads[start : start + _BATCH]
            vertices = batch.repeat(4, axis=0)  # each corner gets the whole quad, and the shader works out its place
            upload(gl.GL_ARRAY_BUFFER, self._mesh.buffer, vertices)
            self._mesh.draw(INDICES_PER_SQUARE * len(batch))

    def _grow_to(self, rows: int) -> None:
        """Make the texture this many rows high. It holds only the top of the atlas, since the rest is seldom used."""
        self._rows = rows
        pixels = atlas.pixels.ctypes.data
        self._texture.bind()
        gl.glTexImage2D(gl.GL_TEXTURE_2D, 0, gl.GL_RG8, ATLAS_SIZE, rows, 0, gl.GL_RG, gl.GL_UNSIGNED_BYTE, pixels)

    def _send_rows(self, top: int, bottom: int) -> None:
        """Copy whole rows of the atlas to the texture."""
        rows = atlas.pixels[top:bottom]
        region = (0, top, ATLAS_SIZE, bottom - top)
        self._texture.bind()
        in_opengl(gl.glTexSubImage2D, gl.GL_TEXTURE_2D, 0, *region, gl.GL_RG, gl.GL_UNSIGNED_BYTE, rows.ctypes.data)
