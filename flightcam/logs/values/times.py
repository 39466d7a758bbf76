"""This module turns a table's time column into seconds from its first row."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.logs import questions
from flightcam.logs.columns.layout import Layout
from flightcam.logs.columns.vocabulary import UNITS
from flightcam.logs.questions import Question, UnclearError
from flightcam.logs.values.clock import DAY, is_packed_clock, over_midnight, unpacked_clock
from flightcam.logs.values.rows import TYPED_ROWS, Rows

LONGEST = 1e7  # seconds
UNIT_WORDS = {1.0: "seconds", 60.0: "minutes", 1e-3: "milliseconds", 1e-6: "microseconds", 1e-9: "nanoseconds"}
_EARLIEST_DATE, _LATEST_DATE = 1e9, 4e9  # seconds since 1970: the years 2001 and 2096
_LONGEST_LOGGED_STEP = 4  # seconds between two rows that a program wrote
_LONGEST_STEP = 60  # seconds between two rows that were typed, or that are dated
_MIN_LOGGED = 10  # rows; in a shorter table, time that runs backwards is a slip
_MAX_SETTINGS = 3  # of the clock, and one more for each hundred rows
_LEAP = 30 * DAY  # no pause is this long, so the clock was set forward


class Times(NamedTuple):
    """The times say when each row is, and in words how that was told."""

    seconds: Array  # from the first row
    description: str
    warnings: tuple[str, ...] = ()


def read_times(layout: Layout, rows: Rows) -> Times:
    """Return each row's time, from the time column or from the rate of the rows."""
    if layout.rate:
        return Times((rows.ordinals - rows.ordinals[0]) / layout.rate, f"{layout.rate:g} rows a second")
    counts = rows.numbers["time"]
    if "nanoseconds" in layout.extras:
        counts = counts - counts[0] + np.nan_to_num(rows.numbers["nanoseconds"]) * 1e-9
    named_unit = layout.time_unit or layout.unit_of("time")
    is_packed = not named_unit and layout.may_be_hhmmss and is_packed_clock(counts)
    if layout.has_clock or is_packed:
        counts = over_midnight(unpacked_clock(counts) if is_packed else counts)
    _refuse_disorder(rows, counts)

    if layout.has_clock or is_packed:
        unit, words = 1.0, "clock time"
    else:
        unit = UNITS["time"][named_unit] if named_unit else _unit_by_size(counts)
        words = UNIT_WORDS[unit] + " (going by its values)" * (not named_unit)
    counts, warnings = _with_steady_clock(rows, counts, unit)
    return Times(_from_first_row(counts, unit), f"{layout.names_of(layout.time)}, {words}", warnings)


def _refuse_disorder(rows: Rows, counts: Array) -> None:
    """Refuse a time that often falls, or that falls for one typed row. A clock that is set now and then is fine."""
    steps = np.diff(counts)
    falls = np.flatnonzero(steps < 0)
    if not len(falls):
        return
    row = falls[0]
    is_a_slip = len(counts) <= TYPED_ROWS and _jumps_beside_falls(steps).any()
    if is_a_slip or len(counts) < _MIN_LOGGED or len(falls) > _MAX_SETTINGS + len(counts) // 100:
        raise UnclearError(
            f"time runs backwards, after line {rows.lines[row]}; sort the rows by time, or split the file there",
            line=int(rows.lines[row + 1]),
        )


def _jumps_beside_falls(steps: Array) -> NDArray[np.bool_]:
    """Mark the steps that only undo a fall, as around one wrong time."""
    beside = np.minimum(np.append(steps[1:], 0), np.append(0, steps[:-1]))
    jumps: NDArray[np.bool_] = (beside < 0) & (steps > -beside)
    return jumps & (steps > 1.5 * np.median(steps))


def _with_steady_clock(rows: Rows, counts: Array, unit: float) -> tuple[Array, tuple[str, ...]]:
    """Replace each step at which the clock was set by a usual one, so that the rows keep their order."""
    steps = np.diff(counts)
    usual = _usual_step(counts)
    is_a_leap = (steps * unit > _LEAP) & (usual * unit < _LONGEST_STEP)
    if not (steps < 0).any() and not is_a_leap.any():
        return counts, ()
    was_set = (steps < 0) | is_a_leap | _jumps_beside_falls(steps)
    first, *later = np.flatnonzero(was_set).tolist()
    way = "back" if steps[first] < 0 else "forward"
    again = f" (and {len(later)} more)" if later else ""
    warning = (
        f"line {rows.lines[first + 1]}: the clock is set {way} by {abs(steps[first]) * unit:g} s{again}; "
        "the rows keep their order"
    )
    return np.append(0, np.cumsum(np.where(was_set, usual, steps))), (warning,)


def _unit_by_size(counts: Array) -> float:
    """Return the seconds for each count of a time that has no label, or ask.

    A date since 1970 shows its unit by its size. Otherwise it is seconds if rows come about as often as in
    a log, or in a short table as a person would type it.
    """
    step = _usual_step(counts)
    of_a_date = [unit for unit in (1.0, 1e-3, 1e-6, 1e-9) if _EARLIEST_DATE < counts[0] * unit < _LATEST_DATE]
    looks_logged = step < _LONGEST_LOGGED_STEP
    looks_typed = len(counts) <= TYPED_ROWS and step <= _LONGEST_STEP
    if of_a_date and step * of_a_date[0] < _LONGEST_STEP:
        return of_a_date[0]
    if not of_a_date and (looks_logged or looks_typed):
        return 1.0
    raise UnclearError(
        f"the time has no unit and moves by about {step:g} a row, so it may not be seconds; "
        "give --time-unit s, ms, us or ns",
        questions.TIME_UNIT,
    )


def _usual_step(counts: Array) -> float:
    return float(np.median(np.diff(counts))) if len(counts) > 1 else 0.0


def _from_first_row(counts: Array, unit: float) -> Array:
    """Return the seconds since the first row. `unit` is the seconds for each count."""
    seconds: Array = (counts - counts[0]) * unit
    stands_still = len(seconds) > 1 and seconds[-1] == 0
    if stands_still or seconds[-1] > LONGEST:
        raise UnclearError(
            f"the time spans {seconds[-1]:g} s; give --time-unit, or the rows a second with --rate",
            Question("Its times are of no use. How fast do its rows come?", questions.RATES),
        )
    if unit == 1 and counts[0] == 0:
        return seconds
    # A date as a float is only good to a microsecond, and scaling leaves dust in the last digit.
    is_date = abs(counts[0]) * unit > 1e6
    return seconds.round(6 if is_date else 9)
