"""Where a table's aircraft goes: its own positions, or along its nose; and how far to lift that clear of the ground."""

import numpy as np

from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.logs.attitudes import UnclearError
from flightcam.logs.columns import UNITS
from flightcam.logs.layout import Frame, Layout
from flightcam.sim.step import CLEARANCE
from flightcam.terrain.terrain import Terrain
from flightcam.tracks.track import Track

EQUATOR, ECCENTRICITY_SQUARED = 6_378_137.0, 0.00669437999  # WGS 84
HEADROOM = 150.0
_AT_ONCE = 50_000  # rows, to keep the working arrays small
START = np.array([2700.0, -4800.0, 1300.0])  # for a table with no position: over a fine valley


def along_the_nose(times: Array, angles: Array, speed: float) -> Array:
    steps = [START[None]]
    for first in range(0, len(times) - 1, _AT_ONCE):
        rows = slice(first, first + _AT_ONCE + 1)
        radians = np.radians(angles[rows])
        attitudes = series.quaternions_from_euler(radians)
        noses = series.mean_noses(series.noses(radians[:-1]), *series.turns_between(attitudes[:-1], attitudes[1:]))
        steps.append(noses * (speed * np.diff(times[rows]))[:, None])
    return np.cumsum(np.vstack(steps), axis=0)


def read_positions(
    layout: Layout, data: dict[str, Array], times: Array, angles: Array, frame: Frame | None
) -> tuple[Array, str] | None:
    """Metres east, north and up, and what was taken. Blank cells are filled from their neighbours."""
    roles, on_globe = layout.position, layout.position[:1] == ("latitude",)
    units = [layout.found[role][1].unit for role in roles]
    length = next((unit for unit in units[2 * on_globe :] if unit), "m")
    columns = [
        data[role] * (UNITS["angle"][unit or "deg"] if on_globe and i < 2 else UNITS["length"][unit or length])
        for i, (role, unit) in enumerate(zip(roles, units, strict=True))
    ]
    if on_globe:
        columns[:2] = _unwrapped(columns[0], columns[1])
    if not columns or not all(np.isfinite(column).any() for column in columns[:2]):
        return None
    filled = [
        np.where(good, c, np.interp(times, times[good], c[good]))
        if (good := np.isfinite(c)).any()
        else np.zeros(len(c))
        for c in columns
    ]
    a, b, c = (*filled, np.zeros(len(times)))[:3]
    unit = f"in {length}" + " (assumed)" * (not any(units[2 * on_globe :]))
    unit += ", with no heights" * (len(roles) == 2)
    if on_globe:
        return np.column_stack([*_east_and_north(a, b), c]), f"heights {unit}" if len(roles) == 3 else "no heights"
    if roles[0] == "east":
        return np.column_stack([a, b, -c if "down" in roles else c]), unit
    if frame == "ned":
        return np.column_stack([b, a, -c if "z" in roles else c]), f"north, east, down, {unit}"
    if not frame:
        steps, noses = np.diff([a, b], axis=1).T, series.noses(np.radians(angles[:-1]))[:, :2]
        if (steps[:, ::-1] * noses).sum() - (steps * noses).sum() > 0.3 * np.abs(steps).sum() > 0 or np.median(c) < -1:
            raise UnclearError(
                "x, y, z look more like north, east, down than east, north, up; give --frame ned or --frame enu"
            )
    return np.column_stack([a, b, c]), f"east, north, up, {unit}"


def _unwrapped(latitude: Array, longitude: Array) -> tuple[Array, Array]:
    """Degrees with no jump at the date line. Exact zeros far from the rest are a receiver with no fix."""
    good = np.isfinite(latitude) & np.isfinite(longitude)
    scale = 1e-7 if good.any() and np.abs(latitude[good]).max() > 1e5 else 1.0  # MAVLink's whole numbers
    latitude, longitude, zero = latitude * scale, longitude * scale, (latitude == 0) & (longitude == 0)
    if (good & ~zero).any() and np.hypot(latitude, longitude)[good & ~zero].min() > 0.5:
        good &= ~zero
    if (np.abs(latitude[good]) > 90).any():
        raise UnclearError("a latitude is beyond 90°; it must be in decimal degrees")
    longitude[good] = np.unwrap(longitude[good], period=360)
    return np.where(good, latitude, np.nan), np.where(good, longitude, np.nan)


def _east_and_north(latitude: Array, longitude: Array) -> tuple[Array, Array]:
    """Step by step, so that north stays north however far the track goes."""
    middle = np.radians(latitude[1:] + latitude[:-1]) / 2
    squeeze = 1 - ECCENTRICITY_SQUARED * np.sin(middle) ** 2
    east = np.radians(np.diff(longitude)) * EQUATOR * np.cos(middle) / np.sqrt(squeeze)
    north = np.radians(np.diff(latitude)) * EQUATOR * (1 - ECCENTRICITY_SQUARED) / squeeze**1.5
    return np.concatenate([[0], np.cumsum(east)]), np.concatenate([[0], np.cumsum(north)])


def speeds_of(times: Array, positions: Array) -> Array:
    """Over about a second around each row, since a receiver often repeats its last fix."""
    rows = np.arange(len(times))
    before = np.minimum(np.searchsorted(times, times - 0.5), np.maximum(rows - 1, 0))
    after = np.maximum(np.searchsorted(times, times + 0.5, "right") - 1, np.minimum(rows + 1, len(times) - 1))
    speeds: Array = np.linalg.norm(positions[after] - positions[before], axis=1) / np.maximum(
        times[after] - times[before], 1e-9
    )
    return speeds


def lift_for(track: Track, terrain: Terrain) -> float:
    """How much higher to show the track. One that already clears the ground is left where it is."""
    times, positions = track.poses[:, 0], track.poses[:, 1:4]
    if len(times) < 500:  # sparse rows curve between one another
        path = np.array(
            [track.state_at(time).position for time in np.union1d(times, np.linspace(0, times[-1], 600)).tolist()]
        )
    else:
        path = positions
    along = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))])
    if along[-1] > 1e6:
        return max(0.0, terrain.top + HEADROOM - float(path[:, 2].min()))
    x, y, z = (np.interp(np.arange(0, along[-1] + 20, 20), along, column) for column in path.T)
    least = float((z - terrain.heights(x, y)).min())
    return 0.0 if least > 5 * CLEARANCE else HEADROOM - least
