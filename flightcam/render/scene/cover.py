"""What covers the ground at given points, read from the very textures that the ground is drawn with."""

from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.render.light import Light
from flightcam.render.scene import grain, ground_baking
from flightcam.terrain.grids import read_wrapping
from flightcam.terrain.terrain import GroundSamples, ReliefMap


class Cover(NamedTuple):
    """A value for each point. painting.py says what the first three mean."""

    sunlight: Array
    forest: Array
    barrenness: Array
    ashore: Array  # about how many metres over the water
    patches: Array  # noise about 0


def cover_of(relief_map: ReliefMap, light: Light, ground: GroundSamples, x: Array, y: Array) -> Cover:
    """Its borders are roughened as terrain.glsl roughens them."""
    channels = np.moveaxis(ground_baking.paint(relief_map, light), -1, 0)
    painted = read_wrapping(channels, ground.map_x / relief_map.spacing, ground.map_y / relief_map.spacing)
    sunlight, forest, barrenness, dryness = painted / 255

    column, row = (np.floor(metres * grain.SIZE / grain.WIDTH).astype(np.int64) % grain.SIZE for metres in (x, y))
    patches = grain.make_grain()[row, column, grain.PATCHES] / 255 - 0.5
    over_the_shore = dryness - ground_baking.dryness(ground.shore, relief_map.shores)
    ashore = over_the_shore / ground_baking.dryness_a_metre(relief_map) + grain.RAGGED_SHORE * patches
    return Cover(
        sunlight=sunlight,
        forest=forest + grain.RAGGED_FOREST * patches,
        barrenness=barrenness + grain.RAGGED_ROCK * patches,
        ashore=np.minimum(ashore, ground.ashore),
        patches=patches,
    )
