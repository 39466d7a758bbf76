"""This module is the screen that plays a track. The player can pause, seek, step, change speed or take over."""

from pathlib import Path
from typing import Literal

import numpy as np

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.pilot_input import HINT_SECONDS, HOVERING
from flightcam.app.screens.parts.plot_panels import ReplayPlots
from flightcam.app.screens.parts.viewer import Viewer
from flightcam.app.screens.screen import Screen
from flightcam.app.track_scene import TrackScene
from flightcam.controls.response import clamp
from flightcam.render.flat.canvas import RIGHT, Box, Canvas, Point
from flightcam.render.flat.widgets import Rows
from flightcam.render.hud import help, indicators, timeline
from flightcam.render.hud.display import draw_hud
from flightcam.render.picture import Picture, View
from flightcam.render.scene.aircraft_scene import GHOST
from flightcam.render.theme import BODY
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import place_of
from flightcam.sim.step import steady_throttle
from flightcam.terrain.kinds import MapFile
from flightcam.tracks.track import Track

SPEEDS = (0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0)
SEEK = 5.0  # seconds
REDRAW_SECONDS = 1.5  # seconds for which a paused replay is drawn after a key: long enough for the camera to settle
KEYS: Rows = [
    ("pause", ["Space"]),
    ("seek", ["←", "→"]),
    ("step a row", [",", "."]),
    ("speed", ["↑", "↓"]),
    ("plots", ["V"]),
    ("camera", ["C"]),
    ("take over", ["Enter"]),
]
PLOT_KEYS: Rows = [("seek", ["Click"]), ("zoom", ["Wheel"]), ("close", ["V"])]
ACTIONS = ("look", "zoom_in", "zoom_out", "matrices", "angles", "screenshot", "fullscreen", "mute", "help")
_KEY_ALIASES = {
    "pad_a": "space",
    "pad_x": "enter",
    "pad_left": "left",
    "pad_right": "right",
    "pad_leftshoulder": "down",
    "pad_rightshoulder": "up",
    "pad_b": "v",
    "r": "home",
    "pad_back": "home",
    "pageup": "comma",
    "pagedown": "period",
}


class ReplayScreen(Screen):
    """The ReplayScreen plays a track, with perhaps a second one beside it as a ghost."""

    needs_focus = True

    def __init__(self, host: Host, track: Track, ghost: Track | None = None, camera: CameraName | None = None) -> None:
        super().__init__(host)
        self.track = track
        self.ghost = ghost
        self._track_scene = TrackScene(host.settings, track, camera, ghost=ghost)
        self.scene = self._track_scene.scene
        self.viewer = Viewer(host, self.scene, keys=lambda: self.scheme.actions)
        self.plots = ReplayPlots(host, [track, ghost] if ghost else [track])
        self.parts = (self.viewer, self.plots)
        self.time = 0.0
        self.speed = 1.0
        self.playing = True
        self._time_shown = 0.0
        self._redraw_left = 0.0
        self._hint_left = HINT_SECONDS
        self._bar = Box(0, 0, 0, 0)  # the timeline, as last drawn
        self._dragging: Literal["bar", "plots"] | None = None
        self._pointer: Point = (0.0, 0.0)
        if track.warnings or (track.taken and not track.controls):  # how a table was read is worth a look
            host.notices.say("\n".join([*track.warnings, *track.taken]))  # a long notice loses its last lines

    @property
    def map(self) -> MapFile | None:
        return self.track.world.map

    @property
    def moving(self) -> bool:
        return not self.viewer.help_open and (self.playing or self._redraw_left > 0)

    @property
    def airspeed(self) -> float:
        if self.playing and not self.viewer.help_open:
            return max(self.scene.state.speed, HOVERING)
        return 0.0

    def update(self, dt: float) -> None:
        held = self.host.devices.held
        self._redraw_left = REDRAW_SECONDS if held else self._redraw_left - dt
        if "mouse_left" not in held:
            self._dragging = None
        if not self.moving:
            return
        if self.playing and not self._dragging:
            self.seek(self.time + dt * self.speed, moving_the_plots=self.plots.shows(self.time))
            self.playing = self.time < self.track.duration
        self._hint_left -= dt
        self.viewer.follow(self._track_scene.go_to(self.time), dt, flown=self.time - self._time_shown)
        self._time_shown = self.time

    def seek(self, time: float, moving_the_plots: bool = True) -> None:
        """Go to a time. The plots move to show it, unless the player has zoomed them in on something else."""
        self.time = clamp(time, 0.0, self.track.duration)
        if moving_the_plots:
            self.plots.keep_up_with(self.time)
        self._redraw_left = REDRAW_SECONDS

    # Input

    def press(self, key: str) -> None:
        self._redraw_left = REDRAW_SECONDS
        match _KEY_ALIASES.get(key, key):
            case "space":
                self._play_or_pause()
            case "left":
                self.seek(self.time - SEEK)
            case "right":
                self.seek(self.time + SEEK)
            case "home":
                self.seek(0.0)
            case "end":
                self.seek(self.track.duration)
            case "comma":
                self._stop_at_row(self.track.row_at(self.time - 1e-6))
            case "period":
                self._stop_at_row(self.track.row_at(self.time) + 1)
            case "up":
                self._change_speed(1)
            case "down":
                self._change_speed(-1)
            case "enter":
                self._take_over()
            case "v":
                self.do_action("plots")
            case _:
                super().press(key)

    def _play_or_pause(self) -> None:
        self.playing = not self.playing
        if self.playing and self.time >= self.track.duration:
            self.seek(0.0)

    def _stop_at_row(self, row: int) -> None:
        self.playing = False
        times = self.track.poses[:, 0]
        self.seek(float(times[min(row, len(times) - 1)]))

    def _change_speed(self, by: int) -> None:
        place = SPEEDS.index(self.speed) + by
        if 0 <= place < len(SPEEDS):
            self.speed = SPEEDS[place]

    def _take_over(self) -> None:
        state = self.track.state_at(self.time)
        start = place_of(state._replace(throttle=steady_throttle(state)))
        controls = self.track.controls
        scheme = controls.scheme_at(self.track.row_at(self.time)) if controls else None
        notice = "You have the controls"
        if scheme and scheme.python:
            if Path(self.host.settings.scheme).name != scheme.python.file:
                notice += f", but not {scheme.python.file}, which runs only if it is given as --scheme"
            scheme = None  # The player's scheme flies, which is that file if the command line named it.
        self.host.navigation.take_over(self.track.world, start, self.scene.rig.name, scheme)
        self.host.notices.say(notice)

    def click(self, point: Point) -> None:
        if self.viewer.help_open:
            return
        if self._bar.width > 0 and self._bar.holds(point):
            self._dragging = "bar"
        elif self.plots.holds(point):
            self._dragging = "plots"
        self.move_mouse(point, 0, 0)

    def move_mouse(self, point: Point, dx: float, dy: float) -> bool:
        self._pointer = point
        x, _ = point
        if self._dragging == "bar" and "mouse_left" in self.host.devices.held:
            self.seek((x - self._bar.x) / self._bar.width * self.track.duration)
        elif self._dragging == "plots" and "mouse_left" in self.host.devices.held:
            self.seek(self.plots.time_at(x), moving_the_plots=False)
        return super().move_mouse(point, dx, dy)

    def scroll(self, notches: float) -> bool:
        """Zoom the plots about the pointer if it is on them, and else about the cursor."""
        is_cameras = super().scroll(notches)
        if self.plots.is_open and not is_cameras and not self.viewer.help_open:
            x, _ = self._pointer
            self.plots.zoom(notches, about=self.plots.time_at(x) if self.plots.holds(self._pointer) else self.time)
        return True

    # Drawing

    def add_views(self, picture: Picture) -> None:
        self.scene.add_to(picture, self.plots.view_box(picture.canvas, timeline.HEIGHT, self.is_covered))

    def draw(self, picture: Picture) -> None:
        """Draw the HUD, the keys, the plots and the timeline."""
        canvas = picture.canvas
        self._bar = timeline.timeline_of(canvas)
        if self.viewer.help_open:
            self._draw_help(canvas)
            return
        [view] = picture.views
        hud = self.viewer.hud(self.track.name)
        floor = self.plots.top(canvas, timeline.HEIGHT)
        draw_hud(canvas, view, self.scene, hud._replace(throttle=False, floor=floor))
        if self.ghost:
            self._point_out(self.ghost, canvas, view)
        opacity = min(1.0, self._hint_left) if self.playing else 1.0
        if opacity > 0:
            keys = PLOT_KEYS if self.plots.is_open else KEYS
            help.draw_hint(canvas, keys, opacity, (canvas.width, canvas.height - floor))
        self.plots.draw(canvas, self.time)
        timeline.draw_timeline(canvas, self.time, self.track.duration, self.speed, self.playing, self.plots.zoomed_to)

    def _point_out(self, ghost: Track, canvas: Canvas, view: View) -> None:
        """Name the ghost, and point an arrow at it once it has left the picture."""
        canvas.text(f"ghost: {ghost.name[:24]}", canvas.width - 18, 44, BODY, GHOST, RIGHT)
        toward = ghost.state_at(self.time).position - view.camera.position
        if np.linalg.norm(toward) > 6:
            indicators.draw_target(canvas, view, toward, GHOST, 0)

    def _draw_help(self, canvas: Canvas) -> None:
        own = [(words.capitalize(), keys) for words, keys in KEYS]
        own += [("Start, end", ["Home", "End"]), ("Zoom the plots", ["Wheel"])]
        help.draw_help(canvas, "Replay", self.track.name, (own, help.action_rows(self.scheme, ACTIONS)))
