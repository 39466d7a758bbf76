"""This module compares one function's results with the right ones, and finds the slips behind those that differ."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np

from flightcam.classroom.convert.check.slips import Slip
from flightcam.classroom.homework.check.attempts import Outcome
from flightcam.classroom.homework.check.cases import Case, cases_for
from flightcam.classroom.homework.check.mistakes import euler, rodrigues, view
from flightcam.classroom.homework.check.mistakes.mistake import Mistake, likeliest_first, mistake_from_function
from flightcam.classroom.homework.reference import SHAPES, TOLERANCE, agree, differing_entries, reference_functions
from flightcam.conventions.files import SHIPPED, shipped
from flightcam.conventions.words import angle_name
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

POLES = "poles"
WHOLE_NUMBERS = Slip(
    "integer array", "Every entry is cut to a whole number, so the array holds integers. Make it with dtype=float."
)
_LARGEST = 1e12  # A result with a larger number than this is not compared with the mistakes.
_MOST_ENTRIES_NAMED = 2


class Result(NamedTuple):
    """A Result is what a function did with one case."""

    case: Case
    expected: Array
    got: Array | None  # None after an error
    error: str
    is_right: bool


def results_of(name: str, outcomes: list[Outcome], convention: Convention) -> list[Result]:
    """Compare each outcome with the right one. They come from another process, so nothing is assumed of them."""
    results = []
    for place, (case, expected) in enumerate(_expected(name, convention)):
        outcome = outcomes[place] if place < len(outcomes) else []
        if isinstance(outcome, str) or len(outcome) != expected.size:
            results.append(Result(case, expected, None, str(outcome or "The result was lost."), is_right=False))
        else:
            got = np.reshape(outcome, SHAPES[name])
            results.append(Result(case, expected, got, "", _is_right(name, case, got, expected, convention)))
    return results


@cache
def _expected(name: str, convention: Convention) -> list[tuple[Case, Array]]:
    function = reference_functions(convention)[name]
    return [(case, function(*case.arguments)) for case in cases_for(name, convention)]


def _is_right(name: str, case: Case, got: Array, expected: Array, convention: Convention) -> bool:
    if agree(got, expected):
        return True
    if name == "euler_from_matrix":  # Any angles will do if they give the matrix back.
        return agree(convention.matrix(convention.from_typed(got.tolist())), case.arguments[0])
    if name == "perspective" and got[3, 2] < -TOLERANCE:  # The division by w cancels any positive factor.
        return agree(got / -got[3, 2], expected)
    return False


def slips_behind(name: str, results: list[Result], convention: Convention) -> list[Slip]:
    """Return the slips that explain a wrong function, or none if no known slip does."""
    failures = [result for result in results if not result.is_right]
    if all(failure.case.kind == "pole" for failure in failures):
        return [_poles(name, convention)]
    random = [result for result in results if result.case.kind == "random"]
    usable = [result for result in random if result.got is not None and np.abs(result.got).max() < _LARGEST]
    if len(usable) < len(random) / 2:
        return []
    if all(np.array_equal(result.got, np.trunc(result.expected)) for result in usable if result.got is not None):
        return [WHOLE_NUMBERS]
    if name in ("rotate", "matrix_from_axis_angle"):
        return _axis_angle_slips(name, usable, convention)
    if all(result.is_right for result in usable):
        return []
    mistake = _first_that_fits(_mistakes(name, convention), usable)
    if mistake is None:
        return _wrong_entries(name, usable, convention)
    slips = list(mistake.slips)
    if name == "matrix_from_euler" and len(slips) > 1 and all(slip.words for slip in slips):
        slips += map(Slip, conventions_that_fit(usable, convention)[:1])  # Two slips may be one other convention.
    return [slip if slip.words else _another_convention(slip.name) for slip in slips]


def conventions_that_fit(results: list[Result], own: Convention) -> tuple[str, ...]:
    """Return the shipped conventions in which a wrong matrix_from_euler would be right."""
    if all(result.is_right for result in results):
        return ()
    others = [shipped(name) for name in SHIPPED if name != own.name]
    functions = {other.name: reference_functions(other)["matrix_from_euler"] for other in others}
    return tuple(name for name, function in functions.items() if _fits(mistake_from_function((), function), results))


@cache
def _mistakes(name: str, convention: Convention) -> list[Mistake]:
    """Return the known ways to write a function. The first is the right one, which has no slips."""
    if name.startswith("rotation_"):
        return likeliest_first(euler.single_turn_mistakes(name[-1], convention))
    if name in ("rotate", "matrix_from_axis_angle"):
        return likeliest_first(rodrigues.axis_angle_mistakes(with_point=name == "rotate"))
    if name == "perspective":
        return likeliest_first(view.projection_mistakes())
    makers = {
        "matrix_from_euler": euler.product_mistakes,
        "euler_from_matrix": euler.recovery_mistakes,
        "view_matrix": view.view_mistakes,
    }
    return likeliest_first(makers[name](convention))


def _fits(mistake: Mistake, results: Iterable[Result]) -> bool:
    return all(result.got is not None and mistake.fits(result.case.arguments, result.got) for result in results)


def _first_that_fits(mistakes: list[Mistake], results: list[Result]) -> Mistake | None:
    return next((mistake for mistake in mistakes if _fits(mistake, results)), None)


def _another_convention(name: str) -> Slip:
    return Slip(name, f"It would be right in the convention {name}. If that is meant, add --convention {name}.")


def _axis_angle_slips(name: str, results: list[Result], convention: Convention) -> list[Slip]:
    """Find the slips on the axes of length 1. If the other axes then go another way, they were not normalised."""
    unit = [result for result in results if np.isclose(np.linalg.norm(result.case.arguments[-2]), 1)]
    if not unit:
        return []
    mistake = _first_that_fits(_mistakes(name, convention), unit)
    if mistake is None:
        return _wrong_entries(name, unit, convention)
    return [*mistake.slips] if _fits(mistake, results) else [*mistake.slips, rodrigues.NOT_NORMALISED]


def _poles(name: str, convention: Convention) -> Slip:
    inner, middle, outer = (angle_name(turn.name) for turn in convention.turns)
    where = f"where the {middle} is {'0° or 180°' if convention.repeats_an_axis else '±90°'}"
    words = f"It is right except at the poles, {where}."
    if name == "euler_from_matrix":
        words += (
            f" That is gimbal lock, where the usual atan2 formulas see only zeros. There, set the {inner} to 0, "
            f"and read the {outer} from entries that do not vanish. Take care: their signs differ at the two poles."
        )
    return Slip(POLES, words)


def _wrong_entries(name: str, results: list[Result], convention: Convention) -> list[Slip]:
    """Name the entries that are wrong, if they are few and all the others are right in every case."""
    pairs = [(result.got, result.expected) for result in results if result.got is not None and not result.is_right]
    if not pairs:
        return []
    wrong = np.argwhere(np.any([differing_entries(got, expected) for got, expected in pairs], axis=0)).tolist()
    is_vector = len(SHAPES[name]) == 1
    if len(wrong) > (1 if is_vector else _MOST_ENTRIES_NAMED):
        return []

    sentences = []
    for index in map(tuple, wrong):
        is_negated = all(np.isclose(got[index], -expected[index], atol=TOLERANCE) for got, expected in pairs)
        fault = "has the wrong sign" if is_negated else "is wrong"
        sentences.append(f"{_entry_name(name, index, convention)} {fault}.")
    slip_name = "one wrong entry" if len(wrong) == 1 else "two wrong entries"
    return [Slip(slip_name, " ".join([*sentences, "All the rest is right."]))]


def _entry_name(name: str, index: tuple[int, ...], convention: Convention) -> str:
    if name == "euler_from_matrix":
        return f"The {angle_name(convention.typed[index[0]])}"
    if name == "rotate":
        return f"The {'xyz'[index[0]]} coordinate"
    row, column = index
    return f"The entry in row {row + 1}, column {column + 1}, which is [{row}][{column}],"
