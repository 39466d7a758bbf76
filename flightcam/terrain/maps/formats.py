"""Reading a height map: SRTM's .hgt and 16-bit PNG here, and the other two beside this file."""

import re
import struct
from pathlib import Path

import numpy as np
from PIL import Image

from flightcam.errors import InputError
from flightcam.storage.text import first_bytes
from flightcam.terrain.maps.esri import is_esri, read_esri
from flightcam.terrain.maps.grid import DegreeGrid, Grid, HeightMap
from flightcam.terrain.maps.scale import MOST_MB, NoScaleError, Scale, between, check_size, has_own_heights

LOWEST, HIGHEST = -11_500, 9_500  # metres; any other value marks a void
_SRTM_SIDES = {2 * side * side: side for side in (1201, 3601)}  # by the file's bytes
_PNG = b"\x89PNG\r\n\x1a\n"
_TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_GREY = 0  # PNG's colour type


def read_map(path: Path, scale: Scale) -> HeightMap:
    """All but .hgt, which has no header, are told by how they begin."""
    start = first_bytes(path, MOST_MB)
    if start.startswith(b"PK\x03\x04") or start.startswith(b"\x1f\x8b\x08"):
        raise InputError(f"{path}: this is an archive; unpack it first")
    if scale.heights and not start.startswith((_PNG, *_TIFF)):
        raise has_own_heights(path)
    if start.startswith(_PNG):
        heights, grid = _read_png(path, start, scale)
    elif start.startswith(_TIFF):
        from flightcam.terrain.maps.geotiff import read_geotiff

        heights, grid = read_geotiff(path, scale)
    elif path.suffix.lower() == ".hgt":
        if scale.cell:
            raise InputError(f"{path}: an SRTM tile has cells of a known size; leave out --map-cell")
        heights, grid = _read_srtm(path)
    elif is_esri(start):
        heights, grid = read_esri(path, scale)
    else:
        raise InputError(f"{path}: this is no height map; it must be SRTM .hgt, ESRI .asc, GeoTIFF or a 16-bit PNG")
    with np.errstate(invalid="ignore"):
        heights[(heights < LOWEST) | (heights > HIGHEST)] = np.nan
    return HeightMap(heights[::-1], grid)  # every format begins in the north


def _read_srtm(path: Path) -> HeightMap:
    """Its name gives the south-west corner."""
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
    return HeightMap(heights, DegreeGrid(side, side, (1 / (side - 1),) * 2, (west + 0.5, south + 0.5)))


def _read_png(path: Path, start: bytes, scale: Scale) -> HeightMap:
    cut_off = InputError(f"{path}: the picture is cut off or damaged")
    if len(start) < 26:
        raise cut_off
    columns, rows, bits, colours = struct.unpack(">IIBB", start[16:26])
    if colours != _GREY or bits != 16:
        kind = f"has only {bits} bits" if colours == _GREY else "is in colour, or has transparency"
        raise InputError(f"{path}: the picture {kind}; a height map must be 16-bit grey")
    check_size(path, columns, rows)
    if not scale.cell or not scale.heights:
        raise NoScaleError(
            f"{path}: a picture has no scale; give --map-cell METRES, and --map-heights LOW HIGH for black and white"
        )
    try:
        with Image.open(path) as picture:
            levels = np.asarray(picture).astype(np.float32)
    except (OSError, SyntaxError, ValueError):
        raise cut_off from None
    return HeightMap(between(levels, scale.heights), Grid(columns, rows, (scale.cell, scale.cell)))
