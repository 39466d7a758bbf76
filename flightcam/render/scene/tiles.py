"""This module chooses which pieces of ground to draw, and makes their vertices (continuous level of detail).

Level 0 has the terrain's own mesh, and each level has cells twice as wide as the last. A block is 8 x 8 cells, and is
drawn as four tiles. Near the camera, a tile gives way to a block of the next finer level.

Toward the edge of a level's range, every odd vertex morphs: it slides onto an even one. So a level has become the next
by the time that they meet, and the ground neither cracks nor pops. That range is the quality's `mesh_range`.
"""

from math import ceil, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.render.light import Light
from flightcam.render.scene.fine_shading import corrections
from flightcam.render.scene.ground_baking import dryness
from flightcam.terrain.terrain import CELL, GroundSamples, Terrain

CELLS = 8  # along a block's side
ROW = CELLS + 1  # vertices along it
RING = 11  # each level keeps RING x RING blocks, at their coordinates modulo RING
SLACK = 1.0  # of the finest cells, that the camera may move before the tiles are chosen again
SPLIT_WITHIN = 400  # metres. Nearer tiles fill much of the picture, so each patch of them gets its own program.
AHEAD = 6  # cells beyond the range within which blocks are made early, a few at a time

VERTEX_LAYOUT = (4, 4, 4, 4, 3, 3)  # as `block_vertices` gives them and terrain.glsl takes them
HEIGHT, ABOVE_WATER = 2, 7  # places among those numbers

Ints = NDArray[np.int64]
_STEPS = np.arange(RING) - RING // 2
_AROUND = np.stack(np.meshgrid(_STEPS, _STEPS), axis=-1).reshape(-1, 2)  # from the camera's block to each of a ring
_QUARTERS = np.array([[0, 0], [1, 0], [0, 1], [1, 1]])  # east and north, from a block's first tile to each of its four

# For each vertex of a block: its row, its column, and the even vertex that it slides to.
_ROWS, _COLUMNS = np.divmod(np.arange(ROW * ROW), ROW)
_EVEN = (_ROWS - _ROWS % 2) * ROW + (_COLUMNS - _COLUMNS % 2)
_EVENS = np.flatnonzero(np.arange(ROW * ROW) == _EVEN)
_EVEN_AGAIN = ROW * ROW + _EVENS.searchsorted(_EVEN)  # its place in a list of all the vertices, and then the even ones

# A patch is a quarter of a tile, and 2 x 2 cells. These are indexed [tile, patch, north, east].
_PATCH_CORNERS = (CELLS // 2 * _QUARTERS[:, None] + CELLS // 4 * _QUARTERS) @ (1, ROW)
VERTICES_OF_PATCHES = _PATCH_CORNERS[..., None, None] + ROW * np.arange(3)[:, None] + np.arange(3)


class TileSelection(NamedTuple):
    """A TileSelection lists the blocks to hold and the tiles to draw, for one position of the camera."""

    blocks: Ints  # rows of (level, east, north), in block widths: needed now or soon
    needed: NDArray[np.bool_]  # which of them are needed now
    slots: Ints  # of each tile to draw, nearest first: its block's place in the ring
    patches: Ints  # the first of its block's 16 patches that it covers
    is_split: NDArray[np.bool_]  # whether it is that patch alone, and not all four of a tile
    centres: Array  # x and y, in metres
    widths: Array


def slots_of(blocks: Ints) -> Ints:
    """Return the slot in which each block is kept. A new block takes the slot of one that has left on the far side."""
    level, east, north = blocks[:, 0], blocks[:, 1], blocks[:, 2]
    return (level * RING + east % RING) * RING + north % RING


def morph_start(mesh_range: int) -> int:
    """Return the range at which a level starts to morph, in its cells. No tile of the finer level reaches so far."""
    finer_range = (mesh_range + 2 * SLACK) / 2
    return ceil(finer_range + CELLS / 2 * sqrt(2))  # with the diagonal of a tile


def levels_to_reach(view_distance: float, mesh_range: int, mesh: float) -> int:
    """Return how many levels of detail it takes to see `view_distance` metres."""
    levels = 1
    reach = mesh_range * mesh
    while reach < view_distance:
        levels += 1
        reach *= 2
    return levels


def choose(x: float, y: float, view_distance: float, mesh_range: int, mesh: float = CELL) -> TileSelection:
    """Choose the blocks and tiles for a camera at x, y.

    Each array here has a row for each block of each ring, and counts in that block's own cells.
    """
    levels = levels_to_reach(view_distance, mesh_range, mesh)
    level = np.repeat(np.arange(levels), len(_AROUND))
    cell = (mesh * 2.0**level)[:, None]  # in metres
    camera = np.array([x, y]) / cell
    slack = SLACK * mesh / cell[:, 0]

    # The blocks.
    corner = np.floor(camera / CELLS).astype(np.int64) + np.tile(_AROUND, (levels, 1))
    blocks = np.column_stack([level, corner])
    block_away = _distance((corner + 0.5) * CELLS - camera, CELLS) - slack
    needed = block_away < mesh_range
    kept = block_away < mesh_range + AHEAD

    # Their tiles, indexed [block, quarter]. The next finer level reaches half as far as this one.
    centres = (corner[:, None] + 0.25 + 0.5 * _QUARTERS) * CELLS
    tile_away = _distance(centres - camera[:, None], CELLS / 2) - slack[:, None]
    metres_away = tile_away * cell
    gives_way = (tile_away < mesh_range / 2) & (level > 0)[:, None]
    drawn = needed[:, None] & ~gives_way & (metres_away < view_distance)

    block, quarter = np.nonzero(drawn)
    nearest_first = np.argsort(metres_away[drawn])
    splits = ((metres_away < SPLIT_WITHIN) & (cell >= CELL))[drawn][nearest_first]  # finer tiles are small already
    tile = nearest_first.repeat(np.where(splits, 4, 1))
    is_split = splits.repeat(np.where(splits, 4, 1))
    block = block[tile]
    quarter = quarter[tile]

    patch = (np.cumsum(is_split) - 1) % 4 * is_split
    to_patch = (_QUARTERS[patch] - 0.5) * is_split[:, None] * CELLS / 4
    return TileSelection(
        blocks=blocks[kept],
        needed=needed[kept],
        slots=slots_of(blocks[block]),
        patches=4 * quarter + patch,
        is_split=is_split,
        centres=(centres[block, quarter] + to_patch) * cell[block],
        widths=cell[block, 0] * CELLS / np.where(is_split, 4, 2),
    )


def _distance(to_centre: Array, width: float) -> Array:
    """Return the distance from the camera to the nearest point of each of some squares."""
    outside = np.maximum(np.abs(to_centre) - width / 2, 0)
    distance: Array = np.hypot(outside[..., 0], outside[..., 1])
    return distance


def block_vertices(terrain: Terrain, light: Light, blocks: Ints) -> NDArray[np.float32]:
    """Return the blocks' vertices as terrain.glsl takes them, indexed [block, vertex, number].

    A vertex has (cell x, cell y, height, cell size) and (way to the map in x and y, dryness at the shore, height above
    water). The same follow for the even vertex that it slides to. Last, each of the two has (factor on the sunlight,
    slope eastward, slope northward).

    x and y count in CELLs. They are whole numbers or halves of halves, which stay exact in float32 at any range.
    """
    assert terrain.relief_map
    level, east, north = blocks[:, 0:1], blocks[:, 1:2], blocks[:, 2:3]
    step = 2.0 ** (level - terrain.halvings)  # in CELLs, from one vertex to the next
    column = (east * CELLS + _COLUMNS) * step
    row = (north * CELLS + _ROWS) * step
    x, y = column * CELL, row * CELL
    ground, slopes = _ground_and_slopes(terrain, x, y)
    cell = np.broadcast_to(step * CELL, x.shape)
    shore = dryness(ground.shore, terrain.relief_map.shores)

    # A vertex slides to an even one as the next level has that, so that the two levels meet in the same shade.
    twice = (
        np.concatenate([values, values[:, _EVENS]], axis=1) for values in (x, y, ground.height, ground.above_water)
    )
    all_x, all_y, heights, above_water = twice
    cells = np.concatenate([cell, 2 * cell[:, _EVENS]], axis=1)
    shade, above_water = corrections(terrain, light, all_x, all_y, heights, above_water, cells)

    on_map = [ground.map_x - x, ground.map_y - y, shore, above_water[:, : ROW * ROW]]
    own = np.stack([column, row, ground.height, cell, *on_map], axis=-1, dtype=np.float32)
    even = own[:, _EVEN]
    even[..., ABOVE_WATER] = above_water[:, _EVEN_AGAIN]
    facing = np.stack([shade[:, : ROW * ROW], *slopes], axis=-1, dtype=np.float32)
    even_facing = facing[:, _EVEN]
    even_facing[..., 0] = shade[:, _EVEN_AGAIN]
    return np.concatenate([own, even, facing, even_facing], axis=-1)


def _ground_and_slopes(terrain: Terrain, x: Array, y: Array) -> tuple[GroundSamples, Array]:
    """Return the ground at some points, and its rise for each metre east and north, which is alike on every level."""
    run = terrain.mesh / 2
    samples = terrain.sample(np.array([x, x + run, x]), np.array([y, y, y + run]))
    slopes = (samples.height[1:] - samples.height[0]) / run
    return GroundSamples(*(values[0] for values in samples)), slopes
