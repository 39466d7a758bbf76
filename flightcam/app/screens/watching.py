"""What flying and replaying have in common: a stage, its cameras, the HUD and the help."""

from math import exp, radians
from typing import TYPE_CHECKING, Any

from flightcam.app.screens.screen import Screen
from flightcam.controls.response import clamp, past_dead_zone
from flightcam.controls.scheme import Scheme
from flightcam.render.flat.canvas import Canvas, Point
from flightcam.render.hud.display import Hud
from flightcam.render.picture import Picture, View
from flightcam.render.scene.stage import Stage
from flightcam.sim.cameras import CAMERAS

if TYPE_CHECKING:
    from flightcam.app.game import Game

HINT_SECONDS = 9.0


class Watching(Screen):
    def __init__(self, game: "Game", stage: Stage) -> None:
        super().__init__(game)
        self.stage = stage
        self.matrices = self.help = False
        self.hint_left = HINT_SECONDS

    @property
    def scheme(self) -> Scheme:
        """Whose action keys apply."""
        raise NotImplementedError

    @property
    def looking(self) -> bool:
        return not self.game.devices.held.isdisjoint(self.scheme.actions.look)

    def hud(self, status: str) -> Hud:
        return Hud(self.game.settings.angles, self.matrices, status)

    def add_views(self, picture: Picture) -> None:
        self.stage.add_to(picture)

    def draw(self, picture: Picture) -> None:
        if self.help:
            self.draw_help(picture.canvas)
        else:
            self.draw_over(picture.canvas, picture.views[0])

    def draw_over(self, canvas: Canvas, view: View) -> None:
        raise NotImplementedError

    def draw_help(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def press(self, key: str) -> None:
        if key != "escape":
            self.act(self.scheme.action_of(key))
        elif self.help:
            self.help = False
        else:
            self.pause()

    def pause(self) -> None:
        from flightcam.app.screens.main_menu import MainMenu

        self.game.push(MainMenu(self.game))

    def interrupt(self) -> None:
        self.pause()

    def act(self, action: str | None) -> None:
        rig = self.stage.rig
        if action == "camera":
            rig.switch(CAMERAS[(CAMERAS.index(rig.name) + 1) % len(CAMERAS)])
        elif action == "matrices":
            self.matrices = not self.matrices
        elif action == "help":
            self.help = not self.help
        elif action == "angles":
            self.game.change_settings(angles="aviation" if self.game.settings.angles == "matrix" else "matrix")
        else:
            super().act(action)

    def point(self, point: Point, dx: float, dy: float) -> bool:
        if self.looking:
            self._look_by(-0.004 * dy, 0.004 * dx)
        return self.looking

    def scroll(self, notches: float) -> bool:
        if self.looking:
            self._zoom_by(0.15 * notches)
        return self.looking

    def move_camera(self, dt: float) -> None:
        """Zoom while its keys are held; look with the pad; let the look swing back when it is let go."""
        devices, actions, rig = self.game.devices, self.scheme.actions, self.stage.rig
        self.hint_left -= dt
        self._zoom_by(1.5 * dt * (devices.held.isdisjoint(actions.zoom_out) - devices.held.isdisjoint(actions.zoom_in)))
        if self.looking:
            x, y = (past_dead_zone(devices.analog[name], 0.15) for name in ("pad_right_x", "pad_right_y"))
            self._look_by(-2.5 * y * dt, 2.5 * x * dt)
        elif any(rig.look):
            keep = exp(-7 * dt) if max(map(abs, rig.look)) > 1e-3 else 0.0
            rig.look = rig.look[0] * keep, rig.look[1] * keep

    def _look_by(self, pitch: float, direction: float) -> None:
        rig = self.stage.rig
        rig.look = clamp(rig.look[0] + pitch, -1.5, 1.5), clamp(rig.look[1] + direction, -3.14, 3.14)

    def _zoom_by(self, amount: float) -> None:
        self.stage.rig.zoom = clamp(self.stage.rig.zoom * exp(clamp(amount, -2, 2)), 1.0, 8.0)

    def apply_settings(self, changes: dict[str, Any]) -> None:
        settings, stage = self.game.settings, self.stage
        stage.rig.fov_y, stage.rig.level_horizon = radians(settings.fov), settings.level_horizon
        stage.light = changes.get("light", stage.light)
        stage.update(stage.state, 0.0)
