"""The few OpenGL objects that the passes share."""

import ctypes
import time
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyglet import gl
from pyglet.graphics.shader import Shader, ShaderProgram

from flightcam.storage.places import asset_path

FRAME_BINDING = 7  # where the `Frame` uniform block is bound; pyglet takes the low numbers


class Stopwatch:
    """Adds up the time inside OpenGL's heavy calls. The rest of a frame is Python's share."""

    def __init__(self) -> None:
        self.running, self.seconds = False, 0.0
        self.clock: Callable[[], float] = time.perf_counter

    def __call__(self, function: Callable[..., object], *arguments: object) -> None:
        start = self.clock() if self.running else 0.0
        function(*arguments)
        self.seconds += self.clock() - start if self.running else 0.0


in_opengl = Stopwatch()


def generate(gl_gen: Callable[..., None]) -> int:
    name = gl.GLuint()
    gl_gen(1, name)
    return int(name.value)


def load_program(name: str, *defines: str) -> Any:
    """One file holds both stages, under `#ifdef VERTEX` and `#else`."""
    source = "".join(asset_path("shaders", f"{part}.glsl").read_text("utf-8") for part in ("common", name))
    head = "#version 330 core\n" + "".join(f"#define {define}\n" for define in defines)
    program = ShaderProgram(Shader(f"{head}#define VERTEX\n{source}", "vertex"), Shader(head + source, "fragment"))
    block = gl.glGetUniformBlockIndex(program.id, b"Frame")
    if block != gl.GL_INVALID_INDEX:
        gl.glUniformBlockBinding(program.id, block, FRAME_BINDING)
    return program


def upload(target: int, buffer: int, data: NDArray[Any], usage: int = gl.GL_STREAM_DRAW) -> None:
    gl.glBindBuffer(target, buffer)
    gl.glBufferData(target, data.nbytes, data.tobytes(), usage)


class Mesh:
    """Triangles whose vertices are rows of float32; `layout` gives each attribute's width."""

    def __init__(self, layout: Sequence[int], vertices: NDArray[Any], indices: NDArray[Any] | None = None) -> None:
        self.array, self.buffer = generate(gl.glGenVertexArrays), generate(gl.glGenBuffers)
        gl.glBindVertexArray(self.array)
        upload(gl.GL_ARRAY_BUFFER, self.buffer, vertices.astype(np.float32), gl.GL_DYNAMIC_DRAW)
        for location, width in enumerate(layout):
            gl.glEnableVertexAttribArray(location)
            start = ctypes.c_void_p(4 * sum(layout[:location]))
            gl.glVertexAttribPointer(location, width, gl.GL_FLOAT, False, 4 * sum(layout), start)
        self.indexed, self.count = indices is not None, len(vertices)
        if indices is not None:
            self.count = indices.size
            upload(gl.GL_ELEMENT_ARRAY_BUFFER, generate(gl.glGenBuffers), indices.astype(np.uint32), gl.GL_STATIC_DRAW)

    def draw(self, count: int | None = None, first: int = 0) -> None:
        gl.glBindVertexArray(self.array)
        count = self.count if count is None else count
        if self.indexed:
            in_opengl(gl.glDrawElements, gl.GL_TRIANGLES, count, gl.GL_UNSIGNED_INT, 4 * first)
        else:
            in_opengl(gl.glDrawArrays, gl.GL_TRIANGLES, first, count)


def grid_triangles(corners: NDArray[np.int64], row: int) -> NDArray[np.int64]:
    """Two triangles for each cell of a grid `row` vertices wide, given the cells' first corners."""
    triangles: NDArray[np.int64] = corners.reshape(-1, 1) + np.array([0, 1, row + 1, 0, row + 1, row])
    return triangles


class Target:
    """An off-screen picture with depth."""

    def __init__(self) -> None:
        self.framebuffer = generate(gl.glGenFramebuffers)
        self._buffers = [generate(gl.glGenRenderbuffers) for _ in range(2)]
        self._shape = (0, 0, 0)

    def bind(self, width: int, height: int, samples: int = 0) -> None:
        gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, self.framebuffer)
        if self._shape == (width, height, samples):
            return
        self._shape = (width, height, samples)
        parts = ((gl.GL_RGBA8, gl.GL_COLOR_ATTACHMENT0), (gl.GL_DEPTH_COMPONENT24, gl.GL_DEPTH_ATTACHMENT))
        for buffer, (storage, attachment) in zip(self._buffers, parts, strict=True):
            gl.glBindRenderbuffer(gl.GL_RENDERBUFFER, buffer)
            gl.glRenderbufferStorageMultisample(gl.GL_RENDERBUFFER, samples, storage, width, height)
            gl.glFramebufferRenderbuffer(gl.GL_FRAMEBUFFER, attachment, gl.GL_RENDERBUFFER, buffer)

    def copy_to(self, framebuffer: int, size: tuple[int, int]) -> None:
        """Stretched to `size` with no smoothing, which would cost software OpenGL 2 ms. It leaves that one bound."""
        gl.glBindFramebuffer(gl.GL_READ_FRAMEBUFFER, self.framebuffer)
        gl.glBindFramebuffer(gl.GL_DRAW_FRAMEBUFFER, framebuffer)
        in_opengl(gl.glBlitFramebuffer, 0, 0, *self._shape[:2], 0, 0, *size, gl.GL_COLOR_BUFFER_BIT, gl.GL_NEAREST)
        gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, framebuffer)


def read_pixels(width: int, height: int) -> NDArray[np.uint8]:
    """The bound framebuffer as rows of RGB, top row first."""
    pixels = np.empty((height, width, 4), np.uint8)
    gl.glReadPixels(0, 0, width, height, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, pixels.ctypes.data)
    return np.ascontiguousarray(pixels[::-1, :, :3])
