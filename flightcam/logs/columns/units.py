"""This module finds the units that a table gives in a row beside its header, or after the numbers in its cells."""

import re
from itertools import chain
from typing import NamedTuple

from flightcam.logs.columns.names import UNKNOWN_UNIT, unit_in
from flightcam.logs.columns.roles import Candidates, Column
from flightcam.storage.header import uncommented
from flightcam.storage.table import Table, is_blank, split

# The groups of a cell such as "N 71.3" or "2950 ft" are its side, its number and what follows the number.
MARKED_NUMBER = re.compile(r"\s*([NSEW]?)\s*([-+−]?[\d.,]*\d(?:[eE][-+]?\d+)?)\s*(\D*?)\s*")
_STARTS_AS_A_NUMBER = r"[-+−]?[.,]?\d"
_RATE_OR_SHARE = r"/|per|%"


class Units(NamedTuple):
    """These are the units of a table's columns as they are written, and the line on which its rows may start."""

    written: dict[int, str]  # by place
    first_line: int


def find_units(table: Table, candidates: Candidates) -> Units:
    """Try the nearest row with anything in it below the header, then the one above, and last the cells themselves."""
    columns = [column for column in chain.from_iterable(candidates.values()) if column.factor]
    after_header = table.header_line + 1
    below = [(row, line + 1) for line, row in enumerate(table.below, after_header) if not is_blank(row)]
    above = [(row, after_header) for line in table.preamble if not is_blank(row := split(line, table.separator))]
    for row, first_line in (*below[:1], *above[-1:]):
        cells = uncommented(row, table.separator)
        if _is_a_row_of_units(cells, columns):
            return Units(dict(enumerate(cells)), first_line)
    return Units({column.place: _usual_suffix(table.cells_at(column.place)) for column in columns}, after_header)


def _is_a_row_of_units(cells: list[str], columns: list[Column]) -> bool:
    """Say whether the row has a cell for each of the columns, with a known unit in one and a number in none."""
    if any(column.place >= len(cells) or re.match(_STARTS_AS_A_NUMBER, cells[column.place]) for column in columns):
        return False
    return any(unit_in(cells[column.place], column.meaning.role) not in ("", UNKNOWN_UNIT) for column in columns)


def _usual_suffix(cells: list[str]) -> str:
    """Return what most of the cells have after their numbers, if anything."""
    suffixes = [found[3].rstrip("NSEW ") for cell in cells if (found := MARKED_NUMBER.fullmatch(cell))]
    return max(dict.fromkeys(suffixes), key=suffixes.count, default="")


def with_units(candidates: Candidates, units: Units) -> Candidates:
    """Give the written unit to each column whose name has none. That may unmask a look-alike, as a Roll in deg/s."""
    kept: Candidates = {}
    for column in chain.from_iterable(candidates.values()):
        written = units.written.get(column.place, "")
        unit = column.meaning.unit or unit_in(written, column.meaning.role)
        is_a_rate = unit == UNKNOWN_UNIT and re.search(_RATE_OR_SHARE, written.lower())
        if column.is_named or not is_a_rate:
            kept.setdefault(column.meaning.role, []).append(column._replace(meaning=column.meaning._replace(unit=unit)))
    return kept
