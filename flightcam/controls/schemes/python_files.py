"""This module loads a scheme that is a Python file, and is the only way to such a file's code.

A file is run only after `allow` has been given it, and only the command line calls that. A Scheme holds just the file's
name and checksum. So a recording, a setting or a dropped file can name a Python file, but cannot have it run.
"""

import ast
import inspect
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from math import degrees
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from flightcam.controls.schemes.scheme import NO_LIMITS, TURNS, Assists, PythonFile, Scheme
from flightcam.errors import InputError
from flightcam.storage.text import decoded
from flightcam.storage.typed_files import FieldError
from flightcam.usercode.kept_files import KeptFiles
from flightcam.usercode.module import UserCodeError, UserModule

SECONDS_TO_RUN = 20.0  # for the file's own statements, which may import something large
PARAMETERS = {"steer": ("stick", "aircraft", "dt"), "follow": ("aircraft", "dt")}

# Under `steer`, an axis only reads its inputs. A rate of one radian a second leaves the function's result as it is.
_PLAIN_AXIS = {
    "rate": degrees(1), "centre_sensitivity": 1.0, "centre_rate": 0.0, "smoothing_ms": 0.0, "mouse_smoothing_ms": 0.0,
    "full_angle": 0.0, "limits": NO_LIMITS,
}  # fmt: skip


class Source(NamedTuple):
    """A source is one version of a Python scheme, as it was read. Later edits to the file do not change it."""

    path: Path
    text: str
    tree: ast.Module
    imported: KeptFiles  # the user's other files. One that is imported only in flight is added then.
    checked: int  # how many of those the checksum covers
    parent: Scheme  # that it extends


_allowed: set[Path] = set()
_sources: dict[PythonFile, Source] = {}


def is_python(name_or_file: str | Path) -> bool:
    return Path(name_or_file).suffix.lower() == ".py"


def allow(path: Path) -> None:
    """Let a file be run, because the user has named it on the command line."""
    _allowed.add(path.absolute())


def read_python_scheme(path: Path, files: list[Path], read_parent: Callable[[str], Scheme]) -> Scheme:
    """Run a file once, to see what it defines. The files to watch are added to `files`, even if it is broken.

    `read_parent` reads the scheme that the file extends, and raises FieldError if there is none of that name.
    """
    files.append(path)
    if path.absolute() not in _allowed:
        raise InputError(f"{path} is Python, which runs only when it is named on the command line")
    module = UserModule(path)
    try:
        tree = module.parse()
        _run(module, tree)
    except UserCodeError:
        files += module.neighbours.files_to_watch()  # The mistake may be in any of them.
        raise
    files += module.neighbours.files

    steer, follow = (_has_function(module, tree, name) for name in PARAMETERS)
    if not steer and not follow and "extends" not in module.names:
        raise InputError(f"{path}: a Python scheme defines steer(stick, aircraft, dt), follow(aircraft, dt), or both")
    extends = module.names.get("extends", "body")
    try:
        if not isinstance(extends, str):
            raise FieldError(("extends",), 'must be a name in quotes, such as "body"')
        parent = read_parent(extends)
    except FieldError as error:
        raise InputError(f"{_place_of('extends', module, tree)}: {error}") from None

    python = PythonFile(_storable(path.name), _checksum(module), steer, follow)
    _sources[python] = Source(path, module.text, tree, module.neighbours.kept, len(module.neighbours.kept), parent)
    first_line = (ast.get_docstring(tree) or "").partition("\n")[0]
    description = _storable(first_line or f"Written in Python, in {path.name}")[:200]
    return replace(_with_python(parent, python), name=_storable(path.stem), description=description)


def _with_python(parent: Scheme, python: PythonFile) -> Scheme:
    """Return the scheme that a Python file makes of the one that it extends."""
    scheme = replace(parent, python=python)
    if python.follow:
        scheme = scheme.changed(("camera", "start"), "chase")
    if python.steer:
        axes = {name: replace(scheme.axis(name), **_PLAIN_AXIS) for name in TURNS}
        assists = Assists(hurry_factor=scheme.assists.hurry_factor)
        scheme = replace(scheme, law="body", assists=assists, **axes).changed(("actions", "level"), ())
    return scheme


def source_of(python: PythonFile) -> Source:
    """Return the code that a scheme names. It is here only if this run of the program has loaded that very version."""
    if python not in _sources:
        raise InputError(f"this needs {python.file}, and Python runs only when its file is named on the command line")
    return _sources[python]


def run_afresh(python: PythonFile) -> UserModule:
    """Return a new module, which remembers nothing of any earlier flight. Raises UserCodeError."""
    source = source_of(python)
    module = UserModule(source.path, kept=source.imported)
    _run(module, source.tree)
    return module


def _run(module: UserModule, tree: ast.Module) -> None:
    with redirect_stdout(sys.stderr):  # What the file prints must not spoil a command's own output.
        module.run(tree, SECONDS_TO_RUN)


def _has_function(module: UserModule, tree: ast.Module, name: str) -> bool:
    """Tell whether the file has `steer` or `follow`. One that cannot take the game's arguments is refused."""
    if name not in module.names:
        return False
    try:
        inspect.signature(module.names[name]).bind(*PARAMETERS[name])
    except (TypeError, ValueError):
        wanted = f"def {name}({', '.join(PARAMETERS[name])})"
        raise InputError(f"{_place_of(name, module, tree)}: {name} must be a function like {wanted}") from None
    return True


def _place_of(name: str, module: UserModule, tree: ast.Module) -> str:
    """Return the file and the last line at its top level that defines a name."""
    place = module.shown_as
    for statement in tree.body:
        is_defined = isinstance(statement, ast.FunctionDef) and statement.name == name
        is_assigned = isinstance(statement, ast.Assign) and ast.unparse(statement.targets[0]) == name
        if is_defined or is_assigned:
            place = f"{module.shown_as}, line {statement.lineno}"
    return place


def _storable(text: str) -> str:
    """Return a text with a question mark for anything that UTF-8 cannot hold."""
    return text.encode(errors="replace").decode()


def _checksum(module: UserModule) -> str:
    """Return the SHA-256 of the file's text, and of the user's files that it imports. Line endings do not count."""
    import hashlib  # It loads OpenSSL, which would cost every start of the game 5 MB.

    imported = [decoded(data, path.name) for path, data in module.neighbours.kept.items()]
    return hashlib.sha256(_storable("".join([module.text, *imported])).encode()).hexdigest()
