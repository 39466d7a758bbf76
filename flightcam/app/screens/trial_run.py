"""One run of a trial, flown by a person."""

from math import ceil, radians, tan
from time import perf_counter
from typing import TYPE_CHECKING, Any

from flightcam.app.screens.flying import Flying
from flightcam.app.settings import Settings
from flightcam.controls.input import Input
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Canvas
from flightcam.render.hud import dials, race
from flightcam.render.hud.display import HALO
from flightcam.render.hud.ladder import draw_ladder
from flightcam.render.picture import Picture, View
from flightcam.render.theme import faded
from flightcam.sim.state import STEP
from flightcam.trials.session import Job, Session
from flightcam.trials.tasks.acquire import Acquire
from flightcam.trials.tasks.course import RingRun
from flightcam.trials.tasks.track import Track

if TYPE_CHECKING:
    from flightcam.app.game import Game

COUNTDOWN = 1.5


class TrialRun(Flying):
    """The player's settings do not apply: everyone gets the same view and the scheme as it is."""

    def __init__(self, game: "Game", session: Session, job: Job) -> None:
        self.session, self.job, self.task = session, job, session.task(job)
        super().__init__(game, self.task.flight, "cockpit")
        self.stage = Settings().stage(self.flight.terrain, self.flight.state, "cockpit")
        self._countdown, self._frames, self._began = COUNTDOWN, 0, 0.0

    @property
    def looking(self) -> bool:
        return False

    def enter(self) -> None:
        self.game.events.capture(self.wants_mouse)
        super().enter()

    def move_camera(self, dt: float) -> None:
        self._frames += self._countdown <= 0

    def step(self, given: Input) -> None:
        if self._countdown > 0:
            self._countdown, self._began = self._countdown - STEP, perf_counter()
            return
        before = self.task.count
        self.task.advance(given)
        if self.task.count > before:
            self.game.chime("ring")
        if self.task.done:
            try:
                self.session.save(self.job, self.task, round(self._frames / (perf_counter() - self._began), 1))
            finally:
                self.game.pop()
            if self.job.repeat and self.session.left[:1] == [self.job._replace(repeat=self.job.repeat + 1)]:
                self.game.push(TrialRun(self.game, self.session, self.session.left[0]))

    def pause(self) -> None:
        self.game.pop()
        self.game.say("Interrupted: this run will be flown again")

    def act(self, action: str | None) -> None:
        if action == "help":
            self.pause()

    def apply_settings(self, changes: dict[str, Any]) -> None:
        """They do not."""

    def add_views(self, picture: Picture) -> None:
        if self._countdown > 0:  # the task is hidden until it starts
            self.game.screens[0].add_views(picture)
        elif (view := self.stage.add_to(picture)) and isinstance(self.task, RingRun):
            race.add_rings(view, self.task.referee, self.stage.state)

    def draw_over(self, canvas: Canvas, view: View) -> None:
        task, job, orientation = self.task, self.job, view.camera.orientation
        canvas.halo = HALO
        dials.draw_nose(canvas, view, orientation)
        if self._countdown > 0:
            race.draw_countdown(canvas, str(ceil(self._countdown / COUNTDOWN * 3)), canvas.theme.ink)
        elif isinstance(task, (Acquire, Track)):
            colour = canvas.theme.good if task.error() <= task.radius else canvas.theme.accent
            radius = view.focal * tan(radians(task.radius))
            if spot := dials.draw_target(canvas, view, task.goal(self.flight.state)[0], colour, radius):
                canvas.halo = 0
                canvas.circle(spot, radius, faded(colour, 0.3))
        elif isinstance(task, RingRun):
            race.draw_next_ring(canvas, view, task.referee)
        else:
            draw_ladder(canvas, view)
            dials.draw_bank(canvas, orientation)
        self.draw_controls(canvas, view, hint=False)
        part = f"run {job.repeat} of {self.session.study.repeats}" if job.repeat else "practice"
        canvas.remember(
            widgets.notice,
            f"{self.session.label(job.scheme)}  ·  {job.task}  ·  {part}",
            14,
            canvas.theme.ink,
            1.0,
            700,
        )
