"""Which pieces of ground to draw, and their vertices (continuous level of detail).

Each level has cells twice as wide as the last. A block is 8 x 8 cells, drawn as four tiles; near
the camera a tile gives way to a block of the next finer level. Toward the edge of its range every
odd vertex slides onto an even one, so a level has become the next by the time they meet: no crack
and no pop.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.render.scene.painting import shore_zone
from flightcam.terrain.terrain import CELL, Terrain

CELLS = 8  # along a block's side
ROW = CELLS + 1
RING = 11  # each level keeps RING x RING blocks, at their coordinates modulo RING
RANGE = 30  # a level's reach, in its own cells
SLIDE_FROM = 22  # a finer level reaches at most (RANGE + 2) / 2 + 4√2 = 21.7 of these cells
SLACK = 1.0  # cells that the camera may move before the tiles are chosen again
AHEAD = 6  # cells beyond the range within which blocks are made early, a few at a time

Ints = NDArray[np.int64]
_AROUND = np.stack(np.meshgrid(np.arange(-5, 6), np.arange(-5, 6)), axis=-1).reshape(-1, 2)
_QUARTERS = np.array([[0, 0], [1, 0], [0, 1], [1, 1]])
_ROWS, _COLUMNS = np.divmod(np.arange(ROW * ROW), ROW)
_EVEN = (_ROWS & ~1) * ROW + (_COLUMNS & ~1)


class Choice(NamedTuple):
    blocks: Ints  # rows of (level, east, north), in block widths: needed now or soon
    needed: NDArray[np.bool_]  # which of them are needed now
    slots: Ints  # of each tile to draw, nearest first: its block's place in the ring
    quarters: Ints
    centres: Array
    widths: Array


def slots_of(blocks: Ints) -> Ints:
    return (blocks[:, 0] * RING + blocks[:, 1] % RING) * RING + blocks[:, 2] % RING


def choose(x: float, y: float, levels: int, view_distance: float) -> Choice:
    level = np.repeat(np.arange(levels), len(_AROUND))
    cell = (CELL * 2.0**level)[:, None]
    camera = np.array([x, y]) / cell
    corner = np.floor(camera / CELLS).astype(np.int64) + np.tile(_AROUND, (levels, 1))
    slack = SLACK * CELL / cell[:, 0]
    away = _distance((corner + 0.5) * CELLS - camera, CELLS) - slack
    blocks, needed = np.column_stack([level, corner]), away < RANGE

    centres = (corner[:, None] + 0.25 + 0.5 * _QUARTERS) * CELLS
    tile_away = _distance(centres - camera[:, None], CELLS / 2) - slack[:, None]
    drawn = needed[:, None] & ((tile_away >= RANGE / 2) | (level == 0)[:, None]) & (tile_away * cell < view_distance)
    block, quarter = np.nonzero(drawn)
    order = np.argsort((tile_away * cell)[drawn])
    block, quarter = block[order], quarter[order]
    kept = away < RANGE + AHEAD
    return Choice(
        blocks[kept],
        needed[kept],
        slots_of(blocks[block]),
        quarter,
        centres[block, quarter] * cell[block],
        cell[block, 0] * CELLS / 2,
    )


def _distance(to_centre: Array, width: float) -> Array:
    """From the camera to the nearest point of squares."""
    outside = np.maximum(np.abs(to_centre) - width / 2, 0)
    distance: Array = np.hypot(outside[..., 0], outside[..., 1])
    return distance


def block_vertices(terrain: Terrain, blocks: Ints) -> NDArray[np.float32]:
    """For each vertex (cell x, cell y, height, cell size) and (way to the map in x and y, shore zone), then the
    same for the even vertex that it slides to. Whole cell numbers stay exact in float32 at any range."""
    assert terrain.relief_map
    step = 2.0 ** blocks[:, :1]
    column = (blocks[:, 1:2] * CELLS + _COLUMNS) * step
    row = (blocks[:, 2:] * CELLS + _ROWS) * step
    x, y = column * CELL, row * CELL
    ground = terrain.sample(x, y)
    place = [column, row, ground.height, np.broadcast_to(step * CELL, x.shape)]
    on_map = [ground.map_x - x, ground.map_y - y, shore_zone(ground.shore, terrain.relief_map.shores)]
    own = np.stack([*place, *on_map], axis=-1, dtype=np.float32)
    return np.concatenate([own, own[:, _EVEN]], axis=-1)
