"""A lesson's panes: aircraft, curves and arrows in space, and their letters."""

from math import hypot, radians, sin

import numpy as np

from flightcam.classroom.figure import ORIGIN, Ink, Pane
from flightcam.classroom.lecture import Lecture
from flightcam.geometry.euler import matrix_from_euler
from flightcam.render.flat.canvas import CENTRE, Box, Canvas, Point
from flightcam.render.light import LIGHTS
from flightcam.render.picture import Picture, Solid, View
from flightcam.render.theme import DARK, HEADING, Colour, Theme, faded
from flightcam.sim.cameras import Camera

FOV = radians(24)  # narrow, so that parallel lines look nearly so
STUDIO = LIGHTS["day"]._replace(elevation=radians(55), ambient=(0.52, 0.54, 0.6), sun=(0.7, 0.68, 0.62))
DIM_STUDIO = STUDIO._replace(ambient=(0.36, 0.39, 0.46), sun=(0.2, 0.22, 0.26))  # or white wings vanish on white paper


def colour_of(ink: Ink, theme: Theme) -> Colour:
    colour: Colour = theme.axes["xyz".index(ink)] if len(ink) == 1 else getattr(theme, ink)
    return colour


def add_pane(picture: Picture, pane: Pane, box: Box, lecture: Lecture) -> None:
    theme = picture.canvas.theme
    if pane.aspect:
        width = min(box.width - 16, box.height * pane.aspect)
        box = Box(box.centre[0] - width / 2, box.centre[1] - width / pane.aspect / 2, width, width / pane.aspect)
        picture.canvas.box(box, theme.soft, 2, outline=2)
    orientation = matrix_from_euler(0, radians(lecture.view[1]), radians(lecture.view[0]))
    distance = pane.reach / sin(FOV / 2) * max(1.0, box.height / box.width) / lecture.zoom
    view = picture.add_view(pane.camera or Camera(orientation, pane.centre - distance * orientation[:, 1], FOV), box)
    view.light = STUDIO if theme is DARK else DIM_STUDIO
    for craft in sorted(pane.aircraft, key=lambda craft: craft.ghost):
        tint = faded(theme.soft, float(craft.ghost))
        view.solids.append(
            Solid(
                "aircraft",
                craft.orientation,
                ORIGIN,
                craft.span / 10 * (0.99 if craft.ghost else 1),
                tint,
                0.2 if craft.ghost else 1.0,
                solid=not craft.ghost,
            )
        )
    _add_curves(view, pane, theme)


def _add_curves(view: View, pane: Pane, theme: Theme) -> None:
    """All are projected in one go. An arrow's shaft stops short, under its head."""
    pieces = [(c.points[:-1:2], c.points[1::2]) if c.dashed else (c.points[:-1], c.points[1:]) for c in pane.curves]
    counts = [len(starts) for starts, _ in pieces]
    points, visible = view.project(np.concatenate([a for a, _ in pieces] + [b for _, b in pieces]))
    (starts, ends), ahead = np.split(points, 2), np.logical_and(*np.split(visible, 2))
    colours = np.repeat([colour_of(curve.ink, theme) for curve in pane.curves], counts, axis=0)
    heads = []
    for curve, count, end in zip(pane.curves, counts, np.cumsum(counts).tolist(), strict=True):
        if curve.head and ahead[end - 1]:
            (x, y, depth), length, first = ends[end - 1].tolist(), 9 + 2.6 * curve.width, end - 1
            while first > end - count and hypot(x - starts[first, 0], y - starts[first, 1]) < length:
                first -= 1
            back_x, back_y = starts[first, 0] - x, starts[first, 1] - y
            if (span := hypot(back_x, back_y)) > 2:
                share = min(length / span, 1.0)
                ahead[first + 1 : end], ends[first] = (
                    False,
                    ends[end - 1] + (starts[first] - ends[end - 1]) * share * 0.9,
                )
                heads.append(((x + back_x * share, y + back_y * share), (x, y), curve, depth))
    widths = np.repeat([curve.width for curve in pane.curves], counts)
    view.lines.segments(starts[ahead], ends[ahead], colours[ahead], widths[ahead])
    for base, tip, curve, depth in heads:
        view.lines.line(base, tip, colour_of(curve.ink, theme), 6 + 2.2 * curve.width, tip=0, depth=(depth, depth))


def draw_labels(canvas: Canvas, view: View, pane: Pane, lecture: Lecture) -> None:
    """Each goes outward from the pane's middle, or to the nearest side that is free."""
    spots = [
        (label, spot)
        for label in pane.labels
        if (spot := view.toward(label.at - view.camera.position)) and view.box.holds(spot)
    ]
    taken = [Box(x - 4, y - 4, 8, 8) for _, (x, y) in spots]
    for label, spot in spots:
        colour, text = colour_of(label.ink, canvas.theme), lecture.say(label.text)
        if label.dot:
            canvas.circle(spot, 6, colour)
        box = _free_place(spot, canvas.measure(text, HEADING - 2, "bold") + 4, view.box, taken)
        taken.append(box)
        canvas.box(box, faded(canvas.theme.paper, 0.6), 6)
        canvas.text(text, *box.centre, HEADING - 2, colour, CENTRE, "bold")


def _free_place(spot: Point, width: float, within: Box, taken: list[Box]) -> Box:
    outward, height = complex(spot[0] - within.centre[0], spot[1] - within.centre[1]), 26
    outward = outward / abs(outward) if abs(outward) > 1 else 1j
    for gap in (8, 24, 44, 70):
        for turn in (1, 0.7 + 0.7j, 0.7 - 0.7j, 1j, -1j, -0.7 + 0.7j, -0.7 - 0.7j, -1):
            way = outward * turn
            x, y = (
                spot[0] + way.real * (gap + width / 2) - width / 2,
                spot[1] + way.imag * (gap + height / 2) - height / 2,
            )
            box = Box(
                max(within.x, min(x, within.right - width)),
                max(within.y, min(y, within.bottom - height)),
                width,
                height,
            )
            if not any(box.x < o.right and o.x < box.right and box.y < o.bottom and o.y < box.bottom for o in taken):
                return box
    return box
