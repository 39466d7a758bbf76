"""What a racer sees from low down: cliffs, water, the grid in a forest, shadows and the bridge."""

import numpy as np
import pytest
from scipy import ndimage

from flightcam.races.course import load_course, rings_of
from flightcam.render.light import LIGHTS, SUNWARD
from flightcam.render.quality import QUALITIES
from flightcam.render.scene import landmarks
from flightcam.render.scene.landmark_shapes import shape_of
from flightcam.sim.state import World
from tests.render.scene.looking import HILLS, NO_TREES, differing, looker
from tests.terrain.maps.made import ground, tiff

LAKE = (-10350, 6600, 25)
FJORD = (-11000, -3380, 30)
TO_THE_SUN = -62  # degrees


@pytest.fixture
def look(offscreen, monkeypatch):
    return looker(offscreen, monkeypatch)


def pixels_at(look, pixels, points):
    """The brightness of the pixels on which these points of the world fall."""
    x, y, _ = look.view.project(np.array(points, float))[0].T
    return pixels[y.astype(int), x.astype(int)].mean(axis=-1)


@pytest.mark.parametrize("direction", [0, 45, 90, 200])
def test_a_cliff_has_level_strata_and_no_streaks_down_it(look, direction):
    """A wall of 70 degrees, seen squarely. Detail that is laid on from above would change three times as fast along
    it as down it."""
    east, north = np.sin(np.radians(direction)), np.cos(np.radians(direction))
    x, y = np.meshgrid(50.0 * np.arange(-40, 41), -50.0 * np.arange(-40, 41))
    wall = ground(tiff(600 + np.clip(2.75 * (east * x + north * y), -550, 550), cell=50))
    rock = look((-150 * east, -150 * north, 650), 20, direction, NO_TREES, terrain=wall).mean(axis=2)[60:210, 140:340]
    down, along = (np.median(np.abs(np.diff(ndimage.gaussian_filter(rock, 1), axis=axis))) for axis in (0, 1))
    assert down > 1.3 * along > 0.3


def test_water_takes_the_skys_colour_and_glints_only_toward_the_sun(look):
    toward, away = (look(LAKE, 10, direction)[110:] for direction in (TO_THE_SUN, TO_THE_SUN + 180))
    assert (toward.min(axis=2) > 225).sum() > 100 and (away.min(axis=2) > 225).sum() == 0
    by_day, at_dusk = (look(LAKE, 0, -20, light=light)[150:180, 200:280].mean(axis=(0, 1)) for light in LIGHTS)
    assert by_day[2] > by_day[0] + 40 and at_dusk[0] > at_dusk[1]  # blue, and then purple


def test_a_lake_mirrors_the_sky_between_the_hills_where_the_true_reflection_has_it(look):
    """At high quality the world is really drawn a second time, from under the water."""
    guessed, true = (look(FJORD, 5, 268, QUALITIES[name])[150:230, :, 2] for name in ("medium", "high"))
    is_sky, is_truly_sky = (
        ndimage.uniform_filter(blue, 9) > np.ptp(blue) / 8 + np.median(blue) for blue in (guessed, true)
    )
    assert 0.1 < is_truly_sky.mean() < 0.5 and (is_sky == is_truly_sky).mean() > 0.85


def test_waves_move_smoothly_and_only_on_the_water(look):
    first, next_frame, later, a_frame_before = (
        look(LAKE, 10, TO_THE_SUN, NO_TREES, time=t) for t in (0, 0.02, 1, 59.98)
    )
    assert differing(first, later)[110:].mean() > 0.1 and not differing(first, later)[:70].any()
    assert max(differing(first, near).mean() for near in (next_frame, a_frame_before)) < 0.01


def test_a_shore_has_shallows_foam_and_sand_in_that_order(look):
    y = next(y for y in range(-1250, -1500, -1) if HILLS.height(-5600, y) > 0.5)
    column = look((-5600, y + 10, 110), 90, 180, NO_TREES)[::-1, 250]  # from the lake to the land
    red, green, blue = column.T
    sand = np.flatnonzero((red > blue + 20) & (red > green))[0]
    foam = column[:sand].min(axis=1).argmax()
    assert 0 < sand - foam < 40 and column[foam].min() > column[:30].min(axis=1).mean() + 60
    assert green[foam - 15 : foam - 10].min() > green[:30].mean() + 10


def test_water_does_not_climb_a_steep_bank(look):
    pixels = look(FJORD, 0, 180, NO_TREES)
    bank = [(x, y, HILLS.height(x, y)) for x in range(-11040, -10960, 7) for y in range(-3450, -3600, -2)]
    x, y, _ = look.view.project(np.array([point for point in bank if 5 < point[2] < 30]))[0].T
    _, green, blue = pixels[y.astype(int), x.astype(int)].T
    assert len(x) > 50 and (green > blue).all()


@pytest.mark.parametrize("light", LIGHTS)
@pytest.mark.parametrize("height", [30, 500])
def test_the_grid_shows_through_a_forest(look, height, light):
    eye = (2650, -4800, HILLS.height(2650, -4800) + height)
    place = {"position": eye, "pitch": 12 if height == 30 else 60, "size": (1280, 720), "light": light}
    bare, wooded = look(quality=NO_TREES, **place), look(**place)
    x, y = (each.ravel() for each in np.meshgrid(np.arange(2560, 2740, 1.5), [-4600, -4500]))
    columns, rows, _ = look.view.project(np.column_stack([x, y, list(map(HILLS.height, x, y))]))[0].astype(int).T
    brightness = wooded.mean(axis=2)
    line = ndimage.maximum_filter(brightness, (3, 1))[rows, columns]
    around = ndimage.median_filter(brightness, (9, 1))[rows, columns]
    behind_a_tree = differing(bare, wooded)[rows + 2, columns] & differing(bare, wooded)[rows - 2, columns]
    shows = line > around + 10
    assert shows.mean() > 0.9
    if height == 30:  # From high up no tree is in the way, since they stand clear of the lines.
        assert behind_a_tree.sum() > 10 and shows[behind_a_tree].mean() > 0.8


@pytest.mark.parametrize("light", LIGHTS)
def test_a_church_casts_a_shadow_away_from_the_sun(look, light):
    church = landmarks.landmark_in(HILLS, LIGHTS[light], -4, 0).positions[0]
    bare, built = (
        look(church + np.array([0, 0, 250]), 90, quality=quality, light=light)
        for quality in (NO_TREES, QUALITIES["medium"])
    )
    spots = [(x, y, HILLS.height(x, y)) for x, y in church[:2] + np.outer([-72, 72], SUNWARD)]
    away, toward = pixels_at(look, built, spots) / pixels_at(look, bare, spots)
    assert away < 0.8 and toward == pytest.approx(1, abs=0.02)


def test_every_shadow_lies_on_the_ground_and_faces_up():
    found = filter(None, (landmarks.landmark_in(HILLS, LIGHTS["day"], east, 0) for east in range(-15, 15)))
    corners = np.concatenate([shape_of(each, HILLS).shadow[:, :3] + each.positions[0] for each in found])
    assert len(corners) > 1000 and corners[:, 2] == pytest.approx([HILLS.height(x, y) for x, y, _ in corners])
    a, b, c = corners.reshape(-1, 3, 3).transpose(1, 0, 2)
    assert np.cross(b - a, c - a)[:, 2].min() > -1e-6  # or it would be culled


def test_the_fjords_course_runs_under_a_bridge_from_bank_to_bank(look):
    course = load_course("fjord")
    region = np.floor_divide(landmarks.BRIDGE_AT, landmarks.REGION).astype(int).tolist()
    bridge = landmarks.landmark_in(course.world.ground, LIGHTS["day"], *region)
    corners = shape_of(bridge, HILLS).body[:, :3] + bridge.positions[0]
    ring = min(rings_of(course), key=lambda ring: np.hypot(*(ring.centre[:2] - landmarks.BRIDGE_AT)))
    overhead = corners[np.hypot(*(corners[:, :2] - ring.centre[:2]).T) < ring.radius]
    assert len(overhead) and overhead[:, 2].min() > ring.centre[2] + ring.radius
    for x, y, z in corners[[corners[:, 1].argmin(), corners[:, 1].argmax()]]:
        assert HILLS.height(x, y) > z

    red, green, _ = np.moveaxis(look(FJORD, 0, 268), 2, 0)
    assert (red > 2 * green).sum() > 500
    elsewhere = landmarks.landmark_in(World(seed=2).ground, LIGHTS["day"], *region)
    assert elsewhere is None or elsewhere.kind is not landmarks.BRIDGE
