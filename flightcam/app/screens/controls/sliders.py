"""This module says which numbers of an axis have sliders, and how each slider moves."""

from math import sqrt
from typing import NamedTuple

from flightcam.controls.response import clamp
from flightcam.controls.schemes.scheme import CM_AN_INCH, SLIDES, Scheme, TurnAxis

NOTCHES = 40  # key presses from one end to the other


class Slider(NamedTuple):
    """A Slider sets one number of an axis. Small values get most of its track."""

    key: str
    label: str
    unit: str
    note: str
    high: float
    step: float
    low: float = 0.0

    def share_of(self, value: float) -> float:
        share = clamp((value - self.low) / (self.high - self.low), 0.0, 1.0)
        return share if self.unit == "%" else sqrt(share)

    def value_at(self, share: float) -> float:
        share = clamp(share, 0.0, 1.0)
        value = self.low + (self.high - self.low) * (share if self.unit == "%" else share**2)
        return round(float(round(value / self.step) * self.step), 4)

    def stepped(self, value: float, by: int) -> float:
        """Return the value one notch up or down, and at least one step. A file may hold a value beyond either end."""
        moved = self.value_at(self.share_of(value) + by / NOTCHES)
        if by > 0:
            return max(value, min(max(moved, round(value + self.step, 4)), self.high))
        return min(value, max(min(moved, round(value - self.step, 4)), self.low))

    def written(self, value: float) -> str:
        return f"{value:.0%}" if self.unit == "%" else f"{value:g} {self.unit}".strip()


def sliders_of(scheme: Scheme, name: str) -> list[Slider]:
    """Return the sliders that have an effect on this axis under this scheme."""
    axis = scheme.axis(name)
    unit = "m" if name in SLIDES else "°" if isinstance(axis, TurnAxis) else "%"
    sliders = [Slider("rate", "Rate", f"{unit}/s", "With a key held, or a stick all the way over", 1080, 5, low=5)]
    if isinstance(axis, TurnAxis) and axis.full_angle:
        sliders.append(Slider("full_angle", "Full angle", "°", "With the stick all the way over", 180, 1, low=1))
    if axis.centre_rate:
        sliders.append(Slider("centre_rate", "Curve: centre", f"{unit}/s", "The slope at the centre", 1080, 5, low=5))
    else:
        note = "How keenly a stick answers near its centre. At 100% the curve is straight"
        sliders.append(Slider("centre_sensitivity", "Curve: centre", "%", note, 1, 0.01))
    sliders += [
        Slider("expo", "Curve: expo", "%", "How late the rest of the curve rises, unless it is straight", 1, 0.01),
        Slider("dead_zone", "Dead zone", "%", "How far a stick may drift before it counts", 0.5, 0.01),
        Slider("smoothing_ms", "Smoothing", "ms", "How gently a key or a stick eases in and out", 1000, 5),
    ]
    if scheme.uses("mouse", [name]):
        sliders += _mouse_sliders(scheme, name, unit)
    return sliders


def _mouse_sliders(scheme: Scheme, name: str, unit: str) -> list[Slider]:
    axis = scheme.axis(name)
    if axis.mouse_travel:
        return [
            Slider("mouse_travel", "Mouse travel", "", "Counts from the centre to full stick", 2000, 10, low=20),
            Slider("mouse_return", "Mouse return", "/s", "How briskly its stick drifts back to the centre", 20, 0.1),
        ]
    if isinstance(axis, TurnAxis) and axis.mouse_cm:
        return [Slider("mouse_cm", "Mouse", "cm", f"For a full turn, at {scheme.mouse_dpi:g} DPI", 200, 1, low=2)]
    note = "For each count"
    if isinstance(axis, TurnAxis) and axis.mouse_gain:
        cm = 360 / axis.mouse_gain / scheme.mouse_dpi * CM_AN_INCH
        note += f": {cm:.1f} cm for a full turn, at {scheme.mouse_dpi:g} DPI"
    return [Slider("mouse_gain", "Mouse", unit.replace("%", ""), note, 1, 0.005, low=0.005)]
