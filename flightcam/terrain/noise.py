"""This module makes smooth random noise on a square that wraps at its edges."""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.seeded_random import uniform_at

_BAND = 128


def bands(count: int) -> list[slice]:
    """Cut `count` rows into bands. Working on a band at a time is quick, since it stays in the processor's cache."""
    return [slice(first, first + _BAND) for first in range(0, count, _BAND)]


class WaveNoise:
    """WaveNoise sums random waves that cross a square of `size` samples about `cycles` times. Its deviation is 1."""

    def __init__(self, size: int, cycles: float, seed: int) -> None:
        self._size = size
        reach = min(int(cycles * 1.7) + 1, size // 2 - 1)
        ky = np.arange(-reach, reach + 1)[:, None]  # how often each wave crosses the square northward

        # Half of the Fourier transform is done here, and `rows` does the other half.
        self._rows = np.zeros((size, reach + 1), np.complex128)
        power = 0.0
        for band in bands(reach + 1):
            kx = np.arange(reach + 1)[band]  # and eastward
            strength = np.exp(-(((np.sqrt(kx * kx + ky * ky) / cycles - 1) / 0.4) ** 2))
            phase = 2 * np.pi * uniform_at((ky + reach) * (reach + 1) + kx, seed)
            self._rows[ky[:, 0], band] = strength * np.exp(1j * phase)
            self._rows[:, band] = np.fft.ifft(self._rows[:, band], axis=0)
            power += np.square(strength[:, kx > 0]).sum()

        # Parseval's theorem gives the spread already. Column 0 holds each row's mean.
        variance = self._rows[:, 0].real.var() + 2 * power / size**2
        self._rows *= size / np.sqrt(variance)

    def rows(self, band: slice) -> Array:
        """Return the noise in a band of rows."""
        noise: Array = np.fft.irfft(self._rows[band], self._size, axis=1)
        return noise
