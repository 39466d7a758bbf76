"""This module draws a menu: a title and a column of rows on a panel."""

from collections.abc import Sequence
from typing import NamedTuple

from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import RIGHT, Box, Canvas
from flightcam.render.theme import BODY, LARGE, SMALL, TITLE, faded

WIDTH = 430
ROW = 38  # the height of one
_LEFT = 36  # where text starts
_RIGHT = WIDTH - _LEFT
_INNER = _RIGHT - _LEFT
_HEAD = 118  # the height that the title and the subtitle take
_FOOT = 96  # and the note and the keys
_NOTE_LINES = 3
_KEYS_LEFT = 204  # where a row's key caps may start
TRACK = (190, 310)  # where a slider starts and ends
USUAL_KEYS = "↑ ↓ choose    Enter select    Esc back"


class Row(NamedTuple):
    """A Row holds the words of one line of a menu."""

    label: str
    value: str = ""
    note: str = ""  # shown at the foot while the row is chosen
    keys: Sequence[str] = ()  # labels for key caps, in place of a value
    lit: Sequence[str] = ()  # those of them that are held
    share: float | None = None  # where its slider stands, from 0 to 1


def draw_menu(
    canvas: Canvas, title: str, subtitle: str, rows: Sequence[Row], chosen: int, keys: str = USUAL_KEYS
) -> dict[int, Box]:
    """Draw a menu, and return the box of each row that is shown. A long list is shown a page at a time."""
    theme = canvas.theme
    canvas.halo = 0
    canvas.box(Box(-4, -4, WIDTH + 4, canvas.height + 8), faded(theme.paper, 0.88), radius=0)
    canvas.text(widgets.shortened(canvas, title, _INNER, TITLE, "bold"), _LEFT, 54, TITLE, face="bold")
    canvas.text(widgets.shortened(canvas, subtitle, _INNER), _LEFT, 88, BODY, theme.soft)

    rows_a_page = max(1, int((canvas.height - _HEAD - _FOOT) / ROW))
    page = chosen // rows_a_page
    last_page = (len(rows) - 1) // rows_a_page
    if last_page > 0:
        canvas.text(f"{page + 1} / {last_page + 1}", _RIGHT, 88, SMALL, theme.soft, RIGHT)

    first = page * rows_a_page
    boxes = {}
    for i, row in enumerate(rows[first : first + rows_a_page], start=first):
        boxes[i] = Box(22, 114 + ROW * (i - first), WIDTH - 44, ROW)
        _draw_row(canvas, boxes[i], row, is_chosen=i == chosen)
    _draw_foot(canvas, rows[chosen].note, keys)
    return boxes


def draw_question(canvas: Canvas, text: str, rows_above: int) -> None:
    """Draw what the player is asked to do, in the room under a short menu."""
    widgets.paragraph(canvas, text, _LEFT, _HEAD + ROW * rows_above + 24, _INNER, LARGE, canvas.theme.accent)


def _draw_row(canvas: Canvas, box: Box, row: Row, is_chosen: bool) -> None:
    """Draw one row. Its value takes up to half the width, and its label has the rest."""
    theme = canvas.theme
    _, y = box.centre
    if is_chosen:
        canvas.box(box, theme.faint, radius=6)
        canvas.line((box.x + 2, box.y + 9), (box.x + 2, box.bottom - 9), theme.accent, 4)
    value = widgets.shortened(canvas, row.value, _INNER / 2)
    colour = theme.accent if is_chosen else theme.soft
    value_width = canvas.text(value, _RIGHT, y, BODY, colour, RIGHT)
    label = widgets.shortened(canvas, row.label, _INNER - value_width - 12, LARGE)
    canvas.text(label, _LEFT, y, LARGE)
    if row.keys:
        _draw_keys(canvas, row, y)
    if row.share is not None:
        start, end = TRACK
        canvas.line((start, y), (end, y), theme.faint, 4)
        canvas.circle((start + row.share * (end - start), y), 7, colour)


def _draw_keys(canvas: Canvas, row: Row, y: float) -> None:
    """Draw a row's keys against the right edge. If they do not all fit, a last cap counts the rest."""
    for count in range(len(row.keys), 0, -1):
        labels = [*row.keys[:count], f"+{len(row.keys) - count}"] if count < len(row.keys) else row.keys
        width = sum(widgets.key_width(canvas, label) + 3 for label in labels) - 3
        if width <= _RIGHT - _KEYS_LEFT:
            break
    widgets.key_caps(canvas, labels, _RIGHT - width, y, lit=row.lit)


def _draw_foot(canvas: Canvas, note: str, keys: str) -> None:
    lines = widgets.wrap(canvas, note, _INNER, SMALL)[:_NOTE_LINES]
    widgets.paragraph(canvas, "\n".join(lines), _LEFT, canvas.height - 92, _INNER, SMALL)
    canvas.text(keys, _LEFT, canvas.height - 22, SMALL, faded(canvas.theme.soft, 0.8))
