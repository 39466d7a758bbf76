import json

import pytest
from msgspec.structs import replace

from flightcam.controls.schemes.files import load_scheme
from flightcam.races.course import SHIPPED, load_course
from flightcam.races.race import fly_course, medal_for, medal_times
from flightcam.storage.paths import user_path
from tests.helpers import flight_of, hold


@pytest.mark.parametrize("name", SHIPPED)
def test_the_autopilot_finishes_cleanly_in_the_time_that_the_medals_derive_from(cli, name):
    result = json.loads(cli("race", name, "--autopilot", "--no-window", "--json")[1])
    assert (result["finished"], result["crashes"], result["misses"], result["medal"]) == (True, 0, 0, "gold")
    assert result["time_s"] == pytest.approx(load_course(name).par_s, abs=0.02)


@pytest.mark.parametrize("scheme", ["euler", "body", "yoke", "mouse-aim"])
def test_the_autopilot_flies_the_loop_under_the_other_schemes(scheme):
    referee = fly_course(load_course("loop"), load_scheme(scheme))
    assert (referee.finished, referee.crashes, referee.misses) == (True, 0, 0)


def test_the_loop_cannot_be_flown_without_going_over_the_top():
    assert fly_course(load_course("loop"), load_scheme("look")).misses >= 2


def test_arcade_stays_inverted_between_taps_of_the_key_and_rights_itself_after():
    flight = flight_of("arcade", roll=175)
    hold(flight, 0.2, "down")
    assert hold(flight, 1.5)[-1].orientation[2, 2] < -0.9 < 0.9 < hold(flight, 5)[-1].orientation[2, 2]


def test_a_course_with_no_stored_time_is_flown_for_its_medals():
    course = load_course("first-flight")
    assert medal_times(replace(course, par_s=None)) == pytest.approx(medal_times(course), abs=0.11)
    assert [medal_for(course, course.par_s * share) for share in (1.04, 1.2, 1.5, 1.7)] == [
        "gold",
        "silver",
        "bronze",
        None,
    ]


def test_a_users_own_course_called_fjord_keeps_its_name():
    own = user_path("courses") / "fjord.toml"
    own.parent.mkdir(parents=True, exist_ok=True)
    own.write_text('version = 1\ntitle = "Mine"\nterrain = "flat"\nstart = [0, 0, 200]\n[[ring]]\nat = [0, 900, 200]\n')
    assert (load_course("fjord").title, load_course("shipped-fjord").title) == ("Mine", "Under the bridge")
