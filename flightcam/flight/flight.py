"""One aircraft flown step by step. Play, replay, races, trials and tests all go through `advance`."""

from typing import NamedTuple

from msgspec import Struct

from flightcam.controls.controller import Controller
from flightcam.controls.controller_state import ControllerState
from flightcam.controls.input import Input
from flightcam.controls.schemes.scheme import Feel, Scheme
from flightcam.sim.state import STEP, Place, State, World
from flightcam.sim.step import Command, clear_of_ground, lifted, resting, step, touches_ground


class Change(Struct, frozen=True, omit_defaults=True):
    """Something other than input that happens between two steps."""

    scheme: Scheme | None = None
    feel: Feel | None = None
    place: Place | None = None

    def then(self, later: "Change") -> "Change":
        """Both as one."""
        return Change(later.scheme or self.scheme, later.feel or self.feel, later.place or self.place)


class StepResult(NamedTuple):
    """What happened in one step: all that a recording needs."""

    change: Change | None  # made before the step
    given: Input
    state: State
    crashed: bool


class Flight:
    """An aircraft, its controls and the ground beneath it."""

    def __init__(self, world: World, start: Place, scheme: Scheme, feel: Feel = Feel()) -> None:  # noqa: B008 (frozen)
        self.world = world
        self.terrain = world.ground
        self.start = start
        self.scheme = scheme
        self.feel = feel
        self.controller = Controller(scheme, feel, ControllerState())
        self.command = Command(0.0, 0.0, 0.0, start.throttle, about_body=False)  # the last one flown
        self.steps = 0
        self._change: Change | None = None  # since the last step
        self.state = self._state_at(start)
        self.previous = self.state

    @property
    def time(self) -> float:
        return self.steps * STEP

    def advance(self, given: Input) -> StepResult:
        """One step: the Input becomes a Command, and the Command moves the aircraft."""
        self.command = self.controller.command(given, self.state)
        self.previous = self.state
        self.state = step(self.state, self.command)
        self.steps += 1

        crashed = touches_ground(self.state, self.terrain)
        if crashed and not self.command.engine:  # a camera only comes to rest there
            self.state = resting(self.state, self.terrain)
            crashed = False
        if crashed:
            self._jump_to(lifted(self.state, self.terrain))
            self.controller.memory = self.controller.memory.after_a_crash()

        stepped = StepResult(self._change, given, self.state, crashed)
        self._change = None
        return stepped

    def change(self, change: Change) -> None:
        """Take another scheme, feel or place. A turn that is under way goes on, unless the aircraft is moved."""
        self.scheme = change.scheme or self.scheme
        self.feel = change.feel or self.feel
        previous = self.controller
        self.controller = Controller(self.scheme, self.feel, ControllerState() if change.place else previous.memory)
        self.controller.take_over_from(previous)
        if change.place:
            self._jump_to(self._state_at(change.place))
        self._change = self._change.then(change) if self._change else change

    def _state_at(self, place: Place) -> State:
        """With no engine, it starts at rest."""
        state = clear_of_ground(place.state(), self.terrain)
        return state if self.scheme.has_engine else state._replace(speed=0.0)

    def _jump_to(self, state: State) -> None:
        """With no way between the last two states, so that none is drawn or judged."""
        self.state = state
        self.previous = state
