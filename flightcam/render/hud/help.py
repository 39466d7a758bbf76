"""This module draws the help overlay and the key hint, both generated from the active scheme."""

from collections.abc import Sequence

from flightcam.controls.input import ROLES, device_of
from flightcam.controls.schemes.scheme import AXES, Scheme
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Box, Canvas, Point
from flightcam.render.flat.widgets import Rows, key_label
from flightcam.render.theme import BODY, HEADING, SMALL, faded

AXIS_WORDS = {
    "roll": ("Left wing down", "Right wing down"),
    "pitch": ("Nose down", "Nose up"),
    "direction": ("Turn left", "Turn right"),
    "throttle": ("Slower", "Faster"),
    "sideways": ("Slide left", "Slide right"),
    "forward": ("Slide back", "Slide ahead"),
    "vertical": ("Lower", "Raise"),
}
HELD_WORDS = {"hurry": "Hurry (hold)", "use_mouse": "Mouse on (hold)"}  # actions that are listed with the steering
ACTION_WORDS = {
    "level": "Level out", "restart": "Restart", "invert": "Invert pitch", "next_scheme": "Next scheme",
    "camera": "Next camera", "look": "Look (hold)", "zoom_in": "Zoom in", "zoom_out": "Zoom out",
    "matrices": "Matrices", "angles": "Angle signs", "tuning": "Tuning", "plots": "Plots",
    "save_flight": "Save flight", "drop_ring": "Drop a ring", "screenshot": "Screenshot", "fullscreen": "Full screen",
    "mute": "Mute", "help": "Help",
}  # fmt: skip

# What a course's prompt calls the two ways of each axis, as in "Hold {faster}".
_PROMPT_WORDS = {
    "roll": ("left", "right"),
    "pitch": ("down", "up"),
    "direction": ("turn_left", "turn_right"),
    "throttle": ("slower", "faster"),
}


def labels(names: Sequence[str], devices: Sequence[str] = ()) -> list[str]:
    """Return the labels of these inputs. Pads and sticks are named only while one is plugged in, and then first."""
    plugged_in = []
    keys_and_mouse = []
    for name in names:
        device = device_of(name)
        if device not in ("pad", *ROLES):
            keys_and_mouse.append(key_label(name))
        elif device in devices:
            plugged_in.append(key_label(name))
    return plugged_in + keys_and_mouse


def _one_label_each(*choices: Sequence[str]) -> list[str]:
    """Return the first label of each list of keys that has one."""
    firsts = []
    for names in choices:
        found = labels(names)
        if found:
            firsts.append(found[0])
    return firsts


def _with_keys(rows: Rows) -> Rows:
    """Leave out what nothing is bound to."""
    return [(words, keys) for words, keys in rows if keys]


def axis_keys(scheme: Scheme, name: str, inverted: bool) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the keys for each of an axis's two AXIS_WORDS."""
    less, more = scheme.keys(name)
    return (more, less) if is_swapped(scheme, name, inverted) else (less, more)


def is_swapped(scheme: Scheme, name: str, inverted: bool) -> bool:
    """Return whether an axis is inverted, by the scheme or, for pitch, by the player."""
    return scheme.axis(name).invert != (inverted and name == "pitch")


def steering_rows(scheme: Scheme, inverted: bool, devices: Sequence[str] = ()) -> Rows:
    """Return rows for each axis: its keys one way, its keys the other way, and the mouse or sticks that move it."""
    rows = []
    for name in AXES:
        for words, keys in zip(AXIS_WORDS[name], axis_keys(scheme, name, inverted), strict=True):
            rows.append((words, labels(keys, devices)))
        analog = scheme.axis(name).analog
        aims = scheme.has_aim_marker and any("mouse" in source for source in analog)
        words = f"Aim {name}" if aims else name.title()
        levers = scheme.throttle.lever if name == "throttle" else ()
        rows.append((words, labels((*levers, *analog), devices)))
    for action, words in HELD_WORDS.items():
        rows.append((words, labels(getattr(scheme.actions, action), devices)))
    return _with_keys(rows)


def action_rows(scheme: Scheme, actions: Sequence[str] = tuple(ACTION_WORDS), devices: Sequence[str] = ()) -> Rows:
    """Return the keys for each of `actions`, and last the menu's key, which no scheme can change."""
    rows = []
    for name in actions:
        keys = getattr(scheme.actions, name)
        rows.append((ACTION_WORDS[name], labels(keys, devices)))
    rows.append(("Pause, menu", ["Esc"]))
    return _with_keys(rows)


def key_words(scheme: Scheme, inverted: bool) -> dict[str, str]:
    """Return one key for each thing that a course's prompt may name."""
    keys = {}
    for axis, (less, more) in _PROMPT_WORDS.items():
        keys[less], keys[more] = axis_keys(scheme, axis, inverted)
    if not scheme.has_engine:
        keys["slower"], keys["faster"] = axis_keys(scheme, "forward", inverted)
    for action in ACTION_WORDS:
        keys[action] = getattr(scheme.actions, action)
    for side in ("left", "right"):
        if not keys[side]:  # a scheme with no roll turns with its other keys
            keys[side] = keys["turn_" + side]

    words = {}
    for word, names in keys.items():
        found = labels(names)
        words[word] = found[0] if found else "(no key)"
    return words


def draw_scheme_hint(
    canvas: Canvas, scheme: Scheme, inverted: bool, opacity: float, corner: Point | None = None
) -> None:
    """Draw the few keys that it takes to start flying."""
    down, up = axis_keys(scheme, "pitch", inverted)
    rows = [
        ("roll", _one_label_each(*scheme.keys("roll"))),
        ("nose up, down", _one_label_each(up, down)),
        ("turn", _one_label_each(*scheme.keys("direction"))),
        ("throttle", _one_label_each(*scheme.keys("throttle"))),
        ("ahead, back", _one_label_each(*reversed(scheme.keys("forward")))),
        ("sideways", _one_label_each(*scheme.keys("sideways"))),
        ("down, up", _one_label_each(*scheme.keys("vertical"))),
        ("hurry", _one_label_each(scheme.actions.hurry)),
    ]
    if scheme.uses("mouse"):
        rows.append(("mouse", _one_label_each(scheme.actions.use_mouse) or ["Click"]))
    rows.append(("help, menu", [*_one_label_each(scheme.actions.help), "Esc"]))
    draw_hint(canvas, _with_keys(rows), opacity, corner)


def draw_hint(canvas: Canvas, rows: Rows, opacity: float, corner: Point | None = None) -> None:
    """Draw a small panel of keys. It keeps within `corner`, which by default is the canvas's bottom right."""
    right, bottom = corner or (canvas.width, canvas.height)
    rows_height = 24 * len(rows)
    keys_width = max(68, *(sum(widgets.key_width(canvas, key) + 3 for key in keys[:2]) for _, keys in rows))
    width = keys_width + 122
    box = Box(right - 14 - width, bottom - 26 - rows_height, width, rows_height + 12)
    canvas.halo = 0
    canvas.box(box, faded(canvas.theme.panel, 0.8 * opacity))
    for i, (words, keys) in enumerate(rows):
        y = box.y + 18 + 24 * i
        widgets.key_caps(canvas, keys, box.x + 10, y, opacity, limit=box.x + 10 + keys_width)
        canvas.text(words, box.x + 12 + keys_width, y, SMALL, faded(canvas.theme.ink, opacity))


def draw_help(canvas: Canvas, title: str, subtitle: str, columns: Sequence[Rows]) -> None:
    """Draw a panel in the middle of the canvas, with one or two columns of keys."""
    most_rows = max(len(rows) for rows in columns)
    spacing = min(26, (canvas.height - 108) / most_rows)
    height = 104 + spacing * most_rows
    box = Box(canvas.width / 2 - 370, (canvas.height - height) / 2, 740, height)
    left = box.x + 28
    canvas.panel(box)
    canvas.text(widgets.shortened(canvas, title, 680, HEADING, "bold"), left, box.y + 34, HEADING, face="bold")
    canvas.text(widgets.shortened(canvas, subtitle, 680), left, box.y + 64, BODY, canvas.theme.soft)
    for column, rows in enumerate(columns):
        x = left + 366 * column
        keys_x = x + 146 - 14 * column  # the second column is a little narrower
        limit = x + 352 - 20 * column
        for i, (words, keys) in enumerate(rows):
            y = box.y + 100 + spacing * i
            canvas.text(words, x, y, BODY)
            widgets.key_caps(canvas, keys, keys_x, y, limit=limit)
