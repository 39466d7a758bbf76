"""This module adapts a step that was written for any convention to the one that the class uses."""

from collections.abc import Sequence
from math import degrees, radians, remainder

import numpy as np
from msgspec.structs import replace

from flightcam.classroom.gimbal_rings import rings_of
from flightcam.classroom.lessons.lesson_file import ANY, SCENES, OtherConventions, Step
from flightcam.classroom.parameters import ANGLES, AXIS, EYE, NEXT_AXIS, POINT, RING_OF
from flightcam.classroom.scenes.shared_drawing import MIDDLE
from flightcam.conventions.files import shipped
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import matrix_from_euler, pitch_and_direction

Values = dict[str, float]


def adapted(step: Step, convention: Convention) -> Step:
    """Return the step with its `other` words, and with its values and its camera carried over to the convention."""
    if convention == shipped("flightcam"):
        return step
    other = step.other or OtherConventions()
    start, values = _start_and_values(step, convention)
    return replace(
        step,
        title=other.title or step.title,
        text=other.text or step.text,
        values=values | other.values,
        start=start,
        view=_view(other.view or step.view or SCENES[step.scene].view, step.scene, convention),
    )


def _start_and_values(step: Step, convention: Convention) -> tuple[Values, Values]:
    """Carry both ends of the step's animation over, in the way that keeps its scene's point."""
    if step.scene == "view":
        return _same_camera(step, convention)
    if step.scene == "rodrigues":
        return _same_figure(step.start, convention), _same_figure(step.values, convention)
    around_the_lock = SCENES[step.scene].around_the_lock
    return _same_rings(step.start, convention, around_the_lock), _same_rings(step.values, convention, around_the_lock)


def _same_camera(step: Step, convention: Convention) -> tuple[Values, Values]:
    """Keep the camera's place and attitude, so that it sees the same picture in any convention."""
    start = _in_axes(step.start, EYE, convention.world_axes)
    values = _in_axes(step.values, EYE, convention.world_axes)
    if step.start.keys() & ANGLES:
        start |= same_attitude(step.values | step.start, convention)
    return start, values | same_attitude(step.values, convention)


def same_attitude(values: Values, convention: Convention) -> Values:
    """Return the convention's three angles for the game's, in degrees, rounded as the sliders show them."""
    roll, pitch, direction = (radians(values[name]) for name in ANGLES)
    angles = convention.angles(convention.from_orientation(matrix_from_euler(roll, pitch, direction)))
    return {name: round(degrees(angle), 1) + 0.0 for name, angle in zip(ANGLES, angles, strict=True)}


def keeps_its_motion(step: Step, convention: Convention) -> bool:
    """Tell whether a step's angles must be carried over at every moment, and not only at its start and its end.

    A blend of another convention's angles takes another path, on which the camera of the scene "view" would wander.
    """
    is_carried_over = step.convention == ANY and convention != shipped("flightcam")
    has_own_angles = step.other is not None and bool(step.other.values.keys() & ANGLES)
    return step.scene == "view" and is_carried_over and not has_own_angles


def _same_figure(values: Values, convention: Convention) -> Values:
    """Keep Rodrigues' figure upright. In a left-handed world P turns the other way, so the figure is mirrored too."""
    axes = convention.world_axes @ np.diag([convention.handedness, 1, 1])
    return _in_axes(_in_axes(values, AXIS, axes), POINT, axes)


def _in_axes(values: Values, names: Sequence[str], axes: Array) -> Values:
    """Rewrite the vector whose parameters have these names along other axes.

    `values` need not have all three parameters.
    """
    adapted_values = {name: value for name, value in values.items() if name not in names}
    for name, axis in zip(names, axes, strict=True):
        ours = names[int(abs(axis).argmax())]
        if ours in values:
            adapted_values[name] = float(axis.sum()) * values[ours] + 0.0
    return adapted_values


def _same_rings(values: Values, convention: Convention, around_the_lock: bool) -> Values:
    """Turn the convention's rings as the game's are turned.

    z-x-z and its like lock at 0. Their middle angle is moved to suit a scene about the lock, or else kept positive.
    """
    rings = rings_of(convention)
    adapted_values = dict(values)
    for name in values.keys() & RING_OF:
        angle = rings.signs[RING_OF[name]] * values[name] + 0.0
        if RING_OF[name] == MIDDLE and convention.repeats_an_axis:
            angle = remainder(angle + degrees(rings.open_angle), 360) if around_the_lock else abs(angle)
        adapted_values[name] = angle
    for names in (AXIS, NEXT_AXIS):  # a turn about an axis stays the same turn of the aircraft
        adapted_values = _in_axes(adapted_values, names, convention.handedness * convention.body_axes)
    return adapted_values


def _view(view: tuple[float, float], scene: str, convention: Convention) -> tuple[float, float]:
    """Return the step's view, turned to follow an aircraft that does not start north or rings that
    stand another way.
    """
    direction, tilt = view
    if scene == "view":
        return view
    if scene == "rodrigues":
        return convention.handedness * direction, tilt
    if scene != "gimbals":
        return direction + degrees(convention.zero_heading or 0), tilt
    forward = rings_of(convention).rotation @ matrix_from_euler(0, radians(tilt), radians(direction))[:, 1]
    pitch, heading = pitch_and_direction(forward if forward[2] < 0 else -forward)  # always from above
    return degrees(heading), degrees(pitch)
