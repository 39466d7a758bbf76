"""A table's time column, in seconds from its first row."""

from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.logs.clock import over_midnight
from flightcam.logs.columns import UNITS
from flightcam.logs.layout import Hints, Layout, UnclearError
from flightcam.logs.rows import Rows
from flightcam.logs.sources import PX4_LOG
from flightcam.storage.table import Table

LONGEST = 1e7  # seconds
TYPED_ROWS = 30  # a table no longer than this was probably typed
UNIT_WORDS = {1.0: "seconds", 60.0: "minutes", 1e-3: "milliseconds", 1e-6: "microseconds", 1e-9: "nanoseconds"}
_EARLIEST_DATE, _LATEST_DATE = 1e9, 4e9  # seconds since 1970: the years 2001 and 2096
_LONGEST_LOGGED_STEP = 4  # seconds between two rows that a program wrote
_LONGEST_STEP = 60  # seconds between two rows that were typed, or that are dated


class Times(NamedTuple):
    """When each row is, and in words how that was told."""

    seconds: Array  # from the first row
    description: str


class _Unit(NamedTuple):
    """What one count of a time column is worth, and in words how that was told."""

    seconds: float
    description: str


def read_times(table: Table, layout: Layout, rows: Rows, hints: Hints) -> Times:
    """From the time column, or from --rate."""
    if hints.rate:
        return Times((rows.ordinals - rows.ordinals[0]) / hints.rate, f"{hints.rate:g} rows a second")
    counts = rows.numbers["time"]
    if rows.has_clock:
        counts = over_midnight(counts)
    _refuse_backwards(table, rows, counts)
    unit = _Unit(1.0, "clock time") if rows.has_clock else _unit_of(counts, layout, hints)
    return Times(_from_first_row(counts, unit.seconds), unit.description)


def _refuse_backwards(table: Table, rows: Rows, counts: Array) -> None:
    falls = np.flatnonzero(np.diff(counts) < 0)
    if len(falls):
        row = falls[0]
        raise table.fault(
            int(rows.lines[row + 1]),
            f"time runs backwards, after line {rows.lines[row]}; sort the rows by time, or split the file there",
        )


def _unit_of(counts: Array, layout: Layout, hints: Hints) -> _Unit:
    """A flag comes first, then the column's label, then what is known of the writer, and last the values."""
    named = hints.time_unit or layout.unit_of("time") or layout.source.time_unit
    if named:
        seconds = UNITS["time"][named]
        return _Unit(seconds, UNIT_WORDS[seconds])
    if layout.source is PX4_LOG:
        return _Unit(UNITS["time"]["us"], "microseconds (as PX4 writes it)")
    guess = _guess_unit(counts)
    if guess is None:
        raise UnclearError(
            f"the time has no unit and moves by about {_usual_step(counts):g} a row, so it may not be "
            "seconds; give --time-unit s, ms, us or ns"
        )
    return _Unit(guess, f"{UNIT_WORDS[guess]} (going by its values)")


def _guess_unit(counts: Array) -> float | None:
    """Seconds for each count of an unlabelled time, or None where that is a guess.

    A date since 1970 shows its unit by its size. Otherwise it is seconds if rows come about as often as in
    a log, or in a short table as a person would type it.
    """
    step = _usual_step(counts)
    for unit in (1.0, 1e-3, 1e-6, 1e-9):
        if _EARLIEST_DATE < counts[0] * unit < _LATEST_DATE:
            return unit if step * unit < _LONGEST_STEP else None
    looks_logged = step < _LONGEST_LOGGED_STEP
    looks_typed = len(counts) <= TYPED_ROWS and step <= _LONGEST_STEP
    return 1.0 if looks_logged or looks_typed else None


def _usual_step(counts: Array) -> float:
    return float(np.median(np.diff(counts))) if len(counts) > 1 else 0.0


def _from_first_row(counts: Array, unit: float) -> Array:
    """In seconds, given the seconds for each count."""
    seconds: Array = (counts - counts[0]) * unit
    stands_still = len(seconds) > 1 and seconds[-1] == 0
    if stands_still or seconds[-1] > LONGEST:
        raise UnclearError(f"the time spans {seconds[-1]:g} s; give --time-unit, or the rows a second with --rate")
    if unit == 1 and counts[0] == 0:
        return seconds
    # A date as a float is only good to a microsecond, and scaling leaves dust in the last digit.
    is_date = abs(counts[0]) * unit > 1e6
    return seconds.round(6 if is_date else 9)
