"""acro, angle, relative-mouse and flycam, and the terms that they are written in, measured in flight."""

from math import exp
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.controls.input import Input, input_of
from flightcam.controls.schemes.files import load_scheme, scheme_names, scheme_text, without_extra_devices
from flightcam.flight.flight import Change, Flight
from flightcam.sim.state import RATE, Place
from flightcam.trials.enrolment import open_design
from flightcam.trials.kept_schemes import kept_scheme_path
from flightcam.trials.probe import probe
from flightcam.trials.simulated_pilot import fly_task
from flightcam.trials.study import Study
from flightcam.trials.tasks.catalogue import TASK_CLASSES, can_do
from tests.controls.test_documented_keys import flight_with
from tests.helpers import FLAT, ROOT, degrees_apart, degrees_of, flight_of, hold

NEW = ("acro", "angle", "relative-mouse", "flycam")


def last_rate(states):
    return degrees_apart(states[-2].orientation, states[-1].orientation) * RATE


def velocity(states):
    return np.subtract(states[-1].position, states[-2].position) * RATE


@pytest.mark.parametrize("source", ["stick_x", "stick_y", "stick_rz", "pad_right_x"])
@pytest.mark.parametrize(("stick", "rate"), [(0.25, 36.3), (-0.5, 114.7), (1, 670)])
def test_acro_has_a_racing_drones_rates(source, stick, rate):
    assert last_rate(hold(flight_of("acro"), 0.5, **{source: stick})) == pytest.approx(rate, abs=0.05)


@pytest.mark.parametrize("base", ["angle", "body"])
def test_the_sticks_position_is_the_angle_and_letting_go_levels_it(base):
    numbers = "full_angle = {}\ndead_zone = 0\ncentre_sensitivity = 1\n"
    flight = flight_with(f"[roll]\n{numbers.format(60)}[pitch]\n{numbers.format(45)}", base, direction=30)
    assert degrees_of(hold(flight, 5, stick_x=0.5, stick_y=-0.4)[-1])[:2] == pytest.approx([-30, -18], abs=0.01)
    state = hold(flight, 5)[-1]
    assert degrees_of(state)[:2] == pytest.approx([0, 0], abs=0.01)
    assert (abs(degrees_of(state)[2] - 30) < 0.5) == (base == "body")  # only `angle` turns with its bank


def test_angle_turns_no_faster_than_its_rate():
    states = hold(flight_of("angle", roll=170), 0.5)
    assert degrees_of(states[-1])[0] == pytest.approx(170 - 80)


def test_the_relative_mouse_stays_within_the_rate_and_drifts_back():
    flight = flight_of("relative-mouse")
    assert last_rate(hold(flight, 1, mouse_y=5000)) == pytest.approx(65)
    hold(flight, 1)
    assert flight.controls.mouse_sticks[1] == pytest.approx(-exp(-2.5))
    assert last_rate(hold(flight, 3)) < 1e-9


def test_a_mouses_stick_with_no_return_stays_until_the_level_key():
    flight = flight_with("[direction]\nmouse_travel = 200\ncentre_sensitivity = 1\nrate = 40")
    flight.advance(Input(mouse_x=50))
    assert last_rate(hold(flight, 3)) == pytest.approx(10)
    hold(flight, 0.1, "space")
    assert last_rate(hold(flight, 3)) < 1e-9


def test_centimetres_for_a_full_turn():
    flight = flight_with("mouse_dpi = 1600\n[direction]\nmouse_cm = 25.4")
    assert degrees_of(flight.advance(Input(mouse_x=4000)).state)[2] == pytest.approx(90)  # 2.5 of 10 inches


def test_flycam_starts_and_restarts_at_rest():
    flight = flight_of("flycam")
    assert flight.state.speed == 0 and hold(flight, 1)[-1].position == (0, 0, 5000)
    flight.change(Change(place=flight.start))
    assert flight.state.speed == 0


@pytest.mark.parametrize(
    ("key", "way"), [("w", [0, 1, 0]), ("s", [0, -1, 0]), ("a", [-1, 0, 0]), ("d", [1, 0, 0]), ("q", -1), ("e", 1)]
)
def test_flycam_slides_and_shift_hurries(key, way):
    attitude = Rotation.from_euler("xz", [-30, -50], degrees=True)
    expected = attitude.apply(way) if isinstance(way, list) else np.array([0, 0, way])  # Q and E go by the world
    flight = flight_of("flycam", pitch=30, direction=50)
    assert velocity(hold(flight, 2, key)) == pytest.approx(120 * expected, abs=1e-4)
    assert velocity(hold(flight, 1, key, "lshift")) == pytest.approx(360 * expected, abs=1e-4)
    assert flight.state.speed == pytest.approx(360) and hold(flight, 2)[-1].speed == 0


def test_flycams_mouse_looks_only_while_its_button_is_held():
    flight = flight_of("flycam")
    assert flight.advance(Input(mouse_x=100, mouse_y=100)).state.angles == (0, 0, 0)
    assert degrees_of(flight.advance(Input(("mouse_right",), 100, 200)).state) == pytest.approx([0, -18, 9])


def test_flycam_comes_to_rest_on_the_ground_and_hands_the_throttle_back():
    flight = Flight(FLAT, Place((0, 0, 30)), load_scheme("flycam"))
    assert hold(flight, 2, "q")[-1].position == (0, 0, 4)
    flight.change(Change(load_scheme("euler"), place=Place((0, 0, 900), speed=0)))
    assert hold(flight, 15)[-1].speed == pytest.approx(120, abs=0.01)


def test_an_aircraft_may_slide_too_and_under_body_up_is_its_own():
    flight = flight_with('[vertical]\nup = ["k"]\nrate = 10', "body", roll=-90)
    assert velocity(hold(flight, 3, "k")) == pytest.approx([10, 120, 0], abs=1e-4)


@pytest.mark.parametrize(
    ("source", "moves", "throttles"),
    [
        ("pad_right_trigger", [0.02, 0.5, 1, 0], [0.02, 0.5, 1, 0]),
        ("-pad_right_trigger", [0.25, 0], [0.75, 1]),
        ("pad_left_y", [0, 1, 0], [0.5, 1, 0.5]),
        ("throttle_z", [0.5, 0], [0.75, 0.75]),  # 0 is what is left when it is pulled out
    ],
)
def test_a_lever_sets_the_throttle(source, moves, throttles):
    flight = flight_with(f'[throttle]\nlever = ["{source}"]')
    given = [input_of((), {source.lstrip("-"): position}) for position in moves]
    settled = [[flight.advance(each).state.throttle for _ in range(60)][-1] for each in given]
    assert settled == pytest.approx(throttles)


def test_of_two_levers_the_one_that_moved_last_counts():
    flight = flight_of("euler")
    both = [{"stick_z": 0.5, "throttle_z": 0.8}, {"stick_z": -0.5, "throttle_z": 0.8}]
    assert [flight.advance(input_of((), both[i])).state.throttle for i in (0, 1, 1)] == pytest.approx([0.1, 0.75, 0.75])


@pytest.mark.parametrize("name", NEW)
@pytest.mark.parametrize("task_name", TASK_CLASSES)
def test_a_simulated_pilot_does_each_task_or_it_is_marked(name, task_name):
    scheme = load_scheme(name)
    assert can_do(scheme, task_name) == ((name, task_name) != ("flycam", "recover"))
    if can_do(scheme, task_name):
        task = TASK_CLASSES[task_name](Study(targets=4, track_seconds=4, attitudes=3, rings=2), 1, scheme)
        fly_task(task, "S1", "run")
        assert task.attempted and task.tally().timeouts == 0 and task.measures().get("course_misses", 0) == 0


def test_the_probe_measures_each_of_them():
    def level(name, label):
        return next(each for each in probe(load_scheme(name)) if (each.input, each.attitude) == (label, "level"))

    assert level("acro", "roll held").curves[-1, 0] == pytest.approx(670)
    assert level("angle", "pitch held").curves[-1, 1] == pytest.approx(45, abs=0.1)
    assert level("flycam", "direction by mouse").curves[-1, 2] == pytest.approx(10)
    assert level("relative-mouse", "pitch by mouse").rise_ms == pytest.approx(1000 * np.log(9) / 2.5, rel=0.05)


def test_a_format_2_file_still_reads():
    scheme = load_scheme(str(ROOT / "tests" / "formats" / "scheme-2.toml"))
    assert (scheme.roll.centre_rate, scheme.direction.mouse_cm, scheme.has_engine) == (70, 30, False)


def test_a_trial_that_began_before_there_were_pedals_goes_on(tmp_path):
    schemes = [load_scheme("euler"), load_scheme("body")]
    design = open_design(tmp_path, schemes, [])
    kept_scheme_path(tmp_path, "euler").write_bytes((ROOT / "tests" / "formats" / "scheme-1.toml").read_bytes())
    assert open_design(tmp_path, schemes, []) == design
    assert "pedals" not in scheme_text(without_extra_devices(schemes[0]))


def test_a_persons_own_file_keeps_a_name_that_was_free_in_release_1(home):
    (home / "schemes").mkdir(parents=True)
    (home / "schemes" / "acro.toml").write_text('extends = "body"\n[roll]\nrate = 300')
    Path("angle.toml").write_text('extends = "body"\n[roll]\nrate = 31')
    Path("child.toml").write_text('extends = "angle"')
    Path("flycam.toml").write_text('extends = "flycam"\n[forward]\nrate = 9')
    assert [load_scheme(name).roll.rate for name in ("acro", "shipped-acro", "child")] == [300, 670, 31]
    assert load_scheme("flycam.toml").forward.ahead == ("w",) and "shipped-acro" in scheme_names()
