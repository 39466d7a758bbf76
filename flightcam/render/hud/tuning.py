"""This module draws the tuning overlay: for each axis, its response curve and its last few seconds."""

from collections.abc import Sequence
from typing import NamedTuple

from flightcam.figures.inks import Ink
from flightcam.figures.plot import Plot
from flightcam.render.flat.canvas import RIGHT, Box, Canvas
from flightcam.render.flat.inks import colour_of
from flightcam.render.flat.plots import draw_plot
from flightcam.render.theme import SMALL

WIDEST = 380  # canvas units, like the sizes below
HEIGHT = 250
MARGIN = 14  # round the panel, and inside it
ROW_HEIGHT = 74
PLOT_HEIGHT = 46
RESPONSE_WIDTH = 92
HISTORY_X = 118  # from the left of the panel


class TuningRow(NamedTuple):
    """A TuningRow holds all that the overlay shows of one axis."""

    name: str
    ink: Ink
    rate: str  # such as "12 of 90 °/s"
    response: Plot
    history: Plot


def draw_tuning(canvas: Canvas, rows: Sequence[TuningRow], seconds: int, leftmost: float, floor: float) -> None:
    """Draw the panel at the bottom right, right of `leftmost` and above the `floor`. Each history covers `seconds`."""
    theme = canvas.theme
    width = min(WIDEST, canvas.width - MARGIN - leftmost)
    panel = Box(canvas.width - MARGIN - width, canvas.height - floor - MARGIN - HEIGHT, width, HEIGHT)
    left = panel.x + MARGIN
    canvas.panel(panel)
    canvas.text("response", left, panel.y + 16, SMALL, theme.soft)
    canvas.text(f"last {seconds} s: input (white), rate", panel.x + HISTORY_X, panel.y + 16, SMALL, theme.soft)

    for index, row in enumerate(rows):
        top = panel.y + 50 + ROW_HEIGHT * index
        canvas.text(row.name, left, top - 11, SMALL, colour_of(row.ink, theme), face="bold")
        canvas.text(row.rate, panel.right - MARGIN, top - 11, SMALL, align=RIGHT)
        response_box = Box(left, top, RESPONSE_WIDTH, PLOT_HEIGHT)
        history_box = Box(panel.x + HISTORY_X, top, width - HISTORY_X - MARGIN, PLOT_HEIGHT)
        for plot, box in ((row.response, response_box), (row.history, history_box)):
            canvas.box(box, theme.faint, radius=3, outline=1)
            draw_plot(canvas, plot, box)
