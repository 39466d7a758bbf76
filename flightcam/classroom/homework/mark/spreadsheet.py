"""This module writes marks.csv, which has a row for each student and a column for each function and question."""

from flightcam.classroom.homework.mark.marks import Marks
from flightcam.classroom.homework.reference import FUNCTIONS
from flightcam.classroom.homework.sheets.questions import QUESTION_COUNT
from flightcam.storage.spreadsheets import Cell, csv_text

_QUESTIONS = [f"question_{number}" for number in range(1, QUESTION_COUNT + 1)]
_HEADINGS = ["student", "id", *FUNCTIONS, *_QUESTIONS, "functions_right", "questions_right", "flags", "notes"]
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
