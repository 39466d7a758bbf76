"""Free flight: any scheme, changed at will, with the last minutes always kept."""

from typing import TYPE_CHECKING, Any

from msgspec.structs import replace

from flightcam.app.screens.flying import Flying
from flightcam.controls.input import Input
from flightcam.controls.scheme import Scheme
from flightcam.controls.scheme_file import scheme_names
from flightcam.controls.watcher import Watcher
from flightcam.errors import InputError
from flightcam.flight.flight import Change, Flight, Stepped
from flightcam.render.flat.canvas import Canvas
from flightcam.render.hud.display import draw_hud
from flightcam.render.hud.tuning import Tuning
from flightcam.render.picture import View
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import Place, World
from flightcam.storage.atomic import explain
from flightcam.storage.places import dated_path
from flightcam.tracks.recorder import Recorder

if TYPE_CHECKING:
    from flightcam.app.game import Game


def chosen_scheme(game: "Game", otherwise: str) -> Watcher:
    """The player's scheme. If its file has gone bad, say so and fly another."""
    with game.telling():
        return Watcher(game.settings.scheme or otherwise)
    return Watcher(otherwise)


class FreeFlight(Flying):
    def __init__(
        self, game: "Game", world: World, start: Place, camera: CameraName = "cockpit", watcher: Watcher | None = None
    ) -> None:
        self.watcher = watcher or chosen_scheme(game, "euler")
        super().__init__(game, Flight(world, start, self.watcher.scheme, game.settings.feel), camera)
        self.recorder = Recorder(self.flight)
        self.tuning: Tuning | None = None
        self._first_scheme = self.watcher.source

    def update(self, dt: float) -> None:
        self.wait(dt)
        super().update(dt)

    def wait(self, dt: float) -> None:
        """Also while paused, which the game is whenever an editor has the focus."""
        try:
            if scheme := self.watcher.poll(dt):
                self.use(scheme)
                self.game.say(f"Reloaded {scheme.name}")
        except InputError as error:
            self.game.problem = f"{error}\nStill flying the last good version."

    def step(self, given: Input) -> None:
        stepped = self.flight.advance(given)
        self.record(stepped)
        if stepped.crashed:
            self.game.say("You touched the ground")
            self.game.chime("miss")

    def record(self, stepped: Stepped) -> None:
        if self.tuning:
            self.tuning.note(self.flight, stepped.given)
        try:
            self.recorder.add(stepped)
        except OSError as error:
            self.game.say(f"Recording stopped. {explain(error)}", bad=True)

    def use(self, scheme: Scheme) -> None:
        self.flight.change(Change(scheme=scheme))
        self.game.problem = ""
        if self.game.top is self:
            self.enter()

    def restart(self) -> None:
        self.flight.change(Change(place=self.flight.start))

    def act(self, action: str | None) -> None:
        if action == "restart":
            self.restart()
        elif action == "invert":
            self.game.say("Pitch normal" if self.game.settings.invert else "Pitch inverted")
            self.game.change_settings(invert=not self.game.settings.invert)
        elif action == "next_scheme":
            self._next_scheme()
        elif action == "tuning":
            self.tuning = None if self.tuning else Tuning()
        elif action == "save_flight":
            path = dated_path("flights", "flight", ".csv")
            self.game.say(f"Saved the last {self.recorder.save(path):.0f} s as {path}")
        else:
            super().act(action)

    def _next_scheme(self) -> None:
        """A broken file is passed over, and named."""
        names = list(dict.fromkeys([*scheme_names(), self._first_scheme]))
        at = names.index(self.watcher.source) + 1 if self.watcher.source in names else 0
        skipped = ""
        for name in names[at:] + names[:at]:
            try:
                self.switch_to(Watcher(name))
                self.game.settings = replace(self.game.settings, scheme=name)  # for this run; the menu stores it
                break
            except InputError as error:
                skipped = f"\nPassed over {error}"
        self.game.say(f"{self.scheme.name}: {self.scheme.description}{skipped}", bad=bool(skipped))

    def switch_to(self, watcher: Watcher) -> None:
        self.watcher, self.hint_left = watcher, 5.0
        self.use(watcher.scheme)

    def apply_settings(self, changes: dict[str, Any]) -> None:
        super().apply_settings(changes)
        if self.flight.feel != self.game.settings.feel:
            self.flight.change(Change(feel=self.game.settings.feel))
        if "scheme" in changes:
            self.switch_to(self.default_scheme())

    def default_scheme(self) -> Watcher:
        return chosen_scheme(self.game, "euler")

    def pause(self) -> None:
        with self.game.telling():
            self.recorder.flush()
        super().pause()

    def draw_over(self, canvas: Canvas, view: View) -> None:
        draw_hud(canvas, view, self.stage, self.hud(self.scheme.name))
        self.draw_controls(canvas, view)

    def draw_controls(self, canvas: Canvas, view: View, hint: bool = True) -> None:
        super().draw_controls(canvas, view, hint and not self.tuning)
        if self.tuning:
            self.tuning.draw(canvas, self.flight)

    def close(self) -> None:
        self.recorder.close()
