"""The slips that students make, each made on purpose: in reading a problem, or in writing its answer."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import degrees, radians
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from flightcam.classroom.conversion.given import ANGLE_PLACES, answer_form, rotation_part
from flightcam.conventions import words
from flightcam.conventions.files import SCIPY_SEQUENCES, SHIPPED, load_convention
from flightcam.geometry.checks import as_array, as_floats
from flightcam.geometry.convention import Convention


class Slip(NamedTuple):
    """A short name for a slip, and a sentence that explains it. Another convention goes by its own name."""

    name: str
    words: str = ""


@dataclass(frozen=True)
class Numbers:
    """A rotation in one form, and the convention that it is meant in. Angles are radians."""

    form: str
    values: tuple[float, ...]
    convention: Convention
    in_radians: bool  # how its angles were written
    last_place: float  # that its numbers were typed to, in the unit of `values`; 0 if they are exact
    slips: tuple[Slip, ...] = ()  # that were made to get it

    def after(self, name: str, words: str = "", **changes: Any) -> "Numbers":
        """The same, with one more slip."""
        return replace(self, slips=(*self.slips, Slip(name, words)), **changes)


def numbers_of(values: ArrayLike, name: str, convention: Convention) -> Numbers:
    """From an array of three angles, a quaternion or a matrix. `name` is what a ValueError calls it."""
    flat = as_floats(values, name).ravel()
    numbers = tuple(as_array(flat, flat.shape, name).tolist())
    form = answer_form(len(numbers))
    if form == "matrix":
        numbers = rotation_part(numbers, notes=[])
    return Numbers(form, numbers, convention, in_radians=True, last_place=_last_place(numbers))


def _last_place(values: tuple[float, ...]) -> float:
    """0.01 for numbers that seem to have been rounded to two decimals, and 0 for those with more than three."""
    for decimals in range(4):
        if all(value == round(value, decimals) for value in values):
            return 10.0**-decimals
    return 0.0


def variants(numbers: Numbers, whose: str) -> Iterator[Numbers]:
    """The numbers as they stand, and under each slip. `whose` is "The given" or "Your"."""
    meanings = [numbers, *_other_rules(numbers, whose), *_other_conventions(numbers)]
    yield from meanings
    for meaning in meanings:
        yield from _other_units(meaning, whose)


def _other_rules(numbers: Numbers, whose: str) -> Iterator[Numbers]:
    """With one part of the convention changed."""
    convention = numbers.convention
    if numbers.form == "euler":
        yield from _other_turns(numbers, whose)
    elif numbers.form == "quaternion":
        mistaken = convention.with_w_at_the_other_end()
        order = mistaken.quaternion_order
        name = f"{order} for {convention.quaternion_order}"
        sentence = f"{whose} quaternion is taken as {', '.join(order)}; {convention.name} has w at the other end."
        yield numbers.after(name, sentence, convention=mistaken)
    elif numbers.form != "matrix":
        places = ANGLE_PLACES[numbers.form]
        values = tuple(-value if place in places else value for place, value in enumerate(numbers.values))
        sense = words.sense(convention, -1)
        yield numbers.after(sense, f"{whose} angle is counted {sense}.", values=values)


def _other_turns(numbers: Numbers, whose: str) -> Iterator[Numbers]:
    convention = numbers.convention
    inner, middle, outer = convention.turns
    backwards = [words.factor_name(convention, turn) for turn in convention.turns]
    sentence = (
        f"{whose} angles are multiplied with the order reversed: {' '.join(backwards)} "
        f"for {' '.join(reversed(backwards))}. Fixed axes have been taken for moving ones, or moving for fixed."
    )
    yield numbers.after("order reversed", sentence, convention=replace(convention, turns=(outer, middle, inner)))

    listed = convention.typed[::-1]
    sentence = f"{whose} angles are listed with the order reversed: {', '.join(listed)}."
    yield numbers.after("listed in reverse", sentence, convention=replace(convention, typed=listed))

    senses = {words.sense(convention, -turn.sign) for turn in convention.turns}
    sense = senses.pop() if len(senses) == 1 else "the other way"
    sentence = f"{whose} angles are counted {sense}, so each has the wrong sign."
    yield numbers.after(sense, sentence, values=tuple(-value for value in numbers.values))

    for place, name in enumerate(convention.typed):
        values = tuple(-value if here == place else value for here, value in enumerate(numbers.values))
        yield numbers.after(f"sign of {name}", f"{whose} {name} has the wrong sign.", values=values)


def _other_conventions(numbers: Numbers) -> Iterator[Numbers]:
    """SciPy's sequences differ only in their angles, so one of them stands for all in the other forms."""
    names = list(SHIPPED)
    if numbers.form == "euler":
        names.remove("scipy")
        names += ["scipy:" + sequence for sequence in SCIPY_SEQUENCES]
    for name in names:
        other = load_convention(name)
        if other != numbers.convention:
            yield numbers.after(name, convention=other)


def _other_units(numbers: Numbers, whose: str) -> Iterator[Numbers]:
    places = ANGLE_PLACES.get(numbers.form)
    if not places:
        return
    unit, meant = ("degrees", "radians") if numbers.in_radians else ("radians", "degrees")
    scale = radians(1) if numbers.in_radians else degrees(1)
    values = tuple(scale * value if place in places else value for place, value in enumerate(numbers.values))
    sentence = f"{whose} angles are taken as {unit}, where {meant} are meant."
    yield numbers.after(unit, sentence, values=values, last_place=scale * numbers.last_place)
