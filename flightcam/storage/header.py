"""This module opens a text table: it finds what names the columns, and what separates the cells."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from flightcam.errors import InputError
from flightcam.storage.labelled import labelled_table, mostly_labelled
from flightcam.storage.table import MAX_ROWS, Score, Table, is_blank, open_text, split, too_many_rows
from flightcam.storage.text import encoding_of

MAX_MB = 1000
HEADER_WITHIN = 600  # lines; a Betaflight export has over 200 of settings first
_SAMPLE = 1 << 19  # characters at the start of a file, which its format and its header are told by
_LONGEST_HEADER = 20_000  # characters
_LINES_KEPT = 400  # from the header on, to judge the cells by
_LINES_CHECKED = 5  # under a line that may be the header
_SEPARATORS = (",", ";", "\t", "|", " ")
_BARE_SEPARATORS = (";", "\t", "|", ",", " ", "/")  # a comma comes late, since it may be a decimal mark
_COMMENT_SIGNS = ("#", "%", "//")
_HEADER_MARKS = ("<LABELS>",)  # a first cell that has no column under it
_SURE_SCORE = 3
_NUMBER = r"\s*[-+−]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d+)?\s*[°a-zA-Z]{0,3}\s*"  # with perhaps a unit
_LATIN_OR_GREEK = r"(?!(?<=\d)[eE][-+]?\d)[A-Za-z\u0370-\u03ff]"  # a letter, but not the e of 1.5e3


class _Header(NamedTuple):
    """A header is a line that may name the columns, if it is split at this separator."""

    points: int
    lines_above: int
    separator: str


def open_lines(path: Path) -> Table:
    """Read the whole lines at a text file's start. The table that is returned has no columns yet."""
    encoding = encoding_of(path, MAX_MB)
    with open_text(path, encoding) as file:
        sample = file.read(_SAMPLE)
    lines = sample.replace("\0", "").lstrip("\ufeff").split("\n")
    if is_blank(lines):
        raise InputError(f"{path}: the file is empty")
    return Table(path, encoding, lines if len(sample) < _SAMPLE else lines[:-1])


def with_header(text: Table, score: Score) -> Table:
    """Find a text's columns. They are named by a header, or by labels beside the values, or else 1, 2, 3.

    The header is the line, and the separator the one, that give names with the highest `score`.
    """
    _refuse_far_too_many_rows(text)
    lines = text.start[: HEADER_WITHIN + _LINES_KEPT]
    header = max(_possible_headers(lines, score), key=lambda header: header.points, default=None)
    headed = _headed_table(text, header) if header else None
    is_sure = header and header.points > 2 * _SURE_SCORE
    if headed and is_sure and (_has_bare_rows(headed) or not mostly_labelled(lines[headed.header_line - 1 :], score)):
        return headed
    if mostly_labelled(lines, score):
        return labelled_table(text, lines)
    bare = _bare_table(text, lines)
    fits_the_rows = headed and bare and bare.separator == headed.separator and len(bare.names) <= len(headed.names)
    table = headed if is_sure or fits_the_rows else bare or headed  # a line that does not is a board's greeting
    if not table:
        raise InputError(
            f"{text.path}: no header and no attitude was found in the first {HEADER_WITHIN} lines; "
            "name the columns in one row, such as: time,roll,pitch,direction"
        )
    return table


def _refuse_far_too_many_rows(text: Table) -> None:
    """Judge the number of rows by the length of the first, with a margin, since later rows may be longer."""
    size = len("\n".join(text.start).encode(text.encoding, "replace"))
    if text.path.is_file() and len(text.start) * text.path.stat().st_size > 1.5 * MAX_ROWS * size:
        raise too_many_rows(text.path)


def _has_bare_rows(table: Table) -> bool:
    """Say whether one of the first lines under the header is as wide as it is, and holds several plain numbers."""
    width = len(table.names)
    rows = [row for row in table.below[:_LINES_CHECKED] if len(row) >= width and is_blank(row[width:])]
    return any(sum(map(_is_number, row)) >= _SURE_SCORE for row in rows)


def _bare_table(text: Table, lines: list[str]) -> Table | None:
    """Take the most usual shape of the lines of numbers. The names are those of a row just above, or else 1, 2, 3."""
    shapes: dict[tuple[str, int], list[int]] = {}  # the lines with each separator and width
    for index, line in enumerate(lines):
        for separator in _BARE_SEPARATORS:
            cells = split(line.rstrip(separator + " "), separator)
            if sum(map(_is_number, cells)) >= max(2, len(cells) / 2):
                shapes.setdefault((separator, len(cells)), []).append(index)
                break
    if not shapes:
        return None
    (separator, width), (first, *_) = max(shapes.items(), key=lambda shape: (len(shape[1]), shape[0][1]))
    names = uncommented(split(lines[first - 1], separator), separator) if first else []
    if len(names) != width or any(map(_is_number, names)):
        names = [str(number + 1) for number in range(width)]
    return replace(text, separator=separator, names=names, header_line=first, ragged=True)


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(_NUMBER, cell))


def _headed_table(text: Table, header: _Header) -> Table:
    names = uncommented(split(text.start[header.lines_above], header.separator), header.separator)
    while not names[-1]:
        names.pop()
    return replace(text, separator=header.separator, names=names, header_line=header.lines_above + 1)


def uncommented(cells: list[str], separator: str) -> list[str]:
    """Return the names in a header, which may stand behind a comment sign."""
    if not cells:
        return []
    first, *others = (cell.strip() for cell in cells)
    if first.upper() in _HEADER_MARKS or (separator == " " and first in _COMMENT_SIGNS):
        return others
    return [re.sub(r"^(#+|%|//)\s*(?=\S)", "", first), *others]


def _possible_headers(lines: list[str], score: Score) -> Iterator[_Header]:
    """Yield each line and separator that may be the header. One with numbers under it beats a title."""
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        is_json = bool(re.search(r'\{"+\w+"+:', line))  # as above a recording
        if len(line) >= _LONGEST_HEADER or is_json or not re.search(_LATIN_OR_GREEK, line):
            continue
        following = lines[index + 1 : index + 1 + _LINES_CHECKED]
        for separator in _separators_in(line):
            names = uncommented(split(line, separator), separator)
            understood = score(names)
            is_labelled = separator == " " and sum(map(_is_number, names)) > 1
            if not understood or is_labelled:
                continue
            has_numbers = _has_row_of_numbers(following, separator, width=understood)
            yield _Header(2 * understood + has_numbers, index, separator)  # the point for numbers only breaks a tie


def _separators_in(line: str) -> list[str]:
    """Return the separators that a line may have. A space counts only if there is no other."""
    found = [separator for separator in _SEPARATORS if separator in line]
    return [separator for separator in found if separator != " "] or found


def _has_row_of_numbers(lines: list[str], separator: str, width: int) -> bool:
    return any(re.search(r"\d", line) and len(split(line, separator)) >= width for line in lines)
