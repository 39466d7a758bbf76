"""This module finds where a table's aircraft goes, and how fast: by its own positions, or along its nose."""

from typing import NamedTuple

import numpy as np

from flightcam.conventions.files import shipped
from flightcam.conventions.words import world_ways
from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.logs import questions
from flightcam.logs.columns.layout import Layout
from flightcam.logs.columns.vocabulary import UNITS
from flightcam.logs.questions import UnclearError
from flightcam.logs.values.globe import east_and_north, unwrapped
from flightcam.logs.values.rows import Rows, filled
from flightcam.sim.state import REACH

START = np.array([2700.0, -4800.0, 1300.0])  # for a table with no position: over a fine valley
_AT_ONCE = 50_000  # rows, to keep the working arrays small
_CLEARLY_BETTER = 0.3  # of the way gone: by how much more it must follow the nose with x and y swapped


class Positions(NamedTuple):
    """The positions say where the aircraft is in each row, and in words how that was found."""

    metres: Array  # rows of east, north and up
    description: str
    fixes: tuple[Array, Array] | None = None  # latitudes and longitudes


def read_positions(layout: Layout, rows: Rows, times: Array, degrees: Array) -> Positions | None:
    """Return the table's own positions, with blank cells filled from their neighbours, or None if it has none."""
    columns, words = position_columns(layout, rows)
    if not columns or not all(np.isfinite(column).any() for column in columns[:2]):
        return None
    first, second, third = (filled(columns.pop(0), times) for _ in range(3))
    fixes = None
    if "latitude" in layout.position:
        fixes = first, second
        metres = np.column_stack([*east_and_north(first, second), third])
    elif "east" in layout.position:
        metres = np.column_stack([first, second, -third if "down" in layout.position else third])
    else:
        metres, axes = _from_x_y_z(layout, first, second, third, degrees)
        words = f"{axes}, {words}"
    if np.abs(metres).max() > REACH:
        raise UnclearError(f"a position is more than {REACH / 1000:,.0f} km out; check its units")
    return Positions(metres, f"position: {layout.names_of(layout.position)}; {words}", fixes)


def position_columns(layout: Layout, rows: Rows) -> tuple[list[Array], str]:
    """Return the three columns of a position, in degrees or metres and with NaN for each blank; and words for the unit.

    The first label of a length speaks for the lengths that have none.
    """
    if not layout.position:
        return [], ""
    on_the_globe = "latitude" in layout.position
    lengths = layout.position[2:] if on_the_globe else layout.position
    usual = next(filter(None, map(layout.unit_of, lengths)), "")
    columns = [rows.numbers[role] * UNITS["length"][layout.unit_of(role) or usual or "m"] for role in lengths]
    words = "heights " * on_the_globe + f"in {usual or 'm (assumed)'}"
    if len(layout.position) == 2:
        columns.append(np.zeros(len(rows.lines)))
        words = "no heights" if on_the_globe else f"{words}, with no heights"
    if on_the_globe:
        columns[:0] = unwrapped(_in_degrees(layout, rows, "latitude"), _in_degrees(layout, rows, "longitude"))
    return columns, words


def _in_degrees(layout: Layout, rows: Rows, role: str) -> Array:
    """Return latitudes or longitudes with their signs, and with NaN where the table says that they are not valid."""
    degrees = rows.numbers[role] * UNITS["angle"][layout.unit_of(role) or "deg"]
    if f"{role} side" in rows.numbers:
        degrees = np.abs(degrees) * rows.numbers[f"{role} side"]
    return np.where(rows.numbers.get("valid", 1) == 0, np.nan, degrees)


def _from_x_y_z(layout: Layout, x: Array, y: Array, z: Array, degrees: Array) -> tuple[Array, str]:
    """Return rows of east, north and up, and words for where x, y and z point. That is east, north, up unless told."""
    if not layout.frame and layout.signs != "matrix" and _looks_north_east_down(x, y, z, degrees):
        raise UnclearError(
            "x, y, z look more like north, east, down than east, north, up; give --frame ned or --frame enu",
            questions.POSITION_FRAME,
        )
    frame = layout.mounting.applied(layout.frame) if layout.frame else shipped("flightcam")
    places = np.column_stack([x, y, z]) @ frame.world_axes
    if "z" not in layout.position:
        places[:, 2] = z  # an altitude is up in any frame
    return places, ", ".join(world_ways(frame))


def _looks_north_east_down(x: Array, y: Array, z: Array, degrees: Array) -> bool:
    """Say whether the path follows the nose far better with x and y swapped, or lies mostly below zero."""
    steps = np.diff([x, y], axis=1).T
    noses = series.noses(np.radians(degrees[:-1]))[:, :2]
    forward_as_given = (steps * noses).sum()
    forward_if_swapped = (steps[:, ::-1] * noses).sum()
    margin = _CLEARLY_BETTER * np.abs(steps).sum()
    better_swapped = margin > 0 and forward_if_swapped - forward_as_given > margin
    return bool(better_swapped or np.median(z) < -1)


def along_the_nose(times: Array, degrees: Array, speed: float) -> Positions:
    """Make up a path at a steady speed, turning evenly from each row's attitude to the next."""
    steps = [START[None]]
    for first in range(0, len(times) - 1, _AT_ONCE):
        rows = slice(first, first + _AT_ONCE + 1)
        radians = np.radians(degrees[rows])
        quaternions = series.quaternions_from_euler(radians)
        axes, turns = series.turns_between(quaternions[:-1], quaternions[1:])
        noses = series.mean_noses(series.noses(radians[:-1]), axes, turns)
        distances = speed * np.diff(times[rows])
        steps.append(noses * distances[:, None])
    return Positions(np.cumsum(np.vstack(steps), axis=0), f"no position: along the nose at {speed:zg} m/s")


def read_speeds(layout: Layout, rows: Rows, times: Array, positions: Positions | None) -> Array:
    """Return the speed along the table's own path, if it has one. A column that the profile names comes first."""
    speeds = _speeds_along(times, positions.metres) if positions else np.full(len(times), layout.speed)
    written = rows.numbers.get("speed", speeds)
    return np.where(np.isnan(written), speeds, written)


def _speeds_along(times: Array, path: Array) -> Array:
    """Take each speed over about a second around its row, since a receiver often repeats its last fix."""
    before = np.searchsorted(times, times - 0.5)
    after = np.searchsorted(times, times + 0.5, "right") - 1

    # Where rows are further apart than that, reach to the neighbour on each side.
    rows = np.arange(len(times))
    before = np.minimum(before, np.maximum(rows - 1, 0))
    after = np.maximum(after, np.minimum(rows + 1, len(times) - 1))

    distances = np.sqrt(sum((axis[after] - axis[before]) ** 2 for axis in path.T))  # one at a time, to spare memory
    durations = np.maximum(times[after] - times[before], 1e-9)
    speeds: Array = distances / durations
    return speeds
