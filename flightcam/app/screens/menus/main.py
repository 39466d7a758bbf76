"""The menu that Esc brings up."""

from flightcam.app.screens.menus.menu import Item, Menu
from flightcam.render.flat.menu import Row


class MainMenu(Menu):
    """Every mode is reached from here."""

    title = "flightcam"
    subtitle = "Paused"

    def build(self) -> list[Item]:
        go = self.host.go
        return [
            Item(Row("Resume", note="Or click on the picture"), go.resume),
            Item(Row("Fly", note="Free flight, from the start"), go.fly),
            Item(Row("Race", note="Ring courses, with a new one every day"), go.course_menu),
            Item(Row("Replays", note="Your saved flights, and manoeuvres to study"), go.replay_menu),
            Item(Row("Lessons", note="How rotations work, step by step"), go.lesson_menu),
            Item(Row("Trial", note="Find out which of two control schemes suits you"), go.trial_menu),
            Item(Row("Controls", note="Keys, sticks and pedals, and how they feel"), go.controls_menu),
            Item(Row("Settings"), go.settings_menu),
            Item(Row("Quit"), self.host.quit),
        ]

    def back(self) -> None:
        self.host.go.resume()

    def click_outside(self) -> None:
        self.back()
