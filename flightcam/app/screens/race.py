"""A race: the countdown, the rings, the ghost of the best run."""

import re
from math import ceil
from typing import TYPE_CHECKING

from flightcam.app.screens.free_flight import FreeFlight, chosen_scheme
from flightcam.controls.input import Input
from flightcam.controls.scheme import Scheme
from flightcam.controls.watcher import Watcher
from flightcam.flight.autopilot import Autopilot
from flightcam.flight.course import Course, start_of
from flightcam.flight.racing import hopeless, medal_times, race_step
from flightcam.flight.referee import PENALTY, Referee
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Canvas
from flightcam.render.hud import help, race
from flightcam.render.hud.display import draw_hud
from flightcam.render.picture import Picture, View
from flightcam.render.scene.stage import add_ghost
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import STEP
from flightcam.tracks.bests import Best, Pose, load_best, pose_of, save_if_best
from flightcam.tracks.track import Track

if TYPE_CHECKING:
    from flightcam.app.game import Game

COUNTDOWN, RETRY_COUNTDOWN = 3.0, 1.0
GHOST_EVERY = 6  # steps between its stored poses
PENALTY_WORDS = {
    "missed": "Missed the ring",
    "askew": "Wings not in line with the gate",
    "crashed": "Crashed",
    "strayed": "Off the course",
}


class Race(FreeFlight):
    def __init__(self, game: "Game", course: Course, camera: CameraName = "chase", autopilot: bool = False) -> None:
        medal_times(course)  # flying for them may take a second, which is better spent before the countdown
        super().__init__(game, course.world, start_of(course), camera, chosen_scheme(game, "arcade"))
        self.course, self.by_autopilot = course, autopilot
        self.stage.light, self.hint_left = course.light or self.stage.light, 0.0
        self._begin(COUNTDOWN)

    def _begin(self, countdown: float) -> None:
        self.referee, self.countdown = Referee(self.course), countdown
        self._autopilot = Autopilot(self.flight, self.referee) if self.by_autopilot else None
        self._poses: list[Pose] = [pose_of(0.0, self.flight.state)]
        self.best: Best | None = None
        with self.game.telling():
            self.best = load_best(self.course, self.scheme.name)
        self._ghost: Track | None = self.best.track(self.course) if self.best else None

    def restart(self) -> None:
        super().restart()
        self._begin(RETRY_COUNTDOWN)
        self.stage.update(self.flight.state, 0.0)

    def use(self, scheme: Scheme) -> None:
        """A time belongs to one scheme, so changing it starts the race again."""
        super().use(scheme)
        self.restart()

    def default_scheme(self) -> Watcher:
        return chosen_scheme(self.game, "arcade")

    def enter(self) -> None:
        if self.referee.finished:
            self.restart()
        super().enter()

    def step(self, given: Input) -> None:
        before, self.countdown = self.countdown, self.countdown - STEP
        if before > 0:
            if ceil(before) != ceil(self.countdown) or before == COUNTDOWN:
                self.game.chime("count" if self.countdown > 0 else "ring")
            return
        referee = self.referee
        ruling = race_step(self.flight, referee, self._autopilot.input() if self._autopilot else given, self.record)
        if referee.steps % GHOST_EVERY == 0:
            self._poses.append(pose_of(referee.steps * STEP, self.flight.state))
        if ruling and ruling.outcome != "passed":
            self.game.say(f"{PENALTY_WORDS[ruling.outcome]}: +{PENALTY:g} s", bad=True)
        if ruling:
            self.game.chime("finish" if referee.finished else "ring" if ruling.outcome == "passed" else "miss")
        if referee.finished:
            self.finish()
        elif self._autopilot and hopeless(referee):
            self._autopilot = None
            self.game.say("The autopilot cannot fly this course. You have the controls", bad=True)

    def finish(self) -> None:
        from flightcam.app.screens.results import Results

        if not self.by_autopilot:
            with self.game.telling():
                save_if_best(self.course, self.scheme.name, self.referee.splits, self._poses, self.game.say)
        self.remember_mouse()
        self.game.push(Results(self.game, self))

    def add_views(self, picture: Picture) -> None:
        view = self.stage.add_to(picture)
        race.add_rings(view, self.referee, self.stage.state)
        flown = self.referee.steps * STEP + self.lag
        if self._ghost and 0 < flown < self._ghost.duration:
            add_ghost(view, self._ghost.state_at(flown), "best")

    def draw_over(self, canvas: Canvas, view: View) -> None:
        referee, passed = self.referee, len(self.referee.splits)
        hud = self.hud("autopilot" if self._autopilot else self.scheme.name)
        draw_hud(canvas, view, self.stage, hud._replace(ladder=False))
        self.draw_controls(canvas, view)
        race.draw_next_ring(canvas, view, referee)
        if self.countdown > -0.6:
            race.draw_countdown(canvas, str(ceil(self.countdown)) if self.countdown > 0 else "Go", canvas.theme.ink)
        race.draw_race_clock(
            canvas, referee, referee.splits[-1] - self.best.splits[passed - 1] if self.best and passed else None
        )
        if referee.next_ring.prompt and not self._autopilot and not self.tuning:
            canvas.remember(_draw_prompt, referee.next_ring.prompt, self.scheme, self.flight.feel.invert)


def _draw_prompt(canvas: Canvas, prompt: str, scheme: Scheme, inverted: bool) -> None:
    """{left}, {up}, {faster}, {camera} and the like become the scheme's own keys."""
    keys = help.key_words(scheme, inverted)
    text = re.sub(r"\{(\w+)\}", lambda found: keys.get(found[1].lower(), found[0]), prompt)
    lines = len(widgets.wrap(canvas, text, 560))
    widgets.notice(canvas, text, canvas.height - 122 - 22 * lines, canvas.theme.accent, widest=560)
