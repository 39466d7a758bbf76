"""The ground's fine detail is one small texture that repeats. It has three layers, of four channels each.

    LAND    seen from above: tufts of grass, tree crowns, crags and broad patches
    CLIFF   seen from the side: the same, but with strata in place of the crags
    WATER   short waves and long ones, each at two moments a quarter of its period apart

Each channel has features of one size, so the shader can fade it out before it would shimmer.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.render.light import SUNWARD
from flightcam.seeded_random import uniform
from flightcam.terrain.noise import WaveNoise

SIZE = 256  # samples along a side: any more would not stay in the processor's cache
WIDTH = 500.0  # metres: the floating origin moves by a whole number of these
SPREAD = 0.16  # of each channel about its middle, as a share of its range
# How far a channel's whole range moves each of the ground texture's borders. The shore's is in metres of height.
RAGGED_FOREST = 0.22
RAGGED_ROCK = 0.14
RAGGED_SHORE = 5.0

LAND, CLIFF, WATER = range(3)  # the layers, which terrain.glsl numbers alike
_CRAGS, PATCHES = 2, 3  # the last two channels, after tufts and crowns
_BEDS = 44  # of rock, in the texture's height
_BLOCKS = 18  # that joints cut each bed into, across its width


@cache
def make_detail_texture() -> NDArray[np.uint8]:
    """Return the texture's bytes, indexed [layer, north or up, east or along, channel]."""
    broadest, broad, middling, fine, finest = (
        WaveNoise(SIZE, cycles, seed=20 + k).rows(slice(None)).astype(np.float32)
        for k, cycles in enumerate((3, 6.5, 15, 33, 72))
    )
    crowns = np.sqrt(np.maximum(fine + 0.7 * finest + 0.5, 0))  # domes
    # Folding a wave at zero makes a sharp edge, with a lit face on one side and a dark one on the other.
    crags = -np.abs(broadest + 0.1 * middling) - 0.5 * np.abs(broad + 0.06 * fine) - 0.17 * np.abs(middling)

    tufts = finest + 0.5 * fine + 0.3 * middling
    crowns = _standardised(_sunlit(crowns)) + 0.8 * _standardised(crowns)
    crags = _standardised(_sunlit(crags)) + 0.45 * _standardised(crags)
    patches = 0.8 * broadest + broad + 0.8 * middling + 0.3 * fine
    strata = _strata(bend=2.2 * broadest + 0.7 * broad + 0.25 * middling, skew=middling) + 0.42 * crags

    land = _texels(tufts, crowns, crags, patches)
    cliff = land.copy()
    cliff[..., _CRAGS] = _texels(strata)[..., 0]
    return np.array([land, cliff, _texels(*_waves(52), *_waves(17))])


def _texels(*channels: NDArray[np.floating]) -> NDArray[np.uint8]:
    """Return some fields of noise as bytes, with a channel for each."""
    texels = np.empty((SIZE, SIZE, len(channels)), np.uint8)
    for channel, values in enumerate(channels):
        texels[..., channel] = np.clip(0.5 + SPREAD * _standardised(values.astype(np.float32)), 0, 1) * 255 + 0.5
    return texels


def _strata(bend: NDArray[np.floating], skew: NDArray[np.floating]) -> Array:
    """Return the brightness of a cliff's beds of rock. `bend` moves them up, and `skew` moves their joints along."""
    up, along = np.indices((SIZE, SIZE), np.float32, sparse=True)
    thickness, tone, stagger = uniform(3 * _BEDS, seed=26).reshape(3, _BEDS)
    floors = np.concatenate([[0], np.cumsum(0.3 + thickness**2)])
    beds_below = np.interp((up + bend) / SIZE % 1, floors / floors[-1], np.arange(_BEDS + 1))
    bed = beds_below.astype(np.int64) % _BEDS
    height_in_bed = beds_below % 1  # Each is lit at its foot, and shaded by the next at its top.

    block = np.floor((along + 2 * skew) / SIZE * _BLOCKS + stagger[bed]).astype(np.int64) % _BLOCKS
    block_tone = uniform(_BEDS * _BLOCKS, seed=27)[bed * _BLOCKS + block]
    return _standardised(tone[bed] + 0.55 * block_tone - 0.9 * np.square(np.square(height_in_bed)))


def _waves(cycles: float) -> tuple[Array, Array]:
    """Return random waves that run before the wind, now and a quarter of a period later.

    The first times cos t, plus the second times sin t, is then the same waves at any time t.
    """
    reach = round(2.2 * cycles)
    crossings = np.arange(-reach, reach + 1)  # how often a wave crosses the texture, eastward or northward
    east, north = crossings / cycles, crossings[:, None] / cycles
    wind_east, wind_north = SUNWARD  # Crests that lie across the sun's rays glint best.
    strength = np.exp(-((east - wind_east) ** 2) / 0.42) * np.exp(-((north - wind_north) ** 2) / 0.42)
    phase = 2 * np.pi * uniform(strength.size, seed=reach).reshape(strength.shape).astype(np.float32)
    spectrum = np.zeros((SIZE, SIZE), np.complex64)
    spectrum[np.ix_(crossings, crossings)] = strength * (np.cos(phase) + 1j * np.sin(phase))
    waves = np.fft.ifft2(spectrum)
    return waves.real, waves.imag


def _sunlit(heights: Array) -> Array:
    """Return how much each slope faces the sun. Drawn on level ground, this looks like bumps."""
    x, y = SUNWARD
    east = np.roll(heights, -1, 1) - np.roll(heights, 1, 1)
    north = np.roll(heights, -1, 0) - np.roll(heights, 1, 0)
    return -x * east - y * north


def _standardised(values: NDArray[np.floating]) -> Array:
    """Shift and scale some values to a mean of 0 and a standard deviation of 1."""
    evened: Array = (values - values.mean()) / values.std()
    return evened
