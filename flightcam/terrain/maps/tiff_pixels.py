"""This module unpacks a TIFF's pixels, a segment (a tile or a strip) at a time.

tifffile needs the large package imagecodecs for LZW, Zstandard and the floating-point predictor, which are common in
height maps. So those segments are unpacked by Pillow's libtiff, and the predictors are undone here.
"""

import io
import struct
import zlib
from collections.abc import Iterator
from math import ceil
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from flightcam.errors import InputError

_DEFLATE = (8, 32946)  # codes of compressions
_LZW, _ZSTANDARD = 5, 50000
_NO_PREDICTOR, _HORIZONTAL, _FLOATING_POINT = 1, 2, 3
_INTERLEAVED = 1  # a planar configuration: each pixel's samples lie together
_LARGEST_SPARE_TILE = 4096  # pixels along a side of a tile that is much larger than its picture


def check_segments(path: Path, page: Any) -> None:
    """Refuse, from the header alone, a file that is cut off or whose tiles would take far more memory than it needs."""
    rows, columns = _segment_shape(page)
    is_too_large = rows * columns > max(_LARGEST_SPARE_TILE**2, 2 * page.imagewidth * page.imagelength)
    if is_too_large or page.tiledepth > 1 or page.imagedepth > 1:
        layers = f" x {max(page.tiledepth, page.imagedepth):,}" * (page.tiledepth > 1 or page.imagedepth > 1)
        raise InputError(
            f"{path}: its tiles of {columns:,} x {rows:,}{layers} cells are far larger than the map; "
            "the file is damaged, or must be saved with smaller tiles"
        )
    if max(map(sum, zip(page.dataoffsets, page.databytecounts, strict=True))) > path.stat().st_size:
        raise InputError(f"{path}: the file is cut off")


def read_pixels(path: Path, page: Any) -> NDArray[Any]:
    """Return the stored values, indexed [row, column, sample]."""
    shape = (page.imagelength, page.imagewidth, page.samplesperpixel)
    is_interleaved = page.planarconfig == _INTERLEAVED or page.samplesperpixel == 1
    has_whole_bytes = page.bitspersample == 8 * page.dtype.itemsize and page.fillorder == 1
    is_known = page.compression in (*_DEFLATE, _LZW, _ZSTANDARD) and page.predictor <= _FLOATING_POINT
    if is_interleaved and has_whole_bytes and is_known:
        try:
            return _by_segments(path, page)
        except OSError:
            if page.compression != _ZSTANDARD:  # some builds of Pillow lack that one, and tifffile may have it
                raise
    pixels = _by_tifffile(path, page)
    return pixels.reshape(shape) if is_interleaved else np.moveaxis(pixels, 0, -1)


def _by_segments(path: Path, page: Any) -> NDArray[Any]:
    pixels = np.zeros((page.imagelength, page.imagewidth, page.samplesperpixel), page.dtype)
    _, width = _segment_shape(page)
    with path.open("rb") as file:
        for place, offset, count in _segments(page):
            if offset and count:
                file.seek(offset)
                part = pixels[place]
                rows, columns, samples = part.shape
                data = _unpacked(file.read(count), page.compression, rows, width * samples * pixels.itemsize)
                part[:] = _values(data, page).reshape(rows, width, samples)[:, :columns]
    return pixels


def sparse_places(page: Any) -> list[tuple[slice, slice]]:
    """Return the rows and columns of each segment that a sparse file leaves out."""
    return [place for place, offset, count in _segments(page) if not (offset and count)]


def _segment_shape(page: Any) -> tuple[int, int]:
    if page.is_tiled:
        return page.tilelength, page.tilewidth
    return min(page.rowsperstrip, page.imagelength), page.imagewidth


def _segments(page: Any) -> Iterator[tuple[tuple[slice, slice], int, int]]:
    """Yield each segment's rows and columns, where its bytes start in the file, and how many there are."""
    rows, columns = _segment_shape(page)
    across = ceil(page.imagewidth / columns)
    for number in range(across * ceil(page.imagelength / rows)):
        top, left = number // across * rows, number % across * columns
        place = (slice(top, top + rows), slice(left, left + columns))
        yield place, page.dataoffsets[number], page.databytecounts[number]


def _by_tifffile(path: Path, page: Any) -> NDArray[Any]:
    try:
        return np.asarray(page.asarray())
    except (ValueError, ImportError, NotImplementedError) as error:
        if "imagecodecs" not in str(error) and not isinstance(error, ImportError):
            raise
    raise InputError(f"{path}: its compression needs the package imagecodecs; install that, or save it with deflate")


def _unpacked(data: bytes, compression: int, rows: int, row_bytes: int) -> NDArray[np.uint8]:
    """Return the bytes of a segment's first rows. No more is unpacked, however much the data would give."""
    if compression in _DEFLATE:
        unpacked = zlib.decompressobj().decompress(data, rows * row_bytes)
        return np.frombuffer(unpacked, np.uint8).reshape(rows, row_bytes)
    with Image.open(io.BytesIO(_grey_tiff(data, compression, rows, row_bytes))) as picture:
        return np.asarray(picture)


def _grey_tiff(data: bytes, compression: int, rows: int, columns: int) -> bytes:
    """Wrap packed bytes as an 8-bit grey TIFF of one strip. Pillow reads that, whatever numbers the bytes make up."""
    header_bytes = 8
    padding = bytes(len(data) % 2)  # the tags must start at an even place
    tags = {
        256: columns,  # ImageWidth
        257: rows,  # ImageLength
        258: 8,  # BitsPerSample
        259: compression,
        262: 1,  # PhotometricInterpretation: 0 is black
        273: header_bytes,  # StripOffsets
        278: rows,  # RowsPerStrip
        279: len(data),  # StripByteCounts
    }
    header = struct.pack("<2sHI", b"II", 42, header_bytes + len(data) + len(padding))
    entries = [struct.pack("<HHII", code, 4, 1, value) for code, value in tags.items()]  # each is one 32-bit number
    return b"".join([header, data, padding, struct.pack("<H", len(tags)), *entries, bytes(4)])


def _values(data: NDArray[np.uint8], page: Any) -> NDArray[Any]:
    """Turn rows of bytes into numbers. A predictor stores each pixel as its difference from the one before."""
    kind: np.dtype[Any] = page.dtype
    byte_order = page.parent.byteorder
    rows, samples, size = len(data), page.samplesperpixel, kind.itemsize
    if page.predictor == _NO_PREDICTOR:
        return data.view(kind.newbyteorder(byte_order))
    if page.predictor == _HORIZONTAL:
        differences = data.view(f"{byte_order}u{size}").reshape(rows, -1, samples)
        return differences.cumsum(axis=1, dtype=f"u{size}").view(kind)
    # The floating-point predictor works on bytes: a row holds the highest byte of every number, then the next highest.
    planes = data.reshape(rows, -1, samples).cumsum(axis=1, dtype=np.uint8).reshape(rows, size, -1)
    return np.ascontiguousarray(planes.transpose(0, 2, 1)).view(kind.newbyteorder(">"))
