"""This module defines a page, which is all that a lesson shows at one moment: words, a figure and sliders."""

from typing import NamedTuple

from flightcam.figures.board import Row
from flightcam.figures.inks import Ink
from flightcam.figures.pane import Pane


class Figure(NamedTuple):
    """A Figure is all that a scene shows at one moment."""

    panes: list[Pane]
    board: tuple[Row, ...] = ()
    wide: bool = False  # the board goes under the panes, not beside them
    convention: str = ""  # the words at the foot, if not the convention's own caption


class PageSlider(NamedTuple):
    """A PageSlider shows one value that the teacher can drag or type."""

    name: str  # of the value, as a lesson file gives it
    label: str
    reading: str  # the value as it is written, such as "30°"
    share: float  # how far along its track the knob is, from 0 to 1
    ink: Ink


class Orbit(NamedTuple):
    """An Orbit says from where the teacher's camera looks at the centre of each pane."""

    direction: float  # degrees, clockwise from north
    tilt: float  # degrees, downward
    zoom: float


class Page(NamedTuple):
    """A Page holds one moment of a lesson, with every word already translated."""

    heading: str
    is_question: bool
    step_count: str  # such as "2 / 7"
    text: str
    text_to_fit: str  # the text before its live values go in, so that the layout holds still as they change
    warning: str
    figure: Figure
    sliders: list[PageSlider]
    orbit: Orbit
