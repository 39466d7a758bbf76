"""This module finds the Input that makes a scheme turn at given rates, on whatever devices it is bound to."""

from collections.abc import Sequence
from math import copysign, hypot
from typing import NamedTuple

import numpy as np

from flightcam.controls.input import PARTNER, ROLES, TRIGGERS, Input, device_of, input_of
from flightcam.controls.response import Channel, clamp, curve
from flightcam.controls.schemes.scheme import AXES, DIRECTION, FORWARD, PITCH, ROLL, THROTTLE
from flightcam.flight.flight import Flight
from flightcam.flight.measured_channels import measured_channels
from flightcam.geometry.checks import Array
from flightcam.sim.state import STEP

_DEFLECTIONS = np.linspace(0, 1, 33)  # where a response curve is sampled, so that it can be read backward
_ASSIST_EASE = 0.12  # each step, toward what the assists were last seen to add
_THROTTLE_GAIN = 10  # a throttle that is out by a tenth is moved at its top rate


class BoundControl(NamedTuple):
    """A bound control is the key or analog input that works one axis."""

    name: str  # an analog input, "keys", or "" if there is none
    gain: float  # the turn for each count of a mouse; for the others, only a sign


NO_SOURCE = BoundControl("", 0.0)


class InverseControls:
    """These controls work a scheme backward, from the rates that a pilot wants to the Input that gives them."""

    def __init__(self, flight: Flight, devices: Sequence[str], key_steps: int = 1) -> None:
        """Give each axis the first of `devices` that is bound to it.

        The devices are "pad", "stick", "cursor", "mouse" and "keyboard". A key stays down or up for at least
        `key_steps`.
        """
        self._flight = flight
        self._key_steps = key_steps
        self._channels = measured_channels(flight.scheme, flight.feel)
        self.top_rates = [self._channels[axis].top_rate for axis in (ROLL, PITCH, DIRECTION)]
        self._curves = [_sampled_curve(channel) for channel in self._channels]
        self.sources: list[BoundControl] = []  # one for each axis
        for channel in self._channels:
            taken = {source.name for source in self.sources if source.name != "keys"}
            self.sources.append(_choose_source(channel, devices, taken))
        self._steps_to_be_felt = 1 + flight.scheme.delay_ms / 1000 / STEP
        self._has_engine = flight.scheme.has_engine
        self._remainders = [0.0] * len(AXES)  # on each axis, what whole counts or taps have yet to deliver
        self._pushes = [0] * len(AXES)  # which key of each axis is down: 1 for more, -1 for less, 0 for neither
        self._assists = [0.0] * 3  # the rates that the assists are expected to add

    def ask(self, rates: Sequence[float], throttle: float | None = None, allow_for_assists: bool = True) -> Input:
        """Return the Input for one step, from roll, pitch and direction rates in radians a second.

        With `allow_for_assists`, it acts as a pilot who is used to the scheme's assists.
        """
        shares = dict(enumerate(self._turning_shares(rates, allow_for_assists)))
        if self._has_engine:
            shares[THROTTLE] = self._throttle_share(throttle)
        else:
            shares[FORWARD] = 1.0

        keys: list[str] = []
        analog: dict[str, float] = {}
        dead_zones: dict[str, float] = {}
        for axis, share in shares.items():
            channel = self._channels[axis]
            name, gain = self.sources[axis]
            if name == "keys":
                keys += self._press(axis, share * gain)
            elif name.startswith("mouse"):
                analog[name] = self._mouse_counts(axis, share)
            elif name:
                analog[name] = gain * self._deflection(axis, share)
                dead_zones[name] = channel.axis.dead_zone
        return self.input(keys, _clear_of_dead_zones(analog, dead_zones))

    def input(self, keys: list[str], analog: dict[str, float]) -> Input:
        """Return these keys and values as an Input. If the mouse is used and needs a key held, that key is added."""
        needed = self._flight.scheme.actions.use_mouse
        if needed and any(name.startswith("mouse") for name in analog):
            keys = [*keys, needed[0]]
        return input_of(keys, analog)

    def _deflection(self, axis: int, share: float) -> float:
        return copysign(float(np.interp(abs(share), self._curves[axis], _DEFLECTIONS)), share)

    def _mouse_counts(self, axis: int, share: float) -> float:
        """Return the counts that make the turn, or that push the mouse's virtual stick to where it asks for it."""
        channel = self._channels[axis]
        if not channel.stick_movers:
            return self.counts(axis, share * channel.top_rate * STEP)
        stick = self._flight.controls.mouse_sticks[axis] * channel.stick_kept
        counts = (self._deflection(axis, share) - stick) / self.sources[axis].gain
        return float(round(counts / self._steps_to_be_felt))

    def turns_by_mouse(self, axis: int) -> bool:
        """Tell whether the mouse turns the axis directly."""
        return self.sources[axis].name.startswith("mouse") and not self._channels[axis].stick_movers

    def counts(self, axis: int, turn: float) -> float:
        """Return the whole mouse counts for a turn. The remainder is carried to the next step."""
        self._remainders[axis] += turn / self.sources[axis].gain
        whole = round(self._remainders[axis])
        self._remainders[axis] -= whole
        return float(whole)

    def _turning_shares(self, rates: Sequence[float], allow_for_assists: bool) -> list[float]:
        """Return the share of each top rate to ask for, less what the assists will add."""
        assisted = self._flight.controls.assist_turn
        shares = []
        for axis in (ROLL, PITCH, DIRECTION):
            seen = assisted[axis] / STEP if allow_for_assists else 0.0
            self._assists[axis] += (seen - self._assists[axis]) * _ASSIST_EASE
            wanted = rates[axis] - self._assists[axis]
            channel = self._channels[axis]
            if channel.full_angle and allow_for_assists:
                share = self._angle_ahead(axis, wanted) / channel.full_angle
            else:
                share = wanted / (channel.top_rate or 1)
            shares.append(clamp(share, -1, 1))
        return shares

    def _angle_ahead(self, axis: int, rate: float) -> float:
        """Return the angle that a stick must set for the aircraft to turn at this rate."""
        return self._flight.state.angles[axis] + rate / self._flight.scheme.assists.aim_gain

    def _throttle_share(self, throttle: float | None) -> float:
        if throttle is None:
            return 0.0
        return clamp(_THROTTLE_GAIN * (throttle - self._flight.state.throttle), -1, 1)

    def _press(self, axis: int, share: float) -> list[str]:
        """Return the keys to hold. A key is all or nothing, so it is tapped until the average comes right."""
        if self._flight.steps % self._key_steps == 0:
            self._remainders[axis] += share
            self._pushes[axis] = round(clamp(self._remainders[axis], -1, 1))
            self._remainders[axis] -= self._pushes[axis]
        if self._pushes[axis] == 0:
            return []
        channel = self._channels[axis]
        bound = channel.more if self._pushes[axis] > 0 else channel.less
        return [min(bound)]  # any would do, but a set has no first


def _sampled_curve(channel: Channel) -> Array:
    return np.array([curve(deflection, channel.axis) for deflection in _DEFLECTIONS])


def _choose_source(channel: Channel, devices: Sequence[str], taken: set[str]) -> BoundControl:
    """Return the channel's first free source, on the earliest of the devices that has one."""
    if not channel.top_rate:
        return NO_SOURCE
    free = [source for source in _two_way_sources(channel) if source.name not in taken]
    if channel.axis.centre_rate or channel.full_angle:  # these are made for a stick, and keys are a last resort
        devices = [device for device in devices if device != "keyboard"]
    for device in (*devices, *ROLES, "keyboard"):
        for source in free:
            if device_of(source.name) == device:
                return source
    return NO_SOURCE


def _two_way_sources(channel: Channel) -> list[BoundControl]:
    """Return the sources that can push the channel both ways, as a trigger or a lone key cannot."""
    sources = [BoundControl(name, gain) for name, gain in (*channel.distances, *channel.stick_movers) if gain]
    sources += [BoundControl(name, sign) for name, _, sign in channel.positions if name not in TRIGGERS]
    if channel.less and channel.more:
        sources.append(BoundControl("keys", channel.sign))
    return sources


def _clear_of_dead_zones(analog: dict[str, float], dead_zones: dict[str, float]) -> dict[str, float]:
    """Push each stick out by what its dead zone will take away. This undoes `past_dead_zone`."""
    pushed = analog.copy()
    for name, dead_zone in dead_zones.items():
        if analog[name]:
            partner = analog.get(PARTNER.get(name, ""), 0.0)
            reach = hypot(analog[name], partner)
            new_reach = dead_zone + min(reach, 1) * (1 - dead_zone)
            pushed[name] = round(analog[name] / reach * new_reach, 4)
    return pushed
