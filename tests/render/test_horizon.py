"""The drawn horizon against one worked out from SciPy's rotation and a pinhole camera."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.app.settings import Settings
from flightcam.render.flat.canvas import Canvas, scale_for
from flightcam.render.hud.ladder import draw_ladder
from flightcam.render.picture import Picture
from flightcam.sim.state import Place
from tests.helpers import FLAT

CASES = [(0, 0, 0), (25, 3, 40), (-70, -4, 200), (90, 2, 0), (180, 3, 90), (-140, -2, 300), (15, 177, 10)]


def pixels_above(angles, fov, size, elevation=0.0):
    """Each pixel's distance above the rung of that elevation, and along it from its middle."""
    matrix = Rotation.from_euler("yxz", np.negative(angles), degrees=True).as_matrix()
    level = matrix[:, 1] * (1, 1, 0) / np.hypot(*matrix[:2, 1])
    normal = (np.cos(elevation) * np.array([0, 0, 1]) - np.sin(elevation) * level) @ matrix
    up, right = np.mgrid[size[1] / 2 - 0.5 : -size[1] / 2 : -1, 0.5 - size[0] / 2 : size[0] / 2]
    focal, length = size[1] / 2 / np.tan(np.radians(fov) / 2), np.hypot(normal[0], normal[2])
    return (right * normal[0] + focal * normal[1] + up * normal[2]) / length, (
        right * normal[2] - up * normal[0]
    ) / length


def scene(angles, fov, size):
    picture = Picture(Canvas(size, scale_for(size)))
    view = Settings(fov=fov).make_scene(FLAT.ground, Place((0, 0, 800), *angles).state(), "cockpit").add_to(picture)
    return picture, view


def centre_of(ink, above, near):
    assert ink[near].sum() > 1000, "nothing is drawn there"
    return np.average(above[near], weights=ink[near])


@pytest.mark.parametrize(("fov", "size"), [(60, (960, 540)), (30, (640, 480)), (100, (500, 900)), (75, (1500, 400))])
@pytest.mark.parametrize("angles", CASES)
def test_ground_edge_horizon_line_and_zero_rung_are_within_a_pixel(offscreen, angles, fov, size):
    above, along = pixels_above(angles, fov, size)
    picture, view = scene(angles, fov, size)
    with_line = np.asarray(offscreen.render(picture), float).sum(axis=2)
    view.lines = Canvas(size, view.lines.scale)
    bare = np.asarray(offscreen.render(picture), float).sum(axis=2)
    draw_ladder(picture.canvas, view)
    with_ladder = np.asarray(offscreen.render(picture), float).sum(axis=2)
    for side in (along < 0, along > 0):
        near = side & (abs(above) < 5)
        assert abs(centre_of(with_line - bare, above, near)) < 1
        assert abs(centre_of(with_ladder - bare, above, near)) < 1
        assert bare[side & (above > 1) & (above < 2)].mean() > bare[side & (above < -1) & (above > -2)].mean() + 80


@pytest.mark.parametrize(("pitch", "rung", "solid"), [(-33, 30, True), (38, -40, False)])
def test_rungs_lie_at_their_elevation_solid_above_and_dashed_below(offscreen, pitch, rung, solid):
    angles, size = (20, pitch, 50), (960, 720)
    above, along = pixels_above(angles, 60, size, np.radians(rung))
    picture, view = scene(angles, 60, size)
    bare = np.asarray(offscreen.render(picture), float).sum(axis=2)
    draw_ladder(picture.canvas, view)
    ink = np.asarray(offscreen.render(picture), float).sum(axis=2) - bare
    span = (along > 28) & (along < 64)
    assert abs(centre_of(ink, above, span & (abs(above) < 4))) < 1
    assert (ink[span & (abs(above) < 0.4)].min() > 60) == solid
    tick = abs(along - 68) < 0.6
    toward, away = (ink[tick & (abs(above + sign * 4.5) < 1.5)].mean() for sign in (np.sign(rung), -np.sign(rung)))
    assert toward > 60 > away


@pytest.mark.parametrize(("fov", "spacing"), [(20, 2), (60, 5), (100, 10), (140, 30)])
@pytest.mark.parametrize("angles", [(0, 0.7, 0), (20, -33, 50), (-115, 41, 200), (70, -69, 0), (10, 152, 0)])
def test_every_rung_is_where_the_projection_puts_its_elevation(offscreen, angles, fov, spacing):
    size = (960, 720)
    picture, view = scene(angles, fov, size)
    picture.views.clear()  # on plain paper: against sky and ground, a line's ink would weigh more on one side
    bare = np.asarray(offscreen.render(picture), float).sum(axis=2)
    draw_ladder(picture.canvas, view)
    ink = np.abs(np.asarray(offscreen.render(picture), float).sum(axis=2) - bare)
    checked = 0
    for rung in range(spacing - 90, 90, spacing):
        above, along = pixels_above(angles, fov, size, np.radians(rung))
        if abs(above[360, 480]) > 135:  # faded, or beyond the ladder
            continue
        for side in (-1, 1):
            near = (abs(above) < 4) & (side * along > 28) & (side * along < 60)
            assert abs(centre_of(ink, above, near)) < 0.3, rung
        labels = [label for label in picture.canvas.labels if label[0] == str(abs(rung))]
        beside = [abs(above[int(y + h / 2), int(x + w / 2)]) < 1.5 for _, x, y, w, h in labels]
        assert sum(beside) == (2 if rung else 0), rung
        checked += 1
    assert checked >= 2


@pytest.mark.parametrize(("pitch", "mark"), [(-88, "zenith"), (90, "nadir"), (-95, "zenith")])
def test_nothing_reads_past_ninety(pitch, mark):
    picture, view = scene((0, pitch, 0), 60, (960, 720))
    draw_ladder(picture.canvas, view)
    assert {label[0] for label in picture.canvas.labels} - {"75"} == {mark, "85", "80"}
