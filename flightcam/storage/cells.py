"""This module turns a table's cells into numbers, with either decimal mark."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import msgspec
import numpy as np
from numpy.typing import NDArray

from flightcam.storage.numbers import plain_number

BLANKS = ("", "-", "--", "—", "na", "n/a", "#n/a", "nan", "null", "none", "?")
QUOTED = 40  # characters of a bad cell that a message shows
_FLOATS = msgspec.json.Decoder(list[float])
_OTHER_MARK = {".": ",", ",": "."}
# A whole number whose thousands are set apart by the mark: 1,234,567 or 1.234.567.
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_THOUSANDS_GAP = re.compile(r"(?<=\d)[ '’](?=\d{3}(\D|$))")  # as in 1 234 or 1'234
_NUMBER_WITH_A_MARK = r"[-+]?[\d.,]*[.,]\d+([eE][-+]?\d+)?"


class CellError(ValueError):
    """This error is raised for a cell that could be either of two numbers."""

    def __init__(self, row: int, cause: str) -> None:
        super().__init__(cause)
        self.row = row


def decimal_mark(cells: Iterable[str], separator: str) -> str:
    """Return "." or ",", or else "" if the cells cannot tell: 1,234 may be a thousand, or one and a bit."""
    seen = set()
    sure = set()  # the marks seen where they cannot be setting thousands apart
    for cell in cells:
        text = plain_number(cell)
        if re.fullmatch(_NUMBER_WITH_A_MARK, text):
            mark = _last_mark(text)
            seen.add(mark)
            if not _GROUPED[mark].fullmatch(text):
                sure.add(mark)
    if len(sure) == 1:
        return sure.pop()
    if sure or "," not in seen:
        return "."
    if separator == ";" and "." not in seen:
        return ","
    return ""


def to_numbers(cells: Sequence[str], mark: str, bad: dict[int, str]) -> NDArray[np.float64]:
    """Return the cells as numbers. A blank becomes NaN, and so does text, which is also noted in `bad`.

    A cell that could be either of two numbers raises CellError.
    """
    if cells[0] == cells[-1] == "0" and cells.count("0") == len(cells):  # as most of a recording's columns are
        return np.zeros(len(cells))
    numbers = _all_at_once(cells, mark)
    if numbers is None:
        numbers = [_to_number(cell, mark, row, bad) for row, cell in enumerate(cells)]
    return np.array(numbers)


def _all_at_once(cells: Sequence[str], mark: str) -> list[float] | None:
    """Read cells that are all plain numbers or empty, quickly. Return None if any needs a closer look."""
    joined = ";".join(cells)
    stray_mark = "." if mark == "," else ","
    if stray_mark in joined:
        return None
    if mark == ",":
        joined = joined.replace(",", ".")

    with suppress(msgspec.MsgspecError):  # plain numbers are JSON, which msgspec reads five times as fast
        numbers = _FLOATS.decode(f"[{joined.replace(';', ',')}]")
        if len(numbers) == len(cells):
            return numbers

    texts = joined.split(";")
    if len(texts) == len(cells) and "_" not in joined:  # float() would take 1_0 for ten
        with suppress(ValueError):
            return [float(text) if text.strip() else math.nan for text in texts]
    return None


def _to_number(cell: str, mark: str, row: int, bad: dict[int, str]) -> float:
    """Read one cell that may be written in any manner. This is the slow way."""
    text = plain_number(cell).lstrip("'")  # a spreadsheet marks text with a leading '
    if text.lower() in BLANKS:
        return math.nan
    if not mark and _GROUPED[","].fullmatch(text):
        raise CellError(
            row,
            f"'{cell.strip()}' may have a decimal comma or a thousands comma; "
            "settle it with --decimal comma or --decimal point",
        )
    try:
        return _read_grouped(text, mark)
    except ValueError:
        bad.setdefault(row, f"'{cell.strip()[:QUOTED]}' is not a number")
        return math.nan


def _read_grouped(text: str, mark: str) -> float:
    """Read a number whose thousands may be set apart. Anything else raises ValueError."""
    if "_" in text:  # float() would take 1_0 for ten
        raise ValueError(text)
    if "." in text and "," in text:  # then the last is the decimal mark, whatever the other cells use
        decimal = _last_mark(text)
        thousands = _OTHER_MARK[decimal]
        whole, _, fraction = text.rpartition(decimal)
        if not _GROUPED[thousands].fullmatch(whole):
            raise ValueError(text)
        text = f"{whole.replace(thousands, '')}.{fraction}"
    elif mark:
        thousands = _OTHER_MARK[mark]
        if _GROUPED[thousands].fullmatch(text):
            text = text.replace(thousands, "")
    return float(_THOUSANDS_GAP.sub("", text).replace(",", "."))


def _last_mark(text: str) -> str:
    return "," if text.rfind(",") > text.rfind(".") else "."
