"""This module is the screen of free flight, in which the scheme can be changed and the last minutes saved."""

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.course_editor import CourseEditor
from flightcam.app.screens.parts.flight_recording import FlightRecording
from flightcam.app.screens.parts.hints import Hints
from flightcam.app.screens.parts.pilot_input import PilotInput
from flightcam.app.screens.parts.plot_panels import RecentPlots
from flightcam.app.screens.parts.scheme_switcher import FLYING_SCHEME, SchemeSwitcher, chosen_scheme
from flightcam.app.screens.parts.tuning_overlay import TuningOverlay
from flightcam.app.screens.parts.viewer import Viewer
from flightcam.app.screens.screen import Screen
from flightcam.controls.input import Input
from flightcam.controls.schemes.file_watcher import SchemeWatcher
from flightcam.controls.schemes.scheme import Scheme
from flightcam.flight.flight import Change, Flight
from flightcam.render.hud.display import draw_hud
from flightcam.render.picture import Picture
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import Place, World
from flightcam.terrain.kinds import MapFile
from flightcam.tracks.recent_poses import RecentPoses
from flightcam.tracks.track import row_of


class FreeFlightScreen(Screen):
    """The FreeFlightScreen shows a flight with no goal. Its `fly_on` leads from the devices to the camera."""

    needs_focus = True

    def __init__(
        self,
        host: Host,
        world: World,
        start: Place,
        camera: CameraName | None = None,
        watcher: SchemeWatcher | None = None,
    ) -> None:
        super().__init__(host)
        watcher = watcher or chosen_scheme(host, FLYING_SCHEME)
        self.flight = Flight(world, start, watcher.scheme, host.settings.feel)
        camera = camera or self.scheme.camera.first_camera("cockpit")
        self.scene = host.settings.make_scene(self.flight.terrain, self.flight.state, camera, self.scheme.camera)
        self.viewer = Viewer(host, self.scene, keys=lambda: self.scheme.actions)
        self.pilot_input = PilotInput(host, self.flight)
        self.scheme_switcher = SchemeSwitcher(
            host, self.pilot_input, self.scene, watcher, FLYING_SCHEME, self._on_new_scheme
        )
        self.recording = FlightRecording(host, self.flight)
        self.tuning = TuningOverlay(self.flight)
        self.plots = RecentPlots(host, RecentPoses())
        self.hints = Hints(host, self.flight, self.scheme_switcher.choose)
        self.course_editor = CourseEditor(host, self.flight)
        self.parts = (
            self.viewer,
            self.scheme_switcher,
            self.recording,
            self.tuning,
            self.plots,
            self.pilot_input,
            self.hints,
            self.course_editor,
        )

    def update(self, dt: float) -> None:
        self.scheme_switcher.reload_if_saved(dt)
        if self.viewer.help_open:
            self.host.devices.forget_movement()
            return
        self.fly_on(dt)
        self.hints.watch(dt)

    def fly_on(self, dt: float) -> None:
        """Fly the steps that fit into `dt` seconds, each with its Input, and then have the camera follow."""
        with self.scheme_switcher.falling_back():
            for given in self.pilot_input.inputs(dt, self.viewer.looking):
                self._step(given)
        self.scheme_switcher.take_followed()
        self.viewer.follow(self.pilot_input.state_to_draw, dt)

    def _step(self, given: Input) -> None:
        stepped = self.flight.advance(given)
        self.tuning.note(stepped.given)
        self.recording.add(stepped)
        self.plots.poses.add(row_of(self.flight.time, stepped.state))
        if stepped.crashed:
            self.host.notices.say("You touched the ground")
            self.host.chime("miss")

    def add_views(self, picture: Picture) -> None:
        box = self.plots.view_box(picture.canvas, self.host.notices.floor(picture.canvas), self.is_covered)
        self.course_editor.add_rings(self.scene.add_to(picture, box))

    def draw(self, picture: Picture) -> None:
        if self.viewer.help_open:
            self.pilot_input.draw_help(picture.canvas)
            return
        [view] = picture.views
        problem = self.host.notices.floor(picture.canvas)
        floor = self.plots.top(picture.canvas, problem)
        hud = self.viewer.hud(self.scheme.name)._replace(throttle=self.scheme.has_engine, floor=floor)
        draw_hud(picture.canvas, view, self.scene, hud)
        self.pilot_input.draw_controls(picture.canvas, view)
        if self.tuning.is_open:  # the overlay and the key hint share a corner
            self.tuning.draw(picture.canvas, floor=floor)
        elif not floor:
            self.pilot_input.draw_hint(picture.canvas)
        self.plots.draw(picture.canvas, self.flight.time, problem)
        self.notice_top = self.hints.draw(picture.canvas, Screen.notice_top)

    def do_action(self, action: str | None) -> None:
        if action == "restart":
            self.flight.change(Change(place=self.flight.start))
            self.course_editor.start_afresh()
        else:
            super().do_action(action)

    def _on_new_scheme(self) -> None:
        if self.on_top:
            self.enter()  # it may want the mouse in another way

    @property
    def scheme(self) -> Scheme:
        return self.flight.scheme

    @property
    def map(self) -> MapFile | None:
        return self.flight.world.map

    @property
    def moving(self) -> bool:
        return not self.viewer.help_open
