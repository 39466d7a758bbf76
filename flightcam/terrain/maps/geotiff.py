"""This module reads a GeoTIFF with tifffile. geokeys.py finds its grid, and tiff_pixels.py unpacks its values."""

import logging
from contextlib import suppress
from pathlib import Path
from typing import Any
from warnings import catch_warnings, simplefilter

import numpy as np
import tifffile
from numpy.typing import NDArray

from flightcam.errors import InputError
from flightcam.terrain.maps import geokeys, tiff_pixels
from flightcam.terrain.maps.band import Band, read_band
from flightcam.terrain.maps.grid import Grid
from flightcam.terrain.maps.pictures import grey_levels
from flightcam.terrain.maps.raster import SRTM_VOID, Conversion, Interpretation, Raster, between
from flightcam.terrain.maps.release_1_4 import misread_geotiff
from flightcam.terrain.maps.scale import CELL_OVERRULED, NoScaleError, Scale, check_size, has_own_heights

_GREY, _RGB = 1, 2  # photometric interpretations

logging.getLogger("tifffile").setLevel(logging.CRITICAL)


def read_geotiff(path: Path, scale: Scale) -> Raster:
    try:
        with tifffile.TiffFile(path) as file, catch_warnings():
            simplefilter("ignore")
            return _read_page(path, file.pages[0], scale)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file may lead a decoder anywhere
        raise InputError(
            f"{path}: the file is cut off or damaged, or packed in a way that is not known ({error})"
        ) from None


def _read_page(path: Path, page: Any, scale: Scale) -> Raster:
    columns, rows = page.imagewidth, page.imagelength
    check_size(path, columns, rows)
    _check_bands(path, page)
    tiff_pixels.check_segments(path, page)

    keys = page.geotiff_tags or {}
    warnings: list[str] = []
    conversion = _conversion(path, page, keys, scale, warnings)
    if scale.cell:
        cells, grid = None, Grid(columns, rows, (scale.cell, scale.cell))
        if "ModelPixelScale" in keys or "ModelTransformation" in keys:
            warnings.append(CELL_OVERRULED)
    else:
        cells = geokeys.cells_of(path, keys, columns, rows)
        grid = geokeys.grid_of(path, keys, cells, warnings)
    reading = Interpretation(grid, (conversion,))
    opened_in_1_4 = page.samplesperpixel == 1 and page.bitspersample >= 16
    misreading = misread_geotiff(reading, cells, keys, scale) if opened_in_1_4 else None
    return Raster(_stored_values(path, page), reading, misreading, tuple(warnings))


def _check_bands(path: Path, page: Any) -> None:
    is_picture = (page.photometric, page.samplesperpixel) in ((_GREY, 2), (_RGB, 3), (_RGB, 4))
    if page.samplesperpixel != 1 and not (is_picture and _white_of(page) and _has_only_alpha_besides(page)):
        raise InputError(f"{path}: it has {page.samplesperpixel} bands, and a height map has one; save that one alone")
    if page.bitspersample < 8:
        raise InputError(f"{path}: its values have fewer than 8 bits, which is too few for a height map")


def _has_only_alpha_besides(page: Any) -> bool:
    return all(page.extrasamples)  # 0 stands for a band of any other meaning


def _white_of(page: Any) -> int | None:
    """Return the value of white, if the values are of a kind that pictures have."""
    return int(np.iinfo(page.dtype).max) if page.dtype in (np.uint8, np.uint16) else None


def _conversion(path: Path, page: Any, keys: geokeys.Keys, scale: Scale, warnings: list[str]) -> Conversion:
    """Find how stored values become metres: by --map-heights, or by the file's own scale, offset and unit."""
    band = read_band(path, str(page.tags.valueof("GDAL_METADATA", "")), *geokeys.height_scale_and_offset(keys))
    height_unit = geokeys.height_unit(keys)
    describes_its_heights = height_unit is not None or band != Band()

    if scale.heights:
        white = _white_of(page)
        if not white:
            raise has_own_heights(path)
        if describes_its_heights:
            warnings.append("--map-heights overrules the heights that the file gives")
        return between(scale.heights, white)
    if (page.dtype == np.uint8 or page.samplesperpixel > 1) and not describes_its_heights:
        cell = "" if keys or scale.cell else "--map-cell METRES, and "
        raise NoScaleError(f"{path}: its shades of grey have no scale; give {cell}--map-heights LOW HIGH")
    return band.conversion(height_unit, geokeys.cell_unit(keys), warnings)


def _stored_values(path: Path, page: Any) -> NDArray[np.float32]:
    """Return the stored values, with NaN for voids. A void's marker is a stored value, so no scale is applied yet."""
    values = grey_levels(path, tiff_pixels.read_pixels(path, page))
    values[values == SRTM_VOID] = np.nan
    with suppress(KeyError, ValueError):
        values[values == np.float32(page.tags["GDAL_NODATA"].value.replace(",", "."))] = np.nan
        for place in tiff_pixels.sparse_places(page):  # with no such value they are 0, as GDAL reads them
            values[place] = np.nan
    return values
