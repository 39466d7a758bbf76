"""Playing a track: pause, seek, step, change speed and camera, or take over."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from flightcam.app.screens.free_flight import FreeFlight
from flightcam.app.screens.screen import DEFAULT_KEYS
from flightcam.app.screens.watching import Watching
from flightcam.controls.response import clamp
from flightcam.controls.scheme import Scheme
from flightcam.controls.watcher import watcher_of
from flightcam.logs.reader import read_track
from flightcam.render.flat.canvas import RIGHT, Canvas, Point
from flightcam.render.flat.widgets import Rows
from flightcam.render.hud import dials, help, timeline
from flightcam.render.hud.display import draw_hud
from flightcam.render.picture import Picture, View
from flightcam.render.scene.stage import GHOST, add_ghost
from flightcam.render.theme import BODY
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import place_of
from flightcam.sim.step import steady_throttle
from flightcam.tracks.track import Track

if TYPE_CHECKING:
    from flightcam.app.game import Game

SPEEDS = (0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0)
SEEK = 5.0  # seconds
KEYS: Rows = [
    ("pause", ["Space"]),
    ("seek", ["←", "→"]),
    ("step a row", [",", "."]),
    ("speed", ["↑", "↓"]),
    ("camera", ["C"]),
    ("take over", ["Enter"]),
]
_MEANS = {
    "pad_a": "space",
    "pad_x": "enter",
    "pad_left": "left",
    "pad_right": "right",
    "pad_leftshoulder": "down",
    "pad_rightshoulder": "up",
    "r": "home",
    "pad_back": "home",
    "pageup": "comma",
    "pagedown": "period",
}


def open_replay(game: "Game", path: Path) -> None:
    track = read_track(path)
    game.show(Replay(game, track))


class Replay(Watching):
    def __init__(self, game: "Game", track: Track, ghost: Track | None = None, camera: CameraName = "chase") -> None:
        super().__init__(game, game.settings.stage(track.world.ground, track.state_at(0), camera))
        self.track, self.ghost = track, ghost
        self.time, self.speed, self.playing = 0.0, 1.0, True
        self._awake, self._dragging, self._shown = 0.0, False, 0.0
        if track.warnings or not track.controls:
            game.say("\n".join([*track.taken, *track.warnings]))

    @property
    def scheme(self) -> Scheme:
        return DEFAULT_KEYS

    @property
    def moving(self) -> bool:
        return not self.help and (self.playing or self._awake > 0)

    @property
    def airspeed(self) -> float:
        return max(self.stage.state.speed, 1e-6) if self.playing and not self.help else 0.0

    def update(self, dt: float) -> None:
        self._awake = 1.5 if self.game.devices.held else self._awake - dt  # long enough for the camera to settle
        self._dragging &= "mouse_left" in self.game.devices.held
        if not self.moving:
            return
        if self.playing and not self._dragging:
            self.seek(self.time + dt * self.speed)
            self.playing = self.time < self.track.duration
        self.move_camera(dt)
        self.stage.update(self.track.state_at(self.time), dt, self.time - self._shown)
        self._shown = self.time

    def seek(self, time: float) -> None:
        self.time, self._awake = clamp(time, 0.0, self.track.duration), 1.5

    def press(self, key: str) -> None:
        key, self._awake = _MEANS.get(key, key), 1.5
        if key == "space":
            self.playing = not self.playing
            self.seek(0.0 if self.playing and self.time >= self.track.duration else self.time)
        elif key in ("left", "right", "home", "end"):
            self.seek(
                {"left": self.time - SEEK, "right": self.time + SEEK, "home": 0.0, "end": self.track.duration}[key]
            )
        elif key in ("comma", "period"):
            row = self.track.row_at(self.time) + 1 if key == "period" else self.track.row_at(self.time - 1e-6)
            self.playing = False
            self.seek(float(self.track.poses[min(row, len(self.track.poses) - 1), 0]))
        elif key in ("up", "down"):
            self.speed = SPEEDS[max(0, min(len(SPEEDS) - 1, SPEEDS.index(self.speed) + (1 if key == "up" else -1)))]
        elif key == "enter":
            self._take_over()
        else:
            super().press(key)

    def _take_over(self) -> None:
        state, controls = self.track.state_at(self.time), self.track.controls
        scheme = controls.scheme_at(self.track.row_at(self.time)) if controls else None
        start = place_of(state._replace(throttle=steady_throttle(state)))
        flight = FreeFlight(
            self.game, self.track.world, start, self.stage.rig.name, watcher_of(scheme) if scheme else None
        )
        self.game.show(flight)
        if scheme:
            flight.use(scheme)
        self.game.say("You have the controls")

    def click(self, point: Point) -> None:
        self._dragging = timeline.timeline_of(self.game.picture.canvas).holds(point)
        self.point(point, 0, 0)

    def point(self, point: Point, dx: float, dy: float) -> bool:
        if self._dragging and "mouse_left" in self.game.devices.held:
            bar = timeline.timeline_of(self.game.picture.canvas)
            self.seek((point[0] - bar.x) / bar.width * self.track.duration)
        return super().point(point, dx, dy)

    def add_views(self, picture: Picture) -> None:
        view = self.stage.add_to(picture)
        if self.ghost:
            add_ghost(view, self.ghost.state_at(self.time), self.ghost.name)

    def draw_over(self, canvas: Canvas, view: View) -> None:
        draw_hud(canvas, view, self.stage, self.hud(self.track.name)._replace(throttle=False, floor=timeline.HEIGHT))
        if self.ghost:
            canvas.text(f"ghost: {self.ghost.name[:24]}", canvas.width - 18, 44, BODY, GHOST, RIGHT)
        if self.ghost and np.linalg.norm(toward := self.ghost.state_at(self.time).position - view.camera.position) > 6:
            dials.draw_target(canvas, view, toward, GHOST, 0)  # an arrow, once it has left the picture
        if self.hint_left > 0 or not self.playing:
            help.draw_hint(canvas, KEYS, min(1.0, self.hint_left) if self.playing else 1.0, timeline.HEIGHT)
        timeline.draw_timeline(canvas, self.time, self.track.duration, self.speed, self.playing)

    def draw_help(self, canvas: Canvas) -> None:
        own = [*((words.capitalize(), keys) for words, keys in KEYS), ("Start, end", ["Home", "End"])]
        shared = ("look", "zoom_in", "zoom_out", "matrices", "angles", "screenshot", "fullscreen", "mute", "help")
        help.draw_help(canvas, "Replay", self.track.name, (own, help.action_rows(self.scheme, shared)))
