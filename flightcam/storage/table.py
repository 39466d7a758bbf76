"""Reading the columns of a text table, as people save it. `header.py` opens one."""

import csv
import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple, TextIO

from flightcam.errors import InputError
from flightcam.storage.progress import progress_bar

MAX_ROWS = 3_000_000
SHORT = "(missing)"  # stands for each cell of a row that has too few
_CHUNK = 1 << 21  # characters read at a time; also the longest line
_RECENT_ROWS = 12  # that an unfinished last line is compared with
_ROWS_FOR_A_PATTERN = 8  # fewer do not show how many decimals the writer gives

# Between spaces, a cell is something in quotes, or a word with perhaps a unit in brackets: roll (deg).
_SPACED_CELL = r'"[^"]*"|\S+(?: [(\[][^)\]]*[)\]])?'

Score = Callable[[list[str]], int]  # how many of some names the reader understands


class Block(NamedTuple):
    """Some thousand rows of a table, as columns of cells."""

    lines: list[int]  # the line number of each row
    columns: Sequence[Sequence[str]]


class Chunk(NamedTuple):
    """Lines that were read from the file together."""

    first_line: int
    lines: list[str]
    ended: bool  # whether the last of them had its newline


@dataclass
class Table:
    """A file whose columns have been found, and whose rows are still to be read."""

    path: Path
    encoding: str
    separator: str
    names: list[str]
    header_line: int
    above: list[list[str]]  # the lines before the header, as cells
    below: list[list[str]]  # the first lines after it
    preamble: list[str]  # the lines before the header, as they are written
    cut_short: int = 0  # the number of the last line, once reading has found it unfinished
    ragged: bool = False  # whether a row of another length is only left out, as among a board's messages
    start_only: bool = False  # whether to read the first few thousand rows alone

    def fault(self, line: int, cause: str) -> InputError:
        """An error to raise, which names the file and the line."""
        return InputError(f"{self.path}, line {line}: {cause}")

    def cells_at(self, place: int) -> list[str]:
        """Those with a digit in them, in the first rows of a column."""
        rows = (row for row in self.below if place < len(row) and not row[0].lstrip().startswith("#"))
        return [row[place] for row in rows if any(map(str.isdigit, row[place]))]

    def block_from(self, lines: list[str], wanted: Sequence[int]) -> Block:
        """The wanted columns of lines that come from elsewhere than the file."""
        return self._block_of(Chunk(1, lines, ended=True), wanted, 1, deque(maxlen=0))

    def blocks(self, wanted: Sequence[int], first_line: int) -> Iterator[Block]:
        """The wanted columns, some thousand rows at a time. Blank lines and comments are passed over."""
        recent: deque[list[str]] = deque(maxlen=_RECENT_ROWS)
        count = 0
        with (
            open_text(self.path, self.encoding) as file,
            progress_bar(self.path.stat().st_size, "Reading", "B") as bar,
        ):
            for chunk in self._chunks(file):
                block = self._block_of(chunk, wanted, first_line, recent)
                count += len(block.lines)
                if count > MAX_ROWS:
                    raise too_many_rows(self.path)
                bar.update(file.buffer.tell() - bar.n)
                if block.lines:
                    yield block
                    if self.start_only:
                        return

    def _chunks(self, file: TextIO) -> Iterator[Chunk]:
        """The last chunk is whatever follows the last newline."""
        number = 1
        rest = ""
        while text := file.read(_CHUNK):
            *lines, rest = (rest + text.replace("\0", "")).split("\n")
            if len(rest) > _CHUNK:
                raise self.fault(number + len(lines), "the line is over two million characters long")
            yield Chunk(number, lines, ended=True)
            number += len(lines)
        yield Chunk(number, [rest.rstrip("\x1a")], ended=False)  # \x1a is the end-of-file mark of DOS

    def _block_of(self, chunk: Chunk, wanted: Sequence[int], first_line: int, recent: deque[list[str]]) -> Block:
        """The wanted cells of the chunk's rows. Each row is also added, whole, to `recent`."""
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
        """For a row that is longer or shorter than the header."""
        width = len(self.names)
        too_long = not is_blank(cells[width:])
        if too_long and not self.ragged:
            raise self._too_many_cells(line, cells)
        # Spaces cannot mark which cell is the empty one, and a broken line may have lost any of its cells.
        is_in_doubt = too_long or (len(cells) < width and (self.separator == " " or self.ragged))
        return [SHORT] * width if is_in_doubt else cells + [""] * width

    def _too_many_cells(self, line: int, cells: list[str]) -> InputError:
        return self.fault(
            line,
            f"the row has {len(cells)} cells and the header {len(self.names)}; "
            "decimal commas need semicolons between the cells, or quotes",
        )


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
    """The cells of a line, without their quotes."""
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
    """Whether a last line with no newline stopped early: it lacks cells, or its last number lacks the
    decimals that a program gave all the rows before it."""
    if len(cells) < width:
        return not is_blank(cells) and all(len(row) > len(cells) for row in before)
    last = width - 1
    if len(cells) > width or last not in wanted or len(before) < _ROWS_FOR_A_PATTERN:
        return False
    usual = {_decimals_at(row, last) for row in before}
    fewest = min(usual)
    if len(usual) > 1:  # the writer's decimals vary, so one fewer proves nothing
        fewest -= 1
    return _decimals_at(cells, last) < fewest


def _decimals_at(row: list[str], place: int) -> int:
    if place >= len(row):
        return 0
    parts = re.split(r"[.,]", row[place].strip())
    return len(parts[1]) if len(parts) > 1 else 0
