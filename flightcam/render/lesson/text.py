"""This module draws a lesson's heading and text, and fits lines to a given width."""

from typing import NamedTuple

from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, RIGHT, Canvas
from flightcam.render.flat.glyphs import Face
from flightcam.render.lesson.layout import MARGIN, content_width
from flightcam.render.theme import BODY, LARGE, TITLE

HEADING_Y = 38
BADGE_RADIUS = 19  # of the disc that marks a question
BADGE_ROOM = 48
COUNT_ROOM = 120  # at the right, for "2 / 7"

TEXT_TOP = 68
TEXT_PADDING = 2  # under its last line
TEXT_SIZES = (24, 22, 20, 18, 16, 14)
TEXT_ROOM = 72  # the most that the type size times the number of lines should come to
MAX_LINES = 6

SQUEEZED_SIZES = (LARGE, 18, BODY)


class TextFit(NamedTuple):
    """A fit gives the type size of a step's text, and how far down the page the text reaches."""

    size: int
    bottom: float


def fit_text(canvas: Canvas, text: str) -> TextFit:
    """Choose the largest type in which the text keeps to its room, or else the smallest."""
    for size in TEXT_SIZES:
        lines = len(widgets.wrap(canvas, text, content_width(canvas), size))
        if lines * size <= TEXT_ROOM:
            break
    return TextFit(size, bottom=TEXT_TOP + TEXT_PADDING + widgets.LINE_HEIGHT * size * min(lines, MAX_LINES))


def draw_words(canvas: Canvas, heading: str, question: bool, count: str, text: str, size: int) -> None:
    """Draw the top of the page: the heading, the count of steps and the step's text."""
    _draw_heading(canvas, heading, question)
    canvas.text(count, canvas.width - MARGIN, HEADING_Y, LARGE, canvas.theme.soft, RIGHT)
    widgets.paragraph(canvas, text, MARGIN, TEXT_TOP, content_width(canvas), size)


def squeezed(canvas: Canvas, text: str, width: float, face: Face) -> tuple[str, int]:
    """Return a line and a type size that fit the width. Smaller type is tried before fewer letters."""
    for size in SQUEEZED_SIZES:
        if canvas.measure(text, size, face) <= width:
            break
    return widgets.shortened(canvas, text, width, size, face), size


def _draw_heading(canvas: Canvas, heading: str, question: bool) -> None:
    """Draw the heading, in smaller type if it is long. A question has a badge before it."""
    theme = canvas.theme
    left = MARGIN
    colour = theme.ink
    if question:
        badge = (MARGIN + BADGE_RADIUS, HEADING_Y)
        canvas.circle(badge, BADGE_RADIUS, theme.accent)
        canvas.text("?", *badge, 26, theme.paper, CENTRE, "bold")
        left += BADGE_ROOM
        colour = theme.accent
    room = canvas.width - left - COUNT_ROOM
    full_width = max(canvas.measure(heading, TITLE, "bold"), 1)
    size = min(TITLE, int(TITLE * room / full_width))
    canvas.text(heading, left, HEADING_Y, size, colour, face="bold")
