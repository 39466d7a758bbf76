"""Drawing off screen, and reading back what was drawn."""

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.render.gl.buffers import generate
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.gl.texture import Texture


class RenderTarget:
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
        """Smoothly stretched to `size`, if that is another. It leaves that framebuffer bound."""
        how = gl.GL_NEAREST if size == self._size else gl.GL_LINEAR
        gl.glBindFramebuffer(gl.GL_READ_FRAMEBUFFER, self.framebuffer)
        gl.glBindFramebuffer(gl.GL_DRAW_FRAMEBUFFER, framebuffer)
        in_opengl(gl.glBlitFramebuffer, 0, 0, *self._size, 0, 0, *size, gl.GL_COLOR_BUFFER_BIT, how)
        gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, framebuffer)

    def _attach(self, buffer: int, storage: int, attachment: int) -> None:
        gl.glBindRenderbuffer(gl.GL_RENDERBUFFER, buffer)
        gl.glRenderbufferStorageMultisample(gl.GL_RENDERBUFFER, self._samples, storage, *self._size)
        gl.glFramebufferRenderbuffer(gl.GL_FRAMEBUFFER, attachment, gl.GL_RENDERBUFFER, buffer)


class ReflectionTarget(RenderTarget):
    """A target whose picture shaders can read, as their `mirror`."""

    def __init__(self) -> None:
        super().__init__()
        self._texture = Texture("mirror")
        self._texture_size = (0, 0)

    def show(self) -> None:
        """Copy what has just been drawn here to the texture."""
        self._texture.bind()
        if self._size != self._texture_size:
            self._texture_size = self._size
            width, height = self._size
            self._texture.fill(np.zeros((height, width, 4), np.uint8))
            for direction in (gl.GL_TEXTURE_WRAP_S, gl.GL_TEXTURE_WRAP_T):
                gl.glTexParameteri(gl.GL_TEXTURE_2D, direction, gl.GL_CLAMP_TO_EDGE)
        gl.glCopyTexSubImage2D(gl.GL_TEXTURE_2D, 0, 0, 0, 0, 0, *self._size)


def read_pixels(width: int, height: int) -> NDArray[np.uint8]:
    """The bound framebuffer as rows of RGB, top row first."""
    pixels = np.empty((height, width, 4), np.uint8)
    gl.glReadPixels(0, 0, width, height, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, pixels.ctypes.data)
    return np.ascontiguousarray(pixels[::-1, :, :3])  # OpenGL gives the bottom row first
