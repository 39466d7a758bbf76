"""This module draws the HUD's live matrices, in any convention."""

from flightcam.conventions.words import eye_rows, product_name
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.notation import fixed
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Box, Canvas
from flightcam.render.hud.readouts import MARGIN
from flightcam.render.theme import SMALL

_TOP = 96
_GAP = 4  # between a panel and a card beside it


def draw_matrices(canvas: Canvas, orientation: Array, view: Array, convention: Convention) -> None:
    """Draw M, whose columns are the aircraft's axes, and the view matrix, whose rows are the camera's."""
    _draw_orientation(canvas, convention.from_orientation(orientation), product_name(convention.sequence))
    _draw_view_matrix(canvas, convention.from_view(view), eye_rows(convention))


def _draw_orientation(canvas: Canvas, m: Array, product: str) -> None:
    """Draw M on the left, with each column in its axis's colour."""
    theme = canvas.theme
    cells = [[fixed(x), fixed(y), fixed(z)] for x, y, z in m.tolist()]
    columns, width, height = widgets.matrix_size(canvas, cells, SMALL)
    _draw_panel(canvas, Box(10, _TOP, width + 20, height + 54))
    canvas.text(f"M = {product}", 20, _TOP + 16, SMALL)
    for j, letter in enumerate("XYZ"):
        canvas.text(letter, 8 + sum(columns[: j + 1]), _TOP + 35, SMALL, theme.axes[j], face="bold")
    widgets.matrix(canvas, cells, 20, _TOP + 45, SMALL, [theme.axes] * 3)


def _draw_view_matrix(canvas: Canvas, view: Array, rows: list[str]) -> None:
    """Draw the view matrix on the right, with each row in its axis's colour."""
    theme = canvas.theme
    cells = [[fixed(x), fixed(y), fixed(z), _short_metres(shift)] for x, y, z, shift in view.tolist()]
    row_colours = [*(theme.axes["XYZ".index(row[-1])] for row in rows), theme.soft]
    _, width, height = widgets.matrix_size(canvas, cells, SMALL)
    left = canvas.width - MARGIN - width
    _draw_panel(canvas, Box(left - 8, _TOP, width + 16, height + 37))
    canvas.text(f"view matrix: rows {', '.join(rows)}", left, _TOP + 16, SMALL)
    widgets.matrix(canvas, cells, left, _TOP + 29, SMALL, [[colour] * 4 for colour in row_colours])


def _draw_panel(canvas: Canvas, box: Box) -> None:
    canvas.panel(box)
    from_middle = abs(box.centre[0] - canvas.width / 2) - box.width / 2
    canvas.free_middle = min(canvas.free_middle, 2 * (from_middle - _GAP))


def _short_metres(metres: float) -> str:
    """Write whole metres or, from 10 km on, thousands of them."""
    if abs(metres) < 10_000:
        return fixed(metres, 0)
    return fixed(metres / 1000, 0) + "k"
