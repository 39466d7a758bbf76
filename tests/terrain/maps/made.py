"""Small height maps, written as each format's own specification says."""

from pathlib import Path

import numpy as np
import tifffile
from PIL import Image

from flightcam.sim.state import World
from flightcam.terrain.maps import cache
from flightcam.terrain.maps.scale import Scale


def world_of(path, *scale):
    return World(map=cache.open_map(Path(path), Scale(*scale)))


def ground(path, *scale):
    return world_of(path, *scale).ground


def forget_maps():
    """As in a new process."""
    cache._in_use.clear()
    cache._newest.clear()
    cache.misread_checksum.cache_clear()


def slope(rows=21, columns=31):
    """Row 0 is in the north. It rises 2 m a cell eastward, and 10 m a cell northward."""
    south, east = np.mgrid[:rows, :columns]
    return 100.0 + 2 * east + 10 * (rows - 1 - south)


def valley(side=161, floor=400, peak=1600):
    """A lake between two ridges that run north. The eastern one has the peak."""
    y, x = np.meshgrid(*2 * [np.linspace(1, -1, side)], indexing="ij")
    x = -x
    ridges = 0.5 * np.exp(-(((np.abs(x) - 0.5) / 0.2) ** 2)) * (0.8 + 0.2 * np.cos(9 * y))
    summit = 0.5 * np.exp(-((x - 0.5) ** 2 + (y - 0.7) ** 2) / 0.03)
    heights = np.maximum(ridges + summit + 0.06 * np.hypot(x, y), 0.02) - 0.02
    return np.round(floor + (peak - floor) * heights / heights.max(), 2)


def asc(heights, name="map.asc", cell=50, corner=(0, 0), nodata=-9999):
    rows, columns = np.shape(heights)
    header = f"ncols {columns}\nnrows {rows}\nxllcorner {corner[0]}\nyllcorner {corner[1]}\ncellsize {cell}\n"
    np.savetxt(name, heights, "%.2f", header=f"{header}NODATA_value {nodata}", comments="")
    return Path(name)


def on_earth():
    """16 x 18 km, with its centre at 44.08° N, 71.92° W."""
    return asc(valley(), cell=0.001, corner=(-72.0005, 43.9995))


def hgt(heights, name="N44W072.hgt"):
    np.asarray(heights).astype(">i2").tofile(name)
    return Path(name)


def png(levels, name="map.png"):
    Image.fromarray(levels).save(name)
    return Path(name)


def geo_tags(code, corner, cell, at_points=False, nodata=None, keys=()):
    """`keys` has any further GeoTIFF keys, by their numbers."""
    model, key = (2, 2048) if code == 4326 else (1, 3072)
    given = {1024: model, 1025: 1 + at_points, key: code, **dict(keys)}
    keys = (1, 1, 0, len(given), *(number for key in sorted(given) for number in (key, 0, 1, given[key])))
    tags = [(33550, "d", 3, (cell, cell, 0)), (33922, "d", 6, (0, 0, 0, *corner, 0)), (34735, "H", len(keys), keys)]
    return tags + [(42113, "s", 0, str(nodata))] * (nodata is not None)


def tiff(heights, code=32619, corner=(300_000, 4_900_000), cell=50, name="map.tif", tags=None, keys=(), **options):
    """`corner` is the north-west one."""
    tifffile.imwrite(
        name, heights, extratags=geo_tags(code, corner, cell, keys=keys) if tags is None else tags, **options
    )
    return Path(name)
