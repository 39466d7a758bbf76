"""This module tells a height map's format, and reads the simplest one, which is SRTM's .hgt."""

import re
from pathlib import Path

import numpy as np

from flightcam.errors import InputError
from flightcam.storage.text import first_bytes
from flightcam.terrain.maps.esri import is_esri, read_esri
from flightcam.terrain.maps.grid import DegreeGrid
from flightcam.terrain.maps.pictures import read_png
from flightcam.terrain.maps.raster import Interpretation, Raster
from flightcam.terrain.maps.scale import MAX_MB, Scale, has_own_heights

_SRTM_SIDES = {2 * side * side: side for side in (1201, 3601)}  # by the file's bytes
_PNG = b"\x89PNG\r\n\x1a\n"
_TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")


def read_map(path: Path, scale: Scale) -> Raster:
    """Read a height map. Its first bytes tell its format, except that a .hgt file has no header."""
    start = first_bytes(path, MAX_MB)
    if start.startswith(b"PK\x03\x04") or start.startswith(b"\x1f\x8b\x08"):
        raise InputError(f"{path}: this is an archive; unpack it first")
    if scale.heights and not start.startswith((_PNG, *_TIFF)):
        raise has_own_heights(path)
    if start.startswith(_PNG):
        return read_png(path, start, scale)
    if start.startswith(_TIFF):
        from flightcam.terrain.maps.geotiff import read_geotiff

        return read_geotiff(path, scale)
    if path.suffix.lower() == ".hgt":
        if scale.cell:
            raise InputError(f"{path}: an SRTM tile has cells of a known size; leave out --map-cell")
        return _read_srtm(path)
    if is_esri(start):
        return read_esri(path, scale)
    raise InputError(f"{path}: this is no height map; it must be SRTM .hgt, ESRI .asc, GeoTIFF or a grey PNG")


def _read_srtm(path: Path) -> Raster:
    """Read an SRTM tile, whose name gives its south-west corner."""
    size = path.stat().st_size
    if size not in _SRTM_SIDES:
        sizes = " or ".join(f"{count:,}" for count in _SRTM_SIDES)
        raise InputError(f"{path}: it has {size:,} bytes, and an SRTM tile {sizes}; it may be cut off")
    found = re.search(r"([ns])(\d\d)_?([ew])(\d{3})", path.name.lower())
    if not found or int(found[2]) > 89 or int(found[4]) > 180:
        raise InputError(f"{path}: only its name says where the tile lies, so it must keep one such as N44W072.hgt")
    south = int(found[2]) * (1 if found[1] == "n" else -1)
    west = int(found[4]) * (1 if found[3] == "e" else -1)
    side = _SRTM_SIDES[size]
    heights = np.fromfile(path, ">i2").reshape(side, side).astype(np.float32)
    return Raster(heights, Interpretation(DegreeGrid(side, side, (1 / (side - 1),) * 2, (west + 0.5, south + 0.5))))
