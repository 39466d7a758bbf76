"""The menu that Esc brings up, from which every mode is reached."""

from flightcam.app.screens.free_flight import FreeFlight
from flightcam.app.screens.menu import Item, Menu
from flightcam.render.menu import Row
from flightcam.sim.state import World, opening


class MainMenu(Menu):
    title, subtitle = "flightcam", "Paused"

    def build(self) -> list[Item]:
        game = self.game
        return [
            Item(Row("Resume"), self.back),
            Item(Row("Fly", note="Free flight from the start"), lambda: game.show(FreeFlight(game, World(), opening(World())))),
            Item(Row("Quit"), game.quit),
        ]

    def click_outside(self) -> None:
        self.back()
