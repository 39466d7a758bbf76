"""Made courses, shared runs and dropped rings, through real keys."""

import shutil
from datetime import date
from pathlib import Path

import pytest

from flightcam.app.screens.race import RaceScreen
from flightcam.app.settings import load_settings
from flightcam.controls.schemes.files import load_scheme
from flightcam.logs.reader import read_track
from flightcam.races.course import Course, RingEntry, course_text, read_course
from flightcam.races.race import fly_course
from flightcam.races.random.generator import find_course
from flightcam.sim.state import World
from tests.helpers import ROOT, layout_faults

SPRINT = Course((0, 0, 300), (RingEntry((0, 500, 300)),), title="Sprint", terrain="flat", par_s=3.0)


def test_a_typed_seed_is_raced_with_a_best_a_medal_a_ghost_and_a_next_course(player, home):
    player.keys("Escape")
    player.choose("Race", "    Their grade", "    Their grade")
    player.keys("8", "8")
    player.wait(3)
    player.keys("4", "9", "BackSpace", "2", "Return")
    race = player.game.stack.top
    assert race.course == find_course("random-42-easy") and load_settings().random_course == "random-42-easy"

    race._by_autopilot = True  # it lends its hands, and the run still counts
    race._restart()
    race._by_autopilot = False
    player.wait(55, rate=10)
    assert "Gold" in player.texts and layout_faults(player.game.picture.canvas) == []
    player.choose("Keep this course", "Share your best run")
    assert [read_course(path) for path in (home / "courses").iterdir()] == [race.course]
    player.choose("Courses")
    assert "gold  0:5" in player.texts and "‹ 42 ›" in player.texts
    player.keys("Escape")
    player.choose("Next course")
    assert player.game.stack.top.course.title == "Random 43, easy"

    player.game.drop(next((home / "runs").iterdir()))  # it finds its own course
    player.wait(4)
    assert player.game.stack.top.course == race.course
    assert [solid.model for solid in player.game.picture.views[0].models].count("aircraft") == 3


def test_the_daily_course_is_in_the_menu(player):
    before = date.today()
    player.keys("Escape")
    player.choose("Race", "Daily")
    assert player.game.stack.top.course.title in {f"Daily {day}, medium" for day in (before, date.today())}


def test_a_friends_run_is_the_one_to_beat(player, home, cli):
    player.game.stack.show(RaceScreen(player.game, SPRINT))
    player.wait(8)
    player.choose("Share your best run")
    shutil.move(next((home / "runs").iterdir()), "class 4b.json")
    shutil.rmtree(home / "bests")
    player.game.drop(Path("class 4b.json"))
    player.wait(3)
    player.hold("x", 2)
    player.wait(2)
    assert "s ahead of class 4b" in player.texts

    Path("other.toml").write_text(course_text(find_course("valley")))
    code, _, message = cli("race", "other.toml", "--ghost", "class 4b.json")
    assert code == 2 and "class 4b.json is a run of 'Sprint'" in message


def test_dropped_rings_are_a_course_that_can_be_raced(player, home):
    player.fly(1500, World(seed=4))
    places = []
    for key in ("q", "e", "Down"):
        player.keys("b")
        places.append(player.state.position)
        player.hold(key, 0.3)
        player.wait(4)
    [path] = (home / "courses").iterdir()
    course = read_course(path)
    assert course.seed == 4 and course.points[1:] == [pytest.approx(place, abs=0.5) for place in places]
    assert [solid.model for solid in player.game.picture.views[0].models].count("ring") == 3
    referee = fly_course(course, load_scheme("arcade"))
    assert referee.finished and referee.crashes + referee.misses == 0
    player.keys("Escape")
    player.choose("Race", path.stem)
    assert player.game.stack.top.course == course


def test_a_ring_too_near_is_refused_and_no_course_or_edit_is_lost(player, home):
    player.keys("b", "b")
    assert "rings must be 50 m apart" in player.texts
    [first] = (home / "courses").iterdir()
    first.write_text('title = "Mine"\n' + first.read_text())
    player.wait(1)
    player.keys("b", "r", "b")
    player.wait(45, rate=10)
    player.keys("b")  # too far from the last
    assert read_course(first).title == "Mine"
    assert sorted(len(read_course(path).ring) for path in (home / "courses").iterdir()) == [1, 1, 1, 2]


def test_a_recording_whose_scheme_steers_with_the_ring_key_still_opens():
    text = (ROOT / "tests" / "formats" / "recording-1.csv").read_text("utf-8")
    Path("old.csv").write_text(text.replace('""q""', '""b""'), "utf-8")
    controls = read_track(Path("old.csv")).controls
    assert controls.setup.scheme.actions.drop_ring == () and controls.scheme_at(99).actions.drop_ring == ()
