"""This module draws the ground with its trees and landmarks, which all stream in as the camera moves."""

from math import dist

import numpy as np
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.gl.blending import blend_around_the_grid, blend_by_opacity
from flightcam.render.picture import View, floating_origin
from flightcam.render.quality import Quality
from flightcam.render.scene.ground import Ground
from flightcam.render.scene.model_pass import ModelPass
from flightcam.render.scene.occlusion import LEEWAY
from flightcam.render.scene.trees import Trees
from flightcam.render.scene.visible_landmarks import VisibleLandmarks

_LONGEST_STEP = 45.0  # metres that a camera flies in a frame; any more is a jump


class Landscape:
    """A Landscape keeps the ground, the trees and the landmarks in step, and draws them in the quickest order."""

    def __init__(self) -> None:
        self._landmarks = VisibleLandmarks()
        self._ground = Ground()
        self._trees = Trees()
        self._last_eye = np.full(3, np.inf)

    def draw_ground(self, view: View, quality: Quality) -> None:
        self._prepare(view, view.real_eye, quality)
        gl.glDisable(gl.GL_BLEND)
        gl.glDepthMask(True)
        self._ground.draw(view, quality)

    def draw_scenery(self, view: View, origin: Array, model_pass: ModelPass) -> None:
        """Draw what stands on the ground: the shadows first, and then the trees and the landmarks."""
        shadows, landmarks = self._landmarks.shadows_and_models(view)
        model_pass.draw(shadows, origin)
        gl.glEnable(gl.GL_BLEND)
        gl.glDepthMask(False)
        self._trees.draw(view, "SHADOW")

        gl.glDepthMask(True)
        blend_around_the_grid()
        self._trees.draw(view, "SOLID")
        self._trees.draw(view, "BILLBOARD")
        blend_by_opacity()
        model_pass.draw(landmarks, origin)

    def prepare_next_frame(self, view: View, quality: Quality) -> None:
        """Prepare for where the camera will be next, or preload something, while OpenGL fills in this frame."""
        eye, last_eye = view.real_eye, self._last_eye
        self._last_eye = eye
        step = dist(eye.tolist(), last_eye.tolist())
        if step > _LONGEST_STEP:
            return
        skyline_before = self._ground.skyline.eye
        self._prepare(view, 2 * eye - last_eye, quality)
        is_idle = self._ground.skyline.eye is skyline_before
        if is_idle or step > LEEWAY / 2:  # at such a speed, few frames are idle
            self._preload_some()

    def _preload_some(self) -> None:
        for part in (self._ground, self._trees, self._landmarks):
            if part.preload_some():
                return

    def _prepare(self, view: View, eye: Array, quality: Quality) -> None:
        assert view.terrain
        skyline = self._ground.skyline
        self._ground.prepare(view.terrain, view.light, eye, quality, hills_hide=view.given is None)
        self._trees.prepare(view, floating_origin(eye), quality, skyline)
        self._landmarks.prepare(view, quality.tree_range, skyline)
