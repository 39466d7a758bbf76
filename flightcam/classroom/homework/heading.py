"""The starter and the answers file begin with a line that gives their format's version and their convention."""

import re
import shlex
from pathlib import Path

from flightcam.conventions.files import is_named, load_convention, shipped
from flightcam.errors import InputError
from flightcam.geometry.convention import Convention
from flightcam.storage.text import read_text

VERSION = 1
_HEADING = re.compile(r"(?im)^\W*flightcam homework (\d{1,9}), convention (.*\S)")


def heading_for(convention: Convention) -> str:
    return f"# flightcam homework {VERSION}, convention {convention.name}"


def convention_flag(convention: Convention) -> str:
    """Return what a command needs at its end to work in a convention. A user's own one is in the file NAME.toml."""
    return "" if convention.name == "flightcam" else f" --convention {shlex.quote(convention.name)}"


def stated_convention(text: str, file_name: str) -> str:
    """Return the name of the convention in a file's heading, or "" if it has none. Raises InputError."""
    found = _HEADING.search(text)
    if not found:
        return ""
    if int(found[1]) > VERSION:
        raise InputError(f"{file_name}: homework format {found[1]} needs a newer flightcam; this one reads {VERSION}")
    return found[2]


def has_heading(text: str) -> bool:
    return bool(_HEADING.search(text))


def convention_of_code(path: Path, flag: str | None) -> Convention:
    """Return the convention that a student's file is written in. Raises InputError, as for a file that is missing."""
    return homework_convention(flag, stated_convention(read_text(path), str(path)), str(path))


def homework_convention(flag: str | None, stated: str, who_states: str) -> Convention:
    """Return the convention of --convention, or else the stated one, or else flightcam's own. Raises InputError.

    A student's file can name a shipped convention, but can never have another file opened.
    """
    if flag:
        return load_convention(flag)
    if not stated:
        return shipped("flightcam")
    if not is_named(stated):
        raise InputError(f"{who_states}: the homework is in the convention '{stated}'; give its file with --convention")
    return load_convention(stated)
