"""This module decides whether to read names with an unknown prefix, such as `EKF1.Roll` or `/mocap/body/position/x`."""

from collections.abc import Collection, Sequence

from flightcam.logs.columns.names import AXIS_ANGLES, Meaning, understand, words_of
from flightcam.logs.columns.vocabulary import ANGLES, POSITION_WORDS

Roles = tuple[str, ...]

# The sets of columns that make a quaternion, and a position. The first that a table has in full is read.
QUATERNIONS = (
    ("qw", "qx", "qy", "qz"),
    ("rw", "rx", "ry", "rz"),
    ("q0", "q1", "q2", "q3"),
    ("q1", "q2", "q3", "q4"),
    ("w", "x", "y", "z"),
)
POSITIONS = (
    ("x", "y", "z"),
    ("east", "north", "up"),
    ("east", "north", "down"),
    ("latitude", "longitude", "altitude"),
    ("x", "y", "altitude"),
    ("east", "north", "altitude"),
    ("latitude", "longitude"),
    ("x", "y"),
    ("east", "north"),
)
ATTITUDES = (ANGLES, *QUATERNIONS, *AXIS_ANGLES)
_MAX_COLUMNS = 500  # that a header is scored by
_PLACE_ROLES = frozenset().union(*POSITIONS)
_OF_AN_ATTITUDE = frozenset().union(*ATTITUDES) - _PLACE_ROLES


def accepted_meanings(names: list[str]) -> dict[int, Meaning]:
    """Return the meanings of a table's names, by place.

    Names that share a prefix are a group. `EKF1.Roll` is read if `EKF1.Pitch` and `EKF1.Yaw` are there too, and the
    table has no plain `Roll`. A group's position is read by the same rule.
    """
    meanings = {place: meaning for place, name in enumerate(names) if (meaning := understand(name))}
    groups: dict[tuple[str, ...], set[str]] = {}
    for meaning in meanings.values():
        groups.setdefault(meaning.group, set()).add(meaning.role)
    plain = groups.get((), set())

    def is_accepted(name: str, meaning: Meaning) -> bool:
        its_group = groups[meaning.group]
        has_attitude = bool(first_complete(ATTITUDES, its_group))
        if meaning.role in plain:
            return False
        if meaning.role in _OF_AN_ATTITUDE or (has_attitude and "w" in its_group and meaning.role in "xyz"):
            return has_attitude and plain.isdisjoint(_OF_AN_ATTITUDE)
        if meaning.role == "altitude":
            return has_attitude or bool(first_complete(POSITIONS, its_group))
        if meaning.role in _PLACE_ROLES:
            could_be_any_vector = meaning.role in "xyz" and POSITION_WORDS.isdisjoint(words_of(name))
            is_whole = bool(first_complete(POSITIONS, its_group)) and not first_complete(POSITIONS, plain)
            return is_whole and (has_attitude or not could_be_any_vector)
        return meaning.role in ("time", "variation")

    return {place: one for place, one in meanings.items() if not one.group or is_accepted(names[place], one)}


def header_score(names: list[str]) -> int:
    """Count the different roles that the names have."""
    return len({meaning.role for meaning in accepted_meanings(names[:_MAX_COLUMNS]).values()})


def first_complete(choices: Sequence[Roles], available: Collection[str]) -> Roles:
    """Return the first choice whose roles are all available, or else no roles."""
    return next((roles for roles in choices if all(role in available for role in roles)), ())
