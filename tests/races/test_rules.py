from pathlib import Path

import pytest

from flightcam.errors import InputError
from flightcam.races.course import Course, RingEntry, load_course
from flightcam.races.rules import Referee
from flightcam.sim.state import Place
from tests.helpers import ENCODINGS

COURSE = Course(
    (0, 0, 500), (RingEntry((0, 1000, 500)), RingEntry((0, 2000, 500), roll=-40)), terrain="flat", radius=50
)


def move(referee, start, end, roll=0, crashed=False):
    return referee.judge(Place(start, roll).state(), Place(end, roll).state(), crashed)


def test_speed_cannot_skip_a_ring_and_the_split_is_taken_at_the_crossing():
    referee = Referee(COURSE)
    assert move(referee, (0, 1100, 500), (0, 900, 500)) is None  # backward
    assert move(referee, (-200, 700, 500), (800, 1900, 500)).outcome == "passed"  # through x = 50
    assert referee.splits == pytest.approx([1.25 / 120])


def test_a_miss_and_a_crash_cost_time_and_put_you_back():
    referee = Referee(COURSE)
    assert move(referee, (0, 500, 9), (0, 501, 300), crashed=True).place.position == (0, 0, 500)
    assert move(referee, (51, 999, 500), (51, 1001, 500)).place.position == (0, 1000, 500)
    assert move(referee, (0, -500, 500), (0, -501, 500)).outcome == "strayed"
    assert (referee.crashes, referee.misses, referee.time) == (1, 2, pytest.approx(15 + 3 / 120))


@pytest.mark.parametrize(
    ("roll", "outcome"), [(-16, "passed"), (-64, "passed"), (-14, "askew"), (40, "askew"), (140, "askew")]
)
def test_a_gate_demands_its_bank(roll, outcome):
    referee = Referee(COURSE)
    move(referee, (0, 999, 500), (0, 1001, 500))
    assert move(referee, (0, 1999, 500), (0, 2001, 500), roll).outcome == outcome and referee.finished


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_course_as_people_save_it(encoding):
    Path("c.toml").write_bytes(
        'Title = "Été"\r\nTerrain = "Flat"\r\nstart = [0, 0, 99]\r\n[[Ring]]\r\nAt = [0, 500, 99]'.encode(encoding)
    )
    expected = Course((0, 0, 99), (RingEntry((0, 500, 99)),), version=1, title="Été", terrain="flat")
    assert load_course("c.toml") == expected


@pytest.mark.parametrize(
    ("ring", "words"),
    [
        ("at = [0, 900, 5]", "line 5: ring 2.at: its height is 5 m, but the ground there is at"),
        ("at = [0, 500, 3000]", "line 5: ring 2.at: it is 0 m from"),
        ("at = [1, 2]", "a list of 3"),
        ("at = [0, 900, 3000]\nradus = 3", "line 6: ring 2.radus: unknown key; did you mean 'radius'"),
        ("", "line 4: ring 2.at: is missing"),
    ],
)
def test_a_bad_course_is_told_why(ring, words):
    Path("c.toml").write_text("start = [0, 0, 3000]\n[[ring]]\nat = [0, 500, 3000]\n[[ring]]\n" + ring)
    with pytest.raises(InputError, match=words):
        load_course("c.toml")
