"""This module counts the slips of a whole class, so that the teacher knows what to go over."""

from typing import NamedTuple

from flightcam.classroom.homework.check.verdicts import CALLS_A_WRONG_ONE
from flightcam.classroom.homework.mark.marks import Marks


class ClassSlip(NamedTuple):
    """A ClassSlip is one slip, with those who made it and where."""

    name: str
    students: set[int]  # their places in the class's list
    places: list[str]  # the functions and the questions
    lessons: list[str]  # the commands that open them


def commonest_slips(everyone: list[Marks]) -> list[ClassSlip]:
    """Return every slip that was made, the commonest first. A student who made one twice counts once."""
    slips: dict[str, ClassSlip] = {}
    for student, marks in enumerate(everyone):
        made = [(name, verdict.slips, verdict.lesson) for name, verdict in marks.code.verdicts.items()]
        made += [(f"question {number}", verdict.slips, "") for number, verdict in enumerate(marks.answers, 1)]
        for place, names, lesson in made:
            for name in set(names) - {CALLS_A_WRONG_ONE}:
                slip = slips.setdefault(name, ClassSlip(name, set(), [], []))
                slip.students.add(student)
                if place not in slip.places:
                    slip.places.append(place)
                if lesson and lesson not in slip.lessons:
                    slip.lessons.append(lesson)
    return sorted(slips.values(), key=lambda slip: (-len(slip.students), slip.name))
