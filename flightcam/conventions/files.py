"""Convention files. docs/conventions.md has the format."""

import re
from functools import cache
from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import replace

from flightcam.conventions.words import GREEK
from flightcam.errors import InputError
from flightcam.geometry import frames
from flightcam.geometry.convention import Convention, Turn
from flightcam.geometry.sequences import SEQUENCES, repeats_an_axis
from flightcam.storage.paths import asset_path, locate, names_of
from flightcam.storage.typed_files import FieldError, blaming, load_toml

SHIPPED = (
    "flightcam", "aviation", "aerospace", "ros", "threejs", "unity", "unreal", "godot", "blender", "mechanics",
    "robotics", "scipy",
)  # fmt: skip
SCIPY_SEQUENCES = (*SEQUENCES, *map(str.upper, SEQUENCES))
_SCIPY = "scipy:"
_UNNAMED = ("α", "β", "γ")  # the angles of a sequence such as z-x-z, which cannot be named after their axes

Name = Annotated[str, Meta(max_length=12)]


class ConventionFile(Struct, frozen=True):
    """A convention as it is written. `angles`, `symbols` and `signs` follow the order of `sequence`."""

    world: str
    body: str
    sequence: str
    axes: Literal["fixed", "moving"]
    version: Annotated[int, Meta(ge=1)] = 1
    angles: tuple[Name, Name, Name] | None = None
    symbols: tuple[Name, Name, Name] | None = None
    signs: tuple[int, int, int] = (1, 1, 1)
    typed: tuple[Name, Name, Name] | None = None
    quaternion: Literal["wxyz", "xyzw"] = "wxyz"
    description: Annotated[str, Meta(max_length=200)] = ""
    caption: Annotated[str, Meta(max_length=45)] = ""
    assumes: Annotated[str, Meta(max_length=200)] = ""


def convention_names() -> list[str]:
    return names_of("convention", SHIPPED)


def is_named(name_or_file: str) -> bool:
    """Whether it is one of the shipped conventions."""
    name = name_or_file.strip().lower()
    return name in SHIPPED or name.startswith(_SCIPY)


def load_convention(name_or_file: str, beside: Path = Path()) -> Convention:
    """A shipped one, scipy:SEQ, one in the user's folder, or a file."""
    name = name_or_file.strip()
    if name.lower() in SHIPPED:
        return shipped(name.lower())
    if name.lower().startswith(_SCIPY):
        return _scipy(name[len(_SCIPY) :].replace("-", ""))
    path = locate("convention", name_or_file, beside)
    written = load_toml(path, ConventionFile)
    with blaming(path):
        return _convention(path.stem, written)


@cache
def shipped(name: str) -> Convention:
    return _convention(name, _shipped_file(name))


@cache
def _shipped_file(name: str) -> ConventionFile:
    return load_toml(asset_path("conventions", name + ".toml"), ConventionFile)


@cache
def _scipy(sequence: str) -> Convention:
    """As in SciPy, the letters' case tells fixed axes from moving ones."""
    if sequence not in SCIPY_SEQUENCES:
        raise InputError(
            f"'{_SCIPY}{sequence}' is not one of SciPy's sequences; write three small letters for fixed axes, "
            "as in scipy:xyz, or three capitals for moving ones, as in scipy:ZXZ"
        )
    axes = "moving" if sequence.isupper() else "fixed"
    return _convention(_SCIPY + sequence, replace(_shipped_file("scipy"), sequence=sequence, axes=axes))


def _convention(name: str, written: ConventionFile) -> Convention:
    """Raises FieldError."""
    world = read_frame("world", written.world, frames.WORLD)
    body = read_frame("body", written.body, frames.BODY)
    told = _turns(written)
    moving = written.axes == "moving"
    first, middle, last = reversed(told) if moving else told
    convention = Convention(
        name=name,
        world=world,
        body=body,
        turns=(first, middle, last),
        moving=moving,
        typed=_typed_order(written, told),
        quaternion_order=written.quaternion,
        description=written.description,
        caption=written.caption,
        assumes=written.assumes,
    )
    if frames.handedness(convention.body_axes) != convention.handedness:
        raise FieldError(("body",), f"one of {world} and {body} is left-handed, so no rotation takes one to the other")
    return convention


def read_frame(key: str, written: str, ways: dict[str, frames.AxisDirection]) -> str:
    """Three letters, from "NED" or "north-east-down"."""
    letter_for = {way.word: letter for letter, way in ways.items()}
    letters = "".join(letter_for.get(word, word.upper()) for word in re.findall(r"\w+", written.lower()))
    if len(letters) != 3 or not set(letters) <= set(ways):
        choices = ", ".join(f"{letter} {way.word}" for letter, way in ways.items())
        raise FieldError((key,), f"must be a letter each for x, y and z, not '{written}'; choose from {choices}")
    if frames.handedness(frames.axes_of(letters, ways)) == 0:
        raise FieldError((key,), f"two of the axes of {letters} lie on one line")
    return letters


def _turns(written: ConventionFile) -> list[Turn]:
    """In the order that the file tells them."""
    sequence = re.sub(r"[-\s,]", "", written.sequence.lower())
    if sequence not in SEQUENCES:
        raise FieldError(("sequence",), f"'{written.sequence}' is none of the twelve: {', '.join(sorted(SEQUENCES))}")
    if not set(written.signs) <= {1, -1}:
        raise FieldError(("signs",), "each must be 1, or -1 for an angle that counts the other way")
    names = written.angles or (_UNNAMED if repeats_an_axis(sequence) else tuple(sequence))
    _refuse_alike("angles", names)
    symbols = tuple(map(_letter, written.symbols)) if written.symbols else _initials(names)
    _refuse_alike("symbols", symbols)
    return [Turn(*parts) for parts in zip(names, symbols, sequence, written.signs, strict=True)]


def _letter(written: str) -> str:
    """A letter as it stands, or a Greek one by its name: "psi" is ψ, and "Omega" is Ω."""
    letter = GREEK.get(written.lower(), written)
    if len(letter) != 1 or not letter.isalpha():
        raise FieldError(("symbols",), f"each must be a letter, or a Greek letter's name such as psi; not '{written}'")
    return letter.upper() if written[0].isupper() else letter


def _initials(names: tuple[str, ...]) -> tuple[str, ...]:
    """The symbols of angles that were given none."""
    initials = tuple(GREEK.get(name, name[0]) for name in names)
    return initials if len(set(initials)) == 3 and "".join(initials).isalpha() else _UNNAMED


def _refuse_alike(key: str, words: tuple[str, ...]) -> None:
    if len({word for word in words if word.strip() and word.isprintable()}) < 3:
        raise FieldError((key,), "must be three different names, with none blank")


def _typed_order(written: ConventionFile, turns: list[Turn]) -> tuple[str, ...]:
    """The angles' own names. `typed` may have them in another letter case, unless that tells two apart: Ω and ω."""
    names = [turn.name for turn in turns]
    by_lower_case = {name.lower(): name for name in names}
    typed = tuple(word if word in names else by_lower_case.get(word.lower(), "") for word in written.typed or names)
    if sorted(typed) != sorted(names):
        raise FieldError(("typed",), f"must list each of {', '.join(names)} once")
    return typed
