"""This module lists the events that a screen passes on to its parts."""

from typing import Any


class Part:
    """A Part handles some of a screen's events. A method returns True if it has dealt with the event."""

    @property
    def wants_mouse(self) -> bool:
        """Return whether this part needs the mouse captured."""
        return False

    @property
    def covers_screen(self) -> bool:
        """Return whether this part is drawn in place of the screen's HUD."""
        return False

    @property
    def airspeed(self) -> float:
        """Return the speed of the aircraft that this part flies, or 0 if it flies none."""
        return 0.0

    def enter(self) -> None:
        """Handle the screen's coming to the top."""

    def pause(self) -> None:
        """Prepare for a menu to cover the screen."""

    def update_under_menu(self, dt: float) -> None:
        """Let `dt` seconds pass while a menu covers the screen."""

    def escape(self) -> bool:
        """Handle the Esc key."""
        return False

    def press(self, key: str) -> bool:
        """Handle a key that the scheme has no action for."""
        return False

    def do_action(self, action: str | None) -> bool:
        """Do one of a scheme's actions, whose key was pressed."""
        return False

    def move_mouse(self, dx: float, dy: float) -> bool:
        """Handle a movement of the mouse."""
        return False

    def scroll(self, notches: float) -> bool:
        """Handle a turn of the wheel."""
        return False

    def apply_settings(self, changes: dict[str, Any]) -> None:
        """Follow the settings that the player has changed."""

    def close(self) -> None:
        """Clean up after the screen has left the stack."""
