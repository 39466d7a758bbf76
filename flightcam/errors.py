"""The errors whose text is shown to the user as it stands."""

import difflib
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

_MOST_LISTED = 16  # choices in one message


class InputError(ValueError):
    """A bad argument or file. The message names the file, the place and the cause."""

    def __init__(self, message: str) -> None:
        # A message quotes the file, in which one word may fill the screen.
        super().__init__(re.sub(r"([^\s/\\=]{80})[^\s/\\=]{20,}", r"\1…", message))


class AccessError(InputError):
    """A file cannot be opened just now. It may be quite sound, so it is never set aside as damaged."""


class MachineError(RuntimeError):
    """The machine lacks something. The message names the remedy."""


def suggest(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest choice, or all of them if they are few."""
    known = list(choices)
    close = difflib.get_close_matches(word.lower(), known, n=1)
    if close:
        return f"did you mean '{close[0]}'?"
    if len(known) <= _MOST_LISTED:
        return f"choose from {', '.join(known)}"
    return "the docs list the choices"


@contextmanager
def needing(packages: str) -> Iterator[None]:
    """Around an import of packages that are not always installed: if they are missing, say how to get them."""
    try:
        yield
    except ImportError as error:
        raise MachineError(f"this needs {packages.replace(' ', ' and ')} ({error}); {_how_to_get(packages)}") from None


def _how_to_get(packages: str) -> str:
    """An environment that uv has made has no pip."""
    settings = Path(sys.prefix, "pyvenv.cfg")
    if settings.is_file() and b"\nuv = " in settings.read_bytes():
        return "put this after uvx, uv run or uv tool install: " + " ".join(f"--with {one}" for one in packages.split())
    return f"install them with: {sys.executable} -m pip install {packages}"
