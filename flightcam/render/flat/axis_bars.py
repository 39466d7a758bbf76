"""Live values: a panel of bars, one for each axis."""

from collections.abc import Sequence
from typing import NamedTuple

from flightcam.geometry.notation import fixed
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import RIGHT, Box, Canvas
from flightcam.render.theme import BODY, SMALL, faded

WIDEST = 440
_MARGIN = 14
_GAP = 22  # between the two columns
_LINE = 21  # the height of a row of bars
_TITLE = 36


class AxisBar(NamedTuple):
    """One axis. Every number runs from -1 to 1."""

    label: str
    value: float
    reached: tuple[float, float] | None = None  # the least and the most so far


class DeviceBars(NamedTuple):
    """The axes of one device, and its buttons that are held."""

    title: str
    meters: Sequence[AxisBar]
    held: Sequence[str] = ()


def draw_groups(canvas: Canvas, groups: Sequence[DeviceBars], leftmost: float, top: float = _MARGIN) -> None:
    """Down the right edge, as many as there is room for."""
    width = min(WIDEST, canvas.width - _MARGIN - leftmost)
    for group in groups:
        rows = (len(group.meters) + 1) // 2
        box = Box(canvas.width - _MARGIN - width, top, width, _TITLE + _LINE * rows + 6)
        if box.bottom > canvas.height:
            return
        _draw_group(canvas, box, group)
        top = box.bottom + 6


def _draw_group(canvas: Canvas, box: Box, group: DeviceBars) -> None:
    canvas.panel(box)
    held = group.held[:3]
    held_width = sum(widgets.key_width(canvas, label) + 3 for label in held)
    title = widgets.shortened(canvas, group.title, box.width - 2 * _MARGIN - held_width - 6, BODY, "bold")
    canvas.text(title, box.x + _MARGIN, box.y + 19, BODY, face="bold")
    widgets.key_caps(canvas, held, box.right - _MARGIN - held_width + 3, box.y + 19, lit=held)

    width = (box.width - 2 * _MARGIN - _GAP) / 2
    for i, meter in enumerate(group.meters):
        row, side = divmod(i, 2)
        _draw_meter(canvas, box.x + _MARGIN + (width + _GAP) * side, box.y + _TITLE + 9 + _LINE * row, width, meter)


def _draw_meter(canvas: Canvas, x: float, y: float, width: float, meter: AxisBar) -> None:
    theme = canvas.theme
    start, end = x + 64, x + width - 44
    middle, half = (start + end) / 2, (end - start) / 2
    canvas.text(meter.label, x, y, SMALL, theme.soft)
    canvas.text(fixed(meter.value, 2), x + width, y, SMALL, align=RIGHT)
    canvas.box(Box(start, y - 3, end - start, 6), theme.faint, radius=3)
    if meter.reached:
        low, high = meter.reached
        canvas.box(Box(middle + half * low, y - 3, half * (high - low), 6), faded(theme.good, 0.8), radius=3)
    elif meter.value:
        canvas.box(Box(middle + half * min(meter.value, 0), y - 3, half * abs(meter.value), 6), theme.accent, radius=0)
    canvas.circle((middle + half * meter.value, y), 4, theme.ink)
