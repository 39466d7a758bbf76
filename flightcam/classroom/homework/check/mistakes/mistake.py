"""A mistake is one wrong way to write a function. This module also has the slips that several functions share."""

from collections.abc import Callable, Iterable
from math import degrees
from typing import Any, NamedTuple

from flightcam.classroom.convert.check.slips import Slip, Variant, variants
from flightcam.classroom.convert.parse.rotation_text import COUNTS, ParsedRotation
from flightcam.classroom.homework.reference import agree
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

MOST_SLIPS = 2  # in one function. More would seldom be the true story.

DEGREES = Slip(
    "degrees", "The angle is taken for degrees. It is in radians already, so it goes to sin, cos or tan as it is."
)
TO_DEGREES = Slip("degrees", "The angle is turned into degrees first, but sin, cos and tan take radians.")
ENTRYWISE = Slip("* for @", "It multiplies with `*`, which in numpy goes entry by entry. The matrix product is `@`.")
BY_COLUMNS = Slip(
    "stored by columns",
    "It is the transpose: it is stored by columns, as OpenGL keeps a matrix in memory. Return it as it stands on "
    "paper, row by row.",
)

# Each of these is the slips, if any, and the factor by which they change an angle.
UNITS = (((), 1.0), ((DEGREES,), 1 / degrees(1)), ((TO_DEGREES,), degrees(1)))


class Mistake(NamedTuple):
    """A Mistake has its slips, and a test of whether they would give a result from some arguments."""

    slips: tuple[Slip, ...]
    fits: Callable[[tuple[Any, ...], Array], bool]


def giving(slips: Iterable[Slip], function: Callable[..., Array]) -> Mistake:
    """Return the mistake whose results are those of a function."""
    return Mistake(tuple(slips), lambda arguments, got: agree(got, function(*arguments)))


def likeliest_first(mistakes: Iterable[Mistake]) -> list[Mistake]:
    """Sort mistakes by their number of slips. A whole other convention is the last resort."""
    few = [mistake for mistake in mistakes if len(mistake.slips) <= MOST_SLIPS]
    return sorted(few, key=lambda mistake: (not all(slip.words for slip in mistake.slips), len(mistake.slips)))


def euler_readings(convention: Convention, whose: str) -> list[Variant]:
    """Return the ways in which `convert --check` knows three angles to be misread.

    Each has the convention that is used by mistake, and as its values the factor by which each angle is changed.
    """
    [count] = COUNTS["euler"]
    return list(variants(ParsedRotation("euler", (1.0,) * count, convention), whose))
