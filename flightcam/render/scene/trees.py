"""Draws the trees that are in view: the nearest as solids, and the rest as cards."""

from functools import cache, partial
from typing import Any, NamedTuple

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
from flightcam.render.scene import tiles, tree_shapes, woods
from flightcam.render.scene.nearby import Nearby
from flightcam.render.scene.skyline import Skyline
from flightcam.terrain.terrain import Terrain

RANGES = {"SOLID": 0.23, "SHADOW": 0.34, "CARD": 1.0}  # of each form, as shares of the trees' own range
_TALLEST = 25  # metres, by which a tree may stand outside the view and still reach into it
_VERTICES_A_BATCH = 16_384
_NUMBERS = 8  # of each tree, that the shader takes

Ints = NDArray[np.int64]


class _Copies:
    """A mesh that holds one shape many times over. Software OpenGL draws that far faster than instances."""

    def __init__(self, shape: tree_shapes.Shape) -> None:
        self.vertices = len(shape.vertices)
        self.corners = shape.triangles.size
        self.count = _VERTICES_A_BATCH // self.vertices
        indices = shape.triangles.ravel() + self.vertices * np.arange(self.count)[:, None]
        self.mesh = Mesh(tree_shapes.LAYOUT, np.tile(shape.vertices, (self.count, 1)), indices)


class _Batch(NamedTuple):
    """Some trees that are drawn alike."""

    form: str  # as trees.glsl names it
    broadleaf: bool
    first: int  # in the table that the shader reads
    trees: int


class Trees:
    """`choose` finds those in view. They are then drawn a form at a time, in turn with the ground."""

    _blocks: Nearby[Array]

    def __init__(self) -> None:
        self._table = Texture("trees")
        self._program = cache(_program_for)
        self._copies = cache(_copies_for)
        self._planted_for: tuple[Terrain, Light] | None = None
        self._origin = np.zeros(3)
        self._batches: list[_Batch] = []
        self._take(np.empty((0, woods.COLUMNS)))

    def choose(self, view: View, origin: Array, quality: Quality, skyline: Skyline) -> None:
        """Hand OpenGL the trees that are within their reach and in view, sorted into batches."""
        self._quality = quality
        self._batches = []
        if not quality.trees:
            return
        self._keep_up(view, origin)
        offsets = self._places - (view.camera.position - origin).astype(np.float32)[:, None]
        squared = np.einsum("ij,ij->j", offsets, offsets)
        inside = (view.sides.astype(np.float32) @ offsets).min(axis=0) > -_TALLEST
        seen = np.flatnonzero(inside & (squared < self._squared_reaches))
        east, north, up = offsets.take(seen, axis=1)
        seen = seen[skyline.shows(east, north, up + _TALLEST)]
        squared = squared[seen]

        is_solid = squared < self._range_of("SOLID") ** 2
        solids = seen[is_solid][np.argsort(squared[is_solid])]  # so that they hide one another before being painted
        cards = seen[~is_solid]
        shadows = seen[(squared < self._range_of("SHADOW") ** 2) & self._in_the_open[seen]]
        groups = [("SHADOW", False, shadows)]
        for form, trees in (("SOLID", solids), ("CARD", cards)):
            is_broadleaf = self._broadleaf[trees]
            groups += [(form, False, trees[~is_broadleaf]), (form, True, trees[is_broadleaf])]

        first = 0
        for form, broadleaf, trees in groups:
            self._batches.append(_Batch(form, broadleaf, first, len(trees)))
            first += len(trees)
        if first:
            self._table.fill_table(self._numbers.take(np.concatenate([trees for _, _, trees in groups]), axis=0))

    def draw(self, form: str) -> None:
        for batch in self._batches:
            if batch.form == form and batch.trees:
                self._draw_batch(batch)

    def _draw_batch(self, batch: _Batch) -> None:
        program, batch_place, ranges_place = self._program(batch.form)
        copies = self._copies(batch.form, batch.broadleaf, self._quality.rich)
        program.use()
        gl.glUniform2f(ranges_place, self._quality.trees, self._range_of(batch.form))
        for done in range(0, batch.trees, copies.count):
            gl.glUniform3i(batch_place, batch.first + done, copies.vertices, batch.broadleaf)
            copies.mesh.draw(copies.corners * min(copies.count, batch.trees - done))

    def _range_of(self, form: str) -> float:
        """In metres."""
        return RANGES[form] * self._quality.trees

    def _keep_up(self, view: View, origin: Array) -> None:
        """Each time that the blocks are listed, gather the trees that may come within reach before the next."""
        assert view.terrain
        if (view.terrain, view.light) != self._planted_for:
            self._planted_for = (view.terrain, view.light)
            self._blocks = Nearby(woods.BLOCK, partial(woods.plant, view.terrain, view.light))
        x, y, _ = view.camera.position.tolist()
        reach = self._quality.trees
        if self._blocks.keep_up(x, y, reach) or (origin != self._origin).any():
            self._origin = origin
            farthest_first = [
                trees[: np.count_nonzero(trees[:, woods.REACH] > away / reach)] for away, trees in self._blocks.squares
            ]
            trees = np.concatenate(farthest_first)
            trees[:, :3] -= origin
            self._take(trees)
            self._squared_reaches *= reach * reach

    def _take(self, trees: Array) -> None:
        """Lay a table of trees out as each frame can read it fastest."""
        self._numbers = trees[:, :_NUMBERS].astype(np.float32)
        self._places = np.ascontiguousarray(self._numbers[:, :3].T)
        self._squared_reaches = self._numbers[:, woods.REACH] ** 2
        self._broadleaf = trees[:, woods.BROADLEAF] > 0
        self._in_the_open = trees[:, woods.IN_THE_OPEN] > 0


def _program_for(form: str) -> tuple[Any, int, int]:
    """With the places of its two uniforms."""
    program = load_program("trees", form, f"TABLE_WIDTH {TABLE_WIDTH}", *tiles.SHADER_CONSTANTS)
    return program, gl.glGetUniformLocation(program.id, b"batch"), gl.glGetUniformLocation(program.id, b"ranges")


def _copies_for(form: str, broadleaf: bool, rich: bool) -> _Copies:
    if form == "SHADOW":
        return _Copies(tree_shapes.shadow())
    if form == "CARD":
        return _Copies(tree_shapes.broadleaf_card() if broadleaf else tree_shapes.fir_card())
    if broadleaf:
        return _Copies(tree_shapes.broadleaf(clumps=6 if rich else 2))
    return _Copies(tree_shapes.fir(tiers=6, sides=12) if rich else tree_shapes.fir(tiers=3, sides=8))
