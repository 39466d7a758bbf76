"""This module tells the user that a file's code page was guessed.

A file in a code page does not say which one. The bytes of the Czech "přes" are also those of "pøes", which could be
Danish. Only the user knows which was meant, so every guess is shown to them.
"""

import re
from collections import deque
from pathlib import Path

from flightcam import terminal

_WORDS_QUOTED = 4
_LONGEST_QUOTE = 60  # characters

_told: set[str] = set()  # a file may be read many times in one run
for_the_window: deque[str] = deque(maxlen=5)  # the warnings that the game has yet to show


def warn_of_guess(path: Path, text: str, code_page: str) -> None:
    """Quote the first words that depend on the code page, so that the user can see whether they are right."""
    lines = enumerate(text.split("\n"), 1)
    foreign = [(number, line) for number, line in lines if not line.isascii()]
    if not foreign:
        return
    # A value matters more than a comment, so a line that is only a comment is quoted last.
    number, line = min(foreign, key=lambda numbered: numbered[1].lstrip().startswith("#"))
    words = [word for word in re.split(r"[\0- \"'#=\x7f]+", line) if not word.isascii()]
    quote = " ".join(words[:_WORDS_QUOTED])[:_LONGEST_QUOTE]
    warn(
        f"{path}, line {number}: the file is not UTF-8, so its code page was guessed ({code_page}), "
        f"which gives “{quote}”; save the file as UTF-8 to be sure of its letters"
    )


def warn(message: str) -> None:
    """Say it once on standard error, and once in the window if there is one."""
    if message in _told:
        return
    _told.add(message)
    for_the_window.append(message)
    terminal.warn(message)
