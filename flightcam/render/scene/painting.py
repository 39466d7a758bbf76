"""Paints a relief map once, with its sunlight and cast shadows.

Software OpenGL can afford one texture read a pixel and little else. So the colours are worked out
here, and the fourth channel is a "zone" that rises from lake through meadow, forest and rock to
snow. The shader cuts those borders from it, which keeps them crisp however close the camera comes.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from flightcam.render.light import RGB, Light
from flightcam.terrain.terrain import ReliefMap
from flightcam.terrain.waves import Waves, bands

Floats = NDArray[np.float32]

SHORES = 0.4  # zones up to this are the relief itself, finely, for the lakes


def _channels(rgb: RGB) -> Floats:
    """A colour indexed [channel, row, column], so that it spreads over rows of the map."""
    return np.array(rgb, np.float32)[:, None, None]


MEADOW = _channels((0.42, 0.53, 0.25))
ALP = _channels((0.52, 0.5, 0.3))
ROCK = _channels((0.44, 0.44, 0.46))


def shore_zone(relief: NDArray[Any], shores: tuple[float, float]) -> NDArray[Any]:
    """The zone of low ground: from 0 just under the lowest shore to a little short of SHORES at the highest."""
    lowest, highest = shores
    zone: NDArray[Any] = (relief - lowest + 0.004) * (SHORES - 0.05) / (highest - lowest + 0.004)
    return zone


@lru_cache(maxsize=2)
def paint(relief_map: ReliefMap, light: Light) -> NDArray[np.uint8]:
    """Red, green, blue and the zone for each sample of the map."""
    size = relief_map.size
    spacing = relief_map.spacing
    relief = relief_map.levels.astype(np.float32)  # plenty for eight bits of colour, and twice as quick
    height = relief * relief_map.rise
    east = (np.roll(height, -1, 1) - np.roll(height, 1, 1)) / (2 * spacing)
    north = (np.roll(height, -1, 0) - np.roll(height, 1, 0)) / (2 * spacing)
    shadow = _depth_in_shadow(height, spacing, light)

    broad = Waves(size, 24, seed=1)
    middling = Waves(size, 66, seed=2)
    fine = Waves(size, 140, seed=3)
    pixels = np.empty((size, size, 4), np.uint8)
    for band in bands(size):
        patchy = (0.7 * (broad.rows(band) + middling.rows(band))).astype(np.float32)
        grain = fine.rows(band).astype(np.float32)
        land = _Land(relief[band], east[band], north[band], shadow[band], patchy, grain)
        red, green, blue = _colour(land, light)
        zone = _zone(land, relief_map.shores)
        for channel, values in enumerate((red, green, blue, zone)):
            pixels[band, :, channel] = np.clip(values, 0, 1) * 255 + 0.5  # rounded to the nearest byte
    return pixels


@dataclass
class _Land:
    """What the painter knows about some rows of the map."""

    relief: Floats
    east: Floats  # the rise for each metre to the east
    north: Floats
    shadow: Floats  # metres below the top of the mountains' shadow
    patchy: Floats  # broad noise
    grain: Floats  # fine noise

    @cached_property
    def slope(self) -> Floats:
        """The rise for each metre, straight uphill."""
        slope: Floats = np.sqrt(self.east * self.east + self.north * self.north)
        return slope


def _colour(land: _Land, light: Light) -> Floats:
    """Red, green and blue, one after another: the ground's own colour, lit by the sun and the sky."""
    x, y, z = light.toward_sun
    # The cosine between the sun and the ground's normal, which lies along (-east, -north, 1).
    facing = np.maximum(z - x * land.east - y * land.north, 0) / np.sqrt(1 + land.slope * land.slope)
    unshaded = 1 - 0.9 * _ramp(0, 50, land.shadow)
    sunlight = (0.35 * np.sqrt(facing) + 0.75 * facing) * unshaded
    # The sky is a little brighter on one side, so that slopes in the shade keep their form.
    skylight = 1 + np.clip(0.16 * land.east - 0.12 * land.north, -0.16, 0.16) + 0.022 * land.grain

    ground = MEADOW + (ALP - MEADOW) * _ramp(0.12, 0.45, land.relief + 0.03 * land.patchy)
    ground += (ROCK - ground) * _ramp(0.5, 0.66, land.relief + 0.24 * land.slope + 0.02 * land.patchy)
    colour: Floats = ground * (_channels(light.ambient) * skylight + _channels(light.sun) * sunlight)
    return colour


def _zone(land: _Land, shores: tuple[float, float]) -> Floats:
    """It rises with height. Noise roughens the borders, and high cliffs hold less snow."""
    cliff = 0.3 * _ramp(0.45, 0.7, land.relief) * (np.minimum(land.slope, 1.1) - 0.7)
    level = land.relief + 0.05 * land.patchy + 0.034 * land.grain - cliff
    shore = np.clip(shore_zone(land.relief, shores), 0, SHORES)
    zone: Floats = shore + _ramp(0.09, 0.14, land.relief) * np.clip(0.62 * level, 0, 0.6)
    return zone


def _ramp(start: float, end: float, values: NDArray[Any]) -> NDArray[Any]:
    """0 up to `start`, 1 from `end` on, and a straight line between."""
    share: NDArray[Any] = np.clip((values - start) / (end - start), 0, 1)
    return share


def _depth_in_shadow(height: Floats, spacing: float, light: Light) -> Floats:
    """Sweep from west to east, carrying the top of the shadow along the sun's rays."""
    x, y, z = light.toward_sun
    drift = y / -x  # samples northward, over one sample to the east
    drop = spacing * z / -x  # and metres downward
    size = len(height)
    north = (np.arange(size) + 1) % size
    columns = np.ascontiguousarray(height.T)
    tops = np.empty_like(columns)
    top = columns[0]
    for i in range(-size // 4, size):  # a running start, since the map wraps
        carried = top + (top[north] - top) * drift - drop
        top = np.maximum(carried, columns[i])
        tops[i] = top
    return tops.T - height
