"""This module chooses where the teacher's camera starts, so that nothing is seen edge-on.

The rule holds at the end of a step. The line of sight meets the plane of every aircraft's wings, and of every ring and
arc, at MIN_TO_PLANE or more, and it meets every fuselage at MIN_TO_FUSELAGE or more. The camera moves no farther
from the step's own view than that takes.
"""

from itertools import groupby

import numpy as np

from flightcam.classroom.lessons.lesson_file import ANY, SCENES, Lesson, Step
from flightcam.classroom.lessons.prepared_step import prepared
from flightcam.conventions.files import shipped
from flightcam.figures.page import Figure
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention

View = tuple[float, float]  # the direction that the camera faces and its tilt down, in degrees

# All of these are in degrees.
MIN_TO_PLANE = 22
MIN_TO_FUSELAGE = 35
LOWEST_TILT, HIGHEST_TILT = 16, 56  # so that the floor stays a floor
MIN_TO_AXIS = 12  # from the camera's direction to a level axis, which would otherwise hide behind the upright one
FARTHEST_SHARED = 40  # that the camera may move in order to serve several steps at once

TILT_COST = 2  # a change of tilt is more noticeable than the same change of direction
CANDIDATES = np.array(
    [
        (direction, tilt)
        for direction in range(-180, 180, 2)
        for tilt in range(LOWEST_TILT, HIGHEST_TILT + 1, 2)
        if MIN_TO_AXIS <= direction % 90 <= 90 - MIN_TO_AXIS
    ]
)


def opening_view(lesson: Lesson, index: int, chosen: Convention) -> View:
    """Return the view that a step opens with. Neighbouring steps share one if they can, so the camera holds still."""
    step = lesson.step[index]
    view = prepared(step, chosen).step.view or SCENES[step.scene].view
    if _is_authors_own(step, chosen):
        return view

    views = np.vstack([view, CANDIDATES])
    distances = _distances(view, views)
    shared = np.zeros(len(views))  # how well each view serves all the steps that share one so far
    for number in _steps_with_same_view(lesson, index):
        own = _clearances(views, prepared(lesson.step[number], chosen).final_figure())
        together = np.minimum(shared, own)
        if np.any((together == 1) & (distances <= FARTHEST_SHARED)):
            shared = together
        elif number <= index:
            shared = own  # this step begins a new group
        else:
            break
    return _nearest_of_the_best(view, views, shared)


def clear_view(view: View, figure: Figure) -> View:
    """Return the view nearest to `view` that keeps the rule in this figure."""
    views = np.vstack([view, CANDIDATES])
    return _nearest_of_the_best(view, views, _clearances(views, figure))


def _nearest_of_the_best(view: View, views: Array, clearances: Array) -> View:
    """Return the nearest of the views that keep the rule. If none does, return the one that comes closest to it."""
    best = views[clearances == clearances.max()]
    direction, tilt = best[_distances(view, best).argmin()]
    return float(direction), float(tilt)


def _is_authors_own(step: Step, chosen: Convention) -> bool:
    """Tell whether the step has a view that was written for the very convention that it is shown in."""
    return step.view is not None and (step.convention != ANY or chosen == shipped("flightcam"))


def _steps_with_same_view(lesson: Lesson, index: int) -> list[int]:
    """Return the indexes of the unbroken run of steps that have this one's scene, convention and view."""

    def setting(number: int) -> object:
        step = lesson.step[number]
        return step.scene, step.convention, step.view, step.other.view if step.other else None

    runs = (list(run) for _, run in groupby(range(len(lesson.step)), setting))
    return next(run for run in runs if index in run)


def _clearances(views: Array, figure: Figure) -> Array:
    """Return how well each view keeps the rule: 1 if it does, and 0 if it sees something exactly edge-on."""
    orientations = [aircraft.orientation for pane in figure.panes for aircraft in pane.aircraft if aircraft.framed]
    noses = [orientation[:, 1] for orientation in orientations]
    normals = [orientation[:, 2] for orientation in orientations]
    normals += [axis for pane in figure.panes for axis in pane.circle_axes]

    direction, tilt = np.radians(views).T
    sights = np.array([np.sin(direction) * np.cos(tilt), np.cos(direction) * np.cos(tilt), -np.sin(tilt)])
    to_planes = 90 - _angles_between(normals, sights)
    to_fuselages = _angles_between(noses, sights)
    shares = np.concatenate([to_planes / MIN_TO_PLANE, to_fuselages / MIN_TO_FUSELAGE])
    least: Array = shares.min(axis=0, initial=1.0)
    return least.round(6)  # or the last digits of a processor's sines could choose between two views


def _angles_between(lines: list[Array], sights: Array) -> Array:
    """Return the angles, from 0 to 90 degrees, with a row for each line and a column for each line of sight."""
    cosines = np.abs(np.reshape(lines, (-1, 3)) @ sights)
    angles: Array = np.degrees(np.arccos(np.minimum(cosines, 1)))
    return angles


def _distances(view: View, others: Array) -> Array:
    """Return how far the camera must move from `view` to each of the others, in degrees."""
    direction, tilt = (others - view).T
    shorter_way = (direction + 180) % 360 - 180
    distances: Array = np.hypot(shorter_way, TILT_COST * tilt)
    return distances.round(6)
