"""A map with fine cells is drawn and hit at their size near the camera."""

import numpy as np
import pytest

from flightcam.render.light import LIGHTS
from flightcam.render.quality import QUALITIES
from flightcam.render.scene import occlusion, tiles
from flightcam.sim.state import Place
from flightcam.sim.step import touches_ground
from flightcam.terrain.maps import cache
from tests.helpers import ROOT
from tests.terrain.maps.made import asc, ground, slope, tiff

DITCH = ROOT / "tests" / "formats" / "maps-1.4" / "hill_ditch.asc"
DOWN = np.pi / 2


def rough():
    """1.8 km of hummocks in cells of 3 m."""
    y, x = 3.0 * np.mgrid[:600, :600]
    return ground(tiff(300 + 4 * np.sin(x / 7) * np.sin(y / 9) + 12 * np.sin(x / 31 + y / 43), cell=3))


@pytest.mark.parametrize(("cell", "mesh"), [(93, 50), (50, 50), (30, 25), (10, 6.25), (4, 3.125)])
def test_the_mesh_is_no_wider_than_the_cells(cell, mesh):
    assert ground(asc(slope(), cell=cell)).mesh == mesh


def test_the_ditch_and_the_knoll_are_seen_and_hit(look):
    land = ground(DITCH)
    for x, y, height in [(25.5, 0, 192), (18, 40, 192), (33, -40, 192), (11, 0, 200), (40, 0, 200), (-46.5, 1.5, 230)]:
        assert land.height(x, y) == pytest.approx(height, abs=0.1)
        assert look(x, y, height + 20, DOWN, terrain=land)[1][120, 160] == pytest.approx(20, abs=0.1)
        assert [touches_ground(Place((x, y, height + up)).state(), land) for up in (3.5, 4.5)] == [True, False]


def test_what_you_see_is_what_you_hit(look):
    land = rough()
    for x, y in np.random.default_rng(1).uniform(-1200, 1200, (10, 2)):
        assert look(x, y, land.height(x, y) + 30, DOWN, terrain=land)[1][120, 160] == pytest.approx(30, abs=0.02)


def test_no_cracks_between_the_rings(look):
    land = rough()
    for x, y, direction in np.random.default_rng(2).uniform(-300, 300, (3, 3)):
        for height in (30, 120, 500):
            assert look(x, y, 300 + height, 0.7, direction, (1280, 720), land)[1].max() < 8 * height


def test_a_level_meets_the_next_in_the_same_place_and_shade():
    fine, coarse = tiles.block_vertices(rough(), LIGHTS["day"], np.array([[1, 0, 0], [2, 0, 0]])).reshape(2, 9, 9, -1)
    own, slid = [0, 1, 2, 7, 16, 17, 18], [8, 9, 10, 15, 19, 20, 21]  # x, y, height, metres ashore, shade and slope
    assert fine[::2, ::2, slid] == pytest.approx(coarse[:5, :5, own]) and np.ptp(fine[..., 16]) > 0.2


@pytest.mark.parametrize("quality", QUALITIES.values())
def test_tiles_cover_the_ground_once_and_never_share_a_slot(quality):
    rng = np.random.default_rng(3)
    for x, y in rng.uniform(-1e5, 1e5, (10, 2)):
        choice = tiles.choose(x, y, 44_000, quality.mesh_range, 1.5625)
        points = (x, y) + rng.normal(size=(400, 1, 2)).clip(-2, 2) * rng.choice([30, 150, 700, 8000], (400, 1, 1))
        assert ((abs(points - choice.centres) < choice.widths[:, None] / 2).all(axis=2).sum(axis=1) == 1).all()
        assert len(set(tiles.slots_of(choice.blocks))) == len(choice.blocks)


def test_the_walls_of_a_gorge_do_not_hide_its_far_end(look, monkeypatch):
    heights = np.full((400, 400), 300.0) + 0.01 * np.arange(400)
    heights[:, 203:212] = 200  # between two corners of a 50 m cell
    land = ground(tiff(heights, cell=3))
    seen = look(22, -300, 210, 0, terrain=land)[1]
    monkeypatch.setattr(occlusion.HillOcclusion, "shows", lambda self, east, *_: np.ones(len(east), bool))
    look(22, 0, 900, 0, terrain=land)  # from elsewhere, so that it looks afresh
    assert (look(22, -300, 210, 0, terrain=land)[1] == seen).all()


def test_a_ditch_beside_a_lake_is_not_under_water(look):
    heights = np.full((200, 200), 200.0)
    heights[:, 108:117] = 200 - 2 * np.minimum(np.arange(1, 10), np.arange(9, 0, -1))
    land = ground(tiff(heights, cell=3))
    lake, ditch = (look(x, 30, 215, DOWN, terrain=land)[0][110:130, 150:170].mean(axis=(0, 1)) for x in (-80, 33))
    assert (lake.argmax(), ditch.argmax()) == (2, 1)


def test_trees_stand_on_the_ground_that_is_drawn(look, offscreen, monkeypatch):
    land = rough()
    monkeypatch.setattr(offscreen.renderer, "quality", QUALITIES["medium"])
    look(0, 0, 330, 0.2, terrain=land)
    trees = offscreen.renderer._landscape._trees
    x, y, z, coarse_z, _, reach_and_halvings, *_ = trees._numbers.T.astype(float)
    cell = 50 / 2 ** (reach_and_halvings // 2)
    away = np.hypot(x, y) / cell
    assert len(set(cell)) >= 4 and ((away > 15) | (cell == 1.5625)).all() and ((away < 36) | (cell == 50)).all()

    # A terrain whose own mesh is that level's gives the height of the very triangles.
    for level in set(cell) - {50}:
        for mesh, heights in ((level, z), (2 * level, coarse_z)):
            same = cache.ground_of(cache.open_map(land.source.path, land.source.scale, mesh))
            expected = [same.height(*point) for point in zip(x[cell == level], y[cell == level], strict=True)]
            assert heights[cell == level] == pytest.approx(expected, abs=0.01)
