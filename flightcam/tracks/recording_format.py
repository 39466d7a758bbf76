"""This module defines what a recording holds, and writes its lines. docs/recordings.md has the format."""

import re
from collections.abc import Iterable
from math import degrees

import msgspec
from msgspec import Struct

from flightcam.controls.controller_state import ControllerState
from flightcam.controls.input import IDLE, Input
from flightcam.controls.schemes.scheme import Feel, Scheme
from flightcam.flight.flight import Flight, StepResult
from flightcam.geometry.euler import Euler, yxz_matrix
from flightcam.sim.state import RATE, Place, State, Vector, World, place_of

# Format 4 has no camera or Python file in a scheme, 3 no mesh for a map, 2 no maps, and 1 no column `others`.
VERSION = 5
MARK = "# flightcam recording"
POSE_COLUMNS = ("time", "x", "y", "z", "roll", "pitch", "direction", "speed")
COLUMNS = (*POSE_COLUMNS, *Input._fields, "event")
_JSON_STRING = r'"(?:[^"\\]|\\.)*"'


class Resume(Struct, frozen=True):
    """This holds what a Place leaves out, so that a recording cut from a flight can be flown again to the last bit."""

    radians: Vector
    memory: ControllerState


class Setup(Struct, frozen=True, omit_defaults=True):
    """A setup is all that is needed to fly a recording again, besides its input."""

    world: World
    start: Place
    scheme: Scheme
    feel: Feel
    resume: Resume | None = None

    def flight(self) -> Flight:
        """Return a new flight, just as the recorded one was before its first step."""
        flight = Flight(self.world, self.start, self.scheme, self.feel)
        if self.resume:
            angles = Euler(*self.resume.radians)
            flight.state = flight.state._replace(angles=angles, orientation=yxz_matrix(*angles), speed=self.start.speed)
            flight.previous = flight.state
            flight.restore_controls(self.resume.memory)
        return flight


def setup_to_resume(flight: Flight) -> Setup:
    """Return the setup of a recording that begins in the middle of this flight."""
    resume = Resume(flight.state.angles, flight.controls_snapshot())
    return Setup(flight.world, place_of(flight.state), flight.scheme, flight.feel, resume)


def head_text(setup: Setup, start: State, note: str = "") -> str:
    """Return the `#` lines, the header and row 0."""
    lines = [f"{MARK},{VERSION}"]
    for name, value in msgspec.structs.asdict(setup).items():
        if value:
            lines.append(f"# {name},{_json_cell(value)}")
    if note:
        lines.append(f"# note,{note}")
    lines.append(",".join(COLUMNS))
    first_row = row_text(StepResult(change=None, given=IDLE, state=start, crashed=False))
    return "\n".join(lines) + "\n" + with_times([first_row], first=0)


def row_text(stepped: StepResult) -> str:
    """Return a step's row, without its time."""
    state = stepped.state
    keys, *analog, readings = stepped.given
    pose = ",".join(map(repr, (*state.position, *map(degrees, state.angles), state.speed)))
    numbers = ",".join([repr(value) if value else "0" for value in analog])
    others = " ".join([f"{name}={value!r}" for name, value in readings])
    event = _json_cell(stepped.change) if stepped.change else ""
    return f"{pose},{' '.join(keys)},{numbers},{others},{event}\n"


def with_times(rows: Iterable[str], first: int) -> str:
    """Join the rows, each behind its time. `first` is the number of the first row's step."""
    return "".join([f"{step / RATE!r},{row}" for step, row in enumerate(rows, first)])


def _json_cell(value: object) -> str:
    """Return a value as JSON in one CSV cell.

    Separators inside its strings are escaped. So no spreadsheet, whatever its separator, can find a cell that starts
    with a user's text and run it as a formula.
    """

    def escape(string: re.Match[str]) -> str:
        return string[0].replace(",", r"\u002c").replace(";", r"\u003b")

    text = re.sub(_JSON_STRING, escape, msgspec.json.encode(value).decode())
    return '"' + text.replace('"', '""') + '"'
