"""This module is the menu of replays."""

from functools import partial
from pathlib import Path

from flightcam.app.screens.menus.menu import Menu, MenuItem
from flightcam.render.flat.menu import Row
from flightcam.storage.paths import asset_path, files_in, user_path


class ReplayMenu(Menu):
    """The ReplayMenu lists the shipped manoeuvres, and then the player's saved flights, newest first."""

    title = "Replays"
    subtitle = "Or drop a table on the window"

    def build(self) -> list[MenuItem]:
        items = []
        for path in files_in(asset_path("manoeuvres"), ".csv"):
            name = path.stem.replace("-", " ").capitalize()
            items.append(self._item(path, name, f"A small table that you can copy and edit: {path}"))
        for path in reversed(files_in(user_path("flights"), ".csv")):
            items.append(self._item(path, path.stem, str(path)))
        return [*items, self.back_item("F9 saves the last minutes of any flight here")]

    def _item(self, path: Path, name: str, note: str) -> MenuItem:
        return MenuItem(Row(name, note=note), partial(self.host.navigation.replay_file, path))
