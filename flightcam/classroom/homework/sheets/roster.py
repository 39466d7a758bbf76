"""This module reads the students' names from a roster, as Moodle, Canvas or GitHub Classroom exports it."""

import re
import unicodedata
from pathlib import Path

from flightcam.errors import InputError
from flightcam.storage.table import is_blank, split
from flightcam.storage.text import read_text

MAX_STUDENTS = 1000
_LIMIT_MB = 5
_LONGEST_NAME = 200  # characters
_MOST_TITLE_LINES = 10  # above the headings
_SEPARATORS = (",", ";", "\t")
# Each of these gives the headings, in small letters and with no spaces, that a name's columns may have.
_NAME_COLUMNS = (
    [("firstname", "givenname", "first"), ("lastname", "surname", "familyname", "last")],
    [("fullname", "studentname")],
    [("identifier",)],  # GitHub Classroom's column "name" is empty until a student has joined.
    [("name", "names", "student", "students")],
)
_NOT_STUDENTS = ("points possible", "student, test")  # rows that Canvas adds


def read_roster(path: Path) -> list[str]:
    """Return the names in a table with a column for them, or in a plain list. Raises InputError."""
    lines = [line for line in read_text(path, _LIMIT_MB).split("\n") if line.strip()]
    for above in range(_MOST_TITLE_LINES + 1):
        written = _names_under_headings(lines[above:])
        if written is not None:
            break
    else:
        written = _names_in_a_list(path, lines)
    names = [unicodedata.normalize("NFC", " ".join(name.split()))[:_LONGEST_NAME] for name in written]
    names = [name for name in names if any(map(str.isalnum, name)) and name.lower() not in _NOT_STUDENTS]
    if not names:
        raise InputError(f"{path}: the roster has no students")
    if len(names) > MAX_STUDENTS:
        raise InputError(f"{path}: the roster has {len(names):,} students; the limit is {MAX_STUDENTS:,}")
    return names


def _names_under_headings(lines: list[str]) -> list[str] | None:
    """Return the names in the columns that the first line heads, or None if it heads none."""
    for columns in _NAME_COLUMNS if lines else ():
        for separator in _SEPARATORS:
            headings = [re.sub(r"[\W_]", "", cell.lower()) for cell in split(lines[0], separator)]
            places = [_place_of(words, headings) for words in columns]
            if -1 in places:
                continue
            if len(headings) == 1:  # Then a comma, as in "Surname, Given name", is a part of the name.
                return [_whole_line(line) for line in lines[1:]]
            rows = [split(line, separator) + [""] * len(headings) for line in lines[1:]]
            return [" ".join(row[place] for place in places) for row in rows]
    return None


def _place_of(words: tuple[str, ...], headings: list[str]) -> int:
    return next((place for place, heading in enumerate(headings) if heading in words), -1)


def _names_in_a_list(path: Path, lines: list[str]) -> list[str]:
    """Take each line for one name. A table with several columns is refused, since any of them could be the name."""
    for line in lines:
        if not is_blank(re.split(r"[,;\t]", re.sub(r'"[^"]*"', "name", line))[1:]):
            raise InputError(
                f"{path}: no column is headed 'name', or 'first name' and 'last name'; "
                "put the heading 'name' over the students' names"
            )
    return [_whole_line(line) for line in lines]


def _whole_line(line: str) -> str:
    """Return a line that is one cell, without the quotes and the empty cells that a spreadsheet adds."""
    cell = line.strip().rstrip(",;\t")
    is_quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"') if is_quoted else cell
