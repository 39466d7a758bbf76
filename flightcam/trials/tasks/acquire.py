"""This module has the acquire task, in which the pilot puts the nose on targets of several distances and sizes."""

from dataclasses import dataclass
from math import cos, pi, radians, sin, tau
from typing import NamedTuple

from flightcam.controls.aiming import direction_of
from flightcam.controls.input import Input
from flightcam.flight.steering import Goal
from flightcam.geometry.checks import Array
from flightcam.geometry.view import facing
from flightcam.sim.state import RATE, STEP, Place, State
from flightcam.trials.measures import AimedMovement, acquire_measures, angle_between, past
from flightcam.trials.tasks.task import ATTEMPT, HIGH, Task

DISTANCES = (10.0, 20.0, 35.0)  # degrees from one target to the next
WIDTHS = (3.5, 7.0)  # degrees
DWELL = 0.3  # seconds for which the nose must stay on a target
LIMIT = 8.0  # seconds allowed for each
PRACTICE_TARGETS = 4
NEAR_HORIZON = 0.4  # the sine of an elevation of about 24°


class Target(NamedTuple):
    """A target is a circle on the sky."""

    centre: Array  # a unit vector in the world's frame
    width: float  # degrees


@dataclass
class Approach:
    """An approach is the nose's path to the present target, so far."""

    start: Array  # where the nose was when the target appeared
    first_step: int
    steering_before: float
    steps_held: int = 0
    furthest: float = -180.0  # the most degrees that the nose has been past the centre


class AcquireTask(Task):
    """In this task targets appear one after another, each when the last is held or its time runs out."""

    number = 0
    instruction = "Put the nose on each circle, as quickly as you can, and hold it there until the next appears."

    def prepare(self) -> Place:
        count = PRACTICE_TARGETS if self.practice else self.study.targets
        sizes = [(DISTANCES[i % len(DISTANCES)], WIDTHS[i % len(WIDTHS)]) for i in range(count)]
        ahead = direction_of(0, 0)
        self.targets: list[Target] = []
        centre = ahead
        for distance, width in self.shuffled(sizes):
            centre = _next_centre(centre, radians(distance), bearing=tau * self.random())
            self.targets.append(Target(centre, width))
        self.movements: list[AimedMovement] = []
        self._approach = Approach(ahead, first_step=0, steering_before=0.0)
        return HIGH

    @property
    def target(self) -> Target:
        """Return the present target. When the run is done, this stays the last one."""
        return self.targets[min(self.count, len(self.targets) - 1)]

    @property
    def radius(self) -> float:
        return self.target.width / 2

    def goal(self, state: State) -> Goal:
        return Goal(self.target.centre)

    def judge(self, given: Input) -> None:
        """End the movement when the nose has dwelt on the target, or at the time limit."""
        approach = self._approach
        centre, width = self.targets[self.count]
        nose = self.flight.state.orientation[:, 1]
        beyond = past(approach.start, centre, nose)
        approach.furthest = max(approach.furthest, beyond)
        if angle_between(nose, centre) <= width / 2:
            approach.steps_held += 1
        else:
            approach.steps_held = 0

        hit = approach.steps_held >= DWELL * RATE
        time = (self.flight.steps - approach.first_step) * STEP
        if hit or time >= LIMIT:
            distance = angle_between(approach.start, centre)
            steered = self.steering - approach.steering_before >= ATTEMPT
            self._finish(AimedMovement(distance, width, time, beyond, approach.furthest, steered, timed_out=not hit))
            self._approach = Approach(nose, self.flight.steps, self.steering)

    def measures(self) -> dict[str, float]:
        return acquire_measures(self.movements)

    def _finish(self, movement: AimedMovement) -> None:
        self.movements.append(movement)
        if movement.timed_out:
            self.timeouts += 1
        self.count += 1
        self.done = self.count == len(self.targets)


def _next_centre(last: Array, distance: float, bearing: float) -> Array:
    """Return a centre toward `bearing`, or the opposite way if that keeps the target nearer the horizon."""
    onward = _aside(last, distance, bearing)
    if _off_horizon(onward) < NEAR_HORIZON:
        return onward
    opposite = _aside(last, distance, bearing + pi)
    return min(onward, opposite, key=_off_horizon)


def _aside(nose: Array, distance: float, bearing: float) -> Array:
    """Return the direction that is `distance` radians from the nose. A bearing of 0 is right, and π/2 is up."""
    right = sin(distance) * cos(bearing)
    ahead = cos(distance)
    up = sin(distance) * sin(bearing)
    return facing(nose) @ (right, ahead, up)


def _off_horizon(direction: Array) -> float:
    _, _, up = direction
    return float(abs(up))
