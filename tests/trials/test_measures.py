"""Each measure against a case worked out on paper."""

from math import log, log2, sqrt

import numpy as np
import pytest
from msgspec.structs import replace

from flightcam.controls.aiming import direction_of
from flightcam.controls.input import IDLE, Input
from flightcam.controls.schemes.files import load_scheme
from flightcam.flight.flight import Change
from flightcam.races.course import Course, RingEntry
from flightcam.races.rules import Referee
from flightcam.sim.state import Place
from flightcam.trials.measures import AimedMovement, acquire_measures, track_measures
from flightcam.trials.probe import probe, step_figures
from flightcam.trials.study import TASKS, Study
from flightcam.trials.tasks.acquire import AcquireTask, Target
from flightcam.trials.tasks.catalogue import TASK_CLASSES, can_do
from flightcam.trials.tasks.course import CourseTask
from flightcam.trials.tasks.recover import RecoverTask
from flightcam.trials.tasks.track import TrackTask

EULER = load_scheme("euler")
DIRECT = replace(EULER, roll=replace(EULER.roll, smoothing_ms=0))


def test_fitts_throughput():
    measures = acquire_measures([AimedMovement(20, 4, 1.0, -1, -1), AimedMovement(20, 4, 2.0, 1, 4)])
    bits = log2(20 / (4.133 * sqrt(2)) + 1)
    assert list(measures.values()) == pytest.approx([1.5, 10, (bits + bits / 2) / 2])


def test_acquire_as_flown():
    task = AcquireTask(Study(), 1, EULER)
    task.targets = [Target(direction_of(0, np.radians(20)), 4.0), Target(direction_of(0, 0), 4.0)]
    for degrees, steps in ((0, 60), (25, 24), (-4, 36), (-21.5, 36)):  # wait; 5° past; back to 1° past; then the next
        task.advance(Input(mouse_x=degrees / 0.09))
        for _ in range(steps - 1):
            task.advance(IDLE)
    assert task.done and np.array(task.movements) == pytest.approx(
        np.array([[20, 4, 1, 1, 5, True, False], [21, 4, 0.3, 0.5, 0.5, True, False]])
    )


def test_track():
    assert list(track_measures([0, 3, 4, 5], [0, 1, 0.5, 0.5]).values()) == pytest.approx([sqrt(12.5), 50, 50])
    task = TrackTask(Study(track_seconds=10), 1, EULER)
    task.SINES = ((0.1, 6.0),)
    task._pitch_phases = task._direction_phases = [0.0]
    while not task.done:
        task.advance(Input(("left",)))  # rolling leaves the nose where it is
    size = 6 * sqrt(1 + 0.6**2)
    assert list(task.measures().values()) == pytest.approx(
        [size / sqrt(2), 200 / np.pi * np.arcsin(3 / size), 100], rel=0.02
    )


@pytest.mark.parametrize(("key", "degrees", "wrong"), [("right", 150 - 8, 0), ("left", 210 - 8, 100)])
def test_recover(key, degrees, wrong, monkeypatch):
    monkeypatch.setattr(RecoverTask, "KINDS", ((150, 0),) * 3)
    monkeypatch.setattr("flightcam.trials.tasks.task.uniform", lambda count, seed: np.full(count, 0.5 - 1e-12))
    task = RecoverTask(Study(attitudes=1), 1, DIRECT)
    while not task.done:
        task.advance(Input((key, "space") if task.error() > 4 else ()))  # 100° a second; the level-out key is dead
    assert list(task.measures().values()) == pytest.approx([degrees / 100, wrong], abs=0.01)


def test_course():
    task = CourseTask(Study(rings=2), 1, EULER)
    task.referee = Referee(
        Course((0, 0, 100), (RingEntry((0, 600, 100)), RingEntry((0, 1200, 100), roll=90)), terrain="flat")
    )
    task.flight.change(Change(place=Place((0, 0, 100))))
    while not task.done:
        task.advance(IDLE)  # straight through the first ring, and askew through the gate
    assert list(task.measures().values()) == pytest.approx([1200 / 120 + 5, 1, 0])


@pytest.mark.parametrize("name", TASKS)
def test_tasks_are_equal_for_every_scheme_and_differ_by_repeat(name):
    def content(repeat, scheme):
        task = TASK_CLASSES[name](Study(), repeat, load_scheme(scheme))
        task.flight.steps = 99
        return np.concatenate([task.goal(task.flight.state)[0], task.flight.state.angles]).tolist()

    assert content(1, "euler") == content(1, "mouse-aim") != content(2, "euler")
    assert can_do(load_scheme("look"), name) == (name != "recover")


def test_step_figures_of_a_second_order_system():
    t, damping = np.arange(1, 20_001) / 1000, 0.5
    ringing = sqrt(1 - damping**2)
    response = 1 - np.exp(-damping * t) * np.sin(ringing * t + np.arccos(damping)) / ringing
    assert step_figures(t, response) == pytest.approx((1638, 100 * np.exp(-np.pi * damping / ringing), 5289), rel=0.002)


def test_the_probe_finds_a_known_lag_delay_and_coupling(cli):
    found = {(r.input, r.attitude): r for r in probe(replace(EULER, delay_ms=200))}
    assert found["roll held", "level"][6:10] == pytest.approx((130 * log(9), 0, 200 + 130 * log(20), 0), abs=5)
    assert found["pitch held", "banked"].coupling_pct == pytest.approx(100 * np.tan(np.radians(60)))
    assert found["direction held", "near vertical"].coupling_pct == pytest.approx(100 * np.tan(np.radians(85)))
    assert max(r.coupling_pct for r in probe(load_scheme("body"))) < 1e-6
    assert "near vertical" in cli("scheme", "probe", "look", "--plot", "a.png")[1]
