"""This module draws a lesson's page: the words on top, the figure in the middle, sliders and the convention below."""

from flightcam.figures.page import Page
from flightcam.figures.pane import Pane
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import CENTRE, Box, Canvas
from flightcam.render.lesson import board
from flightcam.render.lesson.labels import draw_labelled_plot, draw_labels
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
MIN_VIEW_HEIGHT = 40
CONVENTION_WIDTH = 400  # the rest of the foot is for the buttons
BUTTON_HEIGHT = 26
BUTTON_PADDING = 8
BUTTON_GAP = 6


def lesson_canvas(size: tuple[int, int], theme: Theme) -> Canvas:
    """Return a canvas of at least 960 x 720 units, whatever the HUD's size is set to."""
    width, height = size
    return Canvas(size, min(width / 960, height / 720), theme)


class PageLayout:
    """A layout places a page's parts and adds its panes to the picture as views. `draw` then adds the flat parts."""

    def __init__(self, picture: Picture, page: Page) -> None:
        canvas = picture.canvas
        self._picture = picture
        self._page = page
        self._text_fit = canvas.draw_cached(fit_text, page.text_to_fit)
        self.sliders = place_sliders(canvas, [slider.name for slider in page.sliders])
        words_bottom = self._text_fit.bottom + (WARNING_HEIGHT if page.warning else 0)
        self._layout = place_figure(canvas, page.figure, words_bottom, len(self.sliders))
        for pane, box in zip(page.figure.panes, self._layout.panes, strict=True):
            add_pane(picture, pane, _under_caption(pane, box), page.orbit)

    def draw(self, chosen: str = "", typed: str | None = None) -> None:
        """Draw the words, labels, boards and sliders. `chosen` names the slider that shows the `typed` text."""
        canvas = self._picture.canvas
        page = self._page
        self._draw_words(canvas)
        for pane, box, view in zip(page.figure.panes, self._layout.panes, self._picture.views, strict=True):
            _draw_caption(canvas, pane, box)
            if pane.plot:
                draw_labelled_plot(canvas, pane.plot, view.box)
            else:
                draw_labels(canvas, view, pane)
        self._draw_boards(canvas)
        for slider in page.sliders:
            draw_slider(canvas, slider, self.sliders[slider.name], chosen=slider.name == chosen, typed=typed)
        convention = widgets.shortened(canvas, page.figure.convention, CONVENTION_WIDTH)
        canvas.text(convention, MARGIN, canvas.height - FOOT / 2, BODY, canvas.theme.soft)

    def _draw_words(self, canvas: Canvas) -> None:
        page = self._page
        canvas.draw_cached(draw_words, page.heading, page.is_question, page.step_count, page.text, self._text_fit.size)
        if page.warning:
            text, size = squeezed(canvas, page.warning, content_width(canvas), "sans")
            canvas.text(text, MARGIN, self._text_fit.bottom + WARNING_HEIGHT / 2, size, canvas.theme.accent)

    def _draw_boards(self, canvas: Canvas) -> None:
        """Draw each pane's own board if any has one, and otherwise the figure's."""
        figure, layout = self._page.figure, self._layout
        boards = [pane.board for pane in figure.panes] if any(pane.board for pane in figure.panes) else [figure.board]
        for rows, box in zip(boards, layout.boards, strict=True):
            canvas.draw_cached(board.draw_board, rows, box, layout.type_size)


def draw_slide(page: Page, size: tuple[int, int], theme: Theme) -> Picture:
    """Return a picture of the page with no buttons, to be saved as a slide."""
    picture = Picture(lesson_canvas(size, theme))
    PageLayout(picture, page).draw()
    return picture


def draw_buttons(canvas: Canvas, labels: tuple[tuple[str, str, bool], ...]) -> dict[str, Box]:
    """Draw each button from its key, its words and whether it is on. Return their boxes, by key."""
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


def _draw_caption(canvas: Canvas, pane: Pane, box: Box) -> None:
    x, _ = box.centre
    for line, words in enumerate(pane.caption):
        text, size = squeezed(canvas, words, box.width - 2 * CAPTION_MARGIN, "bold")
        canvas.text(text, x, box.y + CAPTION_Y + CAPTION_LINE * line, size, align=CENTRE, face="bold")


def _under_caption(pane: Pane, box: Box) -> Box:
    """Return what the caption leaves of a pane's box."""
    caption_height = CAPTION_LINE * len(pane.caption)
    return Box(box.x, box.y + caption_height, box.width, max(box.height - caption_height, MIN_VIEW_HEIGHT))
