"""This module changes some values in a TOML file that a person may have edited too. Their comments and layout stay."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from flightcam.errors import AccessError, InputError
from flightcam.storage.atomic import folder_lock, set_aside, writing
from flightcam.storage.guesses import warn
from flightcam.storage.text import UNREADABLE, is_unicode, read_text, refuse_unreadable
from flightcam.storage.typed_files import read_toml

Changes = Mapping[tuple[str, ...], Any]  # each new value by its tables and its key; None takes the key out


def edited(text: str, changes: Changes) -> str:
    """Apply the changes to TOML text. A comment that would go with an old value moves to the end of the text."""
    import tomlkit

    document = tomlkit.parse(text)
    displaced: list[str] = []
    for (*tables, key), value in changes.items():
        table: Any = document
        for name in tables:
            table = table.setdefault(_as_written(name, table), {})
        written = _as_written(key, table)
        displaced += _comments_inside(table.get(written))
        if value is not None:
            table[written] = value  # tomlkit keeps the comment that follows the value
        elif written in table:
            displaced += _comment_after(table[written])
            del table[written]
    return "\n".join([tomlkit.dumps(document).rstrip("\n"), *displaced, ""])


def _comments_inside(old_value: Any) -> list[str]:
    """Return the comments among the entries of an array. This spoils the array, which is about to be replaced."""
    from tomlkit.items import Array

    if not isinstance(old_value, Array):
        return []
    for index in range(len(old_value)):
        old_value[index] = 0  # with no strings left in the array, a # can only begin a comment
    return re.findall(r"#.*", old_value.as_string())


def _comment_after(old_value: Any) -> list[str]:
    """Return the comment at the end of a value's line, if it has one."""
    from tomlkit.items import Item

    if isinstance(old_value, Item) and old_value.trivia.comment:
        return [old_value.trivia.comment]
    return []


def _as_written(key: str, table: Mapping[str, Any]) -> str:
    """Return the key as the file spells it, since a person may write it in any letter case."""
    if key in table:
        return key
    return next((written for written in table if written.lower() == key), key)


def save_changes(path: Path, kind: type, changes: Changes) -> str:
    """Apply the changes to the file as it now is, so that a second running copy loses nothing.

    A file that is no valid `kind` is set aside, and the result is then a sentence that says where.
    """
    from tomlkit.exceptions import TOMLKitError

    notice = ""
    with folder_lock(path.parent):
        try:
            text = edited(sound_text(path, kind), changes)
        except AccessError:
            raise
        except (InputError, TOMLKitError):
            notice = f"{path} could not be read; it is kept as {set_aside(path).name}"
            text = edited("", changes)
        write_back(path, text)
    return notice


def write_back(path: Path, text: str) -> None:
    """Replace the file, in UTF-8. If its code page was guessed, the guess may be wrong, so the original is kept."""
    was_guessed = path.exists() and not is_unicode(path)
    with writing(path, replace=True) as file:
        file.write(text.encode())
        file.flush()  # so that a full disk shows before the original is moved
        if was_guessed:
            original = set_aside(path, f"{path.name}.original")
            warn(f"{path} is now saved as UTF-8; the file as it was is kept as {original.name}")


def sound_text(path: Path, kind: type) -> str:
    """Return the file's text. If writing it back would lose anything, raise InputError."""
    if not path.exists():
        return ""
    read_toml(path, kind)
    text = read_text(path)
    if not is_unicode(path):  # only its comments can be in doubt by now, and `write_back` keeps the original
        return text.replace(UNREADABLE, "?")
    refuse_unreadable(path, text)
    return text
