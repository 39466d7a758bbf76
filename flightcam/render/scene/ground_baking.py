"""This module bakes a relief map into the ground texture: its sunlight, its cast shadows and what covers it.

Software OpenGL can afford a texture read or two for each pixel, and little else. So all that is known
beforehand is worked out here. Three of the four channels are smooth fields, from which terrain.glsl
cuts the borders. That keeps them crisp however close the camera comes.

    sunlight     from 0 in deep shade to 1 on a slope that faces the sun
    forest       above a half there is forest
    barrenness   it rises from meadow through alp to rock and snow
    dryness      the relief itself, finely, at the levels where shores lie
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from flightcam.render.light import Light
from flightcam.terrain.noise import WaveNoise, bands
from flightcam.terrain.terrain import ReliefMap

Floats = NDArray[np.float32]

ROCK_FROM = 0.45  # of barrenness
SNOW_FROM = 0.8
_NOISE_SIZE = 512  # samples
_SHALLOWS = 0.008  # of relief, under the lowest shore and over the highest, that the dryness still tells apart


def dryness(relief: NDArray[Any], shores: tuple[float, float]) -> NDArray[Any]:
    """Return 0 for relief a little under the lowest shore, rising to 1 a little over the highest."""
    lowest, highest = shores
    return _ramp(lowest - _SHALLOWS, highest + _SHALLOWS, relief)


def dryness_per_metre(relief_map: ReliefMap) -> float:
    """Return how much the dryness grows with each metre of height."""
    lowest, highest = relief_map.shores
    return 1 / ((highest - lowest + 2 * _SHALLOWS) * relief_map.rise)


@lru_cache(maxsize=2)
def bake(relief_map: ReliefMap, light: Light) -> NDArray[np.uint8]:
    """Return the ground texture's four channels for each sample of the map, indexed [north, east, channel]."""
    size = relief_map.size
    spacing = relief_map.spacing
    rise = relief_map.rise
    # float32 is plenty for eight bits of colour, and twice as quick.
    height: Floats = relief_map.levels.astype(np.float32) * rise if relief_map.heights is None else relief_map.heights
    shadow = _depth_in_shadow(height, spacing, light)
    patchy, grain = _noise(spacing)

    pixels = np.empty((size, size, 4), np.uint8)
    across = np.arange(size) % _NOISE_SIZE
    for band in bands(size):
        rows = np.arange(size)[band]
        east = (np.roll(height[band], -1, 1) - np.roll(height[band], 1, 1)) / (2 * spacing)
        north = (height[(rows + 1) % size] - height[rows - 1]) / np.float32(2 * spacing)
        noise = (field[rows % _NOISE_SIZE].take(across, axis=1) for field in (patchy, grain))
        land = _Land(relief_map.levels[band].astype(np.float32), east, north, shadow[band], *noise)
        over_shores = (
            land.relief if relief_map.above_water is None else relief_map.above_water[band].astype(np.float32) / rise
        )
        channels = (
            _sunlight(land, light, relief_map.emphasis),
            _forest(land, relief_map.raggedness),
            _barrenness(land),
            dryness(over_shores, relief_map.shores),
        )
        for channel, values in enumerate(channels):
            pixels[band, :, channel] = np.clip(values, 0, 1) * 255 + 0.5  # rounded to the nearest byte
    return pixels


def _noise(spacing: float) -> tuple[Floats, Floats]:
    """Return broad noise and fine noise, on a square that repeats. Their features keep their size at any spacing."""
    cycles = (min(count * spacing / 40, 150) for count in (24, 66, 140))
    broad, middling, fine = (
        WaveNoise(_NOISE_SIZE, count, seed).rows(slice(None)) for seed, count in enumerate(cycles, 1)
    )
    return (0.7 * (broad + middling)).astype(np.float32), fine.astype(np.float32)


@dataclass
class _Land:
    """_Land holds what is known about some rows of the map while they are baked."""

    relief: Floats
    east: Floats  # the rise for each metre to the east
    north: Floats
    shadow: Floats  # metres below the top of the mountains' shadow
    patchy: Floats  # broad noise
    grain: Floats  # fine noise

    @cached_property
    def slope(self) -> Floats:
        """Return the rise for each metre, straight uphill."""
        slope: Floats = np.sqrt(self.east * self.east + self.north * self.north)
        return slope


def sunlight_on(east: NDArray[Any], north: NDArray[Any], light: Light, emphasis: float) -> NDArray[Any]:
    """Return the sunlight on open ground that rises so much for each metre eastward and northward."""
    direct, from_the_sky = _direct_and_sky(east, north, np.hypot(east, north), light, emphasis)
    sunlight: NDArray[Any] = direct + from_the_sky
    return sunlight


def _sunlight(land: _Land, light: Light, emphasis: float) -> Floats:
    direct, from_the_sky = _direct_and_sky(land.east, land.north, land.slope, light, emphasis)
    unshaded = 1 - 0.9 * _ramp(0, 50, land.shadow)
    sunlight: Floats = direct * unshaded + (from_the_sky + 0.012 * land.grain)
    return sunlight


def _direct_and_sky(
    east: NDArray[Any], north: NDArray[Any], slope: NDArray[Any], light: Light, emphasis: float
) -> tuple[NDArray[Any], NDArray[Any]]:
    """Return the light that a slope gets straight from the sun, and the light that it gets from the sky."""
    x, y, z = light.toward_sun
    east, north, slope = (emphasis * rise for rise in (east, north, slope))
    # The cosine between the sun and the ground's normal, which lies along (-east, -north, 1).
    facing = np.maximum(z - x * east - y * north, 0) / np.sqrt(1 + slope * slope)
    # The sky is a little brighter on one side, so that slopes in the shade keep their form.
    return 0.28 * np.sqrt(facing) + 0.6 * facing, 0.12 + np.clip(0.12 * east - 0.09 * north, -0.11, 0.11)


def _forest(land: _Land, raggedness: float) -> Floats:
    """Return the forest channel: a belt along the mountains' feet, and groves in the valleys, but none on cliffs."""
    level = land.relief + 0.05 * raggedness * land.patchy + 0.03 * raggedness * land.grain
    belt = 0.085 - np.abs(level - 0.215)
    groves = 0.035 * (0.75 * land.grain - land.patchy - 1.35)
    forest: Floats = 0.5 + 3.2 * np.maximum(belt, groves - _ramp(0.2, 0.5, land.relief)) - _ramp(0.9, 1.9, land.slope)
    return forest


def _barrenness(land: _Land) -> Floats:
    """Return the barrenness channel, which rises with height. Cliffs are bare sooner, and hold less snow."""
    bare = (
        land.relief + 0.26 * land.slope + 0.2 * _ramp(1.05, 1.45, land.slope) + 0.02 * land.patchy + 0.012 * land.grain
    )
    snowy = land.relief + 0.04 * land.patchy + 0.025 * land.grain - 0.3 * (np.minimum(land.slope, 1.1) - 0.7)
    barrenness: Floats = 0.6 * _ramp(0.1, 0.76, bare) + 0.4 * _ramp(0.53, 0.83, snowy) * _ramp(0.42, 0.55, land.relief)
    return barrenness


def _ramp(start: float, end: float, values: NDArray[Any]) -> NDArray[Any]:
    """Return 0 for values up to `start`, 1 from `end` on, and a straight line between."""
    share: NDArray[Any] = np.clip((values - start) / (end - start), 0, 1)
    return share


def _depth_in_shadow(height: Floats, spacing: float, light: Light) -> Floats:
    """Return how many metres each sample lies below the top of the mountains' shadow.

    The map is swept from west to east, carrying the top of the shadow along the sun's rays.
    """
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
    tops -= columns
    return tops.T
