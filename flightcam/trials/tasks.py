"""The four tasks. A run's content depends on the study and the repeat alone, so it is equal for every scheme."""

from math import acos, cos, degrees, hypot, pi, radians, sin, tau

import numpy as np

from flightcam.controls.autopilot import line_through
from flightcam.controls.flight import Change, Flight
from flightcam.controls.input import Input
from flightcam.controls.racing import race_step
from flightcam.controls.scheme import Scheme
from flightcam.controls.steering import direction_of
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import recover
from flightcam.sim.cameras import facing
from flightcam.sim.course import Course, RingEntry, start_of
from flightcam.sim.referee import PENALTY, Referee
from flightcam.sim.relief import uniform
from flightcam.sim.state import RATE, STEP, Place, State, World
from flightcam.sim.step import Command, step
from flightcam.tracks.recorder import Recorder
from flightcam.trials.measures import ON_TARGET, Movement, acquire_measures, angle_between, past, track_measures
from flightcam.trials.study import Study, TaskName

WORLD = World("flat")
HIGH = Place((0.0, 0.0, 2500.0), speed=48.0, throttle=0.2)
TRACE_RATE = 10  # samples a second


class Task:
    instruction = ""

    def __init__(self, study: Study, repeat: int, scheme: Scheme) -> None:
        """Repeat 0 is the practice, which is shorter."""
        self.study, self.practice, self.done = study, repeat == 0, False
        seed = (study.seed * 64 + repeat) * 4 + list(TASK_CLASSES.values()).index(type(self))
        self.chance = iter(uniform(4096, seed).tolist())
        self.flight = Flight(WORLD, self.prepare(), scheme)
        self.recorder = Recorder(self.flight, minutes=30)
        self.trace: list[float] = []  # degrees from where it should be
        self.count = 0  # targets, attitudes or rings dealt with

    def prepare(self) -> Place:
        raise NotImplementedError

    def goal(self, state: State) -> tuple[Array, Array | None]:
        """Where the nose should point, and the right wing if that matters."""
        raise NotImplementedError

    def judge(self, given: Input) -> None:
        raise NotImplementedError

    def measures(self) -> dict[str, float]:
        raise NotImplementedError

    def error(self) -> float:
        return angle_between(self.flight.state.orientation[:, 1], self.goal(self.flight.state)[0])

    def advance(self, given: Input) -> None:
        """The level-out key would do the pilot's work, so it is taken away."""
        if given.keys:
            given = given._replace(keys=tuple(key for key in given.keys if key not in self.flight.scheme.actions.level))
        if self.flight.steps % (RATE // TRACE_RATE) == 0:
            self.trace.append(round(self.error(), 2))
        self.fly(given)

    def fly(self, given: Input) -> None:
        self.recorder.add(self.flight.advance(given))
        self.judge(given)

    def asked(self, given: Input) -> list[float]:
        """The turn that the pilot's own input asks for in this step, before easing and assists."""
        readings = [(channel, *channel.read(given)) for channel in self.flight.controller.channels[:3]]
        return [share * channel.top_rate * STEP + direct for channel, _, share, direct in readings]


class Acquire(Task):
    instruction = "Put the nose on each circle, as quickly as you can, and hold it there until the next appears."
    DISTANCES, WIDTHS, DWELL, LIMIT = (10.0, 20.0, 35.0), (3.5, 7.0), 0.3, 8.0

    def prepare(self) -> Place:
        count = 4 if self.practice else self.study.targets
        sizes = sorted(((self.DISTANCES[i % 3], self.WIDTHS[i % 2]) for i in range(count)), key=lambda _: next(self.chance))
        self.targets, here = list[tuple[Array, float]](), direction_of(0, 0)
        for distance, width in sizes:
            way, far = tau * next(self.chance), radians(distance)
            options = [facing(here) @ (sin(far) * cos(way + turn), cos(far), sin(far) * sin(way + turn)) for turn in (0, pi)]
            here = options[0] if abs(options[0][2]) < 0.4 else min(options, key=lambda option: abs(option[2]))
            self.targets.append((here, width))
        self.movements: list[Movement] = []
        self._from, self._began, self._held, self._furthest = direction_of(0, 0), 0, 0, -180.0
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
        if self._held >= self.DWELL * RATE or time >= self.LIMIT:
            self.movements.append(Movement(angle_between(self._from, target), width, time, beyond, self._furthest))
            self._from, self._began, self._held, self._furthest = nose, self.flight.steps, 0, -180.0
            self.count += 1
            self.done = self.count == len(self.targets)

    def measures(self) -> dict[str, float]:
        return acquire_measures(self.movements)


class Track(Task):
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
        pitch, direction = (sum(radians(size) * (sin(tau * hertz * time + phase) - sin(phase))
                                for (hertz, size), phase in zip(self.SINES, phases, strict=True)) for phases in self._phases)
        return direction_of(0.6 * pitch, direction), None

    def judge(self, given: Input) -> None:
        if self.flight.steps > self.LEAD_IN * RATE:
            self._errors.append(self.error())
            self._efforts.append(sum(abs(turn) / STEP / (channel.top_rate or 1) for turn, channel in
                                     zip(self.asked(given), self.flight.controller.channels, strict=False)))
        self.done = self.flight.time >= self.LEAD_IN + self.study.track_seconds * (0.6 if self.practice else 1)

    def measures(self) -> dict[str, float]:
        return track_measures(self._errors, self._efforts)


class Recover(Task):
    instruction = "You will be thrown into odd attitudes. Bring the wings and the nose level, as quickly as you can."
    KINDS = ((150, 10), (40, -80), (65, 50))  # roll and pitch: inverted, near the vertical, a banked dive
    LEVEL, DWELL, LIMIT, FIRST_MOVE = 8.0, 0.4, 10.0, radians(5)

    def prepare(self) -> Place:
        kinds = sorted((self.KINDS[i % 3] for i in range(2 if self.practice else self.study.attitudes)), key=lambda _: next(self.chance))
        self.places = [Place(HIGH.position, (roll + 20 * next(self.chance) - 10) * (1 if next(self.chance) < 0.5 else -1),
                             pitch + 10 * next(self.chance) - 5, 360 * next(self.chance), HIGH.speed, HIGH.throttle) for roll, pitch in kinds]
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
        if len(self._wrong) == self.count:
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
            self.count += 1
            self._began, self._held, self._move, self.done = self.flight.steps, 0, [0.0] * 3, self.count == len(self.places)
            self._wrong += [False] * (self.count - len(self._wrong))
            if not self.done:
                self.flight.change(Change(place=self.places[self.count]))

    def measures(self) -> dict[str, float]:
        return {"recover_time_s": float(np.mean(self._times)), "recover_wrong_way_pct": 100 * float(np.mean(self._wrong))}


def _tilt(state: State) -> float:
    """Degrees between the aircraft's up and the world's."""
    return degrees(acos(max(-1.0, min(1.0, state.orientation[2, 2]))))


class RingRun(Task):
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

    def measures(self) -> dict[str, float]:
        unreached = len(self.referee.rings) - self.count
        return {"course_time_s": self.referee.time + PENALTY * unreached, "course_misses": self.referee.misses + unreached,
                "course_crashes": self.referee.crashes}


TASK_CLASSES: dict[TaskName, type[Task]] = {"acquire": Acquire, "track": Track, "recover": Recover, "course": RingRun}


def can_do(scheme: Scheme, task: TaskName) -> bool:
    """Whether the scheme can make the turns that the task needs at all."""
    def turns(name: str) -> bool:
        axis = scheme.axis(name)
        return bool(axis.rate and (axis.analog or all(scheme.keys(name))) and axis.limits[0] < axis.limits[1])

    if task == "recover":
        return turns("pitch") and turns("roll")
    return turns("pitch") and (turns("direction") or (turns("roll") and (scheme.law != "euler" or scheme.assists.bank_turn > 0)))
