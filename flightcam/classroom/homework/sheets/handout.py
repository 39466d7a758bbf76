"""This module lists all the files of a homework, with the text of each."""

from pathlib import Path

from flightcam.classroom.homework.sheets.answers_file import ANSWERS_FILE, blank_answers
from flightcam.classroom.homework.sheets.pages import Sheet, key_page, sheet_section, sheets_page
from flightcam.classroom.homework.sheets.questions import questions_of
from flightcam.classroom.homework.sheets.sheet_number import sheet_numbers
from flightcam.classroom.homework.sheets.starter import STARTER_FILE, starter
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.storage.paths import readable_names

KEY_FILE = "key.html"
ALL_SHEETS_FILE = "sheets.html"
STUDENTS_FOLDER = "students"


def handout_files(
    students: list[str], seed: int, convention: Convention, aircraft: Array, for_everyone: dict[str, str]
) -> dict[Path, str]:
    """Return each file's text by its path within the homework's folder.

    `aircraft` is the model that the figures show. `for_everyone` holds any more files that go with the starter.
    """
    numbered = zip(students, sheet_numbers(students, seed), strict=True)
    sheets = [Sheet(student, number, questions_of(number, convention)) for student, number in numbered]
    sections = [sheet_section(sheet, convention, aircraft) for sheet in sheets]
    shared = {STARTER_FILE: starter(convention)} | for_everyone

    files = {Path(name): text for name, text in shared.items()}
    files[Path(KEY_FILE)] = key_page(sheets, convention)
    files[Path(ALL_SHEETS_FILE)] = sheets_page("All the sheets", sections)
    for sheet, section, folder in zip(sheets, sections, readable_names(students), strict=True):
        own = {
            "sheet.html": sheets_page(f"Rotations: {sheet.student}", [section]),
            ANSWERS_FILE: blank_answers(sheet.number, sheet.questions, convention),
        }
        files |= {Path(STUDENTS_FOLDER, folder, name): text for name, text in (shared | own).items()}
    return files
