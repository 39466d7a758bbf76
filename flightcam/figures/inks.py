"""This module defines the inks. An ink names a colour by its purpose, and the theme decides the colour itself."""

from typing import Literal

Ink = Literal["x", "y", "z", "ink", "soft", "faint", "accent"]
AXIS_INKS: tuple[Ink, Ink, Ink] = ("x", "y", "z")
