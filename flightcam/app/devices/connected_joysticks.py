"""All the devices that are plugged in, each with its role and its calibration."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from flightcam.app.devices.input_collector import InputCollector
from flightcam.app.devices.joystick import Joystick
from flightcam.app.notices import Notices
from flightcam.app.platform import joystick_quirks
from flightcam.controls.devices.calibration import AxisRange
from flightcam.controls.devices.roles import DeviceSettings, load_cockpit, save_device, share_roles
from flightcam.controls.input import ROLES, device_of
from flightcam.errors import InputError


class ConnectedJoysticks:
    """It passes on what each device does, under the names that its role gives."""

    def __init__(self, devices: InputCollector, press: Callable[[str], None], notices: Notices) -> None:
        self._devices = devices
        self._press = press
        self._notices = notices
        self._kept: dict[str, DeviceSettings] = {}
        self.gear: list[Joystick] = []  # in the order of their names

    def plug_in(self, gear: Joystick) -> str:
        """Returns what is wrong with the file of devices, if anything."""
        problem = ""
        try:
            self._kept = load_cockpit()
        except InputError as error:
            problem = str(error)
        self.gear.append(gear)
        self.gear.sort(key=lambda each: (each.model, joystick_quirks.port_of(each.source)))
        alike: Counter[str] = Counter()
        for each in self.gear:
            alike[each.model] += 1
            each.name = each.model if alike[each.model] == 1 else f"{each.model} ({alike[each.model]})"
        self._apply_what_is_kept()
        return problem

    def pull_out(self, gear: Joystick) -> None:
        """The others keep their roles, and stay where they are."""
        self.gear.remove(gear)
        self._pass_on_afresh()

    def pass_on(self, gear: Joystick, control: str) -> None:
        """One axis or button has changed. Gamepads share their names, so the one that is pushed furthest counts."""
        if not gear.role or gear not in self.gear:
            return
        name = gear.name_of(control)
        sharing = [each for each in self.gear if each.role == gear.role]
        if control in gear.axes:
            positions = [each.position(control) for each in sharing if control in each.moved]
            self._devices.deflect(name, max(positions, key=abs))
        elif control in gear.pressed:
            self._press(name)
        elif not any(control in each.pressed for each in sharing):
            self._devices.release(name)

    # The player's choices, which are stored

    def give_role(self, gear: Joystick, role: str) -> None:
        """A device that had the role gets this one's in exchange."""
        roles = {each: gear.role for each in self.gear if each.role == role} | {gear: role}
        for each, new_role in roles.items():
            each.role = new_role
            self._keep(each, role=new_role)

    def keep_role_of(self, name: str) -> None:
        """A scheme now names this input, so its device must keep its role whatever else is plugged in."""
        for gear in self.gear:
            if not gear.is_pad and gear.role == device_of(name):
                self._keep(gear, role=gear.role)

    def calibrate(self, gear: Joystick, spans: dict[str, AxisRange]) -> None:
        gear.spans = spans
        self._keep(gear, axes=spans)

    def _keep(self, gear: Joystick, **changes: Any) -> None:
        before = self._kept.get(gear.name, DeviceSettings())
        self._kept[gear.name] = after = replace(before, **changes)
        self._pass_on_afresh()
        with self._notices.telling():
            if notice := save_device(gear.name, before, after):
                self._notices.say(notice, bad=True)

    def _apply_what_is_kept(self) -> None:
        guesses = {gear.name: gear.guess for gear in self.gear if not gear.is_pad}
        roles = share_roles(guesses, self._kept)
        for gear in self.gear:
            gear.role = "pad" if gear.is_pad else roles.get(gear.name, "")
            gear.spans = self._kept.get(gear.name, DeviceSettings()).axes
        self._pass_on_afresh()

    def _pass_on_afresh(self) -> None:
        """A button that is still held is no new press."""
        self._devices.let_go("pad", *ROLES)
        in_use = [gear for gear in self.gear if gear.role]
        self._devices.plugged_in = sorted({gear.role for gear in in_use})
        for gear in in_use:
            self._devices.held.update(map(gear.name_of, gear.pressed))
            for axis in gear.moved:
                self.pass_on(gear, axis)
