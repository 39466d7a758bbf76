"""GeoTIFF, through tifffile. Pillow decodes the compressions for which that would need another large package."""

import logging
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import tifffile
from numpy.typing import NDArray
from PIL import Image, UnidentifiedImageError

from flightcam.errors import InputError
from flightcam.terrain.maps.grid import DegreeGrid, Grid, HeightMap, Zone
from flightcam.terrain.maps.scale import FOOT, Scale, between, check_size, has_own_heights

_GEOGRAPHIC = 2  # a model type
_AT_POINTS = 2  # a raster type: the tie point is a cell's centre, and not its corner
_OWN = 32767  # in place of a code
_METRES = {9001: 1.0, 9002: FOOT, 9003: 1200 / 3937}  # by the code of a unit
# For each family of UTM's codes: its zone 0, its last zone, and whether it is the south's.
_UTM = (
    (32600, 60, False),  # WGS 84
    (32700, 60, True),
    (26900, 23, False),  # North America
    (6329, 19, False),
    (25800, 38, False),  # Europe
    (7800, 59, True),  # Australia
)
_MERCATORS = (3857, 3785, 3395, 900913, 102100, 4087, 32662)  # their metres are true at the equator alone
_NATIONAL_GRIDS = (27700, 2056, 21781, 2154, 3035, 28992, 2193, 3067, 3006, 31287, 3763, 2180, 5070, 31370, 2157)

logging.getLogger("tifffile").setLevel(logging.CRITICAL)


def read_geotiff(path: Path, scale: Scale) -> HeightMap:
    try:
        with tifffile.TiffFile(path) as file, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            page: Any = file.pages[0]
            _check_page(path, page)
            if scale.heights and page.dtype != np.uint16:
                raise has_own_heights(path)
            keys = page.geotiff_tags or {}
            columns, rows = page.imagewidth, page.imagelength
            grid = Grid(columns, rows, (scale.cell, scale.cell)) if scale.cell else _grid_of(path, keys, columns, rows)
            heights = _decoded(path, page).astype(np.float32)
            with suppress(KeyError, ValueError):
                heights[heights == np.float32(page.tags["GDAL_NODATA"].value.replace(",", "."))] = np.nan
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file may lead a decoder anywhere
        raise InputError(
            f"{path}: the file is cut off or damaged, or packed in a way that is not known ({error})"
        ) from None
    heights *= np.float32(_METRES.get(keys.get("VerticalUnitsGeoKey", 0), 1))
    return HeightMap(between(heights, scale.heights) if scale.heights else heights, grid)


def _check_page(path: Path, page: Any) -> None:
    if page.samplesperpixel != 1 or page.bitspersample < 16:
        kind = "is in colour, or has several bands" if page.samplesperpixel != 1 else "has only 8 bits"
        raise InputError(f"{path}: the picture {kind}; a height map has one band of 16 bits or more")
    check_size(path, page.imagewidth, page.imagelength)
    if max(map(sum, zip(page.dataoffsets, page.databytecounts, strict=True))) > path.stat().st_size:
        raise InputError(f"{path}: the file is cut off")


def _decoded(path: Path, page: Any) -> NDArray[Any]:
    try:
        return np.asarray(page.asarray()).reshape(page.imagelength, page.imagewidth)
    except (ValueError, ImportError, NotImplementedError) as error:
        if "imagecodecs" not in str(error) and not isinstance(error, ImportError):
            raise
    if page.parent.byteorder == "<" and page.bitspersample <= 32:  # Pillow gets others wrong, or cannot read them
        with suppress(UnidentifiedImageError), Image.open(path) as picture:
            return np.asarray(picture)
    raise InputError(f"{path}: its compression needs the package imagecodecs; install that, or save it with deflate")


def _grid_of(path: Path, keys: dict[str, Any], columns: int, rows: int) -> Grid:
    (west, top), (east, north) = _corner_and_step(path, keys)
    half = 0 if keys.get("GTRasterTypeGeoKey") == _AT_POINTS else 1
    centre = (west + east * (columns - 1 + half) / 2, top - north * (rows - 1 + half) / 2)
    if keys.get("GTModelTypeGeoKey") == _GEOGRAPHIC and abs(centre[1]) < 90:
        return DegreeGrid(columns, rows, (east, north), centre)

    code = int(keys.get("ProjectedCSTypeGeoKey", _OWN))
    zone = next((Zone(code - first, south) for first, last, south in _UTM if 0 < code - first <= last), None)
    unit = _METRES.get(keys.get("ProjLinearUnitsGeoKey", 9001 if zone or code in _NATIONAL_GRIDS else 0))
    if not unit or code in (_OWN, *_MERCATORS):
        name = "" if code == _OWN else f" (EPSG:{code})"
        raise _unknown(path, f"its projection{name} is not one whose metres are known to be true")
    return Grid(columns, rows, (east * unit, north * unit), centre, zone)


def _corner_and_step(path: Path, keys: dict[str, Any]) -> tuple[tuple[float, float], tuple[float, float]]:
    """The north-west corner, and a cell's size."""
    if "ModelTransformation" in keys:
        (east, skew, _, west), (other_skew, south, _, top), *_ = keys["ModelTransformation"]
        north = 0 if skew or other_skew else -south
    elif "ModelPixelScale" in keys and "ModelTiepoint" in keys:
        east, north, _ = keys["ModelPixelScale"]
        column, row, _, x, y, _ = np.ravel(keys["ModelTiepoint"])[:6].tolist()
        west, top = x - column * east, y + row * north
    else:
        raise _unknown(path, "it has no projection and no scale")
    if not (east > 0 and north > 0):
        raise _unknown(path, "its projection does not have north at the top")
    return (west, top), (east, north)


def _unknown(path: Path, cause: str) -> InputError:
    return InputError(f"{path}: {cause}; save it in degrees (EPSG:4326) or UTM, or give a cell's size with --map-cell")
