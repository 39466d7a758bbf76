"""This module flies one step: the aircraft turns, changes speed, and moves along its nose."""

from math import hypot, pi
from typing import NamedTuple

import numpy as np

from flightcam.geometry.axis_angle import rodrigues_matrix
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import Euler, recover, wrap, yxz_matrix
from flightcam.geometry.products import times
from flightcam.sim.state import STEP, TOP_SPEED, State, Vector
from flightcam.terrain.terrain import Terrain

CLEARANCE = 4.0  # metres; any lower touches the ground. It keeps the camera's near plane out of slopes too.
CEILING = 20_000.0  # a climb stops here
SPEED_LAG = 1.3  # seconds for the speed to follow the throttle
BRAKING = 6  # metres a second lost each second, with the throttle shut
DIVE_GAIN = 0.35  # straight down is this much faster than level, and straight up this much slower
NO_SLIDE = (0.0, 0.0, 0.0)


class Command(NamedTuple):
    """A command gives the throttle, and how far to turn in one step: in radians, with clockwise signs."""

    roll: float
    pitch: float
    direction: float
    throttle: float
    about_body: bool  # turns about the aircraft's own axes, rather than additions to the three angles
    slide: Vector = NO_SLIDE  # metres to the right, ahead and up, besides what the engine gives
    engine: bool = True


def step(state: State, command: Command) -> State:
    """Return the aircraft one step later. The three angles change, and they build the y-x-z matrix."""
    angles = _turn_body(state, command) if command.about_body else _add_angles(state, command)
    orientation = yxz_matrix(*angles)

    east, north, up = orientation[:, 1].tolist()  # the matrix's middle column is the nose
    speed = _next_speed(state.speed, command.throttle, up) if command.engine else 0.0
    distance = speed * STEP
    dx, dy, dz = east * distance, north * distance, up * distance
    if command.slide != NO_SLIDE:
        slid_x, slid_y, slid_z = _slid(orientation, command)
        dx, dy, dz = dx + slid_x, dy + slid_y, dz + slid_z
    if not command.engine:
        speed = hypot(dx, dy, dz) / STEP

    x, y, z = state.position
    highest = max(z, CEILING)
    return State((x + dx, y + dy, min(z + dz, highest)), orientation, angles, speed, command.throttle)


def _slid(orientation: Array, command: Command) -> Vector:
    """Return a slide in the world's frame. "Up" is the aircraft's own only if it turns about its own axes."""
    right, ahead, up = command.slide
    own_up = up if command.about_body else 0.0
    x, y, z = (a * right + b * ahead + c * own_up for a, b, c in orientation.tolist())
    return x, y, z + up - own_up


def _next_speed(speed: float, throttle: float, nose_up: float) -> float:
    """Return the next speed, which follows the throttle with a lag. A climb costs speed and a dive gains it."""
    wanted = throttle * TOP_SPEED * (1 - DIVE_GAIN * nose_up)
    speed += (wanted - speed) * STEP / SPEED_LAG
    if wanted == 0:  # brake to a true hover, which the lag alone would only approach
        return max(0.0, speed - BRAKING * STEP)
    return speed


def _add_angles(state: State, command: Command) -> Euler:
    """Add each control to exactly one angle. This is the law that has gimbal lock."""
    roll, pitch, direction = state.angles
    return Euler(wrap(roll + command.roll), wrap(pitch + command.pitch), wrap(direction + command.direction))


def _turn_body(state: State, command: Command) -> Euler:
    """Turn by one Rodrigues rotation. It stands on the right of the product, so its axis is the aircraft's own.

    The angles recovered from it rebuild the matrix to the last digits in any attitude, the poles
    included. So there is no gimbal lock, and rounding can never bend the matrix out of square.
    """
    x, y, z = command.pitch, command.roll, command.direction  # the turns about x, y and z
    angle = hypot(x, y, z)
    if angle < 1e-15:  # no turn; but angles left by the other law may be past the vertical
        return state.angles if abs(state.angles.pitch) <= pi / 2 else recover(state.orientation)
    turn = rodrigues_matrix(x / angle, y / angle, z / angle, -angle)  # its angles are counter-clockwise
    return recover(times(state.orientation, turn))


def touches_ground(state: State, terrain: Terrain) -> bool:
    x, y, z = state.position
    if z >= terrain.top + CLEARANCE:  # no need to look
        return False
    return z < terrain.height(x, y) + CLEARANCE


def resting(state: State, terrain: Terrain) -> State:
    """Return the state moved down to the lowest height that is allowed over the same spot."""
    x, y, _ = state.position
    return state._replace(position=(x, y, terrain.height(x, y) + CLEARANCE))


def lifted(state: State, terrain: Terrain) -> State:
    """Return a state in level flight well above the same spot, with the same direction."""
    x, y, _ = state.position
    direction = recover(state.orientation).direction
    angles = Euler(0.0, 0.0, direction)
    position = (x, y, _safe_height(terrain, x, y, direction))
    return State(position, yxz_matrix(*angles), angles, state.speed, state.throttle)


def _safe_height(terrain: Terrain, x: float, y: float, direction: float) -> float:
    """Return a height from which level flight is well clear of the ground for the next 2 km."""
    ahead = np.arange(0, 2000, 25.0)
    ground = terrain.heights(x + ahead * np.sin(direction), y + ahead * np.cos(direction))
    return float(ground.max()) + 250


def clear_of_ground(state: State, terrain: Terrain) -> State:
    """Return the state, raised if it is under the ground. It keeps its attitude."""
    if touches_ground(state, terrain):
        return state._replace(position=lifted(state, terrain).position)
    return state


def steady_throttle(state: State) -> float:
    """Return the throttle that would hold this speed."""
    nose_up = float(state.orientation[2, 1])
    return max(0.0, min(1.0, state.speed / TOP_SPEED / (1 - DIVE_GAIN * nose_up)))
