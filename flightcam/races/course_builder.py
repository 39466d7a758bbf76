"""This module builds a course ring by ring, at the places where an aircraft flies."""

from math import dist

import numpy as np
from msgspec.structs import replace

from flightcam.errors import InputError
from flightcam.geometry.euler import recover
from flightcam.races.course import LONGEST_LEG, MAX_RINGS, MIN_HEIGHT, SHORTEST_LEG, Course, Point, RingEntry
from flightcam.sim.state import State, World

RUN_UP = 600.0  # metres from the start to the first ring
RUN_UP_ROOM = 40.0  # metres of clearance on the way there, which nobody may have flown


def with_ring(course: Course | None, world: World, state: State) -> Course:
    """Return the course with one more ring, where the aircraft is.

    A new course begins if there is none, or if the old one is full or far away. A ring too near the last raises
    InputError.
    """
    x, y, z = (float(round(metres)) for metres in state.position)
    at = (x, y, max(z, float(np.ceil(world.ground.height(x, y) + MIN_HEIGHT))))
    if course:
        leg = dist(course.ring[-1].at, at)
        if leg < SHORTEST_LEG:
            raise InputError(f"Fly on a little: rings must be {SHORTEST_LEG} m apart")
        if leg <= LONGEST_LEG and len(course.ring) < MAX_RINGS:
            return replace(course, ring=(*course.ring, RingEntry(at)))
    start = _start_before(at, recover(state.orientation).direction, world)
    return Course(start, (RingEntry(at),)).over(world)


def _start_before(ring: Point, direction: float, world: World) -> Point:
    """Return a start behind the ring: level with it, or high enough for a clear straight line down to it."""
    ring_x, ring_y, ring_z = ring
    share = np.linspace(0.1, 1, 19)  # of the way back
    x = np.round(ring_x - share * RUN_UP * np.sin(direction))
    y = np.round(ring_y - share * RUN_UP * np.cos(direction))
    ground = np.array([world.ground.height(*point) for point in zip(x, y, strict=True)])
    rise = ((ground - ring_z) / share).max() + RUN_UP_ROOM
    return float(x[-1]), float(y[-1]), ring_z + float(np.ceil(max(rise, 0)))
