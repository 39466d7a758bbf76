"""The plots show the HUD's angles, lose no spike, and break where an angle wraps."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from flightcam.conventions.files import SCIPY_SEQUENCES, SHIPPED, load_convention, shipped
from flightcam.figures.flight_curves import curves_of, quantities_in
from flightcam.figures.strokes import scale_marks, strokes_of, wrapped
from flightcam.render.hud.angles import angle_rows
from flightcam.sim.state import Place
from flightcam.tracks.recent_poses import RecentPoses
from flightcam.tracks.track import Track
from tests.helpers import FLAT, degrees_of


def poses_of(times, roll=0.0, pitch=0.0, direction=0.0, height=1000.0):
    return np.column_stack(np.broadcast_arrays(times, 0.0, 0.0, height, roll, pitch, direction, 100.0))


def roll_strokes(times, roll, columns=400):
    curves = curves_of("", poses_of(times, roll), shipped("flightcam"))
    return wrapped(strokes_of(curves.times, curves.values, (times[0], times[-1]), columns)[0])


@pytest.mark.parametrize("name", [*SHIPPED[:-1], *(f"scipy:{sequence}" for sequence in SCIPY_SEQUENCES)])
def test_the_curves_are_the_huds_angles_in_its_order(name):
    convention = load_convention(name)
    locks = [(30, 90, 50), (30, -90, 50), (90, 0, 0), (0, 0, 90), (0, 0, 0)]
    angles = np.vstack([np.random.default_rng(3).uniform(-180, 180, (40, 3)), locks])
    curves = curves_of("", poses_of(np.arange(len(angles)), *angles.T), convention)
    for plotted, row in zip(curves.values.T, angles, strict=True):
        shown = angle_rows(Place((0, 0, 0), *row).state(), convention)
        numbers = [float(each.value.replace("−", "-").removesuffix("°")) for each in shown]
        assert np.abs((plotted[:3] - numbers + 180) % 360 - 180).max() < 0.051, row
    assert [quantity.name for quantity in quantities_in(convention)] == [
        *(each.name for each in shown),
        "height",
        "speed",
    ]


@given(st.integers(0, 199_999), st.sampled_from([-170, -3, 3, 170]), st.integers(1, 700))
def test_one_row_in_many_keeps_its_spike(row, spike, columns):
    times, roll = np.arange(200_000) / 100, np.zeros(200_000)
    roll[row] = spike
    strokes = roll_strokes(times, roll, columns)
    x0, _, x1, _ = strokes[np.abs(strokes[:, 1::2]).max(axis=1).argmax()]
    assert np.abs(strokes[:, 1::2]).max() == pytest.approx(abs(spike)) and len(strokes) <= columns + 3
    assert x0 <= times[row] <= x1 <= x0 + 1.01 * times[-1] / columns


@pytest.mark.parametrize("rows", [13, 500, 300_000])
@pytest.mark.parametrize("way", [1, -1])
def test_a_wrap_is_a_break_and_the_line_runs_to_both_edges(rows, way):
    times = np.linspace(0, 10, rows)
    strokes = roll_strokes(times, (way * 100 * times + 180) % 360 - 180)
    x0, y0, x1, y1 = strokes.T
    assert np.abs(y1 - y0) == pytest.approx(100 * np.abs(x1 - x0), abs=1e-6)  # Each stroke has the true slope.
    for edge in (-180, 180):
        at_the_edge = strokes[:, 0::2][strokes[:, 1::2] == edge]
        assert np.unique(at_the_edge.round(6)) == pytest.approx([1.8, 5.4, 9.0])


def test_noise_about_180_degrees_never_crosses_the_plot():
    roll = (np.random.default_rng(1).normal(180, 2, 100_000) + 180) % 360 - 180
    strokes = roll_strokes(np.arange(100_000.0), roll)
    assert np.abs(strokes[:, 1::2]).min() > 165 and (strokes[:, 1] * strokes[:, 3] > 0).all()


def test_the_leap_at_gimbal_lock_is_drawn_even_between_a_tables_few_rows():
    track = Track("over the top", poses_of([0.0, 4], [0, 180], -50, [0, 180]), FLAT)
    curves = curves_of("", track.close_poses(), shipped("flightcam"))
    strokes = strokes_of(curves.times, curves.values, (0, track.duration), 400)
    roll = wrapped(strokes[0])
    x0, y0, x1, y1 = roll[np.abs(roll[:, 3] - roll[:, 1]).argmax()]
    assert abs(y1 - y0) == pytest.approx(180, abs=1) and x1 - x0 < 0.05
    assert track.state_at(x0).orientation[2, 1] == pytest.approx(1, abs=0.001)


@pytest.mark.parametrize("rows", [2, 499, 501, 20_000])
def test_zoomed_in_on_a_table_of_any_length_the_curve_is_what_the_replay_shows(rows):
    half_turns = 180 * (np.arange(rows) % 2)
    track = Track("to and fro", poses_of(np.arange(rows, dtype=float), half_turns, -50, half_turns), FLAT)
    curves = curves_of("", track.close_poses((0, 1)), shipped("flightcam"))
    for time in (0.2, 0.4, 0.7):
        assert np.interp(time, curves.times, curves.values[1]) == pytest.approx(degrees_of(track.state_at(time))[1])


def test_a_lone_point_is_drawn():
    [[stroke]] = strokes_of(np.array([0.0]), np.array([[1300.0]]), (0, 1), 100)
    assert stroke.tolist() == [0, 1300, 0.01, 1300]


def test_a_span_between_two_rows_shows_the_line_that_joins_them():
    [strokes] = strokes_of(np.array([0.0, 10, 20]), np.array([[0.0, 100, 0]]), (2, 3), 100)
    assert strokes.tolist() == [[2, 20, 3, 30]]


def test_a_gap_in_a_log_does_not_smear_what_came_before_it():
    times = np.concatenate([np.arange(1000) / 1000, [50, 100]])
    values = np.zeros((1, 1002))
    values[0, 995] = 9
    [strokes] = strokes_of(times, values, (0, 100), 40)
    assert strokes[strokes[:, 1::2].max(axis=1) > 0][:, 2].max() < 1


@given(st.floats(-1e9, 1e9), st.floats(0, 1e9), st.sampled_from([4, 6]))
def test_a_scale_takes_in_the_curve_in_a_few_steps(low, extent, most_steps):
    marks = scale_marks(np.array([[0, low, 1, low + extent]]), is_angle=False, most_steps=most_steps)
    assert marks[0] <= low + 1e-6 and low + extent - 1e-6 <= marks[-1] and 2 <= len(marks) <= most_steps + 1


def test_the_recent_poses_are_the_last_ten_seconds_in_bounded_memory():
    recent = RecentPoses()
    for second in range(200):
        recent.add(poses_of(second + np.arange(500) / 500), count=500)
    assert recent.rows()[:, 0] == pytest.approx(np.arange(94_998, 100_000) / 500, abs=1e-9)
    assert len(recent._rows) < 15_000
