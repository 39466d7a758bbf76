"""An ink names a colour by its purpose. The theme that draws a figure decides the colour itself."""

from typing import Literal

Ink = Literal["x", "y", "z", "ink", "soft", "faint", "accent"]
AXIS_INKS: tuple[Ink, Ink, Ink] = ("x", "y", "z")
