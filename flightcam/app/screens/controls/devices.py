"""This module holds the pages that set the joysticks' roles and calibrate them."""

from functools import partial

from flightcam.app.devices.joystick import Joystick
from flightcam.app.screens.controls.page import ControlsPage, axis_label, bars_of
from flightcam.app.screens.controls.scheme_draft import SchemeDraft
from flightcam.app.screens.menus.menu import MenuItem, neighbour
from flightcam.controls.devices.calibration import measured
from flightcam.controls.input import ROLES
from flightcam.render.flat.axis_bars import AxisBar, DeviceBars
from flightcam.render.flat.menu import Row, draw_question
from flightcam.render.picture import Picture


class DevicesPage(ControlsPage):
    """The DevicesPage has one row for each joystick that is plugged in."""

    title = "Devices"

    def build(self) -> list[MenuItem]:
        connected = self.host.joysticks.connected
        self.subtitle = "Each is known by its name" if connected else "Plug in a gamepad, stick, throttle or pedals"
        items = []
        for joystick in connected:
            note = "Calibrated" if joystick.spans else "Not calibrated"
            items.append(MenuItem(Row(joystick.name, joystick.role or "unused", note), partial(self._open, joystick)))
        return [*items, self.back_item()]

    def _open(self, joystick: Joystick) -> None:
        self.host.navigation.page(DevicePage(self.draft, joystick))


class JoystickPage(ControlsPage):
    """A JoystickPage is about one joystick, and closes if that is unplugged."""

    def __init__(self, draft: SchemeDraft, joystick: Joystick) -> None:
        super().__init__(draft)
        self.joystick = joystick
        self.subtitle = joystick.name

    def update(self, dt: float) -> None:
        if self.joystick in self.host.joysticks.connected:
            super().update(dt)
        else:
            self.back()

    def groups(self) -> list[DeviceBars]:
        return [bars_of(self.joystick)]


class DevicePage(JoystickPage):
    """The DevicePage sets a joystick's role and offers to calibrate it. Both hold under every scheme."""

    title = "Device"

    def build(self) -> list[MenuItem]:
        joystick = self.joystick
        items = []
        if not joystick.is_pad:
            note = "Schemes know a device by its role, as in pedals_rz. One that has the role now gets this one's"
            items.append(MenuItem(Row("Role", f"‹ {joystick.role or 'unused'} ›", note), adjust=self._next_role))
        note = "For a stick that does not reach its ends, or does not rest at its centre"
        items.append(
            MenuItem(
                Row("Calibrate", note=note), lambda: self.host.navigation.page(CalibrationPage(self.draft, joystick))
            )
        )
        if joystick.spans:
            items.append(MenuItem(Row("Forget the calibration"), self._forget))
        return [*items, self.back_item()]

    def _next_role(self, by: int) -> None:
        self.host.joysticks.give_role(self.joystick, neighbour(ROLES, self.joystick.role, by))

    def _forget(self) -> None:
        self.host.joysticks.calibrate(self.joystick, {})
        self.enter()


class CalibrationPage(JoystickPage):
    """The CalibrationPage notes how far each axis goes, and where it comes to rest."""

    title = "Calibrate"

    def __init__(self, draft: SchemeDraft, joystick: Joystick) -> None:
        super().__init__(draft, joystick)
        self._reached: dict[str, tuple[float, float]] = {}
        self._note_positions()

    def build(self) -> list[MenuItem]:
        return [MenuItem(Row("Done"), self._finish), MenuItem(Row("Cancel"), self.back)]

    def thumbstick_key(self) -> str:
        """Return no key, since a thumbstick that is being calibrated must not work the menu."""
        return ""

    def update(self, dt: float) -> None:
        self._note_positions()
        super().update(dt)

    def _note_positions(self) -> None:
        for axis, raw in self.joystick.raw.items():
            low, high = self._reached.get(axis, (raw, raw))
            self._reached[axis] = min(low, raw), max(high, raw)

    def draw(self, picture: Picture) -> None:
        super().draw(picture)
        text = "Move each axis to both of its ends. Then let go, leave any lever at one end, and choose Done."
        draw_question(picture.canvas, text, rows_above=2)

    def groups(self) -> list[DeviceBars]:
        joystick = self.joystick
        bars = [
            AxisBar(axis_label(axis), joystick.raw.get(axis, 0.0), self._reached.get(axis)) for axis in joystick.axes
        ]
        return [DeviceBars("As the device says it", bars)]

    def _finish(self) -> None:
        """Store the calibration. An axis that was not moved both ways keeps its old range."""
        self._note_positions()
        joystick = self.joystick
        spans = {}
        for axis, (low, high) in self._reached.items():
            if span := measured(joystick.span(axis), low, high, joystick.raw[axis]):
                spans[axis] = span
        if not spans:
            self.host.notices.say("No axis has been moved to both ends yet", bad=True)
            return
        self.host.notices.say("Calibrated " + ", ".join(map(axis_label, spans)))
        self.host.joysticks.calibrate(joystick, joystick.spans | spans)
        self.back()
