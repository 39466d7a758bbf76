"""A simulated pilot: it sees late, and its hands shake. It shows how a scheme behaves, not what people prefer."""

import zlib
from collections import deque

import numpy as np

from flightcam.controls.input import Input
from flightcam.flight.autopilot import rates_toward
from flightcam.flight.hands import Hands
from flightcam.geometry.euler import pitch_and_direction, wrap
from flightcam.sim.state import RATE, STEP
from flightcam.trials.tasks.recover import Recover
from flightcam.trials.tasks.task import Task

GLANCE = 4  # steps between two looks
KEY_STEPS = 8  # the shortest tap


class Pilot:
    def __init__(self, participant: str, task: Task, run: str) -> None:
        """The participant's ID sets its reaction time, boldness and shakiness; `run` sets the shakes themselves."""
        traits = np.random.default_rng(zlib.crc32(participant.encode(errors="replace")))
        reaction, self._gain, self._shake = traits.uniform((0.16, 1.6, 0.1), (0.26, 2.3, 0.25)).tolist()
        self._chance = np.random.default_rng(zlib.crc32(f"{participant} {run}".encode(errors="replace")))
        self._task, self._hands = task, Hands(task.flight, ("mouse", "cursor", "keys", "pad", "stick"), KEY_STEPS)
        self._intended = deque([[0.0] * 3] * round(reaction * RATE / GLANCE))
        self._tremor, self._rates = np.zeros(3), [0.0] * 3
        self._aims = task.flight.scheme.law == "aim" and all(
            self._hands.sources[i][0].startswith("mouse") for i in (1, 2)
        )

    def input(self) -> Input:
        if self._task.flight.steps % GLANCE == 0:
            self._intended.append(self._intention())
            self._tremor += 0.25 * (2.6 * self._chance.standard_normal(3) - self._tremor)
            rates = np.array(self._intended.popleft())
            noise = self._tremor * (self._shake * np.abs(rates) + 0.012)  # it grows with effort
            self._rates = (rates + noise).tolist()
        if self._aims:
            return Input(
                (), **{self._hands.sources[i][0]: self._hands.counts(i, self._rates[i] * STEP) for i in (1, 2)}
            )
        return self._hands.ask(self._rates, lean=not isinstance(self._task, Recover))  # there they are on its side

    def _intention(self) -> list[float]:
        flight = self._task.flight
        target, wing = self._task.goal(flight.state)
        if not self._aims:
            return rates_toward(flight, flight.state, target, wing, self._gain)
        marker = flight.controller.memory.aim or flight.state.angles[1:]
        return [
            0.0,
            *(self._gain * wrap(new - old) for new, old in zip(pitch_and_direction(target), marker, strict=True)),
        ]


def fly_task(task: Task, participant: str, run: str) -> None:
    pilot = Pilot(participant, task, run)
    while not task.done:
        task.advance(pilot.input())
