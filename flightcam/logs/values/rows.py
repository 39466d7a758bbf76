"""This module reads a table's usable rows as numbers, and counts the rows that it leaves out."""

from array import array
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.logs import questions
from flightcam.logs.columns.layout import Layout
from flightcam.logs.questions import UnclearError
from flightcam.logs.values.cells import numbers_of
from flightcam.storage.cells import CellError
from flightcam.storage.table import SHORT, Block, Table

TYPED_ROWS = 30  # a table no longer than this was probably typed
_LARGEST = 1e20  # beyond this a cell counts as blank; a date in nanoseconds is still within it
LARGEST_IN_AN_ATTITUDE = 1e9
NEARLY_ZERO = 1e-9  # a quaternion with no part above this is no rotation


class Rows(NamedTuple):
    """These are the rows that hold a time and an attitude. Each array has one entry for each row."""

    numbers: dict[str, Array]  # by role; NaN for a blank cell
    lines: NDArray[np.int64]  # where the row is in the file
    ordinals: NDArray[np.int64]  # which row it is, counting those left out, so that they keep their share of time
    warnings: list[str]

    def stacked(self, roles: Sequence[str]) -> Array:
        """Return the columns of these roles, side by side."""
        return np.column_stack([self.numbers[role] for role in roles])


def read_rows(table: Table, layout: Layout, blocks: Iterable[Block]) -> Rows:
    """Keep the usable rows of the blocks, which hold the columns at `layout.places`. Refuse a table with none."""
    kept = {role: array("d") for role in layout.roles}  # these arrays grow in place, to spare memory
    lines, ordinals = array("q"), array("q")
    left_out, first_cause = 0, ""
    for block in blocks:
        bad: dict[int, str] = {}  # by row: what is wrong with one of its cells
        numbers = _numbers_in(block, layout, bad)
        usable = _usable(numbers, layout, bad)

        # A row with nothing in it is no row at all.
        faulty = [row for row in np.flatnonzero(~usable).tolist() if _has_text(block, row)]
        counted = usable.copy()
        counted[faulty] = True
        if faulty and not first_cause:
            first_cause = f"line {block.lines[faulty[0]]}: {_why_unusable(faulty[0], block, numbers, layout, bad)}"
        ordinals.frombytes((len(lines) + left_out + np.cumsum(counted, dtype=np.int64))[usable].tobytes())
        lines.frombytes(np.array(block.lines, np.int64)[usable].tobytes())
        left_out += len(faulty)
        for role, column in numbers.items():
            kept[role].frombytes(np.where(np.abs(column) < _LARGEST, column, np.nan)[usable].tobytes())

    if table.cut_short:
        left_out += 1
        first_cause = first_cause or f"line {table.cut_short} is cut short"
    if not lines:
        raise UnclearError("the table has no usable rows" + f" ({first_cause})" * bool(left_out))
    opening = "1 row was left out (" if left_out == 1 else f"{left_out:,} rows were left out (first, "
    return Rows(
        numbers={role: np.frombuffer(column) for role, column in kept.items()},
        lines=np.frombuffer(lines, np.int64),
        ordinals=np.frombuffer(ordinals, np.int64),
        warnings=[f"{opening}{first_cause})"] if left_out else [],
    )


def _numbers_in(block: Block, layout: Layout, bad: dict[int, str]) -> dict[str, Array]:
    """Return the block's columns by role. A role with no column is all zeros."""
    numbers = {role: np.zeros(len(block.lines)) for role in layout.roles if not layout.found[role].factor}
    roles = [role for role in layout.roles if role not in numbers]
    try:
        for role, cells in zip(roles, block.columns, strict=True):
            numbers[role] = numbers_of(cells, role, layout, bad) * layout.found[role].factor
    except CellError as error:
        raise UnclearError(str(error), questions.DECIMAL, block.lines[error.row]) from None
    return numbers


def _usable(numbers: dict[str, Array], layout: Layout, bad: dict[int, str]) -> NDArray[np.bool_]:
    """Say for each row whether it has all that is needed and no bad cell. A blank, being NaN, fails every test."""
    tests = [np.abs(numbers[role]) < (_LARGEST if role == "time" else LARGEST_IN_AN_ATTITUDE) for role in layout.needed]
    if set(layout.quaternion) & set(layout.needed):
        tests.append(np.any(np.abs([numbers[role] for role in layout.quaternion]) > NEARLY_ZERO, axis=0))
    usable: NDArray[np.bool_] = np.all(tests, axis=0)
    usable[list(bad)] = False
    return usable


def _has_text(block: Block, row: int) -> bool:
    return any(str(cells[row]).strip() for cells in block.columns)


def _why_unusable(row: int, block: Block, numbers: dict[str, Array], layout: Layout, bad: dict[int, str]) -> str:
    if str(block.columns[0][row]) == SHORT:
        return "the row has too few cells, or too many"
    blank = [f"{layout.found[role].name} has no value" for role in layout.needed if np.isnan(numbers[role][row])]
    return bad.get(row) or next(iter(blank), "it holds no attitude")


def filled(column: Array, times: NDArray[Any]) -> Array:
    """Put each blank on the straight line between its neighbours. An empty column becomes all zeros."""
    given = np.isfinite(column)
    if not given.any():
        return np.zeros(len(column))
    return np.where(given, column, np.interp(times, times[given], column[given]))
