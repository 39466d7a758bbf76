"""This module calls a Python scheme's `steer` and `follow`, and checks what they return."""

import sys
from contextlib import redirect_stdout
from typing import Any, NamedTuple

import numpy as np

from flightcam.controls.schemes.python_files import run_afresh
from flightcam.controls.schemes.scheme import PythonFile
from flightcam.geometry.checks import Array, as_rotation
from flightcam.geometry.euler import Euler
from flightcam.sim.cameras import CameraPose
from flightcam.sim.state import STEP, State

SECONDS_A_CALL = 2.0
FASTEST_TURN = 1e6  # radians a second
FURTHEST_CAMERA = 50_000  # metres from the aircraft, along each axis


class Stick(NamedTuple):
    """A stick is one step's input, as `steer` gets it. Its axes run from -1 to 1, in the matrix's signs."""

    roll: float
    pitch: float
    direction: float
    keys: frozenset[str]  # the names of the keys and buttons that are down
    mouse: tuple[float, float]  # this step's counts, to the right and up


class AircraftState(NamedTuple):
    """This is the aircraft's state as `steer` and `follow` get it. Its arrays are copies, and cannot be written to."""

    orientation: Array
    position: Array
    angles: Euler
    speed: float
    throttle: float


class SchemeFunctions:
    """These are the functions of one fresh run of a Python scheme. Each method may raise UserCodeError."""

    def __init__(self, python: PythonFile) -> None:
        self._module = run_afresh(python)

    def steer(self, stick: Stick, state: State) -> list[float]:
        """Return the roll, pitch and direction rates about the aircraft's own axes, in radians a second."""
        rates = self._module.numbers_in(self._call("steer", stick, _aircraft_of(state), STEP))
        if rates.shape != (3,):
            cause = f"steer must return three numbers, roll, pitch and direction, and not {_described(rates)}"
            raise self._module.error_in_result(cause)
        if np.abs(rates).max() > FASTEST_TURN:
            raise self._module.error_in_result(f"steer returns a rate of over {FASTEST_TURN:,.0f} radians a second")
        return list(rates.tolist())

    def follow(self, state: State) -> CameraPose:
        """Return the camera's pose for this state."""
        result = self._call("follow", _aircraft_of(state), STEP)
        if not isinstance(result, tuple | list) or len(result) != 2:
            raise self._module.error_in_result("follow must return two things: the orientation, and then the position")
        orientation, position = map(self._module.numbers_in, result)
        if orientation.shape != (3, 3) or position.shape != (3,):
            given = f"{_described(orientation)} and then {_described(position)}"
            raise self._module.error_in_result(f"follow must return a 3x3 and then three numbers, and not {given}")
        try:
            rotation = as_rotation(orientation, "the orientation")
        except ValueError as error:
            raise self._module.error_in_result(str(error)) from None
        offset = position - state.position
        if np.abs(offset).max() > FURTHEST_CAMERA:
            raise self._module.error_in_result(f"the camera is over {FURTHEST_CAMERA // 1000} km from the aircraft")
        return CameraPose(rotation, offset)

    def _call(self, name: str, *arguments: Any) -> Any:
        with redirect_stdout(sys.stderr):  # What the function prints must not spoil a command's own output.
            return self._module.result_of(lambda: self._module.names[name](*arguments), (), SECONDS_A_CALL)


def _aircraft_of(state: State) -> AircraftState:
    return AircraftState(
        _read_only(state.orientation), _read_only(state.position), state.angles, state.speed, state.throttle
    )


def _read_only(numbers: Any) -> Array:
    copy = np.array(numbers, np.float64)
    copy.flags.writeable = False
    return copy


def _described(numbers: Array) -> str:
    """Return an array's shape in words."""
    if numbers.ndim > 1:
        return "a " + "x".join(map(str, numbers.shape))
    return "one number" if numbers.size == 1 else f"{numbers.size} numbers"
