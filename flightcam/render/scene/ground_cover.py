"""This module says what covers the ground at given points, by reading the textures that the ground is drawn with."""

from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.render.light import Light
from flightcam.render.scene import detail_texture, ground_baking
from flightcam.terrain.interpolation import read_wrapping
from flightcam.terrain.terrain import GroundSamples, ReliefMap


class Cover(NamedTuple):
    """A Cover holds arrays with a value for each point. ground_baking.py says what the first three mean."""

    sunlight: Array
    forest: Array
    barrenness: Array
    above_water: Array  # about how many metres over the water
    patches: Array  # noise about 0


def cover_of(relief_map: ReliefMap, light: Light, ground: GroundSamples, x: Array, y: Array) -> Cover:
    """Return the cover at some points. Its borders are roughened just as terrain.glsl roughens them."""
    channels = np.moveaxis(ground_baking.bake(relief_map, light), -1, 0)
    baked = read_wrapping(channels, ground.map_x / relief_map.spacing, ground.map_y / relief_map.spacing)
    sunlight, forest, barrenness, dryness = baked / 255

    column, row = (
        np.floor(metres * detail_texture.SIZE / detail_texture.WIDTH).astype(np.int64) % detail_texture.SIZE
        for metres in (x, y)
    )
    patches = detail_texture.make_detail_texture()[detail_texture.LAND, row, column, detail_texture.PATCHES] / 255 - 0.5
    over_the_shore = dryness - ground_baking.dryness(ground.shore, relief_map.shores)
    above_water = over_the_shore / ground_baking.dryness_per_metre(relief_map) + detail_texture.RAGGED_SHORE * patches
    return Cover(
        sunlight=sunlight,
        forest=forest + detail_texture.RAGGED_FOREST * patches,
        barrenness=barrenness + detail_texture.RAGGED_ROCK * patches,
        above_water=np.minimum(above_water, ground.above_water),
        patches=patches,
    )
