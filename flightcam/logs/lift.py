"""How far to lift a table's track, which was not flown over our ground, so that it clears it."""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.sim.step import CLEARANCE
from flightcam.terrain.terrain import Terrain
from flightcam.tracks.track import Track

HEADROOM = 150.0  # metres between a lifted track and the ground, where they come closest
_CLEAR = 5 * CLEARANCE  # metres above the ground that a track must keep, to be left where it is
_SPACING = 20  # metres along the path between two looks at the ground
_LONGEST_FOLLOWED = 1e6  # metres; a longer path is lifted over the highest ground that there can be
_SPARSE_ROWS = 500  # a table with fewer may curve far from the straight lines between its rows
_POINTS_BETWEEN = 600  # added along such a table


def lift_for(track: Track, terrain: Terrain) -> float:
    """How much higher to show the track. One that already clears the ground is left where it is."""
    path = _path_of(track)
    along = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))])
    length = along[-1]
    if length > _LONGEST_FOLLOWED:
        lowest = float(path[:, 2].min())
        return max(0.0, terrain.top + HEADROOM - lowest)
    stations = np.arange(0, length + _SPACING, _SPACING)
    x, y, z = (np.interp(stations, along, column) for column in path.T)
    least_height = float((z - terrain.heights(x, y)).min())
    return 0.0 if least_height > _CLEAR else HEADROOM - least_height


def _path_of(track: Track) -> Array:
    """Points along the track, close enough to be joined by straight lines."""
    if len(track.poses) >= _SPARSE_ROWS:
        return track.poses[:, 1:4]
    row_times = track.poses[:, 0]
    times = np.union1d(row_times, np.linspace(0, track.duration, _POINTS_BETWEEN))
    return np.array([track.state_at(time).position for time in times.tolist()])
