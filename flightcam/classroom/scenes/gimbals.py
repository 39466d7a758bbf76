"""This scene shows three nested rings, and gimbal lock."""

from math import inf, pi, sqrt

import numpy as np

from flightcam.classroom.parameters import ANGLES
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import INNER, MIDDLE, OUTER, angle_readings, arc, note, reading, turn_ink
from flightcam.figures.board import Meter, Row, Text
from flightcam.figures.page import Figure
from flightcam.figures.pane import ORIGIN, Aircraft, Curve, Pane
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.notation import fixed

FULL_METER = 12.0  # the rate that fills a meter
ENDLESS_RATE = 1e5  # and the rate from which it reads ∞
RADII = (0.8, 1.02, 1.25, 1.5)  # of the inner, middle and outer ring, and of what holds the outer one
# Round the nose, the wingtips and the tail, and across the middle.
AIRCRAFT_OUTLINE = 0.75 * np.array(
    [[0, 1, 0], [1, 0, 0], [0.4, -1, 0], [-0.4, -1, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0]]
)


def build(moment: Moment) -> Figure:
    """Show an aircraft in its rings. The outermost turns the other two with it, so its angle acts last."""
    convention = moment.convention
    inner_pins, middle_pins, outer_pins = _pins(convention, moment.angles)
    across_inner = _turned_to_world(convention, moment.matrix, MIDDLE)  # its ring lies across this axis too

    pane = Pane(reach=1.6)
    _add_ring(pane, convention, OUTER, outer_pins, middle_pins)
    _add_ring(pane, convention, MIDDLE, middle_pins, inner_pins)
    # At the lock the inner pins meet the outer ones, so the inner ring's name goes on its far pin.
    _add_ring(pane, convention, INNER, -inner_pins if inner_pins @ outer_pins > 1e-9 else inner_pins, across_inner)
    pane.aircraft.append(Aircraft(moment.orientation))
    pane.keep_clear.append(AIRCRAFT_OUTLINE @ moment.orientation.T)

    board: list[Row] = []
    if "meter" in moment.show:
        board += _meter_rows(moment)
        if not convention.game_signs:  # where "sideways" would mislead
            pane.arrow(ORIGIN, 1.4 * np.cross(middle_pins, inner_pins), "accent", "n", width=2.5)
    if "family" in moment.show:
        board += _family_rows(moment)
    return Figure([pane], tuple(board))


def rates_needed(room_to_lock: float) -> tuple[float, float]:
    """Return the rates of the outer and inner ring that turn the aircraft in the middle ring's plane at a rate of 1."""
    if room_to_lock <= 1e-9:
        return inf, inf
    return 1 / room_to_lock, sqrt(1 - room_to_lock**2) / room_to_lock


def _pins(convention: Convention, angles: tuple[float, float, float]) -> tuple[Array, Array, Array]:
    """Return the axis of each ring, as the rings outside it have turned it."""
    _, middle, outer = angles
    return (
        _turned_to_world(convention, convention.matrix((0, middle, outer)), INNER),
        _turned_to_world(convention, convention.matrix((0, 0, outer)), MIDDLE),
        _turned_to_world(convention, np.eye(3), OUTER),
    )


def _turned_to_world(convention: Convention, m: Array, place: int) -> Array:
    """Return where one of the convention's matrices takes a turn's axis, in the pane's coordinates."""
    return m[:, "xyz".index(convention.turns[place].axis)] @ convention.world_axes


def _add_ring(pane: Pane, convention: Convention, place: int, pins: Array, across: Array) -> None:
    """Draw the ring through two axes, its two pins, the line between them, and its name on one of them."""
    ink = turn_ink(convention, place)
    on_ring = RADII[place] * pins
    on_holder = RADII[place + 1] * pins
    circle = arc(on_ring, np.cross(pins, across), 2 * pi)
    pane.curves.append(Curve(circle, ink, width=7))
    pane.circle_axes.append(np.cross(pins, across))
    pane.line(-on_ring, -on_holder, ink, width=11)
    pane.line(on_ring, on_holder, ink, width=11)
    pane.line(-on_ring, on_ring, ink, width=2, dashed=True)
    pane.keep_clear += [circle, np.array([-on_holder, on_holder])]
    pane.dot(on_holder, ink, convention.turns[place].name)


def _meter_rows(moment: Moment) -> list[Row]:
    convention = moment.convention
    outer_rate, inner_rate = rates_needed(convention.room_to_lock(moment.angles))
    symbol = convention.turns[MIDDLE].symbol
    if convention.repeats_an_axis:
        outer_formula, inner_formula = f"1 / |sin {symbol}|", f"1 / |tan {symbol}|"
    else:
        outer_formula, inner_formula = f"1 / |cos {symbol}|", f"|tan {symbol}|"
    return [
        note("to swing sideways at a rate of 1" if convention.game_signs else "to turn about n at a rate of 1"),
        *_rate_rows(convention, OUTER, outer_formula, outer_rate),
        *_rate_rows(convention, INNER, inner_formula, inner_rate),
    ]


def _rate_rows(convention: Convention, place: int, formula: str, rate: float) -> list[Row]:
    ink = turn_ink(convention, place)
    words = (Text(convention.turns[place].name, ink), Text("must turn at", ink), Text(formula, ink))
    meter = Meter(min(rate / FULL_METER, 1.0), _written_rate(rate), ink)
    return [words, (meter,)]


def _written_rate(rate: float) -> str:
    if rate >= ENDLESS_RATE:
        return "∞"
    return fixed(rate, 2 if rate < 100 else 0)


def _family_rows(moment: Moment) -> list[Row]:
    """Write the three angles, and the one combination of two of them that counts at the nearer lock."""
    convention = moment.convention
    inner, _, outer = convention.turns
    sign = "+" if convention.lock_sign(moment.angles[MIDDLE]) > 0 else "−"
    total = reading(
        f"{outer.symbol} {sign} {inner.symbol}", moment.angle(convention.lock_total(moment.angles)), "accent"
    )
    return [*angle_readings(moment, convention, moment.angles), total]


SCENE = Scene(build, sliders=ANGLES, shows=("meter", "family"), view=(-32.0, 20.0), around_the_lock=True)
