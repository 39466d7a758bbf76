"""This module makes a picture that uses every shader and model that a flight may come to need.

A driver compiles a shader when it first draws with it, and software OpenGL takes 0.2 s over each. So the game draws
this picture once, unseen, before the flight begins.
"""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from flightcam.render.flat.canvas import Canvas
from flightcam.render.picture import Picture, PlacedModel, Ribbon, View
from flightcam.render.theme import DARK
from flightcam.sim.flown_path import COLUMNS, POSITION, WING
from flightcam.storage.paths import asset_path, files_in


def scenery_of(picture: Picture) -> Hashable:
    """Return what decides which shaders a picture needs, besides the quality. It is None for one with no ground."""
    if len(picture.views) != 1 or not picture.views[0].terrain:
        return None
    [view] = picture.views
    return view.light, view.relief_map is None, view.lakes_can_reflect, picture.inset is None


def rehearsal_of(picture: Picture) -> Picture:
    """Return the picture's views, with one of everything in front of their cameras."""
    inset = picture.inset and _with_everything(picture.inset)
    return Picture(picture.canvas, [_with_everything(view) for view in picture.views], inset)


def _with_everything(view: View) -> View:
    orientation = view.camera.orientation
    wing, nose, _ = orientation.T
    ahead = view.camera.position + 500 * nose

    models = [PlacedModel(path.stem, orientation, ahead) for path in files_in(asset_path("models"), ".toml")]
    models += [PlacedModel("ring", orientation, ahead, opacity=0.5, solid=solid) for solid in (True, False)]

    points = np.zeros((2, COLUMNS))
    points[:, POSITION] = ahead, ahead + nose
    points[:, WING] = wing

    lines = Canvas(view.lines.size, view.lines.scale, view.lines.theme)
    lines.line((0, 0), view.box.centre, DARK.ink)
    return replace(view, models=models, ribbons=[Ribbon(points, DARK.ink)], lines=lines, is_rehearsal=True)
