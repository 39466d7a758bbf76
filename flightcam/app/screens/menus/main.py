"""The menu that Esc brings up."""

from functools import partial

from flightcam.app.screens.menus.menu import Menu, MenuItem
from flightcam.render.flat.menu import Row
from flightcam.sim.state import World


class MainMenu(Menu):
    """Every mode is reached from here."""

    title = "flightcam"
    subtitle = "Paused"

    def build(self) -> list[MenuItem]:
        go = self.host.go
        return [
            MenuItem(Row("Resume", note="Or click on the picture"), go.resume),
            MenuItem(Row("Fly", note="Free flight, from the start"), go.fly),
            *self._other_ground(),
            MenuItem(Row("Race", note="Ring courses, with a new one every day"), go.course_menu),
            MenuItem(Row("Replays", note="Your saved flights, and manoeuvres to study"), go.replay_menu),
            MenuItem(Row("Lessons", note="How rotations work, step by step"), go.lesson_menu),
            MenuItem(Row("Trial", note="Find out which of two control schemes suits you"), go.trial_menu),
            MenuItem(Row("Controls", note="Keys, sticks and pedals, and how they feel"), go.controls_menu),
            MenuItem(Row("Settings"), go.settings_menu),
            MenuItem(Row("Quit"), self.host.quit),
        ]

    def _other_ground(self) -> list[MenuItem]:
        """Once a map has been opened, the way from it to the hills, or back."""
        go = self.host.go
        if self._beneath.map:
            return [MenuItem(Row("Fly over the hills"), partial(go.fly, World()))]
        if go.last_map:
            return [MenuItem(Row("Fly over your map", note=go.last_map.name), partial(go.fly, World(map=go.last_map)))]
        return []

    def back(self) -> None:
        self.host.go.resume()

    def click_outside(self) -> None:
        self.back()
