"""This module draws a race's rings, its marker, its clock and its countdown."""

from math import hypot

from flightcam.races.course import Ring
from flightcam.races.rules import Referee, wings_match
from flightcam.render.flat.canvas import CENTRE, RIGHT, Box, Canvas
from flightcam.render.hud.display import HALO
from flightcam.render.hud.indicators import draw_target
from flightcam.render.hud.timeline import clock
from flightcam.render.picture import PlacedModel, View
from flightcam.render.theme import BODY, DARK, HEADING, HUGE, SMALL, Colour, colour
from flightcam.sim.state import State

RINGS_SHOWN = 4
NEXT = colour("ffc21a")
LATER = colour("ffffff")
LAST = colour("ff6a55")
MATCHED = DARK.axes[1]  # green
MEDAL_COLOURS = {"gold": colour("ffd24a"), "silver": colour("d5dde6"), "bronze": colour("dd9459")}


def add_rings(view: View, referee: Referee, state: State) -> None:
    """Add the coming rings to the view. The next one is gold, and a gate turns green while the wings match it."""
    passed = len(referee.splits)
    for i, ring in enumerate(referee.rings[passed : passed + RINGS_SHOWN], start=passed):
        is_next = i == passed
        if is_next and ring.gate and wings_match(ring, state):
            tint = MATCHED
        elif i == len(referee.rings) - 1:
            tint = LAST
        elif is_next:
            tint = NEXT
        else:
            tint = LATER
        add_ring(view, ring, tint, opacity=1.0 if is_next else 0.7)


def add_ring(view: View, ring: Ring, tint: Colour = NEXT, opacity: float = 1.0) -> None:
    model = PlacedModel("gate" if ring.gate else "ring", ring.orientation, ring.centre, ring.radius, tint, opacity)
    view.models.insert(0, model)  # later rings are drawn first, so that they show through nearer ones


def draw_next_ring(canvas: Canvas, view: View, referee: Referee) -> None:
    """Draw a pointer above the next ring until it is close, or an arrow toward it when it is out of view."""
    if referee.finished:
        return
    ring = referee.next_ring
    to_ring = ring.centre - view.camera.position
    away = hypot(*to_ring)
    canvas.halo = HALO
    spot = draw_target(canvas, view, to_ring, canvas.theme.accent, radius=0)
    if spot and away > 3 * ring.radius:
        x, y = spot
        top = y - 1.2 * view.focal * ring.radius / away - 6
        canvas.line((x, top - 12), (x, top), canvas.theme.accent, 14, tip=0)


def draw_race_clock(canvas: Canvas, referee: Referee, against_best: float | None) -> None:
    """Draw the time, the ring to fly next, and the seconds behind the best run or ahead of it."""
    theme = canvas.theme
    rings = len(referee.rings)
    next_ring = min(len(referee.splits) + 1, rings)
    canvas.panel(Box(10, 10, 196, 66))
    canvas.text(clock(referee.time), 22, 33, HEADING, face="mono")
    canvas.text(f"ring {next_ring} of {rings}", 22, 60, SMALL, theme.soft)
    if against_best is not None:
        difference = f"{against_best:+z.2f}".replace("-", "−")
        tint = theme.good if against_best <= 0 else theme.bad
        canvas.text(difference, 196, 60, BODY, tint, RIGHT, "mono")


def draw_countdown(canvas: Canvas, text: str, tint: Colour) -> None:
    canvas.halo = HALO
    canvas.text(text, canvas.width / 2, canvas.height / 2 - 175, HUGE, tint, CENTRE, "bold")
