"""Drawing off screen, and reading back what was drawn."""

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.render.gl.buffers import generate
from flightcam.render.gl.stopwatch import in_opengl


class Target:
    """An off-screen picture with depth."""

    def __init__(self) -> None:
        self.framebuffer = generate(gl.glGenFramebuffers)
        self._colours = generate(gl.glGenRenderbuffers)
        self._depths = generate(gl.glGenRenderbuffers)
        self._size = (0, 0)
        self._samples = 0

    def bind(self, width: int, height: int, samples: int = 0) -> None:
        """Draw here from now on. The buffers are made anew only when their size or their samples change."""
        gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, self.framebuffer)
        if (width, height) != self._size or samples != self._samples:
            self._size = (width, height)
            self._samples = samples
            self._attach(self._colours, gl.GL_RGBA8, gl.GL_COLOR_ATTACHMENT0)
            self._attach(self._depths, gl.GL_DEPTH_COMPONENT24, gl.GL_DEPTH_ATTACHMENT)

    def copy_to(self, framebuffer: int, size: tuple[int, int]) -> None:
        """Stretched to `size` with no smoothing, which would cost software OpenGL 2 ms. It leaves that one bound."""
        gl.glBindFramebuffer(gl.GL_READ_FRAMEBUFFER, self.framebuffer)
        gl.glBindFramebuffer(gl.GL_DRAW_FRAMEBUFFER, framebuffer)
        in_opengl(gl.glBlitFramebuffer, 0, 0, *self._size, 0, 0, *size, gl.GL_COLOR_BUFFER_BIT, gl.GL_NEAREST)
        gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, framebuffer)

    def _attach(self, buffer: int, storage: int, attachment: int) -> None:
        gl.glBindRenderbuffer(gl.GL_RENDERBUFFER, buffer)
        gl.glRenderbufferStorageMultisample(gl.GL_RENDERBUFFER, self._samples, storage, *self._size)
        gl.glFramebufferRenderbuffer(gl.GL_FRAMEBUFFER, attachment, gl.GL_RENDERBUFFER, buffer)


def read_pixels(width: int, height: int) -> NDArray[np.uint8]:
    """The bound framebuffer as rows of RGB, top row first."""
    pixels = np.empty((height, width, 4), np.uint8)
    gl.glReadPixels(0, 0, width, height, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, pixels.ctypes.data)
    return np.ascontiguousarray(pixels[::-1, :, :3])  # OpenGL gives the bottom row first
