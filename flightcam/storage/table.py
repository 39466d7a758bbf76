"""Text tables as people save them: finding the header and the separator, and reading columns of cells."""

import csv
import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple, TextIO

from flightcam.errors import InputError
from flightcam.storage.progress import progress_bar
from flightcam.storage.text import encoding_of

MAX_MB, MAX_ROWS = 1000, 3_000_000
HEADER_WITHIN = 200  # lines
SHORT = "(missing)"  # stands for each cell of a row that has too few
_SEPARATORS = (",", ";", "\t", "|", " ")
_BLOCK = 1 << 21  # characters read at a time; also the longest line


class Block(NamedTuple):
    lines: list[int]  # the line number of each row
    columns: Sequence[Sequence[str]]


@dataclass
class Table:
    path: Path
    encoding: str
    separator: str
    names: list[str]
    header_line: int
    above: list[list[str]]  # the lines before the header, as cells
    below: list[list[str]]  # the first lines after it
    preamble: list[str]  # the lines before the header, as they are written
    cut_short: int = 0  # the number of the last line, once reading has found it unfinished

    def fault(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.path}, line {line}: {cause}")

    def blocks(self, wanted: Sequence[int], first_line: int) -> Iterator[Block]:
        """The wanted columns, some thousand rows at a time. Blank lines and comments are passed over."""
        width, pick, count = len(self.names), itemgetter(*wanted, wanted[0]), 0
        separator, padding = self.separator, [""] * len(self.names)
        recent: deque[list[str]] = deque(maxlen=12)
        with _open(self.path, self.encoding) as file, progress_bar(self.path.stat().st_size, "Reading", "B") as bar:
            for number, lines, ended in _lines(file, self):
                numbers, rows = [], []
                for at, line in enumerate(lines, number):
                    cells = line.split(separator) if separator != " " and '"' not in line else split(line, separator)
                    if at < first_line or not cells or cells[0].lstrip().startswith("#"):
                        continue
                    if not ended and _is_cut(cells, recent, width, wanted):
                        self.cut_short = at
                        continue
                    recent.append(cells)
                    if len(cells) != width:
                        if not "".join(cells).strip():
                            continue
                        if "".join(cells[width:]).strip():
                            raise self.fault(
                                at,
                                f"the row has {len(cells)} cells and the header {width}; "
                                "decimal commas need semicolons between the cells, or quotes",
                            )
                        # Spaces cannot mark which cell is the empty one, so none of such a row's cells can be used.
                        cells = [SHORT] * width if separator == " " else cells[:width] + padding
                    numbers.append(at)
                    rows.append(pick(cells))
                count += len(rows)
                if count > MAX_ROWS:
                    raise InputError(f"{self.path}: the table has more than {MAX_ROWS:,} rows, which is the limit")
                bar.update(file.buffer.tell() - bar.n)
                if rows:
                    yield Block(numbers, list(zip(*rows, strict=True))[:-1])


def _is_cut(cells: list[str], before: deque[list[str]], width: int, wanted: Sequence[int]) -> bool:
    """Whether a last line with no newline stopped early: it lacks cells, or its last number lacks the
    decimals that a program gave all the rows before it."""

    def decimals(row: list[str]) -> int:
        return len(re.split(r"[.,]", row[width - 1].strip() + ".")[1]) if len(row) >= width else 0

    if len(cells) < width:
        return bool("".join(cells).strip()) and all(len(row) > len(cells) for row in before)
    return (
        width - 1 in wanted
        and len(cells) == width
        and len(before) >= 8
        and decimals(cells) < min(map(decimals, before)) - (len(set(map(decimals, before))) > 1)
    )


def _open(path: Path, encoding: str) -> TextIO:
    try:
        return path.open(encoding=encoding, errors="replace")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def _lines(file: TextIO, table: Table) -> Iterator[tuple[int, list[str], bool]]:
    """The first line's number, some lines, and whether the last of them had its newline."""
    number, rest = 1, ""
    while text := file.read(_BLOCK):
        *lines, rest = (rest + text.replace("\0", "")).split("\n")
        if len(rest) > _BLOCK:
            raise table.fault(number + len(lines), "the line is over two million characters long")
        yield number, lines, True
        number += len(lines)
    yield number, [rest.rstrip("\x1a")], False


def split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return (
            [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+(?: [(\[][^)\]]*[)\]])?', line)]
            if '"' in line or "(" in line or "[" in line
            else line.split()
        )
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return line.split(separator)
    # A spreadsheet that expects another separator takes a whole line for one cell, and saves it in quotes.
    wrapped = len(cells) == 1 and separator in cells[0] and len(cells[0]) < len(line)
    return split(cells[0], separator) if wrapped else cells


def open_table(path: Path, score: Callable[[list[str]], int]) -> Table:
    """The header is the line, and the separator the one, that give names with the highest `score`."""
    encoding = encoding_of(path, MAX_MB)
    with _open(path, encoding) as file:
        start = file.read(_BLOCK // 4)
    lines = start.replace("\0", "").lstrip("\ufeff").split("\n")
    if not any(map(str.strip, lines)):
        raise InputError(f"{path}: the file is empty")
    if (
        len(start) == _BLOCK // 4
        and (len(lines) - 1) * path.stat().st_size / len(start.encode(encoding, "replace")) > 1.5 * MAX_ROWS
    ):
        raise InputError(f"{path}: the table has more than {MAX_ROWS:,} rows, which is the limit")
    lines = lines[:-1] if len(start) == _BLOCK // 4 else lines
    points, number, separator = max(_headers(lines, score), key=itemgetter(0), default=(0, 0, ","))
    if points < 2:
        raise InputError(
            f"{path}: no header was found in the first {HEADER_WITHIN} lines; "
            "name the columns in one row, such as: time,roll,pitch,direction"
        )
    cells = [split(line, separator) for line in islice(lines, number + 400)]
    names = uncommented(cells[number], separator)
    while not names[-1]:
        names.pop()
    return Table(path, encoding, separator, names, number + 1, cells[:number], cells[number + 1 :], lines[:number])


def _headers(lines: list[str], score: Callable[[list[str]], int]) -> Iterator[tuple[int, int, str]]:
    """Each line and separator that may be the header. One with rows of numbers under it beats a title."""
    for number, line in enumerate(lines[:HEADER_WITHIN]):
        if len(line) < 20_000 and re.search("[A-Za-z\u0370-\u03ff]", line):
            for separator in _SEPARATORS:
                # Words with spaces between are a header only if no plainer separator is there.
                if separator in line and not (separator == " " and re.search(r"[,;\t|]", line)):
                    names = uncommented(split(line, separator), separator)
                    if points := score(names):
                        below = (
                            split(row, separator) for row in lines[number + 1 : number + 6] if re.search(r"\d", row)
                        )
                        yield 2 * points + any(len(cells) >= points for cells in below), number, separator


def uncommented(cells: list[str], separator: str) -> list[str]:
    """The names in a header, which may stand behind a comment sign."""
    names = [cell.strip() for cell in cells]
    if names[:1] in (["#"], ["%"], ["//"]) and separator == " ":
        return names[1:]
    return [re.sub(r"^(#+|%|//)\s*(?=\S)", "", names[0]), *names[1:]] if names else names
