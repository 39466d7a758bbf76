"""This module holds the scheme that the player is changing, and the flight on which it is tried."""

from flightcam.app.screens.free_flight import FreeFlightScreen
from flightcam.app.screens.host import Host
from flightcam.app.screens.race import RaceScreen
from flightcam.app.screens.screen import Screen
from flightcam.controls.schemes.file_watcher import SchemeWatcher
from flightcam.controls.schemes.files import check_scheme
from flightcam.controls.schemes.saving import save_custom
from flightcam.controls.schemes.scheme import MAX_NAMES, Scheme, Slot
from flightcam.errors import InputError
from flightcam.sim.state import World, opening
from flightcam.storage.typed_files import FieldError


class SchemeDraft:
    """All the Controls pages share one SchemeDraft. Over anything but a free flight, it starts a practice flight."""

    def __init__(self, host: Host, bottom: Screen) -> None:
        self.host = host
        self.flight_screen = bottom if isinstance(bottom, FreeFlightScreen) else _practice_flight(host, bottom)
        self.last_bound: Slot | None = None  # until the list of keys has shown it
        self._is_practice = self.flight_screen is not bottom
        self._unsaved = False

    @property
    def scheme(self) -> Scheme:
        return self.flight_screen.scheme

    def try_out(self, scheme: Scheme) -> None:
        """Fly a changed scheme at once. Raise InputError if no scheme file could hold it."""
        try:
            check_scheme(scheme)
        except FieldError:
            raise InputError("Nothing would be left to steer with") from None
        if any(len(names) > MAX_NAMES for names in scheme.bindings().values()):
            raise InputError(f"That has {MAX_NAMES} inputs already; Delete clears them")
        if scheme != self.scheme:
            self.flight_screen.scheme_switcher.use(scheme)
            self._unsaved = True

    def save(self) -> None:
        """Store the changes as the player's own scheme. If that fails, they still hold for this flight."""
        if not self._unsaved:
            return
        self._unsaved = False
        with self.host.notices.reporting_errors():
            source = self.flight_screen.scheme_switcher.source
            name = save_custom(source, self.flight_screen.scheme_switcher.as_loaded, self.scheme)
            self.choose(name)
            if name != source:
                self.host.notices.say(f"Saved as {name}, for flights and races")

    def choose(self, name: str) -> None:
        self.host.change_settings(scheme=name)
        if self._is_practice:
            self.flight_screen.apply_settings({"scheme": name})


def _practice_flight(host: Host, bottom: Screen) -> FreeFlightScreen:
    if isinstance(bottom, RaceScreen):
        world = bottom.course.world
        return FreeFlightScreen(host, world, opening(world), "chase", SchemeWatcher(bottom.scheme_switcher.source))
    return FreeFlightScreen(host, World(), opening(World()), "chase")
