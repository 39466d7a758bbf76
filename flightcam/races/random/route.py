"""This module finds a race's route through any ground: along a valley, over a pass, and down to a lake.

A seed must give the same route on every machine and in every release. So all that decides it is a whole number,
and nothing here may be retuned: tests/formats/ holds routes that must come out as they are.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.seeded_random import scramble
from flightcam.terrain.terrain import Terrain

Ints = NDArray[np.int64]

SPACING = 100  # metres between the points of the grid
SIZE = 200  # points along its side
HEADINGS = 48
_BEARINGS = 2 * np.pi * np.arange(HEADINGS) / HEADINGS
# East and north, in thousandths, for each heading. None lies near enough to a half for its rounding to differ.
_HEADING_VECTORS = np.rint([1000 * np.sin(_BEARINGS), 1000 * np.cos(_BEARINGS)]).astype(np.int64)

_TRIES = 30_000  # at finding a pass
_KEPT = 600  # routes, after each leg
_EDGE = 600  # metres of the grid that no ring stands in
_WALLS_AT = 300  # metres to either side, where a valley's walls are looked for
_DEEP_ENOUGH = 110  # metres that they rise
_WOODS = 130  # metres over the valley floor
_LAKE_BONUS = 50  # what a ring over water is worth, in metres of height
_RANDOM_COST = 50  # the most that is added at random, in metres of height
_FORBIDDEN = 10**9


class RoutePlan(NamedTuple):
    """A plan says what kind of route is wanted."""

    legs: int
    leg: int  # metres in each
    turn: int  # the most headings that it turns by at a ring
    climb: int  # metres from the valley floor to the pass
    steepest: int  # metres that the ground may rise or fall over a leg
    winding: int  # what each heading of turn is worth, in metres of height


class HeightGrid:
    """This grid holds the ground round a point, in whole metres over its valleys. x and y count from its corner."""

    corner = -SIZE * SPACING // 2

    def __init__(self, terrain: Terrain, centre: tuple[int, int]) -> None:
        along = self.corner + SPACING * np.arange(SIZE, dtype=float)
        x, y = np.meshgrid(centre[0] + along, centre[1] + along)
        ground = terrain.sample(x, y)
        self._water = np.rint(ground.above_water) < -2
        self._outside = ~terrain.covers(x, y)
        self._heights = np.rint(ground.height).astype(np.int64)
        self._heights -= np.sort(self._heights, axis=None)[self._heights.size // 50]

    def height(self, x: Ints, y: Ints) -> Ints:
        return self._heights[self._nearest(y), self._nearest(x)]

    def is_water(self, x: Ints, y: Ints) -> NDArray[np.bool_]:
        return self._water[self._nearest(y), self._nearest(x)]

    def is_outside(self, x: Ints, y: Ints) -> NDArray[np.bool_]:
        """Tell for each point whether it lies beyond the edge of a real map."""
        return self._outside[self._nearest(y), self._nearest(x)]

    @staticmethod
    def _nearest(metres: Ints) -> Ints:
        return np.clip((metres + SPACING // 2) // SPACING, 0, SIZE - 1)


class _Routes(NamedTuple):
    """These are many unfinished routes, with a row for each."""

    x: Ints  # a column for the start, and one for each ring
    y: Ints
    first_heading: Ints
    heading: Ints  # of the last leg
    cost: Ints


def find_route(terrain: Terrain, plan: RoutePlan, seed: int) -> tuple[Ints, Ints]:
    """Return the x and y of the start and of each ring. On a small map they may lie outside it.

    Many routes are grown from the passes, a leg at a time, and the best are kept. They go down one side, and are
    then turned round to go down the other.
    """
    east, north = _centre_of(terrain, seed)
    grid = HeightGrid(terrain, (east, north))
    routes = _passes(grid, plan, seed)
    first_side = plan.legs // 2 - 1 + int(_random_integers(np.array([-1]), seed, 3)[0])
    for leg in range(plan.legs):
        if leg == first_side:
            routes = _turned_round(routes)
        # Now and then the way leaves the valley floor, for the woods beside it.
        in_the_woods = _random_integers(np.array([-2 - leg // 2]), seed, 5)[0] < 2
        routes = _best(_grown(routes, grid, plan, _WOODS if in_the_woods else 0, seed))
    return routes.x[0] + grid.corner + east, routes.y[0] + grid.corner + north


def _centre_of(terrain: Terrain, seed: int) -> tuple[int, int]:
    """Return the grid's centre. On a map larger than the grid, it is the hilliest of a few seeded places."""
    if not terrain.edge:
        return 0, 0
    room = np.maximum(np.array(terrain.edge[:2], np.int64) + HeightGrid.corner, 0)
    places = _random_integers(np.arange(-100, -88), seed, 2001).reshape(-1, 2) * room // 1000 - room
    around = np.arange(-6000, 6001, 1000.0)
    heights = np.rint([terrain.heights(*np.meshgrid(x + around, y + around)).ravel() for x, y in places])
    east, north = places[np.ptp(heights, axis=1).argmax()].tolist()
    return east, north


def _passes(grid: HeightGrid, plan: RoutePlan, seed: int) -> _Routes:
    """Return places about as high as the plan asks, with higher ground to each side and lower ahead and behind."""
    x, y, heading = _random_integers(np.arange(3 * _TRIES), seed, SIZE * SPACING - 4 * _EDGE).reshape(3, _TRIES)
    x += 2 * _EDGE
    y += 2 * _EDGE
    heading %= HEADINGS
    east, north = _HEADING_VECTORS[:, heading]
    here = grid.height(x, y)
    legs = np.array([[-3], [-1], [1], [3]])
    far_behind, behind, ahead, far_ahead = grid.height(
        x + east * plan.leg * legs // 1000, y + north * plan.leg * legs // 1000
    )
    higher_side = np.maximum(behind, ahead)
    cost = 5 * np.abs(here - plan.climb) - 6 * _walls(grid, x, y, heading) + 3 * np.maximum(higher_side - here + 40, 0)
    cost += np.maximum(far_behind, far_ahead) + _FORBIDDEN * grid.is_outside(x, y)
    return _best(_Routes(x[:, None], y[:, None], heading, heading, cost))


def _turned_round(routes: _Routes) -> _Routes:
    back = (routes.first_heading + HEADINGS // 2) % HEADINGS
    return _Routes(routes.x[:, ::-1], routes.y[:, ::-1], back, back, routes.cost)


def _walls(grid: HeightGrid, x: Ints, y: Ints, heading: Ints) -> Ints:
    """Return how far the lower of a valley's two sides rises."""
    east, north = _HEADING_VECTORS[:, heading] * _WALLS_AT // 1000
    lower = np.minimum(grid.height(x + north, y - east), grid.height(x - north, y + east))
    rise: Ints = np.minimum(lower - grid.height(x, y), _DEEP_ENOUGH)
    return rise


def _grown(routes: _Routes, grid: HeightGrid, plan: RoutePlan, wanted: int, seed: int) -> _Routes:
    """Return each route with one more leg, in every heading that it may take. The first leg leads straight on.

    Ground near the `wanted` height costs least.
    """
    turns = np.arange(-plan.turn, plan.turn + 1) if routes.x.shape[1] > 1 else np.array([0])
    parent = np.arange(len(routes.cost)).repeat(len(turns))
    turn = np.tile(turns, len(routes.cost))
    heading = (routes.heading[parent] + turn) % HEADINGS
    east, north = _HEADING_VECTORS[:, heading]
    past_x, past_y = routes.x[parent], routes.y[parent]
    sixths = np.arange(7)[:, None]
    along_x = past_x[:, -1] + east * plan.leg * sixths // 6000
    along_y = past_y[:, -1] + north * plan.leg * sixths // 6000
    x, y = along_x[-1], along_y[-1]

    ground = grid.height(along_x, along_y)
    before, here = ground[0], ground[-1]
    hump = (ground - (before * (6 - sixths) + here * sixths) // 6).max(axis=0)  # between the rings
    too_steep = np.maximum(np.abs(here - before) - plan.steepest, 0)
    cost = routes.cost[parent] + np.abs(here - wanted) * 2 // 3 + 2 * hump + 4 * too_steep - plan.winding * np.abs(turn)

    cost -= _walls(grid, x, y, heading) // 2
    if not wanted:
        cost -= _LAKE_BONUS * grid.is_water(x, y)
    cost += _random_integers(x // 500 * 1000 + y // 500, seed + 1, _RANDOM_COST)

    off_the_grid = (np.minimum(x, y) < _EDGE) | (np.maximum(x, y) > SIZE * SPACING - _EDGE)
    squared = (past_x[:, :-2] - x[:, None]) ** 2 + (past_y[:, :-2] - y[:, None]) ** 2
    doubles_back = (squared < (2 * plan.leg) ** 2).any(axis=1)
    cost += _FORBIDDEN * (off_the_grid | doubles_back | grid.is_outside(x, y))
    return _Routes(
        np.column_stack([past_x, x]), np.column_stack([past_y, y]), routes.first_heading[parent], heading, cost
    )


def _best(routes: _Routes) -> _Routes:
    """Return the cheapest routes. Of those that end alike only one is kept, or all would soon be copies of the best."""
    order = np.argsort(routes.cost, kind="stable")
    ending = (routes.x[order, -1] // 300 * 1000 + routes.y[order, -1] // 300) * HEADINGS + routes.heading[order] // 4
    _, firsts = np.unique(ending, return_index=True)
    kept = order[np.sort(firsts)[:_KEPT]]
    return _Routes(*(values[kept] for values in routes))


def _random_integers(keys: Ints, seed: int, limit: int) -> Ints:
    """Return a seeded integer for each key, from 0 to just under the limit."""
    return (scramble(keys, seed) % np.uint64(limit)).astype(np.int64)
