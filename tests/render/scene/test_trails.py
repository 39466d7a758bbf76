"""The trail lies between the wing tips, shows which way up the aircraft was, and the overview frames all of it."""

import numpy as np
import pytest

from flightcam import matrix_from_euler
from flightcam.app.settings import Settings
from flightcam.app.track_scene import TrackScene
from flightcam.render.flat.canvas import Canvas
from flightcam.render.picture import Picture, Ribbon
from flightcam.render.scene.trails import TRAIL
from flightcam.sim.cameras import CAMERAS, Camera
from flightcam.sim.flown_path import KEPT_POINTS, NEWEST_DRAWN, OLDER_DRAWN, POSITION, WING, FlownPath, path_through
from flightcam.sim.state import Place, World
from flightcam.tracks.track import Track
from tests.helpers import FLAT, flight_of, hold


def northward(roll, seconds=4.0, rows=2000):
    times = np.linspace(0, seconds, rows)
    return np.column_stack(np.broadcast_arrays(times, 0.0, 100 * times - 200, 0.0, roll, 0.0, 0.0, 100.0))


def from_above(offscreen, path):
    """Return the picture of a path from 100 m above its middle, at 2 pixels a metre, less the background."""
    picture = Picture(Canvas((200, 200), 1.0))
    view = picture.add_view(Camera(matrix_from_euler(0, np.pi / 2, 0), np.array([0.0, 0, 100]), 2 * np.arctan(0.5)))
    view.ribbons.append(Ribbon(path.points, TRAIL))
    pixels = np.asarray(offscreen.render(picture), int)
    return pixels - pixels[0, 0]


@pytest.mark.parametrize(("roll", "metres"), [(0, 10), (60, 5), (180, 10), (90, 0)])
def test_the_ribbon_is_as_wide_as_the_banked_wings(offscreen, roll, metres):
    row = from_above(offscreen, path_through(northward(roll), 0, np.inf))[100]
    assert np.count_nonzero(row.max(axis=1) > 30) == pytest.approx(2 * metres + 2, abs=1)  # with its edges' lines


def test_its_underside_is_darker(offscreen):
    top, underside = (from_above(offscreen, path_through(northward(roll), 0, np.inf))[90, 100] for roll in (0, 180))
    assert top[1] > 80 and underside[1] < 0.4 * top[1]


def test_no_ribbon_crosses_a_jump(offscreen):
    poses = northward(0.0)
    poses[1000:, 2] += 30
    lit = from_above(offscreen, path_through(poses, 0, fastest=500))[:, 100].max(axis=1) > 30
    assert np.flatnonzero(~lit) == pytest.approx(np.arange(40, 100), abs=1)


def test_a_long_path_is_thinned_but_follows_every_turn_behind_the_aircraft():
    poses = northward(0.0, seconds=3000, rows=300_000)
    poses[:, 4] = 90 * np.sin(poses[:, 0])
    path, state = path_through(poses, 0, np.inf), Place((0, 200_000 - 200, 0), roll=90 * np.sin(2000)).state()
    drawn = path.behind(2000, state)
    assert len(drawn) <= NEWEST_DRAWN + OLDER_DRAWN + 1 and drawn[0, 0] == 0 and drawn[:, 0].max() == 2000
    assert np.linalg.norm(np.diff(drawn[-NEWEST_DRAWN:, WING], axis=0), axis=1).max() < np.radians(5.5)


def test_a_growing_path_keeps_its_last_five_minutes_and_none_on_the_spot():
    path = FlownPath()
    for step in range(3 * KEPT_POINTS):
        path.extend(step / 10, Place((0, 10 * step, 0)).state())
    assert path.points[:, 2] == pytest.approx(10 * np.arange(2 * KEPT_POINTS, 3 * KEPT_POINTS))
    path.clear()
    for step in range(50):
        path.extend(step, Place((0, 0, 0), roll=step).state())
    assert len(path.points) == 1


@pytest.mark.parametrize("camera", CAMERAS)
def test_every_outside_camera_of_a_replay_has_the_trail(camera):
    poses = northward(0.0)
    poses[:, 3] = 500
    scene = TrackScene(Settings(), Track("a", poses, FLAT), camera, start=3).scene
    view = scene.add_to(Picture(Canvas((320, 240), 0.4)))
    assert bool(view.ribbons) == (camera != "cockpit")


def wandering(kilometres, seed):
    random = np.random.default_rng(seed)
    steps = np.cumsum(random.normal(0, 1, (3000, 3)), axis=0) * (1, 1, 0.1)
    positions = np.cumsum(steps, axis=0)
    positions *= 1000 * kilometres / np.ptp(positions, axis=0).max()
    positions[:, 2] += 200 - positions[:, 2].min()
    return np.column_stack([np.arange(3000.0), positions, np.zeros((3000, 4))])


@pytest.mark.parametrize("size", [(640, 360), (360, 640)])
@pytest.mark.parametrize("kilometres", [0.5, 8, 60, 5000])
def test_the_overview_frames_both_whole_flights_and_keeps_still(kilometres, size):
    track, ghost = (Track("a", wandering(kilometres, seed), World()) for seed in (1, 2))
    track_scene = TrackScene(Settings(), track, "overview", ghost=ghost)
    scene, cameras = track_scene.scene, []
    for time in (0, 1500, 2999):
        scene.update(track_scene.go_to(time), 0.1)
        view = scene.add_to(Picture(Canvas(size, 1.0)))
        cameras.append(view.camera.position)
    points, is_ahead = view.project(np.vstack([track.poses[:, 1:4], ghost.poses[:, 1:4]]))
    off_centre = np.abs(points[:, :2] / size * 2 - 1)
    assert is_ahead.all() and 0.6 < off_centre.max() < 0.8 and np.ptp(cameras, axis=0).max() < 1e-6 * kilometres


@pytest.mark.parametrize("kilometres", [2, 60, 5000])
def test_the_overview_shows_the_trail_at_any_size(offscreen, kilometres):
    scene = TrackScene(Settings(), Track("a", wandering(kilometres, 1), World()), "overview", start=2999).scene
    picture = Picture(Canvas((320, 180), 1.0))
    view = scene.add_to(picture)
    with_trail = np.asarray(offscreen.render(picture), int)
    view.ribbons = []
    changed = np.abs(with_trail - np.asarray(offscreen.render(picture), int)).max(axis=2) > 25
    points, _ = view.project(scene.rig.path.points[:, POSITION])
    columns, rows = points[: len(points) * 4 // 5, :2].astype(int).T
    assert changed[rows, columns].mean() > 0.9


def test_the_overview_of_a_flight_that_is_going_on_backs_away():
    flight = flight_of("arcade")
    scene = Settings().make_scene(FLAT.ground, flight.state, "overview")
    states = hold(flight, 10) + hold(flight, 10, "left")
    for state in states[::6]:
        scene.update(state, 0.05)
    points, _ = scene.add_to(Picture(Canvas((640, 480), 1.0))).project(np.array([state.position for state in states]))
    assert 0.6 < np.abs(points[:, :2] / (640, 480) * 2 - 1).max() < 0.8


def test_the_overview_zooms_in_on_the_aircraft():
    scene = TrackScene(Settings(), Track("a", wandering(8, 1), World()), "overview", start=2999).scene
    spots = []
    for zoom in (1.0, 8.0):
        scene.rig.zoom = zoom
        scene.update(scene.state, 0.0)
        view = scene.add_to(Picture(Canvas((640, 480), 1.0)))
        spots.append(view.toward(scene.state.position - view.camera.position))
    assert spots[1] == pytest.approx(spots[0], abs=40)
