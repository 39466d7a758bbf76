"""A table's usable rows as numbers, and a count of the rows that were left out."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.errors import InputError
from flightcam.geometry.checks import Array
from flightcam.logs.clock import clock_seconds
from flightcam.logs.layout import Hints, Layout
from flightcam.storage.cells import CellError, decimal_mark, to_numbers
from flightcam.storage.table import SHORT, Block, Table

_LARGEST = 1e20  # beyond this a cell counts as blank; a date in nanoseconds is still within it
_LARGEST_IN_AN_ATTITUDE = 1e9
_NEARLY_ZERO = 1e-9  # a quaternion with no part above this is no rotation
_DECIMAL_MARKS = {"point": ".", "comma": ","}


class Rows(NamedTuple):
    """The rows that hold a time and an attitude. Each array has one entry a row."""

    numbers: dict[str, Array]  # by role; NaN for a blank cell
    lines: NDArray[np.int64]  # where the row is in the file
    ordinals: NDArray[np.int64]  # which row it is, counting those left out, so that they keep their share of time
    has_clock: bool  # whether the times were written like 12:30:05; they are then in seconds
    warnings: list[str]

    def stacked(self, roles: Sequence[str]) -> Array:
        """The columns of these roles, side by side."""
        return np.column_stack([self.numbers[role] for role in roles])


@dataclass
class _LeftOut:
    """How many rows were left out, and why the first was."""

    count: int = 0
    first_cause: str = ""

    def add(self, count: int, cause: str) -> None:
        if not self.count:
            self.first_cause = cause
        self.count += count

    def warnings(self) -> list[str]:
        if self.count == 0:
            return []
        if self.count == 1:
            return [f"1 row was left out ({self.first_cause})"]
        return [f"{self.count:,} rows were left out (first, {self.first_cause})"]


def read_rows(table: Table, layout: Layout, hints: Hints) -> Rows:
    reader = _RowReader(table, layout, hints)
    for block in table.blocks(layout.places_of(layout.roles), layout.first_line):
        reader.add(block)
    return reader.finish()


class _RowReader:
    """Gathers the usable rows block by block, in arrays that grow in place to spare memory."""

    def __init__(self, table: Table, layout: Layout, hints: Hints) -> None:
        self._table = table
        self._layout = layout
        self._has_clock = _has_clock(table, layout)
        self._mark = _decimal_mark_of(table, layout, hints)
        self._numbers = {role: array("d") for role in layout.roles}
        self._lines = array("q")
        self._ordinals = array("q")
        self._left_out = _LeftOut()

    def add(self, block: Block) -> None:
        """Keep the block's usable rows, and count the others."""
        bad: dict[int, str] = {}  # by row: what is wrong with one of its cells
        numbers = self._numbers_in(block, bad)
        usable = self._usable(numbers, bad)

        # A row with nothing in it is no row at all.
        faulty = [row for row in np.flatnonzero(~usable).tolist() if _has_text(block, row)]
        counted = usable.copy()
        counted[faulty] = True
        rows_before = len(self._lines) + self._left_out.count
        ordinals = rows_before + np.cumsum(counted, dtype=np.int64)
        if faulty:
            cause = self._why_unusable(faulty[0], block, numbers, bad)
            self._left_out.add(len(faulty), f"line {block.lines[faulty[0]]}: {cause}")

        self._lines.frombytes(np.array(block.lines, np.int64)[usable].tobytes())
        self._ordinals.frombytes(ordinals[usable].tobytes())
        for role, column in numbers.items():
            sound = np.where(np.abs(column) < _LARGEST, column, np.nan)
            self._numbers[role].frombytes(sound[usable].tobytes())

    def finish(self) -> Rows:
        """The rows of all the blocks. A table with none is refused."""
        if self._table.cut_short:
            self._left_out.add(1, f"line {self._table.cut_short} is cut short")
        if not self._lines:
            message = f"{self._table.path}: the table has no usable rows"
            if self._left_out.count:
                message += f" ({self._left_out.first_cause})"
            raise InputError(message)
        return Rows(
            numbers={role: np.frombuffer(column) for role, column in self._numbers.items()},
            lines=np.frombuffer(self._lines, np.int64),
            ordinals=np.frombuffer(self._ordinals, np.int64),
            has_clock=self._has_clock,
            warnings=self._left_out.warnings(),
        )

    def _numbers_in(self, block: Block, bad: dict[int, str]) -> dict[str, Array]:
        """The block's columns by role. Cells that cannot be read are noted in `bad`."""
        numbers = {}
        try:
            for role, cells in zip(self._layout.roles, block.columns, strict=True):
                if role == "time" and self._has_clock:
                    numbers[role] = clock_seconds(cells, bad)
                else:
                    numbers[role] = to_numbers(cells, self._mark, bad)
        except CellError as error:
            raise self._table.fault(block.lines[error.row], str(error)) from None
        return numbers

    def _usable(self, numbers: dict[str, Array], bad: dict[int, str]) -> NDArray[np.bool_]:
        """For each row, whether it has all that is needed and no bad cell. A blank, being NaN, fails every test."""
        tests = []
        for role in self._layout.needed:
            limit = _LARGEST if role == "time" else _LARGEST_IN_AN_ATTITUDE
            tests.append(np.abs(numbers[role]) < limit)
        if self._layout.quaternion:
            parts = [numbers[role] for role in self._layout.quaternion]
            tests.append(np.any(np.abs(parts) > _NEARLY_ZERO, axis=0))
        usable: NDArray[np.bool_] = np.all(tests, axis=0)
        usable[list(bad)] = False
        return usable

    def _why_unusable(self, row: int, block: Block, numbers: dict[str, Array], bad: dict[int, str]) -> str:
        if block.columns[0][row] == SHORT:
            return "the row has too few cells"
        if row in bad:
            return bad[row]
        for role in self._layout.needed:
            if not np.isfinite(numbers[role][row]):
                return f"{self._layout.found[role].name} has no value"
        return "it holds no attitude"


def _has_text(block: Block, row: int) -> bool:
    return any(cells[row].strip() for cells in block.columns)


def _has_clock(table: Table, layout: Layout) -> bool:
    """Whether the times have colons in them. The first one counts only if it stands alone."""
    cells = _first_cells(table, layout, layout.time)
    if len(cells) > 1:
        cells = cells[1:]
    return any(":" in cell for cell in cells)


def _decimal_mark_of(table: Table, layout: Layout, hints: Hints) -> str:
    if hints.decimal:
        return _DECIMAL_MARKS[hints.decimal]
    return decimal_mark(_first_cells(table, layout, layout.roles), table.separator)


def _first_cells(table: Table, layout: Layout, roles: Sequence[str]) -> list[str]:
    """The cells with a digit in them, in these columns of the first rows."""
    places = layout.places_of(roles)
    unit_lines = layout.first_line - table.header_line - 1
    cells = []
    for row in table.below[unit_lines:]:
        if row and not row[0].lstrip().startswith("#"):
            cells += [row[place] for place in places if place < len(row)]
    return [cell for cell in cells if any(map(str.isdigit, cell))]
