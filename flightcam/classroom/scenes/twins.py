"""This scene gives one input to an Euler aircraft and a Rodrigues one, through the game's own flight step."""

from functools import cache
from typing import NamedTuple

from msgspec.structs import replace

from flightcam.classroom.gimbal_rings import rings_of
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import MIDDLE, OUTER, add_body_axes, angle_between, world_pane
from flightcam.controls.input import Input
from flightcam.controls.schemes.files import load_scheme
from flightcam.conventions.words import angle_name
from flightcam.figures.board import Text
from flightcam.figures.page import Figure
from flightcam.figures.pane import Pane
from flightcam.flight.flight import Flight
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.sim.state import RATE, Place, World


class Action(NamedTuple):
    """An Action is one line of the script: what the board calls it, the keys that are held, and for how long."""

    words: str
    keys: tuple[str, ...]
    seconds: float
    ring: int | None = None  # that they turn


class Sample(NamedTuple):
    """A Sample holds both aircraft after one flight step of the script."""

    action: Action
    orientations: tuple[Array, Array]


SCRIPT = (
    Action("hands off", keys=(), seconds=0.3),
    Action("pulling up", keys=("s",), seconds=1.635, ring=MIDDLE),
    Action("hands off", keys=(), seconds=1.065),
    Action("turning right", keys=("e",), seconds=1.5, ring=OUTER),
    Action("hands off", keys=(), seconds=1.5),
)


class Twins:
    """The Twins are two aircraft that differ only in their law. They hover, since only their turning matters."""

    def __init__(self) -> None:
        scheme = load_scheme("euler")
        start = Place((0.0, 0.0, 10_000.0), speed=0.0, throttle=0.0)
        self._euler = Flight(World("flat"), start, scheme)
        self._rodrigues = Flight(World("flat"), start, replace(scheme, law="body"))

    @property
    def orientations(self) -> tuple[Array, Array]:
        return self._euler.state.orientation, self._rodrigues.state.orientation

    def advance(self, given: Input) -> None:
        self._euler.advance(given)
        self._rodrigues.advance(given)


def build(moment: Moment) -> Figure:
    """Show the twins side by side in the convention's rings, as the class or else the script flies them."""
    scripted = _script_at(moment.values["time"])
    convention = moment.convention
    euler, rodrigues = map(rings_of(convention).carried_over, moment.flown or scripted.orientations)
    panes = [
        _twin_pane(convention, "Euler: adds to three angles", euler),
        _twin_pane(convention, "Rodrigues: turns about its own axes", rodrigues),
    ]
    class_flies = moment.flown or "fly" in moment.show
    doing = Text("W A S D Q E fly both" if class_flies else _action_words(scripted.action, convention))
    return Figure(panes, board=((doing,), angle_between(moment, euler, rodrigues)), wide=True)


def _action_words(action: Action, convention: Convention) -> str:
    """Name an action. In rings that stand another way up, the keys neither pull up nor turn right."""
    if action.ring is None or convention.game_signs:
        return action.words
    return f"pressing the key for {angle_name(convention.turns[action.ring].name)}"


def _twin_pane(convention: Convention, caption: str, orientation: Array) -> Pane:
    pane = world_pane(convention, caption)
    add_body_axes(pane, convention, orientation)
    return pane


def _script_at(seconds: float) -> Sample:
    samples = _flown_script()
    return samples[min(round(seconds * RATE), len(samples) - 1)]


@cache
def _flown_script() -> list[Sample]:
    """Fly the whole script once, so that the time slider can go back as well as on."""
    twins = Twins()
    samples = []
    for action in SCRIPT:
        for _ in range(round(action.seconds * RATE)):
            twins.advance(Input(action.keys))
            samples.append(Sample(action, twins.orientations))
    return samples


SCENE = Scene(build, sliders=("time",), shows=("fly",))
