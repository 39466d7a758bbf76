from math import pi

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyglm import glm
from scipy.spatial.transform import Rotation, Slerp

import flightcam as fc
from flightcam.geometry.axis_angle import interpolate

EXACT = {"rtol": 0, "atol": 1e-12}


def test_agrees_with_scipy_and_glm():
    rng = np.random.default_rng(3)
    for _ in range(100):
        axis, angle, points = rng.normal(size=3), rng.uniform(-7, 7), rng.normal(size=(4, 3))
        scipy = Rotation.from_rotvec(axis / np.linalg.norm(axis) * angle)
        matrix = fc.matrix_from_axis_angle(axis, angle)
        from_glm = np.array(glm.rotate(glm.dmat4(1), angle, glm.dvec3(*axis)).to_list()).T
        assert_allclose(matrix, scipy.as_matrix(), **EXACT)
        assert_allclose(fc.homogeneous(matrix), from_glm, **EXACT)
        assert_allclose(fc.rotate(points, axis, angle), scipy.apply(points), **EXACT)
        assert_allclose(fc.rotate(points[0], axis, angle), scipy.apply(points[0]), **EXACT)
        assert_allclose(np.multiply(*fc.axis_angle_from_matrix(matrix)), scipy.as_rotvec(), **EXACT)


@pytest.mark.parametrize("centre", [0, pi / 2, pi])
def test_round_trip_with_noise_at_the_hard_angles(centre):
    rng = np.random.default_rng(4)
    for offset in [0, *10.0 ** -np.arange(1, 18)]:
        for axis in [*np.eye(3), *rng.normal(size=(8, 3))]:
            detour = Rotation.random(random_state=rng).as_matrix()
            noisy = detour.T @ (detour @ fc.matrix_from_axis_angle(axis, centre - offset))
            found, angle = fc.axis_angle_from_matrix(noisy)
            assert 0 <= angle <= pi and np.linalg.norm(found) == pytest.approx(1)
            assert_allclose(fc.matrix_from_axis_angle(found, angle), noisy, **EXACT)


def test_worked_example():
    axis, angle = fc.axis_angle_from_matrix(fc.matrix_from_euler(*np.radians([10, 20, 30])))
    assert [*axis, np.degrees(angle)] == pytest.approx([-0.615638, -0.124015, -0.778209, 35.817101], abs=1e-6)


@pytest.mark.parametrize("length", [5e-324, 1e-200, 1, 1.7e308])
def test_an_axis_of_any_length_and_the_two_sign_rules(length):
    assert_allclose(fc.matrix_from_axis_angle([length, 0, 0], -0.4), fc.rotation_x(0.4), **EXACT)


def test_interpolation_is_scipys_slerp():
    pair = Rotation.random(2, random_state=5)
    assert_allclose(interpolate(*pair.as_matrix(), 0.3), Slerp([0, 1], pair)(0.3).as_matrix(), **EXACT)
