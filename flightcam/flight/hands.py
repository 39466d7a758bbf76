"""A pilot's hands: the Input that asks a scheme for given rates, on whatever devices it is bound to."""

from collections.abc import Sequence
from math import copysign, hypot

import numpy as np

from flightcam.controls.input import PARTNER, Input
from flightcam.controls.response import clamp, curve
from flightcam.flight.flight import Flight
from flightcam.sim.state import STEP

_DEFLECTIONS = np.linspace(0, 1, 33)
_ASSIST_EASE = 0.12  # each step, toward what the assists were last seen to add


class Hands:
    def __init__(self, flight: Flight, devices: Sequence[str], key_steps: int = 1) -> None:
        """Each axis takes the first of `devices` ("pad", "stick", "cursor", "mouse", "keys") that is bound to it.
        A key stays down or up for at least `key_steps`."""
        self._flight, self._key_steps = flight, key_steps
        self._channels = flight.controller.channels
        self._curves = [[curve(x, channel.axis) for x in _DEFLECTIONS] for channel in self._channels]
        self.sources: list[tuple[str, float]] = []  # for each axis: a field of Input and its gain, "keys" or ""
        for channel in self._channels:
            bound = [(Input._fields[place], gain) for place, gain in channel.distances if gain]
            bound += [
                (Input._fields[place], sign)
                for place, _, sign in channel.positions
                if "trigger" not in Input._fields[place]
            ]
            bound += [("keys", channel.sign)] if channel.less and channel.more else []
            taken = [name for name, _ in self.sources if name != "keys"]
            usable = [
                source
                for device in devices
                for source in bound
                if source[0].startswith(device) and source[0] not in taken
            ]
            self.sources.append(usable[0] if usable and channel.top_rate else ("", 0.0))
        self._owed, self._pushes, self._assists = [0.0] * 4, [0] * 4, [0.0] * 3

    def ask(self, rates: Sequence[float], throttle: float | None = None, lean: bool = True) -> Input:
        """With `lean`, the scheme's assists are allowed for, as by a pilot who is used to them."""
        flight, keys, analog, zones = self._flight, list[str](), dict[str, float](), dict[str, float]()
        for i, (channel, (source, gain)) in enumerate(zip(self._channels, self.sources, strict=True)):
            if i < 3:
                self._assists[i] += (lean * flight.controller.assisted[i] / STEP - self._assists[i]) * _ASSIST_EASE
                share = clamp((rates[i] - self._assists[i]) / (channel.top_rate or 1), -1, 1)
            else:
                share = 0.0 if throttle is None else clamp(10 * (throttle - flight.state.throttle), -1, 1)
            if source == "keys":
                keys += self._press(i, share * gain)
            elif source.startswith("mouse"):
                analog[source] = self.counts(i, share * channel.top_rate * STEP)
            elif source:
                analog[source] = gain * copysign(float(np.interp(abs(share), self._curves[i], _DEFLECTIONS)), share)
                zones[source] = channel.axis.dead_zone
        for source, live in [(source, dict(analog)) for source in zones if analog[source]]:
            reach = hypot(live[source], live.get(PARTNER.get(source, ""), 0.0))
            analog[source] = round(live[source] / reach * (zones[source] + min(reach, 1) * (1 - zones[source])), 4)
        return Input(tuple(sorted(keys)), **analog)

    def counts(self, axis: int, turn: float) -> float:
        """Whole mouse counts for a turn. The remainder is carried to the next step."""
        self._owed[axis] += turn / self.sources[axis][1]
        whole = round(self._owed[axis])
        self._owed[axis] -= whole
        return float(whole)

    def _press(self, axis: int, share: float) -> list[str]:
        """A key is all or nothing, so it is tapped until the average comes right."""
        if self._flight.steps % self._key_steps == 0:
            self._owed[axis] += share
            self._pushes[axis] = round(clamp(self._owed[axis], -1, 1))
            self._owed[axis] -= self._pushes[axis]
        channel = self._channels[axis]
        return [min(channel.more if self._pushes[axis] > 0 else channel.less)] if self._pushes[axis] else []
