"""The menu of replays: the shipped manoeuvres, then the player's saved flights, newest first."""

from functools import partial

from flightcam.app.screens.menu import Item, Menu
from flightcam.app.screens.replay import open_replay
from flightcam.render.flat.menu import Row
from flightcam.storage.places import asset_path, files_in, user_path


class ReplayMenu(Menu):
    title, subtitle = "Replays", "Or drop a table on the window"

    def build(self) -> list[Item]:
        rows = [
            (
                Row(path.stem.replace("-", " ").capitalize(), note=f"A small table that you can copy and edit: {path}"),
                path,
            )
            for path in files_in(asset_path("manoeuvres"), ".csv")
        ]
        rows += [(Row(path.stem, note=str(path)), path) for path in reversed(files_in(user_path("flights"), ".csv"))]
        return [
            *(Item(row, partial(open_replay, self.game, path)) for row, path in rows),
            self.back_item("F9 saves the last minutes of any flight here"),
        ]
