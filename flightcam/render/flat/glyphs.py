"""This module draws each letter once at each size into one atlas, from the system's fonts or else Pillow's own."""

import unicodedata
from collections.abc import Hashable
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from flightcam.render.flat.quads import LETTER, QUAD

Face = Literal["sans", "bold", "mono"]

# Each of these has Latin, Greek and Cyrillic. Pillow looks for them in the platform's font folders.
FONT_FILES = {
    "sans": ("DejaVuSans.ttf", "segoeui.ttf", "Arial.ttf", "LiberationSans-Regular.ttf", "NotoSans-Regular.ttf"),
    "bold": ("DejaVuSans-Bold.ttf", "segoeuib.ttf", "Arial Bold.ttf", "LiberationSans-Bold.ttf", "NotoSans-Bold.ttf"),
    "mono": (
        "DejaVuSansMono.ttf",
        "consola.ttf",
        "Menlo.ttc",
        "LiberationMono-Regular.ttf",
        "NotoSansMono-Regular.ttf",
    ),
}
_IN_ASCII = {
    " ": "  ",  # its own space is too narrow to read
    "−": "-", "–": "-", "—": "-", "×": "x", "÷": "/", "∞": "inf", "√": "sqrt", "π": "pi", "τ": "tau", "…": "...",
    "←": "<-", "→": "->", "↑": "^", "↓": "v", "↔": "<->", "↕": "^v",
    "α": "a", "β": "b", "γ": "g", "φ": "f", "θ": "t", "ψ": "p",  # one letter each, to keep a matrix's columns
}  # fmt: skip
ATLAS_SIZE = 2048  # pixels along a side
_CROWDED = 0.7  # the share of the atlas's height at which it is emptied


class Glyph(NamedTuple):
    """A Glyph says where a letter's picture goes, and where the atlas keeps it, in pixels."""

    left: int  # from the pen on the baseline
    top: int
    width: int
    height: int
    u: int  # in the atlas
    v: int


_NO_GLYPH = Glyph(0, 0, 0, 0, 0, 0)


@lru_cache(maxsize=3)
def _font_file(face: Face) -> str | None:
    """Return the first of the face's fonts that this machine has, or else a plain font, or else None."""
    for name in (*FONT_FILES[face], *FONT_FILES["sans"]):
        try:
            return str(ImageFont.truetype(name).path)
        except OSError:
            continue
    return None


@lru_cache(maxsize=32)
def _font(face: Face, pixels: int) -> ImageFont.FreeTypeFont:
    file = _font_file(face)
    if file:
        return ImageFont.truetype(file, pixels, layout_engine=ImageFont.Layout.BASIC)
    font = ImageFont.load_default(pixels)
    assert isinstance(font, ImageFont.FreeTypeFont)  # it is, when given a size
    return font


def _spelt(letter: str, face: Face) -> str:
    """Return what to draw for a letter. Pillow's own font has little beyond ASCII, so there ASCII stands in."""
    if _font_file(face):
        return letter
    if letter in _IN_ASCII:
        return _IN_ASCII[letter]
    return unicodedata.normalize("NFKD", letter)[0]  # é becomes e


@lru_cache(maxsize=8192)
def _advance(letter: str, face: Face, pixels: int) -> float:
    """Return how many pixels the pen moves on after a letter."""
    return _font(face, pixels).getlength(_spelt(letter, face))


@lru_cache(maxsize=2048)
def measure(text: str, face: Face, pixels: int) -> float:
    """Return the width of a text, in pixels."""
    return sum([_advance(letter, face, pixels) for letter in text])


class Atlas:
    """The Atlas is one picture that holds every letter in use, packed in rows from left to right."""

    def __init__(self) -> None:
        self.pixels = np.zeros((ATLAS_SIZE, ATLAS_SIZE, 2), np.uint8)  # the ink, and its halo
        self.written: list[tuple[int, int]] = []  # the top and bottom of each letter, in the order they came
        self.quads = lru_cache(maxsize=2048)(self._lay_out)
        self.drawings: dict[Hashable, Any] = {}  # what canvases have cached, which holds places in the atlas
        self._glyphs: dict[tuple[str, Face, int], Glyph] = {}
        self._start_row(0)

    def tidy(self) -> None:
        """Start afresh if resizing has filled the atlas with sizes that are no longer used.

        Call this between frames.
        """
        if self._v > ATLAS_SIZE * _CROWDED:
            self.quads.cache_clear()
            self.drawings.clear()
            self._glyphs.clear()
            self.written = []  # a new list, by which the CanvasPass knows to start afresh too
            self._start_row(0)

    def _start_row(self, top: int) -> None:
        self._u, self._v = 0, top  # where the next letter goes
        self._row_height = 0

    def _lay_out(self, text: str, face: Face, pixels: int) -> bytes:
        """Return a quad for each letter, from a pen at (0, 0). The canvas adds the place, depth, colour and halo."""
        quads = []
        pen = 0.0
        for letter in text:
            if letter != " ":
                glyph = self._glyphs.get((letter, face, pixels))
                if glyph is None:
                    glyph = self._add(letter, face, pixels)
                left, top, width, height, u, v = glyph
                x = round(pen) + left
                quad = QUAD.pack(
                    x, top, x + width, top + height,
                    0, 0, u, v,
                    0, 0, 0, 0,
                    0, 0, 0, LETTER,
                )  # fmt: skip
                quads.append(quad)
            pen += _advance(letter, face, pixels)
        return b"".join(quads)

    def _add(self, letter: str, face: Face, pixels: int) -> Glyph:
        """Draw a letter into the next free place. If there is none, the letter is left out."""
        font = _font(face, pixels)
        spelt = _spelt(letter, face)
        blur = min(0.5 + pixels / 15, 5.0)
        margin = int(2 * blur) + 1  # room for the halo
        left, top, right, bottom = map(int, font.getbbox(spelt, anchor="ls"))  # "ls": from the left, on the baseline
        width = right - left + 2 * margin
        height = bottom - top + 2 * margin

        if self._u + width > ATLAS_SIZE:
            self._start_row(self._v + self._row_height)
        if self._v + height > ATLAS_SIZE or width > ATLAS_SIZE:
            return _NO_GLYPH

        ink = Image.new("L", (width, height))
        ImageDraw.Draw(ink).text((margin - left, margin - top), spelt, 255, font, anchor="ls")
        halo = ink.filter(ImageFilter.GaussianBlur(blur))
        gamma = 0.7 if pixels < 24 else 1  # keeps thin strokes bright
        place = self.pixels[self._v : self._v + height, self._u : self._u + width]
        place[..., 0] = 255 * (np.asarray(ink) / 255) ** gamma
        place[..., 1] = np.minimum(np.asarray(halo) * 5.0, 255)

        glyph = Glyph(left - margin, top - margin, width, height, self._u, self._v)
        self._glyphs[letter, face, pixels] = glyph
        self.written.append((self._v, self._v + height))
        self._u += width
        self._row_height = max(self._row_height, height)
        return glyph


atlas = Atlas()
