"""This module turns raw input into how far each axis is pushed: dead zones, curves and the mouse's gain."""

from math import copysign, exp, hypot, radians
from typing import NamedTuple

from flightcam.controls.input import DISTANCES, PARTNER, Input, field_and_sign
from flightcam.controls.schemes.scheme import AXES, Axis, Feel, Scheme, TurnAxis, mouse_gain
from flightcam.sim.state import STEP

CENTRED = 1e-3  # a mouse's stick that has drifted this near the centre is there


def clamp(value: float, low: float, high: float) -> float:
    if value < low:
        return low
    if value > high:
        return high
    return value


def past_dead_zone(value: float, dead_zone: float, partner: float = 0.0) -> float:
    """Return the value less its dead zone, rescaled to run from 0 to 1. With a partner, the zone is round."""
    reach = hypot(value, partner)
    if reach <= dead_zone:
        return 0.0
    return value / reach * min(1.0, (reach - dead_zone) / (1 - dead_zone))


def curve(deflection: float, axis: Axis) -> float:
    """Return the share of the top rate. The axis gives the slope at the centre, and `expo` delays the rest."""
    x = abs(deflection)
    if axis.centre_rate:  # a racing drone's "actual rates"
        centre = axis.centre_rate / max(axis.rate, axis.centre_rate)
        late = axis.expo * x**5 + (1 - axis.expo) * x
        return copysign(centre * x + (1 - centre) * x * late, deflection)
    centre = axis.centre_sensitivity
    return copysign(centre * x + (1 - centre) * x ** (2 + 4 * axis.expo), deflection)


def easing(milliseconds: float) -> float:
    """Return the share of the remaining gap that a first-order lag closes in one step."""
    return 1 - exp(-1000 * STEP / milliseconds) if milliseconds > 0 else 1.0


class Distance(NamedTuple):
    """A distance input is the mouse or the wheel, bound to an axis."""

    name: str
    gain: float  # for each count: the turn, or how far it moves the mouse's stick


class Position(NamedTuple):
    """A position input is a stick, a trigger or the cursor, bound to an axis."""

    name: str
    partner: str  # the same thumbstick's other axis, or ""
    sign: int


class Demand(NamedTuple):
    """A demand is what one step's input asks of one axis, before any smoothing or assist."""

    deflection: float  # of its keys and sticks together, where 1 is a full push
    share: float  # of the axis's top rate, after the dead zone and the response curve
    mouse_turn: float  # radians, which the mouse or the wheel asks for directly


class Channel:
    """A channel is one axis of a scheme, ready to be read at every step. Its outputs have the angles' signs."""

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
        self.stick_kept = exp(-self.axis.mouse_return * STEP)  # of the mouse's stick, from one step to the next
        self.mouse_keys = frozenset(scheme.actions.use_mouse)  # if there are any, the mouse needs one held

        self.full_angle = 0.0
        unit = 0.01 if name == "throttle" else 1.0  # what one per cent, one metre or one degree is worth
        if isinstance(self.axis, TurnAxis):
            self.full_angle = radians(self.axis.full_angle)
            unit = radians(feel.sensitivity)
        self.top_rate = self.axis.rate * unit

        self.distances: list[Distance] = []
        self.stick_movers: list[Distance] = []
        self.positions: list[Position] = []
        levers = [field_and_sign(lever)[0] for lever in scheme.throttle.lever if name == "throttle"]
        for source in self.axis.analog:
            if field_and_sign(source)[0] not in levers:  # or a trigger that is held still would go on pushing
                self._bind(source, unit, scheme.mouse_dpi)

    def _bind(self, source: str, unit: float, dpi: float) -> None:
        name, sign = field_and_sign(source)
        sign *= self.sign
        if name not in DISTANCES:
            self.positions.append(Position(name, PARTNER.get(name, ""), sign))
        elif name == "wheel":
            self.distances.append(Distance(name, sign * self.axis.wheel_gain * unit))
        elif self.axis.mouse_travel:
            self.stick_movers.append(Distance(name, sign / max(self.axis.mouse_travel, 1.0)))
        else:
            self.distances.append(Distance(name, sign * mouse_gain(self.axis, dpi) * unit))

    def moved_stick(self, stick: float, given: Input) -> float:
        """Return the mouse's virtual stick one step later. It drifts toward the centre, and the mouse pushes it."""
        if not self.stick_movers:
            return 0.0
        drifted = stick * self.stick_kept
        if self.axis.mouse_return and abs(drifted) < CENTRED:
            drifted = 0.0
        return clamp(drifted + self._travelled(self.stick_movers, given), -1.0, 1.0)

    def read(self, given: Input, stick: float) -> Demand:
        """Return what the input asks of this axis. `stick` is where the mouse has pushed its own stick."""
        raw = stick
        if given.keys:  # a key is a stick pushed all the way
            if not self.more.isdisjoint(given.keys):
                raw += self.sign
            if not self.less.isdisjoint(given.keys):
                raw -= self.sign

        live = raw  # the same, less the dead zones
        for name, partner, sign in self.positions:
            if value := given.at(name):
                sideways = given.at(partner) if partner else 0.0
                raw += sign * value
                live += sign * past_dead_zone(value, self.axis.dead_zone, sideways)
        share = curve(clamp(live, -1, 1), self.axis) if live else 0.0
        return Demand(raw, share, self._travelled(self.distances, given))

    def _travelled(self, distances: list[Distance], given: Input) -> float:
        mouse_is_off = self.mouse_keys and self.mouse_keys.isdisjoint(given.keys)
        total = 0.0
        for name, gain in distances:
            if name == "wheel" or not mouse_is_off:
                total += gain * given.at(name)
        return total


def channels_of(scheme: Scheme, feel: Feel) -> list[Channel]:
    """Return a channel for each axis of the scheme, in the order of AXES."""
    return [Channel(scheme, name, feel) for name in AXES]
