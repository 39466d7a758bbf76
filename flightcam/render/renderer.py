"""Draws a Picture with OpenGL 3.3.

Start at `Renderer._draw_view`. It has `_send_camera` hand the view matrix to OpenGL,
and then runs the passes in order. Each shader puts a point on the screen at projection * view * point.
"""

from dataclasses import replace
from functools import cached_property
from math import atan2, inf

import numpy as np
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.flat.canvas import Canvas
from flightcam.render.flat.canvas_pass import CanvasPass
from flightcam.render.flat.glyphs import atlas
from flightcam.render.gl.buffers import generate, upload
from flightcam.render.gl.program import FRAME_BINDING
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.gl.target import ReflectionTarget, RenderTarget
from flightcam.render.picture import FAR, ORIGIN_STEP, Picture, PlacedModel, View, origin_near
from flightcam.render.quality import QUALITIES, Quality
from flightcam.render.scene.clouds import Clouds
from flightcam.render.scene.landscape import Landscape
from flightcam.render.scene.model_pass import ModelPass
from flightcam.render.scene.sky import Sky
from flightcam.sim.cameras import Camera
from flightcam.terrain.terrain import CELL, ReliefMap

GRID_HEIGHT = 720  # in a picture of more pixels than this, the grid's lines widen in step
SKY_OVERLAP = 0.005  # radians by which the sky runs on below the far edge of the ground


class Renderer:
    """Draws a frame in two parts: the cameras' views, and then the canvas over them."""

    def __init__(self, quality: Quality = QUALITIES["medium"]) -> None:
        self.quality = quality
        self._frame_block = generate(gl.glGenBuffers)  # the buffer for the `Frame` block of common.glsl
        self._strokes = CanvasPass()
        self._target = RenderTarget()
        self._merged = RenderTarget()
        self._most_samples = _most_samples()
        gl.glBlendFunc(gl.GL_ONE, gl.GL_ONE_MINUS_SRC_ALPHA)  # shaders multiply by alpha themselves
        gl.glDepthFunc(gl.GL_LEQUAL)

    def draw_views(self, picture: Picture, framebuffer: int = 0) -> None:
        """OpenGL is set to work on these at once, so that the HUD can be laid out meanwhile."""
        canvas = picture.canvas
        outdoors = len(picture.views) == 1 and picture.views[0].terrain is not None
        size, samples = self._size_and_samples(picture, outdoors)
        off_screen = samples > 0 or size != canvas.size

        self._strokes.refresh()
        if outdoors and self.quality.rich and picture.views[0].lakes_can_mirror:
            self._draw_reflection(picture.views[0], size)
        if off_screen:
            self._target.bind(*size, samples)
        else:
            gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, framebuffer)
        _clear(canvas, outdoors and picture.views[0].box.width == canvas.width)
        for view in picture.views:
            self._draw_view(view, size)
            self._draw_lines(view, size)
        if off_screen:
            self._finished_target(size, samples).copy_to(framebuffer, canvas.size)
        over_land = outdoors and picture.views[0].relief_map is not None
        if off_screen or not over_land:  # or else it is at work already
            in_opengl(gl.glFlush)
        if over_land:
            self._land.get_ready(picture.views[0], self.quality)

    def draw_canvas(self, canvas: Canvas) -> None:
        """The HUD and the menus, over everything. This ends a frame."""
        self._strokes.refresh()
        gl.glViewport(0, 0, *canvas.size)
        gl.glDisable(gl.GL_DEPTH_TEST)
        gl.glEnable(gl.GL_BLEND)
        self._strokes.draw(canvas)
        atlas.tidy()

    def _draw_view(self, view: View, size: tuple[int, int]) -> None:
        """One camera's picture: ground, sky, trees, models and clouds, in that order."""
        terrain = view.terrain
        relief_map = view.relief_map

        origin = origin_near(view.camera.position)
        self._send_camera(view, origin, relief_map, size[1])
        _keep_to_box(view, size)
        gl.glEnable(gl.GL_DEPTH_TEST)

        solids = view.solids
        if relief_map:
            self._land.draw_ground(view, self.quality)
            self._draw_sky(view, ground_reach=0.95 * self.quality.distance)
            in_opengl(gl.glFlush)  # these are most of the pixels, so OpenGL begins on them while the rest is laid out
            self._land.draw_other_trees(view)
            solids = self._land.sights.in_view(view) + solids
        elif terrain:
            self._draw_sky(view, ground_reach=0.9 * FAR)
            self._sky.draw_plain()
        if solids:
            self._draw_solids(solids, origin)

        # Clouds, and then lines, are blended over the rest. They can be hidden, but hide nothing.
        gl.glEnable(gl.GL_BLEND)
        gl.glDepthMask(False)
        if terrain and relief_map:
            self._clouds.draw(origin, terrain.cloud_base)

    def _draw_reflection(self, view: View, size: tuple[int, int]) -> None:
        """What lakes mirror is what a camera under the water would see."""
        flip = np.array([1.0, 1.0, -1.0])
        camera = view.camera
        # Flipping its own up as well keeps the camera a rotation, and turns its picture upside down.
        below = Camera(flip[:, None] * camera.orientation * flip, flip * camera.position, camera.fov_y)
        self._mirror.bind(*size)
        _clear(view.lines, outdoors=True)
        self._draw_view(replace(view, camera=below, reflected=True), size)
        self._mirror.show()

    def _send_camera(self, view: View, origin: Array, relief_map: ReliefMap | None, height: int) -> None:
        """Hand the view matrix to OpenGL, in the `Frame` block that common.glsl gives every shader."""
        eye = view.camera.position - origin
        world_to_eye = view.matrix_from(origin)

        light = view.light
        x, y, _ = origin.tolist()
        map_width = relief_map.width if relief_map else ORIGIN_STEP
        east, north, fade = (view.terrain.edge if view.terrain else None) or (0, 0, inf)
        # One line for each member of the block. OpenGL reads a matrix column by column, which is NumPy's order "F".
        frame = np.array([
            *world_to_eye.ravel("F").tolist(),                 # view
            *view.projection.ravel("F").tolist(),              # projection
            *eye.tolist(), self.quality.distance,              # eye
            x / CELL, y / CELL, x % map_width, y % map_width,  # origin
            *light.toward_sun, 0,
            *light.sun, 0,
            *light.ambient, 0,
            *light.zenith, 0,
            *light.haze, 0,
            *light.thin_haze, 0,
            *light.glow, 0,
            -east - x, -north - y, east - x, north - y,        # map_corners
            *self.quality.grain, max(1, height / GRID_HEIGHT), 1 / fade,  # grain_ranges, line_width, fading
        ], np.float32)  # fmt: skip
        upload(gl.GL_UNIFORM_BUFFER, self._frame_block, frame)
        gl.glBindBufferBase(gl.GL_UNIFORM_BUFFER, FRAME_BINDING, self._frame_block)

    def _draw_sky(self, view: View, ground_reach: float) -> None:
        """It fills what the ground leaves. The ground is sure to stretch `ground_reach` metres from the camera."""
        height = abs(view.camera.position[2] - (min(view.terrain.bottom, 0) if view.terrain else 0))
        gl.glDisable(gl.GL_BLEND)
        gl.glDepthMask(False)
        self._sky.draw_dome(lowest=-atan2(height, ground_reach) - SKY_OVERLAP)
        gl.glEnable(gl.GL_BLEND)
        self._sky.draw_sun()

    def _draw_solids(self, solids: list[PlacedModel], origin: Array) -> None:
        gl.glEnable(gl.GL_CULL_FACE)
        self._solids.draw(solids, origin)
        gl.glDisable(gl.GL_CULL_FACE)

    def _draw_lines(self, view: View, size: tuple[int, int]) -> None:
        """They are placed on the whole canvas, so only the scissors keep them to the view's box."""
        gl.glViewport(0, 0, *size)
        self._strokes.draw(view.lines)
        gl.glDisable(gl.GL_SCISSOR_TEST)

    def _size_and_samples(self, picture: Picture, outdoors: bool) -> tuple[tuple[int, int], int]:
        """How many pixels to draw the views in, and how many samples to take in each."""
        width, height = picture.canvas.size
        resolution = self.quality.resolution if outdoors else 1.0
        size = max(1, round(width * resolution)), max(1, round(height * resolution))
        if picture.views and resolution == 1:
            return size, min(self.quality.samples, self._most_samples)
        return size, 0

    def _finished_target(self, size: tuple[int, int], samples: int) -> RenderTarget:
        """What was drawn off screen, with one colour for each pixel."""
        if samples == 0:
            return self._target
        # Samples may only be merged into a buffer of the same format, which a window's may not be.
        self._merged.bind(*size)
        self._target.copy_to(self._merged.framebuffer, size)
        return self._merged

    # Each pass is built when first needed, so that no screen waits for shaders that it does not use.
    @cached_property
    def _land(self) -> Landscape:
        return Landscape()

    @cached_property
    def _mirror(self) -> ReflectionTarget:
        return ReflectionTarget()

    @cached_property
    def _sky(self) -> Sky:
        return Sky()

    @cached_property
    def _clouds(self) -> Clouds:
        return Clouds()

    @cached_property
    def _solids(self) -> ModelPass:
        return ModelPass()


def _most_samples() -> int:
    """How many samples a pixel this OpenGL can take."""
    most = gl.GLint()
    gl.glGetIntegerv(gl.GL_MAX_SAMPLES, most)
    return int(most.value)


def _clear(canvas: Canvas, outdoors: bool) -> None:
    """Outdoors the ground and the sky cover every pixel, so only the depths need clearing."""
    gl.glDepthMask(True)
    if outdoors:
        in_opengl(gl.glClear, gl.GL_DEPTH_BUFFER_BIT)
    else:
        gl.glClearColor(*canvas.theme.paper)
        in_opengl(gl.glClear, gl.GL_DEPTH_BUFFER_BIT | gl.GL_COLOR_BUFFER_BIT)


def _keep_to_box(view: View, size: tuple[int, int]) -> None:
    """Fit what is drawn next into the view's box, in a picture of `size` pixels."""
    box = view.box
    canvas = view.lines
    if box.width == canvas.width and box.height == canvas.height:
        gl.glViewport(0, 0, *size)
        return
    scale = size[1] / canvas.height
    from_bottom = canvas.height - box.bottom  # OpenGL counts up from the bottom, and a canvas down from the top
    pixels = [round(units * scale) for units in (box.x, from_bottom, box.width, box.height)]
    gl.glViewport(*pixels)
    gl.glScissor(*pixels)
    gl.glEnable(gl.GL_SCISSOR_TEST)
