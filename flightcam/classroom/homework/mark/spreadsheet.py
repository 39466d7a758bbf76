"""This module writes marks.csv, which has a row for each student and a column for each function and question."""

from flightcam.classroom.homework.mark.marks import TASKS, Marks
from flightcam.storage.spreadsheets import Cell, csv_text

_TASK_HEADINGS = [task.replace(" ", "_") for task in TASKS]
_HEADINGS = ["student", "id", *_TASK_HEADINGS, "functions_right", "questions_right", "flags", "notes"]
CSV_START = ",".join(_HEADINGS[:3])


def marks_csv(everyone: list[Marks]) -> str:
    return csv_text(_HEADINGS, map(_row, everyone))


def _row(marks: Marks) -> list[Cell]:
    return [
        marks.student.name,
        marks.student.id,
        *marks.function_grades,
        *marks.question_grades,
        marks.function_grades.count("right"),
        marks.question_grades.count("right"),
        " ".join(marks.flags),
        " | ".join(marks.remarks),
    ]
