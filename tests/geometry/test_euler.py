from math import pi

import numpy as np
import pytest
from pyglm import glm
from scipy.spatial.transform import Rotation

import flightcam as fc
from flightcam.geometry.euler import ORDERS

AXES = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}
TRIPLES = np.random.default_rng(1).uniform(-pi, pi, (100, 3))


def by_axis(angles):
    return dict(zip("yxz", angles, strict=True))


def worst(a, b):
    return np.abs(np.subtract(a, b)).max()


def test_worked_example():
    expected = [[0.882564, 0.469846, 0.018028], [-0.440970, 0.813798, 0.378522], [0.163176, -0.342020, 0.925417]]
    assert worst(fc.matrix_from_euler(*np.radians([10, 20, 30])), expected) < 1e-6


def test_positive_angles_lift_the_right_wing_lower_the_nose_and_turn_right():
    assert fc.rotation_y(0.1)[2, 0] > 0
    assert fc.rotation_x(0.1)[2, 1] < 0
    assert fc.rotation_z(0.1)[0, 1] > 0


@pytest.mark.parametrize("order", ORDERS)
def test_agrees_with_scipy_and_glm(order):
    for angles in TRIPLES:
        ours = fc.matrix_from_euler(*angles, order)
        scipy = Rotation.from_euler(order, [-by_axis(angles)[axis] for axis in order])
        product = glm.dmat4(1)
        for axis in reversed(order):
            product = glm.rotate(product, -by_axis(angles)[axis], glm.dvec3(*AXES[axis]))
        assert worst(ours, scipy.as_matrix()) < 1e-12
        assert worst(ours, np.array(product.to_list()).T[:3, :3]) < 1e-12
        recovered = by_axis(fc.euler_from_matrix(ours, order))
        assert worst([-recovered[axis] for axis in order], scipy.as_euler(order)) < 1e-12


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("pole", [pi / 2, -pi / 2])
def test_round_trip_with_noise_at_and_near_the_poles(order, pole):
    rng = np.random.default_rng(2)
    for offset in [0, *10.0 ** -np.arange(1, 18), *-(10.0 ** -np.arange(1, 18))]:
        for _ in range(5):
            angles = by_axis(rng.uniform(-pi, pi, 3)) | {order[1]: pole + offset}
            detour = Rotation.random(random_state=rng).as_matrix()
            noisy = detour.T @ (detour @ fc.matrix_from_euler(*angles.values(), order))
            nearest = fc.euler_from_matrix(noisy, order, near=rng.uniform(-9, 9, 3))
            for solution in (*fc.euler_solutions(noisy, order), nearest):
                assert worst(fc.matrix_from_euler(*solution, order), noisy) < 1e-12


@pytest.mark.parametrize(("pitch", "direction"), [(pi / 2, 0.2), (-pi / 2, 0.8)])
def test_at_the_lock_roll_is_zero_unless_previous_angles_are_given(pitch, direction):
    matrix = fc.matrix_from_euler(0.3, pitch, 0.5)
    assert fc.euler_from_matrix(matrix) == pytest.approx((0, pitch, direction))
    assert fc.euler_from_matrix(matrix, near=(0.3, pitch, 0.4)) == pytest.approx((0.3, pitch, 0.5))


def test_near_follows_two_whole_loops_without_a_jump():
    previous = (0.2, 0, 0.4)
    for pitch in np.radians(np.arange(0, 721, 5)):
        previous = fc.euler_from_matrix(fc.matrix_from_euler(0.2, pitch, 0.4), near=previous)
        assert previous == pytest.approx((0.2, pitch, 0.4), abs=1e-9)


def test_the_second_solution_and_the_axes():
    matrix = fc.matrix_from_euler(*np.radians([10, 20, 30]))
    assert np.degrees(fc.euler_solutions(matrix)[1]) == pytest.approx([-170, 160, -150])
    assert np.degrees(fc.euler_from_axes(*matrix.T.tolist()).pitch) == pytest.approx(20)
