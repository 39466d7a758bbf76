"""How far a device's axis really goes. This belongs to the device, so it is done before any scheme sees the input."""

from typing import Annotated, NamedTuple

from msgspec import Meta

from flightcam.controls.response import clamp

Reading = Annotated[float, Meta(ge=-1, le=1)]
NEAR_AN_END = 0.25  # of an axis's travel: one that rests so near an end has no centre
LEAST_TRAVEL = 0.4  # an axis that moved less than this was only jogged


class Span(NamedTuple):
    """What the device says at an axis's two ends and at its centre. A pedal's centre is the end where it rests."""

    low: Reading = -1.0
    centre: Reading = 0.0
    high: Reading = 1.0

    def position(self, raw: float) -> float:
        """From -1 to 1. On a pedal, from 0 to one of them."""
        reach = self.high - self.centre if raw > self.centre else self.centre - self.low
        return clamp((raw - self.centre) / reach, -1.0, 1.0) if reach > 0 else 0.0

    @property
    def is_pedal(self) -> bool:
        return self.centre in (self.low, self.high)

    def is_at_an_end(self, raw: float) -> bool:
        return min(raw - self.low, self.high - raw) < NEAR_AN_END * (self.high - self.low)

    def as_pedal(self, rest: float) -> "Span":
        nearer_end = self.low if rest - self.low < self.high - rest else self.high
        return self._replace(centre=nearer_end)

    def as_lever(self) -> "Span":
        return self._replace(centre=round((self.low + self.high) / 2, 4))


def measured(before: Span, low: float, high: float, rest: float) -> Span:
    """The span of an axis that was moved from end to end and then left at `rest`."""
    span = Span(round(low, 4), round(rest, 4), round(high, 4))
    if not span.is_at_an_end(rest):
        return span
    return span.as_pedal(rest) if before.is_pedal else span.as_lever()
