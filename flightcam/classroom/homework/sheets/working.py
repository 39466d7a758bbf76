"""This module solves each kind of question for the teacher's key, by the steps that a student would take."""

from math import degrees
from typing import NamedTuple

import numpy as np

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.convert.check.comparison import direction_of
from flightcam.classroom.homework.sheets.questions import SheetQuestion, written_number, written_vector
from flightcam.conventions.words import body_parts, factor_name, product_name
from flightcam.geometry.axis_angle import axis_angle_from_matrix, rodrigues_terms
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.sequences import Triple


class Solution(NamedTuple):
    """A Solution is a question's answer, as a student would write it, and the lines that lead to it."""

    answer: str
    working: list[str]


def solution_of(question: SheetQuestion) -> Solution:
    solvers = {
        "direction": _direction,
        "other angles": _other_angles,
        "angles from axes": _angles_from_axes,
        "gimbal lock": _gimbal_lock,
        "turn about an axis": _turn_about_an_axis,
        "single angle": _single_angle,
    }
    return solvers[question.kind](question, question.given.convention)


def _direction(question: SheetQuestion, convention: Convention) -> Solution:
    vector = direction_of(question.asks_for, np.eye(3), convention)
    lines = [f"The {question.asks_for} starts along {written_vector(vector)}."]
    for turn, angle in zip(convention.turns, convention.from_typed(question.given.values), strict=True):
        if angle:
            vector = turn.matrix(angle) @ vector
            lines.append(f"{factor_name(convention, turn, _in_degrees(angle))} takes it to {written_vector(vector)}.")
    return Solution(written_vector(vector), lines)


def _other_angles(question: SheetQuestion, convention: Convention) -> Solution:
    inner, middle, outer = (turn.name for turn in convention.turns)
    _, other = convention.solutions(question.matrix)
    new_middle = f"−{middle}" if convention.repeats_an_axis else f"180° − {middle}"
    rule = f"Add 180° to {inner} and to {outer}, and put {new_middle} for {middle}. Then bring each within ±180°."
    return Solution(_written_angles(other, convention), [rule])


def _angles_from_axes(question: SheetQuestion, convention: Convention) -> Solution:
    m = question.matrix
    wing, nose, top = (written_vector(direction_of(part, m, convention)) for part in ("right wing", "nose", "top"))
    cross = f"{wing} × {nose}" if convention.handedness > 0 else f"{nose} × {wing}"
    columns = [f"{letter} = {written_vector(column)}" for letter, column in zip("XYZ", m.T, strict=True)]
    lines = [
        f"The top points along {cross} = {top}.",
        "The columns of M are the {}, the {} and the {}:".format(*body_parts(convention)),
        ", ".join(columns),
    ]
    angles = convention.angles(m)
    for turn, formula, angle in zip(convention.turns, symbolic_matrices.formulas(convention), angles, strict=True):
        values = ", ".join(written_number(entry.value(m)) for entry in formula.entries)
        lines.append(f"{turn.name} = {formula.text} = {formula.function}({values}) = {_in_degrees(angle)}")
    return Solution(_written_angles(angles, convention), lines)


def _gimbal_lock(question: SheetQuestion, convention: Convention) -> Solution:
    inner, middle, outer = (turn.name for turn in convention.turns)
    angles = convention.from_typed(question.given.values)
    _, pole, _ = angles
    total = convention.lock_total(angles)
    sign = "+" if convention.lock_sign(pole) > 0 else "−"
    lines = [
        f"With {middle} = {_in_degrees(pole)}, the first turn and the last are about one line.",
        f"So only {outer} {sign} {inner} counts, and that is {_in_degrees(total)}.",
    ]
    return Solution(_written_angles((0, pole, total), convention), lines)


def _turn_about_an_axis(question: SheetQuestion, convention: Convention) -> Solution:
    *axis, angle = question.given.values
    point = direction_of(question.asks_for, np.eye(3), convention)
    along, shrunk, across = rodrigues_terms(point, axis, angle)
    lines = [
        f"n = {written_vector(np.array(axis))} / √3, P = {written_vector(point)}, cos t = −1/2 and sin t = √3/2.",
        f"(1 − cos t)(n·P) n + cos t P + sin t (n × P) = {' + '.join(map(written_vector, (along, shrunk, across)))}",
    ]
    return Solution(written_vector(along + shrunk + across), lines)


def _single_angle(question: SheetQuestion, convention: Convention) -> Solution:
    m: Array = question.matrix
    _, angle = axis_angle_from_matrix(m)
    trace = float(np.trace(m))
    lines = [
        f"The diagonal of M = {product_name(convention.sequence)} is {written_vector(m.diagonal())}.",
        f"cos t = (trace M − 1) / 2 = ({written_number(trace)} − 1) / 2 = {written_number((trace - 1) / 2)}",
    ]
    return Solution(_in_degrees(angle), lines)


def _written_angles(angles: Triple, convention: Convention) -> str:
    return f"({', '.join(map(_in_degrees, convention.as_typed(angles)))})"


def _in_degrees(angle: float) -> str:
    """Write an angle to two decimals. A half turn is 180°, whichever side of it the arithmetic fell."""
    rounded = round(degrees(angle), 2)
    return f"{written_number(180 if rounded == -180 else rounded)}°"
