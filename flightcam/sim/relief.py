"""One seeded tile of ridges and valleys that wraps at its edges. The terrain is made by bending it."""

import numpy as np
from numpy.typing import NDArray

SIZE = 512  # samples along a side
SPACING = 40.0  # metres between them
PERIOD = SIZE * SPACING
TOP = 1.3  # no relief is higher

Field = NDArray[np.float32]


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
    return (scramble(np.arange(count), seed) >> np.uint64(11)) / 2.0**53


def waves(cycles: float, seed: int) -> Field:
    """Smooth noise of unit spread: random waves that cross the tile about `cycles` times."""
    reach = min(int(cycles * 1.7) + 1, SIZE // 2 - 1)
    ky, kx = np.mgrid[-reach : reach + 1, 0 : reach + 1]
    strength = np.exp(-(((np.hypot(kx, ky) / cycles - 1) / 0.4) ** 2)).astype(np.float32)
    phase = (2 * np.pi * uniform(kx.size, seed).reshape(kx.shape)).astype(np.float32)
    spectrum = np.zeros((SIZE, reach + 1), np.complex64)
    spectrum[ky[:, 0]] = strength * (np.cos(phase) + 1j * np.sin(phase))
    field: Field = np.fft.irfft(np.fft.ifft(spectrum, axis=0), SIZE, axis=1).astype(np.float32)
    field /= field.std()
    return field


def make_relief(seed: int) -> Field:
    """Heights from 0 (valley floor) to about 1 (a high peak), indexed [y, x]."""
    octave = [waves(1.9 * 2.05**k, seed * 16 + k) for k in range(7)]
    # Valleys follow the winding lines where the broadest waves cross zero.
    broad = octave[0] + 0.38 * octave[1] + 0.11 * octave[2]
    upland = np.tanh(0.7 * np.sqrt(broad * broad + 0.01)) ** 1.5
    height, weight = 0.3 * upland, upland + 0.07
    for k in range(1, 7):
        # Folding a wave at zero makes a sharp ridge. Finer ridges grow mostly on coarser ones.
        bent = octave[k] + 0.27 * octave[k + 1] if k < 6 else octave[k]
        ridge = np.exp(-0.8 * np.abs(bent))
        height += 0.5**k * weight * ridge
        weight = weight * (0.56 + 0.64 * ridge)
    relief: Field = height / (height.mean() + 2.6 * height.std())
    return np.minimum(relief, TOP)
