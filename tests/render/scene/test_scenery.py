"""Trees, landmarks and the grid, judged by their pixels."""

from itertools import pairwise

import numpy as np
import pytest
from scipy import ndimage

from flightcam import matrix_from_euler
from flightcam.app.settings import Settings
from flightcam.render.flat.canvas import Canvas, scale_for
from flightcam.render.hud.display import Hud, draw_hud
from flightcam.render.light import LIGHTS
from flightcam.render.picture import Picture
from flightcam.render.quality import QUALITIES
from flightcam.render.scene import landmarks, tree_placement
from flightcam.render.scene.occlusion import LEEWAY, HillOcclusion
from flightcam.sim.cameras import Camera
from flightcam.sim.state import Place
from flightcam.terrain.hills import Hills
from tests.render.scene.looking import HILLS, MEDIUM, NO_TREES, differing, looker

DAY = LIGHTS["day"]
FOREST = (2700, -4800, 420)


@pytest.fixture
def look(offscreen, monkeypatch):
    return looker(offscreen, monkeypatch)


def roughness(pixels):
    return np.abs(np.diff(pixels.mean(axis=2), axis=1)).mean()


def test_a_forest_has_trees_and_the_same_ones_however_it_is_reached(look):
    first = look(FOREST)
    assert differing(first, look(FOREST, quality=NO_TREES))[170:, 100:380].mean() > 0.3
    for y in (90_000, -7000, -5500, -5000):
        look((2700, y, 900))
    assert (look(FOREST) == first).all()


def test_trees_stand_on_the_ground_that_is_hit_out_of_the_water_and_off_the_grid():
    trees = np.concatenate(
        [tree_placement.plant(HILLS, DAY, east, north) for east in range(5, 11) for north in (-12, -10)]
    )
    x, y, z = trees[:, :3].T
    assert len(trees) > 2000 and z.min() > 3
    assert z == pytest.approx([HILLS.height(*place) for place in zip(x, y, strict=True)], abs=1e-6)
    assert np.abs((trees[:, :2] + 50) % 100 - 50).min() >= tree_placement.GRID_CLEARING - 1e-6


def test_trees_grow_in_and_do_not_pop(look):
    """Widening their range is the same to them as being neared, and leaves the rest of the picture still.
    Each step is that of a frame at cruising speed, 400 m from a tree."""
    frames = [
        look(FOREST, quality=MEDIUM._replace(tree_range=1400 * 1.005**step), size=(640, 360)) for step in range(40)
    ]

    def greatest_change(a, b):
        return np.abs(ndimage.uniform_filter(b - a, (7, 7, 1))).max()

    assert max(greatest_change(a, b) for a, b in pairwise(frames)) < greatest_change(frames[0], frames[-1]) / 3


@pytest.mark.parametrize("place", [(3950, -4550), (4250, -3050), (4850, -2750)], ids=["meadow", "rock", "snow"])
def test_the_ground_has_detail_at_thirty_metres(look, place):
    position = (*place, HILLS.height(*place) + 30)
    detailed, plain = (
        look(position, 90, quality=quality) for quality in (NO_TREES, NO_TREES._replace(detail_ranges=(0, 0)))
    )
    assert roughness(detailed) > 3 * roughness(plain)


def test_every_kind_of_landmark_is_found_drawn_and_clear_of_trees(look):
    found = [landmarks.landmark_in(HILLS, DAY, east, north) for east in range(-6, 6) for north in range(-6, 6)]
    assert 0.3 < np.mean([landmark is not None for landmark in found]) < 0.8
    for _, kind in landmarks.KINDS:
        x, y, z = next(landmark for landmark in found if landmark and landmark.kind is kind).positions[0]
        above = (x, y, z + 150)
        seen = differing(look(above, 90, quality=MEDIUM._replace(tree_range=130)), look(above, 90, quality=NO_TREES))
        assert seen[105:165, 210:270].sum() > 25, kind.pieces[0].model
        trees = tree_placement.plant(HILLS, DAY, int(x // tree_placement.BLOCK), int(y // tree_placement.BLOCK))
        assert (np.hypot(trees[:, 0] - x, trees[:, 1] - y) >= kind.clearing).all()


def test_leaving_out_what_the_hills_hide_changes_no_pixel(look, monkeypatch):
    """Each skyline is found from as far off as it may still serve."""
    rng = np.random.default_rng(0)
    for x, y, direction in rng.uniform(-2e4, 2e4, (25, 3)):
        position = np.array([x, y, HILLS.height(x, y) + rng.choice([20, 40, 120])])
        way = rng.normal(size=3) - (0, 0, 1)
        pictures = []
        for shows in (HillOcclusion.shows, lambda self, east, *rest: np.ones(len(east), bool)):
            with monkeypatch.context() as patch:
                patch.setattr(HillOcclusion, "shows", shows)
                look(position + 200, size=(8, 8))
                look(position + 0.99 * LEEWAY * way / np.linalg.norm(way), size=(8, 8))
                pictures.append(look(position, 0, direction))
        assert np.array_equal(*pictures)


def test_the_grid_is_as_strong_at_4k_as_at_720_lines(look):
    """Straight down on a lake, across one line."""

    def ink(height):
        row = look((-10300, 6550, 90), 90, quality=NO_TREES._replace(detail_ranges=(0, 0)), size=(height // 4, height))[
            height // 2
        ]
        return (row.mean(axis=1) - np.median(row.mean(axis=1))).clip(3).mean() - 3

    assert ink(2160) == pytest.approx(ink(720), rel=0.2) and ink(720) > 0.1


def test_a_low_resolution_has_no_square_pixels(look):
    pixels = look(FOREST, quality=QUALITIES["low"]._replace(resolution=1 / 3))
    steps = np.abs(np.diff(pixels, axis=1)).sum(axis=(0, 2))
    within_a_block, between_blocks = steps[0::3].mean(), steps[2::3].mean()
    assert within_a_block > 0.6 * between_blocks


def test_the_huds_words_stand_out_from_snow(offscreen):
    size = (1280, 720)
    scene = Settings().make_scene(HILLS, Place((4800, -2700, 1498), 0, 15, 70).state(), "cockpit")
    picture = Picture(Canvas(size, scale_for(size)))
    draw_hud(picture.canvas, scene.add_to(picture), scene, Hud(Settings().hud_convention()))
    light = (np.asarray(offscreen.render(picture), float).mean(axis=2) / 255) ** 2.2
    assert np.median(light) > 0.5
    for text, x, y, width, height in picture.canvas.labels:
        if text in ("speed", "height", "roll", "cockpit", "wings level"):
            ink, halo = np.percentile(light[int(y) : int(y + height), int(x) : int(x + width)], [95, 25])
            assert (ink + 0.05) / (halo + 0.05) > 4.5, text  # the contrast that WCAG asks of small text


@pytest.mark.parametrize(("turn", "surface"), [("roll", 0), ("pitch", 1), ("direction", 2)])
def test_each_turn_moves_its_own_control_surface(offscreen, turn, surface):
    scene = Settings().make_scene(HILLS, Place((0, 0, 3000)).state(), "chase")
    for frame in range(1, 20):
        scene.update(Place((0, 2 * frame, 3000), **{turn: frame}).state(), 1 / 60)
    picture = Picture(Canvas((640, 480), 1.0))
    view = scene.add_to(picture)
    aircraft = view.models[0]
    assert np.flatnonzero(np.abs(aircraft.surfaces) > 0.3).tolist() == [surface]
    moved = np.asarray(offscreen.render(picture), float)
    view.models[0] = aircraft._replace(surfaces=(0, 0, 0))
    assert differing(moved, np.asarray(offscreen.render(picture), float)).sum() > 100


@pytest.mark.parametrize("step", [0, 3, 25])
def test_the_picture_does_not_depend_on_how_the_camera_came_there(offscreen, monkeypatch, step):
    """A first frame plants only the trees in view, and later ones make ready for a place that is guessed."""

    def seen(terrain, y):
        picture = Picture(Canvas((320, 180), 1.0))
        camera = Camera(matrix_from_euler(0.5, 0.2, 0.3), np.array([2700, y, 480.0]), 1.0)
        picture.add_view(camera).terrain = terrain
        return np.asarray(offscreen.render(picture), int)

    monkeypatch.setattr(offscreen.renderer, "quality", QUALITIES["medium"])
    at_once, flown = seen(Hills(1), -5000), Hills(1)
    for back in range(20, 0, -1):
        seen(flown, -5000 - step * back)
    assert (np.abs(seen(flown, -5000) - at_once).max(axis=2) > 12).mean() < 0.001
