"""Acquire: put the nose on targets of several distances and sizes."""

from math import cos, pi, radians, sin, tau

from flightcam.controls.input import Input
from flightcam.controls.steering import direction_of
from flightcam.geometry.checks import Array
from flightcam.sim.cameras import facing
from flightcam.sim.state import RATE, STEP, Place, State
from flightcam.trials.measures import Movement, acquire_measures, angle_between, past
from flightcam.trials.tasks.task import ATTEMPT, HIGH, Task


class Acquire(Task):
    number = 0
    instruction = "Put the nose on each circle, as quickly as you can, and hold it there until the next appears."
    DISTANCES, WIDTHS, DWELL, LIMIT = (10.0, 20.0, 35.0), (3.5, 7.0), 0.3, 8.0

    def prepare(self) -> Place:
        count = 4 if self.practice else self.study.targets
        sizes = sorted(
            ((self.DISTANCES[i % 3], self.WIDTHS[i % 2]) for i in range(count)), key=lambda _: next(self.chance)
        )
        self.targets, here = list[tuple[Array, float]](), direction_of(0, 0)
        for distance, width in sizes:
            way, far = tau * next(self.chance), radians(distance)
            options = [
                facing(here) @ (sin(far) * cos(way + turn), cos(far), sin(far) * sin(way + turn)) for turn in (0, pi)
            ]
            here = options[0] if abs(options[0][2]) < 0.4 else min(options, key=lambda option: abs(option[2]))
            self.targets.append((here, width))
        self.movements: list[Movement] = []
        self._from, self._began, self._held, self._furthest = direction_of(0, 0), 0, 0, -180.0
        self._steering_before = 0.0
        return HIGH

    @property
    def radius(self) -> float:
        return self.targets[min(self.count, len(self.targets) - 1)][1] / 2

    def goal(self, state: State) -> tuple[Array, Array | None]:
        return self.targets[min(self.count, len(self.targets) - 1)][0], None

    def judge(self, given: Input) -> None:
        (target, width), nose = self.targets[self.count], self.flight.state.orientation[:, 1]
        beyond, time = past(self._from, target, nose), (self.flight.steps - self._began) * STEP
        self._furthest = max(self._furthest, beyond)
        self._held = self._held + 1 if angle_between(nose, target) <= width / 2 else 0
        hit = self._held >= self.DWELL * RATE
        if hit or time >= self.LIMIT:
            distance = angle_between(self._from, target)
            steered = self.steering - self._steering_before >= ATTEMPT
            self.movements.append(Movement(distance, width, time, beyond, self._furthest, steered, not hit))
            self.timeouts += not hit
            self._steering_before = self.steering
            self._from, self._began, self._held, self._furthest = nose, self.flight.steps, 0, -180.0
            self.count += 1
            self.done = self.count == len(self.targets)

    def measures(self) -> dict[str, float]:
        return acquire_measures(self.movements)
