"""This module defines what a controller remembers. A recording stores these fields by name."""

from typing import Annotated

from msgspec import Meta, Struct, field

from flightcam.controls.input import Input
from flightcam.controls.response import Channel
from flightcam.controls.schemes.scheme import AXES

Three = Annotated[list[float], Meta(min_length=3, max_length=3)]
EachAxis = Annotated[list[float], Meta(max_length=len(AXES))]


class ControllerState(Struct):
    """This state is all that a controller carries from step to step. Its lists are in the order of AXES."""

    eased: EachAxis = []  # the share of each top rate in use
    owed: EachAxis = []  # mouse movement still to be smoothed out
    sticks: EachAxis = []  # where the mouse has pushed its stick
    chasing: Three = field(default_factory=lambda: [0.0] * 3)  # the rates with which the aim is followed
    waiting: list[Input] = []  # the inputs that the scheme's delay is holding back
    aim: tuple[float, float] | None = None  # the marker's pitch and direction
    levelling: float = 0.0  # rises from 0 to 1 while the level-out key's work goes on
    looping: float = 0.0  # seconds for which the wings may still level upside down
    levers: dict[str, float] = {}  # where each throttle lever last was
    lever: float = 0.0  # the position of a lever that is not listed; a recording of format 1 keeps only this

    def __post_init__(self) -> None:
        """Put at rest each axis that a list leaves out."""
        for values in (self.eased, self.owed, self.sticks):
            values += [0.0] * (len(AXES) - len(values))

    def rescale(self, old_channels: list[Channel], new_channels: list[Channel]) -> None:
        """Carry a turn under way over to another scheme's channels.

        A drone's top rate is ten times an aircraft's, so on changing to a drone the turn keeps its rate, not its share.
        """
        for i, (old, new) in enumerate(zip(old_channels, new_channels, strict=True)):
            if new.axis.centre_rate and new.top_rate > old.top_rate:
                self.eased[i] *= old.top_rate / new.top_rate

    def after_a_crash(self) -> "ControllerState":
        """Return a state in which no turn is under way. It keeps the levers, which have not moved."""
        return ControllerState(levers=self.levers, lever=self.lever)
