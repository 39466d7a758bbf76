"""This module keeps the list of the joysticks that are plugged in, each with its role and its calibration."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from flightcam.app.devices.input_collector import InputCollector
from flightcam.app.devices.joystick import Joystick
from flightcam.app.notices import Notices
from flightcam.app.platform import joystick_quirks
from flightcam.controls.devices.calibration import AxisRange
from flightcam.controls.devices.roles import DeviceSettings, load_device_settings, save_device, share_roles
from flightcam.controls.input import ROLES, device_of
from flightcam.errors import InputError


class ConnectedJoysticks:
    """ConnectedJoysticks passes each axis and button on to the InputCollector, named by its joystick's role."""

    def __init__(self, devices: InputCollector, press: Callable[[str], None], notices: Notices) -> None:
        self._devices = devices
        self._press = press
        self._notices = notices
        self._stored: dict[str, DeviceSettings] = {}
        self.connected: list[Joystick] = []  # in the order of their names

    def plug_in(self, joystick: Joystick) -> str:
        """Add a joystick. Return what is wrong with the stored device settings, or "" if nothing is."""
        problem = ""
        try:
            self._stored = load_device_settings()
        except InputError as error:
            problem = str(error)
        self.connected.append(joystick)
        self.connected.sort(key=lambda each: (each.model, joystick_quirks.port_of(each.source)))
        count_of_model: Counter[str] = Counter()
        for each in self.connected:
            count_of_model[each.model] += 1
            each.name = (
                each.model if count_of_model[each.model] == 1 else f"{each.model} ({count_of_model[each.model]})"
            )
        self._apply_stored_settings()
        return problem

    def unplug(self, joystick: Joystick) -> None:
        """Remove a joystick. The others keep their roles, and their axes stay where they are."""
        self.connected.remove(joystick)
        self._pass_on_everything()

    def pass_on(self, joystick: Joystick, control: str) -> None:
        """Pass on one axis or button that has changed. Of two gamepads, the one that is pushed further counts."""
        if not joystick.role or joystick not in self.connected:
            return
        name = joystick.name_of(control)
        sharing = [each for each in self.connected if each.role == joystick.role]
        if control in joystick.axes:
            positions = [each.position(control) for each in sharing if control in each.moved]
            self._devices.deflect(name, max(positions, key=abs))
        elif control in joystick.pressed:
            self._press(name)
        elif not any(control in each.pressed for each in sharing):
            self._devices.release(name)

    # The player's choices, which are stored

    def give_role(self, joystick: Joystick, role: str) -> None:
        """Give a joystick a role. A joystick that had the role gets this one's old role in exchange."""
        roles = {each: joystick.role for each in self.connected if each.role == role} | {joystick: role}
        for each, new_role in roles.items():
            each.role = new_role
            self._store(each, role=new_role)

    def keep_role_of(self, name: str) -> None:
        """Store the role of the joystick that has this input, because a scheme now relies on that role."""
        for joystick in self.connected:
            if not joystick.is_pad and joystick.role == device_of(name):
                self._store(joystick, role=joystick.role)

    def calibrate(self, joystick: Joystick, spans: dict[str, AxisRange]) -> None:
        joystick.spans = spans
        self._store(joystick, axes=spans)

    def _store(self, joystick: Joystick, **changes: Any) -> None:
        before = self._stored.get(joystick.name, DeviceSettings())
        self._stored[joystick.name] = after = replace(before, **changes)
        self._pass_on_everything()
        with self._notices.reporting_errors():
            if notice := save_device(joystick.name, before, after):
                self._notices.say(notice, bad=True)

    def _apply_stored_settings(self) -> None:
        guesses = {joystick.name: joystick.guess for joystick in self.connected if not joystick.is_pad}
        roles = share_roles(guesses, self._stored)
        for joystick in self.connected:
            joystick.role = "pad" if joystick.is_pad else roles.get(joystick.name, "")
            joystick.spans = self._stored.get(joystick.name, DeviceSettings()).axes
        self._pass_on_everything()

    def _pass_on_everything(self) -> None:
        """Pass on the whole state of every joystick. A button that is still held does not count as a new press."""
        self._devices.let_go("pad", *ROLES)
        in_use = [joystick for joystick in self.connected if joystick.role]
        self._devices.plugged_in = sorted({joystick.role for joystick in in_use})
        for joystick in in_use:
            self._devices.held.update(map(joystick.name_of, joystick.pressed))
            for axis in joystick.moved:
                self.pass_on(joystick, axis)
