"""From three axes back to three angles."""

from math import asin, atan2
from typing import NamedTuple

import numpy as np

from flightcam.classroom.figure import AXIS_INKS, Aircraft, Figure, Moment, Pane, Row, Scene, Text, numbers
from flightcam.classroom.parts import (
    ANGLES,
    BODY_AXIS_LENGTH,
    INK_OF,
    Road,
    add_aircraft,
    angle_between,
    note,
    reading,
    road,
    world_pane,
)
from flightcam.geometry.axis_angle import matrix_from_axis_angle
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import Euler, euler_from_axes, euler_solutions, matrix_from_euler
from flightcam.geometry.notation import fixed


class Formula(NamedTuple):
    """How one angle is read from the matrix."""

    text: str
    function: str
    entries: tuple[tuple[int, int], ...]  # the (row, column) of each argument
    sign: int = 1  # of the arguments


FORMULAS = {
    "pitch": Formula("p = asin(−Yz)", "asin", entries=((2, 1),), sign=-1),
    "roll": Formula("r = atan2(Xz, Zz)", "atan2", entries=((2, 0), (2, 2))),
    "direction": Formula("d = atan2(Yx, Yy)", "atan2", entries=((0, 1), (1, 1))),
}


def textbook_angles(m: Array) -> Euler:
    """The formulas to teach. They fail near the poles, which is why the library does not use them."""
    sin_pitch = max(-1.0, min(1.0, -m[2, 1]))  # rounding can take it just past ±1
    return Euler(roll=atan2(m[2, 0], m[2, 2]), pitch=asin(sin_pitch), direction=atan2(m[0, 1], m[1, 1]))


def with_rounding_noise(m: Array) -> Array:
    """The same rotation after a turn there and back, which leaves errors in the last digits."""
    detour = matrix_from_axis_angle((1, 2, 3), 1.0)
    return detour.T @ (detour @ m)


def build(moment: Moment) -> Figure:
    """An aircraft's axes, their matrix, and the formulas that the step lists. The last of them is worked out."""
    m = matrix_from_euler(*moment.angles)
    if "both" in moment.show:
        return _both_solutions(moment, m)
    pane = world_pane()
    add_aircraft(pane, m, axes="XYZ")
    names = [name for name in moment.show if name in FORMULAS]
    board = [_matrix_row(m, names)]
    board += _show_formulas(pane, m, names, moment)
    if "noise" in moment.show:
        noisy = with_rounding_noise(m)
        _add_textbook_ghost(pane, noisy)
        board += _error_rows(noisy)
    return Figure([pane], tuple(board))


def _both_solutions(moment: Moment, m: Array) -> Figure:
    """Two aircraft that reach one orientation by different angles."""
    first, second = (_road_of(angles, moment) for angles in euler_solutions(m))
    apart = angle_between(moment, first.orientation, second.orientation)
    return Figure([first.pane, second.pane], board=(apart,), wide=True)


def _road_of(angles: Euler, moment: Moment) -> Road:
    r, p, d = map(moment.angle, angles)
    return road(angles, "yxz", moment.values["turns"], f"r {r},  p {p},  d {d}")


def _matrix_row(m: Array, names: list[str]) -> Row:
    """The matrix, with the entries of the last formula picked out."""
    lit = FORMULAS[names[-1]].entries if names else ()
    return (numbers(m, AXIS_INKS, "X          Y          Z", lit, decimals=3),)


def _show_formulas(pane: Pane, m: Array, names: list[str], moment: Moment) -> list[Row]:
    """A row for each formula and its answer. The last one also has its numbers filled in, and drawn in the pane."""
    found = euler_from_axes(*m.T)
    rows: list[Row] = []
    for name in names:
        formula = FORMULAS[name]
        answer = moment.angle(getattr(found, name))
        rows.append((Text(f"{formula.text} = {answer}", INK_OF[name]),))
        if name == names[-1]:
            arguments = ", ".join(fixed(formula.sign * m[entry], 3) for entry in formula.entries)
            rows.append(note(f"{formula.function}({arguments})"))
            _add_coordinates(pane, m, formula)
    return rows


def _add_coordinates(pane: Pane, m: Array, formula: Formula) -> None:
    """A line for each entry that the formula reads, since an entry is one coordinate of an axis's tip."""
    for row, column in formula.entries:
        tip = BODY_AXIS_LENGTH * m[:, column]
        foot = tip.copy()
        foot[row] = 0
        pane.line(tip, foot, "accent", width=3.5)


def _add_textbook_ghost(pane: Pane, noisy: Array) -> None:
    """The aircraft as the textbook's angles rebuild it."""
    pane.aircraft.append(Aircraft(matrix_from_euler(*textbook_angles(noisy)), ghost=True))


def _error_rows(noisy: Array) -> list[Row]:
    """How well the textbook's angles and the library's rebuild the matrix."""
    return [
        note("worst error in the rebuilt matrix"),
        reading("these formulas", _worst_error(textbook_angles(noisy), noisy), "accent"),
        reading("r first, then d from the rest", _worst_error(euler_from_axes(*noisy.T), noisy), "accent"),
    ]


def _worst_error(angles: Euler, m: Array) -> str:
    error = np.abs(matrix_from_euler(*angles) - m).max()
    return f"{error:.1g}".replace("-", "−")


SCENE = Scene(build, sliders=(*ANGLES, "turns"), shows=(*FORMULAS, "both", "noise"), view=(-20.0, 26.0))
