"""This module judges one answer, and finds the slip or the pair of slips that would give a wrong one."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from math import degrees
from typing import NamedTuple

import numpy as np

from flightcam.classroom.convert.check.comparison import (
    DIRECTIONS,
    Verdict,
    agreement,
    direction_of,
    tolerance_of,
    uncertainty_of,
)
from flightcam.classroom.convert.check.slips import Slip, Variant, variants
from flightcam.classroom.convert.formatting import angle_text, short_vector_text
from flightcam.classroom.convert.parse.rotation_text import COUNTS, ParsedRotation
from flightcam.classroom.convert.parse.to_matrix import read_form
from flightcam.geometry.axis_angle import axis_angle_from_matrix, turn_between
from flightcam.geometry.checks import Array

MAX_ENTRIES_NAMED = 2  # If more entries than this are wrong, they are not named one by one.
MAX_CONVENTIONS_NAMED = 4
LARGEST_NUMBER = 1e9  # Slips are not tried on a number that is larger than this.

TRANSPOSED = Slip("transposed", "It is the inverse, which turns the other way: from world to body.")
WHOLE_ANGLE = Slip("whole angle", "It has cos t and sin t, where a quaternion has half of the angle.")


class Attempt(NamedTuple):
    """An Attempt is one way that a student may have gone: reading the problem, working, and writing the answer."""

    problem: Variant
    middle: tuple[Slip, ...]
    answer: Variant

    @property
    def slips(self) -> list[Slip]:
        """List the attempt's slips. A wrong convention that is used on both sides counts once."""
        return list(dict.fromkeys((*self.problem.slips, *self.middle, *self.answer.slips)))

    @property
    def is_likely(self) -> bool:
        """Say whether a student might really have gone this way.

        Nobody mixes in two other conventions, and one slip that is made on both sides mostly undoes itself.
        """
        slips = self.slips
        return sum(not slip.words for slip in slips) < 2 and len({slip.name for slip in slips}) == len(slips)


def check_rotation(problem: ParsedRotation, answer: ParsedRotation, inverse: bool = False) -> Verdict:
    """Judge an answer, and explain a wrong one. Raises ValueError for a quaternion that is zero.

    `inverse` says that the problem's numbers take world to body.
    """
    if answer.form == "quaternion":
        answer.convention.matrix_from_quaternion(answer.values)
    if verdict := verdict_if_right(problem, answer, inverse):
        return verdict
    right = answer.convention.from_orientation(problem.orientation(inverse))
    uncertainty = uncertainty_of(problem)
    if agreement(answer, right, uncertainty) is not None:
        return Verdict(False, ["translation"], f"Not right. {_wrong_translation(problem, answer, inverse)}")

    # An answer that is only a part of the rotation says too little to tell a pair of slips from chance.
    counts = (1, 2) if answer.form in COUNTS else (1,)
    for count in counts:
        if attempts := list(_attempts_that_fit(problem, answer, inverse, count, uncertainty)):
            return _explained(attempts, count)
    return Verdict(False, [], f"Not right, and no known slip gives it. {_difference(answer, right, uncertainty)}")


def verdict_if_right(problem: ParsedRotation, answer: ParsedRotation, inverse: bool) -> Verdict | None:
    """Return the verdict on a right answer, or None for a wrong one. This is quick, since no slips are tried."""
    right = answer.convention.from_orientation(problem.orientation(inverse))
    remarks = agreement(answer, right, uncertainty_of(problem))
    if remarks is None or _wrong_translation(problem, answer, inverse):
        return None
    return Verdict(True, [slip.name for slip in remarks], " ".join(["Right.", *(slip.words for slip in remarks)]))


def is_one_slip_away(problem: ParsedRotation, answer: ParsedRotation, inverse: bool) -> bool:
    """Say whether a single known slip would give the answer."""
    return any(_attempts_that_fit(problem, answer, inverse, 1, uncertainty_of(problem)))


def _wrong_translation(problem: ParsedRotation, answer: ParsedRotation, inverse: bool) -> str:
    """Say what is wrong with the fourth column of an answer, if anything. It may be zero, or the problem's own."""
    own = [number.value for number in answer.translation]
    if not any(own):
        return ""
    opening = f"The rotation is right, but the 4x4 also moves by {short_vector_text(own)}"
    moved = np.array([number.value for number in problem.translation])
    if not moved.any():
        return f"{opening}, and the problem has no translation. For a view matrix, give --position."
    if inverse:
        moved = -read_form(problem.form, problem.values, problem.convention).matrix.T @ moved
    right = answer.convention.from_world_of(problem.convention) @ moved
    if translation_agrees(answer, right, right, uncertainty_of(problem) if inverse else 0.0):
        return ""
    return f"{opening}, where the problem has {short_vector_text(right.tolist())}."


def translation_agrees(answer: ParsedRotation, exact: Array, as_rounded: Array, uncertainty: float) -> bool:
    """Say whether the fourth column of an answer is right, to the decimals that its numbers were typed to.

    It may lie anywhere from the exact value to the one that the answer's own rounded entries give.
    """
    distance = float(np.linalg.norm(exact))
    most = max(0.05, 0.01 * distance)
    least = 0.001 + (uncertainty + 1e-6) * distance  # a graphics library works in float32
    for number, one, other in zip(answer.translation, exact, as_rounded, strict=True):
        tolerance = least + min(number.last_place, 0.5, most)
        if not min(one, other) - tolerance <= number.value <= max(one, other) + tolerance:
            return False
    return True


def _attempts_that_fit(
    problem: ParsedRotation, answer: ParsedRotation, inverse: bool, count: int, uncertainty: float
) -> Iterator[Attempt]:
    """Yield the ways in which exactly `count` slips would give the answer."""
    if max(map(abs, (*problem.values, *answer.values))) >= LARGEST_NUMBER:
        return
    readings = []
    for reading in variants(problem, "The given"):
        with suppress(ValueError):  # a look-at may be straight up in another convention
            readings.append((reading, reading.given.orientation(inverse)))
    middles = [(), (TRANSPOSED,), (WHOLE_ANGLE,)] if answer.form == "quaternion" else [(), (TRANSPOSED,)]
    for (reading, orientation), middle, meaning in product(readings, middles, list(variants(answer, "Your"))):
        attempt = Attempt(reading, middle, meaning)
        if len(attempt.slips) != count or not attempt.is_likely:
            continue
        m = meaning.given.convention.from_orientation(orientation)
        if TRANSPOSED in middle:
            m = m.T
        if WHOLE_ANGLE in middle:
            m = m @ m
        if agreement(meaning.given, m, uncertainty) is not None:
            yield attempt


# The wording of a verdict


def _explained(attempts: list[Attempt], count: int) -> Verdict:
    """Return the verdict that names the attempts' slips: plain slips first, and then other conventions."""
    plain = [attempt for attempt in attempts if all(slip.words for slip in attempt.slips)]
    if count > 1:  # pairs that fit are mostly one another in other words
        attempts = (plain or attempts)[:1]
    slips = {slip.name: slip for attempt in reversed(attempts) for slip in attempt.slips}  # the first of each name
    names = list(dict.fromkeys(slip.name for attempt in attempts for slip in attempt.slips))
    plain_names = [name for name in names if slips[name].words]
    conventions = [name for name in names if not slips[name].words][:MAX_CONVENTIONS_NAMED]

    lines = [f"{name}: {slips[name].words}" for name in plain_names]
    if conventions:
        lines.append(f"another convention: It fits {' or '.join(conventions)}.")
    return wrong_by_slips(plain_names + conventions, lines, together=count > 1)


def wrong_by_slips(names: list[str], lines: list[str], together: bool) -> Verdict:
    """Return the verdict that lists slips, a line each. They are made `together`, or else any one would do."""
    if together:
        opening = "Two slips together would give it:"
    else:
        opening = "This slip would give it:" if len(lines) == 1 else "Any one of these would give it:"
    return Verdict(False, names, "\n  ".join([f"Not right. {opening}", *lines]))


def _difference(answer: ParsedRotation, right: Array, uncertainty: float) -> str:
    """Name the few entries that are wrong, or else say how far off the answer is."""
    if answer.form not in COUNTS:
        return _difference_of_a_part(answer, right)
    if answer.form == "matrix":
        entries = wrong_entries(np.reshape(answer.values, (3, 3)), right, tolerance_of(answer) + uncertainty)
        if entries:
            return entries
    try:
        own = read_form(answer.form, answer.values, answer.convention).matrix
    except ValueError as error:
        return f"Besides, {error}."
    _, angle = turn_between(own, right)
    return f"It is {degrees(angle):.3g}° from the right attitude."


def wrong_entries(own: Array, right: Array, tolerance: float) -> str:
    """Name each entry of a matrix that is wrong. Returns "" if they are too many to name."""
    wrong = np.argwhere(np.abs(own - right) > tolerance).tolist()
    if len(wrong) > MAX_ENTRIES_NAMED:
        return ""
    decimals = 3 if tolerance > 0.0009 else 4
    return " ".join(
        f"Row {row + 1}, column {column + 1} should be {right[row, column]:z.{decimals}f}, not {own[row, column]:zg}."
        for row, column in wrong
    )


def _difference_of_a_part(answer: ParsedRotation, right: Array) -> str:
    axis, angle = axis_angle_from_matrix(right)
    if answer.form == "angle":
        return f"The single turn is by {angle_text(degrees(angle))}."
    if answer.form in DIRECTIONS:
        direction = direction_of(answer.form, right, answer.convention)
        return f"The {answer.form} points along {short_vector_text(direction.round(4).tolist())}."
    return f"The single turn is about {short_vector_text(axis.round(4).tolist())}."
