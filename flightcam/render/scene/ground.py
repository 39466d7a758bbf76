"""This module streams the terrain's blocks to OpenGL, and draws the tiles that are in view."""

from math import hypot, inf, sqrt
from typing import NamedTuple

import numpy as np
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.gl.mesh import INDEX_BYTES, INDICES_PER_SQUARE, IndexRuns, Mesh, grid_triangles
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.light import Light
from flightcam.render.picture import View
from flightcam.render.quality import Quality
from flightcam.render.scene import tiles
from flightcam.render.scene.ground_shaders import (
    DRY,
    OPEN_WATER,
    SHORE,
    GroundShaders,
    possible_variants,
    shader_variants,
)
from flightcam.render.scene.height_table import HeightTable
from flightcam.render.scene.occlusion import LEEWAY, HillOcclusion
from flightcam.render.scene.tiles import CELLS, RING, ROW, VERTEX_LAYOUT
from flightcam.terrain.terrain import MESHES, Terrain

LEVELS = 6 + len(MESHES)  # of detail: enough for a view of 70 km from the finest mesh
_SLOTS = LEVELS * RING * RING  # places for a block in the mesh
_BLOCK_VERTICES = ROW * ROW
_PATCH_INDICES = (CELLS // 4) ** 2 * INDICES_PER_SQUARE
_BLOCKS_PER_FRAME = 3  # that are loaded before they are needed
_BEACH = 6.5  # metres over the water
_SHALLOWEST = 2  # metres of water that no ragged shore reaches into
_HOLLOW = 0.06  # how far the ground may dip between a tile's vertices, as a share of the tile's width
_NO_BLOCK = -1
_NOWHERE = (inf, inf)


class _Tiles(NamedTuple):
    """_Tiles has a row for each tile near the camera: its bounding box, and where OpenGL finds its triangles."""

    centres: Array
    extents: Array  # half the box's width, depth and height
    draws: IndexRuns  # The indices say which part of a block it is, and the base vertex which block.
    water: tiles.Ints  # DRY, SHORE or OPEN_WATER


class Ground:
    """This pass draws terrain with relief. Its one mesh has a slot for each block near the camera."""

    _light: Light  # that the blocks were made for
    _tiles: _Tiles  # chosen at the first draw
    _shown: IndexRuns  # those of them that no hill hides, in the order of their shader variants
    _boxes: Array  # theirs, as a Frustum takes them
    _variant_ends: tiles.Ints  # where each variant's tiles end among them

    def __init__(self) -> None:
        self.skyline = HillOcclusion()
        self._shaders = GroundShaders()
        self._height_table = HeightTable()
        vertices = np.zeros((_SLOTS * _BLOCK_VERTICES, sum(VERTEX_LAYOUT)), np.float32)
        self._mesh = Mesh(VERTEX_LAYOUT, vertices, _block_triangles())

        self._block_in_slot = np.full((_SLOTS, 3), _NO_BLOCK)
        self._lowest = np.zeros((_SLOTS, 16, 2))  # the least height, and height above water, in each patch
        self._highest = np.zeros((_SLOTS, 16, 2))
        self._to_preload = np.empty((0, 3), np.int64)  # blocks to load before they are needed

        # What the blocks and the tiles were made for.
        self._terrain: Terrain | None = None
        self._chosen_at = _NOWHERE
        self._quality: Quality | None = None

    def prepare(self, terrain: Terrain, light: Light, eye: Array, quality: Quality, hills_hide: bool) -> None:
        """Load the ground that is seen from `eye`. If the eye has moved a little, find its skyline again."""
        if terrain is not self._terrain or (terrain.halvings and light != self._light):
            self._start_afresh(terrain, light)
        is_new = self._chosen_at == _NOWHERE or quality != self._quality or hills_hide != self.skyline.hides
        chosen_anew = self._follow_camera(terrain, eye, quality)
        needs_a_skyline = is_new or not self.skyline.is_valid_for(eye)
        if needs_a_skyline:
            self._quality = quality
            self.skyline.hides = hills_hide
            self.skyline.look_from(eye, quality.mesh_range)
        if needs_a_skyline or chosen_anew:
            self._cull_and_sort(self.skyline.eye, quality)

    def preload_some(self) -> bool:
        """Load a few blocks before they are needed, and say whether any were waiting."""
        blocks, self._to_preload = self._to_preload[:_BLOCKS_PER_FRAME], self._to_preload[_BLOCKS_PER_FRAME:]
        if len(blocks) and self._terrain:
            self._load(self._terrain, blocks)
        return len(blocks) > 0

    def draw(self, view: View, quality: Quality) -> None:
        """Draw the tiles that are in view, with one shader program after another."""
        self._shaders.prepare(view, quality)
        self._height_table.bind()
        gl.glBindVertexArray(self._mesh.vertex_array)
        seen = view.frustum.boxes_inside(self._boxes)
        draws = self._shown.some(seen)
        if view.is_rehearsal and len(seen):
            for variant in possible_variants(quality):
                self._shaders.program(variant).use()
                draws.draw(0, len(seen))

        first = 0
        for variant, end in enumerate(seen.searchsorted(self._variant_ends).tolist()):
            if end > first:
                self._shaders.program(variant).use()
                draws.draw(first, end)
                first = end

    def _cull_and_sort(self, eye: Array, quality: Quality) -> None:
        """Keep the tiles that no hill hides. Sort them by their shader programs, and then nearest first."""
        to_centres = self._tiles.centres - eye
        east, north, up = to_centres.T
        half_width, _, half_height = self._tiles.extents.T
        shown = np.flatnonzero(self.skyline.shows(east, north, up + half_height, sqrt(2) * half_width))

        apart = np.abs(to_centres[shown])
        extents = self._tiles.extents[shown]
        nearest = np.linalg.norm(np.maximum(apart - extents, 0), axis=1) - LEEWAY
        farthest = np.linalg.norm(apart + extents, axis=1) + LEEWAY
        variants = shader_variants(np.maximum(nearest, 0), farthest, self._tiles.water[shown], quality)
        order = np.argsort(variants, kind="stable")
        in_order = shown[order]
        self._variant_ends = np.cumsum(np.bincount(variants))
        self._shown = self._tiles.draws.some(in_order)
        self._boxes = np.vstack([self._tiles.centres[in_order].T, extents[order].T, np.ones(len(order))])

    def _start_afresh(self, terrain: Terrain, light: Light) -> None:
        self._terrain = terrain
        self._light = light
        self.skyline.halvings = terrain.halvings
        self._block_in_slot[:] = _NO_BLOCK
        self._chosen_at = _NOWHERE

    def _follow_camera(self, terrain: Terrain, eye: Array, quality: Quality) -> bool:
        """Choose the tiles again if the camera has moved on, and say whether it had."""
        x, y, _ = eye.tolist()
        chosen_x, chosen_y = self._chosen_at
        moved_on = hypot(x - chosen_x, y - chosen_y) > tiles.SLACK * terrain.mesh
        if moved_on or quality != self._quality:
            self._choose(terrain, x, y, quality)
            return True
        return False

    def _choose(self, terrain: Terrain, x: float, y: float, quality: Quality) -> None:
        """Choose the tiles for a camera at x, y, and load the blocks that cannot wait."""
        self._chosen_at = (x, y)
        choice = tiles.choose(x, y, quality.distance, quality.mesh_range, terrain.mesh)

        absent = (self._block_in_slot[tiles.slots_of(choice.blocks)] != choice.blocks).any(axis=1)
        urgent = absent & choice.needed
        if urgent.any():  # the start, or a jump
            self._load(terrain, choice.blocks[urgent])
        self._to_preload = choice.blocks[absent & ~choice.needed]

        patches = choice.patches + np.arange(4)[:, None] * ~choice.is_split
        low, wettest = self._lowest[choice.slots, patches].min(axis=0).T
        high, driest = self._highest[choice.slots, patches].max(axis=0).T
        water = np.where(wettest < _BEACH + _HOLLOW * choice.widths * ~choice.is_split, SHORE, DRY)
        water[driest < -_SHALLOWEST] = OPEN_WATER
        self._tiles = _Tiles(
            centres=np.column_stack([choice.centres, (low + high) / 2]),
            extents=np.column_stack([choice.widths, choice.widths, high - low]) / 2,
            draws=IndexRuns(
                starts=(choice.patches * _PATCH_INDICES * INDEX_BYTES).astype(np.uintp),
                counts=(_PATCH_INDICES * np.where(choice.is_split, 1, 4)).astype(np.int32),
                bases=(choice.slots * _BLOCK_VERTICES).astype(np.int32),
            ),
            water=water,
        )

    def _load(self, terrain: Terrain, blocks: tiles.Ints) -> None:
        """Make the blocks' vertices, and write each block over its slot of the mesh."""
        vertices = tiles.block_vertices(terrain, self._light, blocks)
        slots = tiles.slots_of(blocks)
        heights = vertices[..., [tiles.HEIGHT, tiles.ABOVE_WATER]][:, tiles.VERTICES_OF_PATCHES.reshape(16, -1)]
        self._block_in_slot[slots] = blocks
        self._lowest[slots] = heights.min(axis=2)
        self._highest[slots] = heights.max(axis=2)
        gl.glBindBuffer(gl.GL_ARRAY_BUFFER, self._mesh.buffer)
        for block, slot, rows in zip(blocks, slots.tolist(), vertices, strict=True):
            self.skyline.add_block(block, rows[:, tiles.HEIGHT])
            self._height_table.add_block(block, terrain.halvings, rows[:, tiles.HEIGHT])
            in_opengl(gl.glBufferSubData, gl.GL_ARRAY_BUFFER, slot * rows.nbytes, rows.nbytes, rows.tobytes())


def _block_triangles() -> tiles.Ints:
    """Return the indices that serve every block. They go a patch at a time, so that each can be drawn alone."""
    return grid_triangles(tiles.VERTICES_OF_PATCHES[..., :-1, :-1], ROW)
