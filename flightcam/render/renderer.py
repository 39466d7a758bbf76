"""Draws a Picture with OpenGL 3.3."""

from functools import cached_property
from math import atan2

import numpy as np
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.geometry.view import view_matrix
from flightcam.render.flat.canvas import Canvas
from flightcam.render.flat.glyphs import atlas
from flightcam.render.flat.strokes import Strokes
from flightcam.render.gl.buffers import generate, upload
from flightcam.render.gl.program import FRAME_BINDING
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.gl.target import Target
from flightcam.render.picture import FAR, Picture, View
from flightcam.render.quality import QUALITIES, Quality
from flightcam.render.scene.clouds import Clouds
from flightcam.render.scene.ground import Ground
from flightcam.render.scene.sky import Sky
from flightcam.render.scene.solids import Solids
from flightcam.terrain.terrain import CELL

ORIGIN_STEP = 1000.0  # the floating origin moves by whole squares of the bold grid


class Renderer:
    def __init__(self, quality: Quality = QUALITIES["medium"]) -> None:
        self.quality = quality
        self._frame, self._strokes = generate(gl.glGenBuffers), Strokes()
        self._target, self._merged = Target(), Target()
        most = gl.GLint()
        gl.glGetIntegerv(gl.GL_MAX_SAMPLES, most)
        self._most_samples = most.value
        gl.glBlendFunc(gl.GL_ONE, gl.GL_ONE_MINUS_SRC_ALPHA)  # shaders multiply by alpha themselves
        gl.glDepthFunc(gl.GL_LEQUAL)

    # Each pass is built when first needed, so that no screen waits for shaders that it does not use.
    @cached_property
    def _ground(self) -> Ground:
        return Ground()

    @cached_property
    def _sky(self) -> Sky:
        return Sky()

    @cached_property
    def _clouds(self) -> Clouds:
        return Clouds()

    @cached_property
    def _solids(self) -> Solids:
        return Solids()

    def draw_views(self, picture: Picture, framebuffer: int = 0) -> None:
        """OpenGL is set to work on these at once, so that the HUD can be laid out meanwhile."""
        canvas, views = picture.canvas, picture.views
        self._strokes.refresh()
        outdoors = len(views) == 1 and views[0].terrain is not None
        resolution = self.quality.resolution if outdoors else 1.0
        samples = min(self.quality.samples, self._most_samples) if views and resolution == 1 else 0
        size = max(1, round(canvas.size[0] * resolution)), max(1, round(canvas.size[1] * resolution))
        aside = samples > 0 or size != canvas.size  # the 3D part is drawn off screen, then copied
        if aside:
            self._target.bind(*size, samples)
        else:
            gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, framebuffer)
        gl.glDepthMask(True)
        gl.glClearColor(*canvas.theme.paper)
        in_opengl(gl.glClear, gl.GL_DEPTH_BUFFER_BIT | (0 if outdoors else gl.GL_COLOR_BUFFER_BIT))
        for view in views:
            self._draw_view(view, size)
        if aside:
            if samples:  # samples may only be merged into a buffer of the same format, which a window's may not be
                self._merged.bind(*size)
                self._target.copy_to(self._merged.framebuffer, size)
            (self._merged if samples else self._target).copy_to(framebuffer, canvas.size)
        in_opengl(gl.glFlush)

    def draw_canvas(self, canvas: Canvas) -> None:
        self._strokes.refresh()
        gl.glViewport(0, 0, *canvas.size)
        gl.glDisable(gl.GL_DEPTH_TEST)
        gl.glEnable(gl.GL_BLEND)
        self._strokes.draw(canvas)
        atlas.tidy()

    def _draw_view(self, view: View, size: tuple[int, int]) -> None:
        origin = np.floor(view.camera.position / ORIGIN_STEP) * (ORIGIN_STEP, ORIGIN_STEP, 0)
        self._set_frame(view, origin)
        box, scale = view.box, size[1] / view.lines.height
        if (box.width, box.height) == (view.lines.width, view.lines.height):
            gl.glViewport(0, 0, *size)
        else:
            pixels = [round(n * scale) for n in (box.x, view.lines.height - box.bottom, box.width, box.height)]
            gl.glViewport(*pixels)
            gl.glScissor(*pixels)
            gl.glEnable(gl.GL_SCISSOR_TEST)
        gl.glEnable(gl.GL_DEPTH_TEST)
        gl.glDepthMask(True)
        if view.terrain:
            self._draw_outdoors(view)
        gl.glEnable(gl.GL_BLEND)
        if view.solids:
            gl.glEnable(gl.GL_CULL_FACE)
            self._solids.draw(view.solids, origin)
            gl.glDisable(gl.GL_CULL_FACE)
        gl.glDepthMask(False)
        if view.terrain and view.terrain.relief_map:
            self._clouds.draw(origin)
        gl.glViewport(0, 0, *size)
        self._strokes.draw(view.lines)
        gl.glDisable(gl.GL_SCISSOR_TEST)

    def _draw_outdoors(self, view: View) -> None:
        assert view.terrain
        gl.glDisable(gl.GL_BLEND)
        if view.terrain.relief_map:
            gl.glEnable(gl.GL_CULL_FACE)
            self._ground.draw(view.terrain, view.light, view.camera.position, view.sides, self.quality.distance)
            gl.glDisable(gl.GL_CULL_FACE)
        gl.glDepthMask(False)
        reach = 0.95 * self.quality.distance if view.terrain.relief_map else 0.9 * FAR
        self._sky.draw_dome(-atan2(view.camera.position[2], reach) - 0.005)
        gl.glEnable(gl.GL_BLEND)
        self._sky.draw_sun()
        if not view.terrain.relief_map:
            self._sky.draw_plain()

    def _set_frame(self, view: View, origin: Array) -> None:
        """Fill the `Frame` block of common.glsl."""
        eye, light = view.camera.position - origin, view.light
        x, y, _ = origin.tolist()
        relief_map = view.terrain.relief_map if view.terrain else None
        map_width = relief_map.width if relief_map else ORIGIN_STEP
        block = np.array([
            *view_matrix(view.camera.orientation, eye).ravel("F").tolist(), *view.projection.ravel("F").tolist(),
            *eye.tolist(), self.quality.distance, x / CELL, y / CELL, x % map_width, y % map_width,
            *light.toward_sun, 0, *light.sun, 0, *light.ambient, 0, *light.zenith, 0, *light.haze, 0, *light.glow, 0,
        ], np.float32)  # fmt: skip
        upload(gl.GL_UNIFORM_BUFFER, self._frame, block)
        gl.glBindBufferBase(gl.GL_UNIFORM_BUFFER, FRAME_BINDING, self._frame)
