"""The settings menu. Each change takes effect at once, and is remembered."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from flightcam.app.screens.menu import Item, Menu
from flightcam.controls.scheme_file import scheme_names
from flightcam.render.flat.menu import Row


def _on_off(value: bool) -> str:
    return "on" if value else "off"


# A setting's label, its choices, how a choice is shown, and its note.
SETTINGS: dict[str, tuple[str, Sequence[Any], Callable[[Any], str], str]] = {
    "scheme": ("Scheme", (), lambda name: name or "automatic", "Automatic is euler in free flight and arcade in races"),
    "sensitivity": (
        "Sensitivity",
        (0.25, 0.5, 0.7, 0.85, 1.0, 1.2, 1.5, 2.0, 3.0),
        "{:.0%}".format,
        "Scales every turn, by key, mouse or pad",
    ),
    "invert": ("Invert pitch", (False, True), _on_off, "Swaps nose up and nose down on every device"),
    "fov": (
        "Field of view",
        (40.0, 50.0, 60.0, 70.0, 80.0, 90.0, 100.0),
        "{:g}°".format,
        "From the top of the picture to the bottom",
    ),
    "angles": ("Angle signs", ("matrix", "aviation"), str, "The angles that build the matrix, or pilots' signs"),
    "hud_size": (
        "HUD size",
        (0.8, 0.9, 1.0, 1.1, 1.2, 1.35, 1.5),
        "{:.0%}".format,
        "As large as the window has room for",
    ),
    "quality": (
        "Quality",
        ("auto", "low", "medium", "high"),
        str,
        "Low halves the 3D resolution; high adds smooth edges and a longer view",
    ),
    "light": ("Light", ("day", "dusk"), str, "Some courses have their own"),
    "level_horizon": (
        "Level horizon",
        (False, True),
        _on_off,
        "The camera does not roll, which helps with motion sickness",
    ),
    "sound": ("Sound", (False, True), _on_off, "Wind and rings"),
}


class SettingsMenu(Menu):
    title, subtitle = "Settings", "← → change"

    def build(self) -> list[Item]:
        items = [
            Item(Row(label, f"‹ {show(getattr(self.game.settings, name))} ›", note), adjust=partial(self._adjust, name))
            for name, (label, _, show, note) in SETTINGS.items()
        ]
        return [*items, self.back_item()]

    def _adjust(self, name: str, by: int) -> None:
        choices, now = SETTINGS[name][1] or ["", *scheme_names()], getattr(self.game.settings, name)
        if isinstance(now, float):  # numbers stop at the ends, and a flag may have given one between two
            value = min((c for c in choices if (c - now) * by > 0), key=lambda c: abs(c - now), default=now)
        else:
            value = choices[(choices.index(now) + by) % len(choices) if now in choices else 0]
        self.game.change_settings(**{name: value})
