"""This scene recovers three angles from an aircraft's three axes."""

from collections.abc import Sequence
from math import acos, asin, atan2

import numpy as np

from flightcam.classroom import symbolic_matrices
from flightcam.classroom.parameters import ANGLES, RING_OF
from flightcam.classroom.scenes.scene import Moment, Scene
from flightcam.classroom.scenes.shared_drawing import (
    AS_THEY_ACT,
    BODY_AXIS_LENGTH,
    TurnSequence,
    add_body_axes,
    angle_between,
    note,
    reading,
    turn_ink,
    turn_sequence,
    world_pane,
)
from flightcam.figures.board import Row, Text, numbers
from flightcam.figures.inks import AXIS_INKS
from flightcam.figures.page import Figure
from flightcam.figures.pane import Aircraft, Pane
from flightcam.geometry.axis_angle import matrix_from_axis_angle
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.notation import fixed
from flightcam.geometry.sequences import Triple


def textbook_angles(convention: Convention, m: Array) -> Triple:
    """Return the angles by the textbook's formulas. Those fail near the lock, so the library does not use them."""
    inner, middle, outer = (
        [entry.value(m) for entry in formula.entries] for formula in symbolic_matrices.formulas(convention)
    )
    alone = max(-1.0, min(1.0, *middle))  # rounding can take it just past ±1
    return atan2(*inner), acos(alone) if convention.repeats_an_axis else asin(alone), atan2(*outer)


def with_rounding_noise(m: Array) -> Array:
    """Return the same rotation after a turn there and back, which leaves errors in the last digits."""
    detour = matrix_from_axis_angle((1, 2, 3), 1.0)
    return detour.T @ (detour @ m)


def build(moment: Moment) -> Figure:
    """Show an aircraft's axes, their matrix, and the formulas that the step lists. The last one is worked out."""
    if "both" in moment.show:
        return _both_solutions(moment)
    convention = moment.convention
    pane = world_pane(convention)
    add_body_axes(pane, convention, moment.orientation)
    places = [RING_OF[name] for name in moment.show if name in ANGLES]
    board = [_matrix_row(moment, places)]
    if "noise" in moment.show:
        noisy = with_rounding_noise(moment.matrix)
        textbook = textbook_angles(convention, noisy)
        # The noise differs from one processor to another, so the camera must not depend on this ghost.
        pane.aircraft.append(Aircraft(convention.orientation(textbook), ghost=True, framed=False))
        board += _show_formulas(pane, places, moment, textbook)
        board += _error_rows(convention, textbook, noisy)
    else:
        board += _show_formulas(pane, places, moment, convention.angles(moment.matrix))
    return Figure([pane], tuple(board))


def _both_solutions(moment: Moment) -> Figure:
    """Show two aircraft that reach one orientation by different angles."""
    first, second = (_sequence_of(angles, moment) for angles in moment.convention.solutions(moment.matrix))
    apart = angle_between(moment, first.matrix, second.matrix)
    return Figure([first.pane, second.pane], board=(apart,), wide=True)


def _sequence_of(angles: Triple, moment: Moment) -> TurnSequence:
    convention = moment.convention
    named = [f"{turn.symbol} {moment.angle(angle)}" for turn, angle in zip(convention.turns, angles, strict=True)]
    return turn_sequence(
        convention, angles, AS_THEY_ACT, moment.values["turns"], ",  ".join(convention.as_typed(named))
    )


def _matrix_row(moment: Moment, places: list[int]) -> Row:
    """Write the matrix, with the entries of the last formula picked out."""
    entries = symbolic_matrices.formulas(moment.convention)[places[-1]].entries if places else ()
    lit = [(entry.row, entry.column) for entry in entries]
    return (numbers(moment.matrix, AXIS_INKS, "X          Y          Z", lit, decimals=3),)


def _show_formulas(pane: Pane, places: list[int], moment: Moment, found: Triple) -> list[Row]:
    """Write each formula and its answer. The last one also has its numbers filled in, and drawn in the pane."""
    convention = moment.convention
    m = moment.matrix
    formulas = symbolic_matrices.formulas(convention)
    rows: list[Row] = []
    for place in places:
        formula = formulas[place]
        text = f"{convention.turns[place].symbol} = {formula.text} = {moment.angle(found[place])}"
        rows.append((Text(text, turn_ink(convention, place)),))
        if place == places[-1]:
            arguments = ", ".join(fixed(entry.value(m), 3) for entry in formula.entries)
            rows.append(note(f"{formula.function}({arguments})"))
            _add_coordinates(pane, convention, m, formula)
    return rows


def _add_coordinates(pane: Pane, convention: Convention, m: Array, formula: symbolic_matrices.Formula) -> None:
    """Draw a line for each entry that the formula reads, since an entry is one coordinate of an axis's tip."""
    for entry in formula.entries:
        tip = BODY_AXIS_LENGTH * m[:, entry.column]
        foot = tip.copy()
        foot[entry.row] = 0
        pane.line(tip @ convention.world_axes, foot @ convention.world_axes, "accent", width=3.5)


def _error_rows(convention: Convention, textbook: Triple, noisy: Array) -> list[Row]:
    """Write how well the textbook's angles and the library's rebuild the matrix."""
    inner, _, outer = convention.turns
    cure = f"{inner.symbol} first, then {outer.symbol} from the rest"
    return [
        note("worst error in the rebuilt matrix"),
        reading("these formulas", _worst_error(convention, textbook, noisy), "accent"),
        reading(cure, _worst_error(convention, convention.angles(noisy), noisy), "accent"),
    ]


def _worst_error(convention: Convention, angles: Sequence[float], m: Array) -> str:
    error = np.abs(convention.matrix(angles) - m).max()
    return f"{error:.1g}".replace("-", "−")


SCENE = Scene(
    build,
    sliders=(*ANGLES, "turns"),
    shows=("pitch", "roll", "direction", "both", "noise"),
    replaces={"both": (*ANGLES, "noise")},
    view=(-20.0, 26.0),
    around_the_lock=True,
)
