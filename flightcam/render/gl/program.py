"""This module compiles the shaders in assets/shaders/."""

import re
from typing import Any

from pyglet import gl
from pyglet.graphics.shader import Shader, ShaderProgram

from flightcam.render.gl.texture import TEXTURE_UNITS
from flightcam.storage.paths import asset_path

FRAME_BINDING = 7  # where the `Frame` uniform block is bound; pyglet takes the low numbers


def load_program(name: str, *defines: str) -> Any:
    """Compile assets/shaders/`name`.glsl, with common.glsl put before it, and return the program.

    One file holds both stages: the vertex shader under `#ifdef VERTEX`, and the fragment shader under `#else`.
    Each of `defines` is a macro's name and its value, such as "CELL 50.0".
    """
    head = "#version 330 core\n"
    for define in defines:
        head += f"#define {define}\n"
    source = _read_shader("common") + _read_shader(name)
    vertex = Shader(head + "#define VERTEX\n" + source, "vertex")
    fragment = Shader(head + source, "fragment")
    program = ShaderProgram(vertex, fragment)

    # Connect the program to the buffer that holds the view matrix, which the renderer binds at FRAME_BINDING.
    block = gl.glGetUniformBlockIndex(program.id, b"Frame")
    if block != gl.GL_INVALID_INDEX:  # The compiler may drop a block that the program never reads.
        gl.glUniformBlockBinding(program.id, block, FRAME_BINDING)

    # Connect each sampler to its texture. OpenGL ignores those that this program does not have.
    program.use()
    for sampler, unit in TEXTURE_UNITS.items():
        location = gl.glGetUniformLocation(program.id, sampler.encode())
        gl.glUniform1i(location, unit)
    return program


def _read_shader(name: str) -> str:
    """Return a shader's text. GLSL has no `#include`, so each such line is replaced here by the file that it names."""
    text = asset_path("shaders", f"{name}.glsl").read_text("utf-8")
    return re.sub(r'#include "(\w+)\.glsl"', lambda line: _read_shader(line[1]), text)
