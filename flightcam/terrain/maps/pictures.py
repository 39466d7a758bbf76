"""This module reads height maps that are grey pictures. Black is the lowest ground, and white is the highest."""

import struct
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from flightcam.errors import InputError
from flightcam.terrain.maps.grid import Grid
from flightcam.terrain.maps.raster import Interpretation, Raster, between
from flightcam.terrain.maps.scale import NoScaleError, Scale, check_size

_GREY, _RGB, _GREY_AND_ALPHA = 0, 2, 4  # PNG's colour types


def read_png(path: Path, start: bytes, scale: Scale) -> Raster:
    """Read a grey PNG as a height map. `start` is the first bytes of the file."""
    cut_off = InputError(f"{path}: the picture is cut off or damaged")
    if len(start) < 26:
        raise cut_off
    columns, rows, bits, colour_type = struct.unpack(">IIBB", start[16:26])
    check_size(path, columns, rows)
    if not scale.cell or not scale.heights:
        raise NoScaleError(
            f"{path}: a picture has no scale; give --map-cell METRES, and --map-heights LOW HIGH for black and white"
        )
    try:
        pixels = _pixels_of_16_bits(path, colour_type) if bits == 16 else _pixels_of_8_bits(path)
    except (OSError, SyntaxError, ValueError):
        raise cut_off from None
    grid = Grid(columns, rows, (scale.cell, scale.cell))
    white = 65_535 if bits == 16 else 255
    return Raster(grey_levels(path, pixels), Interpretation(grid, (between(scale.heights, white),)))


def grey_levels(path: Path, pixels: NDArray[Any]) -> NDArray[np.float32]:
    """Return the level of each pixel, or NaN where it is transparent. `pixels` is indexed [row, column, channel]."""
    channels = pixels.shape[2]
    levels = pixels[..., 0].astype(np.float32)
    has_alpha = channels in (2, 4) and pixels[..., -1].any()  # some tools leave an unused alpha at 0
    if has_alpha:
        levels[pixels[..., -1] == 0] = np.nan
    if channels >= 3:
        is_coloured = ((pixels[..., 0] != pixels[..., 1]) | (pixels[..., 0] != pixels[..., 2])) & ~np.isnan(levels)
        if is_coloured.any():
            row, column = divmod(int(is_coloured.argmax()), levels.shape[1])
            raise InputError(
                f"{path}, row {row + 1}, column {column + 1}: the picture is in colour, and a height map must be grey"
            )
    return levels


def _pixels_of_8_bits(path: Path) -> NDArray[Any]:
    """Return the pixels of a PNG of up to 8 bits. Pillow looks up a palette, and widens fewer bits to 8."""
    with Image.open(path) as picture:
        is_plain_grey = picture.mode == "L" and not picture.has_transparency_data
        return np.atleast_3d(np.asarray(picture if is_plain_grey else picture.convert("RGBA")))


def _pixels_of_16_bits(path: Path, colour_type: int) -> NDArray[Any]:
    """Return the pixels of a 16-bit PNG.

    Pillow keeps 16 bits of plain grey only. Of other pictures it keeps the byte that its raw mode chooses.
    """
    if colour_type == _GREY:
        with Image.open(path) as picture:
            return np.atleast_3d(np.asarray(picture))
    if colour_type == _GREY_AND_ALPHA:
        return _decoded_as(path, "RGBA").view(">u2")  # all four bytes of each pixel, as they lie in the file
    mode = "RGB" if colour_type == _RGB else "RGBA"
    pixels = _decoded_as(path, f"{mode};16B").astype(np.uint16)
    pixels <<= 8
    pixels += _decoded_as(path, f"{mode};16L")
    return pixels


def _decoded_as(path: Path, raw_mode: str) -> NDArray[np.uint8]:
    with Image.open(path) as opened:
        picture: Any = opened
        picture.tile = [(*tile[:3], raw_mode) for tile in picture.tile]
        return np.asarray(picture)
