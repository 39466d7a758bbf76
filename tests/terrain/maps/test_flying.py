"""A map under an aircraft: its picture, its races, and the tracks that are put on it."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from flightcam.errors import InputError
from flightcam.logs.reader import read_track
from flightcam.races.course import read_course
from flightcam.races.random.generator import find_course
from flightcam.sim.state import Place, World
from flightcam.sim.step import touches_ground
from flightcam.terrain.maps import cache
from flightcam.terrain.maps.climate import tree_and_snow_lines
from flightcam.terrain.maps.scale import Scale
from flightcam.tracks.bests import best_path, save_if_best
from flightcam.tracks.flying_again import fly_again
from tests.helpers import ROOT, layout_faults
from tests.terrain.maps.made import asc, forget_maps, ground, on_earth, png, valley, world_of

FORMATS = ROOT / "tests" / "formats"
DOWN = np.pi / 2


def seen_from_above(look, land, x, y):
    return look(x, y, land.height(x, y) + 150, DOWN, terrain=land)[0].mean(axis=(0, 1))


@pytest.mark.parametrize(("floor", "peak"), [(1000, 4810), (-430, 300)])
def test_what_you_see_is_what_you_hit(look, floor, peak):
    land = ground(asc(valley(floor=floor, peak=peak), cell=73))
    for x, y in [(2920, 4088), (0, 0), *np.random.default_rng(1).uniform(-7000, 7000, (6, 2))]:
        height = land.height(x, y)
        assert look(x, y, height + 50, DOWN, terrain=land)[1][120, 160] == pytest.approx(50, abs=0.05)
        assert [touches_ground(Place((x, y, height + up)).state(), land) for up in (-1, 5)] == [True, False]
    assert land.height(2920, 4088) == pytest.approx(peak, abs=15) and land.height(0, 0) == floor


def test_level_ground_is_water_and_the_heights_have_their_own_cover(look):
    alps = ground(asc(valley(floor=900, peak=4810), cell=100))
    lake, wood, summit = (seen_from_above(look, alps, *place) for place in ((0, 0), (0, 6000), (4000, 5600)))
    assert lake.argmax() == 2 and wood.argmax() == 1 and summit.min() > 150
    low = ground(asc(valley(floor=-430, peak=600), cell=100))
    assert low.height(0, 6000) < -300
    assert [seen_from_above(look, low, *place).argmax() for place in ((0, 0), (0, 6000), (4000, 5600))] == [2, 1, 1]


@pytest.mark.parametrize(
    ("latitude", "heights", "trees"),
    [(44.5, (115, 1908), 1400), (45.8, (400, 4810), 2100), (28, (600, 8849), 3900), (68, (0, 2100), 500)],
    ids=["White Mountains", "Alps", "Himalaya", "Lapland"],
)
def test_the_tree_line_is_about_where_it_is_on_earth(latitude, heights, trees):
    assert tree_and_snow_lines(latitude, *heights)[0] == pytest.approx(trees, abs=150)


def test_the_edge_has_no_cliff_and_ends_in_haze(look):
    land = ground(asc(valley(), cell=50))
    outward = np.arange(0, 12_000, 50.0)
    steps = np.abs(np.diff(land.heights(np.full(240, 2000.0), outward)))
    assert steps[80:].max() <= 1.5 * steps[:80].max()
    beyond = look(0, 12_000, 6000, 1.2, terrain=land)[0]
    assert np.abs(np.diff(beyond, axis=1)).max() <= 2  # not even the grid shows


def test_the_start_is_in_the_air_and_faces_the_peak():
    land = ground(asc(valley(), cell=100))
    x, y, z = land.opening()
    assert x == pytest.approx(4000, abs=100) and y < 0
    assert all(z > land.height(x, y + ahead) + 100 for ahead in range(0, 3000, 100))


def table(latitude):
    rows = [f"{t},{latitude + 0.001 * t},-71.91,2500,0,0,0" for t in range(21)]
    Path("log.csv").write_text("\n".join(["time,lat,lon,alt,roll,pitch,heading", *rows]))
    return Path("log.csv")


def test_a_table_is_put_in_its_true_place_or_told_that_it_lies_off_the_map(cli):
    named = cache.open_map(on_earth(), Scale())
    track = read_track(table(44.09), on=named)
    assert track.poses[0, 1:4] == pytest.approx((800.9, 1111.1, 2500), abs=0.5)
    assert track.lift == 0 and not track.warnings
    assert "48% of it lies off the map map.asc" in read_track(table(44.1495), on=named).warnings
    code, _, message = cli("export", table(47), "out.csv", "--terrain", "map.asc")
    assert code == 0 and "at latitude 47.000 and longitude -71.910 it lies off the map map.asc" in message


@pytest.mark.parametrize(
    ("name", "heights", "cell"),
    [("random-3", (400, 1600), 100), ("random-4-hard", (2500, 4810), 150), ("random-5-easy", (-430, 0), 35)],
)
def test_the_autopilot_flies_a_course_through_it_cleanly(cli, name, heights, cell):
    path = asc(valley(161, *heights), cell=cell)
    result = json.loads(cli("race", name, "--terrain", path, "--autopilot", "--no-window", "--json")[1])
    assert result["finished"] and result["crashes"] == result["misses"] == 0
    cli("race", name, "--terrain", path, "--save", "course.toml")
    assert np.abs(read_course(Path("course.toml")).points)[:, :2].max() <= 80 * cell


def test_a_map_too_small_for_a_course_says_so(cli):
    assert "map.asc: the map is too small" in cli("race", "daily", "--terrain", asc(valley(), cell=3))[2]


@pytest.fixture
def stored():
    """The samples were written in another folder, beside their map."""
    forget_maps()
    for name in ("map.asc", "recording-3.csv", "course-2.toml"):
        shutil.copy(FORMATS / name, name)
    yield
    forget_maps()


def change_the_map():
    Path("map.asc").write_text(Path("map.asc").read_text().replace(" 400", " 401", 1))


def test_a_format_3_recording_and_a_format_2_course_find_their_map_beside_them(stored):
    track = read_track(Path("recording-3.csv"))
    assert track.world.ground.top == 1600 and not track.warnings
    assert np.abs(fly_again(track).poses - track.poses).max() < 1e-9
    assert read_course(Path("course-2.toml")).world.key == track.world.key


@pytest.mark.parametrize(("mishap", "words"), [(Path("map.asc").unlink, "is missing"), (change_the_map, "has changed")])
def test_without_its_map_a_recording_still_plays_and_a_course_says_why_not(stored, cli, mishap, words):
    mishap()
    code, _, message = cli("export", "recording-3.csv", "a.gif", "--size", "64x48")
    assert code == 0 and f"map.asc {words}, so it plays over level ground" in message
    with pytest.raises(InputError, match=rf"course-2.toml, line \d+: terrain: .*map.asc {words}"):
        read_course(Path("course-2.toml"))
    assert "give its map with --terrain" in cli("export", "recording-3.csv", "a.csv", "--scheme", "body")[2]


def test_a_dropped_map_is_flown_over_and_a_dropped_table_is_put_on_it(player):
    player.drop(on_earth())
    assert "from 400 to 1600 m high" in player.texts and player.screen == "FreeFlightScreen"
    player.drop(table(44.09))
    assert "in its true place on map.asc" in player.texts
    player.fly(world=World())
    player.drop(table(44.09))
    player.drop("map.asc")
    assert player.screen == "ReplayScreen" and player.game.stack.top.track.poses[0, 2] == pytest.approx(1111.1, abs=0.5)


def test_a_dropped_picture_asks_for_its_scale(player):
    player.drop(png((valley(floor=0, peak=65_535)).astype(np.uint16)))
    player.keys("Down", "Right", "Down", "Down", "Right")
    player.choose("Fly over it")
    assert "cells of 40 x 40 m, from 0 to 2500 m high" in player.texts


@pytest.mark.parametrize(("cell", "words"), [(100, "ring 1 of"), (3, "too small for a course")])
def test_the_menus_random_course_goes_through_the_map_that_is_open(player, cell, words):
    player.drop(asc(valley(), cell=cell))
    player.keys("Escape")
    player.choose("Race", "Random")
    assert words in player.texts and player.game.stack.bottom.map.name == "map.asc"


def test_the_menu_leads_from_a_map_to_the_hills_and_back(player):
    player.drop(asc(valley()))
    for label, is_on_the_map in (("Fly", True), ("Fly over the hills", False), ("Fly over your map", True)):
        player.keys("Escape")
        assert not layout_faults(player.game.picture.canvas)
        player.choose(label)
        assert bool(player.game.stack.top.map) == is_on_the_map


def test_voids_off_a_coast_are_sea_as_far_as_the_eye_sees_and_those_inland_are_not(look):
    y, x = np.mgrid[-80:81, -80:81]
    heights = 600 - 10 * np.hypot(x, y)
    heights[(heights < 0) | (np.hypot(x - 10, y) < 5)] = -9999
    island = ground(asc(heights))
    assert island.height(500, 0) == pytest.approx(500, abs=15) and island.height(3500, 0) == 0
    assert [seen_from_above(look, island, x, 0).argmax() for x in (500, 3500, 4400, 60_000)] == [1, 2, 2, 2]


def test_far_beyond_the_edge_there_are_no_stripes(look):
    land = ground(asc(valley(), cell=100))
    shades = [seen_from_above(look, land, 40_000, y) for y in range(-9000, 9000, 500)]
    assert np.ptp(shades, axis=0).max() < 12


def test_a_picture_that_has_moved_keeps_the_scale_that_its_course_has(cli):
    png(valley(floor=0, peak=65_535).astype(np.uint16))
    cli("race", "random-2", "--terrain", "map.png", "--map-cell", 90, "--map-heights", 0, 900, "--save", "a.toml")
    Path("map.png").rename("moved.png")
    forget_maps()
    assert "--terrain" in cli("race", "a.toml", "--save", "b.toml")[2]
    assert cli("race", "a.toml", "--terrain", "moved.png", "--save", "b.toml")[0] == 0
    assert read_course(Path("b.toml")).world.ground.top == pytest.approx(900)
    for command in (["race", "random-2", "--save", "c.toml"], ["export", table(44), "a.csv"]):
        assert "--map-cell METRES" in cli(*command, "--terrain", "moved.png")[2]


def test_a_shared_run_names_its_map(player, cli):
    course = find_course("random-1", world_of(on_earth()).map)
    poses = [(t, *point, 0, 0, 0, 100) for t, point in enumerate(course.points)]
    save_if_best(course, "arcade", list(range(1, len(poses))), poses)
    shared = best_path(course, "arcade")
    assert "--ghost FILE" in cli("replay", shared)[2]
    player.drop(shared)
    assert "over the map map.asc" in player.game.notices.text and player.screen == "FreeFlightScreen"
    player.drop("map.asc")
    player.drop(shared)
    assert player.screen == "RaceScreen"
