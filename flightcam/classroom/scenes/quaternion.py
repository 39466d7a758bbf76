"""This scene shows a quaternion as an axis and half an angle: q and -q, its matrix, and the product of two."""

from math import cos, pi, sin, tau
from typing import NamedTuple

import numpy as np

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.parameters import AXIS, NEXT_AXIS
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import (
    EQUALS,
    arc,
    no_axis,
    note,
    path_of_turn,
    reading,
    share_done,
    world_pane,
)
from flightcam.conventions import words
from flightcam.conventions.files import shipped
from flightcam.figures.board import Row, Text, grid, numbers, vector
from flightcam.figures.inks import AXIS_INKS, Ink
from flightcam.figures.page import Figure
from flightcam.figures.pane import ORIGIN, Aircraft, Curve, Label, Pane, flat, flat_pane
from flightcam.geometry.axis_angle import axis_angle_from_matrix, matrix_from_axis_angle
from flightcam.geometry.checks import Array, as_unit_axis
from flightcam.geometry.convention import Convention
from flightcam.geometry.series import product

VISIBLE_TURN = 0.02  # radians
PARTS_OF_ONE_TURN = ("turn", "circle", "half", "rodrigues", "matrix", "q", "negative")


class AxisAngle(NamedTuple):
    """An AxisAngle is a turn by t about the unit axis n, in the convention's coordinates."""

    n: Array
    t: float

    @property
    def q(self) -> Array:
        """Return the quaternion as w, x, y, z. Past half a turn w is negative, and is left so."""
        return np.array([cos(self.t / 2), *(self.n * sin(self.t / 2))])

    @property
    def matrix(self) -> Array:
        return matrix_from_axis_angle(self.n, self.t)

    @property
    def other_way(self) -> "AxisAngle":
        """Return the turn that reaches the same orientation by going round the other way."""
        return AxisAngle(self.n, self.t - tau if self.t >= 0 else self.t + tau)


def build(moment: Moment) -> Figure:
    """Show one turn beside the circle that its quaternion moves on, or else two turns and their product."""
    convention = moment.convention
    if not any(moment.triple(AXIS)):
        return no_axis(convention)
    turn = AxisAngle(np.array(as_unit_axis(moment.triple(AXIS))), moment.values["angle"])
    if "product" in moment.show or "swapped" in moment.show:
        if not any(moment.triple(NEXT_AXIS)):
            return no_axis(convention)
        following = AxisAngle(np.array(as_unit_axis(moment.triple(NEXT_AXIS))), moment.values["next_angle"])
        return _two_turns(moment, turn, following)

    panes = [_turn_pane(moment, turn)]
    if "circle" in moment.show:
        panes.append(_circle_pane(turn, with_negative="negative" in moment.show))
    wide = len(panes) > 1 or "matrix" in moment.show
    return Figure(panes, _rows(moment, turn), wide, foot(convention))


def foot(convention: Convention) -> str:
    """Return the words at the foot. No Euler angles are in play, so they give the sense of t."""
    text = f"{convention.quaternion_order} · {words.sense(convention, 1)} positive"
    return text if convention == shipped("flightcam") else f"{convention.name} · {text}"


def _add_turn(pane: Pane, convention: Convention, start: Array, turn: AxisAngle, ink: Ink, name: str = "") -> None:
    """Draw the path of a turn from the matrix `start`, and its axis if that has a name."""
    axis = turn.n @ convention.world_axes
    if name:
        pane.arrow(-0.9 * axis, 1.2 * axis, ink, name, width=2.5)
    if abs(turn.t) > VISIBLE_TURN:
        path = path_of_turn(convention.to_orientation(start), axis, convention.handedness * turn.t)
        pane.curves.append(Curve(path, ink, width=3.5, head=True))
        pane.circle_axes.append(axis)


def _turn_pane(moment: Moment, turn: AxisAngle) -> Pane:
    convention = moment.convention
    pane = world_pane(convention)
    _add_turn(pane, convention, np.eye(3), turn, "accent", "n")
    if "negative" in moment.show:
        _add_turn(pane, convention, np.eye(3), turn.other_way, "ink")
    pane.aircraft.append(Aircraft(convention.to_orientation(turn.matrix)))
    pane.aircraft.append(Aircraft(convention.at_zero, ghost=True))
    return pane


def _circle_pane(turn: AxisAngle, with_negative: bool) -> Pane:
    """Draw the plane of w and n, in which q goes round half as fast as the aircraft."""
    pane = flat_pane(reach=1.45)
    toward_us = np.array([0.0, -1.0, 0.0])
    pane.arrow(flat(-1.15, 0), flat(1.3, 0), "soft", "w", width=1.5)
    pane.arrow(flat(0, -1.15), flat(0, 1.25), "soft", "v, along n", width=1.5)
    pane.curves.append(Curve(arc(flat(1, 0), toward_us, tau), "soft", width=2))
    pane.keep_clear.append(pane.curves[-1].points)

    half = turn.t / 2
    q = flat(cos(half), sin(half))
    pane.line(q, flat(cos(half), 0), "soft", dashed=True)
    pane.line(q, flat(0, sin(half)), "soft", dashed=True)
    pane.line(ORIGIN, q, "accent", width=4.5)
    pane.dot(q, "accent", "q")
    if abs(half) > pi / 12:  # when there is room for its name
        pane.curves.append(Curve(arc(flat(0.32, 0), toward_us, half), "accent", width=2.5, head=True))
        pane.labels.append(Label("t/2", 0.36 * flat(cos(half / 2), sin(half / 2)), "accent"))
    if with_negative:
        pane.line(ORIGIN, -q, "ink", width=4.5)
        pane.dot(-q, "ink", "−q")
    return pane


def _rows(moment: Moment, turn: AxisAngle) -> tuple[Row, ...]:
    convention = moment.convention
    rows: list[Row] = []
    if "turn" in moment.show:
        rows += [reading("n =", vector(turn.n), "accent"), reading("t =", moment.angle(turn.t), "accent")]
    if "half" in moment.show:
        rows.append((Text("w = cos(t/2),     v = (x, y, z) = n sin(t/2)"),))
        rows.append(note("w² + x² + y² + z² = 1"))
    if "rodrigues" in moment.show:
        rows.append((Text("Q = P + sin t (n × P) + (1 − cos t) n × (n × P)"),))
        rows.append(note("sin t = 2 sin(t/2) cos(t/2),     1 − cos t = 2 sin²(t/2)"))
        rows.append((Text("Q = P + 2w (v × P) + 2 v × (v × P)", "accent"),))
    if "matrix" in moment.show:
        rows.append((Text("M"), EQUALS, grid(symbolic_matrices.FROM_QUATERNION, AXIS_INKS)))
        rows.append((EQUALS, numbers(turn.matrix, AXIS_INKS)))
    if "q" in moment.show:
        rows.append(_quaternion_row(convention, "q", turn.q, "accent"))
    if "negative" in moment.show:
        rows.append(_quaternion_row(convention, "−q", turn.other_way.q, "ink"))
    return tuple(rows)


def _quaternion_row(convention: Convention, name: str, q: Array, ink: Ink) -> Row:
    """Write a quaternion with its parts in the convention's order."""
    return reading(f"{name} =", vector(convention.in_own_order(q)), ink)


def _two_turns(moment: Moment, first: AxisAngle, second: AxisAngle) -> Figure:
    """Show q1 and then q2, both about fixed axes. The part "swapped" puts the other order beside them."""
    convention = moment.convention
    one = _NamedTurn(first, "1", "accent")
    two = _NamedTurn(second, "2", "ink")
    pane, q = _one_after_another(moment, one, two)
    if "swapped" in moment.show:
        swapped, other_q = _one_after_another(moment, two, one)
        pane.caption, swapped.caption = ("1, then 2",), ("2, then 1",)
        pane.board = (_quaternion_row(convention, "q2 q1", q, "ink"),)
        swapped.board = (_quaternion_row(convention, "q1 q2", other_q, "ink"),)
        return Figure([pane, swapped], convention=foot(convention))

    axis, angle = axis_angle_from_matrix(convention.matrix_from_quaternion(convention.in_own_order(q)))
    if moment.values["grow"] == 1:
        along = axis @ convention.world_axes
        pane.arrow(ORIGIN, 1.3 * along, "soft", "both", width=2.5)
    board = (
        _quaternion_row(convention, "q1", first.q, one.ink),
        _quaternion_row(convention, "q2", second.q, two.ink),
        note("w = w2 w1 − v2 · v1"),
        note("v = w2 v1 + w1 v2 + v2 × v1"),
        _quaternion_row(convention, "q2 q1", q, "ink"),
        (Text(moment.angle(angle)), Text("about"), Text(vector(axis))),
    )
    return Figure([pane], board, convention=foot(convention))


class _NamedTurn(NamedTuple):
    """A _NamedTurn is one of two turns, with its number and its ink."""

    turn: AxisAngle
    name: str
    ink: Ink


def _one_after_another(moment: Moment, *turns: _NamedTurn) -> tuple[Pane, Array]:
    """Return the pane as far as `grow` has got, and the quaternion of both whole turns."""
    convention = moment.convention
    pane = world_pane(convention)
    m = np.eye(3)
    q = np.array([1.0, 0, 0, 0])
    for place, (turn, name, ink) in enumerate(turns):
        so_far = AxisAngle(turn.n, turn.t * share_done(len(turns) * moment.values["grow"], place))
        _add_turn(pane, convention, m, so_far, ink, name)
        m = so_far.matrix @ m
        q = product(turn.q, q)
    pane.aircraft.append(Aircraft(convention.to_orientation(m)))
    return pane, q


SCENE = Scene(
    build,
    sliders=(*AXIS, "angle", *NEXT_AXIS, "next_angle", "grow"),
    shows=(*PARTS_OF_ONE_TURN, "product", "swapped"),
    replaces={"swapped": (*PARTS_OF_ONE_TURN, "product"), "product": PARTS_OF_ONE_TURN},
)
