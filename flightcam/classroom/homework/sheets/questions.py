"""This module sets the eight questions of a sheet, in any convention, with numbers that can be done by hand.

Students' answers files hold only a sheet's number. So the questions that a number gives must never change.
"""

from dataclasses import replace
from functools import cache
from itertools import product
from math import atan2, degrees, radians
from typing import Literal, NamedTuple, TypeVar

import numpy as np

from flightcam.classroom.convert.check.comparison import direction_of
from flightcam.classroom.convert.parse.rotation_text import ParsedRotation
from flightcam.conventions.words import sense
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.notation import short
from flightcam.geometry.sequences import Triple
from flightcam.seeded_random import uniform

T = TypeVar("T")
Kind = Literal["direction", "other angles", "angles from axes", "gimbal lock", "turn about an axis", "single angle"]

QUESTION_COUNT = 8
DRAWN_QUESTION = 5  # whose attitude the figure shows
_EXACT_SINES = (30, 45, 60, -30, -45, -60)  # in degrees, as all angles here are until they are used
_OBTUSE = (120, 135, 150, -120, -135, -150)
_SIMPLE_COSINES = (60, 90, 120, -60, -90, -120)
_TENS = (10, 20, 30, 40, 50, 60, 70, 80, -10, -20, -30, -40, -50, -60, -70, -80)
_THREE_FOUR_FIVE = (degrees(atan2(3, 4)), degrees(atan2(4, 3)))
_CLEARLY_APART = 0.1  # two directions differ by at least this much in some coordinate, or else hardly at all


class SheetQuestion(NamedTuple):
    """A SheetQuestion has its words, the rotation that it is about, and the part of that rotation which it asks for."""

    kind: Kind
    text: str
    given: ParsedRotation
    asks_for: str  # as `convert --check` names it: "angles", "angle", "nose", "x axis" and so on

    @property
    def matrix(self) -> Array:
        """Return the rotation's matrix, in the convention's own axes."""
        return self.given.convention.from_orientation(self.given.orientation(inverse=False))


class _Chooser:
    """A _Chooser makes one sheet's random choices, one after another."""

    def __init__(self, sheet: int) -> None:
        self._shares = iter(uniform(64, sheet).tolist())

    def choose(self, choices: tuple[T, ...]) -> T:
        return choices[int(next(self._shares) * len(choices))]


def questions_of(sheet: int, convention: Convention) -> list[SheetQuestion]:
    """Return the questions of the sheet that has this number."""
    random = _Chooser(sheet)
    return [
        _where_the_nose_points(random, convention),
        *_two_turns_in_both_orders(random, convention),
        _other_angles(random, convention),
        _angles_from_axes(random, convention),
        _gimbal_lock(random, convention),
        _turn_about_an_axis(random, convention),
        _single_angle(random, convention),
    ]


def _where_the_nose_points(random: _Chooser, convention: Convention) -> SheetQuestion:
    angles = random.choose(_revealing_angles(convention))
    text = f"The angles are {_named(angles, convention)}. Where does the nose point?"
    return SheetQuestion("direction", text, _euler(angles, convention), "nose")


def _two_turns_in_both_orders(random: _Chooser, convention: Convention) -> list[SheetQuestion]:
    first_angle, second_angle, part = random.choose(_pairs_whose_order_shows(convention))
    inner, middle, _ = convention.turns
    first = f"{short(first_angle)}° about {inner.axis}"
    second = f"{short(second_angle)}° about {middle.axis}"
    ask = f"Where does the {part} point?"
    return [
        SheetQuestion(
            "direction",
            f"From figure A, the aircraft turns {first} and then {second}, both the world's axes. {ask}",
            _euler((first_angle, second_angle, 0), convention),
            part,
        ),
        SheetQuestion(
            "direction",
            f"From figure A, it makes the same turns in the other order: {second} and then {first}. {ask}",
            _euler((second_angle, first_angle, 0), _first_two_swapped(convention)),
            part,
        ),
    ]


def _other_angles(random: _Chooser, convention: Convention) -> SheetQuestion:
    inner, middle, outer = (random.choose(_TENS) for _ in range(3))
    angles = (inner, abs(middle) if convention.repeats_an_axis else middle, outer)
    text = (
        f"Which other three angles give the same attitude as {_named(angles, convention)}? Adding 360° does not count."
    )
    return SheetQuestion("other angles", text, _euler(angles, convention), "angles")


def _angles_from_axes(random: _Chooser, convention: Convention) -> SheetQuestion:
    sign = random.choose((1,) if convention.repeats_an_axis else (1, -1))
    angles = (random.choose((0, 90, -90)), sign * random.choose(_THREE_FOUR_FIVE), random.choose((90, -90, 180)))
    m = convention.matrix(np.radians(angles).tolist()).round(12)
    wing, nose = (written_vector(direction_of(part, m, convention)) for part in ("right wing", "nose"))
    text = f"In figure B, the right wing points along {wing} and the nose along {nose}. What are the angles?"
    return SheetQuestion(
        "angles from axes", text, ParsedRotation("matrix", tuple(m.ravel().tolist()), convention), "angles"
    )


def _gimbal_lock(random: _Chooser, convention: Convention) -> SheetQuestion:
    pole = random.choose((0, 180) if convention.repeats_an_axis else (90, -90))
    angles = (5 + random.choose(_TENS), pole, random.choose(_TENS))
    inner, _, _ = convention.turns
    text = f"Write the attitude {_named(angles, convention)} with {inner.name} = 0°. What are the three angles then?"
    return SheetQuestion("gimbal lock", text, _euler(angles, convention), "angles")


def _turn_about_an_axis(random: _Chooser, convention: Convention) -> SheetQuestion:
    axis = [random.choose((1.0, -1.0)) for _ in range(3)]
    moved = random.choose(("x axis", "y axis", "z axis"))
    text = (
        f"A turn of 120° about {written_vector(np.array(axis))} is {sense(convention, 1)}, seen from the tip of that "
        f"axis. Where does it take the {moved}?"
    )
    given = ParsedRotation("axis-angle", (*axis, radians(120)), convention, in_radians=False)
    return SheetQuestion("turn about an axis", text, given, moved)


def _single_angle(random: _Chooser, convention: Convention) -> SheetQuestion:
    angles = (0, random.choose(_SIMPLE_COSINES), random.choose(_SIMPLE_COSINES))
    text = f"The angles are {_named(angles, convention)}. One turn about an axis does the same. By how many degrees?"
    return SheetQuestion("single angle", text, _euler(angles, convention), "angle")


# A question is worth asking only if a slip changes its answer.


@cache
def _revealing_angles(convention: Convention) -> tuple[Triple, ...]:
    """Return the angles, one of them 0, for which a wrong sign or a wrong order moves the nose."""
    pairs = list(product(_EXACT_SINES, _EXACT_SINES + _OBTUSE))
    choices = [(0, middle, outer) for middle, outer in pairs] + [(inner, middle, 0) for middle, inner in pairs]
    return tuple(angles for angles in choices if _slips_show(angles, "nose", convention))


@cache
def _pairs_whose_order_shows(convention: Convention) -> tuple[tuple[int, int, str], ...]:
    """Return angles for the first two turns, and a part of the aircraft that their signs and their order all move."""
    choices = product((90, -90), _EXACT_SINES + _OBTUSE, ("right wing", "nose", "top"))
    return tuple(
        (first, second, part) for first, second, part in choices if _slips_show((first, second, 0), part, convention)
    )


def _slips_show(angles: Triple, part: str, convention: Convention) -> bool:
    """Say whether a part points elsewhere when either of two turns has the other sign, or when they change places."""
    first, second = (turn.matrix(radians(angle)) for turn, angle in zip(convention.turns, angles, strict=True) if angle)
    start = direction_of(part, np.eye(3), convention)
    slipped = (second @ first.T, second.T @ first, first @ second)
    return all(np.abs((m - second @ first) @ start).max() > _CLEARLY_APART for m in slipped)


def _first_two_swapped(convention: Convention) -> Convention:
    inner, middle, outer = convention.turns
    return replace(convention, turns=(middle, inner, outer))


def _euler(angles: Triple, convention: Convention) -> ParsedRotation:
    """Return the rotation of three angles, which are in degrees and in the order that they act."""
    return ParsedRotation("euler", tuple(map(radians, convention.as_typed(angles))), convention, in_radians=False)


def _named(angles: Triple, convention: Convention) -> str:
    typed = zip(convention.typed, convention.as_typed(angles), strict=True)
    return ", ".join(f"{name} = {short(angle)}°" for name, angle in typed)


def written_vector(vector: Array) -> str:
    """Write a vector to three decimals with no trailing zeros, as in (0.866, 0, −0.5)."""
    return f"({', '.join(map(written_number, vector.tolist()))})"


def written_number(value: float) -> str:
    rounded = round(value + 1e-9, 3)  # The 1e-9 keeps a last bit from deciding how 0.0625 rounds.
    return f"{rounded:zg}".replace("-", "−")
