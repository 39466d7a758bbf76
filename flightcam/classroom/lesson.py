"""Lesson files. docs/lessons.md has the format."""

from collections.abc import Collection
from pathlib import Path
from typing import Annotated, NamedTuple

from msgspec import Meta, Struct
from msgspec.structs import replace

from flightcam.classroom.figure import Scene
from flightcam.classroom.scenes import axes, gimbals, interpolate, matrix, order, recover, rodrigues, twins, view
from flightcam.errors import suggest
from flightcam.geometry.euler import ORDERS
from flightcam.storage.places import locate
from flightcam.storage.typed import FieldError, Where, blaming, load_toml

SHIPPED = ("axes", "order", "matrix", "recover", "gimbal-lock", "rodrigues", "view", "interpolate")
SCENES: dict[str, Scene] = {
    "axes": axes.SCENE,
    "order": order.SCENE,
    "matrix": matrix.SCENE,
    "recover": recover.SCENE,
    "gimbals": gimbals.SCENE,
    "twins": twins.SCENE,
    "rodrigues": rodrigues.SCENE,
    "view": view.SCENE,
    "interpolate": interpolate.SCENE,
}


class Dial(NamedTuple):
    """A value that a step may set and a slider may move. Angles are degrees here."""

    low: float
    high: float
    default: float = 0.0
    notch: float = 1.0  # what a drag snaps to
    angle: bool = False


_TURN = Dial(-180, 180, angle=True)
_AXIS = Dial(-3, 3, default=1, notch=0.1)
DIALS = {
    "roll": _TURN,
    "pitch": _TURN,
    "direction": _TURN,
    "end_roll": _TURN,
    "end_pitch": _TURN,
    "end_direction": _TURN,
    "angle": Dial(-360, 360, default=30, angle=True),
    "fov": Dial(20, 120, default=60, angle=True),
    "axis_x": _AXIS,
    "axis_y": _AXIS,
    "axis_z": _AXIS,
    "point_x": Dial(-4, 4, default=1, notch=0.1),
    "point_y": Dial(-4, 4, default=2, notch=0.1),
    "point_z": Dial(-4, 4, default=3, notch=0.1),
    "eye_x": Dial(0, 800, default=100, notch=10),
    "eye_y": Dial(0, 800, default=200, notch=10),
    "eye_z": Dial(0, 800, default=300, notch=10),
    "turns": Dial(0, 3, default=3, notch=0.02),
    "grow": Dial(0, 1, default=1, notch=0.01),
    "fraction": Dial(0, 1, default=1, notch=0.01),
    "time": Dial(0, 6, default=0, notch=0.05),
    "order": Dial(0, 5, default=0),
    "other_order": Dial(0, 5, default=4),
}
ORDER_DIALS = ("order", "other_order")  # their values are places in ORDERS

Words = Annotated[tuple[str, ...], Meta(max_length=8)]


class Step(Struct, frozen=True):
    """One page of a lesson: a `[[step]]` table of its file."""

    title: Annotated[str, Meta(max_length=80)] = ""
    text: Annotated[str, Meta(max_length=500)] = ""
    question: bool = False
    scene: str = ""
    show: Words = ()
    sliders: Words | None = None
    values: dict[str, float] = {}
    start: dict[str, float] = {}  # values that the step's animation starts from
    seconds: Annotated[float, Meta(ge=0.1, le=30)] = 2.5
    orders: tuple[str, str] | None = None
    view: tuple[Annotated[float, Meta(ge=-360, le=360)], Annotated[float, Meta(ge=-90, le=90)]] | None = None


class Lesson(Struct, frozen=True):
    """A lesson file: its steps, and what they have in common."""

    step: Annotated[tuple[Step, ...], Meta(min_length=1, max_length=100)]
    version: Annotated[int, Meta(ge=1)] = 1
    title: Annotated[str, Meta(max_length=80)] = ""
    description: Annotated[str, Meta(max_length=200)] = ""
    scene: str = ""  # these three are the steps' defaults
    sliders: Words | None = None
    values: dict[str, float] = {}
    words: dict[str, Annotated[str, Meta(max_length=120)]] = {}  # translations of the scenes' own labels


def load_lesson(name_or_file: str) -> Lesson:
    return read_lesson(locate("lesson", name_or_file))


def read_lesson(path: Path) -> Lesson:
    """Each step comes back whole, with the lesson's defaults filled in."""
    lesson = load_toml(path, Lesson)
    with blaming(path):
        steps = tuple(_whole(step, lesson, ("step", i)) for i, step in enumerate(lesson.step))
    return replace(lesson, step=steps, title=lesson.title or path.stem)


def _whole(step: Step, lesson: Lesson, where: Where) -> Step:
    """The step, checked, with what it leaves out taken from the lesson or from its scene."""
    name = _scene_name(step, lesson, where)
    scene = SCENES[name]
    return replace(
        step,
        scene=name,
        sliders=_sliders(step, lesson, name, where),
        values=_values(step, lesson, scene, where),
        view=step.view or scene.view,
        show=tuple(_one_of(part, scene.shows, (*where, "show")) for part in step.show),
        start=_in_range(step.start, scene.sliders, (*where, "start")),
    )


def _scene_name(step: Step, lesson: Lesson, where: Where) -> str:
    if step.scene:
        return _one_of(step.scene, SCENES, (*where, "scene"))
    return _one_of(lesson.scene, SCENES, ("scene",))


def _sliders(step: Step, lesson: Lesson, scene_name: str, where: Where) -> tuple[str, ...]:
    """The step's own; else the lesson's, if the step has the lesson's scene; else all that the scene has."""
    offered = SCENES[scene_name].sliders
    if step.sliders is not None:
        sliders = [_one_of(slider, offered, (*where, "sliders")) for slider in step.sliders]
    elif lesson.sliders is not None and scene_name == lesson.scene.lower():
        sliders = [_one_of(slider, offered, ("sliders",)) for slider in lesson.sliders]
    else:
        sliders = list(offered)
    return tuple(dict.fromkeys(sliders))  # each only once


def _values(step: Step, lesson: Lesson, scene: Scene, where: Where) -> dict[str, float]:
    """A value for every dial: the step's, else the lesson's, else the dial's default."""
    values = {name: dial.default for name, dial in DIALS.items()}
    values |= _in_range(lesson.values, DIALS, ("values",))
    values |= _in_range(step.values, scene.sliders, (*where, "values"))
    if step.orders:
        for name, written in zip(ORDER_DIALS, step.orders, strict=True):
            values[name] = ORDERS.index(_one_of(written, ORDERS, (*where, "orders")))
    return values


def _one_of(written: str, choices: Collection[str], where: Where) -> str:
    """The choice that was written, in any letter case."""
    choice = written.strip().lower()
    if choice in choices:
        return choice
    if not written:
        raise FieldError(where, "is missing")
    raise FieldError(where, f"'{written}' is unknown here; {suggest(written, choices)}")


def _in_range(values: dict[str, float], known: Collection[str], where: Where) -> dict[str, float]:
    """The same values, if each names a known dial and lies within its range."""
    checked = {_one_of(name, known, where): value for name, value in values.items()}
    for name, value in checked.items():
        dial = DIALS[name]
        if not dial.low <= value <= dial.high:
            raise FieldError((*where, name), f"must be from {dial.low:g} to {dial.high:g}, not {value:g}")
    return checked
