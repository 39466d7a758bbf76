"""This module has the cameras, such as the cockpit and the chase camera. `CameraName` lists them.

Each camera is only an orientation and a position, from which `view_matrix` builds the view.
"""

from math import atan, atan2, cos, exp, hypot, radians, sin, tan
from typing import Literal, NamedTuple, get_args

import numpy as np

from flightcam.geometry.axis_angle import interpolate, matrix_from_axis_angle
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import matrix_from_euler, rotation_x, rotation_y
from flightcam.geometry.view import facing
from flightcam.sim.state import State
from flightcam.terrain.terrain import Terrain

CameraName = Literal["cockpit", "chase", "orbit", "flyby", "tower"]
CAMERAS: tuple[CameraName, ...] = get_args(CameraName)

MOVE_SECONDS = 0.7  # from one camera to the next
CHASE_LAG = 0.14  # seconds
RIGHTING_RATE = radians(200)  # the fastest that a level-horizon camera rolls, as it must over the vertical
CHASE_OFFSET = (0, -17, 4.6)  # metres right of, ahead of and above the aircraft
ORBIT_RADIUS = 16  # metres
ORBIT_RATE = 0.22  # radians a second
HEADROOM = 3.0  # metres above the ground


class Camera(NamedTuple):
    """A camera says where a picture is taken from. Like an aircraft, it looks along its own y, with z up."""

    orientation: Array
    position: Array  # in the world, except inside a CameraRig, which measures it from the aircraft
    fov_y: float  # the vertical field of view, in radians


class CameraRig:
    """A camera rig follows an aircraft with the chosen camera, and glides from one camera to the next."""

    def __init__(self, terrain: Terrain, name: CameraName, fov_y: float, level_horizon: bool = False) -> None:
        self.terrain = terrain
        self.name = name
        self.fov_y = fov_y
        self.level_horizon = level_horizon
        self.zoom = 1.0
        self.orbit_rate = ORBIT_RATE
        self.look = (0.0, 0.0)  # free look: pitch and direction, added to the camera's own
        self._following: Array | None = None  # the orientation that trails the aircraft's
        self._fixed_position: Array | None = None  # where a fixed camera stands
        self.bearing = 2.3  # of the orbiting camera
        self._last: Camera | None = None  # the last frame's camera, with its position measured from the aircraft
        self._leaving: Camera | None = None  # the camera that it is gliding away from
        self._glided = 0.0  # how far that glide has got, from 0 to 1

    def switch(self, name: CameraName) -> None:
        """Glide to another camera."""
        self.name = name
        self._fixed_position = None
        self._leaving = self._last
        self._glided = 0.0

    def cut(self) -> None:
        """Forget the last frame, because the aircraft has jumped to another place."""
        self._following = self._fixed_position = self._leaving = None

    def follow(self, state: State, dt: float) -> Camera:
        """Return the camera for a frame that lasts `dt` seconds. Its position is in the world, above the ground."""
        methods = {
            "cockpit": self._cockpit,
            "chase": self._chase,
            "orbit": self._orbit,
            "flyby": self._flyby,
            "tower": self._tower,
        }
        orientation, offset, fov_y = methods[self.name](state, dt)
        camera = Camera(orientation, offset, 2 * atan(tan(fov_y / 2) / self.zoom))
        if self._leaving:
            camera = self._glide(self._leaving, camera, dt)
        self._last = camera
        position = self._above_ground(np.array(state.position) + camera.position, HEADROOM)
        return Camera(camera.orientation, position, camera.fov_y)

    def _glide(self, old: Camera, new: Camera, dt: float) -> Camera:
        """Return a camera part of the way from the old to the new. The glide starts and stops gently."""
        self._glided = min(self._glided + dt / MOVE_SECONDS, 1.0)
        t = self._glided * self._glided * (3 - 2 * self._glided)
        if t >= 1:
            self._leaving = None
        return Camera(
            interpolate(old.orientation, new.orientation, t),
            old.position + (new.position - old.position) * t,
            old.fov_y + (new.fov_y - old.fov_y) * t,
        )

    # Each camera's method returns a Camera whose position is measured from the aircraft.

    def _cockpit(self, state: State, dt: float) -> Camera:
        """Look along the nose: the camera's matrix is the aircraft's own."""
        self._following = self._levelled(state, dt) if self.level_horizon else state.orientation
        return Camera(self._with_free_look(self._following), np.zeros(3), self.fov_y)

    def _chase(self, state: State, dt: float) -> Camera:
        """Follow from behind. The camera trails the whole orientation, so nothing flips at the top of a loop."""
        if self.level_horizon:
            self._following = self._levelled(state, dt)
        elif self._following is None:
            self._following = state.orientation
        else:
            self._following = interpolate(self._following, state.orientation, 1 - exp(-dt / CHASE_LAG))
        turned = self._with_free_look(self._following)
        return Camera(turned @ rotation_x(0.07), turned @ CHASE_OFFSET, self.fov_y)

    def _orbit(self, state: State, dt: float) -> Camera:
        """Circle the aircraft, looking a little down on it."""
        self.bearing += self.orbit_rate * dt
        down, right = self.look
        orientation = matrix_from_euler(0, max(-1.5, min(1.5, 0.3 + down)), self.bearing + right)
        return Camera(orientation, -ORBIT_RADIUS * orientation[:, 1], self.fov_y)

    def _flyby(self, state: State, dt: float) -> Camera:
        """Wait beside the path ahead, and move on once the aircraft is well past."""
        aircraft = np.array(state.position)
        lead = 25 + 1.5 * state.speed  # metres
        if self._fixed_position is None or np.linalg.norm(self._fixed_position - aircraft) > 1.3 * lead + 30:
            self._fixed_position = self._above_ground(aircraft + state.orientation @ (20, lead, 6), 2 * HEADROOM)
        return self._aimed_from(self._fixed_position - aircraft, 14)

    def _tower(self, state: State, dt: float) -> Camera:
        """Stand high beside the route until the aircraft is far off or behind a hill."""
        aircraft = np.array(state.position)
        if (
            self._fixed_position is None
            or np.linalg.norm(self._fixed_position - aircraft) > 1800
            or self._is_hidden(self._fixed_position, aircraft)
        ):
            self._fixed_position = self._site_for_tower(aircraft, state.orientation[:, 1])
        return self._aimed_from(self._fixed_position - aircraft, 30)

    def _site_for_tower(self, aircraft: Array, nose: Array) -> Array:
        """Return the furthest site, ahead and to the right, from which the aircraft can be seen."""
        east, north, _ = nose.tolist()
        bearing = atan2(east, north) + 0.45
        for distance in (700, 350, 150, 40):
            site = self._above_ground(aircraft + np.array([sin(bearing), cos(bearing), 0.1]) * distance, 60)
            if not self._is_hidden(site, aircraft):
                break
        return site

    def _aimed_from(self, offset: Array, half_frame: float) -> Camera:
        """Return a fixed camera that zooms to keep `half_frame` metres in view on each side of the aircraft."""
        fov_y = min(self.fov_y, 2 * atan2(half_frame, float(np.linalg.norm(offset))))
        pitch, direction = (angle * fov_y / self.fov_y for angle in self.look)
        return Camera(facing(-offset) @ matrix_from_euler(0, pitch, direction), offset, fov_y)

    def _with_free_look(self, orientation: Array) -> Array:
        """Return the orientation with the player's free look added."""
        return orientation @ matrix_from_euler(0, *self.look) if any(self.look) else orientation

    def _levelled(self, state: State, dt: float) -> Array:
        """Carry the last orientation onto the nose by the shortest turn, then roll it upright."""
        nose = state.orientation[:, 1]
        if self._following is None:
            return facing(nose)
        carried = self._following
        axis = np.cross(carried[:, 1], nose)
        if axis.any():
            carried = matrix_from_axis_angle(axis, atan2(hypot(*axis), carried[:, 1] @ nose)) @ carried
        roll = atan2(carried[2, 0], carried[2, 2])
        most = RIGHTING_RATE * dt
        return carried @ rotation_y(-max(-most, min(most, roll)))

    def _is_hidden(self, eye: Array, target: Array) -> bool:
        """Tell whether the ground is in the way at any of four points between the eye and the target."""
        points = (eye + (target - eye) * np.array([[0.2], [0.4], [0.6], [0.8]])).tolist()
        return any(z < self.terrain.height(x, y) for x, y, z in points)

    def _above_ground(self, position: Array, headroom: float) -> Array:
        x, y, z = position.tolist()
        if z > self.terrain.top + headroom:  # no need to look
            return position
        return np.array([x, y, max(z, self.terrain.height(x, y) + headroom)])
