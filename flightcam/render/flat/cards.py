"""This module draws a trial's cards: the instructions, the rating and the result."""

from collections.abc import Sequence

from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, RIGHT, Box, Canvas
from flightcam.render.flat.glyphs import Face
from flightcam.render.flat.widgets import Rows
from flightcam.render.theme import BODY, LARGE, SMALL, TITLE

WIDTH = 740
HEIGHT = 540
MARGIN = 36


def draw_card(canvas: Canvas, over: str, title: str, text: str, foot: str, progress: float, size: float = LARGE) -> Box:
    """Draw a card, with `over` as a small line above its title. Return the room that is left in its middle."""
    theme = canvas.theme
    box = Box(canvas.width / 2 - WIDTH / 2, canvas.height / 2 - HEIGHT / 2, WIDTH, HEIGHT)
    x = box.x + MARGIN
    width = box.width - 2 * MARGIN
    canvas.panel(box)
    canvas.text(widgets.shortened(canvas, over, width), x, box.y + 36, BODY, theme.soft)
    canvas.text(widgets.shortened(canvas, title, width, TITLE, "bold"), x, box.y + 76, TITLE, face="bold")
    top = widgets.paragraph(canvas, text, x, box.y + 108, width, size) + 16
    canvas.text(foot, box.centre[0], box.bottom - 54, LARGE, theme.accent, CENTRE)

    bar_y = box.bottom - 24
    canvas.line((x, bar_y), (x + width, bar_y), theme.faint, 4)
    canvas.line((x, bar_y), (x + width * progress, bar_y), theme.soft, 4)
    return Box(x, top, width, box.bottom - 80 - top)


def draw_keys(canvas: Canvas, room: Box, rows: Rows) -> None:
    """Draw what each key does, in two columns."""
    rows_a_column = (len(rows) + 1) // 2
    column_width = room.width / 2
    for i, (words, keys) in enumerate(rows):
        column, row = divmod(i, rows_a_column)
        x = room.x + column_width * column
        y = room.y + 24 + 30 * row
        canvas.text(words, x, y, BODY, canvas.theme.soft)
        widgets.key_caps(canvas, keys, x + 146, y, limit=x + column_width - 8)


def draw_rating(canvas: Canvas, room: Box, chosen: int | None) -> dict[int, Box]:
    """Draw a button for each rating from 1 to 10, and return their boxes."""
    theme = canvas.theme
    spacing = room.width / 10
    top = room.centre[1] - 40
    boxes = {}
    for rating in range(1, 11):
        box = Box(room.x + spacing * (rating - 1) + 3, top, spacing - 6, 60)
        fill = theme.accent if rating == chosen else theme.faint
        ink = theme.paper if rating == chosen else theme.ink
        canvas.box(box, fill)
        canvas.text(str(rating), *box.centre, LARGE, ink, CENTRE, "bold")
        boxes[rating] = box
    canvas.text("awful", room.x + 4, top + 80, BODY, theme.soft)
    canvas.text("superb", room.right - 4, top + 80, BODY, theme.soft, RIGHT)
    return boxes


def draw_means(canvas: Canvas, room: Box, rows: Sequence[Sequence[str]]) -> None:
    """Draw rows of a measure, which way is better, and two schemes' means. The first row is the heading."""
    for i, (measure, better, *means) in enumerate(rows):
        row_height = min(26, room.height / len(rows))
        y = room.y + 10 + row_height * i
        face: Face = "bold" if i == 0 else "sans"
        canvas.text(measure.rstrip(" *"), room.x, y, BODY, face=face)
        canvas.text(better, room.x + 280, y, SMALL, canvas.theme.soft)
        for column, mean in enumerate(means):
            columns_after = len(means) - 1 - column
            right = room.right - 150 * columns_after
            canvas.text(widgets.shortened(canvas, mean, 140, BODY, face), right, y, BODY, align=RIGHT, face=face)
