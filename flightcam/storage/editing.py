"""Changing some values in a TOML file that a person may have edited too. Their comments and layout stay."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from flightcam.errors import AccessError, InputError
from flightcam.storage.atomic import set_aside, taking_turns, write_text
from flightcam.storage.text import read_text, refuse_unreadable
from flightcam.storage.typed import read_toml

Changes = Mapping[tuple[str, ...], Any]  # each new value by its tables and its key; None takes the key out


def edited(text: str, changes: Changes) -> str:
    """A comment that stood inside a value which is replaced moves to the end."""
    import tomlkit

    document = tomlkit.parse(text)
    for (*tables, key), value in changes.items():
        table: Any = document
        for name in tables:
            table = table.setdefault(_as_written(name, table), {})
        if value is None:
            table.pop(_as_written(key, table), None)
        else:
            table[_as_written(key, table)] = value
    new_text = tomlkit.dumps(document)
    lost = [comment for comment in re.findall(r"#[^\r\n]*", text) if comment not in new_text]
    return "\n".join([new_text.rstrip("\n"), *lost, ""])


def _as_written(key: str, table: Mapping[str, Any]) -> str:
    """A person may write a key in any letter case."""
    if key in table:
        return key
    return next((written for written in table if written.lower() == key), key)


def save_changes(path: Path, kind: type, changes: Changes) -> str:
    """Apply them to the file as it now is, so that a second running copy loses nothing.
    If it was no sound `kind` and had to be set aside, returns a sentence that says where."""
    from tomlkit.exceptions import TOMLKitError

    notice = ""
    with taking_turns(path.parent):
        try:
            text = edited(sound_text(path, kind), changes)
        except AccessError:
            raise
        except (InputError, TOMLKitError):
            notice = f"{path} could not be read; it is kept as {set_aside(path).name}"
            text = edited("", changes)
        write_text(path, text, replace=True)
    return notice


def sound_text(path: Path, kind: type) -> str:
    """The file's text, if writing it back would lose nothing. Raises InputError."""
    if not path.exists():
        return ""
    read_toml(path, kind)
    text = read_text(path)
    refuse_unreadable(path, text)
    return text
