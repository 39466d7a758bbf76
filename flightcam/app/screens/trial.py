"""The card between the runs of a trial: instructions, the rating, and at last the result."""

from typing import TYPE_CHECKING

from flightcam.app.screens.main_menu import MainMenu
from flightcam.app.screens.screen import Screen
from flightcam.app.screens.trial_run import TrialRun
from flightcam.app.settings import Settings
from flightcam.render.flat import cards
from flightcam.render.flat.canvas import Box, Point
from flightcam.render.hud import help
from flightcam.render.picture import Picture
from flightcam.render.theme import BODY
from flightcam.trials.analysis import Analysis, analyse, t_with_four_degrees
from flightcam.trials.folder import load_results
from flightcam.trials.report import means_table
from flightcam.trials.rescoring import rescored
from flightcam.trials.session import Session
from flightcam.trials.tasks import TASK_CLASSES
from flightcam.trials.tasks.task import HIGH, WORLD

if TYPE_CHECKING:
    from flightcam.app.game import Game

GO = ("space", "enter", "pad_a", "stick_1")


class TrialScreen(Screen):
    def __init__(self, game: "Game", session: Session, show_result: bool = False) -> None:
        super().__init__(game)
        self.session, self._show_result = session, show_result
        self._stage = Settings().stage(WORLD.ground, HIGH.state(), "cockpit")
        self._notices_shown = 0
        self._rating: int | None = None
        self._boxes: dict[int, Box] = {}
        self._result: Analysis | None = None

    def enter(self) -> None:
        if fresh := self.session.notices[self._notices_shown :]:
            self._notices_shown += len(fresh)
            self.game.say("\n".join(fresh), bad=True)
        if not self.session.left and self._show_result and not self._result:
            results = rescored(load_results(self.session.folder, simulated=False))
            self._result = analyse(results.runs, self.session.participant.order, t_with_four_degrees)

    def add_views(self, picture: Picture) -> None:
        self._stage.add_to(picture)

    def draw(self, picture: Picture) -> None:
        canvas, session = picture.canvas, self.session
        done = 1 - len(session.left) / len(session.jobs)
        if self._result:
            over = ", ".join(f"{session.label(name)} was {name}" for name in session.participant.order)
            headline, *rest = self._result.verdict
            title, lines = (headline, rest) if self._result.winner else ("No winner", self._result.verdict)
            room = cards.draw_card(canvas, over, title, " ".join(lines), "Esc for the menu", done, BODY)
            cards.draw_means(canvas, room, means_table(self._result))
            return
        if not session.left:
            cards.draw_card(
                canvas,
                session.participant.id,
                "Thank you",
                "That was the last run, and everything is saved.",
                "Enter closes the window",
                done,
            )
            return
        job = session.left[0]
        over = f"{session.label(job.scheme)}  ·  {session.place(job.scheme)} of {len(session.schemes)}"
        if job.task == "rating":
            room = cards.draw_card(
                canvas,
                over,
                "How did it feel?",
                "Rate this scheme from 1 to 10, by clicking or with ← →.",
                "Enter to go on" if self._rating else "",
                done,
            )
            self._boxes = cards.draw_rating(canvas, room, self._rating)
            return
        scored = session.study.repeats - job.repeat + 1
        part = (
            f"Now {scored} scored run{'s' * (scored > 1)}." if job.repeat else "First a practice, which is not scored."
        )
        room = cards.draw_card(
            canvas,
            over,
            job.task.title() + ("" if job.repeat else ": practice"),
            f"{TASK_CLASSES[job.task].instruction} {part}",
            "Space to start",
            done,
        )
        cards.draw_keys(canvas, room, help.steering_rows(session.schemes[job.scheme], False, self.game.pads.kinds))

    def press(self, key: str) -> None:
        job = self.session.left[0] if self.session.left else None
        if key == "escape":
            self.game.push(MainMenu(self.game))
        elif job and job.task == "rating" and key.removeprefix("pad_").removeprefix("hat_") in ("left", "right"):
            self._rating = max(1, min(10, self._rating + (1 if key.endswith("right") else -1))) if self._rating else 5
        elif job and job.task == "rating" and key.isdigit():
            self._rating = int(key) or 10
        elif key not in GO:
            super().press(key)
        elif not job:
            self.game.push(MainMenu(self.game)) if self._result else self.game.quit()
        elif job.task != "rating":
            self.game.push(TrialRun(self.game, self.session, job))
        elif self._rating:
            self.session.rate(job, self._rating)
            self._rating, self._boxes = None, {}
            self.enter()

    def click(self, point: Point) -> None:
        self._rating = next((rating for rating, box in self._boxes.items() if box.holds(point)), self._rating)
