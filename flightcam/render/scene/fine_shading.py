"""This module shades what a fine map has and the ground texture is too coarse for, such as the sides of a ditch.

The ground texture has a sample every 15 m at best. Vertices that lie closer together than CELL therefore correct it
from the slope of the ground between their own neighbours.
"""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.render.light import Light
from flightcam.render.scene.ground_baking import sunlight_on
from flightcam.terrain.terrain import CELL, Terrain

_LEVEL = 1e-3  # metres by which two heights may differ on one surface of water
_DRY = 6.0  # metres over the water at which neither sand nor a ragged shore shows
_AMBIENT = 0.1  # added to both sides of a ratio of sunlight, which would otherwise be huge in deep shade
_EAST = np.array([1, -1, 0, 0])  # the way to each of a point's four neighbours
_NORTH = np.array([0, 0, 1, -1])


def corrections(
    terrain: Terrain, light: Light, x: Array, y: Array, height: Array, above_water: Array, cell: Array
) -> tuple[Array, Array]:
    """Return the factor on the baked sunlight, and the height above water, of vertices `cell` metres apart."""
    relief_map = terrain.relief_map
    assert relief_map
    is_fine = cell < CELL
    if not is_fine.any():
        return np.ones_like(x), above_water

    # The heights around each vertex, at its own distance and at the texture's, indexed [neighbour, distance, ...].
    apart = np.stack([cell, np.maximum(cell, relief_map.spacing)])
    east, west, north, south = around = terrain.heights(
        x + np.multiply.outer(_EAST, apart), y + np.multiply.outer(_NORTH, apart)
    )
    seen, baked = sunlight_on((east - west) / (2 * apart), (north - south) / (2 * apart), light, relief_map.emphasis)

    # Water is level, so a vertex that differs from both of its neighbours on one axis is on land.
    differs = np.abs(around[:, 0] - height) > _LEVEL
    is_on_a_slope = (differs[0] & differs[1]) | (differs[2] & differs[3])
    shade = np.where(is_fine, (seen + _AMBIENT) / (baked + _AMBIENT), 1)
    return shade, np.where(is_fine & is_on_a_slope, np.maximum(above_water, _DRY), above_water)
