"""This module reads the columns of a text table, as people save it. `header.py` opens one."""

import csv
import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple, TextIO

from flightcam.errors import InputError
from flightcam.storage.progress import progress_bar

MAX_ROWS = 3_000_000
SHORT = "(missing)"  # stands for each cell of a row that has too few
_CHUNK = 1 << 21  # characters read at a time; also the longest line
_ROWS_BELOW = 400  # that a column's units and manner of writing are judged by
_RECENT_ROWS = 12  # that an unfinished last line is compared with
_ROWS_FOR_A_PATTERN = 8  # fewer do not show how many decimals the writer gives

# Between spaces, a cell is something in quotes, or a word with perhaps a unit in brackets: roll (deg).
_SPACED_CELL = r'"[^"]*"|\S+(?: [(\[][^)\]]*[)\]])?'

Score = Callable[[list[str]], int]  # how many of some names the reader understands


class Block(NamedTuple):
    """A block is some thousand rows of a table, as columns of cells."""

    lines: Sequence[int]  # the line number of each row
    columns: Sequence[Sequence[str]]


class Chunk(NamedTuple):
    """A chunk is the lines that were read from the file together."""

    first_line: int
    lines: list[str]
    ended: bool  # whether the last of them had its newline


@dataclass
class Table:
    """A table is a text file whose first lines have been read. Its rows can be read once its columns are found."""

    path: Path
    encoding: str = "utf-8"
    start: list[str] = field(default_factory=list)  # the first lines, as they are written
    separator: str = ","
    names: list[str] = field(default_factory=list)
    header_line: int = 0  # the number of the last line before the rows
    cut_short: int = 0  # the number of the last line, once reading has found it unfinished
    ragged: bool = False  # whether a row of another length is only left out, as among a board's messages
    start_only: bool = False  # whether to read the first few thousand rows alone

    @property
    def preamble(self) -> list[str]:
        """Return the lines before the header, as they are written."""
        return self.start[: max(self.header_line - 1, 0)]

    @cached_property
    def below(self) -> list[list[str]]:
        """Return the first lines after the header, as cells."""
        return [split(line, self.separator) for line in self.start[self.header_line :][:_ROWS_BELOW]]

    def fault(self, line: int, cause: str) -> InputError:
        """Return an error to raise, which names the file and the line."""
        return InputError(f"{self.path}, line {line}: {cause}")

    def cells_at(self, place: int) -> list[str]:
        """Return those of a column's first cells that have a digit in them."""
        rows = (row for row in self.below if place < len(row) and not row[0].lstrip().startswith("#"))
        return [row[place] for row in rows if any(map(str.isdigit, row[place]))]

    def block_from(self, lines: list[str], wanted: Sequence[int]) -> Block:
        """Return the wanted columns of lines that do not come from the file."""
        return self._block_of(Chunk(1, lines, ended=True), wanted, 1, deque(maxlen=0))

    def blocks(self, wanted: Sequence[int], first_line: int) -> Iterator[Block]:
        """Yield the wanted columns, some thousand rows at a time. Blank lines and comments are passed over."""
        recent: deque[list[str]] = deque(maxlen=_RECENT_ROWS)
        count = 0
        for chunk in self.chunks():
            block = self._block_of(chunk, wanted, first_line, recent)
            count += len(block.lines)
            if count > MAX_ROWS:
                raise too_many_rows(self.path)
            if block.lines:
                yield block
                if self.start_only:
                    return

    def chunks(self) -> Iterator[Chunk]:
        """Read the whole file, some thousand lines at a time. The last chunk is whatever follows the last newline."""
        number = 1
        rest = ""
        with (
            open_text(self.path, self.encoding) as file,
            progress_bar(self.path.stat().st_size, "Reading", "B") as bar,
        ):
            while text := file.read(_CHUNK):
                *lines, rest = (rest + text.replace("\0", "")).split("\n")
                if len(rest) > _CHUNK:
                    raise self.fault(number + len(lines), "the line is over two million characters long")
                bar.update(file.buffer.tell() - bar.n)
                yield Chunk(number, lines, ended=True)
                number += len(lines)
        yield Chunk(number, [rest.rstrip("\x1a")], ended=False)  # \x1a is the end-of-file mark of DOS

    def _block_of(self, chunk: Chunk, wanted: Sequence[int], first_line: int, recent: deque[list[str]]) -> Block:
        """Return the wanted cells of the chunk's rows. Each row is also added, whole, to `recent`."""
        separator = self.separator
        width = len(self.names)
        ended = chunk.ended
        pick = itemgetter(*wanted, wanted[0])  # with one to spare, since a single cell would not come as a tuple
        numbers = []
        rows = []
        for number, line in enumerate(chunk.lines, chunk.first_line):
            is_plain = separator != " " and '"' not in line  # then str.split does, and is far quicker
            cells = line.split(separator) if is_plain else split(line, separator)
            if number < first_line or not cells or cells[0].lstrip().startswith("#"):
                continue
            if not ended and _is_cut_short(cells, recent, width, wanted):
                self.cut_short = number
                continue
            recent.append(cells)
            if len(cells) != width:
                if is_blank(cells):
                    continue
                cells = self._evened(number, cells)
            numbers.append(number)
            rows.append(pick(cells))
        columns = list(zip(*rows, strict=True))
        return Block(numbers, columns[:-1])

    def _evened(self, line: int, cells: list[str]) -> list[str]:
        """Return a row that is longer or shorter than the header, brought to the header's width."""
        width = len(self.names)
        too_long = not is_blank(cells[width:])
        if too_long and not self.ragged:
            raise self.fault(
                line,
                f"the row has {len(cells)} cells and the header {width}; "
                "decimal commas need semicolons between the cells, or quotes",
            )
        # Spaces cannot mark which cell is the empty one, and a broken line may have lost any of its cells.
        is_in_doubt = too_long or (len(cells) < width and (self.separator == " " or self.ragged))
        return [SHORT] * width if is_in_doubt else cells + [""] * width


def too_many_rows(path: Path) -> InputError:
    return InputError(f"{path}: the table has more than {MAX_ROWS:,} rows, which is the limit")


def open_text(path: Path, encoding: str) -> TextIO:
    try:
        return path.open(encoding=encoding, errors="replace")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def is_blank(cells: Sequence[str]) -> bool:
    return not "".join(cells).strip()


def split(line: str, separator: str) -> list[str]:
    """Return the cells of a line, without their quotes."""
    if separator == " ":
        if '"' in line or "(" in line or "[" in line:
            return [cell.strip('"') for cell in re.findall(_SPACED_CELL, line)]
        return line.split()
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return line.split(separator)
    # A spreadsheet that expects another separator takes a whole line for one cell, and saves it in quotes.
    wrapped = len(cells) == 1 and separator in cells[0] and len(cells[0]) < len(line)
    return split(cells[0], separator) if wrapped else cells


def _is_cut_short(cells: list[str], before: deque[list[str]], width: int, wanted: Sequence[int]) -> bool:
    """Say whether a last line with no newline stopped early: it lacks cells, or its last number lacks decimals."""
    if len(cells) < width:
        return not is_blank(cells) and all(len(row) > len(cells) for row in before)
    return len(cells) == width and width - 1 in wanted and lacks_decimals(cells[-1], width - 1, before)


def lacks_decimals(cell: str, place: int, before: Sequence[Sequence[str]]) -> bool:
    """Say whether a cell has fewer decimals than a program gave its column in all the rows before.

    A person or a spreadsheet writes 90 under 80.5. Only a program pads to two decimals or more, as in 80.50.
    """
    usual = {_decimals_in(row[place]) for row in before if place < len(row) and row[place]}
    if len(before) < _ROWS_FOR_A_PATTERN or len(usual) != 1:
        return False
    count = usual.pop()
    is_padded = any(_decimals_in(one) == count and one.strip().endswith("0") for row in before for one in row)
    return is_padded and count >= 2 and _decimals_in(cell) < count


def _decimals_in(cell: str) -> int:
    found = re.search(r"[.,](\d+)", cell)
    return len(found[1]) if found else 0
