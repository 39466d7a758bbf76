"""This module draws a lesson's board: rows of words, matrices and meters, as large as will fit."""

from typing import NamedTuple

from flightcam.figures.board import Matrix, Meter, Part, Row, Text
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, RIGHT, Box, Canvas
from flightcam.render.flat.glyphs import Face
from flightcam.render.flat.inks import colour_of

LARGEST, SMALLEST = 26, 12  # type sizes

# These are multiples of the type size, so that the whole board grows and shrinks with it.
GAP = 0.42  # between parts
LEADING = 0.4  # between rows
TEXT_HEIGHT = 1.25
METER_WIDTH, METER_HEIGHT = 14, 1.5
READING_WIDTH = 4  # the part of a meter's width that is kept for its number
BAR_HEIGHT = 0.9
CAPTION_TYPE = 0.9
CAPTION_HEIGHT = 1.35
CAPTION_RISE = 0.75  # from the top of a matrix to the middle of its caption


class Extent(NamedTuple):
    """An Extent is the room that a part or a row takes, in canvas units."""

    width: float
    height: float


def fit(canvas: Canvas, board: tuple[Row, ...], width: float, height: float) -> tuple[int, float]:
    """Return the largest type size at which the board fits, and the height that the board then takes."""
    size = LARGEST
    while True:
        extents = [_row_extent(canvas, row, size) for row in board]
        widest = max((extent.width for extent in extents), default=0)
        total_height = sum(extent.height for extent in extents)
        excess = max(widest / width, total_height / height)  # how many times too large it is
        if excess <= 1 or size == SMALLEST:
            return size, total_height
        smaller = min(size - 1, int(size / excess))
        size = max(SMALLEST, smaller)


def height_of(canvas: Canvas, board: tuple[Row, ...], size: int) -> float:
    return sum(_row_extent(canvas, row, size).height for row in board)


def draw_board(canvas: Canvas, board: tuple[Row, ...], box: Box, size: int) -> None:
    """Draw the rows one under another, centred in the box."""
    extents = [_row_extent(canvas, row, size) for row in board]
    centre_x, centre_y = box.centre
    top = centre_y - sum(extent.height for extent in extents) / 2
    for row, extent in zip(board, extents, strict=True):
        y = top + extent.height / 2
        if any(isinstance(part, Matrix) and part.caption for part in row):
            y += CAPTION_HEIGHT / 2 * size  # the parts line up on the middle of a matrix, under its caption
        _draw_row(canvas, row, centre_x - extent.width / 2, y, size)
        top += extent.height


def _face(text: Text) -> Face:
    return "mono" if text.mono else "sans"


def _part_extent(canvas: Canvas, part: Part, size: float) -> Extent:
    if isinstance(part, Text):
        return Extent(canvas.measure(part.text, size, _face(part)), TEXT_HEIGHT * size)
    if isinstance(part, Meter):
        return Extent(METER_WIDTH * size, METER_HEIGHT * size)
    _, width, height = widgets.matrix_size(canvas, part.cells, size)
    if part.caption:
        width = max(width, canvas.measure(part.caption, size * CAPTION_TYPE))
        height += CAPTION_HEIGHT * size
    return Extent(width, height)


def _row_extent(canvas: Canvas, row: Row, size: float) -> Extent:
    parts = [_part_extent(canvas, part, size) for part in row]
    width = sum(part.width for part in parts) + GAP * size * (len(parts) - 1)
    height = max(part.height for part in parts) + LEADING * size
    return Extent(width, height)


def _draw_row(canvas: Canvas, row: Row, x: float, y: float, size: int) -> None:
    """Draw a row from `x` rightward, with the middle of each part at `y`."""
    for part in row:
        width = _part_extent(canvas, part, size).width
        if isinstance(part, Text):
            canvas.text(part.text, x, y, size, colour_of(part.ink, canvas.theme), face=_face(part))
        elif isinstance(part, Meter):
            _draw_meter(canvas, part, x, y, width, size)
        else:
            _draw_matrix(canvas, part, x, y, width, size)
        x += width + GAP * size


def _draw_meter(canvas: Canvas, meter: Meter, x: float, y: float, width: float, size: int) -> None:
    colour = colour_of(meter.ink, canvas.theme)
    height = BAR_HEIGHT * size
    bar = Box(x, y - height / 2, width - READING_WIDTH * size, height)
    filled = bar._replace(width=max(bar.width * meter.share, 2))  # a sliver shows even at zero
    canvas.box(bar, canvas.theme.faint, radius=4)
    canvas.box(filled, colour, radius=4)
    canvas.text(meter.reading, x + width, y, size, colour, RIGHT, "mono")


def _draw_matrix(canvas: Canvas, matrix: Matrix, x: float, y: float, width: float, size: int) -> None:
    """Draw a matrix centred in `width`, which a long caption makes wider than the matrix."""
    theme = canvas.theme
    _, own_width, height = widgets.matrix_size(canvas, matrix.cells, size)
    left = x + (width - own_width) / 2
    top = y - height / 2
    canvas.text(matrix.caption, x + width / 2, top - CAPTION_RISE * size, size * CAPTION_TYPE, theme.soft, CENTRE)
    colours = [[colour_of(ink, theme) for ink in row] for row in matrix.inks]
    widgets.matrix(canvas, matrix.cells, left, top, size, colours, matrix.lit)
