"""This module draws a replay's timeline."""

from flightcam.figures.strokes import Span
from flightcam.render.flat.canvas import RIGHT, Box, Canvas
from flightcam.render.theme import SMALL

HEIGHT = 36.0


def clock(seconds: float, decimals: int = 2) -> str:
    """Write a time in minutes and seconds, as in 1:05.30."""
    minutes, rest = divmod(round(seconds, decimals), 60)  # rounded first, so that it never shows 60 seconds
    width = len("00.") + decimals if decimals else len("00")
    return f"{minutes:.0f}:{rest:0{width}.{decimals}f}"


def timeline_of(canvas: Canvas) -> Box:
    """Return the box that the bar runs across, from the start of the replay to its end."""
    return Box(140, canvas.height - HEIGHT, canvas.width - 290, HEIGHT)


def draw_timeline(
    canvas: Canvas, time: float, duration: float, speed: float, playing: bool, zoomed_to: Span | None = None
) -> None:
    """Draw a strip along the bottom: playing or paused, the time, the bar, the duration and the speed.

    If the plots show only a part of the flight, a frame on the bar marks that span.
    """
    theme = canvas.theme
    bar = timeline_of(canvas)
    share = time / duration if duration else 1
    knob_x = bar.x + bar.width * share
    _, y = bar.centre
    canvas.halo = 0
    canvas.box(Box(-4, bar.y, canvas.width + 8, HEIGHT + 4), theme.panel, radius=0)
    if playing:  # a triangle
        canvas.line((18, y), (31, y), theme.ink, 14, tip=0)
    else:  # two bars
        canvas.line((20, y - 7), (20, y + 7), theme.ink, 4)
        canvas.line((28, y - 7), (28, y + 7), theme.ink, 4)
    canvas.text(clock(time), bar.x - 16, y, SMALL, align=RIGHT, face="mono")
    if zoomed_to:
        left, right = (bar.x + bar.width * moment / duration for moment in zoomed_to)
        canvas.box(Box(left - 2, y - 10, right - left + 4, 20), theme.soft, radius=3, outline=1.5)
    canvas.line((bar.x, y), (bar.right, y), theme.faint, 4)
    canvas.line((bar.x, y), (knob_x, y), theme.accent, 4)
    canvas.circle((knob_x, y), 7, theme.accent)
    canvas.text(clock(duration), bar.right + 16, y, SMALL, theme.soft, face="mono")
    canvas.text(f"×{speed:g}", canvas.width - 16, y, SMALL, align=RIGHT)
