"""This module groups a class's files by student. Each folder or file at the top names its student.

These are the names that it knows:

    Moodle            NAME_4711_assignsubmission_file/camera.py, or all of that as one file's name
    Canvas            NAME_4711_98765_camera-1.py, with LATE_ before the numbers if it was late
    GitHub Classroom  ASSIGNMENT-submissions/ASSIGNMENT-NAME/camera.py
    anything else     NAME/camera.py, NAME.py, NAME_answers.txt or NAME.zip
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from flightcam.classroom.homework.mark.files import SubmittedFile
from flightcam.classroom.homework.sheets.answers_file import ANSWERS_FILE, is_answers_file
from flightcam.classroom.homework.sheets.handout import ALL_SHEETS_FILE, STUDENTS_FOLDER
from flightcam.classroom.homework.sheets.starter import STARTER_FILE
from flightcam.errors import InputError
from flightcam.storage.text import decoded

_MOODLE = re.compile(r"(?P<student>.+)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<file>.*)", re.DOTALL)
_CANVAS = re.compile(r"(?P<student>.+?)_(?i:late_)?(?P<id>\d+)_(\d+_|(?=(text|link)\.html$))(?P<file>.+)", re.DOTALL)
_CANVAS_COPY_NUMBER = re.compile(r"-\d+(?=\.\w+$)")  # which it adds when a file is handed in again
_TASK_WORD = re.compile(r"(?i)^(camera|answers)([-_ .]+|$)|[-_ .]+(camera|answers)$")
_WORK_SUFFIXES = (".py", ".zip", ".ipynb")
TEXT_SUFFIXES = (".txt", ".md", "")


class Student(NamedTuple):
    """A Student has a name and, from some platforms, a number that tells two of one name apart."""

    name: str
    id: str = ""

    def told_apart_from(self, everyone: Iterable["Student"]) -> str:
        """Return the name, with the number after it if another student has that name too."""
        is_shared = sum(other.name == self.name for other in everyone) > 1
        return f"{self.name} ({self.id})" if is_shared and self.id else self.name


class Submissions(NamedTuple):
    """Submissions hold each student's files, and the names of the files that are nobody's."""

    by_student: dict[Student, list[SubmittedFile]]
    left_out: list[str]


def group_by_student(files: list[SubmittedFile], source_name: str) -> Submissions:
    """Group the files of a folder or a zip that has this name. Each file's path then starts within its submission."""
    files, folder_name = _inside_wrappers(files, source_name)
    by_student: dict[Student, dict[tuple[str, ...], SubmittedFile]] = {}
    spellings: dict[str, Student] = {}
    left_out = []
    for file in files:
        owned = _owner_of(file, folder_name)
        if owned is None:
            left_out.append(file.name)
            continue
        student, parts = owned
        if parts == file.parts:  # A student who names their own files may spell their name in two ways.
            student = spellings.setdefault(re.sub(r"[-_ .]", "", student.name.casefold()), student)
        own_files = by_student.setdefault(student, {})
        if parts[-1]:
            own_files[parts] = file._replace(parts=parts)  # Of two copies from Canvas, the later one stays.
    in_order = sorted(by_student, key=lambda student: (student.name.casefold(), student))
    return Submissions({student: list(by_student[student].values()) for student in in_order}, left_out)


def _inside_wrappers(files: list[SubmittedFile], folder_name: str) -> tuple[list[SubmittedFile], str]:
    """Go down through any folder that only holds the class, and return the files there and that folder's name."""
    while folder := _wrapper_of(files):
        inside = [file._replace(parts=file.parts[1:]) for file in files if file.parts[0] == folder]
        files, folder_name = [file for file in inside if any(file.parts)], folder
    return files, folder_name


def _wrapper_of(files: list[SubmittedFile]) -> str:
    """Return the name of the folder that holds the whole class, or "" if the students are here at the top."""
    tops = {file.parts[0] for file in files}
    if {ALL_SHEETS_FILE, STUDENTS_FOLDER} <= tops:  # It is the homework's own folder, filled in where it stood.
        return STUDENTS_FOLDER
    if len(tops) != 1 or any(len(file.parts) == 1 for file in files):
        return ""
    [top] = tops
    holds_work = any(len(file.parts) == 2 and file.name.lower() in (STARTER_FILE, ANSWERS_FILE) for file in files)
    return "" if holds_work or _MOODLE.fullmatch(top) else top


def _owner_of(file: SubmittedFile, folder_name: str) -> tuple[Student, tuple[str, ...]] | None:
    """Return whose a file is, and its path within their submission."""
    top, *below = file.parts
    if found := _MOODLE.fullmatch(top):
        return Student(found["student"], found["id"]), (*below,) if below else (found["file"],)
    if below:
        assignment = folder_name.removesuffix("submissions") if folder_name.endswith("-submissions") else ""
        return Student(top.removeprefix(assignment) or top), (*below,)
    if found := _CANVAS.fullmatch(top):
        return Student(found["student"], found["id"]), (_CANVAS_COPY_NUMBER.sub("", found["file"]),)
    if file.suffix in _WORK_SUFFIXES or holds_answers(file):
        stem = re.sub(r"(?i)(\.py)?\.\w+$", "", top)
        return Student(_TASK_WORD.sub("", stem) or folder_name), (top,)
    return None


def holds_answers(file: SubmittedFile) -> bool:
    """Say whether a file is an answers file, by its name or else by what is in it."""
    if file.suffix not in TEXT_SUFFIXES:
        return False
    if file.suffix == ".txt" and "answers" in file.name.lower():
        return True
    with suppress(InputError):
        return is_answers_file(decoded(file.read(), file.name))
    return False
