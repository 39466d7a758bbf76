"""This module draws a slider: its name and value on one line, and a knob on a track under them."""

from flightcam.figures.page import PageSlider
from flightcam.render.flat.canvas import RIGHT, Box, Canvas
from flightcam.render.flat.inks import colour_of
from flightcam.render.lesson.text import squeezed
from flightcam.render.theme import BODY, LARGE

# Down from the top of the slider's box.
WORDS_Y = 13
TRACK_Y = 37

WORD_GAP = 6  # the least between the name and the value
KNOB_RADIUS = 8
CARET = "|"


def draw_slider(canvas: Canvas, slider: PageSlider, box: Box, chosen: bool, typed: str | None) -> None:
    """Draw a slider. The chosen one has its value outlined, and shows what is being typed in place of it."""
    theme = canvas.theme
    colour = colour_of(slider.ink, theme)
    label = slider.label
    value = slider.reading
    if chosen and typed is not None:
        value = typed + CARET
    if canvas.measure(label, BODY) + canvas.measure(value, LARGE, "mono") + WORD_GAP > box.width:
        value = value.removesuffix(" rad")

    value_colour = theme.accent if chosen else theme.ink
    value_width = canvas.text(value, box.right, box.y + WORDS_Y, LARGE, value_colour, RIGHT, "mono")
    label, size = squeezed(canvas, label, box.width - value_width - WORD_GAP, "sans")
    canvas.text(label, box.x, box.y + WORDS_Y, size, colour)
    if chosen:
        outline = Box(box.right - value_width - 5, box.y - 1, value_width + 10, 28)
        canvas.box(outline, theme.accent, radius=5, outline=1.5)

    y = box.y + TRACK_Y
    canvas.line((box.x, y), (box.right, y), theme.faint, width=4)
    canvas.circle((box.x + box.width * slider.share, y), KNOB_RADIUS, colour)
