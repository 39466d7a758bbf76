"""A lesson's page: the words on top, the figure in the middle, sliders and the convention below."""

from flightcam.classroom.figure import Pane
from flightcam.classroom.lessons.playback import QUESTION, LessonPlayback
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, Box, Canvas
from flightcam.render.lesson import board
from flightcam.render.lesson.labels import draw_labels
from flightcam.render.lesson.layout import FOOT, MARGIN, content_width, place_figure, place_sliders
from flightcam.render.lesson.pane_views import add_pane
from flightcam.render.lesson.sliders import draw_slider
from flightcam.render.lesson.text import draw_words, fit_text, squeezed
from flightcam.render.picture import Picture
from flightcam.render.theme import BODY, Theme

SLIDE_SIZE = (1920, 1080)
WARNING_HEIGHT = 28
CAPTION_Y = 16  # from the top of a pane to the middle of its caption's first line
CAPTION_LINE = 30
CAPTION_MARGIN = 15
LEAST_VIEW_HEIGHT = 40
CONVENTION_WIDTH = 400  # the rest of the foot is for the buttons
BUTTON_HEIGHT = 26
BUTTON_PADDING = 8
BUTTON_GAP = 6


def lesson_canvas(size: tuple[int, int], theme: Theme) -> Canvas:
    """At least 960 x 720 units, whatever the HUD's size is set to."""
    width, height = size
    return Canvas(size, min(width / 960, height / 720), theme)


class LessonPage:
    """Lays one moment out, and adds its views to the picture. `draw` then adds the flat part."""

    def __init__(self, picture: Picture, lecture: LessonPlayback) -> None:
        canvas = picture.canvas
        figure = lecture.figure()
        self._picture = picture
        self._lecture = lecture
        for pane in figure.panes:
            pane.board = board.translated(pane.board, lecture.say)
        self._figure = figure._replace(board=board.translated(figure.board, lecture.say))
        self._text = lecture.filled(lecture.step.text)
        # The words are fitted before their live values are filled in, so that the figure holds still.
        self._text_fit = canvas.remember(fit_text, lecture.worded(lecture.step.text))
        self.sliders = place_sliders(canvas, lecture.sliders)
        words_bottom = self._text_fit.bottom + (WARNING_HEIGHT if lecture.warning else 0)
        self._layout = place_figure(canvas, self._figure, words_bottom, len(self.sliders))
        for pane, box in zip(figure.panes, self._layout.panes, strict=True):
            add_pane(picture, pane, _under_caption(pane, box), lecture)

    def draw(self, chosen: str = "", typed: str | None = None) -> None:
        """`chosen` is the slider that typing goes to."""
        canvas = self._picture.canvas
        self._draw_words(canvas)
        for pane, box, view in zip(self._figure.panes, self._layout.panes, self._picture.views, strict=True):
            self._draw_caption(canvas, pane, box)
            draw_labels(canvas, view, pane, self._lecture)
        self._draw_boards(canvas)
        for name, box in self.sliders.items():
            draw_slider(canvas, self._lecture, name, box, chosen=name == chosen, typed=typed)
        self._draw_convention(canvas)

    def _draw_words(self, canvas: Canvas) -> None:
        lecture = self._lecture
        heading = lecture.filled(_heading(lecture))
        steps = len(lecture.lesson.step)
        count = f"{lecture.index + 1} / {steps}" if steps > 1 else ""
        canvas.remember(draw_words, heading, lecture.step.question, count, self._text, self._text_fit.size)
        if lecture.warning:
            text, size = squeezed(canvas, lecture.say(lecture.warning), content_width(canvas), "sans")
            canvas.text(text, MARGIN, self._text_fit.bottom + WARNING_HEIGHT / 2, size, canvas.theme.accent)

    def _draw_boards(self, canvas: Canvas) -> None:
        """The figure's, or else each pane's own."""
        figure, layout = self._figure, self._layout
        boards = [pane.board for pane in figure.panes] if any(pane.board for pane in figure.panes) else [figure.board]
        for rows, box in zip(boards, layout.boards, strict=True):
            canvas.remember(board.draw_board, rows, box, layout.type_size)

    def _draw_caption(self, canvas: Canvas, pane: Pane, box: Box) -> None:
        x, _ = box.centre
        for line, words in enumerate(pane.caption):
            text, size = squeezed(canvas, self._lecture.say(words), box.width - 2 * CAPTION_MARGIN, "bold")
            canvas.text(text, x, box.y + CAPTION_Y + CAPTION_LINE * line, size, align=CENTRE, face="bold")

    def _draw_convention(self, canvas: Canvas) -> None:
        text = widgets.shortened(canvas, self._lecture.say(self._figure.convention), CONVENTION_WIDTH)
        canvas.text(text, MARGIN, canvas.height - FOOT / 2, BODY, canvas.theme.soft)


def draw_slide(lecture: LessonPlayback, size: tuple[int, int], theme: Theme) -> Picture:
    """The page as it stands, with no buttons."""
    picture = Picture(lesson_canvas(size, theme))
    LessonPage(picture, lecture).draw()
    return picture


def draw_buttons(canvas: Canvas, labels: tuple[tuple[str, str, bool], ...]) -> dict[str, Box]:
    """From each button's key, words and whether it is on. Returns their boxes, by key."""
    theme = canvas.theme
    right = canvas.width - MARGIN
    top = canvas.height - FOOT / 2 - BUTTON_HEIGHT / 2
    boxes = {}
    for key, words, on in reversed(labels):
        width = canvas.measure(words) + 2 * BUTTON_PADDING
        box = Box(right - width, top, width, BUTTON_HEIGHT)
        canvas.box(box, theme.accent if on else theme.faint, radius=6)
        canvas.text(words, *box.centre, BODY, theme.paper if on else theme.ink, CENTRE)
        boxes[key] = box
        right -= width + BUTTON_GAP
    return boxes


def _heading(lecture: LessonPlayback) -> str:
    if lecture.step.title:
        return lecture.step.title
    if lecture.step.question:
        return lecture.say(QUESTION)
    return lecture.title


def _under_caption(pane: Pane, box: Box) -> Box:
    """What is left of a pane's box for its view."""
    caption_height = CAPTION_LINE * len(pane.caption)
    return Box(box.x, box.y + caption_height, box.width, max(box.height - caption_height, LEAST_VIEW_HEIGHT))
