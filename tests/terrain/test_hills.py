import numpy as np
import pytest
from scipy.interpolate import LinearNDInterpolator

from flightcam.terrain.hills import Hills
from flightcam.terrain.terrain import CELL

HILLS = Hills(1)


def test_the_mountains_stay_where_stored_courses_and_recordings_left_them():
    heights = [HILLS.height(x, y) for x, y in [(0, 0), (10_200, -6000), (1e6 + 17, -1e6 - 33)]]
    assert heights == pytest.approx([563.88, 2123.34, 0.0], abs=0.05)


def test_it_has_lakes_and_peaks_depends_on_the_seed_and_does_not_repeat():
    x, y = np.random.default_rng(1).uniform(-1e5, 1e5, (2, 5000))
    heights = HILLS.sample(x, y).height
    assert 0.02 < (HILLS.sample(x, y).above_water < 0).mean() < 0.2 and 1500 < heights.max() < HILLS.top
    assert np.abs(heights - Hills(2).sample(x, y).height).mean() > 200
    assert np.abs(heights - HILLS.sample(x + HILLS.relief_map.width, y).height).mean() > 150


def test_height_is_the_triangle_between_the_samples():
    rng = np.random.default_rng(2)
    for corner in rng.integers(-900, 900, (30, 2)):
        points = (corner + np.array([[0, 0], [1, 1], rng.permutation(2)])) * CELL
        inside = rng.dirichlet([1, 1, 1]) @ points
        plane = LinearNDInterpolator(points, np.maximum(HILLS.sample(*points.T).height, 0))
        assert HILLS.height(*inside) == pytest.approx(float(plane(*inside)), abs=1e-6)
