"""What a map's file may leave unsaid, and the limits on what it says."""

from pathlib import Path
from typing import NamedTuple

from flightcam.errors import InputError

MOST_SIDE = 20_000  # cells
MOST_CELLS = 40_000_000
MOST_MB = 500
CELL_OVERRULED = "--map-cell overrules the cells that the file gives, and with them its place on Earth"


class Scale(NamedTuple):
    """--map-cell and --map-heights."""

    cell: float | None = None  # metres
    heights: tuple[float, float] | None = None  # metres at a picture's black and at its white


class NoScaleError(InputError):
    """A picture has no scale of its own."""


def has_own_heights(path: Path) -> InputError:
    return InputError(f"{path}: --map-heights is for a grey picture, and this file has its own heights")


def check_size(path: Path, columns: int, rows: int) -> None:
    """From the header alone."""
    if min(columns, rows) < 2:
        raise InputError(f"{path}: the map has {columns} x {rows} cells, and needs at least 2 x 2")
    if columns * rows > MOST_CELLS or max(columns, rows) > MOST_SIDE:
        raise InputError(
            f"{path}: the map has {columns:,} x {rows:,} cells; the limit is {MOST_CELLS // 10**6} million, and "
            f"{MOST_SIDE:,} along a side. Cut out a part, or save it with larger cells"
        )
