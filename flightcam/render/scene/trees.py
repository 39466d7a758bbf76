"""This module draws the trees that are in view: the nearest as solids, and the rest as flat billboards."""

from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.gl.mesh import Mesh
from flightcam.render.gl.program import load_program
from flightcam.render.gl.texture import TABLE_WIDTH, Texture
from flightcam.render.light import Light
from flightcam.render.picture import View
from flightcam.render.quality import Quality
from flightcam.render.scene import tree_placement, tree_shapes
from flightcam.render.scene.nearby_cache import NearbyCache
from flightcam.render.scene.occlusion import LEEWAY, HillOcclusion
from flightcam.render.scene.tiles import Ints
from flightcam.terrain.terrain import CELL, Terrain

RANGES = {"SOLID": 0.23, "SHADOW": 0.34, "BILLBOARD": 1.0}  # of each form, as shares of the trees' own range
_TALLEST = 25  # metres, by which a tree may stand outside the view and still reach into it
_VERTICES_PER_BATCH = 16_384
# A level and the one that it slides to are the ground from 15 to 36 of its cells away, at any quality.
_FARTHEST_ON_A_LEVEL = 34  # cells
_NUMBERS = 8  # of each tree, that the shader takes


class _Copies:
    """A _Copies mesh holds one shape many times over. Software OpenGL draws that far faster than instances."""

    def __init__(self, shape: tree_shapes.Shape) -> None:
        self.vertices = len(shape.vertices)
        self.corners = shape.triangles.size
        self.count = _VERTICES_PER_BATCH // self.vertices
        indices = shape.triangles.ravel() + self.vertices * np.arange(self.count)[:, None]
        self.mesh = Mesh(tree_shapes.LAYOUT, np.tile(shape.vertices, (self.count, 1)), indices)


# The trees that are drawn alike: a form as trees.glsl names it, and whether they are broadleaves.
_BATCHES = [("SOLID", False), ("SOLID", True), ("BILLBOARD", False), ("BILLBOARD", True), ("SHADOW", False)]


class Trees:
    """This pass culls trees three times: by their blocks, by the skyline, and in each frame by the view's edges."""

    _blocks: NearbyCache[Array]
    _near: NDArray[np.float32]  # a row for each column of tree_placement.py, measured from the origin
    _numbers: NDArray[np.float32]  # a row for each tree that no hill hides, in the order of their batches
    _places: NDArray[np.float32]  # a column for each: its x, y and z, and a 1
    _batch_ends: Ints
    _has: dict[str, bool]  # for each form, whether any of those takes it

    def __init__(self) -> None:
        self._table = Texture("tree_table")
        self._program = cache(_program_for)
        self._copies = cache(_copies_for)
        self._planted_for: tuple[Terrain, Light] | None = None
        self._halvings = 0  # that terrain's
        self._origin = np.zeros(3)
        self._culled_for: Array | None = None  # the skyline's eye
        self._ends_in_view: list[int] | None = None  # until the view's first tree is drawn

    def prepare(self, view: View, origin: Array, quality: Quality, skyline: HillOcclusion) -> None:
        """Choose the trees for a camera at the skyline's eye."""
        self._quality = quality
        self._ends_in_view = None
        if quality.tree_range and (
            self._follow_camera(view, skyline.eye, origin) or skyline.eye is not self._culled_for
        ):
            self._cull_hidden(skyline)

    def preload_some(self) -> bool:
        return bool(self._quality.tree_range) and self._blocks.preload_one()

    def draw(self, view: View, form: str) -> None:
        """Draw the trees that take one form: "SOLID", "SHADOW" or "BILLBOARD"."""
        if self._quality.tree_range and view.is_rehearsal:
            self._rehearse(view, form)
        if not self._quality.tree_range or not self._has[form]:
            return
        if self._ends_in_view is None:
            self._ends_in_view = self._upload_visible(view)
        first = 0
        for (its_form, broadleaf), end in zip(_BATCHES, self._ends_in_view, strict=True):
            if its_form == form and end > first:
                self._draw_batch(form, broadleaf, first, end)
            first = end

    def _rehearse(self, view: View, form: str) -> None:
        """Draw a tree of each batch that takes a form in front of the camera, whether or not there are any about."""
        x, y, z = view.camera.position - self._origin + 100 * view.camera.orientation[:, 1]
        height, reach, sunlight, slope = 20, 1, 1, 0
        self._table.fill_table(np.array([x, y, z, z, height, reach, sunlight, slope], np.float32))
        self._ends_in_view = None
        for its_form, broadleaf in _BATCHES:
            if its_form == form:
                self._draw_batch(form, broadleaf, 0, 1)

    def _upload_visible(self, view: View) -> list[int]:
        """Hand OpenGL the table of the trees in view, and return where each batch ends in it."""
        seen = view.frustum.points_inside(self._places, self._origin, _TALLEST)
        if len(seen):
            self._table.fill_table(self._numbers.take(seen, axis=0))
        ends: list[int] = seen.searchsorted(self._batch_ends).tolist()
        return ends

    def _draw_batch(self, form: str, broadleaf: bool, first: int, end: int) -> None:
        program, batch_location, ranges_location = self._program(form)
        copies = self._copies(form, broadleaf, self._quality.extra_detail)
        program.use()
        gl.glUniform2f(ranges_location, self._quality.tree_range, RANGES[form] * self._quality.tree_range)
        for start in range(first, end, copies.count):
            gl.glUniform3i(batch_location, start, copies.vertices, broadleaf)
            copies.mesh.draw(copies.corners * min(copies.count, end - start))

    def _follow_camera(self, view: View, eye: Array, origin: Array) -> bool:
        """Gather the trees that may come within range before the blocks are next listed. Say whether they changed."""
        assert view.terrain
        is_new = (view.terrain, view.light) != self._planted_for
        if is_new:
            self._planted_for = (view.terrain, view.light)
            self._halvings = view.terrain.halvings
            self._blocks = NearbyCache(tree_placement.BLOCK, partial(tree_placement.plant, view.terrain, view.light))
        x, y, _ = eye.tolist()
        reach = self._quality.tree_range
        if (
            not self._blocks.follow_camera(x, y, reach, view if is_new else None)
            and origin.tolist() == self._origin.tolist()
        ):
            return False

        self._origin = origin
        kept = [np.empty((0, tree_placement.COLUMNS))]
        for away, trees in self._blocks.squares:
            kept.append(trees[: np.count_nonzero(trees[:, tree_placement.REACH] > (away - LEEWAY) / reach)])
        trees = np.concatenate(kept)
        trees[:, :3] -= origin
        self._near = np.ascontiguousarray(trees.T, np.float32)
        return True

    def _cull_hidden(self, skyline: HillOcclusion) -> None:
        """Keep the trees that may be seen while this skyline is valid, and sort them into their batches."""
        self._culled_for = skyline.eye
        offsets = self._near[:3] - (skyline.eye - self._origin).astype(np.float32)[:, None]
        share_away = (np.sqrt((offsets * offsets).sum(axis=0)) - LEEWAY) / self._quality.tree_range
        shown = np.flatnonzero(share_away < self._near[tree_placement.REACH])
        east, north, up = offsets.take(shown, axis=1)
        shown = shown[skyline.shows(east, north, up + _TALLEST)]

        is_solid = share_away[shown] < RANGES["SOLID"]
        models = shown[is_solid]
        models = models[np.argsort(share_away[models])]  # so that they hide one another before being painted
        of_form = {
            "SOLID": models,
            "BILLBOARD": shown[~is_solid],
            "SHADOW": shown[
                (share_away[shown] < RANGES["SHADOW"]) & (self._near[tree_placement.IN_THE_OPEN, shown] > 0)
            ],
        }
        self._has = {form: len(trees) > 0 for form, trees in of_form.items()}
        batches = []
        for form, broadleaf in _BATCHES:
            trees = of_form[form]
            batches.append(
                trees if form == "SHADOW" else trees[self._near[tree_placement.BROADLEAF, trees] == broadleaf]
            )
        in_order = np.concatenate(batches)
        columns = self._near[:_NUMBERS].take(in_order, axis=1)
        if self._halvings:
            self._stand_on_their_levels(columns, in_order, np.hypot(*offsets[:2].take(in_order, axis=1)))
        self._numbers = np.ascontiguousarray(columns.T)
        self._places = np.vstack([columns[:3], np.ones(len(in_order), np.float32)])
        self._batch_ends = np.cumsum([len(trees) for trees in batches])

    def _stand_on_their_levels(self, columns: NDArray[np.float32], trees: Ints, away: NDArray[np.float32]) -> None:
        """On a fine mesh, give each tree the heights of the level of detail under it, and of the next coarser one.

        The shader must know that level too. A reach is at most 1, so twice the level's halvings are added to it.
        """
        halvings = np.log2(_FARTHEST_ON_A_LEVEL * CELL / (away + 1e-3)).clip(0, self._halvings).astype(np.int64)
        columns[tree_placement.Z] = self._near[tree_placement.GROUNDS + 1 + halvings, trees]
        columns[tree_placement.COARSE_Z] = self._near[tree_placement.GROUNDS + halvings, trees]
        columns[tree_placement.REACH] += 2 * halvings


def _program_for(form: str) -> tuple[Any, int, int]:
    """Return the program for one form of tree, and the locations of its two uniforms."""
    program = load_program("trees", form, f"TABLE_WIDTH {TABLE_WIDTH}", f"CELL {CELL}")
    return program, gl.glGetUniformLocation(program.id, b"batch"), gl.glGetUniformLocation(program.id, b"ranges")


def _copies_for(form: str, broadleaf: bool, extra_detail: bool) -> _Copies:
    if form == "SHADOW":
        return _Copies(tree_shapes.shadow())
    if form == "BILLBOARD":
        return _Copies(tree_shapes.broadleaf_billboard() if broadleaf else tree_shapes.fir_billboard())
    if broadleaf:
        return _Copies(tree_shapes.broadleaf(clumps=6 if extra_detail else 2))
    return _Copies(tree_shapes.fir(tiers=6, sides=12) if extra_detail else tree_shapes.fir(tiers=3, sides=8))
