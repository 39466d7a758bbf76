"""This module gives the turn about the axis that neither the middle ring nor the outer one uses.

In most conventions that is the inner ring's turn. But z-x-z and its like have no angle about their third axis, so
a lesson that teaches x, y and z needs a turn of its own there.
"""

from dataclasses import replace
from functools import lru_cache

from flightcam.geometry.convention import Convention, Turn

SPARE_SYMBOLS = "tuvwabc"  # more than the three names and three symbols of a convention can take


@lru_cache(maxsize=16)
def with_third_axis(convention: Convention) -> Convention:
    """Return the convention with its inner turn about the third axis, so that it has one turn about each axis."""
    if not convention.repeats_an_axis:
        return convention
    inner, middle, outer = convention.turns
    [axis] = set("xyz") - {middle.axis, outer.axis}
    taken = {word for turn in convention.turns for word in (turn.name, turn.symbol)}
    symbol = next(letter for letter in SPARE_SYMBOLS if letter not in taken)
    third = Turn(name=symbol, symbol=symbol, axis=axis, sign=inner.sign)
    typed = tuple(third.name if name == inner.name else name for name in convention.typed)
    return replace(convention, turns=(third, middle, outer), typed=typed)
