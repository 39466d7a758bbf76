"""After a race: the time, the medal, and what to do next."""

from typing import TYPE_CHECKING

from flightcam.app.screens.courses import CourseMenu
from flightcam.app.screens.main_menu import MainMenu
from flightcam.app.screens.menu import Item, Menu
from flightcam.app.screens.race import Race
from flightcam.app.screens.replay import Replay
from flightcam.flight.course import SHIPPED, load_course
from flightcam.flight.racing import medal_for, medal_times
from flightcam.render.flat.canvas import CENTRE, RIGHT, Box, Canvas
from flightcam.render.flat.menu import WIDTH, Row
from flightcam.render.hud.race import MEDAL_COLOURS
from flightcam.render.hud.timeline import clock
from flightcam.render.picture import Picture
from flightcam.render.theme import BODY, LARGE, TITLE, faded
from flightcam.tracks.bests import load_best

if TYPE_CHECKING:
    from flightcam.app.game import Game


class Results(Menu):
    def __init__(self, game: "Game", race: Race) -> None:
        super().__init__(game)
        self.race = race
        self.title, self.subtitle = race.course.title, "autopilot" if race.by_autopilot else race.scheme.name

    def build(self) -> list[Item]:
        game, course = self.game, self.race.course
        items = [Item(Row("Retry", note="In a race, the restart key retries at once"), game.pop)]
        shipped = [load_course(name) for name in SHIPPED]
        if course in shipped[:-1]:
            following = shipped[shipped.index(course) + 1]
            items.append(
                Item(
                    Row("Next course", following.title, following.description), lambda: game.show(Race(game, following))
                )
            )
        if not self.race.by_autopilot:
            items.append(Item(Row("Watch your best run"), self._watch))
        return [*items, Item(Row("Courses"), lambda: game.push(CourseMenu(game))), Item(Row("Menu"), self.back)]

    def _watch(self) -> None:
        if best := load_best(self.race.course, self.race.scheme.name):
            self.game.show(Replay(self.game, best.track(self.race.course)))

    def back(self) -> None:
        self.game.push(MainMenu(self.game))

    def press(self, key: str) -> None:
        if self.race.scheme.action_of(key) == "restart":
            self.game.pop()
        else:
            super().press(key)

    def draw(self, picture: Picture) -> None:
        super().draw(picture)
        self._draw_card(picture.canvas)

    def _draw_card(self, canvas: Canvas) -> None:
        theme, referee, best, course = canvas.theme, self.race.referee, self.race.best, self.race.course
        box = Box((canvas.width + WIDTH) / 2 - 165, canvas.height / 2 - 215, 330, 430)
        x, medal = box.centre[0], medal_for(course, referee.time)
        canvas.panel(box)
        tint = MEDAL_COLOURS[medal] if medal else faded(theme.ink, 0.25)
        for side in (-1, 1):
            canvas.line(
                (x + 22 * side, box.y + 22), (x + 4 * side, box.y + 62), theme.axes[2] if medal else tint, 18, tip=14
            )
        canvas.circle((x, box.y + 92), 40, tint, outline=0 if medal else 3)
        canvas.circle((x, box.y + 92), 31, faded(theme.paper, 0.35), outline=2)
        canvas.text(
            medal.title() if medal else "Finished", x, box.y + 156, LARGE, tint if medal else theme.ink, CENTRE, "bold"
        )
        canvas.text(clock(referee.time), x, box.y + 198, TITLE, align=CENTRE, face="mono")
        gain = round(referee.time, 2) - round(best.time, 2) if best else 0.0
        verdict = f"New best, by {-gain:.2f} s" if gain < 0 else f"{gain:.2f} s behind your best"
        verdict = verdict if best else "Your first time here"
        canvas.text(
            "Not kept as a best" if self.race.by_autopilot else verdict,
            x,
            box.y + 236,
            BODY,
            theme.good if gain < 0 else theme.soft,
            CENTRE,
        )
        rows = [("Misses", str(referee.misses), theme.ink), ("Crashes", str(referee.crashes), theme.ink)]
        rows += [(name.title(), clock(limit, 1), MEDAL_COLOURS[name]) for name, limit in medal_times(course).items()]
        for i, (name, value, ink) in enumerate(rows):
            y = box.y + 282 + 27 * i + 10 * (i > 1)
            canvas.text(name, box.x + 60, y, BODY, ink)
            canvas.text(value, box.right - 60, y, BODY, align=RIGHT, face="mono")
