"""No step opens with its subject edge-on, in any convention."""

from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.classroom.lessons.attitude_page import portrait
from flightcam.classroom.lessons.lesson_file import SHIPPED, load_lesson
from flightcam.classroom.lessons.playback import LessonPlayback
from flightcam.conventions.files import SHIPPED as NAMED
from flightcam.conventions.files import load_convention
from tests.classroom.lectures import at, drawn
from tests.conventions.worked import odd_convention


def degrees_from_plane(sight, normal):
    return np.degrees(np.arcsin(min(1, abs(sight @ normal))))


def normal_of(points):
    """Return the normal of a curve that bends within one plane, and None for any other."""
    if len(points) < 5:
        return None
    _, (long, wide, thick), axes = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)
    return axes[2] if wide > 0.05 * long and thick < 1e-9 else None


def edge_on(playback):
    """List what the drawn page's own cameras see edge-on. Circles are found from their points alone."""
    faults = []
    for pane, view in zip(playback.figure().panes, drawn(playback).views, strict=True):
        sight = view.camera.orientation[:, 1]
        for aircraft in pane.aircraft:
            if aircraft.ghost and "noise" in playback.step.show:
                continue  # rounding errors put it anywhere
            _, nose, top = aircraft.orientation.T
            if degrees_from_plane(sight, top) < 21.99:
                faults.append("wings")
            if 90 - degrees_from_plane(sight, nose) < 34.99:
                faults.append("fuselage")
        for curve in pane.curves:
            normal = normal_of(curve.points)
            if normal is not None and degrees_from_plane(sight, normal) < 21.99:
                faults.append("circle")
    return faults


@pytest.mark.parametrize("name", [*NAMED, "scipy:XYX", "scipy:yzy", *range(8)])
def test_no_still_shows_its_subject_edge_on(name, tmp_path):
    convention = load_convention(name if isinstance(name, str) else odd_convention(tmp_path / "odd.toml", name))
    for lesson in SHIPPED:
        playback = LessonPlayback(load_lesson(lesson), chosen=convention)
        for index in range(len(playback.lesson.step)):
            playback.go_to(index)
            playback.advance(99)
            assert edge_on(playback) == [], (lesson, index + 1)


def test_no_portrait_is_edge_on():
    ours, other = load_convention("flightcam"), load_convention("unity")
    for orientation in Rotation.random(30, random_state=1).as_matrix():
        assert edge_on(portrait(orientation, ours, other, radians=False)) == []


def test_a_view_that_the_author_chose_is_kept_in_the_authors_convention():
    Path("a.toml").write_text('scene = "axes"\nconvention = "any"\n[[step]]\nview = [-90, 0]')
    assert at("a.toml", 0).view == (-90, 0) and edge_on(at("a.toml", 0)) == ["wings"]
    assert edge_on(at("a.toml", 0, "threejs")) == []


@pytest.mark.parametrize("name", ["flightcam", "threejs"])
def test_the_camera_holds_still_from_a_question_to_its_answer(name):
    assert len({at("interpolate", index, name).view for index in range(3)}) == 1
