"""This module counts the slips of a whole class, so that the teacher knows what to go over."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from flightcam.classroom.homework.check.verdicts import CALLS_A_WRONG_ONE
from flightcam.classroom.homework.mark.marks import TASKS, Marks


class ClassSlip(NamedTuple):
    """A ClassSlip is one slip, with how many made it and where."""

    name: str
    students: int
    tasks: list[str]  # the functions and the questions
    example: str  # of what a student who made it is told
    lessons: list[str]  # the commands that open them


class _Occurrence(NamedTuple):
    """An _Occurrence is one student's slips in one function or question."""

    student: int  # their place in the class's list
    task: str
    slips: tuple[str, ...]
    cause: str
    lesson: str


def commonest_slips(everyone: list[Marks]) -> list[ClassSlip]:
    """Return every slip that was made, the commonest first. A student who made one twice counts once."""
    by_name = defaultdict(list)
    for occurrence in _occurrences(everyone):
        for name in set(occurrence.slips) - {CALLS_A_WRONG_ONE}:
            by_name[name].append(occurrence)
    slips = [_summed_up(name, occurrences) for name, occurrences in by_name.items()]
    return sorted(slips, key=lambda slip: (-slip.students, slip.name))


def _occurrences(everyone: list[Marks]) -> Iterator[_Occurrence]:
    for student, marks in enumerate(everyone):
        for name, function in marks.code.verdicts.items():
            yield _Occurrence(student, name, function.slips, function.cause, function.lesson)
        for number, answer in enumerate(marks.answers, 1):
            yield _Occurrence(student, f"question {number}", answer.slips, answer.likeliest_cause, lesson="")


def _summed_up(name: str, occurrences: list[_Occurrence]) -> ClassSlip:
    plainest = min(occurrences, key=lambda each: (len(each.slips), TASKS.index(each.task), len(each.cause)))
    return ClassSlip(
        name,
        students=len({each.student for each in occurrences}),
        tasks=sorted({each.task for each in occurrences}, key=TASKS.index),
        example=plainest.cause,
        lessons=sorted({each.lesson for each in occurrences if each.lesson}),
    )
