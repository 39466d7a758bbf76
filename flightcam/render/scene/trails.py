"""This module adds an aircraft's trail to a view, and shrinks a whole flight to a model for the overview camera."""

from math import ceil, hypot, log2, tan

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.render.picture import HALF_SPAN, Ribbon, View
from flightcam.render.theme import DARK, Colour, faded
from flightcam.sim.flown_path import POSITION, TIME, FlownPath
from flightcam.sim.state import State

TRAIL = DARK.accent
STILL_TO_COME = 0.3  # the opacity of the path that the overview shows ahead of the aircraft
SPAN_IN_OVERVIEW = 0.05  # of the picture's height
HIGH_UP = 9000.0  # metres; from any higher, the overview sees further than the quality would draw the ground
GROUND_A_HEIGHT = 2.5  # It then draws the ground at least this many times as far as it is high, up to a limit.
FURTHEST_GROUND = 180_000.0  # metres


def add_trail(view: View, path: FlownPath, time: float, state: State, tint: Colour = TRAIL) -> None:
    view.ribbons.append(Ribbon(path.behind(time, state), tint))


def add_path_ahead(view: View, path: FlownPath, time: float, tint: Colour = TRAIL) -> None:
    outline = path.outline()
    first = max(0, int(np.searchsorted(outline[:, TIME], time)) - 1)
    view.ribbons.insert(0, Ribbon(outline[first:], faded(tint, STILL_TO_COME)))


def circle_aircraft(view: View, state: State, tint: Colour) -> None:
    """Draw a circle round an aircraft, by which to find it in the overview."""
    if spot := view.toward(state.position - view.camera.position):
        view.lines.halo = 0.6
        view.lines.circle(spot, 0.85 * SPAN_IN_OVERVIEW * view.box.height, tint, outline=1.6)


def reach_from(height: float) -> float:
    """Return how far the overview needs the ground drawn, or 0. It doubles in steps, since each change costs time."""
    if height <= HIGH_UP:
        return 0.0
    return min(GROUND_A_HEIGHT * HIGH_UP * 2.0 ** ceil(log2(height / HIGH_UP)), FURTHEST_GROUND)


def shrink_to_a_model(view: View, outline: Array) -> None:
    """Move the view's aircraft and trails toward the eye, each along its own line of sight.

    They keep their places in the picture, but look large enough to be read, and no hill or haze hides them. `outline`
    holds the positions that the overview frames.
    """
    eye = view.camera.position
    distance = hypot(*((outline.min(axis=0) + outline.max(axis=0)) / 2 - eye))
    picture_height = 2 * distance * tan(view.camera.fov_y / 2)  # in metres, at the flight's middle
    scale = min(1.0, 2 * HALF_SPAN / (SPAN_IN_OVERVIEW * picture_height))

    def nearer(positions: Array) -> Array:
        moved: Array = eye + (positions - eye) * scale
        return moved

    aircraft = [model for model in view.models if model.model == "aircraft"]
    view.models = [model._replace(position=nearer(model.position)) for model in aircraft]
    for index, ribbon in enumerate(view.ribbons):
        points = ribbon.points.copy()
        points[:, POSITION] = nearer(points[:, POSITION])
        view.ribbons[index] = ribbon._replace(points=points)
