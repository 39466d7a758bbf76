"""This module is the screen on which a live sensor turns the aircraft, in the world or in its gimbals."""

from math import degrees
from typing import Any

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.pilot_input import HINT_SECONDS
from flightcam.app.screens.parts.plot_panels import RecentPlots
from flightcam.app.screens.parts.viewer import Viewer
from flightcam.app.screens.screen import Screen
from flightcam.classroom.lessons.attitude_page import one_page, pose
from flightcam.classroom.lessons.page import page_of
from flightcam.classroom.lessons.playback import LessonPlayback
from flightcam.live.sensor import Sensor
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import RIGHT, Canvas
from flightcam.render.flat.widgets import Rows
from flightcam.render.hud import help
from flightcam.render.hud.display import draw_hud
from flightcam.render.lesson.layout import FOOT, MARGIN
from flightcam.render.lesson.page import PageLayout, lesson_canvas
from flightcam.render.picture import Picture
from flightcam.render.theme import BODY, DARK, THEMES
from flightcam.sim.cameras import CameraName
from flightcam.terrain.kinds import MapFile

KEYS: Rows = [
    ("this is level", ["Space"]),
    ("as it comes", ["R"]),
    ("gimbals", ["G"]),
    ("plots", ["V"]),
    ("camera", ["C"]),
]
ACTIONS = ("look", "zoom_in", "zoom_out", "matrices", "angles", "screenshot", "fullscreen", "help")
_KEY_ALIASES = {"pad_a": "space", "pagedown": "g", "pageup": "g", "pad_x": "g"}
_QUOTED = 100  # characters of a line that cannot be used
_GIMBALS_FROM = -32.0  # degrees to the side of straight behind


class LiveScreen(Screen):
    """The LiveScreen puts the camera behind the aircraft as it first points, so that the sensor's left
    is the screen's.
    """

    def __init__(self, host: Host, sensor: Sensor, camera: CameraName = "orbit") -> None:
        super().__init__(host)
        self.sensor = sensor
        self.scene = host.settings.make_scene(sensor.world.ground, sensor.state, camera)
        self.scene.rig.orbit_rate = 0.0
        self.scene.rig.bearing = 0.0
        self.viewer = Viewer(host, self.scene, keys=lambda: self.scheme.actions)
        self.viewer.matrices = True
        self.plots = RecentPlots(host, sensor.recent)
        self.parts = (self.viewer, self.plots)
        self.gimbals: LessonPlayback | None = None
        self._page: PageLayout | None = None
        self._announced = ""  # how the samples are read, as it was last said
        self._hint_left = HINT_SECONDS

    @property
    def map(self) -> MapFile | None:
        return self.sensor.world.map

    @property
    def moving(self) -> bool:
        return True

    def update(self, dt: float) -> None:
        self.sensor.update()
        if not self.sensor.is_silent:
            self._hint_left -= dt
            self._announce_format()
        if self.sensor.state.speed > 0:  # one that flies is followed
            self._stand_behind()
        self.viewer.follow(self.sensor.state, dt)

    def update_under_menu(self, dt: float) -> None:
        """Keep reading the sensor, so that it is still recorded and no samples pile up."""
        self.sensor.update()

    def close(self) -> None:
        self.sensor.close()

    def _announce_format(self) -> None:
        words = self.sensor.feed.words + "\nIts position lies off the map" * self.sensor.is_off_the_map
        if words != self._announced:
            self._stand_behind()
            self.host.notices.say(f"Reading {words}")
        self._announced = words

    def _stand_behind(self) -> None:
        self.scene.rig.bearing = self.sensor.state.angles.direction

    def press(self, key: str) -> None:
        match _KEY_ALIASES.get(key, key):
            case "space":
                self.sensor.take_as_level()
                self._stand_behind()
            case "r":
                self.sensor.forget_level()
            case "g":
                self.gimbals = None if self.gimbals else self._gimbal_page()
            case "v" if self.gimbals:  # The plots belong under the world's picture.
                self.gimbals = None
                self.plots.is_open = True
            case _:
                super().press(key)

    def apply_settings(self, changes: dict[str, Any]) -> None:
        super().apply_settings(changes)
        self.gimbals = self._gimbal_page() if self.gimbals else None

    def _gimbal_page(self) -> LessonPlayback:
        title = "Point the nose straight up, and the rings lock"
        if not self.host.hud_convention.game_signs:
            title = "Turn it until the inner pins meet the outer ones"
        return one_page("gimbals", title, ("meter", "family"), self.host.hud_convention, self.host.settings.radians)

    # Drawing

    def canvas(self, size: tuple[int, int]) -> Canvas:
        return lesson_canvas(size, THEMES[self.host.settings.theme]) if self.gimbals else super().canvas(size)

    def add_views(self, picture: Picture) -> None:
        if not self.gimbals:
            self.scene.add_to(picture, self.plots.view_box(picture.canvas, 0, self.is_covered))
        elif self.on_top:
            pose(self.gimbals, self.sensor.state.orientation)
            self.gimbals.view = degrees(self.scene.rig.bearing) + _GIMBALS_FROM, self.gimbals.view[1]
            self._page = PageLayout(picture, page_of(self.gimbals))

    def draw(self, picture: Picture) -> None:
        canvas = picture.canvas
        rate = f"{self.sensor.rate:,.0f} a second"
        if self.viewer.help_open:
            own = [(words.capitalize(), keys) for words, keys in KEYS]
            help.draw_help(canvas, "Live", self.sensor.port.name, (own, help.action_rows(self.scheme, ACTIONS)))
        elif self.gimbals and self._page:
            self._page.draw()
            foot = f"{rate}  ·  Space: this is level  ·  G: back"
            canvas.text(foot, canvas.width - MARGIN, canvas.height - FOOT / 2, BODY, canvas.theme.soft, RIGHT)
        else:
            floor = self.plots.top(canvas, floor=0)
            hud = self.viewer.hud(rate)._replace(speed=self.sensor.state.speed > 0, throttle=False, floor=floor)
            draw_hud(canvas, picture.views[0], self.scene, hud)
            self.plots.draw(canvas, self.sensor.time)
            if self._hint_left > 0 and not self.plots.is_open:
                help.draw_hint(canvas, KEYS, min(1.0, self._hint_left))
        if self.sensor.is_silent and not self.viewer.help_open:
            self._explain_silence(canvas)

    def _explain_silence(self, canvas: Canvas) -> None:
        port, feed = self.sensor.port, self.sensor.feed
        lines = [f"{port.name}: {port.trouble}" if port.trouble else f"Waiting for {port.name}"]
        if feed.why:
            printable = "".join(letter if letter.isprintable() else " " for letter in feed.last_line[:_QUOTED])
            lines += [f"The last line:  {printable}", f"It cannot be used: {feed.why}"]
        canvas.theme, theme = DARK, canvas.theme
        widgets.notice(
            canvas, "\n".join(lines), 0.58 * (canvas.height - self.plots.top(canvas, floor=0)), DARK.accent, widest=560
        )
        canvas.theme = theme
