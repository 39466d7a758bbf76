"""Fake devices behind pyglet's real Controller and Joystick classes."""

from pyglet.input import base
from pyglet.input.controller import Relation

PAD_MAPPING = {
    **{name: Relation("axis", i) for i, name in enumerate(("leftx", "lefty", "righttrigger", "rightx"))},
    **{name: Relation("button", i) for i, name in enumerate(("a", "start", "dpdown", "b"))},
}


class Fake(base.Device):
    """Each axis runs from -100 to 100, and rests where `rest` says. One named None is a slider."""

    def __init__(self, name="fake", buttons=4, readable=True, port="", **rest):
        super().__init__(None, name)
        self.readable = readable
        self.phys = port
        self.axes = {axis: base.AbsoluteAxis(axis, -100, 100) for axis in ("x", "y", "z", "rz")}
        self.axes["slider"] = base.AbsoluteAxis(None, -100, 100, "ABS_THROTTLE")
        self.buttons = [base.Button(str(n)) for n in range(buttons)]
        self.move(**rest)

    def get_controls(self):
        return [*self.axes.values(), *self.buttons]

    def open(self, window=None, exclusive=False):
        if not self.readable:
            raise base.DeviceOpenException("permission denied")
        super().open(window, exclusive)

    def move(self, **values):
        for axis, value in values.items():
            self.axes[axis].value = value

    def tap(self, button):
        self.buttons[button].value, self.buttons[button].value = 1, 0

    def plug_into(self, game, kind="stick"):
        game.joystick_finder.attach(base.Controller(self, PAD_MAPPING) if kind == "pad" else base.Joystick(self), kind)
        return self


def stick():
    return Fake("Maker Flight Stick", buttons=12, x=0, y=0, rz=0, slider=100)


def throttle():
    return Fake("Maker Throttle", buttons=14, x=0, y=0, z=100)


def pedals():
    return Fake("Maker Rudder Pedals", buttons=0, x=-100, y=-100, rz=0)
