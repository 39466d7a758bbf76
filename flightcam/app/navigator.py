"""This module opens each screen. It is the only one that knows them all.

A screen is imported when it is first wanted, so that the first frame waits for no screen but its own.
"""

from pathlib import Path
from typing import TYPE_CHECKING

from flightcam.app.screen_stack import ScreenStack
from flightcam.app.screens.host import Host
from flightcam.app.screens.screen import Screen
from flightcam.controls.schemes.file_watcher import SchemeWatcher, watcher_of
from flightcam.controls.schemes.scheme import Scheme
from flightcam.sim.cameras import CameraName
from flightcam.sim.state import Place, World, opening
from flightcam.terrain.kinds import MapFile

if TYPE_CHECKING:
    from flightcam.app.screens.free_flight import FreeFlightScreen
    from flightcam.classroom.homework.student_camera import StudentCamera
    from flightcam.classroom.lessons.lesson_file import Lesson
    from flightcam.races.course import Course
    from flightcam.races.rules import Referee
    from flightcam.tracks.bests import Best
    from flightcam.tracks.rivals import Rival
    from flightcam.tracks.track import Track
    from flightcam.trials.session import Activity, Session


class Navigator:
    """The Navigator makes screens and puts them on the stack.

    `Navigation`, in screens/host.py, describes each method.
    """

    def __init__(self, host: Host, stack: ScreenStack) -> None:
        self._host = host
        self._stack = stack
        self.student_camera: StudentCamera | None = None

    @property
    def last_map(self) -> MapFile | None:
        return self._stack.last_map

    # Down the stack

    def back(self) -> None:
        self._stack.pop()

    def resume(self) -> None:
        self._stack.pop(len(self._stack.screens))

    # In place of all that is open

    def fly(self, world: World | None = None) -> None:
        world = world or World(map=self._stack.bottom.map if self._stack.screens else None)
        self.start_flight(world, opening(world))

    def take_over(self, world: World, start: Place, camera: CameraName, scheme: Scheme | None) -> None:
        screen = self.start_flight(world, start, camera, watcher_of(scheme) if scheme else None)
        if scheme:
            screen.scheme_switcher.use(scheme)

    def start_flight(
        self, world: World, start: Place, camera: CameraName | None = None, watcher: SchemeWatcher | None = None
    ) -> "FreeFlightScreen":
        """Show a free flight. It is seen through the student's code, if --code has named any."""
        from flightcam.app.screens.free_flight import FreeFlightScreen

        if self.student_camera:
            from flightcam.app.screens.student_flight import StudentFlightScreen

            screen: FreeFlightScreen = StudentFlightScreen(
                self._host, self.student_camera, world, start, camera, watcher
            )
        else:
            screen = FreeFlightScreen(self._host, world, start, camera, watcher)
        self._stack.show(screen)
        return screen

    def race(self, course: "Course") -> None:
        from flightcam.app.screens.race import RaceScreen

        self._stack.show(RaceScreen(self._host, course))

    def race_against(self, path: Path) -> None:
        from flightcam.app.screens.race import RaceScreen
        from flightcam.tracks.rivals import course_of_run, load_rival

        bottom = self._stack.bottom
        course = course_of_run(path, bottom.course if isinstance(bottom, RaceScreen) else None, self.last_map)
        self._stack.show(RaceScreen(self._host, course, rival=load_rival(path, course)))

    def replay(self, track: "Track") -> None:
        from flightcam.app.screens.replay import ReplayScreen

        self._stack.show(ReplayScreen(self._host, track))

    def replay_file(self, path: Path) -> None:
        from flightcam.app.screens.menus.file_questions import open_file

        open_file(self._host, self._stack.bottom, path)

    def open_map(self, path: Path) -> None:
        from flightcam.app.screens.menus.map_scale import open_map
        from flightcam.app.screens.replay import ReplayScreen

        bottom = self._stack.bottom
        open_map(self._host, bottom, path, bottom.track if isinstance(bottom, ReplayScreen) else None)

    def lesson(self, lesson: "Lesson") -> None:
        from flightcam.app.screens.lesson import LessonScreen

        self._stack.show(LessonScreen(self._host, lesson))

    def quick_trial(self, session: "Session") -> None:
        from flightcam.app.screens.trial import TrialScreen

        self._stack.show(TrialScreen(self._host, session, show_result=True))

    # Over what is open

    def trial_run(self, session: "Session", activity: "Activity") -> None:
        from flightcam.app.screens.trial_run import TrialRunScreen

        self._stack.push(TrialRunScreen(self._host, session, activity))

    def results(
        self, referee: "Referee", scheme: Scheme, best: "Best | None", rival: "Rival | None", by_autopilot: bool
    ) -> None:
        from flightcam.app.screens.menus.race_results import RaceResultsMenu

        self._stack.push(RaceResultsMenu(self._host, self._stack.bottom, referee, scheme, best, rival, by_autopilot))

    def main_menu(self) -> None:
        from flightcam.app.screens.menus.main import MainMenu

        self._stack.push(MainMenu(self._host, self._stack.bottom))

    def course_menu(self) -> None:
        from flightcam.app.screens.menus.courses import CourseMenu

        self._stack.push(CourseMenu(self._host, self._stack.bottom))

    def replay_menu(self) -> None:
        from flightcam.app.screens.menus.replays import ReplayMenu

        self._stack.push(ReplayMenu(self._host, self._stack.bottom))

    def lesson_menu(self) -> None:
        from flightcam.app.screens.menus.lessons import LessonMenu

        over_a_menu = self._stack.top is not self._stack.bottom
        self._stack.push(LessonMenu(self._host, self._stack.bottom, over_a_menu))

    def trial_menu(self) -> None:
        from flightcam.app.screens.menus.quick_trial import QuickTrialMenu

        self._stack.push(QuickTrialMenu(self._host, self._stack.bottom))

    def controls_menu(self) -> None:
        from flightcam.app.screens.controls.main import ControlsMenu
        from flightcam.app.screens.controls.scheme_draft import SchemeDraft

        self._stack.push(ControlsMenu(SchemeDraft(self._host, self._stack.bottom)))

    def page(self, screen: Screen) -> None:
        self._stack.push(screen)

    def settings_menu(self) -> None:
        from flightcam.app.screens.menus.settings import SettingsMenu

        self._stack.push(SettingsMenu(self._host, self._stack.bottom))
