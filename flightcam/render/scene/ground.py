"""Streams the terrain's blocks to OpenGL and draws the tiles that are in view."""

import ctypes
from functools import cache
from math import hypot, inf
from typing import Any

import numpy as np
from pyglet import gl

from flightcam.geometry.checks import Array
from flightcam.render.gl.buffers import generate
from flightcam.render.gl.mesh import Mesh, grid_triangles
from flightcam.render.gl.program import load_program
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.light import Light
from flightcam.render.scene import tiles
from flightcam.render.scene.painting import paint
from flightcam.render.scene.tiles import CELLS, RING, ROW
from flightcam.terrain.terrain import CELL, ReliefMap, Terrain

LEVELS = 6
_TILE_INDICES = (CELLS // 2) ** 2 * 6
_INTS, _POINTERS = ctypes.POINTER(ctypes.c_int), ctypes.POINTER(ctypes.c_void_p)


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


class Ground:
    def __init__(self) -> None:
        self._program = cache(_program_for)
        half, slots = CELLS // 2, LEVELS * RING * RING
        quarter = (np.arange(half)[:, None] * ROW + np.arange(half)).ravel()
        corners = np.array([0, half, half * ROW, half * ROW + half])[:, None] + quarter
        self._mesh = Mesh((4, 3, 4, 3), np.zeros((slots * ROW * ROW, 14), np.float32), grid_triangles(corners, ROW))
        self._texture = generate(gl.glGenTextures)
        self._held = np.full((slots, 3), -1)  # the block in each slot
        self._heights = np.zeros((slots, 2))  # its lowest and highest ground
        self._counts = np.full(slots * 4, _TILE_INDICES, np.int32)
        self._terrain: Terrain | None = None
        self._light: Light | None = None
        self._chosen_at, self._distance = (inf, inf), 0.0
        self._soon = np.empty((0, 3), np.int64)

    def draw(self, terrain: Terrain, light: Light, eye: Array, sides: Array, distance: float) -> None:
        """`sides` holds the inward normals of the view's four side planes."""
        relief_map = terrain.relief_map
        assert relief_map
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._texture)
        if terrain is not self._terrain:
            self._held[:] = -1
            self._chosen_at, self._light, self._terrain = (inf, inf), None, terrain
        if light != self._light:
            self._paint(relief_map, light)
        x, y, _ = eye.tolist()
        if hypot(x - self._chosen_at[0], y - self._chosen_at[1]) > tiles.SLACK * CELL or distance != self._distance:
            self._choose(terrain, x, y, distance)
        elif len(self._soon):
            self._load(terrain, self._soon[:3])
            self._soon = self._soon[3:]

        seen = ((self._centres - eye) @ sides.T + self._extents @ np.abs(sides.T) > 0).all(axis=1)
        starts, bases = self._starts[seen], self._bases[seen]
        self._program(light, relief_map.width, relief_map.size).use()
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

    def _choose(self, terrain: Terrain, x: float, y: float, distance: float) -> None:
        self._chosen_at, self._distance = (x, y), distance
        levels = next(n for n in range(1, LEVELS + 1) if tiles.RANGE * CELL * 2 ** (n - 1) >= distance)
        choice = tiles.choose(x, y, levels, distance)
        absent = (self._held[tiles.slots_of(choice.blocks)] != choice.blocks).any(axis=1)
        if (absent & choice.needed).any():  # the start, or a jump
            self._load(terrain, choice.blocks[absent & choice.needed])
        self._soon = choice.blocks[absent & ~choice.needed]
        low, high = self._heights[choice.slots].T
        self._centres = np.column_stack([choice.centres, (low + high) / 2])
        self._extents = np.column_stack([choice.widths, choice.widths, high - low]) / 2
        self._starts = (choice.quarters * _TILE_INDICES * 4).astype(np.uintp)
        self._bases = (choice.slots * ROW * ROW).astype(np.int32)

    def _load(self, terrain: Terrain, blocks: tiles.Ints) -> None:
        vertices, slots = tiles.block_vertices(terrain, blocks), tiles.slots_of(blocks)
        heights = np.maximum(vertices[:, :, 2], 0)
        self._held[slots] = blocks
        self._heights[slots, 0], self._heights[slots, 1] = heights.min(axis=1), heights.max(axis=1)
        gl.glBindBuffer(gl.GL_ARRAY_BUFFER, self._mesh.buffer)
        for slot, block in zip(slots.tolist(), vertices, strict=True):
            in_opengl(gl.glBufferSubData, gl.GL_ARRAY_BUFFER, slot * block.nbytes, block.nbytes, block.tobytes())

    def _paint(self, relief_map: ReliefMap, light: Light) -> None:
        self._light = light
        pixels = paint(relief_map, light).tobytes()
        size = relief_map.size
        gl.glTexImage2D(gl.GL_TEXTURE_2D, 0, gl.GL_RGBA8, size, size, 0, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, pixels)
        gl.glTexParameteri(gl.GL_TEXTURE_2D, gl.GL_TEXTURE_MIN_FILTER, gl.GL_LINEAR)
