"""Gamepads and flight sticks. Whatever goes wrong with one, the game goes on."""

from collections.abc import Callable
from typing import Any

from flightcam.app import quirks
from flightcam.app.devices import Devices
from flightcam.controls.input import ANALOG

_OWNS = {"pad": ("pad_",), "stick": ("stick_", "hat_")}


class Pads:
    def __init__(self, devices: Devices, press: Callable[[str], None], say: Callable[[str], None]) -> None:
        self._devices, self._press, self._say = devices, press, say
        self._open: dict[Any, str] = {}  # each device's kind
        self._manager: Any = None

    @property
    def kinds(self) -> list[str]:
        return sorted(set(self._open.values()))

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
                if all(stick.device.name != other.device.name for other in self._open):  # a pad is listed twice
                    self.attach(stick, "stick")

    def attach(self, device: Any, kind: str = "pad") -> None:
        if device in self._open:
            return
        with quirks.harmless():
            device.open()
            device.push_handlers(self)
            self._open[device] = kind
        name = "Gamepad" if kind == "pad" else "Flight stick"
        self._say(f"{name} connected" if device in self._open else f"{name} found, but it cannot be opened")

    def detach(self, device: Any) -> None:
        if kind := self._open.pop(device, None):
            self._devices.let_go(_OWNS[kind])
            self._say("Gamepad disconnected" if kind == "pad" else "Flight stick disconnected")
            with quirks.harmless():
                device.remove_handlers(self)
                device.close()

    def check(self) -> None:
        """A stick that is pulled out closes itself and tells no one."""
        for device in [device for device in self._open if not device.device.is_open]:
            self.detach(device)

    def _set(self, name: str, down: bool) -> None:
        if not down:
            self._devices.release(name)
        elif name not in self._devices.held:
            self._press(name)

    def _set_cross(self, prefix: str, x: float, y: float) -> None:
        for name, down in (("left", x < -0.5), ("right", x > 0.5), ("down", y < -0.5), ("up", y > 0.5)):
            self._set(prefix + name, down)

    def _set_axis(self, name: str, value: float) -> None:
        if name in ANALOG:
            self._devices.analog[name] = round(max(-1.0, min(1.0, float(value))), 4)

    # pyglet's events

    def on_stick_motion(self, _: Any, stick: str, vector: Any) -> None:
        self._set_axis(f"pad_{stick.removesuffix('stick')}_x", vector.x)
        self._set_axis(f"pad_{stick.removesuffix('stick')}_y", vector.y)

    def on_trigger_motion(self, _: Any, trigger: str, value: float) -> None:
        self._set_axis(f"pad_{trigger.removesuffix('trigger')}_trigger", max(0.0, value))  # some rest below zero

    def on_dpad_motion(self, _: Any, vector: Any) -> None:
        self._set_cross("pad_", vector.x, vector.y)

    def on_button_press(self, pad: Any, button: str, down: bool = True) -> None:
        if button.endswith("trigger"):  # on some pads a trigger is a plain button
            self.on_trigger_motion(pad, button, float(down))
        else:
            self._set("pad_" + button, down)

    def on_button_release(self, pad: Any, button: str) -> None:
        self.on_button_press(pad, button, down=False)

    def on_joyaxis_motion(self, stick: Any, axis: str, value: float) -> None:
        if axis.startswith("hat"):
            self._set_cross("hat_", stick.hat_x, stick.hat_y)
        else:
            self._set_axis("stick_" + axis, -value if axis == "y" else value)  # pyglet's y points down

    def on_joyhat_motion(self, _: Any, x: float, y: float) -> None:
        self._set_cross("hat_", x, y)

    def on_joybutton_press(self, _: Any, button: int) -> None:
        self._set(f"stick_{button + 1}", True)

    def on_joybutton_release(self, _: Any, button: int) -> None:
        self._set(f"stick_{button + 1}", False)
