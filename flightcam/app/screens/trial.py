"""This module shows the cards between the runs of a trial: the instructions, the rating, and at last the result."""

from flightcam.app.screens.host import Host
from flightcam.app.screens.screen import Screen
from flightcam.app.settings import Settings
from flightcam.render.flat import cards
from flightcam.render.flat.canvas import Box, Canvas, Point
from flightcam.render.hud import help
from flightcam.render.picture import Picture
from flightcam.render.theme import BODY
from flightcam.trials.analysis import Analysis, analyse, t_with_four_degrees
from flightcam.trials.folder import load_results
from flightcam.trials.report import means_table
from flightcam.trials.rescoring import rescored
from flightcam.trials.session import Activity, Session
from flightcam.trials.tasks.catalogue import TASK_CLASSES
from flightcam.trials.tasks.task import HIGH, WORLD

GO = ("space", "enter", "pad_a", "stick_1")
RATING_STEPS = {"left": -1, "pad_left": -1, "hat_left": -1, "right": 1, "pad_right": 1, "hat_right": 1}


class TrialScreen(Screen):
    """The TrialScreen leads one participant through a session. Each run is flown on a screen over this one."""

    def __init__(self, host: Host, session: Session, show_result: bool = False) -> None:
        super().__init__(host)
        self.session = session
        self._show_result = show_result
        self._backdrop = Settings().make_scene(WORLD.ground, HIGH.state(), "cockpit")
        self._notices_shown = 0
        self._rating: int | None = None
        self._rating_boxes: dict[int, Box] = {}
        self._result: Analysis | None = None

    @property
    def _next_activity(self) -> Activity | None:
        return self.session.left[0] if self.session.left else None

    def enter(self) -> None:
        if fresh := self.session.notices[self._notices_shown :]:
            self._notices_shown += len(fresh)
            self.host.notices.say("\n".join(fresh), bad=True)
        if self._show_result and not self._next_activity and not self._result:
            results = rescored(load_results(self.session.folder, simulated=False))
            self._result = analyse(results.runs, self.session.participant.order, t_with_four_degrees)

    # Input

    def press(self, key: str) -> None:
        activity = self._next_activity
        rating = activity is not None and activity.task == "rating"
        if key in GO:
            self._go_on()
        elif rating and key in RATING_STEPS:
            self._step_rating(RATING_STEPS[key])
        elif rating and key.isdigit():
            self._rating = int(key) or 10  # the 0 key stands after the 9
        else:
            super().press(key)

    def _step_rating(self, by: int) -> None:
        """Move the rating up or down. The first press picks the middle."""
        if self._rating:
            self._rating = max(1, min(10, self._rating + by))
        else:
            self._rating = 5

    def _go_on(self) -> None:
        """Start the next run, store the rating, or leave the finished trial."""
        activity = self._next_activity
        if self._result:
            self.host.navigation.main_menu()
        elif not activity:
            self.host.quit()
        elif activity.task != "rating":
            self.host.navigation.trial_run(self.session, activity)
        elif self._rating:
            self.session.rate(activity, self._rating)
            self._rating = None
            self._rating_boxes = {}
            self.enter()

    def click(self, point: Point) -> None:
        for rating, box in self._rating_boxes.items():
            if box.holds(point):
                self._rating = rating

    # Drawing

    def add_views(self, picture: Picture) -> None:
        self._backdrop.add_to(picture)

    def draw(self, picture: Picture) -> None:
        activity = self._next_activity
        if self._result:
            self._draw_result(picture.canvas, self._result)
        elif not activity:
            self._draw_thanks(picture.canvas)
        elif activity.task == "rating":
            self._draw_rating(picture.canvas, activity)
        else:
            self._draw_instructions(picture.canvas, activity)

    def _draw_instructions(self, canvas: Canvas, activity: Activity) -> None:
        """Draw what the task is, how many runs of it come now, and the scheme's keys."""
        title = activity.task.title()
        runs_left = self.session.study.repeats - activity.repeat + 1
        if activity.repeat == 0:
            title += ": practice"
            coming = "First a practice, which is not scored."
        elif runs_left == 1:
            coming = "Now 1 scored run."
        else:
            coming = f"Now {runs_left} scored runs."
        text = f"{TASK_CLASSES[activity.task].instruction} {coming}"
        room = cards.draw_card(canvas, self._scheme_line(activity), title, text, "Space to start", self._progress)
        keys = help.steering_rows(self.session.schemes[activity.scheme], False, self.host.devices.plugged_in)
        cards.draw_keys(canvas, room, keys)

    def _draw_rating(self, canvas: Canvas, activity: Activity) -> None:
        text = "Rate this scheme from 1 to 10, by clicking or with ← →."
        foot = "Enter to go on" if self._rating else ""
        room = cards.draw_card(canvas, self._scheme_line(activity), "How did it feel?", text, foot, self._progress)
        self._rating_boxes = cards.draw_rating(canvas, room, self._rating)

    def _draw_thanks(self, canvas: Canvas) -> None:
        text = "That was the last run, and everything is saved."
        foot = "Enter closes the window"
        cards.draw_card(canvas, self.session.participant.id, "Thank you", text, foot, self._progress)

    def _draw_result(self, canvas: Canvas, result: Analysis) -> None:
        unmasked = ", ".join(f"{self.session.label(name)} was {name}" for name in self.session.participant.order)
        title, *lines = result.verdict if result.winner else ["No winner", *result.verdict]
        room = cards.draw_card(canvas, unmasked, title, " ".join(lines), "Esc for the menu", self._progress, BODY)
        cards.draw_means(canvas, room, means_table(result))

    def _scheme_line(self, activity: Activity) -> str:
        session = self.session
        return f"{session.label(activity.scheme)}  ·  {session.place(activity.scheme)} of {len(session.schemes)}"

    @property
    def _progress(self) -> float:
        return 1 - len(self.session.left) / len(self.session.activities)
