"""This module draws the pieces that several screens share: wrapped text, notices, key caps and matrices."""

from collections.abc import Sequence

from flightcam.render.flat.canvas import CENTRE, LEFT, RIGHT, Box, Canvas
from flightcam.render.flat.glyphs import Face
from flightcam.render.theme import BODY, SMALL, Colour, faded

Rows = Sequence[tuple[str, Sequence[str]]]  # of a list of keys: what each does, and its keys' labels

LINE_HEIGHT = 1.36  # as a share of the type size
_NOTICE_LINES = 8  # at most
_NOTICE_PADDING = 16

_KEY_LABELS = {
    "left": "←", "right": "→", "up": "↑", "down": "↓", "equal": "+", "minus": "−", "pageup": "PgUp",
    "pagedown": "PgDn", "comma": ",", "period": ".", "slash": "/", "escape": "Esc", "bracketleft": "[",
    "bracketright": "]", "mouse_right": "Right button", "mouse_left": "Left button", "num_add": "Num +",
    "num_subtract": "Num −", "pad_leftshoulder": "Pad LB", "pad_rightshoulder": "Pad RB",
    "pad_left_trigger": "Pad LT", "pad_right_trigger": "Pad RT", "pad_rightstick": "Pad R3", "pad_leftstick": "Pad L3",
    "mouse_x": "Mouse ↔", "mouse_y": "Mouse ↕", "cursor_x": "Cursor ↔", "cursor_y": "Cursor ↕",
    "lshift": "Shift", "rshift": "Right Shift", "lctrl": "Ctrl", "rctrl": "Right Ctrl", "lalt": "Alt",
    "ralt": "Right Alt", "semicolon": ";", "apostrophe": "'", "backslash": "\\", "grave": "`",
}  # fmt: skip


def key_label(name: str) -> str:
    """Return what to write on a key cap, given a scheme's name for a key, a button or an axis."""
    name = name.lstrip("-")  # a minus reverses an axis
    return _KEY_LABELS.get(name) or name.replace("_", " ").title()


def wrap(canvas: Canvas, text: str, width: float, size: float = BODY, face: Face = "sans") -> list[str]:
    """Break a text into lines that fit: between words, or within one that is too long for any line."""
    space = canvas.measure(" ", size, face)
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        used = 0.0
        for word in paragraph.split(" "):
            length = canvas.measure(word, size, face)
            if line and used + space + length > width:
                lines.append(line)
                line = ""
            while length > width and len(word) > 1:  # a path, say
                fits = max(1, len(shortened(canvas, word, width, size, face)) - 1)  # all but the ellipsis
                lines.append(word[:fits])
                word = word[fits:]
                length = canvas.measure(word, size, face)
            if line:
                line = f"{line} {word}"
                used = used + space + length
            else:
                line = word
                used = length
        lines.append(line)
    return lines


def shortened(canvas: Canvas, text: str, width: float, size: float = BODY, face: Face = "sans") -> str:
    """Return the text if it fits, or else as much of it as does, with an ellipsis."""
    if canvas.measure(text, size, face) <= width:
        return text
    room = width - canvas.measure("…", size, face)
    for count, letter in enumerate(text):
        room -= canvas.measure(letter, size, face)
        if room < 0:
            return text[:count] + "…"
    return text


def paragraph(
    canvas: Canvas,
    text: str,
    x: float,
    top: float,
    width: float,
    size: float = BODY,
    colour: Colour | None = None,
    align: float = LEFT,
) -> float:
    """Draw wrapped text, and return the y below it."""
    for line in wrap(canvas, text, width, size):
        canvas.text(line, x + width * align, top + LINE_HEIGHT / 2 * size, size, colour, align)
        top += LINE_HEIGHT * size
    return top


def notice(canvas: Canvas, text: str, top: float, colour: Colour, opacity: float = 1.0, widest: float = 400) -> float:
    """Draw centred text on a panel, and return the y below it."""
    lines = wrap(canvas, text, widest)[:_NOTICE_LINES]
    width = max(canvas.measure(line) for line in lines) + 2 * _NOTICE_PADDING
    box = Box((canvas.width - width) / 2, top, width, 22 * len(lines) + 12)
    canvas.halo = 0
    canvas.box(box, faded(canvas.theme.panel, opacity))
    for i, line in enumerate(lines):
        canvas.text(line, canvas.width / 2, top + 17 + 22 * i, BODY, faded(colour, opacity), CENTRE)
    return box.bottom + 6


def notice_width(canvas: Canvas, text: str, widest: float) -> float:
    """Return a width that keeps a notice clear of the panels at the sides, unless that would cut its text short."""
    narrowed = min(widest, canvas.free_middle - 2 * _NOTICE_PADDING)
    return narrowed if len(wrap(canvas, text, narrowed)) <= _NOTICE_LINES else widest


def key_width(canvas: Canvas, label: str) -> float:
    return max(canvas.measure(label, SMALL) + 10, 20)


def key_caps(
    canvas: Canvas,
    labels: Sequence[str],
    x: float,
    y: float,
    opacity: float = 1.0,
    limit: float = 1e9,
    lit: Sequence[str] = (),
) -> float:
    """Draw as many key caps as fit before `limit`, with those in `lit` lit up. Return the x after them."""
    theme = canvas.theme
    for label in labels:
        width = key_width(canvas, label)
        if x + width > limit:
            break
        fill, ink = (theme.accent, theme.paper) if label in lit else (theme.faint, theme.ink)
        canvas.box(Box(x, y - 10, width, 20), faded(fill, opacity), radius=4)
        canvas.text(label, x + width / 2, y, SMALL, faded(ink, opacity), CENTRE)
        x += width + 3
    return x


def brackets(canvas: Canvas, box: Box, colour: Colour, width: float = 1.5) -> None:
    """Draw a matrix's square brackets, on either side of a box."""
    for x, inward in ((box.x, 4 * width), (box.right, -4 * width)):
        canvas.line((x, box.y - width / 2), (x, box.bottom + width / 2), colour, width)
        for y in (box.y, box.bottom):
            canvas.line((x, y), (x + inward, y), colour, width)


def matrix_size(canvas: Canvas, cells: Sequence[Sequence[str]], size: float) -> tuple[list[float], float, float]:
    """Return the width of each column of a matrix, and its whole width and height.

    A column leaves room for a minus sign, so that it does not jump as its numbers change.
    """
    digit = canvas.measure("0", size, "mono")
    has_formulas = any(" " in "".join(row) for row in cells)  # their spaces call for more between the columns
    gap = 3.0 if has_formulas else 1.9  # in digits
    columns = []
    for column in zip(*cells, strict=True):
        longest = max([len(cell.lstrip("−")) for cell in column])
        columns.append(digit * (longest + gap))
    columns[0] -= digit * (gap - 1.7)  # the first has only the bracket before it
    width = sum(columns) + 0.9 * digit
    height = LINE_HEIGHT * size * len(cells) + 0.2 * size
    return columns, width, height


def matrix(
    canvas: Canvas,
    cells: Sequence[Sequence[str]],
    x: float,
    top: float,
    size: float,
    colours: Sequence[Sequence[Colour]],
    lit: Sequence[tuple[int, int]] = (),
) -> None:
    """Draw right-aligned columns between brackets. `lit` lists the (row, column) of each entry to light up."""
    columns, width, height = matrix_size(canvas, cells, size)
    for j, column_width in enumerate(columns):
        right = x + sum(columns[: j + 1])
        for i, row in enumerate(cells):
            y = top + size * (0.78 + LINE_HEIGHT * i)
            if (i, j) in lit:
                frame = Box(right - column_width + 0.35 * size, y - 0.65 * size, column_width - 0.1 * size, 1.3 * size)
                canvas.box(frame, canvas.theme.accent, radius=5, outline=min(2, size / 10))
            canvas.text(row[j], right, y, size, colours[i][j], RIGHT, "mono")
    brackets(canvas, Box(x, top, width, height), canvas.theme.soft, max(1.0, size / 13))
