"""After a race: the time, the medal, and what to do next."""

from functools import partial

from flightcam.app.screens.host import Host
from flightcam.app.screens.menus.menu import Item, Menu
from flightcam.app.screens.screen import Screen
from flightcam.controls.scheme import Scheme
from flightcam.flight.course import SHIPPED, Course, load_course
from flightcam.flight.referee import Referee
from flightcam.render.flat.menu import Row
from flightcam.render.hud.finish import draw_finish
from flightcam.render.picture import Picture
from flightcam.tracks.bests import Best, load_best


class Results(Menu):
    """It lies over the finished race, which starts again when this is closed."""

    def __init__(
        self, host: Host, beneath: Screen, referee: Referee, scheme: Scheme, best: Best | None, by_autopilot: bool
    ) -> None:
        super().__init__(host, beneath)
        self._referee = referee
        self._course = referee.course
        self._flown_with = scheme
        self._best = best  # before this run
        self._by_autopilot = by_autopilot
        self.title = self._course.title
        self.subtitle = "autopilot" if by_autopilot else scheme.name

    def build(self) -> list[Item]:
        go = self.host.go
        items = [Item(Row("Retry", note="In a race, the restart key retries at once"), go.back)]
        if following := _course_after(self._course):
            items.append(Item(Row("Next course", following.title, following.description), partial(go.race, following)))
        if not self._by_autopilot:
            items.append(Item(Row("Watch your best run"), self._watch))
        return [*items, Item(Row("Courses"), go.course_menu), Item(Row("Menu"), self.back)]

    def _watch(self) -> None:
        if best := load_best(self._course, self._flown_with.name):
            self.host.go.replay(best.track(self._course))

    def back(self) -> None:
        self.host.go.main_menu()

    def press(self, key: str) -> None:
        if self._flown_with.action_of(key) == "restart":
            self.host.go.back()
        else:
            super().press(key)

    def draw(self, picture: Picture) -> None:
        super().draw(picture)
        behind = self._behind_best()
        draw_finish(picture.canvas, self._referee, self._verdict(behind), good=behind < 0)

    def _behind_best(self) -> float:
        """In seconds, between the two times as they are shown."""
        return round(self._referee.time, 2) - round(self._best.time, 2) if self._best else 0.0

    def _verdict(self, behind: float) -> str:
        if self._by_autopilot:
            return "Not kept as a best"
        if not self._best:
            return "Your first time here"
        if behind < 0:
            return f"New best, by {-behind:.2f} s"
        return f"{behind:.2f} s behind your best"


def _course_after(course: Course) -> Course | None:
    """Among the shipped ones."""
    shipped = [load_course(name) for name in SHIPPED]
    if course not in shipped[:-1]:
        return None
    return shipped[shipped.index(course) + 1]
