"""This module has the course task, which is a short run of rings."""

from math import cos, radians, sin

from flightcam.controls.input import Input
from flightcam.flight.steering import Goal
from flightcam.races.autopilot import line_through
from flightcam.races.course import Course, RingEntry, start_of
from flightcam.races.race import race_step
from flightcam.races.rules import PENALTY, Referee
from flightcam.sim.state import Place, State
from flightcam.trials.measures import Tally
from flightcam.trials.tasks.task import Task

START = (0.0, 0.0, 100.0)
RADIUS = 30.0  # metres
LEG = 450.0  # metres between rings
MIN_HEADING, GREATEST_HEADING = 8, 22  # degrees to either side of north
LOWEST_RING, HIGHEST_RING = 45, 155  # metres
LIMIT = 20.0  # seconds allowed for each ring
PRACTICE_RINGS = 2


class CourseTask(Task):
    """This task is a zigzag of low rings over the plain, under the rules of a race."""

    number = 3
    instruction = "Fly through the rings as quickly as you can. A miss or a crash costs 5 seconds."

    def prepare(self) -> Place:
        count = PRACTICE_RINGS if self.practice else self.study.rings
        course = Course(START, self._zigzag(count), terrain="flat", radius=RADIUS)
        self.referee = Referee(course)
        return start_of(course)

    def goal(self, state: State) -> Goal:
        return line_through(self.referee, state)

    def fly(self, given: Input) -> None:
        race_step(self.flight, self.referee, given, self.recorder.add)
        self.count = len(self.referee.splits)
        out_of_time = self.flight.time >= LIMIT * len(self.referee.rings)
        self.done = self.referee.finished or out_of_time

    def tally(self) -> Tally:
        return Tally(timeouts=self._unreached(), goals=len(self.referee.rings))

    def measures(self) -> dict[str, float]:
        """Return the run's figures. A ring that was never reached counts as missed."""
        return {
            "course_time_s": self.referee.time + PENALTY * self._unreached(),
            "course_misses": self.referee.misses + self._unreached(),
            "course_crashes": self.referee.crashes,
        }

    def _unreached(self) -> int:
        return len(self.referee.rings) - self.count

    def _zigzag(self, count: int) -> tuple[RingEntry, ...]:
        """Return rings whose legs run east and west of north by turns."""
        x, y, _ = START
        side = self.random_sign()
        rings = []
        for _ in range(count):
            heading = side * radians(self._random_between(MIN_HEADING, GREATEST_HEADING))
            x += LEG * sin(heading)
            y += LEG * cos(heading)
            z = self._random_between(LOWEST_RING, HIGHEST_RING)
            rings.append(RingEntry((x, y, z)))
            side = -side
        return tuple(rings)

    def _random_between(self, low: float, high: float) -> float:
        return low + (high - low) * self.random()
