"""This module keeps where an aircraft has been, and how it was banked. The trail is drawn along this path.

A path is an array with a row for each point. Its columns are named below.
"""

from math import dist

import numpy as np

from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.sim.state import State

TIME = 0
POSITION = slice(1, 4)
WING = slice(4, 7)  # the unit vector along the right wing
PIECE = 7  # counts the jumps so far, since the trail must not be drawn across one
COLUMNS = 8

METRES_A_POINT = 25.0  # A track's path has a point after so many metres, or after so much turning.
DEGREES_A_POINT = 4.0
LEAST_STEP = 1.0  # metres between points, so that an aircraft that turns on the spot leaves no trail
SECONDS_A_POINT = 0.08  # in a flight that is going on
KEPT_POINTS = 3750  # of such a flight, which is five minutes
NEWEST_DRAWN = 400  # points that are all drawn
OLDER_DRAWN = 1200  # at most; they are spread evenly over the rest


class FlownPath:
    """A FlownPath is either a whole track's, or grows as a flight goes on."""

    def __init__(self, points: Array | None = None) -> None:
        self.is_whole = points is not None
        self.points = np.empty((0, COLUMNS)) if points is None else points
        self._outline: Array | None = None

    def extend(self, time: float, state: State) -> None:
        """Add the aircraft's place, if it is time for another point."""
        if len(self.points):
            last = self.points[-1]
            if time - last[TIME] < SECONDS_A_POINT or dist(last[POSITION], state.position) < LEAST_STEP:
                return
        self.points = np.vstack([self.points, _point(time, state, piece=0)])[-KEPT_POINTS:]

    def clear(self) -> None:
        self.points = self.points[:0]

    def behind(self, time: float, state: State) -> Array:
        """Return the points to draw up to a time. The last of them is the aircraft itself, in the state given."""
        count = int(np.searchsorted(self.points[:, TIME], time, "right"))
        newest = max(0, count - NEWEST_DRAWN)
        stride = 1 + len(self.points) // OLDER_DRAWN  # A whole path's stride never changes, so its trail keeps still.
        piece = self.points[max(count - 1, 0), PIECE] if len(self.points) else 0
        return np.concatenate([self.points[:newest:stride], self.points[newest:count], [_point(time, state, piece)]])

    def outline(self) -> Array:
        """Return some of the points, enough to show the path's shape. They include its furthest in each direction."""
        if self._outline is not None:
            return self._outline
        if not len(self.points):
            return self.points
        positions = self.points[:, POSITION]
        spread = np.arange(0, len(positions), 1 + len(positions) // OLDER_DRAWN)
        chosen = np.concatenate([spread, positions.argmin(axis=0), positions.argmax(axis=0), [len(positions) - 1]])
        outline: Array = self.points[np.unique(chosen)]
        if self.is_whole:
            self._outline = outline
        return outline


def path_through(poses: Array, lift: float, fastest: float) -> FlownPath:
    """Return the path of rows of time, x, y, z and three angles. A step at over the `fastest` speed is a jump."""
    metres = np.sqrt(sum(np.diff(poses[:, column]) ** 2 for column in (1, 2, 3)))
    turned = sum(np.abs((np.diff(poses[:, column]) + 180) % 360 - 180) for column in (4, 5, 6))
    is_jump = metres / fastest > np.diff(poses[:, 0])

    # A point is kept each time that this progress passes a whole number, and on both sides of a jump.
    progress = np.cumsum(np.minimum(metres / METRES_A_POINT + turned / DEGREES_A_POINT, metres / LEAST_STEP))
    is_kept = np.concatenate([[True], (np.diff(np.floor(progress), prepend=0) > 0) | is_jump])
    is_kept[:-1] |= is_jump
    is_kept[-1] = True

    rows = np.flatnonzero(is_kept)
    points = np.empty((len(rows), COLUMNS))
    points[:, TIME] = poses[rows, 0]
    points[:, POSITION] = poses[rows, 1:4] + (0, 0, lift)
    points[:, WING] = series.matrices_from_euler(np.radians(poses[rows, 4:7]))[:, :, 0]
    points[:, PIECE] = np.concatenate([[0], np.cumsum(is_jump)])[rows]
    return FlownPath(points)


def _point(time: float, state: State, piece: float) -> list[float]:
    return [time, *state.position, *state.orientation[:, 0].tolist(), piece]
