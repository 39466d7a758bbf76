"""This module flies one aircraft step by step. Play, replay, races, trials and tests all go through `advance`."""

from copy import deepcopy
from typing import NamedTuple

from msgspec import Struct

from flightcam.controls.controller import Controller, ControlStatus
from flightcam.controls.controller_state import ControllerState
from flightcam.controls.input import Input
from flightcam.controls.response import Demand, channels_of
from flightcam.controls.scheme_functions import SchemeFunctions
from flightcam.controls.schemes.scheme import DIRECTION, PITCH, ROLL, Feel, Scheme
from flightcam.sim.cameras import CameraPose
from flightcam.sim.state import STEP, Place, State, World
from flightcam.sim.step import Command, clear_of_ground, lifted, resting, step, touches_ground


class Change(Struct, frozen=True, omit_defaults=True):
    """A change is something other than input that happens between two steps."""

    scheme: Scheme | None = None
    feel: Feel | None = None
    place: Place | None = None

    def then(self, later: "Change") -> "Change":
        """Return one change that has the effect of this one and then the later one."""
        return Change(later.scheme or self.scheme, later.feel or self.feel, later.place or self.place)


class StepResult(NamedTuple):
    """A step's result says what happened in it, which is all that a recording needs."""

    change: Change | None  # made before the step
    given: Input
    state: State
    crashed: bool


class Flight:
    """A flight holds an aircraft, its controls and the ground beneath it."""

    def __init__(self, world: World, start: Place, scheme: Scheme, feel: Feel = Feel()) -> None:  # noqa: B008 (frozen)
        self.world = world
        self.terrain = world.ground
        self.start = start
        self.scheme = scheme
        self.feel = feel
        self.channels = channels_of(scheme, feel)  # how each axis answers its inputs
        self._controller = Controller(scheme, self.channels, ControllerState())
        self.command = Command(0.0, 0.0, 0.0, start.throttle, about_body=False)  # the last one flown
        self.steps = 0
        self._change: Change | None = None  # what has changed since the last step
        self.state = self._state_at(start)
        self.previous = self.state
        self._functions: SchemeFunctions | None = None  # of a Python scheme, once it has been run
        self._followed: tuple[CameraPose, CameraPose] | None = None  # what `follow` gave for `previous` and `state`

    @property
    def time(self) -> float:
        return self.steps * STEP

    @property
    def top_rates(self) -> list[float]:
        """Return the fastest roll, pitch and change of direction that the scheme gives, in radians a second."""
        return [self.channels[axis].top_rate for axis in (ROLL, PITCH, DIRECTION)]

    @property
    def controls(self) -> ControlStatus:
        """Return where the aim marker and the mouse's stick are, and what the assists did in the last step."""
        return self._controller.status()

    def demands(self, given: Input) -> list[Demand]:
        """Return what an Input asks of the roll, the pitch and the direction. Nothing is flown."""
        mouse_sticks = self.controls.mouse_sticks
        return [self.channels[axis].read(given, mouse_sticks[axis]) for axis in (ROLL, PITCH, DIRECTION)]

    def followed(self, fraction: float = 1.0) -> CameraPose | None:
        """Return where the scheme's `follow` has the camera, part of the way through the last step, if it has one."""
        self._start_python()
        if not self._followed:
            return None
        before, after = self._followed
        return after if fraction >= 1 else before.toward(after, fraction)

    def advance(self, given: Input) -> StepResult:
        """Fly one step: the Input becomes a Command, and the Command moves the aircraft.

        If a Python scheme fails, this raises UserCodeError, and the aircraft has not moved.
        """
        functions = self._start_python()
        steer = functions.steer if functions and self.scheme.steers_by_python else None
        self.command = self._controller.command(given, self.state, steer)
        state = step(self.state, self.command)
        if functions and self._followed:
            _, latest = self._followed
            self._followed = latest, functions.follow(state)
        self.previous = self.state
        self.state = state
        self.steps += 1

        crashed = touches_ground(self.state, self.terrain)
        if crashed and not self.command.engine:  # a camera only comes to rest there
            self.state = resting(self.state, self.terrain)
            crashed = False
        if crashed:
            self._jump_to(lifted(self.state, self.terrain))
            self._controller.forget_turns()

        stepped = StepResult(self._change, given, self.state, crashed)
        self._change = None
        return stepped

    def change(self, change: Change) -> None:
        """Take another scheme, feel or place. A turn that is under way goes on, unless the aircraft is moved."""
        self.scheme = change.scheme or self.scheme
        self.feel = change.feel or self.feel
        old_channels = self.channels
        self.channels = channels_of(self.scheme, self.feel)
        snapshot = ControllerState() if change.place else self.controls_snapshot()
        snapshot.rescale(old_channels, self.channels)
        self.restore_controls(snapshot)
        if change.scheme:
            self._stop_python()
        if change.place:
            self._jump_to(self._state_at(change.place))
        self._change = self._change.then(change) if self._change else change

    def controls_snapshot(self) -> ControllerState:
        """Return a copy of what the controls remember, such as a turn that is still easing in."""
        return self._controller.snapshot()

    def restore_controls(self, snapshot: ControllerState) -> None:
        """Carry on from a snapshot. The caller's copy is left as it is."""
        self._controller = Controller(self.scheme, self.channels, deepcopy(snapshot))

    def _state_at(self, place: Place) -> State:
        """Return the state at a place, clear of the ground. An aircraft with no engine starts at rest."""
        state = clear_of_ground(place.state(), self.terrain)
        return state if self.scheme.has_engine else state._replace(speed=0.0)

    def _jump_to(self, state: State) -> None:
        """Move the aircraft with no path from its last state, so that none is drawn or judged."""
        self.state = state
        self.previous = state
        self._stop_python()

    def _start_python(self) -> SchemeFunctions | None:
        """Return a Python scheme's functions. Its file is run afresh after each change of scheme and each jump."""
        python = self.scheme.python
        if python and not self._functions:
            functions = SchemeFunctions(python)
            if python.follow:
                first = functions.follow(self.state)
                self._followed = first, first
            self._functions = functions
        return self._functions

    def _stop_python(self) -> None:
        self._functions = None
        self._followed = None
