"""Input to Command, under one scheme."""

from math import cos, pi, radians
from typing import Annotated

from msgspec import Meta, Struct, field

from flightcam.controls import assists
from flightcam.controls.input import IDLE, Input, field_and_sign
from flightcam.controls.response import Channel, clamp
from flightcam.controls.scheme import AXES, DIRECTION, NO_LIMITS, PITCH, ROLL, THROTTLE, Feel, Scheme
from flightcam.controls.steering import direction_of, steer
from flightcam.geometry.euler import other_solution, recover, wrap
from flightcam.sim.state import RATE, STEP, State
from flightcam.sim.step import Command

LEVEL_GAIN = 4.0  # per second, for the level-out key
LOOP_PATIENCE = 2.0  # seconds: a wide loop is flown with taps of the key, and must not be rolled out of
OVERRIDE = 0.03  # a stick pushed further than this takes over from the aim marker and from levelling
UPSIDE_DOWN = 1.75  # radians of roll, about 100°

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
    lever: float = 0.0  # where the throttle lever last was


class Controller:
    """Turns each step's Input into how far the aircraft turns in that step.

    A turn has two parts. The eased part comes from keys and sticks, which ask for a rate.
    The direct part comes from the mouse, whose movement is an angle already.
    """

    def __init__(self, scheme: Scheme, feel: Feel, memory: Memory) -> None:
        self.scheme = scheme
        self.memory = memory
        self.channels = [Channel(scheme, name, feel) for name in AXES]
        self.assisted = (0.0, 0.0, 0.0)  # what the assists added to the last turn

        # Worked out once, and used at every step.
        self._about_body = scheme.law != "euler"
        self._delay_steps = round(scheme.delay_ms * RATE / 1000)
        self._top_rates = [channel.top_rate for channel in self.channels]
        self._limited_axes = [i for i in (ROLL, PITCH, DIRECTION) if self.channels[i].axis.limits != NO_LIMITS]
        self._levers = [field_and_sign(source) for source in scheme.throttle.lever]
        self._throttle_limits = [clamp(limit / 100, 0.0, 1.0) for limit in scheme.throttle.limits]
        self._level_keys = frozenset(scheme.actions.level)

    def command(self, given: Input, state: State) -> Command:
        """The one step from what the pilot does to what the aircraft is told."""
        given = self._delayed(given)
        eased, direct = self._asked_for(given)
        self._track_levelling(given, state, direct)
        if self._is_aiming():
            roll, pitch, direction = self._follow_aim(state, direct)
        else:
            self.memory.aim = None
            self.memory.chasing = [0.0] * 3
            roll, pitch, direction = self._assisted(state, eased, direct)
        throttle = self._throttle(given, state, eased[THROTTLE] + direct[THROTTLE])
        return Command(roll, pitch, direction, throttle, self._about_body)

    def _delayed(self, given: Input) -> Input:
        """The Input of `delay_ms` ago."""
        waiting = self.memory.waiting
        if not self._delay_steps and not waiting:
            return given
        waiting.append(given)
        del waiting[: -self._delay_steps - 1]  # what a scheme with a longer delay left behind
        return waiting.pop(0) if len(waiting) > self._delay_steps else IDLE

    def _asked_for(self, given: Input) -> tuple[list[float], list[float]]:
        """The eased and the direct change of each axis in this step."""
        shares = self.memory.eased
        owed = self.memory.owed
        eased = [0.0] * 4
        direct = [0.0] * 4
        for i, channel in enumerate(self.channels):
            _, wanted, moved = channel.read(given)
            if wanted or shares[i]:
                shares[i] += (wanted - shares[i]) * channel.ease
                if not wanted and abs(shares[i]) <= 1e-4:  # easing alone would never quite stop
                    shares[i] = 0.0
                eased[i] = shares[i] * channel.top_rate * STEP
            moved += owed[i]
            if moved:
                direct[i] = moved * channel.mouse_ease if abs(moved) > 1e-7 else moved
                owed[i] = moved - direct[i]
        return eased, direct

    # Levelling, assists and limits

    def _track_levelling(self, given: Input, state: State, direct: list[float]) -> None:
        """A tap is enough: levelling goes on until it is done or the pilot rolls or pitches again."""
        key_held = not self._level_keys.isdisjoint(given.keys)
        if not key_held and not self.memory.levelling:
            return
        if not key_held and (_is_level(state) or self._rolls_or_pitches(given, direct)):
            self.memory.levelling = 0.0
        else:
            self.memory.levelling = min(1.0, self.memory.levelling + 5 * STEP)

    def _rolls_or_pitches(self, given: Input, direct: list[float]) -> bool:
        for i in (ROLL, PITCH):
            _, wanted, _ = self.channels[i].read(given)
            if wanted or abs(direct[i]) > 0.003:
                return True
        return False

    def _assisted(self, state: State, eased: list[float], direct: list[float]) -> list[float]:
        """The pilot's own turn, with the scheme's help added and its limits applied."""
        if self.memory.levelling and not self._about_body and abs(state.angles.pitch) > pi / 2:
            # The same attitude by its other angles, from which level flight is nearer.
            return [new - old for new, old in zip(other_solution(state.angles), state.angles, strict=True)]
        help_given = self.scheme.assists
        turn = eased[:3]
        if self.memory.levelling or help_given.level_roll or help_given.level_pitch:
            self._level(turn, state)
        if help_given.bank_turn:
            assists.turn_with_bank(turn, state, radians(help_given.bank_turn), self._about_body)
        self.assisted = (turn[ROLL] - eased[ROLL], turn[PITCH] - eased[PITCH], turn[DIRECTION] - eased[DIRECTION])
        return self._limited(state, turn, direct)

    def _level(self, turn: list[float], state: State) -> None:
        """Add the level-out key's work or the scheme's own levelling, whichever is the stronger."""
        memory = self.memory
        by_key = LEVEL_GAIN * memory.levelling
        roll_let_go = 1 - 2 * abs(memory.eased[ROLL])  # 1 at the centre, and 0 at half of the top rate
        pitch_let_go = 1 - 2 * abs(memory.eased[PITCH])
        roll_gain = max(by_key, self.scheme.assists.level_roll * roll_let_go)
        pitch_gain = max(by_key, self.scheme.assists.level_pitch * pitch_let_go)
        if by_key:
            memory.looping = 0.0
        elif pitch_let_go < 0.9:
            memory.looping = LOOP_PATIENCE
        else:
            memory.looping = max(0.0, memory.looping - STEP)
        if self._about_body:
            assists.level_about_body(turn, state, roll_gain, pitch_gain, looping=memory.looping > 0)
        else:
            assists.level_angles(turn, state, roll_gain, pitch_gain)

    def _limited(self, state: State, turn: list[float], direct: list[float]) -> list[float]:
        """The two parts of a turn added up, within the scheme's limits."""
        total = [turn[ROLL] + direct[ROLL], turn[PITCH] + direct[PITCH], turn[DIRECTION] + direct[DIRECTION]]
        if self._about_body and abs(state.angles.roll) >= UPSIDE_DOWN:
            return total  # over the top of a loop the recovered roll is 180°, which is no bank to correct
        for i in self._limited_axes:
            total[i] = assists.limited(turn[i], direct[i], state.angles[i], self.channels[i].axis.limits)
        return total

    # The aim marker

    def _is_aiming(self) -> bool:
        if self.scheme.law != "aim" or self.memory.levelling:
            return False
        return max(map(abs, self.memory.eased[:3])) <= OVERRIDE

    def _follow_aim(self, state: State, direct: list[float]) -> list[float]:
        """Move the marker, and turn toward it."""
        memory = self.memory
        memory.aim = _moved_marker(memory.aim, state, direct[PITCH], direct[DIRECTION])
        rates = steer(state.orientation, direction_of(*memory.aim), self._top_rates, self.scheme.assists.aim_gain)
        for i in (ROLL, PITCH, DIRECTION):
            memory.chasing[i] += (rates[i] - memory.chasing[i]) * self.channels[i].ease
        return self._limited(state, [rate * STEP for rate in memory.chasing], [direct[ROLL], 0.0, 0.0])

    # The throttle

    def _throttle(self, given: Input, state: State, change: float) -> float:
        """A lever sets it only as it moves, so one that is at rest leaves the keys in charge."""
        throttle = state.throttle + change
        for name, sign in self._levers:
            lever = sign * getattr(given, name)
            if lever and abs(lever - self.memory.lever) > 0.01:
                self.memory.lever = lever
                throttle = (lever + 1) / 2
        return clamp(throttle, *self._throttle_limits)


def _is_level(state: State) -> bool:
    wing, nose, up = state.orientation[2].tolist()  # the height of each of the aircraft's axes
    return bool(abs(wing) + abs(nose) < 2e-4 and up > 0)


def _moved_marker(aim: tuple[float, float] | None, state: State, down: float, right: float) -> tuple[float, float]:
    """The mouse moves the marker over the world's own compass, so a level sweep is a level turn.
    A new marker starts on the nose."""
    if aim:
        pitch, direction = aim
    else:
        _, pitch, direction = recover(state.orientation)
    past_the_vertical = abs(pitch) > pi / 2
    upright = state.orientation[2, 2] > 0.3
    if past_the_vertical and upright and direction_of(pitch, direction) @ state.orientation[:, 1] > 0.9:
        pitch, direction = pi - pitch, direction + pi  # the aircraft has caught up: the same spot by its other angles
    if cos(pitch) <= -1e-9:
        right = -right  # past the vertical, the compass runs the other way
    return wrap(pitch + down), wrap(direction + right)
