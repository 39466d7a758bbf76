"""Gamepads and flight sticks. Whatever goes wrong with one, the game goes on."""

from collections.abc import Callable
from typing import Any

from flightcam.app import quirks
from flightcam.app.devices.devices import Devices
from flightcam.controls.input import ANALOG

PREFIXES = {"pad": ("pad_",), "stick": ("stick_", "hat_")}  # of the names of each kind's buttons and axes
_TITLES = {"pad": "Gamepad", "stick": "Flight stick"}


class Pads:
    """Opens each pad and stick that is found, and passes its events on under flightcam's names."""

    def __init__(self, devices: Devices, press: Callable[[str], None], say: Callable[[str], None]) -> None:
        self._devices = devices
        self._press = press
        self._say = say
        self._open: dict[Any, str] = {}  # each device's kind
        self._manager: Any = None

    def search(self) -> None:
        """Pads come and go by themselves after this. pyglet finds sticks only when asked."""
        if not quirks.can_search_for_pads():
            return
        with quirks.harmless():
            import pyglet.input

            if self._manager is None:
                self._manager = pyglet.input.ControllerManager()
                self._manager.push_handlers(on_connect=self.attach, on_disconnect=self.detach)
            for pad in self._manager.get_controllers():
                self.attach(pad)
        with quirks.harmless():
            for stick in pyglet.input.get_joysticks():
                if not quirks.is_listed_again(stick, self._open):
                    self.attach(stick, "stick")

    def attach(self, device: Any, kind: str = "pad") -> None:
        if device in self._open:
            return
        with quirks.harmless():
            device.open()
            device.push_handlers(self)
            self._open[device] = kind
        self._list_kinds()
        outcome = "connected" if device in self._open else "found, but it cannot be opened"
        self._say(f"{_TITLES[kind]} {outcome}")

    def detach(self, device: Any) -> None:
        if device not in self._open:
            return
        kind = self._open.pop(device)
        self._list_kinds()
        self._devices.let_go(PREFIXES[kind])
        self._say(f"{_TITLES[kind]} disconnected")
        with quirks.harmless():
            device.remove_handlers(self)
            device.close()

    def check(self) -> None:
        """Let go of whatever has been pulled out."""
        for device in list(self._open):
            if quirks.was_pulled_out(device):
                self.detach(device)

    def _list_kinds(self) -> None:
        self._devices.plugged_in = sorted(set(self._open.values()))

    def _set_button(self, name: str, down: bool) -> None:
        if not down:
            self._devices.release(name)
        elif name not in self._devices.held:
            self._press(name)

    def _set_cross(self, prefix: str, x: float, y: float) -> None:
        """A pad's cross or a stick's hat, as four buttons."""
        self._set_button(prefix + "left", x < -0.5)
        self._set_button(prefix + "right", x > 0.5)
        self._set_button(prefix + "down", y < -0.5)
        self._set_button(prefix + "up", y > 0.5)

    def _set_axis(self, name: str, value: float) -> None:
        if name in ANALOG:
            self._devices.deflect(name, float(value))

    # pyglet's events

    def on_stick_motion(self, _: Any, stick: str, vector: Any) -> None:
        side = stick.removesuffix("stick")
        self._set_axis(f"pad_{side}_x", vector.x)
        self._set_axis(f"pad_{side}_y", vector.y)

    def on_trigger_motion(self, _: Any, trigger: str, value: float) -> None:
        side = trigger.removesuffix("trigger")
        self._set_axis(f"pad_{side}_trigger", quirks.trigger_pull(value))

    def on_dpad_motion(self, _: Any, vector: Any) -> None:
        self._set_cross("pad_", vector.x, vector.y)

    def on_button_press(self, pad: Any, button: str, down: bool = True) -> None:
        if button.endswith("trigger"):  # on some pads a trigger is a plain button
            self.on_trigger_motion(pad, button, float(down))
        else:
            self._set_button("pad_" + button, down)

    def on_button_release(self, pad: Any, button: str) -> None:
        self.on_button_press(pad, button, down=False)

    def on_joyaxis_motion(self, stick: Any, axis: str, value: float) -> None:
        if axis.startswith("hat"):
            self._set_cross("hat_", stick.hat_x, stick.hat_y)
        else:
            self._set_axis("stick_" + axis, quirks.up_is_positive(axis, value))

    def on_joyhat_motion(self, _: Any, x: float, y: float) -> None:
        self._set_cross("hat_", x, y)

    def on_joybutton_press(self, _: Any, button: int) -> None:
        self._set_button(f"stick_{button + 1}", True)

    def on_joybutton_release(self, _: Any, button: int) -> None:
        self._set_button(f"stick_{button + 1}", False)
