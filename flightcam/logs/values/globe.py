"""This module turns latitudes and longitudes into metres east and north of the first."""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.logs.questions import UnclearError
from flightcam.terrain.maps.grid import metres_per_degree

_MAVLINK_UNIT = 1e-7  # degrees for each count of MAVLink's whole numbers
_MAVLINK_ABOVE = 1e5  # a latitude past this is taken for one of them
_FAR_FROM_ZERO = 0.5  # degrees


def unwrapped(latitude: Array, longitude: Array) -> tuple[Array, Array]:
    """Return degrees with no jump at the date line, and NaN in each row that has no fix."""
    has_fix = np.isfinite(latitude) & np.isfinite(longitude)
    at_zero = (latitude == 0) & (longitude == 0)
    is_mavlink = has_fix.any() and np.abs(latitude[has_fix]).max() > _MAVLINK_ABOVE
    scale = _MAVLINK_UNIT if is_mavlink else 1.0
    latitude, longitude = latitude * scale, longitude * scale

    # Exact zeros far from the rest are a receiver with no fix.
    the_rest = has_fix & ~at_zero
    if the_rest.any() and np.hypot(latitude, longitude)[the_rest].min() > _FAR_FROM_ZERO:
        has_fix = the_rest

    if (np.abs(latitude[has_fix]) > 90).any():
        raise UnclearError("a latitude is beyond 90°; it must be in decimal degrees")
    longitude[has_fix] = np.unwrap(longitude[has_fix], period=360)
    return np.where(has_fix, latitude, np.nan), np.where(has_fix, longitude, np.nan)


def east_and_north(latitude: Array, longitude: Array) -> tuple[Array, Array]:
    """Return metres from the first fix. They are added step by step, so that north stays north on any track."""
    eastward, northward = metres_per_degree((latitude[1:] + latitude[:-1]) / 2)
    east, north = np.diff(longitude) * eastward, np.diff(latitude) * northward
    return np.concatenate([[0], np.cumsum(east)]), np.concatenate([[0], np.cumsum(north)])
