"""Pasted numbers that carry their names may come in any order. This puts them in the convention's."""

import re
from collections.abc import Sequence

from flightcam.classroom.conversion.pasting import Number
from flightcam.geometry.convention import Convention

_SPELT = {"φ": "phi", "θ": "theta", "ψ": "psi", "α": "alpha", "β": "beta", "γ": "gamma"}
# What people call the game's three rings.
_RING_SPELLINGS = (
    *((roll, "pitch", direction) for roll in ("roll", "bank") for direction in ("direction", "yaw", "heading")),
    ("r", "p", "y"),
)
_ANGLE_LABELS = {*"xyz", *_SPELT, *_SPELT.values(), *(word for words in _RING_SPELLINGS for word in words)}
_QUATERNION_SPELLINGS = (("w", "x", "y", "z"), ("qw", "qx", "qy", "qz"), ("", "i", "j", "k"))


def in_labelled_order(
    form: str, numbers: list[Number], convention: Convention, notes: list[str]
) -> list[Number] | None:
    """None if the labels do not tell the order. Raises ValueError if they tell of something else."""
    if form == "euler":
        return _angles(numbers, convention, notes)
    if form == "quaternion":
        return _quaternion(numbers, convention)
    if form == "rotation-vector":
        return _in_order(numbers, ["xyz"])
    if form == "axis-angle":
        angle_is_first = numbers[0].label == "angle" or (numbers[0].unit and not numbers[3].unit)  # 30° about (1, 1, 1)
        return [*numbers[1:], numbers[0]] if angle_is_first else None
    if all(re.fullmatch(r"[mra]\d\d", number.label) for number in numbers):  # m01 is row 0, column 1
        return sorted(numbers, key=lambda number: number.label)
    return None


def _in_order(numbers: list[Number], spellings: Sequence[Sequence[str]]) -> list[Number] | None:
    """In the order of the first spelling that has just these labels."""
    by_label = {number.label: number for number in numbers}
    for spelling in spellings:
        if len(by_label) == len(numbers) and by_label.keys() == set(spelling):
            return [by_label[label] for label in spelling]
    return None


def _quaternion(numbers: list[Number], convention: Convention) -> list[Number] | None:
    labels = [number.label for number in numbers]
    if set("ijk") < set(labels):  # any word may stand before the real part
        numbers = [number if number.label in set("ijk") else number._replace(label="") for number in numbers]
    places = ["wxyz".index(part) for part in convention.quaternion_order]
    found = _in_order(numbers, [[spelling[place] for place in places] for spelling in _QUATERNION_SPELLINGS])
    if not found and set(labels) <= set("wxyz"):
        raise ValueError(f"the labels {', '.join(labels)} do not name the parts w, x, y and z once each")
    return found


def _angles(numbers: list[Number], convention: Convention, notes: list[str]) -> list[Number] | None:
    """By their names, symbols, initials or axes; or by others' words for the same three rings, with a note."""
    turns = convention.as_typed(convention.turns)
    own_spellings = (
        [turn.name.lower() for turn in turns],
        [turn.symbol.lower() for turn in turns],
        [_SPELT.get(turn.symbol, "") for turn in turns],
        [turn.name[0].lower() for turn in turns],
        [turn.axis for turn in turns],
    )
    labels = [number.label for number in numbers]
    found = _in_order(numbers, own_spellings)
    if found or not set(labels) <= _ANGLE_LABELS:
        return found

    found = _in_order(numbers, [convention.as_typed(spelling) for spelling in _RING_SPELLINGS])
    names = ", ".join(convention.typed)
    if not found or not convention.game_signs:
        raise ValueError(
            f"the labels {', '.join(labels)} do not name the angles of {convention.name} ({names}); "
            "give the --convention that they come from"
        )
    notes.append(
        f"{', '.join(number.label for number in found)} were taken as {convention.name}'s {names}, with its signs. "
        "If they come from elsewhere, give that --convention."
    )
    return found
