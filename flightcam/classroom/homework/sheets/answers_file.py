"""This module writes the blank answers file, and reads it back once a student has filled it in."""

import re
from typing import NamedTuple

from flightcam.classroom.homework.heading import has_heading, heading_for
from flightcam.classroom.homework.sheets.questions import QUESTION_COUNT, SheetQuestion
from flightcam.classroom.homework.sheets.sheet_number import is_sheet_number
from flightcam.errors import InputError
from flightcam.geometry.convention import Convention

ANSWERS_FILE = "answers.txt"
_SHEET_LINE = re.compile(r"(?im)^[ \t]*sheet[ \t]*[:=]?[ \t]*(\d[\d \t]{0,20}+)(?![\d.,]).*$")
_ANSWER_LINE = re.compile(r"(?i)(?:q(?:uestion)? ?)?(\d{1,3}) ?(?:[:)]|\.(?= ))(.*)")  # 1: or Q1) or 1.


class Answers(NamedTuple):
    """Answers are what a student wrote after each question's number, and the number of their sheet."""

    sheet: int
    texts: dict[int, str]


def blank_answers(sheet: int, questions: list[SheetQuestion], convention: Convention) -> str:
    lines = [
        heading_for(convention),
        "# Write each answer after its colon, in a form such as    0.866, 0, -0.5    or    sqrt(3)/2, 0, -1/2",
        "# Angles are in degrees. Leave the other lines as they are.",
        "",
        f"sheet: {sheet}",
    ]
    for number, question in enumerate(questions, 1):
        lines += ["", f"# {question.text}", f"# Give {answer_form(question, convention)}.", f"{number}: "]
    return "\n".join(lines) + "\n"


def answer_form(question: SheetQuestion, convention: Convention) -> str:
    """Say what an answer to a question consists of."""
    forms = {"angles": ", ".join(convention.typed), "angle": "one angle"}
    return forms.get(question.asks_for, "x, y, z")


def is_answers_file(text: str) -> bool:
    return has_heading(text) or bool(_SHEET_LINE.search(text))


def read_answers(text: str, file_name: str) -> Answers:
    """Read a filled-in file. An answer runs from its number to the next one, without comments. Raises InputError."""
    sheet = _sheet_in(text, file_name)
    texts: dict[int, str] = {}
    number = 0  # of the question whose answer is being read
    for line in _SHEET_LINE.sub("", text).split("\n"):
        written, _, _ = line.strip().partition("#")
        found = _ANSWER_LINE.fullmatch(written)
        if found and 1 <= int(found[1]) <= QUESTION_COUNT:
            number, written = int(found[1]), found[2]
        if number and written.strip():
            texts[number] = f"{texts.get(number, '')} {written.strip()}".strip()
    return Answers(sheet, texts)


def _sheet_in(text: str, file_name: str) -> int:
    found = _SHEET_LINE.search(text)
    if not found:
        raise InputError(f"{file_name}: it has no line such as 'sheet: 123456789', so its questions are not known")
    sheet = int("".join(found[1].split()))
    if not is_sheet_number(sheet):
        line = text.count("\n", 0, found.start(1)) + 1
        raise InputError(f"{file_name}, line {line}: no sheet has the number {sheet}; copy it from the student's sheet")
    return sheet
