"""Reading, checking and writing scheme files."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import msgspec
from msgspec.structs import asdict, replace

from flightcam.controls.input import ANALOG, DISTANCES, KEYS
from flightcam.controls.scheme import AXES, Scheme
from flightcam.errors import InputError, suggest
from flightcam.storage.places import catalogue, locate, names_of
from flightcam.storage.typed import FieldError, Where, blaming, read_toml

SHIPPED = ("euler", "body", "arcade", "yoke", "mouse-aim", "look")  # in the order that Tab takes
MAX_EXTENDS = 16


def scheme_names() -> list[str]:
    return names_of("scheme", SHIPPED)


def load_scheme(name_or_file: str) -> Scheme:
    return read_scheme(locate("scheme", name_or_file), [])


def read_scheme(path: Path, files: list[Path]) -> Scheme:
    """Each file that is read is added to `files`, even if it is broken, so that it can be watched."""
    data, own = _merged(path, files)
    name = next((name for name, known in catalogue("scheme").items() if known == path), path.stem)
    scheme = msgspec.convert(data | {"name": name, "extends": ""}, Scheme)
    taken = {key for axis in AXES for keys in scheme.keys(axis) for key in keys}
    taken |= {key for keys in data.get("actions", {}).values() for key in keys}
    yielding = {
        action: tuple(key for key in keys if key not in taken)
        for action, keys in asdict(scheme.actions).items()
        if action not in data.get("actions", {})
    }
    scheme = replace(scheme, actions=replace(scheme.actions, **yielding))
    with blaming(path):
        check_scheme(scheme, [(table, key) for table, keys in own.items() if isinstance(keys, dict) for key in keys])
    return scheme


def _merged(path: Path, files: list[Path]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The file's data laid over its parents', and its own alone."""
    files.append(path)
    data = read_toml(path, Scheme)
    with blaming(path):
        for table, values in data.items():
            for key, names in values.items() if isinstance(values, dict) else ():
                if isinstance(names, list) and key != "limits":
                    values[key] = [_known_name(name, (table, key)) for name in names]
        if not data.get("extends"):
            return data, data
        try:
            parent = locate("scheme", data["extends"], beside=path.parent)
        except InputError as error:
            raise FieldError(("extends",), str(error)) from None
        if parent.resolve() in [file.resolve() for file in files]:
            raise FieldError(("extends",), "a cycle: " + " extends ".join(file.name for file in (*files, parent)))
        if len(files) > MAX_EXTENDS:
            raise FieldError(("extends",), f"more than {MAX_EXTENDS} schemes extend one another")
    merged, _ = _merged(parent, files)
    for key, value in data.items():
        merged[key] = merged.get(key, {}) | value if isinstance(value, dict) else value
    return merged, data


def _known_name(written: str, where: Where) -> str:
    name = written.strip().lower()
    if where[1] in ("analog", "lever"):
        choices = ANALOG if where[1] == "analog" else tuple(a for a in ANALOG if a not in DISTANCES)
        if name.removeprefix("-") not in choices:
            raise FieldError(where, f"'{written}' is no analog input; {suggest(name.lstrip('-'), choices)}")
    elif name in ("esc", "escape", "pad_start"):
        raise FieldError(where, f"'{written}' always pauses, and cannot be bound")
    elif name not in KEYS:
        raise FieldError(where, f"'{written}' is no key name; {suggest(name, KEYS)}")
    return name


def check_scheme(scheme: Scheme, own: Sequence[Where] = ()) -> None:
    """Raise FieldError for whatever the types alone cannot rule out. A clash is blamed on one of `own`."""
    bindings = [(("actions", action), keys) for action, keys in asdict(scheme.actions).items()]
    bindings.append((("throttle", "lever"), scheme.throttle.lever))
    for name, (less, more, _) in AXES.items():
        axis = scheme.axis(name)
        bindings += [((name, field), getattr(axis, field)) for field in (less, more, "analog")]
        if axis.limits[0] > axis.limits[1]:
            raise FieldError((name, "limits"), "the lower limit must come first")
    if not any(names for (table, _), names in bindings if table in ("roll", "pitch", "direction")):
        raise FieldError((), 'nothing steers: bind roll, pitch or direction, or add extends = "euler"')
    bound: dict[str, tuple[str, str]] = {}
    for where, names in sorted(bindings, key=lambda binding: binding[0] in own):
        for written in names:
            name = _known_name(written, where)
            if name != written:
                raise FieldError(where, f"'{written}' must be written '{name}'")
            # One analog input may drive two axes, as a mouse that both banks and turns.
            if where[1] not in ("analog", "lever") and bound.setdefault(name, where) != where:
                raise FieldError(where, f"'{name}' is bound twice: here and at {'.'.join(bound[name])}")


def scheme_text(scheme: Scheme) -> str:
    """A complete file that depends on no other."""
    import tomlkit

    data = msgspec.to_builtins(scheme)
    del data["name"], data["extends"]
    text = tomlkit.dumps(data)
    return (
        "# A flightcam control scheme. Save it in flight to feel the change; docs/schemes.md has the fields.\n" + text
    )


def flies_alike(a: Scheme, b: Scheme) -> bool:
    return replace(a, name="", description="") == replace(b, name="", description="")
