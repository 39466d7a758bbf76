import numpy as np
from numpy.testing import assert_allclose
from pyglm import glm
from scipy.spatial.transform import Rotation

import flightcam as fc


def test_view_is_glms_look_at_with_the_aircrafts_own_up():
    rng = np.random.default_rng(6)
    for m in Rotation.random(50, random_state=rng).as_matrix():
        eye = rng.uniform(-9, 9, 3)
        expected = glm.lookAt(glm.dvec3(*eye), glm.dvec3(*(eye + m[:, 1])), glm.dvec3(*m[:, 2]))
        assert_allclose(fc.view_matrix(m, eye), np.array(expected.to_list()).T, rtol=0, atol=1e-12)


def test_worked_example():
    view = fc.view_matrix(fc.matrix_from_euler(*np.radians([10, 20, 30])), (100, 200, 300))
    assert_allclose(view[:, 3], [-49.015263, -355.132266, 107.138124, 1], atol=1e-6)


def test_perspective_is_glms():
    ours = fc.perspective(1.0, 1.5, 0.5, 100)
    assert_allclose(ours, np.array(glm.perspective(1.0, 1.5, 0.5, 100).to_list()).T, atol=1e-6)  # float32 there
    top = 0.5 * np.tan(0.5)
    corners = [[1.5 * top, top, -0.5, 1], [-300 * top, -200 * top, -100, 1]] @ ours.T
    assert_allclose(corners[:, :3] / corners[:, 3:], [[1, 1, -1], [-1, -1, 1]], rtol=0, atol=1e-12)
