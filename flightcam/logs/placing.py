"""This module puts a table's track in its true place on a real map, or else high enough to clear the ground."""

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.sim.step import CLEARANCE
from flightcam.terrain.maps.cache import ground_of
from flightcam.terrain.terrain import Terrain
from flightcam.tracks.track import Track

HEADROOM = 150.0  # metres between a lifted track and the ground, where they come closest
_CLEAR = 5 * CLEARANCE  # metres above the ground that a track must keep, to be left where it is
_SPACING = 20  # metres along the path between two looks at the ground, unless its mesh is finer
_LONGEST_FOLLOWED = 1e6  # metres; a longer path is lifted over the highest ground that there can be


def place_on(track: Track, fixes: tuple[Array, Array] | None) -> None:
    """Set the track's lift, and on a map its x and y from latitudes and longitudes. Its account says what was done."""
    world = track.world
    is_in_place = bool(world.map) and _put_in_place(track, fixes)
    if track.steady and world.map:  # its path is our own making
        track.poses[:, 1:4] += world.ground.opening() - track.poses[0, 1:4]
    elif not is_in_place:
        track.ignored["terrain"] = "the track has no latitudes and longitudes on that map"
    least = _least_height(track, world.ground)
    if is_in_place and np.ptp(track.poses[:, 3]) > 0:  # a flight begins and ends on the ground, give or take
        track.lift = max(0.0, CLEARANCE - least)
    elif least <= _CLEAR:
        track.lift = HEADROOM - least
    if track.lift > 0:
        track.taken.append(f"shown {track.lift:.0f} m higher on screen, to clear the ground")


def _put_in_place(track: Track, fixes: tuple[Array, Array] | None) -> bool:
    """Move the track to its true place on its map, and say whether that could be done."""
    assert track.world.map
    name = track.world.map.name
    ground = ground_of(track.world.map)
    if not fixes:
        return False
    if ground.grid.latitude is None:
        track.warnings.append(f"{name} does not say where on Earth it lies, so the track starts at its centre")
        return False
    x, y = ground.grid.place_of(*fixes)
    off_the_map = 1 - ground.covers(x, y).mean()
    if off_the_map == 1:
        latitude, longitude = (column[0] for column in fixes)
        track.warnings.append(
            f"at latitude {latitude:.3f} and longitude {longitude:.3f} it lies off the map {name}, "
            "so it starts at the map's centre instead"
        )
        return False
    if off_the_map:
        track.warnings.append(f"{max(off_the_map, 0.01):.0%} of it lies off the map {name}")
    track.poses[:, 1], track.poses[:, 2] = x, y
    track.taken.append(f"in its true place on {name}")
    return True


def _least_height(track: Track, terrain: Terrain) -> float:
    """Return the track's least height above the ground."""
    path = track.close_poses()[:, 1:4]
    along = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))])
    length = along[-1]
    if length > _LONGEST_FOLLOWED:
        return float(path[:, 2].min()) - terrain.top
    spacing = min(_SPACING, terrain.mesh)
    stations = np.arange(0, length + spacing, spacing)
    x, y, z = (np.interp(stations, along, column) for column in path.T)
    return float((z - terrain.heights(x, y)).min())
