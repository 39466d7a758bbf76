"""This module has the track task, in which the pilot follows a target that is moved by a sum of sines."""

from math import radians, sin, tau

from flightcam.controls.aiming import direction_of
from flightcam.controls.input import Input
from flightcam.flight.steering import Goal
from flightcam.sim.state import RATE, STEP, Place, State
from flightcam.trials.measures import ON_TARGET, track_measures
from flightcam.trials.tasks.task import HIGH, Task

LEAD_IN = 1.0  # seconds that are not scored
PRACTICE_SHARE = 0.6  # of a scored run's length
PITCH_SHARE = 0.6  # the target moves up and down by this share of its sway from side to side


class TrackTask(Task):
    """In this task a target wanders for a fixed time, and the nose's distance from it is taken at every step."""

    number = 1
    instruction = "Keep the nose inside the moving circle."
    SINES = ((0.07, 11.0), (0.13, 6.0), (0.23, 3.0), (0.37, 1.4))  # hertz and degrees; no one is a multiple of another
    radius = ON_TARGET

    def prepare(self) -> Place:
        self._pitch_phases = [tau * self.random() for _ in self.SINES]
        self._direction_phases = [tau * self.random() for _ in self.SINES]
        self._scored_seconds = self.study.track_seconds
        if self.practice:
            self._scored_seconds *= PRACTICE_SHARE
        self._errors: list[float] = []
        self._efforts: list[float] = []
        return HIGH

    def goal(self, state: State) -> Goal:
        time = self.flight.time
        pitch = PITCH_SHARE * self._sway(time, self._pitch_phases)
        direction = self._sway(time, self._direction_phases)
        return Goal(direction_of(pitch, direction))

    def judge(self, given: Input) -> None:
        if self.flight.steps > LEAD_IN * RATE:
            self._errors.append(self.error())
            self._efforts.append(self._effort(given))
        self.done = self.flight.time >= LEAD_IN + self._scored_seconds

    def measures(self) -> dict[str, float]:
        return track_measures(self._errors, self._efforts)

    def _sway(self, time: float, phases: list[float]) -> float:
        """Return the sum of the sines, in radians. Each is shifted to start from 0, so the target starts dead ahead."""
        return sum(
            radians(size) * (sin(tau * hertz * time + phase) - sin(phase))
            for (hertz, size), phase in zip(self.SINES, phases, strict=True)
        )

    def _effort(self, given: Input) -> float:
        """Return the sum of the three axes' input in this step, each as a share of its top rate."""
        top_rates = self.flight.top_rates
        turns = self.asked(given)
        return sum(abs(turn) / STEP / (top_rates[axis] or 1) for axis, turn in enumerate(turns))
