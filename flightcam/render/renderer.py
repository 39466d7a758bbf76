"""Draws a Picture with OpenGL 3.3."""

from functools import cached_property

import numpy as np
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.geometry.view import view_matrix
from flightcam.render.glyphs import atlas
from flightcam.render.gpu import FRAME_BINDING, generate, in_opengl, upload
from flightcam.render.ground import Ground
from flightcam.render.picture import Picture, View
from flightcam.render.sky import Sky
from flightcam.render.strokes import Strokes
from flightcam.sim.relief import PERIOD
from flightcam.sim.terrain import CELL

ORIGIN_STEP = 1000.0  # the floating origin moves by whole squares of the bold grid


class Renderer:
    def __init__(self) -> None:
        self.distance = 24_000.0
        self._frame = generate(gl.glGenBuffers)
        self._strokes = Strokes()
        gl.glBlendFunc(gl.GL_ONE, gl.GL_ONE_MINUS_SRC_ALPHA)  # shaders multiply by alpha themselves
        gl.glDepthFunc(gl.GL_LEQUAL)

    # Each pass is built when first needed, so that no screen waits for shaders it does not use.
    @cached_property
    def _ground(self) -> Ground:
        return Ground()

    @cached_property
    def _sky(self) -> Sky:
        return Sky()

    def draw(self, picture: Picture, framebuffer: int = 0) -> None:
        canvas = picture.canvas
        self._strokes.refresh()
        gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, framebuffer)
        gl.glDepthMask(True)
        in_opengl(gl.glClear, gl.GL_DEPTH_BUFFER_BIT)
        for view in picture.views:
            self._draw_view(view, canvas.size)
        gl.glViewport(0, 0, *canvas.size)
        gl.glDisable(gl.GL_DEPTH_TEST)
        gl.glEnable(gl.GL_BLEND)
        self._strokes.draw(canvas)
        atlas.tidy()

    def _draw_view(self, view: View, size: tuple[int, int]) -> None:
        origin = np.floor(view.camera.position / ORIGIN_STEP) * (ORIGIN_STEP, ORIGIN_STEP, 0)
        self._set_frame(view, origin)
        gl.glViewport(0, 0, *size)
        gl.glEnable(gl.GL_DEPTH_TEST)
        gl.glDepthMask(True)
        gl.glDisable(gl.GL_BLEND)
        if view.terrain and view.terrain.kind == "hills":
            gl.glEnable(gl.GL_CULL_FACE)
            self._ground.draw(view.terrain, view.light, view.camera.position, _sides(view), self.distance)
            gl.glDisable(gl.GL_CULL_FACE)
        gl.glDepthMask(False)
        if view.terrain:
            self._sky.draw_dome()
            gl.glEnable(gl.GL_BLEND)
            self._sky.draw_sun()
            if view.terrain.kind == "flat":
                self._sky.draw_plain()
        gl.glEnable(gl.GL_BLEND)
        self._strokes.draw(view.lines)

    def _set_frame(self, view: View, origin: Array) -> None:
        """Fill the `Frame` block of common.glsl."""
        eye, light = view.camera.position - origin, view.light
        x, y, _ = origin.tolist()
        block = np.array([
            *view_matrix(view.camera.orientation, eye).ravel("F").tolist(), *view.projection.ravel("F").tolist(),
            *eye.tolist(), self.distance, x / CELL, y / CELL, x % PERIOD, y % PERIOD,
            *light.toward_sun, 0, *light.sun, 0, *light.ambient, 0,
            *light.zenith, 0, *light.haze, 0, *light.glow, 0,
        ], np.float32)
        upload(gl.GL_UNIFORM_BUFFER, self._frame, block)
        gl.glBindBufferBase(gl.GL_UNIFORM_BUFFER, FRAME_BINDING, self._frame)


def _sides(view: View) -> Array:
    """Inward normals, in the world, of the planes through the eye and the four edges of the view."""
    wide, tall = view.box.width / 2 / view.focal, view.box.height / 2 / view.focal
    in_camera = np.array([[1, wide, 0], [-1, wide, 0], [0, tall, 1], [0, tall, -1]])
    return in_camera @ view.camera.orientation.T
