"""Compiles the shaders in assets/shaders/."""

from typing import Any

from pyglet import gl
from pyglet.graphics.shader import Shader, ShaderProgram

from flightcam.render.gl.texture import UNITS
from flightcam.storage.paths import asset_path

FRAME_BINDING = 7  # where the `Frame` uniform block is bound; pyglet takes the low numbers


def load_program(name: str, *defines: str) -> Any:
    """One file holds both stages, under `#ifdef VERTEX` and `#else`. Each of `defines` is a name and its value."""
    head = "#version 330 core\n"
    for define in defines:
        head += f"#define {define}\n"
    source = _read_shader("common") + _read_shader(name)
    vertex = Shader(head + "#define VERTEX\n" + source, "vertex")
    fragment = Shader(head + source, "fragment")
    program = ShaderProgram(vertex, fragment)

    block = gl.glGetUniformBlockIndex(program.id, b"Frame")
    if block != gl.GL_INVALID_INDEX:  # the compiler may drop a block that the program never reads
        gl.glUniformBlockBinding(program.id, block, FRAME_BINDING)

    program.use()
    for sampler, unit in UNITS.items():
        gl.glUniform1i(gl.glGetUniformLocation(program.id, sampler.encode()), unit)  # ignored, if it has none
    return program


def _read_shader(name: str) -> str:
    return asset_path("shaders", f"{name}.glsl").read_text("utf-8")
