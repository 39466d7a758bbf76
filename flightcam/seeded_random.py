"""This module makes seeded random numbers that are the same in every release and on every machine.

numpy's own generators may change between its releases, which would move the mountains out from under stored
courses and recordings.
"""

import numpy as np
from numpy.typing import NDArray


def scramble(keys: NDArray[np.int64], seed: int) -> NDArray[np.uint64]:
    """Return 64 random bits for each whole-number key. The method and its constants are those of SplitMix64."""
    bits = keys.astype(np.uint64) + np.uint64((seed + 1) * 0x9E3779B97F4A7C15 % 2**64)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    mixed: NDArray[np.uint64] = bits ^ (bits >> np.uint64(31))
    return mixed


def uniform(count: int, seed: int) -> NDArray[np.float64]:
    """Return the first `count` numbers of a seed's random sequence. Each is from 0 to just short of 1."""
    return uniform_at(np.arange(count), seed)


def uniform_at(keys: NDArray[np.int64], seed: int) -> NDArray[np.float64]:
    """Return the numbers of a seed's random sequence whose indices are `keys`. Each is from 0 to just short of 1."""
    top_53_bits = scramble(keys, seed) >> np.uint64(11)  # as many as a float holds
    return top_53_bits / 2.0**53


def four_at(column: NDArray[np.int64], row: NDArray[np.int64], seed: int) -> NDArray[np.float64]:
    """Return four random numbers, from 0 to 1, for each of some cells of an endless grid.

    If `column` and `row` have the shape (n,), the result has the shape (4, n).
    """
    keys = column + row * (1 << 32)  # the row in the upper 32 bits, the column in the lower
    quarters = scramble(keys, seed).astype("<u8")[..., None].view("<u2")  # 64 random bits, cut into four of 16
    numbers: NDArray[np.float64] = np.moveaxis(quarters, -1, 0) / (2**16 - 1)
    return numbers
