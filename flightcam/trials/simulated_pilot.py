"""This module simulates a pilot with a reaction time and a tremor. It cannot tell what people would prefer."""

import zlib
from collections import deque

import numpy as np

from flightcam.controls.input import Input
from flightcam.controls.schemes.scheme import DIRECTION, PITCH
from flightcam.flight.inverse_controls import InverseControls
from flightcam.flight.steering import rates_toward
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import pitch_and_direction, wrap
from flightcam.sim.state import RATE, STEP
from flightcam.trials.tasks.recover import RecoverTask
from flightcam.trials.tasks.task import Task

DEVICES = ("mouse", "cursor", "keyboard", "pad", "stick")  # in the order that it prefers them
STEPS_PER_LOOK = 4  # steps between two looks
KEY_STEPS = 8  # the shortest tap

TREMOR_EASE = 0.25  # at each look, the tremor moves this share of the way to a fresh jolt
JOLT = 2.6  # the standard deviation of a jolt, which after that easing leaves the tremor's near 1
SHAKE_AT_REST = 0.012  # radians a second


class SimulatedPilot:
    """A simulated pilot flies one run of a task, with rates that it chose a reaction time ago."""

    def __init__(self, participant: str, task: Task, run: str) -> None:
        """Make a pilot whose ID sets its reaction time, gain and tremor. `run` seeds the noise itself."""
        traits = np.random.default_rng(_seed_of(participant))
        reaction = traits.uniform(0.16, 0.26)  # seconds
        self._gain = traits.uniform(1.6, 2.3)  # per second
        self._shake = traits.uniform(0.1, 0.25)  # as a share of the rate
        self._random = np.random.default_rng(_seed_of(f"{participant} {run}"))

        self._task = task
        self._controls = InverseControls(task.flight, DEVICES, KEY_STEPS)
        has_mouse = all(self._controls.turns_by_mouse(axis) for axis in (PITCH, DIRECTION))
        self._moves_marker = task.flight.scheme.has_aim_marker and has_mouse
        self._allows_for_assists = not isinstance(task, RecoverTask)  # in a recovery, the assists are on its side

        looks_behind = round(reaction * RATE / STEPS_PER_LOOK)
        self._intended = deque([[0.0, 0.0, 0.0]] * looks_behind)  # rates on their way from the eye to the hand
        self._tremor = np.zeros(3)
        self._rates = [0.0, 0.0, 0.0]

    def input(self) -> Input:
        if self._task.flight.steps % STEPS_PER_LOOK == 0:
            self._intended.append(self._intention())
            self._rates = self._shaken(self._intended.popleft())
        if self._moves_marker:
            return self._mouse_input()
        return self._controls.ask(self._rates, allow_for_assists=self._allows_for_assists)

    def _intention(self) -> list[float]:
        """Return the roll, pitch and direction rates that the pilot wants, from what it sees at this moment."""
        flight = self._task.flight
        goal = self._task.goal(flight.state)
        if self._moves_marker:
            return self._marker_rates(goal.nose)
        return rates_toward(flight, self._controls.top_rates, goal, self._gain)

    def _marker_rates(self, target: Array) -> list[float]:
        """Return the rates that move the aim marker to the target. The aircraft follows the marker."""
        flight = self._task.flight
        angles = flight.state.angles
        marker_pitch, marker_direction = flight.controls.aim or (angles.pitch, angles.direction)
        pitch, direction = pitch_and_direction(target)
        return [0.0, self._gain * wrap(pitch - marker_pitch), self._gain * wrap(direction - marker_direction)]

    def _shaken(self, intended: list[float]) -> list[float]:
        """Return the rates with noise, which grows with effort."""
        jolt = JOLT * self._random.standard_normal(3)
        self._tremor += TREMOR_EASE * (jolt - self._tremor)
        rates = np.array(intended)
        noise = self._tremor * (self._shake * np.abs(rates) + SHAKE_AT_REST)
        shaken: list[float] = (rates + noise).tolist()
        return shaken

    def _mouse_input(self) -> Input:
        counts = {}
        for axis in (PITCH, DIRECTION):
            source = self._controls.sources[axis]
            counts[source.name] = self._controls.counts(axis, self._rates[axis] * STEP)
        return self._controls.input([], counts)


def _seed_of(text: str) -> int:
    return zlib.crc32(text.encode(errors="replace"))


def fly_task(task: Task, participant: str, run: str) -> None:
    """Let a simulated pilot fly the task to its end."""
    pilot = SimulatedPilot(participant, task, run)
    while not task.done:
        task.advance(pilot.input())
