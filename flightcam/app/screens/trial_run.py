"""This module is the screen on which a person flies one run of a trial."""

from itertools import pairwise
from math import ceil, radians, tan
from time import perf_counter

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.pilot_input import PilotInput
from flightcam.app.screens.screen import Screen
from flightcam.app.settings import Settings
from flightcam.controls.input import Input
from flightcam.controls.schemes.scheme import Scheme
from flightcam.flight.flight import Flight
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Canvas
from flightcam.render.hud import indicators, race
from flightcam.render.hud.display import HALO
from flightcam.render.hud.ladder import draw_ladder
from flightcam.render.picture import Picture, View
from flightcam.render.scene.aircraft_scene import AircraftScene
from flightcam.render.theme import faded
from flightcam.sim.state import STEP
from flightcam.terminal import warn
from flightcam.trials.conditions import camera_in_a_trial
from flightcam.trials.frame_rates import rates_of
from flightcam.trials.session import Activity, Session
from flightcam.trials.tasks.acquire import AcquireTask
from flightcam.trials.tasks.course import CourseTask
from flightcam.trials.tasks.task import HIGH, WORLD
from flightcam.trials.tasks.track import TrackTask
from flightcam.usercode.module import UserCodeError

COUNTDOWN = 1.5  # seconds, in which it counts from 3


class TrialRunScreen(Screen):
    """The TrialRunScreen ignores the player's settings, so that everyone gets the scheme's own camera and feel."""

    needs_focus = True

    def __init__(self, host: Host, session: Session, activity: Activity) -> None:
        super().__init__(host)
        self.session = session
        self.activity = activity
        self.task = session.task(activity)
        self.flight = self.task.flight
        self.scene = _scene_of(self.flight)
        self._waiting = Flight(WORLD, HIGH, self.scheme)  # is shown in the countdown, since the task must stay hidden
        self._waiting_scene = _scene_of(self._waiting)
        self.pilot_input = PilotInput(host, self.flight)
        self.parts = (self.pilot_input,)
        self._countdown = COUNTDOWN
        self._frame_starts: list[float] = []  # on the real clock, since the countdown ended

    def enter(self) -> None:
        self.host.notices.problem = ""
        self.host.mouse.capture(self.wants_mouse)  # with no need for a click
        super().enter()

    def update(self, dt: float) -> None:
        try:
            self._fly_on(dt)
        except UserCodeError as error:
            self.host.navigation.back()
            cause = str(error).removesuffix(".")
            self.host.notices.problem = f"{cause} — that run is void, and is flown again. To mend the file, quit first."
            warn(f"a run is void: {error}")

    def _fly_on(self, dt: float) -> None:
        for given in self.pilot_input.inputs(dt):
            self._step(given)
            if self.task.done:
                self._finish()
                return
        if self._countdown > 0:
            self._waiting_scene.rig.followed = self._waiting.followed()
            self._waiting_scene.update(self._waiting.state, dt, flown=0.0)
        else:
            self._frame_starts.append(perf_counter())
            self.scene.rig.followed = self.pilot_input.followed_to_draw()
            flown = min(dt, self.flight.time)  # The first frame has only what came after the countdown.
            self.scene.update(self.pilot_input.state_to_draw, dt, flown)

    def _step(self, given: Input) -> None:
        if self._countdown > 0:
            self._countdown -= STEP
            return
        before = self.task.count
        self.task.advance(given)
        if self.task.count > before:
            self.host.chime("ring")

    def _finish(self) -> None:
        """Save the run. The scored runs of a task follow one another with no card between."""
        frame_times = [end - start for start, end in pairwise([*self._frame_starts, perf_counter()])]
        try:
            self.session.save(self.activity, self.task, rates_of(frame_times))
        finally:
            self.host.navigation.back()
        following = self.activity._replace(repeat=self.activity.repeat + 1)
        if self.activity.repeat and following in self.session.left[:1]:
            self.host.navigation.trial_run(self.session, following)

    def pause(self) -> None:
        self.host.navigation.back()
        self.host.notices.say("Interrupted: this run will be flown again")

    def do_action(self, action: str | None) -> None:
        """Ignore every action but help, which goes back to the card beneath, where the keys are listed."""
        if action == "help":
            self.pause()

    # Drawing

    def add_views(self, picture: Picture) -> None:
        if self._countdown > 0:
            self._waiting_scene.add_to(picture)
            return
        view = self.scene.add_to(picture)
        if isinstance(self.task, CourseTask):
            race.add_rings(view, self.task.referee, self.scene.state)

    def draw(self, picture: Picture) -> None:
        canvas = picture.canvas
        [view] = picture.views
        canvas.halo = HALO
        shown = self._waiting_scene if self._countdown > 0 else self.scene
        indicators.draw_nose(canvas, view, shown.state.orientation)
        self._draw_task(canvas, view)
        self.pilot_input.draw_controls(canvas, view)
        canvas.draw_cached(_draw_caption, self._caption())

    def _draw_task(self, canvas: Canvas, view: View) -> None:
        """Draw only the aids that this task needs."""
        if self._countdown > 0:
            race.draw_countdown(canvas, str(ceil(self._countdown / COUNTDOWN * 3)), canvas.theme.ink)
        elif isinstance(self.task, (AcquireTask, TrackTask)):
            _draw_circle(canvas, view, self.task)
        elif isinstance(self.task, CourseTask):
            race.draw_next_ring(canvas, view, self.task.referee)
        else:
            if self.scene.rig.name == "cockpit":
                draw_ladder(canvas, view)
            indicators.draw_bank(canvas, self.scene.state.orientation)

    def _caption(self) -> str:
        part = f"run {self.activity.repeat} of {self.session.study.repeats}" if self.activity.repeat else "practice"
        return f"{self.session.label(self.activity.scheme)}  ·  {self.activity.task}  ·  {part}"

    @property
    def scheme(self) -> Scheme:
        return self.flight.scheme

    @property
    def moving(self) -> bool:
        return True


def _scene_of(flight: Flight) -> AircraftScene:
    return Settings().make_scene(flight.terrain, flight.state, camera_in_a_trial(flight.scheme), flight.scheme.camera)


def _draw_circle(canvas: Canvas, view: View, task: AcquireTask | TrackTask) -> None:
    """Draw the target at its true size. It is green while the nose is in it."""
    colour = canvas.theme.good if task.error() <= task.radius else canvas.theme.accent
    radius = view.focal * tan(radians(task.radius))
    if spot := indicators.draw_target(canvas, view, task.goal(task.flight.state).nose, colour, radius):
        canvas.halo = 0
        canvas.circle(spot, radius, faded(colour, 0.3))


def _draw_caption(canvas: Canvas, text: str) -> None:
    widgets.notice(canvas, text, 14, canvas.theme.ink, widest=700)
