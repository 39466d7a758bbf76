"""Every format gives the same ground, in its true size and place."""

import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PIL import Image

from flightcam.errors import InputError
from flightcam.terrain.maps import cache
from flightcam.terrain.maps.scale import Scale
from tests.helpers import ENCODINGS
from tests.terrain.maps.made import asc, geo_tags, ground, hgt, png, slope, tiff

SLOPE = slope()
IN_METRES = {
    "asc": lambda: ground(asc(SLOPE)),
    "int16": lambda: ground(tiff(SLOPE.astype(np.int16))),
    "big-endian": lambda: ground(tiff(SLOPE.astype(np.float32), byteorder=">")),
    "deflated tiles": lambda: ground(tiff(SLOPE.astype(np.float32), compression="zlib", tile=(16, 16))),
    "BigTIFF": lambda: ground(tiff(SLOPE, bigtiff=True)),
    "LZW": lambda: ground(by_libtiff(compression="tiff_lzw")),
    "float predictor": lambda: ground(by_libtiff(compression="tiff_adobe_deflate", tags={317: 3})),
    "Zstandard": lambda: ground(by_libtiff(compression="zstd")),
    "Swiss grid": lambda: ground(tiff(SLOPE, 2056)),
    "Mercator, with a cell": lambda: ground(tiff(SLOPE, 3857, cell=70), 50),
    "png": lambda: ground(png((SLOPE * 10).astype(np.uint16)), 50, (0, 6553.5)),
}


def by_libtiff(compression, tags=()):
    given = {code: values for code, _, _, values in geo_tags(32619, (3e5, 49e5), 50.0)}
    given = {code: values if code == 34735 else tuple(map(float, values)) for code, values in given.items()}
    Image.fromarray(SLOPE.astype(np.float32)).save("map.tif", compression=compression, tiffinfo=given | dict(tags))
    return "map.tif"


def is_the_slope(land):
    x, y = np.random.default_rng(1).uniform(-500, 500, (2, 30))
    return land.heights(x, y) == pytest.approx(230 + x / 25 + y / 5, abs=0.001) and land.edge[:2] == (750, 500)


@pytest.mark.parametrize("form", IN_METRES)
def test_x_is_east_and_y_north_of_the_centre(form):
    assert is_the_slope(IN_METRES[form]())


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_an_asc_as_people_save_it(encoding):
    text = asc(SLOPE).read_text().upper().replace(".", ",").replace(" ", "\t").replace("\n", " \r\n")
    Path("MAP.TXT").write_bytes((text + "\r\n").encode(encoding))
    assert is_the_slope(ground("MAP.TXT"))


# Metres in a hundredth of a degree, eastward and northward, along WGS 84's geodesics.
@pytest.mark.parametrize(
    ("name", "side", "east", "north"),
    [
        ("N44W072.hgt", 1201, 795.30, 1111.22),
        ("n60e010.SRTMGL1.HGT", 3601, 549.56, 1114.21),
        ("S34E151.hgt", 1201, 929.23, 1109.13),
    ],
)
def test_a_tile_has_its_true_shape(name, side, east, north):
    heights = np.full((side, side), -430)
    heights[side // 2 - side // 100, side // 2 + side // 100] = 4810  # a hundredth of a degree each way
    land = ground(hgt(heights, name))
    assert land.heights(east, north) == pytest.approx(4810, abs=60) and land.height(0, 0) == -430
    assert land.grid.half_size == pytest.approx((50 * east, 50 * north), rel=1e-4)


def in_utm_with_prj():
    Path("map.prj").write_text('PROJCS["WGS_1984_UTM_Zone_19N",PROJECTION["Transverse_Mercator"],UNIT["Meter",1.0]]')
    return asc(SLOPE, corner=(316175.62 - 25, 4904530.64 - 1025))


@pytest.mark.parametrize(
    "written",
    [
        lambda: asc(SLOPE, cell=0.001, corner=(-71.3038, 44.2503)),
        lambda: tiff(SLOPE, 4326, (-71.3038, 44.2713), 0.001),
        lambda: tiff(SLOPE, tags=geo_tags(4326, (-71.3033, 44.2708), 0.001, at_points=True)),
        lambda: tiff(SLOPE, 32619, (316175.62 - 25, 4904530.64 + 25)),
        lambda: tiff(SLOPE, 6348, (316175.62 - 25, 4904530.64 + 25)),
        in_utm_with_prj,
    ],
)
def test_the_north_west_cell_lies_where_the_file_says(written):
    grid = ground(written()).grid
    assert grid.cells_of(*grid.place_of(np.array(44.2708), np.array(-71.3033))) == pytest.approx((0, 20), abs=0.002)


@pytest.mark.parametrize(
    "written",
    [
        lambda heights: asc(np.nan_to_num(heights), nodata=0),
        lambda heights: asc(np.nan_to_num(heights, nan=-32768)),
        lambda heights: tiff(heights),
        lambda heights: tiff(np.nan_to_num(heights, nan=7), tags=geo_tags(32619, (0, 0), 50, nodata=7)),
    ],
)
def test_voids_are_counted_and_filled_from_around(written):
    heights = SLOPE.copy()
    heights[8:12, 10:15] = np.nan
    named = cache.open_map(written(heights), Scale())
    assert "20 voids were filled (3.1%)" in cache.describe(named)
    x, y = np.meshgrid(np.arange(-750, 751, 50.0), np.arange(500, -501, -50.0))
    assert np.abs(cache.ground_of(named).heights(x, y) - SLOPE).max() < 3


def cut(path, share=0.6):
    data = path.read_bytes()
    path.write_bytes(data[: int(share * len(data))])
    return path


def text(words):
    Path("map.asc").write_text(words)
    return Path("map.asc")


def huge_png():
    header = b"IHDR" + struct.pack(">IIBBBBB", 30_000, 30_000, 16, 0, 0, 0, 0)
    Path("map.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\r" + header + struct.pack(">I", zlib.crc32(header)))
    return Path("map.png")


NOISE = np.random.default_rng(1).integers(0, 60_000, (40, 40)).astype(np.uint16)
BAD = {
    "may be cut off": lambda: hgt(SLOPE),
    "such as N44W072.hgt": lambda: hgt(np.zeros((1201, 1201)), "valley.hgt"),
    "cut off in row 12 of 21": lambda: cut(asc(SLOPE), 0.55),
    "row 2, column 1: 'oops'": lambda: text("ncols 2\nnrows 2\ncellsize 500\n1 2\noops 4\n"),
    "more heights": lambda: text("ncols 2\nnrows 2\ncellsize 500\n1 2\n3 4 5\n"),
    "cellsize above 0": lambda: text("ncols 2\nnrows 2\n1 2\n3 4\n"),
    "7,000 x 7,000 cells; the limit is 40 million": lambda: text("ncols 7000\nnrows 7000\ncellsize 1\n"),
    "30,000 x 30,000": huge_png,
    "only voids": lambda: asc(np.full((9, 9), -9999)),
    "30 m across": lambda: asc(SLOPE, cell=1),
    "no height map": lambda: text("time,roll\n0,1\n"),
    "archive": lambda: text("PK\x03\x04"),
    "the file is cut off": lambda: cut(tiff(NOISE)),
    "picture is cut off": lambda: cut(png(NOISE)),
    "row 1, column 1: the picture is in colour": lambda: png(np.full((9, 9, 3), (1, 2, 3), np.uint8)),
    "shades of grey have no scale; give --map-heights": lambda: tiff(NOISE.astype(np.uint8)),
    "it has 3 bands": lambda: tiff(np.zeros((9, 9, 3), np.float32), photometric="rgb"),
    "projection (EPSG:9) is not known": lambda: tiff(SLOPE, 9),
    "no projection": lambda: tiff(SLOPE, tags=[]),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_map_gets_one_message(cause, cli):
    path = BAD[cause]()
    scale = ["--map-cell", 30, "--map-heights", 0, 900] * (path.suffix == ".png")
    code, _, message = cli("shot", "a.png", "--terrain", path, *scale)
    assert code == 2 and path.name in message and cause in message and message.count("\n") == 1


@pytest.mark.parametrize("written", [asc, tiff])
def test_real_heights_are_not_taken_for_shades_of_grey(cli, written):
    assert "its own heights" in cli("shot", "a.png", "--terrain", written(SLOPE), "--map-heights", 0, 500)[2]


def test_a_picture_needs_its_scale(cli):
    assert "--map-cell METRES" in cli("shot", "a.png", "--terrain", png(NOISE))[2]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("written", [asc, png, tiff])
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(edits=st.lists(st.tuples(st.integers(0, 400), st.integers(0, 255)), min_size=1, max_size=3))
def test_any_damage_gives_ground_or_a_clear_error(written, edits):
    path = written(SLOPE.astype(np.uint16))
    data = bytearray(path.read_bytes())
    for place, byte in edits:
        data[place % len(data)] = byte
    path.write_bytes(data)
    try:
        land = ground(path, *[50, (0, 900)] * (written is png))
    except InputError as error:
        assert path.name in str(error)
    else:
        assert np.isfinite(land.opening()).all()
