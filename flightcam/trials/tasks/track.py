"""Track: follow a target that is moved by a sum of sines."""

from math import radians, sin, tau

from flightcam.controls.input import Input
from flightcam.controls.steering import direction_of
from flightcam.geometry.checks import Array
from flightcam.sim.state import RATE, STEP, Place, State
from flightcam.trials.measures import ON_TARGET, track_measures
from flightcam.trials.tasks.task import HIGH, Task


class Track(Task):
    number = 1
    instruction = "Keep the nose inside the moving circle."
    SINES = ((0.07, 11.0), (0.13, 6.0), (0.23, 3.0), (0.37, 1.4))  # hertz and degrees; no one is a multiple of another
    LEAD_IN = 1.0  # seconds that are not scored
    radius = ON_TARGET

    def prepare(self) -> Place:
        self._phases = [[tau * next(self.chance) for _ in self.SINES] for _ in range(2)]
        self._errors, self._efforts = list[float](), list[float]()
        return HIGH

    def goal(self, state: State) -> tuple[Array, Array | None]:
        time = self.flight.time
        pitch, direction = (
            sum(
                radians(size) * (sin(tau * hertz * time + phase) - sin(phase))
                for (hertz, size), phase in zip(self.SINES, phases, strict=True)
            )
            for phases in self._phases
        )
        return direction_of(0.6 * pitch, direction), None

    def judge(self, given: Input) -> None:
        if self.flight.steps > self.LEAD_IN * RATE:
            self._errors.append(self.error())
            self._efforts.append(
                sum(
                    abs(turn) / STEP / (channel.top_rate or 1)
                    for turn, channel in zip(self.asked(given), self.flight.controller.channels, strict=False)
                )
            )
        self.done = self.flight.time >= self.LEAD_IN + self.study.track_seconds * (0.6 if self.practice else 1)

    def measures(self) -> dict[str, float]:
        return track_measures(self._errors, self._efforts)
