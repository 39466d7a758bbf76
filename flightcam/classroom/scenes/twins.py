"""One input drives an Euler aircraft and a Rodrigues one, through the game's own flight step."""

from functools import cache

from msgspec.structs import replace

from flightcam.classroom.figure import Figure, Moment, Row, Scene, Text
from flightcam.classroom.parts import add_aircraft, reading, world_pane
from flightcam.controls.input import Input
from flightcam.controls.scheme_file import load_scheme
from flightcam.flight.flight import Flight
from flightcam.geometry.axis_angle import turn_between
from flightcam.geometry.checks import Array
from flightcam.sim.state import RATE, Place, World

SCRIPT = (("", 0.3), ("s", 1.635), ("", 1.065), ("e", 1.5), ("", 1.5))  # a key, and for how many seconds
SCRIPT_WORDS = {"": "hands off", "s": "pulling up", "e": "turning right"}


class Twins:
    """The same keys and rates; only the law differs. They hover, since only their turning matters."""

    def __init__(self) -> None:
        scheme, start = load_scheme("euler"), Place((0.0, 0.0, 10_000.0), speed=0.0, throttle=0.0)
        self._flights = [Flight(World("flat"), start, each) for each in (scheme, replace(scheme, law="body"))]

    @property
    def orientations(self) -> tuple[Array, Array]:
        return self._flights[0].state.orientation, self._flights[1].state.orientation

    def advance(self, given: Input) -> None:
        for flight in self._flights:
            flight.advance(given)


@cache
def _scripted() -> list[tuple[str, tuple[Array, Array]]]:
    twins, steps = Twins(), []
    for key, seconds in SCRIPT:
        for _ in range(round(seconds * RATE)):
            twins.advance(Input((key,) if key else ()))
            steps.append((key, twins.orientations))
    return steps


def build(moment: Moment) -> Figure:
    key, scripted = _scripted()[min(round(moment.values["time"] * RATE), len(_scripted()) - 1)]
    orientations = moment.flown or scripted
    panes = [world_pane("Euler: adds to three angles"), world_pane("Rodrigues: turns about its own axes")]
    for pane, orientation in zip(panes, orientations, strict=True):
        add_aircraft(pane, orientation, "XYZ")
    doing = "W A S D Q E fly both" if moment.flown or "fly" in moment.show else SCRIPT_WORDS[key]
    apart: Row = reading("angle between them", moment.angle(turn_between(*orientations)[1]), "accent")
    return Figure(panes, ((Text(doing),), apart), wide=True)


SCENE = Scene(build, ("time",), ("fly",))
