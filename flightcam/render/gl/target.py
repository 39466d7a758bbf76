"""This module lets OpenGL draw off screen, and reads back what was drawn."""

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.render.gl.buffers import create_object
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.gl.texture import Texture


class RenderTarget:
    """A RenderTarget is an off-screen framebuffer, with a colour and a depth for each pixel."""

    def __init__(self) -> None:
        self.framebuffer = create_object(gl.glGenFramebuffers)
        self._colours = create_object(gl.glGenRenderbuffers)
        self._depths = create_object(gl.glGenRenderbuffers)
        self._size = (0, 0)
        self._samples = 0

    def bind(self, width: int, height: int, samples: int = 0) -> None:
        """Make OpenGL draw into this target. Its buffers are made anew only when their size or samples change."""
        gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, self.framebuffer)
        if (width, height) != self._size or samples != self._samples:
            self._size = (width, height)
            self._samples = samples
            self._attach(self._colours, gl.GL_RGBA8, gl.GL_COLOR_ATTACHMENT0)
            self._attach(self._depths, gl.GL_DEPTH_COMPONENT24, gl.GL_DEPTH_ATTACHMENT)

    def copy_to(self, framebuffer: int, size: tuple[int, int]) -> None:
        """Copy the colours to a framebuffer of `size` pixels, stretched if need be, and leave that one bound."""
        filtering = gl.GL_NEAREST if size == self._size else gl.GL_LINEAR
        gl.glBindFramebuffer(gl.GL_READ_FRAMEBUFFER, self.framebuffer)
        gl.glBindFramebuffer(gl.GL_DRAW_FRAMEBUFFER, framebuffer)
        in_opengl(gl.glBlitFramebuffer, 0, 0, *self._size, 0, 0, *size, gl.GL_COLOR_BUFFER_BIT, filtering)
        gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, framebuffer)

    def _attach(self, buffer: int, storage: int, attachment: int) -> None:
        gl.glBindRenderbuffer(gl.GL_RENDERBUFFER, buffer)
        gl.glRenderbufferStorageMultisample(gl.GL_RENDERBUFFER, self._samples, storage, *self._size)
        gl.glFramebufferRenderbuffer(gl.GL_FRAMEBUFFER, attachment, gl.GL_RENDERBUFFER, buffer)


class ReflectionTarget(RenderTarget):
    """A ReflectionTarget is a target whose picture shaders can read, through their sampler `reflection`."""

    def __init__(self) -> None:
        super().__init__()
        self._texture = Texture("reflection")
        self._texture_size = (0, 0)

    def copy_to_texture(self) -> None:
        """Copy what has just been drawn here to the texture."""
        self._texture.bind()
        if self._size != self._texture_size:
            self._texture_size = self._size
            width, height = self._size
            self._texture.fill(np.zeros((height, width, 4), np.uint8))
            for direction in (gl.GL_TEXTURE_WRAP_S, gl.GL_TEXTURE_WRAP_T):
                gl.glTexParameteri(gl.GL_TEXTURE_2D, direction, gl.GL_CLAMP_TO_EDGE)
        gl.glCopyTexSubImage2D(gl.GL_TEXTURE_2D, 0, 0, 0, 0, 0, *self._size)


def max_samples() -> int:
    """Return the most samples that this OpenGL can take in one pixel."""
    samples = gl.GLint()
    gl.glGetIntegerv(gl.GL_MAX_SAMPLES, samples)
    return int(samples.value)


def read_pixels(width: int, height: int) -> NDArray[np.uint8]:
    """Return the bound framebuffer's pixels as a (height, width, 3) array of RGB, top row first."""
    pixels = np.empty((height, width, 4), np.uint8)
    gl.glReadPixels(0, 0, width, height, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, pixels.ctypes.data)
    return np.ascontiguousarray(pixels[::-1, :, :3])  # OpenGL gives the bottom row first
