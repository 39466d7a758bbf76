"""This module collects lines, panels and text, to be drawn later in one call. It uses no OpenGL.

Coordinates are units from the top left. A canvas is never smaller than 800 x 600 units, so a layout
that fits that fits every window.
"""

from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from flightcam.geometry.checks import Array
from flightcam.render.flat.glyphs import Face, atlas, measure
from flightcam.render.flat.quads import JOINED, QUAD, QUAD_NUMBERS, SHAPE
from flightcam.render.theme import BODY, DARK, Colour, Theme

T = TypeVar("T")
Point = tuple[float, float]

# Alignments: the share of a text's width that lies to the left of its x.
LEFT = 0.0
CENTRE = 0.5
RIGHT = 1.0

IN_FRONT = -1.0  # the nearest depth
_SHAPE_HALO = 0.9  # as a share of the halo round letters
_HALF_A_CAPITAL = 0.36  # in height, as a share of the type size
_MAX_CACHED = 200
_BLANK = bytes(QUAD.size)


class Box(NamedTuple):
    """A Box is a rectangle, given from its top left corner."""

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
        x, y = point
        return self.x <= x <= self.right and self.y <= y <= self.bottom


def scale_for(size: tuple[int, int], zoom: float = 1.0) -> float:
    """Return the pixels per canvas unit in a window of this size."""
    width, height = size
    natural = max(min(width / 960, height / 720), 0.8)  # any smaller would be hard to read
    largest = min(width / 800, height / 600)  # which still leaves 800 x 600 units
    return min(natural * zoom, largest)


class Canvas:
    """A Canvas collects what is drawn as quads, whose 16 numbers quads.py explains.

    Each thing is kept as a base quad and some parts, and `quads` adds the base to each part. A text's parts are
    its letters, laid out once from (0, 0), and its base moves and colours them. A shape is all base, with one
    blank part. Quads that come ready-made are all parts, on a blank base.
    """

    def __init__(self, size: tuple[int, int], scale: float, theme: Theme = DARK) -> None:
        self.size = size  # in pixels
        self.scale = scale  # pixels per unit
        self.theme = theme
        self.width, self.height = size[0] / scale, size[1] / scale
        self.halo = 0.0  # how dark an edge to give what is drawn next, to keep it legible over snow
        self.free_middle = self.width  # what panels at the sides leave for a card or a notice between them
        self.labels: list[tuple[str, float, float, float, float]] = []  # each text with its box
        self._bases: list[bytes] = []
        self._parts: list[bytes] = []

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
        """Draw a line, which tapers to the width `tip` if that is given. Joined lines have no soft ends."""
        scale = self.scale
        start_x, start_y = a
        end_x, end_y = b
        start_depth, end_depth = depth
        red, green, blue, alpha = colour
        half_width = max(width * scale, 1.0) / 2
        half_tip = half_width if tip is None else tip * scale / 2
        kind = JOINED if joined else SHAPE
        quad = QUAD.pack(
            start_x * scale, start_y * scale, end_x * scale, end_y * scale,
            start_depth, end_depth, half_width, half_tip,
            red, green, blue, alpha,
            0, 0, self.halo * _SHAPE_HALO, kind,
        )  # fmt: skip
        self._bases.append(quad)
        self._parts.append(_BLANK)

    def path(self, points: Sequence[Point], colour: Colour, width: float = 1.5) -> None:
        """Draw joined lines from each point to the next."""
        for a, b in pairwise(points):
            self.line(a, b, colour, width, joined=True)

    def segments(self, starts: Array, ends: Array, colours: Array, width: Array | float) -> None:
        """Draw many joined lines at once, from rows of (x, y, depth) and rows of colours."""
        half_width = np.maximum(width * self.scale, 1.0) / 2
        quads = np.zeros((len(starts), QUAD_NUMBERS), np.float32)
        quads[:, 0:2] = starts[:, :2] * self.scale
        quads[:, 2:4] = ends[:, :2] * self.scale
        quads[:, 4] = starts[:, 2]  # the depths
        quads[:, 5] = ends[:, 2]
        quads[:, 6] = half_width
        quads[:, 7] = half_width
        quads[:, 8:12] = colours
        quads[:, 15] = JOINED
        self._bases.append(_BLANK)
        self._parts.append(quads.tobytes())

    def box(self, box: Box, colour: Colour, radius: float = 8, outline: float = 0) -> None:
        """Draw a rectangle with round corners. It is filled, unless `outline` gives the width of its edge."""
        scale = self.scale
        x, y, width, height = box
        red, green, blue, alpha = colour
        middle = (y + height / 2) * scale  # it is drawn as a line from left to right, as wide as the box is high
        half_height = height * scale / 2
        corner = min(radius, width / 2, height / 2) * scale
        quad = QUAD.pack(
            x * scale, middle, (x + width) * scale, middle,
            IN_FRONT, IN_FRONT, half_height, half_height,
            red, green, blue, alpha,
            corner, outline * scale, self.halo * _SHAPE_HALO, SHAPE,
        )  # fmt: skip
        self._bases.append(quad)
        self._parts.append(_BLANK)

    def panel(self, box: Box) -> None:
        """Draw a backing for text, which then needs no halo."""
        self.halo = 0
        self.box(box, self.theme.panel)

    def circle(self, centre: Point, radius: float, colour: Colour, outline: float = 0) -> None:
        x, y = centre
        self.box(Box(x - radius, y - radius, 2 * radius, 2 * radius), colour, radius, outline)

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
        """Draw one line of text, with the middle of its capitals at `y`, and return its width."""
        scale = self.scale
        pixels = max(1, round(size * scale))
        width = measure(text, face, pixels) / scale
        x -= width * align
        left = round(x * scale)  # on whole pixels, where the letters are sharp
        baseline = round(y * scale + _HALF_A_CAPITAL * pixels)
        red, green, blue, alpha = colour or self.theme.ink
        base = QUAD.pack(
            left, baseline, left, baseline,
            IN_FRONT, IN_FRONT, 0, 0,
            red, green, blue, alpha,
            0, 0, self.halo, 0,
        )  # fmt: skip
        self._bases.append(base)
        self._parts.append(atlas.quads(text, face, pixels))
        self.labels.append((text, x, y - size / 2, width, size))
        return width

    def measure(self, text: str, size: float = BODY, face: Face = "sans") -> float:
        """Return the width that `text` would take, in units."""
        pixels = max(1, round(size * self.scale))
        return measure(text, face, pixels) / self.scale

    def draw_cached(self, draw: Callable[..., T], *arguments: Hashable) -> T:
        """Call `draw(canvas, *arguments)` once, and reuse what it drew for as long as the arguments stay the same."""
        key = (draw, arguments, self.size, self.scale, self.halo, self.theme)
        known = atlas.drawings.get(key)
        if known is None:
            sketch = Canvas(self.size, self.scale, self.theme)
            sketch.halo = self.halo
            result: T = draw(sketch, *arguments)
            known = (result, sketch.quads().tobytes(), sketch.labels)
            if len(atlas.drawings) > _MAX_CACHED:
                atlas.drawings.clear()
            atlas.drawings[key] = known
        result, quads, labels = known
        self._bases.append(_BLANK)
        self._parts.append(quads)
        self.labels += labels
        return result

    def quads(self) -> NDArray[np.float32]:
        """Return all that has been drawn, in order, with a row for each quad."""
        bases = np.frombuffer(b"".join(self._bases), np.float32).reshape(-1, QUAD_NUMBERS)
        parts = np.frombuffer(b"".join(self._parts), np.float32).reshape(-1, QUAD_NUMBERS)
        quad_bytes = QUAD.size
        counts = [len(part) // quad_bytes for part in self._parts]
        return bases.repeat(counts, axis=0) + parts
