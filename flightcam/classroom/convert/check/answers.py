"""This module judges the text of --check.

A wrong answer is also tried as each other subject that has as many numbers.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import hypot
from typing import NamedTuple

import numpy as np

from flightcam.classroom.convert.check.comparison import DIRECTIONS, SCALED, Verdict, tolerance_of
from flightcam.classroom.convert.check.diagnosis import check_rotation, is_one_slip_away, verdict_if_right
from flightcam.classroom.convert.check.subjects import (
    ANY_COUNT,
    SUBJECTS,
    Subject,
    named_subject,
    usual_subject,
)
from flightcam.classroom.convert.check.view_matrix import check_view
from flightcam.classroom.convert.parse.ambiguities import unreal_readings
from flightcam.classroom.convert.parse.numbers_in_text import Number, PastedText, read_pasted
from flightcam.classroom.convert.parse.printouts import printout_in
from flightcam.classroom.convert.parse.rotation_text import TYPE_WORDS, Assumptions, ParsedRotation, interpret_numbers
from flightcam.geometry.checks import Array

_NEVER_ASSUMED = ("tail", "left wing", "belly", "rotation-vector")  # a wrong sign so easily gives one of these


class Problem(NamedTuple):
    """A Problem is the rotation, and perhaps the camera's position, that an answer is checked against."""

    given: ParsedRotation
    inverse: bool  # whether its numbers take world to body
    position: Array | None  # of the camera, in the world of the given numbers' convention


class MarkedAnswer(NamedTuple):
    """A MarkedAnswer holds an answer as it was read, and the verdict on it."""

    subject: Subject
    answer: ParsedRotation
    verdict: Verdict


def mark(problem: Problem, text: str, assumed: Assumptions) -> MarkedAnswer:
    """Read the text of --check, and judge it. Raises ValueError."""
    pasted = read_pasted(text, ANY_COUNT, assumed.in_radians)
    named, pasted = named_subject(text, pasted)
    subject = named or usual_subject(text, pasted, assumed, has_position=problem.position is not None)
    answer = _read_as(subject, text, pasted, assumed)
    verdict = _judge(problem, subject, answer)
    if verdict.right:
        return MarkedAnswer(subject, answer, verdict)

    for other in unreal_readings(answer) if subject.form != "view" else []:
        if right := _verdict_if_right(problem, subject, other.given):
            message = right.message.replace("Right.", f"Right, if the numbers are {other.condition}.")
            return MarkedAnswer(subject, other.given, Verdict(True, ["as in Unreal", *right.slips], message))

    fits = list(_other_subjects_that_fit(problem, subject, text, pasted, assumed))
    meant = [fit for fit in fits if not named and _could_only_be(fit, problem, answer, pasted)]
    if meant:
        return meant[0]._replace(verdict=_right_as(meant))
    advice = _advice(fits, subject, answer, is_named=bool(named))
    return MarkedAnswer(subject, answer, verdict._replace(message="\n".join([verdict.message, *advice])))


def _read_as(subject: Subject, text: str, pasted: PastedText, assumed: Assumptions) -> ParsedRotation:
    form = "matrix" if subject.form == "view" else subject.form
    return interpret_numbers(form, text, pasted, printout_in(text, assumed.convention.name, form), assumed)


def _judge(problem: Problem, subject: Subject, answer: ParsedRotation) -> Verdict:
    if subject.form != "view":
        return check_rotation(_at_its_position(problem), answer, problem.inverse)
    if problem.position is None:
        raise ValueError("a view matrix depends on where the camera is; give --position X Y Z")
    position = answer.convention.from_world_of(problem.given.convention) @ problem.position
    return check_view(problem.given, position, answer, problem.inverse)


def _verdict_if_right(problem: Problem, subject: Subject, answer: ParsedRotation) -> Verdict | None:
    if subject.form != "view":
        return verdict_if_right(_at_its_position(problem), answer, problem.inverse)
    verdict = _judge(problem._replace(position=np.zeros(3)) if problem.position is None else problem, subject, answer)
    return verdict if verdict.right else None


def _at_its_position(problem: Problem) -> ParsedRotation:
    """Return the given rotation with the position from --position as the fourth column of its 4x4."""
    if problem.position is None:
        return problem.given
    given = problem.given
    moved = problem.position
    if problem.inverse:
        moved = -given.convention.from_orientation(given.orientation(inverse=False)) @ moved
    return given.but(translation=tuple(map(Number, moved.tolist())))


def _other_subjects_that_fit(
    problem: Problem, subject: Subject, text: str, pasted: PastedText, assumed: Assumptions
) -> Iterator[MarkedAnswer]:
    for other in SUBJECTS:
        if other == subject or len(pasted.numbers) not in other.counts:
            continue
        with suppress(ValueError):  # such as a degree sign in a direction
            answer = _read_as(other, text, pasted, assumed)
            verdict = _verdict_if_right(problem, other, answer)
            if verdict and not (other.form in DIRECTIONS and SCALED.name in verdict.slips):
                yield MarkedAnswer(other, answer, verdict)


def _could_only_be(fit: MarkedAnswer, problem: Problem, usual: ParsedRotation, pasted: PastedText) -> bool:
    """Say whether numbers that were given no name are plainly meant as the subject that they fit."""
    if fit.subject.form in _NEVER_ASSUMED or usual.printout:
        return False
    if not set(pasted.words) <= {*"xyz", *TYPE_WORDS}:
        return False
    if is_one_slip_away(problem.given, usual, problem.inverse):  # then two readings remain, and both are told
        return False
    if fit.subject.form == "axis-angle":
        return not _has_length_1(usual)
    return usual.form == "euler" and _has_length_1(fit.answer)


def _may_be_a_direction(angles: ParsedRotation) -> bool:
    typed = angles.values if angles.in_radians else np.degrees(angles.values)
    return bool(np.abs(typed).max() <= 1.001)


def _has_length_1(answer: ParsedRotation) -> bool:
    return abs(hypot(*answer.values) - 1) <= 2 * tolerance_of(answer)


def _right_as(fits: list[MarkedAnswer]) -> Verdict:
    fit = fits[0]
    subjects = ", or as ".join(each.subject.description for each in fits)
    message = fit.verdict.message.replace("Right.", f"Right, as {subjects}.")
    caution = "If the question asks for something else, name that first, as in --check angles or --check wing."
    return Verdict(True, [f"as {fit.subject.form}", *fit.verdict.slips], f"{message}\n{caution}")


def _advice(fits: list[MarkedAnswer], subject: Subject, answer: ParsedRotation, is_named: bool) -> list[str]:
    """Say what else the numbers of a wrong answer could stand for."""
    if fits:
        other = fits[0].subject
        needs = " and give --position" if other.form == "view" else ""
        remedy = "" if is_named else f" If that is what they are, write --check {other.word} before them{needs}."
        return [f"The numbers would be right as {other.description}.{remedy}"]
    if not is_named and subject.form == "euler" and answer.is_bare and _may_be_a_direction(answer):
        return ["The numbers were taken for angles. To check a direction, name it first, as in --check nose 0 1 0."]
    return []
