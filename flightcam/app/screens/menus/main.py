"""This module is the menu that Esc brings up."""

from functools import partial

from flightcam.app.screens.menus.menu import Menu, MenuItem
from flightcam.render.flat.menu import Row
from flightcam.sim.state import World


class MainMenu(Menu):
    """The MainMenu leads to every mode of the game."""

    title = "flightcam"
    subtitle = "Paused"

    def build(self) -> list[MenuItem]:
        navigation = self.host.navigation
        return [
            MenuItem(Row("Resume", note="Or click on the picture"), navigation.resume),
            MenuItem(Row("Fly", note="Free flight, from the start"), navigation.fly),
            *self._other_ground(),
            MenuItem(Row("Race", note="Ring courses, with a new one every day"), navigation.course_menu),
            MenuItem(Row("Replays", note="Your saved flights, and manoeuvres to study"), navigation.replay_menu),
            MenuItem(Row("Lessons", note="How rotations work, step by step"), navigation.lesson_menu),
            MenuItem(Row("Trial", note="Find out which of two control schemes suits you"), navigation.trial_menu),
            MenuItem(Row("Controls", note="Keys, sticks and pedals, and how they feel"), navigation.controls_menu),
            MenuItem(Row("Settings"), navigation.settings_menu),
            MenuItem(Row("Quit"), self.host.quit),
        ]

    def _other_ground(self) -> list[MenuItem]:
        """Return an item that leads from a map to the hills or back, once a map has been opened."""
        navigation = self.host.navigation
        if self._beneath.map:
            return [MenuItem(Row("Fly over the hills"), partial(navigation.fly, World()))]
        if navigation.last_map:
            return [
                MenuItem(
                    Row("Fly over your map", note=navigation.last_map.name),
                    partial(navigation.fly, World(map=navigation.last_map)),
                )
            ]
        return []

    def back(self) -> None:
        self.host.navigation.resume()

    def click_outside(self) -> None:
        self.back()
