"""This module keeps the screens that are open."""

from flightcam.app.screens.host import Host
from flightcam.app.screens.screen import Screen
from flightcam.terrain.kinds import MapFile


class ScreenStack:
    """A ScreenStack holds screens one on another. The top one gets the input, and menus show the bottom one behind."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self.screens: list[Screen] = []
        self.last_map: MapFile | None = None  # the last map that any screen has shown

    @property
    def top(self) -> Screen:
        return self.screens[-1]

    @property
    def bottom(self) -> Screen:
        return self.screens[0]

    def push(self, screen: Screen) -> None:
        if self.screens:
            self.top.on_top = False
        self.screens.append(screen)
        self.last_map = screen.map or self.last_map
        self._enter_top()

    def pop(self, count: int = 1) -> None:
        """Close this many screens from the top. The bottom screen always stays."""
        for _ in range(min(count, len(self.screens) - 1)):
            self._close_top()
        self._enter_top()

    def show(self, screen: Screen) -> None:
        """Close every screen, and show this one."""
        self.close_all()
        self.push(screen)

    def close_all(self) -> None:
        while self.screens:
            self._close_top()
        self._host.notices.problem = ""

    def _close_top(self) -> None:
        screen = self.screens.pop()
        screen.on_top = False
        with self._host.notices.reporting_errors():
            screen.close()

    def _enter_top(self) -> None:
        self._host.devices.forget_movement()
        if not self.top.wants_mouse:
            self._host.mouse.capture(False)
        self.top.on_top = True
        self.top.needs_redraw = True
        self.top.enter()
