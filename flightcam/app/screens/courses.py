"""The menu of courses, with the player's best time on each."""

from functools import partial

from flightcam.app.screens.free_flight import chosen_scheme
from flightcam.app.screens.menu import Item, Menu
from flightcam.app.screens.race import Race
from flightcam.errors import InputError
from flightcam.flight.course import SHIPPED, Course, load_course
from flightcam.flight.racing import medal_for
from flightcam.render.flat.menu import Row
from flightcam.render.hud.timeline import clock
from flightcam.storage.places import names_of, user_path
from flightcam.tracks.bests import load_best


class CourseMenu(Menu):
    title = "Race"

    def build(self) -> list[Item]:
        scheme, items = chosen_scheme(self.game, "arcade").scheme.name, []
        self.subtitle = f"Your best times with {scheme}"
        for name in names_of("course", SHIPPED):
            try:
                course = load_course(name)
            except InputError as error:
                items.append(self.broken_item(name, error))
                continue
            value = ""
            with self.game.telling():
                if best := load_best(course, scheme):
                    value = f"{(course.par_s and medal_for(course, best.time)) or ''}  {clock(best.time)}"
            items.append(Item(Row(course.title, value, course.description), partial(self._race, course)))
        return [*items, self.back_item(f"Your own courses go in {user_path('courses')}")]

    def _race(self, course: Course) -> None:
        self.game.show(Race(self.game, course))
