"""This scene turns a point about any axis, by Rodrigues' formula.

The formula is the same in every convention, so the figure is built in the convention's own coordinates. Only at the
end is it put among that convention's world axes. In a left-handed world, the same numbers then turn clockwise.
"""

from math import cos, pi, sin
from typing import NamedTuple

import numpy as np

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.parameters import AXIS, POINT
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import (
    EQUALS,
    INK_OF,
    PLUS,
    UNIT,
    arc,
    no_axis,
    note,
    reading,
    share_done,
)
from flightcam.classroom.third_axis import with_third_axis
from flightcam.conventions import words
from flightcam.conventions.files import shipped
from flightcam.figures.board import Row, Text, grid, numbers, vector
from flightcam.figures.inks import Ink
from flightcam.figures.page import Figure
from flightcam.figures.pane import ORIGIN, Curve, Pane
from flightcam.geometry.axis_angle import (
    axis_angle_from_matrix,
    matrix_from_axis_angle,
    rodrigues_matrix_terms,
    rodrigues_terms,
    rotate,
)
from flightcam.geometry.checks import Array, as_unit_axis
from flightcam.geometry.convention import Convention
from flightcam.geometry.view import homogeneous

TERM_FORMULAS = ("(1 − cos t)(P·n) n", "cos t P", "sin t (n × P)")
TERM_INKS: tuple[Ink, ...] = ("accent", "ink", "accent")


class Construction(NamedTuple):
    """A Construction is the textbook's figure, in which P turns by t about the unit axis n and arrives at Q."""

    n: Array
    t: float
    p: Array
    q: Array
    r: Array  # the centre of P's circle, on the axis
    rp: Array  # the radius to P
    rs: Array  # the radius a quarter turn on from it


class Arrow(NamedTuple):
    """An Arrow is one vector of the derivation, with the point that it is drawn from."""

    formula: str
    start: Array
    vector: Array


def build(moment: Moment) -> Figure:
    """Show the derivation part by part: the circle, the radii, the three terms, and then the matrices."""
    if not any(moment.triple(AXIS)):
        return no_axis(moment.convention)
    turn = _construct(moment)
    pane = _axis_pane(turn, moment.convention)
    _add_points(pane, turn, moment)

    board: list[Row] = []
    if "values" in moment.show:
        board += _value_rows(turn, moment)
    board += _show_arrows(pane, turn, moment)
    if "rq" in moment.show:
        _add_parts_of_rq(pane, turn)
    if "terms" in moment.show:
        board += _show_terms(pane, turn, moment.values["grow"])
    board += _matrix_rows(turn, moment)
    wide = "matrices" in moment.show or "entries" in moment.show
    _put_in_world(pane, moment.convention)
    return Figure([pane], tuple(board), wide, _foot(moment.convention))


def _put_in_world(pane: Pane, convention: Convention) -> None:
    """Take all that the pane holds from the convention's coordinates to flightcam's, in which panes are drawn."""
    axes = convention.world_axes
    pane.curves = [curve._replace(points=curve.points @ axes) for curve in pane.curves]
    pane.labels = [label._replace(at=label.at @ axes) for label in pane.labels]
    pane.circle_axes = [axis @ axes for axis in pane.circle_axes]
    pane.centre = pane.centre @ axes


def _foot(convention: Convention) -> str:
    """Say which way a positive t turns."""
    sense = f"{words.sense(convention, 1)} positive"
    if convention == shipped("flightcam"):
        return f"right-hand rule · {sense}"
    return f"{convention.name} · {sense}"


def _construct(moment: Moment) -> Construction:
    n = np.array(as_unit_axis(moment.triple(AXIS)))
    t = moment.values["angle"]
    p = np.array(moment.triple(POINT))
    r = p.dot(n) * n
    return Construction(n, t, p, q=rotate(p, n, t), r=r, rp=p - r, rs=np.cross(n, p))


def _axis_pane(turn: Construction, convention: Convention) -> Pane:
    """Draw the fixed axes and the axis n, scaled so that the origin and the whole circle are in view."""
    size = max(float(np.linalg.norm(turn.p)), 0.5)
    radius = float(np.linalg.norm(turn.rp))
    up = convention.world_axes @ UNIT["z"]
    pane = Pane(centre=0.55 * turn.r + 0.06 * size * up, reach=0.66 * size + 0.25 * radius, circle_axes=[turn.n])
    for letter, axis in UNIT.items():
        pane.arrow(ORIGIN, 0.3 * size * axis, INK_OF[letter], letter, width=1.5)
    pane.line(-0.2 * size * turn.n, 1.1 * size * turn.n, "soft", width=2, dashed=True)
    pane.arrow(1.05 * size * turn.n, 1.2 * size * turn.n, "soft", "n", width=3)
    return pane


def _add_points(pane: Pane, turn: Construction, moment: Moment) -> None:
    """Draw O and P and, as the step asks, the circle, the arc to Q, and each point that a formula names."""
    shown = set(moment.show)
    pane.dot(ORIGIN, "ink", "O")
    pane.dot(turn.p, "ink", "P")
    if "circle" in moment.show:
        pane.curves.append(Curve(arc(turn.p, turn.n, 2 * pi), "soft", width=2))
    if "q" in moment.show:
        pane.curves.append(Curve(arc(turn.p, turn.n, turn.t), "accent", width=3.5))
    if shown & {"q", "rq", "terms"}:
        pane.dot(turn.q, "accent", "Q")
    if shown & {"or", "rp", "rs", "rq"}:
        pane.dot(turn.r, "ink", "R")
    if shown & {"rs", "rq"}:
        pane.dot(turn.r + turn.rs, "ink", "S")


def _value_rows(turn: Construction, moment: Moment) -> list[Row]:
    rows = [reading("n =", vector(turn.n, 3)), reading("P =", vector(turn.p, 3))]
    if "q" in moment.show:
        rows.append(reading("Q =", vector(turn.q, 3), "accent"))
    return rows


def _show_arrows(pane: Pane, turn: Construction, moment: Moment) -> list[Row]:
    """Draw the arrows that the step lists, and return their rows. The last one stands out, and grows."""
    arrows = {
        "or": Arrow("OR = (P·n) n", ORIGIN, turn.r),
        "rp": Arrow("RP = P − OR", turn.r, turn.rp),
        "rs": Arrow("RS = n × P", turn.r, turn.rs),
        "rq": Arrow("RQ = cos t RP + sin t RS", turn.r, turn.q - turn.r),
    }
    names = [name for name in moment.show if name in arrows]
    rows: list[Row] = []
    for name in names:
        arrow = arrows[name]
        newest = name == names[-1]
        ink: Ink = "accent" if newest else "ink"
        share = moment.values["grow"] if newest else 1
        pane.arrow(arrow.start, arrow.start + arrow.vector * share, ink)
        rows += _vector_rows(arrow.formula, arrow.vector, ink)
    return rows


def _add_parts_of_rq(pane: Pane, turn: Construction) -> None:
    """Draw dashed lines from Q to its feet on the two radii."""
    pane.line(turn.r + cos(turn.t) * turn.rp, turn.q, "soft", width=2, dashed=True)
    pane.line(turn.r + sin(turn.t) * turn.rs, turn.q, "soft", width=2, dashed=True)


def _show_terms(pane: Pane, turn: Construction, grow: float) -> list[Row]:
    """Draw the formula's three terms head to tail, growing one after another, and return their rows."""
    tail = ORIGIN
    rows: list[Row] = []
    for place, term in enumerate(rodrigues_terms(turn.p, turn.n, turn.t)):
        number = str(place + 1)
        ink = TERM_INKS[place]
        share = share_done(3 * grow, place)
        if share > 0:
            pane.arrow(tail, tail + share * term, ink, number, along=0.5)
        rows += _vector_rows(f"{number}:  {TERM_FORMULAS[place]}", term, ink)
        tail = tail + term
    return [*rows, reading("Q =", vector(turn.q), "accent")]


def _vector_rows(formula: str, value: Array, ink: Ink) -> list[Row]:
    """Write a formula, with its value under it."""
    return [(Text(formula, ink),), (Text(vector(value), "soft", mono=True),)]


def _matrix_rows(turn: Construction, moment: Moment) -> list[Row]:
    """Write the same turn as a matrix, in whichever ways the step asks."""
    m = matrix_from_axis_angle(turn.n, turn.t)
    rows: list[Row] = []
    if "matrices" in moment.show:
        rows += _sum_rows(m, turn)
    if "entries" in moment.show:
        rows += _entry_rows(turn.n)
    if "signs" in moment.show:
        rows += _sign_rows(m, turn, moment)
    if "inverse" in moment.show:
        rows += _inverse_rows(m, moment)
    return rows


def _sum_rows(m: Array, turn: Construction) -> list[Row]:
    """Write a matrix for each term, and their sum as a 4x4."""
    along, shrunk, across = rodrigues_matrix_terms(turn.n, turn.t)
    first = numbers(along, caption="(1 − cos t) n nᵀ")
    second = numbers(shrunk, caption="cos t I")
    third = numbers(across, caption="sin t [n]×")
    total = numbers(homogeneous(m), inks=("accent",) * 4)
    return [(first, PLUS, second, PLUS, third), (EQUALS, total)]


def _entry_rows(n: Array) -> list[Row]:
    """Write the matrix in symbols, and what the symbols stand for."""
    return [
        (grid(symbolic_matrices.RODRIGUES),),
        note(f"n = (x, y, z) = {vector(n)}"),
        note("c = cos t,  s = sin t,  k = 1 − c"),
    ]


def _sign_rows(m: Array, turn: Construction, moment: Moment) -> list[Row]:
    """Write the matrix above the convention's single turn about the axis that is nearest to n."""
    convention = with_third_axis(moment.convention)
    nearest = int(np.abs(turn.n).argmax())
    [single] = [each for each in convention.turns if each.axis == "xyz"[nearest]]
    angle = single.sign * float(np.sign(turn.n[nearest])) * turn.t
    rows: list[Row] = [
        (numbers(m, caption=f"t = {moment.angle(turn.t)}"),),
        (numbers(single.matrix(angle), caption=words.factor_name(convention, single, moment.angle(angle))),),
    ]
    if np.count_nonzero(turn.n) > 1:
        rows.append(note(f"they agree only if n lies along {single.axis}"))
    return rows


def _inverse_rows(m: Array, moment: Moment) -> list[Row]:
    """Write the matrix, and the axis and angle that are read back from it."""
    axis, angle = axis_angle_from_matrix(m)
    return [
        (numbers(m, decimals=3),),
        reading("n =", vector(axis, 3), "accent"),
        reading("t =", moment.angle(angle), "accent"),
    ]


SCENE = Scene(
    build,
    sliders=("angle", *AXIS, *POINT, "grow"),
    shows=("circle", "q", "values", "or", "rp", "rs", "rq", "terms", "matrices", "entries", "signs", "inverse"),
    view=(-66.0, 26.0),
)
