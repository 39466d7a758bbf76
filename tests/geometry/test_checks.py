import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import flightcam as fc

NAN = float("nan")
TAKE_A_MATRIX = [
    fc.euler_from_matrix,
    fc.euler_solutions,
    fc.axis_angle_from_matrix,
    fc.homogeneous,
    lambda m: fc.view_matrix(m, (0, 0, 0)),
]


@pytest.mark.parametrize("function", TAKE_A_MATRIX)
@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        (np.full((3, 3), NAN), "NaN"),
        (np.eye(4), "shape"),
        ([[1, 0], [0]], "shape"),
        ("abc", "numbers"),
        (np.eye(3) * 1j, "real"),
        (np.diag([1, 1, -1]), "reflection"),
        (np.eye(3) * 1.003, "length 1.003"),
        (np.eye(3) * 1e300, "length"),
        ([[1, 0.6, 0], [0, 0.8, 0], [0, 0, 1]], "X and Y are 53.1° apart"),
    ],
)
def test_a_bad_matrix_is_told_why(function, matrix, cause):
    with pytest.raises(ValueError, match=cause):
        function(matrix)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fc.rotation_x(NAN), "NaN"),
        (lambda: fc.rotation_y([1, 2]), "one number"),
        (lambda: fc.matrix_from_euler(0, np.inf, 0), "pitch"),
        (lambda: fc.matrix_from_euler(0, 0, 0, "xyx"), "order"),
        (lambda: fc.euler_from_matrix(np.eye(3), near=(0, NAN, 0)), "near"),
        (lambda: fc.euler_from_axes((1, 0), (0, 1, 0), (0, 0, 1)), "shape"),
        (lambda: fc.rotate((1, 2, 3), (0, 0, 0), 1), "axis is zero"),
        (lambda: fc.rotate([[1, 2]], (0, 0, 1), 1), "shape"),
        (lambda: fc.rotate((1, NAN, 3), (0, 0, 1), 1), "NaN"),
        (lambda: fc.perspective(60, 1, 1, 2), "radians"),
        (lambda: fc.perspective(1, 0, 1, 2), "aspect"),
        (lambda: fc.perspective(1, 1, 2, 2), "near"),
    ],
)
def test_a_bad_argument_is_told_why(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_float32_and_three_decimals_are_accepted():
    assert fc.euler_from_matrix(np.eye(3) * 1.002) == (0, 0, 0)
    for m in Rotation.random(200, random_state=7).as_matrix():
        for rough, tolerance in ((m.astype(np.float32), 1e-6), (m.round(3), 1.5e-3)):
            assert np.abs(fc.matrix_from_euler(*fc.euler_from_matrix(rough)) - m).max() < tolerance
            assert fc.homogeneous(rough).dtype == np.float64
