"""A table's time column, in seconds from its first row."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.logs import questions
from flightcam.logs.clock import DAY, is_packed_clock, over_midnight, unpacked_clock
from flightcam.logs.hints import Hints, Question, UnclearError
from flightcam.logs.layout import Layout
from flightcam.logs.rows import Rows
from flightcam.logs.vocabulary import UNITS

LONGEST = 1e7  # seconds
TYPED_ROWS = 30  # a table no longer than this was probably typed
UNIT_WORDS = {1.0: "seconds", 60.0: "minutes", 1e-3: "milliseconds", 1e-6: "microseconds", 1e-9: "nanoseconds"}
_EARLIEST_DATE, _LATEST_DATE = 1e9, 4e9  # seconds since 1970: the years 2001 and 2096
_LONGEST_LOGGED_STEP = 4  # seconds between two rows that a program wrote
_LONGEST_STEP = 60  # seconds between two rows that were typed, or that are dated
_FEWEST_LOGGED = 10  # rows; in a shorter table, time that runs backwards is a slip
_MOST_SETTINGS = 3  # of the clock, and one more for each hundred rows
_LEAP = 30 * DAY  # no pause is this long, so the clock was set forward


class Times(NamedTuple):
    """When each row is, and in words how that was told."""

    seconds: Array  # from the first row
    description: str
    warnings: tuple[str, ...] = ()


class _Unit(NamedTuple):
    """What one count of a time column is worth, and in words how that was told."""

    seconds: float
    description: str


def read_times(layout: Layout, rows: Rows, hints: Hints) -> Times:
    """From the time column, or from --rate."""
    if hints.rate:
        return Times((rows.ordinals - rows.ordinals[0]) / hints.rate, f"{hints.rate:g} rows a second")
    counts = rows.numbers["time"]
    if "nanoseconds" in layout.extras:
        counts = counts - counts[0] + np.nan_to_num(rows.numbers["nanoseconds"]) * 1e-9
    is_packed = not hints.time_unit and not layout.unit_of("time") and is_packed_clock(counts)
    has_clock = rows.has_clock or is_packed
    if has_clock:
        counts = over_midnight(unpacked_clock(counts) if is_packed else counts)
    _refuse_disorder(rows, counts)
    unit = _Unit(1.0, "clock time") if has_clock else _unit_of(counts, layout, hints)
    counts, warnings = _with_steady_clock(rows, counts, unit.seconds)
    return Times(_from_first_row(counts, unit.seconds, hints), unit.description, warnings)


def _refuse_disorder(rows: Rows, counts: Array) -> None:
    """A clock is set now and then. Time that often falls, or that falls for one typed row, is out of order."""
    steps = np.diff(counts)
    falls = np.flatnonzero(steps < 0)
    if not len(falls):
        return
    row = falls[0]
    is_a_slip = len(counts) <= TYPED_ROWS and _jumps_beside_falls(steps).any()
    if is_a_slip or len(counts) < _FEWEST_LOGGED or len(falls) > _MOST_SETTINGS + len(counts) // 100:
        raise UnclearError(
            f"time runs backwards, after line {rows.lines[row]}; sort the rows by time, or split the file there",
            line=int(rows.lines[row + 1]),
        )


def _jumps_beside_falls(steps: Array) -> NDArray[np.bool_]:
    """The steps that only undo a fall, as around one wrong time."""
    beside = np.minimum(np.append(steps[1:], 0), np.append(0, steps[:-1]))
    jumps: NDArray[np.bool_] = (beside < 0) & (steps > -beside)
    return jumps & (steps > 1.5 * np.median(steps))


def _with_steady_clock(rows: Rows, counts: Array, unit: float) -> tuple[Array, tuple[str, ...]]:
    """Each step at which the clock was set becomes a usual one, so the rows keep their order."""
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


def _unit_of(counts: Array, layout: Layout, hints: Hints) -> _Unit:
    """A flag comes first, then the column's label, then what is known of the writer, and last the values."""
    if named := hints.time_unit or layout.unit_of("time"):
        seconds = UNITS["time"][named]
        return _Unit(seconds, UNIT_WORDS[seconds])
    if layout.source.time_unit:
        seconds = UNITS["time"][layout.source.time_unit]
        return _Unit(seconds, f"{UNIT_WORDS[seconds]} (as {layout.source.name} writes it)")
    guess = _guess_unit(counts)
    if guess is None:
        step = _usual_step(counts)
        raise UnclearError(
            f"the time has no unit and moves by about {step:g} a row, so it may not be "
            "seconds; give --time-unit s, ms, us or ns",
            questions.time_unit(hints, step),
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


def _from_first_row(counts: Array, unit: float, hints: Hints) -> Array:
    """In seconds, given the seconds for each count."""
    seconds: Array = (counts - counts[0]) * unit
    stands_still = len(seconds) > 1 and seconds[-1] == 0
    if stands_still or seconds[-1] > LONGEST:
        raise UnclearError(
            f"the time spans {seconds[-1]:g} s; give --time-unit, or the rows a second with --rate",
            Question("Its times are of no use. How fast do its rows come?", questions.rates(hints)),
        )
    if unit == 1 and counts[0] == 0:
        return seconds
    # A date as a float is only good to a microsecond, and scaling leaves dust in the last digit.
    is_date = abs(counts[0]) * unit > 1e6
    return seconds.round(6 if is_date else 9)
