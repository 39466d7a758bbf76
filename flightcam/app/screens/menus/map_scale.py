"""This module opens a map that is dropped on the window, and asks for the scale of a picture."""

from functools import partial
from pathlib import Path

from flightcam.app.screens.host import Host
from flightcam.app.screens.menus.menu import Menu, MenuItem, neighbour
from flightcam.app.screens.screen import Screen
from flightcam.render.flat.menu import Row
from flightcam.sim.state import World
from flightcam.terrain.kinds import MapFile
from flightcam.terrain.maps import cache
from flightcam.terrain.maps.scale import NoScaleError, Scale
from flightcam.tracks.track import Track

CHOICES = {  # metres
    "Across a pixel": (1, 2, 3, 5, 8, 10, 15, 20, 25, 30, 40, 50, 60, 90, 120, 200),
    "Black is": (-500, -100, 0, 100, 200, 300, 500, 750, 1000, 1500, 2000, 3000),
    "White is": (100, 250, 500, 750, 1000, 1500, 2000, 2500, 3000, 4000, 5000, 9000, 65_535),
}


def open_map(host: Host, beneath: Screen, path: Path, playing: Track | None, scale: Scale = Scale()) -> None:  # noqa: B008
    """Open a map under the track that is playing, if the track belongs on it, or else for a free flight."""
    try:
        opened = cache.open_map(path, scale)
    except NoScaleError:
        host.navigation.page(MapScaleMenu(host, beneath, path, playing))
        return
    if playing and playing.read_again and _belongs_on(opened, playing):
        host.navigation.replay(playing.read_again(opened))
    else:
        host.navigation.fly(World(map=opened))
        host.notices.say(cache.describe(opened))


def _belongs_on(opened: MapFile, track: Track) -> bool:
    """Return whether a track belongs on a map. A table always does, and a recording if it was flown there."""
    if not track.controls:
        return True
    its_own = track.controls.setup.world.map
    return its_own is not None and its_own.checksum in (opened.checksum, cache.misread_checksum(opened))


class MapScaleMenu(Menu):
    """The MapScaleMenu asks for the three numbers that a picture of heights does not hold."""

    subtitle = "A picture has no scale of its own"

    def __init__(self, host: Host, beneath: Screen, path: Path, playing: Track | None) -> None:
        super().__init__(host, beneath)
        self.title = path.name
        self._open = partial(open_map, host, beneath, path, playing)
        self._metres = dict(zip(CHOICES, (30, 0, 2000), strict=True))

    def build(self) -> list[MenuItem]:
        cell, low, high = self._metres.values()
        fly = MenuItem(Row("Fly over it"), partial(self._open, Scale(cell, (low, high))))
        note = "The site or the program that made the picture gives these"
        rows = [Row(label, f"‹ {metres:,} m ›", note) for label, metres in self._metres.items()]
        return [fly, *(MenuItem(row, adjust=partial(self._step, row.label)) for row in rows), self.back_item()]

    def _step(self, label: str, by: int) -> None:
        self._metres[label] = neighbour(CHOICES[label], self._metres[label], by)
