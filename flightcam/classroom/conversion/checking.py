"""Whether a student's answer is right, and if not, which slip would give it. Failing one, two together are tried."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import degrees, hypot, radians
from typing import NamedTuple

import numpy as np

from flightcam.classroom.conversion.reading import read_form
from flightcam.classroom.conversion.slips import Numbers, Slip, variants
from flightcam.geometry.axis_angle import turn_between
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import wrap

# An answer's numbers may be out by a unit in their last decimal, but that is kept within these. Angles are radians.
LEAST_LEEWAY = 0.001
MOST_LEEWAY = 0.05
TWO_DECIMALS = 0.01
MOST_ANGLE_LEEWAY = radians(0.6)
FEW_ENTRIES = 2  # that are named one by one, if no more than these are wrong
MOST_NAMED = 4  # of the conventions that fit
LARGEST = 1e9  # of a number that slips are tried on

TRANSPOSED = Slip("transposed", "It is the inverse, which turns the other way: from world to body.")
WHOLE_ANGLE = Slip("whole angle", "It has cos t and sin t, where a quaternion has half of the angle.")
OTHER_SOLUTION = Slip("other solution", "It is the other Euler solution, which is the same rotation.")
SAME_FAMILY = Slip("gimbal lock", "At gimbal lock, many angles give this one rotation.")
NEGATED = Slip("-q", "It is -q, which is the same rotation as q.")
SCALED = Slip("not unit", "Its length is not 1, so scale it before use.")


class Verdict(NamedTuple):
    """Whether an answer is the same rotation, the short names of what sets it apart, and all that in words."""

    right: bool
    slips: list[str]
    message: str


class Attempt(NamedTuple):
    """One way that a student may have gone: the problem as read, a slip in the middle, and the answer as meant."""

    problem: Numbers
    middle: tuple[Slip, ...]
    answer: Numbers

    @property
    def slips(self) -> list[Slip]:
        """A convention that is used on both sides is one slip."""
        return list(dict.fromkeys((*self.problem.slips, *self.middle, *self.answer.slips)))

    @property
    def is_likely(self) -> bool:
        """Nobody mixes in two other conventions. And one slip made on both sides mostly undoes itself."""
        slips = self.slips
        return sum(not slip.words for slip in slips) < 2 and len({slip.name for slip in slips}) == len(slips)


def check(problem: Numbers, answer: Numbers, inverse: bool = False) -> Verdict:
    """`inverse` says that the problem's numbers take world to body. Raises ValueError for an answer that is zero."""
    if answer.form == "quaternion":
        answer.convention.matrix_from_quaternion(answer.values)
    doubt = _doubt(problem)
    right = answer.convention.from_orientation(_orientation(problem, inverse))
    remarks = _agreement(answer, right, doubt)
    if remarks is not None:
        return Verdict(True, [slip.name for slip in remarks], " ".join(["Right.", *(slip.words for slip in remarks)]))

    if max(map(abs, (*problem.values, *answer.values))) < LARGEST:
        for count in (1, 2):
            if attempts := list(_attempts_that_fit(problem, answer, inverse, count, doubt)):
                return _explained(attempts, count)
    return Verdict(False, [], f"Not right, and no known slip gives it. {_difference(answer, right, doubt)}")


def _orientation(problem: Numbers, inverse: bool) -> Array:
    m = read_form(problem.form, problem.values, problem.convention).matrix
    return problem.convention.to_orientation(m.T if inverse else m)


def _attempts_that_fit(problem: Numbers, answer: Numbers, inverse: bool, count: int, doubt: float) -> Iterator[Attempt]:
    """Those with just so many slips."""
    readings = [(reading, _orientation(reading, inverse)) for reading in variants(problem, "The given")]
    middles = [(), (TRANSPOSED,), (WHOLE_ANGLE,)] if answer.form == "quaternion" else [(), (TRANSPOSED,)]
    for (reading, orientation), middle, meaning in product(readings, middles, list(variants(answer, "Your"))):
        attempt = Attempt(reading, middle, meaning)
        if len(attempt.slips) != count or not attempt.is_likely:
            continue
        m = meaning.convention.from_orientation(orientation)
        if TRANSPOSED in middle:
            m = m.T
        if WHOLE_ANGLE in middle:
            m = m @ m
        if _agreement(meaning, m, doubt) is not None:
            yield attempt


# Comparing numbers


def _agreement(answer: Numbers, m: Array, doubt: float) -> list[Slip] | None:
    """None if the answer is not this matrix. Otherwise, whatever is worth remarking on."""
    leeway = _leeway(answer) + doubt
    convention = answer.convention
    if answer.form == "matrix":
        return [] if np.abs(m.ravel() - answer.values).max() <= leeway else None

    if answer.form == "quaternion":
        length = hypot(*answer.values)
        unit = np.divide(answer.values, length)
        scaled = [SCALED] if abs(length - 1) > 2 * leeway else []
        q = convention.quaternion(m)
        if np.abs(unit - q).max() <= leeway:
            return scaled
        return [NEGATED, *scaled] if np.abs(unit + q).max() <= leeway else None

    angles = convention.from_typed(answer.values)
    usual, other = convention.solutions(m)
    if np.abs(convention.matrix(angles) - m).max() > 2 * leeway:
        return None
    room = convention.room_to_lock(usual)
    if room <= leeway:
        return [] if _within(angles, usual, leeway) else [SAME_FAMILY]
    leeway = _leeway(answer) + doubt / room  # near the lock, a small doubt in the matrix is a large one in the angles
    if _within(angles, usual, leeway):
        return []
    return [OTHER_SOLUTION] if _within(angles, other, leeway) else None


def _within(angles: Sequence[float], others: Sequence[float], leeway: float) -> bool:
    return all(abs(wrap(angle - other)) <= leeway for angle, other in zip(angles, others, strict=True))


def _leeway(answer: Numbers) -> float:
    """Whole numbers are exact, unless they are angles."""
    if answer.form == "euler":
        return max(LEAST_LEEWAY, min(answer.last_place, MOST_ANGLE_LEEWAY))
    return LEAST_LEEWAY if answer.last_place == 1 else max(LEAST_LEEWAY, min(answer.last_place, MOST_LEEWAY))


def _doubt(problem: Numbers) -> float:
    """How far its matrix may be from the one that was meant, if its numbers had to be rounded to a rotation."""
    was_corrected = read_form(problem.form, problem.values, problem.convention).notes
    if not was_corrected or problem.last_place == 1:
        return 0.0
    return min(problem.last_place, TWO_DECIMALS) * (2 if problem.form == "quaternion" else 1)


# Saying it


def _explained(attempts: list[Attempt], count: int) -> Verdict:
    """Of the attempts that fit, the plain slips come first, and then other conventions."""
    plain = [attempt for attempt in attempts if all(slip.words for slip in attempt.slips)]
    if count > 1:  # pairs that fit are mostly one another in other words
        attempts = (plain or attempts)[:1]
    slips = {slip.name: slip for attempt in reversed(attempts) for slip in attempt.slips}  # the first of each name
    names = list(dict.fromkeys(slip.name for attempt in attempts for slip in attempt.slips))
    plain_names = [name for name in names if slips[name].words]
    conventions = [name for name in names if not slips[name].words][:MOST_NAMED]

    lines = [f"{name}: {slips[name].words}" for name in plain_names]
    if conventions:
        lines.append(f"another convention: It fits {' or '.join(conventions)}.")
    if count > 1:
        opening = "Two slips together would give it:"
    else:
        opening = "This slip would give it:" if len(lines) == 1 else "Any one of these would give it:"
    return Verdict(False, plain_names + conventions, "\n  ".join([f"Not right. {opening}", *lines]))


def _difference(answer: Numbers, right: Array, doubt: float) -> str:
    """The few entries that are wrong, or else how far off the answer is."""
    if answer.form == "matrix":
        own = np.reshape(answer.values, (3, 3))
        wrong = np.argwhere(np.abs(own - right) > _leeway(answer) + doubt).tolist()
        if len(wrong) <= FEW_ENTRIES:
            return " ".join(
                f"Row {row + 1}, column {column + 1} should be {right[row, column]:z.3f}, not {own[row, column]:zg}."
                for row, column in wrong
            )
    try:
        own = read_form(answer.form, answer.values, answer.convention).matrix
    except ValueError as error:
        return f"Besides, {error}."
    _, angle = turn_between(own, right)
    return f"It is {degrees(angle):.3g}° from the right attitude."
