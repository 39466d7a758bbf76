"""This module asks OpenGL for new objects, and fills its buffers."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyglet import gl


def create_object(gl_gen: Callable[..., None]) -> int:
    """Create one object with a function such as `glGenBuffers`, and return the number by which OpenGL knows it."""
    name = gl.GLuint()
    gl_gen(1, name)
    return int(name.value)


def upload(target: int, buffer: int, data: NDArray[Any], usage: int = gl.GL_STREAM_DRAW) -> None:
    """Replace all that a buffer holds, and leave it bound to `target`."""
    gl.glBindBuffer(target, buffer)
    contiguous = np.ascontiguousarray(data)
    gl.glBufferData(target, data.nbytes, contiguous.ctypes.data, usage)
