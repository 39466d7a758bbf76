"""Opening a text table: finding which line is its header, and what separates its cells."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from flightcam.errors import InputError
from flightcam.storage.table import MAX_ROWS, Table, is_blank, open_text, split, too_many_rows
from flightcam.storage.text import encoding_of

MAX_MB = 1000
HEADER_WITHIN = 200  # lines
_SAMPLE = 1 << 19  # characters in which the header is looked for
_LONGEST_HEADER = 20_000  # characters
_LINES_KEPT = 400  # from the header on, to judge the cells by
_LINES_CHECKED = 5  # under a line that may be the header
_SEPARATORS = (",", ";", "\t", "|", " ")
_COMMENT_SIGNS = ("#", "%", "//")
_LATIN_OR_GREEK = "[A-Za-z\u0370-\u03ff]"

Score = Callable[[list[str]], int]  # how many of some names the reader understands


class _Header(NamedTuple):
    """A line that may be the header, if it is split at this separator."""

    points: int
    lines_above: int
    separator: str


def open_table(path: Path, score: Score) -> Table:
    """The header is the line, and the separator the one, that give names with the highest `score`."""
    encoding = encoding_of(path, MAX_MB)
    lines = _first_lines(path, encoding)
    header = max(_possible_headers(lines, score), key=lambda header: header.points, default=None)
    if header is None:
        raise InputError(
            f"{path}: no header was found in the first {HEADER_WITHIN} lines; "
            "name the columns in one row, such as: time,roll,pitch,direction"
        )
    index = header.lines_above
    rows = [split(line, header.separator) for line in lines[: index + _LINES_KEPT]]
    names = uncommented(rows[index], header.separator)
    while not names[-1]:
        names.pop()
    return Table(
        path,
        encoding,
        header.separator,
        names,
        header_line=index + 1,
        above=rows[:index],
        below=rows[index + 1 :],
        preamble=lines[:index],
    )


def uncommented(cells: list[str], separator: str) -> list[str]:
    """The names in a header, which may stand behind a comment sign."""
    if not cells:
        return []
    first, *others = (cell.strip() for cell in cells)
    if separator == " " and first in _COMMENT_SIGNS:
        return others
    return [re.sub(r"^(#+|%|//)\s*(?=\S)", "", first), *others]


def _first_lines(path: Path, encoding: str) -> list[str]:
    """The whole lines at the file's start. They also show a file that is empty, or has far too many rows."""
    with open_text(path, encoding) as file:
        sample = file.read(_SAMPLE)
    lines = sample.replace("\0", "").lstrip("\ufeff").split("\n")
    if is_blank(lines):
        raise InputError(f"{path}: the file is empty")
    if len(sample) < _SAMPLE:
        return lines
    whole_lines = lines[:-1]
    likely_rows = len(whole_lines) * path.stat().st_size / len(sample.encode(encoding, "replace"))
    if likely_rows > 1.5 * MAX_ROWS:  # with a margin, since later rows may be longer
        raise too_many_rows(path)
    return whole_lines


def _possible_headers(lines: list[str], score: Score) -> Iterator[_Header]:
    """Each line and separator that may be the header. One with rows of numbers under it beats a title."""
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        if len(line) >= _LONGEST_HEADER or not re.search(_LATIN_OR_GREEK, line):
            continue
        following = lines[index + 1 : index + 1 + _LINES_CHECKED]
        for separator in _separators_in(line):
            understood = score(uncommented(split(line, separator), separator))
            if not understood:
                continue
            points = 2 * understood  # so that the point for numbers only breaks a tie
            if _has_row_of_numbers(following, separator, width=understood):
                points += 1
            yield _Header(points, index, separator)


def _separators_in(line: str) -> list[str]:
    """Words with spaces between are a header only if no plainer separator is there."""
    found = [separator for separator in _SEPARATORS if separator in line]
    if len(found) > 1 and " " in found:
        found.remove(" ")
    return found


def _has_row_of_numbers(lines: list[str], separator: str, width: int) -> bool:
    return any(re.search(r"\d", line) and len(split(line, separator)) >= width for line in lines)
