"""One seeded tile of ridges and valleys that wraps at its edges. The terrain is made by bending it.

It is worked out in float64. numpy rounds its transforms and elementary functions differently on each
processor, and in float32 that would move the ground, and every flight over it, by a millimetre or so.
"""

import numpy as np
from numpy.typing import NDArray

SIZE = 512  # samples along a side
SPACING = 40.0  # metres between them
PERIOD = SIZE * SPACING
TOP = 1.3  # no relief is higher

# The tile is worked on a few rows at a time. Small arrays stay in the processor's cache.
BAND = 128
BANDS = [slice(first, first + BAND) for first in range(0, SIZE, BAND)]

Field = NDArray[np.float64]


def scramble(keys: NDArray[np.int64], seed: int) -> NDArray[np.uint64]:
    """64 random bits for each key (the SplitMix64 mixer).

    numpy's own generators may change between its releases, which would move the mountains out from
    under stored courses and recordings.
    """
    bits = keys.astype(np.uint64) + np.uint64((seed + 1) * 0x9E3779B97F4A7C15 % 2**64)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    mixed: NDArray[np.uint64] = bits ^ (bits >> np.uint64(31))
    return mixed


def uniform(count: int, seed: int) -> NDArray[np.float64]:
    """Seeded numbers from 0 to 1."""
    return uniform_at(np.arange(count), seed)


def uniform_at(keys: NDArray[np.int64], seed: int) -> NDArray[np.float64]:
    """Those of the seeded numbers that stand at these places in their sequence."""
    return (scramble(keys, seed) >> np.uint64(11)) / 2.0**53


class Waves:
    """Smooth noise of unit spread: random waves that cross the tile about `cycles` times."""

    def __init__(self, cycles: float, seed: int) -> None:
        reach = min(int(cycles * 1.7) + 1, SIZE // 2 - 1)
        ky = np.arange(-reach, reach + 1)[:, None]  # how often each wave crosses the tile northward

        # Half of the Fourier transform is done here, and `rows` does the other half.
        self._rows = np.zeros((SIZE, reach + 1), np.complex128)
        power = 0.0
        for band in BANDS[: reach // BAND + 1]:
            kx = np.arange(reach + 1)[band]  # and eastward
            strength = np.exp(-(((np.sqrt(kx * kx + ky * ky) / cycles - 1) / 0.4) ** 2))
            phase = 2 * np.pi * uniform_at((ky + reach) * (reach + 1) + kx, seed)
            self._rows[ky[:, 0], band] = strength * np.exp(1j * phase)
            self._rows[:, band] = np.fft.ifft(self._rows[:, band], axis=0)
            power += np.square(strength[:, kx > 0]).sum()

        # Parseval's theorem gives the spread already. Column 0 holds each row's mean.
        variance = self._rows[:, 0].real.var() + 2 * power / SIZE**2
        self._rows *= SIZE / np.sqrt(variance)

    def rows(self, band: slice) -> Field:
        field: Field = np.fft.irfft(self._rows[band], SIZE, axis=1)
        return field


def make_relief(seed: int) -> Field:
    """Heights from 0 (valley floor) to about 1 (a high peak), indexed [y, x]."""
    octaves = [Waves(1.9 * 2.05**k, seed * 16 + k) for k in range(7)]
    height = np.empty((SIZE, SIZE))
    for band in BANDS:
        height[band] = _ridges([octave.rows(band) for octave in octaves])
    height /= height.mean() + 2.6 * height.std()
    return np.minimum(height, TOP, out=height)


def _ridges(octave: list[Field]) -> Field:
    """Mountains from seven fields of waves, each about twice as fine as the one before."""
    # Valleys follow the winding lines where the broadest waves cross zero.
    broad = octave[0] + 0.38 * octave[1] + 0.11 * octave[2]
    rise = np.tanh(0.7 * np.sqrt(broad * broad + 0.01))
    upland = rise * np.sqrt(rise)
    height: Field = 0.3 * upland
    weight = upland + 0.07
    for k in range(1, 7):
        # Folding a wave at zero makes a sharp ridge. Finer ridges grow mostly on coarser ones.
        bent = octave[k] + 0.27 * octave[k + 1] if k < 6 else octave[k]
        ridge = np.exp(-0.8 * np.abs(bent))
        height += 0.5**k * weight * ridge
        weight *= 0.56 + 0.64 * ridge
    return height
