"""A lesson's page: the words on top, the figure in the middle, sliders and the convention below."""

from flightcam.classroom.lecture import QUESTION, Lecture
from flightcam.classroom.lesson import DIALS
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, RIGHT, Box, Canvas
from flightcam.render.flat.glyphs import Face
from flightcam.render.lesson import board, space
from flightcam.render.picture import Picture
from flightcam.render.theme import BODY, LARGE, TITLE, Theme

MARGIN, FOOT, SLIDER_ROW, CAPTION = 28, 40, 50, 30
TEXT_SIZES = (24, 22, 20, 18, 16, 14)
SLIDER_INKS = {"roll": 1, "pitch": 0, "direction": 2, "x": 0, "y": 1, "z": 2}


def lesson_canvas(size: tuple[int, int], theme: Theme) -> Canvas:
    """At least 960 x 720 units, whatever the HUD's size is set to."""
    return Canvas(size, min(size[0] / 960, size[1] / 720), theme)


class Page:
    """Lays one moment out, and adds its views to the picture. `draw` then adds the flat part."""

    def __init__(self, picture: Picture, lecture: Lecture) -> None:
        canvas, self._picture, self._lecture = picture.canvas, picture, lecture
        self._figure = figure = lecture.figure()
        self._board = board.translated(figure.board, lecture.say)
        # The words keep the room that they need at the end of the step, so that the figure holds still.
        self._text = lecture.filled(lecture.step.text)
        self._text_size, lines = canvas.remember(_fit_text, lecture.step.text)
        top, width = 70 + 1.36 * self._text_size * lines + 6, canvas.width - 2 * MARGIN

        names = lecture.step.sliders or ()
        across = len(names) if len(names) <= 4 else (len(names) + 1) // 2
        bottom = canvas.height - FOOT - SLIDER_ROW * ((len(names) + across - 1) // across if names else 0)
        each = min(330.0, (width + 26) / max(across, 1))
        left = (canvas.width - each * across + 26) / 2
        self.sliders = {
            name: Box(left + each * (i % across), bottom + SLIDER_ROW * (i // across), each - 26, SLIDER_ROW)
            for i, name in enumerate(names)
        }

        self.stage = stage = Box(MARGIN, top, width, bottom - top - 6)
        # A lone pane gives way to a wide board, unless the page is wide enough for both abreast.
        under = figure.wide and (len(figure.panes) > 1 or width < 1150)
        if under:
            self._size, height = board.fit(
                canvas, self._board, width, stage.height * (0.44 if len(figure.panes) > 1 else 0.6)
            )
            self._board_box, stage = (
                Box(MARGIN, stage.bottom - height, width, height),
                stage._replace(height=stage.height - height),
            )
        else:
            share = 0.0 if not self._board else 0.68 if figure.wide else 0.48
            self._board_box = Box(stage.right - width * share, top, width * share, stage.height)
            self._size, _ = board.fit(canvas, self._board, max(width * share, 1), stage.height)
            stage = stage._replace(width=width * (1 - share))
        self._boxes = [
            Box(stage.x + stage.width / len(figure.panes) * i, stage.y, stage.width / len(figure.panes), stage.height)
            for i in range(len(figure.panes))
        ]
        for pane, box in zip(figure.panes, self._boxes, strict=True):
            gap = CAPTION * len(pane.caption)
            space.add_pane(picture, pane, Box(box.x, box.y + gap, box.width, max(box.height - gap, 40)), lecture)

    def draw(self, chosen: str = "", typed: str | None = None) -> None:
        """`chosen` is the slider that typing goes to."""
        canvas, lecture, step = self._picture.canvas, self._lecture, self._lecture.step
        theme = canvas.theme
        heading = step.title or (lecture.say(QUESTION) if step.question else lecture.lesson.title)
        count = f"{lecture.index + 1} / {len(lecture.lesson.step)}"
        canvas.remember(_draw_words, lecture.filled(heading), step.question, count, self._text, self._text_size)
        for pane, box, view in zip(self._figure.panes, self._boxes, self._picture.views, strict=True):
            for i, caption in enumerate(pane.caption):
                text, size = _squeezed(canvas, lecture.say(caption), box.width - 30, "bold")
                canvas.text(text, box.centre[0], box.y + 16 + CAPTION * i, size, align=CENTRE, face="bold")
            space.draw_labels(canvas, view, pane, lecture)
        canvas.remember(board.draw_board, self._board, self._board_box, self._size)
        for name, box in self.sliders.items():
            dial, axis = DIALS[name], SLIDER_INKS.get(name.rpartition("_")[2])
            colour = theme.soft if axis is None else theme.axes[axis]
            value = typed + "|" if name == chosen and typed is not None else lecture.written(name)
            label, ink = lecture.label(name), theme.accent if name == chosen else theme.ink
            if canvas.measure(label, BODY) + canvas.measure(value, LARGE, "mono") + 6 > box.width:
                value = value.removesuffix(" rad")
            used = canvas.text(value, box.right, box.y + 13, LARGE, ink, RIGHT, "mono")
            label, size = _squeezed(canvas, label, box.width - used - 6, "sans")
            canvas.text(label, box.x, box.y + 13, size, colour)
            if name == chosen:
                canvas.box(Box(box.right - used - 5, box.y - 1, used + 10, 28), theme.accent, 5, outline=1.5)
            canvas.line((box.x, box.y + 37), (box.right, box.y + 37), theme.faint, 4)
            canvas.circle(
                (box.x + box.width * (lecture.value(name) - dial.low) / (dial.high - dial.low), box.y + 37), 8, colour
            )
        canvas.text(
            widgets.shortened(canvas, lecture.say(self._figure.convention), 400),
            MARGIN,
            canvas.height - FOOT / 2,
            BODY,
            theme.soft,
        )


def _squeezed(canvas: Canvas, text: str, width: float, face: Face) -> tuple[str, int]:
    """Smaller type first, and only then fewer letters."""
    size = next((size for size in (LARGE, 18) if canvas.measure(text, size, face) <= width), BODY)
    return widgets.shortened(canvas, text, width, size, face), size


def _fit_text(canvas: Canvas, text: str) -> tuple[int, int]:
    for size in TEXT_SIZES:
        lines = len(widgets.wrap(canvas, text, canvas.width - 2 * MARGIN, size))
        if lines * size <= 72:
            break
    return size, min(lines, 6)


def _draw_words(canvas: Canvas, heading: str, question: bool, count: str, text: str, size: int) -> None:
    theme, left = canvas.theme, MARGIN + 48 * question
    if question:
        canvas.circle((MARGIN + 19, 38), 19, theme.accent)
        canvas.text("?", MARGIN + 19, 38, 26, theme.paper, CENTRE, "bold")
    room = canvas.width - left - 120
    fitted = min(TITLE, int(TITLE * room / max(canvas.measure(heading, TITLE, "bold"), 1)))
    canvas.text(heading, left, 38, fitted, theme.accent if question else theme.ink, face="bold")
    canvas.text(count, canvas.width - MARGIN, 38, LARGE, theme.soft, RIGHT)
    widgets.paragraph(canvas, text, MARGIN, 68, canvas.width - 2 * MARGIN, size)


def draw_buttons(canvas: Canvas, labels: tuple[tuple[str, str, bool], ...]) -> dict[str, Box]:
    """From each button's key, words and whether it is on. Returns their boxes, by key."""
    theme, right, boxes = canvas.theme, canvas.width - MARGIN, {}
    for key, words, on in reversed(labels):
        width = canvas.measure(words) + 16
        box = boxes[key] = Box(right - width, canvas.height - FOOT / 2 - 13, width, 26)
        canvas.box(box, theme.accent if on else theme.faint, 6)
        canvas.text(words, *box.centre, BODY, theme.paper if on else theme.ink, CENTRE)
        right -= width + 6
    return boxes
