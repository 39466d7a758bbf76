"""Two ways from one attitude to another."""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from flightcam.classroom.figure import Aircraft, Curve, Figure, Moment, Pane, Row, Scene, Text
from flightcam.classroom.parts import ANGLES, BODY_AXIS_LENGTH, add_aircraft, reading, world_pane
from flightcam.geometry.axis_angle import interpolate, turn_between
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import Euler, matrix_from_euler

END = ("end_roll", "end_pitch", "end_direction")
FRACTIONS = np.linspace(0, 1, 49)  # at which a route is sampled
ARRIVED = 0.97  # the fraction from which the ghost at the end is left out
SPACER = Text("            ")

Way = Callable[[Euler, Euler, float], Array]  # from a start, an end and a fraction to an orientation


class Route(NamedTuple):
    """One way from a start to an end, with its orientation and how much it has turned at each of FRACTIONS."""

    way: Way
    start: Euler
    end: Euler
    orientations: Array
    turning: Array


def blended(start: Euler, end: Euler, fraction: float) -> Array:
    """Each angle goes its own way, at a steady rate."""
    roll, pitch, direction = (a + (b - a) * fraction for a, b in zip(start, end, strict=True))
    return matrix_from_euler(roll, pitch, direction)


def turned(start: Euler, end: Euler, fraction: float) -> Array:
    """The whole aircraft turns about one axis, the shortest way."""
    return interpolate(matrix_from_euler(*start), matrix_from_euler(*end), fraction)


def build(moment: Moment) -> Figure:
    """The two ways side by side. One that the step does not show waits at the start."""
    start = moment.angles
    end = Euler(*moment.triple(END))
    blend = _route(blended, start, end)
    turn = _route(turned, start, end)
    blend_fraction = _fraction_of("blend", moment)
    turn_fraction = _fraction_of("turn", moment)

    blend_pane = _route_pane("blend the three angles", blend, blend_fraction)
    turn_pane = _route_pane("one axis-angle turn", turn, turn_fraction)
    if "turn" in moment.show:
        _add_turn_axis(turn_pane, start, end)
    totals = (*_total(moment, blend, blend_fraction), SPACER, *_total(moment, turn, turn_fraction))
    return Figure([blend_pane, turn_pane], board=(totals,), wide=True)


@lru_cache(maxsize=4)  # both ways, for the last two settings of the sliders
def _route(way: Way, start: Euler, end: Euler) -> Route:
    orientations = np.array([way(start, end, fraction) for fraction in FRACTIONS])
    angles = [0.0]
    for before, after in pairwise(orientations):
        _, angle = turn_between(before, after)
        angles.append(angle)
    return Route(way, start, end, orientations, turning=np.cumsum(angles))


def _fraction_of(name: str, moment: Moment) -> float:
    return moment.values["fraction"] if name in moment.show else 0.0


def _route_pane(caption: str, route: Route, fraction: float) -> Pane:
    """The aircraft part of the way along, the trails of its nose and wingtip, and a ghost at the end."""
    pane = world_pane(caption)
    now = route.way(route.start, route.end, fraction)
    if fraction > 0:
        samples_passed = int(fraction * (len(FRACTIONS) - 1)) + 1
        trail = np.concatenate([route.orientations[:samples_passed], [now]])
        wings = trail[:, :, 0]
        noses = trail[:, :, 1]
        pane.curves.append(Curve(BODY_AXIS_LENGTH * noses, "y", width=3.5))
        pane.curves.append(Curve(BODY_AXIS_LENGTH * wings, "x", width=3.5))
    if fraction < ARRIVED:
        pane.aircraft.append(Aircraft(route.orientations[-1], ghost=True))
    add_aircraft(pane, now, axes="XY")
    return pane


def _add_turn_axis(pane: Pane, start: Euler, end: Euler) -> None:
    axis, _ = turn_between(matrix_from_euler(*start), matrix_from_euler(*end))
    pane.arrow(-1.2 * axis, 1.4 * axis, "accent", "n", width=2.5)


def _total(moment: Moment, route: Route, fraction: float) -> Row:
    """How much the aircraft has turned so far."""
    angle = float(np.interp(fraction, FRACTIONS, route.turning))
    return reading("turned through", moment.angle(angle), "accent")


SCENE = Scene(build, sliders=(*ANGLES, *END, "fraction"), shows=("blend", "turn"), view=(-100.0, 24.0))
