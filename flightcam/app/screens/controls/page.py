"""This module holds what all pages of the Controls menu share: a menu, with live values beside it."""

from flightcam.app.devices.joystick import Joystick
from flightcam.app.screens.controls.scheme_draft import SchemeDraft
from flightcam.app.screens.menus.menu import Menu
from flightcam.controls.input import device_of
from flightcam.controls.response import clamp
from flightcam.controls.schemes.scheme import AXES
from flightcam.render.flat.axis_bars import AxisBar, DeviceBars, draw_groups
from flightcam.render.flat.menu import WIDTH
from flightcam.render.flat.widgets import key_label
from flightcam.render.picture import Picture

BESIDE = WIDTH + 14  # where the room beside the menu starts


class ControlsPage(Menu):
    """A ControlsPage is built and drawn again whenever a device does something."""

    def __init__(self, draft: SchemeDraft) -> None:
        super().__init__(draft.host, draft.flight_screen)
        self.draft = draft
        self._shown: object = None

    def update(self, dt: float) -> None:
        super().update(dt)
        self.refresh()

    def refresh(self) -> None:
        now = (self.groups(), self.draft.scheme, frozenset(self.host.devices.held))
        if now != self._shown and self.on_top:
            self._shown = now
            self.needs_redraw = True
            self.items = self.build()
            self.chosen = min(self.chosen, len(self.items) - 1)

    def draw(self, picture: Picture) -> None:
        super().draw(picture)
        self.draw_beside(picture)

    def draw_beside(self, picture: Picture) -> None:
        draw_groups(picture.canvas, self.groups(), BESIDE)
        self.notice_top = picture.canvas.height - 160  # clear of them

    def groups(self) -> list[DeviceBars]:
        """Return the groups of bars: first what the scheme makes of the input, and then each joystick's own axes."""
        return [self._input_bars(), *map(bars_of, self.host.joysticks.connected)]

    def _input_bars(self) -> DeviceBars:
        """Return a bar for each of the scheme's axes.

        Right, nose up and faster are positive, as they are on a stick.
        """
        given = self.host.devices.peek()
        bars = []
        for channel, (name, ends) in zip(self.draft.flight_screen.flight.channels, AXES.items(), strict=True):
            if self.draft.scheme.moves(name):
                share = channel.read(given, stick=0.0).share
                bars.append(AxisBar(name, clamp(share * ends.sign, -1, 1)))
        held = [key_label(key) for key in sorted(self.host.devices.held) if device_of(key) == "keyboard"]
        return DeviceBars("What you ask for", bars, held)


def bars_of(joystick: Joystick) -> DeviceBars:
    bars = [AxisBar(axis_label(axis), joystick.position(axis)) for axis in joystick.axes]
    title = f"{joystick.role.title() or 'Unused'}: {joystick.name}"
    return DeviceBars(title, bars, [key_label(button) for button in sorted(joystick.pressed)])


def axis_label(axis: str) -> str:
    """Return a name for an axis that is short enough to stand beside a bar."""
    return {"left_trigger": "LT", "right_trigger": "RT"}.get(axis) or key_label(axis)
