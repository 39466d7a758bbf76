"""This module is the menu after a race, with the time, the medal, and what to do next."""

from functools import partial

import msgspec

from flightcam.app.screens.host import Host
from flightcam.app.screens.menus.menu import Menu, MenuItem
from flightcam.app.screens.menus.random_courses import race_random_course
from flightcam.app.screens.screen import Screen
from flightcam.controls.schemes.scheme import Scheme
from flightcam.races.course import SHIPPED, Course, course_text, load_course
from flightcam.races.random.generator import course_id_of
from flightcam.races.rules import Referee
from flightcam.render.flat.menu import Row
from flightcam.render.hud.finish import draw_finish
from flightcam.render.picture import Picture
from flightcam.storage.atomic import write_text
from flightcam.storage.paths import dated_path, plain_words
from flightcam.tracks.bests import Best, load_best
from flightcam.tracks.rivals import Rival


class RaceResultsMenu(Menu):
    """The RaceResultsMenu lies over the finished race, which starts again when the menu is closed."""

    def __init__(
        self,
        host: Host,
        beneath: Screen,
        referee: Referee,
        scheme: Scheme,
        best: Best | None,
        rival: Rival | None,
        by_autopilot: bool,
    ) -> None:
        super().__init__(host, beneath)
        self._referee = referee
        self._course = referee.course
        self._flown_with = scheme
        self._best = best  # before this run
        self._rival = rival
        self._by_autopilot = by_autopilot
        self.title = self._course.title
        self.subtitle = "autopilot" if by_autopilot else scheme.name

    def build(self) -> list[MenuItem]:
        navigation = self.host.navigation
        items = [MenuItem(Row("Retry", note="In a race, the restart key retries at once"), navigation.back)]
        course_id = course_id_of(self._course)
        if course_id and not course_id.day:
            following = course_id._replace(seed=course_id.seed + 1)
            items.append(
                MenuItem(Row("Next course", following.title), partial(race_random_course, self.host, following))
            )
        elif course := _course_after(self._course):
            items.append(
                MenuItem(Row("Next course", course.title, course.description), partial(navigation.race, course))
            )
        if not self._by_autopilot:
            items.append(MenuItem(Row("Watch your best run"), self._watch))
            items.append(
                MenuItem(Row("Share your best run", note="Saves a file that a friend can race as a ghost"), self._share)
            )
        if course_id:
            items.append(MenuItem(Row("Keep this course", note="Saves it as a file that you can edit"), self._keep))
        return [*items, MenuItem(Row("Courses"), navigation.course_menu), MenuItem(Row("Menu"), self.back)]

    def _watch(self) -> None:
        if best := load_best(self._course, self._flown_with.name):
            self.host.navigation.replay(best.track(self._course))

    def _share(self) -> None:
        if best := load_best(self._course, self._flown_with.name):
            path = dated_path("runs", plain_words(self._course.title) or "run", ".json")
            write_text(path, msgspec.json.encode(best).decode(), replace=False)
            self.host.notices.say(f"Saved {path}\nName it after yourself. Your friend drops it on the game's window.")

    def _keep(self) -> None:
        path = dated_path("courses", plain_words(self._course.title), ".toml")
        write_text(path, course_text(self._course), replace=False)
        self.host.notices.say(f"Saved {path}")

    def back(self) -> None:
        self.host.navigation.main_menu()

    def press(self, key: str) -> None:
        if self._flown_with.action_of(key) == "restart":
            self.host.navigation.back()
        else:
            super().press(key)

    def draw(self, picture: Picture) -> None:
        super().draw(picture)
        to_beat = self._rival.run if self._rival else self._best
        behind = round(self._referee.time, 2) - round(to_beat.time, 2) if to_beat else 0.0  # as the times are shown
        draw_finish(picture.canvas, self._referee, self._verdict(behind), good=behind < 0)

    def _verdict(self, behind: float) -> str:
        if self._rival:
            return f"{abs(behind):.2f} s {'ahead of' if behind < 0 else 'behind'} {self._rival.name}"
        if self._by_autopilot:
            return "Not kept as a best"
        if not self._best:
            return "Your first time here"
        if behind < 0:
            return f"New best, by {-behind:.2f} s"
        return f"{behind:.2f} s behind your best"


def _course_after(course: Course) -> Course | None:
    """Return the shipped course that follows this one, if there is one."""
    shipped = [load_course(name) for name in SHIPPED]
    if course not in shipped[:-1]:
        return None
    return shipped[shipped.index(course) + 1]
