"""This module asks how a dropped file is meant, and flies each answer beside the menu."""

from functools import partial
from pathlib import Path

from flightcam.app.screens.host import Host
from flightcam.app.screens.menus.menu import Menu, MenuItem
from flightcam.app.screens.screen import Screen
from flightcam.conventions.words import attitude
from flightcam.errors import InputError
from flightcam.logs.profile import PLAIN, Profile
from flightcam.logs.profile_files import save_profile
from flightcam.logs.questions import Answer, Question, UnclearError
from flightcam.logs.reader import LoadedTrack, read_file
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, Box
from flightcam.render.flat.menu import WIDTH, Row
from flightcam.render.hud.display import HALO
from flightcam.render.picture import Picture
from flightcam.render.scene.aircraft_scene import AircraftScene
from flightcam.render.theme import BODY, LARGE
from flightcam.terrain.kinds import MapFile
from flightcam.tracks.track import Track

LONGEST_PREVIEW = 30.0  # seconds of flight, after which it begins again
_MAX_QUESTIONS = 10  # that a preview answers for itself
_KEEP = Question(
    "Keep these answers as a profile? The next file with the same columns would then just open.",
    [
        Answer("Only this time", PLAIN, "Play it, and ask again next time"),
        Answer("Keep them", PLAIN, "Play it, and save a profile in your own folder"),
    ],
)


def open_file(host: Host, beneath: Screen, path: Path, answers: Profile = PLAIN) -> None:
    """Play a file, or ask the next question about it. `answers` holds what has been answered so far."""
    try:
        reading = read_file(path, answers, beneath.map, is_offer=True)
        question = reading.doubt
    except UnclearError as error:
        if not error.question:
            raise
        question = error.question
    if question:
        host.navigation.page(FileQuestionMenu(host, beneath, path, answers, question))
    elif answers != PLAIN and not answers.name:  # a choice between two tools may not hold for the next file
        host.navigation.page(SaveProfileMenu(host, beneath, path, answers, reading))
    else:
        host.navigation.replay(reading.track)


def _preview_of(path: Path, answers: Profile, on: MapFile | None) -> Track | None:
    """Read a file's start, giving each question that is still open its first answer."""
    for _ in range(_MAX_QUESTIONS):
        try:
            return read_file(path, answers, on, start_only=True).track
        except InputError as error:
            if not isinstance(error, UnclearError) or not error.question:
                break
            answers = answers.updated(error.question.answers[0].profile)
    return None


class FileQuestionMenu(Menu):
    """A FileQuestionMenu asks one question about a file. Esc goes back to the question before."""

    def __init__(self, host: Host, beneath: Screen, path: Path, answers: Profile, question: Question) -> None:
        super().__init__(host, beneath)
        host.notices.clear()  # one about the last file would hide the question
        self.title = path.name
        self.subtitle = "Pick an answer, and watch it fly"
        self._path = path
        self._answers = answers
        self._question = question
        self._previewed = -1  # the answer that is being flown
        self._track: Track | None = None
        self._scene: AircraftScene | None = None
        self._time = 0.0

    def build(self) -> list[MenuItem]:
        answers = self._question.answers
        items = [MenuItem(Row(answer.label, note=answer.note), partial(self._choose, answer)) for answer in answers]
        return [*items, self.back_item()]

    def _choose(self, answer: Answer) -> None:
        open_file(self.host, self._beneath, self._path, self._answers.updated(answer.profile))

    @property
    def moving(self) -> bool:
        return self._track is not None

    def update(self, dt: float) -> None:
        """Fly the chosen answer. The clock runs on from one answer to the next, so that they can be compared."""
        super().update(dt)
        if self._previewed != self.chosen < len(self._question.answers):
            self._preview(self.chosen)
        if self._track and self._scene:
            self._time += dt
            if self._time > min(self._track.duration, LONGEST_PREVIEW):
                self._time = 0.0
            self._scene.update(self._track.state_at(self._time), dt)

    def _preview(self, index: int) -> None:
        self._previewed = index
        self.needs_redraw = True
        answers = self._answers.updated(self._question.answers[index].profile)
        self._track = _preview_of(self._path, answers, self._beneath.map)
        self._scene = None
        if self._track:
            self._scene = self.host.settings.make_scene(
                self._track.world.ground, self._track.state_at(self._time), "chase"
            )
            self._scene.rig.level_horizon = True  # so that a bank shows as one

    def add_views(self, picture: Picture) -> None:
        canvas = picture.canvas
        if self._scene:
            self._scene.add_to(picture, Box(WIDTH, 0, max(canvas.width - WIDTH, 1), canvas.height))

    def draw(self, picture: Picture) -> None:
        canvas = picture.canvas
        super().draw(picture)
        beside = Box(WIDTH + 20, 20, max(canvas.width - WIDTH - 40, 100), 0)
        lines = widgets.wrap(canvas, self._question.text, beside.width - 30, LARGE)
        canvas.panel(beside._replace(height=widgets.LINE_HEIGHT * LARGE * len(lines) + 24))
        widgets.paragraph(canvas, self._question.text, beside.x + 15, 32, beside.width - 30, LARGE, align=CENTRE)
        canvas.halo = HALO
        words = attitude(self._scene.state.orientation) if self._scene else "This way it cannot be flown"
        widgets.paragraph(canvas, words, beside.x, canvas.height - 60, beside.width, BODY, align=CENTRE)


class SaveProfileMenu(FileQuestionMenu):
    """The SaveProfileMenu offers to save the answers, so that the same device's next file needs no questions."""

    def __init__(self, host: Host, beneath: Screen, path: Path, answers: Profile, reading: LoadedTrack) -> None:
        super().__init__(host, beneath, path, answers, _KEEP)
        self.subtitle = "It is ready to play"
        self._reading = reading

    def _choose(self, answer: Answer) -> None:
        if answer is _KEEP.answers[1]:
            saved = save_profile(self._reading.profile, self._path)
            self._reading.track.taken.insert(0, f"The answers are kept in {saved}")
        self.host.navigation.replay(self._reading.track)
