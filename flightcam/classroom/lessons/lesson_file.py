"""This module reads and checks lesson files. docs/lessons.md describes their format."""

from collections.abc import Collection
from pathlib import Path
from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from flightcam.classroom.parameters import ORDER_PARAMETERS, PARAMETERS, default_values
from flightcam.classroom.scenes import (
    axes,
    conventions,
    gimbals,
    graphs,
    interpolate,
    matrix,
    order,
    quaternion,
    recover,
    rodrigues,
    twins,
    view,
)
from flightcam.classroom.scenes.scene import Scene
from flightcam.conventions.files import is_named, load_convention, shipped
from flightcam.errors import InputError, suggest
from flightcam.geometry.euler import ORDERS
from flightcam.storage.paths import locate
from flightcam.storage.typed_files import FieldError, Where, errors_located_in, load_toml

SHIPPED = (
    "axes",
    "order",
    "matrix",
    "recover",
    "gimbal-lock",
    "rodrigues",
    "view",
    "interpolate",
    "quaternions",
    "conventions",
)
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
    "quaternion": quaternion.SCENE,
    "graphs": graphs.SCENE,
    "conventions": conventions.SCENE,
}
ANY = "any"  # as a step's convention: the one that the class has chosen


Words = Annotated[tuple[str, ...], Meta(max_length=8)]
Title = Annotated[str, Meta(max_length=80)]
Paragraph = Annotated[str, Meta(max_length=500)]
Camera = tuple[Annotated[float, Meta(ge=-360, le=360)], Annotated[float, Meta(ge=-90, le=90)]]


class OtherConventions(Struct, frozen=True):
    """OtherConventions holds what changes in a step when the class has chosen a convention other than flightcam's."""

    title: Title = ""
    text: Paragraph = ""
    values: dict[str, float] = {}  # in that convention's own signs
    view: Camera | None = None


class Step(Struct, frozen=True):
    """A Step is one page of a lesson, and one `[[step]]` table of its file."""

    title: Title = ""
    text: Paragraph = ""
    question: bool = False
    scene: str = ""
    show: Words = ()
    sliders: Words | None = None
    values: dict[str, float] = {}
    start: dict[str, float] = {}  # values that the step's animation starts from
    seconds: Annotated[float, Meta(ge=0.1, le=30)] = 2.5
    orders: tuple[str, str] | None = None
    view: Camera | None = None
    convention: str = ""  # that its words and values are written in, or ANY
    beside: str = ""  # a second one, for the scene that compares two
    other: OtherConventions | None = None


class Lesson(Struct, frozen=True):
    """A Lesson holds its steps, and the defaults that they share."""

    step: Annotated[tuple[Step, ...], Meta(min_length=1, max_length=100)]
    version: Annotated[int, Meta(ge=1)] = 1
    title: Title = ""
    description: Annotated[str, Meta(max_length=200)] = ""
    scene: str = ""  # these four are the steps' defaults
    convention: str = "flightcam"
    sliders: Words | None = None
    values: dict[str, float] = {}
    words: dict[str, Annotated[str, Meta(max_length=120)]] = {}  # translations of the scenes' own labels


def load_lesson(name_or_file: str) -> Lesson:
    return read_lesson(locate("lesson", name_or_file))


def read_lesson(path: Path) -> Lesson:
    """Read a lesson file, and fill the lesson's defaults into each step. Raise InputError if the file is faulty."""
    lesson = load_toml(path, Lesson)
    with errors_located_in(path):
        steps = tuple(_completed(step, lesson, ("step", i), path.parent) for i, step in enumerate(lesson.step))
    return replace(lesson, step=steps, title=lesson.title or path.stem)


def _completed(step: Step, lesson: Lesson, where: Where, folder: Path) -> Step:
    """Check a step, and take what it leaves out from the lesson or from its scene."""
    name = _scene_name(step, lesson, where)
    scene = SCENES[name]
    convention = _own_convention(step, lesson, where, folder)
    return replace(
        step,
        scene=name,
        sliders=_sliders(step, lesson, name, where),
        values=_values(step, lesson, scene, convention, where),
        show=_parts(step, scene, where),
        start=_in_range(step.start, scene.sliders, (*where, "start")),
        convention=convention,
        beside=step.beside and _findable(step.beside, (*where, "beside"), folder),
        other=step.other and _checked(step.other, scene, (*where, "other")),
    )


def _parts(step: Step, scene: Scene, where: Where) -> tuple[str, ...]:
    """Return the step's `show`, with each part once. A repeated part keeps its last place, where it stands out."""
    parts = [_one_of(part, scene.shows, (*where, "show")) for part in step.show]
    return tuple(part for place, part in enumerate(parts) if part not in parts[place + 1 :])


def _checked(other: OtherConventions, scene: Scene, where: Where) -> OtherConventions:
    return replace(other, values=_in_range(other.values, scene.sliders, (*where, "values")))


def _own_convention(step: Step, lesson: Lesson, where: Where, folder: Path) -> str:
    """Return the convention that the step is written in: ANY, or what `load_convention` takes."""
    written = step.convention or lesson.convention
    place = (*where, "convention") if step.convention else ("convention",)
    return ANY if written.strip().lower() == ANY else _findable(written, place, folder)


def _findable(convention: str, where: Where, folder: Path) -> str:
    """Return a convention's name, or the whole path of its file, which is looked for beside the lesson."""
    try:
        load_convention(convention, folder)
        return convention if is_named(convention) else str(locate("convention", convention, folder).resolve())
    except InputError as error:
        raise FieldError(where, str(error)) from None


def _scene_name(step: Step, lesson: Lesson, where: Where) -> str:
    if step.scene:
        return _one_of(step.scene, SCENES, (*where, "scene"))
    return _one_of(lesson.scene, SCENES, ("scene",))


def _sliders(step: Step, lesson: Lesson, scene_name: str, where: Where) -> tuple[str, ...]:
    """Return the step's own sliders; else the lesson's, if the step has the lesson's scene; else all the scene's."""
    offered = SCENES[scene_name].sliders
    if step.sliders is not None:
        sliders = [_one_of(slider, offered, (*where, "sliders")) for slider in step.sliders]
    elif lesson.sliders is not None and scene_name == lesson.scene.lower():
        sliders = [_one_of(slider, offered, ("sliders",)) for slider in lesson.sliders]
    else:
        sliders = list(offered)
    return tuple(dict.fromkeys(sliders))  # each only once


def _values(step: Step, lesson: Lesson, scene: Scene, convention: str, where: Where) -> dict[str, float]:
    """Return a value for every parameter: the step's, else the lesson's, else the parameter's default."""
    values = default_values(shipped("flightcam") if convention == ANY else load_convention(convention))
    values |= _in_range(lesson.values, PARAMETERS, ("values",))
    values |= _in_range(step.values, scene.sliders, (*where, "values"))
    if step.orders:
        for name, written in zip(ORDER_PARAMETERS, step.orders, strict=True):
            values[name] = ORDERS.index(_one_of(written, ORDERS, (*where, "orders")))
    return values


def _one_of(written: str, choices: Collection[str], where: Where) -> str:
    """Return the choice that was written, in any letter case."""
    choice = written.strip().lower()
    if choice in choices:
        return choice
    if not written:
        raise FieldError(where, "is missing")
    raise FieldError(where, f"'{written}' is unknown here; {suggest(written, choices)}")


def _in_range(values: dict[str, float], known: Collection[str], where: Where) -> dict[str, float]:
    """Return the values, after checking that each names a known parameter and lies within its range."""
    checked = {_one_of(name, known, where): value for name, value in values.items()}
    for name, value in checked.items():
        parameter = PARAMETERS[name]
        if not parameter.low <= value <= parameter.high:
            raise FieldError((*where, name), f"must be from {parameter.low:g} to {parameter.high:g}, not {value:g}")
    return checked
