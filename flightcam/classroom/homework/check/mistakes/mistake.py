"""A mistake is one wrong way to write a function. This module also has the slips that several functions share."""

from collections.abc import Callable, Iterable
from math import degrees
from typing import Any, NamedTuple

from flightcam.classroom.convert.check.slips import Slip, Variant, variants
from flightcam.classroom.convert.parse.rotation_text import ParsedRotation
from flightcam.classroom.homework.reference import agree
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

MOST_SLIPS = 2  # in one function. More would seldom be the true story.

DEGREES = Slip(
    "degrees", "It treats the angle as degrees. It is in radians already, so give it to sin, cos or tan as it is."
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


def mistake_from_function(slips: Iterable[Slip], function: Callable[..., Array]) -> Mistake:
    """Return the mistake whose results are those of a function."""
    return Mistake(tuple(slips), lambda arguments, got: agree(got, function(*arguments)))


def likeliest_first(mistakes: Iterable[Mistake]) -> list[Mistake]:
    """Sort mistakes by their number of slips. A whole other convention is the last resort."""
    likely = [mistake for mistake in mistakes if len(mistake.slips) <= (MOST_SLIPS if _is_plain(mistake) else 1)]
    return sorted(likely, key=lambda mistake: (not _is_plain(mistake), len(mistake.slips)))


def _is_plain(mistake: Mistake) -> bool:
    """Say whether no slip is another convention. One that fits only with a second slip does so by chance."""
    return all(slip.words for slip in mistake.slips)


def euler_readings(convention: Convention, are_returned: bool) -> list[Variant]:
    """Return the ways in which `convert --check` knows three angles to be misread, as arguments or as a result.

    Each has the convention that is used by mistake, and as its values the factor by which each angle is changed.
    """
    return list(variants(ParsedRotation("euler", (1.0, 1.0, 1.0), convention), "Your" if are_returned else "The"))
