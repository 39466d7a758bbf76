"""This module has the cameras, such as the cockpit and the chase camera. `CameraName` lists them.

Each camera is only an orientation and a position, from which `view_matrix` builds the view.
"""

from math import atan, atan2, cos, sin, tan
from typing import Literal, NamedTuple, get_args

import numpy as np
from msgspec.structs import replace

from flightcam.geometry.axis_angle import interpolate
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import matrix_from_euler
from flightcam.geometry.view import facing
from flightcam.sim.chase import ChaseCamera, ChaseSettings, widened
from flightcam.sim.flown_path import POSITION, FlownPath
from flightcam.sim.leveller import Leveller
from flightcam.sim.overview import Overview
from flightcam.sim.state import State
from flightcam.terrain.terrain import Terrain

CameraName = Literal["cockpit", "chase", "orbit", "flyby", "tower", "overview"]
CAMERAS: tuple[CameraName, ...] = get_args(CameraName)

MOVE_SECONDS = 0.7  # from one camera to the next
ORBIT_RADIUS = 16  # metres
ORBIT_RATE = 0.22  # radians a second
HEADROOM = 3.0  # metres above the ground
ON_BOARD = 5  # metres: a camera this near the aircraft does not see it


class CameraSettings(ChaseSettings, frozen=True):
    """These settings are a scheme's [camera] table."""

    start: Literal["auto", CameraName] = "auto"

    def first_camera(self, usual: CameraName) -> CameraName:
        """Return the camera to start with. Under "auto", each screen has a `usual` one."""
        return usual if self.start == "auto" else self.start


USUAL_CAMERAS = CameraSettings()


class CameraPose(NamedTuple):
    """A camera pose is where a Python scheme's `follow` has put the camera."""

    orientation: Array
    offset: Array  # from the aircraft, in the world's axes

    def toward(self, later: "CameraPose", fraction: float) -> "CameraPose":
        """Return the pose part of the way to a later one."""
        orientation = interpolate(self.orientation, later.orientation, fraction)
        return CameraPose(orientation, self.offset + (later.offset - self.offset) * fraction)


class Camera(NamedTuple):
    """A camera says where a picture is taken from. Like an aircraft, it looks along its own y, with z up."""

    orientation: Array
    position: Array  # in the world, except inside a CameraRig, which measures it from the aircraft
    fov_y: float  # the vertical field of view, in radians


class CameraRig:
    """A camera rig follows an aircraft with the chosen camera, and glides from one camera to the next."""

    def __init__(
        self,
        terrain: Terrain,
        name: CameraName,
        fov_y: float,
        level_horizon: bool = False,
        settings: CameraSettings = USUAL_CAMERAS,
    ) -> None:
        self.terrain = terrain
        self.name = name
        self.fov_y = fov_y
        self.level_horizon = level_horizon  # the player's wish, which overrules any scheme
        self.settings = settings
        self.followed: CameraPose | None = None  # from a scheme's `follow`; it takes the chase camera's place
        self.path = FlownPath()  # that the overview keeps in the picture
        self.other_paths: list[FlownPath] = []  # that it keeps there too
        self.aspect = 16 / 9  # the picture's width, divided by its height
        self.zoom = 1.0
        self.orbit_rate = ORBIT_RATE
        self.look = (0.0, 0.0)  # free look: pitch and direction, added to the camera's own
        self._chase_camera: ChaseCamera | None = None
        self._overview: Overview | None = None
        self._leveller = Leveller()
        self._fixed_position: Array | None = None  # where a fixed camera stands
        self.bearing = 2.3  # of the orbiting camera
        self._last: Camera | None = None  # the last frame's camera, with its position measured from the aircraft
        self._leaving: Camera | None = None  # the camera that it is gliding away from
        self._glided = 0.0  # how far that glide has got, from 0 to 1

    def switch(self, name: CameraName) -> None:
        """Glide to another camera."""
        self.cut()
        self._overview = None
        self.name = name
        self._leaving = self._last
        self._glided = 0.0

    def show_paths(self, path: FlownPath, others: list[FlownPath]) -> None:
        """Take the whole paths of a replay, in place of the path that would grow as the aircraft flies."""
        self.path = path
        self.other_paths = others
        self._overview = None

    def cut(self) -> None:
        """Forget the last frame, because the aircraft has jumped to another place."""
        self._chase_camera = self._fixed_position = self._leaving = None
        self._leveller.forget()

    def follow(self, state: State, dt: float, flown: float | None = None) -> Camera:
        """Return the camera for a frame that lasts `dt` seconds. Its position is in the world, above the ground.

        `flown` is the seconds of flight in the frame, if they differ. The chase camera keeps to those, so that it
        moves in a fast or slow replay as it did in the flight.
        """
        methods = {
            "cockpit": self._cockpit,
            "chase": self._chase,
            "orbit": self._orbit,
            "flyby": self._flyby,
            "tower": self._tower,
            "overview": self._whole_flight,
        }
        seconds = flown if self.name == "chase" and flown is not None else dt
        orientation, offset, fov_y = methods[self.name](state, seconds)
        camera = Camera(orientation, offset, 2 * atan(tan(fov_y / 2) / self.zoom))
        if self._leaving:
            camera = self._glide(self._leaving, camera, dt)
        self._last = camera
        position = self._above_ground(np.array(state.position) + camera.position, HEADROOM)
        return Camera(camera.orientation, position, camera.fov_y)

    def outline(self, state: State) -> Array:
        """Return the positions that the overview keeps in the picture."""
        paths = [path.outline()[:, POSITION] for path in (self.path, *self.other_paths)]
        return np.vstack(paths if self.path.is_whole else [*paths, state.position])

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
        return Camera(self._with_free_look(self._levelled(state.orientation, dt)), np.zeros(3), self.fov_y)

    def _chase(self, state: State, dt: float) -> Camera:
        """Follow from behind, as the scheme's [camera] table says. Free look swings it round the aircraft."""
        if self.followed:
            self._chase_camera = None
            return self._as_followed(self.followed, dt)
        settings = replace(self.settings, bank=0.0) if self.level_horizon else self.settings
        if not self._chase_camera:
            self._chase_camera = ChaseCamera(state, settings)
            dt = 0.0  # It begins at this state, so no time has passed for its springs.
        trailing, seat = self._chase_camera.follow(state, settings, dt)
        aim = self._chase_camera.aim(trailing, settings)
        turned = self._with_free_look(trailing)
        return Camera(turned @ aim, turned @ seat, widened(self.fov_y, state.speed, settings))

    def _as_followed(self, pose: CameraPose, dt: float) -> Camera:
        """Take the pose that a scheme's `follow` gave."""
        orientation = self._levelled(pose.orientation, dt)
        turned = self._with_free_look(orientation)
        return Camera(turned, turned @ orientation.T @ pose.offset, self.fov_y)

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

    def _whole_flight(self, state: State, dt: float) -> Camera:
        """Stand far enough off to see the whole path. Free look swings the camera round it."""
        points = self.outline(state)
        self._overview = self._overview or Overview(points, state.angles.direction)
        orientation, position = self._overview.pose(points, self.fov_y, self.aspect, self.look, self._is_hidden)
        offset = position - state.position
        if self.zoom > 1:  # It zooms in on the aircraft, which keeps its place in the picture.
            orientation = interpolate(orientation, facing(-offset), 1 - 1 / self.zoom)
        return Camera(orientation, offset, self.fov_y)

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

    def _levelled(self, orientation: Array, dt: float) -> Array:
        """Return the orientation with no bank, if the player has asked for a level horizon."""
        return self._leveller.levelled(orientation, 0.0 if self.level_horizon else 1.0, dt)

    def _is_hidden(self, eye: Array, target: Array) -> bool:
        """Tell whether the ground is in the way at any of four points between the eye and the target."""
        points = (eye + (target - eye) * np.array([[0.2], [0.4], [0.6], [0.8]])).tolist()
        return any(z < self.terrain.height(x, y) for x, y, z in points)

    def _above_ground(self, position: Array, headroom: float) -> Array:
        x, y, z = position.tolist()
        if z > self.terrain.top + headroom:  # no need to look
            return position
        return np.array([x, y, max(z, self.terrain.height(x, y) + headroom)])
