"""This module defines the aircraft's state, and the world that it flies in."""

from math import degrees, radians
from typing import Annotated, NamedTuple

from msgspec import Meta, Struct

from flightcam.geometry.axis_angle import interpolate
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import Euler, matrix_from_euler, wrap
from flightcam.terrain.kinds import MapFile, TerrainKind, terrain_for
from flightcam.terrain.terrain import Terrain

RATE = 120  # steps a second
STEP = 1 / RATE
TOP_SPEED = 240.0  # metres a second, level at full throttle
CRUISE = 0.5  # the throttle at the start
REACH = 1e8  # metres from the origin within which a file may place the aircraft
MAX_SEED = 2**31 - 1

Vector = tuple[float, float, float]
Metres = Annotated[float, Meta(ge=-REACH, le=REACH)]
Seed = Annotated[int, Meta(ge=0, le=MAX_SEED)]


class World(Struct, frozen=True):
    """A world names the ground that is flown over, as files and flags give it."""

    terrain: TerrainKind = "hills"
    seed: Seed = 1
    map: MapFile | None = None  # a real map, which takes the place of the terrain and the seed

    @property
    def key(self) -> tuple[str, int]:
        """Return a value that is equal for equal ground, wherever a map's file is kept."""
        return (self.map.checksum, 1) if self.map else (self.terrain, self.seed)

    @property
    def ground(self) -> Terrain:
        if self.map:
            from flightcam.terrain.maps.cache import ground_of  # a flight over the hills need not wait for it

            return ground_of(self.map)
        return terrain_for(self.terrain, self.seed)


class State(NamedTuple):
    """A state is the aircraft at one moment, in metres, seconds and radians."""

    position: Vector
    orientation: Array  # body to world: the y-x-z matrix of `angles`
    angles: Euler
    speed: float
    throttle: float  # from 0 to 1


class Place(Struct, frozen=True):
    """A place is where a flight starts or restarts. Its angles are in degrees, as files and flags give them."""

    position: tuple[Metres, Metres, Metres]
    roll: float = 0.0
    pitch: float = 0.0
    direction: float = 0.0
    speed: Annotated[float, Meta(ge=0, le=2 * TOP_SPEED)] = CRUISE * TOP_SPEED
    throttle: Annotated[float, Meta(ge=0, le=1)] = CRUISE

    def state(self) -> State:
        angles = Euler(*(wrap(radians(angle)) for angle in (self.roll, self.pitch, self.direction)))
        x, y, z = map(float, self.position)
        return State((x, y, z), matrix_from_euler(*angles), angles, float(self.speed), float(self.throttle))


def place_of(state: State) -> Place:
    """Return the place from which a flight would carry on from this state."""
    roll, pitch, direction = map(degrees, state.angles)
    speed = min(max(state.speed, 0.0), 2 * TOP_SPEED)
    return Place(state.position, roll, pitch, direction, speed, state.throttle)


def between(before: State, after: State, fraction: float) -> State:
    """Return the state to draw part of the way through a step. Its angles are those of the nearer end."""
    if fraction <= 0:
        return before
    if fraction >= 1:
        return after
    x, y, z = (a + (b - a) * fraction for a, b in zip(before.position, after.position, strict=True))
    orientation = interpolate(before.orientation, after.orientation, fraction)
    speed = before.speed + (after.speed - before.speed) * fraction
    nearer = before if fraction < 0.5 else after
    return State((x, y, z), orientation, nearer.angles, speed, nearer.throttle)


def opening(world: World) -> Place:
    """Return the place where free flight starts in this world."""
    return Place(world.ground.opening())
