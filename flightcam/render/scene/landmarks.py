"""This module places villages, castles and the like. The ground decides where they stand, and nothing can hit them."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.geometry.euler import rotation_z
from flightcam.render.light import Light
from flightcam.render.scene.ground_cover import Cover, cover_of
from flightcam.seeded_random import four_at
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


class Landmark(NamedTuple):
    """A Landmark is one village, castle or the like, as it stands in the world."""

    kind: Kind
    orientations: list[Array]  # of each piece
    positions: Array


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

# Each kind has the probability that a region which suits it has one. A region takes the first that it draws.
KINDS = [
    (0.55, Kind(_VILLAGE, 34, _level_meadow)),
    (0.28, Kind((Piece("lighthouse"),), 25, _headland)),
    (0.22, Kind((Piece("castle"),), 48, _knoll)),
    (0.5, Kind((Piece("boat"), Piece("boat", 55, -40, turn=15), Piece("boat", -35, -70)), 0, _open_water)),
    (0.25, Kind(_WIND_FARM, 20, _open_ridge)),
    (0.35, Kind((Piece("balloon", z=330), Piece("balloon", 140, 90, 400)), 0, _valley)),
]


@lru_cache(maxsize=256)
def landmark_in(terrain: Terrain, light: Light, east: int, north: int) -> Landmark | None:
    """Return the landmark in a region, if it has one. Regions count from the origin. The light makes no difference."""
    along = (np.arange(_SITES) + 0.5) / _SITES
    x, y = np.meshgrid(REGION * (east + along), REGION * (north + along))
    sites = _survey(terrain, light, x, y)
    for number, (probability, kind) in enumerate(KINDS):
        random_draw, direction, _, _ = four_at(np.array([east]), np.array([north]), seed=30 + number)[:, 0]
        if random_draw < probability:
            suitability = kind.suitability(sites)[
                2:-2, 2:-2
            ]  # away from the edges, so that its clearing lies within the region
            best = suitability.argmax()
            if suitability.flat[best] > 0:
                return _place_landmark(
                    terrain, kind, x[2:-2, 2:-2].flat[best], y[2:-2, 2:-2].flat[best], 2 * np.pi * direction
                )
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


def _place_landmark(terrain: Terrain, kind: Kind, x: float, y: float, direction: float) -> Landmark:
    """Turn a landmark, move it to x and y, and stand each of its pieces on the ground."""
    orientation = rotation_z(direction)
    positions = np.array([(piece.x, piece.y, piece.z) for piece in kind.pieces], float) @ orientation.T + (x, y, 0)
    positions[:, 2] += terrain.heights(positions[:, 0], positions[:, 1])
    return Landmark(kind, [orientation @ rotation_z(np.radians(piece.turn)) for piece in kind.pieces], positions)
