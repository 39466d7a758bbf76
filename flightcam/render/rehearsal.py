"""This module makes a picture that uses every shader and model that a flight may come to need.

A driver compiles a shader when it first draws with it, and software OpenGL takes 0.2 s over each. So the game draws
this picture once, unseen, before the flight begins.
"""

from collections.abc import Hashable
from dataclasses import replace
from math import pi

import numpy as np

from flightcam.geometry.euler import rotation_x
from flightcam.render.flat.canvas import Box, Canvas
from flightcam.render.picture import Picture, PlacedModel, Ribbon, View
from flightcam.render.theme import DARK
from flightcam.sim.cameras import Camera
from flightcam.sim.flown_path import COLUMNS, POSITION, WING
from flightcam.storage.paths import asset_path, files_in

_BOX = Box(0, 0, 64, 64)


def scenery_of(picture: Picture) -> Hashable:
    """Return what decides which shaders a picture needs, besides the quality. It is None for one with no ground."""
    if len(picture.views) != 1 or not picture.views[0].terrain:
        return None
    [view] = picture.views
    return view.light, view.relief_map and view.relief_map.size, view.lakes_can_reflect, picture.inset is None


def rehearsal_of(picture: Picture) -> Picture:
    """Return the picture's views, each with one of everything in front of its camera."""
    inset = picture.inset and _with_everything(picture.inset)
    return Picture(picture.canvas, [_with_everything(view) for view in picture.views], inset)


def _with_everything(view: View) -> View:
    """Return a small view straight down, which is sure to have ground in it. What is not in view is not compiled."""
    orientation = rotation_x(pi / 2)
    wing, nose, up = orientation.T
    ahead = view.camera.position + 100 * nose

    models = [PlacedModel(path.stem, orientation, ahead) for path in files_in(asset_path("models"), ".toml")]
    models += [PlacedModel("ring", orientation, ahead, opacity=0.5, solid=solid) for solid in (True, False)]

    points = np.zeros((2, COLUMNS))
    points[:, POSITION] = ahead, ahead + 10 * up
    points[:, WING] = wing

    lines = Canvas(view.lines.size, view.lines.scale, view.lines.theme)
    lines.line((0, 0), _BOX.centre, DARK.ink)
    camera = Camera(orientation, view.camera.position, fov_y=1.0)
    ribbons = [Ribbon(points, DARK.ink)]
    return replace(
        view, camera=camera, box=_BOX, given=None, models=models, ribbons=ribbons, lines=lines, is_rehearsal=True
    )
