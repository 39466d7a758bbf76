"""This module gives each of a figure's inks its colour in a theme."""

from flightcam.figures.inks import AXIS_INKS, Ink
from flightcam.render.theme import Colour, Theme


def colour_of(ink: Ink, theme: Theme) -> Colour:
    if ink in AXIS_INKS:
        return theme.axes[AXIS_INKS.index(ink)]
    colour: Colour = getattr(theme, ink)
    return colour
