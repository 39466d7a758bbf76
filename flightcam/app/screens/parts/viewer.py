"""This module lets the player choose a camera, look around, zoom, and switch parts of the HUD."""

from collections.abc import Callable
from math import exp, radians
from typing import Any

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.part import Part
from flightcam.controls.response import clamp, past_dead_zone
from flightcam.controls.schemes.scheme import Actions
from flightcam.render.hud.display import Hud
from flightcam.render.scene.aircraft_scene import AircraftScene
from flightcam.sim.cameras import CAMERAS
from flightcam.sim.state import State

LOOK_BY_MOUSE = 0.004  # radians a count
LOOK_BY_PAD = 2.5  # radians a second
PAD_DEAD_ZONE = 0.15
LOOK_RETURN = 7  # per second: how briskly the look swings back when it is let go
ZOOM_BY_WHEEL = 0.15  # the zoom grows by e to the power of this, each notch
ZOOM_BY_KEY = 1.5  # and each second
MAX_ZOOM = 8.0


class Viewer(Part):
    """A Viewer controls how the player sees an AircraftScene. Nothing that it does changes the flight."""

    def __init__(self, host: Host, scene: AircraftScene, keys: Callable[[], Actions]) -> None:
        """Watch a scene. The function `keys` gives the action keys that apply at the moment."""
        self._host = host
        self._keys = keys
        self.scene = scene
        self.help_open = False
        self.matrices = False

    @property
    def looking(self) -> bool:
        """Return whether the key is held that gives the mouse and the pad to the camera."""
        return self._host.devices.holds_any(self._keys().look)

    @property
    def covers_screen(self) -> bool:
        return self.help_open

    def hud(self, status: str) -> Hud:
        """Return the HUD as the player has set it."""
        return Hud(self._host.hud_convention, self.matrices, status)

    def follow(self, state: State, dt: float, flown: float | None = None) -> None:
        """Have the camera follow the aircraft.

        `flown` is the seconds of flight in this frame, if they differ from `dt`, as they do in a fast replay.
        """
        self._zoom_by_keys(dt)
        if self.looking:
            self._look_by_pad(dt)
        else:
            self._look_back(dt)
        self.scene.update(state, dt, flown)

    def escape(self) -> bool:
        was_open = self.help_open
        self.help_open = False
        return was_open

    def do_action(self, action: str | None) -> bool:
        if action == "camera":
            following = (CAMERAS.index(self.scene.rig.name) + 1) % len(CAMERAS)
            self.scene.rig.switch(CAMERAS[following])
        elif action == "matrices":
            self.matrices = not self.matrices
        elif action == "help":
            self.help_open = not self.help_open
        elif action == "angles":
            self._host.change_settings(angles="aviation" if self._host.settings.angles == "matrix" else "matrix")
        else:
            return False
        return True

    def move_mouse(self, dx: float, dy: float) -> bool:
        if self.looking:
            self._look_by(-LOOK_BY_MOUSE * dy, LOOK_BY_MOUSE * dx)
        return self.looking

    def scroll(self, notches: float) -> bool:
        if self.looking:
            self._zoom_by(ZOOM_BY_WHEEL * notches)
        return self.looking

    def apply_settings(self, changes: dict[str, Any]) -> None:
        self.scene.rig.fov_y = radians(self._host.settings.fov)
        self.scene.rig.level_horizon = self._host.settings.level_horizon
        self.scene.light = changes.get("light", self.scene.light)  # a course's own light stays until it is changed
        self.scene.update(self.scene.state, 0.0)

    def _look_by_pad(self, dt: float) -> None:
        right = past_dead_zone(self._host.devices.analog["pad_right_x"], PAD_DEAD_ZONE)
        up = past_dead_zone(self._host.devices.analog["pad_right_y"], PAD_DEAD_ZONE)
        self._look_by(-LOOK_BY_PAD * up * dt, LOOK_BY_PAD * right * dt)

    def _look_by(self, down: float, right: float) -> None:
        """Turn the head by these radians, as far as nearly straight up or down, and as far as behind."""
        pitch, direction = self.scene.rig.look
        self.scene.rig.look = clamp(pitch + down, -1.5, 1.5), clamp(direction + right, -3.14, 3.14)

    def _look_back(self, dt: float) -> None:
        pitch, direction = self.scene.rig.look
        nearly_there = max(abs(pitch), abs(direction)) <= 1e-3
        kept = 0.0 if nearly_there else exp(-LOOK_RETURN * dt)
        self.scene.rig.look = pitch * kept, direction * kept

    def _zoom_by_keys(self, dt: float) -> None:
        closer = self._host.devices.holds_any(self._keys().zoom_in)
        further = self._host.devices.holds_any(self._keys().zoom_out)
        if closer and not further:
            self._zoom_by(ZOOM_BY_KEY * dt)
        elif further and not closer:
            self._zoom_by(-ZOOM_BY_KEY * dt)

    def _zoom_by(self, amount: float) -> None:
        self.scene.rig.zoom = clamp(self.scene.rig.zoom * exp(clamp(amount, -2, 2)), 1.0, MAX_ZOOM)
