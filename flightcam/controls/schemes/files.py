"""This module reads, checks and writes scheme files."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import msgspec
from msgspec.structs import asdict, replace

from flightcam.controls.input import ANALOG, DISTANCES, KEYS, OTHERS, field_and_sign
from flightcam.controls.schemes.python_files import is_python, read_python_scheme
from flightcam.controls.schemes.scheme import ANALOG_KEYS, AXES, SLIDES, TURNS, Actions, Scheme
from flightcam.errors import InputError, suggest
from flightcam.storage.paths import asset_path, catalogue, locate, names_of
from flightcam.storage.typed_files import FieldError, Where, errors_located_in, read_toml

# Tab goes through the shipped schemes in this order.
SHIPPED = (
    "euler", "body", "arcade", "yoke", "mouse-aim", "look", "relative-mouse", "angle", "acro", "flycam",
    "rigid", "springy", "level-horizon",
)  # fmt: skip
MAX_EXTENDS = 16
_NOT_ALWAYS_RECORDED = ("drop_ring", "plots")  # earlier releases had no such actions
_HEADING = "# A flightcam control scheme. Save it in flight to feel the change; docs/schemes.md has the fields.\n"

Data = dict[str, Any]  # as TOML gives it


def scheme_names() -> list[str]:
    return names_of("scheme", SHIPPED)


def load_scheme(name_or_file: str) -> Scheme:
    return read_scheme(locate("scheme", name_or_file), [])


def shipped_path(name: str) -> Path:
    return asset_path("schemes", f"{name}.toml")


def read_scheme(path: Path, files: list[Path]) -> Scheme:
    """Read a scheme. Each file that is read is added to `files`, even if it is broken, so that it can be watched."""
    if is_python(path):
        return read_python_scheme(path, files, lambda extends: read_scheme(_parent(extends, path, []), files))
    scheme = read_stored_scheme(path, files)
    if scheme.python:
        raise InputError(
            f"{path} only stands for {scheme.python.file}; to fly that, name it on the command line. "
            "A TOML scheme cannot run Python"
        )
    return scheme


def read_stored_scheme(path: Path, files: list[Path]) -> Scheme:
    """Read a TOML file. It may name a Python file, as a trial's copy of a scheme does, but that is not run."""
    own = read_own(path, files)
    data = _over_its_parents(own, path, files)
    scheme = msgspec.convert(data | {"version": Scheme().version, "name": name_of(path), "extends": ""}, Scheme)
    scheme = _with_defaults_giving_way(scheme, data.get("actions", {}))
    with errors_located_in(path):
        check_scheme(scheme, own=[(table, key) for table, key, _ in entries_of(own)])
    return scheme


def name_of(path: Path) -> str:
    """Return the name under which the file is listed, or else its own name."""
    for name, listed in catalogue("scheme").items():
        if listed == path:
            return name
    return path.stem


def entries_of(data: Data) -> Iterator[tuple[str, str, Any]]:
    """Yield the table, the key and the value of each entry that is in a table."""
    for table, entries in data.items():
        if isinstance(entries, dict):
            for key, value in entries.items():
                yield table, key, value


def read_own(path: Path, files: list[Path]) -> Data:
    """Return one file's own data, with the names of its keys and inputs checked and in lower case."""
    files.append(path)
    data = read_toml(path, Scheme)
    with errors_located_in(path):
        for table, key, names in entries_of(data):
            if isinstance(names, list) and all(isinstance(name, str) for name in names):
                data[table][key] = [_known_name(name, (table, key)) for name in names]
    return data


def _over_its_parents(data: Data, path: Path, files: list[Path]) -> Data:
    """Return a file's data, laid over that of the scheme that it extends."""
    if not data.get("extends"):
        return data
    with errors_located_in(path):
        parent = _parent(data["extends"], path, files)
    merged = _over_its_parents(read_own(parent, files), parent, files)
    for key, value in data.items():
        if isinstance(value, dict):
            merged[key] = merged.get(key, {}) | value
        else:
            merged[key] = value
    return merged


def _parent(extends: str, path: Path, files: list[Path]) -> Path:
    if is_python(extends):
        raise FieldError(("extends",), "no scheme can extend a Python one, which runs only from the command line")
    try:
        parent = locate("scheme", extends, beside=path.parent)
    except InputError as error:
        raise FieldError(("extends",), str(error)) from None
    if parent.resolve() == path.resolve() and extends.lower() in SHIPPED:  # one's own acro.toml, extending acro
        parent = shipped_path(extends.lower())
    if parent.resolve() in [file.resolve() for file in files]:
        raise FieldError(("extends",), "a cycle: " + " extends ".join(file.name for file in (*files, parent)))
    if len(files) > MAX_EXTENDS:
        raise FieldError(("extends",), f"more than {MAX_EXTENDS} schemes extend one another")
    return parent


def _with_defaults_giving_way(scheme: Scheme, written: dict[str, list[str]]) -> Scheme:
    """Give each unbound action its default keys, less those that the scheme uses for something else."""
    taken: set[str] = set()
    for axis in AXES:
        taken.update(*scheme.keys(axis))
    taken.update(*written.values())
    left_over = {}
    for action, keys in asdict(scheme.actions).items():
        if action not in written:
            left_over[action] = tuple(key for key in keys if key not in taken)
    return replace(scheme, actions=replace(scheme.actions, **left_over))


def as_recorded(scheme: Scheme) -> Scheme:
    """Check a scheme from a recording, and add the actions that it lacks. A bad one raises FieldError."""
    written = {action: keys for action, keys in asdict(scheme.actions).items() if action not in _NOT_ALWAYS_RECORDED}
    for action in _NOT_ALWAYS_RECORDED:
        if getattr(scheme.actions, action) != getattr(Actions(), action):
            written[action] = getattr(scheme.actions, action)
    scheme = _with_defaults_giving_way(scheme, written)
    check_scheme(scheme)
    return scheme


def _known_name(written: str, where: Where) -> str:
    """Return the name of a key or an analog input in lower case. An unknown name raises FieldError."""
    name = written.strip().lower()
    _, key = where
    if key in ANALOG_KEYS:
        choices = ANALOG if key == "analog" else tuple(field for field in ANALOG if field not in DISTANCES)
        if name.removeprefix("-") not in choices:
            raise FieldError(where, f"'{written}' is no analog input; {suggest(name.lstrip('-'), choices)}")
    elif name in ("esc", "escape", "pad_start"):
        raise FieldError(where, f"'{written}' always pauses, and cannot be bound")
    elif name not in KEYS:
        raise FieldError(where, f"'{written}' is no key name; {suggest(name, KEYS)}")
    return name


def check_scheme(scheme: Scheme, own: Sequence[Where] = ()) -> None:
    """Raise FieldError for whatever the types alone cannot rule out. A clash is blamed on one of `own`."""
    for name in AXES:
        low, high = scheme.axis(name).limits
        if low > high:
            raise FieldError((name, "limits"), "the lower limit must come first")
    bindings = scheme.bindings()
    if not any(names for (table, _), names in bindings.items() if table in TURNS):
        raise FieldError((), 'nothing steers: bind roll, pitch or direction, or add extends = "euler"')

    first_bound_at: dict[str, tuple[str, str]] = {}
    for where in sorted(bindings, key=lambda where: where in own):  # the file's own come last
        _, key = where
        for written in bindings[where]:
            name = _known_name(written, where)
            if name != written:
                raise FieldError(where, f"'{written}' must be written '{name}'")
            if key in ANALOG_KEYS:
                continue  # one analog input may drive two axes, as a mouse that both banks and turns
            first = first_bound_at.setdefault(name, where)
            if first != where:
                raise FieldError(where, f"'{name}' is bound twice: here and at {'.'.join(first)}")


def scheme_text(scheme: Scheme) -> str:
    """Return the text of a complete scheme file, which depends on no other."""
    import tomlkit

    data = msgspec.to_builtins(scheme)
    del data["name"], data["extends"]
    if not scheme.python:
        del data["python"]
    for slide in SLIDES:
        if scheme.axis(slide) == Scheme().axis(slide):
            del data[slide]
    return _HEADING + tomlkit.dumps(data)


def flies_alike(a: Scheme, b: Scheme) -> bool:
    """Tell whether two schemes differ in nothing but their version, name and description."""
    return replace(a, version=b.version, name=b.name, description=b.description) == b


def without_extra_devices(scheme: Scheme) -> Scheme:
    """Return the scheme less its sliders, throttle and pedals, which the shipped schemes of format 1 lacked."""
    for slot, names in scheme.bindings().items():
        scheme = scheme.changed(slot, tuple(name for name in names if field_and_sign(name)[0] not in OTHERS))
    return scheme
