"""Recover: from unusual attitudes to level."""

from math import acos, degrees, hypot, pi, radians

import numpy as np

from flightcam.controls.input import Input
from flightcam.controls.steering import direction_of
from flightcam.flight.flight import Change
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import recover
from flightcam.sim.state import RATE, STEP, Place, State
from flightcam.sim.step import Command, step
from flightcam.trials.tasks.task import HIGH, Task


class Recover(Task):
    number = 2
    instruction = "You will be thrown into odd attitudes. Bring the wings and the nose level, as quickly as you can."
    KINDS = ((150, 10), (40, -80), (65, 50))  # roll and pitch: inverted, near the vertical, a banked dive
    LEVEL, DWELL, LIMIT, FIRST_MOVE = 8.0, 0.4, 10.0, radians(5)

    def prepare(self) -> Place:
        kinds = sorted(
            (self.KINDS[i % 3] for i in range(2 if self.practice else self.study.attitudes)),
            key=lambda _: next(self.chance),
        )
        self.places = [
            Place(
                HIGH.position,
                (roll + 20 * next(self.chance) - 10) * (1 if next(self.chance) < 0.5 else -1),
                pitch + 10 * next(self.chance) - 5,
                360 * next(self.chance),
                HIGH.speed,
                HIGH.throttle,
            )
            for roll, pitch in kinds
        ]
        self._times, self._wrong = list[float](), list[bool]()
        self._began, self._held, self._move = 0, 0, [0.0] * 3
        return self.places[0]

    def goal(self, state: State) -> tuple[Array, Array | None]:
        heading = recover(state.orientation).direction
        return direction_of(0, heading), direction_of(0, heading + pi / 2)

    def error(self) -> float:
        return _tilt(self.flight.state)

    def judge(self, given: Input) -> None:
        """The first move is the pilot's first 5° of input. It is wrong if, alone, it would tilt the aircraft further
        without bringing the nose nearer the horizon."""
        if hypot(*self._move) < self.FIRST_MOVE:
            self._move = [total + turn for total, turn in zip(self._move, self.asked(given), strict=True)]
            if (size := hypot(*self._move)) >= self.FIRST_MOVE:
                start, law = self.places[self.count].state(), self.flight.scheme.law
                about_body = law == "body" or (law == "aim" and not self.flight.controller.memory.aim)
                roll, pitch, direction = (turn * self.FIRST_MOVE / size for turn in self._move)
                moved = step(start, Command(roll, pitch, direction, 0, about_body))
                nose_nearer = abs(recover(moved.orientation).pitch) < abs(start.angles.pitch) - radians(0.5)
                self._wrong.append(_tilt(moved) > _tilt(start) + 0.5 and not nose_nearer)
        self._held = self._held + 1 if self.error() <= self.LEVEL else 0
        time = (self.flight.steps - self._began) * STEP
        if self._held >= self.DWELL * RATE or time >= self.LIMIT:
            self._times.append(time - self._held * STEP)
            self.timeouts += self._held < self.DWELL * RATE
            self.count += 1
            self._began, self._held, self._move, self.done = (
                self.flight.steps,
                0,
                [0.0] * 3,
                self.count == len(self.places),
            )
            if not self.done:
                self.flight.change(Change(place=self.places[self.count]))

    def measures(self) -> dict[str, float]:
        """An attitude in which the pilot made no first move counts as neither right nor wrong."""
        measures = {"recover_time_s": float(np.mean(self._times))}
        if self._wrong:
            measures["recover_wrong_way_pct"] = 100 * float(np.mean(self._wrong))
        return measures


def _tilt(state: State) -> float:
    """Degrees between the aircraft's up and the world's."""
    return degrees(acos(max(-1.0, min(1.0, state.orientation[2, 2]))))
