"""The manual's diagrams are the lessons' own scenes, without their words and sliders."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np
from PIL import Image, ImageChops, ImageOps

from flightcam.app.window import hidden_window
from flightcam.classroom.lessons.attitude_page import one_page
from flightcam.classroom.lessons.page import page_of
from flightcam.conventions.files import SHIPPED, shipped
from flightcam.figures.page import Figure, Orbit, Page
from flightcam.figures.pane import Pane
from flightcam.render.flat.canvas import Canvas
from flightcam.render.lesson.page import PageLayout
from flightcam.render.offscreen import Offscreen
from flightcam.render.picture import Picture
from flightcam.render.theme import THEMES

LEVEL = {"roll": 0.0, "pitch": 0.0, "direction": 0.0}
MARGIN = 24  # pixels around a diagram


@cache
def offscreen() -> Offscreen:
    return Offscreen(hidden_window())


def scene(name: str, show: tuple[str, ...] = (), convention: str = "flightcam", **values: float) -> Page:
    """Return a lesson's scene with these values. Any angle that is not given is 0."""
    playback = one_page(name, "", show, shipped(convention), radians=False)
    playback.moved = LEVEL | values
    return page_of(playback)


def only_pane(page: Page, *caption: str) -> Pane:
    """Return the page's first pane, under a new caption."""
    return replace(page.figure.panes[0], caption=caption, board=())


def draw(figure: Figure, orbit: Orbit, size: tuple[int, int]) -> Image.Image:
    """Draw a figure on an otherwise empty page."""
    page = Page("", False, "", "", "", "", figure._replace(convention=""), [], orbit)
    picture = Picture(Canvas(size, 1.0, THEMES["dark"]))
    PageLayout(picture, page).draw()
    return offscreen().render(picture)


def trimmed(image: Image.Image) -> Image.Image:
    """Cut away the empty page, and leave an even margin."""
    background = tuple(np.asarray(image)[0, 0].tolist())
    drawn = ImageChops.difference(image, Image.new(image.mode, image.size, background)).getbbox()
    return ImageOps.expand(image.crop(drawn), MARGIN, background)


def axes() -> Image.Image:
    page = scene("axes", ("frame",))
    return trimmed(draw(page.figure, page.orbit, (860, 600)))


def signs() -> Image.Image:
    effects = {"roll": "lifts the right wing", "pitch": "lowers the nose", "direction": "turns right"}
    panes = []
    for angle, effect in effects.items():
        page = scene("axes", (angle,), "flightcam", **{angle: 30.0})
        panes.append(only_pane(page, f"{angle} +30°", effect))
    return trimmed(draw(Figure(panes), page.orbit, (1200, 620)))


def gimbal_lock() -> Image.Image:
    free = scene("gimbals", roll=-40, pitch=-25, direction=10)
    locked = scene("gimbals", pitch=-90)
    panes = [only_pane(free, "pitch −25°", "three separate axes"), only_pane(locked, "pitch −90°", "two axes in line")]
    return trimmed(draw(Figure(panes), free.orbit, (1000, 700)))


def rodrigues() -> Image.Image:
    parts = ("circle", "q", "or", "rp", "rs", "rq")
    page = scene("rodrigues", parts, axis_x=0, axis_y=-0.3, axis_z=1, point_x=1.9, point_y=0.2, point_z=3.1, angle=50)
    return trimmed(draw(page.figure, page.orbit, (1100, 680)))


def angles_from_matrix() -> Image.Image:
    page = scene("recover", ("both",), roll=10, pitch=20, direction=30)
    return trimmed(draw(page.figure, page.orbit, (1000, 740)))


def view() -> Image.Image:
    page = scene("view", roll=10, pitch=20, direction=30)
    return trimmed(draw(page.figure, page.orbit, (1000, 600)))


def convention_axes(name: str) -> Image.Image:
    """Draw a convention's axes, with the positive sense of each turn. All conventions get the same size of picture."""
    page = scene("axes", ("roll", "pitch", "direction"), name)
    image = draw(Figure([only_pane(page)]), page.orbit, (480, 520))
    return image.crop((30, 70, 450, 490))


DIAGRAMS: dict[str, Callable[[], Image.Image]] = {
    "axes.png": axes,
    "signs.png": signs,
    "gimbal-lock.png": gimbal_lock,
    "rodrigues.png": rodrigues,
    "two-answers.png": angles_from_matrix,
    "view.png": view,
    **{f"conventions/{name}.png": partial(convention_axes, name) for name in SHIPPED},
}
