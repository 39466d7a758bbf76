"""A list of lines, panels and text, drawn later in one call. No OpenGL here.

Coordinates are units from the top left. A canvas is never smaller than 800 x 600 units, so a layout
that fits that fits every window.
"""

from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.render.flat.glyphs import QUAD, Face, atlas, measure
from flightcam.render.theme import BODY, DARK, Colour, Theme

T = TypeVar("T")
Point = tuple[float, float]
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
IN_FRONT = -1.0  # the nearest depth
_BLANK = bytes(QUAD.size)


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def centre(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2

    def holds(self, point: Point) -> bool:
        return self.x <= point[0] <= self.right and self.y <= point[1] <= self.bottom


def scale_for(size: tuple[int, int], zoom: float = 1.0) -> float:
    """Pixels per unit."""
    width, height = size
    return min(max(min(width / 960, height / 720), 0.8) * zoom, width / 800, height / 600)


class Canvas:
    def __init__(self, size: tuple[int, int], scale: float, theme: Theme = DARK) -> None:
        self.size, self.scale, self.theme = size, scale, theme
        self.width, self.height = size[0] / scale, size[1] / scale
        self.halo = 0.0  # how dark an edge to give what is drawn next, to keep it legible over snow
        self.labels: list[tuple[str, float, float, float, float]] = []  # each text with its box
        self._quads: list[bytes] = []  # one for each shape or text,
        self._parts: list[bytes] = []  # to be added to each of these: a blank, or the text's letters

    def line(
        self,
        a: Point,
        b: Point,
        colour: Colour,
        width: float = 1.5,
        *,
        tip: float | None = None,
        depth: Point = (IN_FRONT, IN_FRONT),
        joined: bool = False,
    ) -> None:
        """A line that tapers to `tip` if that is given. Joined lines have no soft ends."""
        s = self.scale
        half = max(width * s, 1.0) / 2
        at_tip = half if tip is None else tip * s / 2
        self._quads.append(QUAD.pack(a[0] * s, a[1] * s, b[0] * s, b[1] * s, *depth, half, at_tip,
                                     *colour, 0, 0, self.halo * 0.6, joined))  # fmt: skip
        self._parts.append(_BLANK)

    def path(self, points: Sequence[Point], colour: Colour, width: float = 1.5) -> None:
        for a, b in pairwise(points):
            self.line(a, b, colour, width, joined=True)

    def segments(self, starts: Array, ends: Array, colours: Array, width: Array | float) -> None:
        """Many joined lines at once, from rows of (x, y, depth) and of colours."""
        rows = np.zeros((len(starts), 16), np.float32)
        rows[:, 0:2], rows[:, 2:4] = starts[:, :2] * self.scale, ends[:, :2] * self.scale
        rows[:, 4], rows[:, 5] = starts[:, 2], ends[:, 2]
        rows[:, 6] = rows[:, 7] = np.maximum(width * self.scale, 1.0) / 2
        rows[:, 8:12], rows[:, 15] = colours, 1
        self._quads.append(_BLANK)
        self._parts.append(rows.tobytes())

    def box(self, box: Box, colour: Colour, radius: float = 8, outline: float = 0) -> None:
        s = self.scale
        x, y, width, height = box
        middle, half, corner = (y + height / 2) * s, height * s / 2, min(radius, width / 2, height / 2) * s
        self._quads.append(QUAD.pack(x * s, middle, (x + width) * s, middle, IN_FRONT, IN_FRONT, half, half,
                                     *colour, corner, outline * s, self.halo * 0.6, 0))  # fmt: skip
        self._parts.append(_BLANK)

    def panel(self, box: Box) -> None:
        """A backing for text, which then needs no halo."""
        self.halo = 0
        self.box(box, self.theme.panel)

    def circle(self, centre: Point, radius: float, colour: Colour, outline: float = 0) -> None:
        self.box(Box(centre[0] - radius, centre[1] - radius, 2 * radius, 2 * radius), colour, radius, outline)

    def text(
        self,
        text: str,
        x: float,
        y: float,
        size: float = BODY,
        colour: Colour | None = None,
        align: float = LEFT,
        face: Face = "sans",
    ) -> float:
        """One line, with the middle of its capitals at `y`. Returns its width."""
        s = self.scale
        pixels = max(1, round(size * s))
        width = measure(text, face, pixels) / s
        x -= width * align
        left, baseline = round(x * s), round(y * s + 0.36 * pixels)
        self._quads.append(QUAD.pack(left, baseline, left, baseline, IN_FRONT, IN_FRONT, 0, 0,
                                     *(colour or self.theme.ink), 0, 0, self.halo, 0))  # fmt: skip
        self._parts.append(atlas.quads(text, face, pixels))
        self.labels.append((text, x, y - size / 2, width, size))
        return width

    def measure(self, text: str, size: float = BODY, face: Face = "sans") -> float:
        return measure(text, face, max(1, round(size * self.scale))) / self.scale

    def remember(self, draw: Callable[..., T], *arguments: Hashable) -> T:
        """`draw(canvas, *arguments)`, laid out once and reused for as long as the arguments stay the same."""
        key = (draw, arguments, self.size, self.scale, self.halo, self.theme)
        if (known := atlas.drawings.get(key)) is None:
            part = Canvas(self.size, self.scale, self.theme)
            part.halo = self.halo
            result: T = draw(part, *arguments)
            if len(atlas.drawings) > 200:
                atlas.drawings.clear()
            known = atlas.drawings[key] = result, part.quads().tobytes(), part.labels
        result, quads, labels = known
        self._quads.append(_BLANK)
        self._parts.append(quads)
        self.labels += labels
        return result

    def quads(self) -> NDArray[np.float32]:
        counts = [len(part) // QUAD.size for part in self._parts]
        quads = np.frombuffer(b"".join(self._quads), np.float32).reshape(-1, 16).repeat(counts, axis=0)
        return quads + np.frombuffer(b"".join(self._parts), np.float32).reshape(-1, 16)
