"""This module has the mistakes in Rodrigues' formula. Each is written for an axis that has length 1 already."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from math import cos, sin

import numpy as np

from flightcam.classroom.convert.check.slips import Slip
from flightcam.classroom.homework.check.mistakes.mistake import ENTRYWISE, UNITS, Mistake, mistake_from_function
from flightcam.geometry.checks import Array, as_unit_axis

NOT_NORMALISED = Slip(
    "axis not normalised", "The axis is not normalised. The formula needs an axis of length 1, so divide by its length."
)
WRONG_SIGN = Slip(
    "sign",
    "The sine's term has the wrong sign, so it turns the other way. That term is sin t (n × P), and not sin t (P × n).",
)
NO_TERM = Slip("missing (1 - cos) term", "The (1 - cos t) term is missing. Without it, points are stretched or shrunk.")
NO_FACTOR = Slip("missing (1 - cos) factor", "The term along the axis is missing its factor, (1 - cos t).")
WRONG_FACTOR = Slip("wrong (1 - cos) factor", "The term along the axis has a wrong factor. It should be (1 - cos t).")
NO_SINE = Slip("missing sin term", "The term sin t (n × P) is missing. It is what carries a point round the axis.")
NO_COSINE = Slip("missing cos factor", "The point's own term is missing its factor: it is cos t P, or cos t I.")
DOT_FOR_OUTER = Slip("dot for outer", "For a flat array, n @ n.T is one number. The matrix n nᵀ is np.outer(n, n).")

EYE = np.eye(3)

# A formula takes c = cos t, s = sin t, N = nnᵀ and K = [n]×. Books write the right one in two ways:
#     c I + s K + (1 - c) N    =    I + s K + (1 - c) K K
Formula = Callable[[float, float, Array, Array], Array]
_FORMULAS: list[tuple[tuple[Slip, ...], Formula]] = [
    ((),               lambda c, s, N, K: c * EYE + s * K + (1 - c) * N),
    ((NO_TERM,),       lambda c, s, N, K: c * EYE + s * K),
    ((NO_TERM,),       lambda c, s, N, K:     EYE + s * K),
    ((NO_FACTOR,),     lambda c, s, N, K: c * EYE + s * K + N),
    ((NO_FACTOR,),     lambda c, s, N, K:     EYE + s * K + K @ K),
    ((WRONG_FACTOR,),  lambda c, s, N, K: c * EYE + s * K + (1 + c) * N),
    ((WRONG_FACTOR,),  lambda c, s, N, K: c * EYE + s * K + (c - 1) * N),
    ((WRONG_FACTOR,),  lambda c, s, N, K: c * EYE + s * K + (1 - s) * N),
    ((WRONG_FACTOR,),  lambda c, s, N, K: c * EYE + s * K + c * N),
    ((WRONG_FACTOR,),  lambda c, s, N, K:     EYE + s * K + (1 + c) * K @ K),
    ((WRONG_FACTOR,),  lambda c, s, N, K:     EYE + s * K + (c - 1) * K @ K),
    ((NO_SINE,),       lambda c, s, N, K: c * EYE         + (1 - c) * N),
    ((NO_COSINE,),     lambda c, s, N, K:     EYE + s * K + (1 - c) * N),
    ((DOT_FOR_OUTER,), lambda c, s, N, K: c * EYE + s * K + (1 - c)),
    ((ENTRYWISE,),     lambda c, s, N, K:     EYE + s * K + (1 - c) * K * K),
    ((ENTRYWISE,),     lambda c, s, N, K: c * EYE + s * K + (1 - c) * N.diagonal()),  # n * n for nnᵀ
    ((ENTRYWISE,),     lambda c, s, N, K: c * EYE + s * K + (1 - c) * N * EYE),  # P * n for P·n
]  # fmt: skip


def axis_angle_mistakes(with_point: bool) -> Iterator[Mistake]:
    """Yield the mistakes in matrix_from_axis_angle or, `with_point`, those in rotate."""
    signs = (((), 1), ((WRONG_SIGN,), -1))
    for (slips, formula), (sign_slips, sign), (unit_slips, factor) in product(_FORMULAS, signs, UNITS):
        function = partial(_turned if with_point else _matrix, formula, sign * factor)
        yield mistake_from_function((*slips, *sign_slips, *unit_slips), function)


def _matrix(formula: Formula, factor: float, axis: Array, angle: float) -> Array:
    x, y, z = n = as_unit_axis(axis)
    cross = np.array([[ 0, -z,  y],
                      [ z,  0, -x],
                      [-y,  x,  0]])  # fmt: skip
    return formula(cos(factor * angle), sin(factor * angle), np.outer(n, n), cross)


def _turned(formula: Formula, factor: float, point: Array, axis: Array, angle: float) -> Array:
    return _matrix(formula, factor, axis, angle) @ point
