"""This module finds the landmarks that are in view, and returns them as models to draw."""

from functools import partial
from itertools import compress
from math import hypot

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.geometry.euler import rotation_y
from flightcam.render.picture import PlacedModel, View
from flightcam.render.scene.landmarks import REGION, Landmark, landmark_in
from flightcam.render.scene.nearby_cache import NearbyCache
from flightcam.render.scene.occlusion import HillOcclusion
from flightcam.terrain.terrain import Terrain

RANGE = 2.8  # times that of the trees
_REACHES = {"house": 0.45, "barn": 0.45, "boat": 0.55}  # the share of that from which small things are seen
_FADING = 0.25  # the last share of the range, over which a landmark fades in
_TALLEST = 130  # metres over its first piece
_HALF_SIZE = 260  # metres from a landmark's first piece, within which all of it lies
_EXTENTS = np.full((1, 3), _HALF_SIZE)


class VisibleLandmarks:
    """VisibleLandmarks keeps the landmarks round the camera."""

    _regions: NearbyCache[Landmark | None]

    def __init__(self) -> None:
        self._terrain: Terrain | None = None
        self._culled_for: Array | None = None  # the skyline's eye
        self._reach = 0.0
        self._shown: list[Landmark] = []
        self._places = np.empty((0, 3))

    def prepare(self, view: View, tree_range: float, skyline: HillOcclusion) -> None:
        """Choose the landmarks for a camera at the skyline's eye."""
        self._reach = RANGE * tree_range
        assert view.terrain
        is_new = view.terrain is not self._terrain
        if is_new:
            self._terrain = view.terrain
            self._regions = NearbyCache(REGION, partial(landmark_in, view.terrain, view.light))
        x, y, _ = skyline.eye.tolist()
        only_for = view if is_new else None
        if self._reach and (
            self._regions.follow_camera(x, y, self._reach, only_for) or skyline.eye is not self._culled_for
        ):
            self._cull_hidden(skyline)

    def preload_some(self) -> bool:
        return self._regions.preload_one()

    def models_in_view(self, view: View) -> list[PlacedModel]:
        if not self._reach or not self._shown:
            return []
        offsets = self._places - view.camera.position
        models = []
        for which in view.boxes_in_frustum(offsets, _EXTENTS).tolist():
            models += _models_of(self._shown[which], hypot(*offsets[which].tolist()) / self._reach, view.time)
        return models

    def _cull_hidden(self, skyline: HillOcclusion) -> None:
        """Keep the landmarks that no hill hides."""
        self._culled_for = skyline.eye
        near = [landmark for _, landmark in self._regions.squares if landmark]
        places = np.array([landmark.positions[0] for landmark in near]).reshape(-1, 3)
        east, north, up = (places - skyline.eye).T
        shown = skyline.shows(east, north, up + _TALLEST, np.full(len(near), _HALF_SIZE))
        self._shown = list(compress(near, shown))
        self._places = places[shown]


def _models_of(landmark: Landmark, away: float, time: float) -> list[PlacedModel]:
    """Return a landmark's pieces, faded by its distance. `away` is that distance as a share of the range."""
    models = []
    for piece, at_rest, position in zip(landmark.kind.pieces, landmark.orientations, landmark.positions, strict=True):
        opacity = min((1 - away / _REACHES.get(piece.model, 1)) / _FADING, 1.0)
        if opacity > 0:
            orientation = at_rest @ rotation_y(piece.spin * time) if piece.spin else at_rest
            models.append(PlacedModel(piece.model, orientation, position, opacity=opacity))
    return models
