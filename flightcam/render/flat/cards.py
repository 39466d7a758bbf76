"""A trial's cards: the instructions, the rating and the result."""

from collections.abc import Sequence

from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, RIGHT, Box, Canvas
from flightcam.render.flat.glyphs import Face
from flightcam.render.flat.widgets import Rows
from flightcam.render.theme import BODY, LARGE, SMALL, TITLE


def draw_card(canvas: Canvas, over: str, title: str, text: str, foot: str, progress: float, size: float = LARGE) -> Box:
    """Returns the room that is left in its middle."""
    theme, box = canvas.theme, Box(canvas.width / 2 - 370, canvas.height / 2 - 270, 740, 540)
    x, width = box.x + 36, box.width - 72
    canvas.panel(box)
    canvas.text(widgets.shortened(canvas, over, width), x, box.y + 36, BODY, theme.soft)
    canvas.text(widgets.shortened(canvas, title, width, TITLE, "bold"), x, box.y + 76, TITLE, face="bold")
    top = widgets.paragraph(canvas, text, x, box.y + 108, width, size) + 16
    canvas.text(foot, box.centre[0], box.bottom - 54, LARGE, theme.accent, CENTRE)
    canvas.line((x, box.bottom - 24), (x + width, box.bottom - 24), theme.faint, 4)
    canvas.line((x, box.bottom - 24), (x + width * progress, box.bottom - 24), theme.soft, 4)
    return Box(x, top, width, box.bottom - 80 - top)


def draw_keys(canvas: Canvas, room: Box, rows: Rows) -> None:
    half = (len(rows) + 1) // 2
    for i, (words, keys) in enumerate(rows):
        x, y = room.x + room.width / 2 * (i // half), room.y + 24 + 30 * (i % half)
        canvas.text(words, x, y, BODY, canvas.theme.soft)
        widgets.key_caps(canvas, keys, x + 146, y, limit=x + room.width / 2 - 8)


def draw_rating(canvas: Canvas, room: Box, chosen: int | None) -> dict[int, Box]:
    theme, each, y = canvas.theme, room.width / 10, room.centre[1] - 40
    boxes = {rating: Box(room.x + each * (rating - 1) + 3, y, each - 6, 60) for rating in range(1, 11)}
    for rating, box in boxes.items():
        canvas.box(box, theme.accent if rating == chosen else theme.faint)
        canvas.text(str(rating), *box.centre, LARGE, theme.paper if rating == chosen else theme.ink, CENTRE, "bold")
    canvas.text("awful", room.x + 4, y + 80, BODY, theme.soft)
    canvas.text("superb", room.right - 4, y + 80, BODY, theme.soft, RIGHT)
    return boxes


def draw_means(canvas: Canvas, room: Box, rows: Sequence[Sequence[str]]) -> None:
    """A measure, which way is better, and two schemes' means."""
    for i, (measure, better, *means) in enumerate(rows):
        y = room.y + 10 + min(26, room.height / len(rows)) * i
        face: Face = "sans" if i else "bold"
        canvas.text(measure.rstrip(" *"), room.x, y, BODY, face=face)
        canvas.text(better, room.x + 280, y, SMALL, canvas.theme.soft)
        for j, mean in enumerate(means):
            canvas.text(
                widgets.shortened(canvas, mean, 140, BODY, face),
                room.right - 150 * (len(means) - 1 - j),
                y,
                BODY,
                align=RIGHT,
                face=face,
            )
