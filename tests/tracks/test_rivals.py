from pathlib import Path

import msgspec
import numpy as np
import pytest
from msgspec.structs import replace

from flightcam.controls.input import IDLE, Input
from flightcam.controls.schemes.files import load_scheme
from flightcam.errors import InputError
from flightcam.flight.flight import Change, Flight
from flightcam.races.autopilot import Autopilot
from flightcam.races.course import Course, RingEntry, start_of
from flightcam.races.race import race_step
from flightcam.races.rules import Referee
from flightcam.tracks.bests import best_path, save_if_best
from flightcam.tracks.recorder import Recorder
from flightcam.tracks.rivals import load_rival

COURSE = Course((0, 0, 40), (RingEntry((0, 300, 40)), RingEntry((150, 900, 60))), title="Dash", terrain="flat")


def record(*pilots):
    """One try for each pilot, with a restart between. Returns the referees."""
    flight = Flight(COURSE.world, start_of(COURSE), load_scheme("arcade"))
    recorder, referees = Recorder(flight), []
    for pilot in pilots:
        referee = Referee(COURSE)
        autopilot = Autopilot(flight, referee)
        while not referee.finished and (given := pilot(referee, autopilot)):
            race_step(flight, referee, given, recorder.add)
        flight.change(Change(place=flight.start))
        referees.append(referee)
    recorder.save(Path("friend.csv"))
    return referees


def clean(referee, autopilot):
    return autopilot.input()


def clumsy(referee, autopilot):
    """It dives into the ground after the first ring, and then misses the second."""
    return Input(("up",)) if referee.splits and not referee.crashes else IDLE


def gives_up(referee, autopilot):
    return IDLE if referee.steps < 100 else None


def test_a_recording_gives_its_fastest_whole_try():
    _, _, fastest, _ = record(gives_up, clumsy, clean, gives_up)
    rival = load_rival(Path("friend.csv"), COURSE)
    assert rival.name == "friend" and rival.run.splits == pytest.approx(fastest.splits, abs=1e-9)
    assert rival.run.track(COURSE).state_at(0).position == COURSE.start


def test_its_penalties_count():
    [referee] = record(clumsy)
    assert (referee.crashes, referee.misses) == (1, 1)
    assert load_rival(Path("friend.csv"), COURSE).run.splits == pytest.approx(referee.splits, abs=1e-9)


def test_a_shared_run_may_have_missed_the_last_ring():
    poses = [(second, 0, 120 * second, 40, 0, 0, 0, 120) for second in np.arange(0, 7.5, 0.05).tolist()]
    save_if_best(COURSE, "arcade", [2.5, 12.5], poses)
    assert load_rival(best_path(COURSE, "arcade"), COURSE).run.time == 12.5


def test_what_is_no_run_of_this_course_is_refused_and_left_alone():
    record(clean)
    run = load_rival(Path("friend.csv"), COURSE).run
    save_if_best(COURSE, "arcade", run.splits, run.ghost)
    best = best_path(COURSE, "arcade")
    Path("wide.json").write_text(best.read_text(), "utf-16")
    assert load_rival(Path("wide.json"), COURSE).run.splits == run.splits

    Path("cut.json").write_bytes(best.read_bytes()[:200])
    Path("table.csv").write_text("time,roll,pitch,direction\n0,0,0,0\n1,0,0,0\n")
    Path("run.txt").write_bytes(best.read_bytes())
    Path("endless.json").write_bytes(msgspec.json.encode(replace(run, splits=[1.0, 1e308])))
    Path("backward.json").write_bytes(msgspec.json.encode(replace(run, ghost=run.ghost[::-1])))
    moved = replace(COURSE, ring=(COURSE.ring[0], RingEntry((-350, 900, 60))))
    cases = [
        (best, moved, "does not go through the rings"),
        (Path("friend.csv"), replace(COURSE, start=(9, 0, 40)), "no whole run"),
        (Path("cut.json"), COURSE, "not a run"),
        (Path("endless.json"), COURSE, "too large"),
        (Path("backward.json"), COURSE, "out of order"),
        (Path("run.txt"), COURSE, "neither"),
        (Path("table.csv"), COURSE, "neither"),
    ]
    for path, course, words in cases:
        with pytest.raises(InputError, match=words):
            load_rival(path, course)
        assert path.exists()
