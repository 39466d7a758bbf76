"""This module measures how far a device's axis really travels.

A calibration belongs to the device, so it is applied before any scheme sees the input.
"""

from typing import Annotated, NamedTuple

from msgspec import Meta

from flightcam.controls.response import clamp

Reading = Annotated[float, Meta(ge=-1, le=1)]
NEAR_AN_END = 0.25  # of an axis's travel: one that rests so near an end has no centre
OFF_CENTRE = 0.15  # of its travel: no spring leaves it further from the middle
MIN_REACH = 0.4  # an axis that went less far than this, either way, was only jogged


class AxisRange(NamedTuple):
    """An axis range holds the readings at an axis's ends and centre. A pedal's centre is the end where it rests."""

    low: Reading = -1.0
    centre: Reading = 0.0
    high: Reading = 1.0

    def position(self, raw: float) -> float:
        """Return a raw reading as a position from -1 to 1. A pedal goes from 0 to one of those ends."""
        reach = self.high - self.centre if raw > self.centre else self.centre - self.low
        return clamp((raw - self.centre) / reach, -1.0, 1.0) if reach > 0 else 0.0

    @property
    def is_pedal(self) -> bool:
        return self.centre in (self.low, self.high)

    def is_at_an_end(self, raw: float) -> bool:
        return min(raw - self.low, self.high - raw) < NEAR_AN_END * (self.high - self.low)

    def as_pedal(self, rest: float) -> "AxisRange":
        nearer_end = self.low if rest - self.low < self.high - rest else self.high
        return self._replace(centre=nearer_end)

    def as_lever(self) -> "AxisRange":
        return self._replace(centre=round((self.low + self.high) / 2, 4))


def measured(before: AxisRange, low: float, high: float, rest: float) -> AxisRange | None:
    """Return the range of an axis that was moved and then left at `rest`, or None if it missed an end."""
    is_a_trigger = before.low >= 0
    if high < MIN_REACH or (low > -MIN_REACH and not is_a_trigger):
        return None
    span = AxisRange(round(low, 4), round(rest, 4), round(high, 4))
    if abs(rest - span.as_lever().centre) < OFF_CENTRE * (high - low):
        return span
    return span.as_pedal(rest) if before.is_pedal else span.as_lever()
