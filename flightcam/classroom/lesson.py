"""Lesson files. docs/lessons.md has the format."""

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
DIALS = {
    **dict.fromkeys(("roll", "pitch", "direction", "end_roll", "end_pitch", "end_direction"), _TURN),
    "angle": Dial(-360, 360, 30, angle=True),
    "fov": Dial(20, 120, 60, angle=True),
    **{f"axis_{a}": Dial(-3, 3, 1, 0.1) for a in "xyz"},
    **{f"point_{a}": Dial(-4, 4, i, 0.1) for i, a in enumerate("xyz", 1)},
    **{f"eye_{a}": Dial(0, 800, 100 * i, 10) for i, a in enumerate("xyz", 1)},
    "turns": Dial(0, 3, 3, 0.02),
    "grow": Dial(0, 1, 1, 0.01),
    "fraction": Dial(0, 1, 1, 0.01),
    "time": Dial(0, 6, 0, 0.05),
    "order": Dial(0, 5, 0),
    "other_order": Dial(0, 5, 4),  # places in ORDERS
}

Words = Annotated[tuple[str, ...], Meta(max_length=8)]


class Step(Struct, frozen=True):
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
    name = _one_of(step.scene or lesson.scene, SCENES, (*where, "scene") if step.scene else ("scene",))
    scene, own_scene = SCENES[name], name != lesson.scene.lower()
    if step.sliders is not None:
        sliders = [_one_of(slider, scene.sliders, (*where, "sliders")) for slider in step.sliders]
    elif lesson.sliders is not None and not own_scene:
        sliders = [_one_of(slider, scene.sliders, ("sliders",)) for slider in lesson.sliders]
    else:
        sliders = list(scene.sliders)
    values = {dial: DIALS[dial].default for dial in DIALS}
    values |= _in_range(lesson.values, list(DIALS), ("values",)) | _in_range(
        step.values, scene.sliders, (*where, "values")
    )
    for dial, written in zip(("order", "other_order"), step.orders or (), strict=False):
        values[dial] = ORDERS.index(_one_of(written, ORDERS, (*where, "orders")))
    return replace(
        step,
        scene=name,
        sliders=tuple(dict.fromkeys(sliders)),
        values=values,
        view=step.view or scene.view,
        show=tuple(_one_of(part, scene.shows, (*where, "show")) for part in step.show),
        start=_in_range(step.start, scene.sliders, (*where, "start")),
    )


def _one_of(written: str, choices: "tuple[str, ...] | list[str] | dict[str, Scene]", where: Where) -> str:
    if written.strip().lower() not in choices:
        raise FieldError(
            where, f"'{written}' is unknown here; {suggest(written, choices)}" if written else "is missing"
        )
    return written.strip().lower()


def _in_range(values: dict[str, float], known: tuple[str, ...] | list[str], where: Where) -> dict[str, float]:
    checked = {_one_of(name, known, where): value for name, value in values.items()}
    for name, value in checked.items():
        if not DIALS[name].low <= value <= DIALS[name].high:
            raise FieldError((*where, name), f"must be from {DIALS[name].low:g} to {DIALS[name].high:g}, not {value:g}")
    return checked
