"""A point turned about any axis."""

from math import cos, pi, sin

import numpy as np

from flightcam.classroom import symbols
from flightcam.classroom.figure import ORIGIN, Curve, Figure, Moment, Pane, Row, Scene, Text, grid, numbers, vector
from flightcam.classroom.parts import INK_OF, UNIT, arc, complaint, reading
from flightcam.geometry.axis_angle import (
    axis_angle_from_matrix,
    matrix_from_axis_angle,
    rodrigues_matrix_terms,
    rodrigues_terms,
    rotate,
)
from flightcam.geometry.checks import Array, as_unit_axis
from flightcam.geometry.euler import rotation_x
from flightcam.geometry.view import homogeneous

AXIS, POINT = ("axis_x", "axis_y", "axis_z"), ("point_x", "point_y", "point_z")
CONVENTION = "right-hand rule · counter-clockwise positive"
PLUS, EQUALS = Text("+"), Text("=")


def build(moment: Moment) -> Figure:
    if not any(moment.triple(*AXIS)):
        return complaint("a zero axis has no direction")
    show, t = moment.show, moment.values["angle"]
    n, p = np.array(as_unit_axis(moment.triple(*AXIS))), np.array(moment.triple(*POINT))
    r, q = p.dot(n) * n, rotate(p, n, t)
    rp, rs, size = p - r, np.cross(n, p), max(float(np.linalg.norm(p)), 0.5)
    pane, board = (
        Pane(centre=0.55 * r + (0, 0, 0.06 * size), reach=0.66 * size + 0.25 * float(np.linalg.norm(rp))),
        list[Row](),
    )
    for letter, axis in UNIT.items():
        pane.arrow(ORIGIN, 0.3 * size * axis, INK_OF[letter], letter, 1.5)
    pane.line(-0.2 * size * n, 1.1 * size * n, "soft", 2, dashed=True)
    pane.arrow(1.05 * size * n, 1.2 * size * n, "soft", "n", 3)
    pane.dot(ORIGIN, "ink", "O")
    pane.dot(p, "ink", "P")
    if "circle" in show:
        pane.curves.append(Curve(arc(p, n, 2 * pi), "soft", 2))
    if "q" in show:
        pane.curves.append(Curve(arc(p, n, t), "accent", 3.5))
        pane.dot(q, "accent", "Q")
    if "values" in show:
        board += [reading("n =", vector(n, 3)), reading("P =", vector(p, 3))]
        board += [reading("Q =", vector(q, 3), "accent")] if "q" in show else []
    if "or" in show:
        pane.dot(r, "ink", "R")
    if "rs" in show:
        pane.dot(r + rs, "ink", "S")
    pieces = {
        "or": (ORIGIN, r, "OR = (P·n) n"),
        "rp": (r, rp, "RP = P − OR"),
        "rs": (r, rs, "RS = n × P"),
        "rq": (r, q - r, "RQ = cos t RP + sin t RS"),
    }
    named = [name for name in show if name in pieces]
    for name in named:
        start, arrow, formula = pieces[name]
        newest = name == named[-1]
        pane.arrow(start, start + arrow * (moment.values["grow"] if newest else 1), "accent" if newest else "ink")
        board += [(Text(formula, "accent" if newest else "ink"),), (Text(vector(arrow), "soft", mono=True),)]
    if "rq" in show:
        pane.line(r + cos(t) * rp, q, "soft", 2, dashed=True)
        pane.line(r + sin(t) * rs, q, "soft", 2, dashed=True)
    if "terms" in show:
        board += _terms(pane, rodrigues_terms(p, n, t), q, moment.values["grow"])
    matrices = _matrices(moment, n, t)
    return Figure([pane], (*board, *matrices), wide=bool({"matrices", "entries"} & set(show)), convention=CONVENTION)


def _terms(pane: Pane, terms: tuple[Array, Array, Array], q: Array, grow: float) -> list[Row]:
    tail, rows = ORIGIN, list[Row]()
    for i, (term, formula) in enumerate(zip(terms, ("(1 − cos t)(P·n) n", "cos t P", "sin t (n × P)"), strict=True)):
        if (share := min(3 * grow - i, 1.0)) > 0:
            pane.arrow(tail, tail + share * term, "accent" if i % 2 == 0 else "ink", str(i + 1), along=0.5)
        tail = tail + term
        rows += [
            (Text(f"{i + 1}:  {formula}", "accent" if i % 2 == 0 else "ink"),),
            (Text(vector(term), "soft", mono=True),),
        ]
    return [*rows, reading("Q =", vector(q), "accent")]


def _matrices(moment: Moment, n: Array, t: float) -> list[Row]:
    m, rows = matrix_from_axis_angle(n, t), list[Row]()
    if "matrices" in moment.show:
        along, shrunk, across = rodrigues_matrix_terms(n, t)
        rows += [
            (
                numbers(along, caption="(1 − cos t) n nᵀ"),
                PLUS,
                numbers(shrunk, caption="cos t I"),
                PLUS,
                numbers(across, caption="sin t [n]×"),
            ),
            (EQUALS, numbers(homogeneous(m), ("accent",) * 4)),
        ]
    if "entries" in moment.show:
        rows += [
            (grid(symbols.RODRIGUES),),
            (Text(f"n = (x, y, z) = {vector(n)}", "soft"),),
            (Text("c = cos t,  s = sin t,  k = 1 − c", "soft"),),
        ]
    if "signs" in moment.show:
        rows += [
            (numbers(m, caption=f"t = {moment.angle(t)}"),),
            (numbers(rotation_x(-t), caption=f"Rx({moment.angle(-t)})"),),
        ]
    if "inverse" in moment.show:
        axis, angle = axis_angle_from_matrix(m)
        rows += [
            (numbers(m, decimals=3),),
            reading("n =", vector(axis, 3), "accent"),
            reading("t =", moment.angle(angle), "accent"),
        ]
    return rows


SCENE = Scene(
    build,
    ("angle", *AXIS, *POINT, "grow"),
    ("circle", "q", "values", "or", "rp", "rs", "rq", "terms", "matrices", "entries", "signs", "inverse"),
    (-66.0, 26.0),
)
