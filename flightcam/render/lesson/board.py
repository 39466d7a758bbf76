"""A lesson's board: rows of words, matrices and meters, as large as will fit."""

from collections.abc import Callable

from flightcam.classroom.figure import Matrix, Meter, Row, Text
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, RIGHT, Box, Canvas
from flightcam.render.lesson.space import colour_of

LARGEST, SMALLEST = 26, 12
GAP, LEADING = 0.42, 0.4  # between parts and between rows, in type sizes


def _part_size(canvas: Canvas, part: Text | Matrix | Meter, size: float) -> tuple[float, float]:
    if isinstance(part, Text):
        return canvas.measure(part.text, size, "mono" if part.mono else "sans"), 1.25 * size
    if isinstance(part, Meter):
        return 14 * size, 1.5 * size
    _, width, height = widgets.matrix_size(canvas, part.cells, size)
    return max(width, canvas.measure(part.caption, size * 0.9)), height + 1.35 * size * bool(part.caption)


def _row_sizes(canvas: Canvas, board: tuple[Row, ...], size: float) -> list[tuple[float, float]]:
    rows = [[_part_size(canvas, part, size) for part in row] for row in board]
    return [
        (sum(w for w, _ in row) + GAP * size * (len(row) - 1), max(h for _, h in row) + LEADING * size) for row in rows
    ]


def fit(canvas: Canvas, board: tuple[Row, ...], width: float, height: float) -> tuple[int, float]:
    """The type size, and the height that the board then takes."""
    size = LARGEST
    while True:
        rows = _row_sizes(canvas, board, size)
        over = max(max((w for w, _ in rows), default=0) / width, sum(h for _, h in rows) / height)
        if over <= 1 or size == SMALLEST:
            return size, sum(h for _, h in rows)
        size = max(SMALLEST, min(size - 1, int(size / over)))


def translated(board: tuple[Row, ...], say: Callable[[str], str]) -> tuple[Row, ...]:
    return tuple(
        tuple(
            part._replace(text=say(part.text))
            if isinstance(part, Text)
            else part._replace(caption=say(part.caption))
            if isinstance(part, Matrix)
            else part
            for part in row
        )
        for row in board
    )


def draw_board(canvas: Canvas, board: tuple[Row, ...], box: Box, size: int) -> None:
    theme, sizes = canvas.theme, _row_sizes(canvas, board, size)
    top = box.centre[1] - sum(h for _, h in sizes) / 2
    for row, (row_width, row_height) in zip(board, sizes, strict=True):
        captioned = any(isinstance(part, Matrix) and part.caption for part in row)
        x, y = box.centre[0] - row_width / 2, top + row_height / 2 + 0.675 * size * captioned
        for part in row:
            width, _ = _part_size(canvas, part, size)
            if isinstance(part, Text):
                canvas.text(part.text, x, y, size, colour_of(part.ink, theme), face="mono" if part.mono else "sans")
            elif isinstance(part, Meter):
                bar = Box(x, y - 0.45 * size, width - 4 * size, 0.9 * size)
                canvas.box(bar, theme.faint, 4)
                canvas.box(bar._replace(width=max(bar.width * part.share, 2)), colour_of(part.ink, theme), 4)
                canvas.text(part.reading, x + width, y, size, colour_of(part.ink, theme), RIGHT, "mono")
            else:
                _, inner, height = widgets.matrix_size(canvas, part.cells, size)
                canvas.text(part.caption, x + width / 2, y - height / 2 - 0.75 * size, size * 0.9, theme.soft, CENTRE)
                colours = [[colour_of(ink, theme) for ink in inks] for inks in part.inks]
                widgets.matrix(canvas, part.cells, x + (width - inner) / 2, y - height / 2, size, colours, part.lit)
            x += width + GAP * size
        top += row_height
