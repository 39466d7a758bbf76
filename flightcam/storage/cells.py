"""Cells to numbers, with either decimal mark."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import msgspec
import numpy as np
from numpy.typing import NDArray

from flightcam.storage.text import plain_number

BLANKS = ("", "-", "--", "—", "na", "n/a", "#n/a", "nan", "null", "none", "?")
_FLOATS = msgspec.json.Decoder(list[float])
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}


class CellError(ValueError):
    def __init__(self, row: int, cause: str) -> None:
        super().__init__(cause)
        self.row = row


def decimal_mark(cells: Iterable[str], separator: str) -> str:
    """ "." or ","; or "" where the cells cannot tell, since 1,234 may be a thousand or one and a bit."""
    sure, seen = set(), set()
    for cell in cells:
        text = plain_number(cell)
        if re.fullmatch(r"[-+]?[\d.,]*[.,]\d+([eE][-+]?\d+)?", text):
            mark = max(".,", key=text.rfind)
            seen.add(mark)
            if not _GROUPED[mark].fullmatch(text):
                sure.add(mark)
    if len(sure) == 1:
        return sure.pop()
    return "." if "," not in seen or sure else "," if separator == ";" and "." not in seen else ""


def to_numbers(cells: Sequence[str], mark: str, bad: dict[int, str]) -> NDArray[np.float64]:
    """A blank cell becomes NaN; so does one that is no number, which is noted in `bad`. Raises CellError for a
    cell that could be either of two numbers."""
    if cells[0] == cells[-1] == "0" and cells.count("0") == len(cells):  # as most of a recording's columns are
        return np.zeros(len(cells))
    joined = ";".join(cells)
    if mark == "," and "." not in joined:
        joined = joined.replace(",", ".")
    elif mark == "," or "," in joined:
        joined = "?"
    with suppress(msgspec.MsgspecError):  # plain numbers are JSON, which msgspec reads five times as fast
        if len(values := _FLOATS.decode(f"[{joined.replace(';', ',')}]")) == len(cells):
            return np.array(values)
    with suppress(ValueError):
        if "_" not in joined and len(plain := joined.split(";")) == len(cells):
            return np.array([float(cell) if cell.strip() else math.nan for cell in plain])
    return np.array([_to_number(cell, mark, row, bad) for row, cell in enumerate(cells)])


def _to_number(cell: str, mark: str, row: int, bad: dict[int, str]) -> float:
    text = plain_number(cell).lstrip("'")
    if text.lower() in BLANKS:
        return math.nan
    if "." in text and "," in text:
        decimal = max(".,", key=text.rfind)
        whole, _, fraction = text.rpartition(decimal)
        other = "," if decimal == "." else "."
        text = f"{whole.replace(other, '')}.{fraction}" if _GROUPED[other].fullmatch(whole) else "?"
    elif not mark and _GROUPED[","].fullmatch(text):
        raise CellError(
            row,
            f"'{cell.strip()}' may have a decimal comma or a thousands comma; "
            "settle it with --decimal comma or --decimal point",
        )
    elif mark and _GROUPED[other := "," if mark == "." else "."].fullmatch(text):
        text = text.replace(other, "")
    try:
        return float(re.sub(r"(?<=\d)[ '’](?=\d{3}(\D|$))", "", text).replace(",", ".").replace("_", "?"))
    except ValueError:
        bad.setdefault(row, f"'{cell.strip()[:40]}' is not a number")
        return math.nan
