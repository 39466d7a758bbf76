"""A table's usable rows as numbers, and a count of the rows that were left out."""

import re
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.logs import questions
from flightcam.logs.clock import clock_seconds
from flightcam.logs.hints import Hints, UnclearError
from flightcam.logs.layout import Layout
from flightcam.logs.marked import SIDES_OF, are_marked, marked_numbers, side_signs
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

    def only(self, chosen: NDArray[Any] | slice) -> "Rows":
        numbers = {role: column[chosen] for role, column in self.numbers.items()}
        return self._replace(numbers=numbers, lines=self.lines[chosen], ordinals=self.ordinals[chosen])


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


def filled(column: Array, times: NDArray[Any]) -> Array:
    """With each blank on the straight line between its neighbours. An empty column is all zeros."""
    given = np.isfinite(column)
    if not given.any():
        return np.zeros(len(column))
    return np.where(given, column, np.interp(times, times[given], column[given]))


def read_rows(table: Table, layout: Layout, hints: Hints) -> Rows:
    reader = RowReader(table, layout, hints)
    for block in table.blocks(reader.places, layout.first_line):
        reader.add(block)
    return reader.finish()


class RowReader:
    """Gathers the usable rows block by block, in arrays that grow in place to spare memory."""

    def __init__(self, table: Table, layout: Layout, hints: Hints) -> None:
        self._table = table
        self._layout = layout
        self._hints = hints
        self._roles = [role for role in layout.roles if layout.found[role].factor]  # that have a column
        self.places = [layout.found[role].place for role in self._roles]
        first_cells = {role: table.cells_at(layout.found[role].place) for role in self._roles}
        self._has_clock = _are_clock_times(first_cells.get("time", []))
        self._marked = {role for role, cells in first_cells.items() if are_marked(cells)}
        self._mark = _decimal_mark_of(table, chain(*first_cells.values()), hints)
        self.begin()

    def begin(self) -> None:
        """With no rows yet."""
        self._numbers = {role: array("d") for role in self._layout.roles}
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
            cause = f" ({self._left_out.first_cause})" if self._left_out.count else ""
            raise UnclearError(f"the table has no usable rows{cause}")
        return Rows(
            numbers={role: np.frombuffer(column) for role, column in self._numbers.items()},
            lines=np.frombuffer(self._lines, np.int64),
            ordinals=np.frombuffer(self._ordinals, np.int64),
            has_clock=self._has_clock,
            warnings=self._left_out.warnings(),
        )

    def _numbers_in(self, block: Block, bad: dict[int, str]) -> dict[str, Array]:
        """The block's columns by role. Cells that cannot be read are noted in `bad`."""
        numbers = {role: np.zeros(len(block.lines)) for role in self._layout.roles if role not in self._roles}
        try:
            for role, cells in zip(self._roles, block.columns, strict=True):
                if role == "time" and self._has_clock:
                    numbers[role] = clock_seconds(cells, bad)
                elif role in SIDES_OF:
                    numbers[role] = side_signs(cells)
                elif role in self._marked:
                    numbers[role] = marked_numbers(cells, role, self._layout.unit_of(role), self._mark, bad)
                else:
                    numbers[role] = to_numbers(cells, self._mark, bad)
                numbers[role] *= self._layout.found[role].factor
        except CellError as error:
            raise UnclearError(str(error), questions.decimal(self._hints), block.lines[error.row]) from None
        return numbers

    def _usable(self, numbers: dict[str, Array], bad: dict[int, str]) -> NDArray[np.bool_]:
        """For each row, whether it has all that is needed and no bad cell. A blank, being NaN, fails every test."""
        tests = []
        for role in self._layout.needed:
            limit = _LARGEST if role == "time" else _LARGEST_IN_AN_ATTITUDE
            tests.append(np.abs(numbers[role]) < limit)
        if set(self._layout.quaternion) & set(self._layout.needed):
            parts = [numbers[role] for role in self._layout.quaternion]
            tests.append(np.any(np.abs(parts) > _NEARLY_ZERO, axis=0))
        usable: NDArray[np.bool_] = np.all(tests, axis=0)
        usable[list(bad)] = False
        return usable

    def _why_unusable(self, row: int, block: Block, numbers: dict[str, Array], bad: dict[int, str]) -> str:
        if block.columns[0][row] == SHORT:
            return "the row has too few cells" + ", or too many" * self._table.ragged
        if row in bad:
            return bad[row]
        for role in self._layout.needed:
            if not np.isfinite(numbers[role][row]):
                return f"{self._layout.found[role].name} has no value"
        return "it holds no attitude"


def _has_text(block: Block, row: int) -> bool:
    return any(cells[row].strip() for cells in block.columns)


def _are_clock_times(cells: list[str]) -> bool:
    """Whether they have colons in them. The first one counts only if it stands alone."""
    return any(":" in cell for cell in cells[len(cells) > 1 :])


def _decimal_mark_of(table: Table, cells: Iterable[str], hints: Hints) -> str:
    if hints.decimal:
        return _DECIMAL_MARKS[hints.decimal]
    return decimal_mark((re.sub(r"\D+$", "", cell) for cell in cells), table.separator)  # without their units
