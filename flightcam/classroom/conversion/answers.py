"""What a student's answer is of, and the verdict on it.

The answer may name its subject, as in "nose 0.866 0 0.5". If it does not, the count of its numbers suggests one, and
the other subjects with that count are tried as well.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from math import hypot
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flightcam.classroom.conversion.checking import check, is_one_slip_away, verdict_if_right
from flightcam.classroom.conversion.comparing import DIRECTIONS, SCALED, Verdict, tolerance_of
from flightcam.classroom.conversion.given import TYPE_WORDS, Assumed, Given, settle
from flightcam.classroom.conversion.other_readings import unreals_readings
from flightcam.classroom.conversion.pasting import Number, Pasted, read_pasted
from flightcam.classroom.conversion.printouts import printout_in
from flightcam.classroom.conversion.transforms import split_off_translation
from flightcam.classroom.conversion.view_checking import check_view
from flightcam.geometry.checks import Array, as_array, as_floats
from flightcam.geometry.convention import Convention


class Subject(NamedTuple):
    """Something that an answer can be of."""

    form: str
    pattern: str  # of the words that name it; the first choice is the one that messages show
    counts: tuple[int, ...]
    description: str

    @property
    def word(self) -> str:
        return self.pattern.partition("|")[0]


# Where two have the same count, the first is the usual one.
SUBJECTS = (
    Subject("euler", "angles|euler", (3,), "the three angles"),
    Subject("quaternion", "quaternion", (4,), "the quaternion"),
    Subject("matrix", "matrix", (9, 12, 16), "the matrix"),
    Subject("view", "view|view.matrix", (12, 16), "the view matrix"),
    Subject("angle", "angle", (1,), "the angle of the single turn"),
    Subject("nose", "nose|forward", (3,), "the direction of the nose"),
    Subject("right wing", "wing|right.?wing|right", (3,), "the direction of the right wing"),
    Subject("top", "top|up", (3,), "the direction of the top"),
    *(Subject(f"{axis} axis", f"{axis}-axis|{axis} ?axis", (3,), f"where the {axis} axis goes") for axis in "xyz"),
    Subject("tail", "tail|back", (3,), "the direction of the tail"),
    Subject("left wing", "left-wing|left ?wing|left", (3,), "the direction of the left wing"),
    Subject("belly", "belly|down", (3,), "the direction of the belly"),
    Subject("rotation-vector", "rotation-vector|rotation.vector", (3,), "the rotation vector"),
    Subject("axis", "axis", (3,), "the axis of the single turn"),
    Subject("axis-angle", "axis-angle|axis.angle|axis|angle", (4,), "the axis and the angle of the single turn"),
)
_COUNTS = {count for subject in SUBJECTS for count in subject.counts}
_NEVER_ASSUMED = ("tail", "left wing", "belly", "rotation-vector")  # a wrong sign so easily gives one of these


class Problem(NamedTuple):
    """What an answer is checked against."""

    given: Given
    inverse: bool  # whether its numbers take world to body
    position: Array | None  # of the camera, in the world of the given numbers' convention


class Marked(NamedTuple):
    """An answer as it was taken, and the verdict on it."""

    subject: Subject
    answer: Given
    verdict: Verdict


def mark(problem: Problem, text: str, assumed: Assumed) -> Marked:
    """Read the text of --check, and judge it. Raises ValueError."""
    pasted = read_pasted(text, _COUNTS, assumed.in_radians)
    named, pasted = _named_subject(text, pasted)
    subject = named or _usual_subject(text, pasted, problem, assumed)
    answer = _read_as(subject, text, pasted, assumed)
    verdict = _judge(problem, subject, answer)
    if verdict.right:
        return Marked(subject, answer, verdict)

    for other in unreals_readings(answer) if subject.form != "view" else []:
        if right := _verdict_if_right(problem, subject, other.given):
            message = right.message.replace("Right.", f"Right, if the numbers are {other.condition}.")
            return Marked(subject, other.given, Verdict(True, ["as in Unreal", *right.slips], message))

    fits = list(_other_subjects_that_fit(problem, subject, text, pasted, assumed))
    meant = [fit for fit in fits if not named and _could_only_be(fit, problem, answer, pasted)]
    if meant:
        return meant[0]._replace(verdict=_right_as(meant))
    advice = _advice(fits, subject, answer, is_named=bool(named))
    return Marked(subject, answer, verdict._replace(message="\n".join([verdict.message, *advice])))


# What the answer is of


def _named_subject(text: str, pasted: Pasted) -> tuple[Subject | None, Pasted]:
    """Return the subject that the text opens with, if any, and the text's numbers and words without it."""
    count = len(pasted.numbers)
    openings = [
        (subject, found)
        for subject in SUBJECTS
        if (found := re.match(rf"\s*(?:the )?(?:{subject.pattern})(?=[\s:=])", text.lower()))
    ]
    for subject, found in openings:
        if count in subject.counts:
            used = len(re.findall(r"[^\s]+", found[0]))
            return subject, pasted._replace(words=pasted.words[used:])
    if openings and not (count >= 9 and openings[0][0].form in DIRECTIONS):  # right: ... forward: ... up: ...
        subject, _ = openings[0]
        raise ValueError(f"{subject.description} needs {' or '.join(map(str, subject.counts))} numbers, not {count}")
    return None, pasted


def _usual_subject(text: str, pasted: Pasted, problem: Problem, assumed: Assumed) -> Subject:
    count = len(pasted.numbers)
    form = usual_form(count) if count != 1 else "angle"
    printout = printout_in(text, assumed.convention.name)
    if form == "angle" and set(pasted.words) - {"t", "θ", "theta"}:
        raise ValueError("one number is taken for the angle of the single turn; to check Euler angles, give all three")
    if count == 4 and any(number.unit for number in pasted.numbers):
        form = "axis-angle"
    elif count > 9 and problem.position is not None:
        form = "view"
    elif printout and printout.form in ("rotation-vector", "axis-angle"):
        form = printout.form
    return next(subject for subject in SUBJECTS if subject.form == form and count in subject.counts)


def usual_form(count: int) -> str:
    """Return the form of a whole rotation that has this many numbers. Raises ValueError if there is none."""
    for subject in SUBJECTS[:3]:
        if count in subject.counts:
            return subject.form
    raise ValueError(f"needs 3 angles, a quaternion's 4 numbers or a matrix's 9, not {count} numbers")


def _read_as(subject: Subject, text: str, pasted: Pasted, assumed: Assumed) -> Given:
    form = "matrix" if subject.form == "view" else subject.form
    return settle(form, text, pasted, printout_in(text, assumed.convention.name, form), assumed)


# The verdict


def _judge(problem: Problem, subject: Subject, answer: Given) -> Verdict:
    if subject.form != "view":
        return check(_at_its_position(problem), answer, problem.inverse)
    if problem.position is None:
        raise ValueError("a view matrix depends on where the camera is; give --position X Y Z")
    position = answer.convention.world_axes @ problem.given.convention.world_axes.T @ problem.position
    return check_view(problem.given, position, answer, problem.inverse)


def _verdict_if_right(problem: Problem, subject: Subject, answer: Given) -> Verdict | None:
    if subject.form != "view":
        return verdict_if_right(_at_its_position(problem), answer, problem.inverse)
    verdict = _judge(problem._replace(position=np.zeros(3)) if problem.position is None else problem, subject, answer)
    return verdict if verdict.right else None


def _at_its_position(problem: Problem) -> Given:
    """With --position, the camera's own 4x4 has that position as its fourth column."""
    if problem.position is None:
        return problem.given
    given = problem.given
    moved = problem.position
    if problem.inverse:
        moved = -given.convention.from_orientation(given.orientation(inverse=False)) @ moved
    return given.but(translation=tuple(map(Number, moved.tolist())))


def _other_subjects_that_fit(
    problem: Problem, subject: Subject, text: str, pasted: Pasted, assumed: Assumed
) -> Iterator[Marked]:
    for other in SUBJECTS:
        if other == subject or len(pasted.numbers) not in other.counts:
            continue
        with suppress(ValueError):  # such as a degree sign in a direction
            answer = _read_as(other, text, pasted, assumed)
            verdict = _verdict_if_right(problem, other, answer)
            if verdict and not (other.form in DIRECTIONS and SCALED.name in verdict.slips):
                yield Marked(other, answer, verdict)


def _could_only_be(fit: Marked, problem: Problem, usual: Given, pasted: Pasted) -> bool:
    """Whether numbers that were given no name are plainly meant as the subject that they fit."""
    if fit.subject.form in _NEVER_ASSUMED or usual.printout:
        return False
    if not set(pasted.words) <= {*"xyz", *TYPE_WORDS}:
        return False
    if is_one_slip_away(problem.given, usual, problem.inverse):  # then two readings remain, and both are told
        return False
    if fit.subject.form == "axis-angle":
        return not _has_length_1(usual)
    return usual.form == "euler" and _has_length_1(fit.answer)


def _may_be_a_direction(angles: Given) -> bool:
    typed = angles.values if angles.in_radians else np.degrees(angles.values)
    return bool(np.abs(typed).max() <= 1.001)


def _has_length_1(answer: Given) -> bool:
    return abs(hypot(*answer.values) - 1) <= 2 * tolerance_of(answer)


def _right_as(fits: list[Marked]) -> Verdict:
    fit = fits[0]
    subjects = ", or as ".join(each.subject.description for each in fits)
    message = fit.verdict.message.replace("Right.", f"Right, as {subjects}.")
    caution = "If the question asks for something else, name that first, as in --check angles or --check wing."
    return Verdict(True, [f"as {fit.subject.form}", *fit.verdict.slips], f"{message}\n{caution}")


def _advice(fits: list[Marked], subject: Subject, answer: Given, is_named: bool) -> list[str]:
    """Say what else the numbers of a wrong answer could be of."""
    if fits:
        other = fits[0].subject
        needs = " and give --position" if other.form == "view" else ""
        remedy = "" if is_named else f" If that is what they are, write --check {other.word} before them{needs}."
        return [f"The numbers would be right as {other.description}.{remedy}"]
    if not is_named and subject.form == "euler" and answer.is_bare and _may_be_a_direction(answer):
        return ["The numbers were taken for angles. To check a direction, name it first, as in --check nose 0 1 0."]
    return []


# The library's answers


def from_array(values: ArrayLike, name: str, convention: Convention) -> Given:
    """Read an array of three angles in radians, a quaternion or a matrix. `name` is what a ValueError calls it."""
    flat = as_floats(values, name).ravel()
    numbers = [Number(value, last_place=_last_place(value)) for value in as_array(flat, flat.shape, name).tolist()]
    form = usual_form(len(numbers))
    translation: list[Number] = []
    if form == "matrix":
        numbers, translation = split_off_translation(numbers, notes=[])
    last_place = min(number.last_place for number in numbers)
    plain = tuple(number.value for number in numbers)
    return Given(form, plain, convention, True, last_place, last_place, tuple(translation))


def _last_place(value: float) -> float:
    """Return 0.01 for a number that seems to have been rounded to two decimals. float32 is good to about six."""
    for decimals in range(6):
        if value == round(value, decimals):
            return 10.0**-decimals
    return 1e-6
