import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import flightcam
from flightcam.conventions.files import SCIPY_SEQUENCES, load_convention
from tests.conventions.worked import ATTITUDE, WORKED, in_east_north_up, odd_convention, scipy_matrix

EXACT = 1e-12
OFF_THE_POLE = (0, 1e-16, 1e-14, 9e-14, 2e-13, 1e-12, 1e-10, 1e-8, 1e-6, 1e-3, 0.1)


@pytest.mark.parametrize("sequence", SCIPY_SEQUENCES)
def test_all_24_sequences_are_scipys(sequence):
    name = "scipy:" + sequence
    for rotation in Rotation.random(20, random_state=3):
        m, angles = rotation.as_matrix(), rotation.as_euler(sequence)
        assert np.abs(flightcam.matrix_from_angles(angles, name) - m).max() < EXACT
        assert np.abs(flightcam.angles_from_matrix(m, name) - angles).max() < EXACT
        assert np.abs(flightcam.quaternion_from_matrix(m, name) - rotation.as_quat(canonical=True)).max() < EXACT
        assert np.abs(flightcam.matrix_from_quaternion(-3 * rotation.as_quat(), name) - m).max() < EXACT


@pytest.mark.parametrize("sequence", SCIPY_SEQUENCES)
def test_both_solutions_are_exact_at_and_beside_every_pole(sequence):
    rng = np.random.default_rng(4)
    convention = load_convention("scipy:" + sequence)
    poles = (0, np.pi) if sequence[0] == sequence[2] else (np.pi / 2, -np.pi / 2)
    for middle in (pole + side * off for pole in poles for off in OFF_THE_POLE for side in (1, -1)):
        first, last = rng.uniform(-np.pi, np.pi, 2)
        detour = Rotation.random(random_state=rng).as_matrix()  # there and back leaves rounding noise
        m = detour.T @ (detour @ Rotation.from_euler(sequence, [first, middle, last]).as_matrix())
        for angles in convention.solutions(m):
            assert np.abs(Rotation.from_euler(sequence, convention.as_typed(angles)).as_matrix() - m).max() < EXACT


@pytest.mark.parametrize("name", WORKED)
def test_the_worked_attitude(name):
    ours = flightcam.matrix_from_euler(*np.radians(ATTITUDE))
    m = flightcam.convert_matrix(ours, "flightcam", name)
    assert np.degrees(flightcam.angles_from_matrix(m, name)) == pytest.approx(WORKED[name].angles, abs=1e-6)
    assert flightcam.quaternion_from_matrix(m, name) == pytest.approx(WORKED[name].quaternion, abs=1e-6)
    assert flightcam.convert_matrix(m, name) == pytest.approx(ours, abs=EXACT)
    assert flightcam.describe_attitude(m, name) == "heading 30° (north-east), nose 20° up, right wing 10° down"


@pytest.mark.parametrize("seed", range(40))
def test_a_convention_of_any_frames_and_signs(seed, tmp_path):
    path = odd_convention(tmp_path / "odd.toml", seed)
    convention = load_convention(path)
    typed = np.random.default_rng(seed).uniform(-180, 180, 3)
    m = scipy_matrix(convention, typed)
    assert np.abs(flightcam.matrix_from_angles(np.radians(typed), path) - m).max() < EXACT
    assert np.abs(flightcam.convert_matrix(m, tmp_path / "odd.toml") - in_east_north_up(convention, m)).max() < EXACT
    back = np.degrees(flightcam.angles_from_matrix(m, path))
    assert np.abs(scipy_matrix(convention, back) - m).max() < EXACT
    _, middle, _ = convention.from_typed(back)
    assert 0 <= middle <= 180 if seed % 2 else abs(middle) <= 90

    for pole in np.radians((0, 180) if seed % 2 else (90, -90)):
        locked = convention.matrix((0.4, pole, 1.1))
        inner, _, outer = angles = convention.angles(locked)
        assert convention.is_locked(angles) and inner == 0
        assert outer == pytest.approx(1.1 + convention.lock_sign(pole) * 0.4)
        assert np.abs(convention.matrix(angles) - locked).max() < EXACT


@pytest.mark.parametrize(
    ("angles", "words"),
    [
        ((0, 0, -0.01), "heading 0° (north), nose level, wings level"),
        ((30, 12.5, 200), "heading 200° (south), nose 12.5° down, left wing 30° down"),
        ((-150, 0, 90), "heading 90° (east), nose level, rolled 150° to the right, so upside down"),
        ((0, -180, 0), "heading 180° (south), nose level, upside down"),
        ((0, -90, 90), "nose straight up, with its top toward 270° (west)"),
        ((0, 90, 90), "nose straight down, with its top toward 90° (east)"),
    ],
)
def test_an_attitude_in_plain_words(angles, words):
    assert flightcam.describe_attitude(flightcam.matrix_from_euler(*np.radians(angles))) == words


def test_checking_an_answer():
    angles = np.radians([30, 20, 10])
    m = Rotation.from_euler("ZYX", angles).as_matrix()
    assert flightcam.check_answer(m.round(2), angles, "aerospace") == (True, [], "Right.")
    assert flightcam.check_answer(flightcam.homogeneous(m.T), angles, "aerospace").slips[0] == "transposed"
    assert flightcam.check_answer([30, 20, 10], m, "aerospace").slips == ["degrees"]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: flightcam.matrix_from_angles([1, 2], "ros"), "shape"),
        (lambda: flightcam.matrix_from_angles([1, 2, 3], "rose"), "did you mean 'ros'"),
        (lambda: flightcam.matrix_from_angles([1, 2, 3], None), "a name or a file"),
        (lambda: flightcam.matrix_from_angles([1, 2, 3], "scipy:xYz"), "small letters"),
        (lambda: flightcam.angles_from_matrix(-np.eye(3), "unity"), "reflection"),
        (lambda: flightcam.matrix_from_quaternion([0, 0, 0, 0]), "zero"),
        (lambda: flightcam.check_answer([1, 2], [1, 2, 3]), "3 angles"),
        (lambda: flightcam.check_answer([1, 2, np.nan], [1, 2, 3]), "finite"),
    ],
)
def test_bad_input_is_a_value_error(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
