import numpy as np
import pytest

from flightcam.geometry.products import in_body_frame, times


def test_the_written_out_products_are_numpys():
    left, right = np.random.default_rng(1).normal(size=(2, 3, 3))
    assert times(left, right) == pytest.approx(left @ right, abs=1e-14)
    assert in_body_frame(left[0], right) == pytest.approx(right.T @ left[0], abs=1e-14)
