"""This module says whether an answer agrees with a rotation, to the decimals that it was typed to."""

from collections.abc import Sequence
from math import copysign, cos, degrees, hypot, radians, sin, tau
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flightcam.classroom.convert.check.slips import Slip
from flightcam.classroom.convert.formatting import angle_text
from flightcam.classroom.convert.parse.rotation_text import ParsedRotation
from flightcam.classroom.convert.parse.to_matrix import axis_and_angle
from flightcam.conventions.words import BODY_PARTS
from flightcam.geometry.axis_angle import axis_angle_from_matrix, turn_between
from flightcam.geometry.checks import Array, as_unit_axis
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import wrap
from flightcam.geometry.frames import BODY

# An answer may be rounded up or down at its last decimal. The tolerance that this gives is kept within these limits.
MIN_TOLERANCE = 0.0002  # of an entry: products of four-digit sines are out by this much
MAX_TOLERANCE = 0.05
EXACT_TOLERANCE = 0.001  # of whole numbers and fractions, which may answer a problem that has 1.571 for pi/2
MIN_ANGLE_TOLERANCE = radians(0.001)
MAX_ANGLE_TOLERANCE = radians(0.6)
JUST_UNDER = 1 - 1e-6  # 10.1 is a whole unit from 10, so it is no rounding of it

TWO_DECIMALS = 0.01  # a problem's numbers are taken to be at least this exact
FLOAT_NOISE = 1e-12

OTHER_SOLUTION = Slip("other solution", "It is the other Euler solution, which is the same rotation.")
SAME_FAMILY = Slip("gimbal lock", "At gimbal lock, many angles give this one rotation.")
NEGATED = Slip("-q", "It is -q, which is the same rotation as q.")
SCALED = Slip("not unit", "Its length is not 1, so scale it before use.")

# The forms of an answer that say where one of the aircraft's own directions points, in the world.
DIRECTIONS = (*BODY_PARTS.values(), "x axis", "y axis", "z axis")

Remarks = list[Slip] | None  # what is worth saying of a right answer; None for a wrong one


class Verdict(NamedTuple):
    """A Verdict says whether an answer is right. It has the short names of any slips, and a message in words."""

    right: bool
    slips: list[str]
    message: str


def uncertainty_of(problem: ParsedRotation) -> float:
    """Return how far a problem's matrix may be from the one that was meant, because its numbers were rounded."""
    if problem.form == "quaternion":
        error = abs(hypot(*problem.values) - 1)
    elif problem.form == "matrix":
        m = np.reshape(problem.values, (3, 3))
        error = float(np.abs(m.T @ m - np.eye(3)).max())
    else:
        return 0.0
    if error < FLOAT_NOISE or problem.last_place == 1:
        return 0.0
    return min(problem.last_place, TWO_DECIMALS) * (2 if problem.form == "quaternion" else 1)


def tolerance_of(answer: ParsedRotation) -> float:
    """Return how far out each number of an answer may be, unless it is an angle."""
    if answer.last_place in (0, 1):
        return EXACT_TOLERANCE
    return max(MIN_TOLERANCE, min(JUST_UNDER * answer.last_place, MAX_TOLERANCE))


def _angle_tolerance(answer: ParsedRotation) -> float:
    return max(MIN_ANGLE_TOLERANCE, min(JUST_UNDER * answer.angle_last_place, MAX_ANGLE_TOLERANCE))


def direction_of(form: str, m: Array, convention: Convention) -> Array:
    """Return where one of DIRECTIONS points. `m` and the result are in the convention's coordinates."""
    if form.endswith(" axis"):
        return m[:, "xyz".index(form[0])]
    [letter] = [letter for letter, part in BODY_PARTS.items() if part == form]
    return m @ convention.body_axes @ BODY[letter].vector


def agreement(answer: ParsedRotation, m: Array, uncertainty: float) -> Remarks:
    """Compare an answer with a matrix in the answer's convention, whose entries may be out by `uncertainty`."""
    if answer.form == "matrix":
        return [] if _within(answer.values, m.ravel(), tolerance_of(answer) + uncertainty) else None
    if answer.form == "euler":
        return _angles_agreement(answer, m, uncertainty)
    if answer.form == "quaternion":
        return _quaternion_agreement(answer, m, uncertainty)
    if answer.form in DIRECTIONS:
        right = direction_of(answer.form, m, answer.convention)
        return _direction_agreement(answer.values, right, tolerance_of(answer) + uncertainty)
    if answer.form == "rotation-vector":
        return _rotation_vector_agreement(answer, m, uncertainty)
    return _single_turn_agreement(answer, m, uncertainty)


def _within(values: ArrayLike, others: ArrayLike, tolerance: float) -> bool:
    return bool(np.abs(np.subtract(values, others)).max() <= tolerance)


def _direction_agreement(vector: Sequence[float], right: Array, tolerance: float) -> Remarks:
    """Compare a vector of any length with a unit vector."""
    if not any(vector):
        return None
    if _within(vector, right, tolerance):
        return []
    scaled = np.divide(vector, max(map(abs, vector)))  # so that its length cannot overflow
    if not _within(scaled / hypot(*scaled), right, tolerance):
        return None
    return [SCALED] if abs(hypot(*vector) - 1) > 2 * tolerance else []


def _quaternion_agreement(answer: ParsedRotation, m: Array, uncertainty: float) -> Remarks:
    q = answer.convention.quaternion(m)
    tolerance = tolerance_of(answer) + uncertainty
    remarks = _direction_agreement(answer.values, q, tolerance)
    if remarks is not None:
        return remarks
    remarks = _direction_agreement(answer.values, -q, tolerance)
    return None if remarks is None else [NEGATED, *remarks]


def _angles_agreement(answer: ParsedRotation, m: Array, uncertainty: float) -> Remarks:
    convention = answer.convention
    tolerance = _angle_tolerance(answer)
    angles = convention.from_typed(answer.values)
    own = convention.matrix(angles)
    if not _within(own, m, 3 * (tolerance + uncertainty)):  # each of the three angles adds its error
        return None

    usual, other = convention.solutions(m)
    room = convention.room_to_lock(usual)
    is_locked = room <= tolerance + uncertainty
    # Near the lock, a small doubt in the matrix is a large one in the angles.
    angle_doubt = uncertainty if is_locked else uncertainty / room
    for solution, remarks in ((usual, []), (other, [SAME_FAMILY if is_locked else OTHER_SOLUTION])):
        errors = [wrap(angle - right) for angle, right in zip(angles, solution, strict=True)]
        if _within(errors, 0, tolerance + angle_doubt):
            return remarks
    _, apart = turn_between(own, m)
    return [SAME_FAMILY] if is_locked and apart <= hypot(room, tolerance) + 2 * uncertainty else None


def _single_turn_agreement(answer: ParsedRotation, m: Array, uncertainty: float) -> Remarks:
    """Compare the axis of the single turn, its angle, or both. A turn by t about n is also one by -t about -n."""
    axis, angle = axis_angle_from_matrix(m)
    spread = sin(angle / 2)  # the smaller the turn, the less it says of its axis
    for sign in (1, -1):
        if (
            answer.form != "axis"
            and abs(wrap(answer.values[-1] - sign * angle)) > _angle_tolerance(answer) + 2 * uncertainty
        ):
            continue
        if answer.form != "angle" and spread > uncertainty + FLOAT_NOISE:
            tolerance = tolerance_of(answer) + uncertainty / spread
            if _direction_agreement(answer.values[:3], sign * axis, tolerance) is None:
                continue
        if sign > 0 or answer.form == "axis-angle":
            return []
        usual = angle_text(degrees(angle))
        return [Slip("opposite axis", f"That is the turn of {usual} counted the other way, about the opposite axis.")]
    return None


def _rotation_vector_agreement(answer: ParsedRotation, m: Array, uncertainty: float) -> Remarks:
    """Compare a rotation vector with a matrix. The vector may go the long way round, or add whole turns."""
    axis, angle = axis_angle_from_matrix(m)
    own_axis, own_angle = axis_and_angle(answer.form, answer.values)
    if cos(angle) == 1:  # with no turn, any axis serves
        axis = np.array(as_unit_axis(own_axis))
    along = copysign(own_angle, axis @ as_unit_axis(own_axis))
    whole_turns = round((along - angle) / tau)
    right = axis * (angle + whole_turns * tau)
    return [] if _within(answer.values, right, _angle_tolerance(answer) + 2 * uncertainty) else None
