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
    mistake_from_function,
)
from flightcam.classroom.homework.reference import TOLERANCE, agree, turn_about
from flightcam.conventions.words import angle_name, product_name, sense
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention, Turn
from flightcam.geometry.euler import wrap
from flightcam.geometry.sequences import Triple

SINE_FOR_COSINE = Slip(
    "sin for cos", "Its sines and cosines have changed places. An angle of 0 must give the identity."
)
ATAN = Slip(
    "atan for atan2",
    "It uses atan(y / x), which loses the signs of x and y, and so never goes beyond ±90°. atan2(y, x) keeps them.",
)
ATAN2_SWAPPED = Slip("atan2 swapped", "The arguments of atan2 have changed places. The sine comes first: atan2(y, x).")

Product = Callable[[Array, Array, Array], Array]  # of the outer, the middle and the inner turn's matrices


def _right_product(a: Array, b: Array, c: Array) -> Array:
    return a @ b @ c


def _transposed_product(a: Array, b: Array, c: Array) -> Array:
    return _right_product(a, b, c).T


_PRODUCTS: list[tuple[tuple[Slip, ...], Product]] = [
    ((), _right_product),
    ((TRANSPOSED,), _transposed_product),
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
        yield mistake_from_function(slips, partial(_turn_matrix, turn, factor, 0))
        yield mistake_from_function(
            (*slips, SINE_FOR_COSINE), partial(_turn_matrix, turn, -factor, pi / 2)
        )  # cos(90° - a) = sin a


def _turn_matrix(turn: Turn, factor: float, offset: float, angle: float) -> Array:
    return turn.matrix(offset + factor * angle)


def _another_axis(used: str, due: str) -> Slip:
    return Slip(
        "another axis", f"It turns about {used}. A turn about {due} has the identity's row and column for {due}."
    )


def _rule(turn: Turn, convention: Convention) -> str:
    return f"Here a positive angle about {turn.axis} is {sense(convention, turn.sign)}, seen from the tip of that axis."


def product_mistakes(convention: Convention) -> Iterator[Mistake]:
    """Yield the mistakes in matrix_from_euler."""
    for reading, (slips, multiply) in product(_readings(convention, are_returned=False), _PRODUCTS):
        yield mistake_from_function((*reading.slips, *slips), partial(_matrix_of, reading, multiply))
    as_degrees = Variant(euler_readings(convention, are_returned=False)[0].given.but(values=(degrees(1),) * 3))
    for slips, multiply in _PRODUCTS:
        yield mistake_from_function((TO_DEGREES, *slips), partial(_matrix_of, as_degrees, multiply))


def _readings(convention: Convention, are_returned: bool) -> Iterator[Variant]:
    """Yield the misreadings that `convert --check` knows, and those again with the turns mixed up."""
    for reading in euler_readings(convention, are_returned):
        yield reading._replace(slips=_for_code(reading, convention, are_returned))
    for mistaken, slip in _mixed_up(convention):
        for reading in euler_readings(mistaken, are_returned):
            if reading.given.convention.name == convention.name:
                yield reading._replace(slips=(slip, *_for_code(reading, convention, are_returned)))


def _mixed_up(convention: Convention) -> Iterator[tuple[Convention, Slip]]:
    """Yield the convention with its turns in each other order, and with its angles about each other's axes."""
    for inner, middle, outer in permutations(convention.turns):
        if middle != convention.turns[1]:  # That leaves out the right order, and its reverse, which has its own slip.
            mistaken = replace(convention, turns=(inner, middle, outer))
            words = f"The factors are in another order. {_compared_orders(mistaken, convention)}"
            yield mistaken, Slip("another order", words)
    for axes in permutations(convention.sequence) if not convention.repeats_an_axis else ():
        inner, middle, outer = (turn._replace(axis=axis) for turn, axis in zip(convention.turns, axes, strict=True))
        pairs = zip((inner, middle, outer), convention.turns, strict=True)
        moved = [f"The {angle_name(due.name)} is about {due.axis}, not {own.axis}." for own, due in pairs if own != due]
        if moved:
            yield replace(convention, turns=(inner, middle, outer)), Slip("another axis", " ".join(moved))


def _compared_orders(mistaken: Convention, right: Convention) -> str:
    def factors(convention: Convention) -> str:
        if right.repeats_an_axis:
            return " ".join(f"R{turn.axis}({turn.name})" for turn in reversed(convention.turns))
        return product_name(convention.sequence)

    return f"You have {factors(mistaken)}, and it should be {factors(right)}. The first turn stands on the right."


def _for_code(reading: Variant, convention: Convention, are_returned: bool) -> tuple[Slip, ...]:
    """Return the slips of one of `convert`'s misreadings, in the words that someone who writes code needs."""
    reversed_order = _compared_orders(reading.given.convention, convention)
    words = {
        "order reversed": f"The factors are in the reverse order. {reversed_order}",
        "listed in reverse": f"The angles are listed in reverse. Their order should be {', '.join(convention.typed)}.",
    }
    for turn in convention.turns:
        words[f"sign of {turn.name}"] = f"The {angle_name(turn.name)} has the wrong sign. {_rule(turn, convention)}"
    if not are_returned:
        words[DEGREES.name] = DEGREES.words
    return tuple(Slip(slip.name, words.get(slip.name, slip.words)) for slip in reading.slips)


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
    for reading in _readings(convention, are_returned=True):
        yield Mistake(reading.slips, partial(_rebuilds, reading, _right_product))
        yield Mistake((*reading.slips, rows_for_columns), partial(_rebuilds, reading, _transposed_product))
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
