"""This module has the recover task, in which the pilot returns from unusual attitudes to level flight."""

from math import acos, degrees, hypot, pi, radians

import numpy as np

from flightcam.controls.aiming import direction_of
from flightcam.controls.input import Input
from flightcam.controls.response import clamp
from flightcam.flight.flight import Change
from flightcam.flight.steering import Goal
from flightcam.geometry.euler import recover
from flightcam.sim.state import RATE, STEP, Place, State
from flightcam.sim.step import Command, step
from flightcam.trials.tasks.task import HIGH, Task

ROLL_SPREAD = 10  # degrees either way by which an attitude differs from its kind
PITCH_SPREAD = 5
PRACTICE_ATTITUDES = 2
LEVEL = 8.0  # degrees of tilt that count as level
DWELL = 0.4  # seconds for which the aircraft must stay level
LIMIT = 10.0  # seconds allowed for each attitude
FIRST_MOVE = radians(5)  # of input
CLEAR_CHANGE = 0.5  # degrees, below which a first move has made an attitude neither better nor worse


class RecoverTask(Task):
    """This task sets one unusual attitude after another, each when the aircraft is level or the time runs out."""

    number = 2
    instruction = "You will be thrown into odd attitudes. Bring the wings and the nose level, as quickly as you can."
    KINDS = ((150, 10), (40, -80), (65, 50))  # roll and pitch: inverted, near the vertical, a banked dive

    def prepare(self) -> Place:
        count = PRACTICE_ATTITUDES if self.practice else self.study.attitudes
        kinds = [self.KINDS[i % len(self.KINDS)] for i in range(count)]
        self.places = [self._place_near(roll, pitch) for roll, pitch in self.shuffled(kinds)]
        self._times: list[float] = []
        self._wrong: list[bool] = []  # for each first move
        self._begin_attitude(first_step=0)
        return self.places[0]

    def _begin_attitude(self, first_step: int) -> None:
        self._first_step = first_step
        self._steps_held = 0
        self._first_move = [0.0, 0.0, 0.0]  # the roll, pitch and direction asked for so far

    def goal(self, state: State) -> Goal:
        """Return level flight, on whatever heading the aircraft has."""
        heading = recover(state.orientation).direction
        return Goal(nose=direction_of(0, heading), wing=direction_of(0, heading + pi / 2))

    def error(self) -> float:
        return _tilt(self.flight.state)

    def judge(self, given: Input) -> None:
        """End the attitude when the aircraft has dwelt level, or at the time limit. The dwell is not timed."""
        if hypot(*self._first_move) < FIRST_MOVE:
            self._follow_first_move(given)
        if self.error() <= LEVEL:
            self._steps_held += 1
        else:
            self._steps_held = 0

        recovered = self._steps_held >= DWELL * RATE
        time = (self.flight.steps - self._first_step) * STEP
        if recovered:
            self._times.append(time - self._steps_held * STEP)
            self._next_attitude()
        elif time >= LIMIT:
            self._times.append(time)
            self.timeouts += 1
            self._next_attitude()

    def measures(self) -> dict[str, float]:
        """Return the run's figures. An attitude with no first move counts as neither right nor wrong."""
        measures = {"recover_time_s": float(np.mean(self._times))}
        if self._wrong:
            measures["recover_wrong_way_pct"] = 100 * float(np.mean(self._wrong))
        return measures

    def _place_near(self, roll: float, pitch: float) -> Place:
        """Return a place with about these angles, banked to either side, on any heading."""
        roll = self._varied(roll, ROLL_SPREAD) * self.random_sign()
        pitch = self._varied(pitch, PITCH_SPREAD)
        direction = 360 * self.random()
        return Place(HIGH.position, roll, pitch, direction, HIGH.speed, HIGH.throttle)

    def _varied(self, angle: float, spread: float) -> float:
        return angle + 2 * spread * self.random() - spread

    def _next_attitude(self) -> None:
        self.count += 1
        self.done = self.count == len(self.places)
        self._begin_attitude(self.flight.steps)
        if not self.done:
            self.flight.change(Change(place=self.places[self.count]))

    def _follow_first_move(self, given: Input) -> None:
        """Add up the pilot's first 5° of input, and judge that move in the step that completes it."""
        self._first_move = [total + turn for total, turn in zip(self._first_move, self.asked(given), strict=True)]
        size = hypot(*self._first_move)
        if size >= FIRST_MOVE:
            roll, pitch, direction = (turn * FIRST_MOVE / size for turn in self._first_move)
            move = Command(roll, pitch, direction, throttle=0, about_body=self._turns_about_body())
            self._wrong.append(_is_wrong_way(self.places[self.count].state(), move))

    def _turns_about_body(self) -> bool:
        """Tell whether the input turns the body. Input that moves the aim marker changes the angles."""
        if self.flight.scheme.has_aim_marker:
            return self.flight.controls.aim is None
        return self.flight.scheme.turns_about_body


def _is_wrong_way(start: State, move: Command) -> bool:
    """Tell whether the move would tilt the aircraft further without bringing the nose nearer the horizon."""
    moved = step(start, move)
    tilts_further = _tilt(moved) > _tilt(start) + CLEAR_CHANGE
    nose_nearer = abs(recover(moved.orientation).pitch) < abs(start.angles.pitch) - radians(CLEAR_CHANGE)
    return tilts_further and not nose_nearer


def _tilt(state: State) -> float:
    """Return the degrees between the aircraft's up and the world's."""
    cosine = clamp(state.orientation[2, 2], -1.0, 1.0)
    return degrees(acos(cosine))
