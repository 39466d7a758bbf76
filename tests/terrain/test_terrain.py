"""Any ground that meets the interface can be flown over and drawn."""

from functools import cached_property

import numpy as np
import pytest

from flightcam import matrix_from_euler
from flightcam.render.flat.canvas import Canvas
from flightcam.render.picture import FAR, NEAR, Picture
from flightcam.render.quality import QUALITIES
from flightcam.sim.cameras import Camera, CameraRig
from flightcam.sim.state import Place
from flightcam.sim.step import touches_ground
from flightcam.terrain.hills import Hills
from flightcam.terrain.plain import Plain
from flightcam.terrain.terrain import GroundSamples, ReliefMap, Terrain


class Ridges(Terrain):
    """Nothing like the hills: another size of map, another spacing, and peaks of 4800 m every 6 km."""

    top = 4800.0

    @cached_property
    def relief_map(self):
        x = 30.0 * np.arange(200)
        return ReliefMap(np.tile(self.level(x), (200, 1)), 30.0, self.top, (0.01, 0.02))

    def level(self, x):
        return 0.6 + 0.4 * np.cos(2 * np.pi * x / 6000)

    def sample(self, x, y):
        return GroundSamples(self.top * self.level(x), self.top * self.level(x), x, y, np.full(np.shape(x), 0.01))

    def opening(self):
        return 0.0, 0.0, 5200.0


@pytest.mark.parametrize("terrain", [Hills(3), Plain(), Ridges()], ids=["hills", "plain", "ridges"])
def test_it_is_solid_up_to_its_top_and_its_opening_is_clear(terrain):
    x, y = 50.0 * np.random.default_rng(1).integers(-400, 400, (2, 50))
    heights = terrain.heights(x, y)
    assert heights.max() <= terrain.top and not touches_ground(Place(terrain.opening()).state(), terrain)
    for point, height in zip(zip(x, y, strict=True), heights, strict=True):
        assert terrain.height(*point) == pytest.approx(height)
        buried = Place((*point, height - 1)).state()
        assert touches_ground(buried, terrain) and not touches_ground(Place((*point, height + 5)).state(), terrain)
        assert CameraRig(terrain, "cockpit", 1.0).follow(buried, 0).position[2] > height


def test_other_ground_is_drawn_at_its_height_with_snow_on_its_peaks_and_none_in_its_valleys(offscreen, monkeypatch):
    from pyglet import gl

    monkeypatch.setattr(offscreen.renderer, "quality", QUALITIES["medium"]._replace(tree_range=0))
    ridges, brightness = Ridges(), []
    for x in (6000 * 7 + 25, 6000 * 7.5 + 25):
        picture = Picture(Canvas((65, 65), 1.0))
        eye = np.array([x, 25, ridges.height(x, 25) + 300])
        picture.add_view(Camera(matrix_from_euler(0, np.pi / 2, 0), eye, 1.0)).terrain = ridges
        brightness.append(np.asarray(offscreen.render(picture)).mean())
        depth = np.empty(1, np.float32)
        gl.glReadPixels(32, 32, 1, 1, gl.GL_DEPTH_COMPONENT, gl.GL_FLOAT, depth.ctypes.data)
        assert FAR * NEAR / (FAR - float(depth[0]) * (FAR - NEAR)) == pytest.approx(300, abs=0.1)
    assert brightness[0] > 170 > 120 > brightness[1]
