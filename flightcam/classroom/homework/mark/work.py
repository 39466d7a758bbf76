"""This module finds the code and the answers among one student's files, and reads them."""

import re
from typing import NamedTuple

from flightcam.classroom.homework.heading import stated_convention
from flightcam.classroom.homework.mark.files import SubmittedFile, files_within
from flightcam.classroom.homework.mark.submissions import TEXT_SUFFIXES, holds_answers
from flightcam.classroom.homework.reference import FUNCTIONS
from flightcam.classroom.homework.sheets.answers_file import ANSWERS_FILE
from flightcam.classroom.homework.sheets.starter import STARTER_FILE
from flightcam.errors import InputError
from flightcam.storage.text import decoded

_MOST_FILES_READ = 40  # of each kind, from one student
_MOST_ZIPS_OPENED = 3  # from one student
_MOST_FILES_NAMED = 3  # in a note


class FileText(NamedTuple):
    """A FileText is a student's file, or else the reason why it cannot be used."""

    name: str
    text: str = ""
    error: str = ""
    convention: str = ""  # that its heading names


class Work(NamedTuple):
    """Work is what one student handed in, as far as it can be marked."""

    code: FileText | None
    neighbours: dict[tuple[str, ...], str]  # the Python files that the code may import, by their paths from its folder
    answers: FileText | None
    notes: list[str]

    @property
    def convention(self) -> str:
        """Return the name of the convention that the files' headings state, or "" if they state none."""
        return next((text.convention for text in (self.answers, self.code) if text and text.convention), "")


def work_in(submitted: list[SubmittedFile]) -> Work:
    """Find the code, which is camera.py or else the Python file with most of the functions, and the answers."""
    notes: list[str] = []
    files = _with_zips_opened(submitted, notes)
    python = _likeliest_first([file for file in files if file.suffix == ".py"], STARTER_FILE)
    answers = _likeliest_first([file for file in files if file.suffix in TEXT_SUFFIXES], ANSWERS_FILE)
    answers = list(filter(holds_answers, answers))

    texts = {file: _read(file) for file in python}
    code = max(python, key=lambda file: _likelihood(texts[file]), default=None)
    if code and any(_likelihood(texts[file]) or file.name == STARTER_FILE for file in python if file is not code):
        notes.append(f"Of several Python files, {'/'.join(code.parts)} was marked.")
    folder = code.parts[:-1] if code else ()
    below = [file for file in python if file is not code and file.parts[: len(folder)] == folder]
    neighbours = {file.parts[len(folder) :]: texts[file].text for file in below}
    if len(answers) > 1:
        notes.append(f"Of several answers files, {'/'.join(answers[0].parts)} was marked.")
    if not python and not answers and not notes:
        notes.append(_nothing_to_mark(files))
    return Work(code and texts[code], neighbours, _read(answers[0]) if answers else None, notes)


def _with_zips_opened(files: list[SubmittedFile], notes: list[str]) -> list[SubmittedFile]:
    """Add the files in a student's zips. A zip within one of those is not opened."""
    everything = list(files)
    for own_zip in [file for file in files if file.suffix == ".zip"][:_MOST_ZIPS_OPENED]:
        try:
            everything += [file._replace(parts=own_zip.parts + file.parts) for file in files_within(own_zip)]
        except InputError as error:
            notes.append(str(error))
    return [file for file in everything if file.name]


def _likeliest_first(files: list[SubmittedFile], usual_name: str) -> list[SubmittedFile]:
    """Sort files: first those with the usual name, and then those nearest the top."""
    in_order = sorted(files, key=lambda file: (file.name.lower() != usual_name, len(file.parts)))
    return in_order[:_MOST_FILES_READ]


def _likelihood(python: FileText) -> int:
    """Return a number that is highest for the file to mark, and 0 for one that has none of the functions.

    The text is searched and not parsed, since it may have a syntax error, and is parsed only in the student's process.
    """
    definitions = re.findall(rf"(?ms)^def (?:{'|'.join(FUNCTIONS)})\b.*?(?=^def |\Z)", python.text)
    written = sum("return " in definition for definition in definitions)
    is_blank_starter = bool(definitions) and not written
    return len(FUNCTIONS) + 1 if python.name.lower() == STARTER_FILE and not is_blank_starter else written


def _read(file: SubmittedFile) -> FileText:
    try:
        text = decoded(file.read(), file.name)
        return FileText(file.name, text, convention=stated_convention(text, file.name))
    except InputError as error:
        return FileText(file.name, error=str(error))


def _nothing_to_mark(files: list[SubmittedFile]) -> str:
    if not files:
        return "Nothing was handed in."
    names = ", ".join(file.name for file in files[:_MOST_FILES_NAMED])
    more = ", and more" if len(files) > _MOST_FILES_NAMED else ""
    return f"No Python file and no {ANSWERS_FILE} was handed in. The files are: {names}{more}."
