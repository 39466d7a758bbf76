"""This module makes one seeded tile of ridges and valleys that wraps at its edges. hills.py bends it into hills.

It is worked out in float64. numpy rounds its transforms and elementary functions differently on each
processor, and in float32 that would move the ground, and every flight over it, by a millimetre or so.
"""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.terrain.noise import WaveNoise, bands

SIZE = 512  # samples along a side
SPACING = 40.0  # metres between them
TOP = 1.3  # no relief is higher


def make_relief(seed: int) -> Array:
    """Return heights from 0 (a valley's floor) to about 1 (a high peak), indexed [y, x]."""
    octaves = [WaveNoise(SIZE, 1.9 * 2.05**k, seed * 16 + k) for k in range(7)]
    height = np.empty((SIZE, SIZE))
    for band in bands(SIZE):
        height[band] = _ridges([octave.rows(band) for octave in octaves])
    height /= height.mean() + 2.6 * height.std()
    return np.minimum(height, TOP, out=height)


def _ridges(octave: list[Array]) -> Array:
    """Make mountains from seven fields of waves, each about twice as fine as the one before."""
    # Valleys follow the winding lines where the broadest waves cross zero.
    broad = octave[0] + 0.38 * octave[1] + 0.11 * octave[2]
    rise = np.tanh(0.7 * np.sqrt(broad * broad + 0.01))
    upland = rise * np.sqrt(rise)
    height: Array = 0.3 * upland
    weight = upland + 0.07
    for k in range(1, 7):
        # Folding a wave at zero makes a sharp ridge. Finer ridges grow mostly on coarser ones.
        bent = octave[k] + 0.27 * octave[k + 1] if k < 6 else octave[k]
        ridge = np.exp(-0.8 * np.abs(bent))
        height += 0.5**k * weight * ridge
        weight *= 0.56 + 0.64 * ridge
    return height
