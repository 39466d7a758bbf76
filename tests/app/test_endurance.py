from pathlib import Path

import numpy as np
import pytest

from flightcam.app.screens.race import RaceScreen
from flightcam.races.course import SHIPPED, Course, RingEntry, load_course
from flightcam.races.random.generator import find_course
from flightcam.sim.state import World
from flightcam.terrain.kinds import terrain_for
from tests.logs.test_layouts import LAYOUTS
from tests.monkey import Monkey, opengl_objects
from tests.terrain.maps.made import on_earth, png, valley, world_of

SPRINT = Course((0, 0, 300), (RingEntry((0, 60, 300)),), terrain="flat", par_s=1.0)
ROUTES = {
    "FreeFlightScreen": ["Fly"],
    "RaceScreen": ["Race", "The loop"],
    "ReplayScreen": ["Replays", "Barrel roll"],
    "SettingsMenu": ["Settings"],
    "LessonScreen": ["Lessons", "Rodrigues' rotation"],
    "TrialScreen": ["Trial", "Start"],
    "QuickTrialMenu": ["Trial"],
    "CourseMenu": ["Race"],
    "ReplayMenu": ["Replays"],
    "LessonMenu": ["Lessons"],
    "ControlsMenu": ["Controls"],
    "BindingsPage": ["Controls", "Keys and axes"],
    "BindingPrompt": ["Controls", "Keys and axes", "Nose down"],
    "FeelPage": ["Controls", "Feel"],
    "DevicesPage": ["Controls", "Devices"],
    "MainMenu": [],
}
DROPPED = {
    "FileQuestionMenu": lambda: LAYOUTS / "no_header.csv",
    "MapScaleMenu": lambda: png(valley().astype(np.uint16)),
    "FreeFlightScreen over a map": on_earth,
}


def go_to(player, screen):
    player.fly()
    if screen == "RaceResultsMenu":
        player.game.stack.show(RaceScreen(player.game, SPRINT))
        player.wait(4)
        return
    if screen in DROPPED:
        player.drop(DROPPED[screen]())
        return
    if screen == "RaceScreen over a map":
        player.game.stack.show(RaceScreen(player.game, find_course("random-1", world_of(on_earth()).map)))
        return
    player.game.press("escape")
    for label in ROUTES["TrialScreen" if screen == "TrialRunScreen" else screen]:
        next(item for item in player.game.stack.top.items if item.row.label == label).choose()
    if screen == "TrialRunScreen":
        player.game.press("space")


@pytest.mark.parametrize("screen", [*ROUTES, *DROPPED, "RaceScreen over a map", "RaceResultsMenu", "TrialRunScreen"])
def test_random_input_on_every_screen_raises_nothing(player, screen):
    monkey = Monkey(player.game, screen)
    for _ in range(3):
        go_to(player, screen)
        assert player.screen == screen.split()[0]
        for _ in range(50):
            monkey.act()
            assert all(np.isfinite(view.matrix).all() for view in player.game.picture.views)


def test_opengl_objects_do_not_pile_up(player):
    def tour(seed):
        player.fly(world=World(seed=seed))
        for quality in ("low", "high", "medium"):
            player.game.change_settings(quality=quality, light=("day", "dusk")[seed % 2])
            player.game.draw()
        for screen in ("RaceScreen", "ReplayScreen", "LessonScreen", "RaceResultsMenu"):
            go_to(player, screen)
            player.game.draw()
        player.game.stack.show(RaceScreen(player.game, load_course(SHIPPED[3])))
        player.game.draw()
        return opengl_objects()

    for seed in (2, 3, 4):  # each kind of tile and tree gets its objects when it is first seen
        tour(seed)
    terrain_for.cache_clear()  # so that the same hills are new to the renderer
    assert tour(2) == tour(3) == tour(4)


def test_a_paused_or_minimised_game_draws_nothing(player):
    for pause in (lambda: player.keys("Escape"), lambda: player.window.dispatch_event("on_hide")):
        player.fly()
        pause()
        player.window.dispatch_events()
        player.game.frame(0.016)
        drawn = player.game.picture
        for _ in range(10):
            player.game.frame(0.016)
        assert player.game.picture is drawn and player.screen == "MainMenu"


def test_low_quality_lowers_the_3d_resolution_and_keeps_the_hud_sharp(player):
    from flightcam.render.gl.target import read_pixels

    pictures = []
    step = player.window.get_framebuffer_size()[0] // 640  # 2 on a Retina screen
    for quality in ("medium", "low"):
        player.game.change_settings(quality=quality)
        player.game.draw()
        player.game.renderer.draw_views(player.game.picture)
        player.game.renderer.draw_canvas(player.game.picture.canvas)
        pictures.append(read_pixels(*player.game.picture.canvas.size)[::step, ::step].astype(int))
    compass, ground = (np.s_[5:45, 200:440], np.s_[400:470, 260:460])
    assert np.abs(pictures[0][compass] - pictures[1][compass]).max() <= 3
    assert np.abs(pictures[0][ground] - pictures[1][ground]).max() > 20


def test_a_home_that_cannot_be_written_gives_notices_and_the_game_goes_on(player, monkeypatch):
    Path("file").write_text("")
    monkeypatch.setenv("FLIGHTCAM_HOME", "file/home")  # root may write anywhere else
    for key in ("p", "F9", "i"):
        player.game.notices.text = ""
        player.keys(key)
        assert "Could not save" in player.game.notices.text
    assert player.game.settings.invert
    go_to(player, "RaceResultsMenu")
    assert player.screen == "RaceResultsMenu" and "Could not save" in player.texts
    player.fly()
    player.keys("Escape")
    player.choose("Trial", "Start")
    assert player.screen == "QuickTrialMenu" and "Could not save" in player.texts
