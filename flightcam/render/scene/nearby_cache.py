"""This module caches what has been made for the squares of ground round the camera."""

from collections.abc import Callable
from math import hypot, inf
from typing import Generic, TypeVar

import numpy as np

from flightcam.render.picture import View

T = TypeVar("T")
SLACK = 60.0  # metres that the camera may move before the squares are listed again


class NearbyCache(Generic[T]):
    """A NearbyCache makes its squares one at a time before they are needed, so that no frame waits for many."""

    def __init__(self, side: float, make: Callable[[int, int], T]) -> None:
        """Cache what `make` returns for a square's numbers eastward and northward. A square's `side` is in metres."""
        self.squares: list[tuple[float, T]] = []  # those in range, nearest first, with the least that they may be away
        self._side = side
        self._make = make
        self._made: dict[tuple[int, int], T] = {}
        self._to_preload: list[tuple[int, int]] = []
        self._listed_at = (inf, inf)
        self._reach = 0.0

    def follow_camera(self, x: float, y: float, reach: float, only_for: View | None = None) -> bool:
        """Update `squares` for a camera at x, y that sees `reach` metres, and say whether they were listed anew.

        With `only_for`, the squares that are out of that view are left until the next call.
        """
        listed_x, listed_y = self._listed_at
        if hypot(x - listed_x, y - listed_y) > SLACK or reach != self._reach:
            self._list(x, y, reach, only_for)
            return True
        return False

    def preload_one(self) -> bool:
        """Make one square before it is needed, and say whether any was waiting."""
        if not self._to_preload:
            return False
        square = self._to_preload.pop()
        self._made[square] = self._make(*square)
        return True

    def _list(self, x: float, y: float, reach: float, only_for: View | None) -> None:
        self._listed_at = (inf, inf) if only_for else (x, y)
        self._reach = reach
        known = self._made
        self._made = {}
        self._to_preload = []
        self.squares = []
        for away, square in self._within(x, y, reach + 3 * SLACK):
            if square in known:
                self._made[square] = known[square]
            elif only_for and not self._is_in(only_for, square, reach):
                continue
            elif away < reach:  # the start, or a jump
                self._made[square] = self._make(*square)
            else:
                self._to_preload.insert(0, square)
            if away < reach:
                self.squares.append((away, self._made[square]))

    def _is_in(self, view: View, square: tuple[int, int], reach: float) -> bool:
        """Say whether a square is in a view, at any height from which it could be seen."""
        _, _, height = view.camera.position.tolist()
        east, north = square
        half = self._side / 2 + SLACK
        box = [(east + 0.5) * self._side, (north + 0.5) * self._side, height, half, half, reach, 1]
        return len(view.frustum.boxes_inside(np.array(box)[:, None])) > 0

    def _within(self, x: float, y: float, reach: float) -> list[tuple[float, tuple[int, int]]]:
        side = self._side
        most = int(reach // side) + 2
        steps = np.arange(-most, most + 1)
        east, north = np.meshgrid(int(x // side) + steps, int(y // side) + steps)
        east_away = np.maximum(np.abs((east + 0.5) * side - x) - side / 2, 0)
        north_away = np.maximum(np.abs((north + 0.5) * side - y) - side / 2, 0)
        away = np.hypot(east_away, north_away) - SLACK
        inside = away < reach
        squares = zip(east[inside].tolist(), north[inside].tolist(), strict=True)
        return sorted(zip(away[inside].tolist(), squares, strict=True))
