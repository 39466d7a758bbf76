"""What a pilot has at hand in free flight and in races: other schemes, the tuning overlay and the recorder."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.part import Part
from flightcam.app.screens.parts.pilot_input import PilotInput
from flightcam.app.screens.parts.tuning_overlay import TuningOverlay
from flightcam.controls.schemes.file_watcher import SchemeWatcher
from flightcam.controls.schemes.files import scheme_names
from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import InputError
from flightcam.flight.flight import Change, StepResult
from flightcam.render.flat.canvas import Canvas
from flightcam.storage.atomic import explain
from flightcam.storage.paths import dated_path
from flightcam.tracks.recorder import Recorder

FLYING_SCHEME = "euler"  # until the player chooses one
RACING_SCHEME = "arcade"
NEW_SCHEME_HINT_SECONDS = 5.0


def chosen_scheme(host: Host, usual: str) -> SchemeWatcher:
    """The player's scheme, or else the usual one. If theirs has gone bad, say so."""
    with host.notices.telling():
        return SchemeWatcher(host.settings.scheme or usual)
    return SchemeWatcher(usual)


class Tools(Part):
    """Changes a flight's scheme as the player asks or edits it, and keeps the flight's last minutes."""

    def __init__(
        self, host: Host, seat: PilotInput, watcher: SchemeWatcher, usual: str, on_new_scheme: Callable[[], None]
    ) -> None:
        self._host = host
        self._seat = seat
        self._flight = seat.flight
        self._watcher = watcher
        self._first_scheme = watcher.source  # it may be a file that no list has
        self._usual = usual
        self._on_new_scheme = on_new_scheme
        self.recorder = Recorder(seat.flight)
        self.tuning: TuningOverlay | None = None

    @property
    def source(self) -> str:
        """The NAME or FILE of the scheme in use."""
        return self._watcher.source

    @property
    def as_loaded(self) -> Scheme:
        """What its file held when it was last read."""
        return self._watcher.scheme

    def record(self, stepped: StepResult) -> None:
        """Give it every step that is flown."""
        if self.tuning:
            self.tuning.note(self._flight, stepped.given)
        try:
            self.recorder.add(stepped)
        except OSError as error:
            self._host.notices.say(f"Recording stopped. {explain(error)}", bad=True)

    def draw(self, canvas: Canvas) -> None:
        """The tuning overlay and the key hint share a corner."""
        if self.tuning:
            self.tuning.draw(canvas, self._flight)
        else:
            self._seat.draw_hint(canvas)

    def act(self, action: str | None) -> bool:
        if action == "invert":
            inverted = not self._host.settings.invert
            self._host.notices.say("Pitch inverted" if inverted else "Pitch normal")
            self._host.change_settings(invert=inverted)
        elif action == "next_scheme":
            self._next_scheme()
        elif action == "tuning":
            self.tuning = None if self.tuning else TuningOverlay()
        elif action == "save_flight":
            path = dated_path("flights", "flight", ".csv")
            seconds = self.recorder.save(path)
            self._host.notices.say(f"Saved the last {seconds:.0f} s as {path}")
        else:
            return False
        return True

    def apply_settings(self, changes: dict[str, Any]) -> None:
        if self._flight.feel != self._host.settings.feel:
            self._flight.change(Change(feel=self._host.settings.feel))
        if "scheme" in changes:
            self.switch_to(chosen_scheme(self._host, self._usual))

    def wait(self, dt: float) -> None:
        """The game is paused whenever an editor has the focus, so a saved scheme is taken up then too."""
        self.reload_if_saved(dt)

    def pause(self) -> None:
        with self._host.notices.telling():
            self.recorder.flush()

    def close(self) -> None:
        self.recorder.close()

    # Schemes

    def reload_if_saved(self, dt: float) -> None:
        try:
            if scheme := self._watcher.poll(dt):
                self.use(scheme)
                self._host.notices.say(f"Reloaded {scheme.name}")
        except InputError as error:
            self._host.notices.problem = f"{error}\nStill flying the last good version."

    def use(self, scheme: Scheme) -> None:
        """Fly on under this scheme."""
        self._flight.change(Change(scheme=scheme))
        self._host.notices.problem = ""
        self._on_new_scheme()

    def switch_to(self, watcher: SchemeWatcher) -> None:
        """Fly on under another file's scheme, and show its keys."""
        self._watcher = watcher
        self._seat.hint_left = NEW_SCHEME_HINT_SECONDS
        self.use(watcher.scheme)

    def choose(self, name: str) -> None:
        """The choice holds for this run; only the menu stores one. Raises InputError."""
        self.switch_to(SchemeWatcher(name))
        self._host.settings = replace(self._host.settings, scheme=name)

    def _next_scheme(self) -> None:
        """A broken file is passed over, and named."""
        passed_over = ""
        for name in self._names_from_next():
            try:
                self.choose(name)
            except InputError as error:
                passed_over = f"\nPassed over {error}"
            else:
                break
        scheme = self._flight.scheme
        self._host.notices.say(f"{scheme.name}: {scheme.description}{passed_over}", bad=bool(passed_over))

    def _names_from_next(self) -> list[str]:
        """All the schemes in a ring, from the one after this."""
        names = scheme_names()
        if self._first_scheme not in names:
            names.append(self._first_scheme)
        if self._watcher.source not in names:
            return names
        following = names.index(self._watcher.source) + 1
        return names[following:] + names[:following]
