"""This module draws a lesson's panes as views of space, each with its camera, its light and its aircraft."""

from math import radians, sin

from flightcam.figures.page import Orbit
from flightcam.figures.pane import ORIGIN, Aircraft, Pane
from flightcam.geometry.euler import matrix_from_euler
from flightcam.render.flat.canvas import Box
from flightcam.render.lesson.curves import add_curves
from flightcam.render.light import LIGHTS
from flightcam.render.picture import Picture, PlacedModel
from flightcam.render.theme import DARK, Theme, faded
from flightcam.sim.cameras import Camera

FOV = radians(24)  # narrow, so that parallel lines look nearly so
STUDIO = LIGHTS["day"]._replace(elevation=radians(55), ambient=(0.52, 0.54, 0.6), sun=(0.7, 0.68, 0.62))
DIM_STUDIO = STUDIO._replace(ambient=(0.36, 0.39, 0.46), sun=(0.2, 0.22, 0.26))  # or white wings vanish on white paper
MODEL_SPAN = 10  # of the aircraft's model, before it is scaled
GHOST_SIZE = 0.99  # so that a ghost and an aircraft in the same attitude share no surface
GHOST_OPACITY = 0.2
FRAME_MARGIN = 8


def add_pane(picture: Picture, pane: Pane, box: Box, orbit: Orbit) -> None:
    """Add a view of the pane's aircraft and curves. A pane with a shape of its own gets a frame."""
    theme = picture.canvas.theme
    if pane.aspect:
        box = _largest_within(box, pane.aspect)
        picture.canvas.box(box, theme.soft, radius=2, outline=2)
    view = picture.add_view(pane.camera or _teachers_camera(pane, box, orbit), box)
    view.light = STUDIO if theme is DARK else DIM_STUDIO
    # Ghosts go last, since the others must show through them.
    view.models += [_solid(aircraft, theme) for aircraft in pane.aircraft if not aircraft.ghost]
    view.models += [_ghost(aircraft, theme) for aircraft in pane.aircraft if aircraft.ghost]
    if pane.curves:
        add_curves(view, pane.curves, theme)


def _largest_within(box: Box, aspect: float) -> Box:
    """Return the largest box of this shape that fits in the middle of `box`."""
    width = min(box.width - 2 * FRAME_MARGIN, box.height * aspect)
    height = width / aspect
    x, y = box.centre
    return Box(x - width / 2, y - height / 2, width, height)


def _teachers_camera(pane: Pane, box: Box, orbit: Orbit) -> Camera:
    """Return a camera that looks at the pane's centre, from as far back as brings its reach into view."""
    direction, tilt = (0.0, 0.0) if pane.flat else (orbit.direction, orbit.tilt)
    orientation = matrix_from_euler(0, radians(tilt), radians(direction))
    narrowness = max(1.0, box.height / box.width)  # FOV is vertical, so a tall box needs more distance
    distance = pane.reach / sin(FOV / 2) * narrowness / orbit.zoom
    forward = orientation[:, 1]
    return Camera(orientation, pane.centre - distance * forward, FOV)


def _solid(aircraft: Aircraft, theme: Theme) -> PlacedModel:
    no_tint = faded(theme.soft, 0.0)
    return PlacedModel("aircraft", aircraft.orientation, ORIGIN, aircraft.span / MODEL_SPAN, no_tint)


def _ghost(aircraft: Aircraft, theme: Theme) -> PlacedModel:
    scale = aircraft.span / MODEL_SPAN * GHOST_SIZE
    return PlacedModel(
        "aircraft", aircraft.orientation, ORIGIN, scale, tint=theme.soft, opacity=GHOST_OPACITY, solid=False
    )
