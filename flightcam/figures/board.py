"""This module defines a board, which holds the formulas beside a figure as rows of words, matrices and meters."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flightcam.figures.inks import Ink
from flightcam.geometry.checks import Array
from flightcam.geometry.notation import fixed


class Text(NamedTuple):
    """A Text is some words on the board."""

    text: str
    ink: Ink = "ink"
    mono: bool = False


class Matrix(NamedTuple):
    """A Matrix has a text and an ink for each cell. `lit` holds the (row, column) of each cell to pick out."""

    cells: tuple[tuple[str, ...], ...]
    inks: tuple[tuple[Ink, ...], ...]
    caption: str = ""
    lit: tuple[tuple[int, int], ...] = ()


class Meter(NamedTuple):
    """A Meter is a bar that is filled to `share`, with its reading beside it."""

    share: float
    reading: str
    ink: Ink


Part = Text | Matrix | Meter
Row = tuple[Part, ...]


def grid(
    cells: Sequence[Sequence[str]],
    inks: Sequence[Ink] = (),
    caption: str = "",
    lit: Sequence[tuple[int, int]] = (),
    by_row: bool = False,
) -> Matrix:
    """Return a Matrix of symbols. `inks` colours the columns, or the rows; any beyond its end are plain."""

    def ink_at(row: int, column: int) -> Ink:
        place = row if by_row else column
        return inks[place] if place < len(inks) else "ink"

    cell_inks = []
    for row, texts in enumerate(cells):
        cell_inks.append(tuple(ink_at(row, column) for column in range(len(texts))))
    return Matrix(tuple(map(tuple, cells)), tuple(cell_inks), caption, tuple(lit))


def numbers(
    values: ArrayLike,
    inks: Sequence[Ink] = (),
    caption: str = "",
    lit: Sequence[tuple[int, int]] = (),
    decimals: int = 2,
    by_row: bool = False,
) -> Matrix:
    """Return a Matrix of numbers. A vector becomes a column."""
    array = np.asarray(values, float)
    rows = array.reshape(len(array), -1).tolist()
    cells = [[fixed(value, decimals) for value in row] for row in rows]
    return grid(cells, inks, caption, lit, by_row)


def vector(values: Array, decimals: int = 2) -> str:
    """Write a vector on one line, as in (1.00, 2.00, 3.00)."""
    return "(" + ", ".join(fixed(value, decimals) for value in values.tolist()) + ")"
