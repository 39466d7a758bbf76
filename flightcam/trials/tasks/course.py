"""Course: a short run of rings."""

from math import cos, radians, sin

from flightcam.controls.input import Input
from flightcam.flight.autopilot import line_through
from flightcam.flight.course import Course, RingEntry, start_of
from flightcam.flight.racing import race_step
from flightcam.flight.referee import PENALTY, Referee
from flightcam.geometry.checks import Array
from flightcam.sim.state import Place, State
from flightcam.trials.measures import Tally
from flightcam.trials.tasks.task import Task


class RingRun(Task):
    number = 3
    instruction = "Fly through the rings as quickly as you can. A miss or a crash costs 5 seconds."
    LEG, LIMIT = 450.0, 20.0  # metres between rings, and seconds allowed for each

    def prepare(self) -> Place:
        x, y, side, rings = 0.0, 0.0, 1 if next(self.chance) < 0.5 else -1, []
        for i in range(2 if self.practice else self.study.rings):
            heading = side * (-1) ** i * radians(8 + 14 * next(self.chance))
            x, y = x + self.LEG * sin(heading), y + self.LEG * cos(heading)
            rings.append(RingEntry((x, y, 45 + 110 * next(self.chance))))
        course = Course((0.0, 0.0, 100.0), tuple(rings), terrain="flat", radius=30.0)
        self.referee = Referee(course)
        return start_of(course)

    def goal(self, state: State) -> tuple[Array, Array | None]:
        return line_through(self.referee, state)

    def fly(self, given: Input) -> None:
        race_step(self.flight, self.referee, given, self.recorder.add)
        self.count = len(self.referee.splits)
        self.done = self.referee.finished or self.flight.time >= self.LIMIT * len(self.referee.rings)

    def tally(self) -> Tally:
        rings = len(self.referee.rings)
        return Tally(rings - self.count, rings)

    def measures(self) -> dict[str, float]:
        unreached = len(self.referee.rings) - self.count
        return {
            "course_time_s": self.referee.time + PENALTY * unreached,
            "course_misses": self.referee.misses + unreached,
            "course_crashes": self.referee.crashes,
        }
