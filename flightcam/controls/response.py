"""From the raw input to how far each axis is pushed."""

from math import copysign, exp, hypot, radians

from flightcam.controls.input import DISTANCES, PARTNER, Input
from flightcam.controls.scheme import AXES, Axis, Feel, Scheme
from flightcam.sim.state import STEP


def clamp(value: float, low: float, high: float) -> float:
    return low if value < low else high if value > high else value


def past_dead_zone(value: float, dead_zone: float, partner: float = 0.0) -> float:
    """Rescaled, so that the output still starts from 0 and reaches 1. With a partner, the zone is round."""
    reach = hypot(value, partner)
    return 0.0 if reach <= dead_zone else value / reach * min(1.0, (reach - dead_zone) / (1 - dead_zone))


def curve(deflection: float, axis: Axis) -> float:
    """The share of the top rate. Its slope at the centre is `centre_sensitivity`; `expo` delays the rest."""
    x, centre = abs(deflection), axis.centre_sensitivity
    return copysign(centre * x + (1 - centre) * x ** (2 + 4 * axis.expo), deflection)


def easing(milliseconds: float) -> float:
    """The share of the remaining gap that a first-order lag closes in one step."""
    return 1 - exp(-1000 * STEP / milliseconds) if milliseconds > 0 else 1.0


class Channel:
    """One axis of a scheme, ready to be read at every step. Outputs have the signs of the angles."""

    def __init__(self, scheme: Scheme, name: str, feel: Feel) -> None:
        self.axis = axis = scheme.axis(name)
        self.less, self.more = map(frozenset, scheme.keys(name))
        self.sign = AXES[name][2] * (-1 if axis.invert != (feel.invert and name == "pitch") else 1)
        self.ease, self.mouse_ease = easing(axis.smoothing_ms), easing(axis.mouse_smoothing_ms)
        unit = 0.01 if name == "throttle" else radians(feel.sensitivity)
        self.top_rate = axis.rate * unit
        self.distances: list[tuple[int, float]] = []  # a place in Input, and the turn for each count
        self.positions: list[tuple[int, int, int]] = []  # a place in Input, its partner's (or 0), and its sign
        for source in axis.analog:
            field, sign = source.lstrip("-"), self.sign * (-1 if source.startswith("-") else 1)
            if field in DISTANCES:
                gain = axis.wheel_gain if field == "wheel" else axis.mouse_gain
                self.distances.append((Input._fields.index(field), sign * gain * unit))
            else:
                self.positions.append(
                    (Input._fields.index(field), Input._fields.index(PARTNER.get(field, "keys")), sign)
                )

    def read(self, given: Input) -> tuple[float, float, float]:
        """The raw deflection, the share of the top rate that it asks for, and the mouse's direct turn."""
        keys, raw, direct = given.keys, 0.0, 0.0
        values: tuple[float, ...] = given  # type: ignore[assignment]  # all but the keys are floats
        if keys:
            raw += self.sign * (self.less.isdisjoint(keys) - self.more.isdisjoint(keys))
        live = raw
        for place, partner, sign in self.positions:
            if values[place]:
                raw += sign * values[place]
                live += sign * past_dead_zone(values[place], self.axis.dead_zone, values[partner] if partner else 0.0)
        for place, gain in self.distances:
            direct += gain * values[place]
        return raw, curve(clamp(live, -1, 1), self.axis) if live else 0.0, direct
