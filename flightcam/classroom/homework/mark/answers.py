"""This module marks a student's answers to the questions, with the checks of `convert --check`."""

import re
from math import radians
from typing import NamedTuple

from flightcam.classroom.convert.check.answers import MarkedAnswer, Problem, mark
from flightcam.classroom.convert.check.comparison import OTHER_SOLUTION, Verdict
from flightcam.classroom.convert.check.diagnosis import wrong_by_slips
from flightcam.classroom.convert.parse.rotation_text import Assumptions
from flightcam.classroom.homework.check.verdicts import Grade
from flightcam.classroom.homework.sheets.answers_file import Answers
from flightcam.classroom.homework.sheets.questions import SheetQuestion, questions_of
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import wrap

_LONGEST_ANSWER = 300  # characters
_AS_GOOD_AS_ZERO = radians(0.05)


class AnswerVerdict(NamedTuple):
    """An AnswerVerdict says whether the answer to one question is right and, if it is not, why."""

    question: SheetQuestion
    written: str
    grade: Grade
    message: str = ""
    slips: tuple[str, ...] = ()  # the likeliest, which are counted for the class
    likeliest_cause: str = ""


def mark_answers(answers: Answers, convention: Convention) -> list[AnswerVerdict]:
    questions = questions_of(answers.sheet, convention)
    return [
        _verdict(question, answers.texts.get(number, ""), convention) for number, question in enumerate(questions, 1)
    ]


def _verdict(question: SheetQuestion, written: str, convention: Convention) -> AnswerVerdict:
    if not written:
        return AnswerVerdict(question, written, "not attempted")
    if len(written) > _LONGEST_ANSWER:
        cause = f"It cannot be read: it has {len(written):,} characters, and the limit is {_LONGEST_ANSWER}."
        return AnswerVerdict(question, written[:_LONGEST_ANSWER], "error", cause)
    problem = Problem(question.given, inverse=False, position=None)
    try:
        # The question's own subject comes first, so that an answer cannot pass as something that was not asked for.
        marked = mark(problem, f"{question.asks_for}: {written}", Assumptions(convention, True, in_radians=False))
    except ValueError as error:
        cause = re.sub(r",? or give --\w+", "", str(error))  # An answers file has no flags.
        return AnswerVerdict(question, written, "error", f"It cannot be read: {cause}.")

    if not marked.verdict.right:
        return _wrong(question, written, marked.verdict)
    if evasion := _not_what_was_asked(question, marked, convention):
        slip, cause = evasion
        return AnswerVerdict(question, written, "wrong", f"Not right. {cause}", (slip,), cause)
    return AnswerVerdict(question, written, "right")


def _not_what_was_asked(
    question: SheetQuestion, marked: MarkedAnswer, convention: Convention
) -> tuple[str, str] | None:
    """Return a slip's name and its cause, if angles give the right attitude but are not those that were asked for."""
    if question.kind == "other angles" and OTHER_SOLUTION.name not in marked.verdict.slips:
        return "the same angles", "These are the question's own angles. Three others give that attitude too."
    if question.kind == "gimbal lock":
        inner, _, _ = marked.answer.convention.from_typed(marked.answer.values)
        if abs(wrap(inner)) > _AS_GOOD_AS_ZERO:
            name = convention.turns[0].name
            return f"{name} not 0", f"These angles give the attitude, but the question asks for {name} = 0°."
    return None


def _wrong(question: SheetQuestion, written: str, verdict: Verdict) -> AnswerVerdict:
    """Put the verdict of `convert --check` in a sheet's terms. Its likeliest slips are counted for the class."""
    opening, *lines = verdict.message.split("\n  ")  # Each further line is a slip's name, a colon and its sentence.
    are_together = "together" in opening
    causes = {}
    for line in lines:
        name, _, sentence = line.splitlines()[0].partition(": ")
        causes[name] = sentence.replace("The given", "In your working, the")
    if question.kind == "direction" and "order reversed" in causes:
        causes["order reversed"] = "The two turns were made in the other order."
    if len(causes) > 1 and not are_together:  # Beside a plain slip, another convention fits only by chance.
        causes.pop("another convention", None)
    if not causes:
        return AnswerVerdict(question, written, "wrong", verdict.message)

    likeliest = list(causes) if are_together else list(causes)[:1]
    message = wrong_by_slips(list(causes), list(causes.values()), are_together).message
    return AnswerVerdict(
        question, written, "wrong", message, tuple(likeliest), " ".join(map(causes.__getitem__, likeliest))
    )
