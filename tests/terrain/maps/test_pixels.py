"""Pictures and TIFFs give the same heights however their pixels are stored."""

import struct
import tracemalloc
import zlib
from pathlib import Path

import numpy as np
import pytest
import tifffile
from PIL import Image

from flightcam.errors import InputError
from flightcam.terrain.maps.formats import read_map
from flightcam.terrain.maps.scale import Scale
from tests.terrain.maps.made import ground, png, slope, tiff

LEVELS = np.random.default_rng(1).integers(0, 256, (9, 11)).astype(np.uint8)
DEEP_LEVELS = np.random.default_rng(2).integers(0, 65_536, (9, 11)).astype(np.uint16)
SCALE = (50, (300, 1200))
PACKED = Path(__file__).parent / "packed"


def heights_of(land):
    x, y = np.meshgrid(np.arange(-250, 251, 50.0), np.arange(200, -201, -50.0))
    return land.heights(x, y)


def in_mode(mode, name):
    Image.fromarray(LEVELS).convert(mode).save(name)
    return name


def png_of_16_bits(colour_type, *channels):
    """Pillow cannot write these."""

    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    rows = b"".join(b"\0" + row.astype(">u2").tobytes() for row in np.dstack(channels))
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 11, 9, 16, colour_type, 0, 0, 0))
    Path("map.png").write_bytes(
        b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")
    )
    return "map.png"


@pytest.mark.parametrize(
    ("mode", "name"),
    [
        *((mode, "map.png") for mode in ("L", "LA", "P", "RGB", "RGBA")),
        *((mode, "map.tif") for mode in ("L", "LA", "RGB", "RGBA")),
    ],
)
def test_a_picture_of_8_bits_runs_from_black_to_white(mode, name):
    assert heights_of(ground(in_mode(mode, name), *SCALE)) == pytest.approx(300 + LEVELS / 255 * 900, abs=0.001)


@pytest.mark.parametrize(("colour_type", "greys", "alphas"), [(0, 1, 0), (2, 3, 0), (4, 1, 1), (6, 3, 1)])
def test_a_picture_of_16_bits_keeps_them_all(colour_type, greys, alphas):
    path = png_of_16_bits(colour_type, *[DEEP_LEVELS] * greys, *[np.full((9, 11), 65_535)] * alphas)
    assert heights_of(ground(path, *SCALE)) == pytest.approx(300 + DEEP_LEVELS / 65_535 * 900, abs=0.001)


def test_transparent_pixels_are_voids_unless_all_are():
    pixels = np.dstack([LEVELS] * 3 + [np.zeros_like(LEVELS)])
    assert ground(png(pixels), *SCALE).voids == 0
    pixels[1:, :, 3] = 255
    pixels[0, :, 0] = 7  # the colour of what cannot be seen does not matter
    assert ground(png(pixels), *SCALE).voids == 11


@pytest.mark.parametrize(
    "name", ["lzw-tiles", "lzw-strips-big-endian-int16", "lzw-predictor-float64", "zstd-predictor", "deflate-tiles"]
)
def test_a_sparse_file_has_voids_where_its_tiles_are_left_out(name):
    """GDAL 3.10 wrote these as GeoTIFF 1.1, with SPARSE_OK and only the first 16 rows of the slope."""
    values = read_map(PACKED / f"{name}.tif", Scale()).values
    assert (values[:16] == slope()[:16]).all() and np.isnan(values[16:]).all()


def with_tags(path, **values):
    with tifffile.TiffFile(path, mode="r+b") as file:
        for name, value in values.items():
            file.pages[0].tags[name].overwrite(value)
    return path


@pytest.mark.parametrize("compression", [5, 8, 32773])
@pytest.mark.parametrize("shape", [(32_768, 32_768), (16, 2**26), (2**26, 16)])
def test_a_huge_tile_in_a_small_file_is_refused_from_its_header(shape, compression):
    path = tiff(slope(), compression="zlib", tile=(32, 32))
    with_tags(path, TileLength=shape[0], TileWidth=shape[1], Compression=compression)
    with pytest.raises(InputError, match=rf"map.tif: its tiles of {shape[1]:,} x {shape[0]:,} cells are far larger"):
        ground(path)


def test_no_more_is_unpacked_than_the_map_holds():
    path = tiff(slope(), compression="zlib", tile=(32, 32))
    start, packed = path.stat().st_size, zlib.compress(bytes(50_000_000))
    path.write_bytes(path.read_bytes() + packed)
    with_tags(path, TileOffsets=start, TileByteCounts=len(packed))
    tracemalloc.start()
    try:
        assert not read_map(path, Scale(cell=50)).values.any()
        assert tracemalloc.get_traced_memory()[1] < 25_000_000
    finally:
        tracemalloc.stop()
