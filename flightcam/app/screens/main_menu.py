"""The menu that Esc brings up, from which every mode is reached."""

from flightcam.app.screens.courses import CourseMenu
from flightcam.app.screens.free_flight import FreeFlight
from flightcam.app.screens.menu import Item, Menu
from flightcam.app.screens.replays import ReplayMenu
from flightcam.app.screens.settings import SettingsMenu
from flightcam.render.flat.menu import Row
from flightcam.sim.state import World, opening


class MainMenu(Menu):
    title, subtitle = "flightcam", "Paused"

    def build(self) -> list[Item]:
        game = self.game
        return [
            Item(Row("Resume", note="Or click on the picture"), self.back),
            Item(
                Row("Fly", note="Free flight, from the start"),
                lambda: game.show(FreeFlight(game, World(), opening(World()))),
            ),
            Item(Row("Race", note="Ring courses, against your own ghost"), lambda: game.push(CourseMenu(game))),
            Item(
                Row("Replays", note="Your saved flights, and manoeuvres to study"), lambda: game.push(ReplayMenu(game))
            ),
            Item(Row("Lessons", note="Eight lessons on how rotations work"), self._lessons),
            Item(Row("Trial", note="Find out which of two control schemes suits you"), self._trial),
            Item(Row("Settings"), lambda: game.push(SettingsMenu(game))),
            Item(Row("Quit"), game.quit),
        ]

    def _lessons(self) -> None:
        from flightcam.app.screens.lessons import LessonMenu  # not needed for the first frame

        self.game.push(LessonMenu(self.game))

    def _trial(self) -> None:
        from flightcam.app.screens.quick_trial import QuickTrialMenu

        self.game.push(QuickTrialMenu(self.game))

    def back(self) -> None:
        self.game.pop(len(self.game.screens))

    def click_outside(self) -> None:
        self.back()
