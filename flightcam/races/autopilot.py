"""This module has the autopilot, which flies a course through the same Input as a player."""

from math import hypot

from flightcam.controls.input import Input
from flightcam.flight.flight import Flight
from flightcam.flight.inverse_controls import InverseControls
from flightcam.flight.steering import Goal, rates_toward
from flightcam.geometry.checks import Array
from flightcam.races.rules import Referee
from flightcam.sim.state import State

DEVICES = ("pad", "stick", "cursor", "keyboard", "mouse")  # in the order that it prefers them
GAIN = 2.2  # per second
HALVING_DELAY_MS = 250  # a scheme's delay makes a bold pilot overshoot; this much of it halves the gain
THROTTLE = 0.75  # so that a brave player can beat it

AIM_SHORT = 0.12  # it aims before a ring by this share of the distance, to meet it squarely
CLOSE = 90  # metres from a ring, within which it aims through it
AIM_THROUGH = 25  # metres further on that it then aims
GATE_SECONDS = 1.8  # before a gate, the wings are set for it
SAME_BANK = 0.95  # the cosine between the wings of two gates, above which the bank is held from one to the next


def line_through(referee: Referee, state: State) -> Goal:
    """Return the goal that leads through the next ring."""
    ring = referee.next_ring
    to_ring = ring.centre - state.position
    away = hypot(*to_ring.tolist())
    short_by = AIM_SHORT * away
    if away < CLOSE:
        short_by -= AIM_THROUGH
    to_aim = to_ring - ring.orientation[:, 1] * short_by
    nose = to_aim / (hypot(*to_aim.tolist()) or 1)

    if ring.gate:
        wing = ring.orientation[:, 0]
        if away < GATE_SECONDS * state.speed or _last_gate_had(referee, wing):
            return Goal(nose, wing)
    return Goal(nose)


def _last_gate_had(referee: Referee, wing: Array) -> bool:
    """Tell whether the ring just passed was a gate with much the same bank."""
    passed = len(referee.splits)
    if passed == 0:
        return False
    last = referee.rings[passed - 1]
    return last.gate and last.orientation[:, 0].dot(wing) > SAME_BANK


class Autopilot:
    """The autopilot flies toward the referee's next ring, with no reaction time and no tremor."""

    def __init__(self, flight: Flight, referee: Referee) -> None:
        self._flight = flight
        self._referee = referee
        self._controls = InverseControls(flight, DEVICES)

    def input(self) -> Input:
        state = self._flight.state
        goal = line_through(self._referee, state)
        gain = GAIN / (1 + self._flight.scheme.delay_ms / HALVING_DELAY_MS)
        rates = rates_toward(self._flight, self._controls.top_rates, goal, gain)
        return self._controls.ask(rates, THROTTLE)
