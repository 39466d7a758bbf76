"""This module changes a flight's scheme when the player picks another one, or saves an edit to its file."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from msgspec.structs import replace

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.part import Part
from flightcam.app.screens.parts.pilot_input import PilotInput
from flightcam.controls.schemes.file_watcher import SchemeWatcher
from flightcam.controls.schemes.files import scheme_names
from flightcam.controls.schemes.python_files import is_python
from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import InputError
from flightcam.flight.flight import Change
from flightcam.render.scene.aircraft_scene import AircraftScene
from flightcam.sim.state import place_of
from flightcam.terminal import warn
from flightcam.usercode.module import UserCodeError

FLYING_SCHEME = "euler"  # until the player chooses one
RACING_SCHEME = "arcade"
NEW_SCHEME_HINT_SECONDS = 5.0


def chosen_scheme(host: Host, usual: str) -> SchemeWatcher:
    """Return a watcher of the player's scheme. If that cannot be read, say why and fall back on the usual one."""
    with host.notices.reporting_errors():
        return SchemeWatcher(host.settings.scheme or usual)
    return SchemeWatcher(usual)


class SchemeSwitcher(Part):
    """A SchemeSwitcher knows which file a flight's scheme comes from, and reloads or replaces it and its camera."""

    def __init__(
        self,
        host: Host,
        pilot_input: PilotInput,
        scene: AircraftScene,
        watcher: SchemeWatcher,
        usual: str,
        on_new_scheme: Callable[[], None],
    ) -> None:
        self._host = host
        self._scene = scene
        self._pilot_input = pilot_input
        self._flight = pilot_input.flight
        self._watcher = watcher
        self._first_scheme = watcher.source  # it may be a file that no list has
        self._usual = usual
        self._on_new_scheme = on_new_scheme

    @property
    def source(self) -> str:
        """Return the name or the file of the scheme in use."""
        return self._watcher.source

    @property
    def as_loaded(self) -> Scheme:
        """Return what the scheme's file held when it was last read."""
        return self._watcher.scheme

    def do_action(self, action: str | None) -> bool:
        if action == "invert":
            inverted = not self._host.settings.invert
            self._host.notices.say("Pitch inverted" if inverted else "Pitch normal")
            self._host.change_settings(invert=inverted)
        elif action == "next_scheme":
            self._next_scheme()
        else:
            return False
        return True

    def apply_settings(self, changes: dict[str, Any]) -> None:
        if self._flight.feel != self._host.settings.feel:
            self._flight.change(Change(feel=self._host.settings.feel))
        if "scheme" in changes:
            self.switch_to(chosen_scheme(self._host, self._usual))

    def update_under_menu(self, dt: float) -> None:
        """Reload the scheme under a menu too, since the game is paused whenever an editor has the focus."""
        self.reload_if_saved(dt)

    def reload_if_saved(self, dt: float) -> None:
        try:
            if scheme := self._watcher.poll(dt):
                self._host.notices.say(f"Reloaded {scheme.name}")
                self.use(scheme)
        except InputError as error:
            self._show_problem(error)

    @contextmanager
    def falling_back(self) -> Iterator[None]:
        """If a Python scheme fails in the `with` block, say where, and fly on under its last good version."""
        try:
            yield
        except UserCodeError as error:
            self._host.notices.clear()
            self._flight.change(Change(place=place_of(self._flight.state)))  # This undoes the half-made step.
            self.use(self._watcher.fall_back())
            self._show_problem(error)

    def _show_problem(self, error: InputError) -> None:
        is_the_parent = is_python(self.source) and not self._flight.scheme.python
        flying = self._flight.scheme.name if is_the_parent else "the last good version"
        self._host.notices.problem = f"{str(error).removesuffix('.')} — flying on with {flying}."
        warn(str(error))

    def use(self, scheme: Scheme) -> None:
        """Fly on under this scheme. If it is another, or now starts with another camera, glide to that camera."""
        before = self._flight.scheme
        self._flight.change(Change(scheme=scheme))
        self._host.notices.problem = ""
        self._scene.rig.settings = scheme.camera
        start = scheme.camera.start
        if start != "auto" and (scheme.name, start) != (before.name, before.camera.start):
            self._scene.rig.switch(start)
        self._on_new_scheme()
        self.enter()

    def enter(self) -> None:
        """Show the scheme's camera at once, even under a menu."""
        self.take_followed()
        self._scene.update(self._scene.state, 0.0)

    def take_followed(self) -> None:
        """Give the camera rig the pose that a Python scheme's `follow` has for this frame, or none."""
        with self.falling_back():
            self._scene.rig.followed = self._pilot_input.followed_to_draw()

    def switch_to(self, watcher: SchemeWatcher) -> None:
        """Fly on under another file's scheme, and show its keys."""
        self._watcher = watcher
        self._pilot_input.hint_left = NEW_SCHEME_HINT_SECONDS
        self.use(watcher.scheme)

    def choose(self, name: str) -> None:
        """Switch to a scheme for this run; only the menu stores a choice. Raise InputError if it cannot be read."""
        self.switch_to(SchemeWatcher(name))
        self._host.settings = replace(self._host.settings, scheme=name)

    def _next_scheme(self) -> None:
        """Switch to the next scheme in the list. A broken file is passed over, and named."""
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
        """Return the names of all the schemes, starting from the one after the scheme in use."""
        names = scheme_names()
        if self._first_scheme not in names:
            names.append(self._first_scheme)
        if self._watcher.source not in names:
            return names
        following = names.index(self._watcher.source) + 1
        return names[following:] + names[:following]
