"""This module is the menu of settings."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from flightcam.app.screens.menus.menu import Menu, MenuItem, neighbour
from flightcam.controls.schemes.files import scheme_names
from flightcam.conventions.files import convention_names
from flightcam.render.flat.menu import Row


class Setting(NamedTuple):
    """A Setting says how the menu offers one field of the Settings."""

    label: str
    note: str
    choices: Sequence[Any]
    show: Callable[[Any], str] = str


def _switch(label: str, note: str) -> Setting:
    return Setting(label, note, (False, True), lambda on: "on" if on else "off")


def _offered() -> dict[str, Setting]:
    """Return each field's Setting, in the menu's order. Schemes and conventions are listed afresh each time."""
    return {
        "scheme": Setting(
            "Scheme",
            "Automatic is euler in free flight and arcade in races",
            ["", *scheme_names()],
            lambda name: name or "automatic",
        ),
        "sensitivity": Setting(
            "Sensitivity",
            "Scales every turn, by key, mouse or pad",
            (0.25, 0.5, 0.7, 0.85, 1.0, 1.2, 1.5, 2.0, 3.0),
            "{:.0%}".format,
        ),
        "invert": _switch("Invert pitch", "Swaps nose up and nose down on every device"),
        "fov": Setting(
            "Field of view",
            "From the top of the picture to the bottom",
            (40.0, 50.0, 60.0, 70.0, 80.0, 90.0, 100.0),
            "{:g}°".format,
        ),
        "convention": Setting("Convention", "Whose axes and angles the HUD and the lessons show", convention_names()),
        "angles": Setting("Angle signs", "The angles that build the matrix, or pilots' signs", ("matrix", "aviation")),
        "hud_size": Setting(
            "HUD size",
            "As large as the window has room for",
            (0.8, 0.9, 1.0, 1.1, 1.2, 1.35, 1.5),
            "{:.0%}".format,
        ),
        "quality": Setting(
            "Quality",
            "Low has no scenery, at half the resolution. High has smooth edges, fuller trees and lakes that mirror",
            ("auto", "low", "medium", "high"),
        ),
        "light": Setting("Light", "Some courses have their own", ("day", "dusk")),
        "level_horizon": _switch("Level horizon", "The camera does not roll, which helps with motion sickness"),
        "sound": _switch("Sound", "Wind and rings"),
    }


class SettingsMenu(Menu):
    """The SettingsMenu applies each change at once, and stores it."""

    title = "Settings"
    subtitle = "← → change"

    def build(self) -> list[MenuItem]:
        items = []
        for name, setting in _offered().items():
            shown = setting.show(getattr(self.host.settings, name))
            note = setting.note
            if name == "convention":
                note += f"\n{self.host.convention.description}"
            items.append(MenuItem(Row(setting.label, f"‹ {shown} ›", note), adjust=partial(self._adjust, name)))
        return [*items, self.back_item()]

    def _adjust(self, name: str, by: int) -> None:
        choices = _offered()[name].choices
        now = getattr(self.host.settings, name)
        value = _next_number(choices, now, by) if isinstance(now, float) else neighbour(choices, now, by)
        changes = {name: value}
        if name == "convention":
            changes["angles"] = "matrix"  # or pilots' signs would hide it
        self.host.change_settings(**changes)


def _next_number(choices: Sequence[float], now: float, by: int) -> float:
    """Return the next choice above or below `now`, stopping at the ends. A flag may have set `now` between two."""
    if by > 0:
        return min((choice for choice in choices if choice > now), default=now)
    return max((choice for choice in choices if choice < now), default=now)
