"""This module has the mistakes in one turn's matrix, in the product of three, and in reading the angles back."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import permutations, product
from math import atan, degrees, pi, tan
from typing import Any

import numpy as np

from flightcam.classroom.convert.check.diagnosis import TRANSPOSED
from flightcam.classroom.convert.check.slips import Slip, Variant
from flightcam.classroom.homework.check.mistakes.mistake import (
    DEGREES,
    ENTRYWISE,
    TO_DEGREES,
    UNITS,
    Mistake,
    euler_readings,
    giving,
)
from flightcam.classroom.homework.reference import TOLERANCE, agree, turn_about
from flightcam.conventions.words import angle_name, product_name, sense
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention, Turn
from flightcam.geometry.euler import wrap
from flightcam.geometry.sequences import Triple

SINE_FOR_COSINE = Slip("sin for cos", "Its sines and cosines have changed places. At an angle of 0 it must give I.")
ATAN = Slip(
    "atan for atan2",
    "It uses atan(y / x), which loses the signs of x and y, and so never goes beyond ±90°. atan2(y, x) keeps them.",
)
ATAN2_SWAPPED = Slip("atan2 swapped", "The arguments of atan2 have changed places. The sine comes first: atan2(y, x).")

Product = Callable[[Array, Array, Array], Array]  # of the outer, the middle and the inner turn's matrices
_PRODUCTS: list[tuple[tuple[Slip, ...], Product]] = [
    ((), lambda a, b, c: a @ b @ c),
    ((TRANSPOSED,), lambda a, b, c: (a @ b @ c).T),
    ((ENTRYWISE,), lambda a, b, c: a * b * c),
    ((ENTRYWISE,), lambda a, b, c: (a * b) @ c),
    ((ENTRYWISE,), lambda a, b, c: (a @ b) * c),
    ((ENTRYWISE,), lambda a, b, c: a @ (b * c)),
    ((ENTRYWISE,), lambda a, b, c: a * (b @ c)),
]


def single_turn_mistakes(axis: str, convention: Convention) -> Iterator[Mistake]:
    """Yield the mistakes in rotation_x, rotation_y or rotation_z."""
    right = turn_about(axis, convention)
    wrong_sign = Slip("sign", f"Its sines have the wrong sign, so it turns the other way. {_rule(right, convention)}")
    signs = (((), right.sign), ((wrong_sign,), -right.sign))
    for used_axis, (sign_slips, sign), (unit_slips, factor) in product("xyz", signs, UNITS):
        axis_slips = () if used_axis == axis else (_another_axis(used_axis, axis),)
        turn = right._replace(axis=used_axis, sign=sign)
        slips = (*axis_slips, *sign_slips, *unit_slips)
        yield giving(slips, partial(_turn_matrix, turn, factor, 0))
        yield giving((*slips, SINE_FOR_COSINE), partial(_turn_matrix, turn, -factor, pi / 2))  # cos(90° - a) = sin a


def _turn_matrix(turn: Turn, factor: float, offset: float, angle: float) -> Array:
    return turn.matrix(offset + factor * angle)


def _another_axis(used: str, due: str) -> Slip:
    return Slip("another axis", f"It turns about {used}. A turn about {due} leaves {due}'s row and column as in I.")


def _rule(turn: Turn, convention: Convention) -> str:
    return f"Here a positive angle about {turn.axis} is {sense(convention, turn.sign)}, seen from the tip of that axis."


def product_mistakes(convention: Convention) -> Iterator[Mistake]:
    """Yield the mistakes in matrix_from_euler."""
    for reading, (slips, multiply) in product(_readings(convention, "The"), _PRODUCTS):
        yield giving((*reading.slips, *slips), partial(_matrix_of, reading, multiply))
    as_degrees = Variant(euler_readings(convention, "The")[0].given.but(values=(degrees(1),) * 3))
    for slips, multiply in _PRODUCTS:
        yield giving((TO_DEGREES, *slips), partial(_matrix_of, as_degrees, multiply))


def _readings(convention: Convention, whose: str) -> Iterator[Variant]:
    """Yield the misreadings that `convert --check` knows, and those again with the factors in each other order."""
    for reading in euler_readings(convention, whose):
        yield reading._replace(slips=tuple(_for_code(slip, convention, whose) for slip in reading.slips))
    for inner, middle, outer in permutations(convention.turns):
        if middle == convention.turns[1]:  # That is the right order, or its reverse.
            continue
        mistaken = replace(convention, turns=(inner, middle, outer))
        words = (
            f"The factors are in another order: {_factors(mistaken)} for {_factors(convention)}. "
            "The turn that acts first stands on the right."
        )
        for reading in euler_readings(mistaken, whose):
            if reading.given.convention == mistaken:
                slips = (_for_code(slip, convention, whose) for slip in reading.slips)
                yield reading._replace(slips=(Slip("another order", words), *slips))


def _factors(convention: Convention) -> str:
    if not convention.repeats_an_axis and len(set(convention.sequence)) == 3:
        return product_name(convention.sequence)
    return " ".join(f"R{turn.axis}({turn.name})" for turn in reversed(convention.turns))


def _for_code(slip: Slip, convention: Convention, whose: str) -> Slip:
    """Add to one of `convert`'s slips what someone who writes code needs to hear."""
    for turn in convention.turns:
        if slip.name == f"sign of {turn.name}":
            return Slip(slip.name, f"The {angle_name(turn.name)} has the wrong sign. {_rule(turn, convention)}")
    if slip.name == DEGREES.name and whose == "The":
        return DEGREES
    return slip


def _angles_of(reading: Variant, typed: Any) -> Triple:
    """Return three angles as a misreading takes them, in the order that they act."""
    return reading.given.convention.from_typed(np.multiply(reading.given.values, typed).tolist())


def _matrix_of(reading: Variant, multiply: Product, *typed: float) -> Array:
    turns = reading.given.convention.turns
    inner, middle, outer = (turn.matrix(angle) for turn, angle in zip(turns, _angles_of(reading, typed), strict=True))
    return multiply(outer, middle, inner)


def recovery_mistakes(convention: Convention) -> Iterator[Mistake]:
    """Yield the mistakes in euler_from_matrix."""
    rows_for_columns = Slip("transposed", "Rows and columns have changed places. m[i][j] is row i, column j.")
    for reading in _readings(convention, "Your"):
        yield Mistake(reading.slips, partial(_rebuilds, reading, _PRODUCTS[0][1]))
        yield Mistake((*reading.slips, rows_for_columns), partial(_rebuilds, reading, _PRODUCTS[1][1]))
        if reading.given.convention.turns == convention.turns:
            yield Mistake((*reading.slips, ATAN), partial(_misreads, reading, lambda angle: atan(tan(angle))))
            yield Mistake((*reading.slips, ATAN2_SWAPPED), partial(_misreads, reading, lambda angle: pi / 2 - angle))


def _rebuilds(reading: Variant, multiply: Product, arguments: tuple[Any, ...], got: Array) -> bool:
    """Say whether the returned angles give the matrix back, once they are read in a mistaken way."""
    return agree(_matrix_of(reading, multiply, *got.tolist()), arguments[0])


def _misreads(reading: Variant, spoil: Callable[[float], float], arguments: tuple[Any, ...], got: Array) -> bool:
    """Say whether the middle angle is right, and each of the others is right or is what `spoil` makes of it."""

    def same(one: float, other: float) -> bool:
        return abs(wrap(one - other)) < TOLERANCE

    inner, middle, outer = _angles_of(reading, got)
    right_inner, right_middle, right_outer = reading.given.convention.angles(arguments[0])
    pairs = ((inner, right_inner), (outer, right_outer))
    return same(middle, right_middle) and all(same(own, right) or same(own, spoil(right)) for own, right in pairs)
