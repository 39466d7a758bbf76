"""Which of the flags that settle a table cannot bear on a given file, each with the reason."""

from collections.abc import Collection

from flightcam.logs.columns import understand
from flightcam.logs.hints import Hints
from flightcam.logs.layout import Layout


def all_ignored(reason: str, but: Collection[str] = ()) -> dict[str, str]:
    """Return the same reason for every flag, but for those that are named."""
    return {flag: reason for flag in Hints._fields if flag not in but}


def ignored_by_layout(layout: Layout, hints: Hints) -> dict[str, str]:
    """Return the reason for each flag that is about a kind of column which is not read."""
    reads_angles = bool(layout.angles) and hints.use != "quaternion"
    has_frame = bool(layout.quaternion) or "x" in layout.position
    names_its_frame = layout.source.frame or any(claim.meaning.frame for claim in layout.found.values())
    ignored = {}
    named = [understand(word) for word, _ in hints.columns]
    if not layout.convention and all(meaning and meaning.role not in layout.roles for meaning in named):
        ignored["columns"] = "what it names is not part of the time, the attitude or the position that is read"
    if hints.rate:
        ignored["time_unit"] = "--rate takes the place of the time column"
    if not layout.angles:
        ignored["angle_unit"] = ignored["signs"] = "the table has no angles"
    if not layout.quaternion:
        ignored["quaternion_order"] = "the table has no quaternion"
    elif layout.quaternion[0].endswith("w"):
        ignored["quaternion_order"] = "the table names the parts of its quaternion"
    if not has_frame:
        ignored["frame"] = "the table has neither a quaternion nor x, y and z"

    settles_angles = reads_angles and not hints.signs
    settles_frame = has_frame and not hints.frame and not names_its_frame
    settles_order = "quaternion_order" not in ignored and not (hints.quaternion_order or layout.source.quaternion_order)
    if hints.convention and not layout.convention:
        ignored["convention"] = "a table with a direction column is in flightcam's own convention"
    elif not (settles_angles or settles_frame or settles_order):
        ignored["convention"] = "the table's own names or the other flags come before it"
    return ignored
