import json
import os
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

from flightcam.races.course import read_course
from flightcam.races.random.generator import course_id_of, find_course, make_course
from flightcam.races.random.names import GRADE_NAMES, RandomCourseId, daily
from tests.benchmarks.courses import trial
from tests.helpers import ROOT
from tests.test_same_everywhere import lesser_processors

SAMPLES = sorted((ROOT / "tests" / "formats" / "made-courses-1").iterdir())


@pytest.mark.parametrize(
    "order",
    [
        RandomCourseId(1001, "easy"),
        RandomCourseId(-5),
        RandomCourseId(10**40 + 3, "hard"),
        RandomCourseId(20270101, "hard"),
    ],
)
def test_the_autopilot_flies_it_cleanly_low_and_over_a_pass_in_its_par(order):
    figures = trial(order)
    assert figures["faults"] == 0 and figures["flown / par"] == pytest.approx(1, abs=0.02)
    assert figures["least room, m"] > 15 and figures["usual room, m"] < 200 and figures["pass over the floor, m"] > 150


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_a_seed_gives_the_course_that_it_always_has(sample):
    assert find_course(sample.stem) == read_course(sample)


def test_and_does_so_with_the_fewest_instructions():
    levels = list(lesser_processors().values())
    plainest = levels[0] | levels[-1]  # numpy's, and the C library's
    for sample in SAMPLES[:3]:
        command = [sys.executable, ROOT / "run_game.py", "race", sample.stem, "--save", sample.name]
        subprocess.run(command, env=os.environ | plainest, check=True, capture_output=True)
        assert read_course(Path(sample.name)) == read_course(sample)


def test_the_grades_get_harder_and_the_seeds_differ():
    easy, medium, hard = (make_course(RandomCourseId(3, grade)) for grade in GRADE_NAMES)
    assert easy.radius > medium.radius > hard.radius and len(easy.ring) < len(medium.ring) < len(hard.ring)
    assert [any(ring.roll is not None for ring in course.ring) for course in (easy, hard)] == [False, True]
    assert len({make_course(RandomCourseId(seed)).start for seed in (3, -3, 3 + 2**31, 3 + 2**64)}) == 4


def test_daily_is_the_dates_own_random_course():
    christmas = make_course(daily("hard", date(2026, 12, 25)))
    assert christmas.title == "Daily 2026-12-25, hard" and christmas.ring == find_course("Random-020261225-HARD").ring
    assert course_id_of(christmas).day == date(2026, 12, 25)
    before = date.today()
    assert course_id_of(find_course("daily")).day in (before, date.today())


def test_it_is_saved_as_an_ordinary_course_that_flies_the_same(cli):
    assert cli("race", "random-8-hard", "--save", "mine.toml")[0] == 0
    made, saved = (
        cli("race", name, "--autopilot", "--no-window", "--json")[1] for name in ("random-8-hard", "mine.toml")
    )
    assert made == saved and json.loads(made)["medal"] == "gold"
    code, _, message = cli("race", "daily", "--save", "mine.toml")
    assert code == 2 and "already exists" in message and read_course(Path("mine.toml")).title == "Random 8, hard"


def test_a_file_of_the_same_name_wins():
    Path("daily.toml").write_text('terrain = "flat"\nstart = [0, 0, 99]\n[[ring]]\nat = [0, 99, 99]')
    assert find_course("daily").terrain == "flat"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("random", "needs a whole number"),
        ("random-1.5", "needs a whole number"),
        ("random-" + "9" * 5000, "up to 60 digits"),
        ("random-7-hrad", "'hard'"),
        ("daily-tough", "no grade 'tough'"),
        ("dayly", "'daily'"),
        ("random-7.toml", "no such course file"),
    ],
    ids=lambda text: text[:16],
)
def test_a_bad_name_gets_one_message(cli, name, words):
    code, _, message = cli("race", name, "--autopilot", "--no-window")
    assert code == 2 and words in message and len(message) < 300
