"""Asks OpenGL for new objects, and fills its buffers."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyglet import gl


def generate(gl_gen: Callable[..., None]) -> int:
    """The number by which OpenGL knows a new object, from a function such as `glGenBuffers`."""
    name = gl.GLuint()
    gl_gen(1, name)
    return int(name.value)


def upload(target: int, buffer: int, data: NDArray[Any], usage: int = gl.GL_STREAM_DRAW) -> None:
    """Replace all that a buffer holds, and leave it bound to `target`."""
    gl.glBindBuffer(target, buffer)
    in_rows = np.ascontiguousarray(data)
    gl.glBufferData(target, data.nbytes, in_rows.ctypes.data, usage)
