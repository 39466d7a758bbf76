"""This module is the base of every screen."""

from typing import Any

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.part import Part
from flightcam.controls.schemes.scheme import Scheme
from flightcam.render.flat.canvas import Canvas, Point, scale_for
from flightcam.render.picture import Picture
from flightcam.terrain.kinds import MapFile

DEFAULT_KEYS = Scheme()  # the action keys of screens that fly no scheme


class Screen:
    """A Screen is one thing that the window can show. By default it passes each event on to its parts."""

    notice_top = 68.0  # where notices go, in canvas units from the top
    needs_focus = False  # whether it pauses when the window loses the focus

    def __init__(self, host: Host) -> None:
        self.host = host
        self.parts: tuple[Part, ...] = ()
        self.on_top = False  # the stack keeps this true
        self.needs_redraw = True  # whether it must be drawn again, even if it is not moving

    @property
    def scheme(self) -> Scheme:
        """Return the scheme whose action keys apply."""
        return DEFAULT_KEYS

    @property
    def map(self) -> MapFile | None:
        """Return the map that this screen shows, if any."""
        return None

    @property
    def moving(self) -> bool:
        """Return whether the picture changes by itself. If not, it is drawn only after an event, so a paused game is
        idle.
        """
        return False

    @property
    def is_covered(self) -> bool:
        """Return whether a menu or the help lies over this screen, so that only its views show."""
        return not self.on_top or any(part.covers_screen for part in self.parts)

    @property
    def wants_mouse(self) -> bool:
        """Return whether a click captures the mouse."""
        return any(part.wants_mouse for part in self.parts)

    @property
    def airspeed(self) -> float:
        """Return the speed that sets the sound of the wind. It is 0 only when nothing is flying."""
        if not self.moving:
            return 0.0
        return sum(part.airspeed for part in self.parts)

    # Each frame

    def update(self, dt: float) -> None:
        """Move on by `dt` seconds. Only the top screen is updated."""

    def update_under_menu(self, dt: float) -> None:
        """Let `dt` seconds pass while a menu covers this screen."""
        for part in self.parts:
            part.update_under_menu(dt)

    def canvas(self, size: tuple[int, int]) -> Canvas:
        """Return a blank canvas for a window of this many pixels."""
        return Canvas(size, scale_for(size, self.host.settings.hud_size))

    def add_views(self, picture: Picture) -> None:
        """Add the 3D part of the picture, which also shows behind a menu."""

    def draw(self, picture: Picture) -> None:
        """Draw the flat part of the picture, on `picture.canvas`."""

    # Input

    def press(self, key: str) -> None:
        """Handle a key or a button that went down."""
        if key == "escape":
            if not any(part.escape() for part in self.parts):
                self.pause()
        elif action := self.scheme.action_of(key):
            self.do_action(action)
        else:
            any(part.press(key) for part in self.parts)

    def do_action(self, action: str | None) -> None:
        """Give an action to the first part that knows it, or else to the host."""
        if not any(part.do_action(action) for part in self.parts):
            self.host.do_action(action)

    def type(self, text: str) -> None:
        """Handle a typed character."""

    def click(self, point: Point) -> None:
        """Handle a press of the left mouse button."""

    def move_mouse(self, point: Point, dx: float, dy: float) -> bool:
        """Handle a movement of the mouse. Return True to keep it from the flight controls."""
        return any(part.move_mouse(dx, dy) for part in self.parts)

    def scroll(self, notches: float) -> bool:
        """Handle a turn of the wheel. Return True to keep it from the flight controls."""
        return any(part.scroll(notches) for part in self.parts)

    # Coming and going

    def enter(self) -> None:
        """Handle this screen's coming to the top."""
        for part in self.parts:
            part.enter()

    def pause(self) -> None:
        """Bring up the menu."""
        for part in self.parts:
            part.pause()
        self.host.navigation.main_menu()

    def interrupt(self) -> None:
        """Handle the window's loss of focus."""
        if self.needs_focus:
            self.pause()

    def apply_settings(self, changes: dict[str, Any]) -> None:
        """Follow the settings that the player has changed."""
        for part in self.parts:
            part.apply_settings(changes)

    def close(self) -> None:
        """Clean up after this screen has left the stack."""
        for part in self.parts:
            part.close()
