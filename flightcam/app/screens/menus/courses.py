"""This module is the menu of courses."""

from contextlib import suppress
from functools import partial
from math import inf
from typing import Any

from flightcam.app.screens.host import Host
from flightcam.app.screens.menus.menu import Menu, MenuItem, neighbour
from flightcam.app.screens.menus.random_courses import offered_course, race_random_course
from flightcam.app.screens.parts.scheme_switcher import RACING_SCHEME, chosen_scheme
from flightcam.app.screens.screen import Screen
from flightcam.errors import InputError
from flightcam.races.course import SHIPPED, Course, load_course
from flightcam.races.race import medal_for
from flightcam.races.random.generator import GRADES, make_course
from flightcam.races.random.names import GRADE_NAMES, daily
from flightcam.render.flat.menu import Row
from flightcam.render.hud.timeline import clock
from flightcam.storage.paths import names_of, user_path
from flightcam.tracks.bests import load_best

MAX_TYPED = 10  # digits, which fit their row
TYPING = 2.5  # seconds with no key, after which a digit begins a new number
PAUSE = 0.3  # seconds with no key, after which the random course is made to look up its best time


class CourseMenu(Menu):
    """The CourseMenu lists the shipped courses, the random ones and the player's own, with the best time on each."""

    title = "Race"

    def __init__(self, host: Host, beneath: Screen) -> None:
        super().__init__(host, beneath)
        self._course_id = offered_course(host)._replace(map=beneath.map)
        self._typed = ""  # the digits of a seed
        self._since_change = inf  # seconds

    def build(self) -> list[MenuItem]:
        scheme = chosen_scheme(self.host, RACING_SCHEME).scheme.name
        self.subtitle = f"Your best times with {scheme}"
        stored = [self._item(name, scheme) for name in names_of("course", SHIPPED)]
        shipped, own = stored[: len(SHIPPED)], stored[len(SHIPPED) :]
        note = f"Your own courses go in {user_path('courses')}"
        return [*shipped, *self._random_items(scheme), *own, self.back_item(note)]

    def _random_items(self, scheme: str) -> list[MenuItem]:
        course_id = self._course_id
        today = daily(course_id.grade)
        todays_best = self._best_time(make_course(today), scheme)
        best = ""
        if self._since_change >= PAUSE:
            with suppress(InputError):  # a map that is too small says so when the race is chosen
                best = self._best_time(make_course(course_id), scheme)
        same_for_all = f"The same for everyone on {today.day}"
        through = f" through {course_id.map.name}" if course_id.map else ""
        any_number = f"Every number is a course{through}. Type one"
        return [
            MenuItem(Row("Daily", todays_best, same_for_all), partial(race_random_course, self.host, today)),
            MenuItem(Row("Random", best, any_number), partial(race_random_course, self.host, course_id)),
            MenuItem(Row("    Its number", f"‹ {course_id.seed} ›", any_number), adjust=self._step_seed),
            MenuItem(
                Row("    Their grade", f"‹ {course_id.grade} ›", GRADES[course_id.grade].description),
                adjust=self._step_grade,
            ),
        ]

    def _step_seed(self, by: int) -> None:
        self._typed = ""
        self._offer(seed=self._course_id.seed + by)

    def _step_grade(self, by: int) -> None:
        self._offer(grade=neighbour(GRADE_NAMES, self._course_id.grade, by))

    def type(self, text: str) -> None:
        """Take typed digits as the random course's seed, whichever row is chosen."""
        if text.isascii() and text.isdigit():
            goes_on = self._since_change < TYPING and len(self._typed) < MAX_TYPED
            self._show_typed(self._typed + text if goes_on else text)

    def press(self, key: str) -> None:
        if key == "backspace" and self._typed:
            self._show_typed(self._typed[:-1])
        else:
            super().press(key)

    def _show_typed(self, digits: str) -> None:
        self._typed = digits
        self._offer(seed=int(digits or 0))
        self.chosen = len(SHIPPED) + 1
        self.enter()

    def _offer(self, **changes: Any) -> None:
        self._course_id = self._course_id._replace(**changes)
        self._since_change = 0.0

    def update(self, dt: float) -> None:
        super().update(dt)
        pause_ends = self._since_change < PAUSE <= self._since_change + dt
        self._since_change += dt
        if pause_ends:
            self.needs_redraw = True
            self.enter()

    def _item(self, name: str, scheme: str) -> MenuItem:
        try:
            course = load_course(name)
        except InputError as error:
            return self.broken_item(name, error)
        return MenuItem(
            Row(course.title, self._best_time(course, scheme), course.description),
            partial(self.host.navigation.race, course),
        )

    def _best_time(self, course: Course, scheme: str) -> str:
        """Return the best time as text, with its medal unless the autopilot would first have to fly the course."""
        best = None
        with self.host.notices.reporting_errors():
            best = load_best(course, scheme)
        if not best:
            return ""
        medal = medal_for(course, best.time) if course.par_s else None
        return f"{medal or ''}  {clock(best.time)}"
