"""This module has the errors whose text is shown to the user as it stands, and helps to word them."""

import difflib
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

_MAX_CHOICES_LISTED = 16  # in one message
_VERY_LONG_WORD = r"([^\s/\\=]{80})[^\s/\\=]{20,}"  # 100 characters or more, of which the group holds the first 80


class InputError(ValueError):
    """An InputError reports a bad argument or file. Its message names the file, the place and the cause."""

    def __init__(self, message: str) -> None:
        # A message quotes the file, in which one word may fill the screen.
        super().__init__(re.sub(_VERY_LONG_WORD, r"\1…", message))


class AccessError(InputError):
    """An AccessError reports a file that cannot be opened. The file may be sound, so is never set aside as damaged."""


class MachineError(RuntimeError):
    """A MachineError reports that the machine lacks something. Its message names the remedy."""


def suggest(word: str, choices: Iterable[str]) -> str:
    """Return the end of a message about an unknown word: the nearest choice, or all the choices if they are few."""
    known = list(choices)
    close = difflib.get_close_matches(word.lower(), known, n=1)
    if close:
        return f"did you mean '{close[0]}'?"
    if len(known) <= _MAX_CHOICES_LISTED:
        return f"choose from {', '.join(known)}"
    return "the docs list the choices"


@contextmanager
def needing(packages: str) -> Iterator[None]:
    """Turn an ImportError in the `with` block into a MachineError that says how to install the missing packages.

    `packages` holds their names, with spaces between them.
    """
    try:
        yield
    except ImportError as error:
        names = packages.replace(" ", " and ")
        raise MachineError(f"this needs {names} ({error}); {_install_advice(packages)}") from None


def _install_advice(packages: str) -> str:
    """Say how to install packages in this environment. One that uv has made has no pip."""
    settings = Path(sys.prefix, "pyvenv.cfg")
    is_made_by_uv = settings.is_file() and b"\nuv = " in settings.read_bytes()
    if is_made_by_uv:
        flags = " ".join(f"--with {package}" for package in packages.split())
        return f"put this after uvx, uv run or uv tool install: {flags}"
    return f"install them with: {sys.executable} -m pip install {packages}"
