"""This module reads the rows of a recording, each of which has a pose, the input and perhaps an event."""

from array import array
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import chain, compress

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from flightcam.controls.input import FIELDS, OTHERS, Readings
from flightcam.controls.schemes.files import as_recorded
from flightcam.errors import InputError
from flightcam.flight.flight import Change
from flightcam.geometry.checks import Array
from flightcam.sim.state import RATE
from flightcam.storage.cells import decimal_mark, to_numbers
from flightcam.storage.table import Block, Table
from flightcam.storage.typed_files import from_json
from flightcam.tracks.recording_format import POSE_COLUMNS, Setup
from flightcam.tracks.track import Controls

_NUMBERS = (*POSE_COLUMNS, *FIELDS)
_LARGEST = 1e9  # no sound value is anywhere near this


def read_steps(table: Table, setup: Setup, version: int) -> tuple[Array, Controls]:
    """Return the poses, and all that is needed to fly them again."""
    names = [name.lower() for name in table.names]
    wanted = [*_NUMBERS, "keys", "event"]
    if version > 1:
        wanted.append("others")
    for name in wanted:
        if name not in names:
            raise table.fault(table.header_line, f"the recording has no column '{name}'")
    places = [names.index(name) for name in wanted]
    reader = _StepReader(table)
    for block in table.blocks(places, table.header_line + 1):
        reader.add(block)
    return reader.finish(setup)


class _StepReader:
    """This reader gathers the steps block by block, in arrays that grow in place to spare memory."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._mark = decimal_mark(chain.from_iterable(table.below), table.separator) or "."
        self._keys_in = cache(_keys_in)  # so that the rows which hold the same keys share one tuple
        self._poses = array("d")
        self._analog = array("d")
        self._keys: list[tuple[str, ...]] = []  # one entry for each step so far
        self._others: dict[int, Readings] = {}
        self._changes: dict[int, Change] = {}
        self._broken_event: InputError | None = None  # forgiven on the last line alone

    def add(self, block: Block) -> None:
        """Check the block's rows and keep them. Any damage stops the reading."""
        if self._broken_event:
            raise self._broken_event
        numbers = self._numbers_in(block.columns[: len(_NUMBERS)], block.lines)
        key_cells, event_cells, *others = block.columns[len(_NUMBERS) :]
        is_step = np.count_nonzero(~np.isnan(numbers), axis=1) > 0  # a row with no number in it is passed over
        self._add_events(event_cells, block.lines, is_step)

        numbers = numbers[is_step]
        lines = np.array(block.lines)[is_step].tolist()
        times = (len(self._keys) + np.arange(len(numbers))) / RATE
        self._refuse_unsound_numbers(numbers, lines)
        self._refuse_other_times(numbers[:, 0], times, lines)
        numbers[:, 0] = times
        for cells in others:
            self._add_others(list(compress(cells, is_step.tolist())), lines)

        self._poses.frombytes(numbers[:, : len(POSE_COLUMNS)].tobytes())
        self._analog.frombytes(numbers[:, len(POSE_COLUMNS) :].tobytes())
        self._keys += map(self._keys_in, compress(key_cells, is_step.tolist()))

    def finish(self, setup: Setup) -> tuple[Array, Controls]:
        """Return the steps of all the blocks. A recording with none is refused."""
        if not self._keys:
            raise InputError(f"{self._table.path}: the recording has no rows")
        poses = np.frombuffer(self._poses).reshape(-1, len(POSE_COLUMNS))
        analog = np.frombuffer(self._analog).reshape(-1, len(FIELDS))
        return poses, Controls(setup, self._keys, analog, self._others, self._changes)

    def _numbers_in(self, columns: Sequence[Sequence[str]], lines: Sequence[int]) -> Array:
        """Return rows of _NUMBERS, with NaN for a blank cell."""
        bad: dict[int, str] = {}
        numbers = np.column_stack([to_numbers(cells, self._mark, bad) for cells in columns])
        if bad:
            row = min(bad)
            raise self._table.fault(lines[row], bad[row])
        return numbers

    def _add_events(self, cells: Sequence[str], lines: Sequence[int], is_step: NDArray[np.bool_]) -> None:
        """Keep the events. A last row with a broken one may have been cut short, so it is struck from `is_step`."""
        for row, cell in enumerate(cells):
            if not cell or cell.isspace():
                continue
            step = len(self._keys) + int(is_step[:row].sum())
            try:
                self._changes[step] = _read_change(cell)
            except ValueError as error:
                self._broken_event = self._table.fault(lines[row], f"event: {error}")
                if row < len(lines) - 1:
                    raise self._broken_event from None
                is_step[row] = False
                self._table.cut_short = lines[row]

    def _add_others(self, cells: list[str], lines: Sequence[int]) -> None:
        for row, cell in enumerate(cells):
            if not cell:
                continue
            try:
                self._others[len(self._keys) + row] = _readings_in(cell)
            except ValueError:
                raise self._table.fault(lines[row], f"others: '{cell[:40]}' is not like 'pedals_rz=-0.5'") from None

    def _refuse_unsound_numbers(self, numbers: Array, lines: Sequence[int]) -> None:
        sound = np.abs(numbers) < _LARGEST  # which a blank, being NaN, is not
        if not sound.all():
            row, column = np.argwhere(~sound)[0]
            raise self._table.fault(lines[row], f"{_NUMBERS[column]} is empty or out of range")

    def _refuse_other_times(self, written: Array, exact: Array, lines: Sequence[int]) -> None:
        wrong = np.flatnonzero(~_same_times(written, exact))
        if len(wrong):
            row = wrong[0]
            raise self._table.fault(
                lines[row],
                f"the time should be {exact[row]:.4f}: rows are missing or out of order. "
                "Remove the lines starting with # to play the poses alone",
            )


def _same_times(written: Array, exact: Array) -> NDArray[np.bool_]:
    """Tell which times agree to within a step. A spreadsheet saves what it shows, which may be two decimals."""
    has_two_decimals = written == written.round(2)
    allowed = np.where(has_two_decimals, 0.0051, 0.45 / RATE)
    same: NDArray[np.bool_] = np.abs(written - exact) <= allowed
    return same


def _keys_in(cell: str) -> tuple[str, ...]:
    return tuple(cell.lower().split())


@lru_cache(maxsize=64)
def _readings_in(cell: str) -> Readings:
    """Read a cell such as "pedals_rz=-0.5". A bad cell raises ValueError."""
    readings = []
    for reading in cell.lower().split():
        name, written = reading.split("=")
        position = float(written.replace(",", "."))
        if name not in OTHERS or not abs(position) <= 1:
            raise ValueError(reading)
        readings.append((name, position))
    return tuple(readings)


def _read_change(cell: str) -> Change:
    change = from_json(cell, Change)
    if change.scheme:
        return replace(change, scheme=as_recorded(change.scheme))
    return change
