"""This module finds gamepads and joysticks as they are plugged in and out. A faulty one never stops the game."""

from collections.abc import Callable, Hashable
from typing import Any

from flightcam.app.devices.connected_joysticks import ConnectedJoysticks
from flightcam.app.devices.input_collector import InputCollector
from flightcam.app.devices.joystick import Joystick
from flightcam.app.notices import Notices
from flightcam.app.platform import joystick_quirks, quirks

INTERVAL = 1.0  # seconds between looks for new sticks


class JoystickFinder:
    """A JoystickFinder opens each device that it finds, and adds it to the ConnectedJoysticks."""

    def __init__(self, devices: InputCollector, press: Callable[[str], None], notices: Notices) -> None:
        self.joysticks = ConnectedJoysticks(devices, press, notices)
        self._say = notices.say
        self._manager: Any = None
        self._listed: list[Hashable] = []  # the sticks that the last search found, open or not
        self._stamp: Hashable = None
        self._until_look: float | None = None  # there is none before the first search

    def search(self) -> None:
        """Look for devices now.

        After this pyglet announces gamepads by itself, but it lists joysticks only when asked.
        """
        self._until_look = INTERVAL
        self._stamp = joystick_quirks.devices_stamp()
        with quirks.ignoring_driver_errors():
            self._search_for_pads()
        with quirks.ignoring_driver_errors():
            self._search_for_sticks()

    def check(self, dt: float) -> None:
        """Drop the devices that have been unplugged, and look for new ones once in each INTERVAL."""
        for joystick in list(self.joysticks.connected):
            if joystick.says_if_open and joystick_quirks.was_pulled_out(joystick.source):
                self.detach(joystick.source)
        if self._until_look is None:
            return
        self._until_look -= dt
        if self._until_look <= 0:
            self._until_look = INTERVAL
            if self._stamp is None or self._stamp != joystick_quirks.devices_stamp():
                self.search()

    def _search_for_pads(self) -> None:
        if self._manager is None and joystick_quirks.can_search_for_pads():
            import pyglet.input

            self._manager = pyglet.input.ControllerManager()
            self._manager.push_handlers(on_connect=self.attach, on_disconnect=self.detach)
            for pad in self._manager.get_controllers():
                self.attach(pad)

    def _search_for_sticks(self) -> None:
        sticks = {joystick_quirks.identity_of(stick): stick for stick in joystick_quirks.list_sticks()}
        was_listed, self._listed = self._listed, list(sticks)
        for joystick in list(self.joysticks.connected):
            identity = joystick_quirks.identity_of(joystick.source)
            if not joystick.is_pad and identity in was_listed and identity not in sticks:
                self.detach(joystick.source)
        for identity, stick in sticks.items():
            if not self._joystick_of(stick):
                self.attach(stick, "stick", quietly=identity in was_listed)
            if not any(joystick.source is stick for joystick in self.joysticks.connected):
                joystick_quirks.discard(stick)

    def attach(self, source: Any, kind: str = "pad", quietly: bool = False) -> None:
        """Open one of pyglet's Controllers or Joysticks. With `quietly`, a failure to open it is not mentioned."""
        if known := self._joystick_of(source):
            if known.is_pad or kind != "pad":
                return
            self.detach(known.source)  # pyglet lists each gamepad among the joysticks too, and may do that first
        joystick = None
        with quirks.ignoring_driver_errors():
            source.open()
            joystick = Joystick(source, kind == "pad", self.joysticks.pass_on)
        if joystick:
            problem = self.joysticks.plug_in(joystick)
            self._say(problem or f"{joystick.name} connected {_role_in_words(joystick)}", bad=bool(problem))
        elif not quietly:
            self._say(f"{source.device.name} found, but it cannot be opened")

    def detach(self, source: Any) -> None:
        if joystick := self._joystick_of(source):
            self.joysticks.unplug(joystick)
            self._say(f"{joystick.name} disconnected")
            joystick_quirks.discard(joystick.source)
            with quirks.ignoring_driver_errors():
                joystick.source.close()

    def _joystick_of(self, source: Any) -> Joystick | None:
        identity = joystick_quirks.identity_of(source)
        return next(
            (
                joystick
                for joystick in self.joysticks.connected
                if joystick_quirks.identity_of(joystick.source) == identity
            ),
            None,
        )


def _role_in_words(joystick: Joystick) -> str:
    if joystick.is_pad:
        return "as a gamepad"
    if not joystick.role:
        return "with no role: give it one under Controls, Devices"
    return f"as {joystick.role}" if joystick.role.startswith("extra") else f"as the {joystick.role}"
