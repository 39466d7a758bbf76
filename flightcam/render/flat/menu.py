"""A menu: a title and a column of rows on a panel."""

from collections.abc import Sequence
from typing import NamedTuple

from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import RIGHT, Box, Canvas
from flightcam.render.theme import BODY, LARGE, SMALL, TITLE, faded

WIDTH, ROW = 430, 38


class Row(NamedTuple):
    label: str
    value: str = ""
    note: str = ""  # shown at the foot while the row is chosen


def draw_menu(canvas: Canvas, title: str, subtitle: str, rows: Sequence[Row], chosen: int) -> dict[int, Box]:
    """Returns the box of each row that is shown; a long list is shown a page at a time."""
    theme, inner = canvas.theme, WIDTH - 72
    canvas.halo = 0
    canvas.box(Box(-4, -4, WIDTH + 4, canvas.height + 8), faded(theme.paper, 0.88), 0)
    canvas.text(widgets.shortened(canvas, title, inner, TITLE, "bold"), 36, 54, TITLE, face="bold")
    canvas.text(widgets.shortened(canvas, subtitle, inner), 36, 88, BODY, theme.soft)
    room = max(1, int((canvas.height - 118 - 96) / ROW))
    first = chosen // room * room
    if len(rows) > room:
        canvas.text(f"{chosen // room + 1} / {(len(rows) - 1) // room + 1}", WIDTH - 36, 88, SMALL, theme.soft, RIGHT)
    boxes = {}
    for i, row in enumerate(rows[first : first + room], first):
        box = boxes[i] = Box(22, 114 + ROW * (i - first), WIDTH - 44, ROW)
        if i == chosen:
            canvas.box(box, theme.faint, 6)
            canvas.line((box.x + 2, box.y + 9), (box.x + 2, box.bottom - 9), theme.accent, 4)
        value = widgets.shortened(canvas, row.value, inner / 2)
        used = canvas.text(value, WIDTH - 36, box.centre[1], BODY, theme.accent if i == chosen else theme.soft, RIGHT)
        canvas.text(widgets.shortened(canvas, row.label, inner - used - 12, LARGE), 36, box.centre[1], LARGE)
    note = "\n".join(widgets.wrap(canvas, rows[chosen].note, inner, SMALL)[:3])
    widgets.paragraph(canvas, note, 36, canvas.height - 92, inner, SMALL)
    canvas.text("↑ ↓ choose    Enter select    Esc back", 36, canvas.height - 22, SMALL, faded(theme.soft, 0.8))
    return boxes
