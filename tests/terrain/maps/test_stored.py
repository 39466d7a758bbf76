"""What release 1.4 stored over a map opens over the very ground that it was made on.

The samples in tests/formats/maps-1.4 were written by that release. It flew `hill_ditch.asc` on a mesh of 50 m, took the
feet of `hill_feet.tif` for metres, and ignored the scale of `hill_scaled.tif`. Each recording holds a crash.
"""

import json
import re
import shutil
from pathlib import Path

import numpy as np
import pytest

from flightcam.errors import InputError
from flightcam.logs.reader import read_track
from flightcam.races.course import course_text, read_course
from flightcam.races.random.generator import find_course
from flightcam.storage.paths import user_path
from flightcam.terrain.kinds import MapFile
from flightcam.terrain.maps import cache
from flightcam.tracks.bests import load_best
from flightcam.tracks.flying_again import fly_again
from flightcam.tracks.recording_format import head_text
from flightcam.tracks.rivals import course_of_run
from tests.helpers import ROOT
from tests.terrain.maps.made import asc, forget_maps, slope, tiff, valley, world_of

FORMATS = ROOT / "tests" / "formats"
MAPS = {"ditch": "hill_ditch.asc", "feet": "hill_feet.tif", "scaled": "hill_scaled.tif"}
BEST_IN_FEET = Path("bests", "bae701b604f7-arcade.json")


@pytest.fixture(autouse=True)
def samples():
    forget_maps()
    for sample in (FORMATS / "maps-1.4").glob("*.*"):
        shutil.copy(sample, ".")
    for folder in ("bests", user_path("bests")):
        shutil.copytree(FORMATS / "maps-1.4" / "bests", folder, dirs_exist_ok=True)
    yield
    forget_maps()


def flies_again_as_recorded(track):
    has_a_crash = np.diff(track.poses[:, 3]).max() > 100
    return has_a_crash and np.abs(fly_again(track).poses - track.poses).max() < 1e-9


def without_checksum(name):
    path = Path(name)
    path.write_text(re.sub(r"(checksum|version) = .*\n", "", path.read_text()))
    return path


@pytest.mark.parametrize("is_given", [False, True], ids=["beside it", "given with --terrain"])
@pytest.mark.parametrize("name", MAPS)
def test_a_recording_flies_again_to_the_same_crash(name, is_given):
    on = world_of(Path(MAPS[name]).rename("moved")).map if is_given else None
    track = read_track(Path(f"{name}.csv"), on=on)
    assert flies_again_as_recorded(track)
    assert ["1.4 misread" in warning for warning in track.warnings] == [True] * (name != "ditch")


def test_a_recording_that_lacks_its_map_takes_it_when_it_is_dropped(player):
    Path("hill_feet.tif").rename("moved.tif")
    player.drop("feet.csv")
    assert player.game.stack.top.track.world.map is None
    player.drop("moved.tif")
    assert flies_again_as_recorded(player.game.stack.top.track)


@pytest.mark.parametrize("is_given", [False, True], ids=["beside it", "given with --terrain"])
@pytest.mark.parametrize(("name", "top"), [("ditch", 230), ("feet", 3937), ("scaled", 4750)])
def test_a_course_keeps_its_ground_and_its_best_time(name, top, is_given):
    on = world_of(Path(MAPS[name]).rename("moved.map")).map if is_given else None
    course = read_course(Path(f"{name}.toml"), on)
    assert course.world.ground.top == pytest.approx(top, abs=1) and course.world.ground.mesh == 50
    assert load_best(course, "arcade").time == 6 * len(course.ring)
    Path("again.toml").write_text(course_text(course))
    forget_maps()
    assert read_course(Path("again.toml")).world == course.world


@pytest.mark.parametrize("name", MAPS)
def test_a_recording_finds_its_map_if_that_is_open_from_another_place(name):
    world_of(Path(MAPS[name]).rename("moved"))
    assert flies_again_as_recorded(read_track(Path(f"{name}.csv")))


def test_a_course_with_no_checksum_takes_todays_ground_if_it_clears_that():
    course = read_course(without_checksum("feet.toml"))
    assert course.world.ground.top == pytest.approx(1200, abs=1)
    assert load_best(course, "arcade").time == 6 * len(course.ring)
    assert read_course(without_checksum("ditch.toml")).world.ground.mesh == 50  # a ring is too near the true knoll
    Path("ditch.toml").write_text(Path("ditch.toml").read_text().replace("228.0", "190.0"))
    with pytest.raises(InputError, match="the ground there is at 223 m"):
        read_course(Path("ditch.toml"))


def test_a_shared_run_is_raced_over_the_ground_that_it_was_flown_over(cli):
    assert course_of_run(BEST_IN_FEET, None, world_of("hill_feet.tif").map).world.ground.top > 3900
    race = ["race", "random-2-easy", "--terrain", "hill_feet.tif", "--autopilot", "--no-window", "--json"]
    code, output, message = cli(*race, "--ghost", BEST_IN_FEET)
    assert code == 0 and json.loads(output)["finished"] and "as flightcam 1.4 misread it" in message


def test_a_new_flight_has_the_true_ground_while_an_old_one_is_open():
    old = [read_track(Path(f"{name}.csv")).world.ground for name in ("ditch", "feet")]
    assert world_of("hill_ditch.asc").ground.height(25.5, 0) == 192 < old[0].height(25.5, 0) - 5
    assert world_of("hill_feet.tif").ground.top == pytest.approx(1200, abs=1) and old[1].top > 3900


def test_a_finer_mesh_changes_no_checksum_and_no_random_course():
    today = world_of(asc(valley(301), cell=20)).map
    courses = [find_course("random-3-hard", on) for on in (today, cache.as_in_1_4(today))]
    assert [course.world.ground.mesh for course in courses] == [12.5, 50]
    assert courses[0].ring == courses[1].ring and courses[0].world.key == courses[1].world.key


def prj_with_heights_in_feet():
    Path("map.prj").write_text('PROJCS["x",UNIT["Meter",1.0]],VERTCS["y",UNIT["Foot_US",0.3048006096012192]]')
    return asc(slope())


@pytest.mark.parametrize(
    ("written", "checksum", "cell"),
    [
        (lambda: tiff(slope(), 3832, (15e6, 55e5), keys={3076: 9001}), "8cd2660f93b27cd3", 50),
        (
            lambda: tiff(slope(), 3832, (15e6, 55e5), 4, keys={3076: 9001}),
            "490d935da6ecf6c1",
            4,
        ),  # in truth under 100 m across
        (prj_with_heights_in_feet, "ef182ca8d1e4a402", 15.24),
    ],
)
def test_cells_that_were_misread_are_found_by_their_checksum(written, checksum, cell):
    named = cache.find_map(MapFile(str(written()), checksum))
    assert cache.ground_of(named).grid.cell == pytest.approx((cell, cell))


def test_a_format_4_recording_and_a_format_3_course_keep_their_mesh():
    for name in ("recording-4.csv", "course-3.toml"):
        shutil.copy(FORMATS / name, name)
    track = read_track(Path("recording-4.csv"))
    assert flies_again_as_recorded(track) and track.poses[:, 3].min() < 197  # down in the ditch
    assert '""mesh"":1.5625' in head_text(track.controls.setup, track.state_at(0))
    course = read_course(Path("course-3.toml"))
    assert course.world.ground.height(*course.start[:2]) == 192 and "version = 3" in course_text(course)


def test_a_mesh_that_does_not_exist_is_refused(cli):
    for name, command in (("recording-4.csv", ["export", "a.csv"]), ("course-3.toml", ["race", "--save", "a.toml"])):
        Path(name).write_text((FORMATS / name).read_text().replace("1.5625", "0.001"))
        code, _, message = cli(command[0], name, *command[1:])
        assert code == 2 and name in message and "the mesh must be one of 50, 25" in message
