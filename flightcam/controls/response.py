"""From the raw input to how far each axis is pushed."""

from math import copysign, exp, hypot, radians
from typing import NamedTuple

from flightcam.controls.input import DISTANCES, PARTNER, Input, field_and_sign
from flightcam.controls.scheme import AXES, Axis, Feel, Scheme
from flightcam.sim.state import STEP


def clamp(value: float, low: float, high: float) -> float:
    if value < low:
        return low
    if value > high:
        return high
    return value


def past_dead_zone(value: float, dead_zone: float, partner: float = 0.0) -> float:
    """Rescaled, so that the output still starts from 0 and reaches 1. With a partner, the zone is round."""
    reach = hypot(value, partner)
    if reach <= dead_zone:
        return 0.0
    return value / reach * min(1.0, (reach - dead_zone) / (1 - dead_zone))


def curve(deflection: float, axis: Axis) -> float:
    """The share of the top rate. Its slope at the centre is `centre_sensitivity`; `expo` delays the rest."""
    x = abs(deflection)
    centre = axis.centre_sensitivity
    return copysign(centre * x + (1 - centre) * x ** (2 + 4 * axis.expo), deflection)


def easing(milliseconds: float) -> float:
    """The share of the remaining gap that a first-order lag closes in one step."""
    return 1 - exp(-1000 * STEP / milliseconds) if milliseconds > 0 else 1.0


class Distance(NamedTuple):
    """The mouse or the wheel, bound to an axis."""

    place: int  # in an Input
    gain: float  # the turn for each count


class Position(NamedTuple):
    """A stick, a trigger or the cursor, bound to an axis."""

    place: int  # in an Input
    partner: int  # the place of the same thumbstick's other axis, or 0
    sign: int


class Channel:
    """One axis of a scheme, ready to be read at every step. Outputs have the signs of the angles."""

    def __init__(self, scheme: Scheme, name: str, feel: Feel) -> None:
        self.axis = scheme.axis(name)
        self.less, self.more = map(frozenset, scheme.keys(name))
        self.sign = AXES[name].sign
        if self.axis.invert:
            self.sign = -self.sign
        if feel.invert and name == "pitch":
            self.sign = -self.sign
        self.ease = easing(self.axis.smoothing_ms)
        self.mouse_ease = easing(self.axis.mouse_smoothing_ms)

        unit = 0.01 if name == "throttle" else radians(feel.sensitivity)  # what one per cent, or one degree, is worth
        self.top_rate = self.axis.rate * unit
        self.distances: list[Distance] = []
        self.positions: list[Position] = []
        for source in self.axis.analog:
            self._bind(source, unit)

    def _bind(self, source: str, unit: float) -> None:
        field, sign = field_and_sign(source)
        place = Input._fields.index(field)
        if field in DISTANCES:
            gain = self.axis.wheel_gain if field == "wheel" else self.axis.mouse_gain
            self.distances.append(Distance(place, self.sign * sign * gain * unit))
        else:
            partner = Input._fields.index(PARTNER[field]) if field in PARTNER else 0
            self.positions.append(Position(place, partner, self.sign * sign))

    def read(self, given: Input) -> tuple[float, float, float]:
        """The raw deflection, the share of the top rate that it asks for, and the mouse's direct turn."""
        values: tuple[float, ...] = given  # type: ignore[assignment]  # all but the keys are floats

        raw = 0.0  # a key is a stick pushed all the way
        if given.keys:
            if not self.more.isdisjoint(given.keys):
                raw += self.sign
            if not self.less.isdisjoint(given.keys):
                raw -= self.sign

        live = raw  # the same, less the dead zones
        for place, partner, sign in self.positions:
            if values[place]:
                sideways = values[partner] if partner else 0.0
                raw += sign * values[place]
                live += sign * past_dead_zone(values[place], self.axis.dead_zone, sideways)
        share = curve(clamp(live, -1, 1), self.axis) if live else 0.0

        direct = 0.0
        for place, gain in self.distances:
            direct += gain * values[place]
        return raw, share, direct
