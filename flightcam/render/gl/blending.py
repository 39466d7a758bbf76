"""This module sets how the colours that are drawn next combine with those that are there already.

The alpha that is there is always kept, since the ground uses it to mark its grid lines.
"""

from pyglet import gl


def blend_by_opacity() -> None:
    """Let a shader's own alpha say how much it covers. The shaders multiply their colours by it themselves."""
    gl.glBlendFuncSeparate(gl.GL_ONE, gl.GL_ONE_MINUS_SRC_ALPHA, gl.GL_ZERO, gl.GL_ONE)


def blend_around_the_grid() -> None:
    """Let the alpha that is there already say how much is covered."""
    gl.glBlendFuncSeparate(gl.GL_DST_ALPHA, gl.GL_ONE_MINUS_DST_ALPHA, gl.GL_ZERO, gl.GL_ONE)
