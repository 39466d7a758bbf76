"""This module decides where the trees stand. They are planted a block at a time, and nothing can hit them."""

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.render.light import SUNWARD, Light
from flightcam.render.scene import landmarks
from flightcam.render.scene.ground_cover import Cover, cover_of
from flightcam.render.scene.tiles import CELLS, ROW
from flightcam.seeded_random import four_at
from flightcam.terrain.terrain import CELL, MESHES, GroundSamples, Terrain

BLOCK = CELLS * CELL  # metres along a side
SQUARE = 100.0  # of the grid
GRID_CLEARING = 5.0  # metres kept clear on either side of the grid's lines, so that they show through a forest
_PLACES_PER_SQUARE = 8  # places for a tree along its side
_ACROSS = round(BLOCK / SQUARE) * _PLACES_PER_SQUARE
_ROWS, _COLUMNS = np.divmod(np.arange(_ACROSS * _ACROSS), _ACROSS)

# The columns of a table of trees. The first eight are as trees.glsl takes them.
X, Y, Z = 0, 1, 2
COARSE_Z = 3  # the ground's height once it has slid to the next level of detail
HEIGHT = 4
REACH = 5  # as a share of the greatest, the distance from which it is seen
SUNLIGHT = 6
SLOPE = 7  # the ground's rise for each metre along its shadow
BROADLEAF = 8  # 1, or 0 for a fir
IN_THE_OPEN = 9  # 1 if its shadow falls on meadow
GROUNDS = 10  # from here on, the ground's height at each level of detail: cells of twice CELL, and then each of MESHES
COLUMNS = GROUNDS + 1 + len(MESHES)

SHORTEST_REACH = 0.25


def plant(terrain: Terrain, light: Light, east: int, north: int) -> Array:
    """Return a row for each tree of a block. The trees that are seen from farthest come first."""
    assert terrain.relief_map
    across, along, random_draw, size = four_at(east * _ACROSS + _COLUMNS, north * _ACROSS + _ROWS, seed=40)
    x = _clear_of_grid_lines(_COLUMNS + across)
    y = _clear_of_grid_lines(_ROWS + along)

    corner_x, corner_y = np.meshgrid(east * BLOCK + CELL * np.arange(ROW), north * BLOCK + CELL * np.arange(ROW))
    corners = terrain.sample(corner_x, corner_y)
    if terrain.halvings:
        ground = terrain.sample(east * BLOCK + x, north * BLOCK + y)
    else:
        ground = GroundSamples(*_on_triangles(np.array(corners), x / CELL, y / CELL))
    cover = cover_of(terrain.relief_map, light, ground, east * BLOCK + x, north * BLOCK + y)
    stands = (random_draw < _tree_probability(cover)) & _clear_of_landmarks(
        terrain, light, east * BLOCK + x, north * BLOCK + y
    )

    x, y, size = x[stands], y[stands], size[stands]
    cover = Cover(*(values[stands] for values in cover))
    heights = corners.height
    z = _on_triangles(heights, x / CELL, y / CELL)
    depth = np.clip((cover.forest - 0.5) / 0.08, 0, 1)  # into the forest
    variety = size * 251 % 1  # another seeded number, from the last digits of that one

    trees = np.empty((len(x), COLUMNS))
    trees[:, X] = east * BLOCK + x
    trees[:, Y] = north * BLOCK + y
    trees[:, Z] = z
    trees[:, COARSE_Z] = _on_triangles(heights[::2, ::2], x / CELL / 2, y / CELL / 2)
    trees[:, HEIGHT] = (11 + 12 * size) * (1.05 - 0.9 * cover.barrenness)
    # Those that the eye follows are seen from farthest: the tall, and those at a forest's edge or alone.
    trees[:, REACH] = np.minimum(SHORTEST_REACH / np.sqrt(1.03 - size) / (0.5 + 0.5 * depth), 0.75 + 0.25 * variety)
    trees[:, SUNLIGHT] = cover.sunlight
    trees[:, SLOPE] = _slope_from_the_sun(heights, x, y, z)
    trees[:, BROADLEAF] = variety < 0.75 - 7 * cover.barrenness + 1.5 * cover.patches - 0.25 * depth
    trees[:, IN_THE_OPEN] = depth < 0.4
    trees[:, GROUNDS] = trees[:, COARSE_Z]
    trees[:, GROUNDS + 1 :] = z[:, None]
    if terrain.halvings:
        _stand_on_finer_ground(trees, terrain)
    return trees[np.argsort(-trees[:, REACH], kind="stable")]


def _stand_on_finer_ground(trees: Array, terrain: Terrain) -> None:
    """Fill in the heights of the triangles that are finer than CELL, and the slope of the ground by each tree."""
    x, y = trees[:, X], trees[:, Y]
    cells = np.array(MESHES[1 : terrain.halvings + 1])[:, None]
    column, u = np.divmod(x / cells, 1)
    row, v = np.divmod(y / cells, 1)
    is_east = u >= v
    corner_x = np.array([column, column + is_east, column + 1]) * cells
    corner_y = np.array([row, row + ~is_east, row + 1]) * cells
    south_west, third, north_east = terrain.heights(corner_x, corner_y)
    trees[:, GROUNDS + 2 : GROUNDS + 2 + len(cells)] = _on_a_triangle(south_west, third, north_east, u, v).T

    east, north = SUNWARD
    trees[:, SLOPE] = (
        terrain.heights(x - GRID_CLEARING * east, y - GRID_CLEARING * north) - terrain.heights(x, y)
    ) / GRID_CLEARING


def _clear_of_grid_lines(places: Array) -> Array:
    """Turn distances that count trees' places into metres from the block's edge, clear of the grid's lines."""
    square, share = np.divmod(np.minimum(places / _PLACES_PER_SQUARE, BLOCK / SQUARE - 1e-9), 1)
    metres: Array = square * SQUARE + GRID_CLEARING + share * (SQUARE - 2 * GRID_CLEARING)
    return metres


def _tree_probability(cover: Cover) -> Array:
    """Return the probability of a tree at each place: high in a forest, low beside it, and tiny elsewhere."""
    forest = 0.92 * np.clip((cover.forest - 0.49) / 0.02, 0, 1)
    strays = 0.07 * np.clip((cover.forest - 0.42) / 0.08, 0, 1)
    probability: Array = (forest + strays + 0.004) * (cover.above_water > 3.5) * (cover.barrenness < 0.36)
    return probability


def _clear_of_landmarks(terrain: Terrain, light: Light, x: Array, y: Array) -> NDArray[np.bool_]:
    """Say which points of one block are clear of the landmark in that block's region."""
    landmark = landmarks.landmark_in(terrain, light, int(x[0] // landmarks.REGION), int(y[0] // landmarks.REGION))
    if landmark is None:
        return np.ones(len(x), bool)
    east, north, _ = landmark.positions.T[..., None]
    clear: NDArray[np.bool_] = ((x - east) ** 2 + (y - north) ** 2 >= landmark.kind.clearing**2).all(axis=0)
    return clear


def _slope_from_the_sun(heights: Array, x: Array, y: Array, z: Array) -> Array:
    run = 0.99 * GRID_CLEARING  # which keeps within the block
    east, north = SUNWARD
    return (_on_triangles(heights, (x - run * east) / CELL, (y - run * north) / CELL) - z) / run


def _on_triangles(grid: Array, x: Array, y: Array) -> Array:
    """Interpolate a grid as the ground's triangles do. x and y count cells, and index its last two axes."""
    column, row = x.astype(np.int64), y.astype(np.int64)
    u, v = x - column, y - row
    is_east = u >= v  # each cell is cut from its south-west corner to its north-east one
    south_west = grid[..., row, column]
    third = grid[..., row + ~is_east, column + is_east]
    north_east = grid[..., row + 1, column + 1]
    return _on_a_triangle(south_west, third, north_east, u, v)


def _on_a_triangle(south_west: Array, third: Array, north_east: Array, u: Array, v: Array) -> Array:
    """Return the value at u of the way east and v of the way north across a cell, from its triangle's corners."""
    between: Array = south_west + (third - south_west) * np.maximum(u, v) + (north_east - third) * np.minimum(u, v)
    return between
