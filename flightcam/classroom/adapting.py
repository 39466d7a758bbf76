"""A step that was written for any convention, made ready for the one that the class uses."""

from math import degrees, radians, remainder

from msgspec.structs import replace

from flightcam.classroom.dials import AXIS, NEXT_AXIS, RING_OF
from flightcam.classroom.lesson import SCENES, Other, Step
from flightcam.classroom.parts import MIDDLE
from flightcam.classroom.rings import rings_of
from flightcam.conventions.files import shipped
from flightcam.geometry.convention import Convention
from flightcam.geometry.euler import matrix_from_euler, pitch_and_direction


def adapted(step: Step, convention: Convention) -> Step:
    """With its `other` words, its angles carried over to the convention's rings, and the camera turned with them."""
    if convention == shipped("flightcam"):
        return step
    other = step.other or Other()
    around_the_lock = SCENES[step.scene].around_the_lock
    return replace(
        step,
        title=other.title or step.title,
        text=other.text or step.text,
        values=_carried(step.values, convention, around_the_lock) | other.values,
        start=_carried(step.start, convention, around_the_lock),
        view=_view(other.view or step.view or (0.0, 0.0), step.scene, convention),
    )


def _carried(values: dict[str, float], convention: Convention, around_the_lock: bool) -> dict[str, float]:
    """z-x-z and its like lock at 0. Their middle angle is moved to suit a scene about the lock, or kept positive."""
    rings = rings_of(convention)
    carried = dict(values)
    for name in values.keys() & RING_OF:
        angle = rings.signs[RING_OF[name]] * values[name] + 0.0
        if RING_OF[name] == MIDDLE and convention.repeats_an_axis:
            angle = remainder(angle + degrees(rings.open_angle), 360) if around_the_lock else abs(angle)
        carried[name] = angle
    for names in (AXIS, NEXT_AXIS):  # a turn about an axis stays the same turn of the aircraft
        for name, axis in zip(names, convention.body_axes, strict=True):
            ours = names[int(abs(axis).argmax())]
            carried.pop(name, None)
            if ours in values:
                carried[name] = convention.handedness * float(axis.sum()) * values[ours] + 0.0
    return carried


def _view(view: tuple[float, float], scene: str, convention: Convention) -> tuple[float, float]:
    """The camera turns with an aircraft that does not start north, and with rings that stand another way."""
    direction, tilt = view
    if scene != "gimbals":
        return direction + degrees(convention.zero_heading or 0), tilt
    forward = rings_of(convention).lean @ matrix_from_euler(0, radians(tilt), radians(direction))[:, 1]
    pitch, heading = pitch_and_direction(forward if forward[2] < 0 else -forward)  # always from above
    return degrees(heading), degrees(pitch)
