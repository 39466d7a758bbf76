"""This module draws a panel of bars that show the live value of each axis of a device."""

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
    """An AxisBar shows one axis. Each of its numbers runs from -1 to 1."""

    label: str
    value: float
    reached: tuple[float, float] | None = None  # the least and the most so far


class DeviceBars(NamedTuple):
    """DeviceBars holds the axes of one device, and its buttons that are held."""

    title: str
    bars: Sequence[AxisBar]
    held: Sequence[str] = ()


def draw_groups(canvas: Canvas, groups: Sequence[DeviceBars], leftmost: float, top: float = _MARGIN) -> None:
    """Draw the devices' panels down the right edge, as many as there is room for."""
    width = min(WIDEST, canvas.width - _MARGIN - leftmost)
    for group in groups:
        rows = (len(group.bars) + 1) // 2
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
    for i, bar in enumerate(group.bars):
        row, side = divmod(i, 2)
        _draw_bar(canvas, box.x + _MARGIN + (width + _GAP) * side, box.y + _TITLE + 9 + _LINE * row, width, bar)


def _draw_bar(canvas: Canvas, x: float, y: float, width: float, bar: AxisBar) -> None:
    theme = canvas.theme
    start, end = x + 64, x + width - 44
    middle, half = (start + end) / 2, (end - start) / 2
    canvas.text(bar.label, x, y, SMALL, theme.soft)
    canvas.text(fixed(bar.value, 2), x + width, y, SMALL, align=RIGHT)
    canvas.box(Box(start, y - 3, end - start, 6), theme.faint, radius=3)
    if bar.reached:
        low, high = bar.reached
        canvas.box(Box(middle + half * low, y - 3, half * (high - low), 6), faded(theme.good, 0.8), radius=3)
    elif bar.value:
        canvas.box(Box(middle + half * min(bar.value, 0), y - 3, half * abs(bar.value), 6), theme.accent, radius=0)
    canvas.circle((middle + half * bar.value, y), 4, theme.ink)
