"""Letters from the system's fonts, or failing those from Pillow's own, drawn once at each pixel size into one atlas."""

import struct
import unicodedata
from collections.abc import Hashable
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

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
    "−": "-", "–": "-", "—": "-", "×": "x", "÷": "/", "∞": "inf", "√": "sqrt", "π": "pi", "…": "...",
    "←": "<-", "→": "->", "↑": "^", "↓": "v", "↔": "<->", "↕": "^v",
}  # fmt: skip
ATLAS_SIZE = 2048
QUAD = struct.Struct("16f")  # laid out as in canvas.glsl


class Glyph(NamedTuple):
    left: int  # from the pen on the baseline
    top: int
    width: int
    height: int
    u: int  # in the atlas
    v: int


@lru_cache(maxsize=3)
def _font_file(face: Face) -> str | None:
    for name in (*FONT_FILES[face], *FONT_FILES["sans"]):
        try:
            return str(ImageFont.truetype(name).path)
        except OSError:
            continue
    return None


@lru_cache(maxsize=32)
def _font(face: Face, pixels: int) -> ImageFont.FreeTypeFont:
    if file := _font_file(face):
        return ImageFont.truetype(file, pixels, layout_engine=ImageFont.Layout.BASIC)
    font = ImageFont.load_default(pixels)
    assert isinstance(font, ImageFont.FreeTypeFont)  # it is, when given a size
    return font


def _spelt(letter: str, face: Face) -> str:
    """What to draw for a letter. Pillow's own font has little beyond ASCII, so there it is spelt with that."""
    if _font_file(face):
        return letter
    return _IN_ASCII.get(letter) or unicodedata.normalize("NFKD", letter)[0]  # é becomes e


@lru_cache(maxsize=8192)
def _advance(letter: str, face: Face, pixels: int) -> float:
    return _font(face, pixels).getlength(_spelt(letter, face))


@lru_cache(maxsize=2048)
def measure(text: str, face: Face, pixels: int) -> float:
    return sum([_advance(letter, face, pixels) for letter in text])


class Atlas:
    def __init__(self) -> None:
        self.pixels = np.zeros((ATLAS_SIZE, ATLAS_SIZE, 2), np.uint8)
        self.written: list[tuple[int, int]] = []  # the top and bottom of each letter, in the order they came
        self.quads = lru_cache(maxsize=2048)(self._lay_out)
        self.drawings: dict[Hashable, Any] = {}  # what canvases remember, which holds places in the atlas
        self._glyphs: dict[tuple[str, Face, int], Glyph] = {}
        self._u = self._v = self._shelf = 0

    def tidy(self) -> None:
        """Between frames, start afresh if resizing has filled the atlas with sizes no longer used."""
        if self._v > ATLAS_SIZE * 0.7:
            self.quads.cache_clear()
            self.drawings.clear()
            self._glyphs.clear()
            self.written = []
            self._u = self._v = self._shelf = 0

    def _lay_out(self, text: str, face: Face, pixels: int) -> bytes:
        """One quad a letter, from a pen at (0, 0)."""
        quads, pen = [], 0.0
        for letter in text:
            if letter != " ":
                left, top, width, height, u, v = self._glyphs.get((letter, face, pixels)) or self._add(
                    letter, face, pixels
                )
                x = round(pen) + left
                quads.append(QUAD.pack(x, top, x + width, top + height, 0, 0, u, v, 0, 0, 0, 0, 0, 0, 0, 2))
            pen += _advance(letter, face, pixels)
        return b"".join(quads)

    def _add(self, letter: str, face: Face, pixels: int) -> Glyph:
        font, blur = _font(face, pixels), min(0.6 + pixels / 28, 4.0)
        margin = int(2 * blur) + 1
        left, top, right, bottom = map(int, font.getbbox(_spelt(letter, face), anchor="ls"))
        width, height = right - left + 2 * margin, bottom - top + 2 * margin
        if self._u + width > ATLAS_SIZE:
            self._u, self._v, self._shelf = 0, self._v + self._shelf, 0
        if self._v + height > ATLAS_SIZE or width > ATLAS_SIZE:
            return Glyph(0, 0, 0, 0, 0, 0)
        ink = Image.new("L", (width, height))
        ImageDraw.Draw(ink).text((margin - left, margin - top), _spelt(letter, face), 255, font, anchor="ls")
        place = self.pixels[self._v : self._v + height, self._u : self._u + width]
        place[..., 0] = 255 * (np.asarray(ink) / 255) ** (0.7 if pixels < 24 else 1)  # keeps thin strokes bright
        place[..., 1] = np.minimum(np.asarray(ink.filter(ImageFilter.GaussianBlur(blur))) * 3.2, 255)
        glyph = self._glyphs[letter, face, pixels] = Glyph(left - margin, top - margin, width, height, self._u, self._v)
        self.written.append((self._v, self._v + height))
        self._u, self._shelf = self._u + width, max(self._shelf, height)
        return glyph


atlas = Atlas()
