"""This module is the screen of a race: the countdown, the rings, and the ghosts of the best run and a rival's."""

import re
from math import ceil

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.flight_recording import FlightRecording
from flightcam.app.screens.parts.pilot_input import PilotInput
from flightcam.app.screens.parts.plot_panels import RecentPlots
from flightcam.app.screens.parts.scheme_switcher import RACING_SCHEME, SchemeSwitcher, chosen_scheme
from flightcam.app.screens.parts.tuning_overlay import TuningOverlay
from flightcam.app.screens.parts.viewer import Viewer
from flightcam.app.screens.screen import Screen
from flightcam.controls.input import Input
from flightcam.controls.schemes.scheme import Scheme
from flightcam.flight.flight import Change, Flight, StepResult
from flightcam.races.autopilot import Autopilot
from flightcam.races.course import Course, start_of
from flightcam.races.race import medal_times, race_step, should_give_up
from flightcam.races.rules import PENALTY, Referee, Ruling
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Canvas
from flightcam.render.hud import help, race
from flightcam.render.hud.display import draw_hud
from flightcam.render.picture import Picture
from flightcam.render.scene.aircraft_scene import GHOST, RIVAL, add_ghost
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import STEP
from flightcam.terrain.kinds import MapFile
from flightcam.tracks.bests import GHOST_EVERY, Best, load_best, pose_of, save_if_best
from flightcam.tracks.recent_poses import RecentPoses
from flightcam.tracks.rivals import Rival
from flightcam.tracks.track import row_of

COUNTDOWN = 3.0  # seconds
RETRY_COUNTDOWN = 1.0
GO_SECONDS = 0.6  # for which "Go" is shown
PENALTY_WORDS = {
    "missed": "Missed the ring",
    "askew": "Wings not in line with the gate",
    "crashed": "Crashed",
    "strayed": "Off the course",
}


class RaceScreen(Screen):
    """The RaceScreen shows a flight along a course, which a Referee judges."""

    needs_focus = True

    def __init__(
        self,
        host: Host,
        course: Course,
        camera: CameraName | None = None,
        autopilot: bool = False,
        rival: Rival | None = None,
    ) -> None:
        super().__init__(host)
        medal_times(course)  # flying for them may take a second, which is better spent before the countdown
        self.course = course
        self._by_autopilot = autopilot
        self._rival = rival

        watcher = chosen_scheme(host, RACING_SCHEME)
        self.flight = Flight(course.world, start_of(course), watcher.scheme, host.settings.feel)
        camera = camera or self.scheme.camera.first_camera("chase")
        self.scene = host.settings.make_scene(self.flight.terrain, self.flight.state, camera, self.scheme.camera)
        self.scene.light = course.light or self.scene.light
        self.viewer = Viewer(host, self.scene, keys=lambda: self.scheme.actions)
        self.pilot_input = PilotInput(host, self.flight)
        self.pilot_input.hint_left = 0.0  # the course has its own prompts
        self.scheme_switcher = SchemeSwitcher(
            host, self.pilot_input, self.scene, watcher, RACING_SCHEME, self._on_new_scheme
        )
        self.recording = FlightRecording(host, self.flight)
        self.tuning = TuningOverlay(self.flight)
        self.plots = RecentPlots(host, RecentPoses())
        self.parts = (self.viewer, self.scheme_switcher, self.recording, self.tuning, self.plots, self.pilot_input)
        self._begin(COUNTDOWN)

    # Starting

    def _begin(self, countdown: float) -> None:
        """Set up all that belongs to one attempt."""
        self.countdown = countdown
        self.referee = Referee(self.course)
        self._autopilot: Autopilot | None = None  # made for its first step, since it tries a Python scheme out
        self._is_on_autopilot = self._by_autopilot
        self._poses = [pose_of(0.0, self.flight.state)]
        self._best: Best | None = None
        with self.host.notices.reporting_errors():
            self._best = load_best(self.course, self.scheme.name)
        self._ghosts = [(self._best.track(self.course), "best", GHOST)] if self._best else []
        if self._rival:
            self._ghosts.append((self._rival.run.track(self.course), self._rival.name, RIVAL))

    def _restart(self) -> None:
        self.flight.change(Change(place=self.flight.start))
        self._begin(RETRY_COUNTDOWN)
        self.scene.update(self.flight.state, 0.0)

    def enter(self) -> None:
        if self.referee.finished:
            self._restart()
        super().enter()

    def do_action(self, action: str | None) -> None:
        if action == "restart":
            self._restart()
        else:
            super().do_action(action)

    def _on_new_scheme(self) -> None:
        """Start the race again, since a time belongs to one scheme."""
        if self.on_top:
            self.enter()
        self._restart()

    # Flying

    def update(self, dt: float) -> None:
        self.scheme_switcher.reload_if_saved(dt)
        if self.viewer.help_open:
            self.host.devices.forget_movement()
            return
        with self.scheme_switcher.falling_back():
            for given in self.pilot_input.inputs(dt, self.viewer.looking):
                if self._count_down():
                    continue
                self._step(given)
                if self.referee.finished:
                    self._finish()
                    break
        self.scheme_switcher.take_followed()
        since_go = max(0.0, -self.countdown)  # Until then, the camera's springs wait with the aircraft.
        self.viewer.follow(self.pilot_input.state_to_draw, dt, flown=min(dt, since_go))

    def _count_down(self) -> bool:
        """Take a step off the countdown, with a chime at each second. Return whether the aircraft must wait."""
        before = self.countdown
        self.countdown -= STEP
        if before <= 0:
            return False
        if before == COUNTDOWN or ceil(before) != ceil(self.countdown):
            self.host.chime("count" if self.countdown > 0 else "ring")
        return True

    def _step(self, given: Input) -> None:
        if self._is_on_autopilot:
            self._autopilot = self._autopilot or Autopilot(self.flight, self.referee)
            given = self._autopilot.input()
        ruling = race_step(self.flight, self.referee, given, self._after_step)
        if self.referee.steps % GHOST_EVERY == 0:
            self._poses.append(pose_of(self.referee.steps * STEP, self.flight.state))
        if ruling:
            self._announce(ruling)
        if self._is_on_autopilot and not self.referee.finished and should_give_up(self.referee):
            self._is_on_autopilot = False
            self.host.notices.say("The autopilot cannot fly this course. You have the controls", bad=True)

    def _after_step(self, stepped: StepResult) -> None:
        self.tuning.note(stepped.given)
        self.recording.add(stepped)
        self.plots.poses.add(row_of(self.flight.time, stepped.state))

    def _announce(self, ruling: Ruling) -> None:
        passed = ruling.outcome == "passed"
        if not passed:
            self.host.notices.say(f"{PENALTY_WORDS[ruling.outcome]}: +{PENALTY:g} s", bad=True)
        if self.referee.finished:
            self.host.chime("finish")
        else:
            self.host.chime("ring" if passed else "miss")

    def _finish(self) -> None:
        if not self._by_autopilot:
            with self.host.notices.reporting_errors():
                save_if_best(self.course, self.scheme.name, self.referee.splits, self._poses, self.host.notices.say)
        self.pilot_input.pause()
        self.host.navigation.results(self.referee, self.scheme, self._best, self._rival, self._by_autopilot)

    # Drawing

    def add_views(self, picture: Picture) -> None:
        box = self.plots.view_box(picture.canvas, self.host.notices.floor(picture.canvas), self.is_covered)
        view = self.scene.add_to(picture, box)
        race.add_rings(view, self.referee, self.scene.state)
        flown = self.referee.steps * STEP + self.pilot_input.lag
        for track, label, tint in self._ghosts:
            if 0 < flown < track.duration:
                add_ghost(view, track.state_at(flown), label, tint)

    def draw(self, picture: Picture) -> None:
        """Draw the HUD with no ladder, the way to the next ring, the clock, and the course's prompt."""
        canvas = picture.canvas
        if self.viewer.help_open:
            self.pilot_input.draw_help(canvas)
            return
        [view] = picture.views
        hud = self.viewer.hud("autopilot" if self._is_on_autopilot else self.scheme.name)
        problem = self.host.notices.floor(canvas)
        floor = self.plots.top(canvas, problem)
        draw_hud(canvas, view, self.scene, hud._replace(ladder=False, throttle=self.scheme.has_engine, floor=floor))
        self.pilot_input.draw_controls(canvas, view)
        if self.tuning.is_open:  # the overlay and the key hint share a corner
            self.tuning.draw(canvas, floor=floor)
        elif not floor:
            self.pilot_input.draw_hint(canvas)
        race.draw_next_ring(canvas, view, self.referee)
        if self.countdown > -GO_SECONDS:
            race.draw_countdown(canvas, str(ceil(self.countdown)) if self.countdown > 0 else "Go", canvas.theme.ink)
        race.draw_race_clock(canvas, self.referee, self._behind_best())
        self.plots.draw(canvas, self.flight.time, problem)
        prompt = self.referee.next_ring.prompt
        if prompt and not self._is_on_autopilot and not self.tuning.is_open and not self.plots.is_open:
            canvas.draw_cached(_draw_prompt, prompt, self.scheme, self.flight.feel.invert)

    def _behind_best(self) -> float | None:
        """Return the seconds behind the best run at the last ring passed.

        A rival's run comes before the player's own.
        """
        splits = self.referee.splits
        to_beat = self._rival.run if self._rival else self._best
        if not to_beat or not splits:
            return None
        return splits[-1] - to_beat.splits[len(splits) - 1]

    @property
    def scheme(self) -> Scheme:
        return self.flight.scheme

    @property
    def map(self) -> MapFile | None:
        return self.flight.world.map

    @property
    def moving(self) -> bool:
        return not self.viewer.help_open


def _draw_prompt(canvas: Canvas, prompt: str, scheme: Scheme, inverted: bool) -> None:
    """Draw a ring's prompt, in which {left}, {up}, {faster}, {camera} and the like become the scheme's own keys."""
    keys = help.key_words(scheme, inverted)
    text = re.sub(r"\{(\w+)\}", lambda found: keys.get(found[1].lower(), found[0]), prompt)
    lines = len(widgets.wrap(canvas, text, 560))
    widgets.notice(canvas, text, canvas.height - 122 - 22 * lines, canvas.theme.accent, widest=560)
