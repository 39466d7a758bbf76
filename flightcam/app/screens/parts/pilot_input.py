"""This module feeds a person's input to a flight, and draws the aids that go with it."""

from collections.abc import Iterator

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.part import Part
from flightcam.controls.aiming import direction_of
from flightcam.controls.input import Input
from flightcam.flight.flight import Flight
from flightcam.render.flat.canvas import Canvas, Point
from flightcam.render.hud import help, indicators
from flightcam.render.picture import View
from flightcam.sim.cameras import CameraPose
from flightcam.sim.state import STEP, State, between

HINT_SECONDS = 9.0
HOVERING = 1e-6  # metres a second; the game takes an airspeed of 0 to mean that the screen has no aircraft


class PilotInput(Part):
    """PilotInput cuts the frames' time into fixed steps, and takes each step's Input from the devices."""

    def __init__(self, host: Host, flight: Flight) -> None:
        self._host = host
        self.flight = flight
        self.hint_left = HINT_SECONDS  # for which the main keys are still shown
        self._accumulator = 0.0  # seconds not yet flown
        self._mouse_moved = False  # in the last step
        self._had_mouse = False
        self._steers_by_cursor = False

    def inputs(self, dt: float, looking: bool = False) -> Iterator[Input]:
        """Yield an Input for each whole step in `dt` seconds, so that the flight is the same at any frame rate.

        While the player is `looking` around, the pad's right stick belongs to the camera.
        """
        self.hint_left -= dt
        if mouse_keys := self.flight.scheme.actions.use_mouse:
            self._host.mouse.capture(self._host.devices.holds_any(mouse_keys))
        self._accumulator = self._time_since_step + dt
        while self._accumulator >= STEP - 1e-9:
            self._accumulator -= STEP
            given = self._host.devices.take()
            self._mouse_moved = bool(given.mouse_x or given.mouse_y)
            yield given._replace(pad_right_x=0.0, pad_right_y=0.0) if looking else given

    @property
    def state_to_draw(self) -> State:
        """Return a state between the last two steps, since a frame seldom falls on a step.

        The mouse has made all of its movement already, so a turn that it gave is shown whole.
        """
        latest = self.flight.state
        state = between(self.flight.previous, latest, self._time_since_step / STEP)
        return state._replace(orientation=latest.orientation, angles=latest.angles) if self._mouse_moved else state

    def followed_to_draw(self) -> CameraPose | None:
        """Return a Python scheme's camera at the same moment, if it has one. This may raise UserCodeError."""
        return self.flight.followed(self._time_since_step / STEP)

    @property
    def lag(self) -> float:
        """Return how far the picture is behind the last step, as a negative number of seconds."""
        return self._time_since_step - STEP

    @property
    def _time_since_step(self) -> float:
        """Return the seconds left over. Whole steps that were not taken, as at a race's finish, are dropped."""
        return min(self._accumulator, STEP)

    @property
    def wants_mouse(self) -> bool:
        """Return whether to capture the mouse.

        A scheme with a key for the mouse captures it only while that is held.
        """
        return self.flight.scheme.uses("mouse") and not self.flight.scheme.actions.use_mouse

    @property
    def airspeed(self) -> float:
        return max(self.flight.state.speed, HOVERING)

    def enter(self) -> None:
        """Set the mouse up as the scheme needs it, with no jump."""
        mouse = self._host.mouse
        mouse.capture(self.wants_mouse and (self._had_mouse or mouse.captured))
        self._steers_by_cursor = self.flight.scheme.uses("cursor")
        if self._steers_by_cursor and not mouse.captured:
            mouse.centre_cursor()

    def pause(self) -> None:
        """Remember whether the mouse was captured, to capture it again when the flight goes on."""
        self._had_mouse = self._host.mouse.captured

    def draw_controls(self, canvas: Canvas, view: View) -> None:
        """Draw the aim marker and the yoke, for the schemes that have them."""
        if aim := self.flight.controls.aim:
            indicators.draw_target(canvas, view, direction_of(*aim), canvas.theme.good, 13)
        if self._steers_by_cursor:
            analog = self._host.devices.analog
            indicators.draw_yoke(canvas, (analog["cursor_x"], analog["cursor_y"]))
        elif any(channel.stick_movers for channel in self.flight.channels):
            indicators.draw_yoke(canvas, self._mouse_stick(), indicators.STICK_REACH)

    def _mouse_stick(self) -> Point:
        """Return where the mouse has pushed its virtual stick, in the mouse's own directions."""
        pushed = {"mouse_x": 0.0, "mouse_y": 0.0}
        for channel, stick in zip(self.flight.channels, self.flight.controls.mouse_sticks, strict=True):
            for name, gain in channel.stick_movers:
                pushed[name] = stick if gain > 0 else -stick
        return pushed["mouse_x"], pushed["mouse_y"]

    def draw_hint(self, canvas: Canvas, corner: Point | None = None) -> None:
        """Draw the main keys. They fade in their last second."""
        if self.hint_left > 0:
            opacity = min(1.0, self.hint_left)
            canvas.draw_cached(help.draw_scheme_hint, self.flight.scheme, self.flight.feel.invert, opacity, corner)

    def draw_help(self, canvas: Canvas) -> None:
        """Draw every key of the scheme."""
        scheme = self.flight.scheme
        plugged_in = self._host.devices.plugged_in
        steering = help.steering_rows(scheme, self.flight.feel.invert, plugged_in)
        actions = help.action_rows(scheme, devices=plugged_in)
        help.draw_help(canvas, f"Controls: {scheme.name}", scheme.description, (steering, actions))
