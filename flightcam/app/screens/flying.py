"""A person at the controls: what free flight, races and trials have in common."""

from typing import TYPE_CHECKING

from flightcam.app.screens.watching import Watching
from flightcam.controls.input import Input
from flightcam.controls.scheme import Scheme
from flightcam.controls.steering import direction_of
from flightcam.flight.flight import Flight
from flightcam.render.flat.canvas import Canvas
from flightcam.render.hud import dials, help
from flightcam.render.picture import View
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import STEP, between

if TYPE_CHECKING:
    from flightcam.app.game import Game


class Flying(Watching):
    def __init__(self, game: "Game", flight: Flight, camera: CameraName) -> None:
        super().__init__(game, game.settings.stage(flight.terrain, flight.state, camera))
        self.flight = flight
        self._owed = 0.0  # seconds not yet flown
        self._had_mouse = self._steers_by_cursor = False

    @property
    def scheme(self) -> Scheme:
        return self.flight.scheme

    @property
    def moving(self) -> bool:
        return not self.help

    @property
    def wants_mouse(self) -> bool:
        return self.scheme.uses("mouse")

    @property
    def airspeed(self) -> float:
        return max(self.flight.state.speed, 1e-6) if self.moving else 0.0

    @property
    def lag(self) -> float:
        """How far the picture is behind the last step, as a negative time."""
        return self._owed - STEP

    def enter(self) -> None:
        """Set the mouse up as the scheme needs it, with no jump."""
        events = self.game.events
        events.capture(self.wants_mouse and (self._had_mouse or events.captured))
        self._steers_by_cursor = self.scheme.uses("cursor")
        if self._steers_by_cursor and not events.captured:
            events.centre_cursor()

    def pause(self) -> None:
        self.remember_mouse()
        super().pause()

    def remember_mouse(self) -> None:
        """So that it is captured again when the flight goes on."""
        self._had_mouse = self.game.events.captured

    def update(self, dt: float) -> None:
        """Whole steps only, so the flight is the same at any frame rate; the picture lies between two."""
        if self.help:
            self.game.devices.forget_movement()
            return
        self._owed += dt
        while self._owed >= STEP - 1e-9 and self.game.top is self:
            self._owed -= STEP
            given = self.game.devices.take()
            self.step(given._replace(pad_right_x=0.0, pad_right_y=0.0) if self.looking else given)
        self._owed = min(self._owed, STEP)
        self.move_camera(dt)
        self.stage.update(between(self.flight.previous, self.flight.state, self._owed / STEP), dt)

    def step(self, given: Input) -> None:
        raise NotImplementedError

    def draw_controls(self, canvas: Canvas, view: View, hint: bool = True) -> None:
        """The aim marker, the yoke and the fading key hint."""
        if aim := self.flight.controller.memory.aim:
            dials.draw_target(canvas, view, direction_of(*aim), canvas.theme.good, 13)
        if self._steers_by_cursor:
            dials.draw_yoke(canvas, (self.game.devices.analog["cursor_x"], self.game.devices.analog["cursor_y"]))
        if hint and self.hint_left > 0:
            canvas.remember(help.draw_scheme_hint, self.scheme, self.flight.feel.invert, min(1.0, self.hint_left))

    def draw_help(self, canvas: Canvas) -> None:
        scheme, kinds = self.scheme, self.game.pads.kinds
        columns = help.steering_rows(scheme, self.flight.feel.invert, kinds), help.action_rows(scheme, devices=kinds)
        help.draw_help(canvas, f"Controls: {scheme.name}", scheme.description, columns)
