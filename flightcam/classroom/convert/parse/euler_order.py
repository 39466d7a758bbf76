"""This module reads the order that a program writes beside its angles, as in 'ZYX', and finds its convention.

The same letters mean moving axes to three.js and Godot, and fixed axes to Blender. SciPy tells the two apart by
letter case.
"""

import re

from flightcam.classroom.convert.parse.printouts import Printout
from flightcam.conventions.files import load_convention, shipped
from flightcam.conventions.words import fixed_or_moving, told_sequence
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import ORDERS

QUOTED_ORDER = r"""['"]([xyz]{3}|[XYZ]{3})['"]"""
_WITH_A_CHOICE_OF_ORDER = ("threejs", "godot", "blender")


def convention_of_angles(
    text: str, printout: Printout | None, convention: Convention, is_chosen: bool, notes: list[str]
) -> tuple[Convention, Convention]:
    """Return the convention that a text's angles are read in, and the one whose order they are written in.

    `is_chosen` says that the user named `convention`. If not, a program's printout brings its own.
    Raises ValueError if the text's order contradicts the convention.
    """
    quoted = re.search(QUOTED_ORDER, text)
    program = printout.convention if printout else convention.name.partition(":")[0]
    own = _with_order(program, quoted[1]) if quoted else None
    if printout and not is_chosen:
        own = own or shipped(program)
        notes.append(f"No --convention was given, so {own.name} was taken.")
        return own, own
    if not quoted:
        return convention, convention

    order = quoted[1]
    if own and own.name == convention.name:
        return own, own
    if own and _factors(own) == _factors(convention):
        return convention, own
    if own:
        raise ValueError(f"{_contradiction(order, convention)}; give --convention {own.name}")
    if order.lower() != told_sequence(convention).replace("-", "") or (order.isupper() and not is_chosen):
        raise ValueError(
            f"{_contradiction(order, convention)}; give the --convention that it comes from: threejs (moving axes), "
            f"blender (fixed axes) or scipy:{order}"
        )
    if order.isupper() != convention.moving:
        notes.append(
            f"The order '{order}' was taken as {convention.name}'s, about {fixed_or_moving(convention)} axes. "
            f"SciPy means the other kind by it: for that, give --convention scipy:{order}."
        )
    return convention, convention


def _with_order(program: str, order: str) -> Convention | None:
    """Return a program's convention with its turns in this order, or None if it has no such order."""
    if program == "scipy":
        return load_convention("scipy:" + order)
    if program not in _WITH_A_CHOICE_OF_ORDER or order.lower() not in ORDERS:
        return None
    usual = shipped(program)
    about_fixed_axes = order.lower()[::-1] if usual.moving else order.lower()
    return usual.reordered(about_fixed_axes)


def _factors(convention: Convention) -> list[tuple[str, int]]:
    return [(turn.axis, turn.sign) for turn in convention.turns]


def _contradiction(order: str, convention: Convention) -> str:
    own_order = f"{told_sequence(convention)} about {fixed_or_moving(convention)} axes"
    return f"the order '{order}' is not that of {convention.name} ({own_order})"
