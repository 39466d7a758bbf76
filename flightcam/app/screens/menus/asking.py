"""Asking how a dropped file is meant, with each answer flown beside the menu."""

from functools import partial
from pathlib import Path

from flightcam.app.screens.host import Host
from flightcam.app.screens.menus.menu import Item, Menu
from flightcam.app.screens.screen import Screen
from flightcam.conventions.words import attitude
from flightcam.logs.hints import Hints, Question, UnclearError
from flightcam.logs.reader import read_file, try_answers
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, Box
from flightcam.render.flat.menu import WIDTH, Row
from flightcam.render.hud.display import HALO
from flightcam.render.picture import Picture
from flightcam.render.scene.stage import Stage
from flightcam.render.theme import BODY, LARGE
from flightcam.tracks.track import Track

LONGEST_PREVIEW = 30.0  # seconds of flight, after which it begins again


def open_file(host: Host, beneath: Screen, path: Path, hints: Hints = Hints(), trusting: bool = False) -> None:  # noqa: B008
    """Play it, or ask the next question. `trusting` is for hints that were chosen in the face of the track."""
    try:
        track, doubt = read_file(path, hints, beneath.map, is_offer=True)
    except UnclearError as error:
        if not error.question:
            raise
        host.go.page(Asking(host, beneath, path, error.question))
        return
    if doubt and not trusting:
        host.go.page(Asking(host, beneath, path, doubt, is_last=True))
    else:
        track.warnings = [warning for warning in track.warnings if " --" not in warning or not doubt]  # it was asked
        host.go.replay(track)


class Asking(Menu):
    """One question. Esc goes back to the one before."""

    def __init__(self, host: Host, beneath: Screen, path: Path, question: Question, is_last: bool = False) -> None:
        super().__init__(host, beneath)
        self.title = path.name
        self.subtitle = "Pick an answer, and watch it fly"
        self._path = path
        self._question = question
        self._is_last = is_last
        self._previewed = -1  # the answer that is being flown
        self._track: Track | None = None
        self._stage: Stage | None = None
        self._time = 0.0

    def build(self) -> list[Item]:
        choose = partial(open_file, self.host, self._beneath, self._path, trusting=self._is_last)
        items = [Item(Row(label, note=note), partial(choose, hints)) for label, hints, note in self._question.answers]
        return [*items, self.back_item()]

    @property
    def moving(self) -> bool:
        return self._track is not None

    def update(self, dt: float) -> None:
        """The clock runs on from one answer to the next, so that they are compared at the same moment."""
        super().update(dt)
        if self._previewed != self.chosen < len(self._question.answers):
            self._preview(self.chosen)
        if self._track and self._stage:
            self._time += dt
            if self._time > min(self._track.duration, LONGEST_PREVIEW):
                self._time = 0.0
            self._stage.update(self._track.state_at(self._time), dt)

    def _preview(self, index: int) -> None:
        self._previewed = index
        self.stale = True
        tried = try_answers(self._path, self._question.answers[index].hints, self._beneath.map)
        self._track = tried[0] if tried else None
        self._stage = None
        if self._track:
            self._stage = self.host.settings.stage(self._track.world.ground, self._track.state_at(self._time), "chase")
            self._stage.rig.level_horizon = True  # so that a bank shows as one

    def add_views(self, picture: Picture) -> None:
        canvas = picture.canvas
        if self._stage:
            self._stage.add_to(picture, Box(WIDTH, 0, max(canvas.width - WIDTH, 1), canvas.height))

    def draw(self, picture: Picture) -> None:
        canvas = picture.canvas
        super().draw(picture)
        beside = Box(WIDTH + 20, 20, max(canvas.width - WIDTH - 40, 100), 0)
        lines = widgets.wrap(canvas, self._question.text, beside.width - 30, LARGE)
        canvas.panel(beside._replace(height=widgets.LINE_HEIGHT * LARGE * len(lines) + 24))
        widgets.paragraph(canvas, self._question.text, beside.x + 15, 32, beside.width - 30, LARGE, align=CENTRE)
        canvas.halo = HALO
        words = attitude(self._stage.state.orientation) if self._stage else "This way it cannot be flown"
        widgets.paragraph(canvas, words, beside.x, canvas.height - 60, beside.width, BODY, align=CENTRE)
