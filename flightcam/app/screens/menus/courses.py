"""The menu of courses."""

from functools import partial

from flightcam.app.screens.menus.menu import Item, Menu
from flightcam.app.screens.parts.tools import RACING_SCHEME, chosen_scheme
from flightcam.errors import InputError
from flightcam.flight.course import SHIPPED, Course, load_course
from flightcam.flight.racing import medal_for
from flightcam.render.flat.menu import Row
from flightcam.render.hud.timeline import clock
from flightcam.storage.places import names_of, user_path
from flightcam.tracks.bests import load_best


class CourseMenu(Menu):
    """The shipped courses and the player's own, with their best time on each."""

    title = "Race"

    def build(self) -> list[Item]:
        scheme = chosen_scheme(self.host, RACING_SCHEME).scheme.name
        self.subtitle = f"Your best times with {scheme}"
        items = [self._item(name, scheme) for name in names_of("course", SHIPPED)]
        return [*items, self.back_item(f"Your own courses go in {user_path('courses')}")]

    def _item(self, name: str, scheme: str) -> Item:
        try:
            course = load_course(name)
        except InputError as error:
            return self.broken_item(name, error)
        best = ""
        with self.host.notices.telling():
            best = _best_time(course, scheme)
        return Item(Row(course.title, best, course.description), partial(self.host.go.race, course))


def _best_time(course: Course, scheme: str) -> str:
    """With its medal, unless the autopilot would first have to fly the course for that."""
    best = load_best(course, scheme)
    if not best:
        return ""
    medal = medal_for(course, best.time) if course.par_s else None
    return f"{medal or ''}  {clock(best.time)}"
