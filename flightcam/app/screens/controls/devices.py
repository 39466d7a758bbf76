"""The pages for the devices themselves: their roles, and calibration."""

from functools import partial

from flightcam.app.devices.joystick import Joystick
from flightcam.app.screens.controls.page import ControlsPage, axis_label, group_of
from flightcam.app.screens.controls.scheme_draft import SchemeDraft
from flightcam.app.screens.menus.menu import MenuItem, neighbour
from flightcam.controls.devices.calibration import measured
from flightcam.controls.input import ROLES
from flightcam.render.flat.axis_bars import AxisBar, DeviceBars
from flightcam.render.flat.menu import Row, draw_question
from flightcam.render.picture import Picture


class DevicesPage(ControlsPage):
    """One row for each device that is plugged in."""

    title = "Devices"

    def build(self) -> list[MenuItem]:
        all_gear = self.host.panel.gear
        self.subtitle = "Each is known by its name" if all_gear else "Plug in a gamepad, stick, throttle or pedals"
        items = []
        for gear in all_gear:
            note = "Calibrated" if gear.spans else "Not calibrated"
            items.append(MenuItem(Row(gear.name, gear.role or "unused", note), partial(self._open, gear)))
        return [*items, self.back_item()]

    def _open(self, gear: Joystick) -> None:
        self.host.go.page(DevicePage(self.bench, gear))


class JoystickPage(ControlsPage):
    """A page about one device. It closes if that is pulled out."""

    def __init__(self, bench: SchemeDraft, gear: Joystick) -> None:
        super().__init__(bench)
        self.gear = gear
        self.subtitle = gear.name

    def update(self, dt: float) -> None:
        if self.gear in self.host.panel.gear:
            super().update(dt)
        else:
            self.back()

    def groups(self) -> list[DeviceBars]:
        return [group_of(self.gear)]


class DevicePage(JoystickPage):
    """What is set here stays with the device, under every scheme."""

    title = "Device"

    def build(self) -> list[MenuItem]:
        gear = self.gear
        items = []
        if not gear.is_pad:
            note = "Schemes know a device by its role, as in pedals_rz. One that has the role now gets this one's"
            items.append(MenuItem(Row("Role", f"‹ {gear.role or 'unused'} ›", note), adjust=self._next_role))
        note = "For a stick that does not reach its ends, or does not rest at its centre"
        items.append(
            MenuItem(Row("Calibrate", note=note), lambda: self.host.go.page(CalibrationPage(self.bench, gear)))
        )
        if gear.spans:
            items.append(MenuItem(Row("Forget the calibration"), self._forget))
        return [*items, self.back_item()]

    def _next_role(self, by: int) -> None:
        self.host.panel.give_role(self.gear, neighbour(ROLES, self.gear.role, by))

    def _forget(self) -> None:
        self.host.panel.calibrate(self.gear, {})
        self.enter()


class CalibrationPage(JoystickPage):
    """It notes how far each axis goes, and where it is left."""

    title = "Calibrate"

    def __init__(self, bench: SchemeDraft, gear: Joystick) -> None:
        super().__init__(bench, gear)
        self._reached: dict[str, tuple[float, float]] = {}
        self._note_positions()

    def build(self) -> list[MenuItem]:
        return [MenuItem(Row("Done"), self._finish), MenuItem(Row("Cancel"), self.back)]

    def lean(self) -> str:
        """A thumbstick that is being calibrated must not work the menu."""
        return ""

    def update(self, dt: float) -> None:
        self._note_positions()
        super().update(dt)

    def _note_positions(self) -> None:
        for axis, raw in self.gear.raw.items():
            low, high = self._reached.get(axis, (raw, raw))
            self._reached[axis] = min(low, raw), max(high, raw)

    def draw(self, picture: Picture) -> None:
        super().draw(picture)
        text = "Move each axis to both of its ends. Then let go, leave any lever at one end, and choose Done."
        draw_question(picture.canvas, text, rows_above=2)

    def groups(self) -> list[DeviceBars]:
        gear = self.gear
        meters = [AxisBar(axis_label(axis), gear.raw.get(axis, 0.0), self._reached.get(axis)) for axis in gear.axes]
        return [DeviceBars("As the device says it", meters)]

    def _finish(self) -> None:
        """An axis that was not moved both ways stays as it was."""
        self._note_positions()
        gear = self.gear
        spans = {}
        for axis, (low, high) in self._reached.items():
            if span := measured(gear.span(axis), low, high, gear.raw[axis]):
                spans[axis] = span
        if not spans:
            self.host.notices.say("No axis has been moved to both ends yet", bad=True)
            return
        self.host.notices.say("Calibrated " + ", ".join(map(axis_label, spans)))
        self.host.panel.calibrate(gear, gear.spans | spans)
        self.back()
