"""This module has what the tasks share. A run's content depends on the study and the repeat, never on the scheme."""

from collections.abc import Iterable
from math import hypot, radians
from typing import TypeVar

from flightcam.controls.input import Input
from flightcam.controls.schemes.scheme import Scheme
from flightcam.flight.flight import Flight
from flightcam.flight.steering import Goal
from flightcam.seeded_random import uniform
from flightcam.sim.state import RATE, STEP, Place, State, World
from flightcam.tracks.recorder import Recorder
from flightcam.trials.measures import MEASURES, Tally, angle_between
from flightcam.trials.study import PRACTICE, Study

T = TypeVar("T")

WORLD = World("flat")
HIGH = Place((0.0, 0.0, 2500.0), speed=48.0, throttle=0.2)
TRACE_RATE = 10  # samples a second
ATTEMPT = radians(1)  # less input than this in all is no attempt: a knock on the desk moves a mouse that far
RANDOM_NUMBERS = 4096  # more than any run draws


class Task:
    """A task object is one run of a task, flown step by step until it is `done`.

    Each kind of task supplies `prepare`, `goal` and `measures`, and either `judge` or the whole of `fly`.
    """

    number = 0  # keeps each task's random numbers apart
    instruction = ""

    def __init__(self, study: Study, repeat: int, scheme: Scheme) -> None:
        """Prepare one run. Repeat 0 is the practice, which is shorter."""
        self.study = study
        self.practice = repeat == PRACTICE
        self.done = False
        seed = (study.seed * 64 + repeat) * 4 + self.number  # with room for 64 repeats of 4 tasks, no two are equal
        self._random_numbers = iter(uniform(RANDOM_NUMBERS, seed).tolist())
        self.flight = Flight(WORLD, self.prepare(), scheme)
        self.recorder = Recorder(self.flight, minutes=30)
        self.trace: list[float] = []  # degrees from where it should be
        self.count = 0  # targets, attitudes or rings dealt with
        self.timeouts = 0  # those of them at which the time ran out
        self.steering = 0.0  # all the turning that the pilot has asked for, in radians

    def prepare(self) -> Place:
        """Make the run's content, and say where its flight starts."""
        raise NotImplementedError

    def goal(self, state: State) -> Goal:
        """Return where the nose should point, and the right wing if that matters."""
        raise NotImplementedError

    def judge(self, given: Input) -> None:
        """Score the step that was just flown, and set `done` after the last."""
        raise NotImplementedError

    def measures(self) -> dict[str, float]:
        """Return the finished run's figures, by their names in MEASURES."""
        raise NotImplementedError

    def random(self) -> float:
        """Return the run's next seeded number, from 0 to 1."""
        number: float = next(self._random_numbers)
        return number

    def random_sign(self) -> int:
        return 1 if self.random() < 0.5 else -1

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self.random())

    @property
    def attempted(self) -> bool:
        return self.steering >= ATTEMPT

    def scores(self) -> dict[str, float]:
        """Return the measures, less those that mean nothing if the pilot did nothing."""
        measures = self.measures()
        if self.attempted:
            return measures
        return {name: value for name, value in measures.items() if not MEASURES[name].needs_attempt}

    def tally(self) -> Tally:
        return Tally(self.timeouts, self.count)

    def error(self) -> float:
        """Return how many degrees the aircraft is from its goal."""
        state = self.flight.state
        return angle_between(state.orientation[:, 1], self.goal(state).nose)

    def advance(self, given: Input) -> None:
        """Take one step of the pilot's input."""
        if given.keys:
            given = self._without_level_key(given)
        if self.flight.steps % (RATE // TRACE_RATE) == 0:
            self.trace.append(round(self.error(), 2))
        self.steering += hypot(*self.asked(given)) or self._turn_by_other_keys(given)
        self.fly(given)

    def fly(self, given: Input) -> None:
        self.recorder.add(self.flight.advance(given))
        self.judge(given)

    def asked(self, given: Input) -> list[float]:
        """Return the turn that the pilot's own input asks for in this step, before easing and assists."""
        turns = []
        for demand, top_rate in zip(self.flight.demands(given), self.flight.top_rates, strict=True):
            turns.append(demand.share * top_rate * STEP + demand.mouse_turn)
        return turns

    def _turn_by_other_keys(self, given: Input) -> float:
        """Return the last step's turn if a key is down that a Python scheme may steer by, though no axis has it."""
        if not (given.keys and self.flight.scheme.steers_by_python):
            return 0.0
        command = self.flight.command
        return hypot(command.roll, command.pitch, command.direction)

    def _without_level_key(self, given: Input) -> Input:
        """Return the input less the level-out key, which would do the pilot's work."""
        level_keys = self.flight.scheme.actions.level
        return given._replace(keys=tuple(key for key in given.keys if key not in level_keys))
