"""Input to Command, under one scheme."""

from math import cos, pi, radians
from typing import Annotated

from msgspec import Meta, Struct, field

from flightcam.controls import assists
from flightcam.controls.input import IDLE, Input
from flightcam.controls.response import Channel, clamp
from flightcam.controls.scheme import AXES, NO_LIMITS, Feel, Scheme
from flightcam.controls.steering import direction_of, steer
from flightcam.geometry.euler import other_solution, recover, wrap
from flightcam.sim.state import RATE, STEP, State
from flightcam.sim.step import Command

LEVEL_GAIN = 4.0  # per second, for the level-out key
LOOP_PATIENCE = 2.0  # seconds: a wide loop is flown with taps of the key, and must not be rolled out of
OVERRIDE = 0.03  # a stick pushed further than this takes over from the aim marker and from levelling

Three = Annotated[list[float], Meta(min_length=3, max_length=3)]
Four = Annotated[list[float], Meta(min_length=4, max_length=4)]


class Memory(Struct):
    """All that a controller carries from step to step. Lists run roll, pitch, direction, throttle."""

    eased: Four = field(default_factory=lambda: [0.0] * 4)  # the share of each top rate in use
    owed: Four = field(default_factory=lambda: [0.0] * 4)  # mouse movement still to be smoothed out
    chasing: Three = field(default_factory=lambda: [0.0] * 3)  # the rates with which the aim is followed
    waiting: list[Input] = []  # held back by the added delay
    aim: tuple[float, float] | None = None  # the marker's pitch and direction
    levelling: float = 0.0  # rises from 0 to 1 while the level-out key's work goes on
    looping: float = 0.0  # seconds for which the wings may still level upside down
    lever: float = 0.0


class Controller:
    def __init__(self, scheme: Scheme, feel: Feel, memory: Memory) -> None:
        self.scheme, self.memory = scheme, memory
        self.channels = [Channel(scheme, name, feel) for name in AXES]
        self._delay = round(scheme.delay_ms * RATE / 1000)
        self._top_rates = [channel.top_rate for channel in self.channels]
        self._limits = [(i, c.axis.limits) for i, c in enumerate(self.channels[:3]) if c.axis.limits != NO_LIMITS]
        self._levers = [(name.lstrip("-"), -1 if name.startswith("-") else 1) for name in scheme.throttle.lever]
        self._throttle_limits = [clamp(limit / 100, 0.0, 1.0) for limit in scheme.throttle.limits]
        self.assisted = (0.0, 0.0, 0.0)  # what the assists added to the last turn
        self._level_keys = frozenset(scheme.actions.level)

    def command(self, given: Input, state: State) -> Command:
        memory, law = self.memory, self.scheme.law
        given = self._delayed(given)
        shares, owed, eased, direct = memory.eased, memory.owed, [0.0] * 4, [0.0] * 4
        for i, channel in enumerate(self.channels):
            _, wanted, moved = channel.read(given)
            if wanted or shares[i]:
                share = shares[i] + (wanted - shares[i]) * channel.ease
                shares[i] = share if wanted or abs(share) > 1e-4 else 0.0
                eased[i] = shares[i] * channel.top_rate * STEP
            if moved := moved + owed[i]:
                direct[i] = moved * channel.mouse_ease if abs(moved) > 1e-7 else moved
                owed[i] = moved - direct[i]

        if not self._level_keys.isdisjoint(given.keys) or memory.levelling:
            self._track_levelling(given, state, direct)
        if law == "aim" and not memory.levelling and max(map(abs, shares[:3])) <= OVERRIDE:
            turn = self._follow_aim(state, direct)
        else:
            memory.aim, memory.chasing = None, [0.0] * 3
            turn = self._assisted(state, eased, direct)
        return Command(turn[0], turn[1], turn[2], self._throttle(given, state, eased[3] + direct[3]), law != "euler")

    def _delayed(self, given: Input) -> Input:
        waiting = self.memory.waiting
        if not self._delay and not waiting:
            return given
        waiting.append(given)
        del waiting[: -self._delay - 1]
        return waiting.pop(0) if len(waiting) > self._delay else IDLE

    def _track_levelling(self, given: Input, state: State, direct: list[float]) -> None:
        """A tap is enough: levelling goes on until it is done or the pilot rolls or pitches again."""
        wing, nose, up = state.orientation[2].tolist()
        done = abs(wing) + abs(nose) < 2e-4 and up > 0
        steered = any(self.channels[i].read(given)[1] or abs(direct[i]) > 0.003 for i in (0, 1))
        over = self._level_keys.isdisjoint(given.keys) and (done or steered)
        self.memory.levelling = 0.0 if over else min(1.0, self.memory.levelling + 5 * STEP)

    def _assisted(self, state: State, eased: list[float], direct: list[float]) -> list[float]:
        memory, help_, about_body = self.memory, self.scheme.assists, self.scheme.law != "euler"
        if memory.levelling and not about_body and abs(state.angles.pitch) > pi / 2:
            # The same attitude by its other angles, from which level flight is nearer.
            return [new - old for new, old in zip(other_solution(state.angles), state.angles, strict=True)]
        turn = eased[:3]
        if memory.levelling or help_.level_roll or help_.level_pitch:
            roll, pitch = 1 - 2 * abs(memory.eased[0]), 1 - 2 * abs(memory.eased[1])  # how far let go
            asked = LEVEL_GAIN * memory.levelling
            gains = (max(asked, help_.level_roll * roll), max(asked, help_.level_pitch * pitch))
            memory.looping = 0.0 if asked else LOOP_PATIENCE if pitch < 0.9 else max(0.0, memory.looping - STEP)
            assists.level(turn, state, gains, about_body, memory.looping > 0)
        if help_.bank_turn:
            assists.turn_with_bank(turn, state, radians(help_.bank_turn), about_body)
        self.assisted = (turn[0] - eased[0], turn[1] - eased[1], turn[2] - eased[2])
        return self._limited(state, turn, direct)

    def _limited(self, state: State, turn: list[float], direct: list[float]) -> list[float]:
        # Over the top of a loop the recovered roll is 180°, which is no bank to correct.
        total = [turn[0] + direct[0], turn[1] + direct[1], turn[2] + direct[2]]
        if self.scheme.law == "euler" or abs(state.angles.roll) < 1.75:
            for i, limits in self._limits:
                total[i] = assists.limited(turn[i], direct[i], state.angles[i], limits)
        return total

    def _follow_aim(self, state: State, direct: list[float]) -> list[float]:
        """The mouse moves the marker over the world's own compass, so a level sweep is a level turn."""
        memory = self.memory
        pitch, direction = memory.aim or recover(state.orientation)[1:]
        if (
            abs(pitch) > pi / 2
            and state.orientation[2, 2] > 0.3
            and direction_of(pitch, direction) @ state.orientation[:, 1] > 0.9
        ):
            pitch, direction = pi - pitch, direction + pi  # upright again after going over the top
        memory.aim = wrap(pitch + direct[1]), wrap(direction + (direct[2] if cos(pitch) > -1e-9 else -direct[2]))
        rates = steer(state.orientation, direction_of(*memory.aim), self._top_rates, self.scheme.assists.aim_gain)
        for i in range(3):
            memory.chasing[i] += (rates[i] - memory.chasing[i]) * self.channels[i].ease
        return self._limited(state, [rate * STEP for rate in memory.chasing], [direct[0], 0.0, 0.0])

    def _throttle(self, given: Input, state: State, change: float) -> float:
        throttle = state.throttle + change
        for name, sign in self._levers:
            lever = sign * getattr(given, name)
            if lever and abs(lever - self.memory.lever) > 0.01:  # a lever at rest leaves the keys in charge
                self.memory.lever, throttle = lever, (lever + 1) / 2
        return clamp(throttle, *self._throttle_limits)
