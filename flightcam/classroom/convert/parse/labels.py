"""Pasted numbers that carry their names may come in any order. This module puts them in the convention's order."""

import re
from collections.abc import Sequence

from flightcam.classroom.convert.parse.numbers_in_text import Number, PastedText
from flightcam.conventions.words import GREEK, body_parts, body_ways
from flightcam.geometry.convention import Convention
from flightcam.geometry.frames import BODY

_GREEK_NAMES = {letter: name for name, letter in GREEK.items()}
# What people call the game's three rings.
_RING_SPELLINGS = (
    *((roll, "pitch", direction) for roll in ("roll", "bank") for direction in ("direction", "yaw", "heading")),
    ("r", "p", "y"),
)
_ANGLE_LABELS = {*"xyz", *_GREEK_NAMES, *GREEK, *(word for words in _RING_SPELLINGS for word in words)}
_QUATERNION_SPELLINGS = ("wxyz", "wijk", "rijk", ("real", "i", "j", "k"))
_ANGLE_FIRST = {"angle", "theta", "θ", "t", "angleaxis", "angleaxisd", "angleaxisf", "glrotatef", "glrotated"}


def in_labelled_order(form: str, pasted: PastedText, convention: Convention, notes: list[str]) -> list[Number] | None:
    """Return the numbers in the convention's order, and a matrix row by row.

    Returns None if the labels do not tell the order. Raises ValueError if they name something else.
    """
    numbers = pasted.numbers
    if form == "euler":
        return _angles_in_order(pasted, convention, notes)
    if form == "quaternion":
        return _quaternion_in_order(pasted, convention)
    if form == "axis-angle":
        angle_is_first = numbers[0].label in _ANGLE_FIRST or (numbers[0].unit and not numbers[3].unit)
        return [*numbers[1:], numbers[0]] if angle_is_first else None
    if form in ("matrix", "axes"):
        return _matrix_in_order(pasted, convention, notes)
    return _in_order(pasted, ["xyz"]) if len(numbers) == 3 else None


def _label_positions(words: list[str], spellings: Sequence[Sequence[str]]) -> list[int] | None:
    """Find the first spelling whose names each stand once among the words, and return each name's rank."""
    for spelling in spellings:
        names = list(spelling)
        found = [word for word in words if word in names]
        if sorted(found) == sorted(set(names)) == sorted(names):
            return [found.index(name) for name in names]
    return None


def _in_order(pasted: PastedText, spellings: Sequence[Sequence[str]]) -> list[Number] | None:
    """Sort the numbers by a spelling's names, which may stand before them, after them or all together."""
    places = _label_positions(pasted.words, spellings)
    return [pasted.numbers[place] for place in places] if places else None


def _quaternion_in_order(pasted: PastedText, convention: Convention) -> list[Number] | None:
    labels = [number.label for number in pasted.numbers]
    if set("ijk") < set(labels):  # the real part needs no name
        pasted = pasted._replace(words=[label if label in set("ijk") else "w" for label in labels])
    places = ["wxyz".index(part) for part in convention.quaternion_order]
    found = _in_order(pasted, [[spelling[place] for place in places] for spelling in _QUATERNION_SPELLINGS])
    if not found and set(labels) & set("ijk"):
        raise ValueError("it is not a plain sum w + xi + yj + zk; multiply it out first")
    if not found and set(labels) <= set("wxyz"):
        raise ValueError(f"the labels {', '.join(labels)} do not name the parts w, x, y and z once each")
    return found


def _angles_in_order(pasted: PastedText, convention: Convention, notes: list[str]) -> list[Number] | None:
    """Sort three angles by their names, symbols, initials or axes. Other programs' names earn a note."""
    turns = convention.as_typed(convention.turns)
    own_spellings = (
        [turn.name.lower() for turn in turns],
        [turn.symbol.lower() for turn in turns],
        [_GREEK_NAMES.get(turn.symbol, "") for turn in turns],
        [turn.name[0].lower() for turn in turns],
        [turn.axis for turn in turns],
    )
    found = _in_order(pasted, own_spellings)
    known = _ANGLE_LABELS.union(*own_spellings)
    labels = [word for word in pasted.words if word in known]
    if found or len(labels) < 3:
        return found

    found = _in_order(pasted, [convention.as_typed(spelling) for spelling in _RING_SPELLINGS])
    names = ", ".join(convention.typed)
    if not found or not convention.game_signs:
        raise ValueError(
            f"the labels {', '.join(labels)} do not name the angles of {convention.name} ({names}); "
            "give the --convention that they come from, or leave them out"
        )
    notes.append(
        f"The labels {', '.join(labels)} were matched to {convention.name}'s {names}, with its signs. "
        "If they come from elsewhere, give that --convention."
    )
    return found


def _matrix_in_order(pasted: PastedText, convention: Convention, notes: list[str]) -> list[Number] | None:
    """Sort a matrix by the names of its entries or its columns. A fourth column, such as an origin, is kept."""
    numbers = pasted.numbers
    if all(re.fullmatch(r"[mra]\d\d", number.label) for number in numbers):  # m01 is row 0, column 1
        return sorted(numbers, key=lambda number: number.label)
    if len(numbers) > 12:
        return None
    heads = [number.label for number in numbers[::3]]
    places = _label_positions(
        heads, ["xyz", body_ways(convention), [part.split()[-1] for part in body_parts(convention)]]
    )
    if not places and set(heads) <= {way.word for way in BODY.values()}:
        raise ValueError(
            f"the axes of {convention.name} are {', '.join(body_ways(convention))}, not {', '.join(heads)}"
        )
    if not places:
        return None
    notes.append("The groups of three are named as axes, so they were taken as the columns.")
    columns = [*places, *range(3, len(heads))]
    return [numbers[3 * column + row] for row in range(3) for column in columns]
