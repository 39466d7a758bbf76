"""This module reads ESRI's ASCII grid, which has some lines of header and then the heights from the north-west."""

import re
from math import isfinite
from pathlib import Path
from typing import TextIO
from warnings import catch_warnings, simplefilter

import numpy as np
from numpy.typing import NDArray

from flightcam.errors import InputError
from flightcam.storage.numbers import DASHES
from flightcam.storage.table import open_text
from flightcam.storage.text import encoding_of
from flightcam.terrain.maps.band import read_band
from flightcam.terrain.maps.grid import Grid
from flightcam.terrain.maps.prj import Prj, grid_of, read_prj
from flightcam.terrain.maps.raster import SRTM_VOID, Interpretation, Raster
from flightcam.terrain.maps.release_1_4 import misread_esri
from flightcam.terrain.maps.scale import CELL_OVERRULED, MAX_MB, Scale, check_size

_CHUNK = 1 << 22  # characters read at a time
_LONGEST_LINE = 200  # of the header
_PLAIN = DASHES | str.maketrans(",;\0\x1a", ".   ")


def is_esri(start: bytes) -> bool:
    return b"ncols" in start[:2000].replace(b"\0", b"").lower()


def read_esri(path: Path, scale: Scale) -> Raster:
    with open_text(path, encoding_of(path, MAX_MB)) as file:
        header, first_values = _read_header(path, file)
        for needed in ("ncols", "nrows"):
            if not header.get(needed, 0.5).is_integer():
                raise InputError(f"{path}: the header must give {needed}, as a whole number")
        columns, rows = int(header["ncols"]), int(header["nrows"])
        check_size(path, columns, rows)
        cells = None if scale.cell else _cells_of(path, header, columns, rows)
        values = _read_values(path, file, first_values, columns, rows)
    with np.errstate(over="ignore"):
        values[(values == np.float32(header.get("nodata_value", -9999))) | (values == SRTM_VOID)] = np.nan

    try:
        prj = read_prj(path)
    except InputError:
        if cells:  # with --map-cell, the map does without it
            raise
        prj = Prj()
    warnings: list[str] = []
    if cells:
        grid = grid_of(cells, prj, warnings)
    else:
        assert scale.cell
        grid = Grid(columns, rows, (scale.cell, scale.cell))
        if "cellsize" in header or "dx" in header:
            warnings.append(CELL_OVERRULED)
    reading = Interpretation(grid, (read_band(path).conversion(prj.height_unit, prj.cell_unit, warnings),))
    return Raster(values, reading, misread_esri(reading, cells, path), tuple(warnings))


def _read_header(path: Path, file: TextIO) -> tuple[dict[str, float], str]:
    """Return the header's numbers by name, and the text that was read beyond it."""
    header = {}
    for number in range(1, 30):
        line = file.readline(_LONGEST_LINE)
        name, *values = line.lstrip("\ufeff").translate(_PLAIN).lower().split() or [""]
        if not line or re.match(r"[-+.\d]|nan", name):
            break
        if name and not name.startswith("#"):
            try:
                [header[name]] = map(float, values)
            except ValueError:
                raise InputError(f"{path}, line {number}: '{name[:40]}' must be followed by one number") from None
    return header, line


def _read_values(path: Path, file: TextIO, rest: str, columns: int, rows: int) -> NDArray[np.float32]:
    """Read the heights into an array of rows. It does not matter where the file's lines end."""
    heights = np.empty(columns * rows, np.float32)
    count = 0
    while rest:
        more = file.read(_CHUNK)
        text = rest + more
        end = max(map(text.rfind, " \t\n")) if more else len(text)  # the last number may not be whole yet
        if end < 0:
            raise InputError(f"{path}: its heights have no spaces between them")
        values = _numbers_in(path, text[:end], count, columns)
        rest = text[end:]
        if count + len(values) > len(heights):
            raise InputError(f"{path}: it has more heights than the {columns} x {rows} that its header gives")
        with np.errstate(over="ignore"):
            heights[count : count + len(values)] = values
        count += len(values)
    if count < len(heights):
        raise InputError(f"{path}: it is cut off in row {count // columns + 1:,} of {rows:,}")
    return heights.reshape(rows, columns)


def _numbers_in(path: Path, text: str, before: int, columns: int) -> NDArray[np.float64]:
    text = text.translate(_PLAIN).strip()
    try:
        with catch_warnings():
            simplefilter("error")  # an older numpy only warns of a word that is no number
            return np.fromstring(text, sep=" ")
    except (ValueError, DeprecationWarning):
        words = enumerate(text.split(), before)
        place, word = next((one for one in words if not _is_number(one[1])), (before, text))
        row, column = divmod(place, columns)
        raise InputError(f"{path}, row {row + 1}, column {column + 1}: '{word[:20]}' is not a height") from None


def _is_number(word: str) -> bool:
    return bool(re.fullmatch(r"(?i)[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?|[-+]?(nan|inf)", word))


def _cells_of(path: Path, header: dict[str, float], columns: int, rows: int) -> Grid:
    """Return the grid in the file's own units, which the header does not name."""
    east, north = (header.get(name, header.get("cellsize", 0)) for name in ("dx", "dy"))
    if not (east > 0 and north > 0 and isfinite(east + north)):
        raise InputError(f"{path}: the header must give a cellsize above 0")
    x = header.get("xllcenter", header.get("xllcorner", 0) + east / 2) + east * (columns - 1) / 2
    y = header.get("yllcenter", header.get("yllcorner", 0) + north / 2) + north * (rows - 1) / 2
    return Grid(columns, rows, (east, north), (x, y))
