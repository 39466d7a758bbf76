"""A pasted matrix may move and scale as well as turn. Here it is put in rows, and taken apart."""

from math import acos, degrees, hypot

import numpy as np

from flightcam.classroom.convert.formatting import short_vector_text
from flightcam.classroom.convert.parse.numbers_in_text import Number, last_place_of
from flightcam.classroom.convert.parse.printouts import BY_COLUMNS, ROWS_THEN_ORIGIN
from flightcam.classroom.convert.parse.to_matrix import ROUNDED

MIN_SCALING = 0.002  # a column whose length is nearer to 1 than this has only been rounded


def in_rows(numbers: list[Number], layout: str) -> list[Number]:
    """Return the 9, 12 or 16 entries of a matrix row by row, given the layout that they were written in."""
    if layout == BY_COLUMNS:
        height = 4 if len(numbers) == 16 else 3
        return [number for row in range(height) for number in numbers[row::height]]
    if layout == ROWS_THEN_ORIGIN and len(numbers) == 12:
        return [number for row in range(3) for number in (*numbers[3 * row : 3 * row + 3], numbers[9 + row])]
    return numbers


def split_off_translation(numbers: list[Number], notes: list[str]) -> tuple[list[Number], list[Number]]:
    """Return the upper left 3x3 of a matrix, row by row, and its fourth column if it has one. Raises ValueError."""
    if len(numbers) == 9:
        return numbers, []
    if len(numbers) == 16 and not _is_last_row(numbers[12:]):
        numbers = in_rows(numbers, BY_COLUMNS)
        if not _is_last_row(numbers[12:]):
            raise ValueError("a 4x4 that only turns and moves has 0 0 0 1 as its last row, and this one has not")
        notes.append("The 4x4 ends in a translation, so it was read column by column, as OpenGL stores it.")
    return numbers[0:3] + numbers[4:7] + numbers[8:11], numbers[3:12:4]


def _is_last_row(four: list[Number]) -> bool:
    x, y, z, w = (number.value for number in four)
    return hypot(x, y, z, w - 1) < 1e-4


def without_scale(numbers: list[Number], notes: list[str]) -> list[Number]:
    """Return a 3x3 with each column divided by its length. Raises ValueError if it also shears or mirrors."""
    m = np.reshape([number.value for number in numbers], (3, 3))
    scale = [hypot(*column) for column in m.T.tolist()]
    if min(scale) == 0:
        raise ValueError(f"the matrix is not a rotation: column {'XYZ'[scale.index(0)]} has length 0")

    axes = m / scale
    for first, second in ((0, 1), (0, 2), (1, 2)):
        cosine = float(np.clip(axes[:, first] @ axes[:, second], -1, 1))
        if abs(cosine) > ROUNDED:
            raise ValueError(
                f"the matrix has shear, so it is not a rotation: columns {'XYZ'[first]} and {'XYZ'[second]} are "
                f"{degrees(acos(cosine)):.1f}° apart, not 90°"
            )
    if np.linalg.det(axes) < 0:
        raise ValueError("the matrix is a mirror (a reflection), not a rotation: its determinant is negative")

    last_place = last_place_of(numbers) % 1  # whole numbers are exact
    if max(abs(length - 1) for length in scale) <= max(MIN_SCALING, last_place):
        return numbers
    notes.append(f"The scale {short_vector_text(scale)} was taken out.")
    return [Number(value, last_place=min(0.1, last_place / min(scale))) for value in axes.ravel().tolist()]
