"""The converter prints its numbers, vectors and matrices to six decimals, with no minus before a zero."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike


def angle_text(angle_deg: float) -> str:
    """Write an angle without trailing zeros, as in 30° or 12.5°."""
    return f"{angle_deg:z.6f}".rstrip("0").rstrip(".") + "°"


def vector_text(values: Sequence[float]) -> str:
    return "(" + ", ".join(f"{value:z.6f}" for value in values) + ")"


def short_vector_text(values: Sequence[float]) -> str:
    """Return a vector to six digits and with no trailing zeros, as in (5, 6.5, 0)."""
    return "(" + ", ".join(f"{value:zg}" for value in values) + ")"


def matrix_lines(title: str, matrix: ArrayLike) -> list[str]:
    """Return the title, and then a line for each row of the matrix."""
    rows = [[f"{value:z10.6f}" for value in row] for row in np.asarray(matrix).tolist()]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [title]
    for row in rows:
        entries = " ".join(entry.rjust(width) for entry, width in zip(row, widths, strict=True))
        lines.append(f"  [{entries}  ]")
    return lines
