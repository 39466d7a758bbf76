"""The ground with its trees and landmarks, which all stream in as the camera moves."""

from math import dist

import numpy as np
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.picture import View, origin_near
from flightcam.render.quality import Quality
from flightcam.render.scene.ground import Ground
from flightcam.render.scene.occlusion import LEEWAY
from flightcam.render.scene.trees import Trees
from flightcam.render.scene.visible_landmarks import VisibleLandmarks

_LONGEST_STEP = 45.0  # metres that a camera flies in a frame; any more is a jump


class Landscape:
    """Keeps the three in step, and draws them in the order that is quickest."""

    def __init__(self) -> None:
        self.sights = VisibleLandmarks()
        self._ground = Ground()
        self._trees = Trees()
        self._last_eye = np.full(3, np.inf)

    def draw_ground(self, view: View, quality: Quality) -> None:
        """Near trees go first: their pixels are cheaper than those of the ground that they hide."""
        self._prepare(view, view.true_eye, quality)
        gl.glDisable(gl.GL_BLEND)
        gl.glDepthMask(True)
        if not view.reflected:  # from under a lake, the shore is seen from below
            gl.glEnable(gl.GL_CULL_FACE)
        self._trees.draw(view, "SOLID")
        self._ground.draw(view, quality)
        gl.glDisable(gl.GL_CULL_FACE)

    def draw_other_trees(self, view: View) -> None:
        gl.glEnable(gl.GL_BLEND)
        gl.glDepthMask(False)
        self._trees.draw(view, "SHADOW")
        gl.glDisable(gl.GL_BLEND)
        gl.glDepthMask(True)
        self._trees.draw(view, "CARD")

    def get_ready(self, view: View, quality: Quality) -> None:
        """While OpenGL fills this frame's pixels: prepare for where the camera will be next, or else do one chore."""
        eye, last_eye = view.true_eye, self._last_eye
        self._last_eye = eye
        step = dist(eye.tolist(), last_eye.tolist())
        if step > _LONGEST_STEP:
            return
        skyline_before = self._ground.skyline.eye
        self._prepare(view, 2 * eye - last_eye, quality)
        is_idle = self._ground.skyline.eye is skyline_before
        if is_idle or step > LEEWAY / 2:  # at such a speed, few frames are idle
            self._make_some_early()

    def _make_some_early(self) -> None:
        for part in (self._ground, self._trees, self.sights):
            if part.make_some_early():
                return

    def _prepare(self, view: View, eye: Array, quality: Quality) -> None:
        assert view.terrain
        skyline = self._ground.skyline
        self._ground.prepare(view.terrain, view.light, eye, quality)
        self._trees.prepare(view, origin_near(eye), quality, skyline)
        self.sights.prepare(view, quality.trees, skyline)
