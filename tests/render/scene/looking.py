"""What the tests of the scenery share: a camera over the hills, and a way to compare its pictures."""

import numpy as np

from flightcam import matrix_from_euler
from flightcam.render.flat.canvas import Canvas
from flightcam.render.light import LIGHTS
from flightcam.render.picture import Picture
from flightcam.render.quality import QUALITIES
from flightcam.sim.cameras import Camera
from flightcam.sim.state import World

HILLS = World().ground
MEDIUM = QUALITIES["medium"]
NO_TREES = MEDIUM._replace(tree_range=0)


def looker(offscreen, monkeypatch):
    """Returns a function that takes a picture. Its `view` is the last one that it drew."""

    def look(position, pitch=10, direction=0, quality=MEDIUM, size=(480, 270), terrain=HILLS, light="day", time=0):
        monkeypatch.setattr(offscreen.renderer, "quality", quality)
        picture = Picture(Canvas(size, 1.0))
        orientation = matrix_from_euler(0, *np.radians([pitch, direction]))
        view = look.view = picture.add_view(Camera(orientation, np.array(position, float), 1.0))
        view.terrain, view.light, view.time = terrain, LIGHTS[light], time
        return np.asarray(offscreen.render(picture), float)

    return look


def differing(a, b):
    return np.abs(a - b).max(axis=2) > 12
