"""This scene shows two ways to interpolate from one attitude to another."""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from flightcam.classroom.parameters import ANGLES, END_ANGLES
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import BODY_AXIS_LENGTH, add_body_axes, reading, world_pane
from flightcam.figures.board import Row, Text
from flightcam.figures.inks import AXIS_INKS
from flightcam.figures.page import Figure
from flightcam.figures.pane import Aircraft, Curve, Pane
from flightcam.geometry.axis_angle import interpolate, turn_between
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.sequences import Triple

FRACTIONS = np.linspace(0, 1, 49)  # at which a route is sampled
ARRIVED = 0.97  # the fraction from which the ghost at the end is left out
SPACER = Text("            ")

Interpolation = Callable[
    [Convention, Triple, Triple, float], Array
]  # from a start, an end and a fraction to an orientation


class Route(NamedTuple):
    """A Route is one way from a start to an end, with its orientation and its total turn at each of FRACTIONS."""

    interpolation: Interpolation
    convention: Convention
    start: Triple
    end: Triple
    orientations: Array
    turning: Array


def blended(convention: Convention, start: Triple, end: Triple, fraction: float) -> Array:
    """Interpolate each of the three angles by itself, at a steady rate."""
    return convention.orientation([a + (b - a) * fraction for a, b in zip(start, end, strict=True)])


def turned(convention: Convention, start: Triple, end: Triple, fraction: float) -> Array:
    """Interpolate by turning the whole aircraft about one axis, the shortest way."""
    return interpolate(convention.orientation(start), convention.orientation(end), fraction)


def build(moment: Moment) -> Figure:
    """Show the two ways side by side. One that the step does not list waits at the start."""
    start = moment.angles
    end = moment.triple(END_ANGLES)
    blend = _route(blended, moment.convention, start, end)
    turn = _route(turned, moment.convention, start, end)
    blend_fraction = _fraction_of("blend", moment)
    turn_fraction = _fraction_of("turn", moment)

    blend_pane = _route_pane("blend the three angles", blend, blend_fraction)
    turn_pane = _route_pane("one axis-angle turn", turn, turn_fraction)
    if "turn" in moment.show:
        _add_turn_axis(turn_pane, turn)
    totals = (*_total(moment, blend, blend_fraction), SPACER, *_total(moment, turn, turn_fraction))
    return Figure([blend_pane, turn_pane], board=(totals,), wide=True)


@lru_cache(maxsize=4)  # both ways, for the last two settings of the sliders
def _route(interpolation: Interpolation, convention: Convention, start: Triple, end: Triple) -> Route:
    orientations = np.array([interpolation(convention, start, end, fraction) for fraction in FRACTIONS])
    angles = [0.0]
    for before, after in pairwise(orientations):
        _, angle = turn_between(before, after)
        angles.append(angle)
    return Route(interpolation, convention, start, end, orientations, turning=np.cumsum(angles))


def _fraction_of(name: str, moment: Moment) -> float:
    return moment.values["fraction"] if name in moment.show else 0.0


def _route_pane(caption: str, route: Route, fraction: float) -> Pane:
    """Draw the aircraft part of the way along, the trails of two of its axes, and a ghost at the end."""
    convention = route.convention
    pane = world_pane(convention, caption)
    traced = [
        place for place, letter in enumerate(convention.body) if letter not in "UD"
    ]  # along the wings and the nose
    now = route.interpolation(convention, route.start, route.end, fraction)
    if fraction > 0:
        samples_passed = int(fraction * (len(FRACTIONS) - 1)) + 1
        trail = np.concatenate([route.orientations[:samples_passed], [now]])
        for place in reversed(traced):
            tips = trail @ convention.body_axes[place]
            pane.curves.append(Curve(BODY_AXIS_LENGTH * tips, AXIS_INKS[place], width=3.5))
    if fraction < ARRIVED:
        pane.aircraft.append(Aircraft(route.orientations[-1], ghost=True))
    add_body_axes(pane, convention, now, "".join("XYZ"[place] for place in traced))
    return pane


def _add_turn_axis(pane: Pane, route: Route) -> None:
    axis, _ = turn_between(route.convention.orientation(route.start), route.convention.orientation(route.end))
    axis = route.convention.handedness * axis  # in a left-handed frame, a positive turn is clockwise
    pane.arrow(-1.2 * axis, 1.2 * axis, "accent", "n", width=2.5)
    pane.circle_axes.append(axis)


def _total(moment: Moment, route: Route, fraction: float) -> Row:
    """Write how much the aircraft has turned so far."""
    angle = float(np.interp(fraction, FRACTIONS, route.turning))
    return reading("turned through", moment.angle(angle), "accent")


SCENE = Scene(build, sliders=(*ANGLES, *END_ANGLES, "fraction"), shows=("blend", "turn"), view=(-100.0, 24.0))
