"""This module picks the command that the arguments name, and turns every expected failure into one message."""

import argparse
import importlib
import os
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

from flightcam import __version__
from flightcam.errors import InputError, MachineError, suggest
from flightcam.signals import handling_signals
from flightcam.storage.atomic import explain
from flightcam.terminal import prepare_streams, show, tell

FIRST_COMMANDS = {
    "fly": "fly freely; this is what plain `flightcam` does",
    "race": "race a ring course, as in: flightcam race first-flight",
    "lesson": "learn or teach how rotations work",
}
OTHER_COMMANDS = {
    "convert": "show a rotation in every form and convention, or check an answer",
    "homework": "set the camera as homework, check a student's code, or mark a class",
    "scheme": "list, copy, check or probe control schemes",
    "trial": "compare schemes with a participant",
    "report": "say what a trial found",
    "replay": "play a recording, a flight log or an attitude table",
    "export": "write one as a video, a GIF, plots or a table",
    "live": "turn the aircraft with a sensor",
    "shot": "save one picture, with no window",
    "bench": "measure the frame time",
}
COMMANDS = FIRST_COMMANDS | OTHER_COMMANDS
_NEGATIVE_NUMBER = r"-([\d.,πτ√\\(\[]|((m_)?pi|tau|[ijk])\b|sqrt|sin|cos|tan|\w+(\.|::)\w)"


class Parser(argparse.ArgumentParser):
    """This parser raises an InputError for a bad argument, where argparse would print its usage and exit."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the program, and return its exit code: 0 on success, 2 for a bad argument or file, and 1 otherwise."""
    prepare_streams()
    code = 0
    try:
        with handling_signals():
            code = _run(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except BrokenPipeError:  # as under `| head`; Python would complain again when it flushes at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except InputError as error:
        return _fail(str(error), 2)
    except MachineError as error:
        return _fail(str(error), 1)
    except OSError as error:
        bad_path = isinstance(error, (FileNotFoundError, FileExistsError, NotADirectoryError, IsADirectoryError))
        return _fail(f"{explain(error)}; check the path, its permissions and the free space", 2 if bad_path else 1)
    except KeyboardInterrupt:
        return _fail("interrupted", 1)
    except Exception as error:
        if os.environ.get("FLIGHTCAM_DEBUG"):
            raise
        return _fail(f"unexpected {type(error).__name__}: {error}; set FLIGHTCAM_DEBUG=1 to see where", 1)
    return code


def _fail(message: str, code: int) -> int:
    tell(f"flightcam: {message}")
    return code


def _run(words: list[str]) -> int:
    """Run the command that the first word names, or `fly` if it names none. Return its exit code."""
    if words[:1] in (["-h"], ["--help"], ["help"]):
        show(_listing())
        return 0
    named = bool(words) and not words[0].startswith("-")
    name = words.pop(0) if named else "fly"
    if name not in COMMANDS:
        raise InputError(f"there is no command '{name}'; {suggest(name, COMMANDS)}")
    command = importlib.import_module(f"flightcam.cli.{name}")
    parser = _parser(f"flightcam {name}", command.__doc__)
    if not named:
        parser.add_argument("--version", action="version", version=f"flightcam {__version__}")
    command.add_arguments(parser)
    return command.run(parser.parse_args([_as_value(word) for word in words])) or 0


def _parser(program: str, description: str | None) -> Parser:
    as_written = argparse.RawDescriptionHelpFormatter
    return Parser(program, description=description, formatter_class=as_written, allow_abbrev=False)


def _listing() -> str:
    lines = ["usage: flightcam [COMMAND] [FLAGS]"]
    for heading, commands in (("Start with", FIRST_COMMANDS), ("More", OTHER_COMMANDS)):
        lines += ["", f"{heading}:", *(f"  {name:9}{text}" for name, text in commands.items())]
    return "\n".join([*lines, "", "`flightcam COMMAND --help` lists its flags, and `--version` gives the version."])


def _as_value(word: str) -> str:
    """Put a space before a negative number, because argparse takes "-1e-3", "-0,5" and "-np.pi" for flags."""
    return " " + word if re.match(_NEGATIVE_NUMBER, word, re.IGNORECASE) else word
