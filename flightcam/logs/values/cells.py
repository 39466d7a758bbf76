"""This module reads a column's cells as numbers. A cell may also be like `2950 ft`, `71.3 W` or `44°16'15"N`."""

import re
from collections.abc import Sequence

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.logs.columns.layout import Layout
from flightcam.logs.columns.names import kind_of, unit_in
from flightcam.logs.columns.units import MARKED_NUMBER
from flightcam.logs.columns.vocabulary import UNITS
from flightcam.logs.values.clock import clock_seconds
from flightcam.storage.cells import to_numbers

_SIXTIETHS = re.compile(r"""\s*([NSEW]?)\s*(-?)(\d+)°\s*([\d.]+)['′]\s*(?:([\d.]+)["″])?\s*([NSEW]?)\s*""")
_SIDES = {"": 1, "N": 1, "E": 1, "S": -1, "W": -1}
_HAS_SIDES = ("latitude", "longitude", "variation")
_LOOKED_AT = 400  # cells of a block, for anything beside their numbers


def numbers_of(cells: Sequence[str] | Array, role: str, layout: Layout, bad: dict[int, str]) -> Array:
    """Return a number for each cell, in the column's own unit. A cell that makes no sense is noted in `bad`."""
    if isinstance(cells, np.ndarray):
        return cells
    if role == "time" and layout.has_clock:
        return clock_seconds(cells, bad)
    if role.endswith(" side"):
        return np.array([_SIDES.get(cell.strip().upper(), 1) for cell in cells], float)
    if role in layout.position[:2] and len({layout.found[one].place for one in layout.position[:2]}) == 1:
        part = layout.position.index(role)  # one cell holds the latitude and then the longitude
        cells = [[*cell.replace(", ", " ").split(), "", ""][part] for cell in cells]
    if re.fullmatch(r"[\s\d.,eE+−-]*", "".join(cells[:_LOOKED_AT])):
        return to_numbers(cells, layout.decimal_mark, bad)
    return _marked_numbers(cells, role, layout.unit_of(role), layout.decimal_mark, bad)


def _marked_numbers(cells: Sequence[str], role: str, unit: str, mark: str, bad: dict[int, str]) -> Array:
    """Read cells that may have a unit or a side. This is slow, and so is kept for the columns that need it."""
    units = UNITS[kind_of(role)]
    factors = {"": 1.0}  # by what is written after a number
    bare = list(cells)
    scales = np.ones(len(cells))
    for row, cell in enumerate(cells):
        found = MARKED_NUMBER.fullmatch(_in_decimals(cell, mark) if role in _HAS_SIDES else cell)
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


def _in_decimals(cell: str, mark: str) -> str:
    """Rewrite degrees, minutes and seconds as degrees alone. Any other cell stays as it is."""
    found = _SIXTIETHS.fullmatch(cell.replace(",", "."))
    if not found or any(part.count(".") > 1 or part == "." for part in found.groups("")):
        return cell
    before, sign, degrees, minutes, seconds, after = found.groups("0")
    size = float(degrees) + float(minutes) / 60 + float(seconds) / 3600
    return f"{before}{sign}{size:.9f}{after}".replace(".", mark or ".")
