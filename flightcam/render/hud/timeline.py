"""A replay's timeline."""

from flightcam.render.flat.canvas import RIGHT, Box, Canvas
from flightcam.render.theme import SMALL

HEIGHT = 36.0


def clock(seconds: float, decimals: int = 2) -> str:
    minutes, rest = divmod(round(seconds, decimals), 60)
    return f"{minutes:.0f}:{rest:0{3 + decimals}.{decimals}f}"


def timeline_of(canvas: Canvas) -> Box:
    return Box(140, canvas.height - HEIGHT, canvas.width - 290, HEIGHT)


def draw_timeline(canvas: Canvas, time: float, duration: float, speed: float, playing: bool) -> None:
    theme, bar = canvas.theme, timeline_of(canvas)
    y, x = bar.centre[1], bar.x + bar.width * (time / duration if duration else 1)
    canvas.halo = 0
    canvas.box(Box(-4, bar.y, canvas.width + 8, HEIGHT + 4), theme.panel, 0)
    if playing:
        canvas.line((18, y), (31, y), theme.ink, 14, tip=0)
    for left in () if playing else (20, 28):
        canvas.line((left, y - 7), (left, y + 7), theme.ink, 4)
    canvas.text(clock(time), bar.x - 16, y, SMALL, align=RIGHT, face="mono")
    canvas.line((bar.x, y), (bar.right, y), theme.faint, 4)
    canvas.line((bar.x, y), (x, y), theme.accent, 4)
    canvas.circle((x, y), 7, theme.accent)
    canvas.text(clock(duration), bar.right + 16, y, SMALL, theme.soft, face="mono")
    canvas.text(f"×{speed:g}", canvas.width - 16, y, SMALL, align=RIGHT)
