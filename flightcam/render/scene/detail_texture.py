"""The ground's fine detail is one small texture that repeats, with a kind of noise in each of its four channels.

Each channel has features of one size, so the shader can fade it out before it would shimmer.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.render.light import SUNWARD
from flightcam.terrain.noise import WaveNoise

SIZE = 256  # samples along a side: any more would not stay in the processor's cache
WIDTH = 500.0  # metres: the floating origin moves by a whole number of these
SPREAD = 0.16  # of each channel about its middle, as a share of its range
# How far a channel's whole range moves each of the ground texture's borders. The shore's is in metres of height.
RAGGED_FOREST = 0.22
RAGGED_ROCK = 0.14
RAGGED_SHORE = 5.0

PATCHES = 3  # the last channel, after tufts, crowns and crags


@cache
def make_detail_texture() -> NDArray[np.uint8]:
    """Return the texture's bytes, indexed [north, east, channel]."""
    broadest, broad, middling, fine, finest = (
        WaveNoise(SIZE, cycles, seed=20 + k).rows(slice(None)).astype(np.float32)
        for k, cycles in enumerate((3, 6.5, 15, 33, 72))
    )
    crowns = np.sqrt(np.maximum(fine + 0.7 * finest + 0.5, 0))  # domes
    # Folding a wave at zero makes a sharp edge, with a lit face on one side and a dark one on the other.
    crags = -np.abs(broadest + 0.1 * middling) - 0.5 * np.abs(broad + 0.06 * fine) - 0.17 * np.abs(middling)

    channels = [
        finest + 0.5 * fine + 0.3 * middling,
        _standardised(_sunlit(crowns)) + 0.8 * _standardised(crowns),
        _standardised(_sunlit(crags)) + 0.45 * _standardised(crags),
        0.8 * broadest + broad + 0.8 * middling + 0.3 * fine,
    ]
    pixels = np.empty((SIZE, SIZE, 4), np.uint8)
    for channel, values in enumerate(channels):
        pixels[..., channel] = np.clip(0.5 + SPREAD * _standardised(values), 0, 1) * 255 + 0.5
    return pixels


def _sunlit(heights: Array) -> Array:
    """Return how much each slope faces the sun. Drawn on level ground, this looks like bumps."""
    x, y = SUNWARD
    east = np.roll(heights, -1, 1) - np.roll(heights, 1, 1)
    north = np.roll(heights, -1, 0) - np.roll(heights, 1, 0)
    return -x * east - y * north


def _standardised(values: Array) -> Array:
    """Shift and scale some values to a mean of 0 and a standard deviation of 1."""
    evened: Array = (values - values.mean()) / values.std()
    return evened
