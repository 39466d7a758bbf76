"""This module loads conventions: the shipped ones, SciPy's sequences and users' files.

docs/conventions.md has the format of the files.
"""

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
from flightcam.storage.typed_files import FieldError, errors_located_in, load_toml

SHIPPED = (
    "flightcam", "aviation", "aerospace", "ros", "threejs", "unity", "unreal", "godot", "blender", "mechanics",
    "robotics", "scipy",
)  # fmt: skip
SCIPY_SEQUENCES = (*SEQUENCES, *map(str.upper, SEQUENCES))
_SCIPY_PREFIX = "scipy:"
_DEFAULT_SYMBOLS = ("α", "β", "γ")  # for angles that cannot be named after their axes, as in z-x-z

Name = Annotated[str, Meta(max_length=12)]


class ConventionFile(Struct, frozen=True):
    """A ConventionFile holds a convention's TOML keys. `angles`, `symbols` and `signs` follow `sequence`'s order."""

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
    """Return the names of the shipped conventions, and of those in the user's folder."""
    return names_of("convention", SHIPPED)


def is_named(name_or_file: str) -> bool:
    """Return whether a text names a shipped convention or one of SciPy's sequences, and so needs no user's file."""
    name = name_or_file.strip().lower()
    return name in SHIPPED or name.startswith(_SCIPY_PREFIX)


def load_convention(name_or_file: str, beside: Path = Path()) -> Convention:
    """Load a shipped convention, "scipy:SEQ", one in the user's folder, or a file. Raises InputError.

    A relative path starts from the folder `beside`.
    """
    name = name_or_file.strip()
    if name.lower() in SHIPPED:
        return shipped(name.lower())
    if name.lower().startswith(_SCIPY_PREFIX):
        return _scipy_convention(name[len(_SCIPY_PREFIX) :].replace("-", ""))
    path = locate("convention", name_or_file, beside)
    written = load_toml(path, ConventionFile)
    with errors_located_in(path):
        return _convention_from_file(path.stem, written)


@cache
def shipped(name: str) -> Convention:
    """Return the shipped convention that has this name, which must be one of SHIPPED."""
    return _convention_from_file(name, _shipped_file(name))


@cache
def _shipped_file(name: str) -> ConventionFile:
    return load_toml(asset_path("conventions", name + ".toml"), ConventionFile)


@cache
def _scipy_convention(sequence: str) -> Convention:
    """Return the convention of one of SciPy's sequences. Small letters are fixed axes, and capitals moving ones."""
    if sequence not in SCIPY_SEQUENCES:
        raise InputError(
            f"'{_SCIPY_PREFIX}{sequence}' is not one of SciPy's sequences; write three small letters for fixed axes, "
            "as in scipy:xyz, or three capitals for moving ones, as in scipy:ZXZ"
        )
    axes = "moving" if sequence.isupper() else "fixed"
    return _convention_from_file(
        _SCIPY_PREFIX + sequence, replace(_shipped_file("scipy"), sequence=sequence, axes=axes)
    )


def _convention_from_file(name: str, written: ConventionFile) -> Convention:
    """Check a file's keys against each other, and build its convention. Raises FieldError."""
    world = read_frame("world", written.world, frames.WORLD)
    body = read_frame("body", written.body, frames.BODY)
    listed_turns = _listed_turns(written)
    moving = written.axes == "moving"
    # Turns about moving axes are the same turns about fixed axes, in the opposite order.
    first, middle, last = reversed(listed_turns) if moving else listed_turns
    convention = Convention(
        name=name,
        world=world,
        body=body,
        turns=(first, middle, last),
        moving=moving,
        typed=_typed_order(written, listed_turns),
        quaternion_order=written.quaternion,
        description=written.description,
        caption=written.caption,
        assumes=written.assumes,
    )
    if frames.handedness(convention.body_axes) != convention.handedness:
        raise FieldError(("body",), f"one of {world} and {body} is left-handed, so no rotation takes one to the other")
    return convention


def read_frame(key: str, written: str, directions: dict[str, frames.AxisDirection]) -> str:
    """Return a frame's three letters, from "NED" or "north-east-down". Raises a FieldError that names `key`.

    `directions` is frames.WORLD or frames.BODY.
    """
    letter_for = {direction.word: letter for letter, direction in directions.items()}
    letters = "".join(letter_for.get(word, word.upper()) for word in re.findall(r"\w+", written.lower()))
    if len(letters) != 3 or not set(letters) <= set(directions):
        choices = ", ".join(f"{letter} {direction.word}" for letter, direction in directions.items())
        raise FieldError((key,), f"must be a letter each for x, y and z, not '{written}'; choose from {choices}")
    if frames.handedness(frames.axes_of(letters, directions)) == 0:
        raise FieldError((key,), f"two of the axes of {letters} lie on one line")
    return letters


def _listed_turns(written: ConventionFile) -> list[Turn]:
    """Return a file's three turns, in the order that its `sequence` lists them. Raises FieldError."""
    sequence = re.sub(r"[-\s,]", "", written.sequence.lower())
    if sequence not in SEQUENCES:
        raise FieldError(("sequence",), f"'{written.sequence}' is none of the twelve: {', '.join(sorted(SEQUENCES))}")
    if not set(written.signs) <= {1, -1}:
        raise FieldError(("signs",), "each must be 1, or -1 for an angle that counts the other way")
    names: tuple[str, ...]
    if written.angles:
        names = written.angles
    elif repeats_an_axis(sequence):
        names = _DEFAULT_SYMBOLS
    else:
        names = tuple(sequence)
    _require_three_different("angles", names)
    symbols = tuple(map(_read_symbol, written.symbols)) if written.symbols else _symbols_from_names(names)
    _require_three_different("symbols", symbols)
    return [Turn(*parts) for parts in zip(names, symbols, sequence, written.signs, strict=True)]


def _read_symbol(written: str) -> str:
    """Return an angle's symbol from a letter, or from a Greek letter's name: "psi" is ψ, and "Omega" is Ω."""
    letter = GREEK.get(written.lower(), written)
    if len(letter) != 1 or not letter.isalpha():
        raise FieldError(("symbols",), f"each must be a letter, or a Greek letter's name such as psi; not '{written}'")
    return letter.upper() if written[0].isupper() else letter


def _symbols_from_names(names: tuple[str, ...]) -> tuple[str, ...]:
    """Choose symbols for angles that were given none: their initials, if those are three different letters."""
    initials = tuple(GREEK.get(name, name[0]) for name in names)
    if len(set(initials)) == 3 and "".join(initials).isalpha():
        return initials
    return _DEFAULT_SYMBOLS


def _require_three_different(key: str, words: tuple[str, ...]) -> None:
    visible = {word for word in words if word.strip() and word.isprintable()}
    if len(visible) < 3:
        raise FieldError((key,), "must be three different names, with none blank")


def _typed_order(written: ConventionFile, turns: list[Turn]) -> tuple[str, ...]:
    """Return the angles' names in the order that people type them. Raises FieldError.

    The key `typed` may have a name in another letter case, unless the case tells two names apart, as with Ω and ω.
    """
    names = [turn.name for turn in turns]
    by_lower_case = {name.lower(): name for name in names}
    typed = []
    for word in written.typed or names:
        typed.append(word if word in names else by_lower_case.get(word.lower(), ""))
    if sorted(typed) != sorted(names):
        raise FieldError(("typed",), f"must list each of {', '.join(names)} once")
    return tuple(typed)
