"""This module holds the colours and the text sizes that every screen uses."""

from typing import NamedTuple

Colour = tuple[float, float, float, float]  # red, green, blue and alpha, from 0 to 1


def colour(code: str, alpha: float = 1.0) -> Colour:
    """Return the colour that six hexadecimal digits describe, such as "ffd75e"."""
    red, green, blue = bytes.fromhex(code)
    return red / 255, green / 255, blue / 255, alpha


def faded(base: Colour, alpha: float) -> Colour:
    """Return the colour `base`, made `alpha` times as opaque."""
    red, green, blue, opacity = base
    return red, green, blue, opacity * alpha


class Theme(NamedTuple):
    """A Theme gives a colour to each purpose."""

    paper: Colour  # the background
    panel: Colour  # behind text
    ink: Colour  # ordinary text and lines
    soft: Colour  # less important text
    faint: Colour  # rules, frames and key caps
    accent: Colour  # whatever is selected or stressed
    good: Colour  # success
    bad: Colour  # errors and warnings
    axes: tuple[Colour, Colour, Colour]  # x, y, z: orange, green and blue of the colour-blind-safe Okabe-Ito set


DARK = Theme(
    paper=colour("0f1722"),
    panel=colour("0f1722", 0.84),
    ink=colour("ffffff"),
    soft=colour("dbe4ee"),
    faint=colour("ffffff", 0.16),
    accent=colour("ffd75e"),
    good=colour("7fe8bd"),
    bad=colour("ff9c8f"),
    axes=(colour("ff9147"), colour("3fdca8"), colour("6fbfff")),
)
LIGHT = Theme(
    paper=colour("ffffff"),
    panel=colour("eef2f6", 0.96),
    ink=colour("0b1420"),
    soft=colour("3d4b5c"),
    faint=colour("0b1420", 0.2),
    accent=colour("9c1f74"),
    good=colour("00694c"),
    bad=colour("b3261e"),
    axes=(colour("c24a00"), colour("007a58"), colour("005fa8")),
)
THEMES = {"dark": DARK, "light": LIGHT}

# These are the sizes of text, in canvas units.
SMALL = 13
BODY = 16
LARGE = 20
HEADING = 26
TITLE = 34
HUGE = 96
