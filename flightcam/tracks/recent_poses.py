"""This module keeps the last ten seconds of a flight's poses, for its plots."""

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.checks import Array
from flightcam.tracks.recording_format import POSE_COLUMNS

RECENT_SECONDS = 10.0
_LEAST_ROOM = 4096  # rows


class RecentPoses:
    """RecentPoses holds rows of POSE_COLUMNS. The old ones are dropped whenever it runs out of room."""

    def __init__(self) -> None:
        self._rows = np.empty((_LEAST_ROOM, len(POSE_COLUMNS)))
        self._count = 0

    def add(self, rows: ArrayLike, count: int = 1) -> None:
        """Add `count` rows, which are later than all the others."""
        if self._count + count > len(self._rows):
            kept = self.rows()
            self._count = len(kept)
            self._rows = np.concatenate([kept, np.empty((max(_LEAST_ROOM, len(kept) + count), len(POSE_COLUMNS)))])
        self._rows[self._count : self._count + count] = rows
        self._count += count

    def rows(self) -> Array:
        """Return the rows of the last ten seconds, and the one before them."""
        rows = self._rows[: self._count]
        if not self._count:
            return rows
        first = int(np.searchsorted(rows[:, 0], rows[-1, 0] - RECENT_SECONDS))
        return rows[max(0, first - 1) :]
