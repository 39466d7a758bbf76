"""One step of flight: turn, change speed, move along the nose."""

from math import hypot, pi
from typing import NamedTuple

from flightcam.geometry.axis_angle import rodrigues_matrix
from flightcam.geometry.euler import Euler, recover, wrap, yxz_matrix
from flightcam.geometry.products import times
from flightcam.sim.state import STEP, TOP_SPEED, State, safe_height
from flightcam.terrain.terrain import Terrain

CLEARANCE = 4.0  # metres; any lower touches the ground. It keeps the camera's near plane out of slopes too.
CEILING = 20_000.0  # a climb stops here
SPEED_LAG = 1.3  # seconds for the speed to follow the throttle
DIVE_GAIN = 0.35  # straight down is this much faster than level, and straight up this much slower


class Command(NamedTuple):
    """How far to turn in this step, in radians with the usual clockwise signs, and the throttle."""

    roll: float
    pitch: float
    direction: float
    throttle: float
    about_body: bool  # turns about the aircraft's own axes, rather than additions to the three angles


def step(state: State, command: Command) -> State:
    angles = _turn_body(state, command) if command.about_body else _add_angles(state, command)
    orientation = yxz_matrix(*angles)
    east, north, up = orientation[:, 1].tolist()
    wanted = command.throttle * TOP_SPEED * (1 - DIVE_GAIN * up)
    speed = state.speed + (wanted - state.speed) * STEP / SPEED_LAG
    if wanted == 0:  # brake to a true hover, which the lag alone would only approach
        speed = max(0.0, speed - 6 * STEP)
    (x, y, z), distance = state.position, speed * STEP
    position = (x + east * distance, y + north * distance, min(z + up * distance, max(z, CEILING)))
    return State(position, orientation, angles, speed, command.throttle)


def _add_angles(state: State, command: Command) -> Euler:
    roll, pitch, direction = state.angles
    return Euler(wrap(roll + command.roll), wrap(pitch + command.pitch), wrap(direction + command.direction))


def _turn_body(state: State, command: Command) -> Euler:
    """One Rodrigues rotation. On the right of the product, its axis is in the aircraft's frame.

    The angles recovered from it rebuild the matrix to the last digits in any attitude, the poles
    included. So there is no gimbal lock, and rounding can never bend the matrix out of square.
    """
    x, y, z = command.pitch, command.roll, command.direction
    angle = hypot(x, y, z)
    if angle < 1e-15:
        return state.angles if abs(state.angles.pitch) <= pi / 2 else recover(state.orientation)
    turn = rodrigues_matrix(x / angle, y / angle, z / angle, -angle)  # its angles are counter-clockwise
    return recover(times(state.orientation, turn))


def touches_ground(state: State, terrain: Terrain) -> bool:
    x, y, z = state.position
    return z < terrain.top + CLEARANCE and z < terrain.height(x, y) + CLEARANCE


def lifted(state: State, terrain: Terrain) -> State:
    """Level flight well above the same spot, with the nose the same way."""
    (x, y, _), direction = state.position, recover(state.orientation).direction
    angles = Euler(0.0, 0.0, direction)
    position = (x, y, safe_height(terrain, x, y, direction))
    return State(position, yxz_matrix(*angles), angles, state.speed, state.throttle)


def clear_of_ground(state: State, terrain: Terrain) -> State:
    """A start that is under the ground is raised, and keeps its attitude."""
    return state._replace(position=lifted(state, terrain).position) if touches_ground(state, terrain) else state


def steady_throttle(state: State) -> float:
    """The throttle that would hold this speed."""
    return max(0.0, min(1.0, state.speed / TOP_SPEED / (1 - DIVE_GAIN * float(state.orientation[2, 1]))))
