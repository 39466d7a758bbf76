"""The rules of a race: rings in order, penalties, and being put back on the course."""

from math import cos, dist, hypot, radians
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from flightcam.flight.course import Course, Ring, place_at, rings_of, start_of
from flightcam.sim.state import STEP, Place, State

PENALTY = 5.0  # seconds
GATE_TOLERANCE = radians(25)
NEAR_MISS = 300.0  # crossing a ring's plane within this of its rim is a miss; further out, it is just flying
STRAY = 1200.0  # metres further from the ring than its leg is long

Outcome = Literal["passed", "missed", "askew", "crashed", "strayed"]


class Ruling(NamedTuple):
    outcome: Outcome
    place: Place | None = None


def crossing(ring: Ring, before: State, after: State) -> tuple[float, float] | None:
    """If a step's path goes forward through the ring's plane: how far into the step, and how far off centre."""
    (right, behind, up), (right_after, ahead, up_after) = (
        (np.array([before.position, after.position]) - ring.centre).dot(ring.orientation).tolist()
    )
    if not behind < 0 <= ahead:
        return None
    part = behind / (behind - ahead)
    return part, hypot(right + part * (right_after - right), up + part * (up_after - up))


class Referee:
    def __init__(self, course: Course) -> None:
        self.course, self.rings = course, rings_of(course)
        self.splits: list[float] = []
        self.steps = self.misses = self.crashes = 0
        self._last = start_of(course)  # where a crash puts the aircraft back

    @property
    def finished(self) -> bool:
        return len(self.splits) == len(self.rings)

    @property
    def next_ring(self) -> Ring:
        return self.rings[min(len(self.splits), len(self.rings) - 1)]

    @property
    def time(self) -> float:
        return self.splits[-1] if self.finished else self.steps * STEP + PENALTY * (self.misses + self.crashes)

    def judge(self, before: State, after: State, crashed: bool) -> Ruling | None:
        """A miss goes on from the missed ring, and a crash from the last one passed, so neither gains time."""
        self.steps += 1
        ring = self.next_ring
        centre = ring.centre.tolist()
        if crashed or dist(after.position, centre) > dist(self._last.position, centre) + STRAY:
            self.crashes, self.misses = self.crashes + crashed, self.misses + (not crashed)
            return Ruling("crashed" if crashed else "strayed", replace(self._last, throttle=after.throttle))
        crossed = crossing(ring, before, after)
        if not crossed or crossed[1] > ring.radius + NEAR_MISS:
            return None
        askew = ring.gate and not wings_match(ring, after)
        outcome: Outcome = "missed" if crossed[1] > ring.radius else "askew" if askew else "passed"
        self.misses += outcome != "passed"
        self.splits.append(self.time - (1 - crossed[0]) * STEP)
        self._last = place_at(ring.centre, ring.orientation)
        return Ruling(outcome, replace(self._last, throttle=after.throttle) if outcome == "missed" else None)


def wings_match(ring: Ring, state: State) -> bool:
    along, _, across = state.orientation[:, 0].dot(ring.orientation).tolist()
    return bool(along > cos(GATE_TOLERANCE) * hypot(along, across))
