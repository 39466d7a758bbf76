"""A race's rings, its marker, its clock and its countdown."""

from math import hypot

from flightcam.flight.referee import Referee, wings_match
from flightcam.render.flat.canvas import CENTRE, Box, Canvas
from flightcam.render.hud.dials import draw_target
from flightcam.render.hud.display import HALO
from flightcam.render.hud.timeline import clock
from flightcam.render.picture import Solid, View
from flightcam.render.theme import BODY, DARK, HEADING, HUGE, SMALL, Colour, colour
from flightcam.sim.state import State

RINGS_SHOWN = 4
NEXT, LATER, LAST = colour("ffc21a"), colour("ffffff"), colour("ff6a55")
MEDAL_COLOURS = {"gold": colour("ffd24a"), "silver": colour("d5dde6"), "bronze": colour("dd9459")}


def add_rings(view: View, referee: Referee, state: State) -> None:
    """The next ring is gold; a gate turns green while the wings match it."""
    first = len(referee.splits)
    for i, ring in enumerate(referee.rings[first : first + RINGS_SHOWN], first):
        tint = LAST if i == len(referee.rings) - 1 else NEXT if i == first else LATER
        if i == first and ring.gate and wings_match(ring, state):
            tint = DARK.axes[1]
        view.solids.insert(
            0,
            Solid(
                "gate" if ring.gate else "ring",
                ring.orientation,
                ring.centre,
                ring.radius,
                tint,
                1.0 if i == first else 0.6,
            ),
        )


def draw_next_ring(canvas: Canvas, view: View, referee: Referee) -> None:
    if referee.finished:
        return
    canvas.halo = HALO
    to_ring = referee.next_ring.centre - view.camera.position
    away = hypot(*to_ring)
    spot = draw_target(canvas, view, to_ring, canvas.theme.accent, 0)
    if spot and away > 3 * referee.next_ring.radius:
        top = spot[1] - 1.2 * view.focal * referee.next_ring.radius / away - 6
        canvas.line((spot[0], top - 12), (spot[0], top), canvas.theme.accent, 14, tip=0)


def draw_race_clock(canvas: Canvas, referee: Referee, against_best: float | None) -> None:
    theme = canvas.theme
    canvas.panel(Box(10, 10, 196, 66))
    canvas.text(clock(referee.time), 22, 33, HEADING, face="mono")
    canvas.text(
        f"ring {min(len(referee.splits) + 1, len(referee.rings))} of {len(referee.rings)}", 22, 60, SMALL, theme.soft
    )
    if against_best is not None:
        canvas.text(
            f"{against_best:+z.2f}".replace("-", "−"),
            196,
            60,
            BODY,
            theme.good if against_best <= 0 else theme.bad,
            1.0,
            "mono",
        )


def draw_countdown(canvas: Canvas, text: str, tint: Colour) -> None:
    canvas.halo = HALO
    canvas.text(text, canvas.width / 2, canvas.height / 2 - 175, HUGE, tint, CENTRE, "bold")
