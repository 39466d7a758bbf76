"""This module lists all that a screen may ask of the game that shows it."""

from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from flightcam.app.devices.connected_joysticks import ConnectedJoysticks
from flightcam.app.devices.input_collector import InputCollector
from flightcam.app.devices.mouse import Mouse
from flightcam.app.notices import Notices
from flightcam.app.settings import Settings
from flightcam.controls.schemes.scheme import Scheme
from flightcam.geometry.convention import Convention
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import Place, World
from flightcam.terrain.kinds import MapFile

if TYPE_CHECKING:  # only named here, and slow to load
    from flightcam.classroom.lessons.lesson_file import Lesson
    from flightcam.races.course import Course
    from flightcam.races.rules import Referee
    from flightcam.tracks.bests import Best
    from flightcam.tracks.rivals import Rival
    from flightcam.tracks.track import Track
    from flightcam.trials.session import Activity, Session


class Host(Protocol):
    """The Host is the game, as a screen sees it."""

    settings: Settings
    convention: Convention  # the one that the settings name
    hud_convention: Convention  # the same one, or aviation's if the player has chosen pilots' signs
    devices: InputCollector
    mouse: Mouse
    joysticks: ConnectedJoysticks
    notices: Notices
    navigation: "Navigation"

    def do_action(self, action: str | None) -> None:
        """Do one of the actions that work on every screen: full screen, screenshot and mute."""

    def change_settings(self, **changes: Any) -> None:
        """Store these settings, and tell every open screen."""

    def chime(self, name: str) -> None:
        """Play one of the chimes, unless the sound is off."""

    def quit(self) -> None:
        """End the game after this frame."""


class Navigation(Protocol):
    """Navigation lists where a screen may send the player. The Navigator in app/navigator.py implements it."""

    @property
    def last_map(self) -> MapFile | None:
        """Return the map that was shown last, if any was."""

    # Down the stack

    def back(self) -> None:
        """Return to the screen beneath."""

    def resume(self) -> None:
        """Close every menu."""

    # In place of all that is open

    def fly(self, world: World | None = None) -> None:
        """Start a free flight: by default over the map that is open, or else over the hills."""

    def take_over(self, world: World, start: Place, camera: CameraName, scheme: Scheme | None) -> None:
        """Start a free flight from where a replay stands, under the replay's scheme if it has one."""

    def race(self, course: "Course") -> None: ...

    def race_against(self, path: Path) -> None:
        """Race against the run that is saved in a file, on the course that is open or else on the run's own."""

    def replay(self, track: "Track") -> None: ...

    def replay_file(self, path: Path) -> None:
        """Replay a file, after asking whatever the file leaves open."""

    def open_map(self, path: Path) -> None:
        """Put a map under the table that is playing, or else start a free flight over it."""

    def lesson(self, lesson: "Lesson") -> None: ...

    def quick_trial(self, session: "Session") -> None:
        """Start a trial that ends by showing its result."""

    # Over what is open

    def trial_run(self, session: "Session", activity: "Activity") -> None: ...

    def results(
        self, referee: "Referee", scheme: Scheme, best: "Best | None", rival: "Rival | None", by_autopilot: bool
    ) -> None:
        """Show the results of a finished race. `best` is the run that it was flown against."""

    def main_menu(self) -> None: ...

    def course_menu(self) -> None: ...

    def replay_menu(self) -> None: ...

    def lesson_menu(self) -> None: ...

    def trial_menu(self) -> None: ...

    def controls_menu(self) -> None: ...

    def page(self, screen: Any) -> None:
        """Show a further page, which the open Screen has made."""

    def settings_menu(self) -> None: ...
