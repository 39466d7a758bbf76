"""This module makes a course from any whole number. Nothing here may be retuned, or a seed's course would change."""

import hashlib
from functools import lru_cache
from itertools import pairwise
from math import dist
from typing import NamedTuple

import numpy as np

from flightcam.errors import InputError
from flightcam.races.course import Course, Point, RingEntry, read_course
from flightcam.races.random.names import RandomCourseId, course_id_from_title, parse_course_id
from flightcam.races.random.route import Ints, RoutePlan, find_route
from flightcam.sim.state import MAX_SEED, World
from flightcam.storage.paths import locate
from flightcam.terrain.kinds import MapFile
from flightcam.terrain.terrain import Terrain


class Difficulty(NamedTuple):
    """A difficulty holds the numbers that make a course easy or hard. Lengths are in metres."""

    plan: RoutePlan
    radius: int
    over_land: int  # the least room under the way from ring to ring, which clears the trees
    over_water: int
    gates: int  # one ring in so many is a gate, or none for 0
    description: str


GRADES = {
    "easy": Difficulty(RoutePlan(10, 900, 3, 280, 170, 4), 62, 85, 66, 0, "Wide rings and gentle turns"),
    "medium": Difficulty(RoutePlan(13, 760, 4, 380, 190, 8), 46, 62, 48, 0, "Low through a valley and over a pass"),
    "hard": Difficulty(RoutePlan(16, 640, 6, 480, 220, 14), 32, 48, 33, 3, "Small rings, tight turns and gates"),
}
_SAMPLES = 24  # along a leg, where its room is checked
_AHEAD = np.arange(_SAMPLES + 1)  # how far along it each lies
_BEHIND = _SAMPLES - _AHEAD
_STRAY = (-36, -18, 0, 18, 36)  # metres to either side of it that a pilot is likely to be
_MIN_LEGS = 4
_GATE_ROLL = 40  # degrees
# These two are the flight model's, copied so that retuning it would move no medal.
_PAR_SPEED = 180  # metres a second: the autopilot's, in level flight
_PAR_CLIMB_LOSS = 0.35  # the share of that which a vertical climb would lose


def find_course(name_or_file: str, on: MapFile | None = None) -> Course:
    """Return the course with this name or file. A file wins over a random course of the same name.

    `on` is the map to make a random course on, or says where a course's own map now is.
    """
    try:
        path = locate("course", name_or_file, also=("daily", "random-1"))
    except InputError:
        if course_id := parse_course_id(name_or_file):
            return make_course(course_id._replace(map=on))
        raise
    return read_course(path, on)


def course_id_of(course: Course) -> RandomCourseId | None:
    """Return the id that makes this very course, or None if it is not a random course."""
    course_id = course_id_from_title(course.title, course.world.map)
    return course_id if course_id and make_course(course_id) == course else None


@lru_cache(maxsize=16)
def make_course(course_id: RandomCourseId) -> Course:
    """Make the course with this id. A seed's three grades lie in the same hills."""
    grade = GRADES[course_id.grade]
    world = (
        World(map=course_id.map)
        if course_id.map
        else World("hills", _derived_seed(course_id.seed, "hills") % (MAX_SEED + 1))
    )
    grade, x, y = _route_within(world, grade, _derived_seed(course_id.seed, course_id.grade))
    z = _heights(world.ground, x, y, grade)
    points: list[Point] = [(float(x[i]), float(y[i]), float(z[i])) for i in range(len(x))]
    rings = [RingEntry(points[i], roll=_roll_at(i, x, y, grade)) for i in range(1, len(points))]
    course = Course(
        start=points[0],
        ring=tuple(rings),
        title=course_id.title,
        description=grade.description,
        light="dusk" if _derived_seed(course_id.seed, "light") % 5 == 0 else "day",
        radius=float(grade.radius),
        par_s=_par(points),
    )
    return course.over(world)


def _route_within(world: World, grade: Difficulty, seed: int) -> tuple[Difficulty, Ints, Ints]:
    """Return a route that stays on the map, with its grade. A small map gets fewer legs."""
    for legs in range(grade.plan.legs, _MIN_LEGS - 1, -1):
        grade = grade._replace(plan=grade.plan._replace(legs=legs))
        x, y = find_route(world.ground, grade.plan, seed)
        if world.ground.covers(x.astype(float), y.astype(float)).all():
            return grade, x, y
    assert world.map
    raise InputError(f"{world.map.name}: the map is too small for a course, which needs about 3 km")


def _derived_seed(seed: int, purpose: str) -> int:
    """Return a number of 48 bits that is unrelated to that of the next seed, or of another purpose."""
    return int.from_bytes(hashlib.sha256(f"{purpose} {seed}".encode()).digest()[:6])


def _heights(terrain: Terrain, x: Ints, y: Ints, grade: Difficulty) -> Ints:
    """Return the heights of the start and the rings. They allow for a pilot's sag where the route bends upward."""
    least = _least_heights(terrain, x, y, grade)
    z = _lowest_clearing(least, grade.plan.steepest)
    bend = np.pad(np.maximum(z[:-2] + z[2:] - 2 * z[1:-1], 0), 1)[:, None]
    sag = _AHEAD * _BEHIND * (bend[:-1] * _BEHIND + bend[1:] * _AHEAD) // _SAMPLES**3
    return _lowest_clearing(least + sag, grade.plan.steepest)


def _lowest_clearing(least: Ints, steepest: int) -> Ints:
    """Return heights whose legs stay above the least heights, with no climb or dive too steep."""
    z = np.zeros(len(least) + 1, np.int64)
    z[:-1] = least[:, 0]
    z[-1] = least[-1, -1]
    for i, needed in enumerate(least):
        # Lift the leg's ends until it clears its worst point, and the nearer end the more.
        while (short := needed - (z[i] * _BEHIND + z[i + 1] * _AHEAD) // _SAMPLES).max() > 0:
            worst = short.argmax()
            z[i] += short[worst] * _BEHIND[worst] // _SAMPLES + 1
            z[i + 1] += short[worst] * _AHEAD[worst] // _SAMPLES + 1

    # Raising a ring never takes room away. That eases the steepest legs, and then the foot of each dive.
    apart = np.abs(np.arange(len(z)) - np.arange(len(z))[:, None])
    z[:] = (z - steepest * apart).max(axis=1)
    for _ in range(4):
        z[1:-1] = np.maximum(z[1:-1], (z[:-2] + z[2:] - steepest * 2 // 3) // 2)
    return z


def _least_heights(terrain: Terrain, x: Ints, y: Ints, grade: Difficulty) -> Ints:
    """Return the lowest safe heights: a row of points for each leg, over the straight path and a curved one."""
    points = np.array([x, y], float)
    legs = np.diff(points)
    before = np.column_stack([legs[:, 0], legs[:, :-1]])
    after = np.column_stack([legs[:, 1:], legs[:, -1]])
    t = _AHEAD[:, None, None] / _SAMPLES
    straight = points[:, :-1] + legs * t
    curved = straight + t * (1 - t) * ((before - legs) * (1 - t) - (after - legs) * t) / 2

    right = np.array([legs[1], -legs[0]]) / grade.plan.leg
    places = np.rint([way + right * metres for way in (straight, curved) for metres in _STRAY])
    ground = terrain.sample(places[:, :, 0], places[:, :, 1])  # indexed [way, point, leg]
    beneath, above_water = np.rint([ground.height, np.maximum(ground.above_water, 0)]).astype(np.int64).max(axis=1)
    least: Ints = (beneath + np.minimum(grade.over_water + 2 * above_water, grade.over_land)).T
    return least


def _roll_at(i: int, x: Ints, y: Ints, grade: Difficulty) -> float | None:
    """Return a gate's bank, which is into the course's turn there, or None for a plain ring."""
    if not grade.gates or i % grade.gates or i == len(x) - 1:
        return None
    leftward = (x[i] - x[i - 1]) * (y[i + 1] - y[i]) - (y[i] - y[i - 1]) * (x[i + 1] - x[i])
    is_turn = abs(leftward) > grade.plan.leg**2 // 5
    return float(_GATE_ROLL * np.sign(leftward) * is_turn)


def _par(points: list[Point]) -> float:
    """Return the autopilot's time, calculated and not flown. A climb slows it, and it starts below its speed."""
    seconds = 0.6
    for start, end in pairwise(points):
        length = round(dist(start, end))
        seconds += length / (_PAR_SPEED * (1 - _PAR_CLIMB_LOSS * (end[2] - start[2]) / length))
    return round(seconds, 1)
