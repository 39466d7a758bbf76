"""One aircraft flown step by step. Play, replay, races, trials and tests all go through `advance`."""

from typing import NamedTuple

from msgspec import Struct

from flightcam.controls.controller import Controller, Memory
from flightcam.controls.input import Input
from flightcam.controls.scheme import Feel, Scheme
from flightcam.sim.state import STEP, Place, State, World
from flightcam.sim.step import Command, clear_of_ground, lifted, step, touches_ground


class Change(Struct, frozen=True, omit_defaults=True):
    """Something other than input that happens between two steps."""

    scheme: Scheme | None = None
    feel: Feel | None = None
    place: Place | None = None


class Stepped(NamedTuple):
    change: Change | None  # made before the step
    given: Input
    state: State
    crashed: bool


class Flight:
    def __init__(self, world: World, start: Place, scheme: Scheme, feel: Feel = Feel()) -> None:  # noqa: B008 (frozen)
        self.world, self.terrain, self.start, self.scheme, self.feel = world, world.ground, start, scheme, feel
        self.controller = Controller(scheme, feel, Memory())
        self.state = self.previous = clear_of_ground(start.state(), self.terrain)
        self.command = Command(0.0, 0.0, 0.0, start.throttle, False)  # the last one flown
        self.steps = 0
        self._change: Change | None = None

    @property
    def time(self) -> float:
        return self.steps * STEP

    def change(self, change: Change) -> None:
        self.scheme, self.feel = change.scheme or self.scheme, change.feel or self.feel
        self.controller = Controller(self.scheme, self.feel, Memory() if change.place else self.controller.memory)
        if change.place:
            self.state = self.previous = clear_of_ground(change.place.state(), self.terrain)
        earlier = self._change or Change()
        self._change = Change(
            change.scheme or earlier.scheme, change.feel or earlier.feel, change.place or earlier.place
        )

    def advance(self, given: Input) -> Stepped:
        self.command = self.controller.command(given, self.state)
        self.previous, self.state = self.state, step(self.state, self.command)
        self.steps += 1
        if crashed := touches_ground(self.state, self.terrain):
            self.state = self.previous = lifted(self.state, self.terrain)
            self.controller.memory = Memory(lever=self.controller.memory.lever)
        change, self._change = self._change, None
        return Stepped(change, given, self.state, crashed)
