"""What every part of a screen answers to."""

from typing import Any


class Part:
    """A screen passes on what happens to each of its parts. One that returns True has dealt with it."""

    @property
    def wants_mouse(self) -> bool:
        """Whether it needs the mouse captured."""
        return False

    @property
    def airspeed(self) -> float:
        """Of the aircraft that it flies, if any."""
        return 0.0

    def enter(self) -> None:
        """The screen has come to the top."""

    def pause(self) -> None:
        """A menu is about to cover the screen."""

    def update_under_menu(self, dt: float) -> None:
        """A frame has gone by under a menu."""

    def escape(self) -> bool:
        """Esc was pressed."""
        return False

    def press(self, key: str) -> bool:
        """A key went down that the scheme has no action for."""
        return False

    def do_action(self, action: str | None) -> bool:
        """The key of one of a scheme's actions was pressed."""
        return False

    def move_mouse(self, dx: float, dy: float) -> bool:
        """The mouse moved."""
        return False

    def scroll(self, notches: float) -> bool:
        """The wheel turned."""
        return False

    def apply_settings(self, changes: dict[str, Any]) -> None:
        """The player changed these settings."""

    def close(self) -> None:
        """The screen has left the stack."""
