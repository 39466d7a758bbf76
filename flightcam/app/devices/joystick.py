"""This module reads one gamepad, stick, throttle or set of pedals."""

from collections.abc import Callable
from functools import partial
from typing import Any

from flightcam.app.platform import joystick_quirks
from flightcam.controls.devices.calibration import AxisRange
from flightcam.controls.devices.roles import guess_role
from flightcam.controls.input import FIELDS, MAX_BUTTONS, TRIGGERS, name_on

PAD_AXES = [name.removeprefix("pad_") for name in FIELDS if name.startswith("pad_")]
JITTER = 0.03  # a lever that has moved less than this since it was plugged in has not been touched


class Joystick:
    """A Joystick listens to one of pyglet's devices, and keeps each control's value by a name such as "x" or "3"."""

    def __init__(self, source: Any, is_pad: bool, on_change: Callable[["Joystick", str], None]) -> None:
        """Start listening to `source`, which is one of pyglet's Controllers or Joysticks, already open."""
        self.source = source
        self.is_pad = is_pad
        self.model = " ".join(str(source.device.name or "Unnamed").split())
        self.name = self.model  # with a number, for the second of two alike
        self.role = ""  # "pad", one of the ROLES, or none if they are all taken
        self.spans: dict[str, AxisRange] = {}  # of the axes that are calibrated
        self.raw: dict[str, float] = dict.fromkeys(PAD_AXES if is_pad else (), 0.0)  # where each is, if known
        self.moved: set[str] = set()  # the axes that have been heard from
        self.pressed: set[str] = set()
        self.says_if_open = bool(source.device.is_open)
        self._on_change = on_change

        controls = {} if is_pad else joystick_quirks.axes_of(source)
        self.axes = PAD_AXES if is_pad else list(controls)
        for axis, control in controls.items():
            if control.value is not None:
                self.raw[axis] = joystick_quirks.axis_position(axis, control, control.value)
            control.push_handlers(on_change=partial(self._on_control, axis, control))
        for hat in [] if is_pad else joystick_quirks.hats_of(source):
            hat.push_handlers(on_change=partial(self._on_hat, hat))
        self.rest = dict(self.raw)  # where each was first seen
        source.push_handlers(self)
        joystick_quirks.protect_handlers(source)
        self.guess = guess_role(self.model, self.raw, 0 if is_pad else len(source.buttons))

    def name_of(self, control: str) -> str:
        """Return the name by which a scheme knows this control, such as "pedals_rz"."""
        return name_on(self.role, control)

    def span(self, axis: str) -> AxisRange:
        """Return an axis's range as it was calibrated, or else the usual range of such an axis."""
        if axis in self.spans:
            return self.spans[axis]
        if self.name_of(axis) in TRIGGERS:
            return AxisRange(0.0, 0.0, 1.0)
        is_a_brake = self.role == "pedals" and not self.springs_back(axis)
        return AxisRange().as_pedal(self.rest[axis]) if is_a_brake else AxisRange()

    def springs_back(self, axis: str) -> bool:
        """Return whether an axis centres itself. One that was first seen at an end is a lever or a brake."""
        return not AxisRange().is_at_an_end(self.rest.get(axis, 0.0))

    def position(self, axis: str) -> float:
        return self.span(axis).position(self.raw[axis]) if axis in self.raw else 0.0

    def _set_axis(self, axis: str, raw: float) -> None:
        is_jitter = axis in self.rest and abs(self.rest[axis]) > JITTER > abs(raw - self.rest[axis])
        self.raw[axis] = float(raw)
        self.rest.setdefault(axis, float(raw))
        if axis in self.moved or not is_jitter:
            self.moved.add(axis)
            self._on_change(self, axis)

    def _set_button(self, button: str, down: bool) -> None:
        if down != (button in self.pressed):
            self.pressed ^= {button}
            self._on_change(self, button)

    def _set_direction_pad(self, prefix: str, x: float, y: float) -> None:
        """Turn the position of a pad's cross or a stick's hat into four buttons."""
        self._set_button(prefix + "left", x < -0.5)
        self._set_button(prefix + "right", x > 0.5)
        self._set_button(prefix + "down", y < -0.5)
        self._set_button(prefix + "up", y > 0.5)

    # pyglet's events, from a Controller

    def on_stick_motion(self, _: Any, stick: str, vector: Any) -> None:
        side = stick.removesuffix("stick")
        self._set_axis(f"{side}_x", vector.x)
        self._set_axis(f"{side}_y", vector.y)

    def on_trigger_motion(self, _: Any, trigger: str, value: float) -> None:
        side = trigger.removesuffix("trigger")
        self._set_axis(f"{side}_trigger", joystick_quirks.trigger_pull(value))

    def on_dpad_motion(self, _: Any, vector: Any) -> None:
        self._set_direction_pad("", vector.x, vector.y)

    def on_button_press(self, pad: Any, button: str, down: bool = True) -> None:
        if button.endswith("trigger"):  # on some pads a trigger is a plain button
            self.on_trigger_motion(pad, button, float(down))
        else:
            self._set_button(button, down)

    def on_button_release(self, pad: Any, button: str) -> None:
        self.on_button_press(pad, button, down=False)

    # pyglet's events, from a Joystick

    def _on_control(self, axis: str, control: Any, value: float) -> None:
        self._set_axis(axis, joystick_quirks.axis_position(axis, control, value))

    def _on_hat(self, hat: Any, value: int) -> None:
        self._set_direction_pad("hat_", *joystick_quirks.hat_position(hat, value))

    def on_joyaxis_motion(self, stick: Any, axis: str, _: float) -> None:
        if axis.startswith("hat"):
            self._set_direction_pad("hat_", stick.hat_x, stick.hat_y)

    def on_joybutton_press(self, _: Any, button: int, down: bool = True) -> None:
        if button < MAX_BUTTONS:
            self._set_button(str(button + 1), down)

    def on_joybutton_release(self, stick: Any, button: int) -> None:
        self.on_joybutton_press(stick, button, down=False)
