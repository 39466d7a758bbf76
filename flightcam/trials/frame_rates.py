"""This module measures how smoothly a run was drawn, and warns where that may have decided a trial."""

from collections import defaultdict
from collections.abc import Sequence
from math import ceil
from statistics import median
from typing import NamedTuple

from flightcam.trials.folder import Run

SLOW_FRAME_RATE = 30
# One scheme's rate is unlike another's if it is this many times as great. The slowest frames vary more by chance.
UNLIKE_MEANS = 1.15
UNLIKE_LOWS = 1.5


class FrameRates(NamedTuple):
    """FrameRates holds the fields of a Run that describe its frames."""

    frame_rate: float  # frames a second, over the whole run
    low_frame_rate: float  # the same, over the slowest hundredth of its frames
    slowest_frame_ms: float


def rates_of(frame_times: Sequence[float]) -> FrameRates | None:
    """Sum up the seconds that each frame of a run took. Return None for a run that had no whole frame."""
    if not any(frame_times):
        return None
    slowest = sorted(frame_times, reverse=True)[: ceil(len(frame_times) / 100)]
    return FrameRates(
        frame_rate=round(len(frame_times) / sum(frame_times), 1),
        low_frame_rate=round(len(slowest) / sum(slowest), 1),
        slowest_frame_ms=round(1000 * slowest[0], 1),
    )


def frame_rate_caveats(runs: Sequence[Run]) -> list[str]:
    """Return a sentence if runs were drawn slowly, and one if the schemes were not drawn alike."""
    lines = []
    rates = [run.frame_rate for run in runs if run.frame_rate]
    slow_rates = [rate for rate in rates if rate < SLOW_FRAME_RATE]
    if slow_rates:
        lines.append(
            f"{len(slow_rates)} of {len(rates)} runs were flown below {SLOW_FRAME_RATE} frames a second, "
            "which adds delay of its own."
        )

    if means := _if_unlike([(run.scheme, run.frame_rate) for run in runs], UNLIKE_MEANS):
        lines.append(f"The schemes were flown at unlike frame rates: {means}. That alone may favour the first.")
    elif lows := _if_unlike([(run.scheme, run.low_frame_rate) for run in runs], UNLIKE_LOWS):
        lines.append(f"The schemes' slowest frames came at unlike rates: {lows}. That alone may favour the first.")
    return lines


def _if_unlike(rates: list[tuple[str, float | None]], ratio: float) -> str:
    """Name the schemes with the highest and the lowest median rate, if those differ by more than `ratio`."""
    of_scheme = defaultdict(list)
    for scheme, rate in rates:
        if rate:
            of_scheme[scheme].append(rate)
    medians = sorted((median(values), scheme) for scheme, values in of_scheme.items())
    if not medians:
        return ""
    lowest, slower = medians[0]
    highest, quicker = medians[-1]
    if highest <= ratio * lowest:
        return ""
    return f"{quicker} at {highest:.0f} frames a second, and {slower} at {lowest:.0f}"
