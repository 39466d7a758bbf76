"""This module decides where each part of a lesson's page goes, in canvas units.

The words are on top and the sliders are at the bottom, above the foot. Between them is the figure, whose room is shared
by its panes and its board.
"""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from flightcam.figures.page import Figure
from flightcam.render.flat.canvas import Box, Canvas
from flightcam.render.lesson import board

MARGIN = 28  # at each side of the page
FOOT = 40  # the strip for the convention and the buttons
FIGURE_GAP = 6  # above and below the figure
BOARD_GAP = 16  # between two boards, or a board and a pane

SLIDER_HEIGHT = 50
SLIDER_GAP = 26  # between neighbours
WIDEST_SLOT = 330.0  # for a slider and one gap
MAX_IN_ONE_ROW = 4  # more sliders than this take two rows

ROOM_FOR_BOTH = 1150  # the width of a figure that holds one pane and a wide board abreast
# The board's share of the figure: at most this much of its height, or just this much of its width.
SHARE_UNDER_ONE_PANE = 0.6
SHARE_UNDER_PANES = 0.44
SHARE_BESIDE = 0.48
SHARE_BESIDE_IF_WIDE = 0.68


class FigureLayout(NamedTuple):
    """This layout has a box for each pane, a box for each board, and the boards' type size."""

    panes: list[Box]
    boards: list[Box]  # one, or one for each pane
    type_size: int


def content_width(canvas: Canvas) -> float:
    """Return the width between the margins."""
    return canvas.width - 2 * MARGIN


def place_sliders(canvas: Canvas, names: Sequence[str]) -> dict[str, Box]:
    """Return the sliders' boxes, centred in one row or two that stand on the foot."""
    if not names:
        return {}
    rows = _slider_rows(len(names))
    columns = ceil(len(names) / rows)
    slot = min(WIDEST_SLOT, (content_width(canvas) + SLIDER_GAP) / columns)  # the last in a row needs no gap
    left = (canvas.width - slot * columns + SLIDER_GAP) / 2
    top = _sliders_top(canvas, len(names))
    boxes = {}
    for place, name in enumerate(names):
        row, column = divmod(place, columns)
        boxes[name] = Box(left + slot * column, top + SLIDER_HEIGHT * row, slot - SLIDER_GAP, SLIDER_HEIGHT)
    return boxes


def place_figure(canvas: Canvas, figure: Figure, words_bottom: float, slider_count: int) -> FigureLayout:
    """Share out the room that the words and the sliders leave."""
    top = words_bottom + FIGURE_GAP
    height = _sliders_top(canvas, slider_count) - top - FIGURE_GAP
    room = Box(MARGIN, top, content_width(canvas), height)
    if any(pane.board for pane in figure.panes):
        return _board_under_each_pane(canvas, figure, room)
    # A lone pane gives way to a wide board, unless the page is wide enough for both abreast.
    fits_abreast = len(figure.panes) == 1 and room.width >= ROOM_FOR_BOTH
    if figure.wide and not fits_abreast and not _is_too_tall_to_go_under(canvas, figure, room):
        return _board_under_panes(canvas, figure, room)
    return _board_beside_panes(canvas, figure, room)


def _is_too_tall_to_go_under(canvas: Canvas, figure: Figure, room: Box) -> bool:
    """Tell whether the board would squeeze a lone pane out, even in the smallest type."""
    least_height = board.height_of(canvas, figure.board, board.SMALLEST)
    return len(figure.panes) == 1 and least_height > room.height * SHARE_UNDER_ONE_PANE


def _slider_rows(count: int) -> int:
    if count == 0:
        return 0
    return 1 if count <= MAX_IN_ONE_ROW else 2


def _sliders_top(canvas: Canvas, count: int) -> float:
    return canvas.height - FOOT - SLIDER_HEIGHT * _slider_rows(count)


def _board_under_panes(canvas: Canvas, figure: Figure, room: Box) -> FigureLayout:
    """Give the board the height that it needs, and the panes the rest."""
    share = SHARE_UNDER_PANES if len(figure.panes) > 1 else SHARE_UNDER_ONE_PANE
    type_size, height = board.fit(canvas, figure.board, room.width, room.height * share)
    board_box = Box(room.x, room.bottom - height, room.width, height)
    panes_box = room._replace(height=room.height - height)
    return FigureLayout(_columns(panes_box, len(figure.panes)), [board_box], type_size)


def _board_under_each_pane(canvas: Canvas, figure: Figure, room: Box) -> FigureLayout:
    """Put a board under each pane. All have one type size, and the height of the highest."""
    count = len(figure.panes)
    width = room.width / count - BOARD_GAP
    fits = [board.fit(canvas, pane.board, width, room.height * SHARE_UNDER_PANES) for pane in figure.panes]
    type_size = min(size for size, _ in fits)
    height = max(board.height_of(canvas, pane.board, type_size) for pane in figure.panes)
    boards_box = Box(room.x, room.bottom - height, room.width, height)
    panes_box = room._replace(height=room.height - height)
    return FigureLayout(_columns(panes_box, count), _columns(boards_box, count), type_size)


def _board_beside_panes(canvas: Canvas, figure: Figure, room: Box) -> FigureLayout:
    """Give the board a fixed share on the right, or none if it is empty."""
    if not figure.board:
        share = 0.0
    elif figure.wide:
        share = SHARE_BESIDE_IF_WIDE
    else:
        share = SHARE_BESIDE
    width = room.width * share
    type_size, _ = board.fit(canvas, figure.board, max(width - BOARD_GAP, 1), room.height)
    board_box = Box(room.right - width, room.y, width, room.height)
    panes_box = room._replace(width=room.width * (1 - share))
    return FigureLayout(_columns(panes_box, len(figure.panes)), [board_box], type_size)


def _columns(box: Box, count: int) -> list[Box]:
    """Cut the box into equal parts side by side."""
    width = box.width / count
    return [Box(box.x + width * place, box.y, width, box.height) for place in range(count)]
