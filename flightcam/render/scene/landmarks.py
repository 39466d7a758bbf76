"""This module places villages, castles and the like. The ground decides where they stand, and nothing can hit them."""

from collections.abc import Callable
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.geometry.euler import rotation_z
from flightcam.render.light import Light
from flightcam.render.scene.ground_cover import Cover, cover_of
from flightcam.seeded_random import four_at
from flightcam.terrain.hills import Hills
from flightcam.terrain.terrain import Terrain

REGION = 2000.0  # metres along the side of a square, which holds one landmark or none
_SITES = 25  # along its side, of which the outermost are only looked at


class Piece(NamedTuple):
    """A Piece is one model of a landmark."""

    model: str
    x: float = 0  # metres from the landmark's middle, before that is turned
    y: float = 0
    z: float = 0  # over the ground
    turn: float = 0  # degrees clockwise
    spin: float = 0  # radians a second, about its own y
    casts_shadow: bool = True


class Survey(NamedTuple):
    """A Survey describes each of the sites in one region."""

    above_water: Array
    slope: Array  # the greatest rise or fall to a neighbour, for each metre
    prominence: Array  # metres over the mean of the neighbours
    water_around: Array  # the share of the neighbours that are under water
    cover: Cover


class Kind(NamedTuple):
    """A Kind is a sort of landmark, with the rule for where it belongs."""

    pieces: tuple[Piece, ...]
    clearing: float  # metres round each piece that are kept free of trees
    suitability: Callable[[Survey], Array]  # of each site; it must be above 0
    reach: float = 1.0  # from which it is seen, as a share of the greatest


class Landmark(NamedTuple):
    """A Landmark is one village, castle or the like, as it stands in the world."""

    kind: Kind
    orientations: list[Array]  # of each piece
    positions: Array
    sunlight: float  # on the ground there


def _level_meadow(sites: Survey) -> Array:
    is_meadow = (_neighbours(sites.cover.forest).max(axis=0) < 0.5) & (sites.cover.barrenness < 0.2)
    return np.where(is_meadow & (sites.cover.above_water > 7) & (sites.water_around == 0), 0.26 - sites.slope, 0)


def _headland(sites: Survey) -> Array:
    return np.where((sites.above_water > 0.5) & (sites.above_water < 9), sites.water_around - 0.45, 0)


def _knoll(sites: Survey) -> Array:
    return np.where((sites.slope < 0.55) & (sites.cover.barrenness < 0.4), sites.prominence - 12, 0)


def _open_ridge(sites: Survey) -> Array:
    is_alp = np.abs(sites.cover.barrenness - 0.33) < 0.12
    return np.where(is_alp & (sites.slope < 0.4), sites.prominence - 6, 0)


def _open_water(sites: Survey) -> Array:
    return np.where(sites.water_around == 1, -8 - sites.above_water, 0)


def _valley(sites: Survey) -> Array:
    return 0.02 - sites.cover.barrenness - 0.02 * sites.slope


def _turbine(x: float, y: float) -> tuple[Piece, Piece]:
    return Piece("mast", x, y, 72), Piece("rotor", x, y, 72, spin=1.1 + x / 1000)


_VILLAGE = (
    Piece("church"),
    Piece("house", 30, 4, turn=90),
    Piece("house", 52, -14, turn=10),
    Piece("house", -28, 22),
    Piece("house", -30, -20, turn=80),
    Piece("house", 8, 38, turn=95),
    Piece("barn", 22, -48, turn=100),
)
_WIND_FARM = (*_turbine(-110, 0), *_turbine(0, 0), *_turbine(110, 0))
_BALLOONS = (Piece("balloon", z=330, casts_shadow=False), Piece("balloon", 140, 90, 400, casts_shadow=False))

# The bridge is built for the course `fjord`, and stands nowhere else. The mountains there keep the sun off it.
BRIDGE = Kind((Piece("bridge", casts_shadow=False),), 0, lambda sites: np.zeros_like(sites.slope))
BRIDGE_SEED = 1
BRIDGE_AT = (-11440.0, -3405.0)
BRIDGE_DIRECTION = np.radians(90)

# Each kind has the probability that a region which suits it has one. A region takes the first that it draws.
KINDS = [
    (0.55, Kind(_VILLAGE, 34, _level_meadow, reach=0.7)),
    (0.28, Kind((Piece("lighthouse"),), 25, _headland)),
    (0.22, Kind((Piece("castle"),), 48, _knoll)),
    (0.5, Kind((Piece("boat"), Piece("boat", 55, -40, turn=15), Piece("boat", -35, -70)), 0, _open_water, reach=0.55)),
    (0.25, Kind(_WIND_FARM, 20, _open_ridge)),
    (0.35, Kind(_BALLOONS, 0, _valley)),
]


# The landmarks that have been chosen. A terrain's go when it does, and do not keep a large map in memory.
_KNOWN: WeakKeyDictionary[Terrain, dict[tuple[Light, int, int], Landmark | None]] = WeakKeyDictionary()
_MOST_KNOWN = 256  # for one terrain


def landmark_in(terrain: Terrain, light: Light, east: int, north: int) -> Landmark | None:
    """Return the landmark in a region, if it has one. Regions count from the origin. The light does not move it."""
    known = _KNOWN.setdefault(terrain, {})
    if (light, east, north) not in known:
        if len(known) >= _MOST_KNOWN:
            del known[next(iter(known))]
        known[light, east, north] = _choose_landmark(terrain, light, east, north)
    return known[light, east, north]


def _choose_landmark(terrain: Terrain, light: Light, east: int, north: int) -> Landmark | None:
    bridge_x, bridge_y = BRIDGE_AT
    has_the_bridge = isinstance(terrain, Hills) and terrain.seed == BRIDGE_SEED
    if has_the_bridge and (east, north) == (bridge_x // REGION, bridge_y // REGION):
        return _place_landmark(terrain, light, BRIDGE, BRIDGE_AT, BRIDGE_DIRECTION)

    along = (np.arange(_SITES) + 0.5) / _SITES
    x, y = np.meshgrid(REGION * (east + along), REGION * (north + along))
    sites = _survey(terrain, light, x, y)
    inner = np.s_[2:-2, 2:-2]  # away from the edges, so that a clearing lies within the region
    for number, (probability, kind) in enumerate(KINDS):
        random_draw, direction, _, _ = four_at(np.array([east]), np.array([north]), seed=30 + number)[:, 0]
        if random_draw < probability:
            suitability = kind.suitability(sites)[inner]
            best = suitability.argmax()
            if suitability.flat[best] > 0:
                site = x[inner].flat[best], y[inner].flat[best]
                return _place_landmark(terrain, light, kind, site, 2 * np.pi * direction)
    return None


def _survey(terrain: Terrain, light: Light, x: Array, y: Array) -> Survey:
    assert terrain.relief_map
    ground = terrain.sample(x, y)
    height = ground.height + np.minimum(ground.above_water, 0)  # with the lakes' beds
    around = _neighbours(height)
    return Survey(
        above_water=ground.above_water,
        slope=np.abs(around - height).max(axis=0) * _SITES / REGION,
        prominence=height - around.mean(axis=0),
        water_around=(_neighbours(ground.above_water) < 0).mean(axis=0),
        cover=cover_of(terrain.relief_map, light, ground, x, y),
    )


def _neighbours(grid: Array) -> NDArray[np.float64]:
    """Return the eight neighbours of each site, along a new first index."""
    padded = np.pad(grid, 1, "edge")
    shifts = [(row, column) for row in range(3) for column in range(3) if (row, column) != (1, 1)]
    return np.stack([padded[row : row + _SITES, column : column + _SITES] for row, column in shifts])


def _place_landmark(
    terrain: Terrain, light: Light, kind: Kind, site: tuple[float, float], direction: float
) -> Landmark:
    """Turn a landmark, move it to its site, and stand each of its pieces on the ground."""
    assert terrain.relief_map
    orientation = rotation_z(direction)
    positions = np.array([(piece.x, piece.y, piece.z) for piece in kind.pieces], float) @ orientation.T + (*site, 0)
    x, y, _ = positions.T
    ground = terrain.sample(x, y)
    positions[:, 2] += ground.height
    orientations = [orientation @ rotation_z(np.radians(piece.turn)) for piece in kind.pieces]
    sunlight = cover_of(terrain.relief_map, light, ground, x, y).sunlight.mean()
    return Landmark(kind, orientations, positions, float(sunlight))
