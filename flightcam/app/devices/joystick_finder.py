"""Finding gamepads and joysticks as they come and go. Whatever goes wrong with one, the game goes on."""

from collections.abc import Callable, Hashable
from typing import Any

from flightcam.app.devices.connected_joysticks import ConnectedJoysticks
from flightcam.app.devices.input_collector import InputCollector
from flightcam.app.devices.joystick import Joystick
from flightcam.app.notices import Notices
from flightcam.app.platform import joystick_quirks, quirks

INTERVAL = 1.0  # seconds between looks for new sticks


class JoystickFinder:
    """Opens each device that is found, and plugs it into the panel."""

    def __init__(self, devices: InputCollector, press: Callable[[str], None], notices: Notices) -> None:
        self.panel = ConnectedJoysticks(devices, press, notices)
        self._say = notices.say
        self._manager: Any = None
        self._listed: list[Hashable] = []  # the sticks that the last search found, open or not
        self._stamp: Hashable = None
        self._until_look: float | None = None  # there is none before the first search

    def search(self) -> None:
        """Pads come and go by themselves after this. pyglet finds sticks only when asked."""
        self._until_look = INTERVAL
        self._stamp = joystick_quirks.devices_stamp()
        with quirks.harmless():
            self._search_for_pads()
        with quirks.harmless():
            self._search_for_sticks()

    def check(self, dt: float) -> None:
        """Let go of whatever has been pulled out, and now and then look for more."""
        for gear in list(self.panel.gear):
            if gear.says_if_open and joystick_quirks.was_pulled_out(gear.source):
                self.detach(gear.source)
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
        for gear in list(self.panel.gear):
            identity = joystick_quirks.identity_of(gear.source)
            if not gear.is_pad and identity in was_listed and identity not in sticks:
                self.detach(gear.source)
        for identity, stick in sticks.items():
            if not self._gear_of(stick):
                self.attach(stick, "stick", quietly=identity in was_listed)
            if not any(gear.source is stick for gear in self.panel.gear):
                joystick_quirks.discard(stick)

    def attach(self, source: Any, kind: str = "pad", quietly: bool = False) -> None:
        """`source` is pyglet's Controller or Joystick. With `quietly`, one that cannot be opened is not mentioned."""
        if known := self._gear_of(source):
            if known.is_pad or kind != "pad":
                return
            self.detach(known.source)  # pyglet lists each gamepad among the joysticks too, and may do that first
        gear = None
        with quirks.harmless():
            source.open()
            gear = Joystick(source, kind == "pad", self.panel.pass_on)
        if gear:
            problem = self.panel.plug_in(gear)
            self._say(problem or f"{gear.name} connected {_part_played(gear)}", bad=bool(problem))
        elif not quietly:
            self._say(f"{source.device.name} found, but it cannot be opened")

    def detach(self, source: Any) -> None:
        if gear := self._gear_of(source):
            self.panel.pull_out(gear)
            self._say(f"{gear.name} disconnected")
            joystick_quirks.discard(gear.source)
            with quirks.harmless():
                gear.source.close()

    def _gear_of(self, source: Any) -> Joystick | None:
        identity = joystick_quirks.identity_of(source)
        return next((gear for gear in self.panel.gear if joystick_quirks.identity_of(gear.source) == identity), None)


def _part_played(gear: Joystick) -> str:
    if gear.is_pad:
        return "as a gamepad"
    if not gear.role:
        return "with no role: give it one under Controls, Devices"
    return f"as {gear.role}" if gear.role.startswith("extra") else f"as the {gear.role}"
