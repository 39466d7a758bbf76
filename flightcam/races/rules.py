"""This module has the rules of a race: rings in order, penalties, and being put back on the course."""

from math import cos, dist, hypot, radians
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from flightcam.races.course import Course, Ring, place_at, rings_of, start_of
from flightcam.sim.state import STEP, Place, State

PENALTY = 5.0  # seconds
GATE_TOLERANCE = radians(25)
NEAR_MISS = 300.0  # crossing a ring's plane within this of its rim is a miss; further out, it is just flying
STRAY = 1200.0  # metres further from the ring than its leg is long

Outcome = Literal["passed", "missed", "askew", "crashed", "strayed"]


class Ruling(NamedTuple):
    """A ruling is the referee's decision about a step in which something happened."""

    outcome: Outcome
    place: Place | None = None  # where the aircraft is to be put, if it does not simply fly on


class Crossing(NamedTuple):
    """A crossing is where a step's path meets the plane of a ring."""

    part: float  # of the step that had gone by, from 0 to 1
    off_centre: float  # metres


def crossing(ring: Ring, before: State, after: State) -> Crossing | None:
    """Return where the path goes forward through the ring's plane, or None if it does not."""
    from_centre = np.array([before.position, after.position]) - ring.centre
    start, end = from_centre.dot(ring.orientation).tolist()  # in the ring's frame
    right_before, ahead_before, up_before = start
    right_after, ahead_after, up_after = end
    if not ahead_before < 0 <= ahead_after:
        return None
    part = ahead_before / (ahead_before - ahead_after)
    right = right_before + part * (right_after - right_before)
    up = up_before + part * (up_after - up_before)
    return Crossing(part, hypot(right, up))


def wings_match(ring: Ring, state: State) -> bool:
    """Tell whether the right wing, seen along the way through the ring, is within the tolerance of the gate's."""
    wing = state.orientation[:, 0]
    along, _, across = wing.dot(ring.orientation).tolist()  # in the ring's frame
    return bool(along > cos(GATE_TOLERANCE) * hypot(along, across))


class Referee:
    """A referee watches one run of a course, and keeps its time."""

    def __init__(self, course: Course) -> None:
        self.course = course
        self.rings = rings_of(course)
        self.splits: list[float] = []  # the time at each ring so far, penalties included
        self.steps = 0
        self.misses = 0
        self.crashes = 0
        self._last = start_of(course)  # where a crash puts the aircraft back

    @property
    def finished(self) -> bool:
        return len(self.splits) == len(self.rings)

    @property
    def next_ring(self) -> Ring:
        """Return the ring to fly through next. After the finish, this stays the last ring."""
        return self.rings[min(len(self.splits), len(self.rings) - 1)]

    @property
    def time(self) -> float:
        """Return the seconds flown, penalties included. The clock stops at the last ring."""
        if self.finished:
            return self.splits[-1]
        return self.steps * STEP + PENALTY * (self.misses + self.crashes)

    def judge(self, before: State, after: State, crashed: bool) -> Ruling | None:
        """Judge one step, and return a ruling if anything happened.

        A miss goes on from the missed ring, and a crash from the last one passed, so neither gains time.
        """
        self.steps += 1
        if crashed:
            self.crashes += 1
            return self._put_back("crashed", after)

        ring = self.next_ring
        centre = ring.centre.tolist()
        leg = dist(self._last.position, centre)
        if dist(after.position, centre) > leg + STRAY:
            self.misses += 1
            return self._put_back("strayed", after)

        crossed = crossing(ring, before, after)
        if crossed is None or crossed.off_centre > ring.radius + NEAR_MISS:
            return None
        return self._judge_crossing(ring, crossed, after)

    def _judge_crossing(self, ring: Ring, crossed: Crossing, after: State) -> Ruling:
        """Finish with the ring, well flown or not, and take its split at the moment of the crossing."""
        outcome = _outcome_at(ring, crossed, after)
        if outcome != "passed":
            self.misses += 1
        self.splits.append(self.time - (1 - crossed.part) * STEP)
        self._last = place_at(ring.centre, ring.orientation)
        if outcome == "missed":
            return self._put_back(outcome, after)
        return Ruling(outcome)

    def _put_back(self, outcome: Outcome, state: State) -> Ruling:
        return Ruling(outcome, replace(self._last, throttle=state.throttle))


def _outcome_at(ring: Ring, crossed: Crossing, state: State) -> Outcome:
    if crossed.off_centre > ring.radius:
        return "missed"
    if ring.gate and not wings_match(ring, state):
        return "askew"
    return "passed"
