"""Ring courses: their files and their geometry. docs/races.md has the format."""

from pathlib import Path
from typing import Annotated, Literal, NamedTuple

import numpy as np
from msgspec import Meta, Struct
from msgspec.structs import replace

from flightcam.geometry.checks import Array
from flightcam.geometry.euler import recover, rotation_y
from flightcam.sim.cameras import facing
from flightcam.sim.state import Metres, Place, Seed, World
from flightcam.sim.step import CLEARANCE
from flightcam.storage.places import locate
from flightcam.storage.typed import FieldError, blaming, load_toml
from flightcam.terrain.kinds import TerrainKind

Point = tuple[Metres, Metres, Metres]
SHIPPED = ("first-flight", "valley", "slalom", "gates", "loop")  # from easy to hard
SHORTEST_LEG, LONGEST_LEG = 50, 5000


class RingEntry(Struct, frozen=True):
    at: Point
    radius: Annotated[float, Meta(ge=5, le=500)] | None = None
    roll: Annotated[float, Meta(ge=-180, le=180)] | None = None  # makes it a gate
    prompt: Annotated[str, Meta(max_length=200)] = ""


class Course(Struct, frozen=True):
    start: Point
    ring: Annotated[tuple[RingEntry, ...], Meta(min_length=1, max_length=100)]
    version: Annotated[int, Meta(ge=1)] = 1
    title: Annotated[str, Meta(max_length=80)] = ""
    description: Annotated[str, Meta(max_length=200)] = ""
    terrain: TerrainKind = "hills"
    seed: Seed = 1
    light: Literal["day", "dusk"] | None = None
    radius: Annotated[float, Meta(ge=5, le=500)] = 45.0
    par_s: Annotated[float, Meta(ge=0.1, le=1e5)] | None = None  # the autopilot's time, to save flying it

    @property
    def world(self) -> World:
        return World(self.terrain, self.seed)


class Ring(NamedTuple):
    centre: Array
    orientation: Array  # of an aircraft that flies through it squarely
    radius: float
    gate: bool  # whether the wings must match too
    prompt: str


def rings_of(course: Course) -> list[Ring]:
    """Each ring faces half way between the leg that reaches it and the one that leaves it."""
    points = np.array([course.start, *(entry.at for entry in course.ring)], float)
    legs = np.diff(points, axis=0)
    legs /= np.linalg.norm(legs, axis=1, keepdims=True)
    rings = []
    for i, entry in enumerate(course.ring):
        through = legs[i] + 0.999 * legs[min(i + 1, len(legs) - 1)]  # not zero even at a hairpin
        orientation = facing(through) @ rotation_y(np.radians(entry.roll or 0))
        rings.append(
            Ring(points[i + 1], orientation, entry.radius or course.radius, entry.roll is not None, entry.prompt)
        )
    return rings


def place_at(position: Array, orientation: Array) -> Place:
    (x, y, z), (roll, pitch, direction) = position.tolist(), np.degrees(recover(orientation)).tolist()
    return Place((x, y, z), roll, pitch, direction)


def start_of(course: Course) -> Place:
    return place_at(np.array(course.start, float), facing(np.subtract(course.ring[0].at, course.start)))


def load_course(name_or_file: str) -> Course:
    return read_course(locate("course", name_or_file))


def read_course(path: Path) -> Course:
    course = load_toml(path, Course)
    points = [course.start, *(entry.at for entry in course.ring)]
    with blaming(path):
        for i, (x, y, z) in enumerate(points):
            where = ("ring", i - 1, "at") if i else ("start",)
            if z < (ground := course.world.ground.height(x, y)) + 2 * CLEARANCE:
                raise FieldError(where, f"its height is {z:zg} m, but the ground there is at {ground:.0f} m")
            if i and not SHORTEST_LEG <= (leg := np.linalg.norm(np.subtract(points[i], points[i - 1]))) <= LONGEST_LEG:
                raise FieldError(
                    where, f"it is {leg:.0f} m from the point before; legs run from {SHORTEST_LEG} to {LONGEST_LEG} m"
                )
    return replace(course, title=course.title or path.stem)
