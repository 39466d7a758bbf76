"""This module has the controller, which turns an Input into a Command under one scheme."""

from collections.abc import Callable
from copy import deepcopy
from math import cos, pi, radians
from typing import NamedTuple

from flightcam.controls import assists
from flightcam.controls.aiming import direction_of, steer
from flightcam.controls.controller_state import ControllerState
from flightcam.controls.input import IDLE, Input
from flightcam.controls.response import Channel, clamp
from flightcam.controls.scheme_functions import Stick
from flightcam.controls.schemes.scheme import AXES, DIRECTION, NO_LIMITS, PITCH, ROLL, SIDEWAYS, THROTTLE, Scheme
from flightcam.controls.throttle_lever import ThrottleLever
from flightcam.geometry.euler import other_solution, recover, wrap
from flightcam.sim.state import RATE, STEP, State, Vector
from flightcam.sim.step import NO_SLIDE, Command

LEVEL_GAIN = 4.0  # per second, for the level-out key
LOOP_PATIENCE = 2.0  # seconds: a wide loop is flown with taps of the key, and must not be rolled out of
OVERRIDE = 0.03  # a stick pushed further than this takes over from the aim marker and from levelling
UPSIDE_DOWN = 1.75  # radians of roll, about 100°

Steer = Callable[[Stick, State], list[float]]  # gives the rates of roll, pitch and direction


class ControlStatus(NamedTuple):
    """The status is all that a screen or a pilot may know of what the controller is doing."""

    aim: tuple[float, float] | None  # the pitch and direction of the aim marker, while it is followed
    mouse_sticks: tuple[float, ...]  # for each axis, where the mouse has pushed its stick, from -1 to 1
    assist_turn: tuple[float, float, float]  # the roll, pitch and direction that the assists added to the last step


class Controller:
    """A controller turns each step's Input into how far the aircraft turns in that step.

    Its whole interface is its four public methods, and only a `Flight` calls them.

    A turn has two parts. The eased part comes from keys and sticks, which ask for a rate.
    The direct part comes from the mouse, whose movement is an angle already.
    """

    def __init__(self, scheme: Scheme, channels: list[Channel], memory: ControllerState) -> None:
        self._scheme = scheme
        self._memory = memory
        self._channels = channels
        self._assist_turn = (0.0, 0.0, 0.0)  # what the assists added to the last turn

        # These values are worked out once, and used at every step.
        self._about_body = scheme.turns_about_body
        self._delay_steps = round(scheme.delay_ms * RATE / 1000)
        self._top_rates = [channel.top_rate for channel in self._channels]
        self._limited_axes = [i for i in (ROLL, PITCH, DIRECTION) if self._channels[i].axis.limits != NO_LIMITS]
        self._levers = [ThrottleLever(source) for source in scheme.throttle.lever]
        self._throttle_limits = [clamp(limit / 100, 0.0, 1.0) for limit in scheme.throttle.limits]
        self._level_keys = frozenset(scheme.actions.level)
        self._hurry_keys = frozenset(scheme.actions.hurry)
        self._angle_axes = [i for i in (ROLL, PITCH, DIRECTION) if self._channels[i].full_angle]
        self._has_engine = scheme.has_engine
        self._slides = scheme.slides
        self._in_use = self._channels if self._slides else self._channels[:SIDEWAYS]
        for unused in range(len(self._in_use), len(AXES)):  # another scheme may have left a slide under way
            memory.eased[unused] = memory.owed[unused] = memory.sticks[unused] = 0.0

    def command(self, given: Input, state: State, steer_by_python: Steer | None = None) -> Command:
        """Return what the aircraft is told to do in this step, given what the pilot does.

        A Python scheme's `steer` takes the place of the law and of all the assists.
        """
        given = self._delayed(given)
        self._move_sticks(given)
        eased, direct = self._asked_for(given)
        self._track_levelling(given, state, direct)
        if steer_by_python:
            roll, pitch, direction = self._steered(steer_by_python, given, state)
        elif self._is_aiming():
            roll, pitch, direction = self._follow_aim(state, direct)
        else:
            self._memory.aim = None
            self._memory.chasing = [0.0] * 3
            roll, pitch, direction = self._assisted(state, eased, direct)
        throttle = self._throttle(given, state, eased[THROTTLE] + direct[THROTTLE])
        slide = self._slide(given, eased, direct)
        return Command(roll, pitch, direction, throttle, self._about_body, slide, self._has_engine)

    def status(self) -> ControlStatus:
        return ControlStatus(self._memory.aim, tuple(self._memory.sticks), self._assist_turn)

    def snapshot(self) -> ControllerState:
        """Return a copy of all that the controller remembers, from which a new controller can carry on."""
        return deepcopy(self._memory)

    def forget_turns(self) -> None:
        """End every turn that is under way, as a crash must."""
        self._memory = self._memory.after_a_crash()

    def _delayed(self, given: Input) -> Input:
        """Return the Input of `delay_ms` ago."""
        waiting = self._memory.waiting
        if not self._delay_steps and not waiting:
            return given
        waiting.append(given)
        del waiting[: -self._delay_steps - 1]  # what a scheme with a longer delay left behind
        return waiting.pop(0) if len(waiting) > self._delay_steps else IDLE

    def _move_sticks(self, given: Input) -> None:
        """Move the virtual sticks that follow the mouse. The level-out key centres them."""
        sticks = self._memory.sticks
        centred = not self._level_keys.isdisjoint(given.keys)
        for i, channel in enumerate(self._in_use):
            if channel.stick_movers or sticks[i]:
                sticks[i] = 0.0 if centred else channel.moved_stick(sticks[i], given)

    def _asked_for(self, given: Input) -> tuple[list[float], list[float]]:
        """Return the eased and the direct change of each axis in this step."""
        shares = self._memory.eased  # each axis's present rate, as a share of its top rate
        owed = self._memory.owed  # the mouse movement that smoothing has not yet applied
        eased = [0.0] * len(AXES)
        direct = [0.0] * len(AXES)
        for i, channel in enumerate(self._in_use):
            _, wanted, moved = self._channels[i].read(given, self._memory.sticks[i])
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

    def _steered(self, steer_by_python: Steer, given: Input, state: State) -> list[float]:
        """Return the turn that a Python scheme makes. The top rates scale it by the player's sensitivity."""
        roll, pitch, direction = self._memory.eased[:3]
        stick = Stick(roll, pitch, direction, frozenset(given.keys), (given.mouse_x, given.mouse_y))
        rates = steer_by_python(stick, state)
        return [rates[i] * self._top_rates[i] * STEP for i in (ROLL, PITCH, DIRECTION)]

    # Levelling, assists and limits

    def _track_levelling(self, given: Input, state: State, direct: list[float]) -> None:
        """Start or stop levelling. After a tap it goes on until it is done, or the pilot rolls or pitches."""
        key_held = not self._level_keys.isdisjoint(given.keys)
        if not key_held and not self._memory.levelling:
            return
        if not key_held and (_is_level(state) or self._rolls_or_pitches(given, direct)):
            self._memory.levelling = 0.0
        else:
            self._memory.levelling = min(1.0, self._memory.levelling + 5 * STEP)

    def _rolls_or_pitches(self, given: Input, direct: list[float]) -> bool:
        for i in (ROLL, PITCH):
            _, wanted, _ = self._channels[i].read(given, self._memory.sticks[i])
            if wanted or abs(direct[i]) > 0.003:
                return True
        return False

    def _assisted(self, state: State, eased: list[float], direct: list[float]) -> list[float]:
        """Return the pilot's own turn, with the scheme's assists added and its limits applied."""
        if self._memory.levelling and not self._about_body and abs(state.angles.pitch) > pi / 2:
            # Change to the same attitude's other angles, from which level flight is nearer.
            return [new - old for new, old in zip(other_solution(state.angles), state.angles, strict=True)]
        enabled = self._scheme.assists
        if self._angle_axes:
            eased = self._toward_angles(state, eased)
        turn = eased[:3]
        if self._memory.levelling or enabled.level_roll or enabled.level_pitch:
            self._level(turn, state)
        if enabled.bank_turn:
            assists.turn_with_bank(turn, state, radians(enabled.bank_turn), self._about_body)
        self._assist_turn = (turn[ROLL] - eased[ROLL], turn[PITCH] - eased[PITCH], turn[DIRECTION] - eased[DIRECTION])
        return self._limited(state, turn, direct)

    def _toward_angles(self, state: State, eased: list[float]) -> list[float]:
        """Where a stick sets an angle, return a turn toward that angle, at no more than the axis's rate."""
        turn = [0.0 if i in self._angle_axes else eased[i] for i in (ROLL, PITCH, DIRECTION)]
        for i in self._angle_axes:
            channel = self._channels[i]
            error = wrap(self._memory.eased[i] * channel.full_angle - state.angles[i])
            rate = clamp(self._scheme.assists.aim_gain * error, -channel.top_rate, channel.top_rate)
            assists.change_angle(turn, state, i, rate * STEP, self._about_body)
        return turn

    def _level(self, turn: list[float], state: State) -> None:
        """Add the level-out key's work or the scheme's own levelling, whichever is the stronger."""
        memory = self._memory
        by_key = LEVEL_GAIN * memory.levelling
        roll_let_go = 1 - 2 * abs(memory.eased[ROLL])  # 1 at the centre, and 0 at half of the top rate
        pitch_let_go = 1 - 2 * abs(memory.eased[PITCH])
        roll_gain = max(by_key, self._scheme.assists.level_roll * roll_let_go)
        pitch_gain = max(by_key, self._scheme.assists.level_pitch * pitch_let_go)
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
        """Return the sum of a turn's two parts, within the scheme's limits."""
        total = [turn[ROLL] + direct[ROLL], turn[PITCH] + direct[PITCH], turn[DIRECTION] + direct[DIRECTION]]
        if self._about_body and abs(state.angles.roll) >= UPSIDE_DOWN:
            return total  # over the top of a loop the recovered roll is 180°, which is no bank to correct
        for i in self._limited_axes:
            total[i] = assists.limited(turn[i], direct[i], state.angles[i], self._channels[i].axis.limits)
        return total

    # The aim marker

    def _is_aiming(self) -> bool:
        if not self._scheme.has_aim_marker or self._memory.levelling:
            return False
        return max(map(abs, self._memory.eased[:3])) <= OVERRIDE

    def _follow_aim(self, state: State, direct: list[float]) -> list[float]:
        """Move the marker, and turn toward it."""
        memory = self._memory
        memory.aim = _moved_marker(memory.aim, state, direct[PITCH], direct[DIRECTION])
        rates = steer(state.orientation, direction_of(*memory.aim), self._top_rates, self._scheme.assists.aim_gain)
        for i in (ROLL, PITCH, DIRECTION):
            memory.chasing[i] += (rates[i] - memory.chasing[i]) * self._channels[i].ease
        return self._limited(state, [rate * STEP for rate in memory.chasing], [direct[ROLL], 0.0, 0.0])

    # Moving

    def _throttle(self, given: Input, state: State, change: float) -> float:
        if not self._has_engine:
            return state.throttle  # kept for the next scheme that has one
        throttle = state.throttle + change
        for lever in self._levers:
            setting = lever.setting(given, self._memory)
            if setting is not None:
                throttle = setting
        return clamp(throttle, *self._throttle_limits)

    def _slide(self, given: Input, eased: list[float], direct: list[float]) -> Vector:
        """Return this step's slide, in metres to the right, ahead and up."""
        if not self._slides:
            return NO_SLIDE
        haste = 1.0 if self._hurry_keys.isdisjoint(given.keys) else self._scheme.assists.hurry_factor
        right, ahead, up = (haste * eased[i] + direct[i] for i in range(SIDEWAYS, len(AXES)))
        return right, ahead, up


def _is_level(state: State) -> bool:
    wing, nose, up = state.orientation[2].tolist()  # the height of each of the aircraft's axes
    return bool(abs(wing) + abs(nose) < 2e-4 and up > 0)


def _moved_marker(aim: tuple[float, float] | None, state: State, down: float, right: float) -> tuple[float, float]:
    """Return the aim marker's new pitch and direction. A new marker starts on the nose.

    The mouse moves the marker over the world's own compass, so a level sweep is a level turn.
    """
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
