"""No shader is compiled in flight, and none outlives its scene."""

import gc
import weakref
from unittest.mock import MagicMock

import numpy as np
import pytest

from flightcam.app.platform import quirks
from flightcam.races.course import load_course
from flightcam.render.light import LIGHTS
from flightcam.render.scene.landmarks import landmark_in
from flightcam.sim.state import World
from flightcam.terrain.hills import Hills
from tests.monkey import opengl_objects


@pytest.fixture
def compiled(window, monkeypatch):
    """The programs that have been linked."""
    from flightcam.render.gl import program

    programs, link = [], program.ShaderProgram
    monkeypatch.setattr(program, "ShaderProgram", lambda *shaders: programs.append(link(*shaders)) or programs[-1])
    return programs


@pytest.mark.parametrize(("name", "quality"), [("fjord", "medium"), ("gates", "low"), ("slalom", "high")])
def test_after_the_rehearsal_a_whole_race_compiles_nothing(player, compiled, name, quality):
    from flightcam.app.screens.race import RaceScreen

    game = player.game
    game.change_settings(quality=quality)
    game.stack.show(race := RaceScreen(game, load_course(name), autopilot=True))
    game.draw()
    for_the_first_frame = len(compiled)
    game.rehearse()
    rehearsed = len(compiled)
    for _ in range(15):
        player.wait(3)
        race.do_action("camera")
    assert len(race.referee.splits) > 5 and for_the_first_frame < rehearsed == len(compiled)


def test_a_rehearsal_leaves_no_mark_on_the_next_picture(player):
    from flightcam.render.gl.target import read_pixels

    player.fly(600, World())
    player.game.paint()
    before = read_pixels(640, 480)
    player.game.rehearse()
    player.game.paint()
    assert (read_pixels(640, 480) == before).all()


def test_programs_do_not_pile_up_as_the_light_changes(player):
    player.fly(600, World())
    counts = []
    for light in ("day", "dusk", "day"):
        player.game.change_settings(light=light)
        player.game.draw()
        player.game.rehearse()
        counts.append(opengl_objects())
    assert len(set(counts)) == 1


@pytest.mark.parametrize(("platform", "expected"), [("linux", [1, 1, 2]), ("darwin", [0, 0, 0])])
def test_freed_memory_is_returned_once_for_each_new_scenery(player, monkeypatch, platform, expected):
    player.fly(600, World())
    stand_in = MagicMock()
    monkeypatch.setattr(quirks, "ctypes", stand_in)
    monkeypatch.setattr(quirks, "PLATFORM", platform)
    counts = []
    for light in ("dusk", "dusk", "day"):
        player.game.change_settings(light=light)
        player.game.draw()
        player.game.rehearse()
        counts.append(stand_in.CDLL().malloc_trim.call_count)
    assert counts == expected


def test_a_c_library_that_cannot_return_memory_does_not_stop_the_game(player, monkeypatch):
    player.fly(600, World())
    monkeypatch.setattr(quirks, "ctypes", MagicMock(CDLL=lambda name: object()))
    monkeypatch.setattr(quirks, "PLATFORM", "linux")
    player.game.change_settings(light="dusk")
    player.game.draw()
    player.game.rehearse()
    assert player.game.running


def test_its_landmarks_do_not_keep_a_terrain_in_memory():
    terrain = Hills(1)
    landmark_in(terrain, LIGHTS["day"], 0, 0)
    kept = weakref.ref(terrain)
    del terrain
    gc.collect()
    assert kept() is None


@pytest.mark.parametrize(("numbers", "rows"), [(8, 1), (4096, 2), (9000, 4), (20_000, 8)])
def test_a_tables_height_is_a_power_of_two_so_that_its_shader_is_compiled_once(window, numbers, rows):
    from pyglet import gl

    from flightcam.render.gl.texture import Texture

    Texture("tree_table").fill_table(np.ones(numbers, np.float32))
    height = gl.GLint()
    gl.glGetTexLevelParameteriv(gl.GL_TEXTURE_2D, 0, gl.GL_TEXTURE_HEIGHT, height)
    assert height.value == rows
