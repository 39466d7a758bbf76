"""Any parts in a step's `show` agree with one another, and each has an effect or is said to have none."""

import json
import re
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from msgspec.structs import replace
from scipy.spatial.transform import Rotation

from flightcam.classroom.lessons.lesson_file import SCENES, load_lesson
from flightcam.classroom.lessons.playback import LessonPlayback
from flightcam.classroom.lessons.prepared_step import prepared
from flightcam.classroom.lessons.unused_settings import step_warnings
from flightcam.conventions.files import shipped
from flightcam.figures.board import Matrix
from tests.classroom.lectures import at, board_text, drawn, matrices
from tests.helpers import layout_faults


def showing(scene, *parts, lines="", **moved):
    Path("a.toml").write_text(
        f'scene = "{scene}"\nvalues = {{ roll = 20, pitch = 35, direction = 50, end_roll = 90 }}\n'
        f"[[step]]\nshow = {json.dumps(parts)}\n{lines}"
    )
    return at("a.toml", 0, **moved)


def fingerprint(figure):
    panes = []
    for pane in figure.panes:
        curves = [(curve.ink, curve.points.tobytes()) for curve in pane.curves]
        aircraft = [one.orientation.tobytes() for one in pane.aircraft]
        panes.append((pane.caption, pane.board, curves, aircraft, [label.text for label in pane.labels]))
    return figure.board, panes


@pytest.mark.parametrize(
    ("scene", "lines"),
    [
        *((scene, "") for scene in SCENES),
        ("conventions", 'beside = "ros"'),
        ("conventions", 'beside = "flightcam"'),
        ("axes", 'convention = "mechanics"'),
    ],
)
def test_in_every_combination_each_part_changes_the_figure_or_is_warned_of(scene, lines):
    step = showing(scene, lines=lines).step
    offered = SCENES[scene].shows
    steps = {parts: replace(step, show=parts) for count in range(9) for parts in combinations(offered, count)}
    figures = {parts: fingerprint(prepared(one, shipped("flightcam")).final_figure()) for parts, one in steps.items()}
    for parts, one in steps.items():
        warned = {warning.split('"')[1] for warning in step_warnings(one)}
        used = tuple(part for part in parts if part not in warned)
        assert figures[parts] == figures[used]
        for part in used:
            without = tuple(other for other in used if other != part)
            assert figures[used] != figures[without], (parts, part)


@pytest.mark.parametrize("scene", SCENES)
def test_any_two_parts_fit_on_the_page(scene):
    for parts in combinations(SCENES[scene].shows, 2):
        playback = showing(scene, *parts, lines='beside = "ros"' * (scene == "conventions"))
        assert layout_faults(drawn(playback).canvas) == [], parts


def test_a_tall_board_goes_beside_its_pane():
    for playback in (showing("matrix", *SCENES["matrix"].shows), showing("rodrigues", "terms", "matrices", "signs")):
        assert layout_faults(drawn(playback).canvas) == []


@pytest.mark.parametrize("turns", [0, 0.5, 1, 1.5, 2, 3])
@pytest.mark.parametrize("moving", [False, True])
def test_the_factors_the_numbers_and_the_paths_follow_the_motion(moving, turns):
    playback = showing("matrix", "factors", "numbers", "columns", *["moving"] * moving, turns=turns)
    shares = np.clip(turns - np.arange(3), 0, 1)
    axes, angles = ("ZXY", [-50, -35, -20]) if moving else ("yxz", [-20, -35, -50])
    expected = Rotation.from_euler(axes, shares * angles, degrees=True).as_matrix()
    begun = [axis.lower() for axis, share in zip(axes, shares, strict=True) if share > 0]

    figure = playback.figure()
    [pane] = figure.panes
    assert pane.aircraft[0].orientation == pytest.approx(expected)
    assert {"X", "Y", "Z"} <= {label.text for label in pane.labels}
    paths = [curve for curve in pane.curves if curve.width == 3.5]
    assert [path.ink for path in paths] == begun
    if paths:  # the newest ends at the nose or the wingtip
        assert np.linalg.norm(expected.T[:2] - paths[-1].points[-1], axis=1).min() < 1e-9

    symbolic, numeric = (
        [part for part in row if isinstance(part, Matrix)] for row in figure.board if len(row) in (5, 7)
    )
    assert {factor.caption[1] for factor in symbolic if factor.inks[0][0] != "soft"} == set(begun)
    playback.step = replace(playback.step, show=playback.step.show[1:])
    outer, middle, inner, product, m = matrices(playback)
    assert len(numeric) == 3 and outer @ middle @ inner == pytest.approx(expected, abs=0.02)
    assert product == pytest.approx(expected, abs=0.0006) and m == pytest.approx(expected, abs=0.0006)
    assert ("M so far" in board_text(playback)) == (turns < 3)


def test_the_axes_scene_makes_and_tells_of_just_the_turns_that_it_shows():
    playback = showing("axes", "roll", "pitch", "signs")
    expected = Rotation.from_euler("yx", [-20, -35], degrees=True).as_matrix()
    assert playback.figure().panes[0].aircraft[0].orientation == pytest.approx(expected)
    assert [row[0].caption for row in playback.figure().board[:2]] == ["Ry(r)", "Rx(p)"]
    assert "bank −20°" in board_text(playback) and "heading 0°" in board_text(playback)


def test_formulas_beside_the_noise_give_the_pale_aircrafts_angles():
    playback = showing("recover", "roll", "pitch", "direction", "noise", pitch=-90)
    angles = [float(angle.replace("−", "-")) for angle in re.findall(r"= (\S+)°", board_text(playback))]
    ghost = playback.figure().panes[0].aircraft[1].orientation
    assert Rotation.from_euler("yxz", np.negative(angles), degrees=True).as_matrix() == pytest.approx(ghost, abs=0.003)


def test_the_sign_rules_are_compared_about_the_axis_in_use():
    by_formula, single = matrices(showing("rodrigues", "signs", axis_x=0, axis_y=-2, axis_z=0))
    assert by_formula == pytest.approx(single)
    assert "agree only if n lies along x" in board_text(showing("rodrigues", "signs"))


def test_a_second_axis_that_is_not_shown_may_be_zero():
    assert "t = 30°" in board_text(showing("quaternion", "turn", next_x=0, next_y=0, next_z=0))


def test_a_slip_says_whose_numbers_it_is_made_with():
    right = showing("conventions", "product", "matrix", "transposed", lines='beside = "ros"').figure().panes[1]
    assert right.caption == ("ros, transposed",) and [row[0].text for row in right.board] == ["Mᵀ", "Mᵀ"]

    true, misread = (
        showing("conventions", "quaternion", *slip, lines='beside = "ros"').figure().panes[1]
        for slip in ([], ["misread"])
    )
    assert misread.caption == ("ros, misread with w first",) and misread.board[0][1] == true.board[0][1]


def test_a_part_that_is_listed_twice_is_shown_once():
    assert showing("recover", "roll", "pitch", "Roll").step.show == ("pitch", "roll")


def test_a_key_for_another_scene_is_warned_of():
    step = showing("axes", lines='beside = "ros"\norders = ["xyz", "zyx"]').step
    assert [warning.split(",")[0] for warning in step_warnings(step)] == [
        '"beside" has no effect',
        '"orders" has no effect',
    ]
    assert "written in flightcam's" in LessonPlayback(load_lesson("a.toml"), chosen=shipped("unity")).warning
