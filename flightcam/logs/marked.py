"""Cells that carry more than a number: `2950 ft`, `0.5 rad`, `71.3 W` or `44°16'15"N`."""

import re
from collections.abc import Sequence

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.logs.columns import kind_of, unit_in
from flightcam.logs.vocabulary import UNITS
from flightcam.storage.cells import to_numbers

_MARKED = re.compile(r"\s*([NSEW]?)\s*([-+−]?[\d.,]*\d(?:[eE][-+]?\d+)?)\s*(\D*?)\s*")  # side, number and unit
_SIXTIETHS = re.compile(r"""\s*([NSEW]?)\s*(-?)(\d+)°\s*([\d.]+)['′]\s*(?:([\d.]+)["″])?\s*([NSEW]?)\s*""")
_SIDES = {"": 1, "N": 1, "E": 1, "S": -1, "W": -1}
SIDES_OF = {"latitude side": {"N", "S"}, "longitude side": {"E", "W"}}  # roles of columns that hold only a letter
_HAS_SIDES = ("latitude", "longitude", "variation")


def unit_written(cells: Sequence[str]) -> str:
    """What most of these cells have after their numbers, if anything."""
    units = [found[3].rstrip("NSEW ") for cell in cells if (found := _MARKED.fullmatch(cell))]
    return max(dict.fromkeys(units), key=units.count, default="")


def are_marked(cells: Sequence[str]) -> bool:
    """Whether a column with these first cells needs `marked_numbers`, which is slow."""
    plain = sum(bool(re.fullmatch(r"[\s\d.,+−-]*([eE][-+]?\d+)?\s*", cell)) for cell in cells)
    return plain < len(cells)


def marked_numbers(cells: Sequence[str], role: str, unit: str, mark: str, bad: dict[int, str]) -> Array:
    """All in `unit`, which is the column's own. A cell that makes no sense is left for `to_numbers` to name."""
    units = UNITS[kind_of(role)]
    factors = {"": 1.0}  # by what is written after a number
    bare = list(cells)
    scales = np.ones(len(cells))
    for row, cell in enumerate(cells):
        if role in _HAS_SIDES:
            cell = _in_decimals(cell, mark)
        found = _MARKED.fullmatch(cell)
        if not found:
            continue
        side, number, written = found.groups()
        if role in _HAS_SIDES and written[-1:] in _SIDES:
            side, written = side or written[-1:], written[:-1]
        if written not in factors:
            its_unit = unit_in(written, role)
            factors[written] = units[its_unit] / units.get(unit, units[its_unit]) if its_unit in units else 0.0
        if factors[written]:
            bare[row] = number
            scales[row] = factors[written] * _SIDES[side]
    return to_numbers(bare, mark, bad) * scales


def side_signs(cells: Sequence[str]) -> Array:
    return np.array([_SIDES.get(cell.strip().upper(), 1) for cell in cells], float)


def _in_decimals(cell: str, mark: str) -> str:
    """Degrees, minutes and seconds as degrees alone."""
    found = _SIXTIETHS.fullmatch(cell.replace(",", "."))
    if not found or any(part.count(".") > 1 or part == "." for part in found.groups("")):
        return cell
    before, sign, degrees, minutes, seconds, after = found.groups("0")
    size = float(degrees) + float(minutes) / 60 + float(seconds) / 3600
    return f"{before}{sign}{size:.9f}{after}".replace(".", mark or ".")
