"""This module places the overview camera, which keeps a whole flight in the picture."""

from collections.abc import Callable
from math import acos, atan2, radians, tan

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.geometry.euler import matrix_from_euler

FILLS = 0.72  # of the picture's width or height, which keeps the flight clear of the HUD
NEAREST = 60.0  # metres from the nearest point of the flight
PITCHES = tuple(map(radians, (24, 38, 55)))  # It looks down by the least of these at which no hill is in the way.
FURTHEST_ASIDE = 7000.0  # metres, along the ground. The ground is drawn only round the camera, so it stays above.
ASKEW = radians(28)  # from square on, so that the width of a straight flight's trail shows
LOOKS_FROM_BEHIND = radians(35)  # to the right of the nose, while there is no flight to speak of yet


class Overview:
    """An overview chooses its side of the flight once, and from then on only moves to keep all of it in view."""

    def __init__(self, points: Array, heading: float) -> None:
        """Look across the flight's longest extent, so that it runs from left to right."""
        level = points[:, :2] - points[:, :2].mean(axis=0)
        if np.abs(level).max() < NEAREST / 2:
            self._direction = heading - LOOKS_FROM_BEHIND
        else:
            _, axes = np.linalg.eigh(level.T @ level)
            longest = axes[:, -1]
            runs_backward = np.arange(len(level)) @ level @ longest < 0
            east, north = (-longest if runs_backward else longest).tolist()
            self._direction = atan2(east, north) - np.pi / 2 + ASKEW
        self._pitch: float | None = None

    def pose(
        self,
        points: Array,
        fov_y: float,
        aspect: float,
        look: tuple[float, float],
        is_hidden: Callable[[Array, Array], bool],
    ) -> tuple[Array, Array]:
        """Return the orientation and the position from which all the points are in view."""
        middle = (points.min(axis=0) + points.max(axis=0)) / 2

        def fitted(pitch: float, turned: float = 0.0) -> tuple[Array, Array]:
            orientation = matrix_from_euler(0, pitch, self._direction + turned)
            distance = _distance_to_fit((points - middle) @ orientation, fov_y, aspect)
            return orientation, middle - distance * orientation[:, 1]

        if self._pitch is None:
            clear = (pitch for pitch in PITCHES if not is_hidden(fitted(pitch)[1], middle))
            self._pitch = next(clear, PITCHES[-1])
        _, position = fitted(self._pitch)
        distance = float(np.linalg.norm(position - middle))
        pitch = max(self._pitch, acos(min(1.0, FURTHEST_ASIDE / distance)))
        down, right = look
        return fitted(max(0.0, min(1.56, pitch + down)), right)


def _distance_to_fit(points: Array, fov_y: float, aspect: float) -> float:
    """Return how far back a camera must stand to see points, which are given to its right, ahead and up."""
    right, ahead, up = points.T
    reach = FILLS * tan(fov_y / 2)  # metres to the side, for each metre ahead
    needed = np.maximum(np.abs(right) / aspect, np.abs(up)) / reach - ahead
    return max(float(needed.max()), float(-ahead.min()) + NEAREST)
