"""This module makes students' slips on purpose, both in reading a problem and in writing its answer."""

from collections.abc import Iterator
from dataclasses import replace
from math import degrees, radians
from typing import Any, NamedTuple

from flightcam.classroom.convert.parse.rotation_text import ParsedRotation
from flightcam.classroom.convert.parse.units import ANGLE_PLACES
from flightcam.conventions import words
from flightcam.conventions.files import SCIPY_SEQUENCES, SHIPPED, load_convention


class Slip(NamedTuple):
    """A Slip has a short name, and a sentence that explains it.

    If the slip is another convention, it has only a name.
    """

    name: str
    words: str = ""


class Variant(NamedTuple):
    """A Variant is a problem or an answer as a student may have meant it, with the slips that this implies."""

    given: ParsedRotation
    slips: tuple[Slip, ...] = ()


def _with_slip(numbers: ParsedRotation, name: str, words: str = "", **changes: Any) -> Variant:
    """Return the numbers as they are changed by one slip."""
    return Variant(numbers.but(**changes), (Slip(name, words),))


def variants(numbers: ParsedRotation, whose: str) -> Iterator[Variant]:
    """Yield the numbers as they stand, and under each slip. `whose` is "The given" or "Your"."""
    meanings = [Variant(numbers), *_other_rules(numbers, whose), *_other_conventions(numbers)]
    yield from meanings
    for meaning in meanings:
        for given, slips in _other_units(meaning.given, whose):
            yield Variant(given, (*meaning.slips, *slips))


def _other_rules(numbers: ParsedRotation, whose: str) -> Iterator[Variant]:
    """Yield the numbers with one rule of their convention changed: an order or a sign."""
    convention = numbers.convention
    if numbers.form == "euler":
        yield from _other_turns(numbers, whose)
    elif numbers.form == "quaternion":
        mistaken = convention.with_w_at_the_other_end()
        order = mistaken.quaternion_order
        name = f"{order} for {convention.quaternion_order}"
        sentence = f"{whose} quaternion is taken as {', '.join(order)}; {convention.name} has w at the other end."
        yield _with_slip(numbers, name, sentence, convention=mistaken)
    elif numbers.form in ANGLE_PLACES:
        places = ANGLE_PLACES[numbers.form]
        values = tuple(-value if place in places else value for place, value in enumerate(numbers.values))
        sense = words.sense(convention, -1)
        yield _with_slip(numbers, sense, f"{whose} angle is counted {sense}.", values=values)


def _other_turns(numbers: ParsedRotation, whose: str) -> Iterator[Variant]:
    convention = numbers.convention
    inner, middle, outer = convention.turns
    backwards = [words.factor_name(convention, turn) for turn in convention.turns]
    sentence = (
        f"{whose} angles are multiplied with the order reversed: {' '.join(backwards)} "
        f"for {' '.join(reversed(backwards))}. Fixed axes have been taken for moving ones, or moving for fixed."
    )
    yield _with_slip(numbers, "order reversed", sentence, convention=replace(convention, turns=(outer, middle, inner)))

    listed = convention.typed[::-1]
    sentence = f"{whose} angles are listed with the order reversed: {', '.join(listed)}."
    yield _with_slip(numbers, "listed in reverse", sentence, convention=replace(convention, typed=listed))

    senses = {words.sense(convention, -turn.sign) for turn in convention.turns}
    sense = senses.pop() if len(senses) == 1 else "the other way"
    sentence = f"{whose} angles are counted {sense}, so each has the wrong sign."
    yield _with_slip(numbers, sense, sentence, values=tuple(-value for value in numbers.values))

    for place, name in enumerate(convention.typed):
        values = tuple(-value if here == place else value for here, value in enumerate(numbers.values))
        yield _with_slip(numbers, f"sign of {name}", f"{whose} {name} has the wrong sign.", values=values)


def _other_conventions(numbers: ParsedRotation) -> Iterator[Variant]:
    """Yield the numbers as each other shipped convention would read them.

    SciPy's sequences differ only in their angles, so one of them stands for all in the other forms.
    """
    names = list(SHIPPED)
    if numbers.form == "euler":
        names.remove("scipy")
        names += ["scipy:" + sequence for sequence in SCIPY_SEQUENCES]
    for name in names:
        other = load_convention(name)
        if other != numbers.convention:
            yield _with_slip(numbers, name, convention=other)


def _other_units(numbers: ParsedRotation, whose: str) -> Iterator[Variant]:
    places = ANGLE_PLACES.get(numbers.form)
    if not places:
        return
    unit, meant = ("degrees", "radians") if numbers.in_radians else ("radians", "degrees")
    scale = radians(1) if numbers.in_radians else degrees(1)
    values = tuple(scale * value if place in places else value for place, value in enumerate(numbers.values))
    verb = "are in" if whose == "Your" else "are taken as"
    sentence = f"{whose} angles {verb} {unit}, where {meant} are meant."
    yield _with_slip(numbers, unit, sentence, values=values, angle_last_place=scale * numbers.angle_last_place)
