"""Streams the terrain's blocks to OpenGL and draws the tiles that are in view."""

import ctypes
from functools import cache
from math import hypot, inf
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.gl.buffers import generate
from flightcam.render.gl.mesh import INDEX_BYTES, INDICES_A_SQUARE, Mesh, grid_triangles
from flightcam.render.gl.program import load_program
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.light import Light
from flightcam.render.scene import tiles
from flightcam.render.scene.painting import paint
from flightcam.render.scene.tiles import CELLS, RING, ROW
from flightcam.terrain.terrain import CELL, ReliefMap, Terrain

LEVELS = 6  # of detail: enough for a view of 48 km
_SLOTS = LEVELS * RING * RING  # places for a block in the mesh
_BLOCK_VERTICES = ROW * ROW
_VERTEX_LAYOUT = (4, 3, 4, 3)  # as `tiles.block_vertices` gives them and terrain.glsl takes them
_TILE_INDICES = (CELLS // 2) ** 2 * INDICES_A_SQUARE
_BLOCKS_A_FRAME = 3  # of those that are made early
_NO_BLOCK = -1
_NOWHERE = (inf, inf)

_INTS = ctypes.POINTER(ctypes.c_int)
_POINTERS = ctypes.POINTER(ctypes.c_void_p)


class _Tiles(NamedTuple):
    """The tiles around the camera, a row for each: the box that holds it, and where OpenGL finds its triangles."""

    centres: Array
    extents: Array  # half the box's width, depth and height
    starts: NDArray[np.uintp]  # bytes into the mesh's indices: which quarter of a block it is
    bases: NDArray[np.int32]  # the first vertex of its block


class Ground:
    """The pass that draws terrain with relief. One mesh has a slot for each block near the camera."""

    _tiles: _Tiles  # chosen at the first draw

    def __init__(self) -> None:
        self._program = cache(_program_for)
        vertices = np.zeros((_SLOTS * _BLOCK_VERTICES, sum(_VERTEX_LAYOUT)), np.float32)
        self._mesh = Mesh(_VERTEX_LAYOUT, vertices, _block_triangles())
        self._counts = np.full(_SLOTS * 4, _TILE_INDICES, np.int32)  # OpenGL wants one for each tile that it draws
        self._texture = generate(gl.glGenTextures)

        self._held = np.full((_SLOTS, 3), _NO_BLOCK)  # the block in each slot
        self._lowest = np.zeros(_SLOTS)  # its lowest ground
        self._highest = np.zeros(_SLOTS)
        self._soon = np.empty((0, 3), np.int64)  # blocks to load before they are needed

        # What the blocks, the texture and the tiles were made for.
        self._terrain: Terrain | None = None
        self._light: Light | None = None
        self._chosen_at = _NOWHERE
        self._distance = 0.0

    def draw(self, terrain: Terrain, light: Light, eye: Array, sides: Array, distance: float) -> None:
        """`sides` holds the inward normals of the view's four side planes."""
        relief_map = terrain.relief_map
        assert relief_map
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._texture)
        if terrain is not self._terrain:
            self._start_afresh(terrain)
        if light != self._light:
            self._paint(relief_map, light)
        self._keep_up(terrain, eye, distance)
        self._program(light, relief_map.width, relief_map.size).use()
        self._draw_tiles_in_view(eye, sides)

    def _start_afresh(self, terrain: Terrain) -> None:
        self._terrain = terrain
        self._held[:] = _NO_BLOCK
        self._light = None
        self._chosen_at = _NOWHERE

    def _paint(self, relief_map: ReliefMap, light: Light) -> None:
        """Fill the bound texture with the map's colours."""
        self._light = light
        pixels = paint(relief_map, light).tobytes()
        size = relief_map.size
        gl.glTexImage2D(gl.GL_TEXTURE_2D, 0, gl.GL_RGBA8, size, size, 0, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, pixels)
        gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MIN_FILTER, gl.GL_LINEAR)

    def _keep_up(self, terrain: Terrain, eye: Array, distance: float) -> None:
        """Choose the tiles again once the camera has moved on. In the frames between, load a few blocks early."""
        x, y, _ = eye.tolist()
        chosen_x, chosen_y = self._chosen_at
        moved_on = hypot(x - chosen_x, y - chosen_y) > tiles.SLACK * CELL
        if moved_on or distance != self._distance:
            self._choose(terrain, x, y, distance)
        elif len(self._soon):
            self._load(terrain, self._soon[:_BLOCKS_A_FRAME])
            self._soon = self._soon[_BLOCKS_A_FRAME:]

    def _choose(self, terrain: Terrain, x: float, y: float, distance: float) -> None:
        """Choose the tiles for a camera at x, y, and load the blocks that cannot wait."""
        self._chosen_at = (x, y)
        self._distance = distance
        choice = tiles.choose(x, y, tiles.levels_to_reach(distance), distance)

        absent = (self._held[tiles.slots_of(choice.blocks)] != choice.blocks).any(axis=1)
        urgent = absent & choice.needed
        if urgent.any():  # the start, or a jump
            self._load(terrain, choice.blocks[urgent])
        self._soon = choice.blocks[absent & ~choice.needed]

        low, high = self._lowest[choice.slots], self._highest[choice.slots]
        self._tiles = _Tiles(
            centres=np.column_stack([choice.centres, (low + high) / 2]),
            extents=np.column_stack([choice.widths, choice.widths, high - low]) / 2,
            starts=(choice.quarters * _TILE_INDICES * INDEX_BYTES).astype(np.uintp),
            bases=(choice.slots * _BLOCK_VERTICES).astype(np.int32),
        )

    def _load(self, terrain: Terrain, blocks: tiles.Ints) -> None:
        """Make the blocks' vertices, and write each block over its slot of the mesh."""
        vertices = tiles.block_vertices(terrain, blocks)
        slots = tiles.slots_of(blocks)
        heights = np.maximum(vertices[:, :, 2], 0)  # a lake is drawn at its surface
        self._held[slots] = blocks
        self._lowest[slots] = heights.min(axis=1)
        self._highest[slots] = heights.max(axis=1)
        gl.glBindBuffer(gl.GL_ARRAY_BUFFER, self._mesh.buffer)
        for slot, block in zip(slots.tolist(), vertices, strict=True):
            in_opengl(gl.glBufferSubData, gl.GL_ARRAY_BUFFER, slot * block.nbytes, block.nbytes, block.tobytes())

    def _draw_tiles_in_view(self, eye: Array, sides: Array) -> None:
        """A tile is in view if its box reaches inside each of the four side planes."""
        centre_inside = (self._tiles.centres - eye) @ sides.T
        corner_reach = self._tiles.extents @ np.abs(sides.T)
        seen = (centre_inside + corner_reach > 0).all(axis=1)
        starts = self._tiles.starts[seen]
        bases = self._tiles.bases[seen]
        gl.glBindVertexArray(self._mesh.array)
        in_opengl(
            gl.glMultiDrawElementsBaseVertex,
            gl.GL_TRIANGLES,
            self._counts.ctypes.data_as(_INTS),
            gl.GL_UNSIGNED_INT,
            starts.ctypes.data_as(_POINTERS),
            len(bases),
            bases.ctypes.data_as(_INTS),
        )


def _block_triangles() -> tiles.Ints:
    """One block's indices, which serve every block. They go a quarter at a time, so that a tile can be drawn alone."""
    half = CELLS // 2
    cells_of_quarter = (np.arange(half)[:, None] * ROW + np.arange(half)).ravel()
    quarter_starts = np.array([0, half, half * ROW, half * ROW + half])
    return grid_triangles(quarter_starts[:, None] + cells_of_quarter, ROW)


def _program_for(light: Light, map_width: float, map_size: int) -> Any:
    """The light's colours are compiled in: reading a uniform in each pixel costs software OpenGL 7 %."""
    return load_program(
        "terrain",
        f"CELL {CELL}",
        f"MAP_WIDTH {map_width}",
        f"MAP_SIZE {map_size}.0",
        f"SLIDE_FROM {tiles.SLIDE_FROM}.0",
        f"SLIDE_TO {tiles.RANGE}.0",
        f"WATER vec3{light.water}",
        f"GRID {light.grid}",
    )
