"""A table's time column, in seconds from its first row."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.logs.columns import UNITS

DAY = 86_400.0
_CLOCK = re.compile(r"(?<![\d:])(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)(?![\d:])\s*([ap]\.?m)?", re.IGNORECASE)
_EPOCH = datetime(2000, 1, 1, tzinfo=UTC)  # near enough for a float to keep microseconds
UNIT_WORDS = {1.0: "seconds", 60.0: "minutes", 1e-3: "milliseconds", 1e-6: "microseconds", 1e-9: "nanoseconds"}


def clock_seconds(cells: Sequence[str], bad: dict[int, str]) -> Array:
    """From ISO dates with times, or else from the [h:]m:s found in each cell."""
    seconds = []
    for row, cell in enumerate(cells):
        text, value = cell.strip(), math.nan
        with suppress(ValueError):
            if text[4:5] == "-" and ":" in text:
                moment = datetime.fromisoformat(text)
                value = ((moment if moment.tzinfo else moment.replace(tzinfo=UTC)) - _EPOCH).total_seconds()
        if math.isnan(value) and (found := _CLOCK.search(text)):
            hours = float(found[1] or 0)
            hours = hours % 12 + 12 * (found[4][0].lower() == "p") if found[4] else hours
            value = 3600 * hours + 60 * float(found[2]) + float(found[3].replace(",", "."))
        elif math.isnan(value) and text:
            bad[row] = f"'{text[:40]}' is not a time"
        seconds.append(value)
    return np.array(seconds)


def over_midnight(seconds: Array) -> Array:
    """A time of day that falls from late evening to early morning has begun the next day."""
    fell = (seconds[:-1] > DAY * 0.9) & (seconds[:-1] < DAY) & (seconds[1:] < DAY * 0.1)
    running: Array = seconds + DAY * np.concatenate([[0], np.cumsum(fell)])
    return running


def guess_unit(values: Array, from_px4: bool) -> float | None:
    """Seconds for each count of an unlabelled time, or None where that is a guess.

    A date since 1970 shows its unit by its size. Otherwise it is seconds if rows come about as often as in
    a log, or in a short table as a person would type it.
    """
    if from_px4:
        return UNITS["time"]["us"]
    for unit in (1.0, 1e-3, 1e-6, 1e-9):
        if 1e9 < values[0] * unit < 4e9:
            return unit if len(values) < 2 or np.median(np.diff(values)) * unit < 60 else None
    step = float(np.median(np.diff(values))) if len(values) > 1 else 0.0
    return 1.0 if step < 4 or (len(values) <= 30 and step <= 60) else None
