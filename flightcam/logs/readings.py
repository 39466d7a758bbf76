"""The other ways in which a table's attitudes might have been meant."""

from collections.abc import Iterator
from itertools import permutations, product
from typing import NamedTuple

from flightcam.logs.claims import given_as
from flightcam.logs.hints import Answer, Hints
from flightcam.logs.layout import Layout
from flightcam.logs.vocabulary import ANGLES, UNITS
from flightcam.storage.table import Table

CONVENTIONS = ("aerospace", "ros", "flightcam", "unity", "unreal", "threejs", "godot")
_MOST_IN_FEET = 12
_BODIES = ["".join(axes) for lines in permutations(("FB", "RL", "UD")) for axes in product(*lines)]


class Other(NamedTuple):
    """A reading, and the roles whose columns it reverses."""

    answer: Answer
    reverses: tuple[str, ...] = ()
    rise: float = 1.0  # by which it multiplies the heights


def other_readings(table: Table, layout: Layout, hints: Hints) -> Iterator[Other]:
    """The simplest come first. Heights with no unit may be feet, under any of them."""
    others = list(_other_attitudes(table, layout, hints))
    yield from others
    if "altitude" in layout.position and not any(map(layout.unit_of, layout.position)):
        name = given_as(table, layout.found["altitude"].place)
        for (label, its_hints, words), reverses, _ in [_other(hints, ""), *others[:_MOST_IN_FEET]]:
            in_feet = " and ".join(filter(None, ("the heights are feet", words)))
            yield Other(Answer(label, its_hints.with_column("alt_ft", name), in_feet), reverses, UNITS["length"]["ft"])


def _other_attitudes(table: Table, layout: Layout, hints: Hints) -> Iterator[Other]:
    if layout.angles and hints.use != "quaternion":
        yield _other(hints._replace(signs="matrix"), "nose down and left bank are positive")
        yield _other(hints._replace(signs="aviation"), "nose up and right bank are positive")
        for role in ANGLES if layout.angles == ANGLES else ():
            yield _reversing(table, layout, hints, role)
        for unit, words in (("rad", "radians"), ("deg", "degrees")):
            yield _other(hints._replace(angle_unit=unit), f"the angles are {words}")
            yield _other(hints._replace(angle_unit=unit, signs="matrix"), f"they are {words}, with nose down positive")
    elif not layout.quaternion[0].endswith("w"):
        yield _other(hints._replace(quaternion_order="wxyz"), "w comes first")
        yield _other(hints._replace(quaternion_order="xyzw"), "w comes last")

    if not hints.inverse:
        yield _other(hints._replace(inverse=True), "it takes the world to the body")
    bare = hints._replace(signs=None, frame=None, body=None)
    for inverse, name in product((False, True), CONVENTIONS):
        words = f"it is in the convention {name}" + ", from the world to the body" * inverse
        yield _other(bare._replace(convention=name, inverse=inverse), words)
    for inverse, name, body in product((False, True), CONVENTIONS[:2], _BODIES):
        yield _other(bare._replace(convention=name, body=body, inverse=inverse), f"its sensor is mounted as {body}")


def _other(hints: Hints, words: str) -> Other:
    return Other(Answer("As its track suggests", hints, words))


def _reversing(table: Table, layout: Layout, hints: Hints, role: str) -> Other:
    claim = layout.found[role]
    word = next((word for word, _ in hints.columns if word.startswith(claim.meaning.word)), claim.meaning.word)
    name = "-" * (claim.factor > 0) + given_as(table, claim.place)
    return _other(hints.with_column(word, name), f"{claim.name} counts the other way")._replace(reverses=(role,))
