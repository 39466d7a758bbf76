"""This module fills in the words that a lesson's text leaves to the convention, such as {pitch.effect}.

docs/lessons.md lists them.
"""

import re
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.gimbal_rings import rings_of
from flightcam.classroom.parameters import ANGLES
from flightcam.classroom.scenes.shared_drawing import INNER
from flightcam.classroom.third_axis import with_third_axis
from flightcam.conventions import words
from flightcam.geometry import frames
from flightcam.geometry.convention import Convention

PLACEHOLDER = r"\{(\w+\.\w+)\}"
_COLUMNS = ("first", "middle", "last")
_ROWS = ("top", "middle", "bottom")


def filled(text: str, convention: Convention, say: Callable[[str], str] = str) -> str:
    """Replace each placeholder with its phrase, translated by `say`.

    A capital, as in {Pitch.name}, starts a sentence.
    """
    known = phrases(convention)

    def replacement(found: re.Match[str]) -> str:
        key = found[1]
        if key.lower() not in known:
            return found[0]
        phrase = say(known[key.lower()])
        return phrase[:1].upper() + phrase[1:] if key[0].isupper() else phrase

    return re.sub(PLACEHOLDER, replacement, text)


@lru_cache(maxsize=16)
def phrases(convention: Convention) -> dict[str, str]:
    found = (
        _of_the_whole(convention) | _of_the_lock(convention) | _of_the_third_axis(convention) | _of_the_view(convention)
    )
    for place, parameter in enumerate(ANGLES):
        found |= {f"{parameter}.{key}": phrase for key, phrase in _of_a_turn(convention, place).items()}
    return found


def _of_the_whole(convention: Convention) -> dict[str, str]:
    x_way, y_way, z_way = words.world_ways(convention)
    x_part, y_part, z_part = words.body_parts(convention)
    _, middle, _ = (turn.symbol for turn in convention.turns)
    return {
        "convention.name": convention.name,
        "convention.sequence": words.told_sequence(convention),
        "convention.product": words.product_name(convention.sequence),
        "convention.assumes": convention.assumes,
        "convention.hand": words.hand(convention),
        "convention.thumb": "right thumb" if convention.handedness > 0 else "left thumb",
        "convention.sense": words.sense(convention, 1),
        "convention.about_x": _angle_about_x(convention),
        "convention.world": f"x points {x_way}, y {y_way} and z {z_way}",
        "convention.body": f"the {x_part} X, the {y_part} Y and the {z_part} Z",
        "convention.quaternion": ", ".join(convention.quaternion_order),
        "convention.mirrored": f"−{middle}" if convention.repeats_an_axis else f"half a turn minus {middle}",
    }


def _angle_about_x(convention: Convention) -> str:
    """Say which of the convention's angles makes Rodrigues' turn by t about x."""
    for turn in convention.turns:
        if turn.axis == "x":
            return f"the turn with {words.angle_name(turn.name)} = {'t' if turn.sign > 0 else '−t'}"
    return "a turn that none of the three angles makes alone"


def _of_the_view(convention: Convention) -> dict[str, str]:
    """Describe the view matrix."""
    right, up, back = words.eye_rows(convention)
    if convention.body == "RUB":
        note = "The camera's axes are the eye's, so this is the plain inverse of its pose."
    elif convention.handedness < 0:
        note = "The world is left-handed and the eye is not, so the determinant is −1."
    else:
        note = ""
    return {"view.rows": f"{right}, {up} and {back}", "view.note": note}


def _of_the_lock(convention: Convention) -> dict[str, str]:
    """Describe the lock that the lessons go to, which is the one that is nose up in the game's own angles."""
    inner, middle, outer = convention.turns
    angle = rings_of(convention).lock_angle
    here, there = ("+", "−") if convention.lock_sign(angle) > 0 else ("−", "+")
    return {
        "lock.angles": f"{middle.symbol} = 0° or 180°" if convention.repeats_an_axis else f"{middle.symbol} = ±90°",
        "lock.attitude": _locked_attitude(convention, angle),
        "lock.total": f"{outer.symbol} {here} {inner.symbol}",
        "lock.other_total": f"{outer.symbol} {there} {inner.symbol}",
    }


def _locked_attitude(convention: Convention, middle_angle: float) -> str:
    """Say where the part of the aircraft that lies along the inner ring's pins points at this middle angle."""
    inner, _, _ = convention.turns
    along_pins = np.abs(convention.body_axes["xyz".index(inner.axis)])  # the right wing, the nose or the top
    part = words.BODY_PARTS[frames.letter_of(along_pins, frames.BODY)]
    letter = frames.letter_of(convention.orientation((0, middle_angle, 0)) @ along_pins, frames.WORLD)
    if (part, letter) == ("top", "U"):
        return "the aircraft flies level"
    return f"the {part} points {'straight ' if letter in 'UD' else ''}{frames.WORLD[letter].word}"


def _of_the_third_axis(convention: Convention) -> dict[str, str]:
    """Describe the single turn that the part "third" of the scene "axes" shows."""
    single = _of_a_single_turn(with_third_axis(convention), INNER)
    found = {f"third.{key}": single[key] for key in ("name", "axis", "sense", "effect", "part", "column")}
    found["third.note"] = ""
    if convention.repeats_an_axis:
        sequence = words.told_sequence(convention)
        found["third.note"] = f"This turn is not one of the three angles, since {sequence} has no {single['axis']}."
    return found


def _of_a_turn(convention: Convention, place: int) -> dict[str, str]:
    """Describe one of the convention's turns: alone, and as it appears in the product of all three."""
    cells = symbolic_matrices.product(convention.turns)
    entries = symbolic_matrices.formulas(convention)[place].entries
    held = [
        f"{symbolic_matrices.Entry(row, column).name} is {symbolic_matrices.spelt_out(cells[row][column])}"
        for row, column, _ in entries
    ]
    return _of_a_single_turn(convention, place) | {"entries": " and ".join(held)}


def _of_a_single_turn(convention: Convention, place: int) -> dict[str, str]:
    turn = convention.turns[place]
    axis = "xyz".index(turn.axis)
    return {
        "name": words.angle_name(turn.name),
        "symbol": turn.symbol,
        "axis": turn.axis,
        "sense": words.sense(convention, turn.sign),
        "effect": _effect(convention, place),
        "part": words.body_parts(convention)[axis],
        "column": _COLUMNS[axis],
        "row": _ROWS[axis],
        "factor": words.factor_name(convention, turn),
    }


def _effect(convention: Convention, place: int) -> str:
    """Say what a small positive angle does from zero: to the nose, or to the right wing if the nose stays still."""
    axis = convention.clockwise_axes[place]
    wing, nose, _ = convention.at_zero.T
    part, tip = ("right wing", wing) if axis @ nose else ("nose", nose)
    moves = np.cross(tip, axis)
    letter = frames.letter_of(moves, frames.WORLD)
    if letter in "UD":
        return f"{'lifts' if letter == 'U' else 'lowers'} the {part}"
    if convention.zero_heading is not None:
        return f"turns the nose to the {'right' if moves @ wing > 0 else 'left'}"
    return f"turns the {part} toward the {frames.WORLD[letter].word}"
