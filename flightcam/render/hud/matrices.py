"""This module draws the HUD's live matrices, in any convention."""

from collections.abc import Sequence
from typing import NamedTuple

from flightcam.conventions.words import eye_rows, product_name
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.notation import fixed
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Box, Canvas
from flightcam.render.hud.readouts import MARGIN
from flightcam.render.theme import SMALL, Colour

_TOP = 96
_GAP = 4  # between a panel and a card beside it


class ShownMatrix(NamedTuple):
    """A ShownMatrix has its numbers, and the row and column of each entry to mark as wrong."""

    numbers: Array
    marked: Sequence[tuple[int, int]] = ()


class Matrices(NamedTuple):
    """Matrices hold what the panels show. The numbers are in the convention's own axes."""

    convention: Convention
    orientation: ShownMatrix
    view: ShownMatrix
    projection: ShownMatrix | None = None


def true_matrices(orientation: Array, view: Array, convention: Convention) -> Matrices:
    """Rewrite the game's own two matrices for the panels."""
    m = convention.from_orientation(orientation)
    return Matrices(convention, ShownMatrix(m), ShownMatrix(convention.from_view(view)))


def draw_matrices(canvas: Canvas, matrices: Matrices) -> None:
    """Draw M, whose columns are the aircraft's axes, and the view matrix, whose rows are the camera's."""
    theme = canvas.theme
    _draw_orientation(canvas, matrices.orientation, product_name(matrices.convention.sequence))

    rows = eye_rows(matrices.convention)
    row_colours = [*(theme.axes["XYZ".index(row[-1])] for row in rows), theme.soft]
    cells = [[*map(_entry, row), _short_metres(shift)] for *row, shift in matrices.view.numbers.tolist()]
    title = f"view matrix: rows {', '.join(rows)}"
    bottom = _draw_4x4(canvas, title, cells, row_colours, matrices.view.marked, _TOP)

    if matrices.projection:
        cells = [list(map(_entry, row)) for row in matrices.projection.numbers.tolist()]
        _draw_4x4(canvas, "projection", cells, [theme.ink] * 4, matrices.projection.marked, bottom + _GAP)


def _draw_orientation(canvas: Canvas, m: ShownMatrix, product: str) -> None:
    """Draw M on the left, with each column in its axis's colour."""
    theme = canvas.theme
    cells = [list(map(_entry, row)) for row in m.numbers.tolist()]
    columns, width, height = widgets.matrix_size(canvas, cells, SMALL)
    _draw_panel(canvas, Box(10, _TOP, width + 20, height + 54))
    canvas.text(f"M = {product}", 20, _TOP + 16, SMALL)
    for j, letter in enumerate("XYZ"):
        canvas.text(letter, 8 + sum(columns[: j + 1]), _TOP + 35, SMALL, theme.axes[j], face="bold")
    widgets.matrix(canvas, cells, 20, _TOP + 45, SMALL, [theme.axes] * 3, m.marked)


def _draw_4x4(
    canvas: Canvas,
    title: str,
    cells: list[list[str]],
    row_colours: list[Colour],
    marked: Sequence[tuple[int, int]],
    top: float,
) -> float:
    """Draw a panel on the right, and return the y below it."""
    _, width, height = widgets.matrix_size(canvas, cells, SMALL)
    width = max(width, canvas.measure(title, SMALL))
    left = canvas.width - MARGIN - width
    panel = Box(left - 8, top, width + 16, height + 37)
    _draw_panel(canvas, panel)
    canvas.text(title, left, top + 16, SMALL)
    widgets.matrix(canvas, cells, left, top + 29, SMALL, [[colour] * 4 for colour in row_colours], marked)
    return panel.bottom


def _draw_panel(canvas: Canvas, box: Box) -> None:
    canvas.panel(box)
    from_middle = abs(box.centre[0] - canvas.width / 2) - box.width / 2
    canvas.free_middle = min(canvas.free_middle, 2 * (from_middle - _GAP))


def _entry(value: float) -> str:
    """Write an entry to two decimals. Only a student's wrong matrix has one that is too large for that."""
    return fixed(value) if abs(value) < 100 else _short_metres(value)


def _short_metres(metres: float) -> str:
    """Write whole metres or, from 10 km on, thousands of them. Beyond any flight's reach, write a power of ten."""
    if abs(metres) < 10_000:
        return fixed(metres, 0)
    if abs(metres) < 1e9:
        return fixed(metres / 1000, 0) + "k"
    return f"{metres:.0e}".replace("-", "−")
