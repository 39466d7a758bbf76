"""This module finds the landmarks that are in view, and returns them and their shadows as models to draw."""

from functools import partial
from itertools import compress
from math import dist, hypot
from typing import NamedTuple

import numpy as np
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.geometry.euler import rotation_y
from flightcam.render.gl.buffers import upload
from flightcam.render.gl.mesh import Mesh, MeshPart
from flightcam.render.light import Light
from flightcam.render.picture import PlacedModel, View
from flightcam.render.scene.landmark_shapes import LandmarkShape, shape_of
from flightcam.render.scene.landmarks import REGION, Landmark, landmark_in
from flightcam.render.scene.models import VERTEX_LAYOUT
from flightcam.render.scene.nearby_cache import NearbyCache
from flightcam.render.scene.occlusion import LEEWAY, HillOcclusion
from flightcam.terrain.terrain import Terrain

RANGE = 2.8  # times that of the trees
_SHADOW_REACH = 0.45  # the share of that from which shadows are seen
_FADING = 0.25  # the last share of a reach, over which a thing fades in
_TALLEST = 170  # metres over its first piece
_RADIUS = 340  # metres from a landmark's first piece, within which all of it lies
_UNTURNED = np.eye(3)


class _Loaded(NamedTuple):
    """A _Loaded landmark has its triangles in OpenGL's buffer."""

    landmark: Landmark
    place: tuple[float, float, float]  # of its first piece
    shape: LandmarkShape
    body: MeshPart
    shadow: MeshPart


class VisibleLandmarks:
    """VisibleLandmarks keeps the landmarks round the camera, all in one mesh."""

    _regions: NearbyCache[Landmark | None]

    def __init__(self) -> None:
        self._mesh = Mesh(VERTEX_LAYOUT, np.zeros((1, sum(VERTEX_LAYOUT))))
        self._built_for: tuple[Terrain, Light] | None = None
        self._culled_for: Array | None = None  # the skyline's eye
        self._reach = 0.0
        self._loaded: dict[int, _Loaded] = {}  # by the landmark's id
        self._shown: list[_Loaded] = []

    def prepare(self, view: View, tree_range: float, skyline: HillOcclusion) -> None:
        """Choose the landmarks for a camera at the skyline's eye."""
        self._reach = RANGE * tree_range
        assert view.terrain
        is_new = (view.terrain, view.light) != self._built_for
        if is_new:
            self._built_for = (view.terrain, view.light)
            self._regions = NearbyCache(REGION, partial(landmark_in, view.terrain, view.light))
        x, y, _ = skyline.eye.tolist()
        only_for = view if is_new else None
        if self._reach and (
            self._regions.follow_camera(x, y, self._reach, only_for) or skyline.eye is not self._culled_for
        ):
            self._cull_hidden(view.terrain, skyline)

    def preload_some(self) -> bool:
        return self._regions.preload_one()

    def shadows_and_models(self, view: View) -> tuple[list[PlacedModel], list[PlacedModel]]:
        """Return what is to be drawn of the landmarks in view. Each fades with its distance."""
        shadows: list[PlacedModel] = []
        models: list[PlacedModel] = []
        if not self._reach:
            return shadows, models
        eye = view.camera.position.tolist()
        for loaded in self._shown:
            if not view.frustum.holds_sphere(loaded.place, _RADIUS):
                continue
            metres = dist(loaded.place, eye)
            if opacity := _faded(metres, loaded.landmark.kind.reach * self._reach):
                models += _models_of(loaded, opacity, view.time)
            if loaded.shadow.corners and (opacity := _faded(metres, _SHADOW_REACH * self._reach)):
                shadows.append(_shadow_of(loaded, opacity, view.camera.position))
        return shadows, models

    def _cull_hidden(self, terrain: Terrain, skyline: HillOcclusion) -> None:
        """Keep the landmarks that are within their reach, and that no hill hides."""
        self._culled_for = skyline.eye
        near = [landmark for _, landmark in self._regions.squares if landmark]
        offsets = np.array([landmark.positions[0] for landmark in near]).reshape(-1, 3) - skyline.eye
        east, north, up = offsets.T
        shows = skyline.shows(east, north, up + _TALLEST, np.full(len(near), _RADIUS))
        shown = [
            landmark
            for landmark, offset in compress(zip(near, offsets.tolist(), strict=True), shows)
            if hypot(*offset) - LEEWAY < landmark.kind.reach * self._reach
        ]
        if any(id(landmark) not in self._loaded for landmark in shown):
            self._load(terrain, shown)
        self._shown = [self._loaded[id(landmark)] for landmark in shown]

    def _load(self, terrain: Terrain, landmarks: list[Landmark]) -> None:
        """Fill the mesh with these landmarks, in place of those that it had."""
        before, self._loaded = self._loaded, {}
        first = 0
        for landmark in landmarks:
            shape = before[id(landmark)].shape if id(landmark) in before else shape_of(landmark, terrain)
            body = MeshPart(self._mesh, first, len(shape.body))
            shadow = MeshPart(self._mesh, first + body.corners, len(shape.shadow))
            self._loaded[id(landmark)] = _Loaded(landmark, tuple(landmark.positions[0].tolist()), shape, body, shadow)
            first += body.corners + shadow.corners
        rows = np.concatenate([part for each in self._loaded.values() for part in each.shape], dtype=np.float32)
        upload(gl.GL_ARRAY_BUFFER, self._mesh.buffer, rows)


def _faded(metres: float, reach: float) -> float:
    """Return the opacity of a thing so many metres away."""
    return min(max((1 - metres / reach) / _FADING, 0.0), 1.0)


def _models_of(loaded: _Loaded, opacity: float, time: float) -> list[PlacedModel]:
    """Return one model for all of a landmark that stands still, and one for each piece that spins."""
    kind, orientations, positions, _ = loaded.landmark
    models = [PlacedModel(loaded.body, _UNTURNED, positions[0], opacity=opacity)]
    for i, piece in enumerate(kind.pieces):
        if piece.spin:
            spun = orientations[i] @ rotation_y(piece.spin * time)
            models.append(PlacedModel(piece.model, spun, positions[i], opacity=opacity))
    return models


def _shadow_of(loaded: _Loaded, opacity: float, eye: Array) -> PlacedModel:
    """Return a landmark's shadow. Where a mountain hides the sun, a faint one is left to tie it to the ground."""
    landmark = loaded.landmark
    darkness = min(max(1.1 * landmark.sunlight, 0.24), 0.48)
    # Shrinking it toward the eye leaves it where it was on the screen, but lifts it clear of the ground.
    shrunk = 0.97
    position = eye + shrunk * (landmark.positions[0] - eye)
    return PlacedModel(loaded.shadow, _UNTURNED, position, shrunk, opacity=darkness * opacity, solid=False)
