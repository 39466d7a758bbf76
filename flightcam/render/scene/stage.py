"""An aircraft in the world, seen through a camera: the 3D part of every flying screen."""

from math import atan2, cos, exp, hypot, sin, tan

import numpy as np

from flightcam.geometry.checks import Array
from flightcam.render.light import LIGHTS, LightName
from flightcam.render.picture import FAR, NEAR, Picture, Solid, View
from flightcam.render.theme import Colour, colour
from flightcam.sim.cameras import Rig
from flightcam.sim.state import State

GHOST = colour("9fe3ff", 0.85)
HORIZON = colour("ffffff", 0.75)
HORIZON_AT = 17_000.0  # metres: nearer mountains hide the line, and those lost in the haze do not
WINGTIPS = np.array([[-5.0, -0.2, 0.1], [5.0, -0.2, 0.1]])
TRAIL_POINTS, TRAIL_INTERVAL = 40, 0.04
TRAIL_COLOURS = np.linspace((1, 1, 1, 0.6), (1, 1, 1, 0), TRAIL_POINTS).repeat(2, axis=0)
SHADOW_UP_TO = 260.0  # metres above the ground


class Stage:
    def __init__(self, rig: Rig, state: State, light: LightName = "day") -> None:
        self.rig, self.light, self.state = rig, light, state
        self.camera = rig.follow(state, 0.0)
        self._surfaces = np.zeros(3)
        self._trail = np.empty((0, 3))  # left and right wingtip in turn, newest first
        self._since_trail = 0.0

    def update(self, state: State, dt: float, flown: float | None = None) -> None:
        """`dt` is real time, for the camera; `flown` is the aircraft's, where that differs."""
        flown, before = dt if flown is None else flown, self.state
        moved = hypot(*(a - b for a, b in zip(state.position, before.position, strict=True)))
        if flown < 0 or moved > 30 + 2 * max(state.speed, before.speed) * flown:
            self.rig.cut()
            self._trail = self._trail[:0]
        elif flown > 0 and self.rig.name != "cockpit":
            turn = before.orientation.T @ state.orientation  # small, so its rates can be read straight off it
            wanted = np.clip(np.array([turn[0, 2] / 1.6, turn[2, 1] / 0.9, turn[1, 0] / 0.6]) / flown, -1, 1)
            self._surfaces += (wanted - self._surfaces) * (1 - exp(-flown / 0.07))
        self.state, self.camera = state, self.rig.follow(state, dt)
        self._since_trail += flown
        if self._since_trail >= TRAIL_INTERVAL:
            self._since_trail = 0.0
            self._trail = np.concatenate([self._wingtips(), self._trail[: 2 * TRAIL_POINTS - 2]])

    def add_to(self, picture: Picture) -> View:
        view = picture.add_view(self.camera)
        view.terrain, view.light = self.rig.terrain, LIGHTS[self.light]
        draw_horizon(view)
        position = np.array(self.state.position)
        if hypot(*(position - self.camera.position)) > 5:
            aileron, elevator, rudder = self._surfaces.tolist()
            view.solids.append(
                Solid("aircraft", self.state.orientation, position, surfaces=(aileron, elevator, rudder))
            )
            self._add_shadow(view)
            self._add_trails(view)
        return view

    def _add_shadow(self, view: View) -> None:
        """It is a cue to height, so it lies below the aircraft, or ahead where the chase camera sees it."""
        (x, y, z), ground, m = self.state.position, self.rig.terrain.height, self.state.orientation
        height = z - ground(x, y)
        if height > SHADOW_UP_TO:
            return
        if self.rig.name == "chase":
            x, y = x + 2.2 * height * m[0, 1], y + 2.2 * height * m[1, 1]
        east, north = (ground(x + 4, y) - ground(x - 4, y)) / 8, (ground(x, y + 4) - ground(x, y - 4)) / 8
        flatten = np.array([[1, 0, 0], [0, 1, 0], [east, north, 0]])
        view.solids.append(
            Solid(
                "shadow",
                flatten @ m,
                np.array([x, y, ground(x, y) + 0.6 + height / 100]),
                1 + height / 70,
                opacity=0.5 * (1 - height / SHADOW_UP_TO),
            )
        )

    def _add_trails(self, view: View) -> None:
        if self.state.speed > 20:
            points, ahead = view.project(np.concatenate([self._wingtips(), self._trail]))
            seen = ahead[:-2] & ahead[2:]
            view.lines.segments(points[:-2][seen], points[2:][seen], TRAIL_COLOURS[: len(seen)][seen], 2)

    def _wingtips(self) -> Array:
        tips: Array = WINGTIPS.dot(self.state.orientation.T) + self.state.position
        return tips


def add_ghost(view: View, state: State, label: str, tint: Colour = GHOST) -> None:
    position = np.array(state.position)
    away = hypot(*(position - view.camera.position))
    if away > 6:  # it thins out as it nears, so that it never blocks the view
        view.solids.append(Solid("aircraft", state.orientation, position, tint=tint, opacity=min(0.7, away / 40)))
        spot = view.toward(position - view.camera.position)
        if spot and away > 40 and view.box.holds(spot):
            view.lines.halo = 0.5
            view.lines.text(label, spot[0], spot[1] - 14 - 2.5 * view.focal / away, 13, tint, 0.5)


def draw_horizon(view: View) -> None:
    """The line where level rays from the eye meet the screen."""
    wing, nose, up = view.camera.orientation[2].tolist()
    reach = hypot(view.box.width, view.box.height) / 2
    below = view.focal * tan(atan2(nose, hypot(wing, up)))
    if abs(below) < reach:
        (x, y), roll = view.box.centre, atan2(wing, up)
        x, y, dx, dy = x - below * sin(roll), y + below * cos(roll), reach * cos(roll), reach * sin(roll)
        depth = (FAR + NEAR - 2 * FAR * NEAR / HORIZON_AT) / (FAR - NEAR)
        view.lines.line((x - dx, y - dy), (x + dx, y + dy), HORIZON, 1.2, depth=(depth, depth))
