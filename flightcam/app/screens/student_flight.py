"""This module is the screen of `--code`: a free flight that is seen through a student's own matrices."""

from flightcam.app.screens.free_flight import FreeFlightScreen
from flightcam.app.screens.host import Host
from flightcam.app.student_view import StudentView
from flightcam.classroom.homework.student_camera import StudentCamera
from flightcam.controls.schemes.file_watcher import SchemeWatcher
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Point
from flightcam.render.picture import Picture
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import Place, World

_HELD = "The flight waits while you edit.\nClick or press a key to fly on."


class StudentFlightScreen(FreeFlightScreen):
    """A StudentFlightScreen opens no menu when an editor takes the focus. It waits, and shows each save's effect."""

    def __init__(
        self,
        host: Host,
        student: StudentCamera,
        world: World,
        start: Place,
        camera: CameraName | None = None,
        watcher: SchemeWatcher | None = None,
    ) -> None:
        super().__init__(host, world, start, camera, watcher)
        self.student = student
        self._view = StudentView(student, self.scene)
        self._is_waiting = False
        self.viewer.matrices = True
        self.parts = tuple(part for part in self.parts if part is not self.hints)  # Their cards would hide the slip.

    def update(self, dt: float) -> None:
        self.scheme_switcher.reload_if_saved(dt)
        self.needs_redraw |= self.student.reload_if_saved(dt)
        if self.moving:
            self.fly_on(dt)
        else:
            self.host.devices.forget_movement()

    def update_under_menu(self, dt: float) -> None:
        super().update_under_menu(dt)
        self.student.reload_if_saved(dt)

    def add_views(self, picture: Picture) -> None:
        problem = self.host.notices.floor(picture.canvas)
        self._view.floor = self.plots.top(picture.canvas, problem)
        box = self.plots.view_box(picture.canvas, problem, self.is_covered)
        is_corner_free = not (self.is_covered or self.tuning.is_open or self.plots.is_open)
        self.course_editor.add_rings(self._view.add_to(picture, is_corner_free, box))

    def draw(self, picture: Picture) -> None:
        canvas = picture.canvas
        if self.viewer.help_open:
            self.pilot_input.draw_help(canvas)
            return
        hud = self.viewer.hud(self.scheme.name)
        self._view.draw_hud(picture, hud._replace(throttle=self.scheme.has_engine))
        self.plots.draw(canvas, self.flight.time, self.host.notices.floor(canvas))
        self.pilot_input.draw_controls(canvas, picture.blank_view(self.scene.camera, picture.views[0].box))
        if picture.inset:
            self.pilot_input.draw_hint(canvas, corner=(picture.inset.box.x, picture.inset.box.bottom + 14))
        if self.tuning.is_open:
            self.tuning.draw(canvas, floor=self._view.floor)
        self.notice_top = FreeFlightScreen.notice_top
        if self._is_waiting:
            self.notice_top = widgets.notice(canvas, _HELD, self.notice_top, canvas.theme.ink)

    def interrupt(self) -> None:
        self._is_waiting = True

    def press(self, key: str) -> None:
        self._is_waiting = False
        super().press(key)

    def click(self, point: Point) -> None:
        self._is_waiting = False

    @property
    def moving(self) -> bool:
        return super().moving and not self._is_waiting
