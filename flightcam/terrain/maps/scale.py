"""This module holds the scale that a user may give a map, and the limits on a map's size."""

from pathlib import Path
from typing import NamedTuple

from flightcam.errors import InputError

MAX_SIDE = 20_000  # cells
MAX_CELLS = 40_000_000
MAX_MB = 500
CELL_OVERRULED = "--map-cell overrules the cells that the file gives, and with them its place on Earth"


class Scale(NamedTuple):
    """A Scale holds the values of --map-cell and --map-heights."""

    cell: float | None = None  # metres
    heights: tuple[float, float] | None = None  # metres at a picture's black and at its white


class NoScaleError(InputError):
    """A NoScaleError reports a picture that was given as a map with no scale."""


def has_own_heights(path: Path) -> InputError:
    return InputError(f"{path}: --map-heights is for a grey picture, and this file has its own heights")


def check_size(path: Path, columns: int, rows: int) -> None:
    """Refuse a map whose header gives too few cells or too many, before its heights are read."""
    if min(columns, rows) < 2:
        raise InputError(f"{path}: the map has {columns} x {rows} cells, and needs at least 2 x 2")
    if columns * rows > MAX_CELLS or max(columns, rows) > MAX_SIDE:
        raise InputError(
            f"{path}: the map has {columns:,} x {rows:,} cells; the limit is {MAX_CELLS // 10**6} million, and "
            f"{MAX_SIDE:,} along a side. Cut out a part, or save it with larger cells"
        )
