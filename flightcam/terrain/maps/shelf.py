"""Maps by name and checksum, so that a recording or a course can find its ground again."""

import hashlib
import os
from collections import deque
from pathlib import Path
from weakref import WeakValueDictionary

import numpy as np
from msgspec.structs import replace

from flightcam.errors import InputError
from flightcam.terrain.kinds import MapFile
from flightcam.terrain.maps.formats import read_map
from flightcam.terrain.maps.real import RealGround
from flightcam.terrain.maps.scale import Scale
from flightcam.terrain.maps.voids import fill_voids, flood_the_sea

NARROWEST, WIDEST = 100.0, 1e6  # metres across a map

_in_use: WeakValueDictionary[str, RealGround] = WeakValueDictionary()  # by checksum
_newest: deque[RealGround] = deque(maxlen=1)  # which is kept even while nothing flies over it


def open_map(path: Path, scale: Scale) -> MapFile:
    """Read it now. `ground_of` then has it at hand."""
    heights, grid = height_map = read_map(path, scale)
    across = 2 * max(grid.half_size)
    if not NARROWEST <= across <= WIDEST or not min(grid.half_size) > 0:
        raise InputError(
            f"{path}: the map would be {across:,.0f} m across, and must be from {NARROWEST:g} m to "
            f"{WIDEST / 1000:,.0f} km; if its cells are misread, give their size with --map-cell"
        )
    voids = int(np.count_nonzero(np.isnan(heights)))
    if voids == heights.size:
        raise InputError(f"{path}: it holds no heights, only voids")
    sea = flood_the_sea(heights)
    fill_voids(heights)

    digest = hashlib.sha256(repr([grid.columns, *(f"{one:.9g}" for one in (*grid.step, *grid.centre))]).encode())
    for row in heights:
        digest.update((row + np.float32(0)).astype("<f4").tobytes())  # adding 0 turns -0.0 into 0.0
    checksum = digest.hexdigest()[:16]
    _newest.append(_in_use.get(checksum) or RealGround(height_map, voids, sea))
    _in_use[checksum] = _newest[-1]
    return MapFile(str(path.resolve()), checksum, *scale)


def ground_of(named: MapFile) -> RealGround:
    """Raises InputError if its file has gone or changed."""
    if named.checksum not in _in_use:
        find_map(named)
    return _in_use[named.checksum]


def find_map(named: MapFile, beside: Path | None = None) -> MapFile:
    """Where it was, or else under the same name in a folder. With no checksum, any will do. Raises InputError."""
    if named.checksum in _in_use:
        return named
    name = named.name
    paths = [path for path in (Path(named.file), *([beside / name] if beside else [])) if os.path.isfile(path)]  # noqa: PTH113
    for path in paths:
        found = open_map(path, Scale(named.cell, named.heights))
        if named.checksum in ("", found.checksum):
            return found
    raise InputError(f"its map {paths[0]} has changed" if paths else f"its map {named.file} is missing")


def in_place_of(named: MapFile | None, given: MapFile) -> MapFile:
    """A picture that was given with no scale, and so is not open yet, takes that of the map which a file names."""
    if named and not given.checksum:
        given = replace(given, cell=named.cell, heights=named.heights)
    return find_map(given)


def describe(named: MapFile) -> str:
    """A line for the user."""
    ground = ground_of(named)
    east, north = (2 * half / 1000 for half in ground.grid.half_size)
    wide, long = ground.grid.cell
    line = f"{named.name}: {_about(east)} x {_about(north)} km in cells of {_about(wide)} x {_about(long)} m, "
    line += f"from {ground.bottom:z.0f} to {ground.top:z.0f} m high"
    if ground.voids:
        share = ground.voids / ground.grid.columns / ground.grid.rows
        line += f"; {ground.voids:,} {'void was' if ground.voids == 1 else 'voids were'} filled ({share:.1%})"
    if ground.sea:
        line += f", {ground.sea:,} of them as sea"
    return line


def _about(size: float) -> str:
    return f"{size:.0f}" if size >= 100 else f"{size:.3g}"
