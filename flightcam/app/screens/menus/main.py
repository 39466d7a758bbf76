"""The menu that Esc brings up."""

from functools import partial

from flightcam.app.screens.menus.menu import Item, Menu
from flightcam.render.flat.menu import Row
from flightcam.sim.state import World


class MainMenu(Menu):
    """Every mode is reached from here."""

    title = "flightcam"
    subtitle = "Paused"

    def build(self) -> list[Item]:
        go = self.host.go
        return [
            Item(Row("Resume", note="Or click on the picture"), go.resume),
            Item(Row("Fly", note="Free flight, from the start"), go.fly),
            *self._other_ground(),
            Item(Row("Race", note="Ring courses, with a new one every day"), go.course_menu),
            Item(Row("Replays", note="Your saved flights, and manoeuvres to study"), go.replay_menu),
            Item(Row("Lessons", note="How rotations work, step by step"), go.lesson_menu),
            Item(Row("Trial", note="Find out which of two control schemes suits you"), go.trial_menu),
            Item(Row("Controls", note="Keys, sticks and pedals, and how they feel"), go.controls_menu),
            Item(Row("Settings"), go.settings_menu),
            Item(Row("Quit"), self.host.quit),
        ]

    def _other_ground(self) -> list[Item]:
        """Once a map has been opened, the way from it to the hills, or back."""
        go = self.host.go
        if self._beneath.map:
            return [Item(Row("Fly over the hills"), partial(go.fly, World()))]
        if go.last_map:
            return [Item(Row("Fly over your map", note=go.last_map.name), partial(go.fly, World(map=go.last_map)))]
        return []

    def back(self) -> None:
        self.host.go.resume()

    def click_outside(self) -> None:
        self.back()
