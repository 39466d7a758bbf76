"""Paints the relief tile once, with its sunlight and cast shadows.

Software OpenGL can afford one texture read a pixel and little else. So the colours are worked out
here, and the fourth channel is a "zone" that rises from lake through meadow, forest and rock to
snow. The shader cuts those borders from it, which keeps them crisp however close the camera comes.
"""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from flightcam.render.light import Light
from flightcam.sim.relief import SIZE, SPACING, Field, waves
from flightcam.sim.terrain import HIGHEST_LAKE, HIGHEST_RANGE, LOWEST_LAKE, LOWEST_RANGE, Terrain

MEADOW, ALP, ROCK = np.array([[0.42, 0.53, 0.25], [0.52, 0.5, 0.3], [0.44, 0.44, 0.46]], np.float32)[..., None, None]
SHORES = 0.4  # zones up to this are the relief itself, finely, for the lakes


def shore_zone(relief: NDArray[Any]) -> NDArray[Any]:
    zone: NDArray[Any] = (relief - LOWEST_LAKE + 0.004) * (SHORES - 0.05) / (HIGHEST_LAKE - LOWEST_LAKE + 0.004)
    return zone


@lru_cache(maxsize=2)
def paint(terrain: Terrain, light: Light) -> NDArray[np.uint8]:
    relief = terrain.relief
    height = relief * ((LOWEST_RANGE + HIGHEST_RANGE) / 2)
    east = (np.roll(height, -1, 1) - np.roll(height, 1, 1)) / (2 * SPACING)
    north = (np.roll(height, -1, 0) - np.roll(height, 1, 0)) / (2 * SPACING)
    slope = np.sqrt(east * east + north * north)
    patchy, grain = 0.7 * waves(24, 1) + 0.7 * waves(66, 2), waves(140, 3)

    x, y, z = light.toward_sun
    facing = np.maximum(z - x * east - y * north, 0) / np.sqrt(1 + slope * slope)
    sunlight = (0.35 * np.sqrt(facing) + 0.75 * facing) * (1 - 0.9 * _ramp(0, 50, _depth_in_shadow(height, light)))
    skylight = 1 + np.clip(0.16 * east - 0.12 * north, -0.16, 0.16) + 0.022 * grain  # shade keeps its form

    ground = MEADOW + (ALP - MEADOW) * _ramp(0.12, 0.45, relief + 0.03 * patchy)
    ground += (ROCK - ground) * _ramp(0.5, 0.66, relief + 0.24 * slope + 0.02 * patchy)
    sun, ambient = np.array([light.sun, light.ambient], np.float32)[..., None, None]
    colour = ground * (ambient * skylight + sun * sunlight)

    level = relief + 0.05 * patchy + 0.034 * grain - 0.3 * _ramp(0.45, 0.7, relief) * (np.minimum(slope, 1.1) - 0.7)
    zone = np.clip(shore_zone(relief), 0, SHORES) + _ramp(0.09, 0.14, relief) * np.clip(0.62 * level, 0, 0.6)
    pixels: NDArray[np.uint8] = (np.clip(np.dstack([*colour, zone]), 0, 1) * 255 + 0.5).astype(np.uint8)
    return pixels


def _ramp(start: float, end: float, values: NDArray[Any]) -> NDArray[Any]:
    share: NDArray[Any] = np.clip((values - start) / (end - start), 0, 1)
    return share


def _depth_in_shadow(height: Field, light: Light) -> Field:
    """Sweep from west to east, carrying the top of the shadow along the sun's rays."""
    x, y, z = light.toward_sun
    drift, drop = y / -x, SPACING * z / -x  # northward and downward, over one sample to the east
    columns = np.ascontiguousarray(height.T)
    tops, top, north = np.empty_like(columns), columns[0], (np.arange(SIZE) + 1) % SIZE
    for i in range(-SIZE // 4, SIZE):  # a running start, since the tile wraps
        top = tops[i] = np.maximum(top + (top[north] - top) * drift - drop, columns[i])
    return tops.T - height
