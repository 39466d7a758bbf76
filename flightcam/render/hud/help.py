"""The help overlay and the key hint, both generated from the active scheme."""

from collections.abc import Sequence

from flightcam.controls.scheme import AXES, Scheme
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Box, Canvas
from flightcam.render.flat.widgets import Rows, key_label
from flightcam.render.theme import BODY, HEADING, SMALL, faded

AXIS_WORDS = {
    "roll": ("Left wing down", "Right wing down"),
    "pitch": ("Nose down", "Nose up"),
    "direction": ("Turn left", "Turn right"),
    "throttle": ("Slower", "Faster"),
}
ACTION_WORDS = {
    "level": "Level out", "restart": "Restart", "invert": "Invert pitch", "next_scheme": "Next scheme",
    "camera": "Next camera", "look": "Look (hold)", "zoom_in": "Zoom in", "zoom_out": "Zoom out",
    "matrices": "Matrices", "angles": "Angle signs", "tuning": "Tuning", "save_flight": "Save flight",
    "screenshot": "Screenshot", "fullscreen": "Full screen", "mute": "Mute", "help": "Help",
}  # fmt: skip


def labels(names: Sequence[str], devices: Sequence[str] = ()) -> list[str]:
    """Pads and sticks are named only while one is plugged in, and then first."""

    def device(name: str) -> str:
        return {"pad": "pad", "stick": "stick", "hat": "stick"}.get(name.lstrip("-").split("_")[0], "")

    return [key_label(name) for name in sorted(names, key=lambda n: not device(n)) if device(name) in ("", *devices)]


def axis_keys(scheme: Scheme, name: str, inverted: bool) -> tuple[tuple[str, ...], tuple[str, ...]]:
    less, more = scheme.keys(name)
    return (more, less) if scheme.axis(name).invert != (inverted and name == "pitch") else (less, more)


def steering_rows(scheme: Scheme, inverted: bool, devices: Sequence[str] = ()) -> Rows:
    rows: list[tuple[str, Sequence[str]]] = []
    for name in AXES:
        rows += zip(
            AXIS_WORDS[name], (labels(keys, devices) for keys in axis_keys(scheme, name, inverted)), strict=True
        )
        aims = scheme.law == "aim" and any("mouse" in source for source in scheme.axis(name).analog)
        rows.append((f"Aim {name}" if aims else name.title(), labels(scheme.axis(name).analog, devices)))
    return [row for row in rows if row[1]]


def action_rows(scheme: Scheme, actions: Sequence[str] = tuple(ACTION_WORDS), devices: Sequence[str] = ()) -> Rows:
    rows = [(ACTION_WORDS[name], labels(getattr(scheme.actions, name), devices)) for name in actions]
    return [*(row for row in rows if row[1]), ("Pause, menu", ["Esc"])]


def key_words(scheme: Scheme, inverted: bool) -> dict[str, str]:
    """One key for each thing that a course's prompt may name."""
    words = {
        "roll": ("left", "right"),
        "pitch": ("down", "up"),
        "direction": ("turn_left", "turn_right"),
        "throttle": ("slower", "faster"),
    }
    keys = {
        word: names for axis in AXES for word, names in zip(words[axis], axis_keys(scheme, axis, inverted), strict=True)
    }
    keys |= {action: getattr(scheme.actions, action) for action in ACTION_WORDS}
    for side in ("left", "right"):  # a scheme with no roll turns with its other keys
        keys[side] = keys[side] or keys["turn_" + side]
    return {word: (labels(names) or ["(no key)"])[0] for word, names in keys.items()}


def draw_scheme_hint(canvas: Canvas, scheme: Scheme, inverted: bool, opacity: float) -> None:
    rows = [
        (words, [label for keys in scheme.keys(name) for label in labels(keys)[:1]])
        for name, words in (("roll", "roll"), ("direction", "turn"), ("throttle", "throttle"))
    ]
    down, up = axis_keys(scheme, "pitch", inverted)
    rows.insert(1, ("nose up, down", labels(up)[:1] + labels(down)[:1]))
    rows.append(("mouse", ["Click"] if scheme.uses("mouse") else []))
    rows.append(("help, menu", [*labels(scheme.actions.help)[:1], "Esc"]))
    draw_hint(canvas, [row for row in rows if row[1]], opacity)


def draw_hint(canvas: Canvas, rows: Rows, opacity: float, floor: float = 0) -> None:
    box = Box(canvas.width - 204, canvas.height - floor - 26 - 24 * len(rows), 190, 24 * len(rows) + 12)
    canvas.halo = 0
    canvas.box(box, faded(canvas.theme.panel, 0.8 * opacity))
    for i, (words, keys) in enumerate(rows):
        widgets.key_caps(canvas, keys, box.x + 10, box.y + 18 + 24 * i, opacity, box.x + 78)
        canvas.text(words, box.x + 80, box.y + 18 + 24 * i, SMALL, faded(canvas.theme.ink, opacity))


def draw_help(canvas: Canvas, title: str, subtitle: str, columns: Sequence[Rows]) -> None:
    height = 104 + 26 * max(map(len, columns))
    box = Box(canvas.width / 2 - 370, (canvas.height - height) / 2, 740, height)
    canvas.panel(box)
    canvas.text(widgets.shortened(canvas, title, 680, HEADING, "bold"), box.x + 28, box.y + 34, HEADING, face="bold")
    canvas.text(widgets.shortened(canvas, subtitle, 680), box.x + 28, box.y + 64, BODY, canvas.theme.soft)
    for column, rows in enumerate(columns):
        x = box.x + 28 + 366 * column
        for i, (words, keys) in enumerate(rows):
            canvas.text(words, x, box.y + 100 + 26 * i, BODY)
            widgets.key_caps(canvas, keys, x + 146 - 14 * column, box.y + 100 + 26 * i, limit=x + 352 - 20 * column)
