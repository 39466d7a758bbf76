"""This module flies a race under a referee, and derives the medals from the autopilot's time."""

from collections.abc import Callable
from functools import lru_cache

from flightcam.controls.input import Input
from flightcam.controls.schemes.files import load_scheme
from flightcam.controls.schemes.scheme import Scheme
from flightcam.flight.flight import Change, Flight, StepResult
from flightcam.races.autopilot import Autopilot
from flightcam.races.course import Course, start_of
from flightcam.races.rules import Referee, Ruling

MEDALS = {"gold": 1.05, "silver": 1.25, "bronze": 1.6}  # times the autopilot's time under `arcade`
GIVE_UP = 10  # crashes and misses beyond one a ring, after which the autopilot stops
PATIENCE = 120  # seconds with no ring, after which it stops too


def race_step(
    flight: Flight, referee: Referee, given: Input, record: Callable[[StepResult], None] | None = None
) -> Ruling | None:
    """Fly one step and have it judged. The aircraft is put wherever the ruling says."""
    stepped = flight.advance(given)
    if record:
        record(stepped)
    ruling = referee.judge(flight.previous, flight.state, stepped.crashed)
    if ruling and ruling.place:
        flight.change(Change(place=ruling.place))
    return ruling


def fly_course(course: Course, scheme: Scheme) -> Referee:
    """Let the autopilot fly the course with no window, and return the referee of that run."""
    flight = Flight(course.world, start_of(course), scheme)
    referee = Referee(course)
    autopilot = Autopilot(flight, referee)
    while not referee.finished and not should_give_up(referee):
        race_step(flight, referee, autopilot.input())
    return referee


def should_give_up(referee: Referee) -> bool:
    """Tell whether the autopilot has made too many faults, or gone too long without a ring."""
    faults = referee.crashes + referee.misses
    if faults > len(referee.splits) + GIVE_UP:
        return True
    last_split = max(referee.splits, default=0)
    return referee.time > PATIENCE + last_split


@lru_cache(maxsize=16)
def medal_times(course: Course) -> dict[str, float]:
    """Return the time to beat for each medal. There are none for a course that the autopilot cannot finish."""
    par = course.par_s
    if par is None:
        referee = fly_course(course, load_scheme("arcade"))
        if not referee.finished:
            return {}
        par = referee.time
    return {medal: round(par * share, 1) for medal, share in MEDALS.items()}


def medal_for(course: Course, time: float) -> str | None:
    """Return the best medal that the time earns, if any."""
    for medal, limit in medal_times(course).items():
        if time <= limit:
            return medal
    return None
