"""Where a table's aircraft goes, and how fast: by its own positions, or along its nose."""

from typing import NamedTuple

import numpy as np

from flightcam.conventions.words import world_ways
from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.logs import questions
from flightcam.logs.attitudes import Attitudes
from flightcam.logs.frames import convention_of
from flightcam.logs.globe import east_and_north, unwrapped
from flightcam.logs.hints import Hints, UnclearError
from flightcam.logs.layout import Layout
from flightcam.logs.rows import Rows, filled
from flightcam.logs.vocabulary import UNITS
from flightcam.sim.state import REACH

START = np.array([2700.0, -4800.0, 1300.0])  # for a table with no position: over a fine valley
_AT_ONCE = 50_000  # rows, to keep the working arrays small
_CLEARLY_BETTER = 0.3  # of the way gone: by how much more it must follow the nose with x and y swapped


class Positions(NamedTuple):
    """Where the aircraft is in each row, and in words how that was found."""

    metres: Array  # rows of east, north and up
    description: str
    from_table: bool = True
    axes: Convention | None = None  # that its x, y and z were taken to be in
    fixes: tuple[Array, Array] | None = None  # latitudes and longitudes


def read_positions(layout: Layout, rows: Rows, times: Array, attitudes: Attitudes, hints: Hints) -> Positions:
    """The table's own, with blank cells filled from their neighbours. If it has none, a path along the nose."""
    positions = None
    if "latitude" in layout.position:
        positions = _from_globe(layout, rows, times)
    elif layout.position:
        positions = _from_lengths(layout, rows, times, attitudes, hints)

    if positions is None:
        path = _along_the_nose(times, attitudes.degrees, hints.speed)
        return Positions(path, f"along the nose at {hints.speed:zg} m/s", from_table=False)
    if np.abs(positions.metres).max() > REACH:
        raise UnclearError(f"a position is more than {REACH / 1000:,.0f} km out; check its units")
    return positions


def _from_globe(layout: Layout, rows: Rows, times: Array) -> Positions | None:
    """From latitude, longitude and perhaps altitude. None if no row has a fix."""
    latitude, longitude = fixes_of(layout, rows)
    if _is_empty(latitude):
        return None
    fixes = filled(latitude, times), filled(longitude, times)
    east, north = east_and_north(*fixes)
    if "altitude" not in layout.position:
        return Positions(np.column_stack([east, north, np.zeros(len(times))]), "no heights", fixes=fixes)
    [altitude], unit_words = in_metres(layout, rows, ("altitude",))
    return Positions(np.column_stack([east, north, filled(altitude, times)]), f"heights {unit_words}", fixes=fixes)


def fixes_of(layout: Layout, rows: Rows) -> tuple[Array, Array]:
    """Latitudes and longitudes in degrees, with NaN in each row that has no fix."""
    return unwrapped(_in_degrees(layout, rows, "latitude"), _in_degrees(layout, rows, "longitude"))


def _from_lengths(layout: Layout, rows: Rows, times: Array, attitudes: Attitudes, hints: Hints) -> Positions | None:
    """From x, y, z or the like, of which the third may be missing. None if either of the first two is empty."""
    roles = layout.position
    columns, unit_words = in_metres(layout, rows, roles)
    if len(columns) == 2:
        columns.append(np.zeros(len(times)))
        unit_words += ", with no heights"
    if _is_empty(columns[0]) or _is_empty(columns[1]):
        return None
    x, y, z = (filled(column, times) for column in columns)

    if "east" in roles:
        up = -z if "down" in roles else z
        return Positions(np.column_stack([x, y, up]), unit_words)
    if not attitudes.axes and _looks_north_east_down(x, y, z, attitudes.degrees):
        raise UnclearError(
            "x, y, z look more like north, east, down than east, north, up; give --frame ned or --frame enu",
            questions.position_frame(hints),
        )
    convention = attitudes.axes or convention_of("flightcam")
    places = np.column_stack([x, y, z]) @ convention.world_axes
    if "z" not in roles:
        places[:, 2] = z  # an altitude is up in any frame
    description = f"{', '.join(world_ways(convention))}, {unit_words}"
    return Positions(places, description, axes=convention if "z" in roles else None)


def _in_degrees(layout: Layout, rows: Rows, role: str) -> Array:
    degrees = rows.numbers[role] * UNITS["angle"][layout.unit_of(role) or "deg"]
    sides = rows.numbers.get(f"{role} side")
    return degrees if sides is None else np.abs(degrees) * sides


def in_metres(layout: Layout, rows: Rows, roles: tuple[str, ...]) -> tuple[list[Array], str]:
    """The columns, and words for their unit. The first label speaks for any column that has none."""
    labels = [layout.unit_of(role) for role in roles if layout.unit_of(role)]
    usual = labels[0] if labels else "m"
    columns = [rows.numbers[role] * UNITS["length"][layout.unit_of(role) or usual] for role in roles]
    unit_words = f"in {usual}" if labels else "in m (assumed)"
    return columns, unit_words


def _is_empty(column: Array) -> bool:
    return not np.isfinite(column).any()


def _looks_north_east_down(x: Array, y: Array, z: Array, degrees: Array) -> bool:
    """Whether the path follows the nose far better with x and y swapped, or lies mostly below zero."""
    steps = np.diff([x, y], axis=1).T
    noses = series.noses(np.radians(degrees[:-1]))[:, :2]
    forward_as_given = (steps * noses).sum()
    forward_if_swapped = (steps[:, ::-1] * noses).sum()
    margin = _CLEARLY_BETTER * np.abs(steps).sum()
    better_swapped = margin > 0 and forward_if_swapped - forward_as_given > margin
    return bool(better_swapped or np.median(z) < -1)


def _along_the_nose(times: Array, degrees: Array, speed: float) -> Array:
    """The path at a steady speed, turning evenly from each row's attitude to the next."""
    steps = [START[None]]
    for first in range(0, len(times) - 1, _AT_ONCE):
        rows = slice(first, first + _AT_ONCE + 1)
        radians = np.radians(degrees[rows])
        quaternions = series.quaternions_from_euler(radians)
        axes, turns = series.turns_between(quaternions[:-1], quaternions[1:])
        noses = series.mean_noses(series.noses(radians[:-1]), axes, turns)
        distances = speed * np.diff(times[rows])
        steps.append(noses * distances[:, None])
    return np.cumsum(np.vstack(steps), axis=0)


def read_speeds(layout: Layout, rows: Rows, times: Array, positions: Positions, hints: Hints) -> Array:
    """The speed along the path, except in the rows where our own export gives one."""
    speeds = _speeds_along(times, positions.metres) if positions.from_table else np.full(len(times), hints.speed)
    if "speed" not in layout.extras:
        return speeds
    written = rows.numbers["speed"]
    return np.where(np.isnan(written), speeds, written)


def _speeds_along(times: Array, path: Array) -> Array:
    """Over about a second around each row, since a receiver often repeats its last fix."""
    before = np.searchsorted(times, times - 0.5)
    after = np.searchsorted(times, times + 0.5, "right") - 1

    # Where rows are further apart than that, reach to the neighbour on each side.
    rows = np.arange(len(times))
    before = np.minimum(before, np.maximum(rows - 1, 0))
    after = np.maximum(after, np.minimum(rows + 1, len(times) - 1))

    distances = np.linalg.norm(path[after] - path[before], axis=1)
    durations = np.maximum(times[after] - times[before], 1e-9)
    speeds: Array = distances / durations
    return speeds
