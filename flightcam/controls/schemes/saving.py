"""This module saves the player's changes as an ordinary scheme, which extends the one that they began with."""

from itertools import count
from pathlib import Path
from typing import Any

import msgspec

from flightcam.controls.schemes.files import name_of
from flightcam.controls.schemes.key_bindings import other_slots_of
from flightcam.controls.schemes.python_files import is_python
from flightcam.controls.schemes.scheme import Scheme
from flightcam.errors import InputError
from flightcam.storage.atomic import folder_lock, write_text
from flightcam.storage.editing import edited, sound_text, write_back
from flightcam.storage.paths import catalogue, locate, plain_words, user_path

HEADING = "# Saved by the controls screen. You may edit it too: docs/schemes.md has the fields."
_DESCRIPTIVE_KEYS = ("version", "name", "extends", "description")  # these say nothing of how it flies


def save_custom(source: str, before: Scheme, wanted: Scheme) -> str:
    """Save `wanted`, and return the saved scheme's name. It began as `before`, read from the name or file `source`.

    Only a file that begins with HEADING, in the user's own folder, is ever written again.
    """
    path = locate("scheme", source)
    if is_python(path):
        raise InputError(f"{path.name} is Python, so this change lasts for this flight only. To keep it, edit the file")
    folder = user_path("schemes")
    with folder_lock(user_path()):
        changes = _differences(before, wanted)
        if not changes:
            return source
        is_custom = path.parent == folder and path in catalogue("scheme").values() and _has_heading(path)
        if is_custom:
            write_back(path, edited(sound_text(path, Scheme), changes))
            return name_of(path)
        new_path = _free_path(folder, name_of(path))
        write_text(new_path, edited(HEADING + "\n", _first_entries(path) | changes), replace=False)
    return name_of(new_path)


def _has_heading(path: Path) -> bool:
    with path.open("rb") as file:
        return HEADING.encode() in file.readline(200)


def _differences(old: Scheme, new: Scheme) -> dict[tuple[str, ...], Any]:
    changes: dict[tuple[str, ...], Any] = {}
    before = msgspec.to_builtins(old)
    for name, value in msgspec.to_builtins(new).items():
        if isinstance(value, dict):
            changes |= {(name, key): entry for key, entry in value.items() if entry != before[name][key]}
        elif name not in _DESCRIPTIVE_KEYS and value != before[name]:
            changes[name,] = value
    for slot, names in new.bindings().items():  # one file must say both uses of an input
        added = [name for name in names if name not in old.value_at(slot)]
        for other in {other for name in added for other in other_slots_of(new, slot, name)}:
            changes[other] = new.value_at(other)
    return changes


def _first_entries(parent: Path) -> dict[tuple[str, ...], Any]:
    """Return the entries with which a new file begins. A parent that is not listed is named by its whole path."""
    is_listed = parent in catalogue("scheme").values()
    return {
        ("version",): Scheme().version,
        ("extends",): name_of(parent) if is_listed else str(parent.resolve()),
        ("description",): f"{name_of(parent)[:100]}, with your changes",
    }


def _free_path(folder: Path, parent_name: str) -> Path:
    stem = f"{plain_words(parent_name) or 'scheme'}-custom"
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    taken = catalogue("scheme")
    return next(folder / f"{name}.toml" for name in names if name not in taken)
