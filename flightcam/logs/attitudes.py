"""A table's angles or quaternions, as our own angles in degrees."""

from itertools import product as every
from math import sqrt

import numpy as np

from flightcam.errors import InputError
from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.logs.columns import UNITS
from flightcam.logs.layout import ANGLES, Frame, Hints, Layout

AGREE = 2.0  # degrees within which a file's angles and its quaternion count as the same
_HALF = sqrt(0.5)
# For each frame: its world as seen from ours, our body as seen from its body, and its description.
FRAMES: dict[Frame, tuple[Array, Array, str]] = {
    "ned": (np.array([0, _HALF, _HALF, 0]), np.array([0, _HALF, _HALF, 0]), "forward-right-down in north-east-down"),
    "enu": (np.array([1.0, 0, 0, 0]), np.array([_HALF, 0, 0, -_HALF]), "forward-left-up in east-north-up"),
    "flightcam": (np.array([1.0, 0, 0, 0]), np.array([1.0, 0, 0, 0]), "right-forward-up in east-north-up"),
}


class UnclearError(InputError):
    """The table can be read in more than one way. The reader adds the file's name."""


def read_attitudes(
    layout: Layout, data: dict[str, Array], hints: Hints, known: Hints
) -> tuple[Array, str, Frame | None]:
    """The angles, what was taken, and the frame that the table's own x, y, z would be in. `known` is what
    the table's layout gives away, which a flag overrides."""
    frame = (
        hints.frame
        or known.frame
        or next((f for f in FRAMES if any(c.frame == f for _, c in layout.found.values())), None)
    )
    order: str | None = (
        "wxyz" if layout.quaternion[:1] in (("qw",), ("w",)) else hints.quaternion_order or known.quaternion_order
    )
    parts = np.column_stack([data[role] for role in layout.quaternion]) if layout.quaternion else None
    if not layout.angles:
        assert parts is not None
        if not order or not frame:
            flags = ["--quaternion-order wxyz or xyzw"] * (not order) + ["--frame ned, enu or flightcam"] * (not frame)
            raise UnclearError(
                f"the quaternion's {' and '.join(['order'] * (not order) + ['frame'] * (not frame))} cannot be told "
                f"from the file; give {' and '.join(flags)}"
            )
        angles = np.degrees(series.euler_from_quaternions(_in_our_frame(parts, order, frame)))
        return angles, f"a quaternion ({', '.join(order)}), {FRAMES[frame][2]}", frame

    signs = hints.signs or ("matrix" if layout.found["direction"][1].word == "direction" else "aviation")
    given = np.column_stack([data[role] for role in ANGLES]) * ((1, 1, 1) if signs == "matrix" else (-1, -1, 1))
    choices = _unit_choices(layout, given, hints.angle_unit, known.angle_unit)
    if parts is not None:
        some = slice(None, None, max(1, len(given) // 2000))
        misfit = {
            (units, o, f): _misfit(given[some] * units, _in_our_frame(parts[some], o, f))
            for units, o, f in every(
                choices, [order] if order else ["wxyz", "xyzw"], [frame] if frame else list(FRAMES)
            )
        }
        best = min(misfit, key=misfit.__getitem__)
        if misfit[best] > AGREE:
            raise UnclearError(
                f"its angles and its quaternion disagree by {misfit[best]:.0f}°; "
                "choose with --use angles or --use quaternion"
            )
        choices = [best[0]]
    if len(choices) > 1:
        raise UnclearError(
            f"the angles have no unit and never pass {np.abs(given).max():.3g}, so they may be radians; "
            "give --angle-unit deg or --angle-unit rad"
        )
    words = " and ".join(
        dict.fromkeys({1.0: "degrees", 0.01: "centidegrees"}.get(unit, "radians") for unit in choices[0])
    )
    convention = (
        "flightcam's own signs" if signs == "matrix" else "aviation signs (right wing down and nose up are positive)"
    )
    own: Frame | None = "flightcam" if signs == "matrix" else None
    return (
        given * choices[0] + 0.0,
        f"{words}, {convention}" + "; its quaternion agrees" * (parts is not None),
        frame or own,
    )


def _unit_choices(layout: Layout, given: Array, flag: str | None, known: str | None) -> list[tuple[float, ...]]:
    """Degrees for each count of the three columns: one choice, or two where they may be radians."""
    labels, reach = [layout.found[role][1].unit.strip("?") for role in ANGLES], np.abs(given).max(axis=0).tolist()
    if flag:  # it speaks for the columns with no label, or, if all have one, against the labels
        return [tuple(UNITS["angle"][flag if all(labels) else label or flag] for label in labels)]
    if fallback := next((label for label in labels if label), known):
        units = tuple(UNITS["angle"][label or fallback] for label in labels)
        for role, label, unit, most in zip(ANGLES, labels, units, reach, strict=True):
            if unit > 1 and most > 6.3 and (role == "pitch" or not label):
                raise UnclearError(
                    f"{role} reaches {most:g}, which is a lot for radians; give --angle-unit deg or --angle-unit rad"
                )
        return [units]
    roll, pitch, direction = reach
    unwrapped_heading = roll < 3.2 and pitch < 1.6 and 0 < direction < 40 and bool((given % 1).any())
    may_be_radians = 0 < max(reach) < 6.3 or unwrapped_heading
    return [(UNITS["angle"][unit],) * 3 for unit in (("deg", "rad") if may_be_radians else ("deg",))]


def _in_our_frame(parts: Array, order: str, frame: Frame) -> Array:
    world, body, _ = FRAMES[frame]
    unit = parts[:, [order.index(letter) for letter in "wxyz"]] / np.linalg.norm(parts, axis=1, keepdims=True)
    return series.product(series.product(world, unit), body)


def _misfit(angles: Array, quaternions: Array) -> float:
    """In degrees, over all but the worst few rows."""
    return float(
        np.degrees(
            np.percentile(series.turns_between(series.quaternions_from_euler(np.radians(angles)), quaternions)[1], 95)
        )
    )
