"""This module marks every student's work, several students at a time."""

import os
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from flightcam.classroom.homework.check.verdicts import NO_CODE, CodeReport, Grade, check_file, unloadable
from flightcam.classroom.homework.mark.answers import AnswerVerdict, mark_answers
from flightcam.classroom.homework.mark.submissions import Student
from flightcam.classroom.homework.mark.work import FileText, Work
from flightcam.classroom.homework.reference import FUNCTIONS
from flightcam.classroom.homework.sheets.answers_file import read_answers
from flightcam.classroom.homework.sheets.questions import QUESTION_COUNT
from flightcam.classroom.homework.sheets.starter import STARTER_FILE
from flightcam.errors import InputError
from flightcam.geometry.convention import Convention
from flightcam.storage.paths import is_kept_by_windows
from flightcam.storage.progress import progress_bar

TASKS = (*FUNCTIONS, *(f"question {number}" for number in range(1, QUESTION_COUNT + 1)))
_MOST_AT_ONCE = 8  # Each may take a gigabyte.


class Marks(NamedTuple):
    """Marks hold all that was found in one student's work."""

    student: Student
    name: str  # as the pages show it
    code: CodeReport
    answers: list[AnswerVerdict]  # none, if no answers file could be read
    answers_error: str
    sheet: int | None
    notes: list[str]  # for the student and the teacher
    flags: list[str]  # for the teacher to look into

    @property
    def function_grades(self) -> list[Grade]:
        return [verdict.grade for verdict in self.code.verdicts.values()]

    @property
    def question_grades(self) -> list[Grade]:
        unmarked: Grade = "error" if self.answers_error else "not attempted"
        return [verdict.grade for verdict in self.answers] or [unmarked] * QUESTION_COUNT

    @property
    def remarks(self) -> list[str]:
        """Return the notes, and a line for each thing that kept a file or a function from being judged."""
        errors = [verdict.cause for verdict in self.code.verdicts.values() if verdict.grade == "error"]
        return list(dict.fromkeys(filter(None, [*errors, self.code.remark, self.answers_error, *self.notes])))


def commonest_convention(works: list[Work]) -> str:
    """Return the name that most students' headings state, or "" if most state none. No one student can change it."""
    stated = Counter(work.convention for work in works if work.code or work.answers)
    return max(sorted(stated, reverse=True), key=stated.__getitem__, default="")


def mark_class(works: dict[Student, Work], convention: Convention) -> list[Marks]:
    """Mark everyone, in the order given. The threads here mostly wait for the students' processes."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    pool = ThreadPoolExecutor(min(cores + 1, _MOST_AT_ONCE))
    try:
        marking = [
            pool.submit(_mark_one, student, student.told_apart_from(works), work, convention)
            for student, work in works.items()
        ]
        with progress_bar(len(marking), "Marking", " students", delay=0) as bar:
            for done in as_completed(marking):
                done.result()  # If this machine can run nobody's code, that is raised at once.
                bar.update()
    finally:
        pool.shutdown(cancel_futures=True)
    return _with_shared_sheets_flagged([done.result() for done in marking])


def _mark_one(student: Student, name: str, work: Work, convention: Convention) -> Marks:
    code = _check_code(work.code, work.neighbours, convention) if work.code else NO_CODE
    notes = list(filter(None, [*work.notes, code.helped]))
    if work.convention not in ("", convention.name):
        notes.append(f"Its heading names the convention {work.convention}, but it was marked in {convention.name}.")
    marks = Marks(student, name, code, [], "", None, notes, [code.borrowed] if code.borrowed else [])
    if work.answers is None:
        return marks
    if work.answers.error:
        return marks._replace(answers_error=work.answers.error)
    try:
        answers = read_answers(work.answers.text, work.answers.name)
    except InputError as error:
        return marks._replace(answers_error=str(error))
    return marks._replace(answers=mark_answers(answers, convention), sheet=answers.sheet)


def _check_code(code: FileText, neighbours: dict[tuple[str, ...], str], convention: Convention) -> CodeReport:
    """Check a copy of the code in a scratch folder. Only a file that Python could import goes there with it."""
    if code.error:
        return unloadable(code.error)
    with TemporaryDirectory(prefix="flightcam-", ignore_cleanup_errors=True) as scratch:
        for parts, text in neighbours.items():
            if _can_be_imported(parts):
                with suppress(OSError, UnicodeError):  # The import will say that it is missing.
                    Path(scratch, *parts).parent.mkdir(parents=True, exist_ok=True)
                    Path(scratch, *parts).write_text(text, "utf-8")
        copy = Path(scratch, STARTER_FILE if code.name == STARTER_FILE else f"submitted-{STARTER_FILE}")
        copy.write_text(code.text, "utf-8")
        return check_file(copy, convention, shown_as=code.name)


def _can_be_imported(parts: tuple[str, ...]) -> bool:
    """Say whether a path is made of Python's names. Such a path cannot lead out of its folder."""
    *folders, name = parts
    return all(word.isidentifier() and not is_kept_by_windows(word) for word in [*folders, name.removesuffix(".py")])


def _with_shared_sheets_flagged(everyone: list[Marks]) -> list[Marks]:
    for marks in everyone:
        others = [other.name for other in everyone if other is not marks and other.sheet == marks.sheet]
        if marks.sheet and others:
            who = others[0] if len(others) == 1 else f"{others[0]} and {len(others) - 1} more"
            marks.flags.append(f"The answers are for the same sheet, {marks.sheet}, as those of {who}.")
    return everyone
