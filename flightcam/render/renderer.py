"""This module draws a Picture with OpenGL 3.3.

To follow the view matrix to the screen, read these in order:

1. `View.matrix` in picture.py makes it from the camera.
2. `Renderer._draw_view` draws what that camera sees, one pass after another.
3. `Renderer._send_camera` copies the matrix into the `Frame` block of assets/shaders/common.glsl.
4. `clip_from_world` in common.glsl puts each vertex at projection * view * point. model.glsl is its simplest user.
"""

from dataclasses import replace
from functools import cached_property
from math import atan2, pi

import numpy as np
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.flat.canvas import Canvas
from flightcam.render.flat.canvas_pass import CanvasPass
from flightcam.render.flat.glyphs import atlas
from flightcam.render.gl.blending import blend_by_opacity
from flightcam.render.gl.buffers import create_object, upload
from flightcam.render.gl.program import FRAME_BINDING
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.gl.target import ReflectionTarget, RenderTarget, max_samples
from flightcam.render.picture import FAR, GivenMatrices, Picture, View, floating_origin
from flightcam.render.quality import QUALITIES, Quality
from flightcam.render.scene.clouds import Clouds
from flightcam.render.scene.landscape import Landscape
from flightcam.render.scene.model_pass import ModelPass
from flightcam.render.scene.ribbon_pass import RibbonPass
from flightcam.render.scene.scenery_uniforms import scenery_uniforms
from flightcam.render.scene.sky import Sky
from flightcam.sim.cameras import Camera

SKY_OVERLAP = 0.005  # radians by which the sky runs on below the far edge of the ground


class Renderer:
    """A Renderer draws a frame in two parts: the cameras' views, and then the canvas over them."""

    def __init__(self, quality: Quality = QUALITIES["medium"]) -> None:
        self.quality = quality
        self._frame_block = create_object(gl.glGenBuffers)  # the buffer for the `Frame` block of common.glsl
        self._canvas_pass = CanvasPass()
        self._target = RenderTarget()  # for views that are multisampled, or drawn at a lower resolution
        self._resolve_target = RenderTarget()  # in which each pixel's samples are averaged
        self._max_samples = max_samples()
        blend_by_opacity()
        gl.glDepthFunc(gl.GL_LEQUAL)

    def draw_views(self, picture: Picture, framebuffer: int = 0) -> None:
        """Draw the picture's 3D views into a framebuffer. Framebuffer 0 is the window.

        OpenGL may still be filling pixels when this returns, so the caller can lay out the HUD meanwhile.
        """
        canvas = picture.canvas
        views = picture.views
        is_outdoors = len(views) == 1 and views[0].terrain is not None
        size, samples = self._size_and_samples(picture, is_outdoors)
        needs_target = samples > 0 or size != canvas.size

        self._canvas_pass.refresh()
        if is_outdoors and self.quality.extra_detail and views[0].lakes_can_reflect:
            self._draw_reflection(views[0], size)

        if needs_target:
            self._target.bind(*size, samples)
        else:
            gl.glBindFramebuffer(gl.GL_FRAMEBUFFER, framebuffer)
        _clear(canvas)
        for view in views:
            self._draw_view(view, size)
            self._draw_lines(view, size)
        if picture.inset:
            self._draw_inset(picture.inset, size)
        if needs_target:
            self._resolve_samples(size, samples).copy_to(framebuffer, canvas.size)

        # A flush sets OpenGL to work. A landscape that is drawn straight into the framebuffer has had one already.
        has_landscape = is_outdoors and views[0].relief_map is not None
        if needs_target or not has_landscape:
            in_opengl(gl.glFlush)
        if has_landscape:
            self._landscape.prepare_next_frame(views[0], self._quality_for(views[0]))

    def draw_canvas(self, canvas: Canvas) -> None:
        """Draw the HUD and the menus over everything else. This ends a frame."""
        self._canvas_pass.refresh()
        gl.glViewport(0, 0, *canvas.size)
        gl.glDisable(gl.GL_DEPTH_TEST)
        gl.glEnable(gl.GL_BLEND)
        self._canvas_pass.draw(canvas)
        atlas.tidy()

    def _draw_view(self, view: View, size: tuple[int, int], is_inset: bool = False) -> None:
        """Draw what one camera sees: ground, sky, trees, models, clouds and trails. `size` is in pixels."""
        origin = floating_origin(view.camera.position)
        self._send_camera(view, origin, pixel_height=size[1])
        _set_viewport(view, size)
        gl.glEnable(gl.GL_DEPTH_TEST)
        # From under a lake the shore is seen from below, and a student's mirrored view turns every triangle over.
        if view.terrain and not view.is_reflection and view.given is None:
            gl.glEnable(gl.GL_CULL_FACE)

        if view.relief_map:
            quality = self._quality_for(view)
            landscape = self._inset_landscape if is_inset else self._landscape
            landscape.draw_ground(view, _for_an_inset(quality) if is_inset else quality)
            self._draw_sky(view, ground_radius=0.95 * quality.distance)
            in_opengl(gl.glFlush)  # Those are most of the pixels, so OpenGL starts on them while the rest is laid out.
            landscape.draw_scenery(view, origin, self._model_pass)
        elif view.terrain:
            self._draw_sky(view, ground_radius=0.9 * FAR)
            if view.has_eye:
                self._sky.draw_plain()
        if view.models:
            self._model_pass.draw(view.models, origin)
        gl.glDisable(gl.GL_CULL_FACE)

        # Clouds, trails and then lines are blended over the rest. They can be hidden, but hide nothing.
        gl.glEnable(gl.GL_BLEND)
        gl.glDepthMask(False)
        if view.terrain and view.relief_map:
            self._clouds.draw(origin, view.terrain.cloud_base)
        if view.ribbons and not view.is_reflection:
            self._ribbon_pass.draw(view, origin)

    def _draw_inset(self, view: View, size: tuple[int, int]) -> None:
        """Draw a small view over the others. It has a landscape of its own, since its camera may be far from theirs."""
        _set_viewport(view, size)
        _clear(view.lines)
        self._draw_view(view, size, is_inset=True)
        self._draw_lines(view, size)
        if view.relief_map:
            self._inset_landscape.prepare_next_frame(view, _for_an_inset(self._quality_for(view)))

    def _send_camera(self, view: View, origin: Array, pixel_height: int) -> None:
        """Hand the view and projection matrices to every shader, by filling the `Frame` block of common.glsl."""
        # NumPy keeps a matrix row by row, but OpenGL reads it column by column, which NumPy calls order "F".
        view_columns = view.matrix_from(origin).ravel(order="F")
        projection_columns = view.projection.ravel(order="F")
        scenery = scenery_uniforms(view, self._quality_for(view), origin, pixel_height)

        block = np.concatenate([view_columns, projection_columns, scenery], dtype=np.float32)
        upload(gl.GL_UNIFORM_BUFFER, self._frame_block, block)
        gl.glBindBufferBase(gl.GL_UNIFORM_BUFFER, FRAME_BINDING, self._frame_block)

    def _draw_reflection(self, view: View, size: tuple[int, int]) -> None:
        """Draw the world as the camera's mirror image under the water sees it, into the texture that lakes show."""
        flip_z = np.diag([1.0, 1.0, -1.0])
        camera = view.camera
        # The flip on the left mirrors the camera in the water. The one on the right reverses the camera's own up,
        # which makes the matrix a rotation again, and turns its picture upside down.
        orientation = flip_z @ camera.orientation @ flip_z
        under_water = Camera(orientation, flip_z @ camera.position, camera.fov_y)
        given = view.given and GivenMatrices(
            view=view.given.view @ np.diag([1, 1, -1, 1]), projection=np.diag([1, -1, 1, 1]) @ view.given.projection
        )

        self._reflection.bind(*size)
        _clear(view.lines)
        self._draw_view(replace(view, camera=under_water, is_reflection=True, given=given), size)
        self._reflection.copy_to_texture()

    def _draw_sky(self, view: View, ground_radius: float) -> None:
        """Fill with sky what the ground leaves. The ground is sure to stretch `ground_radius` metres from the eye."""
        lowest_ground = min(view.terrain.bottom, 0) if view.terrain else 0
        height = abs(view.camera.position[2] - lowest_ground)
        ground_begins = -pi if view.given else -atan2(height, ground_radius)  # Given matrices may clip it away.
        gl.glDisable(gl.GL_BLEND)
        gl.glDepthMask(False)
        self._sky.draw_dome(lowest_elevation=ground_begins - SKY_OVERLAP)
        gl.glEnable(gl.GL_BLEND)
        self._sky.draw_sun()

    def _draw_lines(self, view: View, size: tuple[int, int]) -> None:
        """Draw a view's lines. They are placed on the whole canvas, so only the scissor test keeps them in its box."""
        gl.glViewport(0, 0, *size)
        self._canvas_pass.draw(view.lines)
        gl.glDisable(gl.GL_SCISSOR_TEST)

    def _quality_for(self, view: View) -> Quality:
        if view.least_reach > self.quality.distance:
            return self.quality._replace(distance=view.least_reach)
        return self.quality

    def _size_and_samples(self, picture: Picture, is_outdoors: bool) -> tuple[tuple[int, int], int]:
        """Return the width and height in pixels at which to draw the views, and the samples to take in each pixel."""
        width, height = picture.canvas.size
        resolution = self.quality.resolution if is_outdoors else 1.0
        size = max(1, round(width * resolution)), max(1, round(height * resolution))
        if picture.views and resolution == 1:
            return size, min(self.quality.samples, self._max_samples)
        return size, 0

    def _resolve_samples(self, size: tuple[int, int], samples: int) -> RenderTarget:
        """Return a target that holds what was drawn off screen, with each pixel's samples averaged to one colour."""
        if samples == 0:
            return self._target
        # Samples may only be averaged into a buffer of the same format, which a window's may not be.
        self._resolve_target.bind(*size)
        self._target.copy_to(self._resolve_target.framebuffer, size)
        return self._resolve_target

    # Each pass is built when first needed, so that no screen waits for shaders that it does not use.
    @cached_property
    def _landscape(self) -> Landscape:
        return Landscape()

    @cached_property
    def _inset_landscape(self) -> Landscape:
        return Landscape()

    @cached_property
    def _reflection(self) -> ReflectionTarget:
        return ReflectionTarget()

    @cached_property
    def _sky(self) -> Sky:
        return Sky()

    @cached_property
    def _clouds(self) -> Clouds:
        return Clouds()

    @cached_property
    def _model_pass(self) -> ModelPass:
        return ModelPass()

    @cached_property
    def _ribbon_pass(self) -> RibbonPass:
        return RibbonPass()


def _for_an_inset(quality: Quality) -> Quality:
    """Leave out the reflections, which are made for the main view, and detail that is too small to see."""
    return quality._replace(extra_detail=False, detail_ranges=(0, 0))


def _clear(canvas: Canvas) -> None:
    """Clear the bound framebuffer. That is quicker even if all will be covered, as it brings the pixels into cache."""
    gl.glDepthMask(True)
    gl.glClearColor(*canvas.theme.paper)
    in_opengl(gl.glClear, gl.GL_DEPTH_BUFFER_BIT | gl.GL_COLOR_BUFFER_BIT)


def _set_viewport(view: View, size: tuple[int, int]) -> None:
    """Fit what is drawn next into the view's box, in a framebuffer of `size` pixels."""
    box = view.box
    canvas = view.lines
    if view.fills_canvas or view.is_reflection:  # A reflection fills its own texture.
        gl.glViewport(0, 0, *size)
        return
    pixels_per_unit = size[1] / canvas.height
    from_bottom = canvas.height - box.bottom  # OpenGL counts up from the bottom, and a canvas down from the top.
    rectangle = [round(units * pixels_per_unit) for units in (box.x, from_bottom, box.width, box.height)]
    gl.glViewport(*rectangle)
    gl.glScissor(*rectangle)
    gl.glEnable(gl.GL_SCISSOR_TEST)
