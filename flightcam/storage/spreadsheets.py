"""This module writes a CSV file that a spreadsheet opens safely, with every letter right."""

import csv
import io
from collections.abc import Iterable, Sequence

Cell = str | float | None  # None makes an empty cell


def csv_text(headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    """Return the file's text. The headings are our own plain words, and the rows may hold any text."""
    file = io.StringIO()
    file.write("\ufeff")  # the mark tells Excel that this is UTF-8
    file.write(",".join(headings) + "\n")
    writer = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    for row in rows:
        writer.writerow([_as_text(cell) if isinstance(cell, str) else cell for cell in row])
    return file.getvalue()


def _as_text(text: str) -> str:
    """Put an apostrophe before text that starts like a formula, so that no spreadsheet runs it."""
    if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r")):
        return "'" + text
    return text
