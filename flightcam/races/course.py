"""This module reads ring courses and works out their geometry. docs/races.md has the format."""

from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Literal, NamedTuple

import msgspec
import numpy as np
from msgspec import Meta, Struct
from msgspec.structs import astuple, replace

from flightcam.errors import InputError, suggest
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import recover, rotation_y
from flightcam.geometry.view import facing
from flightcam.sim.state import Metres, Place, Seed, World
from flightcam.sim.step import CLEARANCE
from flightcam.storage.paths import locate
from flightcam.storage.typed_files import FieldError, Where, errors_located_in, load_toml
from flightcam.terrain.kinds import MESH_RULE, CellSize, Height, MapFile, kind_named
from flightcam.terrain.terrain import CELL, MESHES

Point = tuple[Metres, Metres, Metres]
SHIPPED = ("first-flight", "valley", "slalom", "gates", "fjord", "loop")  # from easy to hard
SHORTEST_LEG, LONGEST_LEG = 50, 5000  # metres
MIN_HEIGHT = 2 * CLEARANCE  # of a ring's centre over the ground
MAX_RINGS = 100


class RingEntry(Struct, frozen=True, omit_defaults=True):
    """An entry is a ring as a course file gives it, in metres and degrees."""

    at: Point
    radius: Annotated[float, Meta(ge=5, le=500)] | None = None
    roll: Annotated[float, Meta(ge=-180, le=180)] | None = None  # makes it a gate
    prompt: Annotated[str, Meta(max_length=200)] = ""


class Course(Struct, frozen=True):
    """A course is a start and a list of rings over some ground, as its file gives them."""

    start: Point
    ring: Annotated[tuple[RingEntry, ...], Meta(min_length=1, max_length=MAX_RINGS)]
    version: Annotated[int, Meta(ge=1)] = 3  # format 1 has no maps, and format 2 no `map_mesh`
    title: Annotated[str, Meta(max_length=80)] = ""
    description: Annotated[str, Meta(max_length=200)] = ""
    terrain: Annotated[str, Meta(max_length=2000)] = "hills"  # or flat, or a map's file
    seed: Seed = 1
    checksum: Annotated[str, Meta(max_length=64)] = ""  # these four are the map's
    map_cell: CellSize | None = None
    map_heights: tuple[Height, Height] | None = None
    map_mesh: float | None = None
    light: Literal["day", "dusk"] | None = None
    radius: Annotated[float, Meta(ge=5, le=500)] = 45.0
    par_s: Annotated[float, Meta(ge=0.1, le=1e5)] | None = None  # the autopilot's time, to save flying it

    @property
    def world(self) -> World:
        if kind := kind_named(self.terrain):
            return World(kind, self.seed)
        return World(map=MapFile(self.terrain, self.checksum, self.map_cell, self.map_heights, self.map_mesh or CELL))

    def over(self, world: World) -> "Course":
        if not world.map:
            return replace(self, version=1, terrain=world.terrain, seed=world.seed)
        file, checksum, cell, heights, mesh = astuple(world.map)
        course = replace(self, terrain=file, checksum=checksum, map_cell=cell, map_heights=heights)
        return replace(course, version=2, map_mesh=None) if mesh == CELL else replace(course, version=3, map_mesh=mesh)

    @property
    def points(self) -> list[Point]:
        """Return the start, and then the centre of each ring."""
        return [self.start, *(entry.at for entry in self.ring)]


class Ring(NamedTuple):
    """A ring has a place and an orientation in the world."""

    centre: Array
    orientation: Array  # of an aircraft that flies through it squarely
    radius: float
    gate: bool  # whether the wings must match too
    prompt: str


def rings_of(course: Course) -> list[Ring]:
    """Return the rings. Each faces half way between the leg that reaches it and the one that leaves it."""
    points = np.array(course.points, float)
    legs = np.diff(points, axis=0)
    legs /= np.linalg.norm(legs, axis=1, keepdims=True)
    rings = []
    for i, entry in enumerate(course.ring):
        arriving = legs[i]
        leaving = legs[i + 1] if i + 1 < len(legs) else arriving
        through = arriving + 0.999 * leaving  # not zero even at a hairpin
        orientation = facing(through) @ rotation_y(np.radians(entry.roll or 0))
        radius = entry.radius or course.radius
        is_gate = entry.roll is not None
        rings.append(Ring(points[i + 1], orientation, radius, is_gate, entry.prompt))
    return rings


def place_at(position: Array, orientation: Array) -> Place:
    x, y, z = position.tolist()
    roll, pitch, direction = np.degrees(recover(orientation)).tolist()
    return Place((x, y, z), roll, pitch, direction)


def start_of(course: Course) -> Place:
    """Return the place at the course's start that faces its first ring."""
    first_leg = np.subtract(course.ring[0].at, course.start)
    return place_at(np.array(course.start, float), facing(first_leg))


def load_course(name_or_file: str) -> Course:
    return read_course(locate("course", name_or_file))


def read_course(path: Path, on: MapFile | None = None) -> Course:
    """Read a course and check it against its ground. A course with no title takes the file's name."""
    course = load_toml(path, Course)
    with errors_located_in(path):
        if course.map_mesh not in (None, *MESHES):
            raise FieldError(("map_mesh",), MESH_RULE)
        course = course.over(_world_that_fits(course, _world_of(course, path.parent, on)))
        _check_height(course.world, course.start, ("start",))
        for i, (before, centre) in enumerate(pairwise(course.points)):
            where = ("ring", i, "at")
            _check_height(course.world, centre, where)
            _check_leg(before, centre, where)
    return replace(course, title=course.title or path.stem)


def course_text(course: Course) -> str:
    """Return the text of a file that reads as the same course."""
    import tomlkit

    data = {key: value for key, value in msgspec.to_builtins(course).items() if value not in (None, "")}
    rings = data.pop("ring")
    start = data.pop("start")
    return tomlkit.dumps(data | {"start": start, "ring": list(rings)})


def _world_of(course: Course, folder: Path, on: MapFile | None) -> World:
    """Return the course's world. Its map is looked for from `folder`, unless `on` says where the map now is."""
    named = course.world.map
    if not named:
        if on:
            raise FieldError(("terrain",), "this course has ground of its own; --terrain is for random-SEED and daily")
        return course.world
    from flightcam.terrain.maps import cache

    if "." not in named.name:
        raise FieldError(("terrain",), f"must be hills, flat or a map's file; {suggest(named.file, ('hills', 'flat'))}")
    try:
        in_its_folder = replace(named, file=str(folder / named.file))
        found = cache.in_place_of(named, on) if on else cache.find_map(in_its_folder, folder)
    except InputError as error:
        remedy = "" if on else "; put the right one beside the course, or give it with --terrain"
        raise FieldError(("terrain",), f"{error}{remedy}") from None
    if named.checksum not in ("", found.checksum):
        raise FieldError(("checksum",), f"{found.name} is not the map that this course was made on")
    return World(map=found)


def _world_that_fits(course: Course, world: World) -> World:
    """Return the world as it is read today, or as release 1.4 read it.

    A course with no checksum may have been written for the ground that 1.4 made of its map. It keeps that ground if it
    clears it, and does not clear today's.
    """
    if not world.map or course.checksum or _clears(course, world):
        return world
    from flightcam.terrain.maps import cache

    with suppress(InputError):
        earlier = World(map=cache.as_in_1_4(world.map))
        if _clears(course, earlier):
            return earlier
    return world


def _clears(course: Course, world: World) -> bool:
    return all(z >= world.ground.height(x, y) + MIN_HEIGHT for x, y, z in course.points)


def _check_height(world: World, point: Point, where: Where) -> None:
    x, y, z = point
    ground = world.ground.height(x, y)
    if z < ground + MIN_HEIGHT:
        raise FieldError(where, f"its height is {z:zg} m, but the ground there is at {ground:.0f} m")


def _check_leg(before: Point, point: Point, where: Where) -> None:
    length = np.linalg.norm(np.subtract(point, before))
    if not SHORTEST_LEG <= length <= LONGEST_LEG:
        raise FieldError(
            where, f"it is {length:.0f} m from the point before; legs run from {SHORTEST_LEG} to {LONGEST_LEG} m"
        )
