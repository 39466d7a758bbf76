"""This module says which of the flags that describe a table can have no effect on a given file, and why."""

from collections.abc import Collection

from flightcam.logs.columns.layout import Layout
from flightcam.logs.columns.names import understand
from flightcam.logs.profile import Profile

# The fields of a profile that a flag can set, by the names that argparse gives the flags
FLAGS = (
    "columns", "time_unit", "rate", "angle_unit", "signs", "quaternion_order", "frame", "use", "decimal", "speed",
    "convention", "body", "inverse",
)  # fmt: skip


def all_ignored(reason: str, but: Collection[str] = ()) -> dict[str, str]:
    """Return the same reason for every flag, but for those that are named."""
    return {flag: reason for flag in (*FLAGS, "profile") if flag not in but}


def ignored_by_layout(layout: Layout, profile: Profile, given: Profile, has_positions: bool) -> dict[str, str]:
    """Return the reason for each flag that has nothing to act on. `profile` is the one that the table was read by."""
    has_frame = bool(layout.quaternion) or "x" in layout.position
    has_numbered_parts = bool(layout.quaternion) and not layout.quaternion[0].endswith("w")
    named = [understand(word) for word in given.columns]
    reads_a_named_column = any(not meaning or meaning.role in layout.roles for meaning in named)
    names_its_frame = profile.frame or any(column.meaning.frame for column in layout.found.values())
    needs_a_convention = (
        (layout.attitude == layout.angles and not profile.signs)
        or (has_frame and not names_its_frame)
        or (has_numbered_parts and not profile.quaternion_order)
    )
    reasons = [
        ("columns", not (reads_a_named_column or layout.convention), "no column that it names is part of a pose"),
        ("time_unit", layout.has_clock, "the table has clock times"),
        ("time_unit", layout.rate, "--rate takes the place of the time column"),
        ("angle_unit", not layout.angles, "the table has no angles"),
        ("signs", not layout.angles, "the table has no angles"),
        ("quaternion_order", not has_numbered_parts, "the table has no quaternion with numbered parts"),
        ("frame", not has_frame, "the table has neither a quaternion nor x, y and z"),
        ("speed", has_positions, "the table has positions"),
        ("convention", not needs_a_convention, "the table's own names or the other flags come before it"),
        ("convention", not layout.convention, "a table with a direction column is in flightcam's own convention"),
        ("convention", profile.convention != given.convention, "the profile names its own (--profile plain has none)"),
    ]
    return {flag: reason for flag, holds, reason in reasons if holds}
