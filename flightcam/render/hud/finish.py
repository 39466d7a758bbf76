"""This module draws the card at a race's finish: the medal, the time, and the times that the medals ask for."""

from flightcam.races.race import medal_for, medal_times
from flightcam.races.rules import Referee
from flightcam.render.flat import menu
from flightcam.render.flat.canvas import CENTRE, RIGHT, Box, Canvas
from flightcam.render.flat.widgets import shortened
from flightcam.render.hud.race import MEDAL_COLOURS
from flightcam.render.hud.timeline import clock
from flightcam.render.theme import BODY, LARGE, TITLE, Colour, faded

WIDTH, HEIGHT = 330, 430
ROW = 27


def draw_finish(canvas: Canvas, referee: Referee, verdict: str, good: bool) -> None:
    """Draw the card in the middle of the room that a menu leaves."""
    theme = canvas.theme
    card = Box((canvas.width + menu.WIDTH) / 2 - WIDTH / 2, canvas.height / 2 - HEIGHT / 2, WIDTH, HEIGHT)
    middle, _ = card.centre
    canvas.panel(card)
    _draw_medal(canvas, middle, card.y, medal_for(referee.course, referee.time))
    canvas.text(clock(referee.time), middle, card.y + 198, TITLE, align=CENTRE, face="mono")
    canvas.text(
        shortened(canvas, verdict, WIDTH - 20), middle, card.y + 236, BODY, theme.good if good else theme.soft, CENTRE
    )

    _draw_row(canvas, card, 282, "Misses", str(referee.misses), theme.ink)
    _draw_row(canvas, card, 282 + ROW, "Crashes", str(referee.crashes), theme.ink)
    for i, (medal, limit) in enumerate(medal_times(referee.course).items()):
        _draw_row(canvas, card, 346 + ROW * i, medal.title(), clock(limit, 1), MEDAL_COLOURS[medal])


def _draw_medal(canvas: Canvas, x: float, top: float, medal: str | None) -> None:
    """Draw a disc on a ribbon, with the medal's name. With no medal, draw only the disc's outline."""
    theme = canvas.theme
    metal = MEDAL_COLOURS[medal] if medal else faded(theme.ink, 0.25)
    ribbon = theme.axes[2] if medal else metal
    for side in (-1, 1):
        canvas.line((x + 22 * side, top + 22), (x + 4 * side, top + 62), ribbon, 18, tip=14)
    canvas.circle((x, top + 92), 40, metal, outline=0 if medal else 3)
    canvas.circle((x, top + 92), 31, faded(theme.paper, 0.35), outline=2)
    if medal:
        canvas.text(medal.title(), x, top + 156, LARGE, metal, CENTRE, "bold")
    else:
        canvas.text("Finished", x, top + 156, LARGE, theme.ink, CENTRE, "bold")


def _draw_row(canvas: Canvas, card: Box, down: float, name: str, value: str, ink: Colour) -> None:
    canvas.text(name, card.x + 60, card.y + down, BODY, ink)
    canvas.text(value, card.right - 60, card.y + down, BODY, align=RIGHT, face="mono")
