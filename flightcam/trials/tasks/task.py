"""What the tasks share. A run's content depends on the study and the repeat alone, so it is equal for every scheme."""

from math import hypot, radians

from flightcam.chance import uniform
from flightcam.controls.input import Input
from flightcam.controls.scheme import Scheme
from flightcam.flight.flight import Flight
from flightcam.geometry.checks import Array
from flightcam.sim.state import RATE, STEP, Place, State, World
from flightcam.tracks.recorder import Recorder
from flightcam.trials.measures import MEASURES, Tally, angle_between
from flightcam.trials.study import Study

WORLD = World("flat")
HIGH = Place((0.0, 0.0, 2500.0), speed=48.0, throttle=0.2)
TRACE_RATE = 10  # samples a second
ATTEMPT = radians(1)  # less input than this in all is no attempt: a knock on the desk moves a mouse that far


class Task:
    number = 0  # keeps each task's random numbers apart
    instruction = ""

    def __init__(self, study: Study, repeat: int, scheme: Scheme) -> None:
        """Repeat 0 is the practice, which is shorter."""
        self.study, self.practice, self.done = study, repeat == 0, False
        seed = (study.seed * 64 + repeat) * 4 + self.number
        self.chance = iter(uniform(4096, seed).tolist())
        self.flight = Flight(WORLD, self.prepare(), scheme)
        self.recorder = Recorder(self.flight, minutes=30)
        self.trace: list[float] = []  # degrees from where it should be
        self.count = 0  # targets, attitudes or rings dealt with
        self.timeouts = 0  # those of them at which the time ran out
        self.steering = 0.0  # all the turning that the pilot has asked for, in radians

    def prepare(self) -> Place:
        raise NotImplementedError

    def goal(self, state: State) -> tuple[Array, Array | None]:
        """Where the nose should point, and the right wing if that matters."""
        raise NotImplementedError

    def judge(self, given: Input) -> None:
        raise NotImplementedError

    def measures(self) -> dict[str, float]:
        raise NotImplementedError

    @property
    def attempted(self) -> bool:
        return self.steering >= ATTEMPT

    def scores(self) -> dict[str, float]:
        """The measures, less those that mean nothing if the pilot did nothing."""
        measures = self.measures()
        return {name: measures[name] for name in measures if self.attempted or not MEASURES[name].needs_attempt}

    def tally(self) -> Tally:
        return Tally(self.timeouts, self.count)

    def error(self) -> float:
        return angle_between(self.flight.state.orientation[:, 1], self.goal(self.flight.state)[0])

    def advance(self, given: Input) -> None:
        """The level-out key would do the pilot's work, so it is taken away."""
        if given.keys:
            given = given._replace(keys=tuple(key for key in given.keys if key not in self.flight.scheme.actions.level))
        if self.flight.steps % (RATE // TRACE_RATE) == 0:
            self.trace.append(round(self.error(), 2))
        self.steering += hypot(*self.asked(given))
        self.fly(given)

    def fly(self, given: Input) -> None:
        self.recorder.add(self.flight.advance(given))
        self.judge(given)

    def asked(self, given: Input) -> list[float]:
        """The turn that the pilot's own input asks for in this step, before easing and assists."""
        readings = [(channel, *channel.read(given)) for channel in self.flight.controller.channels[:3]]
        return [share * channel.top_rate * STEP + direct for channel, _, share, direct in readings]
