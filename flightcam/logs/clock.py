"""Times that are written as a clock shows them, such as 23:59:58.5, with or without a date."""

import math
import re
from collections.abc import Sequence
from datetime import UTC, datetime

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.storage.cells import QUOTED

DAY = 86_400.0
_EPOCH = datetime(2000, 1, 1, tzinfo=UTC)  # near enough for a float to keep microseconds
# Its groups are the hours, the minutes, the seconds, and am or pm. The first and the last may be missing.
_CLOCK = re.compile(r"(?<![\d:])(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)(?![\d:])\s*([ap]\.?m)?", re.IGNORECASE)


def clock_seconds(cells: Sequence[str], bad: dict[int, str]) -> Array:
    """From ISO dates with times, or else from the [h:]m:s found in each cell.

    A blank cell becomes NaN; so does one that is no time, which is noted in `bad`.
    """
    column = []
    for row, cell in enumerate(cells):
        text = cell.strip()
        seconds = _since_epoch(text)
        if seconds is None:
            seconds = _since_midnight(text)
        if seconds is None:
            seconds = math.nan
            if text:
                bad[row] = f"'{text[:QUOTED]}' is not a time"
        column.append(seconds)
    return np.array(column)


def _since_epoch(text: str) -> float | None:
    """The seconds of a date and time such as 2024-12-31T23:59:59Z. One with no zone is taken as UTC."""
    if text[4:5] != "-" or ":" not in text:
        return None
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    if not moment.tzinfo:
        moment = moment.replace(tzinfo=UTC)
    return (moment - _EPOCH).total_seconds()


def _since_midnight(text: str) -> float | None:
    """The seconds of the first [h:]m:s in the text."""
    found = _CLOCK.search(text)
    if not found:
        return None
    written_hours, minutes, seconds, half_of_day = found.groups()
    hours = float(written_hours or 0)
    if half_of_day:
        hours %= 12
        if half_of_day.lower().startswith("p"):
            hours += 12
    return 3600 * hours + 60 * float(minutes) + float(seconds.replace(",", "."))


def is_packed_clock(counts: Array) -> bool:
    """Whether they are written as hhmmss, as a GPS does: the last two digits go from 59 to 00, and are never more."""
    fits = (counts >= 0) & (counts < 240_000) & (counts % 100 < 60) & (counts % 10_000 < 6000)
    if len(counts) < 3 or not fits.all():
        return False
    steps, unpacked = np.diff(counts), np.diff(over_midnight(unpacked_clock(counts)))
    new_minutes = np.abs(steps - unpacked) > 1
    return bool(new_minutes.any() and np.median(unpacked[new_minutes]) < min(10, 2 * np.median(steps)))


def unpacked_clock(counts: Array) -> Array:
    seconds: Array = counts // 10_000 * 3600 + counts // 100 % 100 * 60 + counts % 100
    return seconds


def over_midnight(seconds: Array) -> Array:
    """A time of day that falls from late evening to early morning has begun the next day."""
    before, after = seconds[:-1], seconds[1:]
    fell = (before > DAY * 0.9) & (before < DAY) & (after < DAY * 0.1)
    days = np.concatenate([[0], np.cumsum(fell)])
    running: Array = seconds + DAY * days
    return running
