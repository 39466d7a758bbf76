"""This module reads times that are written as a clock shows them, such as 23:59:58.5, with or without a date."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.storage.cells import QUOTED

DAY = 86_400.0
_EPOCH = datetime(2000, 1, 1, tzinfo=UTC)  # near enough for a float to keep microseconds
# Its groups are the hours, the minutes, the seconds, and am or pm. The first and the last may be missing.
_CLOCK = re.compile(r"(?<![\d:])(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)(?![\d:])\s*([ap]\.?m)?", re.IGNORECASE)


def clock_seconds(cells: Sequence[str], bad: dict[int, str]) -> Array:
    """Return the seconds of ISO dates with times, or else of the [h:]m:s that is found in each cell.

    A blank cell becomes NaN; so does one that is no time, which is noted in `bad`.
    """
    texts = [cell.strip() for cell in cells]
    seconds = np.array(list(map(_seconds_in, texts)))
    unread = np.flatnonzero(np.isnan(seconds)).tolist()
    bad |= {row: f"'{texts[row][:QUOTED]}' is not a time" for row in unread if texts[row]}
    return seconds


def _seconds_in(text: str) -> float:
    """Return the seconds of one cell, or NaN. A date and time with no zone is taken as UTC."""
    if text[4:5] == "-" and ":" in text:  # as in 2024-12-31T23:59:59Z
        with suppress(ValueError):
            moment = datetime.fromisoformat(text)
            return (moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH).total_seconds()
    found = _CLOCK.search(text)
    if not found:
        return np.nan
    written_hours, minutes, seconds, half_of_day = found.groups()
    hours = float(written_hours or 0)
    if half_of_day:
        hours = hours % 12 + (12 if half_of_day.lower().startswith("p") else 0)
    return 3600 * hours + 60 * float(minutes) + float(seconds.replace(",", "."))


def is_packed_clock(counts: Array) -> bool:
    """Say whether times run as hhmmss does: they leap from 59 to 00 where a clock would take one of its usual steps."""
    fits = (counts >= 0) & (counts < 240_000) & (counts % 100 < 60) & (counts % 10_000 < 6000)
    if len(counts) < 3 or not fits.all():
        return False
    steps, as_a_clock = np.diff(counts), np.diff(over_midnight(unpacked_clock(counts)))
    new_minutes = np.abs(steps - as_a_clock) > 1
    usual = np.median(steps[~new_minutes]) if not new_minutes.all() else np.inf
    return bool(new_minutes.any() and usual < 10 and np.median(as_a_clock[new_minutes]) <= 2 * max(usual, 0.5))


def unpacked_clock(counts: Array) -> Array:
    seconds: Array = counts // 10_000 * 3600 + counts // 100 % 100 * 60 + counts % 100
    return seconds


def over_midnight(seconds: Array) -> Array:
    """Return times that run on past midnight, where a time of day falls from late evening to early morning."""
    before, after = seconds[:-1], seconds[1:]
    fell = (before > DAY * 0.9) & (before < DAY) & (after < DAY * 0.1)
    days = np.concatenate([[0], np.cumsum(fell)])
    running: Array = seconds + DAY * days
    return running
